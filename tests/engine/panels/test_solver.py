"""The Ritz panel solver against closed forms, another program and the strip solver."""

import math

import numpy as np
import pytest

from tests.support import peers
from tests.support.host_contract import NUM, VALUE
from tests.support.reference import reference_rows
from xlthinwall import call

B, T, E = 1000, 10, 210000
D = E * T**3 / 10.92
SIGMA_E = math.pi**2 * D / (B**2 * T)
PROMISED = 3e-3


def k(aspect, sigma=0, psi=1, tau=0, stiffeners=None, edges=None, sigma_y=0):
    stresses = [each * SIGMA_E for each in (sigma, tau, sigma_y)]
    return call(
        "PANEL_BUCKLING",
        aspect * B,
        B,
        T,
        E,
        stresses[0],
        psi,
        stresses[1],
        stiffeners,
        edges,
        stresses[2],
    )


@pytest.mark.parametrize("aspect", [0.01, 0.4, 1, 2**0.5, 3.3, 100])
@pytest.mark.parametrize("across", [0, 0.5, -0.5])
def test_hinged_plate_in_biaxial_stress(aspect, across):
    waves = (np.arange(1, 400)[:, None] / aspect) ** 2, np.arange(1, 200) ** 2
    work = waves[0] + across * waves[1]
    exact = (waves[0] + waves[1]) ** 2 / np.where(work > 0, work, np.nan)
    assert k(aspect, 1, sigma_y=across) == pytest.approx(np.nanmin(exact), rel=1e-3)


def test_reference_coefficients():
    for row in reference_rows("plate_k.csv"):
        aspect, sx, sy, tau = (float(row[name]) for name in ("a_over_b", "sx", "sy", "tau"))
        found = k(aspect, sx, 1, tau, None, row["edges_x0_xa_y0_yb"], sy)
        assert found == pytest.approx(float(row["k"]), rel=5e-4), row


@pytest.mark.parametrize("edges", ["CFFF", "SCFS", "CSCF", "FSSC"])
def test_mixed_edges_and_stresses_against_panels(edges):
    stresses = {"sigma": 30, "tau": 20, "sigma_y": -4}
    theirs = peers.panels_factor(1300, B, T, E, **stresses, edges=edges, terms=16)
    ours = call("PANEL_BUCKLING", 1300, B, T, E, 30, 1, 20, None, edges, -4)
    assert ours == pytest.approx(theirs, rel=PROMISED)


def test_bending_and_its_mirror_image():
    assert k(0.67, 1, -1) == pytest.approx(23.88, abs=0.005)
    assert k(0.67, -1, -1) == pytest.approx(23.88, abs=0.005)
    # Only the compressed strip counts, so k grows as (1 − ψ)²; EN 1993-1-5 has 5.98 for the rest.
    assert k(3, 1, -9) == pytest.approx(5.98 * 100, rel=0.005)


@pytest.mark.parametrize(("height", "thickness", "psi"), [(40, 8, 1), (90, 10, 1), (50, 8, -1)])
def test_a_longitudinal_stiffener_against_strips(height, thickness, psi):
    """A flat bar on both sides of the plate, whose edges are held by stiff springs."""
    from xlthinwall.engine.numerics import eigenvalues
    from xlthinwall.engine.sections.geometry import from_rows
    from xlthinwall.engine.sections.strips import Strips

    section = from_rows(
        ((0, 0, B, 0, T), *((250, 0, 250, side * height / 2, thickness) for side in (1, -1)))
    )
    strips = Strips(section, 1 + (psi - 1) * section.nodes[:, 0] / B, 0.3, 3)
    hinges = 0 * strips.bare_stiffness(0)
    hinges[strips.nodes[np.isin(section.nodes[:, 0], (0, B))] + 2, 0] = 1e6
    by_strips = E * min(
        eigenvalues.lowest(strips.at(m * math.pi * section.size / 2000, hinges), 1e-3).factor
        for m in range(1, 12)
    )
    area = height * thickness
    rib = [["L", 250, area * height**2 / 12, area, area * thickness**2 / 3]]
    # The line has no shear strain, and no width for its own stress to twist.
    assert k(2, 1, psi, 0, rib) * SIGMA_E == pytest.approx(by_strips, rel=0.005)


def test_transverse_stiffeners_are_longitudinal_ones_turned():
    rib = [3e5, 600, 4e4]
    along = call("PANEL_BUCKLING", 1700, 1000, T, E, 50, 1, 30, [["L", 300, *rib]], "SCFS", 10)
    across = call("PANEL_BUCKLING", 1000, 1700, T, E, 10, 1, 30, [["T", 300, *rib]], "FSSC", 50)
    assert across == pytest.approx(along, rel=1e-3)


def test_rigid_stiffeners_divide_the_panel():
    ribs = [["L", B * n / 7, 1e13] for n in range(1, 7)]
    assert k(2, 1, 1, 0, ribs) == pytest.approx(4 * 49, rel=1e-3)
    assert k(4, 1, 1, 0, [["T", 2000, 1e13, 0, 1e13]]) == pytest.approx(k(2, 1, edges="SCSS"), 1e-3)


def test_only_the_stiffeners_and_the_ratios_of_the_stresses_matter():
    ribs = [["T", 700, 2e6, 0, 0], ["L", 200, 1e6, 900, 3e4], ["L", 600, 5e5, 500, 0]]
    expected = k(1.5, 1, -1, 0.4, ribs)
    assert k(1.5, 1, -1, 0.4, [["dir", "at", "I", "A", "J"], *ribs[::-1]]) == expected
    for size in (1e-12, 1e12):
        assert k(1.5, size, -1, 0.4 * size, ribs) * size == pytest.approx(expected, rel=1e-9)


def test_the_shape_of_a_hinged_plate_is_a_product_of_sines():
    grid = call("PANEL_SHAPE", 3000, B, T, E, 10, *[None] * 6, 5, 13)
    sines = np.outer(np.sin(np.linspace(0, math.pi, 5)), np.sin(np.linspace(0, 3 * math.pi, 13)))
    assert np.array(grid) == pytest.approx(sines, abs=2e-3)


def test_positive_shear_makes_a_crest_along_the_rising_diagonal():
    grid = call("PANEL_SHAPE", B, B, T, E, 0, 1, 10, *[None] * 4, 5, 5)
    assert abs(grid[1][1]) > 3 * abs(grid[1][3])


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        ({"sigma": -1}, NUM, "cannot buckle"),
        ({}, NUM, "cannot buckle"),
        ({"sigma": -2, "sigma_y": -2, "tau": 2}, NUM, "cannot buckle"),
        ({"sigma": 1, "edges": "FFSF"}, NUM, "mechanism"),
        ({"sigma": 1, "edges": "SSS"}, VALUE, "four letters"),
        ({"sigma": 1, "stiffeners": [["L", 1001, 1]]}, NUM, "outside"),
        ({"sigma": 1, "stiffeners": [["T", -1, 1]]}, NUM, "outside"),
        ({"sigma": 1, "stiffeners": [["X", 500, 1]]}, VALUE, "row 1"),
        ({"sigma": 1, "stiffeners": [["L", 500, -1]]}, NUM, "I is -1"),
        (
            {"tau": 1, "stiffeners": [[d, 39 * n, 1e9] for n in range(25) for d in "LT"]},
            NUM,
            "size limit",
        ),
        ({"sigma": 1, "aspect": 101}, NUM, "100"),
    ],
)
def test_refusals(arguments, error, cause):
    found = k(**{"aspect": 2, **arguments})
    assert found == error
    assert cause in found.cause


def test_web_functions_use_the_solver():
    """Timoshenko and Gere's 9.34 and 14.71 for the square are 0.2 % and 0.5 % too high."""
    found = call("WEB_TAU_CR", B, B, T, E, [["exact", "clamped"]])[0]
    assert np.array(found) / SIGMA_E == pytest.approx([9.3245, 14.642], rel=1e-4)
    assert call("WEB_SIGMA_CR", 470, B, T, E, -1, "clamped") / SIGMA_E == pytest.approx(39.6, 2e-3)


@pytest.mark.parametrize(
    "case", [(0.1, 0.02, 3, 0.1, -3), (1, 0.2, 10, 0.1, -1), (6, 0.9, 80, 0.2, 1)]
)
def test_dubas_agrees_with_the_panel_solver(case):
    aspect, position, gamma, delta, psi = case
    rib = [["L", position * B, gamma * D * B / E, delta * B * T]]
    assert call("WEB_STIFFENED_K", *case) == pytest.approx(k(aspect, 1, psi, 0, rib), rel=5e-4)

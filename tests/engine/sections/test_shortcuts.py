"""The searches that pass over parts of a curve, against those that solve every step."""

import math

import numpy as np
import pytest

from benchmarks.timing import empty_caches
from tests.engine.sections.test_bounds import E, row, sample
from tests.support.sections import polyline
from xlthinwall import call
from xlthinwall.engine.numerics import eigenvalues
from xlthinwall.engine.sections import (
    braced,
    classical,
    geometry,
    modes,
    perforated,
    springs,
    valleys,
)
from xlthinwall.engine.sections.deformation import deformations
from xlthinwall.engine.sections.strips import Strips


def loads(seed, monkeypatch):
    """The named loads without and with a hole and a spring, and how many solutions they took."""
    section, action = sample(seed)
    x1, y1, x2, y2, _ = max(section, key=lambda flat: math.dist(flat[:2], flat[2:4]))
    middle, width = [(x1 + x2) / 2, (y1 + y2) / 2], math.dist((x1, y1), (x2, y2))
    length = width * np.random.default_rng(seed).uniform(0.3, 3)
    holes, sheet = [[*middle, width / 4, length, 4 * length]], [[*middle, 0.5, 0, 900]]
    solved, at = [], Strips.at
    empty_caches()
    with monkeypatch.context() as patch:
        patch.setattr(Strips, "at", lambda *a: solved.append(1) or at(*a))
        start = "SECTION_BUCKLING", section, E
        found = [
            *row(*start, [["local", "distortional"]], action),
            *row(*start, [["local", "distortional"]], action, None, None, sheet),
            *row(*start, [["local", "local"]], action, None, None, None, holes),
        ]
    empty_caches()
    return found, len(solved)


@pytest.mark.parametrize("seed", range(55))  # each of the shapes under each of the actions
def test_passing_over_steps_changes_no_load(seed, monkeypatch):
    monkeypatch.setattr(modes, "no_lower", lambda *_: 0)  # which has a test of its own
    quick, few = loads(seed, monkeypatch)
    monkeypatch.setattr(valleys, "_NEARLY_SQUARE", 1e-9)
    monkeypatch.setattr(perforated, "_FAR_ABOVE", 1e9)
    plain, many = loads(seed, monkeypatch)
    assert quick == pytest.approx(plain, rel=1e-6)
    assert few <= many


@pytest.mark.parametrize("seed", range(7, 120, 11))  # polygons, whose modes lie close together
def test_a_rough_sweep_moves_no_shoulder(seed, monkeypatch):
    rough, _ = loads(seed, monkeypatch)
    monkeypatch.setattr(eigenvalues, "ROUGHLY", eigenvalues.SETTLED)
    assert rough == pytest.approx(loads(seed, monkeypatch)[0], rel=1e-3)  # as two degrees agree


def case(seed):
    rows, action = sample(seed)
    return geometry.from_rows(tuple(map(tuple, rows))), classical.ACTIONS[action]


@pytest.mark.parametrize("seed", range(55))
def test_passing_over_a_pure_mode_changes_no_load(seed, monkeypatch):
    quick, _ = loads(seed, monkeypatch)
    monkeypatch.setattr(modes, "no_lower", lambda *_: 0)
    assert quick == pytest.approx(loads(seed, monkeypatch)[0], rel=1e-4)


@pytest.mark.parametrize("seed", range(33))
def test_the_curve_is_no_lower_where_a_pure_mode_is_passed_over(seed):
    kinds = deformations(*case(seed), 0.3)
    for valley in valleys.valleys(kinds):
        for shortest in (2 * kinds.section.t.max(), 0.9 * valley.length):
            if valley.is_minimum and (end := valleys.no_lower(kinds, valley, shortest)) > shortest:
                for k in map(kinds.curve.wavenumber, np.geomspace(shortest, end, 100)):
                    assert kinds.strips.is_stable(k, valley.factor * (1 - 1e-4))


def test_a_buckle_shorter_than_the_sweep_is_not_passed_over():
    """The sweep starts at 6.7 mm. The thin strip between the two ribs is a clamped plate."""
    rows = polyline([(97, 0), (0, 0), (0, 300), (200, 300), (200, 0), (103, 0)], 0.5)
    rows += [[97, 0, 103, 0, 0.002], [97, 0, 97, 9, 0.5], [103, 0, 103, 9, 0.5]]
    stress = call("SECTION_BUCKLING", rows, E, "local") / call("SECTION_PROPERTY", rows, "A")
    assert stress == pytest.approx(6.97 * math.pi**2 * E / 10.92 * (0.002 / 6) ** 2, rel=3e-3)


def test_a_mode_is_not_followed_once_another_is_lower():
    pencil = eigenvalues.Banded(np.array([[1.0, 0.9999, 3]]), np.ones((1, 3)))
    assert eigenvalues.followed(pencil, 1, np.array([1, 0, 0.1])) is None
    assert eigenvalues.followed(pencil, 1, np.array([0, 1, 0.1])).factor == pytest.approx(0.9999)


@pytest.mark.parametrize("seed", range(33))
def test_springs_spare_only_waves_and_bare_members_that_cannot_govern(seed, monkeypatch):
    bare, action = case(seed)
    random = np.random.default_rng(seed)
    stiffnesses = 10 ** random.uniform((-9, -9, -6), (-3, -3, 0))
    section = springs.sprung(bare, ((*random.choice(bare.nodes), *stiffnesses),))
    lengths = tuple(bare.size * random.choice([10.0, 40, 120], 3))
    member = classical.rigid(section, action)
    quick = classical.least_factor(member, lengths, 0.3, 2)
    monkeypatch.setattr(classical, "_FEW_WAVES", math.inf)
    assert quick == pytest.approx(classical.least_factor(member, lengths, 0.3, 2), rel=1e-9)

    held, free = (braced.loads(each, None, action, lengths, 0.3, 1.5) for each in (section, bare))
    assert held[0] >= free[0]
    assert held[1] >= free[1]

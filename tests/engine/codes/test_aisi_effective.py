"""The effective width method of AISI S100-16."""

import math

import numpy as np
import pytest

from tests.support.reference import known_miss, reference_rows
from tests.support.sections import polyline
from xlthinwall import call
from xlthinwall.engine.codes.aisi_s100_16 import formulas

E = 29500


def effective(section, stress, result, action="Mx", holes=None, E=E):
    return call("SECTION_EFFECTIVE", section, E, stress, result, action, "aisi-ewm", None, holes)


def member(section, fy, result, action="Mx", length=1, holes=None, fu=None, name="AISI_SECTION"):
    extra = [] if fu is None else [fu]
    return call(name, section, E, fy, length, action, result, *[None] * 5, holes, *extra)


def service(section, M, result, holes=None, method="aisi-ewm", E=E):
    return call("SECTION_SERVICE", section, E, M, 100, result, None, "Mx", method, None, holes)


def stud(designation):
    names = [["t", "depth", "hole-width"]]
    t, depth, width = call("SECTION_STUD_SIZE", designation, "in", names)[0]
    return call("SECTION_STUD", designation, "in"), [[t / 2, depth / 2, width, 4, 24]]


def winter(w, t, f, k):
    slenderness = w / t * math.sqrt(10.92 * f / (k * E)) / math.pi
    return w * (1 if slenderness <= 0.673 else (1 - 0.22 / slenderness) / slenderness)


def test_the_published_studs():
    moduli = []
    for row in reference_rows("stud_properties.csv"):
        (section, holes), fy = stud(row["designation"]), float(row["fy_ksi"])
        moduli.append(effective(section, fy, "W", holes=holes) / float(row["Sxe"]))
        # The table takes I at the moment that Ω = 1.67 gives, also where its Ma has 2.00.
        M = max(float(row["Ma_local"]), float(row["Sxe"]) * fy / 1.67)
        assert service(section, M, "I") == pytest.approx(float(row["Ixe"]), rel=0.01), row
    # Beside a hole of 0.38·h or more, the table has a higher k than the 0.43 of 1.1.3.
    assert 0.95 < min(moduli) < max(moduli) < 1.002
    assert np.mean(np.array(moduli) > 0.97) >= 0.9


def published(is_cold_worked):
    """The table's studs, with our allowable moments. Cold work puts its Ma above Sxe·fy/Ω."""
    for row in reference_rows("stud_properties.csv"):
        (section, holes), fy = stud(name := row.pop("designation")), float(row["fy_ksi"])
        row = {key: float(value or "nan") for key, value in row.items()}
        if (row["Ma_local"] > 1.03 * row["Sxe"] * fy / 1.67) == is_cold_worked:
            results, fu = [["local", "distortional", "limits", "Fya"]], 45 if fy == 33 else 65
            local, distortional, limits, Fya = member(section, fy, results, holes=holes, fu=fu)[0]
            omega = 1.67 if limits <= 1 else 2
            ours = {"local": local / omega, "distortional": distortional / omega, "Fya": Fya}
            yield {**row, **ours, "omega": omega, "name": name}


def closed_form_distortional_stress(ho, bo, D, t, Lh):
    """Appendix 2, 2.3.3.3, for a lipped C in bending, with its web thinned for a hole `Lh` long."""
    b, d = bo - t, D - t / 2
    A, x0, y0, hx = (b + d) * t, b**2 / 2 / (b + d), -(d**2) / 2 / (b + d), b**2 / 2 / (b + d) - b
    Ix = t * (t**2 * b**2 + 4 * b * d**3 + t**2 * b * d + d**4) / 12 / (b + d)
    Iy, Ixy = t * (b**4 + 4 * d * b**3) / 12 / (b + d), t * b**2 * d**2 / 4 / (b + d)
    warping, skew = (Ix - Ixy**2 / Iy) * (x0 - hx) ** 2, (x0 - hx) * Ixy / Iy
    L = math.pi * (3.64 * ho * warping / t**3 + ho**4 / 720) ** 0.25
    k, s, tr = math.pi / L, (L / ho / math.pi) ** 2, t * (1 - Lh / L) ** (1 / 3)
    flange = k**4 * warping + k**2 * A * t**2 / 3 / 2.6
    web = tr**3 / 10.92 * (3 / ho + k**2 * 19 * ho / 60 + k**4 * ho**3 / 240)
    flange_demand = k**2 * (A * ((skew - y0) ** 2 + hx**2) + Ix + Iy)
    web_demand = ho * tr / 13440 * (16800 * s + 448 + 50 / s) / (1 + 28 * s + 420 * s**2)
    return E * (flange + web) / (flange_demand + web_demand)


def test_the_published_local_moments():
    for row in published(is_cold_worked=False):
        # Beside a deep hole, Sxe is up to 4.5 % below the table's: see test_the_published_studs.
        assert 0.95 < row["local"] / row["Ma_local"] < 1.002, row


@pytest.mark.parametrize(
    "is_odd",
    [False, pytest.param(True, marks=known_miss("4 studs are 1.03 to 1.08 times the table's"))],
)
def test_f4_2_meets_the_table_with_the_closed_forms_elastic_moment(is_odd):
    odd = ("362S162-43", "400S137-54", "400S162-43", "400S162-68")  # their net sections near yield
    for row in published(is_cold_worked=False):
        if (row["name"] in odd) == is_odd:
            section, holes = stud(row["name"])
            gross, net = (effective(section, 0.1, "W", holes=each) for each in (None, holes))
            sizes = (row[name] for name in ("depth", "flange", "lip", "t"))
            Fcrd, fy = closed_form_distortional_stress(*sizes, 4), row["fy_ksi"]
            My, Mcrd, Mynet = np.array([gross * fy, gross * Fcrd, net * fy])
            Ma = formulas.beam(My, My, My, Mcrd, Mynet).distortional / row["omega"]
            assert Ma == pytest.approx(row["Ma_distortional"], rel=0.02), row


def test_the_published_distortional_moments_at_the_median():
    ratios = [r["distortional"] / r["Ma_distortional"] for r in published(is_cold_worked=False)]
    assert np.median(ratios) == pytest.approx(1, rel=0.05)


@known_miss("by finite strips, 17 of 92 studs miss: they span 0.90 to 1.09 times the table's")
def test_the_published_distortional_moments():
    for row in published(is_cold_worked=False):
        assert row["distortional"] == pytest.approx(row["Ma_distortional"], rel=0.05)


@pytest.mark.parametrize(
    "is_allowed",
    [True, pytest.param(False, marks=known_miss("12 studs are 0.82 to 0.93 times the table's"))],
)
def test_the_published_moments_with_cold_work(is_allowed):
    """We allow no cold work where local or distortional buckling lowers the strength at fy."""
    rows = [r for r in published(is_cold_worked=True) if (r["Fya"] > r["fy_ksi"]) == is_allowed]
    assert rows
    for row in rows:
        found = row["local"], row["distortional"]
        assert found == pytest.approx((row["Ma_local"], row["Ma_distortional"]), rel=0.02)


@pytest.mark.parametrize(
    ("designation", "fy", "Se", "Ma", "Ie"),
    [
        ("362T125-33", 33, 0.174, 3.44, 0.385),
        ("600T200-54", 50, 0.718, 21.51, 2.643),
        ("1200T200-97", 33, 4.303, 85.02, 29.808),
    ],
)
def test_tracks_of_the_sfia_guide(designation, fy, Se, Ma, Ie):
    section = call("SECTION_STUD", designation, "in")
    found = effective(section, fy, "W"), member(section, fy, None) / 1.67, service(section, Ma, "I")
    assert found == pytest.approx((Se, Ma, Ie), rel=6e-3)  # three digits, and chords for arcs


def test_example_4_5_of_yu_and_others():
    section = call("SECTION_LIPPED_C", 10, 3.5, 0.72, 0.075, 3 / 32)
    assert effective(section, 50, "W") == pytest.approx(3.211, rel=6e-3)  # it stops iterating early


def test_example_iii_3_of_the_aisi_manual():
    section, results = stud("362S162-54")[0], [["Fn", "effective", "strength", "mode"]]
    assert effective(section, 16.3, [["A", "load"]], "P")[0] == pytest.approx([0.414, 6.75], 2e-3)
    # Its C_w is that of square corners, 0.457. The rounded section's 0.432 lowers F_cre by 3.5 %.
    square = call("SECTION_LIPPED_C", 3.625, 1.625, 0.5, 0.0566, 0)
    assert call("SECTION_PROPERTY", square, "Cw") == pytest.approx(0.457, abs=5e-4)
    Fn, area, strength, mode = call(
        "AISI_SECTION", section, E, 50, 120, "P", results, None, 60, 60
    )[0]
    assert 0.96 * 16.3 < Fn < 16.3 and 0.96 * 6.75 < strength < 6.75
    assert (area, mode) == (pytest.approx(0.414, rel=5e-3), "local")


def test_the_global_moment_follows_f2_1():
    """Example II-1C has 87.7 kip·in at F_cre = 41.0 ksi."""
    section = call("SECTION_LIPPED_C", 9, 2.5, 0.773, 0.059, 0.1875)
    lengths = np.linspace(90, 110, 41)
    Mcr = call("SECTION_GLOBAL", section, E, *[[lengths.tolist()]] * 3, "Mx")[0]
    length = float(np.interp(-41.0 * 2.29, -np.array(Mcr), lengths))
    # The strips add the web's distortion to the classical moment.
    assert 0.98 * 87.7 < member(section, 55, "global", length=length) < 87.8


@pytest.mark.parametrize("lip", [0.3, 0.6, 1.0])
def test_a_lipped_column_by_hand(lip):
    t, w, f = 0.05, 3, 50
    section = polyline([(w, lip), (w, 0), (0, 0), (0, 6), (w, 6), (w, 6 - lip)], t)
    ratio = w / t / (1.28 * math.sqrt(E / f))
    RI = min(lip**3 * t / 12 / (t**4 * min(399 * (ratio - 0.328) ** 3, 115 * ratio + 5)), 1)
    D = (lip + t / 2) / w
    k = (3.57 if D <= 0.25 else 4.82 - 5 * D) * RI ** max(0.582 - ratio / 4, 1 / 3) + 0.43
    kept = winter(6, t, f, 4) + 2 * winter(w, t, f, k) + 2 * RI * winter(lip, t, f, 0.43)
    assert effective(section, f, "A", "P") == pytest.approx(kept * t, rel=1e-9)


def test_a_sloping_lip_is_less_stiff():
    moduli = [
        effective(call("SECTION_Z", 8, 2.25, 0.7, 0.059, 0.1875, angle), 55, "W", "Mx-restrained")
        / call("SECTION_PROPERTY", call("SECTION_Z", 8, 2.25, 0.7, 0.059, 0.1875, angle), "Wx")
        for angle in (40, 50, 70)
    ]
    assert moduli == sorted(moduli) and moduli[-1] < 1


@pytest.mark.parametrize(
    ("section", "action"),
    [
        (call("SECTION_TUBE", 10, 4, 0.04, 0.1), "P"),
        (call("SECTION_C", 6, 2, 0.05, 0.1), "P"),
        (call("SECTION_I", 16, 3, 0.08, 0.08), "Mx"),
    ],
)
def test_without_lips_it_is_the_rule_of_single_plates(section, action):
    single = call("SECTION_EFFECTIVE", section, E, 50, None, action, "aisi")
    assert effective(section, 50, None, action) == pytest.approx(single, rel=1e-6)


def test_holes_in_a_column_leave_two_unstiffened_strips():
    section, t = polyline([(1, 0), (0, 0), (0, 4), (1, 4)], 0.06), 0.06
    flanges = 2 * winter(1, t, 50, 0.43)
    slot = effective(section, 50, "A", "P", [[0, 1.8, 1.5, 4, 24]])
    strips = winter(1.05, t, 50, 0.43) + winter(1.45, t, 50, 0.43)
    assert slot == pytest.approx(t * (flanges + strips), rel=1e-9)
    slenderness = 4 / t * math.sqrt(10.92 * 50 / (4 * E)) / math.pi
    b = 4 * (1 - 0.22 / slenderness - 0.8 * 0.5 + 0.085 * 0.5 / slenderness) / slenderness
    found = effective(section, 50, "A", "P", [[0, 2, 2, 2, 24]])
    assert found == pytest.approx(t * (flanges + b), rel=1e-9)


@pytest.mark.parametrize("depth", [0.15, 0.4, 0.8])
def test_a_ribbed_plate_by_hand_and_against_the_strips(depth):
    t, b, side = 0.04, 8, math.hypot(0.3, depth)
    line = [(0, 0), (3.7, 0), (4, depth), (4.3, 0), (b, 0)]
    section = polyline([*line, (b, 3), (0, 3), (0, 0)], t)
    gamma, delta = 10.92 * (2 * side * t * depth**2 / 3) / (b * t**3), 2 * side / b
    beta = (2 * gamma + 1) ** 0.25
    kd = ((1 + beta**2) ** 2 + 2 * gamma) / (beta**2 * (1 + 2 * delta))
    k = min((11 - b / 3) / 5 * kd, 4 * (b / 3.7) ** 2)
    kept = (
        winter(b, t, 50, k) / b * (7.4 + 2 * side) + winter(b, t, 50, 4) + 2 * winter(3, t, 50, 4)
    )
    assert effective(section, 50, "A", "P") == pytest.approx(kept * t, rel=1e-9)
    strips = call("DSM_SECTION", section, E, 50, 1, "P")
    assert 0.8 < member(section, 50, None, "P") / strips < 1.6  # DSM has one k for all plates


def test_a_sigmas_web_in_bending_counts_as_flat():
    sigma = call("SECTION_SIGMA", 12, 2.5, 0.8, 0.05, 0.6, 2, 6.5, 0.1)
    plain = call("SECTION_LIPPED_C", 12, 2.5, 0.8, 0.05, 0.1)
    # The web's slopes are a little longer than the flat web, in what is kept and what is lost.
    assert effective(sigma, 50, "W") == pytest.approx(effective(plain, 50, "W"), rel=0.02)


def test_the_tension_flange_may_yield_first():
    hat = call("SECTION_HAT", 3, 6, 0.8, 0.06, 0.1)
    inertia, yc = effective(hat, 50, [["I", "yc"]])[0]
    assert yc > 1.5
    assert member(hat, 50, "local") == pytest.approx(50 * inertia / yc, rel=1e-6)


def test_cold_work_needs_a_section_that_does_not_buckle():
    section, holes = stud("250S137-68")
    found = member(section, 50, [["Fya", "local"]], holes=holes, fu=65)[0]
    assert found == pytest.approx([57.8, 10.62 * 1.67], rel=6e-3)  # the SFIA's; chords for arcs
    assert member(section, 50, "Fya") == member(section, 50, "Fya", fu=59) == 50
    assert member(call("SECTION_C", 2, 1, 0.1, 0.15), 50, "Fya", "My", fu=65) == 50
    assert member(stud("600S162-54")[0], 50, "Fya", fu=65) == 50
    assert "at least fy" in member(section, 50, "Fya", fu=45).cause
    tube = call("SECTION_TUBE", 2, 2, 0.1, 0.2)
    mean = call("COLDWORK_MEAN", 50, 65, 0.2, 0.1, call("SECTION_PROPERTY", tube, "A"), 4, "aisi")
    assert member(tube, 50, "Fya", "P", fu=65) == pytest.approx(mean, rel=2e-3)


@pytest.mark.parametrize("action", ["P", "Mx"])
def test_global_and_distortional_strength_are_those_of_dsm_section(action):
    section, holes = stud("600S162-54")
    results, springs = [["global", "distortional"]], [[0.8, 5.9717, 0, 0, 0.1]]
    arguments = section, E, 50, 120, action, results, None, 60, 80, 1.3, springs, holes
    assert call("AISI_SECTION", *arguments)[0] == pytest.approx(call("DSM_SECTION", *arguments)[0])


def test_the_limits_of_the_method():
    assert member(stud("800S162-33")[0], 33, "limits") == pytest.approx(224.8 / 200, rel=1e-3)
    assert member(stud("600S300-54")[0], 50, "limits") == pytest.approx(48.0 / 60, rel=1e-3)


def test_random_sections_keep_within_physical_bounds():
    random = np.random.default_rng(18)
    for _ in range(8):
        h, t = random.uniform(4, 12), random.uniform(0.05, 0.12)
        b = h * random.uniform(0.25, 0.5)
        c, r = b * random.uniform(0.25, 0.35), t * float(random.choice([0, 1, 2]))
        shapes = {
            "LIPPED_C": (h, b, c, t, r),
            "C": (h, b, t, r),
            "Z": (h, b, c, t, r, 50),
            "HAT": (h / 2, 1.5 * b, c, t, r),
            "SIGMA": (h, b, c, t, 0.3 * b, 0.2 * h, 0.45 * h, r),
        }
        for shape, sizes in shapes.items():
            section = call(f"SECTION_{shape}", *sizes)
            turned = [[-y1, x1, -y2, x2, t] for x2, y2, x1, y1, t in reversed(section)]
            area = call("SECTION_PROPERTY", section, "A")
            for action, same in (("P", "P"), ("Mx", "-My"), ("-Mx", "My"), ("My", "Mx")):
                areas = effective(section, [[0.01, 20, 50]], "A", action)[0]
                assert areas[0] == pytest.approx(area) and 0 < areas[2] <= areas[1] <= areas[0]
                load = effective(section, 50, None, action)
                assert effective(turned, 50, None, same) == pytest.approx(load, rel=1e-6)
                if shape in ("LIPPED_C", "C"):
                    holes = [[t / 2, h / 2, h * random.uniform(0.1, 0.45), h / 2, 24]]
                    if action != "My":
                        assert effective(section, 50, None, action, holes) <= load


def test_a_step_in_the_rule_gives_the_weaker_section():
    """The flanges' ψ settles on 0.236, where b_2 jumps."""
    section = call("SECTION_LIPPED_C", 278.94, 99.21, 27.8, 1.049, 1.049)
    low, high = effective(section, [[400, 450]], "W", "My", E=210000)[0]
    assert high < low


@pytest.mark.parametrize("method", ["aisi-ewm", "en1993-1-3"])
def test_service_agrees_with_the_section_at_that_stress(method):
    section, holes = stud("600S200-43")
    M, inertia = call("SECTION_EFFECTIVE", section, E, 45, [["load", "I"]], "Mx", method)[0]
    found = service(section, M, [["stress", "I", "deflection"]], method=method)[0]
    expected = [45, inertia, 5 * M * 100**2 / (48 * E * inertia)]
    assert found == pytest.approx(expected, rel=1e-3)  # the Eurocode's is read between two stresses
    stress, punched = service(section, M, [["stress", "I"]], holes, method)[0]
    assert stress > 45 and 0.97 * inertia < punched < inertia


_CHANNEL = call("SECTION_LIPPED_C", 6, 2, 0.6, 0.04, 0.08)
_RETURN = [(2.5, 0.8), (3, 0.8), (3, 0), (0, 0)]


@pytest.mark.parametrize(
    ("section", "action", "holes", "words"),
    [
        (call("SECTION_Z", 8, 2.5, 0.9, 0.06, 0.1, 30), "P", None, "40°"),
        (call("SECTION_LIPPED_C", 6, 2, 1.8, 0.04, 0.08), "Mx", None, "limit is 0.8"),
        (call("SECTION_TUBE", 6, 6, 0.05, 1), "P", None, "10·t"),
        (polyline([*_RETURN, *((x, 8 - y) for x, y in _RETURN[::-1])], 0.05), "P", None, "return"),
        (polyline([(2, 0), (0, 0), (0.2, 3), (0, 6), (2, 6)], 0.05), "P", None, "a fold of"),
        (polyline([(2, 0), (0, 0), (0, 3), (0.2, 3), (0.2, 6), (2, 6)], 0.05), "P", None, "step"),
        ([*_CHANNEL, [0.02, 3, 0.3, 3, 0.04]], "P", None, "branches"),
        (_CHANNEL, "P", [[0.02, 3, 3.2, 4, 24]], "limit is 0.5"),
        (_CHANNEL, "Mx", [[0.02, 4.5, 1.5, 4, 24]], "limit is 0.7"),
        (_CHANNEL, "Mx", [[1, 5.98, 0.5, 1, 24]], "compressed flange"),
        (call("SECTION_C", 12, 2, 0.04, 0.08), "Mx", [[0.02, 6, 1.5, 4, 24]], "limit is 260"),
    ],
)
def test_a_case_outside_the_rules_names_the_limit(section, action, holes, words):
    assert words in effective(section, 50, None, action, holes).cause


def test_the_rules_of_single_plates_refuse_holes():
    holes = [[0.02, 3, 1.5, 4, 24]]
    assert "aisi-ewm" in call("SECTION_EFFECTIVE", _CHANNEL, E, 50, *[None] * 4, holes).cause
    assert "aisi-ewm" in service(_CHANNEL, 10, None, holes, "ec3").cause


@pytest.mark.parametrize("action", ["P", "Mx"])
def test_the_other_modes_do_not_need_the_local_buckling_load(action):
    section, holes = stud("600S162-43")
    for result in ("global", "distortional"):
        ours, direct = (
            member(section, 33, result, action, 60, holes, name=name)
            for name in ("AISI_SECTION", "DSM_SECTION")
        )
        assert ours == pytest.approx(direct, rel=1e-9)


def test_the_varying_stiffness_is_solved_when_it_is_asked_for_after_another_result():
    section, holes = stud("600S162-33")
    results = ["I", "deflection-varying", "stress", "deflection"]
    singly = [service(section, 11, result, holes) for result in results]
    assert [singly] == service(section, 11, [results], holes)
    assert 0 < singly[1] < singly[3]
    given = section, E, 11, 100, "deflection-varying", None, "Mx", "aisi-ewm"
    steps = call("THINWALL_EXPLAIN", "SECTION_SERVICE", *given)
    assert [row[0] for row in steps[-4:]] == ["σ_max", "I_eff", "δ", "δ_var"]

"""The purlin sheet against a second checker, with short end spans and a point load."""

import math
import random

import pytest

from tests.support.lapped_beam import patterns, unit_cases
from tests.support.purlin_checker import free_flange, utilisations
from tests.support.sheets import sheet_of

BASES = ("Eurocode", "LRFD", "Eurocode", "ASD", "LSD", "Eurocode")
SQUARE = {"lip_angle": 90, "r_i": 0, "E": 210000}
CALM = {"p_live": 0, "p_snow": 0, "p_wind": 0, "p_uplift": 0, "slope": 0}
# The sheet's checks that answer for each of the checker's.
KINDS = {
    "bending": "end_span inner_span support lap light_span uplift_end uplift_inner "
    "uplift_support point_span point_support",
    "shear": "shear",
    "crippling": "crippling_end crippling_inner",
    "web": "bending_shear bending_crippling point_web shear end_span inner_span uplift_end",
}


@pytest.fixture
def sheet():
    return sheet_of("purlin")


def random_purlin(seed):
    chance = random.Random(seed)
    h, span, basis = (
        chance.choice((150, 200, 250)),
        chance.randrange(2500, 8001, 500),
        BASES[seed % 6],
    )
    rows = [
        (chance.uniform(1, 1.4), chance.uniform(0, 1.6), chance.uniform(0, 1.5), 0) for _ in "abc"
    ]
    rows.append((0.9, 0, 0, chance.uniform(0.6, 1.5)))
    service = [("service live", 0, 1, 0, 0), ("service total", 1, 1, 0, 0)]
    return rows, {
        **SQUARE,
        "basis": basis,
        f"combinations_{basis}": [*(("strength", *row) for row in rows), *service],
        "n_spans": 1 + seed % 5,
        "h": h,
        "t": chance.choice((1.4, 2, 2.5)),
        "span": span,
        "end_ratio": chance.choice((0.7, 0.85, 1)),
        "lap": chance.choice((0, 1.5 * h, span / 5)),
        "lap_stiffness": chance.choice(("either", "double")),
        "slope": chance.choice((0, 5, 40)),
        "slope_path": "sheeting",
        "sag_rods": chance.randrange(4),
        "support": chance.choice(("bearing", "cleat")),
        "P_point": chance.choice((0, 1.35, 6)),
        **{f"p_{x}": chance.choice((0, 0.2, 1.5)) for x in ("live", "snow", "uplift")},
        **{f"p_{x}": chance.uniform(0, 0.5) for x in ("dead", "wind")},
    }


def shares(sheet, seed):
    """The sheet's utilisation over the checker's, for each kind of check."""
    rows, given = random_purlin(seed)
    v = sheet.values(**given)
    assert v["verdict"] != "ERROR"
    return {
        kind: max(u for name in KINDS[kind].split() if (u := v[f"util_{name}"]) != "n/a") / least
        for kind, least in utilisations(v, rows).items()
    }


@pytest.mark.parametrize("seed", [*range(8), 68])  # in the last, soft laps give the greater shear
def test_no_check_is_below_the_second_checkers(sheet, seed):
    pytest.importorskip("pycba")
    for kind, share in shares(sheet, seed).items():
        # The checker's free flange is a centre line, and Table 10.1 is a fit.
        assert share > (0.99 if kind == "bending" else 0.9999), kind


@pytest.mark.parametrize("rods", range(4))
def test_the_free_flange_buckles_as_section_10_says(sheet, rods):
    v = sheet.values(**SQUARE, basis="Eurocode", sag_rods=rods)
    down = min(free_flange(v, "down", kind)[0] for kind in ("end", "inner"))
    expected = down, free_flange(v, "up", "end")[0], free_flange(v, "up", "inner")[0]
    # The sheet lowers C_D by 8 % under gravity, as for no load.
    assert (v["chi_hog"], v["chi_end"], v["chi_inner"]) == pytest.approx(expected, rel=0.01)


def test_a_person_fails_a_light_purlin_that_its_uniform_loads_pass(sheet):
    light = {**CALM, "n_spans": 1, "span": 4000, "h": 100, "b": 45, "lip": 15, "t": 1.2, "r_i": 2}
    assert sheet.values(**light, P_point=0)["verdict"] == "PASS"
    v = sheet.values(**light)
    assert v["M_point"] == pytest.approx(1.2 * v["w_dead"] * 4**2 / 8 + 1.6 * 1.35 * 4 / 4)
    assert v["R_end"] == pytest.approx(1.2 * v["w_dead"] * 2 + 1.6 * 1.35)
    assert v["check_point_span"] == "FAIL"


def test_a_person_on_a_slope_bends_the_top_flange_and_pulls_on_a_rod(sheet):
    v = sheet.values(**{**CALM, "slope": 30}, P_point=4)
    along = 1.4 * v["w_G"] / 2, 1.6 * 4 / 2
    assert v["z_point"] * v["M_top"] == pytest.approx(along[0] * 2**2 / 8 + along[1] * 2 / 4)
    assert v["T_rod"] > 6 * 2 * along[0] + along[1]


@pytest.mark.parametrize("basis", ["LRFD", "Eurocode"])
def test_a_greater_point_load_never_eases_a_check(sheet, basis):
    runs = sheet.assert_never_eased("P_point", [0, 1, 4, 30], basis=basis, end_ratio=0.8)
    assert runs[-1]["verdict"] == "FAIL"


@pytest.mark.parametrize(("count", "end"), [(3, 0.7), (4, 0.9), (5, 0.97)])
def test_each_span_deflects_against_its_own_length(sheet, count, end):
    pytest.importorskip("pycba")
    v = sheet.values(**{**CALM, "p_live": 1}, n_spans=count, end_ratio=end, basis="LSD")
    beam = unit_cases(count, 6000, 600, 1, end)
    bent = abs(patterns(count, 0, 1.5) @ beam.D).max(axis=0) / (v["E"] * v["I_eff"])
    is_end = abs(beam.x - beam.x[-1] / 2) > (count - 2) * 3000
    ratio = max(bent[is_end].max() / end, bent[~is_end].max()) * 200 / 6000
    # NBCC's 0.9 in service is on snow, and not on live load. PyCBA integrates numerically.
    assert v["util_deflection_live"] == pytest.approx(ratio, rel=1e-3)


def test_unequal_spans_get_no_help_from_tables_10_2(sheet):
    v = sheet.values(basis="Eurocode", sag_rods=0, end_ratio=0.9)
    assert v["chi_hog"] == pytest.approx(v["chi_light"], rel=1e-12)
    assert v["chi_hog"] < sheet.values(basis="Eurocode", sag_rods=0)["chi_hog"]


def test_an_r_factor_needs_spans_within_a_fifth(sheet):
    assert sheet.values(free_flange="R-factor", end_ratio=0.84)["verdict"] == "PASS"
    assert sheet.values(free_flange="R-factor", end_ratio=0.83)["verdict"] == "ERROR"


def crippling(t, N, h, fy=350, r=4):
    """Table G5-3, for a Z on an inner bearing, in kN."""
    terms = 1 - 0.23 * math.sqrt(r / t), 1 + 0.14 * math.sqrt(N / t), 1 - 0.01 * math.sqrt(h / t)
    return 13 * t**2 * fy * math.prod(terms) / 1000


@pytest.mark.parametrize("given", [{"h": 250, "t": 1.5}, {"fy": 550}], ids=str)
def test_beyond_the_limits_of_nested_z_each_web_is_single(sheet, given):
    v = sheet.values(**given)
    P_n = 2 * crippling(v["t"], 125, v["h_flat"], v["fy"])
    used = 0.91 * v["R_inner"] / P_n + v["M_support"] / (2 * v["M_nlo"])
    assert v["util_bending_crippling"] == pytest.approx(used / (1.33 * 0.9))


def test_nested_z_count_no_more_bearing_than_their_rule_allows(sheet):
    v = sheet.values(t=1.5, bearing=300)
    used = 0.86 * v["R_inner"] / (2 * crippling(1.5, 210, 189)) + v["M_support"] / (2 * v["M_nlo"])
    assert v["util_bending_crippling"] == pytest.approx(used / (1.65 * 0.9))


def test_outside_table_b4_1_bending_with_crippling_takes_the_lower_factor(sheet):
    v = sheet.values(fy=700)
    assert v["M_nw"] == pytest.approx(v["M_nlo"] * 0.8 / 0.9)


def test_the_web_cripples_under_a_point_load_unless_the_sheeting_spreads_it(sheet):
    v = sheet.values(**CALM, t=1.2, span=3000, n_spans=1, P_point=3)
    used = 0.91 * 1.6 * 3 / crippling(1.2, 50, v["h_flat"]) + v["M_point"] / v["M_nlo"]
    assert v["util_point_web"] == pytest.approx(used / (1.33 * 0.9))
    slender = {**CALM, "basis": "Eurocode", "h": 300, "t": 1.4, "support": "cleat"}
    assert "200" in sheet.values(**slender)["P_under"].cause
    assert sheet.values(**slender, point_bears="spread")["verdict"] == "PASS"


def test_a_flange_that_buckles_between_rods_is_solved_again_beside_a_lap(sheet):
    v = sheet.values(sag_rods=0, span=12000, b=50)
    assert v["M_na"] < v["M_nh"] < v["M_no"]

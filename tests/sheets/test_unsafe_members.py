"""Members that a sheet must not pass. tests/audit takes the worst of them to collapse."""

import pytest

from tests.support.sheets import sheet_of
from tests.support.unsafe import BOWING, DISTORTING, SHEATHED
from xlthinwall import call
from xlthinwall.workbook.names import named_areas

GIRDER, STUD = "welded-girder", "wall-stud"


def values(template, **given):
    return sheet_of(template).values(**given)


@pytest.mark.parametrize("basis", ["Eurocode", "LRFD", "ASD"])
def test_a_thin_web_between_thick_flanges_distorts(basis):
    found = values(GIRDER, **DISTORTING, basis=basis)
    assert 0.9 < found["M_cr"] / 1280 < 1.05  # by shells
    assert found["util_lateral"] > 1.2


def test_the_panel_sheet_stays_below_the_solver_however_the_stiffeners_stand():
    for a, t_f in ((1500, 60), (4000, 60), (6000, 40), (12000, 60), (3000, 20)):
        found = values("plate-girder", b_f=300, t_f=t_f, t_w=6, a=a, L_b=18000)
        girder = (300, t_f, 1200, 6, 300, t_f, 210000, 18000, 0, None)
        solved = [
            call("GIRDER_DISTORTIONAL", *girder, flats, None, 0, "moment", 1e6, 1e6) / 1e6
            for first in (a / 4, a / 2, a)
            for flats in [[[x, found["I_st"]] for x in range(int(first), 18000, a)]]
        ]
        # The sheet cannot know where in the length the stiffeners stand.
        assert 0.75 < found["M_cr"] / min(solved) < 1.02


def test_a_long_web_bows_unless_a_slab_stops_the_flange_from_twisting():
    assert values(GIRDER, **BOWING)["util_bowing"] > 1 / 0.89  # shells collapse at 0.89
    assert values(GIRDER, **BOWING, top_twist="held")["verdict"] == "PASS"
    assert values(GIRDER, **BOWING | {"stiffening": "spacing"})["util_bowing"] == "n/a"


def test_the_web_of_a_sheathed_stud_bends():
    assert values(STUD, **SHEATHED)["utilisation"] > 1 / 0.85  # shells collapse at 0.85
    assert 1 < values(STUD, **SHEATHED | {"p_wind": 2})["sigma_w"] / 72 < 1.1  # by shells
    for spring in ("k_phi", "kx"):
        assert values(STUD, **SHEATHED | {spring: 450})["verdict"] == "ERROR"


@pytest.mark.parametrize("template", [GIRDER, "plate-girder", "welded-box", "stiffened-panel"])
def test_a_thick_plate_has_a_lower_yield_stress(template):
    thick = {"t": 50} if template == "stiffened-panel" else {"t_f": 45}
    used = "fy_f" if template == GIRDER else "fy_t"
    assert values(template, **thick)[used] == pytest.approx(335)
    assert values(template, **thick, grade="S275")[used] == pytest.approx(255)
    assert values(template, **thick, grade="as given")[used] == 355


def test_a_purlin_by_designation_takes_no_grade_that_nobody_chose():
    stud = {"shape": "stud", "designation": "800S250-43"}
    assert values("purlin", **stud)["F_y"] == pytest.approx(33 * 6.89476)
    assert values("purlin", **stud, fy=345)["F_y"] == 345
    assert values("purlin", **stud, stud_grade="fy")["F_y"] == 350


@pytest.mark.parametrize("template", ["purlin", "joist", STUD, GIRDER, "plate-girder"])
def test_the_eurocode_ends_at_700_mpa(template):
    assert values(template, basis="Eurocode", fy=1000)["verdict"] == "ERROR"


@pytest.mark.parametrize(
    ("template", "load", "column"),
    [
        *(("purlin", *each) for each in (("p_dead", 1), ("P_point", 2), ("p_uplift", 4))),
        *((STUD, *each) for each in (("P_dead", 1), ("p_partition", 2), ("F_uplift", 4))),
        *(("joist", *each) for each in (("F_live", 2), ("wall_snow", 3), ("p_uplift", 4))),
    ],
)
@pytest.mark.parametrize("basis", ["LRFD", "Eurocode"])
def test_a_load_that_no_strength_row_counts_is_an_error(template, load, column, basis):
    sheet, table = sheet_of(template), f"combinations_{basis}"
    rows = [row for row in sheet.shipped.of(named_areas(sheet.book)[table]) if row[0]]
    for row in rows:
        row[column] *= row[0] != "strength"
    rows = [row for row in rows if any(row[1:])]
    assert values(template, basis=basis, **{load: 1})["verdict"] != "ERROR"
    assert values(template, basis=basis, **{load: 1, table: rows})["verdict"] == "ERROR"


def test_an_angle_takes_a_moment_for_being_crooked():
    column = {"h": 50, "b": 50, "t": 3, "L_c": 3000, "L_b": 3000, "P": 8.4, "M": 0}
    found = values("cold-formed", shape="lipped angle", lip=15, **column)
    assert found["M_add"] == pytest.approx(8.4 * 3 / 1000)
    assert found["util_column"] < 1 < found["util_combined"]
    assert found["B_add"] == pytest.approx(1 / (1 - 8.4 / found["P_e2"]))  # eq. C1.2.1.1-3
    typed = values("cold-formed", shape="typed", typed_flats=[[80, 0, 0, 0, 2], [0, 0, 0, 50, 2]])
    assert typed["M_add"] > 0
    for shape in ("typed", "C", "tube"):
        assert values("cold-formed", shape=shape)["M_add"] == 0
    assert values("cold-formed", shape="angle", **column | {"t": 5})["M_add"] == 0


def test_a_purlin_that_is_named_is_not_checked_as_the_example():
    assert sheet_of("purlin").values(designation="362S162-33")["verdict"] == "ERROR"
    assert sheet_of("purlin").values(designation="362S162-33", shape="stud")["verdict"] == "FAIL"


@pytest.mark.parametrize("template", ["wall-stud", "joist"])
def test_a_grade_and_a_yield_stress_must_agree(template):
    graded = {"designation": "800S200-68 (50)"}
    assert sheet_of(template).values(**graded, fy=230)["verdict"] == "ERROR"
    assert sheet_of(template).values(**graded, fy=345)["verdict"] != "ERROR"


def test_a_thick_flange_does_not_ease_a_stiffeners_slenderness():
    for t_f in (40, 41, 81):
        found = sheet_of("plate-girder").values(b_s=130, t_s=12, t_f=t_f)
        assert found["util_stiffener_twist"] == pytest.approx(
            130 / 12 * (5.3 * 355 / 210000) ** 0.5
        )


def test_a_permanent_load_includes_no_more_weight_than_itself():
    added, included = (
        sheet_of("welded-girder").values(q_dead=0, self_weight=way) for way in ("added", "included")
    )
    assert included["q_G"] == added["q_G"] > 0

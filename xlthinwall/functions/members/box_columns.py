"""Square box columns whose walls buckle, by closed-form rules."""

from xlthinwall.cells.arguments import (
    MODULUS,
    POISSON,
    THICKNESS,
    YIELD,
    Length,
    Number,
    Option,
    Stress,
)
from xlthinwall.cells.evidence import read, unchecked
from xlthinwall.cells.function import Example, declare
from xlthinwall.engine.members import box_columns
from xlthinwall.engine.working import Array, Working
from xlthinwall.functions.plates.flanges import CATEGORY

_WALL = Length("b", "Width of a wall, between the centre lines of its neighbours")


@declare(
    CATEGORY,
    "The slenderness l/r below which overall buckling does not lower the strength of a straight, "
    "thin square box column. Unsafe where fy is above about 3 times the walls' buckling stress.",
    _WALL,
    THICKNESS,
    POISSON,
    notes=(
        "The result is half the slenderness at which Euler's stress equals the walls' buckling "
        "stress. It was found for walls that buckle before they yield.",
        "It does not hold for very thin walls, with fy above about 3 times their buckling stress: "
        "at b/t = 100 and fy = 355 MPa, `COLUMN_BOX_ULTIMATE` is already 11 % down at this "
        "slenderness. Nor does it hold for a crooked column, which loses strength at any length.",
    ),
    example=Example((300, 5), 49.57, "Walls with b/t = 60"),
    source="Graves Smith (1968), eq. 33",
    evidence=(read("the paper's equation, which our solver confirms at b/t = 60 and not at 100"),),
)
def column_box_limit(b: Array, t: Array, nu: Array) -> Working:
    return box_columns.slenderness_limit(b, t, nu)


@declare(
    CATEGORY,
    "Mean stress at failure of a square box column whose walls buckle, by one of four closed-form "
    "rules. An estimate with no safety factor; q-johnson and bulson can exceed a perfect tube.",
    _WALL,
    THICKNESS,
    Number("slenderness", "Effective length over the radius of gyration"),
    YIELD,
    MODULUS,
    Option("method", "Which rule", ("q-perry", "q-johnson", "fixed-width", "bulson")),
    Stress("sigma_m", "Mean stress at failure of a short column; else Winter's", optional=True),
    POISSON,
    notes=(
        "For a straight column, prefer `COLUMN_BOX_ULTIMATE`. Use this function for a crooked one, "
        "by `q-perry` or `fixed-width`, or to compare the published rules.",
        "`q-perry` and `q-johnson` put σ_m in the place of fy in the Perry–Robertson curve and in "
        "Johnson's parabola. `fixed-width` scales the steel's own Perry–Robertson stress, and is "
        "the lowest.",
        "`bulson` lowers the modulus once the walls have buckled. It is for a straight column.",
        "`q-johnson` and `bulson` are kept as published, and can be unsafe: with thin walls both "
        "can exceed the strength of a perfect tube. At b/t = 100, l/r = 130 and fy = 355 MPa, "
        "`q-johnson` gives 102 MPa and `COLUMN_BOX_ULTIMATE` 86. Hold them against that function.",
    ),
    example=Example(
        (300, 5, 60, 355, 210000, "q-johnson", 260), 230.6, "Walls with b/t = 60, in MPa"
    ),
    source="Graves Smith (1968), with the discussions by Bulson and by Dwight",
    evidence=(
        read("the discussions' text", method="q-johnson bulson"),
        unchecked(
            "the constant 0.003 is recalled",
            "The Perry–Robertson column curve",
            method="q-perry fixed-width",
        ),
    ),
)
def column_box_stress(
    b: Array,
    t: Array,
    slenderness: Array,
    fy: Array,
    E: Array,
    method: str,
    sigma_m: Array | None,
    nu: Array,
) -> Working:
    return box_columns.column(b, t, slenderness, fy, E, method, sigma_m, nu)

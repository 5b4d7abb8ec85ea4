"""AISI S100-16: factors, combined forces and uplift."""

from dataclasses import replace

from xlthinwall.cells.arguments import (
    ANY,
    MODULUS,
    NOT_NEGATIVE,
    THICKNESS,
    YIELD,
    Force,
    Length,
    Limits,
    Moment,
    Number,
    Option,
    Stress,
    require_given,
)
from xlthinwall.cells.cases import Case
from xlthinwall.cells.evidence import checked, read, unchecked
from xlthinwall.cells.function import Example, declare
from xlthinwall.cells.shortfalls import Carried, Shortfall, where
from xlthinwall.engine.codes.aisi_s100_16 import factors, interactions, uplift
from xlthinwall.engine.codes.aisi_s100_16.formulas import CODE
from xlthinwall.engine.working import Array, Working
from xlthinwall.functions.codes.aisi_webs import BEARING, CATEGORY, FLAT_DEPTH, INCH, RADIUS

_BASIS = Option("basis", "Basis of design", factors.BASES, required=True)
_M = Moment("M", "Required moment, of either sign", ANY)
_MX = Moment("Mx", "Required moment about x, of either sign", ANY)
_MA_X = Moment("Ma_x", "Available bending strength about x")
_ABOUT_Y = (
    Moment("My", "Required moment about y, of either sign", ANY, optional=True),
    Moment("Ma_y", "Available bending strength about y", optional=True),
)
_AVAILABLE = "An available strength is the nominal one times AISI_FACTOR. The limit is 1."
_BOTH = "AISIS100.jl and cufsmAi"


def _softens(case: Case) -> bool:
    """Whether the force asked about, or that at which the member buckles, lowers τ_b."""
    if case["result"] == "stability":
        return bool(1.8 * case["Pe"] > case["Py"])
    return bool(case.step("force") > case["Py"] / 2)


@declare(
    CATEGORY,
    "The factor that turns a nominal strength into an available one, to AISI S100-16: 1/Omega for "
    "ASD, and phi for LRFD and LSD.",
    Option("limit_state", "The strength", tuple(factors.LIMIT_STATES), required=True),
    _BASIS,
    Number("limits", "DSM_LIMITS of the section: above 1 if outside Table B4.1-1", NOT_NEGATIVE),
    notes=(
        "Multiply by it on every basis. `tension` is yield of the gross section, `rupture` is that "
        "of the net section, and `uplift` goes with AISI_UPLIFT_R. Web crippling has its factors "
        "in AISI_WEB_CRIPPLING.",
        "Outside the table, the factors are those of a rational analysis, where they are lower: "
        "Ω = 2, and φ = 0.80 for LRFD and 0.75 for LSD.",
    ),
    example=Example(("bending", "ASD", 0.5), 0.5988, "1/1.67"),
    source=f"{CODE}, A1.2, D2, D3, E, F, G2 and I6.2.1",
    evidence=(
        read(
            "AISIS100.jl; the AISI Manual's examples confirm bending for ASD and LRFD",
            f"{CODE}, D to G: factors",
            limit_state="bending compression shear tension rupture",
        ),
        read(
            "cufsmAi, and NSR-10, F.4.4.6.1.1, for LRFD",
            f"{CODE}, I6.2.1: factors for ASD and LRFD",
            limit_state="uplift",
            basis="ASD LRFD",
        ),
        unchecked(
            "recalled",
            f"{CODE}, I6.2.1: the resistance factor in uplift for LSD",
            limit_state="uplift",
            basis="LSD",
        ).shown("φ is 0.90."),
        read(
            "the manual of a program that follows the text",
            f"{CODE}, A1.2(c): factors for ASD and LRFD outside Table B4.1-1",
            basis="ASD LRFD",
        ),
        unchecked(
            "recalled",
            f"{CODE}, A1.2(c): the resistance factor for LSD outside Table B4.1-1",
            basis="LSD",
        )
        .only(lambda case: case["limits"] > 1)
        .shown("φ is at most 0.75.", limits=1.2),
    ),
)
def aisi_factor(limit_state: str, basis: str, limits: Array) -> Working:
    return factors.factor(limit_state, basis, limits)


@declare(
    CATEGORY,
    "Utilisation of a section in bending and shear, to AISI S100-16.",
    _M,
    Force("V", "Required shear force at the same section, of either sign", ANY),
    Moment("Ma", "Available bending strength with local buckling, and no global buckling"),
    Force("Va", "Available shear strength"),
    notes=(f"For a web without transverse stiffeners. {_AVAILABLE}",),
    example=Example((30, 4, 100, 10), 0.5, "The root of 0.3² + 0.4²"),
    source=f"{CODE}, eq. H2-1",
    evidence=(read(_BOTH, f"{CODE}, H2"),),
)
def aisi_bending_shear(M: Array, V: Array, Ma: Array, Va: Array) -> Working:
    return interactions.bending_and_shear(M, V, Ma, Va)


@declare(
    CATEGORY,
    "Utilisation of a section in bending under a concentrated force, to AISI S100-16: single "
    "webs, channels back to back, or two nested Z.",
    _M,
    Force("P", "Required concentrated force or reaction", NOT_NEGATIVE),
    Moment("Mn", "Nominal bending strength with local buckling, and no global buckling"),
    Force("Pn", "Nominal web crippling strength of all the webs"),
    _BASIS,
    Option("webs", "The webs; those of a hat are single", tuple(interactions.WEBS)),
    *(
        replace(each, optional=True, help=f"{each.help}, for nested-z")
        for each in (FLAT_DEPTH, THICKNESS, RADIUS, BEARING, YIELD, MODULUS)
    ),
    notes=(
        "The strengths are **nominal**, as the rule has its own factors. Those of two sections are "
        "added. The limit is 1. It does not replace the checks of M and of P alone.",
        "`nested-z` needs the last six arguments: h/t may be 150, N/t 140, r/t 5.5 and fy 70 ksi "
        "(483 MPa). See for yourself that the thicknesses are within a ratio of 1.3, that the webs "
        "touch, and that two 1/2 in bolts join the webs at each end of the lap, and two more the "
        "flanges to the support.",
    ),
    example=Example((50, 5, 100, 10, "LRFD"), 0.7978, "(0.91·0.5 + 0.5)/(1.33·0.9)"),
    source=f"{CODE}, H3",
    evidence=(
        read(f"{_BOTH}; where they differ, the lower factor", f"{CODE}, H3"),
        read(
            "NSR-10, F.4.3.3.5, which restates an earlier edition",
            f"{CODE}, H3: limits for nested Z",
            webs="nested-z",
        ),
    ),
)
def aisi_bending_crippling(
    M: Array, P: Array, Mn: Array, Pn: Array, basis: str, webs: str, **size: Array
) -> Working:
    if webs == "nested-z":
        require_given("nested-z has limits on it", **size)
        interactions.require_nested(**size)
    return interactions.bending_and_crippling(M, P, Mn, Pn, basis, webs)


def _all_or_none(**about_y: Array | None) -> None:
    if any(each is not None for each in about_y.values()):
        require_given("bending about y needs it", **about_y)


@declare(
    CATEGORY,
    "Utilisation of a member in bending and axial compression, to AISI S100-16.",
    _MX,
    Force("P", "Required compression", NOT_NEGATIVE),
    _MA_X,
    Force("Pa", "Available strength in compression"),
    *_ABOUT_Y,
    notes=(
        "The moments must include second-order effects: multiply them by AISI_AMPLIFICATION. An "
        f"angle needs a further moment of P·L/1000. {_AVAILABLE}",
    ),
    example=Example((30, 4, 100, 10), 0.7, "0.3 + 0.4"),
    source=f"{CODE}, eq. H1.2-1",
    evidence=(read(_BOTH, f"{CODE}, H1.2"),),
)
def aisi_bending_compression(
    Mx: Array, P: Array, Ma_x: Array, Pa: Array, My: Array | None, Ma_y: Array | None
) -> Working:
    _all_or_none(My=My, Ma_y=Ma_y)
    return interactions.bending_and_compression(Mx, P, Ma_x, Pa, My, Ma_y)


@declare(
    CATEGORY,
    "Utilisation of a member in bending and axial tension, to AISI S100-16.",
    _MX,
    Force("tension", "Required tension", NOT_NEGATIVE),
    _MA_X,
    Force("Ta", "Available strength in tension"),
    Moment("Mat_x", "Available moment about x at first yield in tension, of the full section"),
    *_ABOUT_Y,
    Moment("Mat_y", "The same as Mat_x, about y", optional=True),
    notes=(
        "The greater of the two sides' utilisations. Tension relieves the compressed side, so "
        f"check bending alone too if the tension may be absent. {_AVAILABLE}",
    ),
    example=Example((30, 4, 100, 10, 120), 0.65, "30/120 + 0.4"),
    source=f"{CODE}, H1.1",
    evidence=(read("cufsmAi, and a second open program for eq. H1.1-2", f"{CODE}, H1.1"),),
)
def aisi_bending_tension(
    Mx: Array,
    tension: Array,
    Ma_x: Array,
    Ta: Array,
    Mat_x: Array,
    My: Array | None,
    Ma_y: Array | None,
    Mat_y: Array | None,
) -> Working:
    _all_or_none(My=My, Ma_y=Ma_y, Mat_y=Mat_y)
    return interactions.bending_and_tension(tension, Ta, (Mx, Ma_x, Mat_x), (My, Ma_y, Mat_y))


@declare(
    CATEGORY,
    "Amplification B1 of the moment in a compressed member whose ends do not sway, to AISI "
    "S100-16.",
    Force("P", "Required compression; tension is negative, and gives 1", ANY),
    Force("Pe", "Euler load in the plane of bending, with the full stiffness"),
    Force("Py", "Yield load of the gross section"),
    _BASIS,
    Number(
        "Cm",
        "1 under a lateral load, or 0.6 - 0.4·M1/M2 under end moments alone",
        Limits(at_least=0.2, at_most=1),
        default=1,
    ),
    Option("method", "Method of design for stability", ("direct", "effective-length")),
    Option("result", "What to return", ("B1", "stability")),
    notes=(
        "B1 = Cm/(1 − α·P/Pe1), and at least 1. α is 1.6 for ASD, and otherwise 1. `direct` (C1.2) "
        "reduces the stiffness: Pe1 = 0.9·τb·Pe, where τb falls from 1 once α·P passes Py/2. "
        "`effective-length` (C1.3) takes Pe1 = Pe. M1/M2 is positive in reverse curvature.",
        "At or past buckling, `B1` is an error. `stability` is α·P over the load at which that "
        "happens, and never an error: a sheet can show it as a check that fails.",
    ),
    example=Example((18, 100, 100, "LRFD"), 1.25, "1/(1 − 18/90)"),
    source=f"{CODE}, C1.2.1.1 and C1.1.1.3",
    evidence=(
        checked("B_1 of Example III-11 of the AISI Manual, given its P_e1", f"{CODE}, C1.2.1.1"),
        read(
            "the manual of a program that follows the text",
            f"{CODE}, C1.2.1.1: the stiffness of 0.9·τ_b·EI",
            method="direct",
        ),
        unchecked("recalled", f"{CODE}, C1.1.1.3: τ_b above half the squash load", method="direct")
        .only(_softens, "a force above half the squash load")
        .shown(P=60, Pe=400),
    ),
)
def aisi_amplification(
    P: Array, Pe: Array, Py: Array, basis: str, Cm: Array, method: str, result: str
) -> Working:
    if result == "stability":
        return interactions.stability(P, Pe, Py, basis, method == "direct")
    return interactions.amplification(P, Pe, Py, basis, Cm, method == "direct")


@declare(
    CATEGORY,
    "Moment gradient factor Cb of an unbraced length, from its quarter-point moments, to AISI "
    "S100-16.",
    Moment("M_max", "The moment of greatest size in the length", ANY),
    Moment("M_A", "The moment at its quarter point", ANY),
    Moment("M_B", "At its middle", ANY),
    Moment("M_C", "At its three-quarter point", ANY),
    notes=(
        "Signs are ignored, and no moment gives 1. Take 1 instead for a cantilever or overhang "
        "whose end is unbraced. The factor supposes loads at the shear centre.",
    ),
    example=Example((100, 25, 50, 75), 1.67, "A moment at one end: the Manual's Example II-1A"),
    source=f"{CODE}, eq. F2.1.1-2",
    evidence=(checked("Example II-1A of the AISI Manual", f"{CODE}, F2.1.1: Cb"),),
)
def aisi_cb(M_max: Array, M_A: Array, M_B: Array, M_C: Array) -> Working:
    return interactions.gradient(M_max, M_A, M_B, M_C)


@declare(
    CATEGORY,
    "Factor R on the bending strength of a purlin or girt whose tension flange is screwed to "
    "steel sheeting and whose other flange is free, to AISI S100-16.",
    Option("shape", "The section", ("lipped-c", "lipped-z"), required=True),
    Option("spans", "Continuous spans must be lapped", ("simple", "continuous"), required=True),
    Length("d", "Outside depth"),
    Length("b", "Outside width of a flange, without its lip"),
    Length("flat", "Flat width of that flange"),
    THICKNESS,
    Length("span", "The longest span"),
    YIELD,
    Stress("fu", "Tensile strength"),
    MODULUS,
    Length("t_panel", "Base metal thickness of the sheeting"),
    Stress("fy_panel", "Its yield stress"),
    Length("rib", "Depth of its ribs"),
    Length("spacing", "The greater of the ribs' and the fasteners' spacings"),
    Length("insulation", "Uncompressed thickness of a glass fibre blanket, or 0", NOT_NEGATIVE),
    INCH,
    Length(
        "lap", "Least length from a support's centre to a lap's end", NOT_NEGATIVE, optional=True
    ),
    notes=(
        "The nominal strength is R times that with local buckling alone. It does not hold in a "
        "cantilever, nor between a support and the nearest point of inflection.",
        "Enforced: d up to 12 in; d/t from 60 to 170; d/b from 2.8 to 5.5; b at least 2.125 in; "
        "flat/t from 16 to 43; a lap of 1.5·d in continuous spans; a span up to 33 ft; fu/fy at "
        "least 1.08. The sheeting is at least 0.018 in thick and of 50 ksi (340 MPa), with ribs "
        "at least 1.125 in deep, ribs and fasteners at most 12 in apart, and at most 6 in of "
        "insulation. Each inch of that takes 1 % from a simple span.",
        "See for yourself that both flanges are held at the supports, and that the fasteners are "
        "at least No. 12 screws or 3/16 in rivets with 1/2 in washers, near the flange's middle, "
        "and not of a stand-off type.",
    ),
    example=Example(
        (
            *("lipped-z", "continuous", 8, 2.25, 1.89, 0.059, 300, 55, 70, 29500),
            *(0.02, 80, 1.25, 12, 0, 1, 24),
        ),
        0.7,
        "The purlin of the AISI Manual's Example II-2A, in inches",
    ),
    source=f"{CODE}, I6.2.1",
    evidence=(
        checked("two examples of the AISI Manual", f"{CODE}, I6.2.1", spans="continuous"),
        read("cufsmAi", f"{CODE}, Table I6.2.1-1", spans="simple"),
        read(
            "NSR-10, F.4.4.6.1.1, which restates an earlier edition",
            f"{CODE}, I6.2.1: sheeting and insulation",
        ),
        read(
            "cufsmAi, and the manual of a second program for F_u/F_y",
            f"{CODE}, I6.2.1: the purlin's limits",
        ),
    ),
    shortfalls=(
        Shortfall(
            f"{CODE}, Table I6.2.1-1",
            "simple spans 8 in deep",
            Carried(23, 0.83, 0.50),
            (where(("d/inch", Limits(above=6.5, at_most=8.5)), spans="simple"),),
            "The weakest failed at their screws, which R does not check.",
        ),
    ),
)
def aisi_uplift_r(
    shape: str,
    spans: str,
    d: Array,
    b: Array,
    flat: Array,
    t: Array,
    span: Array,
    fy: Array,
    fu: Array,
    E: Array,
    t_panel: Array,
    fy_panel: Array,
    rib: Array,
    spacing: Array,
    insulation: Array,
    inch: Array,
    lap: Array | None,
) -> Working:
    if spans == "continuous":
        require_given("continuous spans need it", lap=lap)
    else:
        lap = None
    purlin = uplift.Purlin(shape == "lipped-z", d, b, flat, t, span, lap, fy, fu)
    sheeting = uplift.Sheeting(t_panel, fy_panel, E, rib, spacing, insulation)
    return uplift.reduction(purlin, sheeting, inch)

"""EN 1993-1-3:2006: cold-formed webs in shear and under local forces."""

from xlthinwall.cells.arguments import (
    ANY,
    MODULUS,
    NOT_NEGATIVE,
    Force,
    Length,
    Limits,
    Moment,
    Number,
    Option,
    Stress,
    require_given,
)
from xlthinwall.cells.evidence import checked, own, read, unchecked
from xlthinwall.cells.function import Example, declare
from xlthinwall.cells.shortfalls import Carried, Shortfall, where
from xlthinwall.engine.codes.en1993_1_3 import crippling, webs
from xlthinwall.engine.codes.en1993_1_3.clauses import CODE
from xlthinwall.engine.working import Array, Working
from xlthinwall.functions.codes.partial_factors import GAMMA_M0, GAMMA_M1

_CATEGORY = "Eurocode 3"
BASIC_YIELD = Stress("fy", "Basic yield stress, without cold work")
_SHARE = Limits(at_least=0, at_most=1)
_WEB = (
    Length("hw", "Height of the web between the flanges' centre lines"),
    Length("t", "Design thickness, without coating"),
)
_PHI = Number(
    "phi", "Degrees between the web and the flanges", Limits(at_least=45, at_most=90), default=90
)
_M = Moment("M", "Design moment", ANY)
_M_RD = Moment("M_Rd", "Design bending resistance of the cross-section")


@declare(
    _CATEGORY,
    "Design shear resistance of one flat cold-formed web, with buckling, to EN 1993-1-3:2006; "
    "or a safe value at a hole.",
    *_WEB,
    BASIC_YIELD,
    MODULUS,
    Option(
        "support",
        "Whether a cleat or the like keeps the web from distorting at the support",
        ("unstiffened", "stiffened"),
    ),
    Length("hole", "Depth of a hole at mid-depth; 0 or blank if none", NOT_NEGATIVE, optional=True),
    Length("hole_length", "Its length along the member", NOT_NEGATIVE, optional=True),
    _PHI,
    GAMMA_M0,
    notes=(
        "The force is in the plane of the web. hw/(t·sin phi) may be 500 at most. Longitudinal "
        "stiffeners are not counted.",
        "The code has no rule for a hole, so ours is meant to be low. With c the web left on each "
        "side, the resistance is multiplied by the lesser of (2·c/hw)² and c/(54·t), and is at "
        "most t·c²·fy/`hole_length`. The hole may take 0.7 of the depth, and be from its own "
        "depth to three web depths long. Keep it hw clear of other holes and of bearings.",
    ),
    example=Example((198, 2, 350, 210000), 47.57e3, "A 200 × 2 mm web, in N"),
    source=f"{CODE}, 6.1.5",
    evidence=(
        read("two open implementations", "EN 1993-1-3:2006, 6.1.5"),
        own("the code has no rule for it", "Shear of a web at a hole").only(
            lambda case: case["hole"], "holes"
        ),
    ),
)
def ec3_cold_shear(
    hw: Array,
    t: Array,
    fy: Array,
    E: Array,
    support: str,
    hole: Array | None,
    hole_length: Array | None,
    phi: Array,
    gamma_M0: Array,
) -> Working:
    solid = webs.shear(hw, t, fy, E, support == "stiffened", phi, gamma_M0)
    if hole is None and hole_length is None:
        return solid
    require_given("a hole needs its depth and its length", hole=hole, hole_length=hole_length)
    assert hole is not None
    assert hole_length is not None
    return webs.holed_shear(solid, t, fy, hole, hole_length, gamma_M0)


@declare(
    _CATEGORY,
    "Design resistance of one cold-formed web to a local load or support reaction (web "
    "crippling), to EN 1993-1-3:2006: a C, a Z, channels back to back, a hat or sheeting.",
    *_WEB,
    Length("r", "Inside radius of the bends", NOT_NEGATIVE),
    Length("ss", "Length of stiff bearing; the shorter, of two opposite ones"),
    BASIC_YIELD,
    MODULUS,
    Length("mm", "One millimetre in your unit of length: 1 in mm, or 1/25.4 in inches"),
    Option(
        "case", "End or interior, and loaded on one flange or two", crippling.CASES, required=True
    ),
    Option(
        "shape",
        "The flanges of a single web, or what holds the web",
        ("unlipped", "lipped", "restrained", "back-to-back", "hat", "sheeting"),
    ),
    _PHI,
    Number(
        "beta_V",
        "For a hat or sheeting in IOF: the difference of the shears on the two sides over their "
        "sum, without signs",
        _SHARE,
        default=1,
    ),
    Length(
        "overhang",
        "Clear length beyond the bearing; needed at the end of a hat or sheeting",
        NOT_NEGATIVE,
        optional=True,
    ),
    GAMMA_M1,
    notes=(
        "The result is for **one web**: double it for a hat or two channels. A `case` starts "
        "with `E` if the bearing is within 1.5·hw, clear, of a free end, or else with `I`. It "
        "ends in `TF` if an opposite force is within 1.5·hw, clear, and otherwise in `OF`.",
        "`unlipped` and `lipped` are a C or Z whose web may rotate. `restrained` is one whose web "
        "cannot, and `back-to-back` is the same rule. These need hw/t ≤ 200 and r/t ≤ 6. A `hat`, "
        "which includes a liner tray, and `sheeting` need hw/t ≤ 200·sin phi, r/t ≤ 10 and, at "
        "an end, 40 mm of `overhang`. Stiffeners and holes in the web are not covered. A purlin "
        "that hangs on a cleat by its web needs no such check.",
        "The rules are empirical, for steel. `mm` scales their lengths, and `E` their stresses: "
        "fy/228 MPa is taken as (fy/E)·210,000/228. They cover 140 to 700 MPa and 0.45 to 15 mm.",
    ),
    example=Example(
        (198, 2, 3, 100, 350, 210000, 1, "EOF", "lipped"), 11.82e3, "A joist's end, in N"
    ),
    source=f"{CODE} with AC:2009, 6.1.7.2 and 6.1.7.3",
    evidence=(
        checked(
            "metku, once the bracket in its k_3 is mended",
            "EN 1993-1-3:2006, eq. 6.15",
            shape="unlipped lipped",
        ),
        unchecked(
            "recalled; metku's source agrees, but is higher in k_8, k_9 and k_10 above 228 MPa",
            "EN 1993-1-3:2006, eq. 6.16: crippling of a web that cannot rotate",
            shape="restrained back-to-back",
        ),
        checked("metku", "EN 1993-1-3:2006, eq. 6.18", shape="sheeting"),
        read("metku", "EN 1993-1-3:2006, eq. 6.20: hats", shape="hat"),
    ),
    shortfalls=(
        Shortfall(
            "EN 1993-1-3:2006, eq. 6.15",
            "stocky plain channels",
            Carried(48, 0.71, 0.49),
            (where(("hw/t", Limits(at_most=65)), shape="unlipped lipped", case="IOF ETF ITF"),),
            "No lipped section as stocky was tested, but the equations give it the same strength.",
        ),
        Shortfall(
            "EN 1993-1-3:2006, eq. 6.15",
            "very stocky plain channels at an end",
            Carried(4, 0.87, 0.83),
            (where(("hw/t", Limits(at_most=22)), shape="unlipped", case="EOF"),),
        ),
    ),
)
def ec3_cold_crippling(
    hw: Array,
    t: Array,
    r: Array,
    ss: Array,
    fy: Array,
    E: Array,
    mm: Array,
    case: str,
    shape: str,
    phi: Array,
    beta_V: Array,
    overhang: Array | None,
    gamma_M1: Array,
) -> Working:
    web = crippling.LoadedWeb(hw, t, r, ss, fy, E, mm, phi)
    if shape in ("unlipped", "lipped"):
        return crippling.free_web(web, case, shape == "lipped", gamma_M1)
    if shape in ("restrained", "back-to-back"):
        return crippling.held_web(web, case, gamma_M1)
    if case.startswith("E"):
        require_given("the end of a hat or sheeting needs at least 40 mm", overhang=overhang)
        assert overhang is not None
        crippling.require_overhang(overhang, mm)
    return crippling.one_of_several(web, case, shape == "sheeting", beta_V, gamma_M1)


@declare(
    _CATEGORY,
    "Utilisation of a cold-formed section in bending with shear, to EN 1993-1-3:2006: at most 1 "
    "to pass. It covers each action alone too.",
    _M,
    Force("V", "Design shear force at the same place", ANY),
    _M_RD,
    Force("V_Rd", "Design shear resistance of all the webs"),
    Number(
        "flange_share",
        "M_f,Rd/M_pl,Rd: the effective flanges' part of the plastic resistance; 0 is safe",
        _SHARE,
        default=0,
    ),
    Number("N_ratio", "Any axial force over its design resistance", NOT_NEGATIVE, default=0),
    notes=("Shear adds nothing up to half its resistance. The result is not linear in the load.",),
    example=Example((6, 30, 10, 40), 0.85, "0.6 + (2 × 0.75 − 1)², in any units"),
    source=f"{CODE}, 6.1.10",
    evidence=(read("an open implementation", "EN 1993-1-3:2006, eq. 6.27"),),
)
def ec3_cold_bending_shear(
    M: Array, V: Array, M_Rd: Array, V_Rd: Array, flange_share: Array, N_ratio: Array
) -> Working:
    return webs.bending_and_shear(M, V, M_Rd, V_Rd, flange_share, N_ratio)


@declare(
    _CATEGORY,
    "Utilisation of a cold-formed section in bending with a local load or reaction, to "
    "EN 1993-1-3:2006: at most 1 to pass. It covers each action alone too.",
    _M,
    Force("F", "Design load or reaction that presses on the flange", NOT_NEGATIVE),
    _M_RD,
    Force("F_Rd", "Design resistance of all the webs to that force"),
    notes=("It is the greatest of M/M_Rd, F/F_Rd, and their sum over 1.25.",),
    example=Example((8, 14, 10, 20), 1.2, "(0.8 + 0.7)/1.25, in any units"),
    source=f"{CODE}, 6.1.11",
    evidence=(
        unchecked(
            "an open implementation has the sum; its limit is recalled",
            "EN 1993-1-3:2006, eq. 6.28: bending with web crippling",
        ).only(lambda case: case["F"], "a force"),
    ),
)
def ec3_cold_bending_crippling(M: Array, F: Array, M_Rd: Array, F_Rd: Array) -> Working:
    return webs.bending_and_force(M, F, M_Rd, F_Rd)

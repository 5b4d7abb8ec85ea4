"""EN 1993-1-3:2006: cold-formed columns and beams, from their effective sections."""

from dataclasses import replace
from itertools import pairwise

from xlthinwall.cells.arguments import (
    ANY,
    MODULUS,
    NOT_NEGATIVE,
    POISSON,
    YIELD,
    Force,
    Length,
    Limits,
    Moment,
    Number,
    Option,
    output,
    require_given,
)
from xlthinwall.cells.cases import Case
from xlthinwall.cells.evidence import checked, own, unchecked
from xlthinwall.cells.function import Example, declare
from xlthinwall.cells.values import Value
from xlthinwall.engine.codes.aisi_s100_16.built_up import Lengths
from xlthinwall.engine.codes.en1993_1_3 import members
from xlthinwall.engine.codes.en1993_1_3.clauses import CODE
from xlthinwall.engine.codes.en1993_1_3.reduced_section import is_plain
from xlthinwall.engine.sections.classical import ACTIONS
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.holes import Holes
from xlthinwall.engine.sections.restraints import Springs
from xlthinwall.engine.working import Array, Working
from xlthinwall.functions.sections.buckling import ACTION, CHANNEL, SECTION
from xlthinwall.functions.sections.lengths import CB, LENGTH, LT, LY, three
from xlthinwall.functions.sections.tables import HOLES, SPRINGS

_CATEGORY = "Eurocode 3"

# For SECTION_EFFECTIVE's help, under its method `en1993-1-3`.
NOTES = (
    "`en1993-1-3` includes distortional buckling: notional flat widths (5.1), effective widths "
    "(5.5.2) and the stiffeners' reduced thickness (5.5.3), with χ_d iterated. Give the core "
    "thickness. A section outside 5.2 or Table 5.1 is an error, and a compressed lip under 0.2 of "
    "its flange is ignored. The web beside a hole counts as two outstands. A symmetric section "
    "keeps its axis of bending.",
)
_FOLDS = (65, 20), (65, 0), (0, 0), (0, 85), (12, 100), (0, 115), (0, 200), (65, 200), (65, 180)
_SIGMA: Value = [[*one, *other, 1.5] for one, other in pairwise(_FOLDS)]  # a rib in the web
_EFFECTIVE = (
    checked(
        "examples SX022 and SX023, an ECCS example and metku", f"{CODE}, 5.1, 5.5.2 and 5.5.3.2"
    ),
    unchecked(
        "recalled", f"{CODE}, 5.2 and Table 5.1: the limits on a section's proportions"
    ).shown(
        "On outside dimensions, b/t is at most 50 for a compressed outstand and 60 for a "
        "compressed flange with a lip. For any other flange or web it is at most 500·sin φ, with "
        "φ taken as at least 45°.",
        "A compressed lip is at most 0.6 of its flange, and is folded by 45° to 135°. Below 0.2 "
        "of its flange it is ignored. A bend's inside radius is at most 0.04·t·E/f_y. A section "
        "beyond a limit is refused.",
    ),
    unchecked(
        "our own safe reading, held against the strip solver",
        f"{CODE}, 5.5.3.3: intermediate stiffeners, and shapes with other folds",
    )
    .only(lambda case: not is_plain(case["section"]))
    .shown(
        "All the folds within one flange or web count as a single stiffener, with the effective "
        "parts of the plates beside them. Its spring is K = 3·b·D/(b_1·b_2)², with D = "
        "E·t³/(12·(1 − ν²)), b the developed width, and b_1 and b_2 its parts on each side of the "
        "stiffener's centroid.",
        "Its critical stress is 2·√(K·E·I_s)/A_s, and no more than the strip solver finds for "
        "folds that move. Eq. 5.12 gives χ_d. Where the stress beside a fold exceeds χ_d·f_y, the "
        "thickness there is reduced in that ratio. Folds that the code has no rule for take the "
        "strip solver's stress alone.",
        section=_SIGMA,
    ),
    own(
        "the code has no rule, so the web on each side of a hole counts as an outstand",
        "The effective section through a web hole",
    ).only(lambda case: case["holes"], "holes"),
)
EVIDENCE = tuple(replace(each, when={"method": ("en1993-1-3",)}) for each in _EFFECTIVE)
_MEMBER = (
    *_EFFECTIVE,
    checked("Perry's closed form", "EN 1993-1-1:2005, eq. 6.49"),
    unchecked(
        "recalled",
        f"{CODE}, 6.2.2 to 6.2.4 and Table 6.3: the choice of buckling curve",
        result="resistance buckling chi",
    ).shown(
        "A column takes the curve that is asked for, and by default c. A beam takes curve b.",
        result="buckling",
    ),
)

_BRACING = (LY, LT, replace(CB, help="Moment gradient factor, C1; a column ignores it"))
_FACTORS: tuple[Option | Number, ...] = (
    Option(
        "curve",
        "A column's curve: b for a lipped channel or a pair, c for any section",
        tuple(members.CURVES),
    ),
    *(
        Number(name, f"Partial factor for {what}", Limits(at_least=1, at_most=2), default=1)
        for name, what in (("gamma_M0", "the cross-section"), ("gamma_M1", "buckling"))
    ),
)
_RESULTS = {name: name for name in ("resistance", "section", "buckling", "critical", "chi")}


def _has_force(case: Case) -> bool:
    return bool(case["N_Ed"])


@declare(
    _CATEGORY,
    "Design resistance of a cold-formed column or beam to EN 1993-1-3:2006, with local, "
    "distortional and member buckling; or the shift of its centroid.",
    SECTION,
    MODULUS,
    YIELD,
    LENGTH,
    ACTION,
    output(_RESULTS | {"ex": "ex", "ey": "ey"}),
    POISSON,
    *_BRACING,
    SPRINGS,
    HOLES,
    *_FACTORS,
    notes=(
        "`section` is N_c,Rd or M_c,Rd, and `buckling` N_b,Rd or M_b,Rd. A beam's `resistance` is "
        "the lower. A column's is the greatest force at the gross centroid, **with the moment from "
        "the shift of the centroid**, by eqs. 6.25 and 6.36. `ex` and `ey` are that shift along x "
        "and y, for `P` only. With other moments too, give `section` and `buckling` to "
        "`EC3_COMPRESSION_BENDING` and `EC3_BEAM_COLUMN`.",
        "The effective section is `SECTION_EFFECTIVE`'s by `en1993-1-3`, at the basic yield "
        "strength: no cold work or plastic reserve counts. Give the core thickness.",
        "`critical` is the least flexural, torsional, torsional-flexural or lateral-torsional "
        "load, as in `DSM_SECTION`, with the load at the shear centre. `springs` raise only that. "
        "A beam always takes curve b. Where the moment reverses, check the opposite action too.",
        "The code's spring model overrates the lips of a deep, slender web in compression: "
        "compare `DSM_SECTION`.",
    ),
    example=Example(
        (CHANNEL, 210000, 350, 3000, "P", "section"), 95.6e3, "A lipped channel's N_c,Rd, in N"
    ),
    source=f"{CODE}, 5.5, 6.1.3, 6.1.4.1 and 6.2",
    evidence=(
        *_MEMBER,
        unchecked(
            "recalled",
            f"{CODE}, eqs. 6.25 and 6.36: a column's moment from the shift of its centroid",
            action="P",
            result="resistance",
        ),
    ),
)
def ec3_section(
    section: Section,
    E: Array,
    fy: Array,
    length: Array,
    action: str,
    nu: Array,
    Ly: Array | None,
    Lt: Array | None,
    Cb: Array,
    springs: Springs | None,
    holes: Holes | None,
    curve: str,
    gamma_M0: Array,
    gamma_M1: Array,
) -> Working:
    at = three(length, Ly, Lt)
    return members.member(
        section, E, fy, at, ACTIONS[action], nu, Cb, springs, holes, curve, (gamma_M0, gamma_M1)
    )


@declare(
    _CATEGORY,
    "Design resistance of a column or beam of two channels fastened back to back, to "
    "EN 1993-1-3:2006.",
    replace(SECTION, help="One of the two channels, such as SECTION_LIPPED_C(...), web along y"),
    Length("spacing", "Distance between the fasteners, along the member"),
    MODULUS,
    YIELD,
    LENGTH,
    Option("action", "Mx compresses the +y side", ("P", "Mx", "-Mx")),
    output(_RESULTS),
    POISSON,
    *_BRACING,
    replace(HOLES, help="The holes in each channel, symmetric about its mid-depth"),
    *_FACTORS,
    notes=(
        "The results are those of `EC3_SECTION`, for the pair. Each channel has the effective "
        "section that it would have alone, and the centroid does not shift.",
        "The code has no rule for slip between the channels, so `critical` is the global load of "
        "`SECTION_BUILT_UP_BUCKLING`. The ends must be joined so that they cannot slip, and the "
        "fasteners are not checked.",
    ),
    example=Example(
        (CHANNEL, 300, 210000, 350, 3000, "P", "section"), 191e3, "Two lipped channels, in N"
    ),
    source=f"{CODE}, 5.5, 6.1.3, 6.1.4.1 and 6.2",
    evidence=(
        *_MEMBER,
        own(
            "the code has no rule, so we take that of AISI S100-16, I1.2",
            "Slip between two channels in overall buckling",
            result="resistance buckling critical chi",
        ),
    ),
)
def ec3_back_to_back(
    section: Section,
    spacing: Array,
    E: Array,
    fy: Array,
    length: Array,
    action: str,
    nu: Array,
    Ly: Array | None,
    Lt: Array | None,
    Cb: Array,
    holes: Holes | None,
    curve: str,
    gamma_M0: Array,
    gamma_M1: Array,
) -> Working:
    at = Lengths(*three(length, Ly, Lt), spacing)
    return members.back_to_back(
        section, E, fy, at, ACTIONS[action], nu, Cb, holes, curve, (gamma_M0, gamma_M1)
    )


def _about(axis: str, kind: str, optional: bool = False) -> tuple[Number, Number]:
    return (
        Moment(f"M{axis}", f"Design moment about {axis}, of either sign", ANY, optional=optional),
        Moment(f"M{axis}_Rd", f"EC3_SECTION's {kind} result about {axis}", optional=optional),
    )


def _compressed(kind: str) -> tuple[Number, ...]:
    return (
        Force("N_Ed", "Design compression, at the gross centroid", NOT_NEGATIVE),
        Force("N_Rd", f"EC3_SECTION's {kind} result for P"),
        *_about("x", kind),
        *_about("y", kind),
        Length("ex", "Shift of the centroid along x, which adds N_Ed·ex to My", ANY),
        Length("ey", "Shift of the centroid along y, which adds N_Ed·ey to Mx", ANY),
    )


_SENSES = (
    "A shift's moment is always added, whatever the signs. Give each axis the resistance for the "
    "sense in which it bends; where a moment and the shift's oppose each other, the lower of the "
    "two. A positive `ex` bends as `-My`, and a positive `ey` as `-Mx`."
)


@declare(
    _CATEGORY,
    "Utilisation of a cold-formed cross-section in tension with bending, to EN 1993-1-3:2006. "
    "It passes up to 1.",
    Force("N_Ed", "Design tension, as a positive number", NOT_NEGATIVE),
    Force("N_Rd", "Design resistance in tension"),
    *_about("x", "section"),
    *_about("y", "section", optional=True),
    notes=(
        "`EC3_SECTION`'s resistance is that of the face which yields first, so this covers "
        "eq. 6.24 too. Check lateral-torsional buckling under the moment alone.",
    ),
    example=Example((20e3, 100e3, 3e6, 6e6), 0.7, "0.2 + 0.5"),
    source=f"{CODE}, 6.1.8",
    evidence=(
        unchecked(
            "recalled; it is the sum of the elastic stresses",
            f"{CODE}, eq. 6.23: tension with bending",
        ).only(_has_force, "an axial force"),
    ),
)
def ec3_tension_bending(
    N_Ed: Array, N_Rd: Array, Mx: Array, Mx_Rd: Array, My: Array | None, My_Rd: Array | None
) -> Working:
    if My is None:
        return members.interaction(N_Ed, N_Rd, (Mx, Mx_Rd, None), None)
    require_given("My is given", My_Rd=My_Rd)
    assert My_Rd is not None
    return members.interaction(N_Ed, N_Rd, (Mx, Mx_Rd, None), (My, My_Rd, None))


@declare(
    _CATEGORY,
    "Utilisation of a cold-formed cross-section in compression with bending and the shift of its "
    "centroid, to EN 1993-1-3:2006. It passes up to 1.",
    *_compressed("section"),
    notes=(
        _SENSES,
        "`EC3_SECTION`'s resistance is that of the face which yields first, so this covers "
        "eq. 6.26 too. A member needs `EC3_BEAM_COLUMN` as well.",
    ),
    example=Example((20e3, 100e3, 3e6, 6e6, 0, 2e6, 5, 0), 0.75, "0.2 + 0.5 + 0.05"),
    source=f"{CODE}, 6.1.9",
    evidence=(
        unchecked(
            "recalled; it is the sum of the elastic stresses",
            f"{CODE}, eq. 6.25: compression with bending of a cross-section",
        ).only(_has_force, "an axial force"),
    ),
)
def ec3_compression_bending(
    N_Ed: Array, N_Rd: Array, Mx: Array, Mx_Rd: Array, My: Array, My_Rd: Array, ex: Array, ey: Array
) -> Working:
    return members.interaction(N_Ed, N_Rd, (Mx, Mx_Rd, ey), (My, My_Rd, ex))


@declare(
    _CATEGORY,
    "The interaction of compression and bending in a cold-formed member that may buckle, to "
    "EN 1993-1-3:2006. It passes up to 1.",
    *_compressed("buckling"),
    notes=(
        "It is the sum of each ratio to the power 0.8, so it is not in proportion to the load. The "
        "code has one moment; the second is added in the same way. Give the member's greatest "
        "first-order moments: the power allows for its own bowing. A frame's sway is not included.",
        _SENSES,
    ),
    example=Example((20e3, 100e3, 3e6, 6e6, 0, 2e6, 5, 0), 0.9413, "0.2, 0.5 and 0.05, each ^0.8"),
    source=f"{CODE}, 6.2.5(2)",
    evidence=(
        unchecked(
            "recalled, and held against a second-order elastic column",
            f"{CODE}, eq. 6.36: compression with bending of a member",
        ),
    ),
)
def ec3_beam_column(
    N_Ed: Array, N_Rd: Array, Mx: Array, Mx_Rd: Array, My: Array, My_Rd: Array, ex: Array, ey: Array
) -> Working:
    return members.interaction(N_Ed, N_Rd, (Mx, Mx_Rd, ey), (My, My_Rd, ex), is_member=True)

"""Whole members: any ends, and two channels fastened together."""

from dataclasses import replace

from xlthinwall.cells.arguments import (
    MODULUS,
    POISSON,
    YIELD,
    Force,
    Length,
    Number,
    Option,
    output,
    require_given,
)
from xlthinwall.cells.evidence import checked, own, read
from xlthinwall.cells.function import Example, declare
from xlthinwall.engine.codes.aisi_s100_16 import built_up as aisi
from xlthinwall.engine.codes.aisi_s100_16.formulas import CODE
from xlthinwall.engine.sections import built_up, member
from xlthinwall.engine.sections.classical import ACTIONS
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.holes import Holes
from xlthinwall.engine.sections.restraints import Springs
from xlthinwall.engine.working import Array, Working
from xlthinwall.engine.working.dimension import Dimension
from xlthinwall.functions.sections.buckling import ACTION, CHANNEL, SECTION
from xlthinwall.functions.sections.lengths import CB, three
from xlthinwall.functions.sections.tables import HOLES, SPRINGS

_CATEGORY, _DSM = "Sections", "Direct Strength"

_PAIR = (
    replace(SECTION, help="One of the two channels, such as SECTION_LIPPED_C(...), web along y"),
    Option("arrangement", "Webs together, or toes together", built_up.ARRANGEMENTS, required=True),
)
_SPACING = Length("spacing", "Distance between the fasteners, along the member")
_ACTION = Option("action", "Mx compresses the +y side", ("P", "Mx", "-Mx"))
_LY = Length("Ly", "Effective length for bending about y; length if blank", optional=True)
_BRACING = (
    _LY,
    Length("Lt", "Effective length for twist; length if blank", optional=True),
    replace(CB, help="Moment gradient factor; unused for P"),
)
_HOLES = replace(
    HOLES,
    help="The holes in each channel, symmetric about its mid-depth: rows of x, y, width, length "
    "and spacing, as for DSM_SECTION",
)
_GLOBAL = (
    checked("closed forms, and CalculiX shells with discrete fasteners"),
    read(
        "NSR-10, F.4.4.1.2, which restates an earlier edition",
        f"{CODE}, I1.2: modified slenderness",
    ),
    own(
        "our own reading of Appendix 2, held only to bounds",
        "Overall buckling of a pair with holes",
    ).only(lambda case: case["holes"] and case.get("mode") in (None, "global"), "holes"),
)
_LIMITS = read(
    "NSR-10, F.4.4.1, which restates an earlier edition",
    f"{CODE}, I1.1 and I1.2: limits on spacing",
)


@declare(
    _CATEGORY,
    "The lowest elastic critical force or moment of a whole member, in any mode, with pinned, "
    "clamped, guided or free ends. Not limited by yield; no safety factor.",
    SECTION,
    MODULUS,
    Length("length", "Length of the member"),
    Option("ends", "S is pinned, C clamped, F free and G guided", member.ENDS, required=True),
    ACTION,
    SPRINGS,
    POISSON,
    notes=(
        "For a load to design with, prefer `SECTION_BUCKLING`. Use this function to see what "
        "clamped, guided or free ends do to the lowest mode.",
        "The result is within 0.5 % of the converged one, or else `#NUM!`. The stress is the same "
        "all along the member. `S` holds the section in its plane and lets it warp. `C` also holds "
        "its warping and the walls' slopes. `G` holds only those, so the end may sway, twist and "
        "distort.",
        "The lowest mode of a slender section is often local, and a free end buckles locally well "
        "below the signature curve's minimum. Do not use the result as a global load in "
        "`DSM_COLUMN` or `DSM_BEAM`.",
    ),
    example=Example((CHANNEL, 210000, 12000, "C-C"), 19.5e3, "A clamped 12 m column, in N"),
    evidence=(checked("cufsm-rs-py, Euler's loads and clamped plates"),),
)
def section_member(
    section: Section,
    E: Array,
    length: Array,
    ends: str,
    action: str,
    springs: Springs | None,
    nu: Array,
) -> Working:
    return member.lowest(section, E, length, ends, ACTIONS[action], springs, nu)


@declare(
    _CATEGORY,
    "A gross property of two like channels, fastened back to back or toe to toe as a box.",
    *_PAIR,
    output(
        {
            **{"A": "area", "Ixx": "Ix", "Iyy": "Iy"},
            **{name: name for name in ("rx", "ry", "r0", "ri", "Wx", "Wy")},
            **{"J": "torsion", "Cw": "warping"},
        },
        "name",
        True,
    ),
    notes=(
        "The channels touch. `Iyy`, `ry`, `Wy` and `Cw` suppose that they do not slip. `ri` is "
        "the least radius of gyration of one channel. Fasteners at intervals do not close a cell, "
        "so `J` is that of two open channels, and so is a box's `Cw`.",
    ),
    example=Example((CHANNEL, "back-to-back", "A"), 1110, "Two lipped channels, in mm²"),
    evidence=(checked("closed forms"),),
)
def section_built_up(section: Section, arrangement: str) -> Working:
    return built_up.pair(section, arrangement)


def _lengths(spacing: Array, length: Array, Ly: Array | None, Lt: Array | None) -> aisi.Lengths:
    return aisi.Lengths(*three(length, Ly, Lt), spacing)


@declare(
    _CATEGORY,
    "Elastic critical force or moment of two channels fastened together, in their local, "
    "distortional or global mode. Not limited by yield; no safety factor.",
    *_PAIR,
    _SPACING,
    MODULUS,
    Option("mode", "Which mode", ("local", "distortional", "global"), required=True),
    _ACTION,
    Length("length", "Effective length for bending about x; needed for global", optional=True),
    POISSON,
    *_BRACING,
    _HOLES,
    notes=(
        "The channels buckle locally and distortionally on their own, so those loads are twice "
        "`SECTION_BUCKLING` of one, at any spacing.",
        "`global` takes the modified slenderness about y, for beams too, and lowers the warping "
        "constant in the same way. It is at most the load at which a channel buckles between "
        "fasteners. The member's ends must be joined so that they cannot slip. The code's limits "
        "on spacing are not applied here: see `AISI_BUILT_UP_SPACING`.",
    ),
    example=Example((CHANNEL, "box", 300, 210000, "local"), 67.1e3, "Two lipped channels, in N"),
    source=f"{CODE}, I1.2",
    evidence=_GLOBAL,
)
def section_built_up_buckling(
    section: Section,
    arrangement: str,
    spacing: Array,
    E: Array,
    mode: str,
    action: str,
    length: Array,
    nu: Array,
    Ly: Array | None,
    Lt: Array | None,
    Cb: Array,
    holes: Holes | None,
) -> Working:
    if mode != "global":
        return aisi.parts_load(section, E, mode, ACTIONS[action], nu, holes)
    require_given("global buckling depends on it", length=length)
    at = _lengths(spacing, length, Ly, Lt)
    pair = built_up.pair(section, arrangement)
    return aisi.overall(section, pair, arrangement, E, at, ACTIONS[action], nu, Cb, holes)


@declare(
    _DSM,
    "Nominal strength of a column or beam of two channels fastened together, or the mode that "
    "governs it, by the Direct Strength Method of AISI S100-16.",
    *_PAIR,
    _SPACING,
    MODULUS,
    YIELD,
    Length("length", "A column's effective length for bending about x, or a beam's span"),
    _ACTION,
    output(
        {
            "strength": "strength",
            "mode": "mode",
            "global": "overall",
            "local": "local",
            "distortional": "distortional",
        }
    ),
    POISSON,
    *_BRACING,
    _HOLES,
    notes=(
        "It joins `SECTION_BUILT_UP_BUCKLING` to `DSM_COLUMN` or `DSM_BEAM`. It is a nominal "
        "strength: apply φ or Ω yourself. A spacing above `AISI_BUILT_UP_SPACING`'s limit for "
        "these lengths gives `#NUM!`.",
        "The fasteners' own strength is not checked. A column's ends must be joined against slip, "
        "and each of its intermediate fasteners must carry 2.5 % of its strength. A beam's "
        "fasteners carry tension: give `AISI_BUILT_UP_SPACING` their strength.",
    ),
    example=Example((CHANNEL, "back-to-back", 300, 210000, 350, 3000), 117e3, "A 3 m column, in N"),
    source=f"{CODE}, I1.1, I1.2, and chapters E and F",
    evidence=(
        *_GLOBAL,
        _LIMITS,
        checked(
            "Example II-1C of the AISI Manual, and NSR-10, F.4.3.3.1.2.1",
            "AISI S100-16, F2.1",
            action="Mx -Mx",
        ),
    ),
)
def dsm_built_up(
    section: Section,
    arrangement: str,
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
) -> Working:
    at = _lengths(spacing, length, Ly, Lt)
    return aisi.strength(section, arrangement, E, fy, at, ACTIONS[action], nu, Cb, holes)


@declare(
    _DSM,
    "The greatest spacing of the fasteners that join two channels into a column or a beam, to "
    "AISI S100-16.",
    *_PAIR,
    Length("length", "A column's effective length for bending about x, or a beam's span"),
    _ACTION,
    _LY,
    Force("Ts", "Available strength of one fastener in tension, for a beam", optional=True),
    Length("g", "Distance between the top and bottom rows of fasteners", optional=True),
    Number(
        "q",
        "Design load on the beam per length",
        optional=True,
        dimension=Dimension(force=1, length=-1),
    ),
    notes=(
        "In a column, a channel's slenderness between fasteners is at most half the greater of "
        "the pair's two unmodified slendernesses. In a beam, the spacing is at most a sixth of the "
        "span; with `Ts`, `g` and `q`, the fasteners must also keep each channel from twisting.",
        "For a uniform load, `q` is three times its intensity. For a point load or a reaction, it "
        "is the force over its bearing length. The code's rule for beams is for channels back to "
        "back. A box gets the same, which supposes that each channel is loaded through its web.",
    ),
    example=Example((CHANNEL, "back-to-back", 4200, "Mx"), 700, "A 4.2 m joist, in mm"),
    source=f"{CODE}, I1.1 and I1.2",
    evidence=(_LIMITS,),
)
def aisi_built_up_spacing(
    section: Section,
    arrangement: str,
    length: Array,
    action: str,
    Ly: Array | None,
    Ts: Array,
    g: Array,
    q: Array,
) -> Working:
    pair = built_up.pair(section, arrangement)
    if action == "P":
        return aisi.column_spacing(pair, length, length if Ly is None else Ly)
    if all(each is None for each in (Ts, g, q)):
        return aisi.beam_spacing(pair, length, None)
    require_given("the fasteners' tension depends on all of Ts, g and q", Ts=Ts, g=g, q=q)
    return aisi.beam_spacing(pair, length, (Ts, g, q))

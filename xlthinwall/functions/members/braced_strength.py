"""Diaphragm-braced members: girts, the inelastic range, imperfections and the rigidity needed."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from xlthinwall.cells.arguments import (
    ANY,
    KAPPA,
    NOT_NEGATIVE,
    YIELD,
    Argument,
    ByOption,
    Length,
    Limits,
    Moment,
    Number,
    Option,
    Stress,
    output,
    require_given,
)
from xlthinwall.cells.evidence import checked, own, read
from xlthinwall.cells.function import Example, declare
from xlthinwall.engine.members import braced_strength
from xlthinwall.engine.members.braced_buckling import END_FACTOR
from xlthinwall.engine.members.braced_strength import Member
from xlthinwall.engine.plates.elastic import require_below_modulus
from xlthinwall.engine.working import Array, UnsolvableError, Working, require, step
from xlthinwall.engine.working.dimension import FORCE, MOMENT
from xlthinwall.engine.working.hooks import alternative, named
from xlthinwall.functions.members.braced_buckling import (
    CATEGORY,
    ENDS,
    MEMBER,
    PAPER,
    SECTION,
    TORSION,
)

_GIRTS = Number(
    "girts", "Number of equally spaced girts between the ends", Limits(at_least=1, at_most=50)
)
_RESTRAINT = Moment(
    "m", "Moment with which one girt resists a twist of 1 radian", NOT_NEGATIVE, default=0
)
_KIND = Option("member", "Under axial load, or in uniform bending", ("column", "beam"))
_Load = partial(Number, dimension=ByOption(_KIND, (FORCE, MOMENT)))
_BRACING: tuple[Argument, ...] = (
    _KIND,
    ENDS,
    Length(
        "ecc",
        "As in DIAPHRAGM_PCR or DIAPHRAGM_MCR; omit for a column braced on both flanges",
        ANY,
        optional=True,
    ),
    *(replace(each, help=f"{each.help}; needed with ecc", optional=True) for each in TORSION),
    *(replace(each, help=f"{each.help}; for a column with ecc", optional=True) for each in SECTION),
)
_WITH_GIRTS = (
    *_BRACING,
    replace(_GIRTS, help=f"{_GIRTS.help}; omit for none", optional=True),
    _RESTRAINT,
)
_YIELD_LOAD = _Load("yield_load", "A·fy for a column, or the moment at first yield for a beam")
_IMPERFECTIONS = (
    Length("u0", "Greatest initial sway, in the shape of the buckle", ANY),
    Number("twist0", "Greatest initial twist, in radians", ANY),
)
_COLUMN = (210000, 1.424e6, 6000, 300000)


def _member(
    E: Array,
    Iy: Array,
    L: Array,
    Q: Array,
    member: str = "column",
    ends: str = "hinged",
    **more: Any,
) -> Member:
    braced = Member(E * Iy, L, Q, END_FACTOR[ends], member == "beam")
    alternative(is_second=braced.is_beam)
    ecc, girts = more["ecc"], more.get("girts")
    if ecc is None and girts is None and not braced.is_beam:
        return braced
    needed = ("ecc", "G", "J", "Cw") + (() if braced.is_beam else ("A", "Ix"))
    require_given(
        f"this {member} needs {', '.join(needed)}", **{name: more[name] for name in needed}
    )
    polar = 0 if braced.is_beam else (more["Ix"] + Iy) / more["A"]
    named(polar, "I/A", "Polar radius of gyration, squared")
    braced = replace(braced, ecc=ecc, GJ=more["G"] * more["J"], ECw=E * more["Cw"], polar=polar)
    if more.get("flanges") == "both":
        if braced.is_beam or girts is not None:
            raise UnsolvableError("flanges is both; that is for a column without girts only")
        return replace(braced, ecc=0 * ecc, pair=ecc)
    if girts is None:
        return braced
    if braced.is_beam or ends != "hinged":
        raise UnsolvableError("girts is given; it is for a column with hinged ends only")
    require(girts == np.round(girts), "girts is {n}; it must be a whole number", n=girts)
    return replace(braced, girts=girts, m=more["m"])


@dataclass(frozen=True)
class _Rigidity(Working):
    area: Array = step("A_d", "Section of the diaphragm that serves one member")
    Q: Array = step("Q", f"{PAPER}, eq. 1")


@declare(
    CATEGORY,
    "Shear rigidity Q of the diaphragm that braces one member, from a tested shear modulus.",
    Length("width", "Width of diaphragm that serves one member"),
    Length("t", "Thickness of the sheet"),
    Stress("G_eff", "Effective shear modulus of the sheet with its fasteners, from a test"),
    notes=("Slip and distortion leave G_eff far below the metal's own modulus.",),
    example=Example((1200, 0.5, 500), 300000, "In N"),
    source=f"{PAPER}, eq. 1",
    evidence=(read("the paper's equation"),),
)
def diaphragm_q(width: Array, t: Array, G_eff: Array) -> Working:
    return _Rigidity(width * t, width * t * G_eff)


@declare(
    CATEGORY,
    "Elastic critical load of a hinged I-column braced by girts, which a diaphragm braces in turn. "
    "Check the strong axis and yield separately. No safety factor.",
    *MEMBER,
    _GIRTS,
    Length("ecc", "Distance from the column's centroid to the diaphragm", ANY),
    *TORSION,
    *SECTION,
    _RESTRAINT,
    notes=(
        "The paper prints no equations for this. Ours are exact for its energy, with "
        "Q/(2l)·(Δ(u + ecc·β))² for each bay of length l and m·β²/2 for each girt. The ends are "
        "held against sway and twist. The load is at most that of one bay.",
        "**Where only the diaphragm holds the column's top**, it also sways as a whole at a load "
        "of Q. Take the lower of the two.",
    ),
    example=Example(
        (210000, 1.424e6, 6000, 3e6, 2, 150, 81000, 69800, 12.99e9, 2850, 19.43e6, 1e9),
        737.9e3,
        "Stiff girts: Euler's load of a 2 m bay, in N",
    ),
    source=f"{PAPER}, eq. 8 and Figs. 4 to 6",
    evidence=(
        checked(
            "Winter's spring, and the paper's load for GT-2; its GT-1 and GT-3 are missed on the "
            "safe side"
        ),
    ),
)
def diaphragm_girt_pcr(**arguments: Any) -> Working:
    return braced_strength.girt_load(_member(**arguments))


@declare(
    CATEGORY,
    "Critical load or moment of a straight, diaphragm-braced member in the inelastic range, by "
    "reduced moduli. Check a column's strong axis separately. No safety factor.",
    *MEMBER,
    _YIELD_LOAD,
    KAPPA,
    *_WITH_GIRTS,
    notes=(
        "Above σ_P = kappa·fy, E and G fall in the same ratio, and Q keeps its value. The paper "
        "asks for a suitable reduced modulus, and this one is Bleich's. Below σ_P the result is "
        "the elastic one, and it is never above `yield_load`.",
    ),
    example=Example((*_COLUMN, 1012e3), 381984, "Still elastic, in N"),
    source=f"{PAPER}, eqs. 5, 10 and 11",
    evidence=(
        own(
            "our own reading, since the paper omits its reduced moduli",
            "Inelastic buckling of a member that a diaphragm braces",
        ),
    ),
)
def diaphragm_inelastic(yield_load: Array, kappa: Array, **arguments: Any) -> Working:
    return braced_strength.inelastic(_member(**arguments), yield_load, kappa)


@declare(
    CATEGORY,
    "The least diaphragm rigidity Q with which a straight member reaches a given load or moment "
    "before elastic buckling; with girts and no load, the Q for full bracing.",
    *MEMBER[:3],
    _Load(
        "load",
        "Force or moment to reach, such as the strong axis's or the yield load",
        optional=True,
    ),
    *_WITH_GIRTS,
    notes=(
        "A column with girts is fully braced when it buckles between them. A member that would "
        "twist about the diaphragm at a lower load, however rigid that is, gives `#NUM!`. An "
        "imperfect member needs more than this Q: see `DIAPHRAGM_FAILURE`.",
    ),
    example=Example((*_COLUMN[:3], 500e3), 418016, "To reach 500 kN, in N"),
    source=f"{PAPER}, eqs. 5, 10 and 11",
    evidence=(checked("the inverse of the critical loads, which meet beam elements"),),
)
def diaphragm_q_required(load: Array | None, **arguments: Any) -> Working:
    if arguments["girts"] is None:
        require_given("without girts there is no bay whose load could be taken", load=load)
    return braced_strength.required_rigidity(_member(Q=0 * arguments["L"], **arguments), load)


@declare(
    CATEGORY,
    "Additional sway or twist of an imperfect diaphragm-braced column or beam under load, or the "
    "diaphragm's shear strain. Elastic, by small-deflection theory.",
    *MEMBER,
    _Load("load", "Axial force, or bending moment", NOT_NEGATIVE),
    *_IMPERFECTIONS,
    output({"sway": "sway", "twist": "twist", "shear-strain": "shear_strain"}),
    *_BRACING,
    notes=(
        "The diaphragm moves by sway + ecc·twist, which fixes the sign of the twist. A column "
        "braced on both flanges does not twist. `load` must be below the buckling load.",
    ),
    example=Example((*_COLUMN, 150e3, 6, 0), 3.88, "A column 6 mm out of straight, in mm"),
    source=f"{PAPER}, eqs. 6, 7, 9 and 11",
    evidence=(read("the paper's equations, derived twice"),),
)
def diaphragm_deflection(load: Array, u0: Array, twist0: Array, **arguments: Any) -> Working:
    return braced_strength.deflection(_member(**arguments), load, u0, twist0)


@declare(
    CATEGORY,
    "Failure load or moment of an imperfect diaphragm-braced member: yield at a flange's tip, or "
    "the diaphragm's shear strain. An estimate of strength with no safety factor.",
    *MEMBER,
    _YIELD_LOAD,
    YIELD,
    Length("b", "Width of the flanges"),
    Length("h", "Distance between the flanges' centres"),
    *_IMPERFECTIONS,
    Number("strain_limit", "Shear strain at which the diaphragm fails"),
    output({"load": "load", "member": "member", "diaphragm": "diaphragm"}),
    KAPPA,
    *_WITH_GIRTS,
    Option(
        "flanges", "With ecc: a column's Q is on one flange, or shared by both", ("one", "both")
    ),
    notes=(
        "The member fails when load/`DIAPHRAGM_INELASTIC` + f_b/fy = 1, where f_b is the stress "
        "from the added elastic sway and twist at a flange's tip. The paper gives this for "
        "columns; we use it for beams too. Each imperfection is taken the worse way.",
        "With `girts`, the imperfections take the worst count of half-waves, from one in all to "
        "one in each bay, at their full size; the wave's crest is taken to fall at the worst "
        "place in a bay. Without `ecc` a column does not twist: give `ecc` and `both` to count "
        "the twist of one that is braced on both flanges.",
    ),
    example=Example((*_COLUMN, 1012e3, 355, 100, 191.5, 6, 0, 0.005, "diaphragm"), 234.6e3, "In N"),
    source=f"{PAPER}, eq. 12",
    evidence=(
        read("the paper's equation", member="column"),
        own(
            "the paper gives its eq. 12 for columns only",
            "Failure of a crooked beam that a diaphragm braces",
            member="beam",
        ),
    ),
)
def diaphragm_failure(
    yield_load: Array,
    fy: Array,
    b: Array,
    h: Array,
    u0: Array,
    twist0: Array,
    strain_limit: Array,
    kappa: Array,
    **arguments: Any,
) -> Working:
    require_below_modulus(fy, arguments["E"], "fy")
    member = _member(**arguments)
    buckling = braced_strength.inelastic(member, yield_load, kappa)
    return braced_strength.failure(
        member, buckling, fy / arguments["E"], (b / 2, h / 2), (u0, twist0), strain_limit
    )

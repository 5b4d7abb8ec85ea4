"""The rise in yield strength from cold forming."""

from collections.abc import Callable

from xlthinwall.cells.arguments import (
    ANY,
    KAPPA,
    MODULUS,
    NOT_NEGATIVE,
    THICKNESS,
    Area,
    Length,
    Limits,
    Number,
    Option,
    Stress,
    Table,
    output,
)
from xlthinwall.cells.evidence import checked, read, unchecked
from xlthinwall.cells.function import Example, declare
from xlthinwall.cells.values import Rows
from xlthinwall.engine.codes.aisi_s100_16 import formulas as aisi
from xlthinwall.engine.codes.en1993_1_3 import clauses
from xlthinwall.engine.sections import cold_work
from xlthinwall.engine.working import Array, Working

_CATEGORY = "Cold work"
_STEEL = (Stress("fy", "Yield strength of the flat strip"), Stress("fu", "Its tensile strength"))
_RADIUS = Length("r", "Inside radius of the bends")
_STRIPS = Table(
    "strips",
    "Rows of area, yield strength and, for a column, x across the axis of buckling and kappa",
    (Area("A", ""), Stress("fy", ""), Length("x", "", ANY, default=0), KAPPA),
    cold_work.strips_of,
    most_rows=500,
)
_CORNERS: dict[str, Callable[..., Working]] = {"karren": cold_work.corner, "aisi": aisi.corner}
_CORNER_EVIDENCE = (
    unchecked(
        "recalled; within 1 % of AISI's",
        "Karren's formula for the yield stress of a corner",
        method="karren",
    ),
    checked(
        "Example I-16 of the AISI Manual; AISIS100.jl has the same equations",
        "AISI S100-16, A3.3.2",
        method="aisi",
    ),
)
_FORMING = {"ec3-rolled": 7, "ec3-pressed": 5}
_MEASURED: Rows = [[100, 400, -30], [300, 300, -10], [300, 300, 10], [100, 400, 30]]


@declare(
    _CATEGORY,
    "Yield strength of steel after a plastic strain, by the hardening law. A mean fit to tests.",
    Number(
        "strain", "Plastic strain, logarithmic", Limits(at_least=0, at_most=cold_work.MOST_STRAIN)
    ),
    *_STEEL,
    notes=(
        "It is a true stress, so it can exceed fu. fu/fy must be from 1.1 to 1.8, the paper's "
        "range of n.",
    ),
    example=Example((0.1, 240, 360), 385.4, "After 10 % strain, in MPa"),
    source="Hlaváček (1968), eqs. 8 to 10",
    evidence=(read("the paper's equations"),),
)
def coldwork_stress(strain: Array, fy: Array, fu: Array) -> Working:
    return cold_work.hardened(cold_work.law(fy, fu), strain, fy)


@declare(
    _CATEGORY,
    "Yield strength of a cold-formed corner. A mean fit to tests.",
    *_STEEL,
    _RADIUS,
    THICKNESS,
    Option("method", "Whose formula", tuple(_CORNERS)),
    notes=(
        "`aisi` is AISI S100-16, A3.3.2: the same relation in other constants, for fu/fy from 1.2 "
        "and bends of at least 60°.",
        "`karren` rests on the hardening law of `COLDWORK_STRESS`. The paper's own figure with it "
        "is lost, so it is recalled, not read.",
        "r/t must be from 0.5 to 7, and the result is at least fy. It does not hold for a tube "
        "that was rolled round and then squared.",
    ),
    example=Example((240, 360, 4, 2), 391.4, "r/t = 2, in MPa"),
    source="Karren, in Marx et al. (1968), eq. 4; Winter's closing remarks (1968)",
    evidence=_CORNER_EVIDENCE,
)
def coldwork_corner(fy: Array, fu: Array, r: Array, t: Array, method: str) -> Working:
    return _CORNERS[method](fy, fu, r, t)


@declare(
    _CATEGORY,
    "Mean yield strength of a cold-formed section, from that of its corners. It suits a fully "
    "effective section under axial load. No safety factor.",
    *_STEEL,
    _RADIUS,
    THICKNESS,
    Area("A", "Area of the section; for a beam, that of the flange"),
    Number("bends", "Number of 90° bends in that area; a smaller bend is a fraction", NOT_NEGATIVE),
    Option("method", "Whose formula", (*_CORNERS, *_FORMING)),
    notes=(
        "`ec3-rolled` and `ec3-pressed` are EN 1993-1-3:2006, eq. 3.1, for r up to 5·t.",
        "`karren` and `aisi` (AISI S100-16, A3.3.2) average `COLDWORK_CORNER` over the bends and "
        "fy over the flats, up to fu. Where the greatest stress falls on a flat, as in bending, "
        "the least strength governs, which is fy. Welding and heat can undo the gain.",
    ),
    example=Example((240, 360, 4, 2, 500, 4), 259.0, "A lipped channel, in MPa"),
    source="Marx et al. (1968), eq. 6",
    evidence=(
        *_CORNER_EVIDENCE,
        checked("metku", "EN 1993-1-3:2006, eq. 3.1", method="ec3-rolled"),
        unchecked(
            "recalled",
            "EN 1993-1-3:2006, eq. 3.1: the gain in yield stress from pressing",
            method="ec3-pressed",
        ),
    ),
)
def coldwork_mean(
    fy: Array, fu: Array, r: Array, t: Array, A: Array, bends: Array, method: str
) -> Working:
    share = cold_work.corner_share(A, t, r, bends)
    if method in _FORMING:
        return clauses.average_yield(fy, fu, r, t, A, bends, _FORMING[method])
    return cold_work.mean(_CORNERS[method](fy, fu, r, t), share, fy, fu)


@declare(
    _CATEGORY,
    "The least or the mean yield strength of a section, from tests on strips cut from it.",
    _STRIPS,
    output({"least": "least", "mean": "mean"}),
    notes=(
        "The mean suits a column. Eidamshaus holds that in general the least governs a permissible "
        "stress, and Marx et al. agree where the greatest stress falls on a soft part.",
    ),
    example=Example((_MEASURED, "mean"), 325, "Two hard corners and two flats, in MPa"),
    source="Marx et al. (1968), eq. 6; Eidamshaus (1968)",
    evidence=(read("the paper's equation"),),
)
def coldwork_measured(strips: Array) -> Working:
    return cold_work.measured(strips)


@declare(
    _CATEGORY,
    "Tangent-modulus buckling stress of a straight column whose strips differ in yield strength. "
    "A critical value, which tests fell below; no safety factor.",
    _STRIPS,
    MODULUS,
    Length("length", "Effective length"),
    notes=(
        "σ_cr = π²·∫E_t·x² dA/(A·L²), with the same strain in every strip. Above kappa·fy a strip "
        "has E_t = E·σ·(fy − σ)/(σ_P·(fy − σ_P)); the paper's measured curves are lost. A strip's "
        "own second moment is neglected, so use enough of them. Flexural buckling only.",
    ),
    example=Example((_MEASURED, 210000, 2000), 155.4, "Still elastic, in MPa"),
    source="Marx et al. (1968), eq. 5",
    evidence=(checked("Bleich's parabola, for one steel"),),
)
def coldwork_column(strips: Array, E: Array, length: Array) -> Working:
    return cold_work.column(strips, E, length)


@declare(
    _CATEGORY,
    "Yield strength of a sheet that was hardened by rolling fine waves into it. An estimate of "
    "the mean test strength.",
    *_STEEL,
    THICKNESS,
    Length("pitch", "Length of a whole wave"),
    Length("R", "Radius of the wave's arcs"),
    Length("depth", "Depth of the wave", NOT_NEGATIVE),
    notes=(
        "Bending, shear and stretching give a strain at each face, and `COLDWORK_STRESS` gives "
        "their strengths. The paper's tests had t = 1.5 mm, a pitch of 6.3 and 10 mm and R = 1.6 "
        "and 3.15 mm; elongation fell from 30 % to 5 % at the deepest waves.",
        "Those waves at most doubled the yield strength. A result above 2·fy is refused, and so is "
        "a strain above 1.",
    ),
    example=Example((335, 450, 1.5, 6.3, 1.6, 0), 335, "Without waves it is fy"),
    source="Hlaváček (1968), eqs. 17 to 28",
    evidence=(read("the paper's equations, derived twice"),),
)
def coldwork_waved(fy: Array, fu: Array, t: Array, pitch: Array, R: Array, depth: Array) -> Working:
    return cold_work.waved(fy, fu, t, pitch, R, depth)

"""Functions of any thin-walled section, given as a table of flats."""

from dataclasses import fields

import numpy as np

from xlthinwall.cells.arguments import (
    ANY,
    MODULUS,
    NOT_NEGATIVE,
    POISSON,
    THICKNESS,
    Force,
    Length,
    Limits,
    Number,
    Option,
    Stress,
    Table,
    output,
    require_given,
)
from xlthinwall.cells.evidence import checked, own
from xlthinwall.cells.function import Example, declare
from xlthinwall.cells.values import Rows
from xlthinwall.engine.sections import buckling, geometry, point_load
from xlthinwall.engine.sections.classical import ACTIONS
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.holes import Holes
from xlthinwall.engine.sections.properties import Properties, properties
from xlthinwall.engine.sections.restraints import Springs, on_springs
from xlthinwall.engine.working import AbsentError, Array, Working, require
from xlthinwall.functions.sections.tables import HOLES, SPRINGS

_CATEGORY = "Sections"

SECTION = Table(
    "section",
    "One row per flat: x1, y1, x2, y2 and t, on the centre line; or a shape such as SECTION_Z(...)",
    (*(Length(name, "", ANY) for name in ("x1", "y1", "x2", "y2")), THICKNESS),
    geometry.from_rows,
    geometry.MOST_FLATS,
)
ACTION = Option("action", "Mx compresses the +y side and My the +x side", tuple(ACTIONS))

_SPRINGS_MODULUS = Stress("E", "Young's modulus; needed with springs, else unused", optional=True)
_ON_SPRINGS = (
    "`springs` act all along the member. On them a global buckle may have several half-waves, "
    "and the least load is given; it is `#N/A` where held points leave no global mode."
)
_WITH_HOLES = (
    "`holes` lower the load by the approximate methods of AISI S100-16, Appendix 2, and never "
    "raise it. All rows are taken to lie side by side. A global load can be about 5 % above a "
    "shell model's."
)
HOLES_CHECKED = checked(
    "Examples II-14 and III-4 of the AISI Manual, and CalculiX", "AISI S100-16, Appendix 2: holes"
)

# For the examples: a 100 × 100 × 2 tube, and a 200 × 65 × 20 × 1.5 lipped channel.
TUBE: Rows = [[0, 0, 100, 0, 2], [100, 0, 100, 100, 2], [100, 100, 0, 100, 2], [0, 100, 0, 0, 2]]
CHANNEL: Rows = [
    [65, 20, 65, 0, 1.5],
    [65, 0, 0, 0, 1.5],
    [0, 0, 0, 200, 1.5],
    [0, 200, 65, 200, 1.5],
    [65, 200, 65, 180, 1.5],
]


@declare(
    _CATEGORY,
    "A property of a thin-walled section, open or closed: area, centroid, second moments, section "
    "moduli, torsion and warping constants, shear centre or monosymmetry terms.",
    SECTION,
    output({each.name.replace("_", "-"): each.name for each in fields(Properties)}, "name", True),
    notes=(
        "`xc`, `yc` and the shear centre `xs`, `ys` are in the table's coordinates. Second moments "
        "are about the centroid; `I1` is the major one, and `theta` the angle from x to its axis "
        "in degrees, anticlockwise. `r2` is the least radius of gyration, and `r0` the polar one "
        "about the shear centre. The elastic moduli `Wx` and `Wy` are Ixx and Iyy over the "
        "distance to the farthest outer face, which supposes restrained bending if Ixy is not 0.",
        "`beta-x` is ∫y(x² + y²)dA/Ixx − 2y₀, with x and y from the centroid and y₀ the shear "
        "centre's: negative when the larger flange is on the +y side. `beta-1` and `beta-2` are "
        "the same in the principal axes. `Cw` is that of the centre line, so 0 for an angle.",
    ),
    example=Example((CHANNEL, "A"), 555, "A lipped channel, in mm²"),
    evidence=(checked("closed forms and sectionproperties"),),
)
def section_property(section: Section) -> Working:
    return properties(section)


@declare(
    _CATEGORY,
    "The signature curve of a section: its elastic critical force or moment in one half-wave of "
    "each length, by finite strips. Not limited by yield; no safety factor.",
    SECTION,
    MODULUS,
    Length("lengths", "Half-wavelengths"),
    ACTION,
    POISSON,
    SPRINGS,
    notes=(
        "For a load to design with, prefer `SECTION_BUCKLING`, which finds the curve's minima and "
        "names their modes. Use this function to plot the curve.",
        "Each value is the lowest mode of any kind, within 0.3 % of the converged one, or else "
        "`#NUM!`. A moment is about the centroid. In `-restrained` bending the stress is M·y/Ixx "
        "or M·x/Iyy, as when sheeting keeps a Z from bending sideways; the buckling mode itself "
        "is restrained only by `springs`.",
        "A length must be from the greatest thickness to 100,000 times the section's size. Give "
        "all the lengths in one range: that is several times as fast as a call for each.",
    ),
    example=Example(
        (CHANNEL, 210000, 650), 82.6e3, "A lipped channel near its distortional minimum, in N"
    ),
    evidence=(checked("cufsm-rs-py, and the models of the AISI Design Guide (2006)"),),
)
def section_signature(
    section: Section, E: Array, lengths: Array, action: str, nu: Array, springs: Springs | None
) -> Working:
    return buckling.curve(section, E, lengths, ACTIONS[action], nu, springs)


@declare(
    _CATEGORY,
    "Elastic critical force or moment of a section in its local, distortional or global mode. "
    "Not limited by yield; no safety factor.",
    SECTION,
    MODULUS,
    Option("mode", "Which mode", ("local", "distortional", "global"), required=True),
    ACTION,
    Length("length", "Length between fork supports; needed for global, else unused", optional=True),
    POISSON,
    SPRINGS,
    HOLES,
    notes=(
        "In a `local` mode the folds stay in line. In a `distortional` one they move, with a lip "
        "or an intermediate stiffener. Each is the signature curve's minimum for that mode or, "
        "where it has none, the curve's value at the half-wavelength of the pure mode. No minimum "
        "lies below both. A fold about as deep as the wall is thick counts as local. A section "
        "without such a mode gives `#N/A`: a plain channel, an angle, an I or a rectangular tube "
        "has no distortional mode.",
        "`global` is the lowest of the classical flexural, torsional, flexural-torsional and "
        "lateral-torsional values, for a uniform force or moment and ends that are held against "
        "twist but free to warp. The section keeps its shape: `SECTION_SIGNATURE` at that length "
        "can be much lower, as for a hat, and `DSM_SECTION` allows for it.",
        _ON_SPRINGS,
        _WITH_HOLES,
    ),
    example=Example((TUBE, 210000, "local"), 243e3, "A square tube in compression, in N"),
    evidence=(checked("cufsm-rs-py's minima, and the classical global loads"), HOLES_CHECKED),
)
def section_buckling(
    section: Section,
    E: Array,
    mode: str,
    action: str,
    length: Array,
    nu: Array,
    springs: Springs | None,
    holes: Holes | None,
) -> Working:
    if mode != "global":
        return buckling.named_mode(section, E, mode, ACTIONS[action], nu, springs, holes)
    require_given("global buckling depends on it", length=length)
    return buckling.classical(section, E, ACTIONS[action], (length,) * 3, nu, springs, holes)


@declare(
    _CATEGORY,
    "Elastic global buckling force or moment of a member whose section keeps its shape, with its "
    "own effective lengths for bending about x, bending about y and twist. No safety factor.",
    SECTION,
    MODULUS,
    Length("Lx", "Effective length for bending about x"),
    Length("Ly", "Effective length for bending about y"),
    Length("Lt", "Effective length for twist"),
    ACTION,
    POISSON,
    SPRINGS,
    HOLES,
    notes=(
        "With one effective length, `SECTION_BUCKLING` gives the same load. Use this function "
        "where the three lengths differ.",
        "It is the lowest of the classical flexural, torsional, flexural-torsional and "
        "lateral-torsional values, for a uniform force or moment. x and y are the table's axes. "
        "Where they are not principal, as in a Z, the two deflections are taken as fully coupled, "
        "which is on the safe side. Distortion can lower the load: see `DSM_SECTION`.",
        _ON_SPRINGS,
        _WITH_HOLES,
    ),
    example=Example(
        (TUBE, 210000, 6000, 3000, 3000),
        76.8e3,
        "A tube that is braced one way at mid-height, in N",
    ),
    evidence=(checked("the classical closed forms, and cufsm-rs-py on springs"), HOLES_CHECKED),
)
def section_global(
    section: Section,
    E: Array,
    Lx: Array,
    Ly: Array,
    Lt: Array,
    action: str,
    nu: Array,
    springs: Springs | None,
    holes: Holes | None,
) -> Working:
    return buckling.classical(section, E, ACTIONS[action], (Lx, Ly, Lt), nu, springs, holes)


def _modulus(springs: Springs | None, E: Array, nu: Array) -> Array:
    """The modulus for a mode shape, which depends on E only if there are springs."""
    if not springs:
        return np.ones_like(nu)
    require_given("the springs' effect depends on it", E=E)
    return E


@declare(
    _CATEGORY,
    "The half-wavelength of the local or distortional mode that SECTION_BUCKLING gives.",
    SECTION,
    Option("mode", "Which mode", ("local", "distortional"), required=True),
    ACTION,
    POISSON,
    SPRINGS,
    _SPRINGS_MODULUS,
    notes=(
        "It is `#N/A` where the section has no such mode, and for an angle in compression, whose "
        "local buckle is as long as the member.",
    ),
    example=Example((TUBE, "local"), 100, "A square tube buckles in squares"),
    evidence=(checked("cufsm-rs-py's minima"),),
)
def section_half_wavelength(
    section: Section, mode: str, action: str, nu: Array, springs: Springs | None, E: Array
) -> Working:
    found = buckling.named_mode(
        section, _modulus(springs, E, nu), mode, ACTIONS[action], nu, springs
    )
    if np.isnan(found.half_wavelength).any():
        raise AbsentError("the section turns about its one fold, in a buckle as long as the member")
    return buckling.HalfWavelength(found.how, found.half_wavelength)


@declare(
    _CATEGORY,
    "The shape of a section's lowest mode at a half-wavelength, as rows of x, y and the "
    "displacements dx and dy, the greatest of which is 1.",
    SECTION,
    Length("length", "Half-wavelength, such as SECTION_HALF_WAVELENGTH gives"),
    ACTION,
    POISSON,
    Number("parts", "Steps along each flat", Limits(at_least=1, at_most=50), default=4),
    SPRINGS,
    _SPRINGS_MODULUS,
    notes=(
        "Each flat has `parts` + 1 rows, after flats in one line are joined and a spring has "
        "divided its own. An unbranched open section comes in order from one tip to the other, "
        "ready to plot as x + c·dx, y + c·dy.",
    ),
    example=Example((TUBE, 100), 1, "The middle of the first wall, dx of row 3", (2, 2)),
    gives_table=True,
    evidence=(checked("its load against cufsm-rs-py"),),
)
def section_mode_shape(
    section: Section,
    length: Array,
    action: str,
    nu: Array,
    parts: Array,
    springs: Springs | None,
    E: Array,
) -> Working:
    require(parts == np.round(parts), "parts is {n}; it must be a whole number", n=parts)
    held = on_springs(section, springs, float(_modulus(springs, E, nu)[0]))
    return buckling.shape(held, float(length[0]), ACTIONS[action], float(nu[0]), int(parts[0]))


@declare(
    _CATEGORY,
    "The fraction by which distortion of the section lowers a column's classical elastic buckling "
    "load, under a force that may be eccentric; or either of the two loads.",
    SECTION,
    MODULUS,
    Length("length", "Length between fork supports"),
    Length("ex", "Eccentricity of the force from the centroid, along x", ANY, default=0),
    Length("ey", "Eccentricity of the force from the centroid, along y", ANY, default=0),
    output({"reduction": "reduction", "classical": "classical", "distorting": "distorting"}),
    POISSON,
    notes=(
        "Both loads are the lowest with one half-wave over the length. `distorting` comes from the "
        "finite strips, which contain the paper's folded-plate model and add the walls' shear "
        "strain. The column may still buckle first in several shorter waves: see "
        "`SECTION_BUCKLING`. The reduction is within 0.003 of its converged value.",
    ),
    example=Example((CHANNEL, 210000, 4000, 0, 0, "classical"), 42.4e3, "A 4 m column, in N"),
    source="Suzuki and Okumura (1968)",
    evidence=(checked("cufsm-rs-py, and the paper's stated result"),),
)
def section_distortion(
    section: Section, E: Array, length: Array, ex: Array, ey: Array, nu: Array
) -> Working:
    return buckling.distortion(section, E, length, ex, ey, nu)


@declare(
    _CATEGORY,
    "Elastic longitudinal stress at a point of a member under one transverse point load, with the "
    "section free to distort, or by beam theory. Compression is positive.",
    SECTION,
    Length("length", "Span between fork supports that hold the section's shape"),
    Force("F", "Load in the plane of a flat, toward +y; in a level flat, toward +x", ANY),
    Length("load_x", "x of any point inside the loaded flat", ANY),
    Length("load_y", "y of that point", ANY),
    Length("load_z", "Distance of the load from the first support", NOT_NEGATIVE),
    Length("x", "x of the point whose stress is wanted", ANY),
    Length("y", "y of that point", ANY),
    Length("z", "Distance of that point from the first support", NOT_NEGATIVE),
    output({"distorting": "distorting", "beam": "beam"}, "method"),
    POISSON,
    notes=(
        "The stress is that on the centre line. The load is spread over its flat's width as a "
        "parabola, as a web carries shear, so the local stress under a bearing is not included. "
        "`beam` is bending with warping torsion. `distorting` sums the finite strips over sine "
        "waves, and includes shear lag; it is within 0.3 % of the member's greatest stress.",
    ),
    example=Example(
        (CHANNEL, 4000, -1000, 30, 0, 2000, 0, 100, 2000, "beam"),
        -54.4,
        "1 kN sideways at mid-span stretches the middle of the web, in MPa",
    ),
    source="Schardt (1968)",
    evidence=(
        checked("beam theory's closed form", method="beam"),
        own(
            "our own load model, held only to equilibrium",
            "Stresses under a point load that distorts the section",
            method="distorting",
        ),
    ),
)
def section_stress(
    section: Section,
    length: Array,
    F: Array,
    load_x: Array,
    load_y: Array,
    load_z: Array,
    x: Array,
    y: Array,
    z: Array,
    nu: Array,
) -> Working:
    return point_load.stress(section, length, F, (load_x, load_y, load_z), (x, y, z), nu)

"""North American sections from their designations. Sizes are in inches.

Studs and tracks are named as in AISI S201, and C and Z purlins as in the AISI Manual. A designation
may end in its grade, as 600S162-54-50 does.
"""

import re
from itertools import product
from typing import NamedTuple

from xlthinwall.engine.sections import shapes
from xlthinwall.engine.working import Array, UnsolvableError

UNITS = {"in": 1.0, "mm": 25.4}
MPA_PER_KSI = 6.894757

# Mils name the least thickness delivered. The design thickness is that of the gauge, 1/0.95 of it.
_GAUGES = {
    **{18: 0.0188, 27: 0.0283, 30: 0.0312, 33: 0.0346, 43: 0.0451},
    **{54: 0.0566, 68: 0.0713, 97: 0.1017, 118: 0.1242},
}
_LIPS = {125: 0.188, 137: 0.375, 162: 0.5, 200: 0.625, 250: 0.625, 300: 0.625, 350: 1.0}
_FLANGES = {"S": tuple(_LIPS), "T": (125, 150, 200, 250, 300, 350)}
_DEPTHS = (162, 250, 350, 362, 400, 550, 600, 800, 1000, 1200, 1400, 1600)
_TIMBER_DEPTHS = (725, 925, 1150)  # joists made to match sawn timber
_TYPED = re.compile(r"0*(\d+)[\W_]*([ST])[\W_]*(\d{3})[\W_]*0*(\d+)\s*(?:MILS?)?")

DESIGNATIONS = tuple(
    f"{depth}{style}{flange}-{mils}"
    for style, flanges in _FLANGES.items()
    for depth, flange, mils in product(sorted(_DEPTHS + _TIMBER_DEPTHS), flanges, _GAUGES)
)

# The Manual's lipped C and Z: by thickness in mils, the length of the lips of each.
_PURLIN_LIPS = {
    "CS": {59: 0.773, 65: 0.788, 70: 0.800, 85: 0.836, 105: 0.885},
    "ZS": {59: 0.910, 65: 0.920, 70: 0.930, 85: 0.960, 105: 0.990},
}
_PURLIN_FLANGES = {"CS": (2, 2.5, 3.5, 4), "ZS": (2.25, 2.75, 3.25)}
_PURLIN_DEPTHS, _PURLIN_RADIUS, _PURLIN_GRADE, Z_LIP_ANGLE = (4, 6, 7, 8, 9, 10, 12), 0.1875, 55, 50
_PURLIN = re.compile(r"(\d+)\s*([CZ]S)\s*(\d(?:\.\d*)?)\s*[X×]\s*(?:0?\.)?(\d{2,3})")
PURLINS = tuple(
    f"{depth}{style}{flange:g}x{mils:03d}"
    for style, lips in _PURLIN_LIPS.items()
    for depth, flange, mils in product(_PURLIN_DEPTHS, _PURLIN_FLANGES[style], lips)
)

GRADES = (33, 37, 40, 45, 50, 55, 57, 60, 65, 70, 80)
TENSILE_STRENGTHS = {33: 45, 50: 65}  # ksi, by grade: ASTM A1003, Type H
_IN_MPA = {230: 33, 255: 37, 275: 40, 340: 50, 345: 50, 380: 55, 410: 60, 550: 80}
_GRADED = re.compile(
    r"(.*(?:[ST][\W_]*[\d*]+[\W_]+|[X×]\s*\.?)[\d*]+(?:\s*MILS?)?|.*\*)"
    r"[\W_]+(?:GR(?:ADE)?\.?\s*|FY\s*=?\s*)?(\d{2,3})\s*(KSI|MPA)?\s*[)\]]?"
)


class Stud(NamedTuple):
    """Outside dimensions, and the standard punch-outs. A track has no lips and no punch-outs."""

    depth: float
    flange: float
    lip: float
    t: float
    r: float
    hole_width: float
    hole_length: float
    hole_spacing: float


def tidied(typed: str) -> str:
    """A designation without a grade, with its case, spaces, dashes and leading zeros put right."""
    plain = typed.strip().upper()
    if parts := _PURLIN.fullmatch(plain):
        return f"{int(parts[1])}{parts[2]}{float(parts[3]):g}x{int(parts[4]):03d}"
    parts = _TYPED.fullmatch(plain)
    return "{}{}{}-{}".format(*parts.groups()) if parts else typed


def without_grade(typed: str) -> tuple[str, int]:
    """The rest of a designation, and the grade that ends it, in ksi. 0 if it names none."""
    found = _GRADED.fullmatch(typed.strip().upper())
    if found and not (found[1].endswith("*") and typed.strip()[-1].isdigit()):  # as in 600S*-33
        in_ksi = int(found[2]) if found[3] != "MPA" else 0
        grade = in_ksi if in_ksi in GRADES else _IN_MPA.get(int(found[2]), 0) * (found[3] != "KSI")
        if grade:
            return found[1], grade
    return typed, 0


def with_grade(designation: str, grade: int) -> str:
    return f"{designation}-{grade}" if grade else designation


def is_z(designation: str) -> bool:
    return "ZS" in designation


def _parts(designation: str) -> tuple[int, str, int, int]:
    depth, flange, mils = re.split("[ST-]", designation)[:3]
    return int(depth), "T" if "T" in designation else "S", int(flange), int(mils)


def _inches(hundredths: int) -> float:
    """A name drops the last digit of an eighth of an inch: 162 is 1.625."""
    return (hundredths + 0.5 * (hundredths % 25 == 12)) / 100


def stud(designation: str, unit: str = "in") -> Stud:
    if named := _PURLIN.match(designation.upper()):
        lip, t = _PURLIN_LIPS[named[2]][int(named[4])], int(named[4]) / 1000
        own = float(named[1]), float(named[3]), lip, t, _PURLIN_RADIUS, 0, 0, 0
        return Stud(*(each * UNITS[unit] for each in own))
    depth, style, flange, mils = _parts(designation)
    h, b, t = _inches(depth), _inches(flange), _GAUGES[mils]
    r = max(3 / 32 - t / 2, 1.5 * t)
    if style == "T":  # named for the stud that fits inside it
        sizes = Stud(h + 2 * t + r, b, 0, t, r, 0, 0, 0)
    else:
        sizes = Stud(h, b, _LIPS[flange], t, r, 1.5 if h > 2.5 else 0.75, 4, 24)
        if not r + t < sizes.lip < h / 2:
            raise UnsolvableError(
                f"designation is {designation}, which cannot be formed: its lips of {sizes.lip:g} "
                f"in must be longer than a bend, {r + t:.3g} in, and shorter than half the depth"
            )
    return Stud(*(each * UNITS[unit] for each in sizes))


def usual_grade(designation: str) -> float:
    """The yield stress in ksi: that which it names, or else the usual one."""
    if named := without_grade(designation)[1]:
        return named
    if _PURLIN.match(designation.upper()):
        return _PURLIN_GRADE
    return 50 if _parts(designation)[3] >= 54 else 33


def table(designation: str, unit: str) -> Array:
    h, b, c, t, r = stud(designation, unit)[:5]
    if is_z(designation):
        return shapes.zed(h, b, c, t, r, Z_LIP_ANGLE)
    return shapes.channel(h, b, c, t, r)


def standard_studs() -> list[str]:
    """The studs in ordinary proportions, lightest first. A maker may not roll them all."""

    def is_ordinary(depth: int, flange: int, mils: int) -> bool:
        h, b, t = _inches(depth), _inches(flange), _GAUGES[mils]
        is_gauge_usual = mils <= 68 if flange == 125 else mils >= 33
        return is_gauge_usual and h / 9 <= b <= 0.85 * h and 24 <= h / t <= 260 and b / t <= 67

    def area(designation: str) -> float:
        h, b, c, t, r = stud(designation)[:5]
        return t * (h + 2 * b + 2 * c - 4 * t - 1.717 * (r + t / 2))  # 8 − 2π for four bends

    sizes = (each for each in product(_DEPTHS, _LIPS, _GAUGES) if is_ordinary(*each))
    return sorted(("{}S{}-{}".format(*each) for each in sizes), key=area)

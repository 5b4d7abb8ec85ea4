"""Functions that build a section's table from catalogue dimensions."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlthinwall.cells.arguments import (
    NOT_NEGATIVE,
    THICKNESS,
    Argument,
    Length,
    Limits,
    Number,
    Option,
    output,
)
from xlthinwall.cells.cases import Case
from xlthinwall.cells.evidence import checked, read, unchecked
from xlthinwall.cells.function import Example, Function, declare
from xlthinwall.cells.values import CellError
from xlthinwall.engine.sections import shapes, studs
from xlthinwall.engine.working import Array, Tabulated, Working, step

_DEPTH = Length("h", "Overall depth")
_FLANGE = Length("b", "Outside width of a flange")
_LIP = Length("c", "Outside length of a lip; 0 for none", NOT_NEGATIVE)
_RADIUS = Length("r", "Inside radius of the bends; 0 for sharp corners", NOT_NEGATIVE, default=0)
_LIP_ANGLE = Number(
    "lip_angle", "Degrees from the flange to its lip", Limits(at_least=10, at_most=135), default=90
)


@dataclass(frozen=True)
class _Flats(Tabulated):
    count: Array = step("n", "Flats in the table")
    width: Array = step("Σb", "Length of the centre line")


def _table(build: Callable[..., Array], *dimensions: Array) -> Working:
    rows = build(*(float(each[0]) for each in dimensions))
    width = np.hypot(*(rows[:, 2:4] - rows[:, :2]).T).sum()
    return _Flats(rows, np.array([float(len(rows))]), np.array([width]))


def _shape(
    what: str, *arguments: Argument, layout: str, example: Example
) -> Callable[[Callable[..., Any]], Function]:
    summary = f"The section table of {what}: rows of x1, y1, x2, y2 and t on the centre line."
    return declare(
        "Section shapes",
        summary,
        *arguments,
        notes=(layout,),
        example=example,
        gives_table=True,
        evidence=(checked("closed forms for its dimensions and properties"),),
    )


_BACK = "The back of the web is at x = 0 and the underside at y = 0; the flanges point toward +x."
_CENTRED = "It is symmetric about x = 0, with its underside at y = 0."


@_shape(
    "a plain channel",
    _DEPTH,
    _FLANGE,
    THICKNESS,
    _RADIUS,
    layout=_BACK,
    example=Example((200, 65, 2), 199, "The top of the web, y2 of the second row", (1, 3)),
)
def section_c(h: Array, b: Array, t: Array, r: Array) -> Working:
    return _table(shapes.channel, h, b, 0 * t, t, r)


@_shape(
    "a lipped channel",
    _DEPTH,
    _FLANGE,
    _LIP,
    THICKNESS,
    _RADIUS,
    _LIP_ANGLE,
    layout=f"{_BACK} `b` and `c` are measured to where the outer faces would meet.",
    example=Example((200, 65, 20, 1.5), 64.25, "The lower lip, x1 of the first row"),
)
def section_lipped_c(h: Array, b: Array, c: Array, t: Array, r: Array, lip_angle: Array) -> Working:
    return _table(shapes.channel, h, b, c, t, r, lip_angle)


@_shape(
    "a Z",
    _DEPTH,
    _FLANGE,
    _LIP,
    THICKNESS,
    _RADIUS,
    _LIP_ANGLE,
    layout="The top flange points toward +x, from the back of the web at x = 0. The underside is "
    "at y = 0. `b` and `c` are measured to where the outer faces would meet.",
    example=Example((200, 65, 20, 1.5), -62.75, "The lower lip, x1 of the first row"),
)
def section_z(h: Array, b: Array, c: Array, t: Array, r: Array, lip_angle: Array) -> Working:
    return _table(shapes.zed, h, b, c, t, r, lip_angle)


@_shape(
    "a hat",
    _DEPTH,
    Length("b", "Outside width of the crown"),
    Length("c", "Width of a brim, with the thickness of its web"),
    THICKNESS,
    _RADIUS,
    layout=f"The crown is at the top, and the overall width is b + 2c − 2t. {_CENTRED}",
    example=Example((80, 100, 25, 1.5), -73.5, "The tip of a brim, x1 of the first row"),
)
def section_hat(h: Array, b: Array, c: Array, t: Array, r: Array) -> Working:
    return _table(shapes.hat, h, b, c, t, r)


@_shape(
    "a sigma",
    _DEPTH,
    _FLANGE,
    _LIP,
    THICKNESS,
    Length("inset", "How far the middle of the web is set in"),
    Length(
        "outer", "Depth of each outer part of the web, from the flange's outer face to the fold"
    ),
    Length(
        "inner", "Depth of the middle part of the web, between its folds; 0 for a V", NOT_NEGATIVE
    ),
    _RADIUS,
    layout=f"{_BACK} The web's folds are measured on its centre line.",
    example=Example(
        (200, 65, 20, 1.5, 16, 45, 80), 16.75, "The middle of the web, x1 of row 5", (4, 0)
    ),
)
def section_sigma(
    h: Array, b: Array, c: Array, t: Array, inset: Array, outer: Array, inner: Array, r: Array
) -> Working:
    return _table(shapes.sigma, h, b, c, t, inset, outer, inner, r)


@_shape(
    "an angle",
    Length("h", "Outside length of the leg along y"),
    Length("b", "Outside length of the leg along x"),
    THICKNESS,
    _RADIUS,
    Length("c", _LIP.help, NOT_NEGATIVE, default=0),
    layout="The outer faces of the legs are at x = 0 and y = 0.",
    example=Example((100, 60, 3), 1.5, "The upright leg, x1 of the first row"),
)
def section_angle(h: Array, b: Array, t: Array, r: Array, c: Array) -> Working:
    return _table(shapes.angle, h, b, t, r, c)


@_shape(
    "a welded I",
    _DEPTH,
    Length("b", "Width of the top flange"),
    Length("tw", "Thickness of the web"),
    Length("tf", "Thickness of the top flange"),
    Length("b_bottom", "Width of the bottom flange, if it differs", optional=True),
    Length("tf_bottom", "Thickness of the bottom flange, if it differs", optional=True),
    layout=f"{_CENTRED} The web runs to the flanges' centre lines, so the area counts half a "
    "flange's thickness of it twice at each end. There are no root fillets.",
    example=Example((400, 200, 6, 10), 395, "The top of the web, y2 of the second row", (1, 3)),
)
def section_i(
    h: Array, b: Array, tw: Array, tf: Array, b_bottom: Array | None, tf_bottom: Array | None
) -> Working:
    bottom = b if b_bottom is None else b_bottom, tf if tf_bottom is None else tf_bottom
    return _table(shapes.i_section, h, b, tw, tf, *bottom)


@_shape(
    "a rectangular tube",
    _DEPTH,
    Length("b", "Overall width"),
    THICKNESS,
    _RADIUS,
    layout=_CENTRED,
    example=Example((200, 100, 4), -48, "The lower left corner, x1 of the first row"),
)
def section_tube(h: Array, b: Array, t: Array, r: Array) -> Working:
    return _table(shapes.tube, h, b, t, r)


@dataclass(frozen=True)
class _Designation(Option):
    """A stud's designation. A grade is encoded by adding its ksi times the number of words."""

    def read(self, cell: object) -> float | CellError:
        bare, grade = studs.without_grade(cell) if isinstance(cell, str) else (None, 0)
        place = super().read(cell if bare is None else studs.tidied(bare))
        return place if isinstance(place, CellError) else place + grade * len(self.words)

    def word(self, place: float) -> str:
        grade, own = divmod(int(place), len(self.words))
        return studs.with_grade(self.words[own], grade)


DESIGNATION = _Designation(
    "designation",
    "Its name",
    studs.DESIGNATIONS + studs.PURLINS,
    required=True,
    rule="a standard stud or track such as 600S162-54, or a purlin of the AISI Manual such as "
    "9CS2.5x059 or 8ZS2.25x059; with any grade after it, as (50)",
)
_UNIT = Option("unit", "The unit of length", tuple(studs.UNITS), required=True)
_NAMING = "AISI S201: the product designator"


def _has_recalled_lip(case: Case) -> bool:
    is_recalled = any(f"x{mils:03d}" in case["designation"] for mils in (65, 85, 105))
    return is_recalled and case.get("result") in (None, "lip", "z-lip")


_NAMING_EVIDENCE = (
    checked("the dimensions, A, Ix and Iy of 110 studs in the SFIA's tables", "AISI S201: studs"),
    read(
        "the grades in the SFIA's tables, which also list 54 mils in 33 ksi",
        "AISI S201: the usual grade",
    ),
    unchecked("recalled", "AISI S201: a track's depth")
    .only(lambda case: "T" in case["designation"] and case.get("result") in (None, "depth"))
    .shown(
        "A track's overall depth is that in its name, plus twice its thickness and its inside "
        "radius.",
        designation="600T125-54",
        result="depth",
    ),
    unchecked("recalled", "AISI Manual, Part I: the lips of purlins of 65, 85 and 105 mils")
    .only(_has_recalled_lip)
    .shown(
        "For 65, 85 and 105 mils, a C has lips of 0.788, 0.836 and 0.885 in, and a Z of 0.920, "
        "0.960 and 0.990 in.",
        designation="9CS2.5x085",
        result="lip",
    ),
    checked("A and Ix of four sections in its examples", "AISI Manual: purlins of 59 and 70 mils"),
)


@declare(
    "Section shapes",
    "The section table of a North American stud, joist or track, from a designation such as "
    "600S162-54: rows of x1, y1, x2, y2 and t on the centre line.",
    DESIGNATION,
    _UNIT,
    notes=(
        "The name gives the depth and the flange in hundredths of an inch, S for a stud or T for "
        "a track, and the least thickness in mils. Case, spaces and the kind of dash are ignored. "
        "Depths run from 162 to 1600, flanges from 125 to 350, and mils are 18, 27, 30, 33, 43, "
        "54, 68, 97 or 118. The Manual's names give inches, CS or ZS, inches and mils (59, 65, 70, "
        "85 or 105); the lips of 65, 85 and 105 mils are recalled. "
        "For other sizes use `SECTION_LIPPED_C` or `SECTION_C`.",
        f"The table has the design thickness and no punch-outs. {_BACK}",
    ),
    example=Example(("600S162-54", "in"), 0.0566, "The design thickness, t of row 1", (0, 4)),
    source=_NAMING,
    gives_table=True,
    evidence=_NAMING_EVIDENCE,
)
def section_stud(designation: str, unit: str) -> Working:
    return _table(lambda: studs.table(designation, unit))


@dataclass(frozen=True)
class _Sizes(Working):
    depth: Array = step("h", "Overall depth; a track's is that of its stud, with room for it")
    flange: Array = step("b", "Outside width of a flange")
    lip: Array = step("c", "Outside length of a lip, which goes with the flange")
    t: Array = step("t", "Design thickness")
    r: Array = step("r", "Inside radius of the bends")
    hole_width: Array = step("d_h", "Width of the standard punch-out, across the web")
    hole_length: Array = step("L_h", "Its length")
    hole_spacing: Array = step("s_h", "The distance between its centres")
    ksi: Array = step("F_y,ksi", "The usual yield stress, in ksi")
    MPa: Array = step("F_y,MPa", "The same in MPa")
    named: Array = step("F_y,named", "The grade that the designation ends in, in ksi; or else 0")
    z_lip: Array = step("c_Z", "Outside length of a Z's lip, which slopes at 50°; or else 0")


@declare(
    "Section shapes",
    "One dimension of a North American stud, joist or track, or of its standard punch-outs, or "
    "its usual yield stress, from a designation such as 600S162-54.",
    DESIGNATION,
    _UNIT,
    output(
        {name.replace("_", "-"): name for name in studs.Stud._fields}
        | {"fy-ksi": "ksi", "fy-mpa": "MPa", "grade": "named", "z-lip": "z_lip"},
        required=True,
    ),
    notes=(
        "The first five are the arguments of `SECTION_LIPPED_C` that give `SECTION_STUD`. "
        "Punch-outs are centred in the web. A track has 0 for its lip and its punch-outs, and a "
        "purlin has no punch-outs. So that a Z is not taken for a channel, its `lip` is `#N/A`: "
        "give `z-lip` to `SECTION_Z`, with an angle of 50°.",
        "`fy-ksi` and `fy-mpa` ignore `unit`, and give the grade that the designation ends in. "
        "Without one they give 55 ksi for a purlin, and for a stud 33 ksi up to 43 mils and 50 ksi "
        "from 54. The thicker ones are sold in 33 ksi too, so "
        "**specify the grade that you design with**.",
    ),
    example=Example(("362S162-54", "in", "depth"), 3.625, "Three and five eighths of an inch"),
    source=_NAMING,
    evidence=_NAMING_EVIDENCE,
)
def section_stud_size(designation: str, unit: str) -> Working:
    grade = studs.usual_grade(designation)
    stud, z_lip = studs.stud(designation, unit), 0.0
    if studs.is_z(designation):
        stud, z_lip = stud._replace(lip=np.nan), stud.lip
    sizes = [*stud, grade, grade * studs.MPA_PER_KSI, studs.without_grade(designation)[1], z_lip]
    return _Sizes(*np.array(sizes)[:, None])

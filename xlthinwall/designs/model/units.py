"""The units in which a sheet shows its values, and the factors between them.

A formula works in N and mm, or in kips and inches. A value that is shown in another unit carries
the factors that would bring it there, and they are written only where they do not cancel.
"""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import zip_longest
from typing import NamedTuple

from xlthinwall.engine.working.dimension import Dimension
from xlthinwall.units import US_UNITS

Powers = tuple[Fraction | int, ...]


class Factor(NamedTuple):
    """A step at the top of the calculation: what it converts, to what, and its two values."""

    quantity: str
    unit: str
    si: str
    us: str


FACTORS = {
    "F_unit": Factor("force", "N", "1000", "1"),
    "M_unit": Factor("moment", "N·mm", "10^6", "1"),
    "p_unit": Factor("pressure", "MPa", "1/1000", "1/144000"),
    "w_unit": Factor("line load", "N/mm", "1", "1/12000"),
    "L_unit": Factor("span", "mm", "1000", "12"),
    "A_unit": Factor("area", "m²", "1/10^6", "1/144"),
    "S_unit": Factor("length along the member", "mm", "1", "12"),
    "V_unit": Factor("volume", "m³", "1/10^9", "1/1728"),  # A_unit over L_unit
}
_BASIC = tuple(FACTORS)[:-1]


class DesignError(Exception):
    """A member's description is wrong. It is raised when the sheet is built."""


def _sum(first: Powers, second: Powers, sign: int) -> Powers:
    return tuple(a + sign * b for a, b in zip_longest(first, second, fillvalue=0))


@dataclass(frozen=True)
class Unit:
    """`dimension` holds the powers of force, length and mass, and `scale` those of the factors."""

    dimension: Powers = (0, 0, 0)
    scale: Powers = (0,) * len(_BASIC)
    label: str = field(default="", compare=False)  # in SI
    in_feet: str = field(default="", compare=False)  # its US label, where that is not the usual one

    def __mul__(self, other: "Unit") -> "Unit":
        return Unit(_sum(self.dimension, other.dimension, 1), _sum(self.scale, other.scale, 1))

    def __truediv__(self, other: "Unit") -> "Unit":
        return Unit(_sum(self.dimension, other.dimension, -1), _sum(self.scale, other.scale, -1))

    def __pow__(self, power: Fraction | int) -> "Unit":
        return Unit(tuple(n * power for n in self.dimension), tuple(n * power for n in self.scale))

    def __str__(self) -> str:
        powers = zip(("force", "length", "mass"), self.dimension, strict=True)
        return "·".join(name + f"^{n}" * (n != 1) for name, n in powers if n) or "a pure number"

    def labelled(self, label: str, in_feet: str = "") -> "Unit":
        return replace(self, label=label, in_feet=in_feet)

    @property
    def us_label(self) -> str:
        return self.in_feet or US_UNITS.get(self.label, [self.label])[0]

    @property
    def base(self) -> "Unit":
        return Unit(self.dimension)

    def factors_to(self, other: "Unit") -> dict[str, Fraction | int]:
        """The power of each factor by which a value in this unit becomes one in the other."""
        powers = dict(zip(_BASIC, _sum(self.scale, other.scale, -1), strict=True))
        if powers["A_unit"] == -powers["L_unit"]:
            powers |= {"V_unit": powers["A_unit"], "A_unit": 0, "L_unit": 0}
        return {name: power for name, power in powers.items() if power}


def _unit(label: str, force: int, length: int, mass: int = 0, **scale: int) -> Unit:
    return Unit((force, length, mass), tuple(scale.get(name, 0) for name in _BASIC), label)


def base_unit(dimension: Dimension) -> Unit:
    return _unit("", *dimension)


NONE, DEGREES, RADIANS, HERTZ = (_unit(label, 0, 0) for label in ("", "°", "rad", "Hz"))
LENGTH, AREA, MODULUS = _unit("mm", 0, 1), _unit("mm²", 0, 2), _unit("mm³", 0, 3)
INERTIA, WARPING = _unit("mm⁴", 0, 4), _unit("mm⁶", 0, 6)
FORCE, NEWTONS = _unit("kN", 1, 0, F_unit=1), _unit("N", 1, 0)
MOMENT = _unit("kN·m", 1, 1, M_unit=1)
STRESS, PRESSURE = _unit("MPa", 1, -2), _unit("kPa", 1, -2, p_unit=1)
LINE_LOAD = _unit("kN/m", 1, -1, w_unit=1)
MASS, LINE_MASS = _unit("kg", 0, 0, 1), _unit("kg/m", 0, -1, 1, L_unit=-1)
DENSITY = _unit("kg/m³", 0, -3, 1, A_unit=1, L_unit=-1)
# A sheet for one basis gives these in feet. Any other keeps the inches that it was released with.
SPAN = _unit("", 0, 1, S_unit=1).labelled("mm", "ft")
GIRDER_MOMENT = _unit("", 1, 1, M_unit=1, S_unit=1).labelled("kN·m", "kip·ft")

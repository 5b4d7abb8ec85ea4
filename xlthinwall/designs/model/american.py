"""The words and symbols that a sheet for an American code uses in the place of the British ones."""

import re
from copy import copy
from dataclasses import replace
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from xlthinwall.designs.model.member import Member

BASES = ("ASD", "LRFD", "LSD")
_WORDS = {
    "second moment of area": "moment of inertia",
    "second moment": "moment of inertia",
    "product of area": "product of inertia",
    "young's modulus": "modulus of elasticity",
    "cleat": "clip",
    "centre line": "centerline",
    "centre": "center",
    "permanent": "dead",
    "variable": "live",
    "sideways": "laterally",
    "laterally bending": "lateral bending",
    "laterally moment": "lateral moment",
    "laterally load": "lateral load",
    "laterally modulus": "lateral modulus",
    "factored loads": "design loads",
}
_NUMBER = r"\d[\d,.]*"
_SI = rf"{_NUMBER}(?: to {_NUMBER})? (?:mm|m|MPa|kN)\b"
_US = rf"{_NUMBER}(?:/\d)?(?: to {_NUMBER})? (?:in|ft|ksi|kip)\b"
_BOTH = re.compile(rf"{_SI}(?: \(({_US})\)|, or ({_US}))")  # such as 19 mm (0.75 in)
_SYMBOLS = {"W_x": "S_x", "W_y": "S_y", "W_fz": "S_fz"}


def worded(text: str) -> str:
    for british, american in _WORDS.items():
        for case in (str, str.capitalize):
            text = re.sub(rf"\b{case(british)}", case(american), text)
    return _SYMBOLS.get(text, text)


def in_us_units(m: "Member") -> "Member":
    """The same, whose remarks give only the US value where they gave both."""

    def only_us(text: str) -> str:
        return _BOTH.sub(lambda found: found[1] or found[2], text)

    us = copy(m)
    us.scope = [*map(only_us, m.scope)]
    us.given = {
        name: replace(each, remark=only_us(each.remark), description=only_us(each.description))
        for name, each in m.given.items()
    }
    return us

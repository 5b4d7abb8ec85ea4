"""The words beside a line of the short report: what it is, and its clause or its method."""

import re
from collections.abc import Mapping

from xlthinwall.functions.catalogue import FUNCTIONS
from xlthinwall.sheets import methods

GREATEST, _LISTED = (
    "The greatest of the combinations",
    "Of the combinations, which are listed below",
)
_STRIPS = "By finite strips"
# The functions whose inner lines would tell a checker nothing, by how their names start.
_ONLY_NAMED = ("BEAM_", "SECTION_STUD_SIZE", "SECTION_PROPERTY", "STEEL_FY")
_BY_PARTS = ("AISI_", "DSM_", "EC3_", "GIRDER_PROPERTY")  # each of whose lines has its own method
_RESULTS = {"moment": "M", "shear": "V", "reaction": "R", "deflection": "δ"}
_CLAUSE = re.compile(r"(?:EN \d|AIS[IC] |ASCE |By |Table |Eqs?\. |[^:]*\(\d{4}\))[^:]*")
_ASIDE = re.compile(r"; (?!EN |AIS).*|, with its table.*|, in any units")  # for the full report
_YEAR = re.compile(r"(?<=\d):\d{4}\b|(?<=AISI S100)-16|(?<=AISC 360)-22")
_EITHER = re.compile(r"\b(E[\d.]+) or (F[\d.]+)")
_FUNCTION = re.compile(r"\b[A-Z][A-Z0-9]+(?:_[A-Z0-9]+)+\b")
_MARK = re.compile(r"(?:^|; )(?:(?:see the )?unchecked|our own rule|partly our own)[^;]*")
_ON_ROWS = re.compile(r"^(?:The row with the highest utilisation|Row of the table of \w+)")
_SYMBOLS = {"φ·R_n": "R_a", "R_n/Ω": "R_a", "Sum": "Σ", "Greatest": "r_max", "Limits": "r_max"}
_SPELT = {"beta": "β", "delta": "δ", "eta": "η", "gamma": "γ", "sigma": "σ", "tau": "τ"}


def is_only_named(function: str) -> bool:
    return function.startswith(_ONLY_NAMED)


def method(function: str, symbol: str = "", powers: tuple[int, int] | None = None) -> str:
    """How a result without an equation was found. `powers` are of force and length."""
    if not function.startswith(_BY_PARTS) and (said := methods.of_solver(function)):
        return said[0].upper() + said[1:]
    if FUNCTIONS[function].fixed_units:
        return f"{plain(FUNCTIONS[function].source)}, in {FUNCTIONS[function].fixed_units}"
    if "section" not in _arguments(function):
        return "Solved numerically"
    if "_cr" in symbol:
        return _STRIPS
    return "From the geometry" if powers and not powers[0] and powers[1] else ""


def _arguments(function: str) -> set[str]:
    return {each.name for each in FUNCTIONS[function].arguments}


def result_of(words: Mapping[str, str]) -> tuple[str, str] | None:
    """A symbol and a description for a beam's result, from the option that asks for it."""
    word = next(iter(words.values()), "")
    return (_RESULTS[word], word.capitalize()) if word in _RESULTS else None


def symbol(name: str) -> str:
    stem, bar, rest = _SYMBOLS.get(name, name).partition("_")
    return _SPELT.get(stem, stem) + bar + rest


def _without_functions(words: str) -> str:
    return "" if any(name in FUNCTIONS for name in _FUNCTION.findall(words)) else words


def plain(words: str) -> str:
    """Without the names of functions, or the marks that the table of rules takes the place of."""
    parts = (_without_functions(each) for each in words.split("; "))
    words = "; ".join(filter(None, parts)).replace(_LISTED, GREATEST)
    return _YEAR.sub("", _MARK.sub("", _ON_ROWS.sub("", words))).strip("; ")


def of_engine(source: str, side: int | None) -> tuple[str, str]:
    """The description and the clause in a step's source. `side` is 1 for a beam, 0 for a column."""
    source = plain(source if side is None else _EITHER.sub(rf"\{side + 1}", source))
    clause = _CLAUSE.match(source)
    rest = source[clause.end() :].lstrip(":; ") if clause else source
    is_word = re.match(r"[a-z]{2,}\b|a (?!if)", rest)
    return (rest[0].upper() + rest[1:] if is_word else rest), _ASIDE.sub(
        "", clause[0] if clause else ""
    )

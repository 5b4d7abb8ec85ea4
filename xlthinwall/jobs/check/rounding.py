"""How rounding passes through arithmetic and functions."""

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from random import Random
from typing import Any, NamedTuple

import numpy as np

from xlthinwall.cells.values import Scalar, Value, as_rows

ROUNDING = 1e-15  # of one operation: a few units in the last place
STORAGE = 5e-15  # of a number that is saved with 15 digits
# A slope is measured over this many times the noise, so only 1e-7 of a jump counts as noise.
_LEVER = 1e7


class Rounded(NamedTuple):
    """A number or a block of them, and how far rounding may have moved each. NaN is no number."""

    value: Any
    noise: Any


def _number(cell: Scalar) -> float:
    return float(cell or 0) if cell is None or isinstance(cell, float | int) else np.nan


def numbers(value: Value) -> Any:
    if isinstance(value, list):
        block = np.array([[_number(cell) for cell in row] for row in value])
        return block if block.size != 1 else block[0, 0]
    return np.float64(_number(value))


def typed(number: float) -> float:
    """The noise of a constant: none, unless it may have lost digits on being saved."""
    return 0.0 if float(f"{number:.13g}") == number else STORAGE * abs(number)


def _rounded(value: Any, noise: Any) -> Rounded:
    return Rounded(value, noise + ROUNDING * abs(value))


def _product(a: Rounded, b: Rounded) -> Rounded:
    return _rounded(a.value * b.value, a.noise * (abs(b.value) + b.noise) + b.noise * abs(a.value))


def _quotient(a: Rounded, b: Rounded) -> Rounded:
    """A quotient. Dividing by mere noise gives a huge value, which no ordinary one can match."""
    value = a.value / b.value
    return _rounded(value, (a.noise + abs(value) * b.noise) / (abs(b.value) + b.noise))


def _power(a: Rounded, b: Rounded) -> Rounded:
    value, size = a.value**b.value, abs(a.value)
    by_exponent = np.where(size > 0, abs(value * np.log(size)) * b.noise, 0)
    return _rounded(value, abs((size + a.noise) ** b.value - abs(value)) + by_exponent)


def _elementary(function: Callable[[Any], Any], has_poles: bool = False) -> Callable[..., Rounded]:
    def apply(a: Rounded) -> Rounded:
        value, step = function(a.value), a.noise + ROUNDING * abs(a.value)
        moves = abs(function(a.value + step) - value), abs(function(a.value - step) - value)
        return _rounded(value, (np.fmin if has_poles else np.fmax)(*moves))

    return apply


def _total(*terms: Rounded) -> Rounded:
    value = sum(np.nansum(term.value) for term in terms)
    noise = sum(np.nansum(term.noise + ROUNDING * abs(term.value)) for term in terms)
    return Rounded(np.float64(value), noise)


_SMOOTH = {"SIN": np.sin, "COS": np.cos, "ASIN": np.arcsin, "ACOS": np.arccos, "ATAN": np.arctan}
_SMOOTH |= {"RADIANS": np.radians, "DEGREES": np.degrees, "SQRT": np.sqrt, "EXP": np.exp}
_WITH_POLES = {"TAN": np.tan, "LN": np.log, "LOG10": np.log10}

# By name and number of operands. Each works cell by cell.
CELLWISE: dict[tuple[str, int], Callable[..., Rounded]] = {
    ("PI", 0): lambda: _rounded(np.float64(np.pi), 0.0),
    ("+", 1): lambda a: a,
    ("-", 1): lambda a: Rounded(-a.value, a.noise),
    ("%", 1): lambda a: _rounded(a.value / 100, a.noise / 100),
    ("ABS", 1): lambda a: Rounded(abs(a.value), a.noise),
    ("+", 2): lambda a, b: _rounded(a.value + b.value, a.noise + b.noise),
    ("-", 2): lambda a, b: _rounded(a.value - b.value, a.noise + b.noise),
    ("*", 2): _product,
    ("/", 2): _quotient,
    ("^", 2): _power,
    ("POWER", 2): _power,
    **{(name, 1): _elementary(each) for name, each in _SMOOTH.items()},
    **{(name, 1): _elementary(each, has_poles=True) for name, each in _WITH_POLES.items()},
}
TOTALS: dict[str, Callable[..., Rounded]] = {
    "SUM": _total,
    "SUMPRODUCT": lambda *terms: _total(reduce(_product, terms)),
}


def inherited(value: Any, candidates: Iterable[Rounded], by_size: bool = False) -> Any:
    """The noise of a value chosen from the candidates. If `by_size`, near ties count too."""
    noise = np.zeros(np.shape(value))
    for each in candidates:
        values, noises = np.broadcast_arrays(*each)
        for picked in np.unique(value):
            is_it = abs(values - picked) <= (noises if by_size else 0)
            noise = np.where(value == picked, np.fmax(noise, noises[is_it].max(initial=0)), noise)
    return noise


def least(name: str, value: Any) -> Any:
    """The noise that a function's own method makes, however exact its arguments are."""
    size = abs(np.nan_to_num(value))
    if name in ("IRR", "XIRR", "MIRR", "RATE"):  # a search for 1 + rate, which stops when near
        return 1e-10 + 0 * size
    if name == "MINVERSE" and np.ndim(size):  # elimination fills in the zeros
        return STORAGE * np.minimum(size.max(0, keepdims=True), size.max(1, keepdims=True))
    if name in ("PANEL_SHAPE", "SECTION_MODE_SHAPE"):  # eigenvectors, scaled to a peak of 1
        return np.minimum(1e-10, 1e-10 * size.max(0)) + 1e-12 + 0 * size if np.ndim(size) else 0
    return ROUNDING * size


def measured(
    function: Callable[[list[Value]], Any],
    arguments: Sequence[Value],
    noises: dict[int, Any],
    value: Any,
    keeps_equals: bool,
) -> Any:
    """The noise of any function's value, found by perturbing each argument that `noises` lists.

    With `keeps_equals`, equal numbers in a range move alike, so that a section's flats stay joined.
    """
    total = np.zeros(np.shape(value))
    for place, noise in noises.items():
        given = arguments[place]
        rows = as_rows(given)
        steps = _LEVER * (np.nan_to_num(noise) + STORAGE * abs(np.nan_to_num(numbers(given))))
        steps = np.broadcast_to(steps, (len(rows), len(rows[0])))
        if not steps.any():
            continue
        for trial in range(1 if steps.size == 1 else 3):
            moves = _moves(rows, steps, Random(trial), keeps_equals)
            changes = []
            for sign in (1, -1):
                shaken: list[list[Scalar]] = [
                    [c + sign * m if isinstance(c, float) else c for c, m in zip(*two, strict=True)]
                    for two in zip(rows, moves, strict=True)
                ]
                argument = shaken if isinstance(given, list) else shaken[0][0]
                found = function([*arguments[:place], argument, *arguments[place + 1 :]])
                if np.shape(found) == np.shape(value):
                    changes.append(abs(found - value))
            if changes:  # the lesser, since a step lies on one side only
                total = total + np.nan_to_num(np.fmin(changes[0], changes[-1])) / _LEVER
    return total


def _moves(
    rows: list[list[Scalar]], steps: Any, chance: Random, keeps_equals: bool
) -> list[list[float]]:
    if steps.size == 1:
        return [[float(steps[0, 0])]]
    known: dict[Scalar, float] = {}

    def move(cell: Scalar, step: float) -> float:
        drawn = chance.uniform(-1, 1) * step
        return known.setdefault(cell, drawn) if keeps_equals and isinstance(cell, float) else drawn

    return [list(map(move, row, line)) for row, line in zip(rows, steps.tolist(), strict=True)]

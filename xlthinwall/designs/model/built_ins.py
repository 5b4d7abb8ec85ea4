"""The spreadsheet's own functions, on a sheet's values."""

import math
from functools import partial, reduce

from xlthinwall.designs.model import trees
from xlthinwall.designs.model.units import LENGTH, NONE, Unit
from xlthinwall.designs.model.values import (
    Condition,
    Operand,
    Value,
    alike,
    among,
    as_value,
    of_number,
    where,
)

NOT_APPLICABLE, BLANK = as_value("n/a"), as_value("")
PI, NOT_AVAILABLE = as_value(math.pi), Value(trees.call("NA"), None)
UNITS = Value(trees.reference("units"), None, ("SI", "US"))
IS_US = UNITS.is_("US")

minimum, maximum, total = (partial(among, name) for name in ("MIN", "MAX", "SUM"))
if_error, if_not_available, as_number = (partial(among, name) for name in ("IFERROR", "IFNA", "N"))
sin, cos, tan, floor, modulo = (partial(of_number, n) for n in ("SIN", "COS", "TAN", "INT", "MOD"))
sum_of = partial(among, "SUMPRODUCT")  # of an expression of whole columns


def sqrt(value: Operand) -> Value:
    return as_value(value) ** 0.5


def ceiling(value: Value) -> Value:
    return -floor(-value)


def radians(degrees: Value) -> Value:
    return degrees * PI / 180


def built_in(name: str, *given: Operand, unit: Unit | None = NONE) -> Value:
    """Any other function. Its arguments are taken as the sheet shows them."""
    return Value(trees.call(name, *(as_value(each).bare.node for each in given)), unit)


def rounded(value: Value, places: Value | int) -> Value:
    is_pure = value.unit is None or value.unit.base == NONE
    return built_in("ROUND", value, places, unit=NONE if is_pure else value.unit)


def four_figures(value: Value) -> Value:
    """Of a positive value, for a text. TEXT would depend on the user's language."""
    number = value.bare
    scale = where(number < 10, 1000, where(number < 1000, 10, 1))
    return floor(number * scale + 0.5) / scale


def count(cells: Value) -> Value:
    return built_in("COUNT", cells)


def how_many(holds: Condition) -> Value:
    """The rows in which a condition on whole columns holds."""
    return sum_of(holds.count)


def row_of(value: Value, column: Value) -> Value:
    return Value(trees.call("MATCH", *alike(value, column)[0], trees.literal(0)))


def text(*parts: Operand) -> Value:
    nodes = (as_value(each).bare.node for each in parts)
    return Value(reduce(partial(trees.operation, "&"), nodes), None)


def by_units(si: float | str, us: float | str, unit: Unit | None = None) -> Value:
    """A constant that has one value in each system. Numbers are in `unit`."""
    either = where(IS_US, us, si)
    return Value(either.node, unit or either.unit, either.words)


def millimetres(size: float) -> Value:
    return Value((size / by_units(1, 25.4)).node, LENGTH)

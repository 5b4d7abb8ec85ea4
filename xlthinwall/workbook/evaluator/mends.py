"""Helper functions that give Excel's answer where formualizer gives another.

`translation` and `core` put calls to these into formulas. None can be called from a workbook.
"""

import math
from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import partial

from xlthinwall.cells.values import NA, NUM, VALUE, CellError, Rows, Scalar, Value, as_rows, shown
from xlthinwall.workbook.errors import CLASSIC_ERRORS
from xlthinwall.workbook.evaluator.matrices import MATRIX
from xlthinwall.workbook.limits import MOST_TEXT_LENGTH

_WIDEST_ANGLE = 2**27  # Excel's limit


def fitted(value: Value, height: int, width: int) -> Rows:
    """A value spread over a block as Excel does: one row or column repeats, the rest is #N/A."""
    rows = as_rows(value)
    rows = rows * height if len(rows) == 1 else rows[:height]
    missing: list[Scalar] = [CellError(NA)]
    rows = [row * width if len(row) == 1 else (row + missing * width)[:width] for row in rows]
    return rows + [missing * width] * (height - len(rows))


def spread(values: tuple[Value, ...]) -> Iterator[Iterator[tuple[Scalar, ...]]]:
    """Row by row, the arguments of each element of an array result."""
    height = max(len(as_rows(value)) for value in values)
    width = max(len(as_rows(value)[0]) for value in values)
    for rows in zip(*(fitted(value, height, width) for value in values), strict=True):
        yield zip(*rows, strict=True)


def for_each(function: Callable[..., Scalar], *values: Value) -> Value:
    if list not in map(type, values):
        return function(*values)
    if len(values) == 1:
        return [[*map(function, row)] for row in as_rows(values[0])]
    return [[function(*cells) for cells in row] for row in spread(values)]


def _elementwise(function: Callable[..., Scalar]) -> Callable[..., Value]:
    def one(*values: Scalar) -> Scalar:
        for value in values:
            if isinstance(value, CellError):
                return value
        return function(*values)

    def each(*values: Value) -> Value:
        for value in values:
            if type(value) is not float:
                return for_each(one, *values)
        return function(*values)

    return each


def _compared(value: Scalar) -> Scalar:
    """Excel compares numbers at 15 digits, so that 0.1*3 equals 0.3, and text in any case."""
    if isinstance(value, float):
        return float(f"{value:.15g}")
    return value.lower() if isinstance(value, str) else value


def _are_different(left: Scalar, right: Scalar) -> Scalar:
    """A blank equals 0, FALSE and empty text, though none of these equals another."""
    if left is None or right is None:
        return bool(left or right)
    return type(left) is not type(right) or (left != right and _compared(left) != _compared(right))


def _last_sum(left: float, right: float) -> Scalar:
    """Excel gives 0 where a formula's last addition cancels all but rounding error."""
    return 0.0 if abs(left + right) < 8 * math.ulp(left) else left + right


def _as_text(value: Scalar) -> Scalar:
    if isinstance(value, str) and len(value) > MOST_TEXT_LENGTH:
        raise NotImplementedError(f"text has grown past {MOST_TEXT_LENGTH:,} characters")
    if not isinstance(value, float):
        return shown(value)
    number = Decimal(f"{value + 0.0:.15g}")
    plain = f"{number:f}"
    if len(plain.lstrip("-")) <= 20:
        return plain
    mantissa, exponent = f"{number.normalize():E}".split("E")
    return f"{mantissa}E{int(exponent):+03d}"


def _power(base: float, exponent: float) -> Scalar:
    if base == 0 and exponent <= 0:
        return CellError(NUM if exponent == 0 else "#DIV/0!")
    try:
        return math.pow(base, exponent)
    except (ValueError, OverflowError):
        return CellError(NUM)


def _truth(value: Value) -> Scalar:
    one = as_rows(value)[0][0]
    if isinstance(one, str):
        return {"TRUE": True, "FALSE": False}.get(one.upper(), CellError(VALUE))
    return one if isinstance(one, CellError) else bool(one)


def _logical(join: Callable[[list[bool]], bool], *values: Value) -> Scalar:
    """Join the truth values, as AND and OR do. Text and blanks are ignored."""
    if set(map(type, values)) == {bool}:
        return join(list(map(bool, values)))
    cells = [as_rows(value)[0][0] for value in values]
    errors = [cell for cell in cells if isinstance(cell, CellError)]
    truths = [bool(cell) for cell in cells if isinstance(cell, float | bool)]
    return errors[0] if errors else join(truths) if truths else CellError(VALUE)


def _not(value: Value) -> Scalar:
    truth = _truth(value)
    return truth if isinstance(truth, CellError) else not truth


def _match(wanted: Value, among: Value) -> Scalar:
    if isinstance(number := as_rows(wanted)[0][0], CellError):
        return number
    cells = (cell for row in as_rows(among) for cell in row)
    places = (n for n, cell in enumerate(cells, 1) if type(cell) is float and cell == number)
    return next(map(float, places), CellError(NA))


def _one(value: Value) -> Value:
    if isinstance(value, list) and (len(value) > 1 or len(value[0]) > 1):
        raise NotImplementedError(
            "OFFSET, INDIRECT and a range's end are not supported with an array"
        )
    return as_rows(value)[0][0]


def _within_range(function: Callable[[float], float], number: float) -> Scalar:
    if function in (math.sin, math.cos, math.tan) and abs(number) >= _WIDEST_ANGLE:
        return CellError(NUM)
    try:
        return float(function(number))
    except (ValueError, OverflowError):
        return CellError(NUM)


OF_A_NUMBER: dict[str, Callable[[float], float]] = {
    "ABS": abs,
    "INT": lambda x: round(x) if _compared(x) == _compared(round(x, 0)) else math.floor(x),
    "LN": math.log,
    **{
        name: getattr(math, name.lower())
        for name in "ACOS ASIN ATAN COS DEGREES EXP LOG10 RADIANS SIN SQRT TAN".split()  # noqa: SIM905
    },
}
_NUMBERED = (*enumerate((*CLASSIC_ERRORS, "#GETTING_DATA", "#SPILL!"), 1), (14, "#CALC!"))
_ERROR_TYPES: dict[Scalar, Scalar] = {CellError(code): float(n) for n, code in _NUMBERED}
TESTS: dict[str, Callable[[Scalar], bool]] = {
    "ISBLANK": lambda value: value is None,
    "ISERR": lambda value: isinstance(value, CellError) and value.code != NA,
    "ISERROR": lambda value: isinstance(value, CellError),
    "ISNA": lambda value: isinstance(value, CellError) and value.code == NA,
    "ISNUMBER": lambda value: isinstance(value, float),
    "ISTEXT": lambda value: isinstance(value, str),
}

# A helper raises NotImplementedError where it cannot give Excel's answer.
HELPERS: dict[str, Callable[..., Value]] = {
    **MATRIX,
    **{name: _elementwise(partial(_within_range, each)) for name, each in OF_A_NUMBER.items()},
    **{name: partial(for_each, test) for name, test in TESTS.items()},
    "AND": partial(_logical, all),
    "ASTEXT": _elementwise(_as_text),
    "COLUMNS": lambda value: (
        value if isinstance(value, CellError) else float(len(as_rows(value)[0]))
    ),
    "COMPARED": partial(for_each, _compared),
    "DIFFERENT": _elementwise(_are_different),
    "ERROR.TYPE": partial(for_each, lambda value: _ERROR_TYPES.get(value, CellError(NA))),
    "FIRST": lambda value: as_rows(value)[0][0],
    "GAP": lambda: None,
    "LAST_SUM": _elementwise(_last_sum),
    "MATCH": _match,
    "N": _elementwise(lambda value: float(value) if isinstance(value, float | bool) else 0.0),
    "NOT": _not,
    "ONE": _one,
    "OR": partial(_logical, any),
    "PLACE": _elementwise(lambda place: CellError(VALUE) if place <= -1 else float(int(place))),
    "POWER": _elementwise(_power),
    "ROWS": lambda value: value if isinstance(value, CellError) else float(len(as_rows(value))),
    "TRIM": _elementwise(lambda text: " ".join(filter(None, str(_as_text(text)).split(" ")))),
    "TRUTH": _truth,
}

# Most of a sheet's calls are these, by the helper and the type of its one argument.
SHORT_WAYS: dict[tuple[str, type], Callable[[Scalar], Scalar]] = {
    ("COMPARED", float): _compared,
    ("COMPARED", str): _compared,
    ("ISNUMBER", float): lambda _: True,
    ("ISNUMBER", str): lambda _: False,
    **{(name, float): lambda number: number for name in ("DOUBT", "DOUBT_TEXT")},
    **{(name, bool): bool for name in ("TRUTH", "AND", "OR")},
}

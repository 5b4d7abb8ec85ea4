"""MAP and similar functions whose LAMBDA calls one of ours, so that formulon cannot run it."""

from collections.abc import Callable

from xlthinwall.cells.values import VALUE, CellError, Rows, Scalar, Value, as_rows
from xlthinwall.workbook.evaluator.adapter import Evaluator
from xlthinwall.workbook.evaluator.mends import spread
from xlthinwall.workbook.evaluator.terms import BRIDGE, SPARE_SHEET
from xlthinwall.workbook.limits import MOST_ARRAY_CELLS
from xlthinwall.workbook.model import Address, Book, area_of

_RESULT = "RESULT"


def each(
    book: Book,
    bridge: Callable[..., Value],
    name: str,
    body: str,
    declared: str,
    count: float,
    *given: Value,
) -> Value:
    """`given` are `count` arguments, then pairs of a variable or an address and its value.

    The body is calculated in an evaluator of its own, which holds just the cells that it reads.
    """
    arguments, pairs = given[: int(count)], given[int(count) :]
    scratch, variables = Evaluator([*book.sheets, SPARE_SHEET], book.dates_from_1904), {}
    for label, value in zip(map(str, pairs[::2]), pairs[1::2], strict=True):
        if "!" not in label:
            variables[label] = value
            continue
        cells = area_of(label, "").filled_with(value)
        scratch.set_values({cell: each for cell, each in cells.items() if each is not None})

    def inner_bridge(number: float, target: str, *values: Value) -> Value:
        if target == _RESULT:
            variables[_RESULT] = values[0]
            return 0.0
        return (
            variables[str(values[0])] if target == "VARIABLE" else bridge(number, target, *values)
        )

    def function(*values: Value) -> Value:
        if len(values) != len(declared.split()):
            return CellError(VALUE)
        variables.update(zip(declared.split(), values, strict=True))
        variables.pop(_RESULT, None)
        scratch.set_formula(place := Address(SPARE_SHEET, 1, 1), f'={BRIDGE}(0,"{_RESULT}",{body})')
        scratch.calculate()
        return variables.get(_RESULT, scratch.value(place))

    with scratch.calling(BRIDGE, inner_bridge):
        return _APPLIED[name](function, *arguments)


Function = Callable[..., Value]


def _one(value: Value) -> Scalar:
    rows = as_rows(value)
    return rows[0][0] if len(rows) == 1 == len(rows[0]) else CellError("#CALC!")


def _map(function: Function, *arrays: Value) -> Rows:
    return [[_one(function(*cells)) for cells in row] for row in spread(arrays)]


def _scan(function: Function, *given: Value) -> Rows:
    total, array = given if given[1:] else (None, *given)
    return [[_one(total := function(total, cell)) for cell in row] for row in as_rows(array)]


def _reduce(function: Function, *given: Value) -> Value:
    total, array = given if given[1:] else (None, *given)
    for cell in (cell for row in as_rows(array) for cell in row):
        total = function(total, cell)
    return total


def _make(function: Function, height: Value, width: Value) -> Value:
    if not (isinstance(height, float) and isinstance(width, float) and min(height, width) >= 1):
        return CellError(VALUE)
    if height * width > MOST_ARRAY_CELLS:
        raise NotImplementedError(f"MAKEARRAY would give more than {MOST_ARRAY_CELLS:,} cells")
    rows, columns = (map(float, range(1, int(size) + 1)) for size in (height, width))
    across = list(columns)
    return [[_one(function(row, column)) for column in across] for row in rows]


_APPLIED: dict[str, Callable[..., Value]] = {
    "BYCOL": lambda function, array: [
        [
            _one(function([[cell] for cell in column]))
            for column in zip(*as_rows(array), strict=True)
        ]
    ],
    "BYROW": lambda function, array: [[_one(function([row]))] for row in as_rows(array)],
    "MAKEARRAY": _make,
    "MAP": _map,
    "REDUCE": _reduce,
    "SCAN": _scan,
}

"""Reading a table argument: a section, stiffeners or a curve."""

import math
import pickle
import re
from typing import Any

from xlthinwall.cells.arguments import Number, Option, Table
from xlthinwall.cells.ranges import CallError, PassedOnError, rows_of
from xlthinwall.cells.values import NUM, VALUE, CellError, passed_on
from xlthinwall.engine.working import UnsolvableError

_LIKE_A_NUMBER = re.compile(r"\s*[-+−]?[.,]?[0-9]")

_Numbered = list[tuple[int, list[Any]]]

_MOST_KEPT, _MOST_KEPT_ROWS, _MOST_KEPT_BYTES = 32, 400, 20_000
_KEPT: dict[tuple[int, bytes], tuple[Table, tuple[object, int]]] = {}


def fingerprint(value: object) -> bytes | None:
    """A cache key for a small table, which differs with any value or type; None for a large one."""
    if value is None:
        return b""
    if isinstance(value, list | tuple) and len(value) > _MOST_KEPT_ROWS:
        return None
    try:
        packed = pickle.dumps(value)
    except Exception:  # whatever a caller may pass
        return None
    return packed if len(packed) <= _MOST_KEPT_BYTES else None


def read_table(table: Table, value: object) -> tuple[object, int]:
    """The engine's object and its count of rows; None and 0 for a blank optional table.

    A sheet hands one table to many calls, so the latest are kept.
    """
    if (packed := fingerprint(value)) is None:
        return _read(table, value)
    if (kept := _KEPT.get(key := (id(table), packed))) is None:
        if len(_KEPT) >= _MOST_KEPT:
            _KEPT.clear()
        kept = _KEPT[key] = table, _read(table, value)  # holding `table` keeps its id in use
    return kept[1]


def _read(table: Table, value: object) -> tuple[object, int]:
    rows = _filled(table, value)
    while rows and _is_heading(table, rows[0][1]):
        del rows[0]
    if not rows:
        if table.required:
            raise CallError(VALUE, f"{table.name} is blank; it needs {_layout(table)}")
        return None, 0
    if len(rows) > table.most_rows:
        raise CallError(NUM, f"{table.name} has more than {table.most_rows} rows, the limit")
    width = len(table.columns)
    if len(rows[0][1]) < sum(column.required for column in table.columns):
        raise CallError(VALUE, f"{table.name} has too few columns; it needs {_layout(table)}")
    if any(cell is not None for _, row in rows for cell in row[width:]):
        raise CallError(VALUE, f"{table.name} has too many columns; it needs {_layout(table)}")
    columns = [_column(table, place, rows) for place in range(width)]
    try:
        return table.build(tuple(zip(*columns, strict=True))), len(rows)
    except UnsolvableError as refusal:
        raise CallError(NUM, f"{table.name}: {refusal}") from refusal


def _layout(table: Table) -> str:
    return "rows of " + ", ".join(column.name for column in table.columns)


def _filled(table: Table, value: object) -> _Numbered:
    """The rows that are not blank, with their numbers. Empty text is blank, as it looks."""
    rows: _Numbered = []
    for number, row in enumerate(rows_of(table.name, value), 1):
        cells = [None if isinstance(cell, str) and not cell.strip() else cell for cell in row]
        for cell in cells:
            if isinstance(cell, CellError):
                where = f"{table.name} holds {cell.code} in row {number}"
                raise PassedOnError(passed_on(cell, where))
        if any(cell is not None for cell in cells):
            rows.append((number, cells))
        if len(rows) > 2 * table.most_rows:  # whatever headings it has, it is too long
            break
    return rows


def _is_heading(table: Table, row: list[Any]) -> bool:
    """A row of labels. One mistyped number must not make a row of data pass for that."""
    if len(row) < 2 or (isinstance(table.columns[0], Option) and _reads(table.columns[0], row[0])):
        return False
    return all(
        cell is None or (isinstance(cell, str) and not _LIKE_A_NUMBER.match(cell)) for cell in row
    )


def _reads(column: Option, cell: object) -> bool:
    return not isinstance(column.read(cell), CellError)


def _column(table: Table, place: int, rows: _Numbered) -> list[Any]:
    column = table.columns[place]

    def refuse(number: int, error: CellError) -> CallError:
        return CallError(error.code, f"{table.name}, row {number}: {error.cause}")

    cells: list[Any] = [row[place] if place < len(row) else None for _, row in rows]
    if isinstance(column, Number):
        least, greatest = column.limits.ends
        if all(type(cell) in (float, int) and least <= cell <= greatest for cell in cells):
            return list(map(float, cells))
    values = []
    for (number, _), cell in zip(rows, cells, strict=True):
        read = column.read(cell)
        if isinstance(read, CellError):
            raise refuse(number, read)
        values.append(read)
    if not isinstance(column, Number):
        return [column.word(value) for value in values]
    for (number, _), value in zip(rows, values, strict=True):
        if not (column.limits.allow(value) or math.isnan(value)):  # NaN stands for a blank
            raise refuse(number, column.out_of_range(value))
    return values

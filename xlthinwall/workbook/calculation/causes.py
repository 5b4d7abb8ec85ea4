"""Giving each error cell its cause. The evaluator keeps an error's code and drops the rest."""

from dataclasses import replace
from functools import cache

from xlthinwall.cells.values import (
    NA,
    NAME,
    NUM,
    REF,
    VALUE,
    CellError,
    Value,
    as_rows,
    is_untraced,
)
from xlthinwall.workbook.calculation.results import Results
from xlthinwall.workbook.model import Address, Area, Formula

_MEANINGS = {
    "#DIV/0!": "division by zero or by a blank",
    VALUE: "text where a number is needed, or a range where one value is",
    NUM: "a number too large, or outside what a function takes",
    NA: "no value is available, or a lookup found no match",
    REF: "a reference to cells that do not exist",
    NAME: "an unknown name",
    "#SPILL!": "the cells that the result needs are not empty",
}


def explain_errors(results: Results, raised: dict[Address, list[tuple[str, Value]]]) -> None:
    """Replace each error that lacks a cause by one that has it.

    `raised` holds the names and results of each formula's calls to our functions that gave errors.
    """
    book, values, reach, formulas = results.book, results.values, results.reach, results.rewritten
    if CellError not in {*map(type, book.constants.values()), *map(type, values.values())}:
        return
    errors = {
        cell: value
        for cells in (book.constants, values)
        for cell, value in cells.items()
        if isinstance(value, CellError)
    }
    anchors = {cell: anchor for anchor, area in reach.items() for cell in area.cells()}

    @cache
    def first_error(area: Area, code: str) -> Address | None:
        return next((cell for cell in area.cells_among(errors) if errors[cell].code == code), None)

    def trace(cell: Address) -> Address | str:
        """The cause if it lies in this cell's own formula, or else the cell it came from."""
        error = errors[cell]
        if error.cause:
            return error.cause
        if cell in book.constants:
            return "the cell holds this error as a value"
        anchor = anchors.get(cell, cell)
        block = reach.get(anchor)
        down, across = cell.row - anchor.row, cell.column - anchor.column
        ours = _our_error(
            raised.get(anchor, []), error, block.shape if block else None, down, across
        )
        if ours is not None and not is_untraced(ours):
            return ours.cause
        for area in formulas[anchor].reads if anchor in formulas else ():
            beside = Address(area.sheet, area.top + down, area.left + across)
            if block and area.shape == block.shape and errors.get(beside) == error:
                return beside
            if (source := first_error(area, error.code)) not in (None, cell):
                assert source is not None
                return source
        meaning = _meaning(error.code, book.formulas[anchor]) if ours is None else ours.cause
        if error.code == NA and block and cell != anchor and anchor not in errors:
            meaning += ", or the block is larger than the result"
        return f"{meaning}, in {book.formulas[anchor].text[:200]}"

    roots: dict[Address, tuple[Address, str]] = {}
    for start in errors:
        path: dict[Address, None] = {}
        cell = start
        while cell not in roots:
            step = _MEANINGS.get(errors[cell].code, "") if cell in path else trace(cell)
            path[cell] = None
            if isinstance(step, str):
                roots[cell] = cell, step
            else:
                cell = step
        roots.update(dict.fromkeys(path, roots[cell]))
    for cell, (root, cause) in roots.items():
        holder = values if cell in values else book.constants
        holder[cell] = CellError(
            errors[cell].code, cause if root == cell else f"from {root}: {cause}"
        )


def _meaning(code: str, formula: Formula) -> str:
    """What an error means when the formula itself gave it, and not one of our functions."""
    if code == NA and formula.text.endswith(",NA())"):  # NA() as a call's last resort
        return "its condition is not met, or a lookup found no match"
    return _MEANINGS.get(code, "the formula gives this error")


def _our_error(
    calls: list[tuple[str, Value]],
    error: CellError,
    shape: tuple[int, int] | None,
    down: int,
    across: int,
) -> CellError | None:
    """The error that one of our functions gave, at this element of its array if shapes match."""
    for name, value in calls:
        rows = as_rows(value)
        aligned = shape == (len(rows), len(rows[0]))
        for cell in [rows[down][across]] if aligned else (cell for row in rows for cell in row):
            if isinstance(cell, CellError) and cell == error:
                return replace(cell, cause=f"{name}: {cell.cause}")
    return None

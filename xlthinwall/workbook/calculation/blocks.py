"""The cells that array formulas fill."""

import math

from xlthinwall.cells.values import CellError, Scalar, Value, as_rows
from xlthinwall.workbook.evaluator.mends import fitted
from xlthinwall.workbook.limits import MOST_CELLS
from xlthinwall.workbook.model import LAST_COLUMN, LAST_ROW, Address, Area, Book


class Blocks:
    """`reach` holds the range that each array formula last filled, and `values` its results."""

    def __init__(self, book: Book) -> None:
        self._book = book
        self._extents = {cell: each.extent for cell, each in book.formulas.items() if each.extent}
        self.reach: dict[Address, Area] = {}
        self.values: dict[Address, dict[Address, Scalar]] = {}
        self._filled = 0
        self._fresh: set[Address] = set()
        self._placed: dict[Address, Scalar] = {}

    def keep(self, cell: Address, value: Value) -> Scalar:
        """Store an array formula's result, and return the value of its first cell."""
        formula, rows = self._book.formulas[cell], as_rows(value)
        area = self._extents[cell]
        if formula.spills:
            area = Area(*cell, cell.row + len(rows) - 1, cell.column + len(rows[0]) - 1)
            if area.size > 1 and self._is_blocked(cell, area):
                area, rows = cell.area, [[CellError("#SPILL!")]]
        self._filled += area.size - len(self.values.get(cell, ()))
        if self._filled > MOST_CELLS:
            self._filled -= area.size
            raise NotImplementedError(f"array formulas would fill more than {MOST_CELLS:,} cells")
        filled = (
            0.0 if each is None else each for row in fitted(rows, *area.shape) for each in row
        )
        self.reach[cell], self.values[cell] = area, dict(zip(area.cells(), filled, strict=True))
        self._fresh.add(cell)
        return self.values[cell][cell]

    def _is_blocked(self, cell: Address, area: Area) -> bool:
        book = self._book
        if area.bottom > LAST_ROW or area.right > LAST_COLUMN:
            return True
        if any(table.area.meets(area) for table in book.tables.values()):
            return True
        if any(c in book.constants or (c in book.formulas and c != cell) for c in area.cells()):
            return True
        # Of two spills that want the same cells, the first in the sheet has them.
        return any(
            extent.meets(area)
            and other != cell
            and (other < cell or not book.formulas[other].spills)
            for other, extent in self._extents.items()
        )

    def changes(self) -> dict[Address, Scalar]:
        """The array results that formualizer does not hold yet, within each formula's block."""
        changed = {
            member: value
            for cell in self._fresh
            for member, value in self.values[cell].items()
            if member != cell
            and self._extents[cell].holds(member)
            and not is_same(value, self._placed.get(member))
        }
        self._fresh.clear()
        self._placed |= changed
        return changed


def is_same(one: Scalar, other: Scalar) -> bool:
    return type(one) is type(other) and one == other  # TRUE is not 1


def is_close(one: Scalar, other: Scalar, relative: float, absolute: float = 0) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=relative, abs_tol=absolute)
    return is_same(one, other)

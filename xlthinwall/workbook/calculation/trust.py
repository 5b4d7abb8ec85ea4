"""`--keep-saved`: use the saved value of a macro or a link, as long as its inputs are unchanged."""

import math
from functools import cached_property

from xlthinwall.cells.values import CellError, Scalar, Value, as_rows, shown
from xlthinwall.workbook.evaluator.terms import UncalculableError
from xlthinwall.workbook.model import Address, Book, area_of
from xlthinwall.workbook.xlsx.reader import saved_cells

_SAME = 1e-9  # a file holds 15 to 17 digits, and another program rounds otherwise


class Trust:
    def __init__(self, book: Book) -> None:
        self._book = book

    @cached_property
    def _saved(self) -> dict[Address, Scalar]:
        return {cell: value for cell, value, _ in saved_cells(self._book)}

    def value(self, cell: Address, code: str, cause: str, *given: Value) -> Value:
        """`given` are pairs of an address and the values now there."""
        for address, value in zip(given[::2], given[1::2], strict=True):
            area = area_of(str(address), cell.sheet)
            now = {
                Address(area.sheet, down, across): each
                for down, row in enumerate(as_rows(value), area.top)
                for across, each in enumerate(row, area.left)
            }
            beyond = filter(area.holds, self._saved) if len(now) < area.size else ()
            for place in (*now, *beyond):
                if not _is_same(was := self._saved.get(place), found := now.get(place)):
                    change = (
                        f"{place} was {shown(was) or 'blank'}, and is {shown(found) or 'blank'}"
                    )
                    raise UncalculableError(
                        code, f"{cause}; its saved value is stale, since {change}"
                    )
        if self._saved.get(cell, CellError(code)) == CellError(code):
            raise UncalculableError(code, f"{cause}; and the file holds no value for it")
        block = self._book.formulas[cell].extent
        if block is None:
            return self._saved[cell]
        rows, columns = range(block.top, block.bottom + 1), range(block.left, block.right + 1)
        return [[self._saved.get(Address(cell.sheet, r, c), "") for c in columns] for r in rows]


def _is_same(saved: Scalar, now: Scalar) -> bool:
    if isinstance(saved, float) and isinstance(now, float):
        return math.isclose(saved, now, rel_tol=_SAME)
    return (type(saved) is type(now) and saved == now) or {saved, now} <= {"", None}

"""`--keep-saved`: use the saved value of a macro or a link, as long as its inputs are unchanged."""

from functools import cached_property

from xlthinwall.cells.values import CellError, Scalar, Value, shown
from xlthinwall.workbook.calculation.blocks import is_close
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
        """The cell's saved value. `given` alternates its inputs' addresses and present values."""
        for address, value in zip(given[::2], given[1::2], strict=True):
            area = area_of(str(address), cell.sheet)
            now = area.filled_with(value)
            beyond = filter(area.holds, self._saved) if len(now) < area.size else ()
            for place in (*now, *beyond):
                was, found = self._saved.get(place), now.get(place)
                if not (is_close(was, found, _SAME) or {was, found} <= {"", None}):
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
        return block.rows_of(lambda each: self._saved.get(each, ""))

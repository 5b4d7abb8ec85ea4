"""The cells that one formula refers to, written so that the rows below can share the text."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from xlthinwall.cells.values import REF, VALUE
from xlthinwall.workbook.evaluator import tables
from xlthinwall.workbook.evaluator.expressions import Expression
from xlthinwall.workbook.evaluator.terms import (
    FIXED,
    HOLE,
    MOVING,
    POINTER,
    Moves,
    Term,
    UncalculableError,
    Want,
    literal,
)
from xlthinwall.workbook.limits import MOST_CELLS
from xlthinwall.workbook.model import (
    LAST_COLUMN,
    LAST_ROW,
    Address,
    Area,
    Book,
    column_letters,
    column_number,
    sheet_prefix,
    split_sheet,
)

_MOST_COLUMNS = 64  # whole ones in an array; formulon does not lay out their blank ends
_FEW_CELLS, _FEW_ROWS = 16, 256
_ROW = re.compile(r"(\$?)([0-9]+)")
_COLUMN = re.compile(r"(\$?)([A-Z]+)")
_FIXED_CELLS = re.compile(r"(?:\$[A-Z]+\$[0-9]+:?)+")
_STRUCTURED = re.compile(r"(?:(?:'(?:[^'\[]|'')+'|[^'!\[]+)!)?([^'!\[]*\[.*\])", re.DOTALL)


class References:
    def __init__(self, book: Book, cell: Address) -> None:
        self.book, self.cell = book, cell
        self.reads: list[tuple[Area, Moves]] = []
        self.rows = range(1, LAST_ROW + 1)  # the rows for which the text is valid
        self.relative_rows: list[int] = []  # those that the formula itself spells without $
        self.pointers = 0
        self._is_apart = False

    def mark(self) -> tuple[int, int]:
        return len(self.reads), len(self.relative_rows)

    def return_to(self, mark: tuple[int, int]) -> None:
        del self.reads[mark[0] :], self.relative_rows[mark[1] :]

    @contextmanager
    def apart(self) -> Iterator[list[Term]]:
        """Write references for a separate evaluator. On exit, the list holds those read."""
        was_apart, start, reads = self._is_apart, len(self.reads), list[Term]()
        self._is_apart = True
        yield reads
        reads += [self.spelt(*each) for each in dict.fromkeys(self.reads[start:])]
        self._is_apart = was_apart

    def pointer(self) -> int:
        """Count one more computed address, and return its number."""
        if self._is_apart:
            cause = "OFFSET and INDIRECT are not supported in the LAMBDA of MAP and its kin"
            raise UncalculableError(VALUE, cause)
        self.pointers += 1
        return self.pointers

    def delivery(self, term: Term) -> list[Term]:
        """The address and values that pass an area to formulon; a large one by a spare cell."""
        assert term.area is not None
        is_short = term.moves == MOVING and term.area.shape[0] < _FEW_ROWS // 2
        if self._is_apart or term.area.size <= _FEW_CELLS or is_short:
            return [literal(term.text), term]
        kind = "BLOCKS" if any(term.moves) else "DEPOT"
        return [literal(""), Term(f"{POINTER}{kind} {term.text}{POINTER}")]

    def pin(self) -> None:
        """Mark the translation as valid for this cell only, so that other rows do not share it."""
        self._only_in(self.cell.row, self.cell.row)

    def _only_in(self, top: int, bottom: int) -> None:
        self.rows = range(max(top, self.rows.start), min(bottom + 1, self.rows.stop))

    def row(self, row: int, moves: bool) -> str:
        if not moves:
            return str(row)
        offset = row - self.cell.row
        self._only_in(1 - offset, LAST_ROW - offset)
        return f"{HOLE}{offset}{HOLE}"

    def term(self, cells: Expression, want: Want) -> Term:
        if "[" in cells.text or cells.text.casefold() in self.book.tables:
            return self._structured(cells.text, want)
        sheet, target = split_sheet(cells.text)
        return self._cells(sheet or self.cell.sheet, target, want, cells.kind == "named cells")

    def unread(self, cells: Expression, pins: bool = True) -> Term:
        """A reference whose address is wanted, so that its cells do not count as read."""
        count = len(self.reads)
        term = (
            self.term(cells, Want.RANGE)
            if cells.is_cells
            else self.spill(cells.children[0], Want.RANGE)
        )
        del self.reads[count:]
        if term.growth and pins:
            self.pin()
        return term

    def spill(self, anchor: Expression, want: Want) -> Term:
        """The range of `A1#`, at the size that the spill has now."""
        area = self.unread(anchor).area if anchor.is_cells else None
        if area is None:
            raise UncalculableError(VALUE, "# is supported only after a plain cell")
        self.pin()
        formula = self.book.formulas.get(area.first)
        if formula is None or formula.extent is None or area.size > 1:
            return Term(REF)
        return self.read(formula.extent, FIXED, want)

    def _structured(self, text: str, want: Want) -> Term:
        match = _STRUCTURED.fullmatch(text)
        if match and match[1].startswith("["):
            for table in self.book.tables.values():
                if table.area.holds(self.cell):
                    self._only_in(table.area.top, table.area.bottom)
        area, this_row = tables.select(self.book, self.cell, match[1] if match else text)
        if area is None:
            return Term(REF)
        if not this_row:
            return self.read(area, FIXED, want)
        line = self._in_line(area, FIXED)
        return Term(VALUE) if line is None else self.read(line, MOVING, want)

    def _cells(self, sheet: str, target: str, want: Want, is_in_name: bool) -> Term:
        area = Area.parse(sheet, target)
        assert area is not None, target
        rows = _ROW.findall(target)
        relative = [int(row) for dollar, row in rows if not dollar]
        if is_in_name:
            if relative:
                self.pin()
            is_fixed = _FIXED_CELLS.fullmatch(target)
            return self.read(area if is_fixed else self._seen_from_here(sheet, target), FIXED, want)
        if not _COLUMN.search(target.upper()):
            return self.read(area, FIXED, want)
        self.relative_rows += relative
        ends = sorted((int(row), not dollar) for dollar, row in rows) or [(0, False)]
        term = self.read(area, (ends[0][1], ends[-1][1]), want)
        if growth := ends[-1][1] - ends[0][1]:
            # The translation depends on size, so a growing range is retranslated as it doubles.
            height = area.shape[0]
            if height < _FEW_ROWS or area.size > LAST_ROW // 2 or want is Want.VALUE:
                self.pin()
            least = 1 << height.bit_length() - 1
            shifts = (least - height) * growth, (2 * least - 1 - height) * growth
            self._only_in(self.cell.row + min(shifts), self.cell.row + max(shifts))
        return term

    def resized(self, term: Term, like: Term) -> Term:
        """SUMIF takes only the first cell of the range to add, and the size of the other."""
        if term.area is None or like.area is None or term.is_shaped_like(like):
            return term
        self.pin()
        bottom = min(term.area.top + like.area.shape[0] - 1, LAST_ROW)
        right = min(term.area.left + like.area.shape[1] - 1, LAST_COLUMN)
        return self.read(term.area._replace(bottom=bottom, right=right), FIXED, Want.RANGE)

    def _seen_from_here(self, sheet: str, target: str) -> Area:
        """A file holds a name's references as seen from A1. They wrap at the sheet's edges."""

        def row(match: re.Match[str]) -> str:
            shift = 0 if match[1] else self.cell.row - 1
            return str((int(match[2]) - 1 + shift) % LAST_ROW + 1)

        def column(match: re.Match[str]) -> str:
            shift = 0 if match[1] else self.cell.column - 1
            place = column_number(match[2]) - 1 + shift
            return column_letters(place % LAST_COLUMN + 1)

        area = Area.parse(sheet, _COLUMN.sub(column, _ROW.sub(row, target.upper())))
        assert area is not None, target
        return area

    def _in_line(self, area: Area, moves: Moves) -> Area | None:
        """The part of an area that is in the formula's own row."""
        row = self.cell.row
        if not area.top <= row <= area.bottom:
            self.pin()
            return None
        if moves == FIXED:
            self._only_in(area.top, area.bottom)
        return area._replace(top=row, bottom=row)

    def read(self, area: Area, moves: Moves, want: Want) -> Term:
        if want is Want.VALUE:  # Excel's implicit intersection
            if area.top < area.bottom:
                line = self._in_line(area, moves)
                if line is None:
                    return Term(VALUE)
                area, moves = line, MOVING
            if area.left < area.right:
                if not area.left <= self.cell.column <= area.right:
                    return Term(VALUE)
                area = area._replace(left=self.cell.column, right=self.cell.column)
        is_columns = area.shape[0] == LAST_ROW and area.shape[1] <= _MOST_COLUMNS
        if want is Want.ARRAY and area.size > MOST_CELLS and not is_columns:
            raise UncalculableError(VALUE, f"an array would have over {MOST_CELLS:,} cells")
        self.reads.append((area, moves))
        return self.spelt(area, moves)

    def spelt(self, area: Area, moves: Moves = FIXED) -> Term:
        left, right = column_letters(area.left), column_letters(area.right)
        ends = zip(area[1::2], moves, strict=True)
        top, bottom = (("" if free else "$") + self.row(row, free) for row, free in ends)
        if area.shape[0] == LAST_ROW:
            text = f"{left}:{right}"
        elif area.shape[1] == LAST_COLUMN:
            text = f"{top}:{bottom}"
        else:
            text = left + top + (f":{right}{bottom}" if area.size > 1 else "")
        is_here = area.sheet == self.cell.sheet and not self._is_apart
        return Term(
            ("" if is_here else sheet_prefix(area.sheet)) + text, area.size > 1, area, moves
        )

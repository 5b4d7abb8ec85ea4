"""Calculate the addresses of OFFSET, INDIRECT and the like, for the calls `pointers` writes."""

import re
from collections.abc import Callable
from functools import cached_property

from xlthinwall.cells.values import NA, REF, VALUE, CellError, Scalar, Value, shown
from xlthinwall.workbook.evaluator import tables
from xlthinwall.workbook.evaluator.expressions import Expression
from xlthinwall.workbook.evaluator.references import References
from xlthinwall.workbook.evaluator.terms import UncalculableError
from xlthinwall.workbook.limits import MOST_ARRAY_CELLS, MOST_CELLS, used_corners
from xlthinwall.workbook.model import (
    LAST_COLUMN,
    LAST_ROW,
    Address,
    Area,
    Book,
    area_of,
    column_letters,
    sheet_prefix,
    split_sheet,
)

_R1C1 = re.compile(r"(R(?:\[(-?\d{1,7})\]|(\d{1,7}))?)?(C(?:\[(-?\d{1,5})\]|(\d{1,5}))?)?", re.I)


def spelt(area: Area) -> Scalar:
    if not (
        1 <= area.top <= area.bottom <= LAST_ROW and 1 <= area.left <= area.right <= LAST_COLUMN
    ):
        return CellError(REF)
    prefix = sheet_prefix(area.sheet)
    if area.shape[0] == LAST_ROW:
        return f"{prefix}{column_letters(area.left)}:{column_letters(area.right)}"
    return f"{prefix}{area.top}:{area.bottom}" if area.shape[1] == LAST_COLUMN else prefix + area.a1


def _span(start: int, size: float) -> tuple[int, int]:
    """A negative size reaches back from the start."""
    count = int(size) or (size > 0) - (size < 0)
    return (start, start + count - 1) if count >= 0 else (start + count + 1, start)


def _offset(
    area: Area,
    down: float | None,
    across: float | None,
    height: float | None = None,
    width: float | None = None,
) -> Scalar:
    top, bottom = _span(area.top + int(down or 0), area.shape[0] if height is None else height)
    left, right = _span(area.left + int(across or 0), area.shape[1] if width is None else width)
    return spelt(Area(area.sheet, top, left, bottom, right))


def _index(area: Area, *places: float | None) -> Scalar:
    row, column, *_ = (*(int(each or 0) for each in places), 0, 0)
    if len(places) == 1 and area.shape[0] == 1:
        row, column = 0, row
    if min(row, column) < 0:
        return CellError(VALUE)
    if row > area.shape[0] or column > area.shape[1] or (len(places) == 1 < min(area.shape)):
        return CellError(REF)
    if row:
        area = area._replace(top=area.top + row - 1, bottom=area.top + row - 1)
    if column:
        area = area._replace(left=area.left + column - 1, right=area.left + column - 1)
    return spelt(area)


class Addresses:
    def __init__(self, book: Book) -> None:
        self._book = book
        self.helpers: dict[str, Callable[..., Value]] = {
            "ADDRESS": self._indirect,
            "BETWEEN": self._between,
            "FOUND_AT": self._found,
            "INDEX_AT": lambda cell, text, *places: _index(area_of(text, cell.sheet), *places),
            "IN_LINE": self._in_line,
            "OFFSET_AT": lambda cell, text, *sizes: _offset(area_of(text, cell.sheet), *sizes),
            "POSITION": self._position,
        }

    def call(self, target: str, cell: Address, *arguments: Value) -> Value:
        errors = [each for each in arguments if isinstance(each, CellError)]
        if not errors and (target == "ADDRESS" or isinstance(arguments[0], str)):
            return self.helpers[target](cell, *arguments)
        return errors[0] if errors else CellError(VALUE)

    @cached_property
    def _corners(self) -> dict[str, tuple[int, int]]:
        return used_corners(self._book)

    def within_limits(self, cell: Address, text: str) -> Area:
        area = area_of(text, cell.sheet)
        (height, width), (rows, columns) = area.shape, self._corners[area.sheet]
        size = (rows if height == LAST_ROW else height) * (
            columns if width == LAST_COLUMN else width
        )
        if size > MOST_CELLS:
            raise NotImplementedError(f"it refers to {area.a1}: more than {MOST_CELLS:,} cells")
        return area

    @staticmethod
    def _in_line(cell: Address, text: str) -> Scalar:
        """Excel's implicit intersection."""
        area = area_of(text, cell.sheet)
        row = cell.row if area.top < area.bottom else area.top
        column = cell.column if area.left < area.right else area.left
        one = Address(area.sheet, row, column)
        return spelt(one.area) if area.holds(one) else CellError(VALUE)

    @staticmethod
    def _between(cell: Address, *ends: str) -> Scalar:
        sheets, tops, lefts, bottoms, rights = zip(
            *(area_of(e, cell.sheet) for e in ends), strict=True
        )
        if len(set(sheets)) > 1:
            return CellError(VALUE)
        return spelt(Area(sheets[0], min(tops), min(lefts), max(bottoms), max(rights)))

    @staticmethod
    def _found(cell: Address, keys: str, results: str, place: Scalar) -> Scalar:
        if not isinstance(place, float):
            return CellError(NA)
        is_across = area_of(keys, cell.sheet).shape[1] > 1
        return _index(area_of(results, cell.sheet), *((0, place) if is_across else (place, 0)))

    @staticmethod
    def _position(cell: Address, name: str, text: str, is_listed: bool) -> Value:
        area = area_of(text, cell.sheet)
        first, count = (area.top, area.shape[0]) if "ROW" in name else (area.left, area.shape[1])
        if not is_listed:
            return float(count if name.endswith("S") else first)
        numbers = [float(each) for each in range(first, first + min(count, MOST_ARRAY_CELLS))]
        return [[each] for each in numbers] if name == "ROW" else [[*numbers]]

    def _indirect(self, cell: Address, given: Scalar, is_a1: float | None = 1) -> Scalar:
        book, text = self._book, shown(given).strip()
        if re.match(r"'?[^!\[]*\[[^\]]*\.xl\w*\]", text, re.IGNORECASE):
            raise NotImplementedError(
                f"INDIRECT: {text}: links to other workbooks cannot be followed"
            )
        written, target = split_sheet(text)
        sheet = book.sheet_called(written) if written else cell.sheet
        if sheet is None:
            return CellError(REF)
        if area := Area.parse(sheet, target) if is_a1 else _r1c1(sheet, target, cell):
            return spelt(area)
        name = book.name_seen_from(sheet, target)
        if name is None and not tables.is_known(book, target):
            return CellError(REF)
        meaning = name.text if name else target
        if not (book.area(meaning) or tables.is_known(book, meaning)):
            raise NotImplementedError(f"INDIRECT: {text} is not a plain range of cells")
        if home := book.area(meaning):
            meaning = sheet_prefix(home.sheet) + split_sheet(meaning)[1]
        try:
            area = References(book, cell).unread(Expression("named cells", meaning)).area
        except UncalculableError as refusal:
            raise NotImplementedError(f"INDIRECT: {refusal}") from refusal
        return spelt(area) if area else CellError(REF)


def _r1c1(sheet: str, text: str, cell: Address) -> Area | None:
    ends = [_R1C1.fullmatch(end) if end else None for end in text.split(":")]
    rows, columns = [], []
    for end in ends:
        if end is None or len(ends) > 2:
            return None
        rows += [int(end[3] or cell.row + int(end[2] or 0))] if end[1] else [1, LAST_ROW]
        columns += [int(end[6] or cell.column + int(end[5] or 0))] if end[4] else [1, LAST_COLUMN]
    return Area(sheet, min(rows), min(columns), max(rows), max(columns))

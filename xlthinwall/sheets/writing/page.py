"""Rows of a printed page, written from top to bottom."""

import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, Protection
from openpyxl.utils.indexed_list import IndexedList
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from xlthinwall import archive
from xlthinwall.sheets.conventions import DETAIL, REPEAT
from xlthinwall.sheets.writing import style
from xlthinwall.workbook.model import Book, sheet_prefix
from xlthinwall.workbook.xlsx import reader, strictness

CHARACTERS = 1.12  # of 9-point text in one unit of column width, with a margin for word wrap
_INDENT = 4  # of an equation, in units of column width
_PAPERS = {True: (1, 7.8), False: (9, 8.35)}  # Letter, A4: points of height to a unit of width
_LETTER_IS_WIDER = 0.25  # inches
_LIKE_A_CELL = re.compile(r"[A-Z]{1,3}[0-9]+|(R[0-9]*)?(C[0-9]*)?", re.IGNORECASE)


def new_book(title: str) -> Workbook:
    book = Workbook()
    book.remove(book.worksheets[0])
    # A column's width counts this font's digits. Without Calibri, the page would lose its shape.
    book._fonts = IndexedList([style.DEFAULT])  # type: ignore[attr-defined]
    book._named_styles["Normal"].font = style.DEFAULT  # type: ignore[attr-defined]
    book.properties.title, book.properties.creator = title, "xlthinwall"
    # A forced calculation on opening would show #NAME? to a reader without the add-in.
    book.calculation.fullCalcOnLoad = None
    book.calculation.calcId = 191029
    return book


def as_read(book: Workbook) -> Book:
    """The workbook as our own reader finds it. It holds no trace of when it was built."""
    book.properties.created = book.properties.modified = datetime(*archive.FIXED_TIME)
    for sheet in book.worksheets:  # an earlier saving leaves this behind
        sheet.column_dimensions.max_outline = None
    laid_out = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(laid_out, "w")).save()
    parts = archive.unpacked(laid_out.getvalue())
    undated = archive.packed({name: strictness.with_fonts_in_order(parts[name]) for name in parts})
    return reader.read_package(undated, str(book.properties.title))


class Page:
    def __init__(
        self, book: Workbook, tab: str, widths: Mapping[str, float], is_us: bool = False
    ) -> None:
        self.book, self.widths = book, widths
        self.sheet: Worksheet = book.create_sheet(tab)
        style.set_up_page(self.sheet, str(book.properties.title), widths)
        self.row = 0
        self._kept_with_next: set[int] = set()
        self._page_ends: set[int] = set()
        self._names: set[str] = set()
        self.marked: dict[int, str] = {}  # by row: when its rule lies above tests
        self.sheet.page_setup.paperSize, shape = _PAPERS[is_us]
        self.sheet.page_margins.right += _LETTER_IS_WIDER * is_us  # so both print at one scale
        self.room = shape * sum(widths.values())  # points, on a page

    def next_row(
        self, *texts: tuple[str, str], height: float | None = None, keep: bool = False
    ) -> int:
        """Start a row high enough for each text in its columns. `keep` binds it to the next."""
        self.row += 1
        wrapped = [
            (
                text,
                CHARACTERS
                * sum(w for c, w in self.widths.items() if columns[0] <= c <= columns[-1]),
            )
            for text, columns in texts or [("", "A")]
        ]
        self.sheet.row_dimensions[self.row].height = height or style.height(*wrapped)
        if keep:
            self.keep_with_next()
        return self.row

    def keep_with_next(self) -> None:
        self._kept_with_next.add(self.row)

    def end_page(self) -> None:
        self._page_ends.add(self.row)

    def repeat(self) -> None:
        """Mark the present row as one that only shows what other cells hold."""
        self.sheet.cell(self.row, DETAIL, REPEAT)

    def room_for_equation(self) -> None:
        self.keep_with_next()
        self.next_row()
        self.put(self._across, None, style.FORMULA, style.EQUATION)
        self.repeat()

    def equation(self, row: int, content: str, longest: str) -> None:
        """Of the step in `row`, shown on the row below it. `content` is a text or a formula."""
        cell = self.sheet.cell(row, DETAIL, content)
        self.sheet.cell(row + 1, 1, f"={cell.coordinate}" if content[0] == "=" else content)
        room = CHARACTERS * (sum(self.widths.values()) - _INDENT)
        self.sheet.row_dimensions[row + 1].height = style.height((longest, room)) - 1

    def height_of(self, rows: range) -> float:
        return sum(self.sheet.row_dimensions[row].height or 0 for row in rows)

    def put(
        self, columns: str, value: Any, font: Font = style.BODY, alignment: Alignment = style.LEFT
    ) -> Any:
        """A cell of the present row, merged over `columns` such as `B:D`."""
        if len(columns) > 1:
            self.sheet.merge_cells(f"{columns[0]}{self.row}:{columns[-1]}{self.row}")
        cell = self.sheet[f"{columns[0]}{self.row}"]
        cell.value, cell.font, cell.alignment = value, font, alignment
        return cell

    def entry(self, columns: str, value: Any, alignment: Alignment) -> Any:
        """A cell that the user fills in."""
        cell = self.put(columns, value, style.INPUT, alignment)
        cell.fill, cell.protection = style.INPUT_FILL, Protection(locked=False)
        for each in self.sheet[f"{columns[0]}{self.row}:{columns[-1]}{self.row}"][0]:
            each.border = style.BOXED
        return cell

    @property
    def _across(self) -> str:
        return f"A:{max(self.widths)}"

    def paragraph(self, text: str, font: Font = style.BODY, keep: bool = False) -> Any:
        self.next_row(
            (style.narrowed(text) if font is style.NOTE else text, self._across), keep=keep
        )
        return self.put(self._across, style.subscripted(text, font), font)

    def heading(self, text: str, labels: Mapping[str, Alignment] | None = None) -> None:
        """A band across the page, and under it the columns' labels if there are any."""
        self.next_row(height=4, keep=True)
        self.paragraph(text, style.HEADING, keep=True).fill = style.HEADING_FILL
        if labels:
            self.labels(labels)

    def labels(self, labels: Mapping[str, Alignment], height: float | None = None) -> None:
        self.next_row(height=height, keep=True)
        texts = [*labels.items(), *[("", style.LEFT)] * len(self.widths)]
        for column, (label, side) in zip(self.widths, texts, strict=False):
            self.put(column, label or None, style.BOLD, side).fill = style.SUBHEADING_FILL

    def rule(self) -> None:
        for column in self.widths:
            self.sheet[f"{column}{self.row}"].border = style.RULED

    def name(self, name: str, cells: str) -> None:
        """Name cells of this page, such as `C5` or `A5:E9`."""
        self.define(
            name, sheet_prefix(self.sheet.title) + re.sub(r"([A-Z]+)([0-9]+)", r"$\1$\2", cells)
        )

    def named(self, name: str) -> Any:
        """The cell of this page that has the name."""
        ((_, cell),) = self.book.defined_names[name].destinations
        return self.sheet[cell.replace("$", "")]

    def define(self, name: str, text: str) -> None:
        if _LIKE_A_CELL.fullmatch(name) or name.casefold() in self._names:
            raise ValueError(f"the name {name} looks like a cell, or is taken; names ignore case")
        self._names.add(name.casefold())
        self.book.defined_names.add(DefinedName(name, attr_text=text))

    def paginate(self, *others: str, rows: Sequence[range] = ()) -> None:
        """Break the pages so that no chart is cut and no heading stranded.

        Only `rows` print, if any are given, and then the ranges `others`.
        """
        rows = rows or [range(1, self.row + 1)]
        for some in rows:
            used, block, start = 0.0, 0.0, 0
            for row in some:
                block += self.sheet.row_dimensions[row].height or 0
                if row not in self._kept_with_next:
                    if used + block > self.room or start in self._page_ends:
                        self.sheet.row_breaks.append(Break(id=start))
                        used = 0
                    used, block, start = used + block, 0, row
        own = (f"A{some[0]}:{max(self.widths)}{some[-1]}" for some in rows)
        self.sheet.print_area = [*own, *others]

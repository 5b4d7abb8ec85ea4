"""A schedule's file as rows of cells, before any of them is given a meaning."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial
from itertools import chain, islice
from pathlib import Path

from xlthinwall import units
from xlthinwall.cells.values import Scalar
from xlthinwall.jobs.batch.sheet import format_code
from xlthinwall.refusal import RefusalError
from xlthinwall.workbook.calculation import calculator
from xlthinwall.workbook.model import Address, Book
from xlthinwall.workbook.xlsx import reader

MOST_BYTES = 100_000_000
MOST_ROWS = 1_000_000
MOST_CELLS = 20_000_000
HEADER_WITHIN = 100  # rows that are not blank

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# The first wins where there is only one column, so that a decimal comma does not split it.
_DELIMITERS = ";,\t|"
_DECLARED = re.compile(r'"?sep=([^"\r\n])"?[;,\t]*(?=[\r\n])', re.IGNORECASE)
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x1a"))


class Dated(str):
    """A cell that its spreadsheet shows as a date, as it may do with a typed 1.5."""


class Measured(float):
    """A number whose format shows a unit, as `0.0 "mm"` does."""

    unit: units.Unit


Row = tuple[int, list[Scalar]]  # its number in the file, and its cells


def at(cells: list[Scalar], place: int) -> Scalar:
    return cells[place] if 0 <= place < len(cells) else None


@dataclass
class Grid:
    """The rows that are not blank, read afresh in each pass. A worksheet has no `delimiter`."""

    rows: Callable[[], Iterator[Row]]
    delimiter: str | None = None

    def __iter__(self) -> Iterator[Row]:
        cells = 0
        for count, row in enumerate(self.rows(), 1):
            cells += len(row[1])
            if count > MOST_ROWS or cells > MOST_CELLS:
                raise RefusalError(f"it has more than {MOST_ROWS} rows or {MOST_CELLS} cells")
            yield row


def _tidy(cell: Scalar) -> Scalar:
    return cell.translate(_INVISIBLE).strip() or None if type(cell) is str else cell


def _lines(content: bytes, encoding: str | None) -> Iterator[str]:
    """Bytes that are not text come through as lone surrogates, to be refused where they matter."""
    marked = (name for mark, name in _BYTE_ORDER_MARKS.items() if content.startswith(mark))
    encoding = next(marked, encoding)
    start = content[:200]
    if encoding is None and start.count(0) > len(start) / 5:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        text = io.TextIOWrapper(io.BytesIO(content), encoding or "utf-8", "surrogateescape", "")
        yield text.readline().lstrip("\ufeff")
        yield from text
    except LookupError as error:
        raise RefusalError(f"--encoding {encoding} is unknown; use one such as cp1252") from error
    except UnicodeError as error:
        raise RefusalError(f"it is not {encoding} text") from error


def _split(lines: Iterator[str], delimiter: str, strict: bool) -> Iterator[Row]:
    number = 0
    try:
        rows = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
        for number, row in enumerate(rows, 1):
            cells = [_tidy(cell) for cell in row]
            if any(cell is not None for cell in cells):
                yield number, cells
    except csv.Error as error:
        if strict:
            cause = f"row {number + 1} cannot be read ({error}); check its quotation marks"
            raise RefusalError(cause) from error


def text_grid(content: bytes, encoding: str | None, score: Callable[[list[Scalar]], int]) -> Grid:
    """The rows of a text file, split at the delimiter that gives the best `score` for a header."""
    declared = _DECLARED.match(next(_lines(content, encoding)))

    def rows(delimiter: str, strict: bool) -> Iterator[Row]:
        lines = _lines(content, encoding)
        first = next(lines)[declared.end() if declared else 0 :]
        return _split(chain([first], lines), delimiter, strict)

    def merit(delimiter: str) -> tuple[int, int]:
        top = islice(rows(delimiter, strict=False), HEADER_WITHIN)
        scores = [(score(cells), len(cells)) for _, cells in top]
        return max(scores, key=lambda each: each[0], default=(0, 0))

    delimiter = max(declared[1] if declared else _DELIMITERS, key=merit)
    return Grid(partial(rows, delimiter, strict=True), delimiter)


def sheet_grids(book: Book) -> dict[str, Grid]:
    """Each worksheet, with its formulas calculated afresh: a saved value may be stale."""
    values = book.constants
    if book.formulas:
        values = values | calculator.calculate(book).values
    formatted = dict(_formatted(book, values))
    sheets: dict[str, dict[int, list[Scalar]]] = {sheet: {} for sheet in book.sheets}
    cells = 0
    for cell, value in values.items():
        if (tidied := _tidy(formatted.get(cell, value))) is not None:
            row = sheets[cell.sheet].setdefault(cell.row, [])
            cells += (more := max(cell.column - len(row), 0))
            if cells > MOST_CELLS:
                raise RefusalError(f"it has more than {MOST_ROWS} rows or {MOST_CELLS} cells")
            row += [None] * more
            row[cell.column - 1] = tidied
    return {sheet: Grid(sorted(rows.items()).__iter__) for sheet, rows in sheets.items()}


def _formatted(book: Book, values: dict[Address, Scalar]) -> Iterator[tuple[Address, Scalar]]:
    """The numbers that are formatted as dates, or with a unit."""
    from openpyxl.styles.numbers import is_date_format  # slow to load
    from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

    epoch = MAC_EPOCH if book.dates_from_1904 else WINDOWS_EPOCH
    meaning = cache(lambda code: (is_date_format(code), units.of_format(code)))
    for cell, _, shown in reader.saved_cells(book):
        if type(value := values.get(cell)) is not float:
            continue
        is_date, unit = meaning(format_code(shown))
        if unit:
            measured = Measured(value)
            measured.unit = unit
            yield cell, measured
        elif is_date and cell in book.constants:
            with suppress(OverflowError, ValueError):  # beyond the calendar, so only a number
                yield cell, Dated(str(from_excel(value, epoch)).removesuffix(" 00:00:00"))


def workbook_in(path: Path, content: bytes) -> Book | None:
    """None if the file is text, whatever it is called."""
    is_workbook = content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))
    return reader.read_package(content, str(path)) if is_workbook else None

"""The table of results as CSV or xlsx, in which no text can become a formula."""

import csv
import io
import re
import zipfile
from bisect import bisect_right
from collections.abc import Iterable
from itertools import chain, zip_longest
from pathlib import Path
from typing import IO, Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from xlthinwall.cells.values import CellError, Scalar, shown
from xlthinwall.files import replacing
from xlthinwall.jobs.batch.journal import Record
from xlthinwall.refusal import RefusalError
from xlthinwall.workbook.limits import MOST_TEXT_LENGTH
from xlthinwall.workbook.model import LAST_COLUMN
from xlthinwall.workbook.xlsx import strictness

_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\ufffe\uffff]")
# After a semicolon too: a spreadsheet set to decimal commas starts a new cell there.
_FORMULA_START = re.compile(r"(^|[;\n])(?=[\s\"]*[=+\-@])")
_DIGITS = 11  # that the General format shows
_WIDTHS = range(10, 81)
MOST_FORMATS = 200  # of numbers: Excel holds 200 to 250, by its language
_CUT = "… [cut to fit the cell; a .csv file would hold it all]"


def _field(value: Scalar) -> str:
    if isinstance(value, str):
        return _FORMULA_START.sub(r"\1'", _CONTROL.sub(" ", value))
    # In full, since a rounded 1.0000000000000002 would be a utilisation of 1 that fails.
    return repr(value).removesuffix(".0") if isinstance(value, float) else shown(value)


def write_csv(file: IO[str], header: list[str], records: Iterable[Record]) -> None:
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(map(_field, header))
    writer.writerows(map(_field, record.values) for record in records)


def write_csv_file(file: IO[bytes], header: list[str], records: Iterable[Record]) -> None:
    """Write UTF-8 with a byte-order mark, without which Excel assumes the local code page."""
    text = io.TextIOWrapper(file, "utf-8-sig", newline="")
    write_csv(text, header, records)
    text.detach()


class _Package(zipfile.ZipFile):
    def writestr(self, zinfo_or_arcname: Any, data: Any, *arguments: Any, **options: Any) -> None:
        if zinfo_or_arcname == "xl/styles.xml":
            data = strictness.with_fonts_in_order(data)
        super().writestr(zinfo_or_arcname, data, *arguments, **options)


def _cell_text(text: str) -> str:
    """Text as a cell can store it. One overlong remark must not cost the whole run."""
    *lines, rest = _CONTROL.sub(" ", text).split("\n", strictness.MOST_LINE_FEEDS)
    text = "\n".join([*lines, rest.replace("\n", " ")])
    # openpyxl cuts off silently what is too long with its escapes, so those are counted.
    if strictness.length(stored := strictness.escaped(text)) <= MOST_TEXT_LENGTH:
        return stored

    def cut(end: int) -> str:
        return strictness.escaped(text[:end] + _CUT)

    ends = range(min(len(text), MOST_TEXT_LENGTH))
    return cut(bisect_right(ends, MOST_TEXT_LENGTH, key=lambda n: strictness.length(cut(n))) - 1)


def cell_of(sheet: Any, value: Scalar) -> Any:
    """A cell of a write-only sheet, in which text is never a formula."""
    if isinstance(value, str):
        cell = WriteOnlyCell(sheet, _cell_text(value))
        cell.data_type = "s"
        if value.startswith(tuple("=+-@")):
            cell.quotePrefix = True  # so that it stays text when it is edited
    elif isinstance(value, float):
        # openpyxl's own 16 digits would round the largest numbers up to infinity.
        cell = WriteOnlyCell(sheet, _field(value))
        cell.data_type = "n"
    else:
        cell = WriteOnlyCell(sheet, value.code if isinstance(value, CellError) else value)
    return cell


def pack(workbook: Workbook, file: IO[bytes]) -> None:
    ExcelWriter(workbook, _Package(file, "w", zipfile.ZIP_DEFLATED)).save()


def _require_room(count: int, most: int, what: str) -> None:
    if count > most:
        raise RefusalError(
            f"the results have {count:,} {what}, and an .xlsx file holds {most:,}; "
            "write them to a .csv file"
        )


def _write_xlsx(file: IO[bytes], header: list[str], records: Iterable[Record]) -> None:
    """A unit goes into its cell's number format, so the cell is still a plain number."""
    _require_room(len(header), LAST_COLUMN, "columns")
    longest = list(map(len, header))
    units: set[str] = set()
    for record in records:
        units.update(filter(None, record.units))
        lengths = (len(value) if isinstance(value, str) else 0 for value in record.values)
        longest = list(map(max, longest, lengths))
        for place, unit in enumerate(record.units):
            longest[place] = max(longest[place], _DIGITS + len(unit) if unit else 0)
    _require_room(len(units), MOST_FORMATS, "different units")
    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet("Results")
    sheet.freeze_panes = "A2"
    for place, length in enumerate(longest, 1):
        width = min(max(length + 2, _WIDTHS[0]), _WIDTHS[-1])
        sheet.column_dimensions[get_column_letter(place)].width = width
    for number, record in enumerate(chain([Record(list(header), [], "")], records)):
        cells = []
        for value, unit in zip_longest(record.values, record.units):
            cell = cell_of(sheet, value)
            if unit and isinstance(value, float):
                cell.number_format = 'General" ' + unit.replace('"', "″") + '"'
            if number == 0:
                cell.font = Font(name="Calibri", size=11, bold=True)
            cells.append(cell)
        sheet.append(cells)
    pack(workbook, file)


def save(path: Path, header: list[str], records: Iterable[Record]) -> None:
    with replacing(path) as file:
        (write_csv_file if path.suffix.lower() == ".csv" else _write_xlsx)(file, header, records)

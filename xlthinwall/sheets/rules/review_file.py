"""An office's review workbook: where it is looked for, and what was filled in.

Offices keep this file, so every later release must read format 1. Its tabs are found by their
defined names, and its columns by their headings.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from xlthinwall.cells.values import Scalar, shown
from xlthinwall.refusal import RefusalError
from xlthinwall.sheets.rules.model import Review
from xlthinwall.workbook.model import Address, Book
from xlthinwall.workbook.xlsx import reader

NAME, FORMAT = "xlthinwall-review.xlsx", 1
# Defined names: the cell that holds the format, and the headings of the two tables.
FORMAT_CELL, CURRENT, EARLIER = "xlthinwall_review_format", "reviews", "earlier_reviews"
RULE, KEY, DIGEST = "Rule", "Key", "Digest"
FILLED = BY, OFFICE, DAY, AGREES, REMARK = "Compared by", "Office", "Date", "Agrees?", "Remark"
YES, NO = "yes", "no"
_DATES = 20_000, 80_000  # serial numbers, from 1954 to 2119


class Entry(NamedTuple):
    """A row of a table. `digest` is of the rule as it was shown there."""

    key: str
    digest: str
    rule: str
    by: str
    office: str
    day: str
    agrees: str
    remark: str

    @property
    def review(self) -> Review | None:
        """Agreement counts only once it is signed in full. An objection always does."""
        if self.agrees == YES and self.by and self.office and self.day:
            return Review(self.by, self.office, self.day, True, self.remark)
        if self.agrees != NO:
            return None
        signed = self.by or "a reviewer", self.office or "your office", self.day or "an unknown day"
        return Review(*signed, False, self.remark)


def found_near(folder: str) -> Path | None:
    """The file of the usual name in this folder, or in the nearest one above that has it."""
    for each in (start := Path(folder).resolve(), *start.parents) if folder else ():
        try:
            if (each / NAME).is_file():
                return each / NAME
        except OSError:  # a folder that we may not look into
            continue
    return None


def read(path: Path) -> list[Entry]:
    """The rows that are filled in: the current ones, and then the earlier from the newest."""
    book = _opened(path)
    rows = (entry for table in (CURRENT, EARLIER) for entry in _entries(book, table, path))
    return [each for each in rows if any(each[-len(FILLED) :])]


def digests(path: Path) -> dict[str, str]:
    """Of each rule that the file shows, by its key."""
    return {each.key: each.digest for each in _entries(_opened(path), CURRENT, path) if each.key}


def _opened(path: Path) -> Book:
    book = reader.read(path)
    cell = _cell(book, FORMAT_CELL)
    version = book.constants.get(cell) if cell else None
    if not isinstance(version, float):
        raise RefusalError(f"{path} is not a review workbook; xlthinwall review writes one")
    if version != FORMAT:
        raise RefusalError(
            f"{path} is a review workbook of format {shown(version)}, and this xlthinwall reads "
            f"format {FORMAT}; install a later release"
        )
    return book


def _cell(book: Book, name: str) -> Address | None:
    found = book.name_seen_from(None, name)
    area = book.area(found.text) if found else None
    return area.first if area else None


def _day(value: Scalar, book: Book) -> str:
    from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

    if isinstance(value, float) and _DATES[0] < value < _DATES[1]:
        return f"{from_excel(value, MAC_EPOCH if book.dates_from_1904 else WINDOWS_EPOCH):%Y-%m-%d}"
    return shown(value).strip()


def _entries(book: Book, table: str, path: Path) -> Iterator[Entry]:
    if (top := _cell(book, table)) is None:
        raise RefusalError(f"{path} has lost its table of {table.replace('_', ' ')}")
    rows: dict[int, dict[int, Scalar]] = {}
    for cell, value in book.constants.items():
        if cell.sheet == top.sheet and cell.row >= top.row:
            rows.setdefault(cell.row, {})[cell.column] = value
    columns = {shown(heading): column for column, heading in rows.pop(top.row, {}).items()}
    if lost := [heading for heading in (KEY, DIGEST, RULE, *FILLED) if heading not in columns]:
        raise RefusalError(f'{path}: the tab {top.sheet} has lost its column "{lost[0]}"')
    typed_in = {columns[heading] for heading in FILLED}
    for cell in book.formulas:
        if cell.sheet == top.sheet and cell.row > top.row and cell.column in typed_in:
            raise RefusalError(f"{path}: {cell} holds a formula; type its value instead")
    for number, row in sorted(rows.items()):
        said = {heading: shown(row.get(column)).strip() for heading, column in columns.items()}
        said[DAY], agrees = _day(row.get(columns[DAY]), book), said[AGREES]
        said[AGREES] = agrees.casefold()
        if said[AGREES] not in ("", YES, NO):
            cell = Address(top.sheet, number, columns[AGREES])
            raise RefusalError(f'{path}: {cell} is "{agrees}"; it must be {YES}, {NO} or blank')
        said[RULE] = said[RULE].partition("\n")[0]  # a notice may follow
        yield Entry(*(said[heading] for heading in (KEY, DIGEST, RULE, *FILLED)))


def standing_review(entries: Sequence[Entry], key: str, is_stale: bool = False) -> Review | None:
    """The newest review of a rule as it is today, or else the newest that has lapsed."""
    own = [(each, found) for each in entries if key and each.key == key and (found := each.review)]
    if not own:
        return None
    from xlthinwall.sheets.rules.catalogue import digest_of

    digest = "" if is_stale else digest_of(key)
    holding = (found for each, found in own if digest and each.digest == digest)
    return next(holding, replace(own[0][1], has_lapsed=True))

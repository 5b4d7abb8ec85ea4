"""Find a schedule's rows of units and totals, and warn where a row may be misread."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from xlthinwall import units
from xlthinwall.cells.number_text import readings
from xlthinwall.cells.values import Scalar, shown
from xlthinwall.jobs.batch.columns import NOTES, UNIT_HEADINGS, Column, Headings, require_decoded
from xlthinwall.jobs.batch.grids import Row, at
from xlthinwall.jobs.batch.totals import Totals
from xlthinwall.refusal import RefusalError, about
from xlthinwall.workbook import inputs
from xlthinwall.workbook.model import LAST_COLUMN, column_letters

MOST_LISTED = 20
_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}(\.[0-9]+)?")
_DECIMAL_COMMA = re.compile(r"[+-]?[0-9]+,[0-9]+")


class Notices:
    """The first few messages of a kind, and a count of the rest."""

    def __init__(self, rest: str = "more like these") -> None:
        self._first: list[str] = []
        self._rest = rest
        self.count = 0

    def add(self, message: str) -> None:
        self.count += 1
        if self.count <= MOST_LISTED:
            self._first.append(message)

    def __iter__(self) -> Iterator[str]:
        yield from self._first
        if self.count > MOST_LISTED:
            yield f"… and {self.count - MOST_LISTED} {self._rest}"


def letter(place: int) -> str:
    return column_letters(place + 1) if place < LAST_COLUMN else str(place + 1)


def _unit_text(cell: Scalar) -> str | None:
    """The unit of a cell such as `mm`, `in mm`, `[mm]` or `Web thickness (mm)`."""
    if not isinstance(cell, str) or (cell[0].isdigit() and not cell.startswith(("10", "1/"))):
        return None
    inside = units.bracketed(cell)
    text = re.sub("(?i)^in (?=.)", "", inside[1] if inside else cell)
    return text if units.seems_unit(text) or (inside and not inside[0] and text != "-") else None


def _numbers(cells: list[Scalar], columns: Sequence[Column]) -> list[Scalar]:
    """What a row has in the columns that must hold numbers."""
    places = (each.place for each in columns if each.is_number and not each.may_be_text)
    return [cell for place in places if (cell := at(cells, place)) is not None]


def _are_words(cells: list[Scalar]) -> bool:
    starts = (isinstance(cell, str) and not re.match(r"[-+.,]?[0-9]", cell) for cell in cells)
    return bool(cells) and all(starts)


def is_of_units(cells: list[Scalar], columns: Sequence[Column]) -> bool:
    # Where text is allowed, N and "in" are more likely to be choices.
    either = (shown(at(cells, c.place)) for c in columns if c.is_number and c.may_be_text)
    texts = (text for text in either if len(text) > 1 and text.casefold() != "in")
    return any(map(_unit_text, [*_numbers(cells, columns), *filter(units.parse, texts)]))


def may_be_of_units(cells: list[Scalar], columns: Sequence[Column]) -> bool:
    """Whether a row has no mark and no number. Just under the header, it must be of units."""
    marks = {shown(at(cells, c.place)).strip("[]():").casefold() for c in columns if not c.area}
    is_unmarked = bool(marks) and marks <= {"", "-", *UNIT_HEADINGS}
    return is_unmarked and _are_words(_numbers(cells, columns))


def with_units(columns: Sequence[Column], row: Row, strict: bool) -> list[Column]:
    """The columns with the units that `row` gives them. If `strict`, it may hold only units."""
    number, cells = row
    found = []
    for column in columns:
        cell = at(cells, column.place)
        text = _unit_text(cell) or (shown(cell) if strict and column.is_number else "")
        with about(f"row {number}, a row of units, column {column.name}"):
            unit = units.require(text) if text and column.area else units.NO_UNIT
            if unit is not units.NO_UNIT:
                column = column.in_unit(unit)
            elif not strict and cell is None and column.is_number and not column.unit:
                left = (each for each in reversed(cells[: column.place]) if each is not None)
                if spanning := _unit_text(next(left, None)):
                    raise RefusalError(f'"{spanning}" may span it; give its unit in its heading')
        found.append(column)
    return found


def unit_remark(row: Row) -> str | None:
    """A warning for a line such as "All dimensions in inches"."""
    text = " ".join(shown(cell) for cell in row[1] if cell is not None)
    words = re.findall(r"(?<![\w.])(?<![0-9] )[^\W\d_][^\s,;:()\[\]]+", text)
    named = (units.parse(word) for word in words if word.casefold() not in ("in", "bar", "dan"))
    is_short = re.search(r"\bin m\b|[(\[](m|in)[)\]]", text)
    if is_short or any(unit and unit is not units.NO_UNIT for unit in named):
        return (
            f'row {row[0]}: "{text}" names a unit, but converts nothing; '
            "give each unit in its column's heading"
        )
    return None


@dataclass
class Survey:
    """What one pass through the rows finds, before any is calculated."""

    members: int = 0
    skipped: set[int] = field(default_factory=set)
    marks: set[str] = field(default_factory=set)  # the decimal marks that the numbers prove
    notices: list[str] = field(default_factory=list)


def survey(
    rows: Iterator[Row],
    head: Sequence[Row],
    columns: Sequence[Column],
    headings: Headings,
    delimiter: str | None,
) -> Survey:
    """Check every row before any is calculated. `head` is the header and its rows of units."""
    found, totals = Survey(), Totals(columns)
    skipped, doubts = Notices("more rows are skipped"), Notices()
    shifts = {column.place: Notices() for column in columns if column.area is None}
    worded: set[int] = set()  # label columns that are not numbers throughout
    names = {column.place: column.name for column in columns}
    typed = [c.place for c in columns if c.cell and c.cell not in headings.book.text_cells]
    for number, cells in rows:
        for place, cell in enumerate(cells):
            require_decoded(cell, number, names.get(place) or letter(place))
        if any(_trimmed(cells) == _trimmed(each) for _, each in head):
            found.skipped.add(number)
            skipped.add(f"row {number} repeats the header, and is skipped")
            continue
        text, is_total = totals.judge(cells)
        if is_total:
            found.skipped.add(number)
            skipped.add(f'row {number}: "{text}" is a total and not a member, and is skipped')
            continue
        if text:
            doubts.add(f'row {number}: "{text}" may be a total, but is calculated as a member')
        _require_member(number, cells, columns, headings)
        found.members += 1
        for cell in (at(cells, place) for place in typed):
            if type(cell) is str and (mark := inputs.decimal_mark(units.after_number(cell)[0])):
                found.marks.add(mark)
        for place in shifts:
            text = shown(at(cells, place))
            if names[place].casefold() in UNIT_HEADINGS and units.seems_unit(text):
                raise RefusalError(
                    f'row {number}: the label {names[place]} holds "{text}", which would convert '
                    "nothing; give each unit in its input's heading, or after its number"
                )
            if not readings(text):
                worded.add(place)
        if delimiter == "," and (shift := _shift(cells, columns)):
            shifts.get(shift[0], doubts).add(f"row {number}: {shift[1]}")
    found.notices += [*skipped, *doubts]
    for place, notices in shifts.items():
        if place in worded or names[place] in NOTES or found.members == 1:
            found.notices += notices
    return found


def _trimmed(cells: list[Scalar]) -> dict[int, Scalar]:
    return {place: cell for place, cell in enumerate(cells) if cell is not None}


def _require_member(
    number: int, cells: list[Scalar], columns: Sequence[Column], headings: Headings
) -> None:
    """Refuse a second header or row of units: the rows below it would be read by the first."""
    given = _numbers(cells, columns)
    if not _are_words(given):
        return
    if is_of_units(cells, columns) or all(map(headings.names_a_cell, given)):
        raise RefusalError(
            f"row {number} is a second header or row of units; make a schedule of each table"
        )


def _shift(cells: list[Scalar], columns: Sequence[Column]) -> tuple[int, str] | None:
    """Detect a number split at its comma, which pushes the last input into a label column.

    Returns the index of that column, and a warning.
    """
    for column in (each for each in columns if each.is_number):
        pair = f"{shown(at(cells, column.place))},{shown(at(cells, column.place + 1))}"
        label = next((c for c in columns if c.area is None and c.place > column.place), None)
        spilt = shown(at(cells, label.place)) if label else ""
        advice = f"{pair} may be one number, split at its comma; {column.name} is taken as "
        advice += pair.partition(",")[0]
        is_split = _THOUSANDS.fullmatch(pair)
        if label and readings(units.after_number(spilt)[0]):
            later = (
                shown(at(cells, p)) + "," + shown(at(cells, p + 1))
                for p in range(column.place + 1, label.place)
            )
            if is_split or (
                _DECIMAL_COMMA.fullmatch(pair) and not any(map(_THOUSANDS.fullmatch, later))
            ):
                return label.place, f"{advice}, and {label.name} as {spilt}"
        if is_split and re.search(",0[0-9]{2}", pair):
            return -1, advice
    return None

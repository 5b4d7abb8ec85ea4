"""Finding a schedule's header, and what each of its columns means."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import combinations, islice
from typing import NamedTuple

from xlthinwall import units
from xlthinwall.cells.values import Scalar, shown
from xlthinwall.jobs.batch.grids import HEADER_WITHIN, Grid, Row
from xlthinwall.jobs.batch.labels import Likeness
from xlthinwall.jobs.batch.sheet import Sheet
from xlthinwall.jobs.settings import split
from xlthinwall.refusal import RefusalError, about
from xlthinwall.units import NO_UNIT, Unit
from xlthinwall.workbook.inputs import cells_to_set, find_area, find_input
from xlthinwall.workbook.model import Address, Area, split_sheet

NOTES = ("note", "notes", "remarks", "description")
LABELS = ("id", "member", "mark", "name", *NOTES)
UNIT_HEADINGS = ("unit", "units", "uom", "einheit", "unité", "unidad")
_BARE_UNIT = "a unit belongs in its input's heading, as t [mm], or after each number"
_UNDECODED = re.compile("[\udc80-\udcff]")


class Column(NamedTuple):
    """`place` counts from 0, and is below 0 for a `--set`. `area` is None for a label."""

    name: str
    place: int
    area: Area | None = None
    is_number: bool = False
    unit: Unit | None = None
    may_be_text: bool = False  # the workbook's cell is empty

    @property
    def cell(self) -> Address | None:
        """The input that the column sets, unless that is a table."""
        return self.area.first if self.area and self.area.size == 1 else None

    def in_unit(self, unit: Unit) -> "Column":
        if not self.is_number and unit is not NO_UNIT:
            kind = "not a number" if self.cell else "a table, in the workbook's units"
            raise RefusalError(f"{self.name} is {kind}, and cannot be given in {unit.text}")
        if self.unit and self.unit[1:] != unit[1:]:
            raise RefusalError(f"it is given both in {self.unit.text} and in {unit.text}")
        return self if self.unit else self._replace(name=f"{self.name} [{unit.text}]", unit=unit)


def require_distinct(columns: Sequence[Column], row: int) -> None:
    for one, other in combinations(columns, 2):
        if one.name == other.name or (one.area and other.area and one.area.meets(other.area)):
            if one.place < 0:
                raise RefusalError(f"--set gives {other.name} twice")
            if other.place < 0:
                raise RefusalError(f"--set {other.name} clashes with the column {one.name}")
            both = f"columns {one.place + 1} and {other.place + 1}"
            raise RefusalError(f"row {row}: {both} are both {other.name}")


def _key(heading: Scalar) -> str:
    return " ".join(shown(heading).split()).casefold()


def _has_unit(heading: str) -> bool:
    return any(units.seems_unit(end) for _, end in units.splits(heading))


def require_decoded(value: Scalar, row: int, column: object) -> None:
    if isinstance(value, str) and _UNDECODED.search(value):
        raise RefusalError(
            f'row {row}, column {column}: "{_UNDECODED.sub("?", value)}" is in an unknown code '
            "page; save the file as CSV UTF-8, or name its own, as --encoding cp1252"
        )


class Headings:
    """Interprets a schedule's headings as a workbook's inputs, or as labels."""

    def __init__(self, sheet: Sheet, labels: Iterable[str]) -> None:
        self.sheet, self.book = sheet, sheet.book
        self._names = {key: name.name for (_, key), name in self.book.names.items()}
        self._marked = {_key(label): label.strip() for label in labels}
        self._likeness = Likeness(sheet)
        for label in self._marked.values():
            if len(label) > 1 and label.casefold() != "bar" and units.parse(label):
                raise RefusalError(f'"{label}" cannot be a label: {_BARE_UNIT}')
            if name := self._likeness.reads_as(label):
                raise RefusalError(
                    f'"{label}" cannot be a label: it reads as the input {name}, which would keep '
                    f"the workbook's value; head the column {name} to use it, or else rename it"
                )

    def _is_name(self, text: str) -> bool:
        key = _key(text)
        return split_sheet(key)[1] in self._names or self.book.area(key) is not None

    def _split(self, heading: str) -> tuple[str, str] | None:
        """A heading as a name, and the text of its unit if it has one."""
        if self._is_name(heading):
            return heading, ""
        ways = (way for way in units.splits(heading) if self._is_name(way[0]))
        is_bracketed = units.bracketed(heading) is not None
        return next((way for way in ways if is_bracketed or units.seems_unit(way[1])), None)

    def names_a_cell(self, heading: Scalar) -> bool:
        return _key(heading) not in self._marked and self._split(shown(heading)) is not None

    def score(self, cells: list[Scalar]) -> int:
        """How much a row looks like the header."""
        texts = {_key(cell): cell for cell in cells if isinstance(cell, str)}
        return sum(
            key in LABELS or key in self._marked or self.names_a_cell(text)
            for key, text in texts.items()
        )

    def has_header(self, grid: Grid) -> bool:
        top = (cells for _, cells in islice(grid, HEADER_WITHIN))
        return any(self.names_a_cell(cell) for cells in top for cell in cells)

    def header_of(self, rows: Sequence[Row]) -> int:
        """The header's place among the first rows."""
        if not rows:
            raise RefusalError("it is empty")

        def merit(place: int) -> tuple[int, int]:
            cells = rows[place][1]
            score, filled = self.score(cells), sum(cell is not None for cell in cells)
            return score, -filled if score else filled

        found = max(range(len(rows)), key=merit)
        for row in rows[:found]:
            self._require_title(row, rows[found][0])
        return found

    def _require_title(self, row: Row, header: int) -> None:
        """Refuse a line such as "fy, 275" above the header: it only seems to set an input."""
        number, cells = row
        for cell in cells:
            name = re.split("[=:]", shown(cell))[0].strip()
            if len(row[1]) > 1 or name != shown(cell):
                name = way[0] if (way := self._split(name)) else name
            try:
                is_input = find_input(self.book, name) not in self.book.text_cells
            except RefusalError:
                continue
            if is_input:
                raise RefusalError(
                    f"row {number} names the input {name} above the header in row {header}; "
                    "only the columns of one header set inputs"
                )

    def columns(self, header: Row) -> list[Column]:
        number, cells = header
        columns: list[Column] = []
        for place, heading in enumerate(cells):
            if heading is None:
                continue
            require_decoded(heading, number, place + 1)
            with about(f"row {number}, column {place + 1}"):
                columns.append(self._column(shown(heading), place))
        if not any(column.area for column in columns):
            raise RefusalError(f"no column of the header in row {number} sets an input")
        return columns

    def settings(self, given: Iterable[str]) -> dict[Column, str]:
        """Each `--set` as a column, with its text."""
        found = {}
        for place, setting in enumerate(given, 1):
            name, text = split("--set", setting)
            with about(f"--set {name}"):
                found[self._input(name, -place)] = text
        return found

    def doubts(self, columns: Sequence[Column]) -> Iterator[str]:
        """Warn of, or refuse, each label that may be meant for an input which nothing sets."""
        areas = {column.area for column in columns}
        for label in (each.name for each in columns if not each.area and each.name not in LABELS):
            names = self._likeness.hints_at(label)
            if names and not any(self.sheet.inputs[name] in areas for name in names):
                starts = (f"{n}{gap}" for n in names for gap in ("_" if len(n) == 1 else "_ -"))
                if _has_unit(label) or _key(label).startswith(tuple(map(str.casefold, starts))):
                    raise RefusalError(
                        f'"{label}" cannot be a label: it reads as the input {" or ".join(names)}, '
                        "which no column sets; head it with that name, or else rename it"
                    )
                yield (
                    f'the label "{label}" sets nothing, so the workbook\'s value stands for '
                    + " and ".join(names)
                )

    def _input(self, heading: str, place: int) -> Column:
        name, unit = self._split(heading) or (heading, "")
        area = find_area(self.book, name, "input")
        cells_to_set(self.book, [(name, [] if area.size > 1 else None)])  # refuses a formula
        usual = self.book.constants.get(area.first)
        is_text = area.first in self.book.text_cells
        is_number = area.size == 1 and isinstance(usual, float | None) and not is_text
        column = Column(
            self._names.get(_key(name), name), place, area, is_number, None, usual is None
        )
        return column.in_unit(units.require(unit))._replace(name=heading) if unit else column

    def _column(self, heading: str, place: int) -> Column:
        key = _key(heading)
        if key in self._marked:
            return Column(self._marked[key], place)
        try:
            return self._input(heading, place)
        except RefusalError as error:
            if key in LABELS:
                return Column(key, place)
            raise RefusalError(self._advised(heading, error)) from error

    def _advised(self, heading: str, error: RefusalError) -> str:
        """The message for an unknown heading. It suggests `--label` only if no input is like it."""
        way = self._split(heading)
        with suppress(RefusalError):
            if way and cells_to_set(self.book, [(way[0], [])]):
                return str(error)
        if units.parse(heading) or _key(heading) in UNIT_HEADINGS:
            return f"{error} ({_BARE_UNIT})"
        if name := self._likeness.reads_as(heading):
            return f'"{heading}" reads as the input {name}; head it {name}, or {name} [unit]'
        if names := self._likeness.hints_at(heading):
            return f"the workbook has no input called {heading}; did you mean {' or '.join(names)}?"
        if _has_unit(heading) or any(
            f"did you mean {name}?" in str(error) for name in self.sheet.inputs
        ):
            return str(error)
        return f'{error} (to carry the column through unused, give --label "{heading}")'

"""Reading a schedule into members, each with its inputs or the reason it has none."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from xlthinwall import files
from xlthinwall.cells.values import Scalar, shown
from xlthinwall.jobs.batch import body, entries, grids
from xlthinwall.jobs.batch.columns import Column, Headings, require_distinct
from xlthinwall.jobs.batch.grids import HEADER_WITHIN, Grid, Measured, at
from xlthinwall.jobs.batch.sheet import Inputs, Sheet
from xlthinwall.refusal import RefusalError, about
from xlthinwall.units import NO_UNIT, Unit
from xlthinwall.workbook import inputs
from xlthinwall.workbook.model import Address, Book


@dataclass(frozen=True)
class Options:
    labels: Sequence[str] = ()
    decimal: str | None = None  # the mark itself
    encoding: str | None = None
    sheet: str | None = None
    settings: Sequence[str] = ()


@dataclass
class Member:
    """`values` has one for each column. A member with `faults` must not be calculated."""

    row: int
    values: list[Scalar] = field(default_factory=list)
    inputs: Inputs = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)


class Schedule:
    """A schedule, checked as a whole when it is opened. Its members are then read one at a time."""

    def __init__(
        self,
        grid: Grid,
        headings: Headings,
        settings: dict[Column, str],
        decimal: str | None,
        digest: str,
    ) -> None:
        self.sheet, self.digest = headings.sheet, digest
        self._grid, self._settings = grid, settings
        self.notices: list[str] = []
        own, head = self._read_head(headings)
        self._width = len(head[0][1])
        self.columns = [*own, *settings]
        require_distinct(self.columns, head[0][0])
        self.sheet.watch(column.cell for column in self.columns if column.cell)
        self.notices += headings.doubts(self.columns)
        found = body.survey(self._body(), head, own, headings, grid.delimiter)
        if not found.members:
            raise RefusalError(f"it has no rows of members under the header in row {head[0][0]}")
        self.count, self._skipped = found.members, found.skipped
        self.notices += found.notices
        self._marks = _marks(found.marks, decimal, grid.delimiter)
        self._require_convertible()

    def _read_head(self, headings: Headings) -> tuple[list[Column], list[grids.Row]]:
        """The columns, and the header with the rows of units under it."""
        top = list(islice(self._grid, HEADER_WITHIN + 2))
        place = headings.header_of(top[:HEADER_WITHIN])
        columns, head = headings.columns(top[place]), [top[place]]
        for row in top[:place]:
            is_title = sum(cell is not None for cell in row[1]) == 1 and row[1][0] is not None
            if not is_title and body.is_of_units(row[1], columns):
                columns = body.with_units(columns, row, strict=False)
            elif remark := body.unit_remark(row):
                self.notices.append(remark)
        for row in top[place + 1 : place + 3]:
            if not (body.is_of_units(row[1], columns) or body.may_be_of_units(row[1], columns)):
                break
            columns = body.with_units(columns, row, strict=True)
            head.append(row)
        self._start = place + len(head)
        return columns, head

    def _require_convertible(self) -> None:
        """Refuse a heading's unit that cannot be converted to its input's, and any bad `--set`."""
        first = next(self.members)
        wanted = self.sheet.units(first.inputs)
        for column in self.columns:
            with about(f"column {column.name}"):
                if column.unit and column.cell:
                    entries.converted(1, column.unit, wanted[column.cell])
        for fault in first.faults:
            if fault.startswith("--set"):
                raise RefusalError(fault)
        varies = any(
            c.cell in self.sheet.switches and c not in self._settings for c in self.columns
        )
        for member in self.members if varies else [first]:
            if not member.faults and (left := self.sheet.left_in_other_units(member.inputs)):
                self.notices.append(
                    f"row {member.row} is not in the workbook's units, and these inputs keep the "
                    f"workbook's numbers unconverted: {', '.join(left)}"
                )
                break

    def _body(self) -> Iterator[grids.Row]:
        return islice(self._grid, self._start, None)

    @property
    def members(self) -> Iterator[Member]:
        return (self._member(*row) for row in self._body() if row[0] not in self._skipped)

    def units_of(self, member: Member, results: Iterable[Address | None]) -> list[str]:
        """The unit of each of a member's values and results. `sheet` must watch the results."""
        known = {} if member.faults else self.sheet.units(member.inputs)
        found = [c.unit or (known.get(c.cell) if c.cell else None) for c in self.columns]
        found += (known.get(cell) if cell else None for cell in results)
        return [unit.text if unit and unit is not NO_UNIT else "" for unit in found]

    def _member(self, number: int, cells: list[Scalar]) -> Member:
        member, book = Member(number), self.sheet.book
        # A decimal comma in a comma-separated row shifts its cells, even if the last is blank.
        if self._grid.delimiter == "," and len(cells) > self._width:
            count = f"it has {len(cells)} cells, and the header has {self._width}"
            member.faults.append(f"row {number}: {count}")
        measures: list[tuple[int, Address, float, Unit | None]] = []
        in_tables: list[tuple[Column, Address, Unit]] = []
        for index, column in enumerate(self.columns):
            is_set = column in self._settings
            value = self._settings[column] or None if is_set else at(cells, column.place)
            marks = inputs.POINT_IS_DECIMAL if is_set else self._marks
            try:
                if column.cell:
                    value, unit = entries.value_of(book, column.cell, value, marks)
                    member.inputs[column.cell] = value
                    if isinstance(value, float) and (unit or column.unit):
                        measures.append((index, column.cell, value, unit))
                    elif column.unit and column.unit is not NO_UNIT and value is not None:
                        raise RefusalError(f'"{shown(value)}" is not a number')
                elif column.area:
                    measured: dict[Address, Unit] = {}
                    member.inputs |= entries.table_of(book, column.area, value, marks, measured)
                    in_tables += [(column, cell, unit) for cell, unit in measured.items()]
            except RefusalError as error:
                member.faults.append(self._fault(number, column, error))
            member.values.append(float(value) if isinstance(value, Measured) else value)
        self.sheet.watch(cell for _, cell, _ in in_tables)
        wanted = self.sheet.units(member.inputs) if measures or in_tables else {}
        for column, cell, unit in in_tables:
            try:
                amount = float(str(member.inputs[cell]))
                member.inputs[cell] = entries.converted(amount, unit, wanted[cell])
            except RefusalError as error:
                member.faults.append(self._fault(number, column, error))
        for index, cell, amount, unit in measures:
            column = self.columns[index]
            try:
                both = entries.in_both_units(amount, unit, column, wanted[cell])
                member.inputs[cell], member.values[index] = both
            except RefusalError as error:
                member.faults.append(self._fault(number, column, error))
                member.values[index] = f"{shown(amount)} {unit.text}" if unit else amount
        claimed = {column.place for column in self.columns}
        member.faults += (
            f'row {number}, column {body.letter(place)}: "{shown(cell)}" has no heading'
            for place, cell in enumerate(cells)
            if cell is not None and place not in claimed
        )
        return member

    def _fault(self, row: int, column: Column, error: RefusalError) -> str:
        if column in self._settings:
            return f"--set {column.name}: {error}"
        is_ambiguous = isinstance(error, inputs.AmbiguousNumberError)
        advice = "; give --decimal point or --decimal comma" if is_ambiguous else ""
        return f"row {row}, column {column.name}: {error}{advice}"


def read(path: Path, book: Book, options: Options) -> Schedule:
    headings = Headings(Sheet(book), options.labels)
    settings = headings.settings(options.settings)
    content = files.read(path, grids.MOST_BYTES)
    workbook = grids.workbook_in(path, content)
    try:
        if workbook is not None:
            grid = _worksheet(workbook, headings, options.sheet)
        elif options.sheet is None:
            grid = grids.text_grid(content, options.encoding, headings.score)
        else:
            raise RefusalError("it is a text file, so --sheet does not apply")
        digest = hashlib.sha256(content).hexdigest()
        return Schedule(grid, headings, settings, options.decimal, digest)
    except RefusalError as error:
        if str(error).startswith("--set"):
            raise
        raise RefusalError(f"{path}: {error}") from error


def _worksheet(workbook: Book, headings: Headings, asked: str | None) -> Grid:
    sheets = grids.sheet_grids(workbook)
    if asked is not None:
        if name := workbook.sheet_called(asked):
            return sheets[name]
        raise RefusalError(f"it has no sheet {asked}; use one of: {', '.join(sheets)}")
    likely = [name for name, grid in sheets.items() if headings.has_header(grid)]
    likely = likely or [name for name, grid in sheets.items() if any(grid)] or workbook.sheets[:1]
    if len(likely) > 1:
        raise RefusalError(f"the schedule could be on {' or '.join(likely)}; choose with --sheet")
    return sheets[likely[0]]


def _marks(proved: set[str], decimal: str | None, delimiter: str | None) -> inputs.Marks:
    """The decimal mark: that of `--decimal`, or else the one that the file's numbers show."""
    if decimal is None and len(proved) == 1:
        (decimal,) = proved
    if decimal is not None:
        return {mark: mark == decimal for mark in ".,"}
    return inputs.POINT_IS_DECIMAL if delimiter == "," and not proved else {}

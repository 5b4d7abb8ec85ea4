"""What a schedule's cell, or a `--set`, puts into an input: a value, or a table of them."""

import re

from xlthinwall import units
from xlthinwall.cells.values import CellError, Scalar, shown
from xlthinwall.jobs.batch import measures
from xlthinwall.jobs.batch.columns import Column
from xlthinwall.jobs.batch.grids import Dated, Measured
from xlthinwall.jobs.batch.sheet import Inputs
from xlthinwall.refusal import RefusalError
from xlthinwall.units import NO_UNIT, PERCENT, Unit
from xlthinwall.workbook import inputs
from xlthinwall.workbook.model import Address, Area, Book

EMPTY_TABLE = "none"
_WORD = re.compile(r'"[^"]*"(?=,?\s|$),?|\S+')


def measure(
    book: Book, cell: Address, text: str, marks: inputs.Marks
) -> tuple[Scalar, Unit | None]:
    """Text for a cell that takes a number: that number and its unit, or else the text as typed."""
    if found := measures.read(text):
        return found
    digits, unit = units.after_number(text)
    return inputs.typed(book, cell, digits, marks), unit


def value_of(
    book: Book, cell: Address, given: Scalar, marks: inputs.Marks
) -> tuple[Scalar, Unit | None]:
    """The value, and the unit that comes with it.

    A formula reads a blank as 0, and SUM and MAX pass over text, so neither is let through.
    """
    usual, unit = book.constants.get(cell), None
    if isinstance(given, CellError):
        raise RefusalError(f"it holds {given.code} {given.cause}".strip())
    if isinstance(given, Dated) and cell not in book.text_cells:
        raise RefusalError(f"it holds the date or time {given}")
    takes_numbers = isinstance(usual, float | None) and cell not in book.text_cells
    value: Scalar = given
    if isinstance(given, Measured):
        value, unit = float(given), given.unit if takes_numbers else None
    elif isinstance(given, str) and takes_numbers:
        value, unit = measure(book, cell, given, marks)
    elif isinstance(given, str):
        value = inputs.typed(book, cell, given, marks)
    if value is None and usual is not None:
        raise RefusalError("it is blank")
    if isinstance(usual, float) and isinstance(value, str) and cell in book.text_cells:
        raise RefusalError(f"{cell} is formatted as text, and would not take it as a number")
    if isinstance(usual, float) and not isinstance(value, float):
        raise RefusalError(f'"{shown(value)}" is not a number, alone or with a known unit')
    if isinstance(usual, bool) and isinstance(value, str):
        raise RefusalError(f'"{value}" is neither TRUE nor FALSE')
    return value, unit


def converted(value: float, given: Unit, wanted: Unit | None) -> float:
    if wanted is not None:
        return units.convert(value, given, wanted)
    if given is NO_UNIT:
        return value
    raise RefusalError(
        f"it is in {given.text}, and the workbook shows no unit for this input; "
        "write that unit in the cell to its right"
    )


def in_both_units(
    value: float, own: Unit | None, column: Column, wanted: Unit | None
) -> tuple[float, float]:
    """A number in the workbook's unit and in its column's. Its `own` unit takes precedence."""
    if own is PERCENT:  # formatted so, and holding the ratio
        own = NO_UNIT
    given = own or column.unit
    result = converted(value, given, wanted) if given else value
    return result, units.convert(value, given, column.unit) if given and column.unit else result


def table_of(
    book: Book, area: Area, given: Scalar, marks: inputs.Marks, measured: dict[Address, Unit]
) -> Inputs:
    """Every cell of a table, so that nothing of the workbook's own entries is left in it.

    `measured` gains the unit of each number that came with one, for the caller to convert.
    """

    def entry(cell: Address, given: Scalar) -> Scalar:
        # The first row shows what a column holds.
        value, unit = value_of(book, cell._replace(row=area.top), given, marks)
        measured.update({cell: unit} if unit else {})
        return value

    height, width = area.shape
    cells: Inputs = dict.fromkeys(area.cells())
    if given is None:
        raise RefusalError(f"it is blank; for an empty table, write {EMPTY_TABLE}")
    if not isinstance(given, str) or isinstance(given, Dated):
        if min(height, width) > 1:
            raise RefusalError(f"each entry needs {width} values, with spaces between them")
        return cells | {area.first: entry(area.first, given)}
    if given.casefold() == EMPTY_TABLE:
        return cells
    lines = [line.strip() for line in re.split(r"[;|\r\n]", given.strip("{}")) if line.strip()]
    if not 0 < len(lines) <= height:
        raise RefusalError(f"it has {len(lines)} entries, and the table takes 1 to {height}")
    for number, line in enumerate(lines, 1):
        texts = [each.rstrip(",") for each in _WORD.findall(line)] if width > 1 else [line]
        if len(texts) != width and (marks.get(".") or ", " in line):
            parted = [each.strip() for each in line.split("," if marks.get(".") else ", ")]
            texts = parted if len(parted) == width else texts
        try:
            if len(texts) != width:
                raise RefusalError(
                    f"it has {len(texts)} values, and needs {width}; "
                    "if one of them holds a space, part them all with commas"
                )
            for across, text in enumerate(texts, area.left):
                cell = Address(area.sheet, area.top + number - 1, across)
                cells[cell] = entry(cell, text.strip('"') if text.startswith('"') else text)
        except RefusalError as error:
            raise type(error)(f"entry {number}: {error}") from error
    return cells

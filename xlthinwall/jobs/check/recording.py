"""Writing a case from a workbook as it stands."""

from collections.abc import Iterable
from itertools import count
from pathlib import Path

from xlthinwall.cells.values import CellError, Scalar, Value, as_rows
from xlthinwall.files import save
from xlthinwall.jobs.check import case_file, pairing
from xlthinwall.jobs.check.volatile import volatile_cells
from xlthinwall.jobs.settings import applied
from xlthinwall.refusal import RefusalError, about
from xlthinwall.sheets import outdated
from xlthinwall.sheets.conventions import is_machinery
from xlthinwall.sheets.members import Members
from xlthinwall.sheets.reader import readers_of
from xlthinwall.version import __version__
from xlthinwall.workbook import inputs
from xlthinwall.workbook.calculation.calculator import calculate
from xlthinwall.workbook.calculation.results import Results
from xlthinwall.workbook.model import Address
from xlthinwall.workbook.names import named_areas
from xlthinwall.workbook.xlsx import reader

_NOTE = f"A snapshot recorded by xlthinwall {__version__}, not an independent calculation"


def record(
    path: Path, settings: list[str], name: str | None, keep_saved: bool
) -> tuple[Path, dict[str, Scalar], list[str]]:
    """Add a case to the workbook's case file. Returns that file, the results and any warnings."""
    if path.suffix.lower() not in pairing.BOOKS:
        raise RefusalError(f"--record takes an .xlsx or .xlsm workbook, not {path}")
    book = reader.read(path, keep_saved)
    changed = applied(book, settings)
    results = calculate(book, keep_calls=True)
    expected = _results(results)
    if not expected:
        raise RefusalError(f"{path} calculates nothing that could be recorded")
    existing = pairing.case_file_of(path)
    target = existing or path.with_name(path.stem + pairing.CASES)
    pairing.book_of(target)
    with about(target):
        text, encoding = (
            case_file.read_text(target) if existing else (f"format = {case_file.FORMAT}\n", "utf-8")
        )
        if name is None:
            name = next(each for n in count(1) if (each := f"Snapshot {n}") not in text)
        added = case_file.written(name, _NOTE, _inputs(results, changed), expected)
        added = added if text.endswith("\n") else "\n" + added
        text += added.replace("\n", "\r\n") if "\r\n" in text else added
        case_file.parse(text)
    save(target, text.encode(encoding, "backslashreplace"))
    return target, expected, outdated.warnings(Members(book))


def _results(results: Results) -> dict[str, Scalar]:
    """The named results, or every calculated cell if none has a name."""
    steady = results.values.keys() - volatile_cells(results).keys()
    named = {
        name: results.at(area.first)
        for name, area in named_areas(results.book).items()
        if area.size == 1 and area.first in steady and not is_machinery(name)
    }
    return named or {str(cell): results.at(cell) for cell in sorted(steady, key=results.book.order)}


def _inputs(results: Results, changed: Iterable[Address]) -> dict[str, Value]:
    """Every named input, so that the case still holds once another design is typed in."""
    book, readers, areas = results.book, readers_of(results.book), named_areas(results.book)
    # A design sheet's other named values are its own constants, which a case should test.
    listed = {line.cell for each in readers for line in each.design(results).inputs}
    found: dict[str, Value] = {}
    covered: set[Address] = set()
    for name, area in sorted(areas.items(), key=lambda item: -item[1].size):
        is_input = area.size > 1 or not readers or area.first in listed or area.first in changed
        if not is_input or inputs.calculated_cell(book, area) or covered & set(area.cells()):
            continue
        if all(_can_be_typed(results, cell) for cell in area.cells()):
            value = results.of(area)
            found[name] = _trimmed(value) if area.size > 1 else value
            covered.update(area.cells())
    in_order = {name: found[name] for name in areas if name in found}
    return in_order | {str(cell): results.at(cell) for cell in changed if cell not in covered}


def _can_be_typed(results: Results, cell: Address) -> bool:
    """False for an error, a spilt value, or text that a case would read as something else."""
    value = results.at(cell)
    if isinstance(value, CellError) or cell in results.values:
        return False
    try:
        return not isinstance(value, str) or inputs.typed(results.book, cell, value) == value
    except RefusalError:
        return False


def _trimmed(block: Value) -> Value:
    rows = as_rows(block)
    while rows and all(cell is None for cell in rows[-1]):
        rows.pop()
    return rows

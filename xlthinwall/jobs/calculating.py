"""A workbook calculated once, and whether its results can be used."""

from collections.abc import Iterable, Mapping

from xlthinwall.cells.values import Scalar
from xlthinwall.sheets.conventions import CHART_DATA, CHART_TABS, DETAIL, ERROR, PRINTED
from xlthinwall.sheets.members import Members
from xlthinwall.sheets.tabs import design_tabs
from xlthinwall.workbook.calculation import calculator
from xlthinwall.workbook.calculation.results import Results
from xlthinwall.workbook.model import Address, Book


def each_calculated(
    book: Book,
    cases: Iterable[Mapping[Address, Scalar]],
    is_whole: bool,
    like: calculator.Calculator | None = None,
) -> list[Results]:
    """Unless it `is_whole`, what only a design sheet's charts and print need is left out."""
    is_design = bool(tabs := design_tabs(book))
    drawn = [t.areas[name] for t in tabs for name in (CHART_DATA, PRINTED) if name in t.areas]
    machinery = {(tab.name, DETAIL + 1) for tab in tabs if tab.stamps}
    shown = [
        cell
        for cell in book.formulas
        if cell.sheet not in CHART_TABS and not any(area.holds(cell) for area in drawn)
        if (cell.sheet, cell.column) not in machinery
    ]
    loaded = calculator.Calculator(book, None if is_whole or not is_design else shown, like=like)
    return [loaded.run(given, keep_calls=is_design) for given in cases]


def calculated(book: Book, given: Mapping[Address, Scalar], is_whole: bool) -> Results:
    return each_calculated(book, [given], is_whole)[0]


def is_sound(results: Results) -> bool:
    """False if cells hold errors, or a member's verdict is ERROR."""
    judged = Members(results.book).judged(results).values()
    return not results.errors and all(each.verdict != ERROR for each in judged)

"""Finding a workbook's cells by name, and reading what a person typed for them.

`--set`, case files and schedules all come through here.
"""

import math
from collections.abc import Iterable, Mapping
from difflib import get_close_matches

from xlthinwall.cells.number_text import readings
from xlthinwall.cells.values import Scalar, Value, shown
from xlthinwall.refusal import RefusalError
from xlthinwall.workbook.model import Address, Area, Book, split_sheet

MOST_BLOCK_CELLS = 100_000

# Whether "." and "," are decimal marks. One that is left out may be, or may separate thousands.
Marks = Mapping[str, bool]
POINT_IS_DECIMAL: Marks = {".": True}


def find_area(book: Book, name: str, kind: str) -> Area:
    """The cells of a defined name, of `Sheet!Name` or of `Sheet!A1`. `kind` is for messages."""
    if area := book.area(name):
        return area
    written, bare = split_sheet(name)
    sheet = book.sheet_called(written) if written else None
    found = book.name_seen_from(sheet, bare) if sheet or not written else None
    local = [each for (at, key), each in book.names.items() if at and key == name.casefold()]
    if found and local and "#REF!" in found.text:  # its tab was deleted, and a copy is left
        found = None
    if found is None and len(local) > 1:
        sheets = ", ".join(str(each.sheet) for each in local)
        raise RefusalError(f"{name} is defined on several sheets ({sheets}); use Sheet!{name}")
    found = found or next(iter(local), None)
    if found is None:
        known = {each.name.casefold(): each.name for each in book.names.values()}
        close = get_close_matches(name.casefold(), known, n=1)
        hint = f"did you mean {known[close[0]]}?" if close else "give a name or Sheet!A1"
        raise RefusalError(f"the workbook has no {kind} called {name}; {hint}")
    area = book.area(found.text)
    if area is None:
        raise RefusalError(f"{name} is not a cell; it stands for ={found.text}")
    return area


def find_result(book: Book, name: str) -> Address:
    area = find_area(book, name, "result")
    if area.size > 1:
        raise RefusalError(f"{name} covers {area.size} cells; give one of them, as {area.first}")
    return area.first


def find_input(book: Book, name: str) -> Address:
    """The one cell that `name` stands for. It must hold no formula."""
    area = find_area(book, name, "input")
    if area.size > 1:
        raise RefusalError(f"{name} covers {area.size} cells; only single cells can be set")
    _require_input(book, name, area)
    return area.first


def calculated_cell(book: Book, area: Area) -> Address | None:
    """A cell of `area` that a formula fills, if there is one."""
    for cell, formula in book.formulas.items():
        extent = formula.extent
        if area.holds(cell):
            return cell
        if extent and extent.meets(area):
            return Address(area.sheet, max(area.top, extent.top), max(area.left, extent.left))
    return None


def _require_input(book: Book, name: str, area: Area) -> None:
    if cell := calculated_cell(book, area):
        raise RefusalError(f"{name} ({cell}) is calculated by a formula, and is not an input")


def decimal_mark(text: str) -> str | None:
    """The decimal mark of a number's text, if that is unambiguous, as in "8,5"."""
    last = max(text.rfind("."), text.rfind(","))
    if last < 0 or len(readings(text)) != 1:
        return None
    mark = text[last]
    return mark if text.count(mark) == 1 else ".,".replace(mark, "")


def typed(book: Book, cell: Address, text: str, marks: Marks = POINT_IS_DECIMAL) -> Scalar:
    """The value of `cell` once `text` is typed into it. Text is never taken as a formula."""
    text = text.strip()
    if not text or cell in book.text_cells:
        return text or None
    if text.upper() in ("TRUE", "FALSE"):
        return text.upper() == "TRUE"
    numbers = sorted(readings(text), key=abs)
    if not numbers:
        return text
    if len(numbers) > 1:
        is_decimal = marks.get("." if "." in text else ",")
        if is_decimal is None:
            raise AmbiguousNumberError(f"{text} could mean {' or '.join(map(shown, numbers))}")
        return numbers[0 if is_decimal else 1]
    if not marks.get(mark := decimal_mark(text) or "", True):
        raise RefusalError(f'{text} is written with "{mark}" as its decimal mark')
    if math.isinf(numbers[0]):
        raise RefusalError(f"{text} is too large for a cell")
    return numbers[0]


class AmbiguousNumberError(RefusalError):
    """Text such as 210,000, when nothing tells which mark is the decimal one."""


def cells_to_set(book: Book, given: Iterable[tuple[str, Value]]) -> dict[Address, Scalar]:
    """Each named input's value by its cell. Text is read as typed; rows fill a whole block."""
    changed: dict[Address, Scalar] = {}
    for name, value in given:
        cells = (
            _block(book, name, value)
            if isinstance(value, list)
            else {find_input(book, name): value}
        )
        for cell, content in cells.items():
            if cell in changed:
                raise RefusalError(f"{name} ({cell}) is set twice")
            try:
                changed[cell] = typed(book, cell, content) if isinstance(content, str) else content
            except AmbiguousNumberError as error:
                raise RefusalError(f"{name}={error}; write it as one of those") from error
            except RefusalError as error:
                raise RefusalError(f"{name}={error}") from error
    return changed


def _block(book: Book, name: str, rows: list[list[Scalar]]) -> dict[Address, Scalar]:
    area = find_area(book, name, "input")
    if area.size > MOST_BLOCK_CELLS:
        raise RefusalError(f"{name} covers more than {MOST_BLOCK_CELLS} cells")
    _require_input(book, name, area)
    height, width = area.shape
    if len(rows) > height or any(len(row) > width for row in rows):
        raise RefusalError(f"the values do not fit in {name}, of {height} rows by {width} columns")
    return dict.fromkeys(area.cells()) | area.filled_with(rows)

"""A calculated workbook to save: the file as read, with new values in its cells and charts."""

import io
import zipfile
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

from xlthinwall.cells.values import Scalar
from xlthinwall.files import require_writable
from xlthinwall.refusal import RefusalError
from xlthinwall.workbook.calculation.results import Results
from xlthinwall.workbook.limits import MOST_TEXT_LENGTH
from xlthinwall.workbook.model import Address, Book
from xlthinwall.workbook.xlsx import chart_caches, strictness
from xlthinwall.workbook.xlsx.package import Package
from xlthinwall.workbook.xlsx.sheet_xml import Edit, patch

_QUICK = 3  # zlib's usual level takes twice as long, for a file a tenth smaller


def with_values(results: Results, inputs: Mapping[Address, Scalar]) -> bytes:
    """The workbook's file with `inputs` and every formula's value written in."""
    book = results.book
    by_part: dict[str, dict[tuple[int, int], Edit]] = defaultdict(dict)
    spilling = {cell: formula.extent for cell, formula in book.formulas.items() if formula.spills}
    stale = dict.fromkeys(cell for area in spilling.values() if area for cell in area.cells())
    for values in (stale, inputs, results.values):
        for cell, value in values.items():
            if isinstance(value, str):
                _require_room(cell, value, is_typed=values is inputs)
            reach = results.reach[cell].a1 if cell in spilling else None
            by_part[book.parts[cell.sheet]][cell[1:]] = Edit(value, reach)
    packed = io.BytesIO()
    old = Package(book.package)
    charts = chart_caches.refreshed(book, old, lambda cell: inputs.get(cell, results.at(cell)))
    with zipfile.ZipFile(packed, "w") as new:
        new.comment = old.comment
        for part in old.entries:
            content = charts.get(part.filename, old.parts[part.filename])
            if part.filename in by_part:
                content = patch(content, by_part[part.filename])
            new.writestr(part, content, compresslevel=_QUICK)
    return packed.getvalue()


def _require_room(cell: Address, text: str, is_typed: bool) -> None:
    """Refuse text that a cell cannot hold. The limit on line feeds is for typed text only."""
    if strictness.length(text) > MOST_TEXT_LENGTH:
        limit = f"{MOST_TEXT_LENGTH:,} characters"
    elif is_typed and text.count("\n") > strictness.MOST_LINE_FEEDS:
        limit = f"{strictness.MOST_LINE_FEEDS} line feeds"
    else:
        return
    raise RefusalError(f"cannot save the text of {cell}: a cell in Excel holds at most {limit}")


def require_target(book: Book, path: Path) -> None:
    """Refuse a name that cannot be written, or that Excel would not open, as .xlsx for macros."""
    if path.suffix.lower() != book.suffix:
        raise RefusalError(
            f"cannot write {path}: the name of this workbook must end in {book.suffix}"
        )
    require_writable(path)

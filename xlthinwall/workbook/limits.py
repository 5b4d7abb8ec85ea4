"""Limits on the size of a workbook. Each is far above real use."""

import re
from collections.abc import Iterable

from xlthinwall.refusal import RefusalError
from xlthinwall.workbook.model import Address, Area, Book, split_sheet

MOST_BYTES = 500_000_000  # of a file, packed or unpacked
MOST_CELLS = 5_000_000  # stored; merged; filled by array formulas; in a range used as an array
MOST_CELL_TAGS = 6 * MOST_CELLS  # XML tags in a worksheet or in the table of text
MOST_OTHER_TAGS = 2_000_000  # in any other part that we read, such as the styles
MOST_ARRAY_CELLS = 2**21  # two whole columns
MOST_RANGE_CELLS = 50_000_000  # as far as the sheet's last filled row and column
MOST_TEXT_LENGTH = 32_767  # Excel's own; text that is joined to itself would grow without bound
MOST_FORMULA_LENGTH = 16_384  # twice Excel's, since a file adds prefixes and paths

_END = r"\$?(?:[A-Z]{1,3}\$?[0-9]*|[0-9]+)"
_RANGE_OR_WORD = re.compile(
    rf"""((?:'(?:[^']|'')+'!|[\w.]+!)?{_END}:{_END})|"(?:[^"]|"")*"|'(?:[^']|'')*'|[\w.]+""",
    re.IGNORECASE,
)


def too_many_cells() -> RefusalError:
    return RefusalError(f"it has more than {MOST_CELLS:,} cells")


def require_length(place: object, formula: str) -> None:
    if len(formula) > MOST_FORMULA_LENGTH:
        raise RefusalError(
            f"the formula of {place} has more than {MOST_FORMULA_LENGTH:,} characters"
        )


def used_corners(book: Book, calculated: Iterable[Address] = ()) -> dict[str, tuple[int, int]]:
    """Each sheet's last filled row and column."""
    ends = dict.fromkeys(book.sheets, (0, 0))
    for sheet, row, column in (*book.constants, *book.formulas, *calculated):
        bottom, right = ends[sheet]
        if row > bottom or column > right:
            ends[sheet] = max(row, bottom), max(column, right)
    return ends


def require_small_ranges(book: Book) -> None:
    """Refuse a huge range: formualizer allocates each of its cells, up to the last one in use."""
    ends = used_corners(book)
    if all(bottom * right <= MOST_RANGE_CELLS for bottom, right in ends.values()):
        return
    texts = [(str(cell), cell.sheet, formula.text) for cell, formula in book.formulas.items()]
    texts += [(name.name, name.sheet or "", name.text) for name in book.names.values()]
    for place, home, text in texts:
        for reference in filter(None, _RANGE_OR_WORD.findall(text)):
            written, cells = split_sheet(reference)
            area = Area.parse(book.sheet_called(written or home) or "", cells)
            if area is None or area.sheet not in ends:
                continue
            bottom, right = ends[area.sheet]
            used = area._replace(bottom=min(area.bottom, bottom), right=min(area.right, right))
            if min(used.shape) > 0 and used.size > MOST_RANGE_CELLS:
                raise RefusalError(
                    f"{place} refers to {reference}, which is in use over {used.a1}: more than "
                    f"{MOST_RANGE_CELLS:,} cells; narrow it, or clear the stray cells far out"
                )

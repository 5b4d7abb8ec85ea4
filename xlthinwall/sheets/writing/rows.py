"""The kinds of row that the bands of a sheet share."""

from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

from xlthinwall.designs.model.lines import Line
from xlthinwall.sheets import conventions as c
from xlthinwall.sheets.writing import style
from xlthinwall.sheets.writing.cells import Places, in_units
from xlthinwall.sheets.writing.page import Page

WIDTHS = {"A": 37.0, "B": 9.0, "C": 13.0, "D": 8.0, "E": 42.0, "F": 11.0}
_SIDES = (style.LEFT, style.LEFT, style.RIGHT, style.INDENTED, style.INDENTED, style.LEFT)
_Line = TypeVar("_Line", bound=Line)


def by_group(lines: Iterable[_Line]) -> Iterator[tuple[str, list[_Line]]]:
    groups: dict[str, list[_Line]] = {}
    for line in lines:
        groups.setdefault(line.group, []).append(line)
    yield from groups.items()


class Rows:
    """`of_line` holds each line's rows, and `headings` the lines under each group's heading."""

    def __init__(self, page: Page, places: Places) -> None:
        self.page, self.places = page, places
        self.of_line: dict[str, range] = {}
        self.working = 0, 0  # the first and the last row in which a user may add one
        self.headings: dict[int, list[str]] = {}

    def band(self, text: str) -> None:
        labels = c.LABELS.get(text, c.LABELS[c.INPUTS])
        self.page.heading(text, dict(zip(labels, _SIDES, strict=False)))

    def group(self, text: str, lines: Iterable[Line] = ()) -> None:
        if text:
            self.page.next_row((text, "A:F"), keep=True)
            self.page.put("A:F", text, style.BOLD).border = style.RULED
            self.headings[self.page.row] = [line.name for line in lines]

    def line(self, line: Line, value: Any, source: str, columns: str = "E:F") -> Any:
        page, source = self.page, source.removeprefix("; ")
        page.next_row((line.description, "A"), (style.narrowed(source), columns))
        page.put("A", line.description)
        page.put("B", line.symbol or None, alignment=style.FITTED)
        cell = page.put("C", value, alignment=style.RIGHT)
        page.name(line.name, cell.coordinate)
        page.put("D", self.places.content(in_units("{}", line.unit)), alignment=style.INDENTED)
        page.put(columns, source or None, style.NOTE, style.INDENTED)
        return cell

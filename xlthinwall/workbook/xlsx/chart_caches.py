"""Refresh the values that a chart caches, for a viewer that does not calculate.

Only a cache whose values differ is rewritten. Every other byte of the chart stays.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property

from xlthinwall.cells.values import NA, CellError, Scalar, shown
from xlthinwall.workbook import limits
from xlthinwall.workbook.model import LAST_COLUMN, Address, Area, Book
from xlthinwall.workbook.xlsx import chart_ranges, charts, reader
from xlthinwall.workbook.xlsx.chart_ranges import UndrawableError
from xlthinwall.workbook.xlsx.package import Package
from xlthinwall.workbook.xlsx.sheet_xml import attribute, decoded, element, text_of, text_xml
from xlthinwall.workbook.xlsx.stored_cells import is_on

_NUMBERS, _TEXT, _LEVELS, _LABELS = "numRef", "strRef", "multiLvlStrRef", "datalabelsRange"
_CACHES = {
    _NUMBERS: "numCache",
    _TEXT: "strCache",
    _LEVELS: "multiLvlStrCache",
    _LABELS: "dlblRangeCache",
}
_X, _CATEGORIES, _TITLE = "xVal", "cat", "title"
_OWNER = element(f"(?P<role>{_TITLE}|tx|{_CATEGORIES}|val|{_X}|yVal|bubbleSize|plus|minus|ext)")
_REFERENCE = element(f"(?P<kind>{'|'.join(_CACHES)})")
_CACHE = element(f"(?:{'|'.join(_CACHES.values())})")
_FORMULA, _FORMAT, _COUNT, _LEVEL, _POINT, _VALUE = map(
    element, ("f", "formatCode", "ptCount", "lvl", "pt", "v")
)
_VAL, _INDEX = attribute("val"), attribute("idx")
_ROOT = re.compile(r"<([\w.-]+:|)chartSpace")
_COLUMN = re.compile(rb"<(?:[\w.-]+:)?col\s[^<>]*>")
_HIDDEN, _FIRST, _LAST = map(attribute, ("hidden", "min", "max"))

Points = dict[int, str]  # by place in the series; a blank cell has none


def refreshed(book: Book, package: Package, at: Callable[[Address], Scalar]) -> dict[str, bytes]:
    """Each chart's part, holding the values that `at` gives.

    A chart is left out if it is damaged, or if any of its references is not a fixed range.
    """
    cells, found = _Cells(book, package, at), {}
    for part in _chart_parts(package):
        with suppress(UndrawableError, *charts.DAMAGE):
            space = package.tree(part)
            xml, encoding = decoded(package.content(part))
            root = _ROOT.search(xml)
            # A pivot chart's copy comes from its pivot table, which is not calculated.
            if root and "<!" not in xml and space.find("pivotSource") is None:
                chart = _Chart(cells, root[1], charts.is_on(space, "chart/plotVisOnly"))
                found[part] = _OWNER.sub(chart.owner, xml).encode(encoding, "xmlcharrefreplace")
    return found


def _chart_parts(package: Package) -> list[str]:
    found: list[str] = []
    for tab in package.relations(package.main).values():
        with suppress(*charts.DAMAGE):
            for drawing in package.related(tab.part, "drawing"):
                found += package.related(drawing, "chart")
    return list(dict.fromkeys(found))


class _Cells:
    """The workbook's cells, as its charts see them."""

    def __init__(self, book: Book, package: Package, at: Callable[[Address], Scalar]) -> None:
        self.at, self._book, self._package = at, book, package
        self._left = limits.MOST_CELLS
        self._hidden: dict[str, tuple[set[int], set[int]]] = {}

    @cached_property
    def saved(self) -> dict[Address, Scalar]:
        return {cell: value for cell, value, _ in reader.saved_cells(self._book)}

    def areas(self, reference: str) -> list[Area]:
        found = chart_ranges.areas(self._book, reference)
        self._left -= sum(area.size for area in found)
        if self._left < 0 or not found:
            raise UndrawableError("it refers to no cells, or to too many")
        return found

    def is_hidden(self, cell: Address) -> bool:
        if cell.sheet not in self._hidden:
            rows = self._book.hidden_rows.get(cell.sheet, ())
            self._hidden[cell.sheet] = set(rows), set(self._hidden_columns(cell.sheet))
        hidden_rows, hidden_columns = self._hidden[cell.sheet]
        return cell.row in hidden_rows or cell.column in hidden_columns

    def _hidden_columns(self, sheet: str) -> Iterator[int]:
        for tag in _COLUMN.findall(self._package.content(self._book.parts[sheet])):
            hidden, first, last = (each.search(tag.decode()) for each in (_HIDDEN, _FIRST, _LAST))
            if hidden and first and last and is_on(hidden[1]):
                yield from range(int(first[1]), min(int(last[1]), LAST_COLUMN) + 1)


class _Chart:
    def __init__(self, cells: _Cells, prefix: str, skips_hidden: bool) -> None:
        self._cells, self._prefix, self._skips_hidden = cells, prefix, skips_hidden

    def owner(self, owner: re.Match[str]) -> str:
        """A title, a series' name, or one list of its values."""
        return _REFERENCE.sub(lambda found: self._reference(found, owner["role"]), owner[0])

    def _reference(self, found: re.Match[str], role: str) -> str:
        content, kind = found["content"] or "", found["kind"]
        if (formula := _FORMULA.search(content)) is None:
            return found[0]  # a series that is filtered out of the chart
        cache = _CACHE.search(content)
        old = cache["content"] or "" if cache else ""
        written = _COUNT.search(old)
        count = int(size[1]) if written and (size := _VAL.search(written[0])) else None
        levels = self._levels(self._cells.areas(text_of(formula)), kind, role, count)
        has_text = any(isinstance(self._cells.at(cell), str) for cell in levels[0])
        # Excel files x values and categories as text once any of them is text.
        if role in (_X, _CATEGORIES) and kind == _NUMBERS and has_text:
            kind, old = _TEXT, ""
        elif role == _X and kind == _TEXT and not has_text:
            kind, old = _NUMBERS, ""
        before = [_points(each[0]) for each in _LEVEL.finditer(old)] or [_points(old)]
        after = [
            self._values(cells, kind, role, before[place] if place < len(before) else {})
            for place, cells in enumerate(levels)
        ]
        if (kind, len(levels[0]), after) == (found["kind"], count, before):
            return found[0]
        prefix = found["prefix"]
        new = _tagged(prefix + _CACHES[kind], self._cache(kind, len(levels[0]), after, old))
        start, end = cache.span() if cache else (formula.end(), formula.end())
        return _tagged(prefix + kind, content[:start] + new + content[end:], found["attributes"])

    def _levels(
        self, areas: list[Area], kind: str, role: str, count: int | None
    ) -> list[list[Address]]:
        """The cells of each level of categories, innermost first. Any other list is one level."""
        if kind == _LEVELS:
            lengths = [sum(area.shape[side] for area in areas) for side in (0, 1)]
            runs_down = count == lengths[0] if count in lengths else lengths[0] >= lengths[1]
            lines: dict[int, list[Address]] = {}
            for cell in (cell for area in areas for cell in area.cells()):
                lines.setdefault(cell.column if runs_down else cell.row, []).append(cell)
            levels = [lines[each] for each in sorted(lines, reverse=True)]
        elif role in (_TITLE, "tx"):
            return [[cell for area in areas for cell in area.cells()]]
        elif any(min(area.shape) > 1 for area in areas):
            raise UndrawableError("a series is not one row or one column")
        else:
            levels = [[cell for area in areas for cell in area.cells()]]
        if self._skips_hidden:
            levels = [[c for c in level if not self._cells.is_hidden(c)] for level in levels]
        return [level for level in levels if level] or [[]]

    def _values(self, cells: list[Address], kind: str, role: str, old: Points) -> Points:
        """The cells' values as chart points. An unchanged point keeps its stored text."""
        points = {}
        for place, cell in enumerate(cells):
            if (value := self._cells.at(cell)) is not None:
                new = _as_number(value) if kind == _NUMBERS else shown(value, digits=10)
                was = old.get(place, new)
                if kind == _NUMBERS:
                    holds = _is_same_number(was, new)
                elif isinstance(value, float):  # Excel gives it in the cell's number format
                    holds = was == new or self._cells.saved.get(cell) == value
                else:
                    # Calc never updates a linked title, so a design sheet saves it without the
                    # unit, which would be wrong after a change of units.
                    holds = role == _TITLE and new.startswith(f"{was} (") and new.endswith(")")
                points[place] = was if holds else new
        return points

    def _cache(self, kind: str, count: int, levels: list[Points], old: str) -> str:
        """The XML of a chart's stored values, with the number formats of the old copy."""
        c, head = self._prefix, ""
        if kind == _NUMBERS:
            code = _FORMAT.search(old)
            head = code[0] if code else _tagged(f"{c}formatCode", "General")
        attributes = {_place(each): each["attributes"] for each in _POINT.finditer(old)}
        lists = [
            "".join(
                _tagged(
                    f"{c}pt",
                    _tagged(f"{c}v", text_xml(text)),
                    attributes.get(place, f' idx="{place}"'),
                )
                for place, text in points.items()
            )
            for points in levels
        ]
        if kind == _LEVELS:
            lists = [_tagged(f"{c}lvl", each) for each in lists]
        return f'{head}<{c}ptCount val="{count}"/>{"".join(lists)}'


def _as_number(value: Scalar) -> str:
    """Excel skips a point at #N/A, and plots text and any other error as zero."""
    if isinstance(value, CellError):
        return NA if value.code == NA else "0"
    return repr(value + 0.0).removesuffix(".0") if isinstance(value, float | bool) else "0"


def _is_same_number(one: str, other: str) -> bool:
    """Excel writes 1.1 as 1.1000000000000001."""
    try:
        return float(one) == float(other)
    except ValueError:
        return one == other


def _tagged(tag: str, content: str, attributes: str = "") -> str:
    return f"<{tag}{attributes}>{content}</{tag}>"


def _place(point: re.Match[str]) -> int:
    written = _INDEX.search(point["attributes"])
    return int(written[1]) if written else -1


def _points(xml: str) -> Points:
    return {_place(each): text_of(_VALUE.search(each[0])) for each in _POINT.finditer(xml)}

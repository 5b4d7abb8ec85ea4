"""The order of calculation around array formulas, which formualizer cannot be trusted with.

It never sees an array formula's block as formulas. We put each block's values in, and only then
give it the formulas that read them.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping

from xlthinwall.workbook.evaluator.forms import Rewritten
from xlthinwall.workbook.model import Address, Area, Book

Node = Address | Area  # an area is a node too, so that its many readers share its edges


class Formulas:
    """Finds the formulas that fill the cells of an area."""

    def __init__(self, book: Book, cells: Collection[Address]) -> None:
        self._anchors = {cell: cell for cell in cells}
        for cell in cells:
            if extent := book.formulas[cell].extent:
                self._anchors.update(dict.fromkeys(extent.cells(), cell))
        self._rows: dict[str, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
        for sheet, row, column in sorted(self._anchors):
            self._rows[sheet][column].append(row)

    def within(self, area: Area) -> Iterator[Address]:
        if area.size == 1:
            yield from filter(None, [self._anchors.get(area.first)])
            return
        for column, rows in self._rows[area.sheet].items():
            if area.left <= column <= area.right:
                for row in rows[bisect_left(rows, area.top) : bisect_left(rows, area.bottom + 1)]:
                    yield self._anchors[Address(area.sheet, row, column)]


def stages(
    book: Book, formulas: Mapping[Address, Rewritten]
) -> tuple[list[list[Address]], set[Address]]:
    """The formulas in stages that read only earlier stages' arrays, and the circular ones."""
    blocks = {c for c in formulas if (extent := book.formulas[c].extent) and extent.size > 1}
    if not blocks:
        return [list(formulas)], set()
    filling = Formulas(book, formulas)

    def sources(node: Node) -> Iterator[Node]:
        return filling.within(node) if isinstance(node, Area) else iter(formulas[node].reads)

    levels: dict[Node, int] = {}
    looped: set[Address] = set()
    for start in sorted(blocks):
        path: dict[Node, Iterator[Node]] = {} if start in levels else {start: sources(start)}
        found = dict.fromkeys(path, 0)
        while path:
            node = next(reversed(path))
            source = next(path[node], None)
            if source is None:
                del path[node]
                levels[source := node] = found.pop(node)
            elif source in path:
                looped.add(next(n for n in reversed(path) if isinstance(n, Address)))
                continue
            elif source not in levels:
                path[source], found[source] = sources(source), 0
                continue
            if path:
                reader = next(reversed(path))
                found[reader] = max(found[reader], levels[source] + (source in blocks))
    last = max(levels[cell] for cell in blocks) + 1
    groups: list[list[Address]] = [[] for _ in range(last + 1)]
    for cell in formulas:
        if cell not in looped:
            groups[levels.get(cell, last)].append(cell)
    return groups, looped

"""The value of a part of a formula, or of a function with other arguments."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from xlthinwall.cells.values import NA, CellError, Scalar, Value, as_rows
from xlthinwall.formula import Node
from xlthinwall.workbook.calculation.calculator import calculate
from xlthinwall.workbook.calculation.results import Results
from xlthinwall.workbook.limits import used_corners
from xlthinwall.workbook.model import Address, Area, Book, Formula

_READ_ANYWHERE = {"INDIRECT", "OFFSET", ":", "#"}


def text_of(node: Node) -> str:
    parts = list(map(text_of, node.children))
    if node.kind == "function":
        return f"{node.text}({','.join(parts)})"
    if node.kind != "operator":
        return node.text
    if node.text == ":":
        return ":".join(parts)
    if len(parts) == 2:
        return f"({node.text.join(parts)})"
    return f"({parts[0]}{node.text})" if node.text in "%#" else f"({node.text}{parts[0]})"


def _value(book: Book, cell: Address) -> Value:
    results = calculate(book)
    return results.of(results.reach.get(cell, cell.area))


def called(function: str, arguments: Sequence[Value]) -> Value:
    """A built-in function's value. None is an omitted argument."""
    constants: dict[Address, Scalar] = {}
    written, top = [], 1
    for argument in arguments:
        rows = as_rows(argument)
        area = Area("In", top, 1, top + len(rows) - 1, len(rows[0]))
        constants |= {c: each for c, each in area.filled_with(rows).items() if each is not None}
        written.append("" if argument is None else f"In!{area.a1}")
        top += len(rows)
    cell = Address("Out", 1, 1)
    formula = Formula(f"={function}({','.join(written)})", cell.area, spills=True)
    return _value(Book(["In", "Out"], constants, {cell: formula}), cell)


class Probes:
    def __init__(self, results: Results) -> None:
        self._results = results

    @cached_property
    def _ends(self) -> dict[str, tuple[int, int]]:
        return used_corners(self._results.book, self._results.values)

    def filled(self, area: Area) -> Area:
        """An area, cut off at its sheet's last filled row and column if it is large."""
        if area.size <= 10_000:
            return area
        bottom, right = self._ends[area.sheet]
        return area._replace(
            bottom=max(area.top, min(area.bottom, bottom)),
            right=max(area.left, min(area.right, right)),
        )

    def part(self, cell: Address, node: Node, as_array: bool) -> Value:
        """What the cell would show if this part were all of its formula."""
        results, book = self._results, self._results.book
        if cell not in results.rewritten:
            return CellError(NA)
        rewritten = results.rewritten[cell]
        if _READ_ANYWHERE.isdisjoint(rewritten.functions):
            read = [each for area in rewritten.reads for each in self.filled(area).cells()]
        else:
            read = [*book.constants, *results.values]
        constants = {each: results.at(each) for each in read if results.at(each) is not None}
        constants.pop(cell, None)
        text = "=" + text_of(node)
        if not as_array:
            return _value(replace(book, constants=constants, formulas={cell: Formula(text)}), cell)
        # Beyond all that it reads, so that it has room to spill.
        away = cell._replace(column=1 + max(each.column for each in (cell, *constants)))
        formula = Formula(text, away.area, spills=True)
        return _value(replace(book, constants=constants, formulas={away: formula}), away)

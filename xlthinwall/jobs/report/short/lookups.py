"""Reading a formula through its look-ups, so that its equation names the cells that it takes."""

from functools import cached_property

from xlthinwall.cells.values import Scalar, Value, as_rows
from xlthinwall.engine.working.terms import Term
from xlthinwall.formula import Node
from xlthinwall.jobs.report.formulas import TermReader
from xlthinwall.sheets import conventions as c
from xlthinwall.sheets.terms import BLOCK
from xlthinwall.workbook.calculation.results import Call
from xlthinwall.workbook.model import Address, Area, Formula

_IDLE = ('"n/a"', '""', "0")  # what a step holds where it does not apply
_LONGEST = 2000  # cells in a range that is searched


class LookingUp(TermReader):
    """`MAX` of a table's column is the cell that governs, and `INDEX` the cell that it finds.

    A formula that fills a column at once is read for the one row.
    """

    @cached_property
    def _column(self) -> Area | None:
        blocks = self._results.reach.values()
        return next((e for e in blocks if e.size == e.shape[0] > 1 and e.holds(self._cell)), None)

    def formula(self) -> Formula | None:
        column = self._column
        return self._results.book.formulas.get(column.first) if column else super().formula()

    def _reference(self, written: str) -> Term:
        term, column = super()._reference(written), self._column
        if column and term.kind == BLOCK and self.reads:
            area = self.reads[-1]
            if (area.top, area.bottom, area.size) == (column.top, column.bottom, column.size):
                return self._symbol(area.first._replace(row=self._cell.row), "")
        return term

    def _made_calls(self) -> list[Call]:
        if (column := self._column) is None:
            return super()._made_calls()

        def one(value: Value) -> Value:
            is_column = isinstance(value, list) and (len(value), len(value[0])) == column.shape
            return as_rows(value)[self._cell.row - column.top][0] if is_column else value

        calls = self._results.calls.get(column.first, [])
        return [Call(e.name, tuple(map(one, e.arguments)), one(e.result)) for e in calls]

    def _function(self, node: Node) -> Term:
        said = len(self.conditions)
        if node.text.upper() == "IF" and any(e.text in _IDLE for e in node.children[1:]):
            # Whether a step applies goes without saying, once it is printed.
            is_met = bool(self.term(node.children[0]).value)
            del self.conditions[said:]
            taken = node.children[1 if is_met else 2 :][:1]
            if taken and taken[0].text not in _IDLE:
                return self.term(taken[0])
        return super()._function(node)

    def _built_in(self, written: str, name: str, children: tuple[Node, ...]) -> Term:
        if name == "INDEX" and (cell := self._indexed(children)):
            return self._symbol(cell, "")
        if name in ("MAX", "MIN"):
            parts = [self._governing(child, name) for child in children]
            if any(parts):
                found = [
                    term
                    for cell, child in zip(parts, children, strict=True)
                    for term in ([self._symbol(cell, "")] if cell else self._spread(child))
                ]
                return self._in_notation(name, found) or found[0]
        if name == "ROUND" and len(children) == 2 and children[1].text == "9":
            term = self.term(children[0])  # it only settles a tie
            return Term("rounded", round(float(term.value), 9), (term,))
        return super()._built_in(written, name, children)

    def _area(self, node: Node) -> Area | None:
        if node.kind != "reference" or self.term(node).kind != BLOCK or not self.reads:
            return None
        return self.reads[-1] if self.reads[-1].size <= _LONGEST else None

    def _indexed(self, children: tuple[Node, ...]) -> Address | None:
        area = self._area(children[0])
        said = len(self.conditions)
        places = [self.term(child).value for child in children[1:]]
        del self.conditions[said:]
        if area is None or not all(isinstance(each, float) and each >= 1 for each in places):
            return None
        row, column = (*map(int, places), 1)[:2]
        if len(places) == 1 and area.shape[0] == 1:
            row, column = 1, row
        cell = Address(area.sheet, area.top + row - 1, area.left + column - 1)
        return cell if area.holds(cell) else None

    def _governing(self, node: Node, name: str) -> Address | None:
        area = self._area(node)
        if area is None or area.left == area.right == c.VALUE:
            return None
        values: dict[Address, Scalar] = {cell: self._results.at(cell) for cell in area.cells()}
        numbers = {cell: value for cell, value in values.items() if isinstance(value, float)}
        return (max if name == "MAX" else min)(numbers, key=numbers.__getitem__, default=None)

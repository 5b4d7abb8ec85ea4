"""Laying the working out on three tabs: single calls, tables, and the list of what is frozen."""

import re
from collections import defaultdict
from collections.abc import Iterable

from xlthinwall.cells.values import Scalar
from xlthinwall.jobs.export.board import CELLS, GIVEN, LINE, VALID, Board, Case, Line, cell
from xlthinwall.refusal import RefusalError
from xlthinwall.version import __version__
from xlthinwall.workbook.model import LAST_COLUMN, LAST_ROW, Address, column_letters, sheet_prefix
from xlthinwall.workbook.xlsx.new_tabs import Calculated, Look, Tab

_FILLED_DOWN = 4  # cases of one formula, from which on each gets a row and not a block
_VALUE = 3  # the column of a block's formulas
_Entry = Scalar | Calculated


class Layout:
    def __init__(self, board: Board, taken: Iterable[str]) -> None:
        names = {name.casefold() for name in taken}

        def tab(name: str, widths: list[float], note: str) -> Tab:
            tries = (name, *(f"{name} {number}" for number in range(2, len(names) + 3)))
            new = Tab(next(each for each in tries if each.casefold() not in names), widths)
            self._add(new, [new.name], Look.TITLE)
            self._add(new, [note], Look.PLAIN)
            return new

        self._places: dict[int, Address] = {}
        made = f"Exported by xlthinwall {__version__}."
        single = tab(
            "Working", [20, 58, 24, 52, 26], f"{made} A block for each call, in plain formulas."
        )
        tables = tab("Working tables", [24, 18], f"{made} Calls that are filled down, and tables.")
        frozen = tab(
            "Frozen",
            [24, 34, 76, 10],
            "These cells hold a solver's result, or cannot follow every choice. "
            "Once outdated they show #N/A, and so does all that rests on them.",
        )
        families = defaultdict(list)
        for case in board.cases:
            labels = tuple(each._replace(formula="") for each in case.block.lines)
            families[case.family, labels].append(case)
        for cases in families.values():
            if len(cases) >= _FILLED_DOWN:
                self._table(tables, cases)
            for case in cases if len(cases) < _FILLED_DOWN else ():
                self._block(single, case)
        for grid in board.grids:
            tables.rows.append([])
            self._add(tables, [grid.title], Look.TITLE)
            for number, row in enumerate(grid.rows):
                self._place(tables, grid.first + number * len(row), len(row), 1)
                self._add(tables, row, Look.VALUE)
        self._frozen(frozen, board)
        self.tabs = [each for each in (single, tables, frozen) if len(each.rows) > 2]
        for each in self.tabs:
            if len(each.rows) > LAST_ROW or max(map(len, each.rows)) > LAST_COLUMN:
                raise RefusalError("the working would not fit on a worksheet")
            for entries in each.rows:
                entries[:] = [(self._resolved(entry, each.name), look) for entry, look in entries]

    def _resolved(self, entry: _Entry, home: str) -> _Entry:
        if not isinstance(entry, Calculated):
            return entry
        return entry._replace(text=self.resolved(entry.text, home))

    def resolved(self, text: str, home: str | None = None) -> str:
        """A formula with each cell's number replaced by its address."""

        def address(mark: re.Match[str]) -> str:
            ends = [self._places[int(number)] for number in mark[1].split(":")]
            if ends[0].sheet == home:
                return ":".join(end.a1 for end in ends)
            fixed = (f"${column_letters(end.column)}${end.row}" for end in ends)
            return sheet_prefix(ends[0].sheet) + ":".join(fixed)

        return CELLS.sub(address, text)

    def _place(self, tab: Tab, first: int, count: int, column: int) -> None:
        """Assign `count` cells their addresses, side by side in the tab's next row."""
        for step in range(count):
            self._places[first + step] = Address(tab.name, len(tab.rows) + 1, column + step)

    def _add(self, tab: Tab, entries: Iterable[_Entry], look: Look) -> None:
        tab.rows.append([(entry, look) for entry in entries])

    def _block(self, tab: Tab, case: Case) -> None:
        tab.rows.append([])
        self._add(tab, [f"{case.label}: {case.block.function}"], Look.TITLE)
        self._add(tab, ["Symbol", "Equation", "Value", "Source", "Only if"], Look.HEADING)
        for number, line in enumerate(case.block.lines, case.first):
            self._place(tab, number, 1, _VALUE)
            is_result, formula = line is case.block.lines[-1], _formula(case, line)
            entries: list[_Entry] = [line.symbol, line.equation, formula, line.source, line.when]
            self._add(tab, entries, Look.HEADING if is_result else Look.TEXT)
            tab.rows[-1][_VALUE - 1] = formula, Look.RESULT if is_result else Look.VALUE

    def _table(self, tab: Tab, cases: list[Case]) -> None:
        lines = cases[0].block.lines
        tab.rows.append([])
        title = f"{cases[0].label} to {cases[-1].label}: {cases[0].block.function}"
        self._add(tab, [title], Look.TITLE)
        self._add(tab, ["Symbol", *(line.symbol for line in lines)], Look.HEADING)
        self._add(tab, ["Equation", *(line.equation for line in lines)], Look.TEXT)
        self._add(tab, ["Source", *(line.source for line in lines)], Look.TEXT)
        if any(line.when for line in lines):
            self._add(tab, ["Only if", *(line.when for line in lines)], Look.TEXT)
        for case in cases:
            self._place(tab, case.first, len(lines), 2)
            self._add(tab, [case.label, *(_formula(case, e) for e in case.block.lines)], Look.VALUE)

    def _frozen(self, tab: Tab, board: Board) -> None:
        if board.watched:
            tab.rows.append([])
            self._add(tab, ["Cell", "Function", "State", "Outdated"], Look.HEADING)
        for each in board.watched:
            self._place(tab, each.flag, 1, 4)
            flag = Calculated(f'IF(C{len(tab.rows) + 1}="{VALID}",0,1)')
            self._add(tab, [each.label, each.functions, Calculated(each.state), flag], Look.TEXT)
        if board.sums:
            tab.rows.append([])
            self._add(tab, ["Asked first by", "", "", "Outdated"], Look.HEADING)
        for number, user, formula in board.sums:
            self._place(tab, number, 1, 4)
            self._add(tab, [user, "", "", Calculated(formula)], Look.TEXT)


def _formula(case: Case, line: Line) -> Calculated:
    text = LINE.sub(lambda mark: cell(case.first + int(mark[1])), line.formula)
    text = GIVEN.sub(lambda mark: case.arguments[int(mark[1])], text)
    return Calculated(text, (1, 1) if line.is_array else None)

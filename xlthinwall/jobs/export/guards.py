"""Stop an outdated frozen result from being mistaken for a valid one.

It shows #N/A, which IFERROR, COUNT, a lookup and many others would hide. So a formula that uses
such a function, and depends on a frozen result, first tests whether that result is outdated.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from operator import or_

from xlthinwall.functions.calls import Call, Node, alone, parse, within, written
from xlthinwall.jobs.export.board import VALID, Board, Watched, cell, inherited, is_valid, state
from xlthinwall.jobs.export.moving import Mover
from xlthinwall.sheets import conventions
from xlthinwall.sheets.tabs import design_tabs
from xlthinwall.workbook.calculation.order import Formulas
from xlthinwall.workbook.calculation.results import Results
from xlthinwall.workbook.evaluator.built_ins import OF_VALUES
from xlthinwall.workbook.evaluator.rewriting import Rewriter
from xlthinwall.workbook.evaluator.terms import UncalculableError
from xlthinwall.workbook.model import Address, Area, sheet_prefix

# Functions that give an error whenever one reaches their result. Any other is not trusted to.
_PASS_ERRORS_ON = {
    *(name for name in OF_VALUES if not re.match("IS|IF|TYPE|ERROR|SWITCH|VALUETOTEXT", name)),
    *("", "IF", "CHOOSE", "INDEX", "AND", "OR", "SUM", "MIN", "MAX", "PRODUCT", "AVERAGE"),
    *("SUMPRODUCT", "SUMSQ", "TRANSPOSE", "MMULT", "SINGLE", "ANCHORARRAY", "NA", "TRUE", "FALSE"),
}
_SPILL = re.compile(r"ANCHORARRAY\(([^()]+)\)", re.IGNORECASE)
_ONE_CELL = re.compile("\1[0-9]+\1")
_MOST_TERMS = 100  # in one sum

StatesOf = Callable[[list[Node], Address], list[str]]


class Guards:
    """Adds those tests to formulas. A set of frozen cells is held as a bit mask."""

    def __init__(self, results: Results, board: Board, mover: Mover, states_of: StatesOf) -> None:
        self._results, self._book, self._board = results, results.book, board
        self._mover, self._states_of = mover, states_of
        self._rewriter = Rewriter(self._book)
        self._filling = Formulas(self._book, self._book.formulas)
        self._own: dict[Address, int] = {}
        self._behind: dict[Address | Area, int] = {}
        self._sums: dict[tuple[object, ...], str] = {}
        tabs = design_tabs(self._book)
        self._stamps = {  # each with the verdict of its tab
            tab.areas[conventions.STAMP].first: tab.areas[conventions.VERDICT]
            for tab in tabs
            if conventions.STAMP in tab.areas
        }
        self._verdicts = {
            area.first
            for tab in tabs
            for name, area in tab.areas.items()
            if name == conventions.VERDICT or name.startswith(conventions.RESULT_OF)
        }

    def watch(self, place: Address, functions: str, states: Sequence[str]) -> None:
        """Flag a frozen cell. It counts as outdated only while it shows an error."""
        area = self._results.reach.get(place, place.area)
        cells = sheet_prefix(area.sheet) + area.a1
        shows = f"ISERROR({cells})" if area.size == 1 else f"SUMPRODUCT(--ISERROR({cells}))>0"
        text = state(inherited(states[: _MOST_TERMS // 2]))
        if len(states) > _MOST_TERMS // 2:
            text = state([(f"{self._sum(0, states, place)}=0", '"Outdated: see its working"')])
        self._own[place] = 1 << len(self._board.watched)
        formula = f'IF({shows},{text},"{VALID}")'
        self._board.watched.append(Watched(str(place), functions, formula, self._board.reserve(1)))

    def _reads(self, place: Address, text: str, areas: list[Area]) -> list[Area]:
        """The areas, and each spill that `text` refers to, since even its size is a result."""
        anchors = (each.strip() for each in _SPILL.findall(text))
        spills = (self._mover.area(each) or Area.parse(place.sheet, each) for each in anchors)
        return [*areas, *filter(None, spills)]

    def _sources(self, node: Address | Area) -> Sequence[Address | Area]:
        if isinstance(node, Area):
            return list(self._filling.within(node))
        rewritten = self._results.rewritten.get(node)
        return self._reads(
            node, self._book.formulas[node].text, rewritten.reads if rewritten else []
        )

    def _flags(self, start: Address | Area) -> int:
        """The bit mask of the frozen cells in a cell or an area, and among its precedents."""
        behind = self._behind
        stack: list[tuple[Address | Area, Sequence[Address | Area] | None]] = [(start, None)]
        while stack:
            node, sources = stack.pop()
            if sources is not None:
                own = self._own.get(node, 0) if isinstance(node, Address) else 0
                behind[node] = reduce(or_, (behind[each] for each in sources), own)
            elif node not in behind:
                behind[node], sources = 0, self._sources(node)
                stack += [(node, sources), *((each, None) for each in sources)]
        return behind[start]

    def guarded(self, place: Address, nodes: list[Node], plain: Callable[[list[Node]], str]) -> str:
        """A cell's formula, with any tests that it needs. `plain` writes a part without them."""
        if place in self._stamps and self._own:
            flags = self._flags(self._stamps[place])
            if flags and not self._is_read(place):
                notice = '"Outdated: see the last tab"'
                return f"IF({self._sum(flags, [], place)}>0,{notice},{plain(nodes)})"
        if not self._own or not (flags := self._flags(place)):
            return plain(nodes)
        if place in self._verdicts and place not in self._own:
            return f'IF({self._sum(flags, [], place)}>0,"ERROR",{plain(nodes)})'
        return self._part(place, nodes, plain)

    def _is_read(self, place: Address) -> bool:
        every = self._results.rewritten.values()
        return any(area.holds(place) for each in every for area in each.reads)

    def _part(self, place: Address, nodes: list[Node], plain: Callable[[list[Node]], str]) -> str:
        """Guard each branch of an outermost IF. Deeper in, an added IF could break an array."""
        only = alone(nodes)
        if isinstance(only, Call) and only.name == "IF":
            return f"IF({','.join(self._part(place, each, plain) for each in only.arguments)})"
        swallows = any(self._swallowing(nodes, place.sheet))
        if not (swallows or (self._verdicts and any(within(nodes)))):
            return plain(nodes)
        reads = self._read_by(place, written(nodes))
        if not (swallows or any(area.holds(each) for area in reads for each in self._verdicts)):
            return plain(nodes)
        flags = reduce(or_, map(self._flags, reads), 0) & ~self._own.get(place, 0)
        states = self._states_of(nodes, place)
        if not (flags or states):
            return plain(nodes)
        return f"IF({self._sum(flags, states, place)}>0,NA(),{plain(nodes)})"

    def _swallowing(self, nodes: list[Node], home: str) -> Iterator[bool]:
        names = {
            each for name in self._mover.names_in(nodes, home) for each in self._mover.behind(name)
        }
        for some in (nodes, *(parse(name.text) for name in names)):
            for node in within(some):
                yield isinstance(node, Call) and not (node.is_ours or node.name in _PASS_ERRORS_ON)

    def _read_by(self, place: Address, text: str) -> list[Area]:
        whole = self._results.rewritten.get(place)
        try:
            form = self._rewriter.form(place, self._book.formulas[place]._replace(text="=" + text))
        except UncalculableError:
            return whole.reads if whole else []
        pointed = whole.pointed if whole and form.reads_anywhere else ()
        return self._reads(place, text, [*(area for area, _ in form.reads), *pointed])

    def _sum(self, flags: int, states: Sequence[str], user: Address) -> str:
        """The cell that counts how many of these are outdated."""
        key = (flags, *states)
        if key not in self._sums:
            watched = self._board.watched
            terms = [f"IF({is_valid(each)},0,1)" for each in states]
            for run in re.finditer("1+", f"{flags:b}"[::-1]):
                first, last = watched[run.start()].flag, watched[run.end() - 1].flag
                terms.append(cell(first) if first == last else f"\1{first}:{last}\1")
            while len(terms) > 1 or not _ONE_CELL.fullmatch(terms[0]):
                starts = range(0, len(terms), _MOST_TERMS)
                terms = [self._added(terms[n : n + _MOST_TERMS], user) for n in starts]
            self._sums[key] = terms[0]
        return self._sums[key]

    def _added(self, terms: list[str], user: Address) -> str:
        number = self._board.reserve(1)
        self._board.sums.append((number, str(user), f"SUM({','.join(terms)})"))
        return cell(number)

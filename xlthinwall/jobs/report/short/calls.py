"""A call of one of our functions as the engine's own equations, in the sheet's quantities."""

import math
import re
from collections.abc import Mapping

from xlthinwall.cells.arguments import Option
from xlthinwall.cells.equations import Recorded
from xlthinwall.cells.evaluation import Evaluation
from xlthinwall.cells.values import Value
from xlthinwall.engine.working.dimension import LENGTH
from xlthinwall.engine.working.equations import Equation
from xlthinwall.engine.working.notation import flattened
from xlthinwall.engine.working.terms import Term
from xlthinwall.functions.results import DECIDING, dimension_of_result
from xlthinwall.jobs.report.short import simplifying, wording
from xlthinwall.jobs.report.short.quantities import Quantities, Quantity
from xlthinwall.jobs.report.short.simplifying import agrees, is_fixed, made, number, simplified
from xlthinwall.jobs.report.uses import Use

_LONGEST = 110  # terms in an equation, before those that are zero have gone
_SMALL = 5  # terms in a result that is written into the equation that takes it
_FAR = 1e3  # times first yield: a global buckling load that is only so high stands for full bracing
_GLOBAL_LOAD = re.compile(r"[PMN]_(cre|cr|cr,0|0)′*")
_LENGTHS = ("length", "Lx", "Ly", "Lt")


def stated(known: Quantities, conditions: list[Term]) -> tuple[Term, ...]:
    """Those that tell a checker something: not that a load is there, or which word was chosen."""

    def tells(condition: Term) -> bool:
        sides = condition.parts
        if len(sides) != 2 or is_fixed(condition) or condition.value is not True:
            return False
        quantities = known.within(condition)
        if all(each.kind == "number" for each in quantities):
            return False
        is_of_the_sheet = all(each.kind != "line" for each in quantities)
        is_choice = condition.kind in ("eq", "ne") or any(side.value == 0 for side in sides)
        return not (is_of_the_sheet and is_choice)

    # The engine's own zeros are constants. Any other is a length or a load that is absent.
    present = (e for e in conditions if all(p.value != 0 or p.kind == "constant" for p in e.parts))
    plain = (simplified(each, []) for each in present)
    return tuple({known.shape(each): each for each in plain if tells(each)}.values())


def found(known: Quantities, use: Use) -> Quantity:
    """A result that is only named, with the method that gave it."""
    function, case = use.function, use.case
    words = {
        each.name: each.word(place)
        for each in function.arguments
        if isinstance(each, Option) and each.name in DECIDING
        if isinstance(place := each.read(case[each.name]), int)
    }
    unit = known.scale.of(dimension_of_result(function.name, words))
    if not (named := wording.result_of(words)):
        last, _, said = Recorded(Evaluation(function, [*case.values()])).steps[-1]
        named = wording.symbol(last), wording.of_engine(said, None)[0]
    symbol, description = named
    assert isinstance(use.result, float)
    source = wording.method(function.name)
    return known.first(Quantity("line", symbol, use.result, unit, description, source))


def result(known: Quantities, use: Use, arguments: Mapping[str, Term], is_whole: bool) -> Term:
    """`arguments` are in the formulas' units. It `is_whole` if it is all of its cell's formula."""
    if wording.is_only_named(use.function.name):
        return known.symbol(found(known, use))
    arguments = {
        name: term
        for name, term in arguments.items()
        if term.value == use.case[name] or all(each.unit.powers for each in known.within(term))
    }
    # An older sheet may pass kN. The step is kept only if it still gives its cell's value.
    given: list[Value] = [
        arguments[name].value
        if name in arguments and isinstance(value, float) and not agrees(arguments[name], value)
        else value
        for name, value in use.case.items()
    ]
    evaluation = Evaluation(use.function, given)
    if evaluation.errors:
        return known.symbol(found(known, use))
    term = _Call(known, use, Recorded(evaluation), arguments).result()
    if term.kind != "symbol" or is_whole:
        return term
    quantity = known[term]
    if quantity.kind != "line" or quantity.term is None:
        return term
    is_small = simplifying.size(quantity.term) <= _SMALL and not quantity.conditions
    return quantity.term if is_small or is_fixed(quantity.term) else term


def _equations(recorded: Recorded) -> list[Equation]:
    """A solver's bound that did not govern, such as a round corner's, would hide an equation."""
    lines = recorded.equations(longest=_LONGEST)
    hidden = {e.recorded for e in lines if e.written is None and e.recorded.kind == "minimum"}

    def governing(term: Term) -> Term:
        if term not in hidden and hidden.isdisjoint(term.parts[1:]):
            return term
        while term.kind == "minimum" and term.parts[0].value == term.value:
            if (term := term.parts[0]) in recorded.record.names:
                break
        return term

    if not hidden:
        return lines
    recorded.steps = [(symbol, governing(term), source) for symbol, term, source in recorded.steps]
    return recorded.equations(longest=_LONGEST)


class _Call:
    """Makes a quantity of each line that the result rests on, and of no other."""

    def __init__(
        self, known: Quantities, use: Use, recorded: Recorded, arguments: Mapping[str, Term]
    ) -> None:
        self._known, self._use, self._recorded, self._arguments = known, use, recorded, arguments
        self._lines = _equations(recorded)
        self._by_term = {line.recorded: line for line in reversed(self._lines)}
        self._done: dict[Term, Term] = {}
        self._number = known.calls = known.calls + 1
        yields = [float(e.value) for e in self._lines if e.symbol in ("P_y", "M_y")]
        self._far = _FAR * min(yields, default=math.inf)
        self._braced: set[Quantity] = set()

    def result(self) -> Term:
        return self._line(self._lines[-1])

    def _term(self, written: Term) -> Term:
        if written.kind != "symbol":
            return made(written.kind, *map(self._term, written.parts)) if written.parts else written
        meant = written.parts[0]
        if meant not in self._done:
            is_given = meant.kind == "given"
            self._done[meant] = self._given(meant) if is_given else self._line(self._by_term[meant])
        return self._done[meant]

    def _given(self, given: Term) -> Term:
        term = self._arguments.get(given.name, number(float(given.value)))
        unit = self._known.scale.of(self._recorded.dimensions(given))
        if is_fixed(term) and unit.label:
            return self._known.symbol(Quantity("number", "", float(given.value), unit))
        return term

    def _line(self, line: Equation) -> Term:
        known, value = self._known, line.value
        if not isinstance(value, float) or not math.isfinite(value):
            return Term("constant", value)
        term: Term | None = None
        reasons: list[Term] = []
        if line.written is not None:
            term = simplified(self._term(line.written), reasons)
            reasons += map(self._term, line.conditions)
            if not agrees(term, value):
                term, reasons = None, []
        if term is not None and (same := self._repeated(term)):
            return same
        conditions = stated(known, reasons)
        if value == 0 or (term is not None and term.value == 0):
            if line is not self._lines[-1] or not conditions:
                return number(0)
            term, value = number(0), 0.0
        is_plain = term is not None and not conditions and line is not self._lines[-1]
        if term is not None and term.kind == "symbol" and not conditions:
            return term
        if term is not None and is_plain and (is_fixed(term) and value == 1):
            return number(1)
        side = self._recorded.record.alternative
        description, source = wording.of_engine(line.source, side)
        unit = known.scale.of(self._recorded.dimensions(line.recorded))
        if line.written is None and not source:
            source = wording.method(self._use.function.name, line.symbol, unit.powers)
        is_ratio = is_plain and unit.powers == (0, 0) and not source
        if term is not None and is_ratio and term.parts and simplifying.size(term) <= _SMALL:
            return term
        symbol = wording.symbol(line.symbol)
        quantity = Quantity("line", symbol, value, unit, description, source, term, conditions)
        if line.written is None and _GLOBAL_LOAD.fullmatch(line.symbol):
            quantity.over = tuple(known.within(*map(self._arguments.get, self._lengths())))
        quantity.rank = self._number, self._lines.index(line)
        quantity = known.first(quantity)
        is_braced = value > self._far and _GLOBAL_LOAD.fullmatch(line.symbol)
        if is_braced or (line.symbol == "F_cre" and self._braced & {*known.within(term)}):
            self._braced.add(quantity)
        return known.symbol(quantity)

    def _repeated(self, term: Term) -> Term | None:
        """The quantity that a line leaves as it is, for a reason that needs no working.

        Either the member is braced all along, or that quantity already keeps to the same limits.
        """
        known = self._known
        taken = known.within(term)
        same = next((each for each in taken if each.value == term.value), None)
        if same is None:
            return None
        if term.kind == "minimum" and same.term is not None and same.term.kind == term.kind:
            limits = set(map(known.shape, (known.symbol(same), *flattened(same.term))))
            if limits >= {*map(known.shape, flattened(term))}:
                return known.symbol(same)
        return known.symbol(same) if self._braced & {*taken} else None

    def _lengths(self) -> list[str]:
        use = self._use
        names = [name for name in _LENGTHS if name in use.case]
        return [name for name in names if use.function.dimension_of(name, use.case) == LENGTH]

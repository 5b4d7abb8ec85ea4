"""Write recorded equations as lines of live formulas. Variants share the lines that are alike."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from xlthinwall.cells.arguments import Number
from xlthinwall.cells.equations import symbol_for
from xlthinwall.cells.function import Function
from xlthinwall.cells.values import NUM, CellError
from xlthinwall.engine.working import notation
from xlthinwall.engine.working.equations import LONGEST, Equation
from xlthinwall.engine.working.terms import COMPARISONS, Term
from xlthinwall.jobs.export.arithmetic import Arithmetic
from xlthinwall.jobs.export.board import Block, Line, is_valid, line, literal
from xlthinwall.jobs.export.variants import Variant

_WORTH_A_LINE = 7  # terms in a part that is used more than once
_NOT_APPLICABLE = '"n/a"'


class Steps:
    """`cases` holds, for each line that was added to the block, the cases that use it."""

    def __init__(self, function: Function, block: Block, arguments: Mapping[str, str]) -> None:
        self.function, self.block, self.arguments = function, block, arguments
        self.cases: dict[int, list[int]] = defaultdict(list)
        self._places: dict[tuple[str, str], int] = {}
        self._parts = 0

    def add(self, new: Line, cases: Iterable[int]) -> int:
        """Add a line unless it is there, and return its index. One without a symbol gets one."""
        key = new.symbol, new.formula
        if key not in self._places:
            self._places[key] = len(self.block.lines)
            self._parts += not new.symbol
            self.block.add(new._replace(symbol=new.symbol or f"x_{self._parts}"))
        self.cases[self._places[key]] += cases
        return self._places[key]


class Writer:
    """Writes one variant. `held` is the line that says whether its solver's results still hold."""

    def __init__(self, steps: Steps, variant: Variant, case: int, held: str) -> None:
        self._steps, self._variant, self._case, self._held = steps, variant, case, held
        record = variant.record
        limits = {a.name: a.limits for a in steps.function.arguments if isinstance(a, Number)}
        self._arithmetic = Arithmetic(record.terms, limits)
        bounded = self._arithmetic.bounded
        named = {term: (symbol, source) for symbol, term, source in reversed(variant.steps)}
        self._names = {
            bounded(term): (record.meant(symbol), source)
            for term, (symbol, source) in {**record.names, **named}.items()
            if term.kind != "given" and not record.terms.is_literal(term)
            if term.operands or term.is_finite
        }
        checks = [*record.assumed, *(each.holds for each in record.required)]
        needed = [bounded(term) for term in (*checks, *(t for _, t, _ in variant.steps[-1:]))]
        every = _reached([*needed, *(bounded(term) for term in named)], is_sure=False)
        self._uses = Counter(part for term in every for part in term.operands)
        self._always_needed = _reached(needed, is_sure=True)
        self._done: dict[Term, tuple[Term, int]] = {}
        self._references: dict[Term, str] = {}
        self._symbols = {symbol_for(name) for name in record.given}

    def result(self) -> str:
        """Adds the steps and the range checks, and gives the formula of the result."""
        variant, bounded = self._variant, self._arithmetic.bounded
        if variant.error:
            return literal(CellError(variant.error))
        for symbol, term, source in variant.steps:
            if bounded(term) in self._names:
                self._written(bounded(term))
            elif term.kind == "constant" and term.is_finite:
                self._add(variant.record.meant(symbol), term, self._formula(term), source)
        checks = []
        for holds, cause, _ in variant.record.required:
            written = self._written(bounded(holds))[0]
            formula = f'IF(IFERROR({self._formula(written)},FALSE),"ok",{NUM})'
            source = "Refused if: " + re.sub(r"\{[^}]*\}", "…", cause)
            checks.append(line(self._add("Range", written, formula, source)) + '="ok"')
        last = self._written(bounded(variant.steps[-1][1]))[0]
        value = self._formula(last)
        text = f"IFERROR({value},{NUM})"
        if variant.may_not_apply and last.may_be_absent:
            text = f"IF(ISNA({value}),NA(),{text})"
        return f"IF(AND({','.join(dict.fromkeys(checks))}),{text},{NUM})" if checks else text

    def assumptions(self) -> list[str]:
        """The conditions under which the engine takes the path that was recorded."""
        assumed = () if self._variant.error else dict.fromkeys(self._variant.record.assumed)
        terms = (self._written(self._arithmetic.bounded(each))[0] for each in assumed)
        return [f"IFERROR({self._formula(t)},FALSE)" for t in terms if t.kind != "constant"]

    def _formula(self, written: Term) -> str:
        return notation.formula(written, lambda leaf: notation.Text(self._references[leaf])).text

    def _add(self, symbol: str, written: Term | None, formula: str, source: str) -> int:
        text = notation.in_symbols(Equation("", "", written, written)) if written else "Frozen"
        return self._steps.add(Line(symbol, text, formula, source), [self._case])

    def _symbol(self, term: Term, name: str, reference: str) -> tuple[Term, int]:
        symbol = Term("symbol", term.value, (term,), name, term.may_be_absent)
        self._references[symbol] = reference
        return symbol, 1

    def _written(self, term: Term) -> tuple[Term, int]:
        """The term in the symbols of the lines above, and its size."""
        if term not in self._done:
            self._done[term] = self._write(term)
        return self._done[term]

    def _write(self, term: Term) -> tuple[Term, int]:
        if term.kind == "given":
            return self._symbol(term, symbol_for(term.name), self._steps.arguments[term.name])
        if term.kind == "solved":
            return self._on_a_line(term, None)
        size = 1 + sum(self._written(part)[1] for part in term.operands)
        while size > LONGEST:
            largest = max(term.operands, key=lambda part: self._done[part][1])
            self._done[largest] = self._on_a_line(largest, self._done[largest][0])
            size = 1 + sum(self._done[part][1] for part in term.operands)
        parts = tuple(self._done[part][0] for part in term.operands)
        written = Term(term.kind, term.value, parts, "", term.may_be_absent)
        if term in self._names or (self._uses[term] > 1 and size >= _WORTH_A_LINE):
            return self._on_a_line(term, written)
        return written, size

    def _on_a_line(self, term: Term, written: Term | None) -> tuple[Term, int]:
        """Give a term a line. If it does not apply it shows n/a, and using it is an error."""
        symbol, source = self._names.get(term, ("", "Part of a line below"))
        while symbol in self._symbols:
            symbol += "′"
        self._symbols.update([symbol] if symbol else [])
        if written is None:
            value = notation.literal(term.value).text
            formula = f"IF({is_valid(self._held)},{value},NA())" if self._held else value
        else:
            formula = self._formula(written)
        error = ""
        if term not in self._always_needed and not isinstance(term.value, str):
            if term.may_be_absent:
                formula, error = f"_xlfn.IFNA({formula},{_NOT_APPLICABLE})", "NA()"
            elif self._arithmetic.may_fail(term):
                formula, error = f"IFERROR({formula},{_NOT_APPLICABLE})", NUM
        here = line(place := self._add(symbol, written, formula, source))
        reference = f"IF(ISTEXT({here}),{error},{here})" if error else here
        return self._symbol(term, self._steps.block.lines[place].symbol, reference)


def _reached(terms: list[Term], is_sure: bool) -> set[Term]:
    """The terms and all their parts; if `is_sure`, only parts whose errors always reach them."""
    found = set(terms)
    for term in (queue := list(found)):
        parts = term.operands
        if is_sure and term.kind == "if":
            parts = parts[:1]
        elif is_sure and term.kind in ("absent", *COMPARISONS):
            parts = tuple(part for part in parts if not part.may_be_absent)
        queue += (fresh := [part for part in dict.fromkeys(parts) if part not in found])
        found.update(fresh)
    return found

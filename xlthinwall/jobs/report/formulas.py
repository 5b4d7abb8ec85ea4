"""A cell's formula as an equation, along the branches that it took.

An equation is kept only if it gives the value that the cell holds. So whatever is misread here
costs an equation, and cannot show a false one.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from xlthinwall.cells.values import NA, CellError, Scalar, Value, as_rows
from xlthinwall.engine.working import notation
from xlthinwall.engine.working.equations import Equation
from xlthinwall.engine.working.terms import COMPARISONS, OPERATIONS, Term, calculated
from xlthinwall.formula import Node
from xlthinwall.functions.calls import bare_name
from xlthinwall.refusal import RefusalError
from xlthinwall.sheets.terms import BLOCK, CALL, COMPARING, OF_MANY, Translator
from xlthinwall.workbook.calculation import calculator
from xlthinwall.workbook.calculation.results import Call, Results
from xlthinwall.workbook.evaluator import adapter
from xlthinwall.workbook.model import Address, Area, Formula, split_sheet

_OPPOSITES = dict(zip(COMPARISONS, ("ge", "gt", "le", "lt", "ne", "eq"), strict=True))
_SPREAD = (*OF_MANY, "SUM", "AVERAGE")  # a short range is as good as its cells, one by one
_UNSTEADY = ("RAND", "RANDBETWEEN", "NOW", "TODAY", "ROW", "COLUMN")
_MOST_SPREAD, _MOST_CELLS, _MOST_TERMS = 12, 400, 400
_AGREEMENT = 1e-9  # another order of the same operations


class _UnreadableError(Exception):
    """The formula holds something that has no equation."""


class _FailedError(Exception):
    """A part gives an error, which IFERROR or IFNA may catch."""

    def __init__(self, error: CellError) -> None:
        self.error = error


@dataclass
class Reading:
    """`reads` are the cells on the branches taken, and each call has its arguments' terms."""

    equation: Equation
    reads: list[Area]
    calls: list[tuple[Call, list[Term]]]
    cells: dict[Term, Address] = field(default_factory=dict)  # that each symbol stands for


def read(
    results: Results,
    cell: Address,
    symbols: Mapping[Address, str],
    gate: Address | None = None,
    kind: "type[TermReader] | None" = None,
) -> Reading | None:
    """None if the cell has no equation. A condition on the cell `gate` goes without saying."""
    reader = (kind or TermReader)(results, cell, symbols)
    formula, value = reader.formula(), results.at(cell)
    if formula is None or isinstance(value, CellError) or cell in results.trusted:
        return None
    try:
        term = reader.term(adapter.parse(formula.text))
    except (_UnreadableError, _FailedError, adapter.FormulaSyntaxError, RecursionError):
        return None
    if term.kind == BLOCK or not _agree(term.value, value):
        return None
    conditions = tuple(
        each
        for each in reader.conditions
        if gate is None or all(reader.cells.get(part) != gate for part in each.parts)
    )
    equation = Equation(symbols.get(cell, ""), "", term, term, conditions)
    return Reading(equation, reader.reads, reader.calls, reader.cells)


def _agree(one: object, other: object) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=_AGREEMENT)
    return type(one) is type(other) and one == other


def _literal(value: Scalar) -> str:
    if value is None or isinstance(value, CellError):
        raise _UnreadableError
    return notation.literal(value).text


class TermReader(Translator):
    def __init__(self, results: Results, cell: Address, symbols: Mapping[Address, str]) -> None:
        self._results, self._cell, self._symbols = results, cell, symbols
        self._count = 0
        self._blocks: dict[Term, Value] = {}  # of those whose values are known
        self._blanks: set[Term] = set()
        self.conditions: list[Term] = []
        self.reads: list[Area] = []
        self.calls: list[tuple[Call, list[Term]]] = []
        self.cells: dict[Term, Address] = {}

    def formula(self) -> Formula | None:
        """The cell's own. One that fills a block has no equation."""
        block = self._results.reach.get(self._cell)
        return None if block and block.size > 1 else self._results.book.formulas.get(self._cell)

    def term(self, node: Node) -> Term:
        self._count += 1
        if self._count > _MOST_TERMS:
            raise _UnreadableError
        if node.kind == "value" and node.text.startswith("#"):
            raise _FailedError(CellError(node.text))
        return super().term(node)

    def _reference(self, written: str) -> Term:
        book = self._results.book
        prefix, target = split_sheet(written)
        sheet = book.sheet_called(prefix) if prefix else self._cell.sheet
        if sheet is None:
            raise _UnreadableError
        area = Area.parse(sheet, target)
        if area is None:
            name = book.name_seen_from(sheet, target)
            if name is None:
                raise _UnreadableError
            if (area := book.area(name.text)) is None:
                return self._named_formula(name.name, name.text)
            if name.text.count("$") < (2 if area.size == 1 else 4):  # it moves with its user
                raise _UnreadableError
        self.reads.append(area)
        label = written.replace("$", "")
        if area.size == 1:
            return self._symbol(area.first, label)
        block = Term(BLOCK, "", name=label)
        if area.size <= _MOST_CELLS:
            self._blocks[block] = self._results.of(area)
        return block

    def _symbol(self, cell: Address, label: str) -> Term:
        value = self._results.at(cell)
        if isinstance(value, CellError):
            raise _FailedError(value)
        term = Term("symbol", 0.0 if value is None else value, name=self._symbols.get(cell, label))
        self.cells[term] = cell
        if value is None:
            self._blanks.add(term)
        return term

    def _named_formula(self, name: str, text: str) -> Term:
        said = len(self.conditions)
        meaning = self.term(adapter.parse("=" + text))
        del self.conditions[said:]
        if meaning.kind != BLOCK and meaning not in self._blocks:
            return Term("symbol", meaning.value, (meaning,), name)
        block = Term(BLOCK, "", name=name)
        if meaning in self._blocks:
            self._blocks[block] = self._blocks[meaning]
        return block

    def _made(self, kind: str, *parts: Term) -> Term:
        if kind not in OPERATIONS or any(isinstance(part.value, str) for part in parts):
            raise _UnreadableError
        value = calculated(kind, (float(part.value) for part in parts))
        if isinstance(value, float) and not math.isfinite(value):
            raise _FailedError(CellError("#NUM!"))
        return Term(kind, value, parts)

    def _operation(self, sign: str, parts: list[Term]) -> Term:
        if sign not in COMPARING or all(isinstance(part.value, float) for part in parts):
            return super()._operation(sign, parts)
        if any(part.kind == BLOCK for part in parts):
            raise _UnreadableError
        kind = COMPARING[sign]
        if kind not in ("eq", "ne"):
            raise _UnreadableError
        parts = [self._as_text(part) for part in parts]
        one, other = (p.value.casefold() if isinstance(p.value, str) else p.value for p in parts)
        holds = _agree(one, other) == (kind == "eq")
        return Term(kind, holds, tuple(self._spelt_alike(parts) if one == other else parts))

    def _as_text(self, term: Term) -> Term:
        return Term("symbol", "", name=term.name) if term in self._blanks else term

    def _spelt_alike(self, parts: list[Term]) -> list[Term]:
        """A spreadsheet ignores the case of words, and a term does not."""
        first, last = parts
        return [first, Term(last.kind, first.value, last.parts, last.name)]

    def _function(self, node: Node) -> Term:
        name, children = node.text.upper().removeprefix("_XLFN."), node.children
        if name == "IF" and len(children) in (2, 3):
            condition = self.term(children[0])
            if isinstance(condition.value, str):
                raise _UnreadableError
            self._explain(condition)
            place = 1 if condition.value else 2
            return self.term(children[place]) if place < len(children) else Term("number", False)
        if name in ("IFERROR", "IFNA") and len(children) == 2:
            said = len(self.conditions)
            try:
                return self.term(children[0])
            except _FailedError as failure:
                if name == "IFNA" and failure.error.code != NA:
                    raise
                del self.conditions[said:]
                return self.term(children[1])
        if name == "NA":
            raise _FailedError(CellError(NA))
        if name in _UNSTEADY:
            raise _UnreadableError
        return super()._function(node)

    def _explain(self, condition: Term) -> None:
        """Add what made a condition true, or made it false."""
        if condition.kind in ("and", "or"):
            for part in condition.parts:
                if bool(part.value) == condition.value:
                    self._explain(part)
        elif condition.kind == "not":
            self._explain(condition.parts[0])
        elif condition.value:
            self.conditions.append(condition)
        elif condition.kind in _OPPOSITES:
            self.conditions.append(Term(_OPPOSITES[condition.kind], True, condition.parts))
        else:
            self.conditions.append(Term("not", True, (condition,)))

    def _spread(self, node: Node) -> list[Term]:
        term = self.term(node)
        is_range = node.kind == "reference" and term in self._blocks and self.reads
        if not is_range or self.reads[-1].size > _MOST_SPREAD:
            return [] if term in self._blanks else [term]
        area = self.reads[-1]
        if self._results.of(area) != self._blocks[term]:
            return [term]
        cells = (self._symbol(cell, cell.a1) for cell in area.cells())
        return [each for each in cells if type(each.value) is float and each not in self._blanks]

    def _built_in(self, written: str, name: str, children: tuple[Node, ...]) -> Term:
        if name in _SPREAD:
            parts = [part for child in children for part in self._spread(child)]
        else:
            parts = [self.term(child) for child in children]
        are_numbers = parts and not any(isinstance(part.value, str) for part in parts)
        if are_numbers and (term := self._in_notation(name, parts)):
            return term
        if name == "ISNUMBER" and len(parts) == 1 and parts[0].kind != BLOCK:
            is_number = type(parts[0].value) is float and parts[0] not in self._blanks
            return Term(CALL, is_number, tuple(parts), name)
        try:
            value = calculator.evaluate(f"{written}({','.join(map(self._argument, parts))})")
        except RefusalError as refusal:
            raise _UnreadableError from refusal
        if isinstance(value, list | CellError) or value is None:
            raise _UnreadableError  # it may be our literals that it cannot take
        call = Term(CALL, value, tuple(parts), name)
        takes_blocks = any(part.kind == BLOCK or part in self._blocks for part in parts)
        return Term("symbol", value, (call,)) if takes_blocks else call

    def _argument(self, term: Term) -> str:
        if term in self._blocks:
            rows = as_rows(self._blocks[term])
            return "{" + ";".join(",".join(map(_literal, row)) for row in rows) + "}"
        if term.kind != BLOCK:
            return _literal(None if term in self._blanks else term.value)
        if term.name and not term.name.startswith("{"):
            raise _UnreadableError
        return term.name

    def _made_calls(self) -> list[Call]:
        return self._results.calls.get(self._cell, [])

    def _ours(self, call: Node) -> Term:
        """Its result is that of the call which the calculation made with these arguments."""
        name, parts = bare_name(call.text), [self.term(child) for child in call.children]

        def fits(part: Term, given: Value) -> bool:
            if part in self._blocks:
                return self._blocks[part] == given
            return part.kind == BLOCK or part in self._blanks or _agree(part.value, given)

        calls = [
            made
            for made in self._made_calls()
            if made.name == name and all(map(fits, parts, made.arguments))
        ]
        if not calls or any(made.result != calls[0].result for made in calls):
            raise _UnreadableError
        self.calls.append((calls[0], parts))
        result = calls[0].result
        if isinstance(result, CellError):
            raise _FailedError(result)
        if isinstance(result, list) or result is None:
            table = Term(CALL, "", tuple(parts), name)
            self._blocks[table] = result
            return table
        return Term("symbol", result, (Term(CALL, result, tuple(parts), name),))

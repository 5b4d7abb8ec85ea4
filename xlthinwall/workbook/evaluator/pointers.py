"""Writing a reference that is calculated: OFFSET, INDIRECT, and a range between such ends.

Each becomes a calculation of its address as text, which `addresses` does. The next attempt at the
workbook names those cells plainly, so that they are ordered and checked like any others.
"""

from abc import ABC, abstractmethod
from itertools import count

from xlthinwall.cells.values import VALUE
from xlthinwall.workbook.evaluator.built_ins import SIGNATURES
from xlthinwall.workbook.evaluator.core import NotCoreError
from xlthinwall.workbook.evaluator.expressions import MOST_TERMS, Expression, joined, too_long
from xlthinwall.workbook.evaluator.references import References
from xlthinwall.workbook.evaluator.terms import (
    POINTER,
    Term,
    UncalculableError,
    Want,
    bridge,
    listed,
    literal,
)
from xlthinwall.workbook.model import Formula

POSITIONS = {"COLUMN", "COLUMNS", "ROW", "ROWS"}


class Translator(ABC):
    """The state of one formula's translation, which `loans` and `translation` share."""

    def __init__(self, formula: Formula, references: References) -> None:
        self.formula, self.references = formula, references
        self.loans, self._terms = count(), count()

    def count(self) -> None:
        if next(self._terms) > 4 * MOST_TERMS:
            raise too_long()

    @abstractmethod
    def term(self, expression: Expression, want: Want) -> Term: ...


def is_computed(expression: Expression) -> bool:
    kind, text, children, needs_us = expression.bare
    if kind == "built-in" and text == "INDEX" and 2 <= len(children) <= 3:
        return is_computed(children[0])
    is_call = kind == "built-in" and text in ("INDIRECT", "OFFSET")
    return is_call or (kind == "operator" and text == ":" and needs_us)


def may_be_reference(expression: Expression) -> bool:
    kind, text, *_ = expression.bare
    if kind == "built-in":
        return SIGNATURES[text].gives_reference
    return kind == "operator" and text in (":", " ", "#")


def cells(translator: Translator, expression: Expression, want: Want, target: str = "READ") -> Term:
    """The values at a computed reference; or with the `target` POINT, its address for formulon."""
    term = _address(translator, expression, want)
    term = bridge("IN_LINE", term) if want is Want.VALUE else term
    number = translator.references.pointer()
    named = Term(f"{POINTER}{target} {number}{POINTER}")
    return bridge(target, Term(str(number)), term, named)._replace(many=want is not Want.VALUE)


def _address(translator: Translator, expression: Expression, want: Want) -> Term:
    translator.count()
    inner = Want.ARRAY if expression.kind == "name" else want.operand
    expression = expression.bare
    kind, text, children, _ = expression

    def value(child: Expression) -> Term:
        term = translator.term(child, inner)
        return bridge("ONE", term)._replace(many=False) if term.many else term

    def number(child: Expression) -> Term:
        return value(joined("operator", "*", child, Expression("value", "1")))

    def numbers(some: tuple[Expression, ...]) -> list[Term]:
        return [Term("") if each.kind == "gap" else number(each) for each in some]

    def of(child: Expression) -> Term:
        return _address(translator, child, inner)

    if expression.is_cells or (kind, text) == ("operator", "#"):
        term = translator.references.unread(expression)
        return literal(term.text) if term.area else term
    if (kind, text) == ("operator", ":"):
        return bridge("BETWEEN", *map(of, children))
    if kind == "value" and text.startswith("#"):
        return Term(text)
    if kind == "built-in" and children:
        if text == "INDIRECT" and len(children) <= 2:
            return bridge("ADDRESS", value(children[0]), *numbers(children[1:]))
        if (text == "OFFSET" and 3 <= len(children) <= 5) or (
            text == "INDEX" and len(children) <= 3
        ):
            return bridge(f"{text}_AT", of(children[0]), *numbers(children[1:]))
        if text == "XLOOKUP" and len(children) >= 3:
            place = joined("built-in", "XMATCH", *children[:2], *children[4:])
            return bridge("FOUND_AT", of(children[1]), of(children[2]), value(place))
        if text in ("IF", "CHOOSE"):
            first = bridge("TRUTH", value(children[0])) if text == "IF" else number(children[0])
            return Term(f"{text}({listed([first, *map(of, children[1:])])})")
    raise UncalculableError(
        VALUE, "a reference is needed here, and none that we can follow is given"
    )


def position(
    translator: Translator, name: str, children: tuple[Expression, ...], want: Want
) -> Term:
    """ROW, ROWS and the like. formualizer gives no arrays of these, and finds false circularity."""
    references, formula = translator.references, translator.formula
    is_listed = want is Want.ARRAY and not name.endswith("S")
    area, moves = (None if formula.spills else formula.extent) or references.cell.area, True
    if children and not children[0].is_cells:
        is_pointer = is_computed(children[0])
        if not (is_pointer or children[0].needs_us):
            raise NotCoreError
        if name.endswith("S") and not is_pointer:
            return bridge(name, translator.term(children[0], Want.ARRAY))._replace(many=False)
        address = _address(translator, children[0], want)
        term = bridge("POSITION", literal(name), address, Term(str(is_listed).upper()))
        return term._replace(many=is_listed)
    if children:
        term = references.unread(children[0])
        if term.area is None:
            return term
        area, moves = term.area, term.moves[0]
    first, count = (area.top, area.shape[0]) if "ROW" in name else (area.left, area.shape[1])
    if name.endswith("S"):
        return Term(str(count))
    start = references.row(first, moves and name == "ROW")
    if not is_listed or count == 1:
        return Term(start)
    if count > 1000:
        raise NotCoreError
    return Term(f"SEQUENCE({f'{count},1' if name == 'ROW' else f'1,{count}'},{start})", True)

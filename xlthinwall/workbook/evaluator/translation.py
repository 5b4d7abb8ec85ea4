"""Translate an expression for formualizer.

formualizer calculates arithmetic, our functions and the common built-ins in `core`, for which it
has been compared with Excel. Any other built-in goes to formulon: see `loans`.
"""

import re
from itertools import accumulate

from xlthinwall.cells.arguments import Raw, Table
from xlthinwall.cells.values import VALUE
from xlthinwall.functions import catalogue
from xlthinwall.workbook.evaluator import core, pointers
from xlthinwall.workbook.evaluator.built_ins import HIGHER_ORDER, SIGNATURES, wanted
from xlthinwall.workbook.evaluator.core import NotCoreError
from xlthinwall.workbook.evaluator.expressions import Expression
from xlthinwall.workbook.evaluator.forms import PlainCall
from xlthinwall.workbook.evaluator.loans import Loan
from xlthinwall.workbook.evaluator.matrices import MATRIX
from xlthinwall.workbook.evaluator.references import References
from xlthinwall.workbook.evaluator.terms import (
    Term,
    UncalculableError,
    Want,
    as_number,
    bridge,
    listed,
    literal,
)
from xlthinwall.workbook.model import LAST_COLUMN, LAST_ROW, Formula

_COMPARISONS = {"=", "<>", "<", "<=", ">", ">="}
_ARITHMETIC = {"+", "-", "*", "/", "%", "^"}
_RANK = {"+": 1, "-": 1, "*": 2, "/": 2}
_NUMBER = re.compile(r"[0-9.]+(?:[Ee][+-]?[0-9]+)?")


class FormulaTranslator(pointers.Translator):
    """Translates one formula. With `lends_all`, formulon does even the arithmetic."""

    def __init__(self, formula: Formula, references: References, lends_all: bool) -> None:
        super().__init__(formula, references)
        self.variables: dict[str, Term] = {}  # those that formualizer holds
        self.plain_calls: list[PlainCall] = []
        self._lends_all, self._is_on_trial = lends_all, False

    def whole(self, expression: Expression) -> Term:
        text, extent, *_ = self.formula
        want = Want.ARRAY if extent else Want.VALUE
        is_sum = expression.kind == "operator" and expression.text in ("+", "-")
        is_sum = is_sum and len(expression.children) == 2 and not _is_bracketed(text)
        term = self.term(expression, want, "last sum" if is_sum else "whole")
        if extent:
            return bridge("KEEP", term)
        return bridge("FIRST", term) if term.many else term

    def term(self, expression: Expression, want: Want, role: str = "") -> Term:
        """Where formualizer fails, formulon gets the largest part that is free of our calls."""
        self.count()
        if self._is_on_trial:
            return self._direct(expression, want, role)
        before = self.references.mark()
        self._is_on_trial = not expression.needs_us
        try:
            return self._direct(expression, want, role)
        except NotCoreError:
            self._is_on_trial = False
            self.references.return_to(before)
            return Loan(self).term(expression, want, role)
        finally:
            self._is_on_trial = False

    def _direct(self, expression: Expression, want: Want, role: str) -> Term:
        kind, text, children, _ = expression
        if expression.is_cells:
            return self.references.term(expression, want)
        if kind == "variable":
            return self.variables[text]
        if kind in ("value", "array", "gap"):
            if text.startswith('"') and self._is_on_trial and core.is_number_like(text[1:-1]):
                raise NotCoreError
            return Term(text, many=kind == "array", is_number=bool(_NUMBER.fullmatch(text)))
        if kind == "name":  # Excel calculates the formula in a name as an array formula
            if pointers.is_computed(expression):
                return pointers.cells(self, expression, want)
            term = self.term(children[0], Want.ARRAY)
            return term._replace(text=f"({term.text})") if children[0].kind == "operator" else term
        if kind == "ours":
            return self._ours(text, children)
        if pointers.is_computed(expression):
            return pointers.cells(self, expression, want)
        if kind == "operator":
            return self._operator(expression, want, role)
        if kind == "built-in":
            return self._built_in(expression, want)
        if kind == "let" and expression.needs_us:
            return self._let(children)
        if kind == "lambda" and expression.needs_us:
            raise UncalculableError(VALUE, "a LAMBDA that holds a function of ours is passed on")
        raise NotCoreError

    def _operand(self, expression: Expression, want: Want) -> Term:
        term = self.term(expression, want)
        if term.area and (term.area.shape[0] == LAST_ROW or term.area.shape[1] == LAST_COLUMN):
            raise NotCoreError  # formualizer ends a whole column or row at its last cell in use
        return term

    def _operator(self, expression: Expression, want: Want, role: str) -> Term:
        sign, children = expression.text, expression.children
        if sign == "#":
            return self.references.spill(children[0], want)
        if sign == "@":
            term = self.term(children[0], Want.VALUE)
            if term.many:
                return bridge("FIRST", term)._replace(many=False)
            return term._replace(text=f"({term.text})") if children[0].kind == "operator" else term
        if self._lends_all or sign not in (*_COMPARISONS, *_ARITHMETIC, "&"):
            raise NotCoreError
        if sign in _ARITHMETIC and any(child.bare.text in ("&", "TRIM") for child in children):
            raise NotCoreError  # the text may be a date or a percentage
        terms = [self._operand(child, want.operand) for child in children]
        if sign == "<>" and terms[0].many and terms[0].is_shaped_like(terms[1]):
            return bridge("DIFFERENT", *terms)._replace(many=True)
        shapes = [term.like or term for term in terms if term.many]
        is_short = all(each.area and each.area.size <= core.MOST_HANDED for each in shapes)
        if shapes[1:] and not (sign == "*" and is_short and Term.is_shaped_like(*shapes)):
            raise NotCoreError  # formualizer cannot fit two shapes together
        many, like = bool(shapes), next(iter(shapes), None)
        if role == "last sum":
            left, right = map(as_number, terms)
            return bridge("LAST_SUM", left, right._replace(text="-" * (sign == "-") + right.text))
        if sign == "^":
            return core.call("POWER", terms, want)
        if sign in _COMPARISONS or sign == "&":
            helper = "ASTEXT" if sign == "&" else "COMPARED"
            if sign not in ("&", "=", "<>") and not any(term.is_number for term in terms):
                terms[0] = bridge("DOUBT_TEXT", terms[0])  # it orders text by the letters' codes
            # No case or rounding makes a value equal to plain text, but for the kelvin sign.
            words = [t.text for t in terms if core.PLAIN_TEXT.fullmatch(t.text)]
            is_direct = sign in ("=", "<>") and words and "k" not in words[0].lower()
            # A chain of joins is left flat: the evaluator limits how deeply calls nest.
            sides = [
                term.text
                if (term.text.startswith('"') and child.kind == "value" and child.text.isascii())
                or (is_direct and term.area)
                or (sign == "&" == child.text and not place)
                or (sign != "&" and len(term.text) <= 15 and _NUMBER.fullmatch(term.text))
                else bridge(helper, term).text
                for place, (child, term) in enumerate(zip(children, terms, strict=True))
            ]
            return Term(sign.join(sides), many, is_truth=sign != "&", like=like)
        sides = [
            f"({term.text})" if binds_less(child, expression, place) else term.text
            for place, (child, term) in enumerate(zip(children, terms, strict=True))
        ]
        if len(sides) == 2:
            return Term(sign.join(sides), many, is_number=True, like=like)
        text = sides[0] + sign if sign == "%" else sign + sides[0]
        return Term(text, many, is_number=sign != "+", like=like)

    def _ours(self, name: str, children: tuple[Expression, ...]) -> Term:
        function = catalogue.FUNCTIONS[name]
        terms = [self.term(child, as_it_is(child)) for child in children]
        ranged = any(
            term.many and not isinstance(argument, Table)
            for term, argument in zip(terms, function.arguments, strict=False)
        )
        many = ranged or function.takes_many or function.gives_table
        takes_cells = not any(isinstance(each, Table | Raw) for each in function.arguments)
        if takes_cells and not many and all(map(_is_plain, children, terms)):
            self.plain_calls.append(PlainCall(name, terms))
        return bridge(name, *terms)._replace(many=many)

    def _unchanged(self, counted: Expression) -> Term | None:
        """The count of `--(A<>A)`, which is 0 unless A holds an error.

        Every design sheet compares its inputs with themselves in this way, at each calculation.
        """
        for sign in ("-", "-", "<>"):
            if (counted.kind, counted.text) != ("operator", sign):
                return None
            if len(sides := counted.children) != len(sign):
                return None
            counted = sides[0]
        if not all(each.is_cells for each in sides):
            return None
        before = self.references.mark()
        left, right = (self._operand(each, Want.ARRAY) for each in sides)
        if left.area is None or left.area != right.area:
            self.references.return_to(before)
            return None
        self.references.pin()
        return Term(f"(SUM({left.text})*0)", is_number=True)

    def _built_in(self, expression: Expression, want: Want) -> Term:
        name, children = expression.text, expression.children
        if name in pointers.POSITIONS and len(children) <= 1:
            return pointers.position(self, name, children, want)
        if name in HIGHER_ORDER and children and children[-1].needs_us:
            return self._each(name, children)
        if name in MATRIX or name in ("ERROR.TYPE", "VALUE"):
            terms = [self.term(c, wanted(name, place, want)) for place, c in enumerate(children)]
            term = bridge(name, *terms)
            return term._replace(many=SIGNATURES[name].gives_array) if name in MATRIX else term
        if name not in core.FUNCTIONS or (self._lends_all and name not in core.CHOICES):
            raise NotCoreError
        if name == "SUMPRODUCT" and len(children) == 1 and (same := self._unchanged(children[0])):
            return same
        terms = [
            self.term(child, Want.RANGE)
            if name == "INDEX" and not place and child.is_cells
            else (self._operand if place_wants is Want.ARRAY else self.term)(child, place_wants)
            for place, child in enumerate(children)
            for place_wants in [wanted(name, place, want)]
        ]
        return core.call(name, terms, want)

    def _let(self, children: tuple[Expression, ...]) -> Term:
        terms = []
        for variable, value in zip(children[:-1:2], children[1::2], strict=True):
            term = self.term(value, Want.ARRAY)
            self.variables[variable.text] = Term(variable.text, term.many)
            terms += [Term(variable.text), term]
        last = self.term(children[-1], Want.ARRAY)
        return Term(f"LET({listed([*terms, last])})" if terms else f"({last.text})", last.many)

    def _each(self, name: str, children: tuple[Expression, ...]) -> Term:
        """MAP, SCAN and the like. The LAMBDA is passed as text, with the values that it reads."""
        *arguments, function = children
        if function.kind != "lambda":
            raise UncalculableError(VALUE, f"{name} needs a LAMBDA as its last argument")
        terms = [self.term(child, Want.ARRAY) for child in arguments]
        outer, declared = self.variables, [each.text for each in function.children[:-1]]
        self.variables = {
            key: bridge("VARIABLE", literal(key))._replace(many=key not in outer or outer[key].many)
            for key in (*outer, *declared)
        }
        calls = len(self.plain_calls)
        with self.references.apart() as reads:
            body = self.term(function.children[-1], Want.ARRAY)
        self.variables = outer
        del self.plain_calls[calls:]
        given = [(literal(key), term) for key, term in outer.items() if f'"{key}"' in body.text]
        given += [(literal(term.text), term) for term in reads]
        head = [*map(literal, (name, body.text, " ".join(declared))), Term(str(len(terms)))]
        call = bridge("EACH", *head, *terms, *(term for pair in given for term in pair))
        return call._replace(many=True)


def as_it_is(expression: Expression) -> Want:
    """An expression is calculated as an array, but a whole column stays a reference."""
    return Want.RANGE if expression.is_cells else Want.ARRAY


def _is_bracketed(formula: str) -> bool:
    """Whether all of it is in brackets, which is how one keeps Excel from rounding to 0."""
    bare = re.sub(r"\"[^\"]*\"|'[^']*'", "x", formula[1:].strip())
    depths = accumulate((letter == "(") - (letter == ")") for letter in bare[:-1])
    return all(depths)


def _is_plain(expression: Expression, term: Term) -> bool:
    """Whether an argument is known without calculating it: a cell, a literal or a gap."""
    is_text = expression.kind == "value" and term.text.startswith('"')
    return bool(term.area or is_text or not term.text or _NUMBER.fullmatch(term.text))


def binds_less(child: Expression, parent: Expression, place: int) -> bool:
    """Whether an operand needs brackets. A long sum goes without, to stay shallow."""
    if child.kind != "operator" or child.text in (":", "#", "^", "@"):
        return False
    both_arithmetic = len(parent.children) == len(child.children) == 2 and child.text in _RANK
    return not (both_arithmetic and not place and _RANK[child.text] >= _RANK[parent.text])

"""The one translator from a cell's formula to an equation, for the sheets and for the reports."""

import math
from abc import ABC, abstractmethod
from functools import reduce

from xlthinwall.engine.working.terms import COMPARISONS, Term
from xlthinwall.formula import Node
from xlthinwall.functions.calls import bare_name
from xlthinwall.functions.catalogue import FUNCTIONS

# Two kinds of term that only a cell's formula has: a function without a notation of its own, whose
# `parts` are its arguments, and a block of cells, which keeps its name among numbers.
CALL, BLOCK = "call", "block"

ARITHMETIC = {"+": "add", "-": "subtract", "*": "multiply", "/": "divide", "^": "power"}
COMPARING = dict(zip(("<", "<=", ">", ">=", "=", "<>"), COMPARISONS, strict=True))
OF_ONE = {
    **{name: name.lower() for name in ("SQRT", "EXP", "LOG10", "SIN", "COS", "TAN", "TANH", "NOT")},
    **{"ABS": "absolute", "LN": "log", "INT": "floor", "ATAN": "arctan"},
    **{"ASIN": "arcsin", "ACOS": "arccos", "RADIANS": "radians", "DEGREES": "degrees"},
}
OF_MANY = {"MIN": "minimum", "MAX": "maximum", "AND": "and", "OR": "or"}


def typed(token: str) -> float | bool | str:
    """The value that a formula writes so. It must be no error."""
    if token.startswith('"'):
        return token[1:-1].replace('""', '"')
    return token.upper() == "TRUE" if token.isalpha() else float(token)


class Translator(ABC):
    """A sheet is written before its cells have values, and a report after.

    So each has its own way with references, operations and calls.
    """

    def term(self, node: Node) -> Term:
        if node.kind == "value":
            return Term("number", typed(node.text))
        if node.kind in ("gap", "array"):
            return Term(BLOCK, "", name=node.text)
        if node.kind == "reference":
            return self._reference(node.text)
        if node.kind == "function":
            return self._function(node)
        return self._operation(node.text, [self.term(child) for child in node.children])

    def _operation(self, sign: str, parts: list[Term]) -> Term:
        if sign == "%":
            return self._made("divide", parts[0], Term("number", 100.0))
        if len(parts) == 1 and sign in "+-":
            return self._made("negative", *parts) if sign == "-" else parts[0]
        return self._made((ARITHMETIC | COMPARING).get(sign, sign), *parts)

    def _function(self, node: Node) -> Term:
        name = node.text.upper().removeprefix("_XLFN.")
        if name == "PI":
            return Term("pi", math.pi)
        if bare_name(node.text) in FUNCTIONS:
            return self._ours(node)
        return self._built_in(node.text, name, node.children)

    def _in_notation(self, name: str, parts: list[Term]) -> Term | None:
        """A built-in that mathematics has a sign for."""
        if name in OF_MANY or name == "SUM":
            return reduce(
                lambda one, other: self._made(OF_MANY.get(name, "add"), one, other), parts
            )
        if len(parts) == 1 and name in OF_ONE:
            return self._made(OF_ONE[name], *parts)
        return self._made("power", *parts) if len(parts) == 2 and name == "POWER" else None

    @abstractmethod
    def _reference(self, written: str) -> Term: ...

    @abstractmethod
    def _made(self, kind: str, *parts: Term) -> Term: ...

    @abstractmethod
    def _ours(self, call: Node) -> Term: ...

    @abstractmethod
    def _built_in(self, written: str, name: str, children: tuple[Node, ...]) -> Term: ...

"""A parsed formula, with each word resolved to a cell, a variable, a name or a function."""

import re
from functools import lru_cache
from itertools import count
from typing import Literal, NamedTuple

from xlthinwall.cells.values import NAME, REF, VALUE, CellError
from xlthinwall.formula import Node
from xlthinwall.functions import catalogue
from xlthinwall.functions.calls import bare_name
from xlthinwall.workbook.evaluator import adapter
from xlthinwall.workbook.evaluator.built_ins import ACROSS_SHEETS, OUTSIDE, SIGNATURES
from xlthinwall.workbook.evaluator.matrices import MATRIX
from xlthinwall.workbook.evaluator.terms import UncalculableError
from xlthinwall.workbook.model import Address, Area, Book, Name, sheet_prefix, split_sheet

MOST_TERMS = 20_000  # names that hold names can grow without bound when written out

_EXCEL_PREFIX = re.compile(r"^(?:_XLFN\.)?(?:_XLWS\.)?")
_VARIABLE_PREFIX = re.compile(r"^_xl(?:pm|op)\.")
_THIS_BOOK = re.compile(r"^('?)\[0\]!?")
_OTHER_BOOK = re.compile(r"'[^']*\[.*|\[[^\]]*\][^!\[]*!.*", re.DOTALL)
_OWN_BUILT_INS = {*MATRIX, "ERROR.TYPE", "VALUE", "OFFSET", "INDIRECT"}
_parse_name = lru_cache(maxsize=4096)(adapter.parse)
_closest = lru_cache(maxsize=256)(catalogue.closest)

Kind = Literal[
    "value",
    "array",
    "gap",
    "cells",
    "named cells",  # as a name holds them: seen from A1
    "name",  # its formula is the only child
    "variable",
    "operator",
    "built-in",
    "built-in itself",  # given in the place of a LAMBDA
    "ours",
    "let",  # variables and their values in turn, then the result
    "lambda",  # variables, then the result
    "call",  # a lambda, then its arguments
    "outside",  # a macro or another file
]


class Expression(NamedTuple):
    """A resolved part of a formula. It `needs_us` if only our own code can calculate some of it."""

    kind: Kind
    text: str = ""
    children: tuple["Expression", ...] = ()
    needs_us: bool = False

    @property
    def bare(self) -> "Expression":
        """The expression itself, with any defined names around it taken off."""
        return self.children[0].bare if self.kind == "name" else self

    @property
    def is_cells(self) -> bool:
        return self.kind in ("cells", "named cells")


def joined(kind: Kind, text: str, *children: Expression, is_own: bool = False) -> Expression:
    return Expression(kind, text, children, is_own or any(each.needs_us for each in children))


Variables = dict[str, Expression]


class Binder:
    """Resolves a formula's words. `outside` is set to the first macro or link that it meets."""

    def __init__(self, book: Book, cell: Address) -> None:
        self._book, self._cell = book, cell
        self._open: dict[Name, Expression | None] = {}  # a LAMBDA may call itself
        self._recursive: set[Name] = set()
        self._terms, self._numbers = count(), count(1)
        self.outside: CellError | None = None

    def bind(self, node: Node, variables: Variables) -> Expression:
        if next(self._terms) > MOST_TERMS:
            raise too_long()
        if node.kind == "reference":
            return self._word(node.text, variables)
        if node.kind == "function":
            return self._function(node, variables)
        if node.kind != "operator":
            return Expression(node.kind, node.text)
        children = [self.bind(child, variables) for child in node.children]
        # Two ends picked from one range need no cell outside it.
        is_computed = node.text == ":" and len(set(map(_picked_from, children))) > 1
        return joined("operator", node.text, *children, is_own=is_computed)

    def _beyond(self, code: str, cause: str, *children: Expression) -> Expression:
        if self.outside is None:
            self.outside = CellError(code, cause)
        return joined("outside", "", *children)

    def _word(self, text: str, variables: Variables) -> Expression:
        if (found := variables.get(_key(text))) is not None:
            return found
        text = _THIS_BOOK.sub(r"\1", text)
        if _OTHER_BOOK.fullmatch(text):
            return self._beyond(REF, f"{text}: links to other workbooks cannot be followed")
        written, target = split_sheet(text)
        kind: Kind = "named cells" if self._open else "cells"
        if "[" in text or text.casefold() in self._book.tables:
            return Expression(kind, text)
        sheets = self._sheets(written)
        if Area.parse("", target):
            prefixes = map(sheet_prefix, sheets) if written else [""]
            each = tuple(Expression(kind, prefix + target) for prefix in prefixes)
            return each[0] if len(each) == 1 else Expression("operator", "across sheets", each)
        name = self._name_called(target, sheets[0] if written else None)
        if name is not None:
            return self._name(name)
        function = _EXCEL_PREFIX.sub("", target.upper().removeprefix("_XLETA."))
        if function in SIGNATURES and function not in _OWN_BUILT_INS and target.isupper():
            return Expression("built-in itself", function)
        if target.upper().startswith("_XLETA.") and function in SIGNATURES:
            return Expression("built-in itself", function)
        raise UncalculableError(NAME, f"the name {target} is not defined")

    def _sheets(self, written: str | None) -> list[str]:
        """One sheet, or all from `First:Last`."""
        places = []
        for end in (written or self._cell.sheet).split(":"):
            if (sheet := self._book.sheet_called(end)) is None:
                raise UncalculableError(REF, f"there is no sheet called {end}")
            places.append(self._book.sheets.index(sheet))
        return self._book.sheets[min(places) : max(places) + 1]

    def _name_called(self, written: str, sheet: str | None) -> Name | None:
        # A name within a name is looked for where the outer one is defined.
        scope = sheet or (next(reversed(self._open)).sheet if self._open else self._cell.sheet)
        return self._book.name_seen_from(scope, written)

    def _name(self, name: Name) -> Expression:
        if name in self._open:
            if (itself := self._open[name]) is None:
                raise UncalculableError(REF, f"the name {name.name} is defined in terms of itself")
            self._recursive.add(name)
            return joined("call", "", itself, itself)
        node = _parse_name("=" + name.text)
        is_lambda = _EXCEL_PREFIX.sub("", node.text.upper()) == "LAMBDA"
        itself = self._open[name] = self._variable() if is_lambda else None
        meaning = self.bind(node, {})
        del self._open[name]
        if itself is not None and name in self._recursive:
            if meaning.needs_us:
                raise UncalculableError(
                    VALUE, f"{name.name} calls both itself and a function of ours"
                )
            # Recursion without a name: the function is passed to itself as an argument.
            maker = joined("lambda", "", itself, meaning)
            return joined("call", "", maker, maker)
        is_reference = meaning.is_cells or meaning.text == "across sheets"
        return meaning if is_reference or is_lambda else joined("name", name.name, meaning)

    def _variable(self, written: str = "") -> Expression:
        variable = f"v_{next(self._numbers)}"
        return Expression("variable", f"[{variable}]" if written.startswith("_xlop.") else variable)

    def _function(self, node: Node, variables: Variables) -> Expression:
        written = _THIS_BOOK.sub("", node.text)
        name = _EXCEL_PREFIX.sub("", written.upper())
        if name == "LET" and len(node.children) % 2 and len(node.children) > 1:
            return self._let(node.children, dict(variables))
        if name == "LAMBDA" and node.children:
            declared = {_key(each.text): self._variable(each.text) for each in node.children[:-1]}
            inner = {
                key: each._replace(text=each.text.strip("[]")) for key, each in declared.items()
            }
            return joined(
                "lambda", "", *declared.values(), self.bind(node.children[-1], variables | inner)
            )
        children = [self.bind(child, variables) for child in node.children]
        if written == adapter.CALL:
            return _call(*children)
        if _key(written) in variables and (written.startswith("_xl") or name not in SIGNATURES):
            return _call(variables[_key(written)], *children)
        if bare_name(written) in catalogue.FUNCTIONS:
            return joined("ours", bare_name(written), *children, is_own=True)
        if name in ("SINGLE", "ANCHORARRAY") and len(children) == 1:
            return joined("operator", "@" if name == "SINGLE" else "#", *children)
        if name in SIGNATURES:
            if name in ACROSS_SHEETS and name != "SHEETS":
                spread = (c.children if c.text == "across sheets" else [c] for c in children)
                children = [each for some in spread for each in some]
            return joined("built-in", name, *children, is_own=name in _OWN_BUILT_INS)
        sheet, bare = split_sheet(written)
        if defined := self._name_called(bare, sheet and self._book.sheet_called(sheet)):
            return _call(self._name(defined), *children)
        if name in ("LET", "LAMBDA", "SINGLE", "ANCHORARRAY"):
            raise UncalculableError(VALUE, f"{name} has the wrong number of arguments")
        if name in OUTSIDE or name != written.upper():
            cause = (
                f"{name} is one of Excel's own functions, but cannot be calculated without Excel"
            )
        else:
            close = _closest(bare_name(written))
            hint = f"did you mean {close}?" if close else "macros and other add-ins cannot run here"
            cause = f"the function {written} is not available; {hint}"
        return self._beyond(NAME, cause, *children)

    def _let(self, nodes: tuple[Node, ...], variables: Variables) -> Expression:
        pairs = []
        for word, node in zip(nodes[:-1:2], nodes[1::2], strict=True):
            value = self.bind(node, variables)
            if not (value.is_cells or value.kind == "lambda"):  # these are substituted as they are
                pairs += [variable := self._variable(), value]
                value = variable
            variables[_key(word.text)] = value
        return joined("let", "", *pairs, self.bind(nodes[-1], variables))


def too_long() -> UncalculableError:
    return UncalculableError(VALUE, f"with its names, the formula has over {MOST_TERMS} terms")


def _key(written: str) -> str:
    return _VARIABLE_PREFIX.sub("", written.casefold())


def _picked_from(end: Expression) -> object:
    if end.kind == "built-in" and end.text == "INDEX" and end.children:
        return end.children[0]
    return end if end.kind == "variable" else object()


def _call(callee: Expression, *arguments: Expression) -> Expression:
    """A call of a LAMBDA. One that needs our code becomes a LET: formualizer has no LAMBDA."""
    whole = joined("call", "", callee, *arguments)
    if not callee.needs_us or callee.kind != "lambda":
        return whole
    *declared, result = callee.children
    if len(arguments) > len(declared) or not all("[" in v.text for v in declared[len(arguments) :]):
        return Expression("value", VALUE)
    pairs: list[Expression] = []
    for place, variable in enumerate(declared):
        variable = variable._replace(text=variable.text.strip("[]"))
        given = arguments[place] if place < len(arguments) else Expression("gap")
        if given.is_cells or given.kind in ("gap", "lambda"):
            result = _with(result, variable, given)
        else:
            pairs += [variable, given]
    return joined("let", "", *pairs, result)


def _with(whole: Expression, variable: Expression, given: Expression) -> Expression:
    if whole == variable:
        return given
    children = tuple(_with(each, variable, given) for each in whole.children)
    if whole.text == "ISOMITTED" and whole.children == (variable,):
        return Expression("value", str(given.kind == "gap").upper())
    if whole.kind == "call":
        return _call(*children)
    return joined(whole.kind, whole.text, *children, is_own=whole.needs_us)

"""Rewrite a part of a formula so that it means the same on another tab."""

from collections.abc import Iterator, Mapping
from functools import cache

from xlthinwall.functions.calls import Call, Node, Word, alone, parse, within, written
from xlthinwall.refusal import RefusalError
from xlthinwall.workbook.evaluator.expressions import Expression
from xlthinwall.workbook.evaluator.references import References
from xlthinwall.workbook.evaluator.terms import Want
from xlthinwall.workbook.model import Address, Area, Book, Name, sheet_prefix, split_sheet
from xlthinwall.workbook.xlsx.shared_formulas import SharedFormula

_ORIGIN = Address("", 1, 1)  # from which a file sees a name's references
_OF_THEIR_PLACE = ("INDIRECT", "CELL", "SHEET")

Variables = Mapping[str, list[Node] | None]  # None for a LAMBDA's


def depends_on_place(text: str) -> bool:
    """Whether a formula that many cells share means something else for each."""
    moved = SharedFormula(text, _ORIGIN).at(Address("", 2, 2))
    return moved != text or any(
        node.name in ("ROW", "COLUMN") and node.arguments == [[]]
        if isinstance(node, Call)
        else "#this row" in node.text.casefold()
        for node in within(parse(text))
    )


class Mover:
    def __init__(self, book: Book) -> None:
        self._book = book
        self.is_relative = cache(self._is_relative)
        self.behind = cache(self._behind)

    def name(self, word: str, home: str | None) -> Name | None:
        sheet, bare = split_sheet(word.removeprefix("[0]!"))
        return self._book.name_seen_from(self._book.sheet_called(sheet) if sheet else home, bare)

    def names_in(self, nodes: list[Node], home: str | None) -> Iterator[Name]:
        for node in within(nodes):
            if name := self.name(node.text if isinstance(node, Word) else node.written, home):
                yield name

    def _behind(self, name: Name) -> list[Name]:
        """The name, and every name that its definition uses, directly or not."""
        found = [name]
        for each in found:
            inner = dict.fromkeys(self.names_in(parse(each.text), each.sheet))
            found += [other for other in inner if other not in found]
        return found

    def _is_relative(self, name: Name) -> bool:
        return any(depends_on_place(each.text) for each in self.behind(name))

    def area(self, text: str) -> Area | None:
        """The cells that a moved reference or name stands for."""
        name = self.name(text, None)
        return self._book.area(name.text if name else text)

    def spelt_out(self, nodes: list[Node], cell: Address, depth: int = 0) -> str:
        """The formula, with each relative name replaced by what it means in `cell`."""

        def change(node: Word | Call) -> str | None:
            name = self.name(node.text, cell.sheet) if isinstance(node, Word) else None
            if name is None or not self.is_relative(name):
                return None
            if depth > len(self._book.names):
                raise RefusalError(f"the name {name.name} is defined in terms of itself")
            inner = parse(SharedFormula(name.text, _ORIGIN).at(cell))
            return f"({self.spelt_out(inner, cell, depth + 1)})"

        return written(nodes, change)

    def moved(self, nodes: list[Node], cell: Address, variables: Variables) -> str:
        def change(node: Word | Call) -> str | None:
            if isinstance(node, Word):
                return self._word(node.text, cell, variables)
            if node.name in ("ROW", "COLUMN") and node.arguments == [[]]:
                return str(cell.row if node.name == "ROW" else cell.column)
            only = alone(node.arguments[0])
            if node.name == "SINGLE" and isinstance(only, Word):
                cells = self._word(only.text, cell, variables)
                if area := self.area(cells):
                    return self._picked(sheet_prefix(area.sheet) + area.a1, cell, Want.VALUE)
            if node.name in _OF_THEIR_PLACE:
                raise RefusalError(
                    f"an argument uses {node.name}, which would mean something else on the working "
                    "tab; put it in a cell of its own"
                )
            if node.name in ("LET", "LAMBDA"):
                own = {key: each for key, each in variables.items() if key not in bound(node)}
                inner = (self.moved(each, cell, own) for each in node.arguments)
                return f"{node.written}({','.join(inner)})"
            return None

        return written(nodes, change)

    def _word(self, text: str, cell: Address, variables: Variables) -> str:
        if (key := text.casefold()) in variables:
            if (meaning := variables[key]) is None:
                raise RefusalError(
                    "an argument comes from a LAMBDA, so the call has no one working; "
                    "call the function in the cells themselves"
                )
            outer = {other: each for other, each in variables.items() if other != key}
            return f"({self.moved(meaning, cell, outer)})"
        if "#this row" in key or (text.startswith("[") and "!" not in text):
            return self._picked(text, cell, Want.RANGE)
        if "!" in text.partition(":")[0] or split_sheet(text)[0]:
            return text
        if ":" in text and not Area.parse("", text):
            return ":".join(self._word(end, cell, variables) for end in text.split(":", 1))
        is_local = Area.parse("", text) or (cell.sheet, key) in self._book.names
        return sheet_prefix(cell.sheet) + text if is_local else text

    def _picked(self, text: str, cell: Address, want: Want) -> str:
        term = References(self._book, cell).term(Expression("cells", text), want)
        return sheet_prefix(term.area.sheet) + term.area.a1 if term.area else term.text


def bound(call: Call) -> Variables:
    """The variables that a LET or a LAMBDA declares."""
    texts = [written(each).strip().casefold() for each in call.arguments[:-1]]
    if call.name == "LET":
        return dict(zip(texts[::2], call.arguments[1::2], strict=False))
    return dict.fromkeys(texts if call.name == "LAMBDA" else ())

"""The forms that a formula takes: one for each branch, and without the terms that are zero."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from xlthinwall.designs.model import trees
from xlthinwall.formula import Node
from xlthinwall.functions.catalogue import FUNCTIONS

_DEEPEST, _MOST_FORMS = 7, 20  # so that the formula that picks a form stays short
_MOST_WORDS = 3  # of a choice that is given to a function, whose equation may follow it
_ZERO = trees.literal(0)


class Fork(NamedTuple):
    test: Node
    then: "Forms"
    otherwise: "Forms"


Forms: TypeAlias = Fork | str
Wording = Callable[[Node, tuple[Node, ...]], str]  # is given a formula, and why it holds


def is_ours(node: Node) -> bool:
    return node.kind == "function" and node.text in FUNCTIONS


def texts(forms: Forms) -> list[str]:
    """Each once."""
    if isinstance(forms, str):
        return [forms]
    return list(dict.fromkeys(texts(forms.then) + texts(forms.otherwise)))


def _count(forms: Forms) -> int:
    return 1 if isinstance(forms, str) else _count(forms.then) + _count(forms.otherwise)


def _with(node: Node, old: Node, new: Node) -> Node:
    if node == old or not node.children:
        return new if node == old else node
    parts = [_with(part, old, new) for part in node.children]
    if tuple(parts) == node.children:
        return node
    return (trees.operation if node.kind == "operator" else trees.call)(node.text, *parts)


def _is_a_choice(test: Node) -> bool:
    """Whether it only asks what the member has, which a reader can see for themself."""
    if test.is_call("AND", "OR", "NOT"):
        return any(map(_is_a_choice, test.children))
    other = trees.constant(test.children[-1]) if test.kind == "operator" else 0
    return test.text in ("=", "<>") or other == 0


class Branches:
    """`may_be_zero` are the names of the values that often are."""

    def __init__(self, choices: Mapping[str, Sequence[str]], may_be_zero: Collection[str]) -> None:
        self._choices, self._may_be_zero = choices, may_be_zero

    def forms(self, formula: Node, wording: Wording) -> Forms:
        trials = (self._forms(formula, wording, (), depth) for depth in range(_DEEPEST, -1, -1))
        return next(each for each in trials if _count(each) <= _MOST_FORMS)

    def _forms(self, node: Node, wording: Wording, path: tuple[Node, ...], depth: int) -> Forms:
        for test, *sides in self._forks(node, path) if depth else ():
            then, otherwise = (
                self._forms(side, wording, (*path, holds), depth - 1)
                for side, holds in zip(sides, (test, trees.negated(test)), strict=True)
            )
            return then if then == otherwise else Fork(test, then, otherwise)
        return wording(node, tuple(each for each in path if not _is_a_choice(each)))

    def _forks(self, node: Node, path: tuple[Node, ...]) -> Iterator[tuple[Node, Node, Node]]:
        """A test, and the formula where it holds and where it does not."""
        for each in node.within():
            if each.is_call("IF") and not any(map(is_ours, (test := each.children[0]).within())):
                yield test, _with(node, test, trees.TRUE), _with(node, test, trees.FALSE)
        for part in (part for each in node.within() if is_ours(each) for part in each.children):
            if len(words := self._choices.get(part.text, ())) in range(2, _MOST_WORDS + 1):
                tests = (trees.operation("=", part, trees.literal(word)) for word in words)
                for test in (each for each in tests if trees.negated(each) not in path):
                    last = trees.operation("=", part, trees.literal(words[-1]))
                    chosen = _with(node, part, test.children[1])
                    yield test, chosen, chosen if test == last else node
        for name in sorted(node.references.intersection(self._may_be_zero)):
            test = trees.operation("=", value := trees.reference(name), _ZERO)
            without = _with(node, value, _ZERO)
            if trees.negated(test) not in path and without != _ZERO:
                yield test, without, node

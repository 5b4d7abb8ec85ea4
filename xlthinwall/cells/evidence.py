"""How far a rule has been checked. The help, the manual, the sheets and the reports read this."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from xlthinwall.cells.cases import Case
from xlthinwall.cells.values import Value

Standing = Literal["checked", "read", "unchecked", "own"]

MEANINGS: dict[Standing, str] = {
    "checked": "It reproduces a published value, a closed form or another program's result",
    "read": "It follows a text or a program that we read, and no outside value confirms it",
    "unchecked": "It is a code's rule that we could not read, and no outside value confirms it",
    "own": "It is a rule of our own, where the code has none or we go beyond it",
}


@dataclass(frozen=True)
class Evidence:
    """How far one rule was checked. `how` names what it was compared with.

    `rule` is empty for the function as a whole. `when` limits it to some words of some options,
    and `test` to the results that really used it. `mark` names those for a sheet's source column.
    `example` changes the function's example into one that uses the rule. `statement` gives the
    rule in words, for a reviewer, where the function's notes and equations do not.
    """

    standing: Standing
    how: str
    rule: str
    when: Mapping[str, tuple[str, ...]]
    test: Callable[[Case], object] | None = None
    mark: str = ""
    example: Mapping[str, Value] = field(default_factory=dict)
    statement: tuple[str, ...] = ()

    def only(self, test: Callable[[Case], object], mark: str = "") -> "Evidence":
        """Without a `mark`, it is too rare for a sheet to mark. The commands still name it."""
        return replace(self, test=test, mark=mark)

    def shown(self, *statement: str, **example: Value) -> "Evidence":
        return replace(self, statement=statement, example=example)

    def bears_on(self, case: Case) -> bool:
        if not all(case[name] in words for name, words in self.when.items()):
            return False
        try:
            return self.test is None or bool(self.test(case))
        except ValueError:  # the case has no result, so that nothing rules it out
            return True

    @property
    def condition(self) -> str:
        return ", ".join(" or ".join(words) for words in self.when.values())

    def __str__(self) -> str:
        subject = " ".join(filter(None, (self.rule, self.condition and f"with {self.condition}")))
        word = "Our own" if self.standing == "own" else self.standing.capitalize()
        return f"{word}{subject and f' ({subject})'}: {self.how}."


def _when(options: Mapping[str, str]) -> dict[str, tuple[str, ...]]:
    return {name: tuple(words.split()) for name, words in options.items()}


def checked(how: str, rule: str = "", **when: str) -> Evidence:
    return Evidence("checked", how, rule, _when(when))


def read(how: str, rule: str = "", **when: str) -> Evidence:
    return Evidence("read", how, rule, _when(when))


def unchecked(how: str, rule: str, **when: str) -> Evidence:
    """An office's review is kept under the words of `rule`, so do not change them lightly."""
    return Evidence("unchecked", how, rule, _when(when))


def own(how: str, rule: str, **when: str) -> Evidence:
    return Evidence("own", how, rule, _when(when))

"""The marks in a sheet's source column that say where a rule is unchecked."""

from xlthinwall.cells.values import Value
from xlthinwall.designs.model import Member, trees
from xlthinwall.designs.model.lines import Check, Input, Step
from xlthinwall.formula import Node
from xlthinwall.functions.catalogue import FUNCTIONS
from xlthinwall.sheets.conventions import OWN_RULE

FOLLOWS = "see the unchecked steps"
KEY = (
    "A source marked unchecked is recalled, or is our own reading, and no outside value confirms "
    "it. Compare it with your own copy of the code before you sign."
)


def choices_of(m: Member) -> dict[str, tuple[str, ...]]:
    return {name: e.words for name, e in m.given.items() if isinstance(e, Input) and e.words}


def words_of(node: Node, choices: dict[str, tuple[str, ...]]) -> list[str] | None:
    """The words that an argument can be, or None if its formula does not tell."""
    if node.is_call("IF"):
        this, that = (words_of(part, choices) for part in node.children[1:])
        return None if this is None or that is None else this + that
    word = trees.constant(node)
    return [word] if isinstance(word, str) else [*choices.get(node.text, ())] or None


class Marks:
    def __init__(self, m: Member) -> None:
        self._choices, self._steps = choices_of(m), m.steps
        self._known: dict[str, bool] = {}

    def of(self, step: Step) -> str:
        if step.is_unchecked:
            return OWN_RULE
        conditions = self._conditions(step)
        if "" in conditions:
            return "; unchecked"
        if conditions:
            return f"; unchecked with {' or '.join(sorted(conditions))}"
        return f"; {FOLLOWS}" * (isinstance(step, Check) and self._follows(step))

    def _conditions(self, step: Step) -> set[str]:
        """On which its calls use an unchecked rule. An empty one stands for always."""
        return {
            each.condition if any(part.text in self._choices for part in call.children) else ""
            for call in step.formula.within()
            if call.is_call(call.text) and call.text in FUNCTIONS
            for each in FUNCTIONS[call.text].evidence_for([*map(self._words, call.children)])
            if each.standing == "unchecked"
        }

    def _follows(self, step: Step) -> bool:
        """Whether it holds an unchecked rule, or reads a step that does."""
        if step.name not in self._known:
            read = (self._steps[name] for name in step.formula.references if name in self._steps)
            is_own = step.is_unchecked or bool(self._conditions(step))
            self._known[step.name] = is_own or any(map(self._follows, read))
        return self._known[step.name]

    def _words(self, argument: Node) -> Value:
        return [[*words]] if (words := words_of(argument, self._choices)) else None

"""The marks in a sheet's source column that say where a rule is unchecked, or our own."""

from xlthinwall.cells.evidence import Evidence
from xlthinwall.cells.values import Value
from xlthinwall.designs.model import Member, trees
from xlthinwall.designs.model.lines import Check, Input, Step
from xlthinwall.formula import Node
from xlthinwall.functions.catalogue import FUNCTIONS
from xlthinwall.sheets import conventions as c

FOLLOWS = "see the unchecked steps"
KEY = (
    "A source marked unchecked is a code's rule that we could not read. Compare it with your own "
    "copy of the code before you sign. One marked our own goes beyond the code."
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


def marks_of(m: Member, step: Step) -> str:
    """Those for the rule that its own formula holds. A choice that is settled goes unsaid."""
    marks = ""
    for mark, flag in ((c.UNCHECKED_RULE, step.is_unchecked), (c.OWN_RULE, step.is_own)):
        words = flag.split() if isinstance(flag, str) else []
        if flag is True or set(words) & set(m.fixed.values()):
            marks += f"; {mark}"
        elif any(set(words) & set(some) for n, some in choices_of(m).items() if n not in m.fixed):
            marks += f"; {mark}{c.WITH}{c.OR.join(words)}"
    return marks


class Marks:
    def __init__(self, m: Member) -> None:
        self._member, self._choices, self._steps = m, choices_of(m), m.steps
        self._known: dict[str, bool] = {}

    def of(self, step: Step) -> str:
        if marks := marks_of(self._member, step):
            return marks
        for standing, words in (("unchecked", "unchecked"), ("own", "partly our own")):
            if conditions := self._conditions(step, standing):
                when = "" if "" in conditions else c.WITH + c.OR.join(sorted(conditions))
                return f"; {words}{when}"
        return f"; {FOLLOWS}" * (isinstance(step, Check) and self._follows(step))

    def _conditions(self, step: Step, standing: str = "unchecked") -> set[str]:
        """On which its calls use such a rule. An empty one stands for always."""
        return {
            each.mark or self._chosen(call, each)
            for call in step.formula.within()
            if call.is_call(call.text) and call.text in FUNCTIONS
            for each in FUNCTIONS[call.text].evidence_for_words([*map(self._words, call.children)])
            if each.standing == standing and (each.mark or not each.test)
        }

    def _chosen(self, call: Node, evidence: Evidence) -> str:
        """The words that a user must choose for a call to use a rule."""
        given = zip(FUNCTIONS[call.text].arguments, call.children, strict=False)
        names = (each.name for each, part in given if part.text in self._choices)
        return ", ".join(c.OR.join(evidence.when[name]) for name in names if name in evidence.when)

    def _follows(self, step: Step) -> bool:
        """Whether it holds an unchecked rule, or reads a step that does."""
        if step.name not in self._known:
            read = (self._steps[name] for name in step.formula.references if name in self._steps)
            holds = c.UNCHECKED_RULE in marks_of(self._member, step) or bool(self._conditions(step))
            self._known[step.name] = holds or any(map(self._follows, read))
        return self._known[step.name]

    def _words(self, argument: Node) -> Value:
        return [[*words]] if (words := words_of(argument, self._choices)) else None

"""Every unchecked rule that an office can review, with the digest of its code."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import TYPE_CHECKING

from xlthinwall import designs, templates
from xlthinwall.cells.arguments import Number, Table
from xlthinwall.cells.evidence import Evidence
from xlthinwall.cells.function import Function
from xlthinwall.formula import Node, written
from xlthinwall.functions.catalogue import FUNCTIONS
from xlthinwall.sheets.rules import digests
from xlthinwall.sheets.rules.marked import LOAD_FACTORS, Rule, rule_of

if TYPE_CHECKING:
    from xlthinwall.designs.model import Member


@dataclass
class Reviewable:
    """`functions` hold the rule. Or else `lines` do: a template, a basis and a step or an input."""

    rule: Rule
    functions: list[tuple[Function, Evidence]] = field(default_factory=list)
    lines: list[tuple[str, str, str]] = field(default_factory=list)

    @property
    def digest(self) -> str:
        parts = {_of_function(function.name) for function, _ in self.functions}
        return digests.of_text(*sorted(parts | {_of_line(*each) for each in self.lines}))


@cache
def _of_function(name: str) -> str:
    """Of its code, of what builds its tables, and of its arguments' limits and defaults."""
    function = FUNCTIONS[name]
    tables = [each for each in function.arguments if isinstance(each, Table)]
    code = (function.compute, *(each.build for each in tables))
    places = [(each.__module__, each.__name__) for each in code]
    numbers = [*function.arguments, *(column for each in tables for column in each.columns)]
    limits = (f"{e.name} {e.limits} {e.default}" for e in numbers if isinstance(e, Number))
    return digests.of_text(digests.of_code(places), *limits)


def formulas_of(m: "Member", name: str) -> dict[str, Node]:
    """A step's formula, and those of the steps and columns that it reads.

    Where it only passes one value on, that is followed. A column has its first row's formula.
    """
    from xlthinwall.designs.model import dependencies
    from xlthinwall.designs.model.tables import owner

    every = {each: some[0] for each, some in dependencies.formulas(m).items() if some}
    every |= {each: line.formula for each, line in (m.steps | m.checks).items()}
    found, queue = {name: every[name]}, [name]
    for each in queue:
        for read in sorted({owner(reference) for reference in found[each].references}):
            if read in every and read not in m.given and read not in found:
                found[read] = every[read]
                if len(found[each].references) == 1:
                    queue.append(read)
    return found


def _of_line(template: str, basis: str, name: str) -> str:
    m = designs.describe(template, basis)
    if name in m.given:
        line = m.given[name]
        return ascii(getattr(line, "rows", None) or getattr(line, "default", None))
    formulas = formulas_of(m, name)
    called = {node.text for each in formulas.values() for node in each.within()} & {*FUNCTIONS}
    texts = (f"{each}={written(node)}" for each, node in formulas.items())
    return digests.of_text(*sorted(texts), *sorted(map(_of_function, called)))


def _of_functions() -> Iterator[tuple[Rule, Function, Evidence]]:
    for function in FUNCTIONS.values():
        for each in (each for each in function.evidence if each.standing == "unchecked"):
            yield Rule(each.rule, "unchecked", each.how, each.rule), function, each


def of_template(template: str) -> Iterator[tuple[Rule, str, str]]:
    """Each marked rule of a sheet, our own too, with a basis and the name of its line."""
    from xlthinwall.sheets.writing.marks import choices_of, marks_of

    for basis in designs.bases_of(template) or ("",):
        m = designs.describe(template, basis)
        words = (word for name, some in choices_of(m).items() if name != "basis" for word in some)
        chosen = {word.casefold() for word in (basis, *words)}
        for name, line in (m.steps | m.checks).items():
            source = line.remark + marks_of(m, line)
            if rule := rule_of(template, name, line.description, source, chosen):
                yield rule, basis, name
        yield from ((rule, basis, name) for name, rule in LOAD_FACTORS.items() if name in m.given)


@cache
def reviewables(members: tuple[str, ...] = tuple(templates.MEMBERS)) -> dict[str, Reviewable]:
    """By their keys: those of the functions, and those of these sheets."""
    found: dict[str, Reviewable] = {}
    for rule, function, evidence in _of_functions():
        found.setdefault(rule.key, Reviewable(rule)).functions.append((function, evidence))
    for template in members:
        for rule, basis, name in of_template(template):
            if rule.kind == "unchecked":
                found.setdefault(rule.key, Reviewable(rule)).lines.append((template, basis, name))
    return found


def digest_of(key: str) -> str:
    """Empty if there is no such rule today. Only the sheets that it needs are described."""
    template = key.partition("/")[0]
    if key in (rule.key for rule in LOAD_FACTORS.values()):
        found = reviewables()
    else:
        found = reviewables((template,) if template in templates.MEMBERS else ())
    return found[key].digest if key in found else ""

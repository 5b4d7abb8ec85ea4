"""The working of one call: its arguments, its steps in each case, its state and its result."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import chain

from xlthinwall.cells.arguments import Number, Option, Table, spelling
from xlthinwall.cells.function import Function
from xlthinwall.cells.values import shown
from xlthinwall.functions.catalogue import FUNCTIONS
from xlthinwall.jobs.export.arguments import BLANK, Kind, Read, is_near, number_line, word_line
from xlthinwall.jobs.export.board import (
    VALID,
    Block,
    Line,
    given,
    inherited,
    is_valid,
    literal,
    state,
)
from xlthinwall.jobs.export.steps import Steps, Writer
from xlthinwall.jobs.export.variants import Choice, Variant, alike

STATE = "Whether the frozen values still hold"
_MOST_CHOSEN = 29  # values of one CHOOSE in Calc and Google Sheets
_LONGEST_TREE = 1000  # characters in one line, which keeps within Excel's length and nesting
_IDLE = '"–"'


def outdated(cause: str) -> str:
    return literal(f"Outdated: {cause}. Export the original again")


@lru_cache(maxsize=256)
def block_of(
    name: str,
    kinds: tuple[Kind | None, ...],
    every: tuple[Choice, ...],
    variants: tuple[Variant, ...],
) -> Block:
    """The working of a call, for the `variants`, which cover some or all of `every` choice.

    `kinds` has None for an absent argument, and for a table that cannot change. A table that can
    change is passed as the cell that says whether it has.
    """
    function, block = FUNCTIONS[name], Block(name)
    arguments, is_sound = _arguments(block, function, kinds)
    tables = {
        argument.name: given(place)
        for place, argument in enumerate(function.arguments)
        if isinstance(argument, Table) and kinds[place]
    }
    free = [key for key, _ in every[0] if len({dict(choice)[key] for choice in every}) > 1]
    watched = [
        argument.name
        for argument, kind in zip(function.arguments, kinds, strict=True)
        if argument.name in dict(every[0]) and kind not in (None, Kind.TYPED)
    ]
    groups = alike(variants)
    case = _case(block, arguments, is_sound, watched, groups) if watched else ""
    faults = inherited(tables.values())
    missing = {*every} - {variant.choice for variant in variants}
    variants = tuple(group[0] for group in groups)
    if missing or free != watched:
        block.unfollowed = tuple(watched)
        cause = outdated(f"this choice of {', '.join(watched)} needs the add-in")
        faults.append((f"IF(ISERROR({is_sound}),TRUE,{case}>0)", cause))
    for number, variant in enumerate(variants, 1):
        for key, value in variant.frozen.items():
            holds = is_near(arguments[key], value)
            holds = f"IF({case}={number},{holds},TRUE)" if case else holds
            cause = outdated(f"found for {key} = {shown(value)}")
            faults.append((f"IF(ISERROR({is_sound}),TRUE,{holds})", cause))
    block.frozen = (*tables, *(key for variant in variants for key in variant.frozen))
    held = block.add(Line("State", ", ".join(block.frozen), state(faults), STATE)) if faults else ""
    block.state = len(block.lines) - 1 if faults else None

    steps, results, paths = Steps(function, block, arguments), [], []
    for number, variant in enumerate(variants, 1):
        writer = Writer(steps, variant, number, held)
        results.append(writer.result())
        for holds in writer.assumptions():
            paths.append(f"IF({case}={number},{holds},TRUE)" if case else holds)
    result = _chosen(block, steps, case, results, groups)
    if paths:
        holds = f"IF(ISERROR({is_sound}),TRUE,AND({','.join(paths)}))"
        cause = outdated("these numbers need another part of the method")
        formula = state([*inherited([held] if held else []), (holds, cause)])
        held, block.state = block.add(Line("State", "", formula, STATE)), len(block.lines) - 1
        block.unfollowed = (*block.unfollowed, "its numbers")
    result = f"IF({is_valid(held)},{result},NA())" if held else result
    block.add(Line("Result", "", f"IF({is_valid(is_sound)},{result},NA())", function.source))
    return block


def _arguments(
    block: Block, function: Function, kinds: Sequence[Kind | None]
) -> tuple[dict[str, str], str]:
    """Add a line for each argument, and one that holds VALID or else their first error."""
    lines: dict[str, str] = {}
    incoming, numbers, others = list[str](), list[str](), list[str]()
    for place, (argument, kind) in enumerate(zip(function.arguments, kinds, strict=True)):
        if kind is None or not isinstance(argument, Number | Option):
            continue
        read = Read(given(place), kind).in_a_cell(block, argument.name)
        incoming += [] if kind is Kind.TYPED else [read.text]
        if isinstance(argument, Option):
            lines[argument.name] = word_line(block, argument, read)
            others.append(lines[argument.name])
        else:
            lines[argument.name] = number_line(block, argument, read)
            is_number = argument.required or argument.default is not None
            (numbers if is_number else others).append(lines[argument.name])
    tests = [f"COUNT({','.join(numbers)})<{len(numbers)}"] if numbers else []
    tests += [f"ISERROR({each})" for each in others]
    first = "NA()"  # An error that came in outranks one of ours, and an earlier one a later.
    for each in reversed([*incoming, *lines.values()]):
        first = f"IF(ISERROR({each}),{each},{first})"
    formula = f'IF(OR({",".join(tests)}),{first},"{VALID}")' if tests else literal(VALID)
    return lines, block.add(Line("Arguments", "", formula, "Or else the first error among them"))


def _case(
    block: Block,
    arguments: dict[str, str],
    is_sound: str,
    watched: list[str],
    alike_ones: Sequence[Sequence[Variant]],
) -> str:
    """The line that holds the number of the case that applies, or 0."""

    @cache
    def shortened(tree: str) -> str:
        if len(tree) <= _LONGEST_TREE:
            return tree
        formula = f"IF(ISERROR({is_sound}),0,{tree})"
        return block.add(Line("Case, in part", "", formula, "Among some of the choices"))

    def branch(names: list[str], among: list[tuple[int, dict[str, str | bool]]]) -> str:
        if not names:
            return str(among[0][0])
        groups = defaultdict(list)
        for each in among:
            groups[each[1][names[0]]].append(each)
        text, cell = "0", arguments[names[0]]
        branches = {word: branch(names[1:], group) for word, group in groups.items()}
        if branches.keys() == {True, False} and branches[True] == branches[False]:
            return branches[True]
        for word, inner in reversed(branches.items()):
            if isinstance(word, str):
                test = f"{cell}={literal(spelling(word))}"
            else:
                test = f"{'ISNUMBER' if word else 'ISTEXT'}({cell})"
            text = f"IF({test},{shortened(inner)},{shortened(text)})"
        return text

    numbered = [(n, dict(each.choice)) for n, some in enumerate(alike_ones, 1) for each in some]
    tree = branch(watched, numbered)
    about = f"By {', '.join(watched)}. The lines of other cases show a dash"
    return block.add(Line("Case", "", f"IF(ISERROR({is_sound}),0,{tree})", about))


def _chosen(
    block: Block, steps: Steps, case: str, results: list[str], groups: Sequence[Sequence[Variant]]
) -> str:
    """The result of the case that applies. Each step is then calculated only in its own cases."""
    if not case:
        return results[0]
    sharing = defaultdict(list)
    for number, result in enumerate(results, 1):
        sharing[result].append(number)
    outcomes = [
        steps.add(Line("Outcome", "", result, "The last step, if it is in range"), numbers)
        for result, numbers in sharing.items()
    ]
    for place, numbers in steps.cases.items():
        old, cases = block.lines[place], sorted(set(numbers))
        block.lines[place] = old._replace(
            formula=f"IF({_among(case, cases, len(groups))},{old.formula},{_IDLE})",
            when=_described([each for n in cases for each in groups[n - 1]], [*chain(*groups)]),
        )
    place_of = {n: p for p, ns in zip(outcomes, sharing.values(), strict=True) for n in ns}
    return _choose(case, [f"\2{place_of[number]}\2" for number in sorted(place_of)])


def _choose(place: str, values: list[str]) -> str:
    first, rest = f"CHOOSE({place},{','.join(values[:_MOST_CHOSEN])})", values[_MOST_CHOSEN:]
    if not rest:
        return first
    return f"IF({place}<={_MOST_CHOSEN},{first},{_choose(f'{place}-{_MOST_CHOSEN}', rest)})"


def _among(case: str, numbers: list[int], count: int) -> str:
    if len(numbers) == count:
        return f"{case}>0"
    tests = [f"{case}={number}" for number in numbers]
    return tests[0] if len(tests) == 1 else f"OR({','.join(tests)})"


def _described(some: Sequence[Variant], every: Sequence[Variant]) -> str:
    def words(variants: Sequence[Variant], place: int) -> list[str]:
        chosen = dict.fromkeys(variant.choice[place][1] for variant in variants)
        return [w if isinstance(w, str) else "given" if w else BLANK for w in chosen]

    return "; ".join(
        f"{name}: {', '.join(words(some, place))}"
        for place, (name, _) in enumerate(every[0].choice)
        if len(words(some, place)) < len(words(every, place))
    )

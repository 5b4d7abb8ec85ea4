"""The warnings that a sheet shows while its member uses a rule that lies above laboratory tests.

They are plain formulas, derived from the functions' declarations, so they follow the inputs in any
spreadsheet. A hidden cell for each use of such a rule holds 1 while that use counts.
"""

from collections.abc import Iterator, Mapping

from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font
from openpyxl.styles.differential import DifferentialStyle

from xlthinwall.cells.arguments import Number, Option
from xlthinwall.cells.shortfalls import DECIMALS, Proportion, Shortfall, Where
from xlthinwall.designs.model import Member, trees
from xlthinwall.formula import Node
from xlthinwall.functions.catalogue import FUNCTIONS
from xlthinwall.sheets import conventions as c
from xlthinwall.sheets.writing import digits, style, unused
from xlthinwall.sheets.writing.cells import Places
from xlthinwall.sheets.writing.front import NOTE_ROW
from xlthinwall.sheets.writing.marks import choices_of, words_of
from xlthinwall.sheets.writing.page import CHARACTERS, Page
from xlthinwall.workbook.model import column_letters

_OPENING = "Warning: the rows marked “above tests” follow the code, but tests have carried less."
_SIGNS = {"above": ">", "at_least": ">=", "below": "<", "at_most": "<="}
_INK, _PAPER = "7F3F00", "FFE2B0"
_AT_ONCE = 2  # the warnings that page one has room for: each rule belongs to one basis
_ADVICE = " " * 100  # what would help a FAIL stands before them

Choices = dict[str, tuple[str, ...]]


def uses(node: Node, choices: Choices, path: Node = trees.TRUE) -> Iterator[tuple[Shortfall, Node]]:
    """Each such rule that a formula can call, with the condition on which it does."""
    if node.kind == "function" and node.text in FUNCTIONS:
        for shortfall in FUNCTIONS[node.text].shortfalls:
            for place in shortfall.places:
                condition = trees.call("AND", path, *_conditions(node, place, choices))
                yield from [(shortfall, condition)] if condition != trees.FALSE else []
    for number, part in enumerate(node.children):
        test = node.children[0] if number == 1 else trees.negated(node.children[0])
        is_branch = node.is_call("IF") and number
        yield from uses(part, choices, trees.call("AND", path, test) if is_branch else path)


def _conditions(call: Node, place: Where, choices: Choices) -> Iterator[Node]:
    declared = FUNCTIONS[call.text].arguments
    given = {each.name: part for each, part in zip(declared, call.children, strict=False)}
    for each in declared:
        is_left_out = given.get(each.name, trees.GAP) == trees.GAP
        if is_left_out and isinstance(each, Option | Number) and each.default is not None:
            given[each.name] = trees.literal(each.default)
    for name, words in place.words.items():
        possible = words_of(given[name], choices)
        if possible is None or not set(possible) <= set(words):
            wanted = (trees.literal(w) for w in words if possible is None or w in possible)
            yield trees.call("OR", *(trees.operation("=", given[name], word) for word in wanted))
    for proportion in place.proportions:
        yield from _bounds(proportion, given)


def _bounds(proportion: Proportion, given: Mapping[str, Node]) -> Iterator[Node]:
    value, *over = (given[name] for name in proportion.names)
    value = trees.operation("/", value, *over) if over else value
    # As if it were rounded. ROUND itself would have every calculation wait for formulon.
    half = 0.5 * 10**-DECIMALS if over else 0
    for name, sign in _SIGNS.items():
        if (bound := getattr(proportion.limits, name)) is not None:
            limit = round(bound + (half if sign in (">", "<=") else -half), DECIMALS + 1)
            yield trees.operation(sign, value, trees.literal(limit))


def write(page: Page, places: Places, m: Member, rows: Mapping[str, range]) -> None:
    """Mark the steps and the checks, and sum their warnings up under the verdict."""
    choices = choices_of(m)
    by_sentence: dict[str, list[str]] = {}
    for name, step in {**m.steps, **m.checks}.items():
        flags, row = [], rows[name][0]
        for each, condition in uses(step.formula, choices):
            counts = f'ISNUMBER({name}),{unused.COLUMN}{row}<>"{c.UNUSED}"'
            holds = ",".join(map(places.text, trees.members("AND", condition)))
            flags.append(places.hidden(f"IFERROR(IF(AND({counts},{holds}),1,0),0)"))
            by_sentence.setdefault(f" {each.rule}: {each.finding}.", []).append(flags[-1])
        if flags:
            _mark(page, row, f"{'+'.join(flags)}>0")
    if not by_sentence:
        return
    counts_of = {s: places.hidden(f"SUM({','.join(some)})") for s, some in by_sentence.items()}
    said = "&".join(
        places.hidden(f'IF({n}>0,"{sentence}","")') for sentence, n in counts_of.items()
    )
    is_any = f'AND({c.VERDICT}<>"{c.ERROR}",{"+".join(counts_of.values())}>0)'
    longest = _OPENING + "".join(sorted(by_sentence, key=len)[-_AT_ONCE:]) + _ADVICE
    note = page.sheet.cell(NOTE_ROW, c.DESCRIPTION)
    warning = places.hidden(f'IF({is_any}," {_OPENING}"&{said},"")')
    note.value = f"=TRIM({str(note.value)[1:]}&{warning})"
    rule = Rule("expression", dxf=_look(), formula=[is_any])
    page.sheet.conditional_formatting.add(note.coordinate, rule)
    _make_room(page, NOTE_ROW, longest, column_letters(c.DESCRIPTION))


def _look() -> DifferentialStyle:
    return DifferentialStyle(Font(color=_INK, bold=False), fill=style.fill(_PAPER))


def _make_room(page: Page, row: int, text: str, first: str) -> None:
    """For a text that runs from the column `first` to the edge of the page."""
    width = CHARACTERS * sum(each for column, each in page.widths.items() if column >= first)
    dimensions = page.sheet.row_dimensions[row]
    dimensions.height = max(dimensions.height or 0, style.height((text, width)))


def _mark(page: Page, row: int, condition: str) -> None:
    """A reader of the file relies on the source being a constant, so its format adds the mark."""
    source = page.sheet.cell(row, c.REMARK)
    source.value = text = str(source.value or "The code's rule")
    page.marked[row] = condition
    rule = digits.formatted(condition, digits.MARKED, _look())
    page.sheet.conditional_formatting.add(source.coordinate, rule)
    _make_room(page, row, text + digits.MARK, column_letters(c.REMARK))

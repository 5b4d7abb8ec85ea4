"""Marking the rows that the choices leave unused.

No formula can hide a row, and one hidden in the file would stay so when it is used. So a format
blanks it, or on a sheet for one basis greys it. While anything is an error, every row shows.
"""

from collections.abc import Mapping, Sequence

from openpyxl.formatting.rule import Rule
from openpyxl.styles import Border, Font, Side
from openpyxl.styles.differential import DifferentialStyle

from xlthinwall.designs.model import Member, trees
from xlthinwall.designs.model.dependencies import Usage
from xlthinwall.formula import Node
from xlthinwall.sheets import conventions as c
from xlthinwall.sheets.writing import digits, style
from xlthinwall.sheets.writing.cells import Places
from xlthinwall.sheets.writing.page import Page
from xlthinwall.workbook.model import column_letters

COLUMN = column_letters(c.USAGE)
_WHITE, _ROOM = "FFFFFF", 85  # characters, for the condition in a row's mark


def mark(
    page: Page,
    places: Places,
    m: Member,
    rows: Mapping[str, range],
    headings: Mapping[int, Sequence[str]],
) -> None:
    sheet, usage = page.sheet, Usage(m)
    first_rows: dict[Node, int] = {}
    conditions = {name: usage.of(name) for name in rows}
    for name, condition in conditions.items():
        if name in m.steps and m.steps[name].is_quiet:
            is_idle = places.text(trees.negated(_shortened(places, condition)))
            flag = f'=IFERROR(IF({is_idle},"{c.UNUSED}","{c.QUIET}"),"{c.QUIET}")'
            sheet[f"{COLUMN}{rows[name][0]}"] = c.QUIET if condition == trees.TRUE else flag
            for row in rows[name][1:]:
                sheet[f"{COLUMN}{row}"] = f"={COLUMN}{row - 1}"
            continue
        for row in rows[name] if condition != trees.TRUE else ():
            if (first := first_rows.setdefault(condition, row)) != row:
                sheet[f"{COLUMN}{row}"] = f"={COLUMN}{first}"
                continue
            is_idle = places.text(trees.negated(_shortened(places, condition)))
            idle = f'AND({c.ALL_VALID}="yes",{is_idle})'
            sheet[f"{COLUMN}{row}"] = f'=IFERROR(IF({idle},"{c.UNUSED}","used"),"used")'
    for row, names in headings.items():
        if names and all(conditions[name] != trees.TRUE for name in names):
            flags = f"{COLUMN}{row + 1}:{COLUMN}{rows[names[-1]][-1]}"
            idle = f'COUNTIF({flags},"used*")=0'
            sheet[f"{COLUMN}{row}"] = f'=IF({idle},"{c.UNUSED} group","used")'
    clear = Side(style="thin", color=_WHITE)
    blank = DifferentialStyle(
        Font(color=_WHITE), fill=style.fill(_WHITE), border=Border(clear, clear, None, clear)
    )
    faint, grey = (DifferentialStyle(Font(color=each, bold=False)) for each in ("A0A0A0", "707070"))
    is_idle = f'${COLUMN}1="{c.UNUSED}"'
    for rule in (
        Rule("expression", dxf=faint, formula=[is_idle])
        if m.fixed
        else digits.formatted(is_idle, digits.NOTHING, blank),
        digits.formatted(f'${COLUMN}1="{c.UNUSED} group"', digits.NOT_USED, grey),
    ):
        sheet.conditional_formatting.add(f"A1:{column_letters(c.STATUS)}{page.row}", rule)


def _shortened(places: Places, condition: Node) -> Node:
    """The longest parts of a long condition get hidden cells."""
    if not condition.is_call("AND", "OR"):
        return condition
    parts = [_shortened(places, part) for part in condition.children]
    while len(places.text(condition._replace(children=(*parts,)))) > _ROOM:
        longest = max(parts, key=lambda part: len(places.text(part)))
        if not longest.children:
            break
        cell = places.hidden(f"IFERROR({places.text(longest)},TRUE)")
        parts[parts.index(longest)] = trees.reference(cell)
    return condition._replace(children=(*parts,))

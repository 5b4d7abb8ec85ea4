"""The review workbook's tabs: the table to fill in, each rule in full, and earlier reviews."""

import io
import re
import textwrap
from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Alignment, Font, Protection
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from xlthinwall import archive
from xlthinwall.jobs.review.worked import Worked
from xlthinwall.sheets.rules import review_file as f
from xlthinwall.sheets.rules.marked import Rule
from xlthinwall.sheets.rules.review_file import Entry
from xlthinwall.sheets.writing import style
from xlthinwall.version import __version__
from xlthinwall.workbook.xlsx import strictness

_REVIEW, _RULES, _EARLIER = "Review", "Rules", "Earlier reviews"
_TABLE = {"No.": 6, f.RULE: 54, f.BY: 15, f.OFFICE: 15, f.DAY: 11, f.AGREES: 10, f.REMARK: 27}
_TOP = Alignment(horizontal="left", vertical="top", wrap_text=True)
_LETTERS = 1.15  # of our type, that fit in a unit of a column's width
_LINE, _HIGHEST, _PAGE = 12.0, 409, 730  # points: a line, the highest row, and a page of Letter
_CLAUSE = re.compile(r"\b[A-Z]?\d*(?:\.\d+)+")
_GUIDE = (
    "We could not read these rules in the codes. Compare each that you use with your own copy: the "
    f"tab {_RULES} shows it as we apply it. Then fill in the yellow cells. A review counts once it "
    "has a name, an office, a date and yes. With no, every report that uses the rule warns.",
    f"Keep this file as {f.NAME} beside your calculations, or in any folder above them. Reports "
    "then show these rules as reviewed by your office. A review lapses if a later release changes "
    "the rule. Run xlthinwall review on this file after each upgrade; it keeps what you filled in.",
)


class Row(NamedTuple):
    rule: Rule
    digest: str
    worked: Worked
    entry: Entry | None
    has_lapsed: bool


class _Tab:
    """Rows are added from the top, each as high as its words need."""

    def __init__(self, sheet: Worksheet, title: str, widths: Sequence[float]) -> None:
        self.sheet, self.row, self._widths = sheet, 0, widths
        self.heights: dict[int, float] = {}
        sheet.title, sheet.sheet_view.showGridLines = title, False
        for column, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.fitToHeight = 0
        sheet.page_margins.left = sheet.page_margins.right = sheet.page_margins.top = 0.5
        sheet.page_margins.bottom, sheet.page_margins.footer = 0.7, 0.35
        footer: Any = sheet.oddFooter
        footer.left.text, footer.right.text = f"xlthinwall {__version__}: &A", "Page &P of &N"
        footer.left.size = footer.right.size = 8
        # Neither a long remark nor a narrow screen may hide what is written.
        sheet.protection.sheet = True
        sheet.protection.formatRows = sheet.protection.formatColumns = False

    def add(self, *values: object, font: Font = style.BODY, **look: object) -> None:
        """The last value takes the rest of the row's width."""
        self.row, lines = self.row + 1, 1
        for column, value in enumerate(values, 1):
            cell, is_last = self.sheet.cell(self.row, column), column == len(values)
            width = sum(self._widths[column - 1 : None if is_last else column])
            if isinstance(value, str):
                text = ILLEGAL_CHARACTERS_RE.sub(" ", value)
                cell.value, cell.data_type = text or None, "s" if text else "n"  # never a formula
                per_line = _LETTERS * width * 9 / (font.sz or 9) - 2
                lines = max(
                    lines, sum(len(textwrap.wrap(e, int(per_line))) for e in text.split("\n"))
                )
            else:
                cell.value = value  # type: ignore[assignment]
        for column in range(1, len(self._widths) + 1):
            cell = self.sheet.cell(self.row, column)
            for name, each in {"font": font, "alignment": _TOP, **look}.items():
                setattr(cell, name, each)
        if 0 < len(values) < len(self._widths):
            self.sheet.merge_cells(None, self.row, len(values), self.row, len(self._widths))
        self.heights[self.row] = min(lines * _LINE * (font.sz or 9) / 9 + 3, _HIGHEST)
        self.sheet.row_dimensions[self.row].height = self.heights[self.row]


def _day(text: str) -> date | str:
    with suppress(ValueError):
        if (day := date.fromisoformat(text)).isoformat() == text:
            return day
    return text


def _table(book: Workbook, tab: _Tab, name: str, rows: Sequence[tuple[object, Entry]]) -> int:
    """The row of its headings. The key and the digest lie in hidden columns."""
    sheet = tab.sheet
    tab.add(*_TABLE, font=style.HEADING, fill=style.HEADING_FILL)
    top, beyond = tab.row, len(_TABLE) + 1
    for column, heading in enumerate((f.KEY, f.DIGEST), beyond):
        sheet.cell(top, column, heading)
        sheet.column_dimensions[get_column_letter(column)].hidden = True
    for number, each in rows:
        filled = each.by, each.office, _day(each.day), each.agrees, each.remark
        tab.add(number, each.rule, *filled, border=style.BOXED)
        sheet.row_dimensions[tab.row].height = max(tab.heights[tab.row], 2 * _LINE + 3)
        for column, text in enumerate((each.key, each.digest), beyond):
            sheet.cell(tab.row, column, text).data_type = "s"
        sheet.cell(tab.row, 5).number_format = "yyyy-mm-dd"
    book.defined_names[name] = DefinedName(name, attr_text=f"'{sheet.title}'!$A${top}")
    sheet.page_setup.orientation, sheet.print_title_rows = "landscape", f"{top}:{top}"
    sheet.print_area = f"A1:{get_column_letter(len(_TABLE))}{tab.row}"
    return top


def _register(book: Workbook, rows: Sequence[Row], places: Sequence[int]) -> None:
    tab = _Tab(book.worksheets[0], _REVIEW, [*_TABLE.values()])
    sheet, listed = tab.sheet, []
    tab.add("Review of the unchecked rules", font=style.TITLE)
    for paragraph in _GUIDE:
        tab.add(paragraph, font=style.NOTE)
    for number, each in enumerate(rows, 1):
        rule = each.rule.rule + "".join(f" (sheet {s})" for s in each.rule.key.split("/")[:-2])
        if each.has_lapsed and not each.entry:
            rule += "\nThis rule has changed, so its earlier review has lapsed."
        entry = each.entry or Entry(each.rule.key, each.digest, *[""] * 6)
        listed.append((number, entry._replace(rule=rule)))
    top = _table(book, tab, f.CURRENT, listed)
    for row, place in enumerate(places, top + 1):
        link = sheet.cell(row, 1)
        link.hyperlink = Hyperlink(link.coordinate, location=f"{_RULES}!A{place}")
        link.font = Font(name=style.BODY.name, size=style.BODY.sz, color="0000C0", u="single")
        for column in range(3, len(_TABLE) + 1):
            cell = sheet.cell(row, column)
            cell.fill, cell.font = style.INPUT_FILL, style.INPUT
            cell.protection = Protection(locked=False)
    first, last = top + 1, tab.row
    for letter, allowed, words in (
        ("E", {"type": "date", "operator": "greaterThan", "formula1": "36526"}, "Type a date."),
        ("F", {"type": "list", "formula1": f'"{f.YES},{f.NO}"'}, "Choose yes or no."),
    ):
        settings: dict[str, Any] = {**allowed, "sqref": f"{letter}{first}:{letter}{last}"}
        check = DataValidation(**settings, allow_blank=True, showErrorMessage=True, error=words)
        sheet.add_data_validation(check)
    for colour, test in (
        ("F8CBAD", f'$F{first}="{f.NO}"'),
        ("C6E0B4", f'AND($F{first}="{f.YES}",COUNTA($C{first}:$E{first})=3)'),
    ):
        shading = FormulaRule(formula=[test], fill=style.fill(colour))
        sheet.conditional_formatting.add(f"A{first}:B{last}", shading)
    sheet.freeze_panes = f"A{first}"
    version = sheet.cell(1, len(_TABLE) + 1, f.FORMAT)
    address = f"{_REVIEW}!${version.column_letter}$1"
    book.defined_names[f.FORMAT_CELL] = DefinedName(f.FORMAT_CELL, attr_text=address)


def _value(value: object) -> object:
    return float(f"{value:.4g}") if isinstance(value, float) else value


def _cites(source: str, rule: str) -> bool:
    """Whether a step's source has one of the rule's clauses."""
    cited, clauses = (
        set(_CLAUSE.findall(re.sub(r"^[^,]*,|: .*", "", each))) for each in (source, rule)
    )
    return bool(cited & clauses)


def _rule(tab: _Tab, number: int, row: Row, same_as: int) -> None:
    worked, how = row.worked, row.rule.how
    tab.add(f"{number}. {row.rule.rule}", font=style.HEADING, fill=style.HEADING_FILL)
    tab.add("Where", worked.place)
    tab.add("Standing", f"{how[0].upper()}{how[1:]}.")
    for place, paragraph in enumerate(worked.statement):
        tab.add("" if place else "As applied", paragraph)
    if worked.limits:
        tab.add("Limits", "\n".join(f"{each}." for each in dict.fromkeys(worked.limits)))
    if same_as != number:
        tab.add("Worked", f"The equations and values are those of rule {same_as}.")
    else:
        if worked.given:
            tab.add("Given", worked.given)
        tab.add(
            "Symbol", "Equation", "Value", "Source", font=style.BOLD, fill=style.SUBHEADING_FILL
        )
        for symbol, equation, value, source in worked.lines:
            font = style.BOLD if symbol == "With" or _cites(source, row.rule.rule) else style.BODY
            tab.add(symbol, equation, _value(value), source, font=font, border=style.RULED)
            if isinstance(value, float) and abs(value) >= 1e7:
                tab.sheet.cell(tab.row, 3).number_format = "0.000E+00"
    tab.add()


def _rules(book: Workbook, rows: Sequence[Row]) -> list[int]:
    """The row at which each starts. One that fits on a page is not split."""
    tab, starts, filled = _Tab(book.create_sheet(), _RULES, (11, 47, 10, 34)), [], 0.0
    tab.add("The unchecked rules, as we apply them", font=style.TITLE)
    tab.add(
        "The steps that cite the rule's own clause are in bold. "
        "A function's values are in N and mm, or in kips and inches where E is near 29,000. An "
        "equation that is left blank is a solver's or a table's. A sheet's equations are its own "
        "formulas in SI, with their unit factors.",
        font=style.NOTE,
    )
    workings, filled = [(e.worked.given, e.worked.lines) for e in rows], sum(tab.heights.values())
    for number, row in enumerate(rows, 1):
        starts.append(start := tab.row + 1)
        _rule(tab, number, row, workings.index(workings[number - 1]) + 1)
        heights = [tab.heights[each] for each in range(start, tab.row + 1)]
        whole = sum(heights[:-1])
        for place, height in enumerate(heights[:-1]):
            needed = height if place else whole if whole < _PAGE / 2 else _PAGE / 4
            if tab.sheet.cell(start + place, 1).value in (
                "Symbol",
                "With",
            ):  # it heads the next row
                needed += heights[place + 1]
            if filled + needed > _PAGE:
                tab.sheet.row_breaks.append(Break(id=start + place - 1))
                filled = 0
            filled += height
        filled += heights[-1]
    return starts


def workbook(rows: Sequence[Row], earlier: Sequence[Entry]) -> bytes:
    book = Workbook()
    _register(book, rows, _rules(book, rows))
    tab = _Tab(book.create_sheet(), _EARLIER, [*_TABLE.values()])
    tab.add(_EARLIER, font=style.TITLE)
    said = "These are of rules that have changed since, or that no longer need a review."
    tab.add(said if earlier else "There are none.", font=style.NOTE)
    _table(book, tab, f.EARLIER, [("", each) for each in earlier])
    if not earlier:
        tab.sheet.sheet_state = "hidden"
    content = io.BytesIO()
    book.save(content)
    parts = archive.unpacked(content.getvalue())
    return archive.packed({name: strictness.with_fonts_in_order(parts[name]) for name in parts})

"""Telling what a user has changed on a stored sheet, from short digests of its template's cells.

A digest survives a save by Excel or Calc, and rows that were added above its cell.
"""

import hashlib
import json
from collections.abc import Collection, Iterator
from pathlib import Path

from xlthinwall.cells.values import shown
from xlthinwall.formula import Node
from xlthinwall.functions.calls import bare_name
from xlthinwall.workbook.evaluator import adapter
from xlthinwall.workbook.model import Address, Area, Book, split_sheet
from xlthinwall.workbook.names import named_areas
from xlthinwall.workbook.xlsx import charts, formatting
from xlthinwall.workbook.xlsx.package import Package

FILE = Path(__file__).with_name("fingerprints.json")  # by release and template, or by revision


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).casefold().encode()).hexdigest()[:7]


def _plain(node: Node) -> object:
    if node.kind == "reference":
        target = split_sheet(node.text)[1]
        area = Area.parse("", target)
        return (area.left, area.right) if area else target
    if node.kind == "value" and node.text[0] in "0123456789.":
        return float(f"{float(node.text):.12g}")
    if node.text in ("@", "SINGLE", "_xlfn.SINGLE"):
        return _plain(node.children[0])
    name = bare_name(node.text).removeprefix("_XLFN.") if node.kind == "function" else node.text
    # Calc saves TRUE as TRUE(), and our functions under its own names for them.
    return (name.rpartition(".")[2], *map(_plain, node.children)) if node.children else name


def _formula(text: str) -> object:
    try:
        return _plain(adapter.parse(text))
    except adapter.FormulaSyntaxError:
        return text


def _content(book: Book, cell: Address) -> object:
    if cell not in book.formulas:
        value = book.constants.get(cell)
        return f"{value:.12g}" if isinstance(value, float) else " ".join(shown(value).split())
    return _formula(book.formulas[cell].text)


def of_cells(
    book: Book, tabs: Collection[str], areas: dict[str, Area]
) -> Iterator[tuple[Address, str]]:
    """A named cell is known by its name, even if it is empty, and any other by its column."""
    names = {area.first: name for name, area in areas.items() if area.size == 1}
    for cell in dict.fromkeys((*book.constants, *book.formulas, *names)):
        if cell.sheet in tabs and (cell in names or _content(book, cell) != ""):
            yield cell, digest(names.get(cell, cell.column), _content(book, cell))


def of_formats(book: Book, tab: str) -> Iterator[tuple[Address, str]]:
    """Each formatted cell, with a digest of its column and its format."""
    package = Package(book.package)
    for cell, found in formatting.of_cells(package, tab, package.tree(book.parts[tab])):
        yield cell, digest("format", cell.column, found)


def of_additions(book: Book, tab: str) -> Iterator[tuple[str, str]]:
    """Each chart and conditional format of a tab, in words and as a digest."""
    for chart in (each for each in charts.read(book) if each.sheet == tab):
        series = [(g.kind, _formula(f"={s.y.reference}")) for g in chart.groups for s in g.series]
        title = "".join(map(shown, chart.title.typed)) if chart.title else ""
        yield f'the chart "{title or chart.name}"', digest("chart", series)
    for holder in Package(book.package).tree(book.parts[tab]).iter("conditionalFormatting"):
        for rule in holder.iter("cfRule"):
            texts = (f"={each.text}" for each in rule if each.tag in ("formula", "f"))
            # In a rule, Calc saves TRUE as 1.
            tests = [_formula(each.replace("TRUE", "1").replace("FALSE", "0")) for each in texts]
            cells = holder.get("sqref") or holder.findtext("sqref")
            yield f"the conditional format of {cells}", digest("rule", rule.get("type"), tests)


def of_template(book: Book) -> set[str]:
    """Beside the digests, each range's height is kept as `name:rows`."""
    areas = named_areas(book)
    contents = dict(of_cells(book, book.sheets, areas))
    formats = dict(of_formats(book, book.sheets[0]))
    return {
        *contents.values(),
        *formats.values(),
        *(digest(contents[cell], each) for cell, each in formats.items() if cell in contents),
        *(each for tab in book.sheets for _, each in of_additions(book, tab)),
        *(f"{name}:{area.shape[0]}" for name, area in areas.items() if area.shape[0] > 1),
        *(digest("name", each.name) for each in book.names.values()),
        *(digest("tab", tab) for tab in book.sheets[1:]),
    }


def kept(key: str) -> set[str]:
    """Empty if no release had that template or revision."""
    return set(json.loads(FILE.read_text(encoding="utf-8")).get(key, "").split())

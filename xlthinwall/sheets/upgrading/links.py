"""Where the cells of a stored sheet stand on its new tab, so that formulas can follow them."""

from collections.abc import Collection

from xlthinwall.functions.calls import Call, Word, parse, written
from xlthinwall.sheets import conventions as c
from xlthinwall.workbook.model import (
    LAST_ROW,
    Address,
    Area,
    Book,
    column_letters,
    sheet_prefix,
    split_sheet,
)
from xlthinwall.workbook.names import named_areas


class Links:
    """`replaced` are the tabs that do not survive. `doubts` gathers the links to look at."""

    def __init__(self, book: Book, replaced: Collection[str]) -> None:
        self._book, self._replaced = book, replaced
        self._cells: dict[Address, Address] = {}
        self._kept: set[str] = set()
        self.doubts: list[str] = []

    def learn(
        self, tab: str, old: dict[str, Area], new: Book, changed: Collection[Address]
    ) -> None:
        """A cell follows its name, or the name on its row. Else the template's own text or formula
        goes where that now is. A number never does, since many cells may hold the same.
        """
        self._kept.add(tab)
        for contents in (
            (self._book.constants, new.constants),
            (self._book.formulas, new.formulas),
        ):
            before, after = (
                {cell: getattr(e, "text", e) for cell, e in each.items()} for each in contents
            )
            places: dict[object, list[Address]] = {}
            for cell, content in after.items():
                places.setdefault((cell.column, content), []).append(cell)
            for cell, content in before.items():
                is_known = cell.sheet == tab and isinstance(content, str) and cell not in changed
                if is_known and len(found := places.get((cell.column, content), [])) == 1:
                    self._cells[cell] = found[0]
        shared = [(old[name], area) for name, area in named_areas(new).items() if name in old]
        for was, now in shared:
            if was.size == 1 and was.sheet == tab and was.left == c.VALUE:
                for column in c.COLUMNS:
                    self._cells[was.first._replace(column=column)] = now.first._replace(
                        column=column
                    )
        for was, now in sorted(shared, key=lambda pair: -pair[0].size):
            for cell in was.cells():
                moved = Address(
                    tab, now.top + cell.row - was.top, now.left + cell.column - was.left
                )
                if now.holds(moved):
                    self._cells[cell] = moved

    def add(self, old: Address, new: Address) -> None:
        self._cells[old] = new

    def followed(self, formula: str, home: str | None, owner: object) -> str:
        """`home` is the tab that the formula is on, and `owner` names it in a doubt."""

        def change(node: Word | Call) -> str | None:
            if isinstance(node, Call):
                if node.name in ("INDIRECT", "OFFSET"):
                    self.doubts.append(
                        f"{owner} uses {node.name}, which cannot follow a moved cell"
                    )
                if node.name == "HYPERLINK" and self._may_lead_here(node):
                    self.doubts.append(f"{owner} uses HYPERLINK, whose address is text and stays")
                return None
            prefix, target = split_sheet(node.text)
            sheet = self._book.sheet_called(prefix) if prefix else home
            area = Area.parse(sheet, target) if sheet in self._replaced and sheet else None
            return area and self._moved(area, node.text, prefix is None, owner)

        return written(parse(formula), change)

    def _may_lead_here(self, link: Call) -> bool:
        """False only for a typed address that names no replaced tab."""
        address = written(link.arguments[0]).strip().casefold()
        is_typed = address.count('"') == 2 and address[0] == address[-1] == '"'
        return not is_typed or any(tab.casefold() in address for tab in self._replaced)

    def destination(self, location: str, owner: str) -> str:
        """Where a hyperlink now leads: to its first cell, or else to the top of the design tab."""
        area = self._book.area(location)
        if area is None or area.sheet not in self._replaced:
            return location
        top = Address(area.sheet if area.sheet in self._kept else min(self._kept), 1, 1)
        if area.first == top or area.first in self._cells:
            return str(top if area.first == top else self._cells[area.first])
        self.doubts.append(f"{owner} led to {location}, which is gone; it now leads to {top}")
        return str(top)

    def _moved(self, area: Area, text: str, is_bare: bool, owner: object) -> str:
        if area.shape[0] == LAST_ROW and area.sheet in self._kept:
            self.doubts.append(f"{owner} reads {text}, whose rows have changed")
            return text
        first = self._cells.get(area.first)
        last = self._cells.get(Address(area.sheet, area.bottom, area.right))
        if first is None or last is None:
            self.doubts.append(f"{owner} read {text}, which the new sheet lacks; it is now #REF!")
            return "#REF!"
        now = Area(first.sheet, first.row, first.column, last.row, last.column)
        pairs = zip(area.cells(), now.cells(), strict=False)
        if now.shape != area.shape or any(self._cells.get(was, to) != to for was, to in pairs):
            self.doubts.append(
                f"{owner} read {text}, whose rows have changed; it now reads {now.a1}"
            )
        mark = "$" * ("$" in text)
        ends = dict.fromkeys(
            f"{mark}{column_letters(e.column)}{mark}{e.row}" for e in (first, last)
        )
        return ("" if is_bare and now.sheet == area.sheet else sheet_prefix(now.sheet)) + ":".join(
            ends
        )

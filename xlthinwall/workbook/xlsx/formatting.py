"""The emphasis and colours of a worksheet's cells, in a form that survives a save by any host."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from xlthinwall.workbook.model import Address, Area
from xlthinwall.workbook.xlsx.package import Package

_BLACK = ("", "000000", "theme 1", "indexed 8", "indexed 64")


def _colour(colour: Element | None) -> str:
    given = {} if colour is None else colour.attrib
    listed = (f"{kind} {given[kind]}" for kind in ("theme", "indexed") if kind in given)
    return given.get("rgb", "")[-6:] or next(listed, "")


def _font(font: Element) -> str:
    is_set = {each.tag for each in font if each.get("val") not in ("0", "false", "none")}
    colour = _colour(font.find("color"))
    return " ".join(sorted(is_set & {"b", "i", "strike", "u"})) + colour * (colour not in _BLACK)


def _fill(fill: Element) -> str:
    is_empty = any(each.get("patternType", "none") == "none" for each in fill.iter("patternFill"))
    return "" if is_empty else f" on {_colour(fill.find('*/fgColor'))}"


def of_cells(package: Package, tab: str, sheet: Element) -> Iterator[tuple[Address, str]]:
    """Each cell that is not plain black on no fill, with a text that tells its formats apart."""
    styles = package.tree(package.related(package.main, "styles")[0])
    fonts = dict(enumerate(map(_font, styles.iterfind("fonts/font"))))
    fills = dict(enumerate(map(_fill, styles.iterfind("fills/fill"))))
    formats = {
        number: fonts.get(int(xf.get("fontId", 0)), "") + fills.get(int(xf.get("fillId", 0)), "")
        for number, xf in enumerate(styles.iterfind("cellXfs/xf"))
    }
    # Calc gives a merged range's format to all its cells, though only the first shows.
    merged = filter(None, (Area.parse(tab, e.get("ref", "")) for e in sheet.iter("mergeCell")))
    covered = {cell for area in merged for cell in area.cells() if cell != area.first}
    for cell in sheet.iterfind("sheetData/row/c"):
        area = Area.parse(tab, cell.get("r", ""))
        if area and area.first not in covered and (found := formats.get(int(cell.get("s") or 0))):
            yield area.first, found

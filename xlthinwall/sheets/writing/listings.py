"""A table of results as it prints: a label and up to five values on each row."""

from xlthinwall.designs.model import NONE, Member
from xlthinwall.designs.model.lines import Listing
from xlthinwall.sheets import conventions as c
from xlthinwall.sheets.writing import style
from xlthinwall.sheets.writing.cells import cell_of, heading_of
from xlthinwall.sheets.writing.rows import WIDTHS, Rows
from xlthinwall.workbook.model import Area

SIDES = dict(zip(WIDTHS, (style.FITTED, *[style.CENTRE] * 5), strict=True))


def write(rows: Rows, m: Member, listing: Listing) -> Area:
    """Returns the cells below its headings."""
    page, places = rows.page, rows.places
    cells = {name: each for table in m.tables for name, each in table.columns.items()}
    columns = [cells[name].column for name in listing.columns]
    rows.group(listing.title)
    page.repeat()
    page.labels({}, height=3 * style.LINE_HEIGHT + 2)
    page.repeat()
    for (letter, side), column in zip(SIDES.items(), columns, strict=False):
        heading = places.content(heading_of(m.worded(column.heading), column.unit))
        page.put(letter, heading, style.BOLD, side).fill = style.SUBHEADING_FILL
    top = page.row + 1
    for row in range(1, places.areas[columns[0].name].shape[0] + 1):
        page.next_row(height=style.LINE_HEIGHT)
        page.repeat()
        for (letter, side), column in zip(SIDES.items(), columns, strict=False):
            own = places.text(cell_of(column.name, row))
            shown = f'=IF(A{page.row}="","",{own})' if letter != "A" else f"={own}"
            cell = page.put(letter, shown, alignment=side)
            cell.number_format = "0.000" if column.unit == NONE else "#,##0.00"
    area = Area("", top, 1, page.row, len(columns))
    page.name(f"{c.LISTING}{m.listings.index(listing) + 1}", area.a1)
    return area

"""A template's sheet as it starts: for every basis or for one, in SI or in US units."""

from xlthinwall.designs import describe
from xlthinwall.refusal import RefusalError
from xlthinwall.templates import MEMBERS, path_of
from xlthinwall.workbook.model import Book
from xlthinwall.workbook.xlsx.reader import read, read_package


def blank_book(template: str, basis: str = "", units: str = "SI") -> Book:
    if template not in MEMBERS:
        raise RefusalError(f"{template} is no design sheet; leave out --units and --basis")
    if not basis and units == "SI":
        return read(path_of(template))
    from xlthinwall.sheets.writing.layout import calculated, laid_out  # openpyxl is slow to load

    book = laid_out(describe(template, basis), is_us=units == "US")
    return read_package(calculated(book), f"{template}.xlsx")

"""What a reader sees of a number is the number."""

import csv
import re
import shutil
import subprocess

import openpyxl
import pytest

from tests.support import libreoffice
from xlthinwall.hosts.calc.installation import environment
from xlthinwall.sheets.writing.digits import show_figures
from xlthinwall.templates import TEMPLATES, path_of

VALUES = (-250_000, -1500, -2, 0, 2, 1500, 250_000)


def converted(book, folder, form):
    book.save(folder / "formats.xlsx")
    with libreoffice.private_profile(folder / "profile"):
        command = [libreoffice.program(), "--headless", "--convert-to", form, "formats.xlsx"]
        subprocess.run(command, cwd=folder, check=True, timeout=120, env=environment())


def as_printed(book, folder):
    """Of Calc's exports, only this one heeds conditional formats."""
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext is not installed")
    converted(book, folder, "pdf")
    return subprocess.check_output(["pdftotext", "-raw", folder / "formats.pdf", "-"], text=True)


def as_shown(book, folder):
    converted(book, folder, "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,true")
    return list(csv.reader((folder / "formats.csv").read_text("utf-8").splitlines()))


@pytest.fixture(scope="module")
def numbers():
    """Each number on a first sheet, as (template, cell)."""
    return [
        (template, cell)
        for template in TEMPLATES
        for row in openpyxl.load_workbook(path_of(template), data_only=True).worksheets[0]
        for cell in row
        if type(cell.value) in (int, float)
    ]


def test_calc_shows_the_sign_in_every_format(numbers, tmp_path):
    book = openpyxl.Workbook()
    formats = sorted({cell.number_format for _, cell in numbers})
    for row, form in enumerate(formats, 1):
        for column, value in enumerate(VALUES, 1):
            book.active.cell(row, column, value).number_format = form
    for form, texts in zip(formats, as_shown(book, tmp_path), strict=True):
        shown = (re.sub("[a-z ]+$", "0", re.sub(",|  OK|  FAIL", "", text)) for text in texts)
        assert [*map(float, shown)] == list(VALUES), form  # a word stands for 0


@pytest.mark.parametrize(("is_ratio", "figures"), [(False, 4), (True, 3)])
def test_calc_shows_significant_figures_at_any_size_and_sign(is_ratio, figures, tmp_path):
    sizes = [each * 10.0**power for power in range(-12, 13) for each in (1.23456, 5.94, 9.99996)]
    values = [0, *sizes, *(-each for each in sizes)]
    book = openpyxl.Workbook()
    book.active.oddFooter.center.text = " "
    book.active.column_dimensions["A"].width = 14
    for row, value in enumerate(values, 1):
        book.active.cell(row, 1, value).number_format = "0.000" if is_ratio else "General"
    show_figures(book.active, [f"A{row + 1}" for row in range(len(values))], is_ratio)
    texts = as_printed(book, tmp_path).split()
    for value, text in zip(values, texts, strict=True):
        assert float(text.replace(",", "")) == pytest.approx(value, rel=5 * 10**-figures, abs=0)
    assert texts[values.index(5.94 * 10.0**-4)] == ("5.94E-04" if is_ratio else "5.940E-04")
    assert texts[values.index(1.23456 * 10.0**-2)] == ("0.0123" if is_ratio else "0.01235")

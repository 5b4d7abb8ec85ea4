"""Every kind of workbook that we write, judged by Microsoft's Open XML validator."""

from pathlib import Path

import ezdxf
import pytest
from openpyxl.chart import BarChart, Reference

from tests.support import validator
from tests.support.books import edited, packed, parts, run, workbook, zipped
from xlthinwall.templates import TEMPLATES, path_of
from xlthinwall.workbook.xlsx import strictness

BEAM = path_of("hat-beam")
OUT = "-o", "out.xlsx"
COMMANDS = {
    "new": (0, "new", "hat-beam", "out.xlsx", "--units", "US"),
    "calc": (0, "calc", BEAM, "--set", "fy=300", "--set", "project=<A & B>", *OUT),
    "calc with errors": (1, "calc", BEAM, "--set", "fy=-1", *OUT),
    "size": (0, "size", BEAM, "--try", "t=2,3", "--least", "t", *OUT),
    "batch": (1, "batch", BEAM, "rows.csv", *OUT),
    "table": (0, "table", BEAM, "--down", "t=2,3", "--across", "fy=280", "--solve", "M", *OUT),
    "export": (0, "export", BEAM, *OUT),
    "export with frozen tables": (0, "export", path_of("wall-stud"), *OUT),
    "review": (0, "review", "out.xlsx"),
    "section": (0, "section", "angle.dxf", "--thickness", "2", *OUT),
}


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    validator.require()
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("template", TEMPLATES)
def test_a_template(template):
    assert validator.findings(path_of(template)) == []


def test_the_add_in():
    assert run("build-addins", ".").status == 0
    assert validator.findings("xlthinwall.xlam") == []


@pytest.mark.parametrize("command", COMMANDS)
def test_what_a_command_writes(command):
    Path("rows.csv").write_text("id,fy (MPa)\n=B1,350\nB2,steel\n")
    drawing = ezdxf.new(units=4)
    drawing.modelspace().add_lwpolyline([(50, 0), (0, 0), (0, 80)])
    drawing.saveas("angle.dxf")
    status, *words = COMMANDS[command]
    result = run(*words)
    assert result.status == status, result.err
    assert validator.findings("out.xlsx") == []


def test_a_user_s_chart_of_words_errors_and_blanks():
    book = workbook({"A1": "<a>", "A2": "b", "A4": 4, "B1": "=NA()", "B2": "=1/0", "B4": "=2"})
    chart = BarChart()
    chart.add_data(Reference(book["S"], 2, 1, 2, 4))
    chart.set_categories(Reference(book["S"], 1, 1, 1, 4))
    book["S"].add_chart(chart)
    own = {name: strictness.with_fonts_in_order(xml) for name, xml in parts(packed(book)).items()}
    Path("in.xlsx").write_bytes(zipped(own))
    assert run("calc", "in.xlsx", *OUT).status == 1
    assert b"strCache" in parts(Path("out.xlsx").read_bytes())["xl/charts/chart1.xml"]
    assert validator.findings("out.xlsx") == []


@pytest.mark.parametrize(
    ("part", "old", "new", "word"),
    [
        ("xl/worksheets/sheet1.xml", "</sheetData>", "</sheetData><sheetPr/>", "sheetPr"),
        ("xl/charts/chart1.xml", '<ptCount val="', '<ptCount val="-', "UInt32"),
    ],
    ids=["sheet", "chart"],
)
def test_a_spoiled_file_is_rejected(part, old, new, word):
    Path("spoiled.xlsx").write_bytes(edited(BEAM.read_bytes(), old, new, part))
    first, *_ = validator.findings("spoiled.xlsx")
    assert part in first
    assert word in first

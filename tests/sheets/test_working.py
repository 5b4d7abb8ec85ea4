"""Page one, the equations, what is left unused, and sheets that start in US units."""

import math
import random
import re

import openpyxl
import pytest

from tests.support.books import run
from tests.support.sheets import A_CALL, sheet_of
from xlthinwall.sheets.reader import design_of, reader_of
from xlthinwall.templates import TEMPLATES, path_of
from xlthinwall.units import US_UNITS
from xlthinwall.workbook.calculation import calculator
from xlthinwall.workbook.calculation.results import Results
from xlthinwall.workbook.model import Address
from xlthinwall.workbook.xlsx.reader import read, saved_cells

every_sheet = pytest.mark.parametrize("template", [name for name in TEMPLATES if name != "tour"])


def as_saved(path):
    book = read(path)
    return Results(book, {c: v for c, v, _ in saved_cells(book) if c not in book.constants})


def test_a_call_shows_the_engines_equation_in_the_sheets_symbols():
    steps = {step.name: step for step in sheet_of("plate-girder").design.steps}
    # EN 1993-1-5, eq. 9.6, with both of its branches.
    text = steps["I_req"].equation.removeprefix("I_req = ")
    python = text.translate(str.maketrans({"·": "*", "²": "**2", "³": "**3"}))
    for a, expected in ((600, 1.5 * 1200**3 * 10**3 / 600**2), (3000, 0.75 * 1200 * 10**3)):
        assert math.isclose(eval(python, {"a": a, "d": 1200, "t_w": 10}), expected)
    box = {step.name: step for step in sheet_of("welded-box").design.steps}
    assert box["sigma_p"].equation == "σ_p by nonlinear analysis"


@every_sheet
def test_page_one_and_the_equations(template):
    results, book = as_saved(path_of(template)), openpyxl.load_workbook(path_of(template))
    design, page = design_of(results), book.worksheets[0]
    rows = range(1, page.row_breaks.brk[0].id + 1)
    first_page = {results.at(Address(page.title, row, 1)) for row in rows}
    assert {e.description for e in design.checks if e.value not in (0, "n/a")} <= first_page
    highest = next(check for check in design.checks if check.value == design.utilisation)
    named = results.book.area(results.book.names[None, "governing"].text)
    assert results.of(named) == design.governing == highest.description
    assert sum(" = " in line.equation for line in design.steps) > 2
    for line in design.steps + design.checks:
        if line.equation:
            assert "_unit" not in line.equation and not A_CALL.search(line.equation)
            assert results.at(Address(page.title, line.cell.row + 1, 1)) == line.equation
            assert not re.search("[·√²³]", page.cell(line.cell.row, 5).value or ""), "typed twice"
    assert not any(row.hidden for row in page.row_dimensions.values())
    assert len(book.worksheets) == 1
    rows = [row for band in reader_of(results.book).bands(results) for row in band.rows]
    assert [row.equation for row in rows if row.kind == "check"] == [
        check.equation for check in design.checks
    ]


@pytest.mark.parametrize("template", ["plate-girder", "diaphragm-bracing", "sandwich-panel"])
def test_no_unused_value_can_move_a_check(template):
    sheet, chance = sheet_of(template), random.Random(16)
    page = openpyxl.load_workbook(path_of(template)).worksheets[0]
    words = {
        cell: rule.formula1.strip('"').split(",")
        for name, cell in sheet.cells.items()
        for rule in page.data_validations.dataValidation
        if cell.a1 in rule and rule.type == "list" and name != "units"
    }
    tried = 0
    for _ in range(8):
        chosen = {cell: chance.choice(some) for cell, some in words.items()}
        design, book = sheet.with_inputs(chosen), read(path_of(template))
        for line in design.inputs + design.steps:
            if not line.is_used and isinstance(line.value, float):
                book.formulas.pop(line.cell, None)
                book.constants[line.cell] = line.value * 1.01
                tried += 1
        moved = calculator.Calculator(book, [each.cell for each in design.checks]).run(chosen)
        assert [moved.at(each.cell) for each in design.checks] == [c.value for c in design.checks]
    assert tried


def test_calc_leaves_out_the_working_that_does_not_count():
    girder = path_of("plate-girder")
    assert "sigma_f" in run("calc", girder).out
    said = run("calc", girder, "--set", "basis=Eurocode").out
    assert "sigma_f" not in said and "V_se" not in said and "tau_cr" in said


@every_sheet
def test_a_new_sheet_in_us_units_is_the_same_design(template, tmp_path):
    assert run("new", template, tmp_path / "us.xlsx", "--units", "us").status == 0
    si, results = design_of(as_saved(path_of(template))), as_saved(tmp_path / "us.xlsx")
    us = design_of(results)
    assert (us.verdict, us.inputs[0].value) == (si.verdict, "US") and not results.errors
    assert not {line.remark for line in us.inputs + us.steps} & US_UNITS.keys()
    for ours, theirs in zip(us.checks, si.checks, strict=True):
        # Inputs keep three figures, and a check can hold the third power of several.
        assert ours.value == theirs.value or ours.value == pytest.approx(theirs.value, rel=0.03)
    for ours, theirs in zip(us.tables, si.tables, strict=True):
        assert (ours.rows != theirs.rows) == (any(theirs.units) and bool(theirs.rows))


def test_new_refuses_units_that_it_cannot_give(tmp_path):
    assert "SI or US" in run("new", "hat-beam", tmp_path, "--units", "metric").err
    assert "no design sheet" in run("new", "tour", tmp_path, "--units", "US").err
    assert not list(tmp_path.iterdir())

"""Two more judges: the values that Excel saved in outside files, and formulon on its own."""

import random
import re

import formulon
import pytest

from tests.support.books import packed, run, workbook
from tests.support.reference import reference
from xlthinwall import CellError
from xlthinwall.workbook.calculation import calculator
from xlthinwall.workbook.evaluator import core
from xlthinwall.workbook.xlsx import reader

# Why each of these files is not whole. All are refused with a cause; none differs silently.
REFUSED = {
    "CHOOSE": "circular",  # a cell names itself in a branch that is not taken
    "ERROR.TYPE": "is not defined",  # a name that does not exist, on purpose
    "IFERROR": "is not available",  # functions that do not exist, which could be macros
    "MMULT": "is not defined",
    "XLOOKUP": "without a value to look for",
}


def test_ironcalcs_workbooks_give_what_excel_saved():
    for path in sorted(reference("excel_saved").glob("*.xlsx")):
        result = run("check", path)
        differences = [line for line in result.out.splitlines() if ": saved " in line]
        assert (result.status == 1) == (path.stem in REFUSED), result.out
        assert all(REFUSED[path.stem] in line for line in differences), result.out


ODD = [0, 1, -1, 2.5, -0.5, 1e-300, 1e300, True, False, None, '=""', "a", "A", "2", " 2 ", "-3"]
ODD += [
    "1e2",
    "TRUE",
    "#N/A",
    "#DIV/0!",
    "é",
    "50%",
    "1/2/2020",
    "$5",
    "1,000",
    "12:30",
    "ok",
    "OK",
]
LITERALS = ["0", "1", "2", "-1", "2.5", '"a"', '"2"', '""', "TRUE", "FALSE", '"50%"', "#N/A"]
FORMS = [
    *(f"<x>{sign}<x>" for sign in ["+", "-", "*", "/", "^", "&", "=", "<>", "<", "<=", ">", ">="]),
    *("-<x>", "+<x>", "<x>%", "IF(<x>,<x>,<x>)", "IFERROR(<x>,<x>)", "_xlfn.IFNA(<x>,<x>)"),
    *(f"{name}(<x>)" for name, count in core.FUNCTIONS.items() if count == (1, 1)),
    *("MATCH(<x>,<r>,0)", "MATCH(<v>,<r>,0)", "NOT(<b>)", "NOT(<t>)", "NOT(<o>)"),
    *(f"{name}(<x>,<r>)" for name, (_, most) in core.FUNCTIONS.items() if most > 3),
    *("POWER(<x>,<x>)", "INDEX(<r>,<x>)", "SUM(INDEX(<r>,<x>,<x>))", 'COUNTIF(A1:A30,"ok")'),
    *("SUMPRODUCT(<r>)", "SUMPRODUCT(<r>*<x>)", "SUMPRODUCT(--(<r><<x>))", "VALUE(<x>)"),
    *("OFFSET(B1,<x>,0)", "SUM(OFFSET(B1,1,0,<x>))", "SUM(B1:INDEX(B1:B8,<x>))"),
]


def drawn(chance, depth):
    def part(kind):
        if kind == "r":
            top = chance.randint(1, 25)
            return chance.choice([f"A{top}:A{top + 3}", "B1:B8", "C1:C3", '{1,"2",TRUE}'])
        if depth and chance.random() < 0.25:
            return f"({drawn(chance, depth - 1)})"
        return chance.choice([*LITERALS, *(f"A{row + 1}" for row in range(len(ODD)))])

    text = chance.choice(FORMS)
    for kind in "xr":
        first, *rest = text.split(f"<{kind}>")
        text = first + "".join(part(kind) + piece for piece in rest)
    return text


def test_what_our_own_evaluator_calculates_agrees_with_formulon():
    """An error must meet an error. Of two faults in one formula, either may show."""
    chance = random.Random(13)
    cells = {f"A{row}": value for row, value in enumerate(ODD, 1)}
    cells |= {f"B{row}": row for row in range(1, 9)}
    package = packed(workbook(cells | {f"K{n}": "=" + drawn(chance, 1) for n in range(100, 4100)}))
    book, differences = reader.read_package(package, "test"), []
    with formulon.Workbook.load(package) as judge:
        judge.recalc()
        for cell, ours in calculator.calculate(book).values.items():
            value = judge.get_value(0, cell.row - 1, cell.column - 1)
            theirs = value.to_python() if value.error_code is None else CellError("any")
            if isinstance(theirs, float) and isinstance(ours, float):
                agree = ours == pytest.approx(theirs, rel=1e-12)
            elif isinstance(theirs, str) and isinstance(ours, str):
                # A sine may differ in its last bit, and so in the fifteenth digit of its text.
                cut = {re.sub(r"(\d{14}|\.\d{13}(?=\dE))\d", r"\1", e) for e in (ours, theirs)}
                agree = len(cut) == 1
            else:
                agree = type(ours) is type(theirs) and (
                    isinstance(ours, CellError) or ours == theirs
                )
            differences += [] if agree else [(book.formulas[cell].text, ours, theirs)]
    assert differences == []

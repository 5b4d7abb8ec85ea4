"""Built-ins that formulon calculates, where they meet our functions, names and large ranges."""

import random
import statistics
import subprocess
import sys
from itertools import product

import pytest
from openpyxl.worksheet.formula import ArrayFormula

from tests.support.books import ROOT, calculated, packed, workbook
from tests.support.host_contract import TAU, agrees
from xlthinwall import CellError
from xlthinwall.workbook.calculation.calculator import calculate, evaluate
from xlthinwall.workbook.model import Address
from xlthinwall.workbook.xlsx import reader

WEB = "WEB_TAU_CR(1500,1000,{},210000)".format


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        (f"MAP({{8,16}},LAMBDA(t,{WEB('t')}))", [[TAU, 4 * TAU]]),
        (f"BYROW({{4,4;8,8}},LAMBDA(t,{WEB('SUM(t)')}))", [[TAU], [4 * TAU]]),
        (f"BYCOL({{4,8;4,8}},LAMBDA(t,{WEB('SUM(t)')}))", [[TAU, 4 * TAU]]),
        (f"MAKEARRAY(2,1,LAMBDA(r,c,{WEB('8*r*c')}))", [[TAU], [4 * TAU]]),
        (f"SCAN(0,{{8,16}},LAMBDA(a,t,a+{WEB('t')}))", [[TAU, 5 * TAU]]),
        (f"LET(k,2,f,LAMBDA(t,k*{WEB('t')}),REDUCE(f(8),{{8,16}},LAMBDA(a,t,a+f(t))))", 12 * TAU),
        (f"LAMBDA(a,b,{WEB('a-b')})(9,1)", TAU),
        (f'TEXT({WEB("{8,16}")},"0.0")', [["86.5", "345.8"]]),
        (f"XLOOKUP(100,{WEB('{8,9,16}')},{{8,9,16}},,1)", 9),
        ("MAP({1,2},LAMBDA(x,MDETERM(x*{1,0;0,1})))", [[1, 4]]),
        ("BYROW({1,2;3,4},SUM)", [[3], [7]]),
        ("BYROW({1,2;3,4},_xleta.MAX)", [[2], [4]]),
        ("_xlfn.LAMBDA(_xlpm.a,_xlop.b,IF(_xlfn.ISOMITTED(_xlpm.b),_xlpm.a,0))(2)", 2),
        ("INDEX({1,2;3,4},{1;2},{2,1})", [[2, 1], [4, 3]]),
        ("LOOKUP({1.5,3},{1,2,3},{7,8,9})", [[7, 9]]),
        ("SUMPRODUCT(MOD({3,5},2),INT({1.5,2.5}))+SUMPRODUCT(LET(x,{1,2},x))", 6),
        ("PERCENTOF({1,2}*2,{4,8})", 0.5),
        ("{1,2}+{10;20}", [[11, 12], [21, 22]]),
    ],
)
def test_lambdas_and_arrays(formula, value):
    assert agrees(evaluate(formula), value)


def test_named_lambdas():
    names = {
        "tau": f"_xlfn.LAMBDA(_xlpm.t,S!$A$1*{WEB('_xlpm.t')})",
        "power_of": "_xlfn.LAMBDA(_xlpm.n,IF(_xlpm.n=0,1,S!$A$1*power_of(_xlpm.n-1)))",
        "endless": "_xlfn.LAMBDA(_xlpm.n,1+endless(_xlpm.n))",
    }
    cells = {"A1": 2, "A2": 8, "A3": 16, "B1": "=tau(A2)", "B2": "=SUM(_xlfn.MAP(A2:A3,tau))"}
    cells |= {"B3": "=power_of(10)", "B4": "=endless(1)", "B5": "=GCD(A2:A3)"}
    values = calculated(cells, names)
    assert agrees([values[cell] for cell in ("B1", "B2", "B3", "B5")], [2 * TAU, 10 * TAU, 1024, 8])
    assert values["B4"].cause


def test_a_blank_that_a_lookup_finds_is_still_blank_for_our_functions():
    cells = {"A1": "S355", "C1": "=WEB_TAU_CR(1500,1000,8,210000,,VLOOKUP(A1,A1:B1,2,0))"}
    assert agrees(calculated(cells)["C1"], TAU)


def test_a_plain_formula_takes_a_range_by_its_own_row():
    cells = {
        "A1": 4,
        "A2": 9,
        "B2": "=FACT(A1:A2)",
        "C2": "=SUM(GAMMA(A1:A2))",
        "D3": "=ERF(A1:A2)",
    }
    values = calculated(cells)
    assert (values["B2"], values["C2"], values["D3"].code) == (
        362880,
        pytest.approx(40320),
        "#VALUE!",
    )


def test_ranges_that_grow_down_the_sheet_or_hold_formulas():
    rows = range(1, 401)
    cells = {f"A{n}": f"={n % 7}" for n in rows} | {
        f"B{n}": f"=COUNTIF(A$1:A{n},A{n})" for n in rows
    }
    values = calculated(cells | {f"C{n}": f"=COUNTIF($A$1:$A$400,A{n})" for n in rows})
    assert [values[f"B{n}"] for n in rows] == [(n + 6) // 7 for n in rows]
    assert [values[f"C{n}"] for n in rows] == [57 + (n % 7 == 1) for n in rows]


def test_a_refused_cell_spoils_a_loan_that_reads_it_in_a_large_range():
    values = calculated({"A50": "=MyMacro()", "B1": "=COUNTIF(A1:A99,1)"})
    assert "MyMacro" in values["B1"].cause


def test_a_subtotal_leaves_out_the_others():
    cells = {"A1": 1, "A2": 2, "A3": "=SUBTOTAL(9,A1:A2)", "A4": 4, "A5": "=SUBTOTAL(9,A1:A4)"}
    assert calculated(cells)["A5"] == 7


@pytest.mark.parametrize(
    "formula",
    [
        *("INT(A1)", "N(A1)", "N(INDEX(A1:A2,1))", "TRIM(A1)", "TRIM(A1)*1", "ISNUMBER(A1)"),
        *('A1="ok"', '""<>A1', 'A1="k"', 'COUNTIF(A1:A2,"o*")', "SUMPRODUCT(A1:A2*B1:B2)"),
        *('SUMPRODUCT(--(A1:A2="ok")*--(B1:B2>=0.3))', "SUMPRODUCT(A1:A2*B1:B3)"),
    ],
)
def test_a_short_way_gives_what_formulon_gives(formula):
    numbers = [-2.5, -1e-20, 0, "=0.3/0.1", "=-0.1*3/0.1", True, None, "#DIV/0!"]
    for value in [*numbers, "OK", "K", "  o   k ", "2", " 50% ", '=""']:
        cells = {"A1": value, "A2": 4, "B1": "=0.1*3", "B2": 5, "B3": 6}
        found = calculated(cells | {"C1": f"={formula}", "C2": f"=CHOOSE(1,{formula})"})
        assert found["C1"] == found["C2"], value


def test_the_girders_verdict_does_not_wait_for_formulon():
    script = (
        "import sys, pathlib; from xlthinwall.workbook.xlsx.reader import read;"
        "from xlthinwall.workbook.calculation.calculator import Calculator;"
        "from xlthinwall.sheets.members import Members; book = read(pathlib.Path(sys.argv[1]));"
        "Calculator(book, Members(book).cells).run({}); print('wasmtime' in sys.modules)"
    )
    book = ROOT / "workbooks" / "plate-girder.xlsx"
    assert (
        subprocess.check_output([sys.executable, "-c", script, book], cwd=ROOT).strip() == b"False"
    )


FORMS = [
    "{}*1",
    "LET(q,{},q)",
    "IF(1,{})",
    "IFERROR({},0)",
    "LAMBDA(q,q)({})",
    "INT({})",
    "TAKE({},9)",
]
X, Y = "{1;2;3;4;5}", "{2;1;5;3;8}"
CALLS = """AVERAGE(<>) MEDIAN(<>) STDEV.S(<>) DEVSQ(<>) SUMPRODUCT(<>) SUMPRODUCT(<>,Y)
    SUMXMY2(<>,Y)
    SLOPE(Y,<>) LINEST(<>,Y) TREND(Y,Y,<>) LARGE(Y,<>) SMALL(<>,2) PERCENTILE(Y,<>/5) INDEX(Y,<>)
    MATCH(<>,Y,0) LOOKUP(<>,X,Y) XLOOKUP(<>,X,Y) NPV(<>,Y) SERIESSUM(<>,0,1,Y) CODE(<>)
    SORTBY(Y,<>) TEXTJOIN("",1,<>) WEEKNUM(<>*40) FLOOR(<>,2) MOD(<>,2)
    TEXTAFTER("abababababa","a",<>)"""


@pytest.mark.parametrize("call", CALLS.split())
def test_an_array_gives_the_same_however_it_was_made(call):
    """formulon has faults that show only for some forms of argument."""
    call = call.replace("(Y", f"({Y}").replace(",Y", f",{Y}").replace(",X,", f",{X},")
    expected = evaluate(call.replace("<>", X))
    alone = [evaluate(call.replace("<>", str(n))) for n in range(1, 6)]
    assert not isinstance(expected, CellError)
    if isinstance(expected, list) and len(expected) == 5 and not call.startswith("SORTBY"):
        assert agrees(expected, [[each] for each in alone])
    for form in FORMS:
        assert evaluate(call.replace("<>", f"({form.format(X)})")) == expected, form


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        # Z1 is blank. The first of each kind follows from what Excel saved in outside files.
        ("SUM(IFERROR(WRAPROWS({1,2,3},2,NA()),0))", 6),
        ("SUM(IFERROR(WRAPCOLS(Y1:Y3,2,1/0),0))", 3),
        ("ERROR.TYPE(INDEX(EXPAND({1,2},2,2,1/0),2,2))", 2),
        ("SUM(IFNA(EXPAND({1,2},2,2,NA()),0))", 3),
        ("SUM(EXPAND({1,2},2,2,Y3))", 7),
        ('SUM(--ISNA(TEXTSPLIT("a,b;c",",",";",FALSE,0,NA())))', 1),
        ("LOOKUP(Z1,{0,1},{10,20})", 10),
        ("SUM(LOOKUP(Y1:Y4,{-1,1},{10,20}))", 60),
        ("XMATCH(Z1,{-1,2,3},-1)", 3),
        ("XLOOKUP(Z1,{-1,2,3},{7,8,9},,-1)", 9),
        ("XLOOKUP(Z1,{-1,0,3},{7,8,9},5)", 5),
        ("XMATCH(Z1,Y1:Y5)", 4),
        ("SUM(XMATCH(Y1:Y4,Y1:Y5))", 10),
        ("SUM(XLOOKUP(Y1,Y1:Y3,Y1:Y3):XLOOKUP(Y3,Y1:Y3,Y1:Y3))", 3),
        ("INDEX(FREQUENCY({1,2,3,9},{5,1}),1)", 2),
        ("CONCAT(FREQUENCY({1,2,3,9},{5,1,5,1}))", "21001"),
        ("CONCAT(FREQUENCY({0,0,1,2,2,2,9},Y1:Y5))", "1231"),
        ("ERROR.TYPE(SERIESSUM(TRUE,0,1,{2,3}))", 3),
        ("ERROR.TYPE(SERIESSUM(2,0,Y1=1,{2,3}))", 3),
        ("SERIESSUM(Z1,1,1,{2,3})", 0),
    ],
)
def test_blank_keys_errors_as_padding_and_unsorted_bins(formula, value):
    cells = {"Y1": 1, "Y2": 0, "Y3": 2, "A1": ArrayFormula("A1", "=" + formula)}
    assert calculated(cells)["A1"] == value


def test_a_lookup_passes_the_columns_that_it_does_not_read():
    cells = {"A1": 1, "A2": 2, "C1": 5, "C2": 6, "B1": '=_xlfn.IMAGE("a")', "B2": "=MyMacro()"}
    cells |= {"E1": "=VLOOKUP(2,A1:C99,3,0)", "E2": "=IFERROR(VLOOKUP(1,A1:C2,2,0),0)"}
    values = calculated(cells | {"E3": "=HLOOKUP(5,A1:C1,1,0)", "E4": "=VLOOKUP(2,A:C,4,0)"})
    assert values["E1"] == 6 and values["E2"].cause and values["E3"].cause
    assert values["E4"].code == "#REF!"


def test_criteria_over_growing_ranges_against_plain_python():
    """Past the heights at which such a range is written anew."""
    chance, rows = random.Random(2), range(1, 701)
    keys = [chance.choice(["B1", "b1", "B2", "Ö", 1, 2.5]) for _ in rows]
    sizes = [chance.randrange(100) for _ in rows]
    formulas = {
        "C": '=COUNTIFS(A$1:A{0},A{0},B$1:B{0},">"&B{0})',
        "D": "=SUMIF(A$1:A{0},A{0},B$1:B{0})",
        "E": "=SUMIF(A{0}:A$700,A{0},B{0})",
        "F": "=VLOOKUP(A{0},A$1:B{0},2,0)",
        "G": "=MEDIAN(B$1:B{0})",
    }
    cells = {f"{column}{n}": text.format(n) for column, text in formulas.items() for n in rows}
    cells |= {f"A{n}": keys[n - 1] for n in rows} | {f"B{n}": sizes[n - 1] for n in rows}
    values = calculated(cells)
    for n in rows:
        alike = [m for m in rows if str(keys[m - 1]).lower() == str(keys[n - 1]).lower()]
        above, below = ([sizes[m - 1] for m in alike if (m - n) * way >= 0] for way in (-1, 1))
        greater = sum(each > sizes[n - 1] for each in above)
        expected = [greater, sum(above), sum(below), above[0], statistics.median(sizes[:n])]
        assert [values[f"{column}{n}"] for column in formulas] == expected, n


def test_two_ranges_differ_where_their_cells_do():
    values = [None, 0, 1, 0.3, "=0.1*3", '=""', "a", "A", "0", True, False]
    pairs = dict(enumerate(product(values, repeat=2), 1))
    cells = {f"{x}{row}": v for row, pair in pairs.items() for x, v in zip("AB", pair, strict=True)}
    cells |= {f"C{row}": f"=IF(A{row}<>B{row},1,0)" for row in pairs}
    cells |= {f"D{row}": f"=SUMPRODUCT(--(A{row}:A{row + 1}<>B{row}:B{row + 1}))" for row in pairs}
    results = calculate(reader.read_package(packed(workbook(cells)), "pairs"))
    tab = results.book.sheets[0]
    for row in range(1, len(pairs)):
        singly = sum(results.at(Address(tab, each, 3)) for each in (row, row + 1))
        assert results.at(Address(tab, row, 4)) == singly, pairs[row]


def test_a_range_differs_from_itself_only_by_an_error():
    cells = {"A1": 1, "A2": "a", "A3": 2, "B1": "=1/0", "D1": "=SUMPRODUCT(--(A1:B2<>A1:B2))"}
    cells |= {f"C{row}": f"=SUMPRODUCT(--(A{row}:A{row + 1}<>$A$1:$A$2))" for row in (1, 2)}
    results = calculate(reader.read_package(packed(workbook(cells)), "same"))
    found = [results.at(Address(results.book.sheets[0], *at)) for at in ((1, 3), (2, 3), (1, 4))]
    assert found[:2] == [0, 2] and found[2].code == "#DIV/0!"

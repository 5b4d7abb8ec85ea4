"""How far a rule was checked reaches the help, the manual, the sheets and the report."""

import pytest

from tests.support.books import ROOT, run, workbook
from xlthinwall import call
from xlthinwall.cells.arguments import Option
from xlthinwall.functions.catalogue import FUNCTIONS
from xlthinwall.templates import path_of
from xlthinwall.workbook.xlsx import reader

CALCULATING = {name: each for name, each in FUNCTIONS.items() if not each.is_raw}


@pytest.mark.parametrize("function", CALCULATING.values(), ids=CALCULATING)
def test_every_word_of_every_function_has_a_standing(function):
    options = {each.name: each for each in function.arguments if isinstance(each, Option)}
    for evidence in function.evidence:
        assert all(set(words) <= set(options[name].words) for name, words in evidence.when.items())
    assert function.evidence_for_words(function.example.arguments)
    for place, argument in enumerate(function.arguments):
        for word in getattr(argument, "words", ()):
            given = [*function.example.arguments, *[None] * place]
            assert function.evidence_for_words([*given[:place], word, *given[place + 1 :]]), word


def standings(name, *arguments):
    return {each.standing for each in FUNCTIONS[name].evidence_for(arguments)}


def test_the_standing_follows_the_options():
    assert standings("DSM_SHEAR", 1, 1) == standings("DSM_SHEAR", 1, 1, None) == {"checked"}
    assert standings("DSM_SHEAR", 1, 1, " Stiffened") == {"read"}
    assert standings("DSM_SHEAR", 1, 1, [["stiffened", "unstiffened"]]) == {"checked", "read"}


CHANNEL = call("SECTION_LIPPED_C", 200, 65, 20, 1.5, 3)
HOLE = [[0.75, 100, 38, 100, 610]]


@pytest.mark.parametrize(
    ("name", "plain", "rare", "standing"),
    [
        ("SECTION_STUD", ("600S162-54", "in"), ("600T125-54", "in"), "unchecked"),
        ("SECTION_STUD", ("9CS2.5x059", "in"), ("9CS2.5x085", "in"), "unchecked"),
        ("AISI_FACTOR", ("bending", "LSD", 0.9), ("bending", "LSD", [[0.9, 1.1]]), "unchecked"),
        ("AISI_AMPLIFICATION", (40, 900, 100, "LRFD"), (40, 900, 100, "ASD"), "unchecked"),
        ("STEEL_FY", ("by-fy", 60, "mm", 355), ("by-fy", 60, "mm", 460), "unchecked"),
        (
            "SECTION_EFFECTIVE",
            (CHANNEL, 203e3, 350, "A", "Mx", "aisi-ewm", None, HOLE),
            (CHANNEL, 203e3, 350, "A", "P", "aisi-ewm", None, HOLE),
            "unchecked",
        ),
        (
            "DSM_SECTION_SHEAR",
            (CHANNEL, 203e3, 350),
            (call("SECTION_C", 200, 65, 1.5, 3), 203e3, 350, "My"),
            "own",
        ),
    ],
)
def test_the_standing_follows_what_a_call_did(name, plain, rare, standing):
    assert standing not in standings(name, *plain)
    assert standing in standings(name, *rare)


def test_the_help_and_the_manual_say_it():
    assert "Unchecked" in run("functions", "EC3_BENDING_SHEAR").out
    assert "Unchecked" not in run("functions", "EC3_K_SIGMA").out
    manual = (ROOT / "docs" / "codes.md").read_text(encoding="utf-8")
    assert "| eq. 7.1: bending with shear | `EC3_BENDING_SHEAR` | **Unchecked** |" in manual
    assert "eq. 8.1: greatest web slenderness;" in manual


@pytest.mark.parametrize(
    ("template", "name", "ending"),
    [
        ("plate-girder", "M_Rd", "; unchecked"),
        ("plate-girder", "web_limit", "; unchecked rule"),
        ("plate-girder", "util_bending", "; see the unchecked steps"),
        ("plate-girder", "V_bw", "5.2 and 5.3"),
        ("hat-beam", "M_y", "; unchecked with aisi"),
        ("wall-stud", "L_b", "; our own rule"),
        ("wall-stud", "T_a", "; unchecked rule with Eurocode"),
    ],
)
def test_a_sheets_source_column_says_it(template, name, ending):
    book = reader.read(path_of(template))
    cell = book.area(book.name_seen_from(None, name).text).first
    assert book.constants[cell._replace(column=5)].endswith(ending)


@pytest.mark.parametrize("folder", ["workbooks", "tests/promises/releases/0.1.0"])
def test_calc_and_the_report_name_an_unchecked_rule_that_governs(folder, tmp_path):
    given = (
        ROOT / folder / "stiffened-panel.xlsx",
        "--set",
        "basis=Eurocode",
        "--set",
        "sigma=200",
    )
    expected = "EN 1993-1-5:2006, section 10: the reduced stress method (governing check)"
    assert expected in " ".join(run("calc", *given, "--json").json["cautions"])
    assert expected in " ".join(run("calc", *given).out.split())
    run("report", *given, "-o", tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert page.index("not yet compared with its text") < page.index("<h2>")


def test_a_checked_governing_rule_is_not_blamed():
    said = run(
        "calc", path_of("plate-girder"), "--json", "--set", "basis=classical", "--set", "t_w=7"
    )
    assert said.json["cautions"][0].endswith("none bears on the governing check.")


def test_any_workbooks_report_gives_each_calls_standing(tmp_path):
    workbook({"A1": "=EC3_STIFFENER_I(1000,1000,10)"}).save(tmp_path / "own.xlsx")
    run("report", tmp_path / "own.xlsx")
    assert "Unchecked (EN 1993-1-5:2006, eq. 9.6" in (tmp_path / "own.html").read_text(
        encoding="utf-8"
    )

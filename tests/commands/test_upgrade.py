"""`upgrade`: every input comes along, own tabs keep their links, and nothing is quiet."""

import io

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.drawing.image import Image
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import absolute_coordinate
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.hyperlink import Hyperlink
from PIL.Image import new as new_picture

from tests.promises.surface import RELEASES
from tests.support import libreoffice, unsafe
from tests.support.books import run
from xlthinwall.sheets.reader import design_of
from xlthinwall.sheets.upgrading import fingerprints
from xlthinwall.templates import path_of
from xlthinwall.workbook.calculation.calculator import calculate
from xlthinwall.workbook.model import Address
from xlthinwall.workbook.names import named_areas
from xlthinwall.workbook.xlsx import reader

STORED = sorted(RELEASES.glob("*/*.xlsx"))


def upgrade(path, status=0):
    new, before = path.with_name("new.xlsx"), path.read_bytes()
    done = run("upgrade", path, "-o", new)
    assert done.status == status, done.out + done.err
    assert path.read_bytes() == before
    return " ".join(done.out.split()), calculate(reader.read(new))


def edited(tmp_path, source, change):
    book, areas = openpyxl.load_workbook(source), named_areas(reader.read(source))
    change(
        book,
        lambda name, row=0, column=0: book[areas[name].sheet].cell(
            areas[name].top + row, areas[name].left + column
        ),
    )
    book.save(tmp_path / "old.xlsx")
    return tmp_path / "old.xlsx"


@pytest.mark.parametrize("stored", STORED, ids=lambda path: f"{path.parent.name} {path.stem}")
def test_every_released_sheet_comes_along_whole(stored, tmp_path):
    old, numbers = tmp_path / "old.xlsx", design_of(calculate(reader.read(stored))).inputs
    changed = [each for each in numbers if isinstance(each.value, float) and each.remark == "mm"]
    settings = [f"--set={each.name}={each.value * 1.01:g}" for each in changed]
    run("calc", stored, *settings, "--set=project=Pier 7", "--set=checked_by=AB", "-o", old)
    said, results = upgrade(old)
    was, now = design_of(calculate(reader.read(old))), design_of(results)
    assert {(e.name, e.value) for e in was.inputs} <= {(e.name, e.value) for e in now.inputs}
    assert {e.name: e.rows for e in was.tables}.items() <= {
        e.name: e.rows for e in now.tables
    }.items()
    assert now.title_block == was.title_block and "not carried" not in said
    assert [tab for tab in results.book.sheets if tab != "Upgrade"] == reader.read(
        path_of(stored.stem)
    ).sheets
    assert "xlthinwall upgrade" not in run("calc", tmp_path / "new.xlsx").out


def test_a_corrected_verdict_is_said_and_kept_in_the_workbook(tmp_path):
    settings = [f"--set={name}={value}" for name, value in unsafe.BOWING.items()]
    run("calc", RELEASES / "0.2.0/welded-girder.xlsx", *settings, "-o", tmp_path / "old.xlsx")
    said, results = upgrade(tmp_path / "old.xlsx")
    assert "the verdict was PASS, and is FAIL" in said and "swinging is a new check" in said
    assert "and is FAIL" in results.at(Address("Upgrade", 2, 1))


def test_a_new_input_starts_in_the_sheets_own_units(tmp_path):
    old = tmp_path / "old.xlsx"
    sizes = "units=US d=24 t=0.1 spacing=12 L=72 b_a=1 b_o=1.4 t_s=0.12 E=10100 tau_max=8.6"
    settings = [f"--set={each}" for each in f"{sizes} sigma_max=15 V=10 sigma=4".split()]
    run("calc", RELEASES / "0.1.0/aluminium-web.xlsx", *settings, "-o", old)
    assert design_of(upgrade(old)[1]).verdict == "PASS"


def test_the_users_tabs_keep_their_links_and_charts(tmp_path):
    def change(book, cell):
        own = book.create_sheet("Take-down", 0)
        own["A1"], own["A2"], own["A3"] = 4200, f"=Joist!{cell('R_f').coordinate}", "=2*M_f"
        own["A4"], own["A5"] = f"=Joist!{cell('check_shear').coordinate}", "=MAX(each_R)+ratio"
        own["A6"] = f"=Combinations!{cell('each_q', 1).coordinate}"
        book.defined_names.add(DefinedName("ratio", attr_text=f"Joist!$C${cell('util_shear').row}"))
        book.defined_names.add(DefinedName("named_grade", attr_text="'Take-down'!$A$1"))
        own.add_chart(chart := BarChart(), "D2")
        chart.add_data(Reference(book["Joist"], 3, cell("M_f").row))
        cell("span").value = "='Take-down'!A1"
        cell("wall_bearing").value = f"={cell('bearing').coordinate}+5"

    old = edited(tmp_path, RELEASES / "0.2.0/joist.xlsx", change)
    was, (_, now) = calculate(reader.read(old)), upgrade(old, status=1)  # for named_grade
    for row in range(1, 7):
        cell = Address("Take-down", row, 1)
        assert now.at(cell) == pytest.approx(was.at(cell))
    given = {each.name: each.value for each in design_of(now).inputs}
    assert (given["span"], given["wall_bearing"]) == (4200, 80)
    assert now.book.sheets == ["Take-down", "Joist", "Upgrade"]
    (chart,) = openpyxl.load_workbook(tmp_path / "new.xlsx")["Take-down"]._charts
    assert chart.series[0].val.numRef.f.endswith(f"$C${named_areas(now.book)['M_f'].top}")


def test_what_the_user_changed_is_listed_and_an_added_check_still_counts(tmp_path):
    def change(book, cell):
        cell("M_ao").value, cell("w_d").value = 12.5, "=p_dead*0.4"
        cell("util_vibration", 60, -2).value = "Fire: not needed, see the report."
        cell("util_vibration", 40, -2).value = "Hanger"
        cell("util_vibration", 40).value = f"={cell('R_f').coordinate}/1.5"
        book["Combinations"]["A40"] = "Ask the client"
        book.create_sheet("Notes")["A1"] = "=Combinations!A40"

    said, now = upgrade(edited(tmp_path, RELEASES / "0.2.0/joist.xlsx", change), status=1)
    for words in (
        "(M_ao) held 12.5",
        "(w_d) held =p_dead*0.4",
        "Fire: not",
        "A40 held Ask",
        "#REF!",
    ):
        assert words in said
    design = design_of(now)
    assert (design.verdict, design.governing) == ("FAIL", "Hanger")
    assert now.of(named_areas(now.book)["verdict"]) == "FAIL"


def test_a_sheet_of_other_rules_warns_and_keeps_its_basis(tmp_path):
    run("new", "joist", tmp_path / "asd.xlsx", "--basis", "ASD", "--units", "US")
    assert "upgrade" not in run("calc", tmp_path / "asd.xlsx").out

    def change(_, cell):
        cell("rules_revision").value = "rules 00000000"

    old = edited(tmp_path, tmp_path / "asd.xlsx", change)
    assert "holds other rules" in " ".join(run("calc", old).out.split())
    said, now = upgrade(old, status=1)
    assert "changes to it cannot be found" in said and "combinations_LRFD" not in named_areas(
        now.book
    )


def test_it_refuses_to_replace_a_file_or_to_upgrade_what_is_no_sheet(tmp_path):
    assert "exists already" in run("upgrade", path_of("joist"), "-o", path_of("joist")).err
    assert "no design sheet" in run("upgrade", path_of("tour"), "-o", tmp_path / "a.xlsx").err


GIRDER = RELEASES / "0.2.0/plate-girder.xlsx"


@pytest.mark.parametrize("number", [10, 12, 18, 20])  # some are also a default of the template's
def test_a_row_of_working_comes_along_and_is_never_taken_for_an_input(number, tmp_path):
    def change(book, cell):
        sheet, row = book["Girder"], book["Girder"].max_row + 300
        sheet[f"A{row}"], sheet[f"C{row}"], sheet[f"E{row}"] = "Span", number, "Drawing 12"
        cell("M").value = f"=10*C{row}"
        book.create_sheet("Own")["A1"] = f"=Girder!C{row}*30"

    said, now = upgrade(edited(tmp_path, GIRDER, change))
    assert "carried over Girder: Span" in said and "Drawing 12" in now.book.constants.values()
    assert now.of(named_areas(now.book)["M"]) == 10 * number
    assert now.at(Address("Own", 1, 1)) == 30 * number


def test_what_cannot_follow_is_listed(tmp_path):
    def change(book, cell):
        cell("t_w").comment = Comment("Agreed with the fabricator", "")
        own = book.create_sheet("Own")
        own["A1"], own["A2"], own["A3"] = "Girder", '=INDIRECT(A1&"!C72")', 77
        book.defined_names.add(DefinedName("mass", attr_text="Own!$A$3"))

    said, _ = upgrade(edited(tmp_path, RELEASES / "0.1.0/plate-girder.xlsx", change), status=1)
    for words in ("comment Agreed with", "Own!A2 uses INDIRECT", "Your own name mass"):
        assert words in said


JOISTS = [RELEASES / "0.2.0/joist.xlsx", path_of("joist")]


@pytest.mark.parametrize("source", JOISTS, ids=["0.2.0", "today"])
def test_added_charts_pictures_and_formatting_are_listed(source, tmp_path):
    def change(book, cell):
        sheet, picture = book["Joist"], io.BytesIO()
        sheet.add_chart(chart := BarChart(), "H2")
        chart.title = "Moments"
        chart.add_data(Reference(sheet, 3, cell("M_f").row))
        new_picture("RGB", (4, 4)).save(picture, "png")
        sheet.add_image(Image(picture), "H20")
        cell("span").value, cell("span").fill = 4100, PatternFill("solid", "FFFF00")
        cell("M_f").font = Font(bold=True)
        cell("R_f").hyperlink = "calculations.pdf"
        sheet.conditional_formatting.add("C90", CellIsRule(">", ["7"], font=Font(bold=True)))

    said, _ = upgrade(edited(tmp_path, source, change), status=1)
    at = {name: area.a1 for name, area in named_areas(reader.read(source)).items()}
    assert f"the formatting of {at['span']}, {at['M_f']} Joist" in said
    assert said.count("the chart") == said.count("the conditional format") == 1
    for words in ('"Moments"', "format of C90", "a picture", f"{at['R_f']} had a hyperlink"):
        assert words in said


def test_a_save_by_calc_is_not_taken_for_a_change_of_format(tmp_path):
    for number, source in enumerate([*JOISTS, RELEASES / "0.1.0/stiffened-panel.xlsx"]):
        with libreoffice.private_profile(tmp_path / "profile"):
            (saved,) = libreoffice.recalculated([source], tmp_path / str(number))
        said = run("upgrade", saved, "-o", saved.with_name("new.xlsx")).out
        assert "Wrote" in said
        for words in ("the formatting of", "the chart", "the conditional format", "been deleted"):
            assert words not in said


def test_rows_deleted_from_a_table_are_listed(tmp_path):
    area = named_areas(reader.read(JOISTS[0]))["each_q"]

    def change(book, _):  # as a spreadsheet shortens the name of a range that loses rows
        short = area._replace(bottom=area.bottom - 2)
        book.defined_names["each_q"].attr_text = f"{area.sheet}!{absolute_coordinate(short.a1)}"

    said, _ = upgrade(edited(tmp_path, JOISTS[0], change), status=1)
    assert f"2 of the {area.shape[0]} rows of the table" in said and "(each_q) had been" in said


def test_hyperlinks_follow_their_cells_or_are_listed(tmp_path):
    def change(book, cell):
        own, moment = book.create_sheet("Index"), cell("M_f").coordinate
        places = [f"'Joist'!{moment}", "Joist!A1", "Joist!C900", "Index!A9", "M_f"]
        for row, place in enumerate(places, 1):
            own[f"A{row}"].hyperlink = Hyperlink("", location=place)
        own["A6"].hyperlink = f"#Joist!{moment}"
        own["A7"].hyperlink = Hyperlink("", location="Joist!C900", target="other.xlsx")
        own["B1"], own["B2"] = f'=HYPERLINK("#Joist!{moment}")', '=HYPERLINK("notes.pdf")'

    said, now = upgrade(edited(tmp_path, JOISTS[0], change), status=1)
    own, moment = (
        openpyxl.load_workbook(tmp_path / "new.xlsx")["Index"],
        named_areas(now.book)["M_f"],
    )
    assert moment != named_areas(reader.read(JOISTS[0]))["M_f"]
    places = [str(moment.first), "Joist!A1", "Joist!A1", "Index!A9", "M_f", None, "Joist!C900"]
    assert [own[f"A{row}"].hyperlink.location for row in range(1, 8)] == places
    assert own["A6"].hyperlink.target == f"#{moment.first}"
    assert said.count("led to") == 1 and "Index!A3 led to Joist!C900" in said
    assert said.count("uses HYPERLINK") == 1 and "Index!B1 uses HYPERLINK" in said


def test_the_kept_fingerprints_are_those_of_the_released_sheets():
    for stored in (each for each in STORED if each.parent.name in ("0.1.0", "0.2.0")):
        kept = fingerprints.kept(f"{stored.parent.name} {stored.stem}")
        assert kept == fingerprints.of_template(reader.read(stored))

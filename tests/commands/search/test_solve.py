"""`batch --solve` and `table`."""

import csv
import io
import json
import pickle
import random
from pathlib import Path

import openpyxl
import pytest

from tests.support import office_rules
from tests.support.books import assert_refused, run
from xlthinwall.jobs.search.judging import Judged
from xlthinwall.jobs.search.solving import Solver, greatest
from xlthinwall.templates import path_of
from xlthinwall.workbook.xlsx import reader


def judge_by(ratio, is_shown=True, tried=None):
    def judge(value):
        (tried if tried is not None else []).append(value)
        verdict = "PASS" if ratio(value) <= 1 else "FAIL"
        return Judged(verdict, ratio(value) if is_shown else None, "", "")

    return judge


@pytest.mark.parametrize("is_shown", [True, False])
def test_the_limit_is_safe_and_within_a_thousandth(is_shown):
    chance = random.Random(1)
    for _ in range(300):
        limit, power = 10 ** chance.uniform(-4, 6), chance.uniform(0.3, 4)
        floor, jump = chance.choice([0, 0.5, 0.999]), chance.choice([1, 1, 5])

        def ratio(x, limit=limit, power=power, floor=floor, jump=jump):
            return max(floor, (x / limit) ** power) * (jump if x > limit else 1)

        found = greatest(judge_by(ratio, is_shown, tried := []), 10 ** chance.uniform(-1, 3), 6)
        assert limit / 1.001 <= found.value <= limit
        assert (found.remark, len(tried) < 70) == ("", True)


def test_a_proportional_load_takes_few_trials():
    assert greatest(judge_by(lambda x: x / 7.2345, tried=(tried := [])), 2, 6).value == 7.234
    assert len(tried) <= 3 + 6


@pytest.mark.parametrize("start", [1, 3.5, 9, 50])
def test_a_gap_is_told_and_the_value_beyond_it_found(start):
    found = greatest(judge_by(lambda x: 2 if 3 < x < 4 or x > 10 else 0.5), start, 60)
    assert found.value == 10
    assert found.remark.startswith("a smaller value fails, such as 3.")


def test_no_value_and_no_limit():
    assert "no value" in greatest(judge_by(lambda x: 1.5), 1, 6).remark
    assert "no greatest value" in greatest(judge_by(lambda x: 0.5), 1, 6).remark


def rows_of(result):
    return list(csv.DictReader(io.StringIO(result.out)))


def test_each_row_of_a_schedule(beam, capacity):
    Path("rows.csv").write_text("h,L,w\n200,2000,1\n200,7000,1\n0,3000,1\n")
    result = run("batch", beam, "rows.csv", "--solve", "w")
    short, long, none = rows_of(result)
    for row, span, check in ((short, 2000, "Bending"), (long, 7000, "Sag")):
        assert capacity(50, 200, span) / 1.001 <= float(row["w"]) <= capacity(50, 200, span)
        assert (row["limited by"], row["w (given)"], row["cause"]) == (check, "1", "")
    assert (result.status, none["w"]) == (1, "")
    assert "no value" in none["cause"] and "#DIV/0!" in none["cause"]


def test_a_design_sheet_passes_at_its_limit_and_not_beyond(tmp_path):
    sheet = path_of("aluminium-web")
    (rows := tmp_path / "rows.csv").write_text("t\n2.5\n")
    limit = float(rows_of(run("batch", sheet, rows, "--solve", "V"))[0]["V"])
    verdicts = [
        json.loads(run("calc", sheet, "--set", f"V={limit * factor}", "--json").out)["verdict"]
        for factor in (1, 1.001)
    ]
    assert verdicts == ["PASS", "FAIL"]


def test_a_worker_gets_the_same_job(beam):
    solver = Solver(reader.read(Path(beam)), [], None, "w")
    assert pickle.loads(pickle.dumps(solver)).work({}) == solver.work({})


TABLE = "--across", "L=1.5m:5.5m:2m", "--solve", "w", "--down", "sizes.csv", "--label", "name"


@pytest.fixture
def sizes(beam):
    Path("sizes.csv").write_text("name,h\n=1+1,150\n<b>$x$,200\n")
    return beam


def test_a_table_in_a_workbook(sizes, capacity):
    assert run("table", sizes, *TABLE, "-o", "t.xlsx").status == 0
    assert office_rules.faults(Path("t.xlsx").read_bytes()) == []
    sheet = openpyxl.load_workbook("t.xlsx").active
    assert [cell.value for cell in sheet[5]] == ["name", "h [mm]", 1500, 3500, 5500]
    assert (sheet["A6"].value, sheet["A6"].data_type) == ("=1+1", "s")
    for row, depth in ((6, 150), (7, 200)):
        for cell, span in zip(sheet[row][2:], (1500, 3500, 5500), strict=True):
            assert capacity(50, depth, span) / 1.001 <= cell.value <= capacity(50, depth, span)
    texts = [cell.value for cell in sheet["A"]]
    assert sheet["C7"].number_format == '0.00" a"' and "a: Bending" in texts
    assert "Greatest w [N/mm] that passes" in texts and "f" in texts


def test_a_table_as_text_and_as_a_page(sizes):
    for name in ("t.csv", "t.html"):
        assert run("table", sizes, *TABLE, "-o", name).status == 0
    rows = list(csv.reader(io.StringIO(Path("t.csv").read_text("utf-8-sig"))))
    assert rows[1][:3] == ["'=1+1", "150", "10.66 a"]  # 16·50·150²/6·8/1500²
    page = Path("t.html").read_text("utf-8")
    assert "<svg" in page and "&lt;b&gt;$x$" in page and "<b>$x$" not in page
    assert "10.66 a" in run("table", sizes, *TABLE).out


def test_a_table_marks_a_cell_without_a_value(beam):
    result = run("table", beam, "--down", "h=0,200", "--across", "L=3000", "--solve", "w")
    assert result.status == 1
    assert "– a" in result.out and "no value" in result.out


def test_a_table_is_refused(sizes):
    line = "table", sizes, "--solve", "w"
    assert_refused(run(*line, "--down", "h=1:200:1", "--across", "L=1:99:1"), "19,800 cells")
    assert_refused(run(*line, "--down", "w=1,2", "--across", "L=1,2"), "w is given twice")
    assert_refused(run("table", sizes, *TABLE, "-o", "sizes.csv"), "made from it")
    assert_refused(run("table", sizes, *TABLE, "-o", "t.pdf"), ".html")


def test_an_unchecked_rule_is_named_once(tmp_path):
    arguments = "--down", "t_w=10,12", "--across", "a=1000,2500", "--solve", "V"
    run("table", path_of("plate-girder"), *arguments, "--set", "d=1400", "-o", tmp_path / "t.html")
    assert (tmp_path / "t.html").read_text(encoding="utf-8").count(
        "4.3: the effective section"
    ) == 1

"""A workbook's own charts, in its report."""

import re

import numpy as np
import pytest
from openpyxl import chart as c
from openpyxl.chart.data_source import StrRef
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.series import SeriesLabel
from openpyxl.chart.text import Text
from openpyxl.chart.title import Title

from tests.support.books import run, workbook
from xlthinwall.jobs.report import drawing


@pytest.fixture
def drawn(tmp_path, monkeypatch):
    """The page and the figures of a report on y = k·x², with k set from 1 to 2."""
    figures, svg = [], drawing.svg
    monkeypatch.setattr(drawing, "svg", lambda one, *rest: figures.append(one) or svg(one, *rest))

    def made(*makers):
        cells = {f"A{n}": n for n in (1, 2, 3)} | {f"B{n}": f"=k*A{n}^2" for n in (1, 2, 3)}
        book = workbook({**cells, "C1": 1, "C2": '="<script>k = "&k'}, {"k": "S!$C$1"})
        x, y = (c.Reference(book["S"], column, 1, column, 3) for column in (1, 2))
        for make in makers:
            book["S"].add_chart(make(x, y))
        book.save(tmp_path / "a.xlsx")
        assert run("report", tmp_path / "a.xlsx", "--set", "k=2").status == 0
        return (tmp_path / "a.html").read_text(encoding="utf-8"), figures

    return made


def scatter(x, y):
    chart = c.ScatterChart()
    chart.series.append(c.Series(y, x))
    chart.series[0].tx = SeriesLabel(StrRef("S!$C$2"))
    return chart


def of_kind(kind, **settings):
    def make(x, y):
        chart = kind(**settings)
        chart.add_data(x)
        chart.add_data(y)
        return chart

    return make


def test_a_chart_has_fresh_values_and_is_shown_once(drawn):
    def make(x, y):
        chart = scatter(x, y)
        chart.title, chart.x_axis.scaling.logBase = "Parabola", 10
        chart.y_axis.title = Title(Text(StrRef("S!$C$2")))
        return chart

    page, (figure,) = drawn(make, make)
    (axes,) = figure.axes
    assert axes.lines[0].get_xydata().tolist() == [[1, 2], [2, 8], [3, 18]]
    assert (axes.get_xscale(), axes.get_ylabel()) == ("log", "<script>k = 2")
    assert [each.get_text() for each in figure.legends[0].texts] == ["<script>k = 2"]
    assert "Parabola" in page
    assert "<script" not in page


def test_a_sketch_is_at_equal_scales_with_its_labels(drawn):
    def make(x, y):
        chart = scatter(x, y)
        for axis, most in ((chart.x_axis, 36), (chart.y_axis, 20)):
            axis.delete, axis.scaling.min, axis.scaling.max = True, 0, most
        chart.series[0].dLbls = DataLabelList(showSerName=True, dLblPos="t")
        return chart

    (axes,) = drawn(make)[1][0].axes
    across, up = np.diff(axes.transData.transform([(0, 0), (1, 1)]), axis=0)[0]
    assert across == pytest.approx(up)
    assert not axes.axison
    assert (axes.texts[1].get_text(), axes.texts[1].xy) == ("<script>k = 2", (2, 8))


def test_bars_stack_and_lines_follow_their_categories(drawn):
    _, (bars, lines) = drawn(of_kind(c.BarChart, grouping="stacked"), of_kind(c.LineChart))
    tops = [bar.get_y() + bar.get_height() for bar in bars.axes[0].patches]
    assert tops == [1, 2, 3, 3, 10, 21]
    assert lines.axes[0].lines[1].get_ydata().tolist() == [2, 8, 18]


def test_a_chart_that_cannot_be_drawn_is_named(drawn):
    def linked(x, y):
        chart = scatter(x, y)
        chart.title, chart.series[0].yVal.numRef.f = "Linked", "[1]Other!$A$1:$A$3"
        return chart

    page, figures = drawn(of_kind(c.PieChart), linked)
    assert not figures
    assert re.search(r"(?s)Chart 1 on S.*its type is pie.*Linked.*not a fixed range", page)

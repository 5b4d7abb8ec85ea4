"""Native charts whose points are formulas, so that they follow the inputs."""

from collections.abc import Sequence
from typing import Any, TypeAlias

from openpyxl.chart import Reference, ScatterChart
from openpyxl.chart.data_source import StrData, StrRef, StrVal
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.series import SeriesLabel
from openpyxl.chart.series_factory import SeriesFactory
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.drawing.text import (
    CharacterProperties,
    Paragraph,
    ParagraphProperties,
    RichTextProperties,
)
from openpyxl.utils import absolute_coordinate

from xlthinwall.designs.model.figures import HEIGHT, WIDTH, Label, Plot, Sketch
from xlthinwall.sheets import conventions
from xlthinwall.sheets.writing import style
from xlthinwall.sheets.writing.cells import Places, heading_of
from xlthinwall.sheets.writing.page import Page
from xlthinwall.workbook.model import sheet_prefix

_CHART_ROWS, _FEWEST_ROWS, _CAPTION_ROWS, _ROW_HEIGHT = 13, 5, 3, 13.5
_POINTS, _EMU = 5.45, 12_700  # in one unit of column width; in one point
_LEAST = 0.8  # of a sketch's size, below which its labels would meet
_SHOWN_IN_LABELS = ("showLegendKey", "showVal", "showCatName", "showPercent", "showBubbleSize")

Chart: TypeAlias = Any  # openpyxl's type stubs do not describe its charts well enough to use


def _lettering(size: int, bold: bool = False) -> ParagraphProperties:
    return ParagraphProperties(defRPr=CharacterProperties(sz=100 * size, b=bold))


def _entitle(owner: Any, text: str, size: int, bold: bool) -> None:
    owner.title = text
    owner.title.overlay = False
    owner.title.tx.rich.p[0].pPr = _lettering(size, bold)


def _scatter() -> Chart:
    chart: Chart = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    chart.roundedCorners, chart.x_axis.axPos = False, "b"
    chart.x_axis.crossBetween = chart.y_axis.crossBetween = "midCat"  # as Excel always writes it
    return chart


def _series(chart: Chart, x: Reference, y: Reference, title: str | None = None) -> Any:
    series: Any = SeriesFactory(y, x, title=title)
    series.smooth, series.marker.symbol = False, "none"
    chart.series.append(series)
    return series


def _dot(series: Any, symbol: str, size: int, colour: str) -> None:
    series.marker.symbol, series.marker.size = symbol, size
    series.marker.graphicalProperties = GraphicalProperties(solidFill=colour)
    series.marker.graphicalProperties.line.solidFill = colour


def chart_of(plot: Plot, points: Sequence[tuple[Reference, Reference]]) -> Chart:
    """`points` holds the cells of each trace."""
    chart = _scatter()
    _entitle(chart, plot.title, 10, bold=True)
    chart.legend.position = "b"
    chart.legend.txPr = RichText(p=[Paragraph(pPr=_lettering(8))])
    for trace, (x, y) in zip(plot.traces, points, strict=True):
        series = _series(chart, x, y, trace.label)
        line = series.graphicalProperties.line
        if trace.mark in ("line", "dash"):
            line.solidFill, line.width = trace.colour, 17_000
            line.dashStyle = "dash" if trace.mark == "dash" else "solid"
        else:
            line.noFill = True
            _dot(series, trace.mark, 7, trace.colour)
    for axis, text in ((chart.x_axis, plot.x_title), (chart.y_axis, plot.y_title)):
        _entitle(axis, text, 8, bold=False)
        axis.delete, axis.crosses, axis.scaling.min = False, "min", 0
        axis.number_format = "General"
        axis.numFmt.sourceLinked = False
        axis.txPr = RichText(p=[Paragraph(pPr=_lettering(8))])
        axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="E3E3E3"))
    chart.y_axis.scaling.min, chart.y_axis.scaling.max = plot.y_range
    if plot.is_logarithmic:
        chart.x_axis.scaling.min, chart.x_axis.scaling.logBase = None, 10
    return chart


def anchor(page: Page, chart: Chart, columns: tuple[int, int], rows: tuple[int, int]) -> None:
    """Between these edges, counted from 0."""
    corners = (AnchorMarker(col=x, row=y) for x, y in zip(columns, rows, strict=True))
    chart.anchor = TwoCellAnchor("twoCell", *corners)
    page.sheet.add_chart(chart)


def place(page: Page, places: Places, plots: Sequence[Plot], room: float = 0) -> None:
    """One chart across the page, or two side by side. They shrink if that fits them in `room`."""
    fitting = int(room / _ROW_HEIGHT) - _CAPTION_ROWS
    top = page.next_row(height=7)
    for _ in range(fitting if _FEWEST_ROWS <= fitting < _CHART_ROWS else _CHART_ROWS):
        bottom = page.next_row(height=_ROW_HEIGHT, keep=True)
    page.next_row(height=len(plots) * style.LINE_HEIGHT + 2)
    page.repeat()
    halves = [(0, 6, "A:F")] if len(plots) == 1 else [(0, 3, "A:C"), (3, 6, "D:F")]
    for side, (plot, (left, right, columns)) in enumerate(zip(plots, halves, strict=True)):
        points = [(places.series(each.x.name), places.series(each.y.name)) for each in plot.traces]
        anchor(page, chart := chart_of(plot, points), (left, right), (top, bottom))
        for series, trace in zip(chart.series, plot.traces, strict=True):
            series.tx = SeriesLabel(StrRef(str(places.legend(trace.label))))
        across, up = _link_titles(page, places, chart, plot, top + 1 + 2 * side)
        page.put(columns, f'="Across: "&{across}&". Up: "&{up}&"."', style.NOTE, style.CENTRE)


def _link_titles(page: Page, places: Places, chart: Chart, plot: Plot, row: int) -> list[str]:
    """Link each axis's title to a cell that adds its unit, and return those cells.

    Calc shows such a title as it was saved. So it is saved without a unit, which could not be
    wrong, and the caption gives the units too.
    """
    cells, first = [], plot.traces[0]
    axes = (chart.x_axis, plot.x_title, first.x), (chart.y_axis, plot.y_title, first.y)
    for axis, text, column in axes:
        title = places.content(heading_of(text, column.unit))
        cells.append(page.sheet.cell(row := row + 1, conventions.DETAIL, title).coordinate)
        link = sheet_prefix(page.sheet.title) + absolute_coordinate(cells[-1])
        axis.title.tx = Text(StrRef(link, strCache=StrData(1, [StrVal(0, text)])))
        axis.title.txPr = RichText(p=[Paragraph(pPr=_lettering(8))])
    return cells


def add_sketch(page: Page, places: Places, sketch: Sketch, row: int, room: float) -> None:
    """It fills the page's width, unless only `room` points of height are left for it.

    In a frame of its own shape it is to scale. A label is the name of a series of one point.
    """
    if not sketch.marks:
        return
    chart, (x, y, words) = _scatter(), (column.name for column in sketch.columns)
    chart.legend, chart.width, chart.height = None, WIDTH, HEIGHT
    chart.layout = Layout(ManualLayout("inner", "edge", "edge", x=0, y=0, w=1, h=1))
    for axis, size in ((chart.x_axis, WIDTH), (chart.y_axis, HEIGHT)):
        axis.delete, axis.majorGridlines, axis.scaling.min, axis.scaling.max = True, None, 0, size
    for mark in sketch.marks:
        rows = range(mark.row, mark.row + 1) if isinstance(mark, Label) else mark.rows
        series = _series(chart, places.series(x, rows), places.series(y, rows))
        line = series.graphicalProperties.line
        if isinstance(mark, Label):
            series.tx, line.noFill = SeriesLabel(StrRef(str(places.series(words, rows)))), True
            lettering = Paragraph(pPr=ParagraphProperties(defRPr=CharacterProperties(sz=800)))
            series.dLbls = DataLabelList(
                txPr=RichText(RichTextProperties(wrap="none"), p=[lettering]),
                dLblPos=mark.place,
                showSerName=True,
                **dict.fromkeys(_SHOWN_IN_LABELS, False),
            )
        else:
            line.solidFill, line.width = mark.colour, round(12_700 * mark.width)
            if mark.has_ticks:
                _dot(series, "circle", 3, mark.colour)
    anchor(page, chart, (0, 6), (row - 1, row))
    whole = _POINTS * sum(page.widths.values()) * HEIGHT / WIDTH
    page.sheet.row_dimensions[row].height = height = int(min(whole, max(room, _LEAST * whole)))
    chart.anchor._from.colOff = round(_EMU * (whole - height) * WIDTH / HEIGHT) * (
        height < whole - 1
    )
    drawn = page.sheet._charts  # type: ignore[attr-defined]
    drawn.insert(0, drawn.pop())

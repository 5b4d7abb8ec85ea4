"""A workbook's own chart, drawn."""

import warnings
from itertools import cycle
from textwrap import fill

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.ticker import NullFormatter, PercentFormatter
from matplotlib.transforms import Bbox

from xlthinwall.cells.values import NA, CellError
from xlthinwall.engine.working import Array
from xlthinwall.jobs.report import drawing, text
from xlthinwall.jobs.report.chart_values import Values
from xlthinwall.jobs.report.drawing import Plot
from xlthinwall.workbook.xlsx.chart_ranges import UndrawableError
from xlthinwall.workbook.xlsx.charts import Axis, Chart, Group, Series, Stroke

_COLOURS = "#1f5fa8", "#d9730d", "#2e8b57", "#c00000", "#7a4fa3", "#6f6f6f"
_MARKERS = {"square": "s", "diamond": "D", "triangle": "^", "x": "x", "plus": "+", "star": "*"}
_MARKERS |= {"dash": "_", "dot": ".", "none": ""}
_SIDES = {"t": (0, 1), "b": (0, -1), "l": (-1, 0), "r": (1, 0), "outEnd": (0, 1)}
_LABEL_GAP = 3.0  # points
_HALF_PAGE = 3.4, 2.7  # inches
_TALLEST_SKETCH = 2.9
_CROPPED = 1.3, 3.4  # the greatest scale and height of one that then loses its margins
_MARGIN, _OVERHANG = 4, 30  # pixels around a sketch, and by which a label may leave its frame
_LONGEST_TITLE = 26  # characters along the side of a low chart
_MOST_CATEGORIES = 12  # that are named along an axis
_MOST_STRETCH = 2.0  # between a sketch's scales and its frame, if it was meant to be to scale


def is_sketch(chart: Chart) -> bool:
    """A scatter chart without axes, whose fixed limits are in about the shape of its frame."""
    if not chart.groups or any(group.kind != "scatter" for group in chart.groups):
        return False
    spans = [
        axis.most - axis.least
        for axis in (chart.groups[0].x, chart.groups[0].y)
        if axis.is_hidden and not axis.log_base and axis.most is not None and axis.least is not None
    ]
    if len(spans) < 2 or not min(spans) > 0:
        return False
    return 1 / _MOST_STRETCH < spans[0] / spans[1] * chart.size[1] / chart.size[0] < _MOST_STRETCH


def draw(name: str, chart: Chart, values: Values, is_short: bool = False) -> Plot:
    """For the short report, a sketch loses its empty margins, and any other chart is lower."""
    try:
        if chart.fault:
            raise UndrawableError(chart.fault)
        with warnings.catch_warnings(action="ignore"):  # the browser has the glyphs that we lack
            return _drawn(name, chart, values, is_short)
    except (UndrawableError, ValueError, OverflowError) as cause:
        return Plot(None, [f"It is not drawn: {cause}."])


def _drawn(name: str, chart: Chart, values: Values, is_short: bool) -> Plot:
    width, height = drawing.SMALL if is_short else _HALF_PAGE
    if is_sketch(chart):
        most, tallest = _CROPPED if is_short and not chart.has_legend else (1, _TALLEST_SKETCH)
        scale = min(most, (drawing.WIDTH + 0.3 * is_short) / chart.size[0], tallest / chart.size[1])
        width, height = chart.size[0] * scale, chart.size[1] * scale
    with drawing.canvas(name, width, height) as figure:
        first = figure.subplots()
        if is_sketch(chart) and not chart.has_legend:
            figure.set_layout_engine("none")
            first.set_position((0, 0, 1, 1))
        painter = _Painter(chart, values)
        pairs = {False: (first, chart.groups[0])}
        for group in chart.groups:
            if group.is_secondary not in pairs:
                pairs[True] = _second_axes(first, group), group
            painter.paint(pairs[group.is_secondary][0], group)
        if not painter.has_points:
            raise UndrawableError("its cells hold no numbers")
        for axes, group in pairs.values():
            across, up = (group.y, group.x) if group.is_horizontal else (group.x, group.y)
            for side, axis in (("x", across), ("y", up)):
                is_shared = group.is_secondary and axis is group.x and axis.is_hidden
                if not is_shared:
                    is_value = group.kind == "scatter" or axis is group.y
                    title = values.words(axis.title)
                    title = fill(title, _LONGEST_TITLE) if is_short and side == "y" else title
                    _set_axis(axes, side, axis, title, is_value)
            if across.is_hidden and up.is_hidden:
                axes.set_axis_off()
        if is_sketch(chart):
            first.set_aspect("equal")
        if chart.has_legend and painter.legend:
            columns = 2 if max(len(label) for _, label in painter.legend) < 27 else 1
            handles, labels = zip(*painter.legend, strict=True)
            size = 8 if is_short else 7
            figure.legend(handles, labels, loc="outside lower center", ncols=columns, fontsize=size)
        remarks = [f"Its {each} are not drawn." for each in chart.omitted]
        if painter.errors and not is_short:
            remarks.append(f"It leaves out {text.counted(painter.errors, 'error')} in its cells.")
        is_cropped = is_short and is_sketch(chart) and not chart.has_legend
        return Plot(drawing.svg(figure, _extent(first) if is_cropped else None), remarks)


def _extent(axes: Axes) -> Bbox:
    """Of a sketch's lines and labels, in inches."""
    axes.apply_aspect()
    boxes = [each.get_window_extent() for each in (*axes.lines, *axes.texts)]
    whole = Bbox.union([box for box in boxes if np.isfinite(box.extents).all()])
    frame = Bbox.intersection(whole, axes.bbox.padded(_OVERHANG)) or axes.bbox
    return frame.padded(_MARGIN).transformed(axes.figure.dpi_scale_trans.inverted())


def _second_axes(first: Axes, group: Group) -> Axes:
    if not group.x.is_hidden:
        raise UndrawableError("it has two pairs of axes")
    second = first.twiny() if group.is_horizontal else first.twinx()
    assert isinstance(second, Axes)
    return second


def _set_axis(axes: Axes, side: str, axis: Axis, title: str, is_value: bool) -> None:
    drawn = axes.xaxis if side == "x" else axes.yaxis
    if is_value:
        if axis.log_base:
            getattr(axes, f"set_{side}scale")("log", base=axis.log_base, nonpositive="mask")
            drawn.set_minor_formatter(NullFormatter())
        getattr(axes, f"set_{side}lim")(axis.least, axis.most)
        percent = PercentFormatter(1)
        drawn.set_major_formatter(percent if axis.is_percent else drawing.plain_numbers())
        if not axis.log_base:
            axes.locator_params("x" if side == "x" else "y", nbins=6)
    drawn.set_inverted(axis.is_reversed)
    drawn.set_label_text(title)
    if axis.has_grid:
        drawn.grid(True, linewidth=0.3)
    if axis.is_hidden:
        drawn.set_tick_params(which="both", length=0, label1On=False, label2On=False)
    axes.set_axisbelow(True)


class _Painter:
    def __init__(self, chart: Chart, values: Values) -> None:
        self._chart, self._values, self._colours = chart, values, cycle(_COLOURS)
        self.legend: list[tuple[Artist, str]] = []
        self.has_points, self.errors, self._count = False, 0, 0

    def paint(self, axes: Axes, group: Group) -> None:
        if group.kind == "scatter":
            for series in group.series:
                x, y = map(np.array, self._values.points(series))
                colour = next(self._colours)
                self._finish(axes, series, self._line(axes, series, x, y, colour), x, y, y)
        elif group.series:
            self._over_categories(axes, group)

    def _over_categories(self, axes: Axes, group: Group) -> None:
        rows = [self._values.numbers(series.y) for series in group.series]
        count = max(map(len, rows))
        given = np.array([row + [np.nan] * (count - len(row)) for row in rows])
        sizes, places = given, np.arange(count, dtype=float)
        if group.grouping == "percentStacked":
            sizes = given / np.nansum(np.abs(given), axis=0)
        is_stacked = group.grouping in ("stacked", "percentStacked")
        above, below = np.zeros(count), np.zeros(count)
        for place, (series, size) in enumerate(zip(group.series, sizes, strict=True)):
            colour, at = series.fill or next(self._colours), places
            goes_down = (size < 0) & (group.kind == "bar")
            base = np.where(goes_down, below, above) if is_stacked else np.zeros(count)
            above = above + np.where(goes_down, 0, np.nan_to_num(size))
            below = below + np.where(goes_down, size, 0)
            artist: Artist
            if group.kind == "bar":
                thick = 0.7 if is_stacked else 0.7 / len(rows)
                at = places if is_stacked else places + thick * (place + 0.5) - 0.35
                bars = axes.barh if group.is_horizontal else axes.bar
                artist = bars(at, size, thick, base, color=colour)[0]
            elif group.kind == "area":
                artist = axes.fill_between(at, base, base + size, color=colour, alpha=0.7)
            else:
                artist = self._line(axes, series, at, base + size, colour)
            x, y = (base + size, at) if group.is_horizontal else (at, base + size)
            self._finish(axes, series, artist, x, y, given[place])
        names = list(map(text.figure, self._values.cells(group.series[0].x)))
        names = [*names, *map(str, range(len(names) + 1, count + 1))][:count]
        every = -(-count // _MOST_CATEGORIES)
        if group.is_horizontal:
            axes.set_yticks(places[::every], names[::every])
        elif sum(map(len, names[::every])) > 45:
            axes.set_xticks(places[::every], names[::every], rotation=40, ha="right")
        else:
            axes.set_xticks(places[::every], names[::every])

    def _line(self, axes: Axes, series: Series, x: Array, y: Array, colour: str) -> Artist:
        stroke = series.line or Stroke()
        colour = stroke.colour or colour
        sound = np.isfinite(x + y)
        if self._chart.blanks == "span":
            x, y, sound = x[sound], y[sound], sound[sound]
        dash = ":" if stroke.dash in ("dot", "sysDot") else "-." if "Dot" in stroke.dash else "--"
        (line,) = axes.plot(
            x,
            y,
            color=colour,
            linewidth=stroke.width,
            linestyle="none" if series.line is None else "-" if stroke.dash == "solid" else dash,
            solid_capstyle="round",
            marker=_MARKERS.get(series.marker, "o"),
            markersize=0.75 * series.marker_size,
            markerfacecolor=series.marker_colour or colour,
            markeredgecolor=series.marker_colour or colour,
        )
        points = np.column_stack([x, y])[sound].tolist()
        for has_arrow, ends in zip(stroke.arrows, (points[:2], points[:-3:-1]), strict=True):
            if has_arrow and len(ends) == 2 and ends[0] != ends[1]:
                style = {"arrowstyle": "-|>", "shrinkA": 0, "shrinkB": 0, "linewidth": 0}
                axes.annotate("", ends[0], ends[1], arrowprops={**style, "color": colour})
        return line

    def _finish(
        self, axes: Axes, series: Series, artist: Artist, x: Array, y: Array, given: Array
    ) -> None:
        """Give a series its labels and its place in the legend."""
        self._count += 1
        name = self._values.words(series.name) if series.name else f"Series {self._count}"
        categories = self._values.cells(series.x)
        cells = (*categories, *self._values.cells(series.y))
        self.errors += sum(isinstance(each, CellError) and each.code != NA for each in cells)
        sound = np.flatnonzero(np.isfinite(x + y)).tolist()
        self.has_points |= bool(sound)
        if sound and series.is_in_legend and name:
            self.legend.append((artist, name))
        for point in sound:
            label = series.labels.get(point) or series.labels.get(None)
            if label is None or not (label.shows or label.text):
                continue
            parts = {
                "SerName": name,
                "CatName": text.figure(categories[point]) if point < len(categories) else "",
                "Val": text.figure(float(given[point]), 4),
            }
            right, up = _SIDES.get(label.position, (0, 0))
            axes.annotate(
                self._values.words(label.text) or ", ".join(map(parts.__getitem__, label.shows)),
                (x[point], y[point]),
                (_LABEL_GAP * right, _LABEL_GAP * up),
                textcoords="offset points",
                ha=("right", "center", "left")[right + 1],
                va=("top", "center", "bottom")[up + 1],
                fontsize=label.size,
                color=label.colour or "black",
                rotation=label.rotation,
            )

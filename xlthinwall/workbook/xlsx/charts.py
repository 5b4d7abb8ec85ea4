"""The charts of a workbook, as their XML describes them. The values saved in it are not read."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.etree.ElementTree import Element
from xml.parsers.expat import ExpatError

from xlthinwall.cells.values import Scalar
from xlthinwall.refusal import RefusalError
from xlthinwall.workbook.model import Book
from xlthinwall.workbook.xlsx.package import Package, unescaped

KINDS = ("scatter", "line", "bar", "area")
_EMU_PER_INCH, _EMU_PER_POINT, _ANGLE_PER_DEGREE = 914_400, 12_700, 60_000
_USUAL_SIZE = 5.0, 3.0  # inches
DAMAGE = (KeyError, ValueError, ExpatError, RefusalError)


class Source(NamedTuple):
    """A reference to cells, or else what was typed into the chart."""

    reference: str = ""
    typed: tuple[Scalar, ...] = ()


class Stroke(NamedTuple):
    colour: str | None = None  # None for the next of the usual ones
    width: float = 1.5  # points
    dash: str = "solid"
    arrows: tuple[bool, bool] = False, False  # at the first point and the last


class Label(NamedTuple):
    """A data label. Unless it has its own `text`, it `shows` some of SerName, CatName and Val."""

    shows: tuple[str, ...] = ()
    text: Source | None = None
    position: str = "r"
    size: float = 8.0
    colour: str | None = None
    rotation: float = 0.0  # degrees, anticlockwise


@dataclass(frozen=True)
class Axis:
    title: Source | None = None
    is_hidden: bool = False
    least: float | None = None
    most: float | None = None
    log_base: float | None = None
    is_reversed: bool = False
    has_grid: bool = False
    is_percent: bool = False


@dataclass(frozen=True)
class Series:
    name: Source | None
    x: Source | None
    y: Source
    line: Stroke | None
    fill: str | None
    marker: str  # "none", "auto" or a shape
    marker_size: float
    marker_colour: str | None
    labels: dict[int | None, Label]  # by point; under None, that of all the others
    is_in_legend: bool


@dataclass(frozen=True)
class Group:
    """Series of one kind on one pair of axes. `x` is the axis of the categories, if it has any."""

    kind: str
    x: Axis
    y: Axis
    is_secondary: bool
    grouping: str
    is_horizontal: bool
    series: list[Series]


@dataclass
class Chart:
    """`fault` says why it cannot be drawn, and `omitted` names the parts that are not read."""

    sheet: str
    name: str
    size: tuple[float, float] = _USUAL_SIZE
    title: Source | None = None
    groups: list[Group] = field(default_factory=list)
    has_legend: bool = False
    blanks: str = "gap"
    skips_hidden_rows: bool = False
    omitted: list[str] = field(default_factory=list)
    fault: str = ""


def read(book: Book) -> list[Chart]:
    """Every chart, in the order of the tabs, including those on chart sheets."""
    package = Package(book.package)
    main = package.main
    relations, charts = package.relations(main), list[Chart]()
    for tab in package.tree(main).iterfind("sheets/sheet"):
        sheet = unescaped(tab.attrib["name"])
        if (relation := relations.get(tab.get("id", ""))) is None:
            continue
        try:
            for drawing in package.related(relation.part, "drawing"):
                charts += _in_drawing(package, drawing, sheet)
        except DAMAGE as error:
            charts.append(Chart(sheet, "The drawings", fault=f"they cannot be read ({error})"))
    return charts


def _in_drawing(package: Package, drawing: str, sheet: str) -> list[Chart]:
    relations, charts = package.relations(drawing), list[Chart]()
    for anchor in package.tree(drawing):
        for frame in anchor.iter("graphicFrame"):
            if (link := frame.find(".//chart")) is None:
                continue
            chart = Chart(sheet, _attribute(frame, ".//cNvPr", "name") or "Chart")
            charts.append(chart)
            try:
                size = [float(_attribute(anchor, "ext", side) or 0) for side in ("cx", "cy")]
                if min(size) > 0:
                    chart.size = size[0] / _EMU_PER_INCH, size[1] / _EMU_PER_INCH
                _fill_in(chart, package.tree(relations[link.attrib["id"]].part))
            except DAMAGE as error:
                chart.fault = f"it cannot be read ({error})"
    return charts


def _attribute(owner: Element, path: str, name: str = "val") -> str | None:
    found = owner.find(path)
    return None if found is None else found.get(name)


def _number(owner: Element, path: str, name: str = "val") -> float | None:
    written = _attribute(owner, path, name)
    return None if written is None else float(written)


def is_on(owner: Element, path: str) -> bool:
    return (found := owner.find(path)) is not None and found.get("val", "1") in ("1", "true")


def _fill_in(chart: Chart, space: Element) -> None:
    chart.title = _text(space.find("chart/title/tx"))
    chart.has_legend = space.find("chart/legend") is not None
    chart.blanks = _attribute(space, "chart/dispBlanksAs") or "gap"
    chart.skips_hidden_rows = is_on(space, "chart/plotVisOnly")
    parts = space.findall("chart/plotArea/*")
    plots = [each for each in parts if each.tag.endswith("Chart")]
    others = [kind for each in plots if (kind := each.tag.removesuffix("Chart")) not in KINDS]
    if others or not plots:
        kind = others[0] if others else _attribute(space, ".//series", "layoutId") or "unknown"
        chart.fault = f"its type is {kind}, and a report draws {', '.join(KINDS)} charts"
        return
    for tag, what in (("trendline", "trend lines"), ("errBars", "error bars")):
        if space.find(f".//{tag}") is not None:
            chart.omitted.append(what)
    axes = {_attribute(each, "axId"): _axis(each) for each in parts if each.tag.endswith("Ax")}
    unlisted = {
        _number(entry, "idx")
        for entry in space.iterfind("chart/legend/legendEntry")
        if is_on(entry, "delete")
    }
    first_axes = [each.get("val") for each in plots[0].iterfind("axId")]
    place = 0
    for plot in plots:
        ids = [each.get("val") for each in plot.iterfind("axId")]
        x, y = (axes.get(each, Axis()) for each in ids[:2])
        series = []
        for each in sorted(plot.iterfind("ser"), key=lambda one: _number(one, "order") or 0):
            series.append(_series(each, plot, place not in unlisted))
            place += 1
        grouping = _attribute(plot, "grouping") or "standard"
        is_horizontal = _attribute(plot, "barDir") == "bar"
        kind = plot.tag.removesuffix("Chart")
        chart.groups.append(Group(kind, x, y, ids != first_axes, grouping, is_horizontal, series))


def _axis(axis: Element) -> Axis:
    return Axis(
        title=_text(axis.find("title/tx")),
        is_hidden=is_on(axis, "delete"),
        least=_number(axis, "scaling/min"),
        most=_number(axis, "scaling/max"),
        log_base=_number(axis, "scaling/logBase"),
        is_reversed=_attribute(axis, "scaling/orientation") == "maxMin",
        has_grid=axis.find("majorGridlines") is not None,
        is_percent=(_attribute(axis, "numFmt", "formatCode") or "").endswith("%"),
    )


def _reference(owner: Element) -> str:
    """Calc writes typed values, or its own label for them, where a reference to cells belongs."""
    written = (owner.findtext(".//f") or "").strip()
    return "" if re.fullmatch(r'(?s)["{].*|(label )?\d+|categories', written) else written


def _text(owner: Element | None) -> Source | None:
    if owner is None:
        return None
    if reference := _reference(owner):
        return Source(reference)
    if quoted := re.fullmatch(r'(?s)\{?"(.*)"\}?', owner.findtext(".//f") or ""):
        return Source(typed=(quoted[1].replace('""', '"'),))
    lines = ["".join(run.text or "" for run in line.iter("t")) for line in owner.iter("p")]
    return Source(typed=("\n".join(lines) or owner.findtext(".//v") or "",))


def _data(series: Element, *tags: str) -> Source | None:
    owner = next((each for each in series if each.tag in tags), None)
    if owner is None:
        return None
    if reference := _reference(owner):
        return Source(reference)
    is_text = any(owner.find(tag) is not None for tag in ("strLit", "strRef", "multiLvlStrRef"))
    points = {int(each.attrib["idx"]): each.findtext("v") or "" for each in owner.iter("pt")}
    if max(points, default=0) > 2**20:
        raise ValueError("a series has more points than a sheet has rows")
    typed = map(points.get, range(max(points, default=-1) + 1))
    return Source(typed=tuple(each if is_text or each is None else float(each) for each in typed))


def _colour(owner: Element, path: str) -> str | None:
    written = _attribute(owner, f"{path}/solidFill/srgbClr") or ""
    return f"#{written}" if re.fullmatch("[0-9A-Fa-f]{6}", written) else None


def _series(series: Element, plot: Element, is_in_legend: bool) -> Series:
    head, tail = (
        _attribute(series, f"spPr/ln/{end}", "type") not in (None, "none")
        for end in ("headEnd", "tailEnd")
    )
    width = _number(series, "spPr/ln", "w")
    line = Stroke(
        _colour(series, "spPr/ln"),
        width / _EMU_PER_POINT if width else Stroke().width,
        _attribute(series, "spPr/ln/prstDash") or "solid",
        (head, tail),
    )
    labels = series.find("dLbls")
    return Series(
        name=_text(series.find("tx")),
        x=_data(series, "xVal", "cat"),
        y=_data(series, "yVal", "val") or Source(),
        line=line if series.find("spPr/ln/noFill") is None else None,
        fill=_colour(series, "spPr"),
        marker=_attribute(series, "marker/symbol") or "auto",
        marker_size=_number(series, "marker/size") or 5.0,
        marker_colour=_colour(series, "marker/spPr") or _colour(series, "marker/spPr/ln"),
        labels=_labels(plot.find("dLbls") if labels is None else labels),
        is_in_legend=is_in_legend,
    )


def _labels(labels: Element | None) -> dict[int | None, Label]:
    if labels is None:
        return {}
    common = _label(labels, Label())
    found: dict[int | None, Label] = {None: common}
    for each in labels.iterfind("dLbl"):
        found[int(_number(each, "idx") or 0)] = _label(each, common)
    return found


def _label(label: Element, common: Label) -> Label:
    if is_on(label, "delete"):
        return Label()
    size, angle = _number(label, "txPr//defRPr", "sz"), _number(label, "txPr/bodyPr", "rot")
    is_turned = angle is not None and abs(angle) <= 90 * _ANGLE_PER_DEGREE  # more means automatic
    return Label(
        tuple(each for each in ("SerName", "CatName", "Val") if is_on(label, f"show{each}")),
        _text(label.find("tx")),
        _attribute(label, "dLblPos") or common.position,
        size / 100 if size else common.size,
        _colour(label, "txPr//defRPr") or common.colour,
        -angle / _ANGLE_PER_DEGREE if angle and is_turned else common.rotation,
    )

"""A section to scale, and its signature curve with the pure curves and the mode shapes."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.ticker import NullFormatter

from xlthinwall.cells.values import CellError, Value, as_rows
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.working.dimension import FORCE, LENGTH, MOMENT
from xlthinwall.functions.catalogue import call
from xlthinwall.jobs.report import drawing, text
from xlthinwall.jobs.report.drawing import GREEN, GREY, NAVY, RED, Plot
from xlthinwall.jobs.report.uses import flat
from xlthinwall.units import System

_POINTS, _PARTS = 48, 10
_MARKS = {"local": ("o", RED), "distortional": ("s", GREEN)}
_LARGER = {"N": (1e3, "kN"), "N·mm": (1e6, "kN·m")}
_KINDS = {"local": RED, "distortional": GREEN, "global": GREY}


class _Mode(NamedTuple):
    name: str
    load: float
    length: float | None  # an angle's local buckle is as long as the member


def outline(name: str, table: Value, section: Section, is_drawn: bool = True) -> Plot:
    """Only the remarks, unless it `is_drawn`."""
    remarks, marks = [], []
    for label, suffix, marker, colour in (
        ("Centroid", "c", "+", RED),
        ("Shear centre", "s", "x", GREEN),
    ):
        x, y = (call("SECTION_PROPERTY", table, axis + suffix) for axis in "xy")
        if isinstance(x, float) and isinstance(y, float):
            marks.append((x, y, marker, colour, label))
            # What is left of a zero by round-off would read as a coordinate.
            at = (text.figure(0.0 if abs(v) < 1e-9 * section.size else v) for v in (x, y))
            remarks.append("{} at x = {}, y = {}.".format(label, *at))
        else:
            remarks.append(f"{label} not drawn: {_cause(x)}.")
    if not is_drawn:
        return Plot(None, remarks)
    ends = section.nodes[section.ends]
    half = (section.normals * section.t[:, None] / 2)[:, None]
    walls = np.concatenate([ends + half, (ends - half)[:, ::-1]], axis=1)
    with drawing.canvas(name, 3.3, 2.65) as figure:
        axes = figure.subplots()
        axes.add_collection(PolyCollection(list(walls), color=NAVY, linewidth=0.4))
        for x, y, marker, colour, label in marks:
            axes.plot(x, y, marker, color=colour, markersize=8, mew=1.3, label=label)
        axes.set(xlabel="x", ylabel="y")
        axes.set_aspect("equal", adjustable="datalim")
        axes.margins(0.08)
        axes.grid(linewidth=0.3)
        axes.set_axisbelow(True)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(drawing.plain_numbers())
        if axes.lines:
            figure.legend(loc="outside upper center", ncols=2)
        return Plot(drawing.svg(figure), remarks)


def signature(
    name: str,
    table: Value,
    section: Section,
    system: System,
    E: float,
    action: str,
    nu: float,
    springs: Value = None,
    has_holes: bool = False,
    has_curve: bool = True,
    is_short: bool = False,
) -> Plot:
    """The curves, shares and mode shapes. The named modes are marked only if it `has_curve`.

    For the short report, it has the lowest curve alone.
    """
    length_unit, load_unit = map(system.unit, (LENGTH, FORCE if action == "P" else MOMENT))
    modes, remarks = [], []
    for mode in _MARKS:
        load = call("SECTION_BUCKLING", table, E, mode, action, None, nu, springs)
        length = call("SECTION_HALF_WAVELENGTH", table, mode, action, nu, springs, E)
        if not isinstance(load, float):
            remarks.append(f"No {mode} point: {_cause(load)}.")
        elif isinstance(length, float):
            modes.append(_Mode(mode, load, length))
            at = f"at a half-wavelength of {text.figure(length, 4)}"
            remarks.append(f"{mode.capitalize()}: {text.figure(load)} {at}.")
        else:
            modes.append(_Mode(mode, load, None))
            remarks.append(f"{mode.capitalize()}: {text.figure(load)}; {_cause(length)}.")
    shapes = [mode for mode in modes if mode.length]
    remarks.append(f"Loads are in {load_unit} and lengths in {length_unit}.")

    def add_shapes(others: Iterable[Axes]) -> None:
        for other, each in zip(others, shapes, strict=True):
            shape = call("SECTION_MODE_SHAPE", table, each.length, action, nu, _PARTS, springs, E)
            other.set_axis_off()
            if isinstance(shape, list):
                _mode_shape(other, each.name, np.array(shape, dtype=float), section.size)
            else:
                remarks.append(f"The {each.name} shape is not drawn: {_cause(shape)}.")

    marked = [mode.length for mode in modes if mode.length]
    shortest = max(min([section.size / 8, *(each / 3 for each in marked)]), section.t.max())
    longest = max([50 * section.size, *(3 * each for each in marked)])
    lengths = sorted([*np.geomspace(shortest, longest, _POINTS).tolist(), *marked])
    loads = _numbers(found := call("SECTION_SIGNATURE", table, E, [lengths], action, nu, springs))
    if np.isnan(loads).all():
        return Plot(None, [f"Not drawn: {_cause(found)}."])
    if np.isnan(loads).any():
        remarks.append("The curve has gaps where the solver gives no value.")
    level = max((mode.load for mode in modes), default=float(np.nanmedian(loads)))

    def add_curve(axes: Axes, bottom: Axes) -> None:
        axes.semilogx(lengths, loads, color=NAVY, linewidth=1.3, label="Lowest mode", zorder=3)
        axes.set_ylabel(f"Critical {'force' if action == 'P' else 'moment'}, {load_unit}")
        bottom.set(xlabel=f"Half-wavelength, {length_unit}", xlim=(shortest, longest))
        axes.set_ylim(0, min(2.2 * level, 1.1 * np.nanmax(loads)))
        axes.grid(which="both", linewidth=0.3)
        for axis in (bottom.xaxis, axes.yaxis):
            axis.set_major_formatter(drawing.plain_numbers())
        bottom.xaxis.set_minor_formatter(NullFormatter())

    if is_short:
        size, unit = _LARGER.get(load_unit, (1, load_unit))
        with drawing.canvas(name, *drawing.SMALL) as figure:
            add_curve(alone := figure.subplots(), alone)
            alone.yaxis.set_major_formatter(drawing.plain_numbers(size))
            alone.set_ylabel(alone.get_ylabel().removesuffix(load_unit) + unit)
            _mark(alone, modes)
            figure.legend(loc="outside lower center", ncols=3, columnspacing=1.2)
            return Plot(drawing.svg(figure))
    pure, shares = {}, {}
    for kind in _KINDS:
        pure[kind] = _numbers(call("SECTION_PURE", table, E, [lengths], kind, action, nu))
        shares[kind] = _numbers(share := call("SECTION_SHARE", table, [lengths], kind, action, nu))
    has_shares = not np.isnan(shares["local"]).all()
    remarks.append("A dashed curve allows one kind of deformation only, and is no design value.")
    if springs:
        remarks.append("The dashed curves and the shares are of the section without its springs.")
    if has_holes:
        remarks.append("The plot is of the section without its holes, which lower its loads.")
    if not has_shares:
        remarks.append(f"The shares are not drawn: {_cause(share)}.")
    with drawing.canvas(name, drawing.WIDTH, 3.0 if has_shares else 2.5) as figure:
        ratios = [3] + [1] * len(shapes)
        grid = figure.add_gridspec(1, len(ratios), width_ratios=ratios)
        heights = [3, 1] if has_shares else [1]
        left = grid[0].subgridspec(len(heights), 1, height_ratios=heights)
        stacked = left.subplots(sharex=True, squeeze=False)[:, 0]
        axes, bottom = stacked[0], stacked[-1]
        add_curve(axes, bottom)
        for kind, colour in _KINDS.items():
            if not np.isnan(pure[kind]).all():
                axes.plot(lengths, pure[kind], "--", color=colour, lw=0.9, label=f"Pure {kind}")
        if has_curve:
            _mark(axes, modes)
        figure.legend(loc="outside upper left", ncols=6, columnspacing=1.2, handlelength=1.6)
        if has_shares:
            bottom.stackplot(lengths, *shares.values(), colors=list(_KINDS.values()), alpha=0.55)
            bottom.set(ylabel="Share", ylim=(0, 1), yticks=(0, 0.5, 1))
        add_shapes(figure.add_subplot(grid[place]) for place in range(1, len(ratios)))
        return Plot(drawing.svg(figure), remarks)


def _numbers(value: Value) -> np.ndarray:
    return np.array([each if isinstance(each, float) else np.nan for each in flat(value)])


def _mark(axes: Axes, modes: list[_Mode]) -> None:
    for mode in modes:
        marker, colour = _MARKS[mode.name]
        label = mode.name.capitalize()
        if mode.length:
            axes.plot(mode.length, mode.load, marker, color=colour, ms=5, label=label, zorder=4)
        else:
            axes.axhline(mode.load, color=colour, linestyle=":", linewidth=0.9, label=label)


def _mode_shape(axes: Axes, mode: str, rows: np.ndarray, size: float) -> None:
    flats = rows.reshape(-1, _PARTS + 1, 4)
    still, moved = flats[..., :2], flats[..., :2] + 0.08 * size * flats[..., 2:]
    axes.add_collection(LineCollection(list(still), color=GREY, linewidth=0.6))
    axes.add_collection(LineCollection(list(moved), color=_MARKS[mode][1], linewidth=1.4))
    axes.set_title(mode.capitalize())
    axes.set_aspect("equal", adjustable="datalim")
    axes.autoscale_view()


def _cause(value: Value) -> str:
    first = as_rows(value)[0][0]
    return first.cause if isinstance(first, CellError) else "it has no value"

"""Matplotlib figures as inline SVG. Matplotlib escapes their text; captions are HTML."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from markupsafe import Markup
from matplotlib import style
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter
from matplotlib.transforms import Bbox

from xlthinwall.jobs.report import text

NAVY, RED, GREEN, GREY = "#1f3864", "#b3261e", "#1b6b3a", "#8a8a8a"
WIDTH = 7.0  # inches: the printed page's
SMALL = 3.5, 2.3  # a chart of the short report

_STYLE = {
    "font.size": 8,
    "font.sans-serif": ["Arial", "Liberation Sans", "DejaVu Sans"],
    "axes.titlesize": 8,
    "axes.linewidth": 0.6,
    "grid.color": "#d0d0d0",
    "legend.frameon": False,
    "text.parse_math": False,
    "svg.fonttype": "none",
}


@dataclass(frozen=True)
class Plot:
    """Without `svg`, the remarks say why it could not be drawn."""

    svg: Markup | None
    remarks: list[str] = field(default_factory=list)


def plain_numbers(unit: float = 1) -> FuncFormatter:
    """Ticks that carry no offset or power of ten in a corner, where it is missed."""
    return FuncFormatter(lambda value, _: text.figure(float(value) / unit, 8))


@contextmanager
def canvas(name: str, width: float, height: float) -> Iterator[Figure]:
    """A figure that owes nothing to the user's own settings. `name` keeps its ids apart."""
    with style.context(["default", {**_STYLE, "svg.hashsalt": name}]):
        yield Figure(figsize=(width, height), layout="constrained")


def svg(figure: Figure, within: Bbox | None = None) -> Markup:
    file = io.StringIO()
    metadata = dict.fromkeys(("Creator", "Date", "Format", "Type"))
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the browser draws the text
        figure.savefig(file, format="svg", metadata=metadata, bbox_inches=within)
    drawn = file.getvalue()
    # HTML needs no namespaces, and the groups' ids would repeat from one figure to the next.
    return Markup(
        re.sub(r' xmlns(:\w+)?="[^"]*"|(?<=<g) id="[^"]*"', "", drawn[drawn.index("<svg") :])
    )

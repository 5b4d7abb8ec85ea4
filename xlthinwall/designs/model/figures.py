"""A member's charts, and the marks that make up its sketch. Their points are in tables."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from xlthinwall.designs.model.tables import Block, Column

BLUE, ORANGE, GREEN, GREY, RED = "1F5FA8", "D9730D", "2E8B57", "9A9A9A", "C00000"
# Of a sketch, in centimetres, which are also its coordinates.
WIDTH, HEIGHT = 17.0, 5.7

Mark = Literal["line", "dash", "circle", "square", "triangle", "diamond"]
Place = Literal["l", "r", "t", "b", "ctr"]


class Trace(NamedTuple):
    label: str
    x: Column
    y: Column
    colour: str
    mark: Mark = "line"


class Plot(NamedTuple):
    """The axes take the units of the first trace."""

    title: str
    x_title: str
    y_title: str
    traces: Sequence[Trace]
    y_range: tuple[float | None, float | None] = (0, None)
    is_logarithmic: bool = False


class Stroke(NamedTuple):
    rows: range
    colour: str
    width: float
    has_ticks: bool


class Label(NamedTuple):
    row: int
    place: Place  # the side of its point on which it stands


@dataclass
class Sketch:
    """`columns` are x, y and the labels' text. `contours` is a block that prints as a map."""

    marks: list[Stroke | Label] = field(default_factory=list)
    columns: tuple[Column, ...] = ()
    contours: Block | None = None

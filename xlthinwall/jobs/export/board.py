"""Rows of the working tabs, before layout. Until then a cell has a number, and no address."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from xlthinwall.cells.values import NA, CellError, Scalar
from xlthinwall.refusal import RefusalError
from xlthinwall.workbook.xlsx.new_tabs import Calculated

VALID = "valid"  # the state of a frozen result that still holds. A state is never an error.
MOST_CELLS = 2_000_000
_LONGEST_TEXT = 120  # characters between quotes, where Excel takes 255 units of UTF-16

# No formula holds these marks: of a cell or a range, a line of the same block, and an argument.
CELLS, LINE, GIVEN = (re.compile(f"{mark}([0-9:]+){mark}") for mark in "\1\2\3")


def cell(number: int) -> str:
    return f"\1{number}\1"


def line(place: int) -> str:
    return f"\2{place}\2"


def given(place: int) -> str:
    return f"\3{place}\3"


def literal(value: Scalar) -> str:
    if isinstance(value, CellError):
        return "NA()" if value.code == NA else value.code
    if isinstance(value, str):
        pieces = [value[n : n + _LONGEST_TEXT] for n in range(0, len(value) or 1, _LONGEST_TEXT)]
        return "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)
    return repr(value).upper().removesuffix(".0")


def state(faults: Iterable[tuple[str, str]]) -> str:
    """A formula that gives VALID if each condition holds, or else the first failure's message."""
    text = literal(VALID)
    for holds, otherwise in reversed(list(faults)):
        text = f"IF({holds},{text},{otherwise})"
    return text


def is_valid(reference: str) -> str:
    return f'{reference}="{VALID}"'


def inherited(states: Iterable[str]) -> list[tuple[str, str]]:
    return [(is_valid(each), each) for each in states]


class Line(NamedTuple):
    symbol: str
    equation: str
    formula: str
    source: str
    when: str = ""  # the choices for which it is calculated
    is_array: bool = False


@dataclass(eq=False)
class Block:
    """The working of a call. Its last line is the result, unless that is a table."""

    function: str
    lines: list[Line] = field(default_factory=list)
    state: int | None = None  # the line that says whether it still holds
    frozen: tuple[str, ...] = ()  # the arguments at whose present values it is frozen
    unfollowed: tuple[str, ...] = ()  # arguments whose other options need the add-in

    def add(self, new: Line) -> str:
        self.lines.append(new)
        return line(len(self.lines) - 1)


class Case(NamedTuple):
    """One call: a block with its arguments. Calls of a filled-down formula share a `family`."""

    block: Block
    arguments: list[str]
    first: int
    label: str
    family: object


class Grid(NamedTuple):
    title: str
    rows: list[list[Scalar | Calculated]]
    first: int

    @property
    def whole(self) -> str:
        return f"\1{self.first}:{self.first + len(self.rows) * len(self.rows[0]) - 1}\1"

    def at(self, row: int, column: int) -> str:
        return cell(self.first + row * len(self.rows[0]) + column)


class Watched(NamedTuple):
    """A cell of the user's that holds a frozen result. `flag` is 1 while that is outdated."""

    label: str
    functions: str
    state: str
    flag: int


class Board:
    def __init__(self) -> None:
        self.cases: list[Case] = []
        self.grids: list[Grid] = []
        self.watched: list[Watched] = []
        self.sums: list[tuple[int, str, str]] = []  # each one's cell, first user and formula
        self._count = 0

    def reserve(self, cells: int) -> int:
        self._count += cells
        if self._count > MOST_CELLS:
            raise RefusalError(f"the working would take more than {MOST_CELLS:,} cells")
        return self._count - cells

    def case(self, block: Block, arguments: list[str], label: str, family: object) -> Case:
        self.cases.append(Case(block, arguments, self.reserve(len(block.lines)), label, family))
        return self.cases[-1]

    def grid(self, title: str, rows: list[list[Scalar | Calculated]]) -> Grid:
        self.grids.append(Grid(title, rows, self.reserve(len(rows) * len(rows[0]))))
        return self.grids[-1]

"""The pieces that a rewritten formula is put together from."""

from enum import Enum, auto
from typing import NamedTuple

from xlthinwall.cells.values import CellError
from xlthinwall.workbook.model import Area

# The evaluator knows one function of ours, BRIDGE(formula's number, target's name, arguments…).
BRIDGE = "XLTHINWALL_BRIDGE"

# No formula holds this character. Between two of them is a hole that each cell fills for itself:
# with the formula's number if the hole is empty, or else with the row that many below its own.
HOLE = "\0"
FORMULA_NUMBER = HOLE + HOLE
SLOT = "\1"  # nor this one, which marks where a lent formula takes a value that we calculate

POINTER = "\2"  # nor this one, which marks where cells will be named once they are known
BLANK = f"{SLOT}a blank cell"  # stands for a blank in formulon's result

SPARE_SHEET = "xlthinwall's spare cells"


class UncalculableError(Exception):
    """A formula that we cannot calculate, although Excel might."""

    def __init__(self, code: str, cause: str) -> None:
        super().__init__(cause)
        self.error = CellError(code, cause)


class Want(Enum):
    """What an argument or operand takes. Only an array formula takes an array everywhere."""

    VALUE = auto()  # a range gives its cell in the formula's own row or column
    RANGE = auto()  # a range is taken whole, but an expression is of single values
    ARRAY = auto()

    @property
    def operand(self) -> "Want":
        return self if self is Want.ARRAY else Want.VALUE


Moves = tuple[bool, bool]  # whether an area's top and bottom move with a formula filled down
FIXED, MOVING = (False, False), (True, True)


class Term(NamedTuple):
    text: str
    many: bool = False  # it may hold more than one value
    area: Area | None = None  # it is a plain reference to these cells
    moves: Moves = FIXED
    is_number: bool = False  # it is a number or an error, whatever its cells hold
    is_truth: bool = False  # it is TRUE, FALSE or an error
    like: "Term | None" = None  # the reference whose shape it has, if it is worked out from one

    @property
    def growth(self) -> int:
        """The rows that its area gains with each row that the formula is filled down."""
        return self.moves[1] - self.moves[0]

    def is_shaped_like(self, other: "Term") -> bool:
        """Whether both are areas of one shape, however far the formula is filled down."""
        mine, theirs = self.area, other.area
        return bool(mine and theirs and mine.shape == theirs.shape) and self.growth == other.growth


def listed(terms: list[Term]) -> str:
    return ",".join(term.text for term in terms)


def literal(text: str) -> Term:
    return Term('"' + text.replace('"', '""') + '"')


def as_number(term: Term) -> Term:
    """The term times 1, which makes formualizer turn text, blanks and TRUE into numbers."""
    return Term(f"({term.text or 0})*1", term.many)


def bridge(target: str, *terms: Term) -> Term:
    """A call of our Python function `target`. An empty argument is marked, or it would be 0."""
    given = [term if term.text else bridge("GAP") for term in terms]
    arguments = listed([Term(FORMULA_NUMBER), Term(f'"{target}"'), *given])
    return Term(f"{BRIDGE}({arguments})", any(term.many for term in terms))

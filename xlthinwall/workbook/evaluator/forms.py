"""A rewritten formula, in a form that serves every row it is filled down to."""

from dataclasses import dataclass
from typing import NamedTuple

from xlthinwall.workbook.evaluator.terms import HOLE, Moves, Term
from xlthinwall.workbook.model import Area


class PlainCall(NamedTuple):
    """A call of ours that is always made, whose arguments are single cells or literals."""

    name: str
    arguments: list[Term]


@dataclass(eq=False)
class Form:
    row: int  # of the cell that it was written for
    rows: range  # the rows for which it is valid
    pattern: str  # a format string: the formula's number, then a row for each of `offsets`
    offsets: list[int]
    reads: list[tuple[Area, Moves]]
    functions: set[str]
    plain_calls: list[PlainCall]
    reads_anywhere: bool  # by a computed address


def pattern_of(text: str) -> tuple[str, list[int]]:
    """Turn marked text into a format string, with the row offsets that fill its fields."""
    pieces = text.replace("{", "{{").replace("}", "}}").split(HOLE)
    offsets = sorted({int(hole) for hole in pieces[1::2] if hole})
    places = {"": 0} | {str(offset): place for place, offset in enumerate(offsets, 1)}
    pieces[1::2] = [f"{{{places[hole]}}}" for hole in pieces[1::2]]
    return "".join(pieces), offsets


class Rewritten(NamedTuple):
    """A form at one row. Its `number` goes with each callback, to identify the calling formula."""

    form: Form
    row: int
    number: int
    pointed: tuple[Area, ...] = ()  # where its computed addresses lead

    @property
    def text(self) -> str:
        form, row, number, _ = self
        return form.pattern.format(number, *[row + offset for offset in form.offsets])

    @property
    def reads(self) -> list[Area]:
        down = self.row - self.form.row
        return [
            Area(sheet, top + down * moves[0], left, bottom + down * moves[1], right)
            for (sheet, top, left, bottom, right), moves in self.form.reads
        ] + [*self.pointed]

    @property
    def functions(self) -> set[str]:
        return self.form.functions

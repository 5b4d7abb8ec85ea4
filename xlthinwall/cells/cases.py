"""Each result of a call, as a rule's evidence sees it: its arguments, and its steps if asked."""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import zip_longest
from typing import Any

import numpy as np

from xlthinwall.cells.arguments import Argument, Number, Option, Output, Table
from xlthinwall.cells.ranges import CallError
from xlthinwall.cells.tables import read_table
from xlthinwall.cells.values import CellError, Value, as_rows
from xlthinwall.engine.working import Working


class Case:
    """An argument is a number, a word or the engine's table, or None where it is absent."""

    def __init__(
        self, declared: Sequence[Argument], compute: Callable[..., Working], given: Sequence[Any]
    ) -> None:
        self._declared, self._compute = declared, compute
        self._given = {each.name: value for each, value in zip(declared, given, strict=True)}

    def __getitem__(self, name: str) -> Any:
        return self._given[name]

    def get(self, name: str) -> Any:
        """None too for an argument that this function lacks."""
        return self._given.get(name)

    def step(self, name: str) -> float:
        """A step of the working, by the name of its field. NaN if there is none."""
        values = self._working.value_of(name)
        return np.nan if values is None else float(values.flat[0])

    @cached_property
    def _working(self) -> Working:
        keywords = {
            each.name: np.array([value], float) if isinstance(value, float | int) else value
            for each, value in zip(self._declared, self._given.values(), strict=True)
            if not isinstance(each, Output)
        }
        with np.errstate(all="ignore"):
            return self._compute(**keywords)


def _read(argument: Argument, cell: object) -> object:
    if not isinstance(argument, Number | Option) or isinstance(cell, CellError):
        return cell
    if isinstance(read := argument.read(cell), CellError):
        return read
    if isinstance(argument, Option):
        return argument.word(read)
    if np.isnan(read):
        return None
    return read if argument.limits.allow(read) else argument.out_of_range(read)


def cases_of(
    declared: Sequence[Argument], compute: Callable[..., Working], arguments: Sequence[Value]
) -> list[Case]:
    """The distinct results whose arguments are all sound."""
    blocks = []
    try:
        for argument, value in zip_longest(declared, arguments[: len(declared)]):
            if isinstance(argument, Table):
                blocks.append(np.empty((1, 1), object))
                blocks[-1][0, 0] = read_table(argument, value)[0]
            else:
                rows = [[_read(argument, cell) for cell in row] for row in as_rows(value)]
                blocks.append(np.array(rows, object))
        every = zip(*(block.flat for block in np.broadcast_arrays(*blocks)), strict=True)
    except (CallError, ValueError):  # a table is refused, or the ranges do not fit together
        return []
    sound = (given for given in every if not any(isinstance(each, CellError) for each in given))
    distinct = {
        tuple(each for each in given if isinstance(each, float | str | None)): given
        for given in sound
    }
    return [Case(declared, compute, given) for given in distinct.values()]

"""A function's declaration: all that its hosts, its help and its tests are derived from."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from xlthinwall.cells.arguments import Argument, ByOption, Number, Option, Raw, Table
from xlthinwall.cells.cases import cases_of
from xlthinwall.cells.evidence import Evidence
from xlthinwall.cells.ranges import CallError
from xlthinwall.cells.shortfalls import Shortfall, Where
from xlthinwall.cells.values import VALUE, CellError, Value, as_rows, shown
from xlthinwall.engine.working.dimension import NONE, Dimension


@dataclass(frozen=True)
class Example:
    """A call, and its result to the digits written, worked out apart from this code."""

    arguments: tuple[Value, ...]
    result: float | str
    remark: str
    cell: tuple[int, int] = (0, 0)  # the row and column of `result`, if the call gives a table


@dataclass(frozen=True)
class Function:
    """One cell function.

    `compute` takes the arguments by name and returns the engine's `Working`. Numbers come as
    equally long one-dimensional arrays (None where absent) and options as words, all valid.
    A table comes as what its `build` made of it. An `Output` comes only if it `is_passed`.
    A function of `Raw` arguments gets them by position instead, and returns a cell value.
    """

    name: str
    category: str
    summary: str  # at most 255 characters: the Function Wizard's limit
    arguments: tuple[Argument, ...]
    notes: tuple[str, ...]  # equations, then range
    example: Example
    source: str
    compute: Callable[..., Any]
    gives_table: bool = False  # of one case, so that its arguments cannot be ranges
    evidence: tuple[Evidence, ...] = ()
    fixed_units: str = ""  # the only ones in which an empirical rule holds
    shortfalls: tuple[Shortfall, ...] = ()

    @cached_property
    def is_raw(self) -> bool:
        return all(isinstance(argument, Raw) for argument in self.arguments)

    @cached_property
    def takes_many(self) -> bool:
        return any(isinstance(argument, Raw) and argument.many for argument in self.arguments)

    def require_count(self, arguments: Sequence[object]) -> None:
        if len(arguments) > len(self.arguments) and not self.takes_many:
            most, given = len(self.arguments), len(arguments)
            raise CallError(VALUE, f"{self.name} takes at most {most} arguments, not {given}")

    def dimension_of(self, name: str, keywords: Mapping[str, object]) -> Dimension:
        """The dimension of an argument, or of a `table.column`, in one case.

        `keywords` holds that case's arguments by name. An option left out has its default.
        """
        first, _, column = name.partition(".")
        argument = {each.name: each for each in self.arguments}[first]
        if column:
            columns = argument.columns if isinstance(argument, Table) else ()
            argument = {each.name: each for each in columns}[column]
        dimension = argument.dimension if isinstance(argument, Number) else NONE
        if not isinstance(dimension, ByOption):
            return dimension
        place = dimension.option.read(keywords.get(dimension.option.name))
        if isinstance(place, CellError):
            raise CallError(place.code, place.cause)
        return dimension.dimensions[int(place)]

    def evidence_for(self, arguments: Sequence[Value]) -> list[Evidence]:
        """The evidence on the rules that a call used, in any one of its results."""
        possible = self.evidence_for_words(arguments)
        if not any(each.test for each in possible):
            return possible
        cases = cases_of(self.arguments, self.compute, arguments)
        return [each for each in possible if not each.test or any(map(each.bears_on, cases))]

    def evidence_for_words(self, arguments: Sequence[Value]) -> list[Evidence]:
        """The evidence that can bear on a call with these options, whatever its numbers."""
        given = dict(zip((each.name for each in self.arguments), arguments, strict=False))

        def words(option: Option) -> set[str]:
            cells = (cell for row in as_rows(given.get(option.name)) for cell in row)
            return {option.word(n) for n in map(option.read, cells) if isinstance(n, int)}

        chosen = {each.name: words(each) for each in self.arguments if isinstance(each, Option)}
        return [
            each
            for each in self.evidence
            if all(chosen[name].intersection(some) for name, some in each.when.items())
        ]

    def shortfalls_for(self, arguments: Sequence[Value]) -> list[Shortfall]:
        """The rules above tests that a call uses, or any one result of a call over ranges."""
        return [
            each
            for each in self.shortfalls
            if any(any(map(place.holds, self._cases(place, arguments))) for place in each.places)
        ]

    def _cases(self, place: Where, arguments: Sequence[Value]) -> list[dict[str, float | str]]:
        """Each result's values of the arguments that a place names, where they are all sound."""
        given = dict(zip((each.name for each in self.arguments), arguments, strict=False))
        named = [
            each
            for each in self.arguments
            if isinstance(each, Number | Option) and each.name in place.names
        ]
        blocks = [
            np.array([[_sound(each, cell) for cell in row] for row in rows], object)
            for each in named
            for rows in [as_rows(given.get(each.name))]
        ]
        try:
            cells = zip(*(block.flat for block in np.broadcast_arrays(*blocks)), strict=True)
        except ValueError:  # the ranges do not fit together, so the call has no result
            return []
        names = [each.name for each in named]
        return [dict(zip(names, case, strict=True)) for case in cells if None not in case]

    @property
    def signature(self) -> str:
        def listed(argument: Argument) -> str:
            if isinstance(argument, Raw) and argument.many:
                return f"{argument.name}…"
            return argument.name if argument.required else f"[{argument.name}]"

        return f"{self.name}({', '.join(map(listed, self.arguments))})"

    @property
    def example_formula(self) -> str:
        return f"={self.name}({', '.join(map(_literal, self.example.arguments))})"


def _sound(argument: Number | Option, cell: object) -> float | str | None:
    read = argument.read(cell)
    if isinstance(read, CellError):
        return None
    if isinstance(argument, Option):
        return argument.word(read)
    return read if argument.limits.allow(read) else None


def _literal(value: Value) -> str:
    if isinstance(value, list):
        return "{" + ";".join(",".join(map(_literal, row)) for row in value) + "}"
    return f'"{value}"' if isinstance(value, str) else shown(value)


def declare(
    category: str,
    summary: str,
    *arguments: Argument,
    notes: tuple[str, ...],
    example: Example,
    source: str = "",
    gives_table: bool = False,
    evidence: tuple[Evidence, ...] = (),
    fixed_units: str = "",
    shortfalls: tuple[Shortfall, ...] = (),
) -> Callable[[Callable[..., Any]], Function]:
    """Turn a `compute` into a cell function with the same name in capitals."""

    def declared(compute: Callable[..., Any]) -> Function:
        name = compute.__name__.upper()
        return Function(
            name,
            category,
            summary,
            arguments,
            notes,
            example,
            source,
            compute,
            gives_table,
            evidence,
            fixed_units,
            shortfalls,
        )

    return declared

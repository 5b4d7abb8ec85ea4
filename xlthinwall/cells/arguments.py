"""The kinds of argument a function can declare, and how each reads a cell."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, fields
from decimal import Decimal
from functools import cached_property, partial
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from xlthinwall.cells.number_text import readings
from xlthinwall.cells.values import NUM, VALUE, CellError
from xlthinwall.engine.working.dimension import (
    AREA,
    FORCE,
    INERTIA,
    LENGTH,
    MOMENT,
    NONE,
    STRESS,
    WARPING,
    Dimension,
)

# No unit system in use comes near these, and within them no formula overflows unnoticed.
LARGEST = 1e30
SMALLEST = 1e-30


@dataclass(frozen=True)
class Limits:
    """The values a number may take. A bound that is None does not apply."""

    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None

    def allow(self, x: Any) -> Any:
        """Whether the number, or each of the numbers, is within the limits."""
        least, greatest = self.ends
        return (least <= x) & (x <= greatest)

    @cached_property
    def ends(self) -> tuple[float, float]:
        """The least and the greatest number allowed."""
        lows, highs = [-LARGEST, self.at_least], [LARGEST, self.at_most]
        if self.above is not None:
            lows.append(max(self.above + SMALLEST, math.nextafter(self.above, math.inf)))
        if self.below is not None:
            highs.append(math.nextafter(self.below, -math.inf))
        return max(e for e in lows if e is not None), min(e for e in highs if e is not None)

    def __str__(self) -> str:
        bounds = [(each.name.replace("_", " "), getattr(self, each.name)) for each in fields(self)]
        return " and ".join(f"{word} {bound:g}" for word, bound in bounds if bound is not None)


ANY = Limits()
POSITIVE = Limits(above=0)
NOT_NEGATIVE = Limits(at_least=0)


def quoted(value: object) -> str:
    """A cell's content, short enough for a cause."""
    if isinstance(value, bool | np.bool_):
        return str(value).upper()
    text = f"{value:.12g}" if isinstance(value, float) else str(value)
    text = text if len(text) <= 40 else text[:39] + "…"
    return f'"{text}"' if isinstance(value, str) else text


class ByOption(NamedTuple):
    """A dimension that depends on the word given for another argument."""

    option: "Option"
    dimensions: tuple[Dimension, ...]  # one for each of its words


@dataclass(frozen=True)
class Number:
    """A number. It is optional if it has a `default`, or if `optional` says it may be absent."""

    name: str
    help: str
    limits: Limits = POSITIVE
    default: float | None = None
    optional: bool = False
    dimension: Dimension | ByOption = NONE

    @property
    def required(self) -> bool:
        return self.default is None and not self.optional

    @property
    def description(self) -> str:
        limits = str(self.limits).capitalize()
        default = "" if self.default is None else f"Default {self.default:g}"
        return " ".join(f"{part}." for part in (self.help, limits, default) if part)

    def read(self, cell: object) -> float | CellError:
        """The number in `cell`, not yet held against the limits. NaN stands for absent."""
        if cell is None:
            if self.required:
                return self._refuse("blank; it needs a number")
            return math.nan if self.default is None else self.default
        if isinstance(cell, str):
            found = readings(cell)
            if len(found) > 1:
                meanings = " or ".join(map(quoted, found))
                return self._refuse(f"the text {quoted(cell)}, which could mean {meanings}")
            return found[0] if found else self._refuse(f"the text {quoted(cell)}, not a number")
        if isinstance(cell, bool) or not isinstance(cell, Real | Decimal):
            return self._refuse(f"{quoted(cell)}, not a number")
        try:
            number = float(cell)
        except OverflowError:
            number = math.inf
        return self.out_of_range(number) if math.isnan(number) else number

    def out_of_range(self, number: float) -> CellError:
        if not abs(number) <= LARGEST:
            limit = f"a finite number, at most {LARGEST:g} in size"
        elif self.limits.above == 0 and 0 < number < SMALLEST:
            limit = f"at least {SMALLEST:g}"
        else:
            limit = str(self.limits)
        return CellError(NUM, f"{self.name} is {number:.12g}; it must be {limit}")

    def _refuse(self, what: str) -> CellError:
        return CellError(VALUE, f"{self.name} is {what}")


# A bare `Number` is a ratio, a count or an angle.
Length = partial(Number, dimension=LENGTH)
Area = partial(Number, dimension=AREA)
Inertia = partial(Number, dimension=INERTIA)
Warping = partial(Number, dimension=WARPING)
Force = partial(Number, dimension=FORCE)
Moment = partial(Number, dimension=MOMENT)
Stress = partial(Number, dimension=STRESS)


def spelling(word: str) -> str:
    """A word with case, outer spaces and the kind of separator set aside."""
    return re.sub(r"[\s_-]+", "-", word.strip().casefold())


@dataclass(frozen=True)
class Option:
    """One of a list of words. The first is the default, unless the option is `required`.

    `rule` describes the words where they are too many to list.
    """

    name: str
    help: str
    words: tuple[str, ...]
    required: bool = False
    rule: str = ""

    @cached_property
    def _places(self) -> dict[str, int]:
        return {spelling(word): place for place, word in enumerate(self.words)}

    @property
    def default(self) -> str | None:
        return None if self.required else self.words[0]

    def word(self, place: float) -> str:
        """The word at the place that `read` returned."""
        return self.words[int(place)]

    @property
    def description(self) -> str:
        first = self.words[0] + ("" if self.required else " (default)")
        return f"{self.help}: {self.rule or ', '.join((first, *self.words[1:]))}."

    def read(self, cell: object) -> float | CellError:
        """The word's place in `words`."""
        if cell is None and not self.required:
            return 0
        if isinstance(cell, str) and (place := self._places.get(spelling(cell))) is not None:
            return place
        given = "blank" if cell is None else quoted(cell)
        valid = self.rule or f"one of: {', '.join(self.words)}"
        return CellError(VALUE, f"{self.name} is {given}; use {valid}")


@dataclass(frozen=True)
class Output(Option):
    """An option that picks which step of the working is the result. `steps` are field names."""

    steps: tuple[str, ...] = ()
    is_passed: bool = False  # on to `compute`, which may then leave out the later steps


def output(steps: dict[str, str], name: str = "result", required: bool = False) -> Output:
    """The option that maps each word to a step."""
    return Output(name, "What to return", tuple(steps), required, steps=tuple(steps.values()))


@dataclass(frozen=True)
class Table:
    """Rows that all of a call's results share. `build` turns them into the engine's object."""

    name: str
    help: str
    columns: tuple[Number | Option, ...]
    build: Callable[[tuple[tuple[Any, ...], ...]], object]
    most_rows: int
    required: bool = True
    default = None

    @property
    def description(self) -> str:
        return f"{self.help}. At most {self.most_rows} rows."


@dataclass(frozen=True)
class Raw:
    """An argument that reaches the function as the host gave it. `many` takes all the rest."""

    name: str
    help: str
    many: bool = False
    default = None

    @property
    def required(self) -> bool:
        return not self.many

    @property
    def description(self) -> str:
        return f"{self.help}."


Argument = Number | Option | Table | Raw

# Arguments that mean the same in every function.
MODULUS = Stress("E", "Young's modulus")
THICKNESS = Length("t", "Thickness")
YIELD = Stress("fy", "Yield stress")
KAPPA = Number(
    "kappa", "Proportional limit over yield stress", Limits(at_least=0.1, below=1), default=0.8
)
POISSON = Number("nu", "Poisson's ratio", Limits(at_least=0, below=0.5), default=0.3)


class MissingArgumentError(ValueError):
    """An optional argument is absent although the ones given need it."""


def require_given(reason: str, **arguments: object) -> None:
    missing = [name for name, value in arguments.items() if value is None]
    if missing:
        verb = "is" if len(missing) == 1 else "are"
        raise MissingArgumentError(f"{', '.join(missing)} {verb} blank; {reason}")

"""The quantities that a short report's equations are written in, each with its unit."""

import math
import re
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from xlthinwall import units
from xlthinwall.engine.working.dimension import FORCE, MOMENT, WARPING, Dimension
from xlthinwall.engine.working.terms import Term

# A `step` is a row of the sheet, and a `line` leads to one. A `number` needs no line of its own.
Kind = Literal["input", "step", "line", "number"]

_PLAIN = re.compile(r"[_,]0$|[_{},′″‴]")


class Unit(NamedTuple):
    """`size` is in the units that the formulas work in: N and mm, or kips and inches."""

    label: str = ""
    size: float = 1.0
    powers: tuple[int, int] | None = None  # of force and length, if they are known


class Scale:
    """The units in which one sheet shows its values. `labels` are those of its rows."""

    def __init__(self, system: units.System, labels: list[str]) -> None:
        self._system = system
        self._base = [units.parse(each) for each in (system.force, system.length)]
        self._usual: dict[tuple[int, int], Unit] = {}
        for dimension in (FORCE, MOMENT):
            alike = [e for e in labels if (u := units.parse(e)) and _powers(u) == dimension]
            if alike:
                self._usual[dimension] = self.unit(max(alike, key=alike.count))

    def unit(self, label: str) -> Unit:
        parsed, (force, length) = units.parse(label), self._base
        if not (parsed and force and length and any(_powers(parsed))):
            is_ratio = not label or (parsed is not None and not any(_powers(parsed)))
            return Unit("" if parsed is units.NO_UNIT else label, 1.0, (0, 0) if is_ratio else None)
        above, along = _powers(parsed)
        return Unit(
            label, float(parsed.size / force.size**above / length.size**along), (above, along)
        )

    def of(self, dimension: Dimension | None) -> Unit:
        # No quantity has a higher power than a warping constant. That is a root's, misjudged.
        if dimension is None or abs(dimension[1]) > WARPING[1] or self._system is units.UNKNOWN:
            return Unit()
        return self._usual.get(dimension) or self.base(dimension)

    def base(self, powers: tuple[int, int]) -> Unit:
        """The one that the formulas work in."""
        return Unit(self._system.unit(powers), 1.0, powers)


def _powers(unit: units.Unit) -> tuple[int, int]:
    return unit.dimension[:2]


@dataclass(eq=False)
class Quantity:
    """`value` is in the formulas' units. Without a `term`, it is given, or a solver found it."""

    kind: Kind
    symbol: str
    value: float
    unit: Unit = field(default_factory=Unit)
    description: str = ""
    source: str = ""
    term: Term | None = None
    conditions: tuple[Term, ...] = ()
    is_bare: bool = False  # its term holds for the numbers as they are shown, without their units
    over: tuple["Quantity", ...] = ()  # the lengths for which a solver found it
    formula: str = ""  # as it was typed in a row that a person added, if it gives no equation
    is_combined: bool = False  # it is of one combination of the loads
    is_ratio: bool = False  # of a check
    rank: tuple[int, int] = (0, 0)  # of its call, and its own place in the engine's order
    apart: str = ""  # its description, if it is needed before the sheet comes to it

    @property
    def shown(self) -> float:
        return self.value / self.unit.size

    @property
    def is_brief(self) -> bool:
        """Whether its equation is one operation at most."""
        return self.term is not None and not any(part.parts for part in self.term.parts)


class Quantities:
    """Gives each quantity the symbols that stand for it in a term, and finds one that repeats."""

    def __init__(self, scale: Scale, other_codes: tuple[str, ...] = ()) -> None:
        """A clause of the `other_codes` is left out, where this code shares or borrows its rule."""
        self.scale, self._other_codes = scale, other_codes
        self._meanings: dict[Term, Quantity] = {}
        self._symbols: dict[tuple[Quantity, bool], Term] = {}
        self.calls = 0
        self._known: dict[Hashable, Quantity] = {}

    def __getitem__(self, symbol: Term) -> Quantity:
        return self._meanings[symbol]

    def symbol(self, quantity: Quantity, is_bare: bool = False) -> Term:
        if (quantity, is_bare) not in self._symbols:
            term = Term("symbol", quantity.shown if is_bare else quantity.value)
            self._symbols[quantity, is_bare], self._meanings[term] = term, quantity
        return self._symbols[quantity, is_bare]

    def within(self, *terms: Term | None) -> list[Quantity]:
        """From left to right, each once."""
        found: list[Quantity] = []
        for term in filter(None, terms):
            found += [self[term]] if term.kind == "symbol" else self.within(*term.parts)
        return list(dict.fromkeys(found))

    def shape(self, term: Term) -> Hashable:
        """Equal for the same calculation on the same quantities."""
        if term.kind != "symbol":
            return (term.kind, *map(self.shape, term.parts)) if term.parts else term.value
        quantity = self[term]
        if quantity.kind == "number":
            return quantity.value
        return self.shape(quantity.term) if quantity.term and quantity.is_brief else quantity

    def first(self, quantity: Quantity) -> Quantity:
        """The quantity itself, unless an earlier one is the same.

        That is one with its equation, or with its symbol and a value that is no coincidence. Two
        of the engine's lines need one symbol too, or the top flange would pass for the bottom.
        """
        if quantity.kind == "line" and quantity.source.startswith(self._other_codes):
            quantity.source = ""
        name, term = _PLAIN.sub("", quantity.symbol), quantity.term
        figure = f"{quantity.value:.10g}"
        sought: list[Hashable] = [(name, figure)]
        if math.isclose(quantity.value, float(f"{quantity.value:.4g}"), rel_tol=1e-12):
            reasons = [self.shape(each) for each in (term, *quantity.conditions) if each]
            sought = [(name, figure, quantity.unit.label, *reasons)]
            kept = [*sought]
        elif quantity.kind == "step":  # F_n,b is the engine's F_n, and M_c a combination's moment
            kept = [*sought, (_PLAIN.sub("", quantity.symbol.partition(",")[0]), figure)]
            kept.append(("step", figure, quantity.unit))
            sought.append(("combined", figure, quantity.unit))
        elif quantity.is_combined:
            kept = [("combined", figure, quantity.unit)]
            sought = [("step", figure, quantity.unit)]
        else:
            kept = [*sought]
        if term is not None and term.parts:
            shape, is_line = self.shape(term), quantity.kind == "line"
            sought += [(name, shape), ("step", shape), *([] if is_line else [("line", shape)])]
            kept += [(name, shape), (quantity.kind, shape)]
        earlier = (self._known[key] for key in sought if key in self._known)
        found = next((e for e in earlier if math.isclose(e.value, quantity.value)), quantity)
        for key in kept:
            self._known.setdefault(key, found)
        return found

"""Load combinations. Each basis has a table of its own, so none can take another's factors.

The cases are D (dead), L (floor live), S (snow or roof live), W (wind that acts with them) and U
(wind that acts against them). Every load is given without sign.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import reduce

from xlthinwall.designs.model import (
    ALWAYS, BLANK, NONE, ROW, Block, Column, Condition, Member, Operand, Unit, Value, as_number, built_in, maximum,
    minimum, sum_of, text, where,
)
from xlthinwall.designs.parts.basis import COLD_FORMED, Basis

STRENGTH, LIVE, TOTAL = "strength", "service live", "service total"
_HEADINGS = {"D": "Dead", "L": "Live", "S": "Snow", "W": "Wind", "U": "Uplift"}
_SOURCES = {"LRFD": "ASCE 7-16, 2.3", "ASD": "ASCE 7-16, 2.4", "LSD": "NBCC 2015, 4.1.3",
            "Eurocode": "EN 1990, A1"}
_SPARE_ROWS, _GREATEST_FACTOR = 2, 10
_LEAST_FACTOR = 0.5  # that counts a load in full; the least of any code is 0.6, on wind
_US_SERVICE = {LIVE: "1L, 1S, .42W, .42U", TOTAL: "1D 1L, 1D 1S, 1D .75L .75S"}
_RULES = {
    "LRFD": {
        STRENGTH: "1.4D, 1.2D 1.6L .5S, 1.2D 1L 1.6S, 1.2D 1.6S .5W, 1.2D 1L .5S 1W, .9D 1U",
        **_US_SERVICE,
    },
    "ASD": {STRENGTH: "1D 1L, 1D 1S, 1D .6W, 1D .75L .75S .45W, .6D .6U", **_US_SERVICE},
    "LSD": {
        STRENGTH: "1.4D, 1.25D 1.5L 1S, 1.25D 1.5L .4W, 1.25D 1L 1.5S, 1.25D 1.5S .4W, "
        "1.25D .5L 1.4W, 1.25D .5S 1.4W, .9D 1.4U",
        LIVE: "1L, .9S, .75W, .75U",
        TOTAL: "1D 1L .45S, 1D .5L .9S",
    },
    "Eurocode": {
        STRENGTH: "1.35D 1.5L .75S .9W, 1.35D 1.05L 1.5S .9W, 1.35D 1.05L .75S 1.5W, 1D 1.5U",
        LIVE: "1L .5S .6W, .7L 1S .6W, .7L .5S 1W, 1U",
        TOTAL: "1D 1L .5S .6W, 1D .7L 1S .6W, 1D .7L .5S 1W",
    },
}


def scope(basis: Basis) -> str:
    american = "follows ASCE 7-16, with wind at strength level, and 0.42 of it for deflection"
    said = {
        "LRFD": american, "ASD": american, "LSD": "follows NBCC 2015, unchecked, for normal importance",
        "Eurocode": "follows EN 1990, eq. 6.10, unchecked, with the recommended factors for dwellings, "
        "offices and snow below 1,000 m outside the Nordic countries",
    }
    own = (f"{word} {words}." for word, words in said.items() if basis.word.is_(word).is_possible)
    return ("Loads are unfactored. Edit the factors on them to suit. "
            f"{' '.join(own)} Storage, earthquake, rain and ice need other rows.")


def defaults(basis: str, cases: str, kind: str) -> list[tuple[float, ...]]:
    """The factors on `cases`, without the rows that another exceeds in every factor."""
    rules = [{term[-1]: float(term[:-1]) for term in rule.split()}
             for rule in _RULES[basis][kind].split(",")]
    rows = dict.fromkeys(tuple(rule.get(case, 0.0) for case in cases)
                         for rule in rules if "U" in cases or "U" not in rule)

    def exceeds(other: tuple[float, ...], row: tuple[float, ...]) -> bool:
        has_uplift = "U" in cases and other[cases.index("U")]
        return other != row and not has_uplift and all(map(float.__le__, row, other))

    return [row for row in rows if any(row) and not any(exceeds(other, row) for other in rows)]


def any_of(*loads: Value) -> Condition:
    return reduce(Condition.__or__, (load > 0 for load in loads))


class Combinations:
    """The chosen basis's rows, with whatever a member works out for each.

    `acting` says of each of four cases whether it has a load. `factors` holds their columns.
    """

    def __init__(self, m: Member, basis: Basis, acting: Mapping[str, Condition],
                 service: Sequence[str] = (LIVE, TOTAL)) -> None:
        self._member, self._acting, self._kinds = m, acting, (STRENGTH, *service)
        rows: dict[str, list[Sequence[float | str]]] = {
            each: [(kind, *row) for kind in self._kinds
                   for row in defaults(each, "".join(acting), kind)]
            for each in COLD_FORMED if basis.word.is_(each).is_possible
        }
        height = max(map(len, rows.values())) + _SPARE_ROWS
        m.inputs("Combinations")
        tables = {each: self._given(each, rows.get(each, []), height, basis.word.is_(each))
                  for each in COLD_FORMED}
        chosen = basis.word.pick(tables)
        chosen = m.formula("combinations", chosen) if chosen.node.children else chosen
        self.table = m.table("Each combination", height, "each")
        self._use = self.table.column("use", "Use", text(chosen[ROW, 1], ""), None)
        self.factors = [
            self.table.column(case, f"Factor on {_HEADINGS[case].lower()}", as_number(chosen[ROW, n]))
            for n, case in enumerate(acting, 2)
        ]

    def _given(self, basis: str, rows: Sequence[Sequence[float | str]], height: int,
               used: Condition) -> Block:
        def holds(_: Value, *factors: Value) -> Condition:
            greatest = maximum(*factors)
            return (minimum(*factors) >= 0) & (greatest > 0) & (greatest <= _GREATEST_FACTOR)

        def faults(uses: Value, *columns: Value) -> Iterator[tuple[Condition, str]]:
            has_all = ALWAYS
            for kind in self._kinds:
                has_all &= built_in("COUNTIF", uses, kind) > 0
            yield used & ~has_all, "lacks a use"
            for (case, acts), column in zip(self._acting.items(), columns, strict=True):
                counting = sum_of(uses.is_(STRENGTH).count * (column >= _LEAST_FACTOR).count)
                yield used & acts & counting.equals(0), f"omits {_HEADINGS[case].lower()}"

        columns: dict[str, Unit | Sequence[str]] = {"Use": self._kinds}
        columns |= {_HEADINGS[case]: NONE for case in self._acting}
        title = f"Load factors for {basis}, from {_SOURCES[basis]}: each use and load needs a row"
        return self._member.rows(f"combinations_{basis}", title, columns, rows, height, holds=holds,
                                 faults=faults, when=used)

    def column(self, name: str, heading: str, value: Operand, unit: Unit = NONE, *kinds: str) -> Column:
        """A value for each row of these kinds (strength by default), and 0 for any other row."""
        return self.table.column(name, heading, where(self._use.is_(*kinds or (STRENGTH,)), value, 0), unit)

    def governing(self, name: str, description: str, column: Column) -> Value:
        return self._member.step(name, description, column.governing,
                                 source="Row of the table of combinations", count=True)

    def listing(self, *columns: Column, **acting: Condition) -> None:
        """Print the combinations for strength. `names` then holds them, without their absent loads.

        `acting` says when a case counts in a name, where that is not whenever it has a load.
        """
        name: Value = BLANK
        for (case, acts), factor in zip({**self._acting, **acting}.items(), self.factors, strict=True):
            plus = where(name.equals(""), "", " + ")
            term = where((factor > 0) & acts, text(plus, where(factor.equals(1), "", factor.bare), case), "")
            name = self.names = self.table.column(f"_{case}", "Its name so far", text(name, term), None)
        label = where(self._use.is_(STRENGTH) & ~self.names.equals(""), text(ROW, ".  ", self.names), "")
        self._member.listing("Each combination for strength",
                             self.table.column("label", "Combination", label, None), *columns)

"""A member's description, as its design builds it up: inputs, steps, tables and checks."""

import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager

from xlthinwall.cells.arguments import spelling
from xlthinwall.designs.model import statuses, trees
from xlthinwall.designs.model.built_ins import NOT_APPLICABLE, UNITS
from xlthinwall.designs.model.figures import Plot, Sketch
from xlthinwall.designs.model.lines import Check, Input, InputTable, Listing, Step
from xlthinwall.designs.model.tables import AT_ROW, IN_ROW, UNNAMED, Block, Column, Table
from xlthinwall.designs.model.units import NONE, DesignError, Unit
from xlthinwall.designs.model.values import ALWAYS, NEVER, Condition, Operand, Value, as_value
from xlthinwall.formula import Node, written
from xlthinwall.refusal import RefusalError

Bound = Value | float | None
_GREEK = "alpha beta gamma delta eta theta kappa lambda nu rho sigma tau phi chi psi omega"
_SIGNS = {">": "above", ">=": "at least", "<": "below", "<=": "at most"}


def _symbol_of(name: str) -> str:
    """`tau_cr` is shown as τ_cr."""
    letter, *rest = name.partition("_")
    if letter in _GREEK.split():
        letter = unicodedata.lookup(f"GREEK SMALL LETTER {letter.replace('mbd', 'md')}")
    return letter + "".join(rest)


class Member:
    """Inputs, steps and checks each keep the order in which they are given, group by group.

    `fixed` holds the choices that are settled when the sheet is built. Whatever they leave unused
    is dropped as it is described.
    """

    def __init__(self, template: str, fixed: Mapping[str, str]) -> None:
        self.template, self.fixed = template, dict(fixed)
        self.title = self.tab = ""
        self.scope: list[str] = []
        self.given: dict[str, Input | InputTable] = {}
        self.steps: dict[str, Step] = {}
        self.checks: dict[str, Check] = {}
        self.tables: list[Table] = []
        self.formulas: dict[str, Node] = {}  # names that stand for a formula
        self.listings: list[Listing] = []
        self.plots: list[tuple[Plot, ...]] = []
        self.sketch = Sketch()
        self.kept_factors: tuple[str, ...] = ()
        self._input_group = self._step_group = ""
        self._when, self._later = ALWAYS, dict[str, Unit | None]()
        remark = "SI or US. This changes the labels only: it does not convert the inputs"
        self.choice(UNITS.node.text, "Units", UNITS.words, remark)

    def named(self, title: str, tab: str, *scope: str, factors: str = "") -> None:
        """`factors` are unit conversions that a release has named, so that they stay if unused."""
        self.title, self.tab, self.scope = title, tab, list(scope)
        self.kept_factors = tuple(factors.split())

    def inputs(self, heading: str) -> None:
        """Start a group of inputs, or go on with one."""
        self._input_group = heading

    def group(self, heading: str) -> None:
        """Start a group of steps, or go on with one."""
        self._step_group = heading

    @contextmanager
    def when(self, condition: Condition) -> Iterator[None]:
        """What is described within counts only where the condition holds."""
        outer, self._when = self._when, self._when & condition
        yield
        self._when = outer

    def later(self, name: str, unit: Unit | None = NONE) -> Value:
        """An input or a step that is yet to be described."""
        self._later[name] = unit
        return Value(trees.reference(name), unit)

    def number(
        self,
        name: str,
        description: str,
        default: float,
        unit: Unit = NONE,
        remark: str = "",
        *,
        symbol: str | None = None,
        above: Bound = 0,
        at_least: Bound = None,
        below: Bound = None,
        at_most: Bound = None,
        limits: str = "",
        plausible: tuple[float, float] | None = None,
        unless: Condition = NEVER,
        when: Condition = ALWAYS,
    ) -> Value:
        """`at_least` takes the place of `above`, and `limits` words the bounds.

        `plausible` lies beyond any real member, in SI and in US units, `unless` that holds.
        """
        used, x = self._when & when, Value(trees.reference(name), unit)
        if not used.is_possible:
            return Value(trees.literal(default), unit)
        given = zip(
            _SIGNS, (above if at_least is None else None, at_least, below, at_most), strict=True
        )
        bounds = [(sign, as_value(each).to(unit)) for sign, each in given if each is not None]
        limits = limits or " and ".join(f"{_SIGNS[s]} {self._in_symbols(b)}" for s, b in bounds)
        self._add(
            Input(
                name=name,
                description=description,
                symbol=_symbol_of(name) if symbol is None else symbol,
                unit=unit,
                remark=f"{remark}; {limits}" if remark else limits[0].upper() + limits[1:],
                group=self._input_group,
                applies=used.node,
                kind="number",
                default=default,
                status=statuses.of_number(x, bounds, used, plausible, unless),
                bounds=tuple((sign, bound.node) for sign, bound in bounds),
                limits=limits,
                plausible=plausible,
            )
        )
        return x

    def choice(
        self,
        name: str,
        description: str,
        words: Sequence[str],
        remark: str = "",
        covers: Callable[[Value], Condition] = lambda _: ALWAYS,
    ) -> Value:
        """It starts at the first word. `covers` says whether a word suits the other inputs."""
        x = shown = Value(trees.reference(name), None, words)
        if name in self.fixed:
            word = next((w for w in words if spelling(w) == spelling(self.fixed[name])), None)
            if word is None:
                given, valid = self.fixed[name], ", ".join(words)
                raise RefusalError(f'{self.template} has no {name} "{given}"; use one of: {valid}')
            self.fixed[name], remark = word, f"This sheet is for {word} alone"
            x = Value(trees.literal(word), None, words)
            shown = Value(trees.reference(f"{name}{AT_ROW}1"), None, [word])
        remark = remark or f"Choose {', '.join(words[:-1])} or {words[-1]}"
        status = statuses.of_choice(shown, covers(x))
        self._word(name, description, shown.words[0], remark, status, shown.words)
        return x

    def text(
        self,
        name: str,
        description: str,
        default: str,
        remark: str,
        valid: Callable[[Value], Condition],
    ) -> Value:
        x = Value(trees.reference(name), None)
        self._word(name, description, default, remark, statuses.of_text(x, valid(x)), ())
        return x

    def rows(
        self,
        name: str,
        title: str,
        columns: Mapping[str, Unit | Sequence[str]],
        default: Sequence[Sequence[float | str]],
        height: int,
        *,
        holds: Callable[..., Condition] = lambda *_: ALWAYS,
        faults: Callable[..., Iterable[statuses.Outcome]] = lambda *_: (),
        when: Condition = ALWAYS,
    ) -> Block:
        """An input table. Each heading has its unit; the first may have its words instead.

        `holds` is given the cells of a row, and `faults` the whole columns.
        """
        used, kinds = self._when & when, list(columns.values())
        units = [each if isinstance(each, Unit) else None for each in kinds]
        words = () if isinstance(kinds[0], Unit) else tuple(kinds[0])
        block = Block(name, units)

        def cells(row: int) -> list[Value]:
            return [
                Value(trees.reference(f"{name}{AT_ROW}{row},{n}"), unit, () if unit else words)
                for n, unit in enumerate(units, 1)
            ]

        def status(row: int) -> Node:
            place, own = Value(trees.reference(f"{name}{AT_ROW}{row}")), cells(row)
            whole = faults(*cells(0)) if row == 1 else ()
            return statuses.of_row(place, own, holds(*own), used, whole)

        if used.is_possible:
            self._add(
                InputTable(
                    name=name,
                    description=title,
                    symbol="",
                    unit=None,
                    remark="",
                    group=self._input_group,
                    applies=used.node,
                    columns=dict(zip(columns, units, strict=True)),
                    rows=default,
                    statuses=tuple(map(status, range(1, height + 1))),
                    words=words,
                )
            )
        return block

    def step(
        self,
        name: str,
        description: str,
        value: Operand,
        unit: Unit | None = NONE,
        source: str = "",
        symbol: str | None = None,
        *,
        when: Condition = ALWAYS,
        count: bool = False,
        unchecked: bool | str = False,
        own: bool | str = False,
        shown: bool = False,
        compares: bool = False,
    ) -> Value:
        """`source` cites or remarks, and holds no equation: that is derived from the formula.

        A word has the unit None. `Step` explains the flags.
        """
        applies, result = self._when & when, self._in_unit(name, value, unit)
        if not applies.is_possible or result.node == NOT_APPLICABLE.node:
            return Value(NOT_APPLICABLE.node, unit)
        self._add(
            Step(
                name=name,
                description=description,
                symbol=_symbol_of(name) if symbol is None else symbol,
                unit=unit,
                remark=source,
                group=self._step_group,
                applies=applies.node,
                formula=result.node,
                is_count=count or unit is None,
                is_unchecked=unchecked,
                is_own=own,
                is_shown=shown,
                only_compares=compares,
            )
        )
        return Value(trees.reference(name), unit, result.words if unit is None else ())

    def check(
        self,
        name: str,
        description: str,
        demand: Value,
        capacity: Value | float = 1,
        source: str = "",
        *,
        when: Condition = ALWAYS,
        unchecked: bool | str = False,
        own: bool | str = False,
    ) -> Value:
        """Its utilisation. An interaction is a demand on a capacity of 1."""
        applies, name = self._when & when, f"util_{name}"
        if not applies.is_possible:
            return NOT_APPLICABLE
        self._add(
            Check(
                name=name,
                description=description,
                symbol=f"u_{len(self.checks) + 1}",
                unit=NONE,
                remark=source,
                group="",
                applies=applies.node,
                formula=self._in_unit(name, demand / capacity, NONE).node,
                is_unchecked=unchecked,
                is_own=own,
                demand=demand.node,
                capacity=as_value(capacity).node,
            )
        )
        return Value(trees.reference(name))

    def table(self, title: str, height: int, prefix: str = "", exists: Condition = ALWAYS) -> Table:
        self.tables.append(Table(title, height, prefix or f"{UNNAMED}{len(self.tables)}", exists))
        return self.tables[-1]

    def grid(
        self, name: str, title: str, columns: Mapping[str, Unit | None], *rows: Sequence[Operand]
    ) -> Block:
        """A small table that is given row by row, for a function to take."""
        table, given = self.table(title, len(rows)), zip(*rows, strict=True)
        pairs = zip(columns.items(), given, strict=True)
        return table.block(name, *(table.column(h, h, cells, unit) for (h, unit), cells in pairs))

    def hidden(self, description: str, value: Value, name: str = "") -> Value:
        """A value that several formulas need, and no reader does."""
        table = self.table(description, 1)
        column = table.column("value", "Value", value, value.unit)
        return Value((table.block(name, column) if name else column.cell(1)).node, value.unit)

    def flag(self, name: str, description: str, holds: Condition) -> Condition:
        """A long condition under a name, so that the formulas that test it stay short."""
        return (
            Condition(self.hidden(description, Value(holds.node), name).node)
            if holds.node.children
            else holds
        )

    def formula(self, name: str, value: Value) -> Value:
        """A name that stands for a formula, which is worked out wherever it is used."""
        self.formulas[name] = value.node
        return Value(trees.reference(name), value.unit)

    def listing(self, title: str, *columns: Column) -> None:
        """Print a table's labels, and up to five of its columns."""
        names = [each.name for each in columns if each.is_used]
        self.listings.append(Listing(title, names[:6]))

    def plot(self, *plots: Plot) -> None:
        """One chart across the page, or two side by side."""
        self.plots.append(plots)

    @property
    def lines(self) -> dict[str, Input | InputTable | Step]:
        return {**self.given, **self.steps, **self.checks}

    def verify(self) -> None:
        if unknown := set(self.fixed) - set(self.given):
            raise RefusalError(f"{self.template} has no choice of {unknown.pop()}")
        for name, unit in self._later.items():
            if name in self.lines and self.lines[name].unit != unit:
                raise DesignError(f"{name} is not in the unit that was promised for it")

    def _word(
        self,
        name: str,
        description: str,
        default: str,
        remark: str,
        status: Node,
        words: Sequence[str],
    ) -> None:
        self._add(
            Input(
                name=name,
                description=description,
                symbol="",
                unit=None,
                remark=remark,
                group=self._input_group,
                kind="choice" if words else "text",
                default=default,
                status=status,
                words=tuple(words),
            )
        )

    def _add(self, line: Input | InputTable | Step) -> None:
        for other in self.lines.values():
            if line.name.casefold() == other.name.casefold() or line.symbol == other.symbol != "":
                raise DesignError(f"{line.name} has the name or the symbol of {other.name}")
        if isinstance(line, Check):
            self.checks[line.name] = line
        elif isinstance(line, Step):
            self.steps[line.name] = line
        else:
            self.given[line.name] = line

    def _in_unit(self, name: str, value: Operand, unit: Unit | None) -> Value:
        try:
            result = as_value(value).to(unit)
        except DesignError as error:
            raise DesignError(f"{name}: {error}") from None
        if any(IN_ROW in each for each in result.node.references):
            raise DesignError(f"{name} reads a table's row, but is on no row itself")
        return result

    def _in_symbols(self, bound: Value) -> str:
        def symbol(name: str) -> str:
            return self.lines[name].symbol or name if name in self.lines else name

        text = written(bound.node, symbol).replace("-", "−").replace("*", " ")
        return text.replace("/", " / ")

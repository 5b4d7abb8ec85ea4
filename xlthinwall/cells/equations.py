"""The equations of one result of a call, read from the engine's code as it runs."""

import math
import re
from collections.abc import Sequence
from functools import cached_property

from xlthinwall.cells.arguments import Number, Option, Output, Table
from xlthinwall.cells.evaluation import Evaluation
from xlthinwall.cells.function import Function
from xlthinwall.cells.ranges import is_range, rows_of
from xlthinwall.cells.values import Rows
from xlthinwall.engine.working import equations, notation
from xlthinwall.engine.working.dimension import Dimension
from xlthinwall.engine.working.equations import Equation
from xlthinwall.engine.working.inference import Dimensions
from xlthinwall.engine.working.recording import Record
from xlthinwall.engine.working.terms import Term, leaf

_SYMBOLS = {
    **{"alpha": "α", "gamma": "γ", "delta": "δ", "eta": "η", "kappa": "κ", "nu": "ν"},
    **{"sigma": "σ", "tau": "τ", "psi": "ψ", "phi": "φ", "chi": "χ", "rho": "ρ", "stress": "σ"},
    **{"strain": "ε", "ecc": "e", "fyf": "f_yf"},
}
_WORDS = {
    **{"slenderness": "l/r", "half_wave": "l/b", "aspect": "α", "web_ratio": "h_o/b_o"},
    **{"spacing": "s", "clear_spacing": "s_c", "pitch": "p", "overhang": "c", "depth": "h"},
    **{"length": "L", "lengths": "L", "span": "L", "width": "w", "inertia": "I"},
    **{"outstand": "b_o", "t_outstand": "t_o", "t_attached": "t_a", "lip_angle": "θ"},
    **{"girts": "n_g", "bends": "n_b", "sides": "n_s", "twist0": "β_0", "strain_limit": "γ_lim"},
    **{"load": "P or M", "yield_load": "P_y or M_y", "M_ratio": "M_Ed/M_f,Rd"},
}
# fy, tw, Ix, Pcrl and w0 are a letter with a subscript.
_SUBSCRIPTED = re.compile(r"([A-Za-z])([a-z0-9]|cr[a-z]?)")
# Other units, as powers of two: a change of force is then never taken for one of length.
_FORCE_BITS, _LENGTH_BITS = 16, 1


def symbol_for(argument: str) -> str:
    """An argument's usual symbol. `Recorded.symbols` has those that one call's equations use."""
    if argument in _WORDS:
        return _WORDS[argument]
    stem, bar, subscript = argument.partition("_")
    if stem in _SYMBOLS:
        return _SYMBOLS[stem] + bar + subscript
    if letters := _SUBSCRIPTED.fullmatch(stem):
        return f"{letters[1]}_{letters[2]}" + (f",{subscript}" if bar else "")
    return argument


class Recorded:
    """One valid element of an evaluation, run again on arrays that record its equations.

    `steps` holds the symbol, term and source of each step, the result last; or of every step,
    if `is_whole`. `symbols` holds the symbol of each number given, by its argument's name.
    """

    def __init__(self, evaluation: Evaluation, element: int = 0, is_whole: bool = False) -> None:
        self._evaluation, self._element = evaluation, element
        function, self.record = evaluation.function, Record()
        self.keywords, last = evaluation.keywords(element)
        outputs = [each.name for each in function.arguments if is_whole and type(each) is Output]
        traced = {name: value for name, value in self.keywords.items() if name not in outputs}
        for argument in function.arguments:
            if (value := traced.get(argument.name)) is None:
                continue
            if isinstance(argument, Number):
                is_positive = argument.limits.above is not None and argument.limits.above >= 0
                traced[argument.name] = self.record.argument(
                    argument.name, value.item(), is_positive
                )
            self.record.has_table |= isinstance(argument, Table)
        with self.record.running():
            self.steps: list[tuple[str, Term, str]] = [
                (symbol, self.record.terms_of(values).flat[0], source)
                for symbol, values, source in function.compute(**traced).steps(
                    None if is_whole else last
                )
            ]
        self.symbols = self._symbols()

    def _symbols(self) -> dict[str, str]:
        """Each argument's symbol, or its name where that symbol already means something else."""
        record = self.record
        taken = {record.meant(symbol): term for symbol, term, _ in self.steps}
        taken |= {name: term for name, term in record.given.items() if symbol_for(name) == name}
        symbols = {}
        for name, term in record.given.items():
            symbol = record.meant(symbol_for(name))
            is_free = taken.setdefault(symbol, term) is term
            symbols[name] = name if name in _WORDS and not is_free else symbol
        return symbols

    def equations(
        self, every_branch: bool = False, longest: int = equations.LONGEST
    ) -> list[Equation]:
        return equations.equations(
            self.record, self.steps, self.symbols, every_branch=every_branch, longest=longest
        )

    def rows(self) -> Rows:
        """Symbol, equation, the same in numbers, value and source."""
        return [
            [
                *(line.symbol, notation.in_symbols(line), notation.in_numbers(line)),
                *(line.value + 0.0 if isinstance(line.value, float) else line.value, line.source),
            ]
            for line in self.equations()
        ]

    @cached_property
    def dimensions(self) -> Dimensions:
        """Each term's dimension. That of a solver's result is found by changing the units."""
        function = self._evaluation.function
        known = {
            term: function.dimension_of(name, self.keywords)
            for name, term in self.record.given.items()
        }
        if function.fixed_units:  # its constants have dimensions too
            return Dimensions({})
        inferred = Dimensions(known)
        if any(inferred(term) is None and _has_size(term.value) for term in self._lines().values()):
            known = known | self._by_change_of_units()
        return Dimensions(known)

    def _lines(self) -> dict[object, Term]:
        """The steps, and the named numbers from tables and solvers."""
        named = {name: term for term, name in self.record.names.items() if term.kind == "solved"}
        return dict([*enumerate(term for _, term, _ in self.steps), *named.items()])

    def _by_change_of_units(self) -> dict[Term, Dimension]:
        function = self._evaluation.function
        other = Evaluation(function, _scaled(function, self._evaluation.arguments, self.keywords))
        if self._element in other.errors:
            return {}
        found, others = {}, Recorded(other, self._element)._lines()
        for key, term in self._lines().items():
            there = others.get(key, leaf("constant", 0))
            if _has_size(term.value) and _has_size(there.value):
                bits = math.log2(abs(float(there.value) / float(term.value)))
                force = round(bits / _FORCE_BITS)
                if abs(bits - round(bits)) < 0.01:  # a solver's tolerance
                    found[term] = Dimension(force, round(bits) - force * _FORCE_BITS)
        return found


def _has_size(value: object) -> bool:
    return isinstance(value, float) and math.isfinite(value) and value != 0


def _scaled(
    function: Function, arguments: Sequence[object], keywords: dict[str, object]
) -> list[object]:
    def cell(argument: Number | Option, name: str, value: object) -> object:
        if isinstance(argument, Option) or value is None:
            return value
        force, length = function.dimension_of(name, keywords)
        number = argument.read(value)
        factor = 2.0 ** (force * _FORCE_BITS + length * _LENGTH_BITS)
        return number * factor if isinstance(number, float) else value

    def whole(argument: object, value: object) -> object:
        if isinstance(argument, Table) and value is not None:
            pairs = (zip(argument.columns, row, strict=False) for row in rows_of("", value))
            return [[cell(c, f"{argument.name}.{c.name}", v) for c, v in row] for row in pairs]
        if not isinstance(argument, Number):
            return value
        if is_range(value):
            return [[cell(argument, argument.name, v) for v in row] for row in rows_of("", value)]
        return cell(argument, argument.name, value)

    return [whole(*pair) for pair in zip(function.arguments, arguments, strict=False)]

"""The numbers of an equation with their units, for when they would not give its result without."""

import math

from xlthinwall.engine.working.terms import Term
from xlthinwall.jobs.report.short.quantities import Quantities
from xlthinwall.jobs.report.short.typeset import MEASURE

_Powers = tuple[float, float]  # of force and length; a root on the way may leave halves
_ALIKE = ("add", "subtract", "minimum", "maximum", "negative", "absolute")
_ROOTS = {"sqrt": 1 / 2, "cbrt": 1 / 3}


def _exponent(term: Term) -> float | None:
    return float(term.parts[1].value) if term.kind == "power" else _ROOTS.get(term.kind)


def scale(known: Quantities, term: Term) -> float | None:
    """The size of the unit in which the numbers as shown give a term. None if they do not."""
    if not term.parts:
        return known[term].unit.size if term.kind == "symbol" else 1.0
    first, last = scale(known, term.parts[0]), scale(known, term.parts[-1])
    if first is None or last is None:
        return None
    if term.kind in _ALIKE:
        return first if math.isclose(first, last) else None
    if term.kind in ("multiply", "divide"):
        return first * last if term.kind == "multiply" else first / last
    power = _exponent(term)
    if power is not None and (term.kind != "power" or math.isclose(last, 1)):
        return math.pow(first, power)
    return 1.0 if math.isclose(first, 1) and math.isclose(last, 1) else None


def _combined(one: _Powers | None, other: _Powers | None, sign: float) -> _Powers | None:
    if one is None or other is None:
        return None
    return one[0] + sign * other[0], one[1] + sign * other[1]


def _powers(known: Quantities, term: Term) -> _Powers | None:
    """If every constant is a pure number. A sum has those of its part that has any."""
    if not term.parts:
        return known[term].unit.powers if term.kind == "symbol" else (0, 0)
    first, last = _powers(known, term.parts[0]), _powers(known, term.parts[-1])
    if term.kind in _ALIKE:
        return first if first and any(first) else last
    if term.kind in ("multiply", "divide"):
        return _combined(first, last, 1 if term.kind == "multiply" else -1)
    power = _exponent(term)
    return (0, 0) if power is None else _combined((0, 0), first, power)


def _lacks_unit(known: Quantities, term: Term) -> bool:
    if term.kind == "symbol":
        return known[term].unit.powers is None and not known[term].unit.label
    return term.kind in ("number", "constant")


def of(known: Quantities, term: Term, wanted: _Powers | None) -> Term:
    """A constant is in the formulas' units, and is given the one that its place asks for."""
    if not term.parts:
        value = known[term].shown if term.kind == "symbol" else term.value
        label = known[term].unit.label if term.kind == "symbol" else ""
        if _lacks_unit(known, term) and wanted and all(each == round(each) for each in wanted):
            label = known.scale.base((round(wanted[0]), round(wanted[1]))).label
        is_measure = term.kind == "symbol" or label
        return Term(MEASURE, value, name=label.strip("°")) if is_measure else term
    asked = [_powers(known, part) for part in term.parts]
    if term.kind in _ALIKE:
        asked = [wanted or _powers(known, term)] * len(asked)
    elif term.kind in ("multiply", "divide") and wanted and wanted != _powers(known, term):
        sign = 1 if term.kind == "multiply" else -1
        if _lacks_unit(known, term.parts[1]) and asked[0]:
            asked[1] = _combined((0, 0), _combined(wanted, asked[0], -1), sign)
        else:
            asked[0] = _combined(wanted, asked[1], -sign)
    parts = (of(known, part, powers) for part, powers in zip(term.parts, asked, strict=True))
    return Term(term.kind, term.value, tuple(parts))

"""From the engine's arithmetic to a spreadsheet's, which has no infinity.

NumPy gives min(1/0, 2) = 2, and a spreadsheet an error. So wherever an infinite value would turn
finite again, the formula asks first whether it is infinite.
"""

import math
from collections.abc import Mapping
from functools import cache, reduce

from xlthinwall.cells.arguments import Limits
from xlthinwall.engine.working.terms import COMPARISONS, Term, Terms

_ANY, _NOT_NEGATIVE, _POSITIVE = range(3)
_NEEDS_POSITIVE = ("log", "log10")
_MAY_FAIL = ("arcsin", "arccos", "arctan2", "exp", "sinh", "cosh")
_AT_INFINITY = {"arctan": (-math.pi / 2, math.pi / 2), "tanh": (-1, 1), "exp": (0, None)}


class Arithmetic:
    """`bounded(term)` has the term's value wherever that is finite, and is an error elsewhere."""

    def __init__(self, terms: Terms, limits: Mapping[str, Limits]) -> None:
        self._make, self._terms, self._limits = terms.make, terms, limits
        self._true, self._false, self._zero = map(self._constant, (True, False, 0))
        self.bounded = cache(self._bounded)
        self.may_fail = cache(self._may_fail)
        self._sign = cache(self._known_sign)
        self._vanishes = cache(self._may_vanish)
        self._infinite = cache(self._is_infinite)

    def _constant(self, value: object) -> Term:
        return self._terms.shared("constant", value)

    def _known_sign(self, term: Term) -> int:
        kind, value = term.kind, term.value
        if kind == "given":
            above, least = self._limits[term.name].above, self._limits[term.name].at_least
            if (above is not None and above >= 0) or (least or 0) > 0:
                return _POSITIVE
            return _NOT_NEGATIVE if least == 0 else _ANY
        if not term.operands:
            return (value >= 0) + (value > 0) if isinstance(value, float) else _ANY
        signs = [self._sign(part) for part in term.operands]
        if kind in ("multiply", "divide", "minimum", "if"):
            return min(signs[-2:])
        if kind in ("add", "maximum"):
            return max(signs) if min(signs) or kind == "maximum" else _ANY
        if kind in ("sqrt", "absolute") or (kind == "power" and term.parts[1].equals(2)):
            return max(signs[0], _NOT_NEGATIVE)
        return signs[0] if kind in ("power", "cbrt", "arctan", "tanh") else _ANY

    def _may_fail(self, term: Term) -> bool:
        if not term.operands:
            return not term.is_finite
        kind, first, last = term.kind, term.parts[0], term.parts[-1]
        is_whole_power = last.kind == "constant" and last.value in range(1, 10)
        return (
            kind in _MAY_FAIL
            or (kind in ("divide", *_NEEDS_POSITIVE) and self._sign(last) != _POSITIVE)
            or (kind == "sqrt" and self._sign(first) == _ANY)
            or (kind == "power" and not is_whole_power and self._sign(first) != _POSITIVE)
            or any(map(self.may_fail, term.operands))
        )

    def _may_vanish(self, term: Term) -> bool:
        """Whether an ordinary input, such as a blank or 0, can make it exactly 0."""
        if self._sign(term) == _POSITIVE:
            return False
        if not term.operands:
            return term.kind == "given" or term.value == 0
        parts = term.operands[-2:]
        if term.kind in ("add", "subtract"):
            is_plain = all(part.depth <= 1 for part in parts)
            return is_plain or all(map(self._vanishes, parts))
        return any(map(self._vanishes, parts[:1] if term.kind in ("divide", "power") else parts))

    def _both(self, a: Term, b: Term) -> Term:
        """Logical and. IF is used where a part may be an error, since AND calculates every part."""
        if any(each.kind == "constant" and not each.value for each in (a, b)):
            return self._false
        if self.may_fail(a) > self.may_fail(b):
            a, b = b, a
        return self._make("if", a, b, self._false) if self.may_fail(b) else self._make("and", a, b)

    def _either(self, a: Term, b: Term) -> Term:
        if any(each.kind == "constant" and each.value for each in (a, b)):
            return self._true
        if self.may_fail(a) > self.may_fail(b):
            a, b = b, a
        return self._make("if", a, self._true, b) if self.may_fail(b) else self._make("or", a, b)

    def _if(self, condition: Term, this: Term, that: Term) -> Term:
        if this.kind == that.kind == "constant" and isinstance(this.value, bool):
            if this.value == that.value:
                return this
            return condition if this.value else self._make("not", condition)
        return self._make("if", condition, this, that)

    def _has_sign(self, term: Term, sign: int) -> Term:
        if self._sign(term) == _POSITIVE or (self._sign(term) and sign < 0):
            return self._constant(sign > 0)
        return self.bounded(self._make("gt" if sign > 0 else "lt", term, self._zero))

    def _is_zero(self, term: Term) -> Term:
        return (
            self.bounded(self._make("eq", term, self._zero))
            if self._vanishes(term)
            else self._false
        )

    def _is_infinite(self, term: Term, sign: int) -> Term:
        """The condition under which a term is infinite, with this sign."""
        infinite, kind = self._infinite, term.kind
        if not (term.operands and self.may_fail(term)):
            return self._constant(term.kind != "given" and term.value == sign * math.inf)
        a, b = term.parts[0], term.parts[-1]
        if kind == "if":
            return self._if(self.bounded(a), infinite(term.parts[1], sign), infinite(b, sign))
        ways: list[Term] = []
        if kind in ("add", "subtract", "negative"):
            ways = [infinite(b, sign if kind == "add" else -sign)]
            ways += [] if kind == "negative" else [infinite(a, sign)]
        elif kind in ("minimum", "maximum"):
            join = self._either if (kind == "maximum") == (sign > 0) else self._both
            ways = [join(infinite(a, sign), infinite(b, sign))]
        elif kind in ("multiply", "divide"):
            for one, other in [(a, b), (b, a)][: 2 if kind == "multiply" else 1]:
                for way in (1, -1):
                    if not (condition := infinite(one, way)).equals(0):
                        ways.append(self._both(condition, self._has_sign(other, sign * way)))
            if kind == "divide" and self._vanishes(b):
                ways.append(self._both(self._is_zero(b), self._has_sign(a, sign)))
        elif sign > 0 and kind == "power" and b.kind == "constant" and float(b.value) < 0:
            ways = [self._is_zero(a)]
        elif sign > 0 and kind in ("sqrt", "cbrt", "exp", "absolute", "power", *_NEEDS_POSITIVE):
            is_even = kind == "absolute" or (kind == "power" and b.equals(2))
            if kind != "power" or self._sign(b) == _POSITIVE:
                ways = [infinite(a, 1), *([infinite(a, -1)] if is_even else [])]
        return reduce(self._either, ways, self._false)

    def _bounded(self, term: Term) -> Term:
        if not (term.operands and self.may_fail(term)):
            return term
        kind, parts = term.kind, tuple(map(self.bounded, term.parts))
        if kind in ("and", "or"):
            return (self._both if kind == "and" else self._either)(*parts)
        plain = term if parts == term.parts else self._make(kind, *parts)
        for part, sign, limit in self._limits_at_infinity(term, parts):
            plain = self._if(self._infinite(part, sign), limit, plain)
        return plain

    def _limits_at_infinity(
        self, term: Term, parts: tuple[Term, ...]
    ) -> list[tuple[Term, int, Term]]:
        """The term's limit as each part tends to ±∞, as (part, sign, limit). The last prevails."""
        kind, a, b = term.kind, term.parts[0], term.parts[-1]
        if kind in ("minimum", "maximum"):
            sign = 1 if kind == "minimum" else -1
            return [(b, sign, parts[0]), (a, sign, parts[1])]
        if kind in COMPARISONS:
            if_more = self._constant(kind in ("gt", "ge", "ne"))
            if_less = self._constant(kind in ("lt", "le", "ne"))
            cases = [(a, 1, if_more), (b, -1, if_more), (a, -1, if_less), (b, 1, if_less)]
            return cases if kind in ("le", "gt") else cases[::-1]  # as ∞ ≤ ∞, and ∞ ≥ ∞
        if kind == "divide":
            zero = self._make("subtract", parts[0], parts[0]) if self.may_fail(a) else self._zero
            return [(b, sign, zero) for sign in (1, -1)]
        if kind == "power" and b.kind == "constant" and float(b.value) < 0:
            return [(a, 1, self._zero)]
        if kind == "absent":
            return [(a, sign, self._false) for sign in (1, -1)]
        ends = zip((-1, 1), _AT_INFINITY.get(kind, ()), strict=False)
        return [(a, sign, self._constant(end)) for sign, end in ends if end is not None]

"""A term without its parts that are zero, or that do nothing. Its value does not change."""

import math
from functools import reduce

from xlthinwall.engine.working import notation
from xlthinwall.engine.working.terms import COMPARISONS, Term, calculated

_ROUND_OFF = 1e-11  # what is left of two terms that cancel, over their size
_AGREEMENT = 1e-7
_GUARDS = (0.001, 0.999)


def number(value: float) -> Term:
    return Term("number", float(value))


def made(kind: str, *parts: Term) -> Term:
    return Term(kind, calculated(kind, (part.value for part in parts)), parts)


def agrees(term: Term, value: float) -> bool:
    is_number = isinstance(term.value, float)
    return is_number and math.isclose(float(term.value), value, rel_tol=_AGREEMENT, abs_tol=1e-9)


def is_fixed(term: Term) -> bool:
    """Whether it has no symbol."""
    return term.kind != "symbol" and all(map(is_fixed, term.parts))


def size(term: Term) -> int:
    return 1 + sum(map(size, term.parts))


def _is(term: Term, value: float) -> bool:
    return term.value == value and is_fixed(term)


def simplified(term: Term, reasons: list[Term]) -> Term:
    """`reasons` is given the comparison behind each part that a bound of zero took away."""
    if not term.parts:
        return number(0) if term.value == 0 else term
    kind = term.kind
    if kind in ("minimum", "maximum"):
        return _bounded(kind, [simplified(e, reasons) for e in notation.flattened(term)], reasons)
    own: list[Term] = []
    parts = [simplified(part, own) for part in term.parts]
    whole, first, last = made(kind, *parts), parts[0], parts[-1]
    is_absent = kind == "multiply" and any(each.value == 0 for each in term.parts if not each.parts)
    reasons += [] if is_absent else own
    if kind in COMPARISONS or not isinstance(whole.value, float):
        return whole
    if kind in ("add", "subtract"):
        if abs(whole.value) <= _ROUND_OFF * abs(float(first.value)):
            return number(0)
        return _summed(whole)
    if whole.value == 0:
        return number(0)
    if kind in ("multiply", "divide", "power") and _is(last, 1):
        return first
    if kind == "multiply" and _is(first, 1):
        return last
    if kind == "absolute" and float(first.value) > 0:
        return first
    if kind == "negative" and first.kind == "negative":
        return first.parts[0]
    if kind == "divide" and (rest := _cancelled(first, last)):
        return rest
    if kind == "sqrt" and first.kind == "power" and first.parts[0].value == whole.value:
        return first.parts[0] if _is(first.parts[1], 2) else whole
    if kind == "floor" and first.value == whole.value:
        return first
    if kind == "power" and first.kind == "sqrt" and _is(last, 2):
        return first.parts[0]
    if (
        whole.value == 1
        and (is_fixed(whole) or _is(first, 1) or first is last)
        and kind != "divide"
    ):
        return number(1)
    return number(1) if kind == "divide" and first is last else whole


def _factors(term: Term) -> list[Term]:
    is_product = term.kind == "multiply"
    return [each for part in term.parts for each in _factors(part)] if is_product else [term]


def _cancelled(above: Term, below: Term) -> Term | None:
    """a·b/a is b. And (w·L²)²/(8·w·L²), which an absent end moment leaves, is w·L²/8."""
    if above.kind == "multiply" and _shape(above.parts[0]) == _shape(below):
        return above.parts[1]
    if above.kind == "power" and _is(above.parts[1], 2):
        first, *others = _factors(below)
        if [*map(_shape, others)] == [*map(_shape, _factors(above.parts[0]))]:
            return made("divide", above.parts[0], first)
    return None


def _summed(whole: Term) -> Term:
    (first, last), is_sum = whole.parts, whole.kind == "add"
    if _is(last, 0):
        return first
    if _is(first, 0):
        return last if is_sum else made("negative", last)
    if last.kind == "negative":
        return made("subtract" if is_sum else "add", first, *last.parts)
    if not is_sum and first.kind == "add" and first.parts[0] is last:
        return first.parts[1]
    return number(float(whole.value)) if first.kind == last.kind == "number" else whole


def _bounded(kind: str, parts: list[Term], reasons: list[Term]) -> Term:
    governing = (max if kind == "maximum" else min)(parts, key=lambda each: float(each.value))
    if governing.value == 0:
        for part in parts:
            if part.kind == "subtract":
                reasons.append(made("le" if kind == "maximum" else "ge", *part.parts))
        return number(0)
    if all(part.kind in ("number", "constant") for part in parts):
        return governing
    kept = {_shape(part): part for part in parts if part is governing or not _is_guard(part)}
    return reduce(lambda one, other: made(kind, one, other), kept.values())


def _is_guard(bound: Term) -> bool:
    """Whether a bound that did not govern is that of an absent load, or guards a division."""
    factor = bound.parts[0] if bound.kind == "multiply" else bound
    is_absent = bound.value == 0 or (bound.kind == "negative" and float(bound.value) < 0)
    return is_absent or (factor.kind == "number" and factor.value in _GUARDS)


def _shape(term: Term) -> object:
    if term.kind == "symbol":
        return term
    return (term.kind, *map(_shape, term.parts)) if term.parts else term.value

"""A written term as MathML, in its symbols or in their numbers."""

from xlthinwall.engine.working.notation import (
    ATOM,
    CHOICE,
    COMPARISON,
    LOGIC,
    POWER,
    PRODUCT,
    SUM,
    flattened,
    unfolded,
)
from xlthinwall.engine.working.terms import COMPARISONS, Scalar, Term
from xlthinwall.jobs.report import boxes, text
from xlthinwall.jobs.report.boxes import SCRIPT, WIDEST, Box, fenced, joined, sign, single
from xlthinwall.sheets.terms import BLOCK, CALL

SIGNS = dict(zip(COMPARISONS, "<≤>≥=≠", strict=True))
WORDS = {"minimum": "min", "maximum": "max", "log": "ln", "arctan2": "atan2"}
FENCES = {"absolute": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}
_CONSTANT_DIGITS = 6


def typeset(term: Term, digits: int | None = None) -> Box:
    """With `digits`, each symbol gives way to its value."""
    return _Setter(digits).box(term)


def _value(value: Scalar, digits: int) -> Box:
    if isinstance(value, float):
        return boxes.number(value, digits)
    return boxes.words(f"“{value}”" if isinstance(value, str) else str(value).upper())


class _Setter:
    """`is_flat` within an exponent, where a built-up fraction would be too small to read."""

    def __init__(self, digits: int | None, is_flat: bool = False) -> None:
        self._digits, self._is_flat = digits, is_flat
        self._times = sign("·" if digits is None else "×")

    def box(self, term: Term) -> Box:
        term = unfolded(term)
        kind = term.kind
        if kind == CALL:
            return self._call(term.name, [self.box(part) for part in term.parts])
        if not term.operands:
            return self._leaf(term)
        if kind == "power":
            return self._power(self.box(term.parts[0]), term.parts[1])
        if kind == "divide":
            return self._quotient(*term.parts)
        parts = [self.box(part) for part in flattened(term)]
        first, last = parts[0], parts[-1]
        if kind in ("add", "subtract"):
            later = fenced(last) if last.is_signed else last.within(SUM + (kind == "subtract"))
            return joined([first.within(SUM), later], sign("+" if kind == "add" else "−"), SUM)
        if kind == "multiply":
            return self._product(parts)
        if kind == "negative":
            return boxes.negated(first)
        if kind in ("sqrt", "cbrt"):
            return self._root(first, 2 if kind == "sqrt" else 3)
        if kind in FENCES:
            return fenced(first, *FENCES[kind])
        if kind in COMPARISONS:
            return joined([part.within(SUM) for part in parts], sign(SIGNS[kind]), COMPARISON)
        if kind in ("and", "or"):
            return joined([part.within(COMPARISON) for part in parts], sign(kind), LOGIC)
        if kind == "if":
            chosen = joined([parts[1].within(LOGIC), first.within(LOGIC)], sign("if"), CHOICE)
            return joined([chosen, last], sign("else"), CHOICE)
        if kind == "absent":
            return joined([first.within(SUM), boxes.words("n/a")], sign("is"), COMPARISON)
        return self._call(WORDS.get(kind, kind), parts)

    def _leaf(self, term: Term) -> Box:
        if term.kind == "pi":
            return boxes.symbol("π")
        if term.kind == BLOCK:
            return boxes.words(term.name)
        if term.kind == "number":
            return _value(term.value, text.GIVEN)
        if term.kind != "symbol":
            return _value(term.value, max(self._digits or 0, _CONSTANT_DIGITS))
        if self._digits is not None:
            return _value(term.value, self._digits)
        return boxes.symbol(term.name) if term.name else self.box(term.parts[0])

    def _call(self, name: str, arguments: list[Box]) -> Box:
        word = boxes.words(name)
        inside = fenced(boxes.listed(arguments))
        return Box((*word.pieces, *inside.pieces), POWER)

    def _product(self, factors: list[Box]) -> Box:
        return joined([each.within(PRODUCT) for each in factors], self._times, PRODUCT)

    def _quotient(self, dividend: Term, divisor: Term) -> Box:
        below = self.box(divisor)
        while dividend.kind == "divide":  # a/b/c is a over b·c
            below = self._product([self.box(dividend.parts[1]), below])
            dividend = dividend.parts[0]
        above = self.box(dividend)
        width = max(above.width, below.width) + 1
        if self._is_flat or width > WIDEST:
            # It binds as a sum does, since a/b·c would be read two ways.
            return joined([above.within(PRODUCT), below.within(POWER)], sign("/"), SUM)
        return single(f"<mfrac>{above.xml}{below.xml}</mfrac>", width, POWER)

    def _power(self, base: Box, exponent: Term) -> Box:
        return _raised(base, _Setter(self._digits, is_flat=True).box(exponent))

    def _root(self, box: Box, degree: int) -> Box:
        if box.width + 2 > WIDEST:
            share = joined([boxes.number(1.0, 1), boxes.number(float(degree), 1)], sign("/"), SUM)
            return _raised(fenced(box), share)
        xml = f"<msqrt>{box.xml}</msqrt>" if degree == 2 else f"<mroot>{box.xml}<mn>3</mn></mroot>"
        return single(xml, box.width + 2, POWER)


def _raised(base: Box, exponent: Box) -> Box:
    base = base.within(ATOM)
    *rest, last = base.pieces
    width = last.width + SCRIPT * exponent.width
    if width > WIDEST and exponent.width > 5:
        return joined([base, fenced(exponent)], sign("^"), POWER)
    raised = boxes.Piece(f"<msup><mrow>{last.xml}</mrow>{exponent.xml}</msup>", width)
    return Box((*rest, raised), POWER)

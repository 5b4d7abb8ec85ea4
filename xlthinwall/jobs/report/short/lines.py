"""The working in the order in which it is read: each quantity once, before those that take it."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from markupsafe import Markup

from xlthinwall.engine.working import notation
from xlthinwall.engine.working.equations import Equation
from xlthinwall.engine.working.terms import Term
from xlthinwall.jobs.report import text
from xlthinwall.jobs.report.short import measures, typeset
from xlthinwall.jobs.report.short.quantities import Quantities, Quantity
from xlthinwall.jobs.report.short.simplifying import agrees, made, number
from xlthinwall.jobs.report.short.typeset import DIGITS, MEASURE
from xlthinwall.jobs.report.statements import Statement

_UNPRIMED = str.maketrans("", "", "′″‴")


class Line(NamedTuple):
    """It `is_repeat` if an earlier line has the same equation, in other numbers."""

    quantity: Quantity
    statement: Statement
    value: str
    over: list[Markup]
    is_repeat: bool


def ordered(known: Quantities, step: Quantity, placed: dict[Quantity, None]) -> Iterator[Quantity]:
    """The step, after whatever it takes that is not yet placed."""
    if step in placed or step.kind in ("input", "number"):
        return
    placed[step] = None
    for each in sorted(known.within(step.term, *step.conditions), key=lambda each: each.rank):
        yield from ordered(known, each, placed)
    yield step


def name_apart(known: Quantities, order: list[Quantity], inputs: set[str]) -> None:
    """Prime a line's symbol if it is the sheet's own, or if an earlier one is still to be used."""
    last = {each: place for place, each in enumerate(order)}
    for place, quantity in enumerate(order):
        last |= dict.fromkeys(known.within(quantity.term, *quantity.conditions), place)
    taken = dict.fromkeys(inputs, math.inf)
    taken |= {each.symbol: math.inf for each in order if each.kind == "step"}
    for place, quantity in enumerate(order):
        if quantity.kind == "line":
            base = quantity.symbol.rstrip("′″‴")
            marks = ("", "′", "″", "‴", *(f"({n})" for n in range(4, len(order) + 4)))
            quantity.symbol = next(base + m for m in marks if taken.get(base + m, -1) < place)
            taken[quantity.symbol] = last[quantity]


def written(known: Quantities, order: list[Quantity]) -> dict[Quantity, Line]:
    lines, seen, stated = {}, set[str](), set[object]()
    for quantity in order:
        # A condition on the sheet's own values is said once.
        quantity.conditions = tuple(
            each
            for each in quantity.conditions
            if known.shape(each) not in stated
            or any(one.kind == "line" for one in known.within(each))
        )
        stated.update(map(known.shape, quantity.conditions))
        statement = _statement(known, quantity)
        parts = statement.equation or statement.symbol + quantity.description, statement.conditions
        said = str(parts).translate(_UNPRIMED)
        is_repeat = quantity.kind == "line" and said in seen
        seen.add(said)
        over = [typeset.symbol(each.symbol) for each in quantity.over if each.symbol]
        value = (
            text.utilisation(quantity.value)
            if quantity.is_ratio
            else text.figure(quantity.shown, DIGITS)
        )
        lines[quantity] = Line(quantity, statement, value, over, is_repeat)
    return lines


def _statement(known: Quantities, quantity: Quantity) -> Statement:
    term, symbol = quantity.term, typeset.symbol(quantity.symbol)
    conditions = tuple(
        (typeset.equation(_in_symbols(known, each)), Markup()) for each in quantity.conditions
    )
    parts = known.within(term)
    is_given = term is not None and term.kind == "symbol" and not known[term].symbol
    check = term and _for_rounding(known, term, quantity.is_bare)
    if not (check and agrees(check, quantity.shown if quantity.is_bare else quantity.value)):
        return Statement(symbol, conditions=conditions)
    if term is None or is_given or all(e.kind == "number" and not e.symbol for e in parts):
        return Statement(symbol, conditions=conditions)
    equation = typeset.equation(_in_symbols(known, term))
    if term.kind == "symbol":
        is_same = known[term].symbol == quantity.symbol
        return Statement(symbol, Markup() if is_same else equation, conditions=conditions)
    scale = measures.scale(known, term)
    is_even = scale is not None and math.isclose(scale, quantity.unit.size)
    has_units = not (quantity.is_bare or is_even)
    digits = notation.digits_needed(Equation("", "", check, check))
    numbers = (
        measures.of(known, term, quantity.unit.powers) if has_units else _in_numbers(known, term)
    )
    if _bare(equation) == _bare(symbol):  # such as Q·e
        equation = Markup()
    return Statement(symbol, equation, typeset.equation(numbers, digits), conditions)


def _bare(written: Markup) -> str:
    return written.striptags().replace("²", "2")


def _for_rounding(known: Quantities, term: Term, is_bare: bool) -> Term:
    if term.kind != "symbol":
        parts = [_for_rounding(known, part, is_bare) for part in term.parts]
        return made(term.kind, *parts) if parts else term
    size = 1 if is_bare else known[term].unit.size
    return made("multiply", Term("symbol", known[term].shown), number(size))


def _rebuilt(term: Term, parts: list[Term]) -> Term:
    return Term(term.kind, term.value, tuple(parts)) if parts else term


def _in_symbols(known: Quantities, term: Term) -> Term:
    if term.kind != "symbol":
        return _rebuilt(term, [_in_symbols(known, part) for part in term.parts])
    quantity = known[term]
    if quantity.symbol:
        return Term("symbol", term.value, name=quantity.symbol)
    return Term(MEASURE, quantity.shown, name=quantity.unit.label)


def _in_numbers(known: Quantities, term: Term) -> Term:
    if term.kind != "symbol":
        return _rebuilt(term, [_in_numbers(known, part) for part in term.parts])
    return Term(MEASURE, known[term].shown)

"""An equation on one line of text, as a calculation is written by hand.

It needs no mathematical font, so that a report has as many pages on every computer.
"""

import re
from html import escape

from markupsafe import Markup

from xlthinwall.engine.working import notation
from xlthinwall.engine.working.notation import ATOM, COMPARISON, POWER, PRODUCT, SUM, Text
from xlthinwall.engine.working.terms import Term
from xlthinwall.jobs.report import text
from xlthinwall.jobs.report.mathml import FENCES, SIGNS, WORDS

MEASURE = "measure"  # a kind of term: a number, with its unit as its name
DIGITS, INPUT_DIGITS, _CONSTANT_DIGITS = 4, 6, 6

_PART = re.compile(r"_\{([^}]*)\}|_([^\s^·/+−()′″‴]+)|\^\{([^}]*)\}|([^\W\d_²³⁴][^\W_²³⁴]*\u0304?)")
_ROOTS = {"sqrt": "√", "cbrt": "∛"}


def symbol(name: str) -> Markup:
    """`σ_cr` or `σ_{cr}` has a subscript."""

    def part(match: re.Match[str]) -> str:
        if lowered := match[1] or match[2]:
            return f"<sub>{escape(lowered.replace('_', ','))}</sub>"
        return f"<sup>{escape(match[3])}</sup>" if match[3] else f"<i>{match[4] or ''}</i>"

    pieces, end = [], 0
    for match in _PART.finditer(name):
        pieces += [escape(name[end : match.start()]), part(match)]
        end = match.end()
    return Markup("".join(pieces) + escape(name[end:]))


def equation(term: Term, digits: int | None = None) -> Markup:
    """It is in numbers if it is given their `digits`."""
    return Markup(_written(term, digits).text)


def _number(value: float, digits: int, unit: str = "") -> Text:
    said = text.figure(value, digits)
    binds = SUM if value < 0 else PRODUCT if "×" in said else ATOM
    if unit:  # it belongs to its number, except under a power
        return Text(f"{said}\N{NO-BREAK SPACE}{escape(unit)}", min(binds, POWER))
    return Text(said, binds)


def _leaf(term: Term, digits: int | None) -> Text:
    if term.kind == "pi":
        return Text("π")
    if term.kind == "symbol":
        binds = notation.symbol_of(
            Term("symbol", 0.0, name=re.sub(r"\{[^}]*\}", "", term.name))
        ).binds
        return Text(
            symbol(term.name), min(binds, POWER) if re.search("[²³^]", term.name) else binds
        )
    if term.kind == MEASURE:
        return _number(float(term.value), digits or DIGITS, term.name)
    least = text.GIVEN if term.kind == "number" else _CONSTANT_DIGITS
    is_short = len(text.figure(term.value, least)) < 9
    return _number(float(term.value), least if is_short else max(digits or 0, _CONSTANT_DIGITS))


def _written(term: Term, digits: int | None) -> Text:
    if term.kind == "number" and len(repr(term.value)) > 15:  # it may be 10/9
        term = Term("constant", term.value)
    term = notation.unfolded(term)
    kind = term.kind
    if not term.operands:
        return _leaf(term, digits)
    parts = [_written(part, digits) for part in notation.flattened(term)]
    first, last = parts[0], parts[-1]
    if kind in ("add", "subtract"):
        later = last.within(ATOM if last.text.startswith("−") else SUM + (kind == "subtract"))
        return Text(f"{first.within(SUM)} {'+' if kind == 'add' else '−'} {later}", SUM)
    if kind == "multiply":
        # a/b·c would be read two ways.
        left = first.within(POWER if _ends_in_quotient(term.parts[0]) else PRODUCT)
        times = "·<wbr>" if digits is None else "\N{THIN SPACE}×\N{THIN SPACE}"
        return Text(f"{left}{times}{last.within(PRODUCT)}", PRODUCT)
    if kind == "divide":
        over = "/<wbr>" if digits is None else "\N{NARROW NO-BREAK SPACE}/\N{THIN SPACE}"
        return Text(f"{first.within(PRODUCT)}{over}{last.within(POWER)}", PRODUCT)
    if kind == "power":
        return Text(f"{first.within(ATOM)}<sup>{last.text}</sup>", POWER)
    if kind == "negative":
        return Text("−" + first.within(PRODUCT), SUM)
    if kind in _ROOTS:
        return Text(_ROOTS[kind] + first.within(ATOM), POWER)
    if kind in FENCES:
        return Text(FENCES[kind][0] + first.text + FENCES[kind][1])
    if kind in SIGNS:
        return Text(f"{first.within(SUM)} {escape(SIGNS[kind])} {last.within(SUM)}", COMPARISON)
    if kind == "radians":  # the angle is shown in degrees
        is_number = digits is not None or term.parts[0].kind == "number"
        return Text(first.within(ATOM) + "°") if is_number else first
    return Text(f"{WORDS.get(kind, kind)}({', '.join(part.text for part in parts)})", POWER)


def _ends_in_quotient(term: Term) -> bool:
    if not term.parts and term.kind != "symbol":
        return _written(term, None).binds == PRODUCT
    if term.kind == "symbol":
        return "/" in term.name
    return term.kind == "divide" or (term.kind == "multiply" and _ends_in_quotient(term.parts[1]))

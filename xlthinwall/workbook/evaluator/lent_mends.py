"""Rewrite the calls of built-ins for which formulon's answer would differ from Excel's."""

import math
import re
from collections.abc import Callable

from xlthinwall.workbook.errors import CLASSIC_ERRORS
from xlthinwall.workbook.evaluator.built_ins import (
    BRANCHING,
    CRITERIA,
    FINANCIAL,
    OF_VALUES,
    SIGNATURES,
)
from xlthinwall.workbook.evaluator.terms import BLANK, Term
from xlthinwall.workbook.model import LAST_COLUMN, LAST_ROW

_LOOKUPS = {"HLOOKUP", "MATCH", "VLOOKUP", "XLOOKUP", "XMATCH"}
_UNLIFTED = {"CODE", "LENB", "REGEXREPLACE", "REGEXTEST", "WEEKNUM"}
# Arguments in which formulon does not take a blank cell for 0.
_NUMBERS = {
    **dict.fromkeys(("FORECAST", "FORECAST.LINEAR", "FVSCHEDULE", "NPV"), (0,)),
    **dict.fromkeys(("QUARTILE", "QUARTILE.EXC", "QUARTILE.INC", "Z.TEST", "ZTEST"), (1,)),
    "SERIESSUM": (0, 1, 2),
}
# What Excel takes for an argument that is left empty, where formulon takes 0 or fails.
_DEFAULTS = {
    "ADDRESS": {2: "1", 3: "TRUE"},
    "RANDARRAY": {0: "1", 1: "1", 2: "0", 3: "1"},
    "SEQUENCE": dict.fromkeys(range(4), "1"),
}
# How many of the first arguments refuse TRUE and FALSE.
_NO_TRUTHS = {"FVSCHEDULE": 2, "GROWTH": 3, "LINEST": 2, "LOGEST": 2, "SERIESSUM": 4, "TREND": 3}
_PADS = {"EXPAND": 3, "TEXTSPLIT": 5, "WRAPCOLS": 2, "WRAPROWS": 2}
_LITERAL = re.compile(r'-?[\d.]*|"[^"]*"')
_IS_BOUND = re.compile(r"\(*(?:LET|LAMBDA|v_\d+)\(")
# formulon makes an array of over 10⁸ elements empty. Excel runs out of resources before that.
_MOST = 10**8
_SIZED = {"EXPAND": 1, "RANDARRAY": 0, "SEQUENCE": 0}  # the place of the height, before the width


def _criterion(text: str) -> str:
    """Text that spells an error counts that error."""
    if not text or (text.startswith('"') and "#" not in text) or text[0].isdigit():
        return text
    words, errors = ",".join(f'"{code}"' for code in CLASSIC_ERRORS), ",".join(CLASSIC_ERRORS)
    place = f"IF(ISTEXT(m_1),XMATCH(m_1,{{{words}}}),#N/A)"
    return f"LET(m_1,{text},m_2,{place},IF(ISNUMBER(m_2),CHOOSE(m_2,{errors}),m_1))"


def _bound(call: Callable[..., str], given: list[str], *places: int) -> str:
    """A call in which LET calculates the arguments at `places` once, and names them."""
    names = {place: f"m_{place + 1}" for place in places if place < len(given) and given[place]}
    body = call([names.get(place, text) for place, text in enumerate(given)], [*names.values()])
    pairs = "".join(f"{name},{given[place]}," for place, name in names.items())
    return f"LET({pairs}{body})" if names else body


def mended(name: str, terms: list[Term]) -> str:
    signature = SIGNATURES[name]
    places = [
        place
        for place, term in enumerate(terms)
        if term.many and place in signature.single and not _lifts(name, place)
    ]
    given = [term.text for term in terms]
    if len(terms) > 1 and not _LITERAL.fullmatch(given[0]):
        given[:2] = _blank_sought(name, *terms[:2])
    if not places:
        return _once(name, given)
    # Each argument is calculated once, and the function then for each element.
    names = [f"e_{place}" if text else "" for place, text in enumerate(given)]
    pairs = "".join(f"{each},{text}," for each, text in zip(names, given, strict=True) if text)
    height, width = (",".join(f"{size}(e_{n})" for n in places) for size in ("ROWS", "COLUMNS"))

    def call(row: str, column: str) -> str:
        pick = "INDEX({0},IF(ROWS({0})=1,1,{1}),IF(COLUMNS({0})=1,1,{2}))".format
        return _once(
            name, [pick(e, row, column) if n in places else e for n, e in enumerate(names)]
        )

    each = f"MAKEARRAY(MAX({height}),MAX({width}),LAMBDA(e_r,e_c,INDEX({call('e_r', 'e_c')},1,1)))"
    return f"LET({pairs}IF(MAX({height},{width})=1,{call('1', '1')},{each}))"


def _blank_sought(name: str, value: Term, among: Term) -> list[str]:
    """LOOKUP takes a blank for 0. For XMATCH and XLOOKUP it sorts last, and equals only a blank."""
    height, width = among.area.shape if among.area else (1, 1)
    if name == "LOOKUP":
        return [f"IF(ISBLANK({value.text}),0,{value.text})", among.text]
    if name not in ("XLOOKUP", "XMATCH") or height == LAST_ROW or width == LAST_COLUMN:
        return [value.text, among.text]
    last = "IF(ISBLANK({0}),1E+307,{0})".format
    return [last(value.text), f"IF(OR(ISBLANK({value.text})),{last(among.text)},{among.text})"]


def crossed(sign: str, left: Term, right: Term) -> str:
    """An operator between two terms, of which one may be a long row and the other a long column."""
    shapes = [term.area.shape for term in (left, right) if term.area]
    is_vast = len(shapes) == 2 and math.prod(map(max, *shapes)) > _MOST
    if not (
        is_vast
        or (left.many and right.many and re.search("SEQUENCE|TRANSPOSE", left.text + right.text))
    ):
        return left.text + sign + right.text
    size = "MAX(ROWS(c_1),ROWS(c_2))*MAX(COLUMNS(c_1),COLUMNS(c_2))"
    return f"LET(c_1,{left.text},c_2,{right.text},IF(IFERROR({size},0)>{_MOST},#NUM!,c_1{sign}c_2))"


def _lifts(name: str, place: int) -> bool:
    """Whether formulon applies the function to each element of an array in that place."""
    if name in CRITERIA or name in BRANCHING or (name in _LOOKUPS and not place):
        return True
    return name in OF_VALUES and name not in _UNLIFTED and name not in FINANCIAL


def _once(name: str, given: list[str]) -> str:
    if len(given) - 1 != _PADS.get(name) or _LITERAL.fullmatch(given[-1]):
        return _call(name, given)
    # An error to pad with would become the whole result.
    padded, usual = (_call(name, [*given[:-1], pad]) for pad in (f'"{BLANK}"', "m_5"))
    with_error = f'LET(m_6,{padded},IF(IFERROR(m_6="{BLANK}",FALSE),m_5,m_6))'
    return f"LET(m_5,{given[-1]},IF(ISERROR(m_5),{with_error},{usual}))"


def _call(name: str, arguments: list[str]) -> str:
    given = [text or _DEFAULTS.get(name, {}).get(n, "") for n, text in enumerate(arguments)]
    given = [_criterion(t) if n in CRITERIA.get(name, ()) else t for n, t in enumerate(given)]

    def plain(terms: list[str]) -> str:
        terms = [
            f"({t})*1" if t and n in _NUMBERS.get(name, ()) else t for n, t in enumerate(terms)
        ]
        return f"{name}({','.join(terms)})"

    def unless(fault: str) -> Callable[..., str]:
        def guarded(terms: list[str], names: list[str]) -> str:
            faults = "+".join(fault.format(each) for each in names)
            return f"IF({faults or 0},#VALUE!,{plain(terms)})"

        return guarded

    if name == "MOD" and len(given) == 2 and all(given):
        # A remainder that rounds up to the divisor is 0.
        return f"LET(m_1,{given[1]},m_2,MOD({given[0]},m_1),IF((m_2-m_1)=0,0,m_2))"
    if name == "INT" and len(given) == 1 and all(given):
        # Excel first rounds to the 15 digits at which = compares.
        return f"LET(m_1,({given[0]})*1,IF(m_1=ROUND(m_1,0),ROUND(m_1,0),INT(m_1)))"
    if name.startswith(("CEILING", "FLOOR", "MROUND")):
        return f'(({plain(given)}&"")*1)'  # to 15 digits, so that a lookup finds it
    if name == "DEVSQ" and all(given):
        return _bound(
            lambda terms, _: f"IF(COUNT({','.join(terms)}),{plain(terms)},{plain(terms)}+#NUM!)",
            given,
            *range(len(given)),
        )
    if name == "SUMPRODUCT":  # it would take such an array for its first element, or for 0
        return plain([f"VSTACK({each})" if _IS_BOUND.match(each) else each for each in given])
    if name == "PERCENTOF" and len(given) == 2:
        return "(SUM({})/SUM({}))".format(*given)
    if (
        (first := _SIZED.get(name)) is not None
        and all(sizes := given[first : first + 2])
        and sizes[1:]
    ):
        return _bound(
            lambda terms, names: f"IF({'*'.join(names)}>{_MOST},#NUM!,{plain(terms)})",
            given,
            first,
            first + 1,
        )
    if name == "FREQUENCY" and len(given) == 2 and all(given):  # it would sort the bins
        own = "IF(XMATCH(m_3,m_3)=SEQUENCE(ROWS(m_3)),XLOOKUP(m_3,SORT(m_3),DROP(m_4,-1)),0)"
        return (
            f"LET(m_4,FREQUENCY({given[0]},{given[1]}),m_2,TOCOL({given[1]}),"
            f"m_3,FILTER(m_2,ISNUMBER(m_2)),IF(IFERROR(ROWS(m_4),0)<3,m_4,VSTACK({own},TAKE(m_4,-1))))"
        )
    if name in _NO_TRUTHS:
        while given and not given[-1]:
            given.pop()
        return _bound(unless("OR(ISLOGICAL({}))"), given, *range(_NO_TRUTHS[name]))
    if name == "TEXTSPLIT" and len(given) > 1:
        return _bound(unless("OR(LEN({})=0)"), given, 1, 2) if any(given[1:3]) else "#VALUE!"
    if name in ("TEXTAFTER", "TEXTBEFORE") and len(given) == 6 and given[5]:
        given[5] = f'LET(m_1,{given[5]},IF(ISBLANK(m_1),"",m_1))'
    return plain(given)

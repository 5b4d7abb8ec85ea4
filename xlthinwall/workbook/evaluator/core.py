"""The built-ins that formualizer calculates itself, and only in the forms that it gets right.

They are those that the design sheets need, and the commonest in an engineer's own, so that such a
workbook never waits for formulon to load. The tests hold each against formulon and LibreOffice.
"""

import re
from functools import lru_cache

from xlthinwall.cells.values import Value
from xlthinwall.workbook.evaluator.built_ins import CRITERIA
from xlthinwall.workbook.evaluator.mends import OF_A_NUMBER, TESTS
from xlthinwall.workbook.evaluator.terms import Term, Want, as_number, bridge, listed, literal
from xlthinwall.workbook.model import LAST_COLUMN, LAST_ROW

_TOTALS = {"MAX", "MIN", "SUM"}
CHOICES = {"IF", "IFERROR", "IFNA"}
# The least and the most arguments of each.
FUNCTIONS = {
    **dict.fromkeys(("FALSE", "NA", "PI", "TRUE"), (0, 0)),
    **dict.fromkeys((*OF_A_NUMBER, *TESTS, "N", "NOT", "SUMPRODUCT", "TRIM"), (1, 1)),
    "MATCH": (3, 3),
    **dict.fromkeys(("COUNTIF", "IFERROR", "IFNA", "POWER"), (2, 2)),
    **dict.fromkeys(("AVERAGEIF", "IF", "INDEX", "SUMIF"), (2, 3)),
    **{name: (places[0] + 1, 255) for name, places in CRITERIA.items() if name.endswith("S")},
    **dict.fromkeys((*_TOTALS, "AND", "COUNT", "COUNTA", "OR"), (1, 255)),
}

MOST_HANDED = 400  # cells, each of which is handed to Python at every call
_BOUND = re.compile(r"[<>]=?-?(?:0\.0*)?(?=[\d.]{1,16}$)\d+(?:\.\d+)?")
_WORDS = re.compile(r"(?:=|<>)?([^<>=#~?][^~?]*)")
PLAIN_TEXT = re.compile(r'"[ !#-~]*"')  # a literal in ASCII
_PLAIN_NUMBER = re.compile(r"-?\d+(?:\.\d+)?")
_NUMBER_LIKE = re.compile(
    r"(?!y)(?=.*\d)(?:[\d\s.,:/%$€£¥()+e-]|[ap]m|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|"
    r"uary|ruary|ch|il|y|ust|t?ember|ober)+|\s*[+-]?(?:inf|infinity|nan)\s*",
    re.IGNORECASE,
)


class NotCoreError(Exception):
    """formualizer cannot be trusted with this expression, so formulon must evaluate it."""


@lru_cache(maxsize=4096)
def is_number_like(text: str) -> bool:
    """Whether Excel and formualizer may read this text as different numbers, as with a date."""
    return len(text) < 40 and bool(_NUMBER_LIKE.fullmatch(text)) > bool(
        _PLAIN_NUMBER.fullmatch(text)
    )


def is_plain_criterion(name: str, value: Value) -> bool:
    """Whether formualizer selects the same cells by this criterion as Excel does."""
    is_exact = name not in ("MAXIFS", "MINIFS")  # those allow for rounding, and know only ASCII
    if not isinstance(value, str):
        return is_exact and isinstance(value, float | bool | None)
    if words := _WORDS.fullmatch(value):
        if _NUMBER_LIKE.fullmatch(words[1]):
            return is_exact and bool(_PLAIN_NUMBER.fullmatch(value))
        return "ß" not in value and (is_exact or value.isascii())
    return not value or bool(_BOUND.fullmatch(value))


def _require(holds: object) -> None:
    if not holds:
        raise NotCoreError


def call(name: str, terms: list[Term], want: Want) -> Term:
    least, most = FUNCTIONS[name]
    _require(least <= len(terms) <= most and all(term.text for term in terms))
    if name == "ISNUMBER" and terms[0].area and not terms[0].many:
        return Term(f"ISNUMBER({terms[0].text})", is_truth=True)
    if name in TESTS:
        return bridge(name, *terms)._replace(is_truth=not terms[0].many)
    if name in ("N", "TRIM"):
        _require(not terms[0].many and (name == "N" or terms[0].area))
        return bridge(name, *terms)
    if name == "POWER" or name in OF_A_NUMBER:
        return bridge(name, *map(as_number, terms))._replace(is_number=True)
    if name == "INDEX":
        return _index(terms, want)
    if name == "MATCH":
        return _match(*terms)
    if name in CRITERIA:
        return _by_criteria(name, terms)
    if name == "NOT":
        _require(not terms[0].many)
        if terms[0].is_truth:
            return Term(f"IF({terms[0].text},FALSE,TRUE)", is_truth=True)
        return bridge(name, bridge("DOUBT_TEXT", terms[0]))._replace(is_truth=True)
    if name in CHOICES:
        _require(not terms[0].many)
        first = bridge("TRUTH", terms[0]) if name == "IF" and not terms[0].is_truth else terms[0]
        return Term(f"{name}({listed([first, *terms[1:]])})", any(term.many for term in terms))
    if name in ("COUNT", "COUNTA"):
        _require(all(term.area for term in terms))
    elif name in ("AND", "OR"):
        _require(not any(term.many for term in terms))
        return bridge(
            name,
            *(
                term if term.area or term.is_number or term.is_truth else bridge("DOUBT_TEXT", term)
                for term in terms
            ),
        )._replace(is_truth=True)
    elif name == "SUMPRODUCT":
        _require(terms[0].many)
        name = "SUM"  # its own counts text and TRUE
    elif name in _TOTALS:
        terms = [term if term.area or term.is_number else bridge("DOUBT", term) for term in terms]
    return Term(f"{name}({listed(terms)})", is_number=name not in ("FALSE", "TRUE"))


def _by_criteria(name: str, terms: list[Term]) -> Term:
    """COUNTIF, SUMIF and the like. formulon is fifty times slower at these where there is text."""
    places, given = CRITERIA[name], list(terms)
    _require(len(terms) - 1 in places or not name.endswith("S"))
    totalled = terms[2] if len(terms) == 3 and 1 in places else terms[0]
    # It would pass over an error among the cells to be totalled.
    total = Term("0" if name.startswith("COUNT") else f"SUM({totalled.text})")
    for place, term in enumerate(terms):
        if place in places:
            _require(not term.many)
            is_plain = PLAIN_TEXT.fullmatch(term.text) and is_plain_criterion(name, term.text[1:-1])
            if not (is_plain and name.startswith("COUNT")):
                given[place] = bridge("DOUBT_CRITERION", literal(name), term, total)
        else:
            _require(term.many and term.is_shaped_like(terms[0]))
    return Term(f"{name}({listed(given)})", is_number=True)


def _match(wanted: Term, among: Term, kind: Term) -> Term:
    """MATCH, but only for an exact number in a short row or column."""
    area = among.area
    _require(area and min(area.shape) == 1 and area.size <= MOST_HANDED)
    _require(kind.text == "0" and not wanted.many)
    return bridge("MATCH", bridge("DOUBT", wanted), among)._replace(many=False, is_number=True)


def _index(terms: list[Term], want: Want) -> Term:
    area, places = terms[0].area, terms[1:]
    _require(terms[0].many and not any(term.many for term in places))
    _require(area is None or (area.shape[0] < LAST_ROW and area.shape[1] < LAST_COLUMN))
    _require(len(places) == 2 or (area and min(area.shape) == 1))
    numbers = [each if each.text.isdigit() else bridge("PLACE", as_number(each)) for each in places]
    term = Term(f"INDEX({listed([terms[0], *numbers])})")
    if all(place.text.isdigit() and int(place.text) for place in places):
        return term
    return bridge("DOUBT_MANY", term) if want is Want.VALUE else term._replace(many=True)

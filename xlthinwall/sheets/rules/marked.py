"""The rules that a sheet's own formulas and load factors hold, in an engineer's words."""

import re
from collections.abc import Collection
from typing import NamedTuple

from xlthinwall.sheets import conventions as c
from xlthinwall.sheets.rules.model import Kind

_MARK = re.compile(rf"(?:^|; )({c.UNCHECKED_RULE}|{c.OWN_RULE})(?:{c.WITH}([^;]+))?(?=;|$)")
_OTHER_MARKS = re.compile(r"(?:^|; )(?:unchecked|see the unchecked|partly our own|above tests).*")
_SAID_OWN = re.compile(r"Beyond the |Our own ")  # how a sheet of 0.2.0 began such a source
_NAMED_CODE = re.compile(r"(?:EN|AIS[IC]|ASCE|NBCC) ")
_AISI_CLAUSE = re.compile(r"(?:Table )?[A-M]\d")
_EUROCODE_CLAUSE = re.compile(r"(?:Eqs?\. |Table )?\d")
_REMARK = re.compile(r": |(?<![Ee]q)(?<![Ee]qs)\. |; (?=[a-z])|, (?=for |with |whose )")
_COLD_FORMED = ("wall-stud", "joist", "purlin", "cold-formed", "hat-beam")
_RECALLED = "recalled"


class Rule(NamedTuple):
    """`key` is what a review of it is kept under."""

    rule: str
    kind: Kind
    how: str
    key: str


def _factors(rule: str) -> Rule:
    return Rule(rule, "unchecked", f"{_RECALLED}; the factors are inputs, which you may edit", rule)


# By the inputs that hold them. ASCE 7's have been compared with an open program.
_NBCC, _EN_1990 = map(
    _factors, ("NBCC 2015, 4.1.3: load combinations", "EN 1990, eq. 6.10 and A1: load combinations")
)
LOAD_FACTORS = {
    "combinations_LSD": _NBCC,
    "combinations_Eurocode": _EN_1990,
    "gamma_G": _EN_1990,
    "gamma_Q": _EN_1990,
}


def _kind(source: str, chosen: Collection[str]) -> Kind | None:
    marks = _MARK.findall(source)
    if _SAID_OWN.match(source) and not any(words for _, words in marks):
        return "own"
    for mark, words in marks:
        if not words or any(word.casefold() in chosen for word in words.split(c.OR)):
            return "own" if mark == c.OWN_RULE else "unchecked"
    return None


def _with_code(clause: str, template: str) -> str:
    """Empty if it is no clause. A sheet leaves the name of its main code out."""
    if _AISI_CLAUSE.match(clause):
        return f"AISI S100-16, {clause}"
    if _EUROCODE_CLAUSE.match(clause):
        part = 3 if template in _COLD_FORMED else 5
        return f"EN 1993-1-{part}:2006, {clause.replace('Eq', 'eq')}"
    return clause if _NAMED_CODE.match(clause) else ""


def rule_of(
    template: str, name: str, description: str, source: str, chosen: Collection[str]
) -> Rule | None:
    """That of a marked step or check. `chosen` holds the sheet's choices, in lower case."""
    if (kind := _kind(source, chosen)) is None:
        return None
    source = _OTHER_MARKS.sub("", _MARK.sub("", source))
    american, *european = source.split(", or ")
    if len(european) == 1 and (_with_code(european[0], template)):
        source = european[0] if "eurocode" in chosen else american
    if kind == "own":
        return Rule(
            description, kind, _with_code(source, template) or source or "no code has it", ""
        )
    clause, *remark = _REMARK.split(source, maxsplit=1)
    cited = _with_code(clause, template)
    words = re.sub(r"^EN [\d-]+: ", "", description).replace(": ", ", ")
    rule = f"{cited}: {words[:1].lower()}{words[1:]}" if cited else description
    how = "; ".join(filter(None, (_RECALLED, *(remark if cited else [source]))))
    return Rule(rule, kind, how, f"{template}/{name}/{'EN' if cited.startswith('EN') else 'other'}")

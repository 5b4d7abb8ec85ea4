"""The table in docs/codes.md: each rule of a standard, and how far it has been checked."""

import re

from xlthinwall import resources
from xlthinwall.cells.evidence import MEANINGS
from xlthinwall.functions.catalogue import FUNCTIONS
from xlthinwall.sheets.rules.catalogue import of_template
from xlthinwall.sheets.rules.model import KINDS
from xlthinwall.templates import MEMBERS

_START = (
    "<!-- Generated from the declarations by `python run.py generate`, down to the next mark. -->"
)
_END = "<!-- End of the generated part. -->"
_STANDARD = re.compile(r"((?:EN|AISI|AISC) [^,:]+(?::\d+)?), (.+)")


def _of_standards() -> list[str]:
    rows: dict[tuple[str, str, str, str], list[str]] = {}
    for function in FUNCTIONS.values():
        for each in function.evidence:
            if found := _STANDARD.fullmatch(each.rule):
                key = (found[1], found[2], each.standing.capitalize(), each.how)
                rows.setdefault(key, []).append(f"`{function.name}`")
    lines, last = ["| Clause | Function | Standing | Held against |", "|---|---|---|---|"], ""
    for key in sorted(rows, key=lambda key: (key[0], _in_numerical_order(key[1]))):
        standard, clause, standing, how = key
        if standard != last:
            lines.append(f"| **{(last := standard)}** | | | |")
        standing = f"**{standing}**" if standing == "Unchecked" else standing
        lines.append(f"| {clause} | {', '.join(rows[key])} | {standing} | {how} |")
    return lines


def _in_numerical_order(clause: str) -> str:
    bare = re.sub(r"^(eqs?\.|Tables?|section) ", "", clause)
    return re.sub(r"\d+", lambda number: number[0].zfill(3), bare)


def _our_own() -> list[str]:
    rows: dict[tuple[str, str], list[str]] = {}
    for function in FUNCTIONS.values():
        for each in (each for each in function.evidence if each.standing == "own"):
            rows.setdefault((each.rule, each.how), []).append(f"`{function.name}`")
    lines = ["| Rule of our own | Function | Why |", "|---|---|---|"]
    return lines + [
        f"| {rule} | {', '.join(names)} | {how} |" for (rule, how), names in rows.items()
    ]


def _of_sheets() -> list[str]:
    lines = ["| Sheet | Unchecked rules in its own formulas | Rules of our own |", "|---|---|---|"]
    for template in MEMBERS:
        rules = [rule for rule, _, _ in of_template(template)]
        cells = ["; ".join({e.rule: None for e in rules if e.kind == kind}) for kind in KINDS]
        lines += [f"| `{template}` | {' | '.join(cells)} |"] if rules else []
    return lines


def page() -> str:
    text = (resources.folder("docs") / "codes.md").read_text(encoding="utf-8")
    meanings = [f"- **{word.capitalize()}:** {meaning}." for word, meaning in MEANINGS.items()]
    parts = ([_START], meanings, _of_standards(), _our_own(), _of_sheets(), [_END])
    return text[: text.index(_START)] + "\n\n".join(map("\n".join, parts)) + text.partition(_END)[2]

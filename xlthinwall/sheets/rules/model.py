"""A rule that a member's checks used, an office's review of it, and how both are said."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

Kind = Literal["unchecked", "own"]

WARNING = "Warning: "
KINDS: dict[Kind, str] = {
    "unchecked": "Rules of a code that we could not compare with its text",
    "own": "Rules of our own that go beyond the code",
}


@dataclass(frozen=True)
class Review:
    """One person's comparison of a rule with the code's text. `day` is as 2027-01-31."""

    by: str
    office: str
    day: str
    agrees: bool = True
    remark: str = ""
    has_lapsed: bool = False  # the rule has changed since

    def __str__(self) -> str:
        return f"{self.by} of {self.office} on {self.day}"


@dataclass(frozen=True)
class UsedRule:
    """`checks` describes those that it bears on. `governs` if the governing one is among them.

    `review` is one that holds and agrees. `other_review` has lapsed, or does not agree.
    """

    rule: str
    kind: Kind
    how: str
    checks: tuple[str, ...] = ()
    governs: bool = False
    review: Review | None = None
    other_review: Review | None = None

    @property
    def is_disputed(self) -> bool:
        return self.other_review is not None and not self.other_review.agrees

    @property
    def standing(self) -> str:
        """A sentence for a table of the rules."""
        if self.review:
            return f"Reviewed by {self.review}."
        if other := self.other_review:
            if other.agrees:
                return f"The review by {other} has lapsed, because the rule has changed since."
            since = " The rule has changed since, so review it again." * other.has_lapsed
            remark = f": {other.remark.rstrip('.')}" * bool(other.remark)
            return f"Found not to agree with the code by {other}{remark}.{since}"
        return "Our own." if self.kind == "own" else "Not compared with the code's text."


def _counted(number: int, one: str, many: str) -> str:
    return f"1 {one}" if number == 1 else f"{number} {many}"


def rules_line(rules: Sequence[UsedRule]) -> str:
    """The one sentence for page one. It is empty if there are no such rules."""
    of_code = [each for each in rules if each.kind == "unchecked"]
    unread = [each for each in of_code if not (each.review or each.is_disputed)]
    reviewed = [each.review for each in of_code if each.review]
    offices = " and ".join(dict.fromkeys(each.office for each in reviewed))
    lapsed = sum(bool(each.other_review) for each in unread)
    code_rules = "rule of the code", "rules of the code"
    kinds = (
        (sum(e.is_disputed for e in rules), *code_rules, " that a review found not to agree"),
        (
            len(unread),
            *code_rules,
            " not yet compared with its text"
            + f" ({_counted(lapsed, 'review has', 'reviews have')} lapsed)" * bool(lapsed),
        ),
        (len(reviewed), *code_rules, f" reviewed by {offices}"),
        (len(rules) - len(of_code), "rule", "rules", " of our own beyond the code"),
    )
    parts = [_counted(number, one, many) + words for number, one, many, words in kinds if number]
    if not parts:
        return ""
    listed = " and ".join(filter(None, (", ".join(parts[:-1]), parts[-1])))
    governing = sum(each.governs and not each.review for each in rules)
    if all(each.review for each in rules):
        return f"This calculation uses {listed}."
    if len(rules) == 1:
        return f"This calculation uses {listed}, which {_bears(governing)} on the governing check."
    share = f"{governing} of them bear{'s' * (governing == 1)}" if governing else "none bears"
    if reviewed:
        share = f"of those not reviewed, {share.replace(' of them', '')}"
    return f"This calculation uses {listed}; {share} on the governing check."


def _bears(governing: int) -> str:
    return "bears" if governing else "does not bear"


def rules_warnings(rules: Sequence[UsedRule]) -> list[str]:
    """A warning for each rule that an office found not to agree with the code."""
    return [f"{WARNING}{each.rule}. {each.standing}" for each in rules if each.is_disputed]

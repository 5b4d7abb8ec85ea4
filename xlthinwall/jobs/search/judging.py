"""Whether a calculation passes, how nearly, and what governs it."""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from xlthinwall.cells.values import CellError, Scalar, shown
from xlthinwall.jobs.batch.running import Job, Outcome
from xlthinwall.refusal import RefusalError
from xlthinwall.sheets import conventions
from xlthinwall.sheets.checks import passes
from xlthinwall.sheets.tabs import design_tabs
from xlthinwall.sheets.verdict import Judgement
from xlthinwall.workbook.inputs import find_area, find_result
from xlthinwall.workbook.model import Book
from xlthinwall.workbook.names import named_areas

PASS, FAIL, ERROR = "PASS", "FAIL", "ERROR"
_UTILISATION = re.compile(r"util(i[sz]ation)?(_.+)?")
_IDLE = ("", "-", "–", "n/a", "na")  # a check that does not apply
_ADVICE = "; name the cell that says PASS with --verdict, or the utilisations with --utilisation"


class Judged(NamedTuple):
    verdict: str
    utilisation: float | None
    governing: str
    cause: str
    word: str = ""  # the workbook's own for the verdict


class Ratio(str):
    """The name of a utilisation, or a range of them, given as a verdict. It passes up to 1."""

    def __repr__(self) -> str:
        return f"Ratio({super().__repr__()})"


def _ratios(book: Book, given: Sequence[str]) -> list[str]:
    """The cell of each utilisation. Headings and blanks in a range are skipped."""
    found: list[str] = []
    for name in given:
        area = find_area(book, name, "result")
        cells = [c for c in (*book.formulas, *book.constants) if area.holds(c)]
        cells += [
            c for f in book.formulas.values() if f.extent for c in f.extent.cells() if area.holds(c)
        ]
        kept = sorted({c for c in cells if not isinstance(book.constants.get(c), str)})
        if area.size > 1 and not kept:
            raise RefusalError(f"{name} holds no number and no formula")
        found += [name] if area.size == 1 else map(str, kept)
    return list(dict.fromkeys(found))


def _usual_ratios(book: Book) -> list[str]:
    """The names that look like utilisations, if the workbook has no cell named `verdict`."""
    names = {name: name.rpartition("!")[2].casefold() for name in named_areas(book)}
    if conventions.VERDICT in names.values():
        return []
    return [name for name, bare in names.items() if _UTILISATION.fullmatch(bare)]


def as_stamp(verdicts: Sequence[str]) -> object:
    """`--verdict` in the form that journals hold, so that an older run can be resumed."""
    return list(verdicts) if len(verdicts) > 1 else next(iter(verdicts), None)


def _office_verdicts(book: Book, given: Sequence[str]) -> list[str]:
    """By default, the cell named `verdict`, and that of each copy of its tab."""
    names = list(dict.fromkeys(given or [conventions.VERDICT]))
    try:
        cells = {find_result(book, name) for name in names}
    except RefusalError as error:
        advice = "" if given else _ADVICE
        raise RefusalError(f"{error}{advice}") from error
    copies = (
        f"{tab}!{conventions.VERDICT}"
        for tab in (() if given else book.sheets)
        if (own := book.names.get((tab, conventions.VERDICT))) and book.area(own.text)
    )
    return names + [name for name in copies if find_result(book, name) not in cells]


class Judge(Job):
    """A job whose results include verdicts, all of which must pass."""

    def __init__(self, book: Book, extra: Sequence[str], verdicts: Sequence[str] | None) -> None:
        self._recipe = book, extra, verdicts
        given = [name for name in verdicts or () if not isinstance(name, Ratio)]
        ratios = [name for name in verdicts or () if isinstance(name, Ratio)]
        names, tabs = list(extra), design_tabs(book)
        self._ratios = _ratios(book, ratios if verdicts or tabs else _usual_ratios(book))
        if tabs:
            others = [name for name in given if name.casefold() != conventions.VERDICT]
            if others and not all(tab.has_own_names for tab in tabs):
                raise RefusalError(
                    "a design sheet has its own verdict, so --verdict does not apply"
                )
            self._verdicts = [conventions.VERDICT, *others]
            names += others
        else:
            has_words = given or not self._ratios or (None, conventions.VERDICT) in book.names
            self._verdicts = _office_verdicts(book, given) if has_words else []
            for name in (conventions.HIGHEST, conventions.GOVERNING, *self._verdicts):
                with suppress(RefusalError):
                    find_result(book, name)
                    names += [] if name in names else [name]
        super().__init__(book, list(dict.fromkeys([*names, *self._ratios])))
        self._is_as_shipped = self.members.is_as_shipped
        self._checks = {
            check.name: shown(book.constants.get(check.description))
            for reader in self.members.readers
            for check in reader.checks
        }

    def __reduce__(self) -> tuple[Any, ...]:
        return Judge, self._recipe

    def stamps(self) -> dict[str, str]:
        several = {"the verdicts": ", ".join(self._verdicts)} if len(self._verdicts) > 1 else {}
        return super().stamps() | several

    def _further(self, overall: Judgement) -> list[Scalar]:
        return [] if self._is_as_shipped else [overall.utilisation, overall.governing]

    def judged(self, outcome: Outcome) -> Judged:
        """An error in any result that was asked for makes an ERROR."""
        values: dict[str, Scalar] = dict(zip(self.outputs, outcome.values, strict=False))
        cause = outcome.cause
        words = {name: shown(values[name]).strip() for name in self._verdicts}
        for name, word in words.items():
            if not isinstance(values[name], str | bool) or word.upper() in ("", ERROR):
                cause = cause or f'{name} is "{shown(values[name])}", which is no verdict'
        rated = {n: abs(v) for n in self._ratios if isinstance(v := values[n], float)}
        for name in self._ratios:
            if name not in rated and (
                not rated or shown(values[name]).strip().casefold() not in _IDLE
            ):
                cause = cause or f'{name} is "{shown(values[name])}", which is no utilisation'
        if cause:
            return Judged(ERROR, None, "", cause)
        highest, governing = outcome.values[len(self.outputs) :] or self._governing(values)
        failing = [name for name, word in words.items() if not passes(word)]
        if len(words) > 1 and failing and not (self.members and conventions.VERDICT in failing):
            governing = ", ".join(failing)
            highest = highest if isinstance(highest, float) and highest > 1 else None
        word = words[(failing or self._verdicts)[0]] if words else ""
        if rated:
            worst = max(rated, key=lambda name: rated[name])
            is_higher = not isinstance(highest, float) or rated[worst] > highest
            if rated[worst] > 1 and not failing:
                failing, word = [worst], FAIL
            if is_higher and bool(failing) == (rated[worst] > 1):
                highest, governing = rated[worst], worst
        return Judged(
            FAIL if failing else PASS,
            highest if isinstance(highest, float) else None,
            "" if isinstance(governing, CellError) else shown(governing),
            "",
            word,
        )

    def _governing(self, values: dict[str, Scalar]) -> tuple[Scalar, Scalar]:
        rated = [(v, self._checks[n]) for n in self._checks if isinstance(v := values[n], float)]
        own = values.get(conventions.HIGHEST), values.get(conventions.GOVERNING)
        return max(rated, key=lambda each: each[0]) if rated else own

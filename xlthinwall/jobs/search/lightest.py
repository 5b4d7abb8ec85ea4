"""Find the passing candidate with the least of one result, such as mass.

That result is first found for every candidate, without the checks. The candidates are then checked
from the least upwards, so only those that could not win are skipped.
"""

import math
from array import array
from collections import Counter
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from xlthinwall.cells.values import shown
from xlthinwall.jobs.batch.running import Job
from xlthinwall.jobs.search.axes import Axis, Choice, combined
from xlthinwall.jobs.search.judging import ERROR, FAIL, PASS, Judge, Judged
from xlthinwall.jobs.search.runs import Run

SHOWN = 6  # the best, and its runners-up
COUNTED = 200  # so that the counts of a small search cover all of it
_MOST_CAUSES = 5


class Candidate(NamedTuple):
    choice: Choice
    least: float
    judged: Judged

    @property
    def utilisation(self) -> float:
        return math.inf if self.judged.utilisation is None else self.judged.utilisation


@dataclass
class Found:
    """`passing` has the best first. `failing` has the closest first.

    `errors` has an example of each of the first causes.
    """

    count: int
    verdicts: Counter[str] = field(default_factory=Counter)
    passing: list[Candidate] = field(default_factory=list)
    failing: list[Candidate] = field(default_factory=list)
    errors: dict[str, Choice] = field(default_factory=dict)
    failing_words: set[str] = field(default_factory=set)
    lighter_errors: int = 0  # those that might have been the best

    def add_error(self, choice: Choice, cause: str) -> None:
        self.verdicts[ERROR] += 1
        self.lighter_errors += not self.passing
        if len(self.errors) < _MOST_CAUSES:
            self.errors.setdefault(cause, choice)

    def add(self, candidate: Candidate) -> None:
        verdict = candidate.judged.verdict
        if verdict == ERROR:
            return self.add_error(candidate.choice, candidate.judged.cause)
        self.verdicts[verdict] += 1
        if verdict == PASS:
            every = [*self.passing, candidate]
            self.passing = sorted(every, key=lambda each: (each.least, each.utilisation))[:SHOWN]
        elif verdict == FAIL:
            if len(self.failing_words) < _MOST_CAUSES:
                self.failing_words.add(candidate.judged.word)
            every = [*self.failing, candidate]
            self.failing = sorted(every, key=lambda each: (each.utilisation, -each.least))[:SHOWN]


def search(run: Run, judge: Judge, axes: Sequence[Axis], least: str, counted: int) -> Found:
    """The first `counted` candidates are checked even if they cannot be chosen."""
    found = Found(math.prod(len(axis.choices) for axis in axes))
    measure, sizes = Job(judge.book, [least], is_bare=True), array("d")
    tasks = (combined(axes, place).inputs for place in range(found.count))
    for place, outcome in enumerate(run.outcomes(measure, tasks, found.count, f"Finding {least}")):
        (size,) = outcome.values
        # To 12 digits, so that rounding does not choose between equal candidates.
        sizes.append(float(f"{size:.12g}") if isinstance(size, float) else math.nan)
        if not isinstance(size, float):
            cause = outcome.cause or f'{least} is "{shown(size)}", not a number'
            found.add_error(combined(axes, place), cause)
    if len(sizes) < found.count:
        return found
    order = np.argsort(sizes, kind="stable")[: found.count - found.verdicts[ERROR]]
    tasks = (combined(axes, int(place)).inputs for place in order)
    with closing(run.outcomes(judge, tasks, len(order), "Checking")) as outcomes:
        for checked, place in enumerate(map(int, order)):
            is_settled = len(found.passing) == SHOWN and sizes[place] > found.passing[-1].least
            if (is_settled and checked >= counted) or not (result := next(outcomes, None)):
                break
            found.add(Candidate(combined(axes, place), sizes[place], judge.judged(result)))
    return found

"""The greatest value of an input at which a workbook still passes."""

import math
from collections.abc import Callable, Iterator, Sequence
from decimal import ROUND_FLOOR, Context
from typing import Any, NamedTuple

from xlthinwall.cells.values import Scalar, shown
from xlthinwall.jobs.batch.running import Outcome
from xlthinwall.jobs.batch.sheet import Inputs
from xlthinwall.jobs.search.judging import ERROR, FAIL, PASS, Judge, Judged
from xlthinwall.refusal import RefusalError
from xlthinwall.workbook.inputs import find_input
from xlthinwall.workbook.model import Book

# Only values of four digits are tried. Neighbours are at most 0.1 % apart, and the answer, just as
# it is printed, is a value that passed.
_DIGITS = Context(prec=4, rounding=ROUND_FLOOR)
_REACH = 1e9  # from the starting value, either way
_AIMED_TURNS, _LONGEST_STRIDE = 5, 8
_FARTHEST_LOOK = 4  # times the answer, for a greater value that passes again
# A small workbook is also searched this far from the start, and beyond the answer.
_WIDE = 100
# Values tried beside the answer: as many as this many formulas allow, within the two bounds.
_FORMULAS_TO_SPARE, _LOOKS = 3000, range(6, 121)


def _rounded(value: float) -> float:
    return float(_DIGITS.create_decimal(f"{value:.12g}"))


def _next(value: float) -> float:
    return float(_DIGITS.next_plus(_DIGITS.create_decimal(f"{value:.12g}")))


def _spread(first: float, last: float, count: int) -> Iterator[float]:
    """In equal ratios, without `first`."""
    return (_rounded(first * (last / first) ** (n / count)) for n in range(1, count + 1))


class Limit(NamedTuple):
    """The greatest passing `value`, the verdict just `beyond` it, and any warning."""

    value: float | None
    beyond: Judged | None
    remark: str = ""


class _Search:
    def __init__(self, judge: Callable[[float], Judged], start: float) -> None:
        self._judge, self._start = judge, _rounded(start)
        self._tried: dict[float, Judged] = {}

    def _passes(self, value: float) -> bool:
        if value not in self._tried:
            self._tried[value] = self._judge(value)
        return self._tried[value].verdict == PASS

    def _aimed(self, one: float, other: float | None = None) -> float | None:
        """Where the utilisation would be 1, if it were a power of the value."""
        ratio = self._tried[one].utilisation
        second = self._tried[other].utilisation if other else None
        if not ratio or ratio < 0:
            return None
        power = math.log(second / ratio, other / one) if other and second and second > 0 else 1
        return one * math.exp(min(-math.log(ratio) / power, 30)) if power > 0.05 else None

    def _likely(self, spare: int) -> Iterator[float]:
        """Values that may pass: below the start, ever farther, then above it, then in between."""
        yield self._start
        if aim := self._aimed(self._start):
            yield _rounded(max(min(aim, self._start), self._start / _REACH))
        for sign in (-1, 1):
            factor = 1.25
            while factor < _REACH:
                yield _rounded(self._start * factor**sign)
                factor *= 1.5 if factor < 20 else 8
        yield from _spread(self._start * _WIDE, self._start / _WIDE, 3 * spare)

    def _edge(self, low: float) -> tuple[float, float | None]:
        """From a passing value, find the last that passes, and the next value, which does not."""
        before, turn = None, 0
        while True:
            failing = [v for v, each in self._tried.items() if v > low and each.verdict != PASS]
            high, turn = min(failing, default=None), turn + 1
            if high == _next(low) or (high is None and low > self._start * _REACH):
                return low, high
            # Interpolation usually converges quickly. If not, every second iteration bisects.
            aim = self._aimed(low, high or before) if turn <= _AIMED_TURNS or turn % 2 else None
            if high is None:
                value = min(aim or math.inf, _LONGEST_STRIDE * low)
            else:
                value = aim if aim and aim < high else math.sqrt(low * high)
            value = max(_rounded(value), _next(low))
            if self._passes(value):
                before, low = low, value

    def limit(self, looks: int) -> Limit:
        spare = looks - _LOOKS[0]
        low = next(filter(self._passes, self._likely(spare)), None)
        if low is None:
            first = self._tried[self._start]
            ends = f"from {min(self._tried):.1E} to {max(self._tried):.1E}"
            return Limit(None, first, f"no value that was tried passes, {ends}")
        above = looks // 3
        while True:
            low, high = self._edge(low)
            if high is None:
                endless = f"there is no greatest value: {shown(low)} still passes"
                return Limit(None, None, "; ".join([endless, *self._gaps(low)]))
            greater = (low * _FARTHEST_LOOK ** ((n / above) ** 2) for n in range(above, 0, -1))
            again = next(filter(self._passes, map(_rounded, greater)), low)
            if again <= low:
                break
            low = again
        below = looks - above
        for place in range(below):
            self._passes(_rounded(low * (place + 0.5) / below))
        remarks = self._gaps(low)
        # So far out, a pass is more often a formula past its range, as 1/(1 − P/P_cr), than a
        # strength. It is reported, and is not taken as the answer.
        far = _spread(low * _FARTHEST_LOOK, low * _WIDE, spare // 4)
        if distant := next(filter(self._passes, far), None):
            remarks.append(f"a much greater value passes again, such as {shown(distant)}")
        return Limit(low, self._tried[high], "; ".join(remarks))

    def _gaps(self, answer: float) -> list[str]:
        """Warn of smaller values that fail. Errors below all passing values are a lower limit."""
        smaller = {v: each.verdict for v, each in self._tried.items() if v <= answer}
        if fails := [v for v, verdict in smaller.items() if verdict == FAIL]:
            return [f"a smaller value fails, such as {shown(max(fails))}"]
        first = min(v for v, verdict in smaller.items() if verdict == PASS)
        errors = [v for v, verdict in smaller.items() if verdict == ERROR and v > first]
        return (
            [f"a smaller value fails with an ERROR, such as {shown(max(errors))}"] if errors else []
        )


def greatest(judge: Callable[[float], Judged], start: float, looks: int) -> Limit:
    """The greatest passing value above 0. Codes are not monotonic, so `looks` others are tried."""
    return _Search(judge, start).limit(looks)


class Solver(Judge):
    """A job whose first result is the greatest value of `name`. The rest are for that value."""

    def __init__(
        self, book: Book, extra: Sequence[str], verdicts: Sequence[str] | None, name: str
    ) -> None:
        super().__init__(book, extra, verdicts)
        self.name, self.cell = name, find_input(book, name)
        if not isinstance(book.constants.get(self.cell), float | None):
            raise RefusalError(f"--solve takes an input that is a number, and {name} is not")
        spare = _FORMULAS_TO_SPARE // max(len(book.formulas), 1)
        self._looks = min(max(spare, _LOOKS[0]), _LOOKS[-1])

    def __reduce__(self) -> tuple[Any, ...]:
        return Solver, (*self._recipe, self.name)

    @property
    def columns(self) -> dict[str, Any]:
        return {self.name: self.cell, **self.outputs, "limited by": None}

    def refusal(self, cause: str) -> Outcome:
        return Outcome([None, *self.failure(cause).values, None], cause)

    def work(self, inputs: Inputs) -> Outcome:
        outcomes: dict[float, Outcome] = {}

        def judge(value: float) -> Judged:
            outcomes[value] = self.run({**inputs, self.cell: value})
            return self.judged(outcomes[value])

        given = (each.get(self.cell) for each in (inputs, self.book.constants))
        start = next((each for each in given if isinstance(each, float) and each > 0), 1.0)
        value, beyond, remark = greatest(judge, start, self._looks)
        reason: Scalar = None
        if beyond is not None:
            reason = (
                f"ERROR: {beyond.cause}" if beyond.verdict == ERROR else beyond.governing
            ) or None
        if value is None and beyond is not None and beyond.cause:
            remark += f" ({beyond.cause})"
        # Without an answer, the other results are those of the first value tried.
        results = outcomes[value] if value is not None else next(iter(outcomes.values()))
        shown_values = results.values[: len(self.outputs)]
        return Outcome([value, *shown_values, reason], remark and f"{self.name}: {remark}")

"""Calculating every formula of a `Book`."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

from xlthinwall.cells.values import CellError, Scalar, Value
from xlthinwall.refusal import RefusalError
from xlthinwall.workbook.calculation.attempt import Attempt, Pointed
from xlthinwall.workbook.calculation.changes import Changes, Remainder, can_follow
from xlthinwall.workbook.calculation.order import Formulas
from xlthinwall.workbook.calculation.results import Results
from xlthinwall.workbook.calculation.trust import Trust
from xlthinwall.workbook.evaluator import adapter
from xlthinwall.workbook.evaluator.core import is_number_like
from xlthinwall.workbook.evaluator.forms import Rewritten
from xlthinwall.workbook.evaluator.rewriting import Rewriter
from xlthinwall.workbook.evaluator.terms import UncalculableError
from xlthinwall.workbook.model import Address, Book, Formula

_MOST_LOADED = 6  # a search changes only a few sets of inputs, in turns
_MOST_ATTEMPTS = 200  # each size or address that follows from another takes one more


class _Plan(NamedTuple):
    """The formulas whose spill has changed size, and those that formulon evaluates whole."""

    resized: frozenset[tuple[Address, Formula]] = frozenset()
    lent: frozenset[Address] = frozenset()


class Calculator:
    """A workbook whose formulas are read once, to be calculated with any number of input sets.

    With `wanted`, only those cells and what they depend on are calculated. Every run starts from
    the workbook as it was read. One that `reuses` takes over each value of the run before whose
    inputs are unchanged; its results then list only the formulas that it calculated.
    """

    def __init__(
        self,
        book: Book,
        wanted: Iterable[Address] | None = None,
        reuses: bool = False,
        like: "Calculator | None" = None,
    ) -> None:
        """A calculator `like` this one, of the same book, shares its parsed formulas with it."""
        self.book = book
        self._rewriter: Rewriter = like._rewriter if like and like.book is book else Rewriter(book)
        self._wanted = None if wanted is None else list(wanted)
        self._trust = Trust(book)
        self._rewritten = lru_cache(maxsize=4)(self._rewrite)
        formulas = self._rewritten(_Plan())
        self._changes = Changes(book, formulas) if reuses and can_follow(book, formulas) else None
        self._last: tuple[Results, list[Address]] | None = None
        self._loaded: dict[frozenset[Address], Attempt] = {}  # by the formulas that each holds

    def _rewrite(self, plan: _Plan) -> dict[Address, Rewritten | CellError]:
        book, lent = replace(self.book, formulas=self.book.formulas | dict(plan.resized)), plan.lent
        rewriter = Rewriter(book) if plan.resized else self._rewriter
        if self._wanted is None:
            return rewriter.all(lent)
        numbers = {cell: number for number, cell in enumerate(book.formulas)}
        found: dict[Address, Rewritten | CellError] = {}
        filling = Formulas(book, book.formulas)
        spilling = [c for c, each in book.formulas.items() if each.spills]  # may reach anywhere
        seen = dict.fromkeys(cell.area for cell in (*self._wanted, *spilling))
        queue = list(seen)
        for area in queue:
            for cell in filling.within(area):
                if cell in found:
                    continue
                found[cell] = rewritten = rewriter.one(cell, numbers[cell], cell in lent)
                if isinstance(rewritten, Rewritten):
                    if rewritten.form.reads_anywhere:
                        return rewriter.all(lent)
                    fresh = dict.fromkeys(each for each in rewritten.reads if each not in seen)
                    queue += fresh
                    seen |= fresh
        return {cell: found[cell] for cell in book.formulas if cell in found}

    def run(
        self, inputs: Mapping[Address, Scalar] | None = None, keep_calls: bool = False
    ) -> Results:
        """Calculate with `inputs` in place of constants. None empties a cell.

        The size of a spill, the target of a computed address and the need for formulon show only in
        calculating. So passes are repeated until one confirms what it assumed.
        """
        book, plan = replace(self.book, constants=dict(self.book.constants)), _Plan()
        book.set_constants(inputs or {})
        pointed: Pointed = {}
        drawn: dict[object, Value] = {}
        remainder = None
        if self._changes and self._last and not keep_calls:
            before, cells = self._last
            remainder = self._changes.remainder(before, book, (*cells, *(inputs or ())))
            loaded = self._loaded.pop(remainder.stale, None)
            if loaded and loaded.repeat(book, remainder) and not _reading_number_like_text(loaded):
                return self._finished(loaded, book, inputs, remainder)
        for _ in range(_MOST_ATTEMPTS):
            assumed = (
                replace(book, formulas=book.formulas | dict(plan.resized)) if plan.resized else book
            )
            attempt = Attempt(
                assumed, self._rewritten(plan), pointed, keep_calls, self._trust, drawn, remainder
            )
            resized = frozenset(
                (cell, formula._replace(extent=reach))
                for cell, reach in attempt.results.reach.items()
                if reach != (formula := book.formulas[cell]).extent
            )
            lent = plan.lent | attempt.doubtful | _reading_number_like_text(attempt)
            if (resized, lent) == plan and attempt.pointed == pointed:
                return self._finished(attempt, book, inputs, None if plan.lent else remainder)
            moved = [cell for cell in attempt.pointed if attempt.pointed[cell] != pointed.get(cell)]
            unsettled = [*dict(resized ^ plan.resized), *moved, *lent, *pointed]
            plan, pointed = _Plan(resized, lent), attempt.pointed
        raise RefusalError(f"the cells that {unsettled[0]} fills or refers to do not settle")

    def _finished(
        self,
        attempt: Attempt,
        book: Book,
        inputs: Iterable[Address] | None,
        remainder: Remainder | None,
    ) -> Results:
        results = replace(attempt.finished(), book=book)
        self._last = (results, list(inputs or ())) if self._changes else None
        if remainder and not remainder.is_volatile and attempt.is_repeatable:
            self._loaded[remainder.stale] = attempt
            if len(self._loaded) > _MOST_LOADED:
                del self._loaded[next(iter(self._loaded))]
        return results


def _reading_number_like_text(attempt: Attempt) -> set[Address]:
    """The formulas that read text which formualizer would not turn into Excel's number."""
    results = attempt.results
    cells = (attempt.given, results.values)
    texts = {value for some in cells for value in some.values() if type(value) is str}
    odd = {text for text in texts if is_number_like(text) or "ß" in text}  # a criterion's ss
    if not odd:
        return set()
    holders = {cell for some in cells for cell, value in some.items() if value in odd}
    holds_any = cache(lambda area: any(area.cells_among(holders)))
    return {cell for cell, each in results.rewritten.items() if any(map(holds_any, each.reads))}


def calculate(book: Book, keep_calls: bool = False) -> Results:
    return Calculator(book).run(keep_calls=keep_calls)


def evaluate(formula: str) -> Value:
    """The value of one formula, on a sheet of its own."""
    text = "=" + formula.strip().removeprefix("=")
    cell = Address("Formula", 1, 1)
    book = Book([cell.sheet], formulas={cell: Formula(text, cell.area, spills=True)})
    try:
        adapter.parse(text)
        if Rewriter(book).form(cell, book.formulas[cell]).reads:
            raise RefusalError("the formula refers to cells, and there are none; use calc")
    except adapter.FormulaSyntaxError as error:
        is_local = ";" in text and "{" not in text
        cause = "separate its arguments by commas, and write decimal points" if is_local else error
        raise RefusalError(f"the formula cannot be read: {cause}") from error
    except UncalculableError as refusal:
        return refusal.error
    results = calculate(book)
    return results.of(results.reach[cell])

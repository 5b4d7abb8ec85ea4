"""Calculating members: in this process, and on every core once the run proves long."""

import multiprocessing
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor, wait
from contextlib import contextmanager
from itertools import islice
from typing import Any, NamedTuple

from xlthinwall.cells.values import CellError, Scalar
from xlthinwall.jobs.batch.sheet import Inputs
from xlthinwall.jobs.monitor import Stop
from xlthinwall.refusal import RefusalError
from xlthinwall.sheets import assurance
from xlthinwall.sheets.conventions import ERROR, FAIL, GOVERNING, HIGHEST, PASS, VERDICT
from xlthinwall.sheets.members import Members
from xlthinwall.sheets.reader import Reader
from xlthinwall.sheets.verdict import Judgement
from xlthinwall.workbook.calculation.calculator import Calculator
from xlthinwall.workbook.calculation.results import Results
from xlthinwall.workbook.inputs import calculated_cell, find_result
from xlthinwall.workbook.model import Address, Book

_TRIAL_SECONDS = 1.0
_WORTH_SHARING_SECONDS = 4.0  # a worker takes a second or two to start
_CHUNK_SECONDS = 0.25
_MOST_IN_CHUNK = 200
_MOST_WORKERS = 61  # Windows waits on no more

Task = Inputs | None  # None for a member that is not to be calculated, and has no outcome


class Outcome(NamedTuple):
    """`cause` is empty if all went well."""

    values: list[Scalar]
    cause: str


class Job:
    """A workbook, read once, and the results to take from it for each member."""

    def __init__(self, book: Book, extra: Sequence[str], is_bare: bool = False) -> None:
        """Design sheets add their checks and verdicts to `extra`, unless the job `is_bare`."""
        self.book, self.extra, self._is_bare = book, extra, is_bare
        self.members = Members(Book([]) if is_bare else book)
        names = [name for name in extra if not (self.members and name.casefold() == VERDICT)]
        self.outputs = {name: find_result(book, name) for name in names} | _verdicts(self.members)
        if not self.outputs:
            raise RefusalError("this is not a design sheet, so name its results with --get NAME")
        spills = any(formula.spills for formula in book.formulas.values())
        for name, cell in self.outputs.items():
            is_filled = cell in book.constants or calculated_cell(book, cell.area)
            if not (is_filled or spills):
                raise RefusalError(f"{name} ({cell}) is an empty cell, and not a result")
        self._tables = [
            (reader, name, area)
            for reader in self.members.readers
            for name, area in reader.names.areas.items()
            if area.size > 1 and area.sheet == reader.tab
        ]
        wanted = [*self.outputs.values(), *self.members.cells]
        self.calculator = Calculator(book, wanted, reuses=True)

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle only the arguments, so that each worker process builds its own job."""
        return Job, (self.book, self.extra, self._is_bare)

    @property
    def columns(self) -> dict[str, Address | None]:
        """The results of `work`, and the cell that shows the unit of each."""
        return dict(self.outputs)

    def work(self, inputs: Inputs) -> Outcome:
        """Process one member. A solver overrides this to calculate it many times."""
        return self.run(inputs)

    def refusal(self, cause: str) -> Outcome:
        """The outcome of a member that cannot be calculated, in the columns of `work`."""
        return self.failure(cause)

    def trusted(self) -> list[str]:
        """Notes on the saved values of macros and links that the results rely on."""
        return assurance.trusted(self.calculator.run()) if self.book.keeps_saved else []

    def stamps(self) -> dict[str, str]:
        """What must be unchanged to resume a run, if the workbook has added checks or members."""
        if self.members.is_as_shipped:
            return {}
        return {"the checks that count": str(len(self.members.cells))}

    def failure(self, cause: str) -> Outcome:
        verdicts = self.members.verdicts.values()
        return Outcome([ERROR if c in verdicts else None for c in self.outputs.values()], cause)

    def run(self, inputs: Inputs) -> Outcome:
        try:
            results = self.calculator.run(inputs)
        except Exception as error:  # whatever one member does, the rest are still calculated
            return self.failure(str(error) if isinstance(error, RefusalError) else repr(error))
        for reader, name, area in self._tables:
            is_given = inputs.get(area.first) is not None and all(c in inputs for c in area.cells())
            if is_given and not reader.is_used(results, area):
                cause = f"{name} is given, but the sheet's choices leave it unused"
                return self.failure(self.members.about(reader.tab, cause))
        judged = self.members.judged(results)
        found = self._as_judged(judged)
        values = {name: found.get(cell, results.at(cell)) for name, cell in self.outputs.items()}
        further: list[Scalar] = []
        if self.members:
            overall = self.members.overall(judged)
            values[VERDICT], further = overall.verdict, self._further(overall)
        cause = self._cause(results, judged) or _first_error(values)
        return Outcome([*values.values(), *further], cause)

    def _further(self, overall: Judgement) -> list[Scalar]:
        """Values to append to an outcome, after its outputs."""
        return []

    def _as_judged(self, judged: dict[str, Judgement]) -> dict[Address, Scalar]:
        """Our own verdicts, in place of page one's cells, whose formulas may miss a check."""
        found = {self.members.verdicts[tab]: each.verdict for tab, each in judged.items()}
        for reader in self.members.readers:
            each, areas = judged[reader.tab], reader.names.areas
            if each.utilisation is not None or each.fault:
                own = {HIGHEST: each.utilisation, GOVERNING: each.governing}
                found |= {areas[name].first: own[name] for name in own if name in areas}
            if reader.copy_fault:
                found |= dict.fromkeys(filter(None, (c.utilisation for c in reader.checks)))
        return found

    def _cause(self, results: Results, judged: dict[str, Judgement]) -> str:
        readers = {reader.tab: reader for reader in self.members.readers}
        return "; ".join(
            self.members.about(
                tab, _why(results, readers[tab], each) if tab in readers else each.fault
            )
            for tab, each in judged.items()
            if each.verdict not in (PASS, FAIL)
        )


def _verdicts(members: Members) -> dict[str, Address]:
    """Each named check, each tab's verdict if there are several, and the verdict on them all."""
    found: dict[str, Address] = {}
    for reader in members.readers:
        prefix = f"{reader.tab}!" * (members.are_several and reader.names.has_own_names)
        found |= {prefix + c.name: c.utilisation for c in reader.checks if c.name and c.utilisation}
    if members.are_several:
        found |= {f"{tab}!{VERDICT}": cell for tab, cell in members.verdicts.items()}
    return found | ({VERDICT: members.readers[0].verdict} if members else {})


def _first_error(values: dict[str, Scalar]) -> str:
    errors = ((name, each) for name, each in values.items() if isinstance(each, CellError))
    return next((f"{name}: {error.code} {error.cause}" for name, error in errors), "")


def _why(results: Results, reader: Reader, judged: Judgement) -> str:
    """The cause of an ERROR: an invalid input, or else the first step that holds an error."""
    areas = reader.names.areas
    steps = {n: results.at(a.first) for n, a in areas.items() if a.size == 1 and n != HIGHEST}
    return (
        reader.copy_fault
        or "; ".join(reader.design(results).faults)
        or _first_error(steps)
        or judged.fault
        or "the sheet gives no verdict"
    )


def _cores() -> int:
    allowed = getattr(os, "sched_getaffinity", None)
    return min(len(allowed(0)) if allowed else os.cpu_count() or 1, _MOST_WORKERS)


def outcomes(
    job: Job, tasks: Iterator[Task], count: int, stop: Stop
) -> Generator[Outcome | None, None, None]:
    """One for each of the `count` tasks, in their order, until the run is stopped."""
    start = time.perf_counter()
    for done, task in enumerate(tasks, 1):
        if stop:
            return
        yield None if task is None else job.work(task)
        elapsed, left = time.perf_counter() - start, count - done
        is_long = elapsed >= _TRIAL_SECONDS and left * elapsed / done >= _WORTH_SHARING_SECONDS
        if is_long and not stop and (workers := min(_cores(), left)) > 1:
            chunk = max(1, min(int(_CHUNK_SECONDS * done / elapsed), _MOST_IN_CHUNK))
            yield from shared(job, tasks, workers, chunk, stop)
            return


def shared(
    job: Job, tasks: Iterator[Task], workers: int, chunk: int, stop: Stop
) -> Iterator[Outcome | None]:
    """Calculate in worker processes. Only a few chunks are read ahead, to limit memory use."""
    # Spawned everywhere: Windows has nothing else, and a fork would copy the evaluator's locks.
    context = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(workers, context, _start_worker, (job,))
    pending: deque[Future[list[Outcome | None]]] = deque()
    try:
        while not stop:
            while len(pending) < 3 * workers and (some := list(islice(tasks, chunk))):
                with _ctrl_c_deferred():
                    pending.append(pool.submit(_run_in_worker, some))
            if not pending:
                return
            if wait([pending[0]], _CHUNK_SECONDS or None).done:
                yield from pending.popleft().result()
        # The chunks that are under way must end in any case, so their rows are kept.
        pool.shutdown(cancel_futures=True)
        while pending and not pending[0].cancelled():
            yield from pending.popleft().result()
    except (BrokenExecutor, BrokenPipeError) as error:
        if not stop:  # else the same signal ended the workers
            cause = "a worker process was stopped, perhaps for lack of memory"
            raise RefusalError(cause) from error
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _ctrl_c_deferred() -> Iterator[None]:
    """Block Ctrl-C where the system allows, so that a worker is not interrupted as it loads."""
    mask = getattr(signal, "pthread_sigmask", None)
    how = getattr(signal, "SIG_BLOCK", 0), getattr(signal, "SIG_SETMASK", 0)
    before = mask(how[0], {signal.SIGINT}) if mask else None
    try:
        yield
    finally:
        if mask:
            mask(how[1], before)


_worker_job: Job


def _start_worker(job: Job) -> None:
    global _worker_job
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the main process to handle
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _worker_job = job


def _end_with_parent() -> None:
    """A main process that is terminated cannot stop its workers."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _run_in_worker(tasks: list[Task]) -> list[Outcome | None]:
    return [None if task is None else _worker_job.work(task) for task in tasks]

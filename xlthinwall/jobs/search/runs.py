"""A long run: on every core, with its progress shown, and kept when it is stopped."""

import hashlib
import os
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing, contextmanager
from itertools import islice
from pathlib import Path

from xlthinwall.jobs.batch import running
from xlthinwall.jobs.batch.journal import Journal, Record
from xlthinwall.jobs.batch.running import Job, Outcome
from xlthinwall.jobs.batch.sheet import Inputs
from xlthinwall.jobs.monitor import Monitor, Stop, Stopped
from xlthinwall.refusal import RefusalError
from xlthinwall.version import __version__


class Run:
    """A run makes the same calculations in the same order, so it can resume from its journal."""

    def __init__(self, journal: Journal, stop: Stop, monitor: Monitor) -> None:
        self._journal, self.stop, self._monitor = journal, stop, monitor
        self._kept = islice(journal, journal.count)

    def outcomes(
        self, job: Job, tasks: Iterator[Inputs], count: int, title: str
    ) -> Generator[Outcome, None, None]:
        """Each task's outcome, from the journal if it is there. Ends early if the run stops."""
        for record in islice(self._kept, count):
            next(tasks)
            count -= 1
            yield Outcome(record.values, record.complaint)
        if not count:
            return
        with closing(running.outcomes(job, tasks, count, self.stop)) as calculated:
            for outcome in filter(None, self._monitor.track(calculated, title, count)):
                self._journal.add(Record(outcome.values, [], outcome.cause))
                yield outcome

    def interrupted(self) -> Stopped:
        """Keep what is done, so that the run can go on later."""
        self._journal.keep()
        return Stopped(
            self.stop.number,
            f"Stopped. The {self._journal.count:,} calculations so far are kept in "
            f"{self._journal.path}. To go on, give the same command with --resume.",
        )


def _digest(parts: Iterable[object]) -> str:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(part if isinstance(part, bytes) else repr(part).encode())
    return digest.hexdigest()


@contextmanager
def started(
    beside: Path, command: str, job: Job, options: Iterable[object], resume: bool, monitor: Monitor
) -> Iterator[Run]:
    """Start or resume a run. `options` holds whatever else its calculations depend on."""
    folder = beside.parent if os.access(beside.parent, os.W_OK) else Path()
    stamps = {
        "the workbook": _digest([job.book.package]),
        "the options": _digest([job.book.keeps_saved, *options]),
        "xlthinwall's version": __version__,
        **job.stamps(),
    }
    journal = Journal(folder / f"{beside.name}.{command}.resume", stamps, resume, live=False)
    with monitor.watched() as stop, closing(journal):
        try:
            yield Run(journal, stop, monitor)
        except (RefusalError, OSError, MemoryError) as error:
            journal.keep_after(error, "the calculations are kept")
            raise
        if not stop:
            journal.discard()

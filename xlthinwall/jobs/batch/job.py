"""From a workbook and a schedule to a table of results."""

import hashlib
import os
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from itertools import islice, tee
from pathlib import Path
from typing import NamedTuple, TextIO

from xlthinwall.cells.values import shown
from xlthinwall.files import is_among, require_writable
from xlthinwall.jobs.batch import reading, rules, running, writing
from xlthinwall.jobs.batch.body import Notices
from xlthinwall.jobs.batch.journal import Journal, Record
from xlthinwall.jobs.monitor import Monitor, Stop, Stopped
from xlthinwall.jobs.search.judging import as_stamp
from xlthinwall.jobs.search.solving import Solver
from xlthinwall.refusal import RefusalError
from xlthinwall.sheets import outdated
from xlthinwall.sheets.conventions import ERROR, FAIL, PASS, UTILISATION_OF, VERDICT
from xlthinwall.version import __version__
from xlthinwall.workbook.model import Address, Book
from xlthinwall.workbook.xlsx import reader

_CAUSE = "cause"


@dataclass(frozen=True)
class Options:
    extra: Sequence[str]  # results to add to the checks
    form: reading.Options  # of the schedule
    resume: bool = False
    keep_saved: bool = False
    solve: str | None = None
    verdicts: Sequence[str] = ()


class Finished(NamedTuple):
    """The summary of a run: its counts, the saved values and rules used, and any error's cause."""

    tally: str
    trusted: list[str]
    causes: list[str]
    rules: list[str]


class Batch:
    """A workbook and a schedule, read and ready to run. Its `output` is a file or a CSV stream."""

    def __init__(self, book: Path, schedule: Path, output: Path | TextIO, options: Options) -> None:
        self._output, self._options, self._sources = output, options, (book, schedule)
        self._file = output if isinstance(output, Path) else None
        if self._file:
            _require_usable(self._file, book, schedule)
        self._job = job = _job(reader.read(book, options.keep_saved), options)
        self._table = table = reading.read(schedule, job.book, options.form)
        self._solved = solved = job.columns[options.solve] if options.solve else None
        given = (c.name + " (given)" * bool(solved and c.cell == solved) for c in table.columns)
        # Where headings give units, an answer without one would be read in theirs.
        self._states_unit = solved is not None and any(column.unit for column in table.columns)
        self._header = [*given, *job.columns, _CAUSE]
        self._header += [f"{options.solve} unit"] * self._states_unit
        for name, times in Counter(map(str.casefold, self._header)).items():
            if times > 1:
                raise RefusalError(f"the output would have two columns called {name}")

    def _stamps(self) -> dict[str, str]:
        o = self._options
        chosen = list(o.extra), o.form, o.keep_saved, o.solve, as_stamp(o.verdicts)
        return {
            "the workbook": hashlib.sha256(self._job.book.package).hexdigest(),
            "the schedule": self._table.digest,
            "the options": hashlib.sha256(repr(chosen).encode()).hexdigest(),
            "xlthinwall's version": __version__,
            **self._job.stamps(),
        }

    def run(self, monitor: Monitor) -> Finished | Stopped:
        job, table, solved, resume = self._job, self._table, self._solved, self._options.resume
        path = _journal_path(self._sources[1], self._file)
        was_stopped = path.exists()
        with (
            monitor.watched() as stop,
            closing(Journal(path, self._stamps(), resume, live=bool(self._file))) as journal,
        ):
            records = _WithUnit(journal, table, solved) if solved and self._states_unit else journal
            for notice in (*table.notices, *_without_columns(job)):
                monitor.notify(notice)
            if resume:
                monitor.notify(f"Going on after {journal.count} of {table.count} rows.")
            elif was_stopped:
                monitor.notify(f"Starting afresh, as --resume was not given to go on from {path}.")
            try:
                self._calculate(journal, stop, monitor)
                if journal.count == table.count:
                    self._write(records, self._output)
            except (RefusalError, OSError, MemoryError) as error:
                if not (journal.keep_after(error, f"{_rows(journal.count)} kept") or resume):
                    journal.discard()
                raise
            cases = (member.inputs for member in table.members if not member.faults)
            for warning in outdated.warnings(job.members, cases, [solved] if solved else []):
                monitor.notify(warning)
            if journal.count < table.count:
                return Stopped(stop.number, self._keep(journal, records))
            finished = _finished(job, self._header, journal)
            finished.rules.extend([] if solved else rules.cautions(job, table.members, table.count))
            journal.discard()
            if self._file and was_stopped:
                with suppress(RefusalError, OSError):
                    self._partial(self._file).unlink()
        return finished

    def _calculate(self, journal: Journal, stop: Stop, monitor: Monitor) -> None:
        """Add the members that the journal lacks, until they end or the run is stopped."""
        job, table, left = self._job, self._table, self._table.count - journal.count
        members, ahead = tee(islice(table.members, journal.count, None))
        tasks = (None if member.faults else member.inputs for member in ahead)
        if units := self._file and self._file.suffix.lower() == ".xlsx":
            table.sheet.watch(filter(None, job.columns.values()))
        with closing(running.outcomes(job, tasks, left, stop)) as calculated:
            outcomes = monitor.track(calculated, "Calculating", left)
            for found, member in zip(outcomes, members, strict=False):
                values, cause = found or job.refusal("; ".join(member.faults))
                complaint = f"row {member.row}: {cause}" if cause and found else cause
                shown_in = table.units_of(member, job.columns.values()) if units else []
                journal.add(Record([*member.values, *values, cause or None], shown_in, complaint))

    def _write(self, records: Iterable[Record], output: Path | TextIO) -> None:
        if isinstance(output, Path):
            writing.save(output, self._header, records)
        else:
            writing.write_csv(output, self._header, records)
            output.flush()

    def _partial(self, file: Path) -> Path:
        """The file for the rows of a stopped run."""
        partial = file.with_name(f"{file.stem}.partial{file.suffix}")
        _require_usable(partial, *self._sources)
        return partial

    def _keep(self, journal: Journal, records: Iterable[Record]) -> str:
        """Write the rows of a stopped run, and say where they are."""
        journal.keep()
        try:
            partial = self._file and self._partial(self._file)
            self._write(records, partial or self._output)
            where = f"They are in {partial}" if partial else "Only those were printed"
        except (RefusalError, OSError):
            where = f"They are kept in {journal.path}"
        return (
            f"Stopped after {journal.count} of {self._table.count} rows. {where}. "
            "To go on, give the same command with --resume."
        )


class _WithUnit:
    """The records, each ending with the unit of the value that was solved for."""

    def __init__(self, journal: Journal, table: reading.Schedule, cell: Address) -> None:
        self._journal, self._table, self._cell = journal, table, cell

    def __iter__(self) -> Iterator[Record]:
        self._table.sheet.watch([self._cell])
        for record, member in zip(self._journal, self._table.members, strict=False):
            unit = self._table.units_of(member, [self._cell])[-1]
            yield record._replace(values=[*record.values, unit or None])


def _without_columns(job: running.Job) -> list[str]:
    return [
        f"The check in {check.cells[1]} counts in the verdict. To give it a column, name its "
        f"utilisation's cell {UTILISATION_OF}something."
        for reader in job.members.readers
        for check in reader.checks
        if not check.name
    ]


def _job(book: Book, options: Options) -> running.Job:
    if options.solve is not None:
        return Solver(book, options.extra, options.verdicts, options.solve)
    if options.verdicts:
        raise RefusalError(
            "--verdict and --utilisation go with --solve; to add a result, use --get"
        )
    return running.Job(book, options.extra)


def _journal_path(schedule: Path, output: Path | None) -> Path:
    beside = output or schedule.resolve()
    if output is None and not (beside.is_file() and os.access(beside.parent, os.W_OK)):
        beside = Path(schedule.name)
    return beside.with_name(f"{beside.name}.resume")


def _require_usable(output: Path, *sources: Path) -> None:
    """Asked before the run, which may be long."""
    if output.suffix.lower() not in (".csv", ".xlsx"):
        raise RefusalError(f"cannot write {output}: its name must end in .csv or .xlsx")
    require_writable(output)
    if is_among(output, sources):
        raise RefusalError(f"cannot write {output}: it is the workbook or the schedule")


def _rows(count: int) -> str:
    return "1 row" if count == 1 else f"{count} rows"


def _finished(job: running.Job, header: list[str], journal: Journal) -> Finished:
    causes, verdicts = Notices(f"more rows; see the {_CAUSE} column"), Counter[str]()
    for record in journal:
        if record.complaint:
            causes.add(record.complaint)
        if VERDICT in header:
            verdicts[shown(record.values[header.index(VERDICT)])] += 1
    counts = (f"{verdicts[word]} {word}" for word in (PASS, FAIL, ERROR) if verdicts[word])
    return Finished(", ".join([_rows(journal.count), *counts]), job.trusted(), [*causes], [])

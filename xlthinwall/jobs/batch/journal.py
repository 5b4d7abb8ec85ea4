"""A run's finished rows, kept on disk so that memory use stays low and the run can be resumed."""

import json
import shutil
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import IO, NamedTuple

from xlthinwall.cells.values import CellError, Scalar
from xlthinwall.refusal import RefusalError


class Record(NamedTuple):
    """A row of the output, the unit of each value, and any message about the row."""

    values: list[Scalar]
    units: list[str]
    complaint: str


def _decoded(place: int, line: bytes) -> Record:
    number, values, units, complaint = json.loads(line)
    if number != place or not line.endswith(b"\n"):
        raise ValueError("the line is out of place, or cut short")
    return Record([CellError(*v) if isinstance(v, list) else v for v in values], units, complaint)


class Journal:
    """A file with a line of `stamps`, which identify the run's inputs, and a line for each row."""

    def __init__(self, path: Path, stamps: Mapping[str, str], resume: bool, live: bool) -> None:
        """A `live` journal is written to `path` from the start, and so survives a power cut."""
        self.path, self.count = path, 0
        self._stamps = stamps
        self._is_at_path = resume or (live and not path.exists())
        self._file: IO[bytes]
        if resume:
            self._reopen()
            return
        self._file = path.open("x+b") if self._is_at_path else tempfile.TemporaryFile()  # noqa: SIM115
        self._file.write(json.dumps(stamps).encode() + b"\n")
        self._file.flush()

    def _reopen(self) -> None:
        afresh = "leave out --resume to start afresh"
        if not self.path.is_file():
            raise RefusalError(f"there is no {self.path} to go on from; {afresh}")
        then = _stamps_in(self.path)
        if then is None:
            raise RefusalError(f"{self.path} is damaged; {afresh}")
        if changed := [what for what, stamp in self._stamps.items() if then.get(what) != stamp]:
            what = " and ".join(changed)
            raise RefusalError(f"cannot go on, as {what} changed since the run stopped; {afresh}")
        self._file = self.path.open("r+b")
        end = len(self._file.readline())
        with suppress(ValueError, TypeError):  # from a damaged line on, rows are calculated again
            for line in self._file:
                _decoded(self.count, line)
                self.count, end = self.count + 1, end + len(line)
        self._file.seek(end)
        self._file.truncate()

    def add(self, record: Record) -> None:
        values = [[v.code, v.cause] if isinstance(v, CellError) else v for v in record.values]
        self._file.write(json.dumps([self.count, values, *record[1:]]).encode() + b"\n")
        self._file.flush()
        self.count += 1

    def __iter__(self) -> Iterator[Record]:
        self._file.seek(0)
        for place, line in enumerate(islice(self._file, 1, self.count + 1)):
            try:
                yield _decoded(place, line)
            except (ValueError, TypeError) as error:
                raise RefusalError(f"{self.path} was changed by another run") from error

    def keep(self) -> None:
        """Save the rows to `path`, unless that already holds more rows of the same run."""
        if self._is_at_path:
            return
        if _stamps_in(self.path) == self._stamps:
            with self.path.open("rb") as earlier:
                if sum(1 for _ in earlier) > self.count:
                    return
        self._file.seek(0)
        with self.path.open("wb") as file:
            shutil.copyfileobj(self._file, file)

    def keep_after(self, error: BaseException, note: str) -> bool:
        """Keep the rows of a run that failed, and note it on the error. False if none is wanted."""
        if is_wanted := self.count > 0 and not isinstance(error, BrokenPipeError):
            with suppress(OSError):
                self.keep()
                error.add_note(f"{note}; go on with --resume")
        return is_wanted

    def close(self) -> None:
        with suppress(OSError):  # a full disk has been reported already
            self._file.close()

    def discard(self) -> None:
        """Delete the file at `path`, unless it belongs to another run."""
        self.close()
        if _stamps_in(self.path) == self._stamps:
            with suppress(OSError):
                self.path.unlink()


def _stamps_in(path: Path) -> dict[str, str] | None:
    try:
        with path.open("rb") as file:
            stamps = json.loads(file.readline(10_000))
    except (OSError, ValueError):
        return None
    return stamps if isinstance(stamps, dict) else None

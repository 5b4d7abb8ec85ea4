"""`xlthinwall batch`."""

import io
import signal
import sys
from pathlib import Path

from xlthinwall.commands import terminal
from xlthinwall.commands.monitor import InTerminal, status_of
from xlthinwall.jobs.batch.job import Batch, Options
from xlthinwall.jobs.monitor import Stopped
from xlthinwall.sheets.rules.model import WARNING


def batch(book: Path, schedule: Path, output: Path | None, options: Options) -> int:
    """The exit status: 1 if any member has a cause in place of a result."""
    if output is None and isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")  # a pipe's code page would spoil labels
    try:
        ready = Batch(book, schedule, output or sys.stdout, options)
    except KeyboardInterrupt:
        notice = "Stopped before the first row; nothing was written."
        return status_of(Stopped(signal.SIGINT, notice))
    done = ready.run(InTerminal())
    if isinstance(done, Stopped):
        return status_of(done)
    if output is not None:
        terminal.say(f"Wrote {output}: {done.tally}")
        for line in done.rules:
            terminal.say(line, "yellow")
    else:  # the results are on the standard output, and a table of them has no room for notes
        terminal.complain(*(line for line in done.rules if line.startswith(WARNING)))
    terminal.complain(*done.trusted, *done.causes)
    return int(bool(done.causes))

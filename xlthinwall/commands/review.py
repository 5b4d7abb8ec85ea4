"""`xlthinwall review`."""

from pathlib import Path

from xlthinwall.commands import terminal
from xlthinwall.jobs.review import job


def review(file: Path) -> None:
    done = job.review(file)
    for line in done.account:
        terminal.say(line)
    for line in done.warnings:
        terminal.say(line, "yellow")

"""`xlthinwall report`."""

from pathlib import Path

from xlthinwall.commands.calc.as_text import print_summary
from xlthinwall.commands.terminal import say
from xlthinwall.jobs.report.job import report


def write(
    book: Path,
    output: Path | None,
    settings: list[str],
    keep_saved: bool,
    show: list[str],
    is_full: bool,
    reviews: Path | None,
) -> bool:
    """False if there are errors."""
    file, source, results, warnings = report(
        book, output, settings, keep_saved, show, is_full, reviews
    )
    say(f"Wrote {file}")
    if not (show or source.names):
        say("The workbook has no named cells. Give those to show, as --show Sheet1!A1:D30.")
    if count := len(results.errors):
        held = "1 cell holds an error" if count == 1 else f"{count} cells hold errors"
        where = "the report" if is_full or not source.members else "report --full"
        say(f"{held}; {where} gives the causes", "bold red")
    return print_summary(source.members, results, warnings) and not count

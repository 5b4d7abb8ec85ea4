"""`xlthinwall upgrade`."""

from pathlib import Path

from xlthinwall.commands import terminal
from xlthinwall.commands.calc.as_text import print_outcome
from xlthinwall.files import save
from xlthinwall.jobs.calculating import is_sound
from xlthinwall.refusal import RefusalError
from xlthinwall.sheets.upgrading.workbook import upgraded
from xlthinwall.workbook.calculation import writer
from xlthinwall.workbook.xlsx import reader


def upgrade(book: Path, output: Path) -> bool:
    """False if the new workbook has errors, or lacks something that the old one had."""
    workbook = reader.read(book, keep_saved=True)
    if output.exists():
        raise RefusalError(f"{output} exists already, and is left as it is; give another name")
    writer.require_target(workbook, output)
    done = upgraded(workbook)
    save(output, writer.with_values(done.results, {}))
    for heading, lines in (done.account or {"No utilisation moved": []}).items():
        terminal.say(heading, "bold")
        for line in lines:
            terminal.say(f"  {line}")
    print_outcome(done.results, f"Wrote {output}")
    return is_sound(done.results) and not done.needs_attention

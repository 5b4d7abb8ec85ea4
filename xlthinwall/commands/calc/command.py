"""`xlthinwall calc`."""

import json
from pathlib import Path

from xlthinwall.commands.calc.as_json import as_json
from xlthinwall.commands.calc.as_text import print_outcome, print_working
from xlthinwall.files import save
from xlthinwall.jobs.calculating import calculated, is_sound
from xlthinwall.jobs.settings import applied
from xlthinwall.workbook.calculation import writer
from xlthinwall.workbook.xlsx import reader


def calc(
    book: Path, output: Path | None, settings: list[str], is_json: bool, keep_saved: bool
) -> bool:
    """Calculate the workbook and print its results. False unless they are sound."""
    workbook = reader.read(book, keep_saved)
    if output is not None:
        writer.require_target(workbook, output)
    changed = applied(workbook, settings, is_saved=output is not None)
    results = calculated(workbook, {}, is_whole=is_json or output is not None)
    if output is not None:
        save(output, writer.with_values(results, changed))
    if is_json:
        print(json.dumps(as_json(results), indent=2))
    else:
        print_working(results)
        print_outcome(results, f"Wrote {output}" if output is not None else "")
    return is_sound(results)

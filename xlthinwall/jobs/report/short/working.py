"""Which steps of a sheet the short report works through, under the sheet's own headings."""

from xlthinwall.jobs.report.design import Sheet
from xlthinwall.jobs.report.formatting import written
from xlthinwall.jobs.report.short import lines
from xlthinwall.jobs.report.short.lines import Line
from xlthinwall.jobs.report.short.quantities import Quantity
from xlthinwall.jobs.report.short.steps import Steps
from xlthinwall.jobs.report.usage import value_cell
from xlthinwall.sheets import conventions as c
from xlthinwall.sheets import model
from xlthinwall.sheets.reader import Reader
from xlthinwall.workbook.calculation.results import Results

Entries = list[tuple[str, list[Line | str]]]  # lines and a person's notes, under their headings


def holds_inputs(results: Results, band: model.Band) -> bool:
    rows = (row for row in band.rows if row.kind in ("line", "entry"))
    return any(results.at(row.cells[c.STATUS - 1]) for row in rows)


def of(results: Results, reader: Reader, sheet: Sheet, bands: list[model.Band]) -> Entries:
    steps = Steps(results, reader, sheet, bands)
    titled: list[tuple[str, list[Quantity | str]]] = []
    inputs = set()
    for band in bands:
        heading = written(results, band.heading) if band.heading else ""
        if heading == c.SCOPE:
            continue
        is_inputs = holds_inputs(results, band)
        titled.append(("" if heading == c.CALCULATION or is_inputs else heading, []))
        for row in band.rows:
            cell, words = value_cell(row), written(results, row.cells[c.DESCRIPTION - 1])
            if row.number in sheet.unused or row.is_quiet or cell in sheet.factors:
                continue
            if row.kind == "group" and not is_inputs:
                titled.append((words, []))
            elif row.kind == "note" and not is_inputs:
                titled[-1][1].append(words)
            elif row.kind in ("line", "check") and isinstance(results.at(cell), float):
                step = steps.at(cell)
                if step.kind == "input":
                    inputs.add(step.symbol)
                elif (step.value or step.conditions or row.kind == "check") and (
                    not is_inputs or cell in results.book.formulas
                ):
                    titled[-1][1].append(step)

    placed: dict[Quantity, None] = {}

    def worked(entry: Quantity | str) -> list[Quantity | str]:
        if isinstance(entry, str):
            return [entry]
        found = list(lines.ordered(steps.known, entry, placed))
        for earlier in found[:-1]:
            earlier.description = earlier.apart or earlier.description
        return [*found]

    titled = [(title, [each for entry in some for each in worked(entry)]) for title, some in titled]
    order = [each for _, some in titled for each in some if isinstance(each, Quantity)]
    lines.name_apart(steps.known, order, inputs)
    made = lines.written(steps.known, order)
    return [
        (title, [each if isinstance(each, str) else made[each] for each in some])
        for title, some in titled
        if some
    ]

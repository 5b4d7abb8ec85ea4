"""All that a report says, gathered from a calculated workbook."""

from pathlib import Path
from typing import NamedTuple

from xlthinwall import units
from xlthinwall.cells.values import Scalar, Value, shown
from xlthinwall.jobs.report import (
    charts,
    design,
    formulas,
    shown_cells,
    statements,
    tables,
    text,
    uses,
    working,
)
from xlthinwall.jobs.report.figures import Figure, Figures, small_curves
from xlthinwall.jobs.report.formatting import formula_of
from xlthinwall.jobs.report.short import summary
from xlthinwall.jobs.report.statements import Statement
from xlthinwall.sheets import assurance
from xlthinwall.sheets.members import Members
from xlthinwall.sheets.reader import Reader
from xlthinwall.workbook import listing
from xlthinwall.workbook.calculation.results import Results
from xlthinwall.workbook.model import Address, Area
from xlthinwall.workbook.xlsx.charts import Chart

MOST_NAMES, MOST_CAUSES = 400, 400


class Change(NamedTuple):
    """One `--set`."""

    name: str
    cell: Address
    saved: Scalar
    value: Scalar


class Source(NamedTuple):
    """All that a report takes from the workbook's file. It is read before the calculation."""

    file_name: str
    digest: str
    changes: list[Change]
    members: Members
    names: dict[str, Area]
    charts: list[Chart]
    asked: list[tuple[str, Area]]
    reviews: Path | None = None  # the office's, if it is not to be looked for


class Named(NamedTuple):
    name: str
    where: str
    formula: str
    value: Value
    digits: int
    statement: Statement | None


class Part(NamedTuple):
    """What is said of one member, or of a workbook that has no design sheet."""

    sheet: design.Sheet | None
    printed: list[tables.Printed]
    cautions: list[str]
    names: list[Named]
    error_count: int
    causes: list[tuple[tuple[str, str], list[Address]]]
    charts: charts.Charts
    figures: list[Figure]
    under: dict[int, list[working.Working]]  # each row of a design sheet, by its number
    workings: working.Workings  # the rest
    left_out: list[str]
    rules: list[assurance.UsedRule]
    short: summary.Summary | None  # in the place of the rows, the calls and their plots


class Contents(NamedTuple):
    """`members` has each one's tab, utilisation, verdict and cause, if there are several."""

    source: Source
    overall: str
    members: list[tuple[str, str, str, str]]
    parts: list[Part]
    asked: list[Named]


def gather(source: Source, results: Results, is_full: bool = True) -> Contents:
    members = source.members
    judged = members.judged(results)
    cautions = [*assurance.cautions_by_tab(members, [results], with_rules=False)]
    rows = [
        (tab, text.utilisation(e.utilisation), shown(e.verdict), e.fault or e.governing)
        for tab, e in judged.items()
    ]
    parts = [_part(source, results, reader, cautions, is_full) for reader in members.readers]
    asked = [each for name, area in source.asked for each in shown_cells.of(results, name, area)]
    return Contents(
        source=source,
        overall=shown(members.overall(judged).verdict) if members else "",
        members=rows if members.are_several else [],
        parts=parts or [_part(source, results, None, cautions, is_full=True)],
        asked=_named(source, results, asked),
    )


def _part(
    source: Source,
    results: Results,
    reader: Reader | None,
    cautions: list[tuple[str | None, str]],
    is_full: bool,
) -> Part:
    def is_own(areas: list[Area]) -> bool:
        if reader is None or reader.is_alone:
            return True
        served = reader.tracer.served(areas)
        return reader.tab in served if served else not reader.names.has_own_names

    sheet = design.as_text(results, reader) if reader else None
    others = {each.tab for each in source.members.readers if each is not reader}
    home = sheet.tab if sheet else None
    used = {
        cell: calls
        for cell, calls in results.calls.items()
        if not (sheet and (cell.row in sheet.unused or _is_idle(results, cell)))
    }
    calls = uses.find(results, used, home)
    own = charts.find(source.charts, results, sheet, is_own)
    charted = {cell: results.calls[cell] for cell in own.cells if cell in results.calls}
    system, plotted = sheet.system if sheet else units.UNKNOWN, uses.find(results, charted, None)
    explained = calls if is_full else []
    figures = Figures(explained, system)
    figures.give_way(plotted, has_sketch=bool(own.sketches))
    has_curve = is_full or any(use.function.name == "SECTION_SIGNATURE" for use in plotted)
    workings = working.explain(results, explained, sheet, figures.label)
    under: dict[int, list[working.Working]] = {
        row.number: []
        for band in (sheet.bands if sheet else ())
        for row in band.rows
        if row.statement and not band.has_status
    }
    apart: list[working.Working] = []
    for each in workings.full:
        under.get(each.use.cells[0].row, apart).append(each)
    names = [] if sheet else _named(source, results, [*source.names.items()])
    causes = {
        cause: some
        for cause, cells in results.errors_by_cause.items()
        if (some := [cell for cell in cells if cell.sheet not in others])
    }

    left_out = [f"The plots of {each}." for each in figures.left_out]
    left_out += [f"The chart {title}." for title in own.left_out]
    if unexplained := workings.left_out:
        cells = list(dict.fromkeys(use.cells[0] for use in unexplained))
        count = text.counted(len(unexplained), "call")
        left_out.append(f"The working of {count}, in {listing.listed(cells, home)}.")
    if len(names) > MOST_NAMES:
        left_out.append(f"The last {text.counted(len(names) - MOST_NAMES, 'name')}.")
    if len(causes) > MOST_CAUSES:
        left_out.append(f"The last {text.counted(len(causes) - MOST_CAUSES, 'cause')} of errors.")

    printed, rules, short = [], [], None
    if reader and sheet:
        printed = tables.listings(results, reader.names)
        printed += tables.find(results, source.names.values(), {reader.tab, *others}, is_own)
        rules = [] if reader.copy_fault else assurance.rules_used(results, reader, source.reviews)
        short = None if is_full else summary.of(results, reader, sheet, printed)
    warnings = [line for tab, line in cautions if tab in (None, home)]
    return Part(
        sheet=sheet,
        printed=printed,
        cautions=[*dict.fromkeys(warnings), *assurance.rules_warnings(rules)],
        names=names[:MOST_NAMES],
        error_count=sum(map(len, causes.values())),
        causes=list(causes.items())[:MOST_CAUSES],
        figures=figures.kept if has_curve else small_curves(calls, system),
        charts=own,
        under=under,
        workings=working.Workings(apart, workings.short, workings.left_out),
        left_out=left_out,
        rules=rules,
        short=short,
    )


def _is_idle(results: Results, cell: Address) -> bool:
    """Whether it is a table's call for all its rows, none of which is in use."""
    return cell in results.reach and set(uses.flat(uses.held(results, cell))) == {""}


def _named(source: Source, results: Results, areas: list[tuple[str, Area]]) -> list[Named]:
    symbols = {a.first: name for name, a in source.names.items() if a.size == 1}

    def statement(place: int, area: Area) -> Statement | None:
        is_shown = area.size == 1 and place < MOST_NAMES
        reading = formulas.read(results, area.first, symbols) if is_shown else None
        return statements.of(reading.equation) if reading else None

    return [
        Named(
            name,
            listing.place(area),
            formula_of(results, area.first)
            if area.size == 1 or results.reach.get(area.first) == area
            else "",
            results.of(area),
            text.CALCULATED if any(map(results.values.__contains__, area.cells())) else text.GIVEN,
            statement(place, area),
        )
        for place, (name, area) in enumerate(areas)
    ]

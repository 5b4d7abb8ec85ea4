"""The contents of a report, drawn and written as one page."""

import re

from jinja2 import Environment, PackageLoader, StrictUndefined

from xlthinwall import units
from xlthinwall.cells.values import CellError, as_rows
from xlthinwall.jobs.report import text, working
from xlthinwall.jobs.report.contents import Contents, Part
from xlthinwall.jobs.report.short import fitting
from xlthinwall.sheets import assurance
from xlthinwall.version import __version__
from xlthinwall.workbook import listing

MOST_RANGES_OF_A_CAUSE = 60
_MOST_ROWS, _MOST_COLUMNS = 60, 8  # of a block of values
_CONTROL_CODES = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def render(contents: Contents) -> str:
    whole = contents.source._asdict() | contents._asdict() | {"version": __version__}
    systems = {part.sheet.system if part.sheet else None for part in contents.parts}
    whole |= {"is_letter": systems == {units.US}, "is_short": bool(contents.parts[0].short)}
    changes = len(contents.source.changes)
    bodies = [_body(part, place, whole, changes) for place, part in enumerate(contents.parts)]
    page = _environment(None).get_template("report.html")
    return _CONTROL_CODES.sub(" ", page.render(whole, bodies=bodies))


def _body(part: Part, number: int, whole: dict[str, object], changes: int) -> str:
    mark = f"-{number + 1}" if number else ""  # keeps one member's links apart from another's
    figures, others, fit = part.figures, part.charts.others, None
    if part.short:
        is_letter = bool(whole["is_letter"])
        fit = fitting.fitted(part.short, part.rules, part.cautions, changes, is_letter)
        figures = figures[: fit.charts]
        others = others[: fit.charts - len(figures)]
    drawn = [(each, each.draw(f"figure {n}{mark}")) for n, each in enumerate(figures)]
    sketches, charts = (
        [(e.title, e.draw(f"{kind} {n}{mark}", bool(part.short))) for n, e in enumerate(some)]
        for kind, some in (("sketch", part.charts.sketches), ("chart", others))
    )
    environment = _environment(part.sheet.tab if part.sheet else None)
    page = environment.get_template("short.html" if part.short else "member.html")
    given = whole | part._asdict()
    return page.render(given, figures=drawn, sketches=sketches, charts=charts, mark=mark, fit=fit)


def _environment(home: str | None) -> Environment:
    environment = Environment(
        loader=PackageLoader("xlthinwall.jobs.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(
        figure=text.figure,
        subscripted=text.subscripted,
        counted=text.counted,
        listed=lambda cells, most=8: listing.listed(list(cells), home, most),
        described=working.described,
        as_rows=as_rows,
        rules_line=assurance.rules_line,
    )
    environment.tests["error"] = lambda value: isinstance(value, CellError)
    environment.globals.update(
        MOST_CHANGES=fitting.MOST_CHANGES,
        KINDS=assurance.KINDS,
        UNKNOWN=units.UNKNOWN,
        GIVEN=text.GIVEN,
        MOST_ROWS=_MOST_ROWS,
        MOST_COLUMNS=_MOST_COLUMNS,
        MOST_RANGES_OF_A_CAUSE=MOST_RANGES_OF_A_CAUSE,
    )
    return environment

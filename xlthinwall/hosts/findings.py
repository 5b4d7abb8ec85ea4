"""What `doctor` checks for every host."""

import io
import locale
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from xlthinwall.cells.values import CellError, Scalar, shown
from xlthinwall.functions.catalogue import FUNCTIONS
from xlthinwall.hosts import scratch
from xlthinwall.hosts.runtime import ISOLATED, Runtime
from xlthinwall.refusal import RefusalError


class Finding(NamedTuple):
    """A fact about an installation. It is a fault if it has a `remedy`."""

    text: str
    remedy: str = ""


def reinstall(host: str) -> str:
    return f"Close the spreadsheet program, then run: xlthinwall install {host}"


def require_start(python: str) -> None:
    """Refuse a Python that, started as an add-in starts it, cannot load our functions."""
    script = "from xlthinwall import call"
    try:
        done = subprocess.run([python, *ISOLATED, "-c", script], capture_output=True, timeout=300)
    except (OSError, subprocess.TimeoutExpired) as error:
        reason = str(error)
    else:
        if not done.returncode:
            return
        lines = done.stderr.decode(locale.getencoding(), "replace").strip().splitlines()
        reason = lines[-1] if lines else f"exit status {done.returncode}"
    raise RefusalError(
        f'the add-in is not installed, since it could not start: {python} says "{reason}"; '
        "use the installer, or install xlthinwall into that Python with `pip install .`"
    )


def of_runtime(built_for: Runtime, host: str) -> Iterator[Finding]:
    """Check that an add-in's Python still exists, with the versions that it was built for."""
    python = built_for.python
    if not Path(python).exists():
        yield Finding(f"The add-in's Python, {python}, is missing.", reinstall(host))
        return
    script = "from xlthinwall.hosts.runtime import Runtime; print(Runtime.current().as_json())"
    try:
        answer = subprocess.run([python, *ISOLATED, "-c", script], capture_output=True, timeout=120)
        found = Runtime.from_json(answer.stdout)
    except (OSError, ValueError, subprocess.TimeoutExpired):
        yield Finding(f"{python} cannot load xlthinwall.", "Run the installer again.")
        return
    yield Finding(f"The add-in runs xlthinwall {found.xlthinwall} in {python}.")
    for package in ("xlthinwall", "xlwings") if host == "excel" else ("xlthinwall",):
        then, now = getattr(built_for, package), getattr(found, package)
        if then != now:
            text = f"The add-in was built for {package} {then}, but {now} is installed."
            yield Finding(text, reinstall(host))


def of_cells(recalculate: Callable[[Path], Path], remedy: str) -> Finding:
    """Have a host open and save a workbook of every example, and compare it with our results."""
    import openpyxl
    from openpyxl.worksheet.formula import ArrayFormula

    from xlthinwall.workbook.calculation import calculator
    from xlthinwall.workbook.xlsx import reader

    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    examples = [function.example_formula for function in FUNCTIONS.values()]
    formulas = [*examples, "=WEB_TAU_CR(1,1,-1,1)", "=WEB_TAU_CR(1,1,NA(),1)"]
    for row, formula in enumerate(formulas, 1):
        sheet.cell(row, 1, formula)
    sheet["C1"] = ArrayFormula("C1:C2", "=WEB_TAU_CR(1500,1000,{8;-8},210000)")
    file = io.BytesIO()
    book.save(file)
    expected = calculator.calculate(reader.read_package(file.getvalue(), "doctor")).values
    with scratch.folder() as folder:
        probe = Path(folder, "xlthinwall-doctor.xlsx")
        probe.write_bytes(file.getvalue())
        try:
            saved = openpyxl.load_workbook(recalculate(probe), data_only=True).worksheets[0]
        except Exception as error:  # a host can fail in any way, and doctor must still report
            return Finding(f"A test workbook could not be calculated: {error}", remedy)
    for cell, value in expected.items():
        found = saved[cell.a1].value
        if not _same(value, found):
            formula = formulas[cell.row - 1] if cell.column == 1 else "An array formula"
            return Finding(f"{formula} shows {found}, not {shown(value)}.", remedy)
    return Finding(f"All {len(expected)} cells of a test workbook show the right value or error.")


def _same(ours: Scalar, theirs: object) -> bool:
    if isinstance(ours, float) and isinstance(theirs, int | float):
        return abs(ours - theirs) <= 1e-9 * abs(ours) + 1e-12
    return theirs == (ours.code if isinstance(ours, CellError) else ours)

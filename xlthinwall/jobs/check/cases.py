"""Running a case file's cases through its workbook."""

from pathlib import Path

from xlthinwall.cells.values import CellError, Scalar, shown
from xlthinwall.jobs.check import case_file, pairing
from xlthinwall.jobs.settings import Settings
from xlthinwall.refusal import about
from xlthinwall.sheets import assurance, outdated
from xlthinwall.sheets.members import Members
from xlthinwall.sheets.reader import invalid_inputs
from xlthinwall.workbook import inputs
from xlthinwall.workbook.calculation.calculator import Calculator
from xlthinwall.workbook.model import Address
from xlthinwall.workbook.xlsx import reader


def described(value: Scalar) -> str:
    if isinstance(value, CellError):
        return f"{value.code} ({value.cause})" if value.cause else value.code
    return f'"{value}"' if isinstance(value, str) else shown(value) or "a blank"


class Suite:
    """A case file with its workbook. Every name is looked up before any case runs."""

    def __init__(self, path: Path, keep_saved: bool = False) -> None:
        self.trusted: dict[str, None] = {}  # sentences, of the cases run so far
        self.cases = {case.name: case for case in case_file.read(path)}
        book = reader.read(pairing.book_of(path), keep_saved)
        self._inputs: dict[str, dict[Address, Scalar]] = {}
        self._cells: dict[str, Address] = {}
        settings = Settings(book)
        for case in self.cases.values():
            with about(f'{path}: case "{case.name}"'):
                self._inputs[case.name] = settings.cells(case.inputs.items())
                self._cells |= {name: inputs.find_result(book, name) for name in case.expect}
        self._calculator = Calculator(book, self._cells.values())
        self.warnings = outdated.warnings(Members(book), [{}, *self._inputs.values()])

    def differences(self, case: str) -> list[str]:
        """A line for each expectation that the case misses, then what may explain them."""
        results = self._calculator.run(self._inputs[case])
        self.trusted |= dict.fromkeys(assurance.trusted(results))
        lines = []
        for name, expected in self.cases[case].expect.items():
            cell = self._cells[name]
            if not expected.is_met_by(found := results.at(cell)):
                place = name if name == str(cell) else f"{name} ({cell})"
                margin = f" ± {expected.margin:.2g}" * isinstance(expected.value, float)
                wished = described(expected.value) + margin
                lines.append(f"{place}: expected {wished}, got {described(found)}")
        return lines and lines + invalid_inputs(results)

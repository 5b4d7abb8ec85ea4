"""A shipped design sheet, calculated with other inputs."""

from functools import cache
from itertools import pairwise

from xlthinwall.sheets.conventions import DETAIL
from xlthinwall.sheets.reader import design_of
from xlthinwall.templates import path_of
from xlthinwall.units import US_UNITS
from xlthinwall.workbook import inputs
from xlthinwall.workbook.calculation import calculator
from xlthinwall.workbook.names import named_areas
from xlthinwall.workbook.xlsx import reader


class Sheet:
    def __init__(self, template):
        self.book = reader.read(path_of(template))
        self.shipped = calculator.calculate(self.book)
        self.design = design_of(self.shipped)
        self.cells = {
            line.name: inputs.find_input(self.book, line.name) for line in self.design.inputs
        }
        areas = named_areas(self.book)
        self.tables = {table.name: areas[table.name] for table in self.design.tables}
        first = [cell for cell in self.book.formulas if cell.column <= DETAIL]
        self._calculator = calculator.Calculator(self.book, first)

    def with_inputs(self, changes):
        return design_of(self._calculator.run(changes))

    def values(self, **given):
        """Every name's value on the first tab, with the inputs given. A table is a list of rows."""
        results = self._calculator.run(inputs.cells_to_set(self.book, _floats(given).items()))
        return {name: results.of(area) for name, area in named_areas(self.book).items()}

    def assert_never_eased(self, name, rising, **given):
        """No check's utilisation falls, and no verdict turns to PASS, as the input `name` rises."""
        runs = [self.values(**{**given, name: value}) for value in rising]
        for before, after in pairwise(runs):
            step = f"{name} from {before[name]} to {after[name]}, with {given}"
            assert after["verdict"] != "PASS" or before["verdict"] != "FAIL", step
            for check in (key for key in before if key.startswith("util_")):
                if isinstance(before[check], float) and isinstance(after[check], float):
                    # The solvers are good to 0.3 %, and choose their resolution anew each time.
                    assert after[check] >= before[check] * (1 - 3e-3), f"{check}: {step}"
        return runs


def in_us_units(reader, results):
    """The inputs to change on a sheet in SI units, rounded to three figures."""
    design, areas = reader.design(results), named_areas(results.book)
    units = {line.cell: line.remark for line in design.inputs}
    for table in design.tables:
        area = areas[table.name]
        units |= {cell: table.units[cell.column - area.left] for cell in area.cells()}
    return {reader.units_switch: "US"} | {
        cell: float(f"{value / US_UNITS[unit][1]:.3g}")
        for cell, unit in units.items()
        if unit in US_UNITS and isinstance(value := results.at(cell), float)
    }


def _floats(value):
    if isinstance(value, dict):
        return {key: _floats(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_floats(each) for each in value]
    return value if value is None or isinstance(value, str) else float(value)


sheet_of = cache(Sheet)

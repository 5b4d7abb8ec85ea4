"""A value that was left behind in the other system's units is an ERROR."""

import pytest

from tests.support.sheets import in_us_units, sheet_of
from xlthinwall.sheets.reader import reader_of
from xlthinwall.templates import TEMPLATES
from xlthinwall.units import US_UNITS

EITHER_IS_PLAUSIBLE = ("kN", "kN·m")
# A stress that acts on a panel is a load, and any size may be meant.
ANY_SIZE = {("aluminium-web", "sigma"), ("stiffened-panel", "sigma"), ("stiffened-panel", "tau")}
ANY_SIZE |= {("plastic-plate", "sigma")}
# Real cores, from foam to balsa, differ by far more than a ksi from a megapascal.
ANY_SIZE |= {("sandwich-panel", name) for name in ("E_core", "G_core", "tau_u")}


@pytest.mark.parametrize("template", [name for name in TEMPLATES if name != "tour"])
def test_each_input_in_turn(template):
    sheet = sheet_of(template)
    us = in_us_units(reader_of(sheet.book), sheet.shipped)
    assert sheet.with_inputs(us).verdict == "PASS"
    accepted = []
    for line in sheet.design.inputs:
        has_bounds = line.remark in US_UNITS and line.remark not in EITHER_IS_PLAUSIBLE
        if has_bounds and line.is_used and line.value and (template, line.name) not in ANY_SIZE:
            for units, mixed in (
                ("US", us | {line.cell: line.value}),
                ("SI", {line.cell: us[line.cell]}),
            ):
                design = sheet.with_inputs(mixed)
                fault = next(each for each in design.inputs if each.name == line.name).fault
                # A roof's load may be 3 psf or 3 kPa. Then the greater must fail.
                if not (fault or (line.remark == "kPa" and design.verdict == "FAIL")):
                    accepted.append((line.name, units))
    assert accepted == []


def test_the_fault_gives_the_bound():
    sheet = sheet_of("wall-stud")
    us = in_us_units(reader_of(sheet.book), sheet.shipped)
    (fault,) = sheet.with_inputs(us | {sheet.cells["bearing"]: 30.0}).faults
    assert fault.startswith("the input bearing is invalid: over 24 in")

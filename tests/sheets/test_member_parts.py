"""What the sheets of members share, on a small sheet that uses all of it."""

from functools import cache

import pytest

from tests.support.sheets import in_us_units
from xlthinwall import units
from xlthinwall.designs.model import LENGTH, LINE_LOAD, MOMENT, Member, built_in, minimum
from xlthinwall.designs.parts import beam, combinations, steel
from xlthinwall.designs.parts.basis import Basis
from xlthinwall.refusal import RefusalError
from xlthinwall.sheets.reader import reader_of
from xlthinwall.sheets.writing.layout import laid_out
from xlthinwall.sheets.writing.page import as_read
from xlthinwall.units import US_UNITS
from xlthinwall.workbook import inputs
from xlthinwall.workbook.calculation import calculator
from xlthinwall.workbook.names import named_areas


@cache
def book():
    m = Member("beam", {})
    basis = Basis(m)
    m.named("A beam", "Beam", combinations.scope(basis))
    m.text("mark", "Mark", "B1", "Such as B1", lambda x: built_in("LEFT", x, 1).equals("B"))
    span = beam.Beam(m.number("span", "Span", 4000, LENGTH))
    dead, snow, wind, uplift = loads = [
        m.number(f"w_{case}", "Load", load, LINE_LOAD, at_least=0)
        for case, load in zip("DSWU", (1, 2, 0.5, 3), strict=True)
    ]
    M_a = m.number("M_a", "Strength", 20, MOMENT)
    acting = {case: load > 0 for case, load in zip("DSWU", loads, strict=True)}
    each = combinations.Combinations(m, basis, acting)
    D, S, W, U = each.factors
    w = each.column("load", "Load", D * dead + S * snow + W * wind - U * uplift, LINE_LOAD)
    M = each.column("M", "Moment", span.extreme(w), MOMENT)
    w_f = m.step("w_f", "Its load", w[each.governing("n_M", "Governing row", M)], LINE_LOAD)
    m.step("w_up", "Least load", minimum(w.all), LINE_LOAD)
    M_f = m.step("M_f", "Its moment", span.extreme(w_f), MOMENT)
    steel.mass_per_length(m, span.spans**2 / 16000)
    m.check("bending", "Bending", M_f, M_a)
    beam.moment_diagram(m, span.spans, 5, lambda x: {"Governing": span.at(x, w_f)})
    return as_read(laid_out(m))


def values(changes=(), **given):
    results = calculator.Calculator(book()).run(
        {**dict(changes), **inputs.cells_to_set(book(), given.items())}
    )
    return {name: results.of(area) for name, area in named_areas(book()).items()}


@pytest.mark.parametrize(
    ("basis", "down", "up"),
    [
        ("LRFD", 1.2 + 1.6 * 2 + 0.5 * 0.5, 0.9 - 3),
        ("ASD", 1 + 2, 0.6 - 0.6 * 3),
        ("LSD", 1.25 + 1.5 * 2 + 0.4 * 0.5, 0.9 - 1.4 * 3),
        ("Eurocode", 1.35 + 1.5 * 2 + 0.9 * 0.5, 1 - 1.5 * 3),
    ],
)
def test_each_basis_takes_its_own_factors(basis, down, up):
    found = values(basis=basis)
    assert (found["M_f"], found["w_up"]) == pytest.approx((down * 4**2 / 8, up))
    assert (found["verdict"], found["mass"]) == ("PASS", pytest.approx(7.85))


def test_edited_rows_count_only_on_their_basis():
    rows = [["strength", 3.0, 0.0, 0.0, 0.0], [None] * 5]
    rows += [[kind, 1.0, 0.0, 0.0, 0.0] for kind in ("service live", "service total")]
    assert values(combinations_LRFD=rows)["w_f"] == 3
    assert values(combinations_LRFD=rows, basis="LSD")["w_f"] == pytest.approx(4.45)
    assert values(combinations_LRFD=rows[1:])["verdict"] == "ERROR"
    for bad in (-1.0, None, "x", 16.0):
        spoilt = [["strength", 1.0, bad, 0.0, 0.0], *rows]
        assert values(combinations_LRFD=spoilt)["verdict"] == "ERROR"


@pytest.mark.parametrize("mark", ["C1", " ", 3.0])
def test_a_bad_designation_is_an_error(mark):
    assert values(mark=mark)["verdict"] == "ERROR"


def test_us_units_give_the_same_design():
    found = values(in_us_units(reader_of(book()), calculator.calculate(book())))
    assert found["w_D"] == 68.5
    # Each input is rounded to three figures.
    assert found["utilisation"] == pytest.approx(values()["utilisation"], rel=0.01)
    assert found["mass"] == pytest.approx(7.85 * 0.3048 / 0.45359237, rel=0.01)


def test_the_us_units_have_their_sizes_by_definition():
    kip, foot, pound = 4.4482216152605, 0.3048, 0.45359237
    sizes = {"mm⁴": 25.4**4, "kN·m": kip * 0.0254, "kPa": kip / 1e3 / foot**2}
    sizes |= {"kN/m": kip / 1e3 / foot, "kg/m³": pound / foot**3, "MPa": 1e3 * kip / 25.4**2}
    assert {si: US_UNITS[si][1] for si in sizes} == pytest.approx(sizes)


def test_a_mass_is_no_force():
    with pytest.raises(RefusalError):
        units.convert(1, units.require("kg/m"), units.require("kN/m"))

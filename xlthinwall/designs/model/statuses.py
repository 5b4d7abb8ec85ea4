"""The formula beside each input, which says ok, unused, or what is wrong with it."""

from collections.abc import Iterable, Sequence

from xlthinwall.designs.model import trees
from xlthinwall.designs.model.built_ins import IS_US, UNITS, built_in, by_units
from xlthinwall.designs.model.lines import OK, UNUSED, Input, Line
from xlthinwall.designs.model.units import LINE_LOAD, PRESSURE, Unit
from xlthinwall.designs.model.values import ALWAYS, Condition, Operand, Value, as_value, where
from xlthinwall.formula import Node

Outcome = tuple[Condition, Operand]  # the status, if the condition holds and no earlier one does


def first_of(outcomes: Iterable[Outcome]) -> Node:
    status = as_value(OK)
    for holds, word in reversed(list(outcomes)):
        status = where(holds, word, status)
    return status.node


def is_least(unit: Unit | None, is_us: bool) -> bool:
    """Whether a plausible bound is the least value in these units, or else the greatest.

    An inch read as a millimetre is too small, and a millimetre read as an inch too large. So are
    stresses and densities. Pressures and line loads go the other way.
    """
    return is_us == (unit in (PRESSURE, LINE_LOAD))


def is_implausible(line: Line, value: object, is_us: bool) -> bool:
    if not (isinstance(line, Input) and line.plausible and isinstance(value, float) and value > 0):
        return False
    bound = line.plausible[is_us]
    return value < bound if is_least(line.unit, is_us) else value > bound


def _implausible(x: Value, bounds: tuple[float, float], unit: Unit, where_: Condition) -> Outcome:
    """0 is never out of bounds here."""
    beyond, said = [], []
    for is_us, label in ((False, unit.label), (True, unit.us_label)):
        sign, word = ("<", "under") if is_least(unit, is_us) else (">", "over")
        beyond.append(x.bare.compared(sign, bounds[is_us]).node)
        said.append(f"{word} {bounds[is_us]:,.12g} {label}")
    is_beyond = Condition(trees.call("IF", IS_US.node, *reversed(beyond)))
    return where_ & (x > 0) & is_beyond, by_units(said[0], said[1])


def _holds(x: Value, sign: str, bound: Value) -> Condition:
    """A bound that another input has spoilt is not held against this one."""
    holds = x.compared(sign, bound)
    if bound.node.references <= {UNITS.node.text}:
        return holds
    return (~bound.is_number).or_else(holds) if not bound.node.children else holds.if_error(True)


def of_number(
    x: Value,
    bounds: Sequence[tuple[str, Value]],
    used: Condition,
    plausible: tuple[float, float] | None,
    unless: Condition,
) -> Node:
    within = ALWAYS
    for sign, bound in bounds:
        within &= _holds(x, sign, bound)
    outcomes: list[Outcome] = [
        (~x.is_number, "not a number"),
        (~used & (x >= 0), UNUSED),
        (~within, "out of range"),
    ]
    if plausible and x.unit:
        outcomes.append(_implausible(x, plausible, x.unit, ~unless))
    return first_of(outcomes)


def of_choice(x: Value, covers: Condition, also: Sequence[str]) -> Node:
    is_listed = Value(x.node, None).is_(*x.words, *also)
    return first_of([(~is_listed, "not in list"), (~covers.if_error(True), "not covered")])


def of_text(x: Value, valid: Condition) -> Node:
    is_text, is_blank = Condition(trees.call("ISTEXT", x.node)), built_in("TRIM", x, unit=None)
    unknown = ~valid.if_error(False)
    return first_of(
        [(~is_text, "not text"), (is_blank.equals(""), "blank"), (unknown, "not known")]
    )


def of_row(
    row: Value, cells: Sequence[Value], holds: Condition, used: Condition, whole: Iterable[Outcome]
) -> Node:
    """`whole` are the faults of the whole table, for its first row."""
    first = cells[0]
    is_complete = built_in("COUNT", row).equals(len(cells) - bool(first.words))
    is_complete &= first.is_(*first.words) if first.words else ALWAYS
    return first_of(
        [
            *((holds.if_error(False), word) for holds, word in whole),
            (built_in("COUNTA", row).equals(0), where(used, OK, UNUSED)),
            ((~is_complete).if_error(True), "incomplete"),
            (~used, UNUSED),
            (~holds, "out of range"),
        ]
    )

"""What a member is written with. docs/writing-a-member.md shows how."""

# ruff: noqa: F401
# fmt: off
from xlthinwall.designs.model.built_ins import (
    BLANK,
    NOT_APPLICABLE,
    NOT_AVAILABLE,
    PI,
    as_number,
    built_in,
    by_units,
    ceiling,
    cos,
    count,
    floor,
    four_figures,
    how_many,
    if_error,
    if_not_available,
    maximum,
    millimetres,
    minimum,
    modulo,
    radians,
    rounded,
    row_of,
    sin,
    sqrt,
    sum_of,
    tan,
    text,
    total,
)
from xlthinwall.designs.model.calls import apply, fn
from xlthinwall.designs.model.drawing import Drawing, Point, View, sketch, valued
from xlthinwall.designs.model.figures import BLUE, GREEN, GREY, ORANGE, RED, Plot, Trace
from xlthinwall.designs.model.member import Member
from xlthinwall.designs.model.tables import ROW, Block, Column, Table
from xlthinwall.designs.model.units import (
    AREA,
    DEGREES,
    DENSITY,
    FORCE,
    GIRDER_MOMENT,
    HERTZ,
    INERTIA,
    LENGTH,
    LINE_LOAD,
    LINE_MASS,
    MASS,
    MODULUS,
    MOMENT,
    NEWTONS,
    NONE,
    PRESSURE,
    RADIANS,
    SPAN,
    STRESS,
    WARPING,
    DesignError,
    Unit,
)
from xlthinwall.designs.model.values import (
    ALWAYS,
    NEVER,
    Condition,
    Operand,
    Value,
    as_value,
    where,
)

"""Working the row of a table that governs."""

from xlthinwall.designs.model import SPAN, Column, Member, Operand, Table, Value, as_value, by_units, rounded, text


def ratio(table: Table, name: str, heading: str, value: Operand) -> Column:
    """It is rounded, so that of two rows that mirror each other the first governs."""
    return table.column(name, heading, rounded(as_value(value), 9))


def place(m: Member, x: Value) -> Value:
    """As a label gives it."""
    return text(rounded(x.to(m.shown_in(SPAN)), 2), by_units("", " ft") if m.fixed else "")


def stretch(m: Member, number: Value, start: Value, end: Value) -> Value:
    return text(number, ".  From ", place(m, start), " to ", place(m, end))


def governing(m: Member, name: str, what: str, column: Column) -> Value:
    return m.step(name, what, column.governing, source="The row with the highest utilisation", count=True)


def take(m: Member, row: Value, mark: str, *columns: tuple[Column, str]) -> list[Value]:
    """Steps such as `M_mark`, which repeat that row's cells. Each column has its description."""
    def step(column: Column, what: str) -> Value:
        name = column.name.partition("_")[2]
        unit = SPAN if name in ("start", "end", "x") else column.unit
        return m.step(f"{name}_{mark}", what, column[row], unit).to(column.unit)

    return [step(*each) for each in columns]

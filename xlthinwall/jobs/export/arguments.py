"""Formulas that read an argument as our functions do, and that tell whether it has changed."""

from enum import Enum, auto
from typing import NamedTuple

from xlthinwall.cells.arguments import LARGEST, SMALLEST, Limits, Number, Option, spelling
from xlthinwall.cells.equations import symbol_for
from xlthinwall.cells.values import NUM, VALUE, CellError, Scalar
from xlthinwall.jobs.export.board import Block, Line, literal
from xlthinwall.workbook.errors import CLASSIC_ERRORS

BLANK = "(blank)"  # a formula cannot give a blank cell
AS_GIVEN = "{}, as given"
# Spreadsheets differ in the last digits of what they calculate, and save only 15.
_SAME = 1e-12


class Kind(Enum):
    TYPED = auto()  # in the formula, or omitted
    CELL = auto()
    COPY = auto()  # a cell of ours, in which BLANK stands for a blank
    EXPRESSION = auto()
    ARRAY_EXPRESSION = auto()  # it gives one value, but from ranges


class Read(NamedTuple):
    """An argument's value, as the formulas of the working refer to it."""

    text: str
    kind: Kind

    @property
    def is_blank(self) -> str:
        return f"ISBLANK({self.text})" if self.kind is Kind.CELL else f'{self.text}="{BLANK}"'

    def in_a_cell(self, block: Block, name: str) -> "Read":
        """Put an expression on a line of its own, so that it is written only once."""
        if self.kind not in (Kind.EXPRESSION, Kind.ARRAY_EXPRESSION):
            return self
        is_array = self.kind is Kind.ARRAY_EXPRESSION
        return Read(
            block.add(Line(AS_GIVEN.format(name), "", self.text, "", "", is_array)), Kind.COPY
        )

    def equals(self, value: Scalar) -> str:
        """A formula that tests for this value, and never gives an error."""
        text = self.text
        if value is None:
            return f"IFERROR({self.is_blank},FALSE)"
        if isinstance(value, CellError):
            number = CLASSIC_ERRORS.index(value.code if value.code in CLASSIC_ERRORS else VALUE) + 1
            return f"IF(ISERROR({text}),ERROR.TYPE({text})={number},FALSE)"
        if isinstance(value, float):
            return f"IF(ISNUMBER({text}),{is_near(text, value)},FALSE)"
        test = "ISTEXT" if isinstance(value, str) else "ISLOGICAL"
        return f"IF({test}({text}),{text}={literal(value)},FALSE)"


def copy_of(expression: str) -> str:
    return f'IF(ISBLANK({expression}),"{BLANK}",{expression})'


def is_near(text: str, number: float) -> str:
    difference = f"{text}{'+' if number < 0 else '-'}{literal(abs(number))}"
    return f"ABS({difference})<={abs(number) * _SAME:.1E}" if number else f"{text}=0"


def _within(text: str, limits: Limits) -> str:
    tests = []
    if limits.above is not None:
        tests.append(f"{text}>{literal(limits.above)}" if limits.above else f"{text}>={SMALLEST:G}")
    for sign, bound in ((">=", limits.at_least), ("<", limits.below), ("<=", limits.at_most)):
        tests += [] if bound is None else [f"{text}{sign}{literal(bound)}"]
    if not tests or (limits.below is None and limits.at_most is None):
        tests.append(f"{text}<={LARGEST:G}")
    if limits.above is None and limits.at_least is None:
        tests.append(f"{text}>=-{LARGEST:G}")
    return f"AND({','.join(tests)})"


def number_line(block: Block, argument: Number, read: Read) -> str:
    """The number, its default, BLANK where it may be absent, or the error that it causes."""
    x = read.text
    if read.kind is Kind.TYPED:
        formula = x
    else:
        blank = literal(BLANK if argument.default is None else float(argument.default))
        other = f"IF({read.is_blank},{blank},{VALUE})" if not argument.required else VALUE
        formula = (
            f"IF(ISNUMBER({x}),IF({_within(x, argument.limits)},{x},{NUM}),"
            f"IF(ISERROR({x}),{x},{other}))"
        )
    symbol = symbol_for(argument.name)
    about = "" if symbol == argument.name else argument.name
    return block.add(Line(symbol, about, formula, argument.description))


def word_line(block: Block, argument: Option, read: Read) -> str:
    """The word in its plain spelling, or the error that it causes."""
    formula = x = read.text
    if read.kind is not Kind.TYPED:
        blank = VALUE if argument.default is None else literal(spelling(argument.default))
        plain = f'SUBSTITUTE(SUBSTITUTE(TRIM({x}),"_","-")," ","-")'
        formula = (
            f"IF({read.is_blank},{blank},IF(ISTEXT({x}),{plain},IF(ISERROR({x}),{x},{VALUE})))"
        )
        word = block.add(Line(f"{argument.name}, as spelt", "", formula, ""))
        known = ",".join(f"{word}={literal(spelling(each))}" for each in argument.words)
        formula = f"IF(OR({known}),{word},{VALUE})"
    return block.add(Line(argument.name, "", formula, argument.description))

"""Significant figures. A number format has only two conditions, so conditional formats add more."""

from collections.abc import Sequence

from openpyxl.formatting.rule import Rule
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from openpyxl.utils.cell import coordinate_from_string
from openpyxl.worksheet.worksheet import Worksheet

# Each number under a conditional format needs a format of its own. A cell in General takes that of
# the cells that it reads, and Calc can crash if that happens while it draws a copied tab.
WHOLE, DECIMALS = "0", "#,##0.000"
_LARGE, _SMALLEST_POWER = 1e7, -3  # beyond these a number has an exponent
MARK = "; above tests"  # follows the source of a rule that tests have fallen short of
# Each has its own number in the file, clear of those that the cells' own formats take.
_FIRST_ID = 300
_CODES = (
    *("#,##0", "0.000E+00", "0.00E+00", ";;;", '@": not used with these choices"'),
    *(f"0.{'0' * places}" for places in range(1, 7)),
    f'@"{MARK}"',
)
NOTHING, NOT_USED = _CODES[3:5]
MARKED = _CODES[-1]


def formatted(condition: str, code: str, look: DifferentialStyle | None = None) -> Rule:
    look = look or DifferentialStyle()
    look.numFmt = NumberFormat(_FIRST_ID + _CODES.index(code), code)
    return Rule("expression", formula=[condition], dxf=look, stopIfTrue=True)


def show_figures(
    sheet: Worksheet, cells: Sequence[str], is_ratio: bool = False, where: str = ""
) -> None:
    """Four figures, in cells or ranges listed from the top left. `where` is of the first cell.

    A ratio has three decimals, or three figures if that is more.
    """
    first, count = cells[0].partition(":")[0], 3 if is_ratio else 4
    # Calc mixes up the formats of a copied tab if two ranges have the same rules.
    where = where or f"ROW()>={coordinate_from_string(first)[1]}"
    exponent = f"0.{'0' * (count - 1)}E+00"
    bands = [(f">={_LARGE:.0f}", exponent)]
    for power in range(-1 if is_ratio else count - 1, _SMALLEST_POWER - 1, -1):
        places = count - 1 - power
        least = 10.0**power * (1 - 0.5 * 10**-count)  # which rounds up to that power
        bands.append((f">={least:.6g}", f"0.{'0' * places}" if places else "#,##0"))
    for test, code in (*bands, (">0", exponent)):
        rule = formatted(f"AND({where},ABS({first}){test})", code)
        sheet.conditional_formatting.add(" ".join(cells), rule)

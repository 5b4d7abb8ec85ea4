"""Telling a row that adds up the members above it from a member."""

import math
import re
import unicodedata
from collections.abc import Sequence

from xlthinwall import units
from xlthinwall.cells.number_text import readings
from xlthinwall.cells.values import Scalar
from xlthinwall.jobs.batch.columns import NOTES, Column
from xlthinwall.jobs.batch.grids import at

_WORDS = (
    "totals?|totale[ns]?|totales|totaux|totaal|totalt|totali|totais|tot|sums?|summe|summen|summa"
    "|summation|somme|somma|soma|som|suma|sumas|gesamt|insgesamt|gesamtsumme|zwischensumme|endsumme"
    "|i alt|yhteensa|razem|ogołem|celkem|soucet|spolu|osszesen|ukupno|skupaj|toplam|jumlah"
    "|итого|всего|сумма|разом|всього|общо|συνολο|σ|∑|合计|合計|总计|總計|総計|小计|小計|計|합계|총계"
    "|المجموع"
)
_TOTAL = rf"(?:(?:grand|gran|sub|sous|sum|overall) ?)?(?:{_WORDS})(?: (?:general|geral|generale))?"
_ALONE = re.compile(_TOTAL)
_WITHIN = re.compile(rf"{_TOTAL} .*|.* {_TOTAL}|(?:gesamt|total)[a-z]{{4,}}")


def _plain(text: str) -> str:
    bare = (c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[\w∑]+", unicodedata.normalize("NFC", "".join(bare)).casefold()))


def _number(cell: Scalar) -> float | None:
    if isinstance(cell, str):
        return next(iter(readings(units.after_number(cell)[0])), None)
    return cell if isinstance(cell, float) else None


class Totals:
    """Keeps running sums of the rows that it is given, so as to recognise a total."""

    def __init__(self, columns: Sequence[Column]) -> None:
        self._numbers = [each.place for each in columns if each.is_number]
        labels = [each for each in columns if each.area is None]
        self._marks = [each.place for each in labels if each.name not in NOTES]
        self._notes = [each.place for each in labels if each.name in NOTES]
        self._sums = [dict.fromkeys(self._numbers, 0.0) for _ in ("all", "since the last total")]

    def judge(self, cells: list[Scalar]) -> tuple[str, bool]:
        """The row's text that suggests a total, if any, and whether it surely is one."""
        marks = [text for place in self._marks if (text := at(cells, place)) is not None]
        others = [place for place in range(len(cells)) if place not in self._notes]
        first = (
            marks[0] if marks else next((cells[p] for p in others if cells[p] is not None), None)
        )
        is_mark = isinstance(first, str) and _number(first) is None
        if not is_mark and not marks:
            first = next(filter(None, (at(cells, place) for place in self._notes)), None)
            is_mark = bool(self._marks)  # the mark is left blank
        text = first if isinstance(first, str) else ""
        plain, numbers = _plain(text[:100]), {p: _number(at(cells, p)) for p in self._numbers}
        is_alone = bool(_ALONE.fullmatch(plain))
        if not (is_alone or _WITHIN.fullmatch(plain)):
            text = ""
        elif (is_alone and is_mark) or self._adds_up(numbers):
            self._sums[1] = dict.fromkeys(self._numbers, 0.0)
            return text, True
        for sums in self._sums:
            for place, number in numbers.items():
                sums[place] += number or 0
        return text, False

    def _adds_up(self, numbers: dict[int, float | None]) -> bool:
        given = {place: number for place, number in numbers.items() if number is not None}
        return any(
            all(math.isclose(number, sums[place], rel_tol=1e-3) for place, number in given.items())
            for sums in self._sums
        )

"""The cells of a worksheet and the table of text, as the file stores them."""

import math
import re
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from xlthinwall.cells.values import CellError, Scalar
from xlthinwall.refusal import RefusalError
from xlthinwall.workbook import limits
from xlthinwall.workbook.model import (
    LAST_COLUMN,
    LAST_ROW,
    Address,
    Area,
    Formula,
    Run,
    column_number,
)
from xlthinwall.workbook.xlsx.package import Package, bare, unescaped
from xlthinwall.workbook.xlsx.shared_formulas import SharedFormula

# Takes a cell's address, saved value, formula and style number.
Receiver: TypeAlias = Callable[[Address, Scalar, Formula | None, int], None]

_CELL_TABLE = re.compile(rb"<([\w.-]+:|)sheetData")
_FONT_TAGS = ("rPr", "vertAlign")  # a run's font, and within it the run's position
_TRUTH = {"1": True, "true": True, "0": False, "false": False}


def is_on(flag: str | None) -> bool:
    return flag in ("1", "true")


def quick_count(xml: bytes) -> int:
    """Count a worksheet's cells without parsing it, assuming the usual way of writing them."""
    table = _CELL_TABLE.search(xml)
    return sum(xml.count(b"<%bc%c" % (table[1], after)) for after in b" >/") if table else 0


class SharedText(NamedTuple):
    plain: list[str]
    rich: dict[int, list[Run]]  # by place in `plain`


def _rich(runs: list[str], positions: dict[int, str]) -> list[Run]:
    """The runs of rich text, or none for plain text. `positions` lists those with a font."""
    if not positions and len(runs) < 2:
        return []
    return [Run(text, positions.get(place, "")) for place, text in enumerate(runs)]


def shared_text(package: Package, part: str) -> SharedText:
    texts = SharedText([], {})
    positions: dict[int, str] = {}
    runs: list[str] = []
    pieces: list[str] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        pieces.clear()
        tag = bare(tag)
        if tag == "si":
            runs.clear()
            positions.clear()
        elif tag in _FONT_TAGS:
            positions[len(runs)] = attributes.get("val", "")

    def end(tag: str) -> None:
        tag = bare(tag)
        if tag == "t":
            runs.append("".join(pieces))
        elif tag == "rPh":  # a guide to pronunciation
            runs.pop()
        elif tag == "si":
            if rich := _rich(runs, positions):
                texts.rich[len(texts.plain)] = rich
            texts.plain.append(unescaped("".join(runs)))

    package.parse(part, start, end, pieces.append, limits.MOST_CELL_TAGS)
    return texts


class SheetParser:
    """Hands each cell of the sheets that it reads to `receive`."""

    def __init__(
        self, texts: SharedText, dates_from_1904: bool, errors: dict[str, str], receive: Receiver
    ) -> None:
        """`errors` are the true codes of the newer errors."""
        self._errors = errors
        self.hidden_rows: dict[str, list[int]] = {}
        self.rich_text: dict[Address, list[Run]] = {}
        self._texts, self._dates_from_1904, self._receive = texts, dates_from_1904, receive
        self._count = self._covered = 0
        self._pieces: list[str] = []
        self._cell: dict[str, str] = {}  # the open cell's attributes
        self._saved: str | None = None
        self._runs: list[str] = []
        self._positions: dict[int, str] = {}
        self._formula: dict[str, str] | None = None  # its formula's attributes
        self._formula_text = ""

    def read(self, package: Package, sheet: str, part: str) -> None:
        self._sheet, self._row, self._column = sheet, 0, 0
        self._shared: dict[str | None, SharedFormula] = {}
        self._is_in_table = False
        package.parse(part, self._start, self._end, self._pieces.append, limits.MOST_CELL_TAGS)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._pieces.clear()
        if ":" in tag:
            tag = bare(tag)
        if tag == "c":
            self._cell = attributes
            self._saved = self._formula = None
            self._runs.clear()
            self._positions.clear()
        elif tag == "f":
            self._formula = attributes
        elif tag == "row" and self._is_in_table:
            self._row, self._column = int(float(attributes.get("r", self._row + 1))), 0
            if is_on(attributes.get("hidden")):
                self.hidden_rows.setdefault(self._sheet, []).append(self._row)
        elif tag == "sheetData":
            self._is_in_table = True
        elif tag in _FONT_TAGS:
            self._positions[len(self._runs)] = attributes.get("val", "")
        elif tag in ("mergeCell", "hyperlink"):  # openpyxl would make each of their cells
            area = Area.parse(self._sheet, attributes.get("ref", ""))
            self._covered += area.size if area else 0
            if self._covered > limits.MOST_CELLS:
                raise RefusalError(
                    f"more than {limits.MOST_CELLS:,} cells are merged or hold a hyperlink, "
                    f"counting {self._sheet}!{attributes['ref']}"
                )

    def _end(self, tag: str) -> None:
        if not self._is_in_table:
            return
        if ":" in tag:
            tag = bare(tag)
        if tag == "v":
            self._saved = "".join(self._pieces)
        elif tag == "c":
            self._end_cell()
        elif tag == "f":
            self._formula_text = "".join(self._pieces)
        elif tag == "t":
            self._runs.append("".join(self._pieces))
        elif tag == "rPh":
            self._runs.pop()
        elif tag == "sheetData":
            self._is_in_table = False

    def _end_cell(self) -> None:
        self._count += 1
        if self._count > limits.MOST_CELLS:
            raise limits.too_many_cells()
        if written := self._cell.get("r"):
            letters = written.rstrip("0123456789")
            row, column = int(written[len(letters) :]), column_number(letters)
        else:
            row, column = self._row, self._column + 1
        if not (0 < row <= LAST_ROW and column <= LAST_COLUMN):
            raise ValueError(f"{self._sheet} has a cell beyond its edge")
        self._column = column
        address = Address(self._sheet, row, column)
        formula = None if self._formula is None else self._read_formula(address, self._formula)
        try:
            value = self._read_value()
        except (ValueError, LookupError):
            if formula is None:
                raise ValueError(f"{address} holds {self._saved}") from None
            value = None  # it is calculated afresh
        if formula is None and type(value) is str and (runs := self._read_runs()):
            self.rich_text[address] = runs
        self._receive(address, value, formula, int(self._cell.get("s") or 0))

    def _read_runs(self) -> list[Run] | None:
        if self._cell.get("t") == "s":
            return self._texts.rich.get(int(self._saved or 0))
        return _rich(self._runs, self._positions)

    def _read_value(self) -> Scalar:
        kind, saved = self._cell.get("t", "n"), self._saved
        if kind == "inlineStr" and self._runs:
            return unescaped("".join(self._runs))
        if not saved:
            return saved if kind == "str" else None
        if kind == "n":
            if not math.isfinite(number := float(saved)):
                raise ValueError(saved)
            return number
        if kind == "s":
            if (index := int(saved)) < 0:
                raise IndexError(saved)
            return self._texts.plain[index]
        if kind == "b":
            return _TRUTH[saved.strip()]
        if kind == "e":
            return CellError(self._errors.get(self._cell.get("vm", ""), saved))
        return _serial(saved, self._dates_from_1904) if kind == "d" else unescaped(saved)

    def _read_formula(self, address: Address, attributes: dict[str, str]) -> Formula:
        text, kind = "=" + unescaped(self._formula_text), attributes.get("t")
        limits.require_length(address, text)
        if kind == "shared":
            group = attributes.get("si")
            if text == "=" and group in self._shared:
                return Formula(self._shared[group].at(address))
            if "ref" in attributes or group not in self._shared:
                self._shared[group] = SharedFormula(text, address)
        if kind not in ("array", "dataTable"):
            return Formula(text)
        extent = Area.parse(address.sheet, attributes.get("ref", ""))
        if extent is None or extent.first != address:
            raise ValueError(f"the array at {address} does not start there")
        if extent.size > limits.MOST_ARRAY_CELLS:
            raise RefusalError(
                f"the array at {address} has more than {limits.MOST_ARRAY_CELLS:,} cells"
            )
        if kind == "dataTable":
            return Formula("=TABLE()", extent, is_data_table=True)
        return Formula(text, extent, spills="cm" in self._cell)


def _serial(date: str, dates_from_1904: bool) -> float:
    from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_ISO8601, to_excel

    return float(to_excel(from_ISO8601(date), MAC_EPOCH if dates_from_1904 else WINDOWS_EPOCH))

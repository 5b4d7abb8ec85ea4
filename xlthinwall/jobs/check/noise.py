"""Tell rounding error (noise) from a real difference, by tracing it through a cell's formula.

What cannot be traced is given no noise, so that any difference there is reported.
"""

import operator
import re
from collections.abc import Mapping
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np

from xlthinwall.cells.values import Scalar, Value
from xlthinwall.formula import Node
from xlthinwall.functions import catalogue
from xlthinwall.functions.calls import bare_name
from xlthinwall.jobs.check import rounding
from xlthinwall.jobs.check.probes import Probes, called
from xlthinwall.jobs.check.rounding import STORAGE, Rounded, numbers
from xlthinwall.refusal import RefusalError
from xlthinwall.workbook.calculation.results import Results
from xlthinwall.workbook.evaluator import adapter
from xlthinwall.workbook.model import Address, Area, split_sheet

_PREFIX = re.compile(r"^(?:_XLFN\.)?(?:_XLWS\.)?")
_FIXED = re.compile(r"(?:\$[A-Za-z]+|\$[0-9]+|:)+")
_NUMBER = re.compile(r"[0-9.]+(?:[Ee][+-]?[0-9]+)?")
_COMPARISONS = {"=": operator.eq, "<>": operator.ne, "<": operator.lt, ">": operator.gt}
_COMPARISONS |= {"<=": operator.le, ">=": operator.ge}
_PICKS_BY_SIZE = re.compile(r"M(AX|IN)A?|MEDIAN")
_PICKS = re.compile(
    r"[VHX]?LOOKUP|INDEX|CHOOSE(ROWS|COLS)?|IF(S|ERROR|NA)?|SWITCH|M(AX|IN)IFS|LARGE|SMALL|N"
    r"|TRANSPOSE|FILTER|SORT(BY)?|UNIQUE|TAKE|DROP|[VH]STACK|TO(ROW|COL)|WRAP(ROWS|COLS)|SINGLE|@"
)
_EXACT = re.compile(r"X?MATCH|COUNT.*|ROWS?|COLUMNS?|IS[A-Z]+|AND|OR|NOT|TRUE|FALSE|SIGN|LEN")
_LOOKS_UP = re.compile(r"[VH]LOOKUP|MATCH")
_POINTS = {"OFFSET", "INDIRECT", "ANCHORARRAY", "#", ":"}
_ADDED_UP = {"SUMIF": -1, "AVERAGEIF": -1, "SUMIFS": 0, "AVERAGEIFS": 0}  # the rest only select
_parse = lru_cache(maxsize=4096)(adapter.parse)


class _Place(NamedTuple):
    """The context in which a part of a formula is evaluated."""

    cell: Address
    as_array: bool
    is_rough: bool  # bound our functions' noise generously, and do not call them again


class _NotYetError(Exception):
    """These cells must be judged first. A chain of them may be too long for recursion."""

    def __init__(self, cells: list[Address]) -> None:
        self.cells = cells


class Noise:
    """`results` must have kept its calls."""

    def __init__(self, results: Results, saved: Mapping[Address, Scalar]) -> None:
        self._results, self._saved, self._book = results, saved, results.book
        self._probes = Probes(results)
        self._judged: dict[Address, bool] = {}
        self._answers: dict[str, Value] = {}
        self._block = lru_cache(maxsize=64)(self._read_block)
        self._formula = lru_cache(maxsize=16)(self._whole)

    def explains(self, cell: Address) -> bool:
        """Whether rounding alone can have made a number differ from the one that was saved."""
        stack, begun = [cell], set()
        with np.errstate(all="ignore"):
            while stack:
                begun.add(top := stack[-1])
                try:
                    if top not in self._judged:
                        self._judged[top] = self._judge(top)
                except _NotYetError as needed:
                    if begun.isdisjoint(needed.cells):
                        stack += needed.cells
                        continue
                    self._judged[top] = False  # a circular reference
                except (RefusalError, RecursionError, ValueError, IndexError, TypeError):
                    self._judged[top] = False  # as for blocks of unlike shapes
                stack.pop()
        return self._judged[cell]

    @cached_property
    def _anchors(self) -> dict[Address, Address]:
        return {cell: first for first, area in self._results.reach.items() for cell in area.cells()}

    def _judge(self, cell: Address) -> bool:
        fresh, saved = self._results.at(cell), self._saved.get(cell)
        anchor = self._anchors.get(cell, cell)
        if not (isinstance(fresh, float) and isinstance(saved, float)):
            return False
        if anchor not in self._book.formulas:
            return False
        for is_rough in (True, False) if self._results.calls.get(anchor) else (False,):
            value, noise = self._formula(anchor, is_rough)
            if anchor in self._results.reach or np.ndim(value):
                value, noise = (_element(each, cell, anchor) for each in (value, noise))
            margin = noise + STORAGE * abs(fresh)
            is_followed = abs(value - fresh) <= margin + 1e-9 * abs(fresh)
            if not (is_followed and abs(saved - fresh) <= margin < np.inf):
                return False
        return True

    def _whole(self, cell: Address, is_rough: bool) -> Rounded:
        formula = self._book.formulas[cell]
        place = _Place(cell, formula.extent is not None, is_rough)
        known = None if formula.extent and not formula.spills else self._results.at(cell)
        whole = self._results.of(self._results.reach[cell]) if formula.spills else known
        return self._follow(_parse(formula.text), place, whole)

    def _noises(self, cells: list[Address]) -> list[float]:
        """Each cell's noise. Its difference from the saved value counts only if due to rounding."""
        noises, waiting = [], []
        for cell in cells:
            fresh, saved = self._results.at(cell), self._saved.get(cell)
            if not isinstance(fresh, float):
                noises.append(0.0)
            elif cell not in self._results.values:
                noises.append(rounding.typed(fresh))
            else:
                noise = STORAGE * abs(fresh)
                if isinstance(saved, float) and abs(saved - fresh) > noise:
                    if cell not in self._judged:
                        waiting.append(cell)
                    elif self._judged[cell]:
                        noise += 2 * abs(saved - fresh)
                noises.append(noise)
        if waiting:
            raise _NotYetError(waiting[::-1])
        return noises

    def _read_block(self, area: Area) -> Rounded:
        noises = np.reshape(self._noises(list(area.cells())), area.shape)
        return Rounded(numbers(self._results.of(area)), noises)

    def _read(self, area: Area) -> Rounded:
        if area.size > 1:
            return self._block(area)
        return Rounded(numbers(self._results.at(area.first)), self._noises([area.first])[0])

    def _resolved(self, node: Node, place: _Place) -> Node | Area:
        """The cells or the formula that a reference stands for; else the node itself."""
        if node.kind != "reference":
            return node
        written, target = split_sheet(node.text)
        sheet = self._book.sheet_called(written) if written else place.cell.sheet
        if sheet is None:
            return node
        if area := Area.parse(sheet, target):
            if area.size > 1 and not place.as_array:  # Excel's implicit intersection
                row = area.top if area.top == area.bottom else place.cell.row
                column = area.left if area.left == area.right else place.cell.column
                return Address(sheet, row, column).area
            return self._probes.filled(area)
        if name := self._book.name_seen_from(sheet, target):
            meaning = _parse("=" + name.text)
            if not _moves(meaning):
                return self._resolved(meaning, place)
        return node

    def _value(self, node: Node, place: _Place) -> Value:
        found = self._resolved(node, place)
        if isinstance(found, Area):
            return self._results.of(found)
        if found.kind == "gap":
            return None
        if found.kind == "value" and _NUMBER.fullmatch(found.text):
            return float(found.text)
        if found.kind == "value" and found.text.startswith('"'):
            return found.text[1:-1].replace('""', '"')
        if (question := self._question(found, place)) is None:
            return self._probes.part(place.cell, found, place.as_array)
        if question not in self._answers:
            self._answers[question] = self._probes.part(place.cell, found, place.as_array)
        return self._answers[question]

    def _question(self, node: Node, place: _Place) -> str | None:
        """A cache key for a plain lookup, since many rows may make the same one."""
        if node.kind != "function" or not _LOOKS_UP.fullmatch(node.text.upper()):
            return None
        asked: list[object] = [node.text, place.as_array]
        for number, child in enumerate(node.children):
            found = self._resolved(child, place._replace(as_array=True))
            if not isinstance(found, Area):
                if found.kind not in ("value", "gap"):
                    return None
                asked.append(found)
            elif number == 1:
                asked.append(found)
            elif found.size == 1:
                asked.append(self._results.of(found))
            else:
                return None
        return repr(asked)

    def _follow(self, part: Node, place: _Place, known: Value = None) -> Rounded:
        """A part's value and noise. `known` is its value, if that need not be calculated."""
        node = self._resolved(part, place)
        if isinstance(node, Area):
            return self._read(node)
        if node.kind in ("value", "gap"):
            value = numbers(self._value(node, place))
            return Rounded(value, rounding.typed(value))
        name, children = _PREFIX.sub("", bare_name(node.text)), node.children
        if node.kind == "operator":
            name = node.text
        if node.kind in ("function", "operator"):
            if rule := rounding.CELLWISE.get((name, len(children))):
                return rule(*(self._follow(child, place) for child in children))
            if found := self._by_structure(name, children, place, known):
                return found
        if known is None:
            calls = [c for c in self._results.calls.get(place.cell, ()) if c.name == name]
            is_sole = len(calls) == 1 == self._book.formulas[place.cell].text.upper().count(name)
            known = calls[0].result if is_sole else self._value(node, place)
        value = numbers(known)
        return Rounded(value, self._of_call(node, name, value, place))

    def _by_structure(
        self, name: str, children: tuple[Node, ...], place: _Place, known: Value
    ) -> Rounded | None:
        whole = place._replace(as_array=True)
        if name in rounding.TOTALS:
            return rounding.TOTALS[name](*(self._follow(child, whole) for child in children))
        if name in _COMPARISONS:
            left, right = (self._follow(child, place).value for child in children)
            if not np.isnan(left + right).any():
                return Rounded(_COMPARISONS[name](left, right) * np.float64(1), 0.0)
        if name == "IF" and len(children) > 1:
            test = self._follow(children[0], place).value
            if not np.ndim(test) and (test or len(children) > 2):
                return self._follow(children[1 if test else 2], place, known)
        if name == "LET":
            meanings: dict[str, Node] = {}
            for variable, meaning in zip(children[:-1:2], children[1::2], strict=False):
                meanings[variable.text.casefold()] = _written_out(meaning, meanings)
            return self._follow(_written_out(children[-1], meanings), whole, known)
        if name == "INDEX" and isinstance(area := self._resolved(children[0], whole), Area):
            at = [self._follow(child, place).value for child in children[1:]]
            if len(at) == 1 and 1 in area.shape:
                at.insert(area.shape[1] == 1, 1)
            if len(at) == 2 and all(not np.ndim(each) and each >= 1 for each in at):
                row, column = area.top + int(at[0]) - 1, area.left + int(at[1]) - 1
                return self._read(Address(area.sheet, row, column).area)
        return None

    def _of_call(self, node: Node, name: str, value: Any, place: _Place) -> Any:
        if node.kind == "array" or _EXACT.fullmatch(name) or np.isnan(value).all():
            return np.zeros(np.shape(value))
        if node.kind == "reference" or name in _POINTS:  # as a table's column, or OFFSET's cells
            return rounding.inherited(value, map(self._read, self._within_reach(place.cell)))
        whole = place._replace(as_array=True)
        parts = [self._follow(child, whole) for child in node.children]
        by_size = bool(_PICKS_BY_SIZE.fullmatch(name))
        if by_size or _PICKS.fullmatch(name):
            return rounding.inherited(value, parts, by_size)
        if node.kind != "function" or name == "THINWALL_EXPLAIN":
            return np.zeros(np.shape(value))
        is_ours = name in catalogue.FUNCTIONS
        if is_ours and place.is_rough:
            sizes = (np.nan_to_num(abs(each.value) + 1e12 * each.noise).max() for each in parts)
            return 1e-6 * (max(sizes, default=0) + 1 + abs(value))
        noises = dict(enumerate(each.noise for each in parts))
        if name in _ADDED_UP:
            added = _ADDED_UP[name] % len(parts) if len(parts) > 2 else 0
            noises = {added: noises[added]}
        arguments = [self._value(child, whole) for child in node.children]

        def function(given: list[Value]) -> Any:
            return numbers(catalogue.call(name, *given) if is_ours else called(node.text, given))

        noise = rounding.least(name, value)
        again = function(arguments)  # apart from its formula, it must still mean the same
        if np.shape(again) == np.shape(value) and np.allclose(again, value, 1e-9, 0, True):
            return noise + rounding.measured(function, arguments, noises, value, is_ours)
        return noise

    def _within_reach(self, cell: Address) -> list[Area]:
        reads = self._results.rewritten[cell].reads if cell in self._results.rewritten else []
        areas = (self._results.reach.get(a.first, a) if a.size == 1 else a for a in reads)
        return [self._probes.filled(area) for area in areas if not area.holds(cell)]


def _element(block: Any, cell: Address, first: Address) -> Any:
    """A single row or column is repeated to fill an array formula's cells."""
    rows = np.atleast_2d(block)
    down, across = cell.row - first.row, cell.column - first.column
    return rows[down if len(rows) > 1 else 0, across if rows.shape[1] > 1 else 0]


def _moves(node: Node) -> bool:
    """Whether a name's meaning depends on the cell that uses it."""
    if node.kind != "reference":
        return any(map(_moves, node.children))
    target = split_sheet(node.text)[1]
    return Area.parse("", target) is not None and not _FIXED.fullmatch(target)


def _written_out(node: Node, meanings: Mapping[str, Node]) -> Node:
    if node.kind == "reference":
        return meanings.get(node.text.casefold(), node)
    return node._replace(children=tuple(_written_out(each, meanings) for each in node.children))

"""A function's recorded equations, for each choice of options and of arguments left blank."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass, field
from functools import cache
from itertools import product
from typing import Any, TypeAlias

from xlthinwall.cells.arguments import MissingArgumentError, Number, Option, Output, Table
from xlthinwall.cells.function import Function
from xlthinwall.cells.values import NA, NUM, VALUE
from xlthinwall.engine.working import AbsentError, RangeError, UnsolvableError
from xlthinwall.engine.working.recording import Record, Traced
from xlthinwall.engine.working.terms import Term
from xlthinwall.functions.catalogue import FUNCTIONS

MOST_CASES = 256  # choices that one call follows; more could pass the length of a formula

# By an argument's name: an option's word, or whether a number without a default is given.
Choice: TypeAlias = tuple[tuple[str, str | bool], ...]


@dataclass(eq=False)
class Variant:
    """One choice's equations or `error`. Valid while the `frozen` numbers are unchanged."""

    choice: Choice
    record: Record
    steps: list[tuple[str, Term, str]] = field(default_factory=list)
    error: str = ""
    may_not_apply: bool = False  # its result is a step that an option picks
    frozen: dict[str, float] = field(default_factory=dict)


class _NoClosedFormError(Exception):
    pass


class _Trial(Record):
    """A recording on trial numbers. It stops at a solver, and ignores ranges that they break."""

    def released(self, value: Any) -> Any:
        if isinstance(value, Traced) and any(term.kind != "constant" for term in value.terms.flat):
            raise _NoClosedFormError
        return super().released(value)

    def require(self, holds: Any, cause: str, values: dict[str, Any]) -> Any:
        plain = super().require(holds, cause, values)
        return True if isinstance(holds, Traced) else plain


def is_chosen(argument: object) -> bool:
    return isinstance(argument, Option) or (
        isinstance(argument, Number) and argument.optional and argument.default is None
    )


def _run(function: Function, choice: Choice, values: Mapping[str, Any], record: Record) -> Variant:
    chosen, last = dict(choice), None
    keywords: dict[str, object] = {}
    for argument in function.arguments:
        name = argument.name
        if isinstance(argument, Output):
            last = argument.steps[argument.words.index(str(chosen[name]))]
        elif isinstance(argument, Option):
            keywords[name] = chosen[name]
        elif isinstance(argument, Table):
            keywords[name] = values.get(name)
            record.has_table |= keywords[name] is not None
        else:
            keywords[name] = record.argument(name, values[name]) if chosen.get(name, True) else None
    variant = Variant(choice, record, may_not_apply=last is not None)
    try:
        with record.running():
            variant.steps = [
                (symbol, record.terms_of(value).flat[0], source)
                for symbol, value, source in function.compute(**keywords).steps(last)
            ]
    except MissingArgumentError:
        variant.error = VALUE
    except (UnsolvableError, RangeError) as refusal:
        cause = refusal.reason(0) if isinstance(refusal, RangeError) else refusal
        variant.error = NA if isinstance(cause, AbsentError) else NUM
    else:
        variant.error = "" if variant.steps else NA
    return variant


def _trial_numbers(function: Function) -> dict[str, float]:
    example = dict(zip(function.arguments, function.example.arguments, strict=False))
    return {
        argument.name: next(
            float(each)
            for each in (example.get(argument), argument.default, 1, *astuple(argument.limits))
            if isinstance(each, int | float) and argument.limits.allow(each)
        )
        for argument in function.arguments
        if isinstance(argument, Number)
    }


@cache
def closed_form(name: str, choice: Choice) -> Variant | None:
    """The record that holds for any numbers, with no table given. None if there is none."""
    function = FUNCTIONS[name]
    if any(isinstance(each, Table) and each.required for each in function.arguments):
        return None
    try:
        variant = _run(function, choice, _trial_numbers(function), _Trial())
    except _NoClosedFormError:
        return None
    is_frozen = variant.record.frozen_arguments(term for _, term, _ in variant.steps)
    return None if is_frozen or variant.record.assumed else variant


def solved(function: Function, choice: Choice, values: Mapping[str, Any]) -> Variant:
    """Record a call with these very arguments. If it gives an error, all of them are frozen."""
    variant = _run(function, choice, values, record := Record())
    names = record.frozen_arguments(term for _, term, _ in variant.steps)
    variant.frozen = {name: values[name] for name in (record.given if variant.error else names)}
    return variant


def alike(variants: Sequence[Variant]) -> list[list[Variant]]:
    """Group the variants that calculate the same, as when a blank argument leaves others unused."""
    numbers: dict[object, int] = {}

    @cache
    def number(term: Term) -> int:
        leaf = term.name, None if term.operands or term.kind == "given" else repr(term.value)
        return numbers.setdefault((term.kind, leaf, *map(number, term.operands)), len(numbers))

    groups: dict[object, list[Variant]] = {}
    for each in variants:
        record = each.record
        working = (
            *((symbol, number(term)) for symbol, term, _ in each.steps),
            *(number(required.holds) for required in record.required),
            tuple(map(number, record.assumed)),
        )
        key = each.error or working, tuple(each.frozen.items())
        groups.setdefault(key, []).append(each)
    return list(groups.values())


def choices(function: Function, present: Choice, free: frozenset[str]) -> list[Choice]:
    """Every choice of the `free` arguments. If there are too many, the last keep their values.

    Numbers are fixed before options, since a user is likelier to change an option than to empty a
    cell.
    """
    declared = {each.name: each for each in function.arguments}
    open_to: dict[str, tuple[str | bool, ...]] = {}
    for name, now in present:
        argument = declared[name]
        every = argument.words if isinstance(argument, Option) else (True, False)
        open_to[name] = every if name in free else (now,)
    while math.prod(map(len, open_to.values())) > MOST_CASES:
        still_open = [name for name in reversed(open_to) if len(open_to[name]) > 1]
        last = min(still_open, key=lambda name: isinstance(declared[name], Option))
        open_to[last] = (dict(present)[last],)
    return [tuple(zip(open_to, each, strict=True)) for each in product(*open_to.values())]

"""The local and the distortional buckling load.

Each starts as the true signature curve's value at the half-wavelength of the pure mode. Every
valley of the true curve then lowers the load of its own kind, or both, so that none is missed.
A valley of mixed kind lowers a load part of the way, which keeps the result continuous in the
section's dimensions.
"""

import math
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from xlthinwall.engine.sections.classical import Action
from xlthinwall.engine.sections.deformation import (
    DISTORTIONAL,
    GLOBAL,
    Deformations,
    deformations,
    ramp,
)
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.valleys import (
    BEYOND_REACH,
    Valley,
    distortional_lengths,
    minima,
    reach,
    valleys,
)
from xlthinwall.engine.working import AbsentError, Array, UnsolvableError

# Each pair is a `ramp`, from not counting at all to counting in full.
#
# A mode is local while its plates hardly slide, and no fold stiffens it much. The two ramps of each
# measure overlap at their full ends, so every valley counts in full for one mode at least.
#
# A lip slides as far as the flange's tip moves, which makes a third of its mode or more. The
# rounded corners in a local mode make a few hundredths.
_LOCAL_SLIDING, _DISTORTIONAL_SLIDING = (0.22, 0.15), (0.1, 0.15)
# A flat plate's buckle has no membrane energy. A fold as deep as the wall is thick takes a quarter,
# and a deep one tends to a half.
_LOCAL_MEMBRANE, _DISTORTIONAL_MEMBRANE = (0.48, 0.38), (0.25, 0.35)
# The distortional share of a mode's displacement. A trace is enough beside a local mode, since
# the usual practice reads the curve there whatever its mode.
_BESIDE_LOCAL = (0.01, 0.05)
# The same, of the distortional and global shares together. A mode below this ramp is a global
# one that distortion lowers, and `overall` answers for it.
_BESIDE_GLOBAL = (0.1, 0.3)
# A shoulder's weight. A minimum counts however global it is, and so must one about to appear.
_NEARLY_A_MINIMUM = (0.7, 1)
# The global share of a long valley that springs have made. `overall` answers for any that has more.
_BESIDE_SPRUNG_GLOBAL = (0.1, 0.05)

_LONGEST_LOCAL = 12  # times the widest plate: an outstand on a weak support comes nearest to it
_ENDLESS = 200  # times the widest plate: an angle's load is then within 0.01 % of its limit
_COUNTS = (6, 40)  # of modes to look through: the first is usually enough, and much quicker
_SETTLED = 2e-3  # between two degrees; the later ones gain less, which leaves 0.3 % in all
_SETTLED_AT_ONCE = 3e-4  # as `_SETTLED`, for a load that is spared a higher degree
_ROUGH = 1.02  # a valley's rough factor may be this many times its converged one
_SHORTEST_LOCAL = 20  # the widest plate over the shortest half-wave that a narrow one may ask for


class Critical(NamedTuple):
    """`factor` is the multiple of the action, over E. `how` says where it was read."""

    factor: float
    half_wavelength: float
    how: str


def _read(kinds: Deformations, length: float, guess: float, how: str) -> Critical:
    guess = kinds.curve.rough(length, guess).factor
    if kinds.curve.is_settled(length, guess, 1, _SETTLED_AT_ONCE):
        return Critical(guess / kinds.curve.peak, length, how)
    level, mode = kinds.curve.converged(length, guess)
    factor = kinds.curve.rough(length, mode.factor, level + 1).factor
    return Critical(factor / kinds.curve.peak, length, how)


def _lowered(start: Critical, others: list[tuple[Critical, float]]) -> Critical:
    """The least that `start` comes to, when it moves toward each of `others` by its weight."""
    found = [start]
    for other, weight in others:
        if weight == 1:
            found.append(other)
        elif weight and other.factor < start.factor < math.inf:
            factor = start.factor * (other.factor / start.factor) ** weight
            length = (other if weight > 0.5 else start).half_wavelength
            found.append(Critical(factor, length, "between two of its points, for a mixed mode"))
    return min(found)


def _of_the_section(kinds: Deformations, valley: Valley) -> float:
    """How far a valley is other than that of the whole member on its springs."""
    if not kinds.section.unsprung:
        return 1
    bare = deformations(kinds.section.bare, kinds.action, kinds.nu)
    share = float(kinds.shares(valley.vector)[GLOBAL])
    return max(ramp(valley.length / reach(bare), BEYOND_REACH), ramp(share, _BESIDE_SPRUNG_GLOBAL))


def _into_valleys(kinds: Deformations, start: Critical, weights: list[float]) -> Critical:
    def read(valley: Valley) -> Critical:
        how = "its minimum" if valley.is_minimum else "a shoulder that is nearly a minimum"
        return _read(kinds, valley.length, valley.factor, how)

    ceiling = _ROUGH * start.factor * kinds.curve.peak
    pairs = [
        (valley, weight and weight * _of_the_section(kinds, valley))
        for valley, weight in zip(valleys(kinds), weights, strict=True)
    ]
    return _lowered(
        start,
        [(read(v), v.weight * weight) for v, weight in pairs if weight and v.factor < ceiling],
    )


_NONE = Critical(math.inf, math.nan, "")


def _pure_local(kinds: Deformations) -> Critical:
    if kinds.restraints < 2 and not kinds.section.cells:
        return _NONE
    section, pure = kinds.section, kinds.pure_local(1)
    widths = kinds.widths if kinds.restraints > 1 else section.widths  # a smooth tube has no plates
    widest, t = widths.max(), section.t.max()
    # From a third of the narrowest plate, but no shorter than thin-plate theory allows.
    shortest = min(max(min(widths.min() / 3, widest / _SHORTEST_LOCAL), 2 * t), widest / 2)
    longest = _LONGEST_LOCAL * max(widest, math.sqrt(section.size * t))  # a shell's is near √(R·t)
    found = [
        _read(kinds, length, pure(length), "the half-wavelength of the pure local mode")
        for length in minima(pure, shortest, longest, is_local=kinds.restraints > 2)
        if length >= t
    ]
    if kinds.restraints == 2:  # an angle or a tee turns about its one fold, best at infinite length
        limit = kinds.pure_local(2)(_ENDLESS * widest) / kinds.curve.peak
        found.append(Critical(limit, math.nan, "its limit for a long member with the fold held"))
    return min(found, default=_NONE)


def _local(kinds: Deformations) -> Critical:
    def weight(valley: Valley) -> float:
        if kinds.is_plain and valley.is_minimum:
            return 1
        sliding = ramp(kinds.sliding(valley.vector), _LOCAL_SLIDING)
        return sliding and sliding * ramp(
            kinds.membrane(valley.length, valley.vector), _LOCAL_MEMBRANE
        )

    found = _into_valleys(kinds, _pure_local(kinds), [weight(each) for each in valleys(kinds)])
    if found.factor < math.inf:
        return found
    if kinds.restraints < 2 and not kinds.section.cells:
        raise AbsentError("the section has no fold to hold a plate, so no local mode")
    # Very stocky walls leave no minimum. No plate is wider than the section, so this is from below.
    size = kinds.section.size
    return _read(kinds, size, kinds.curve.guess(size), "the section's size, for want of a minimum")


def _moves_folds(kinds: Deformations, length: float, vector: Array) -> float:
    """How far a mode counts as other than local."""
    sliding = ramp(kinds.sliding(vector), _DISTORTIONAL_SLIDING)
    if sliding == 1:
        return 1
    return max(sliding, ramp(kinds.membrane(length, vector), _DISTORTIONAL_MEMBRANE))


def _distorts(kinds: Deformations, vector: Array) -> float:
    """How far a mode counts as distortional, by its displacements."""
    shares = kinds.shares(vector)
    own = float(shares[DISTORTIONAL])
    beside_global = ramp(own / (own + float(shares[GLOBAL])), _BESIDE_GLOBAL) if own else 0
    return ramp(own, _BESIDE_LOCAL) * beside_global


def _among_several(kinds: Deformations, length: float, least: float, level: int) -> float:
    """The factor of the lowest mode that distorts. One that partly does takes its part."""
    for count in _COUNTS:
        left, total = 1.0, 0.0
        for mode in kinds.several(length, least, count, level):
            part = left * _distorts(kinds, mode.vector)
            left, total = left - part, total + part * math.log(mode.factor)
            if not left:
                return math.exp(total)
    return math.exp(total / (1 - left)) if left < 1 else math.inf


def _distorting(kinds: Deformations, length: float, guess: float) -> Critical:
    how = "the half-wavelength of the pure distortional mode"
    lowest = kinds.lowest(length, guess)
    if _distorts(kinds, lowest.vector) == 1:
        return _read(kinds, length, lowest.factor, how)
    coarse = _among_several(kinds, length, lowest.factor, 2)
    for level in (3, 4):
        fine = _among_several(kinds, length, lowest.factor, level)
        if math.isclose(coarse, fine, rel_tol=_SETTLED):
            return Critical(fine / kinds.curve.peak, length, f"{how}, above a mode of another kind")
        coarse = fine
    if (
        kinds.section.unsprung
    ):  # held so firmly that it is lost among the others: this is from below
        return _read(kinds, length, lowest.factor, how)
    raise UnsolvableError("the solver cannot reach 0.3 % for the distortional mode")


def _pure_distortional(kinds: Deformations) -> Critical:
    found = []
    for length in distortional_lengths(kinds):
        if length < kinds.section.t.max():  # thin-plate theory has no such wave
            continue
        pure = kinds.pure_distortional(length)
        weight = _moves_folds(kinds, length, pure.vector)
        found.append((_distorting(kinds, length, pure.factor), weight))
    # A rib too shallow to matter must not take the place of a lip.
    return _lowered(max(found, key=lambda each: each[1])[0], found) if found else _NONE


def _distortional(kinds: Deformations) -> Critical:
    def weight(valley: Valley) -> float:
        kind = _moves_folds(kinds, valley.length, valley.vector)
        if valley.is_minimum or not kind:
            return kind
        return kind * max(_distorts(kinds, valley.vector), ramp(valley.weight, _NEARLY_A_MINIMUM))

    if not kinds.is_plain:
        weights = [weight(each) for each in valleys(kinds)]
        found = _into_valleys(kinds, _pure_distortional(kinds), weights)
        if found.factor < math.inf:
            return found
    if kinds.is_plain_tube or not kinds.distortions.size:
        raise AbsentError("the section has no lip or stiffener, so no distortional mode")
    raise AbsentError(
        "no distortional mode: the action does not compress the lips or stiffeners, "
        "or buckles them only as the whole section twists"
    )


@lru_cache(maxsize=1024)
def critical(section: Section, action: Action, mode: str, nu: float) -> Critical:
    found = (_local if mode == "local" else _distortional)(deformations(section, action, nu))
    if section.unsprung:
        # No spring lowers a mode. It can only move the reading on to a lower one of another kind.
        with suppress(AbsentError):
            return max(found, critical(section.bare, action, mode, nu))
    return found

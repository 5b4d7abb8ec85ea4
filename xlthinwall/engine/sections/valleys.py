"""Where a curve of buckling loads has a minimum, or nearly has one."""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from xlthinwall.engine.numerics import eigenvalues
from xlthinwall.engine.sections.classical import global_factor
from xlthinwall.engine.sections.deformation import Deformations, deformations, ramp
from xlthinwall.engine.sections.reduced import NO_MODE, extrapolated, upper_bounds
from xlthinwall.engine.working import Array, UnsolvableError

LONGEST = 300  # times the section's size: no section's own mode has a longer half-wave
# Springs give a global mode a valley too. This is a `ramp` in its half-wave over the bare section's
# `reach`: from a mode of the member, to one of the section.
BEYOND_REACH = (2, 1.5)

_PARABOLAS, _PLACED = 3, 1e-3  # enough to place a minimum to 0.1 % of its length
_NEAR = 1.02  # in half-wavelength: any valley is a parabola over so short a way
_PURE_STEP = 1.4  # in half-wavelength: a pure curve's valleys are wider than two such steps
# In waves much shorter than a plate is wide, its load rises as their length to the power of −2.
_FAR_ABOVE, _STEEP = 4, 1.5
# No load changes faster than the square of the length, but for a few per cent from Poisson's ratio.
# So a stretch that comes within this factor of the square is steep all along, and has no valley.
_NEARLY_SQUARE = 1.2
# The steps tried as one such stretch: the last of a pure local curve, and the first of a column's.
_LEAP, _DESCENT = 5, 9
_STEP = 1.2  # on the true curve; a valley that hides between steps shows as a shoulder
_SHORTEST = 2  # times the thickness: thin-plate theory means nothing below that
_GLOBAL_BRANCH = 0.9  # of beam theory's load: from there on the curve only falls

# A minimum that a change of shape flattens out leaves a shoulder, which fades as it steepens.
# These are slopes in logarithms, where a column's is −2: from no shoulder, to a level one.
_LEVEL = (0.15, 0)
_MAY_BE_LEVEL = 0.3  # a rough load may be 2 % high, which changes a slope by 0.11
_MAY_HIDE, _FINE_STEP = 0.05, 1.04  # a shoulder so level may hide a minimum, which these steps find
_BELOW = 0.995  # of a guess: a shift that is too high is lost
_PROVEN = 2e-6  # a load from the sweep's modes must be this near the true one, to give its slope
_MOST_WAVES = 20  # the widest flat over the half-wave at which the sweep starts, or before


class Valley(NamedTuple):
    """`weight` is 1 for a minimum, and less for a shoulder."""

    length: float
    factor: float
    vector: Array
    weight: float
    is_minimum: bool


def vertex(f: Callable[[float], float], lengths: list[float], values: list[float]) -> float:
    """The length at the minimum that three points enclose, by parabolas in logarithms."""
    x, y = np.log(lengths).tolist(), np.log(values).tolist()
    for _ in range(_PARABOLAS):
        left, right = (y[1] - y[0]) / (x[1] - x[0]), (y[2] - y[1]) / (x[2] - x[1])
        if right <= left:
            break
        new = (x[0] + x[1]) / 2 - left * (x[2] - x[0]) / (2 * (right - left))
        if abs(new - x[1]) < _PLACED:
            return math.exp(new)
        points = sorted([*zip(x, y, strict=True), (new, math.log(f(math.exp(new))))])
        best = min((1, 2), key=lambda place: points[place][1])
        x, y = map(list, zip(*points[best - 1 : best + 2], strict=True))
    return math.exp(x[1])


def _bottom(f: Callable[[float], float], lengths: list[float], values: list[float]) -> float:
    """As `vertex`, for a valley that may be lopsided: the last parabola is a narrow one."""
    length = vertex(f, lengths, values)
    before, here, after = (math.log(f(length * _NEAR**side)) for side in (-1, 0, 1))
    bend = before - 2 * here + after
    shift = (before - after) / (2 * bend) if bend > 0 else 0
    return float(length * _NEAR**shift) if abs(shift) < 2 else length


def _lengths(shortest: float, longest: float, step: float) -> list[float]:
    count = math.ceil(math.log(longest / shortest) / math.log(step)) + 1
    return [shortest * step**n for n in range(count)]


def _is_past(values: list[float]) -> bool:
    """Whether a pure local curve starts so high and steep that only higher minima lie before it."""
    return (
        len(values) > 1
        and math.inf > values[0] > _FAR_ABOVE * min(values)
        and values[0] > values[1] * _PURE_STEP**_STEEP
    )


def minima(
    f: Callable[[float], float], shortest: float, longest: float, is_local: bool = False
) -> list[float]:
    """The half-wavelengths at the minima of a pure curve. For a local one, only the low ones."""
    lengths = _lengths(shortest, longest, _PURE_STEP)
    if is_local and len(lengths) > _LEAP:
        rise = f(lengths[-1]) / f(lengths[-1 - _LEAP])
        if _PURE_STEP ** (2 * _LEAP) / _NEARLY_SQUARE < rise < math.inf:
            del lengths[-_LEAP:]
    values = [math.inf] * len(lengths)
    for n in reversed(range(len(lengths))):
        values[n] = f(lengths[n])
        if is_local and _is_past(values[n:]):
            break
    return [
        vertex(f, lengths[n - 1 : n + 2], values[n - 1 : n + 2])
        for n in range(1, len(lengths) - 1)
        if values[n - 1] > values[n] <= values[n + 1] < math.inf > values[n - 1]
    ]


@lru_cache(maxsize=4)
def _swept(kinds: Deformations) -> tuple[list[float], list[float], list[Array]]:
    """The signature curve, from below its shortest buckle to the global branch, with its modes."""
    section, curve, strips = kinds.section, kinds.curve, kinds.strips
    # No plate buckles in waves under a fifth of its compressed width, and no shell under √(R·t).
    t = float(section.t.max())
    shortest = min(float(section.widths.max()) / _MOST_WAVES, math.sqrt(section.size * t) / 2)
    lengths = _lengths(max(shortest, _SHORTEST * t), LONGEST * section.size, _STEP)
    if kinds.action.P > 0 and len(lengths) > _DESCENT and (end := lengths[_DESCENT]) < section.size:
        steep = curve.rough(end, curve.guess(end)).factor * _STEP ** (2 * _DESCENT)
        if strips.is_stable(curve.wavenumber(lengths[0]), steep / _NEARLY_SQUARE):
            del lengths[: _DESCENT - 1]
    if section.unsprung:  # springs bend the global branch up again, so the bare one sets the end
        bare = deformations(section.bare, kinds.action, kinds.nu)
        longest = _STEP * max(_swept(bare)[0][-1], _STEP * BEYOND_REACH[0] * reach(bare))
        lengths = [length for length in lengths if length <= longest]
        beam = np.full(len(lengths), np.inf)
    else:
        beam = global_factor(section, kinds.action, np.array(lengths), np.array(kinds.nu))
        beam = curve.peak * beam
    values: list[float] = []
    vectors: list[Array] = []
    for length, overall in zip(lengths, beam.tolist(), strict=True):
        points = list(zip(lengths[: len(values)][-3:], values[-3:], strict=True))
        guess = extrapolated(points, length) if points else curve.guess(length)
        try:
            k = curve.wavenumber(length)
            mode = eigenvalues.lowest(strips.at(k), _BELOW * guess, NO_MODE, eigenvalues.ROUGHLY)
            if mode is None:
                raise UnsolvableError(f"nothing buckles at the half-wavelength {length:.6g}")
        except UnsolvableError:
            if length < section.size:
                raise
            break  # long waves need not buckle at all, where most of the section is in tension
        values.append(mode.factor)
        vectors.append(strips.expanded(k, mode.vector))
        if length > section.size and values[-1] > _GLOBAL_BRANCH * overall:
            break
    return lengths[: len(values)], values, vectors


def _level_places(values: list[float], step: float) -> Iterator[tuple[int, float, float | None]]:
    """In a curve of even steps: each minimum's place, with no slope; and each shoulder's step,
    with how far into it the curve is most nearly level, and the slope there."""
    slopes = (np.diff(np.log(values)) / math.log(step)).tolist()
    for n in range(1, len(slopes)):
        three = [slope * math.copysign(1, slopes[n]) for slope in slopes[n - 1 : n + 2]]
        if slopes[n - 1] < 0 <= slopes[n]:
            yield n, 0, None
        elif len(three) == 3 and three[0] > three[1] <= three[2]:
            shift = (three[0] - three[2]) / (2 * (three[0] - 2 * three[1] + three[2]))
            yield n, 0.5 + shift, three[1] - (three[0] - three[2]) * shift / 4


def _between(kinds: Deformations, vectors: list[Array], lengths: list[float]) -> list[float]:
    """The true curve among the modes `vectors`: from them alone, where that can be proven."""
    strips, curve = kinds.strips, kinds.curve
    k = np.array([curve.wavenumber(length) for length in lengths])
    bounds = upper_bounds(strips.projected(np.column_stack(vectors)), k)
    return [
        bound
        if bound < math.inf and strips.is_stable(each, bound * (1 - _PROVEN))
        else curve.rough(length, min(bound, 1)).factor
        for length, each, bound in zip(lengths, k.tolist(), bounds.tolist(), strict=True)
    ]


def _within(kinds: Deformations, lengths: list[float], values: list[float]) -> Iterator[Valley]:
    step = lengths[1] / lengths[0]
    for n, part, slope in _level_places(values, step):

        def true(length: float, near: float = _BELOW * values[n]) -> float:
            return kinds.curve.rough(length, near).factor

        if slope is None:
            length = _bottom(true, lengths[n - 1 : n + 2], values[n - 1 : n + 2])
            yield Valley(length, *kinds.lowest(length, _BELOW * values[n]), 1, True)
        elif weight := ramp(slope, _LEVEL):
            length = lengths[n] * step**part
            closer = []
            if slope < _MAY_HIDE and step > _FINE_STEP * _NEAR:
                fine = _lengths(lengths[n - 1], lengths[n + 2], _FINE_STEP)
                around = _swept(kinds)[2][max(n - 2, 0) : n + 5]
                closer = list(_within(kinds, fine, _between(kinds, around, fine)))
            yield from closer or [Valley(length, *kinds.lowest(length, values[n]), weight, False)]


@lru_cache(maxsize=4)
def valleys(kinds: Deformations) -> list[Valley]:
    """Every minimum and shoulder of the true signature curve."""
    lengths, values, _ = _swept(kinds)
    if len(lengths) < 3:
        return []
    # A rough solution may settle on the higher of two close modes, which would move a shoulder.
    is_level = np.abs(np.diff(np.log(values))) < _MAY_BE_LEVEL * math.log(_STEP)
    curve, values = kinds.curve, values.copy()
    for n in np.flatnonzero(np.convolve(is_level, np.ones(4))[1:-1]).tolist():
        k = curve.wavenumber(lengths[n])
        if not kinds.strips.is_stable(k, values[n] * (1 - eigenvalues.ROUGHLY)):
            values[n] = curve.rough(lengths[n], values[n]).factor
    return list(_within(kinds, lengths, values))


def reach(kinds: Deformations) -> float:
    """The longest half-wave of a valley, or of a pure distortional mode."""
    lengths = [valley.length for valley in valleys(kinds)]
    return max(kinds.section.size, *lengths, *distortional_lengths(kinds), 0)


@lru_cache(maxsize=4)
def distortional_lengths(kinds: Deformations) -> list[float]:
    """The half-wavelengths at the minima of the pure distortional curve."""
    if kinds.is_plain_tube or not kinds.distortions.size:
        return []
    return minima(
        lambda length: kinds.pure_distortional(length).factor,
        kinds.widths.max() / 4,
        LONGEST * kinds.section.size,
    )

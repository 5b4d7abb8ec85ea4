"""The signature curve: the lowest buckling load at each half-wavelength, to a proven accuracy."""

import math
from contextlib import suppress
from functools import cached_property, lru_cache

import numpy as np

from xlthinwall.engine.numerics import eigenvalues
from xlthinwall.engine.sections.classical import Action, stress
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.reduced import NO_MODE, Ladder, extrapolated
from xlthinwall.engine.sections.strips import MOST_LEVELS, Strips
from xlthinwall.engine.working import Array, UnsolvableError

LONGEST = 1e5  # times the section's size

# The next degree must be shown to give no more than this much less. The degrees after it gain
# less again, so the whole error stays within 0.3 %.
_TOLERANCE = 1e-3
_ROUNDOFF = 1e-9  # of the stress a thickness away: a smaller compression is none
_FEW_FLATS = 10  # with fewer, starting a level higher costs less than a second try
_PLATE_FACTOR = 0.9  # σ_cr/E over k·(t/b)² of a plate: π²/(12(1 − ν²)) at ν = 0.3
_REMEMBERED = 16  # modes: a valley is solved for its kind, and again for its load
_SHORT_WAVES = (5, 20, 60)  # the widest flat over the half-wave: past each, start a level higher
_RIPPLES, _RIPPLE_LEVEL = 0.25, 6  # a stress over E that counts as near 1/3; the level to check it
_CREST = 0.6  # of the greatest movement: the first one beyond it fixes the mode's sign


class Curve:
    """One section under one action. A `factor` is the greatest stress at buckling, over E."""

    def __init__(self, section: Section, action: Action, nu: float) -> None:
        self.section, self._nu = section, nu
        stresses = stress(section, action, section.nodes)
        self.peak = float(np.abs(stresses).max())  # under the action itself
        through = float(np.abs(stress(section, action, section.nodes + section.t.max())).max())
        if not stresses.max() > _ROUNDOFF * through:
            raise UnsolvableError("the action compresses no centre line of the section")
        self._stresses = stresses / self.peak
        self._widest, self._thickest = float(section.widths.max()), float(section.t.max())
        # The lengths that are in range, and long enough for the second level of degree.
        self._shortest = max(self._thickest, self._widest / _SHORT_WAVES[1])
        self._longest = LONGEST * section.size
        self._levels: dict[int, Strips] = {}
        self._modes: dict[tuple[float, int], eigenvalues.Mode] = {}
        # A web in bending needs degree 7, and with few flats it costs less than a second try.
        self._first = int(stresses.min() < 0 or len(section.t) < _FEW_FLATS)
        # The level that passes its proof at nearly every length.
        self._usual = 1 if stresses.min() < 0 else 1 - self._first

    def strips(self, level: int) -> Strips:
        level += self._first
        if level not in self._levels:
            for unused in [each for each in self._levels if each > 2 and abs(each - level) > 1]:
                del self._levels[unused]
            self._levels[level] = Strips(self.section, self._stresses, self._nu, level)
        return self._levels[level]

    def wavenumber(self, length: float) -> float:
        return math.pi * self.section.size / length

    def guess(self, length: float) -> float:
        """The weakest flat as a hinged plate, in waves no longer than `length`."""
        b, t = self.section.widths, self.section.t
        wave = np.minimum(b, length)
        return _PLATE_FACTOR * float((t * (1 / wave + wave / (b * b))).min()) ** 2

    def rough(self, length: float, guess: float, level: int = 1) -> eigenvalues.Mode:
        """The lowest mode at one level of degree, with no proof that it has converged."""
        if mode := self._modes.get((length, level)):
            return mode
        strips, k = self.strips(level), self.wavenumber(length)
        mode = eigenvalues.lowest(strips.at(k), guess, ceiling=NO_MODE)
        if mode is None:
            raise UnsolvableError(f"nothing buckles at the half-wavelength {length:.6g}")
        if len(self._modes) >= _REMEMBERED:
            self._modes.clear()
        self._modes[length, level] = mode
        return mode

    def converged(
        self, length: float, guess: float, first: int = 0
    ) -> tuple[int, eigenvalues.Mode]:
        """The first level whose lowest mode the next level cannot undercut, and that mode."""
        thickest, size = self._thickest, self.section.size
        if not thickest <= length <= LONGEST * size:
            raise UnsolvableError(
                f"the half-wavelength is {length:.6g}; it must be from the wall's thickness, "
                f"{thickest:.6g}, to {LONGEST:g} times the section's size"
            )
        # Short waves have boundary layers, which two low degrees could both miss.
        waves = self._widest / length
        start = max(sum(waves > each for each in _SHORT_WAVES) - self._first, first)
        for level in range(start, MOST_LEVELS - 1):
            mode = self.rough(length, guess, level)
            # Near a stress of E/3 a free edge ripples in its own plane, which takes a high degree.
            check = max(level + 1, _RIPPLE_LEVEL) if mode.factor > _RIPPLES else level + 1
            if self.strips(check).is_stable(
                self.wavenumber(length), mode.factor * (1 - _TOLERANCE)
            ):
                return level, mode
            guess = mode.factor
        raise UnsolvableError(f"the solver cannot reach 0.3 % at the half-wavelength {length:.6g}")

    def is_settled(self, length: float, factor: float, level: int, within: float) -> bool:
        """Whether the next level cannot undercut `factor`, where that is proof enough."""
        if not (factor <= _RIPPLES and self._shortest <= length <= self._longest):
            return False
        try:
            finer = self.strips(level + 1)
        except UnsolvableError:  # too large, though a lower level may do
            return False
        return finer.is_stable(self.wavenumber(length), factor * (1 - within))

    @cached_property
    def _ladder(self) -> Ladder:
        return Ladder(self.strips(self._usual), self.guess)

    def factors(self, lengths: tuple[float, ...]) -> list[float | UnsolvableError]:
        """Each from a few modes where that can be proven, and from a full solution otherwise."""
        found: dict[float, float | UnsolvableError] = {}
        points: list[tuple[float, float]] = []
        rising = sorted(set(lengths))
        bounds = dict.fromkeys(rising, math.inf)
        if ordinary := [length for length in rising if self._shortest <= length <= self._longest]:
            with suppress(UnsolvableError):  # a section too large for it may do with a lower level
                k = math.pi * self.section.size / np.array(ordinary)
                bounds.update(zip(ordinary, self._ladder.bounds(k).tolist(), strict=True))
        for length, factor in bounds.items():
            try:
                if not self.is_settled(length, factor, self._usual, _TOLERANCE):
                    guess = factor if factor < math.inf else self.guess(length)
                    if points and factor == math.inf:
                        guess = extrapolated(points[-3:], length)
                    factor = self.converged(length, guess, int(factor < _RIPPLES))[1].factor
                found[length] = factor
                points.append((length, factor))
            except UnsolvableError as refusal:
                found[length] = refusal
        return [found[length] for length in lengths]


@lru_cache(maxsize=4)
def curve(section: Section, action: Action, nu: float) -> Curve:
    return Curve(section, action, nu)


@lru_cache(maxsize=1024)
def signature(
    section: Section, action: Action, nu: float, lengths: tuple[float, ...]
) -> list[float | UnsolvableError]:
    """The multiple of the action that buckles the section at each length, over E."""
    each = curve(section, action, nu)
    return [one / each.peak if isinstance(one, float) else one for one in each.factors(lengths)]


def mode_shape(section: Section, action: Action, nu: float, length: float, parts: int) -> Array:
    """Rows of x, y and the two displacements, at even steps along each flat in turn."""
    each = curve(section, action, nu)
    level, mode = each.converged(length, each.guess(length))
    strips, s = each.strips(level + 1), np.linspace(0, 1, parts + 1)
    mode = each.rough(length, mode.factor, level + 1)
    local = strips.local(strips.expanded(each.wavenumber(length), mode.vector)[:, None])
    _, v, w = strips.fields_at(s)[:, 0] @ local
    moves = (v * section.directions[:, None] + w * section.normals[:, None]).reshape(-1, 2)
    points = section.nodes[section.ends[:, :1]] + s[:, None] * section.chords[:, None]
    parts_of_moves = moves.ravel()
    first = parts_of_moves[np.argmax(np.abs(parts_of_moves) > _CREST * np.abs(moves).max())]
    moves = np.round(moves / np.copysign(np.hypot(*moves.T).max(), first), 6)
    return np.column_stack((points.reshape(-1, 2), moves))

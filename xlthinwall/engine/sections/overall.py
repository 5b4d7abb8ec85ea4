"""Global buckling of a member whose section is free to distort."""

import math
from functools import lru_cache

import numpy as np

from xlthinwall.engine.numerics import eigenvalues
from xlthinwall.engine.sections.classical import Action, global_factor
from xlthinwall.engine.sections.deformation import GLOBAL, Deformations, deformations, ramp
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.valleys import BEYOND_REACH, reach

# The global share of a mode's displacement, as a `ramp`. Where the global branch meets another, at
# the curve's last peak, the mode is nearly half global and counts in full. Below a fifth it is a
# local or distortional mode, which has its own strength curve.
_AS_GLOBAL = (0.2, 0.4)
_AS_MEMBER = (1, 2)  # length over the section's size: anything shorter is no beam or column
_LONGEST = 1000  # the same ratio, from which the strips and beam theory agree within 0.1 %
_COUNT = 8  # of modes: where more lie below it, the global one is far from governing
_STEP = 1.03  # in length: fine enough to find the top of a peak within 0.3 %
_LEVEL = 2  # of degree, at which long waves have converged
# Beyond the bare section's `reach` no named mode answers for a sprung one that has a global trace.
_AS_SPRUNG_GLOBAL = (0.02, 0.05)
_RAISED = (1, 1.5)  # beam theory's load with springs over that without, as a `ramp`
_EVERY_WAVE = 16  # half-waves; from here on, steps of a sixteenth miss a minimum by under 0.2 %
_FAR_ABOVE = 4  # the bare beam's load over the least found, from which shorter waves cannot govern


@lru_cache(maxsize=256)
def _beam(section: Section, action: Action, nu: float, length: float) -> float:
    return global_factor(section, action, np.array([length]), np.array(nu)).item()


def _classical(kinds: Deformations, length: float) -> float:
    return _beam(kinds.section, kinds.action, kinds.nu, length)


@lru_cache(maxsize=4096)
def _at(section: Section, action: Action, nu: float, length: float) -> float:
    kinds = deformations(section, action, nu)
    classical, member = _classical(kinds, length), ramp(length / section.size, _AS_MEMBER)
    if not member or length > _LONGEST * section.size or math.isnan(classical):
        return classical
    rigid = classical * kinds.curve.peak

    def weight(mode: eigenvalues.Mode) -> float:
        return member * ramp(float(kinds.shares(mode.vector)[GLOBAL]), _AS_GLOBAL)

    lowest = kinds.lowest(length, rigid)
    if weight(lowest) == 1:
        factor = kinds.curve.rough(length, lowest.factor, _LEVEL).factor
        return min(factor / kinds.curve.peak, classical)
    modes = [m for m in kinds.several(length, lowest.factor, _COUNT, _LEVEL) if m.factor < rigid]
    return classical * min((float((m.factor / rigid) ** weight(m)) for m in modes), default=1)


def _sprung_wave(kinds: Deformations, length: float, least: float) -> float:
    """As `_at` for a section with springs, or `least` if that is lower."""
    section, peak = kinds.section, kinds.curve.peak
    classical, member = _classical(kinds, length), ramp(length / section.size, _AS_MEMBER)
    if classical < least:
        least = classical
    if not member or (kinds.is_plain_tube and kinds.action.P and classical < math.inf):
        return least
    if length > _LONGEST * section.size:
        return least
    rigid = classical * peak if classical * peak < 1 else 1  # held so firmly, it has no such mode
    bare = deformations(section.bare, kinds.action, kinds.nu)
    beyond = 1 - ramp(length / reach(bare), BEYOND_REACH)
    # It grows with what the springs add, so that the result starts from the bare section's.
    beyond *= ramp(rigid / (peak * _classical(bare, length)), _RAISED)

    def weight(mode: eigenvalues.Mode) -> float:
        share = float(kinds.shares(mode.vector)[GLOBAL])
        return member * max(ramp(share, _AS_GLOBAL), beyond * ramp(share, _AS_SPRUNG_GLOBAL))

    ceiling = min(least * peak, rigid)
    if kinds.curve.strips(_LEVEL).is_stable(kinds.curve.wavenumber(length), ceiling):
        return least
    lowest = kinds.lowest(length, ceiling)
    if weight(lowest) == 1:
        return min(kinds.curve.rough(length, lowest.factor, _LEVEL).factor / peak, least)
    modes = [m for m in kinds.several(length, lowest.factor, _COUNT, _LEVEL) if m.factor < ceiling]
    lowered = (rigid * (m.factor / rigid) ** w / peak for m in modes if (w := weight(m)))
    return min((least, *lowered))


def _sprung(kinds: Deformations, length: float) -> float:
    """The least over the number of half-waves, down to those of the section's own modes."""
    bare = deformations(kinds.section.bare, kinds.action, kinds.nu)
    least, waves, shortest = math.inf, 1, BEYOND_REACH[1] * reach(bare)
    while waves == 1 or (
        length / waves > shortest and _classical(bare, length / waves) < _FAR_ABOVE * least
    ):
        found = _sprung_wave(kinds, length / waves, least)
        if found < min(least, _classical(bare, length / waves)):  # no spring lowers a wave's load
            found = max(found, critical(bare.section, bare.action, bare.nu, length / waves))
        least = min(least, found)
        waves += 1 + waves // _EVERY_WAVE
    return least if least < math.inf else _classical(kinds, length)


def critical(section: Section, action: Action, nu: float, length: float) -> float:
    """The multiple of the action, over E: beam theory's, or the strips' for a mainly global mode.

    Where that would rise with the length, the mode is still on its way up from a distortional
    minimum, and the value at the top stands for it.
    """
    kinds = deformations(section, action, nu)
    if section.unsprung:
        return _sprung(kinds, length)
    if kinds.is_plain_tube and action.P:  # it keeps its shape; the strips would add only shear
        return _classical(kinds, length)
    found = _at(section, action, nu, length)
    place = math.floor(math.log(length / section.size) / math.log(_STEP)) + 1
    while _classical(kinds, longer := section.size * _STEP**place) > found:
        found, place = max(found, _at(section, action, nu, longer)), place + 1
    return found

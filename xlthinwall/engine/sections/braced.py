"""Global buckling of a member with its own lengths for bending and twist, springs and holes.

Factors are multiples of the action over E, and infinite where nothing buckles.
"""

from functools import lru_cache

import numpy as np

from xlthinwall.engine.sections import overall, perforated
from xlthinwall.engine.sections.classical import Action, Lengths, least_factor, rigid, wave_factor
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.holes import Holes

_POINTS, _PASSES = (
    33,
    4,
)  # of the search for a length: it is then placed to a millionth of the range
_EQUAL = 1 + 1e-9


@lru_cache(maxsize=256)
def classical(
    section: Section, holes: Holes | None, action: Action, lengths: Lengths, nu: float
) -> float:
    """The section keeps its shape."""
    members = [rigid(section, action)]
    if holes:
        members.append(perforated.averaged(section, holes, action, max(lengths)))
    return min(least_factor(each, lengths, nu, float(section.t.max())) for each in members)


def _equivalent(
    section: Section, action: Action, lengths: Lengths, nu: float, load: float
) -> float:
    """The shortest length for all three directions at which beam theory comes down to `load`."""
    member, low, high = rigid(section, action), min(lengths), max(lengths)
    for _ in range(_PASSES):
        trials = np.geomspace(low, high, _POINTS)
        reached = wave_factor(member, trials, trials, trials, np.array(nu)) <= load * _EQUAL
        if reached[0] or not reached.any():
            return low if reached[0] else high
        low, high = trials[reached.argmax() - 1 :][:2].tolist()
    return high


def _flexibility(section: Section, action: Action, length: float, nu: float) -> float:
    """What distortion adds to the inverse of the load, with one length for all directions."""
    free = overall.critical(section, action, nu, length)
    kept = classical(section, None, action, (length,) * 3, nu)
    return 1 / free - 1 / kept if free < kept else 0


@lru_cache(maxsize=256)
def _both(
    section: Section, holes: Holes | None, action: Action, lengths: Lengths, nu: float, Cb: float
) -> tuple[float, float]:
    gross = classical(section, None, action, lengths, nu)
    length = lengths[0]
    if min(lengths) < max(lengths):
        length = _equivalent(section, action, lengths, nu, gross)
    added = _flexibility(section, action, length, nu)
    if section.unsprung and lengths[2] > length:  # a free flange sways, whatever holds the other
        added = max(added, _flexibility(section, action, lengths[2], nu))
    kept = Cb * (classical(section, holes, action, lengths, nu) if holes else gross)
    return kept, 1 / (1 / kept + added) if added else kept


def loads(
    section: Section, holes: Holes | None, action: Action, lengths: Lengths, nu: float, Cb: float
) -> tuple[float, float]:
    """Beam theory's factor, and that with the section free to distort.

    The strips know one length only. So distortion's flexibility is taken at the one length that
    gives the same classical load, and added in series. The moment gradient `Cb` raises only beam
    theory's part, and only without the springs: a short buckle feels the greatest moment alone.
    """
    if not section.unsprung:
        return _both(section, holes, action, lengths, nu, Cb)
    kept, free = _both(section, holes, action, lengths, nu, 1)
    if free >= Cb * classical(section.bare, holes, action, lengths, nu):
        return kept, free
    bare = _both(section.bare, holes, action, lengths, nu, Cb)
    return max(kept, bare[0]), max(free, bare[1])

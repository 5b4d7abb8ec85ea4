"""The plates of a section, as a designer sees them: between folds, without the rounded corners."""

import cmath
import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, takewhile
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.working import UnsolvableError

CORNER_TURN = math.radians(46)  # the most that an arc turns from one chord to the next
_KINK = math.radians(5)
# An arc turns half as much on to its tangent as between chords. This is midway to turning alike.
_TANGENT = 0.75
_PARALLEL = 1e-3  # the sine of an angle that is only the rounding of typed coordinates
_DOUBLES_BACK = math.radians(135)  # midway between one square bend and two
# A chord is short: at most so many thicknesses, or this share of the widest flat if it has a twin.
_CHORD_THICKNESSES, _CHORD_SHARE = 3, 0.15
_TWIN_LEAST, _TWIN_MOST = (
    0.7,
    1.4,
)  # a neighbour's width over its own, to be a chord of the same arc

Joints = dict[tuple[int, int], tuple[int, float]]


class Plate(NamedTuple):
    """Flats in one line, as indices, and the nodes at its two edges."""

    flats: tuple[int, ...]
    edges: tuple[int, int]


def flats_at(section: Section) -> list[list[int]]:
    meeting: list[list[int]] = [[] for _ in section.nodes]
    for flat, ends in enumerate(section.ends.tolist()):
        for node in ends:
            meeting[node].append(flat)
    return meeting


@lru_cache(maxsize=256)
def joints(section: Section) -> Joints:
    """For a flat and a node where just one other meets it: that flat, and the turn on to it."""
    directions = [complex(*each) for each in section.directions.tolist()]
    found, starts = {}, section.ends[:, 0].tolist()
    for node, flats in enumerate(flats_at(section)):
        if len(flats) == 2:
            away = [directions[f] * (1 if starts[f] == node else -1) for f in flats]
            turn = cmath.phase(-away[1] / away[0])
            found[flats[0], node], found[flats[1], node] = (flats[1], turn), (flats[0], -turn)
    return found


def _is_corner(section: Section, flat: int, ends: list[tuple[int, float] | None]) -> bool:
    """A short flat that goes on turning the way the one before it did is a chord of a bend."""
    if ends[0] is None or ends[1] is None:
        return False
    (before, first), (after, second) = ends[0], ends[1]
    if first * second >= 0 or max(abs(first), abs(second)) > CORNER_TURN:
        return False
    b = section.widths
    has_a_twin = any(_TWIN_LEAST < b[other] / b[flat] < _TWIN_MOST for other in (before, after))
    return bool(
        b[flat] <= _CHORD_THICKNESSES * section.t[flat]
        or (has_a_twin and b[flat] <= _CHORD_SHARE * b.max())
    )


def onward(section: Section, joint: Joints, flat: int, node: int) -> Iterator[tuple[int, float]]:
    """The flats that follow `flat` past `node`, each with the turn on to it, up to a junction."""
    here = flat
    while (here, node) in joint:
        here, turn = joint[here, node]
        yield here, turn
        if here == flat:
            return
        node = section.ends.item(here, 0) + section.ends.item(here, 1) - node


def _is_tangent(section: Section, joint: Joints, flat: int) -> bool:
    """Whether a flat lies between two bends, which makes it a plate however short it is."""
    for node in section.ends[flat].tolist():
        turns = [turn for _, turn in islice(onward(section, joint, flat, node), 2)]
        if len(turns) < 2 or turns[0] * turns[1] <= 0:
            return False
        if not abs(turns[0]) / _TANGENT < abs(turns[1]) <= CORNER_TURN:
            return False
    return True


def _vanished(section: Section, joint: Joints, kept: set[int]) -> set[int]:
    """Where two bends leave no flat between parallel plates, the chord that stands for it."""
    if not kept:
        return set()
    across = np.abs(section.directions @ section.normals[min(kept)]).round(9)
    found = set()
    for flat in kept if across[list(kept)].max() < _PARALLEL else ():
        for node in section.ends[flat].tolist():
            bend = dict(takewhile(lambda on: on[0] not in kept, onward(section, joint, flat, node)))
            if abs(sum(bend.values())) > _DOUBLES_BACK:
                found.add(max(sorted(bend), key=lambda chord: across[chord]))
    return found


def _inherited(section: Section) -> tuple[Plate, ...]:
    """The plates of the bare section, since a spring's node is no fold."""
    bare, middles = section.bare, section.nodes[section.ends].mean(axis=1)
    parents = bare.flats_nearest(middles).tolist()
    node = section.nodes_at(bare.nodes).tolist()
    return tuple(
        Plate(
            tuple(flat for flat, parent in enumerate(parents) if parent in plate.flats),
            (node[plate.edges[0]], node[plate.edges[1]]),
        )
        for plate in plates(bare)
    )


@lru_cache(maxsize=256)
def plates(section: Section) -> tuple[Plate, ...]:
    """The section's plates. A kink of under a quarter of the thickness does not count as a fold."""
    if section.unsprung:
        return _inherited(section)
    joint, b, t, ends = joints(section), section.widths, section.t, section.ends.tolist()
    left = {
        flat
        for flat, nodes in enumerate(ends)
        if not _is_corner(section, flat, [joint.get((flat, node)) for node in nodes])
        or _is_tangent(section, joint, flat)
    }
    left |= _vanished(section, joint, left)
    found = []
    while left:
        left.remove(first := min(left))
        flats, edges = [first], []
        for node in ends[first]:
            flat = first
            while (flat, node) in joint:
                other, turn = joint[flat, node]
                offset = abs(turn) * min(b[flat], b[other])
                if other not in left or abs(turn) > _KINK or offset > min(t[flat], t[other]) / 4:
                    break
                left.remove(other)
                flats.append(other)
                flat, node = other, sum(ends[other]) - node
            edges.append(node)
        found.append(Plate(tuple(flats), (edges[0], edges[1])))
    return tuple(found)


def free_edges(section: Section) -> NDArray[np.bool_]:
    """Which edges of each plate meet nothing: [plate, edge]."""
    meeting = np.bincount(section.ends.ravel())
    free: NDArray[np.bool_] = meeting[[plate.edges for plate in plates(section)]] == 1
    if free.all(axis=1).any():
        raise UnsolvableError("section is one flat plate, with no fold to support it")
    return free

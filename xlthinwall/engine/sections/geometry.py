"""A table of flats as a connected set of nodes and flats, the same in whatever order it came."""

from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np

from xlthinwall.engine.working import Array, Indices, UnsolvableError

MOST_FLATS = 500

# As fractions of the least thickness. Points closer than the first are one point. A gap up to the
# second is refused, since a joint and a slit differ too much to guess between them.
_TOUCHING, _APART = 1e-3, 2e-2
_STRAIGHT = 1e-7  # radians


@dataclass(frozen=True, eq=False)
class Section:
    """Centre lines. Flat n runs from node `ends[n, 0]` to the later node `ends[n, 1]`.

    Nodes are numbered outward from one end, which keeps the solver's matrices banded.

    `springs` has a row x, y, kx/E, ky/E, kφ/E for each node that is tied to the ground: its place,
    and its stiffnesses per length of member, with inf for held. `springs.sprung` makes such a
    section, and keeps the one that it started from as `unsprung`.
    """

    nodes: Array
    ends: Indices
    t: Array
    springs: Array = field(default_factory=lambda: np.zeros((0, 5)))
    unsprung: "Section | None" = None

    @property
    def bare(self) -> "Section":
        """Without springs, and without the nodes that they put inside flats."""
        return self.unsprung or self

    @cached_property
    def chords(self) -> Array:
        return self.nodes[self.ends[:, 1]] - self.nodes[self.ends[:, 0]]

    @cached_property
    def widths(self) -> Array:
        widths: Array = np.hypot(*self.chords.T)
        return widths

    @cached_property
    def directions(self) -> Array:
        return self.chords / self.widths[:, None]

    @cached_property
    def normals(self) -> Array:
        return self.directions[:, ::-1] * (-1, 1)

    @cached_property
    def size(self) -> float:
        return float(np.hypot(*np.ptp(self.nodes, axis=0)))

    @cached_property
    def cells(self) -> int:
        return len(self.t) - len(self.nodes) + 1

    def locate(self, point: Array) -> tuple[Array, Array]:
        """For each flat, the nearest place to `point`, from 0 to 1, and how far away that is."""
        along, distance = _nearest(point[None], self.nodes[self.ends[:, 0]], self.chords)
        return along[0], distance[0]

    def flats_nearest(self, points: Array) -> Indices:
        """The flat nearest to each point."""
        flats: Indices = _nearest(points, self.nodes[self.ends[:, 0]], self.chords)[1].argmin(1)
        return flats

    def nodes_at(self, points: Array) -> Indices:
        """The node nearest to each point."""
        nearest: Indices = ((points[:, None] - self.nodes) ** 2).sum(axis=2).argmin(axis=1)
        return nearest


def _point(point: Array) -> str:
    return f"({point[0] + 0:.6g}, {point[1] + 0:.6g})"


def _flat(start: Array, end: Array) -> str:
    return f"the flat from {_point(start)} to {_point(end)}"


def _nearest(points: Array, starts: Array, chords: Array) -> tuple[Array, Array]:
    offsets = points[:, None] - starts
    along = np.clip((offsets * chords).sum(axis=2) / (chords**2).sum(axis=1), 0, 1)
    return along, np.sqrt(((offsets - along[..., None] * chords) ** 2).sum(axis=2))


def _joined(lines: Array, t: Array) -> tuple[Array, dict[tuple[int, int], float]]:
    """The distinct points, and the thickness between each pair that a flat runs through."""
    touching = _TOUCHING * t.min()
    points = lines.reshape(-1, 2)
    points = points[np.lexsort(points.T[::-1])]
    near = np.hypot(*(points[:, None] - points).transpose(2, 0, 1)) <= touching
    nodes = points[near.argmax(axis=1) == np.arange(len(points))]
    along, distance = _nearest(nodes, lines[:, 0], lines[:, 1] - lines[:, 0])
    for node, row in np.argwhere((distance > 2 * touching) & (distance < _APART * t.min()))[:1]:
        raise UnsolvableError(
            f"the end at {_point(nodes[node])} misses {_flat(*lines[row])} by "
            f"{distance[node, row]:.3g}; make them meet, or leave a gap of {_APART * t.min():.3g}"
        )
    flats: dict[tuple[int, int], float] = {}
    for row, thickness in enumerate(t.tolist()):
        on = np.flatnonzero(distance[:, row] <= 2 * touching)
        run = on[np.argsort(along[on, row])].tolist()
        for one, other in pairwise(run):
            pair = min(one, other), max(one, other)
            if pair in flats:
                raise UnsolvableError(
                    f"{_flat(nodes[one], nodes[other])} is covered twice. The parts of a built-up "
                    "section buckle locally on their own: use DSM_BUILT_UP for two channels, or "
                    "work out one part and add up the strengths. One flat of their joint "
                    "thickness would overstate them"
                )
            flats[pair] = thickness
    return nodes, flats


def _neighbours(nodes: Array, flats: dict[tuple[int, int], float]) -> dict[int, dict[int, float]]:
    """Each node's neighbours and the thickness to them, without the nodes inside straight runs."""
    beside: dict[int, dict[int, float]] = {node: {} for node in range(len(nodes))}
    for (one, other), t in flats.items():
        beside[one][other] = beside[other][one] = t
    points = [complex(*point) for point in nodes.tolist()]
    for node, point in enumerate(points):
        if len(beside[node]) == 2 and len(set(beside[node].values())) == 1:
            one, other = beside[node]
            turn = (points[other] - point) / (point - points[one])
            if turn.real > 0 and abs(turn.imag) < _STRAIGHT * turn.real:
                beside[one][other] = beside[other][one] = beside[one].pop(node)
                del beside[other][node], beside[node]
    return beside


def _refuse_crossings(section: Section) -> None:
    starts, normals = section.nodes[section.ends[:, 0]], section.normals
    sides = ((section.nodes[:, None] - starts) * normals).sum(axis=2)
    sides[np.abs(sides) <= _TOUCHING * section.t.min()] = 0
    straddles = sides[section.ends[:, 0]] * sides[section.ends[:, 1]] < 0
    for pair in np.argwhere(straddles & straddles.T)[:1]:
        one, other = (_flat(*section.nodes[section.ends[flat]]) for flat in pair)
        raise UnsolvableError(f"{one} crosses {other}; to join them, end one of them there")


@lru_cache(maxsize=256)
def from_rows(rows: tuple[tuple[float, ...], ...]) -> Section:
    """The section of rows x1, y1, x2, y2, t. Flats join where an end meets another flat."""
    table = np.array(rows)
    lines, t = table[:, :4].reshape(-1, 2, 2), table[:, 4]
    widths = np.hypot(*(lines[:, 1] - lines[:, 0]).T)
    for row in np.flatnonzero(widths < _APART * t.min())[:1]:
        raise UnsolvableError(f"{_flat(*lines[row])} has no length, or under 1/50 of the least t")
    reach = max(np.ptp(lines.reshape(-1, 2), axis=0))
    if t.max() > reach or np.abs(lines).max() > 1e9 * t.min():
        raise UnsolvableError(
            f"t is from {t.min():.6g} to {t.max():.6g} and the section is {reach:.6g} across; t "
            "must be below that, and above 1E-9 of every coordinate (are they in the same unit?)"
        )
    nodes, flats = _joined(lines, t)
    section = numbered(nodes, _neighbours(nodes, flats))
    _refuse_crossings(section)
    return section


def numbered(nodes: Array, beside: dict[int, dict[int, float]]) -> Section:
    """The section in which each node has these neighbours, with the thickness to each."""
    order = [min(beside, key=lambda node: len(beside[node]))]
    rank = {order[0]: 0}
    for node in order:
        for other in sorted(beside[node].keys() - rank.keys()):
            rank[other] = len(order)
            order.append(other)
    pairs = sorted((rank[a], rank[b], t) for a in order for b, t in beside[a].items())
    pairs = [pair for pair in pairs if pair[0] < pair[1]]
    if len(order) < len(beside):
        apart = nodes[min(beside.keys() - rank.keys())]
        raise UnsolvableError(
            f"it is disconnected: no flats lead from {_point(nodes[order[0]])} to {_point(apart)}. "
            "Flats join where the end of one lies on the centre line of another"
        )
    ends = np.array([pair[:2] for pair in pairs], dtype=np.intp)
    return Section(nodes[order], ends, np.array([pair[2] for pair in pairs]))

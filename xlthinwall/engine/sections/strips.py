"""Finite strips of high order, one for each flat, with a half sine wave along the member.

A flat deflects by w, slides across by v and warps by k·u, where k = π/length. With u scaled so,
K = K₀ + k²·K₁ + k⁴·K₂ and G = k²·G₁ + k⁴·G₂, and one assembly serves every length. Lengths are in
units of the section's size, and stresses in units of E.

Each node has u, the two displacements and a rotation. A flat's bubbles come just before its first
node, where they add the fewest entries to a Cholesky factor. Springs to the ground are part of K₀.
"""

from functools import cached_property, lru_cache

import numpy as np
from numpy.polynomial.legendre import legvander

from xlthinwall.engine.numerics import eigenvalues, polynomials
from xlthinwall.engine.sections import flat
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.properties import beam, principal
from xlthinwall.engine.working import Array, Indices, UnsolvableError

MOST_LEVELS = 9
_MOST_ENTRIES = 4_000_000  # of one band, which then takes 32 MB
_NODE = flat.NODE
_TOO_LARGE = "the solver cannot reach 0.3 % within its size limit for this section"
# A flat counts as a corner's chord below this b/t, and this share of the greatest b and b/t.
_CHORD_SLENDERNESS, _CHORD_SIZE = 5, 0.1
_CHORD_SHARE = 0.22  # of the bubbles that another flat gets
_MEMBRANE_SHARE_LOW, _MEMBRANE_SHARE = 0.5, 0.8  # of w's bubbles, for u and v: to level 1; beyond
_BENDING_ROUNDING, _MEMBRANE_ROUNDING = 0.45, 0.6  # added to a count before it is rounded down
_BEAM_LOST = 2e-11  # a beam's stiffness over the stiffest flat's, below which round-off would show
_HELD = 1e8  # the stiffness of a held point: a million times that of the shortest flat
_FIXED = 1e40  # times its own stiffness, which holds an unknown to the last digit
_INDEPENDENT = 1e-6  # the least share of a spring's movement that stiffer ones must leave free


@lru_cache(maxsize=4)
def _layout(section: Section) -> tuple[Indices, Indices]:
    """Which flats are chords of a corner; and the order of the nodes and the flats' bubbles."""
    b, slenderness = section.widths, section.widths / section.t
    is_small = np.maximum(b / b.max(), slenderness / slenderness.max()) < _CHORD_SIZE
    places = np.concatenate((2 * np.arange(len(section.nodes)), 2 * section.ends[:, 0] - 1))
    return 1 * (is_small & (slenderness < _CHORD_SLENDERNESS)), places.argsort(kind="stable")


def _bubbles(level: int, part: float) -> tuple[int, int, int]:
    """How many bubbles a flat gets, of w, of u and of v. A corner's chord needs only a `part`."""
    rise = (2 + 2 * level + max(level - 3, 0) ** 2) * part
    share = _MEMBRANE_SHARE_LOW if level < 2 else _MEMBRANE_SHARE
    membrane = int(rise * share + _MEMBRANE_ROUNDING)
    return int(rise + _BENDING_ROUNDING), membrane, membrane


class Strips:
    """The matrices at one `level` of degree, for the stresses given at the nodes."""

    def __init__(self, section: Section, stress: Array, nu: float, level: int) -> None:
        self.section = section
        self._b, self._t = b, t = section.widths / section.size, section.t / section.size
        self._number(level)
        # What turns the unit strip's unknowns into each flat's: [stretching or bending, flat, j].
        self._scales = stretching, bending = np.array([self.unknowns >= 0] * 2, dtype=float)
        stretching[:, : 2 * _NODE : _NODE] /= b[:, None]  # u at the nodes, and then its bubbles
        stretching[:, 2 * _NODE + self._degrees[0] - 3 : 1 - self._degrees[1]] /= b[:, None]
        for node in (0, _NODE):
            stretching[:, node + 1 : node + 3] = section.directions
            bending[:, node + 1 : node + 3], bending[:, node + 3] = section.normals, b
        self._weights = flat.weights(t, stress[section.ends], nu)
        self._stack = self._assembled(self._unit.matrices(b, t, self._weights, self._scales))
        diagonal = self._filled.searchsorted(np.arange(self.size) * self._rows)
        self._bare = self._stack[0].copy()
        stiffest = float(self._bare[diagonal[self.nodes[:, None] + (1, 2)]].sum())
        least_inertia = principal(beam(section).inertia)[1] / section.size**4
        # Below this wavenumber, round-off in the flats' stiffness would show beside the beam's.
        lost = _BEAM_LOST * stiffest
        self.long_below: float = (lost / least_inertia) ** 0.25 if least_inertia > lost else 1
        self.ground = np.zeros(self.size)  # the springs' stiffness at each unknown
        if len(section.springs):
            places = self.nodes[section.nodes_at(section.springs[:, :2])][:, None] + (1, 2, 3)
            scaled = section.springs[:, 2:] / (1, 1, section.size**2)
            self.ground[places] = np.minimum(scaled, _HELD)
            self._stack[0, diagonal] += self.ground

    def _number(self, level: int) -> None:
        """Set `unknowns`: each flat's place in the whole, or −1 for a bubble that it lacks."""
        (is_chord, order), count = _layout(self.section), len(self.section.nodes)
        most, few = _bubbles(level, 1), _bubbles(level, _CHORD_SHARE)
        self._degrees, self._unit = (3 + most[0], 1 + most[1]), flat.unit(*most[:2])
        sizes = np.concatenate(([_NODE] * count, np.array((sum(most), sum(few)))[is_chord]))
        starts = np.empty_like(order)
        starts[order] = sizes[order].cumsum() - sizes[order]
        self.nodes, self.size = starts[:count], int(sizes.sum())
        # The highest bubbles touch no node, so they go first and keep the band narrow.
        keys = [(2 * (f == 0) - rank, f, rank) for f in range(3) for rank in range(most[f])]
        kept = sorted(keys), sorted(key for key in keys if key[2] < few[key[1]])
        places = np.array([[own.index(key) if key in own else -1 for key in keys] for own in kept])
        places = places[is_chord]
        at_nodes = (starts[self.section.ends][..., None] + np.arange(_NODE)).reshape(-1, 2 * _NODE)
        self.unknowns = np.concatenate((at_nodes, places + starts[count:, None] * (places >= 0)), 1)
        one, other = (self.unknowns.take(each, axis=1) for each in self._unit.entries[1:])
        column = np.minimum(one, other)
        below = np.abs(one - other) * (column >= 0)
        self._rows = int(below.max()) + 1
        if self.size * self._rows > _MOST_ENTRIES:
            raise UnsolvableError(_TOO_LARGE)
        # Most of a band is zero, so only the places that the flats fill are kept.
        places = (np.maximum(column, 0) * self._rows + below).ravel()
        is_filled = np.zeros(self.size * self._rows, bool)
        is_filled[places] = True
        self._filled, rank = is_filled.nonzero()[0], np.empty(len(is_filled), np.intp)
        rank[self._filled] = np.arange(len(self._filled))
        self._places = rank[places]

    @cached_property
    def area(self) -> Array:
        """That of each Gauss point: [flat, point]."""
        return (self._b * self._t)[:, None] * polynomials.gauss(self._degrees[0] + 1)[1]

    @cached_property
    def _terms(self) -> tuple[Array, Array, Array]:
        """The unit strip's strains at the Gauss points, [strain, j, point]; each flat's strains
        over those, [strain, 1, flat, 1]; and each term's weight at all the points."""
        legendre = polynomials.at_gauss(self._degrees[0] + 1).T
        weights = self._weights[:-3, :, None] * self.area
        weights[-3:] += self._weights[-3:, :, None] * (self.area * legendre[1])
        sizes = self._b[:, None] ** flat.POWERS[:, None, None, None]
        return self._unit.strains.mT @ legendre, sizes, weights.reshape(len(weights), -1)

    def strains(self, vectors: Array) -> Array:
        """Those of `flat`, at every flat's Gauss points in turn: [strain, column, point]."""
        (unit, sizes, _), local = self._terms, vectors.T.take(self.unknowns, axis=1)
        strains = np.empty((len(unit), len(local), *self.area.shape))
        rows = strains.reshape(len(unit), -1, unit.shape[2])
        for scales, kind in zip(self._scales, flat.KINDS, strict=True):
            np.matmul((scales * local).reshape(-1, unit.shape[1]), unit[kind], out=rows[kind])
        strains *= sizes
        return strains.reshape(len(unit), len(local), self.area.size)

    @property
    def slides(self) -> Array:
        """The mean of each flat's v, from its unknowns: [flat, j]."""
        slides: Array = self._scales[0] * self._unit.strains[flat.SLIDE, 0]
        return slides

    def fields_at(self, s: Array) -> Array:
        """u, v, w and two derivatives at fractions of each flat: [field, order, flat, point, j]."""
        powers = np.array([[1], [0], [0]]) - np.arange(3)
        scales = self._scales[[0, 0, 1], None] * (self._b ** powers[..., None])[..., None]
        unit = legvander(2 * s - 1, self._degrees[0]) @ self._unit.fields
        fields: Array = unit[:, :, None] * scales[..., None, :]
        return fields

    @cached_property
    def _fields(self) -> Array:
        return self.fields_at(polynomials.gauss(self._degrees[0] + 1)[0])

    @property
    def u(self) -> Array:
        return self._fields[0]

    @property
    def v(self) -> Array:
        return self._fields[1]

    @property
    def w(self) -> Array:
        return self._fields[2]

    def local(self, vectors: Array) -> Array:
        """Each flat's part of the columns `vectors`: [flat, j, column]."""
        return vectors[self.unknowns] * (self.unknowns >= 0)[..., None]

    def taken_from(self, finer: "Strips", vector: Array) -> Array:
        """A vector of a finer level, without the bubbles that this one lacks."""
        counts = [_NODE * 2, self._degrees[0] - 3, *[self._degrees[1] - 1] * 2]
        starts = np.cumsum([0, _NODE * 2, finer._degrees[0] - 3, finer._degrees[1] - 1])
        columns = np.concatenate([s + np.arange(n) for s, n in zip(starts, counts, strict=True)])
        taken = np.zeros(self.size + 1)
        taken[self.unknowns] = vector[finer.unknowns[:, columns]]
        return taken[:-1]

    def gathered(self, local: Array) -> Array:
        """The forces on the flats, [flat, j, column], added up."""
        total = np.zeros((self.size + 1, local.shape[2]))
        np.add.at(total, self.unknowns, local)
        return total[:-1]

    def _assembled(self, entries: Array) -> Array:
        """Matrices from each flat's entries, each as a row for `_band`."""
        return np.array([np.bincount(self._places, each.ravel()) for each in entries])

    def _band(self, values: Array) -> Array:
        """A matrix as the transpose of LAPACK's lower band."""
        band = np.zeros(self.size * self._rows)
        band[self._filled] = values
        return band.reshape(self.size, self._rows)

    def sliding_band(self, stiffness: Array) -> Array:
        """Springs on the `slides`."""
        (kind, i, j), slides = self._unit.entries, self.slides
        entries = stiffness * slides[:, i] * slides[:, j] * (kind == 0)
        return self._band(self._assembled(entries[None])[0])

    def times(self, vectors: Array) -> Array:
        """The five matrices times `vectors`, by way of the strains so that no digits are lost."""
        (unit, sizes, weights), strains = self._terms, self.strains(vectors)
        forces = np.zeros((5, vectors.shape[1], *self.unknowns.shape))
        for (matrix, one, other), weight in zip(flat.TERMS, weights, strict=True):
            stresses = (weight * strains[other]).reshape(-1, *self.area.shape)
            scales = self._scales[int(one >= flat.DEFLECTION)]
            forces[matrix] += stresses * sizes[one] @ unit[one].T * scales
        products = np.array([self.gathered(each.transpose(1, 2, 0)) for each in forces])
        products[0] += self.ground[:, None] * vectors
        return products

    def projected(self, vectors: Array, bare: bool = False) -> Array:
        """The five matrices in the basis `vectors`; if `bare`, without the springs."""
        strains, weights = list(self.strains(vectors)), self._terms[2]
        pairs = zip(flat.TERMS, weights, strict=True)
        terms = np.array([(strains[i] * weight).dot(strains[j].T) for (_, i, j), weight in pairs])
        matrices = np.add.reduceat(terms, flat.FIRST_TERMS)
        if len(self.section.springs) and not bare:
            matrices[0] += vectors.T * self.ground @ vectors
        return matrices

    @cached_property
    def rigid(self) -> Array:
        """Beam theory's modes, as columns: stretching, two deflections and the twist."""
        section, member = self.section, beam(self.section)
        x, y = (section.nodes - member.centroid).T / section.size
        arm_x, arm_y = (section.nodes - member.shear_centre).T / section.size
        modes = np.zeros((self.size, 4))
        modes[self.nodes] = -np.array((x * 0 - 1, x, y, member.omega / section.size**2)).T
        modes[self.nodes + 1, 1] = modes[self.nodes + 2, 2] = modes[self.nodes + 3, 3] = 1
        modes[self.nodes + 1, 3], modes[self.nodes + 2, 3] = -arm_y, arm_x
        return modes

    @cached_property
    def _anchored(self) -> tuple[Indices, Array]:
        """The four unknowns that give way to beam theory's modes in a long member, and the modes.

        The stiffest springs' unknowns go first, and each mode leaves the springs before its own
        at rest. So no small stiffness is ever the difference of two springs' large ones.
        """
        sprung = np.argsort(-self.ground, kind="stable")[: np.count_nonzero(self.ground)]
        first = int(self.nodes[0])
        if not sprung.size:
            return first + np.arange(_NODE), self.rigid
        anchors, axes = [first], np.zeros((0, 3))
        for unknown in [*sprung.tolist(), first + 3, first + 1, first + 2]:
            free = self.rigid[unknown, 1:]
            for _ in range(2):  # the second pass takes out the first one's round-off
                free = free - axes @ free @ axes
            size = np.linalg.norm(free)
            if size > _INDEPENDENT:
                anchors, axes = [*anchors, unknown], np.vstack((axes, free / size))
        return np.array(anchors), np.column_stack((self.rigid[:, 0], self.rigid[:, 1:] @ axes.T))

    @cached_property
    def _long(self) -> tuple[Array, Array]:
        """Which entries of a band do not touch an anchor, and the five matrices' borders."""
        anchors, modes = self._anchored
        kept = np.ones(self.size + self._rows)
        kept[anchors] = 0
        mask = kept[: self.size, None] * kept[np.arange(self.size)[:, None] + np.arange(self._rows)]
        borders = self.times(modes) * kept[: self.size, None]
        return mask, np.concatenate((borders, self.projected(modes)), axis=1)

    def at(self, k: float, extra: Array | None = None) -> eigenvalues.Pencil:
        """K and G at the wavenumber `k`. `extra` is a band of springs, which rules out long modes.

        In a long member the modes of beam theory take the place of four unknowns.
        Their strains cancel before they are squared, which keeps the small stiffness accurate.
        """
        k2, stack = k * k, self._stack
        powers = np.array((1, k2, k2 * k2))
        K, G = self._band(powers.dot(stack[:3])), self._band(powers[1:].dot(stack[3:]))
        if extra is not None:
            return eigenvalues.Banded((K + extra).T, G.T)
        if k >= self.long_below:
            return eigenvalues.Banded(K.T, G.T)
        mask, borders = self._long
        K, G = K * mask, G * mask
        K[self._anchored[0], 0] = 1
        border = np.tensordot(powers, borders[:3], 1), np.tensordot(powers[1:], borders[3:], 1)
        return eigenvalues.Bordered(eigenvalues.Banded(K.T, G.T), *border)

    def is_stable(self, k: float, factor: float) -> bool:
        """Whether every mode at the wavenumber `k` lies above `factor`."""
        if k < self.long_below:
            return self.at(k).factor(factor) is not None
        k2 = k * k
        powers = np.array((1, k2, k2 * k2, -factor * k2, -factor * k2 * k2))
        return eigenvalues.band_solver(self._band(powers.dot(self._stack)).T) is not None

    def expanded(self, k: float, x: Array) -> Array:
        """A vector of `at(k)` as the unknowns of the nodes and flats."""
        if k >= self.long_below:
            return x
        return x[:-_NODE] + self._anchored[1] @ x[-_NODE:]

    def response(self, k: float, force: Array) -> Array:
        """The displacements under a force that varies along the member as sin(k·z)."""
        solve = self.at(k).factor(0)
        if solve is None:
            raise UnsolvableError(eigenvalues.ROUNDOFF)
        if k < self.long_below:
            anchors, modes = self._anchored
            force = np.concatenate((force, force @ modes))
            force[anchors] = 0
        return self.expanded(k, solve(force))

    def bare_stiffness(self, k: float) -> Array:
        """K without the springs, as a band."""
        return self._band(self._bare + k**2 * self._stack[1] + k**4 * self._stack[2])

    def in_plane_solver(self) -> eigenvalues.Solve:
        """Solves K₀·x = force for the bare section as a plane frame, held at its first node."""
        band = self.bare_stiffness(0)
        band[band[:, 0] == 0, 0] = 1  # K₀ alone leaves u loose
        band[self.nodes[0] : self.nodes[0] + _NODE, 0] *= _FIXED
        solve = eigenvalues.band_solver(band.T)
        if solve is None:
            raise UnsolvableError(eigenvalues.ROUNDOFF)
        return solve

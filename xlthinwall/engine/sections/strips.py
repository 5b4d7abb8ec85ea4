"""Finite strips of high order, one for each flat, with a half sine wave along the member.

A flat deflects by w, slides across by v and warps by k·u, where k = π/length. With u scaled so,
K = K₀ + k²·K₁ + k⁴·K₂ and G = k²·G₁ + k⁴·G₂, and one assembly serves every length. Lengths are in
units of the section's size, and stresses in units of E.

Each node has u, the two displacements and a rotation. A flat's bubbles come just before its first
node, where they add the fewest entries to a Cholesky factor. Springs to the ground are part of K₀.
"""

from functools import cached_property

import numpy as np
from numpy.polynomial.legendre import legvander

from xlthinwall.engine.numerics import eigenvalues, polynomials
from xlthinwall.engine.sections import flat
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.properties import beam
from xlthinwall.engine.working import Array, Indices, UnsolvableError

MOST_LEVELS = 9
_MOST_ENTRIES = 4_000_000  # of one band: five of them take 160 MB
_NODE = flat.NODE
_TOO_LARGE = "the solver cannot reach 0.3 % within its size limit for this section"
# A flat counts as a corner's chord below this b/t, and this share of the greatest b and b/t.
_CHORD_SLENDERNESS, _CHORD_SIZE = 5, 0.1
_CHORD_SHARE = 0.22  # of the bubbles that another flat gets
_MEMBRANE_SHARE_LOW, _MEMBRANE_SHARE = (
    0.5,
    0.8,
)  # of w's bubbles, for u and v: below level 2; from it
_BENDING_ROUNDING, _MEMBRANE_ROUNDING = 0.45, 0.6  # added to a count before it is rounded down
_BEAM_LOST = 2e-11  # a beam's stiffness over the stiffest flat's, below which round-off would show
_HELD = 1e8  # the stiffness of a held point: a million times that of the shortest flat
_FIXED = 1e40  # times its own stiffness, which holds an unknown to the last digit
_INDEPENDENT = 1e-6  # the least share of a spring's movement that stiffer ones must leave free


def _bubbles(section: Section, level: int) -> tuple[Array, Array]:
    """How many bubbles each flat gets, of w and of u and v. The chords of a corner need few."""
    b, slenderness = section.widths, section.widths / section.t
    is_chord = (slenderness < _CHORD_SLENDERNESS) & (
        np.maximum(b / b.max(), slenderness / slenderness.max()) < _CHORD_SIZE
    )
    rise = (2 + 2 * level + max(level - 3, 0) ** 2) * np.where(is_chord, _CHORD_SHARE, 1)
    share = _MEMBRANE_SHARE_LOW if level < 2 else _MEMBRANE_SHARE
    return np.floor(rise + _BENDING_ROUNDING), np.floor(rise * share + _MEMBRANE_ROUNDING)


class Strips:
    """The matrices at one `level` of degree, for the stresses given at the nodes."""

    def __init__(self, section: Section, stress: Array, nu: float, level: int) -> None:
        self.section = section
        self._b, self._t = b, t = section.widths / section.size, section.t / section.size
        self._number(*(count.astype(int) for count in _bubbles(section, level)))
        # What turns the unit strip's unknowns into each flat's: [stretching or bending, flat, j].
        self._scales = stretching, bending = np.array([self.unknowns >= 0] * 2, dtype=float)
        stretching[:, self._unit.fields[0, 0].any(axis=0)] /= b[:, None]
        for node in (0, _NODE):
            stretching[:, node + 1 : node + 3] = section.directions
            bending[:, node + 1 : node + 3], bending[:, node + 3] = section.normals, b
        self._weights = flat.weights(t, stress[section.ends], nu)
        self._bands = self._assembled(self._unit.matrices(b, t, self._weights, self._scales))
        stiffest = float(self._bands[0, :, 0][self.nodes[:, None] + (1, 2)].sum())
        least_inertia = float(np.linalg.eigvalsh(beam(section).inertia)[0]) / section.size**4
        # Below this wavenumber, round-off in the flats' stiffness would show beside the beam's.
        lost = _BEAM_LOST * stiffest
        self.long_below: float = (lost / least_inertia) ** 0.25 if least_inertia > lost else 1
        self._bare_diagonal = self._bands[0, :, 0].copy()
        self.ground = np.zeros(self.size)  # the springs' stiffness at each unknown
        if len(section.springs):
            places = self.nodes[section.nodes_at(section.springs[:, :2])][:, None] + (1, 2, 3)
            scaled = section.springs[:, 2:] / (1, 1, section.size**2)
            self.ground[places] = np.minimum(scaled, _HELD)
            self._bands[0, :, 0] += self.ground

    def _number(self, bending: Indices, membrane: Indices) -> None:
        """Set `unknowns`: each flat's place in the whole, or −1 for a bubble that it lacks."""
        ends, count = self.section.ends, len(self.section.nodes)
        sizes = np.concatenate((np.full(count, _NODE), bending + 2 * membrane))
        order = np.argsort(np.concatenate((np.arange(count), ends[:, 0] - 0.5)), kind="stable")
        starts = np.empty_like(order)
        starts[order] = np.cumsum(sizes[order]) - sizes[order]
        self.nodes, self.size = starts[:count], int(sizes.sum())
        self._degrees = 3 + int(bending.max()), 1 + int(membrane.max())
        self._unit = flat.unit(self._degrees[0] - 3, self._degrees[1] - 1)
        # The highest bubbles touch no node, so they go first and keep the band narrow.
        counts = np.array((bending, membrane, membrane))
        field, rank = (np.arange(bending.max()) < counts.max(axis=1)[:, None]).nonzero()
        has = rank < counts[field].T
        falling = np.argsort(2 * (field == 0) - rank, kind="stable")
        places = (starts[count:, None] + has[:, falling].cumsum(axis=1))[:, falling.argsort()]
        at_nodes = (starts[ends][..., None] + np.arange(_NODE)).reshape(len(ends), -1)
        self.unknowns = np.concatenate((at_nodes, places * has - 1), axis=1)
        one, other = (self.unknowns[:, each] for each in self._unit.entries[1:])
        column = np.minimum(one, other)
        below = np.abs(one - other) * (column >= 0)
        self._rows = int(below.max()) + 1
        self._places = (np.maximum(column, 0) * self._rows + below).ravel()
        if self.size * self._rows > _MOST_ENTRIES:
            raise UnsolvableError(_TOO_LARGE)

    @cached_property
    def area(self) -> Array:
        """That of each Gauss point: [flat, point]."""
        return (self._b * self._t)[:, None] * polynomials.gauss(self._degrees[0] + 1)[1]

    @cached_property
    def _terms(self) -> tuple[Array, Array]:
        """The strains at the Gauss points, [strain, flat, point, j], and each term's weights."""
        x = 2 * polynomials.gauss(self._degrees[0] + 1)[0] - 1
        scales = self._scales[[0, 0, 0, 0, 1, 1, 1]] * (self._b ** flat.POWERS[:, None])[..., None]
        unit = legvander(x, self._degrees[0]) @ self._unit.strains
        strains = unit[:, None] * scales[:, :, None]
        return strains, self.area * (self._weights[0, ..., None] + self._weights[1, ..., None] * x)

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
        """Matrices from each flat's entries, each as the transpose of LAPACK's lower band."""
        bands = np.empty((len(entries), self.size * self._rows))
        for band, each in zip(bands, entries, strict=True):
            band[:] = np.bincount(self._places, each.ravel(), len(band))
        return bands.reshape(-1, self.size, self._rows)

    def sliding_band(self, stiffness: Array, slides: Array) -> Array:
        """Springs on the mean of each flat's v, which `slides` gives from its unknowns."""
        kind, i, j = self._unit.entries
        return self._assembled((stiffness * slides[:, i] * slides[:, j] * (kind == 0))[None])[0]

    def times(self, vectors: Array) -> Array:
        """The five matrices times `vectors`, by way of the strains so that no digits are lost."""
        (shapes, weights), local = self._terms, self.local(vectors)
        strains, forces = shapes @ local, np.zeros((5, *local.shape))
        for (matrix, one, other), weight in zip(flat.TERMS, weights[..., None], strict=True):
            forces[matrix] += shapes[one].mT @ (weight * strains[other])
        products = np.array([self.gathered(each) for each in forces])
        products[0] += self.ground[:, None] * vectors
        return products

    def projected(self, vectors: Array, bare: bool = False) -> Array:
        """The five matrices in the basis `vectors`; if `bare`, without the springs."""
        (shapes, weights), count = self._terms, vectors.shape[1]
        strains = (shapes @ self.local(vectors)).reshape(len(shapes), self.area.size, count)
        matrices = np.zeros((5, count, count))
        for (matrix, one, other), weight in zip(flat.TERMS, weights, strict=True):
            matrices[matrix] += (strains[one].T * weight.ravel()).dot(strains[other])
        if not bare:
            matrices[0] += vectors.T * self.ground @ vectors
        return matrices

    @cached_property
    def rigid(self) -> Array:
        """Beam theory's modes, as columns: stretching, two deflections and the twist."""
        section, member = self.section, beam(self.section)
        x, y = (section.nodes - member.centroid).T / section.size
        arm_x, arm_y = (section.nodes - member.shear_centre).T / section.size
        modes = np.zeros((self.size, 4))
        modes[self.nodes] = -np.column_stack((x * 0 - 1, x, y, member.omega / section.size**2))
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

    def _is_long(self, k: float) -> bool:
        return k < self.long_below

    def at(self, k: float, extra: Array | None = None) -> eigenvalues.Pencil:
        """K and G at the wavenumber `k`. `extra` is a band of springs, which rules out long modes.

        In a long member the modes of beam theory take the place of four unknowns.
        Their strains cancel before they are squared, which keeps the small stiffness accurate.
        """
        k2, bands = k * k, self._bands.reshape(5, -1)
        powers = np.array((1, k2, k2 * k2))
        K = powers.dot(bands[:3]).reshape(self.size, -1)
        G = powers[1:].dot(bands[3:]).reshape(self.size, -1)
        if extra is not None:
            return eigenvalues.Banded((K + extra).T, G.T)
        if not self._is_long(k):
            return eigenvalues.Banded(K.T, G.T)
        mask, borders = self._long
        K, G = K * mask, G * mask
        K[self._anchored[0], 0] = 1
        border = np.tensordot(powers, borders[:3], 1), np.tensordot(powers[1:], borders[3:], 1)
        return eigenvalues.Bordered(eigenvalues.Banded(K.T, G.T), *border)

    def is_stable(self, k: float, factor: float) -> bool:
        """Whether every mode at the wavenumber `k` lies above `factor`."""
        if self._is_long(k):
            return self.at(k).factor(factor) is not None
        k2 = k * k
        powers = np.array((1, k2, k2 * k2, -factor * k2, -factor * k2 * k2))
        band = powers.dot(self._bands.reshape(5, -1)).reshape(self.size, -1)
        return eigenvalues.band_solver(band.T) is not None

    def expanded(self, k: float, x: Array) -> Array:
        """A vector of `at(k)` as the unknowns of the nodes and flats."""
        if not self._is_long(k):
            return x
        return x[:-_NODE] + self._anchored[1] @ x[-_NODE:]

    def response(self, k: float, force: Array) -> Array:
        """The displacements under a force that varies along the member as sin(k·z)."""
        solve = self.at(k).factor(0)
        if solve is None:
            raise UnsolvableError(eigenvalues.ROUNDOFF)
        if self._is_long(k):
            anchors, modes = self._anchored
            force = np.concatenate((force, force @ modes))
            force[anchors] = 0
        return self.expanded(k, solve(force))

    def bare_stiffness(self, k: float) -> Array:
        """K without the springs, as a band."""
        band = self._bands[0].copy()
        band[:, 0] = self._bare_diagonal
        stiffness: Array = band + k**2 * self._bands[1] + k**4 * self._bands[2]
        return stiffness

    def in_plane_solver(self) -> eigenvalues.Solve:
        """Solves K₀·x = force for the bare section as a plane frame, held at its first node."""
        band = self.bare_stiffness(0)
        band[band[:, 0] == 0, 0] = 1  # K₀ alone leaves u loose
        band[self.nodes[0] : self.nodes[0] + _NODE, 0] *= _FIXED
        solve = eigenvalues.band_solver(band.T)
        if solve is None:
            raise UnsolvableError(eigenvalues.ROUNDOFF)
        return solve

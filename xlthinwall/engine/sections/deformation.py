"""What kind of deformation a buckling mode is.

A fold moves when a plate beside it slides in its own plane. With every plate held against that,
only local modes are left. With the plates' slides as the only unknowns, and those of beam theory
taken out, only distortional ones are.
"""

import math
from collections.abc import Callable
from functools import cache, cached_property, lru_cache

import numpy as np

from xlthinwall.engine.numerics import eigenvalues
from xlthinwall.engine.sections.classical import Action
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.plates import plates
from xlthinwall.engine.sections.properties import warping
from xlthinwall.engine.sections.reduced import extrapolated
from xlthinwall.engine.sections.signature import curve
from xlthinwall.engine.sections.strips import Strips
from xlthinwall.engine.working import Array, Indices, UnsolvableError

GLOBAL, DISTORTIONAL, LOCAL = range(3)

_IN_LINE = 1e-3  # radians, roughly: plates nearer to one line than this hold it in one way only
_BENDS = 3  # a frame that bends is at least this many times as flexible as one that only stretches
_HOLD = 100  # a spring that holds a plate, over the plate's own stiffness: firm, and keeps digits
_NO_LOAD = 1e3  # a stress over E beyond which there is no mode to speak of
_BELOW = 0.99  # of a guess: a shift that is too high is lost
_SLACK = 1e-100  # a spring's stiffness, below which its inverse could overflow
_DISTORTIONAL_WAVENUMBER = 1  # a half-wave of three times the section's size is a usual one


def ramp(value: float, ends: tuple[float, float]) -> float:
    """0 at the first of `ends` and 1 at the second, so that no result jumps at a threshold."""
    part = (value - ends[0]) / (ends[1] - ends[0])
    return 0 if part < 0 else 1 if part > 1 else part


def _mean_slide(strips: Strips) -> Array:
    """Of each flat, from its unknowns: [flat, j]."""
    mean: Array = (strips.area[..., None] * strips.v[0]).sum(axis=1)
    return mean / strips.area.sum(axis=1)[:, None]


class Deformations:
    """The modes of one section under one action. A factor is a stress over E, as in `Curve`."""

    def __init__(self, section: Section, action: Action, nu: float) -> None:
        self.section, self.action, self.nu = section, action, nu
        self.curve = curve(section, action, nu)
        self.strips = self.curve.strips(1)
        self.plates = plates(section)
        b = section.widths
        self._held = [max(plate.flats, key=lambda flat: b[flat]) for plate in self.plates]
        self.widths = np.array([b[list(plate.flats)].sum() for plate in self.plates])
        self.is_plain_tube = bool(section.cells) and len(self.plates) <= 4

    @property
    def restraints(self) -> int:
        """How many of the section's three rigid motions make a plate slide."""
        return len(self.plates) - int(self._balanced.shape[1])

    @property
    def is_plain(self) -> bool:
        """Whether it has folds, none of which can move unless the whole section does."""
        return self.restraints > 1 and (self.is_plain_tube or not self._balanced.size)

    @cached_property
    def _slides(self) -> Array:
        """Each plate's slide as a column, to multiply a vector by."""
        strips = self.strips
        mean = _mean_slide(strips)
        slides = np.zeros((strips.size + 1, len(self._held)))
        for column, flat in enumerate(self._held):
            slides[strips.unknowns[flat], column] = mean[flat]
        return slides[:-1]

    @cached_property
    def _balanced(self) -> Array:
        """The sets of forces along the plates that are in equilibrium."""
        left, values, _ = np.linalg.svd(self._slides.T @ self.strips.rigid[:, 1:])
        return left[:, np.count_nonzero(values > _IN_LINE * values.max(initial=0)) :]

    @cached_property
    def distortions(self) -> Array:
        """How the section bends as a frame under balanced forces, and warps without shear."""
        strips, section = self.strips, self.section
        forces = self._slides @ self._balanced
        if not forces.size:
            return forces
        shapes = strips.in_plane_solver()(forces)
        flexibility, sets = np.linalg.eigh(forces.T @ shapes)
        # Forces that only stretch the plates, as along the two halves of a flange, move no fold.
        shapes = (shapes @ sets)[:, flexibility > _BENDS * (section.widths / section.t).sum()]
        ends = shapes[strips.nodes[section.ends][..., None] + (1, 2)]
        slips = (ends.mean(axis=1) * section.directions[..., None]).sum(axis=1)
        shapes[strips.nodes] = -warping(section, slips) / section.size
        both = np.column_stack((strips.rigid, shapes))
        if not shapes.size:
            return shapes
        _, shear, stretching, *_ = strips.projected(both, bare=True)
        # A closed cell resists twisting by shear, and then that is what marks the twist out.
        work = np.vstack((stretching[:3], (shear if section.cells else stretching)[3]))
        shapes = shapes - strips.rigid @ np.linalg.solve(work[:, :4], work[:, 4:])
        scaled: Array = shapes / np.abs(shapes).max(axis=0)
        return scaled

    def shares(self, vector: Array) -> Array:
        """The global, distortional and local parts of a mode, by their displacements."""
        strips, rigid = self.strips, self.strips.rigid[:, 1:]
        basis = np.column_stack((rigid, self.distortions))
        amounts = np.linalg.lstsq(self._slides.T @ basis, vector @ self._slides, rcond=1e-9)[0]
        parts = np.column_stack((rigid @ amounts[:3], self.distortions @ amounts[3:], vector))
        parts[:, LOCAL] -= parts[:, :LOCAL].sum(axis=1)
        local = strips.local(parts)
        moves = (strips.v[0] @ local) ** 2 + (strips.w[0] @ local) ** 2
        sizes: Array = np.sqrt((strips.area[..., None] * moves).sum(axis=(0, 1)))
        return sizes / sizes.sum()

    def sliding(self, vector: Array) -> float:
        """How far the flats move in their own planes, over how far they move in all."""
        strips = self.strips
        local = strips.local(vector[:, None])
        v, w = ((strips.area * (f[0] @ local)[..., 0] ** 2).sum() for f in (strips.v, strips.w))
        return math.sqrt(v / (v + w))

    def membrane(self, length: float, vector: Array) -> float:
        """The share of a mode's strain energy that is in lengthwise stress and in shear of the
        mid-plane. It needs no folds, so it tells how much a shallow rib or a curve takes part."""
        strips, k, nu = self.strips, self.curve.wavenumber(length), self.nu
        local = strips.local(vector[:, None])
        (u, du), (v, dv), (w, dw, ddw) = (
            (field @ local)[..., 0] for field in (strips.u[:2], strips.v[:2], strips.w)
        )
        along, bent = -k * k * u, -k * k * w
        shear = (1 - nu) / 2 * (k * (du + v)) ** 2
        plate = bent**2 + ddw**2 + 2 * nu * bent * ddw + 2 * (1 - nu) * (k * dw) ** 2
        t = self.section.t[:, None] / self.section.size
        whole = along**2 + dv**2 + 2 * nu * along * dv + shear + t**2 / 12 * plate
        part = (along + nu * dv) ** 2 / (1 - nu**2) + shear
        return float((strips.area * part).sum() / (strips.area * whole).sum())

    def lowest(self, length: float, guess: float) -> eigenvalues.Mode:
        """The lowest mode at the level of `strips`, in its unknowns."""
        factor, vector = self.curve.rough(length, guess)
        return eigenvalues.Mode(factor, self.strips.expanded(self.curve.wavenumber(length), vector))

    def several(
        self, length: float, least: float, count: int, level: int
    ) -> list[eigenvalues.Mode]:
        """The lowest modes at a finer `level`, in the unknowns of `strips`."""
        finer, k = self.curve.strips(level), self.curve.wavenumber(length)
        return [
            eigenvalues.Mode(factor, self.strips.taken_from(finer, finer.expanded(k, vector)))
            for factor, vector in eigenvalues.several(finer.at(k), least, count)
        ]

    def _holding(self, strips: Strips) -> Array:
        """A band of springs that hold every plate against sliding."""
        size = self.section.size
        # A spring on the mean slide leaves the plate free to stretch, as a round tube's wall does.
        held = self._held if self.restraints > 1 else list(range(len(self.section.t)))
        widths = self.widths if self.restraints > 1 else self.section.widths
        stiffness = np.zeros((len(strips.area), 1))
        stiffness[held, 0] = _HOLD * strips.area[held].sum(axis=1) * (size / widths) ** 2
        return strips.sliding_band(stiffness, _mean_slide(strips))

    def pure_local(self, level: int) -> Callable[[float], float]:
        """The factor at a half-wavelength, with every plate held against sliding."""
        strips = self.curve.strips(level)
        springs = self._holding(strips)
        points: list[tuple[float, float]] = []

        @cache
        def factor(length: float) -> float:
            near = sorted(points, key=lambda point: -abs(math.log(point[0] / length)))[-3:]
            if near:
                guess = extrapolated(near, length)
            else:  # beyond its minimum a plate's load rises as the square of the length
                guess = self.curve.guess(length) * max(length / self.section.size, 1) ** 2
            mode = eigenvalues.lowest(
                strips.at(self.curve.wavenumber(length), springs),
                _BELOW * guess,
                _NO_LOAD,
                eigenvalues.ROUGHLY,
            )
            if mode:
                points.append((length, mode.factor))
            return mode.factor if mode else math.inf

        return factor

    @cached_property
    def _frame(self) -> Array:
        return self.strips.projected(self.distortions, bare=True)

    @cached_property
    def _give(self) -> tuple[Indices, Array, Array]:
        """The sprung unknowns; their flexibility, from the springs and from the plates' bending
        between the folds; and the matrices of the bare beam."""
        strips, sprung = self.strips, np.flatnonzero(self.strips.ground)
        held = strips.bare_stiffness(_DISTORTIONAL_WAVENUMBER) + self._holding(strips)
        solve = eigenvalues.band_solver(held.T)
        if solve is None:
            raise UnsolvableError(eigenvalues.ROUNDOFF)
        bending = solve(1.0 * (np.arange(strips.size)[:, None] == sprung))[sprung]
        springs = np.diag(1 / np.maximum(strips.ground[sprung], _SLACK))
        return sprung, bending + springs, strips.projected(strips.rigid[:, 1:], bare=True)

    def _restraint(self, k2: float) -> Array:
        """What the springs add to the stiffness of the `distortions`. The plates and the whole
        beam give way in series with them, so a held point does not lock the mode."""
        sprung, flexibility, (K0, K1, K2, *_) = self._give
        rigid, moves = self.strips.rigid[sprung, 1:], self.distortions[sprung]
        beam = rigid @ np.linalg.solve(K0 + k2 * K1 + k2**2 * K2, rigid.T)
        added: Array = moves.T @ np.linalg.solve(flexibility + beam, moves)
        return added

    def pure_distortional(self, length: float) -> eigenvalues.Mode:
        """The lowest mode among the `distortions`. Beyond a stress of E there is none."""
        (K0, K1, K2, G1, G2), k2 = self._frame, self.curve.wavenumber(length) ** 2
        K, G = K0 + k2 * K1 + k2**2 * K2, k2 * G1 + k2**2 * G2
        if len(self.section.springs):
            K = K + self._restraint(k2)
        values, vectors, _ = eigenvalues.linalg().lapack.dsygv(G, K)
        factor = 1 / float(values[-1]) if values[-1] > 1 else math.inf
        return eigenvalues.Mode(factor, self.distortions @ vectors[:, -1])


@lru_cache(maxsize=4)
def deformations(section: Section, action: Action, nu: float) -> Deformations:
    return Deformations(section, action, nu)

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
from xlthinwall.engine.sections.flat import DEFLECTION, NODE, SLIDE
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.plates import plates
from xlthinwall.engine.sections.properties import warping
from xlthinwall.engine.sections.reduced import extrapolated, least_of
from xlthinwall.engine.sections.signature import curve
from xlthinwall.engine.sections.strips import Strips
from xlthinwall.engine.working import Array, UnsolvableError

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


class Deformations:
    """The modes of one section under one action. A factor is a stress over E, as in `Curve`."""

    def __init__(self, section: Section, action: Action, nu: float) -> None:
        self.section, self.action, self.nu = section, action, nu
        self.curve = curve(section, action, nu)
        self.strips = self.curve.strips(1)
        self.plates = plates(section)
        b = section.widths.tolist()
        self._held = [max(plate.flats, key=lambda flat: b[flat]) for plate in self.plates]
        self.widths = np.array([sum(b[flat] for flat in plate.flats) for plate in self.plates])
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
        strips, held = self.strips, np.array(self._held, dtype=int)
        slides = np.zeros((strips.size + 1, len(held)))
        slides[strips.unknowns[held].T, np.arange(len(held))] = strips.slides[held].T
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
        slips = (strips.slides[:, None, : 2 * NODE] @ shapes[strips.unknowns[:, : 2 * NODE]])[:, 0]
        shapes[strips.nodes] = -warping(section, slips) / section.size
        both = np.concatenate((strips.rigid, shapes), axis=1)
        if not shapes.size:
            return shapes
        _, shear, stretching, *_ = strips.projected(both, bare=True)
        # A closed cell resists twisting by shear, and then that is what marks the twist out.
        work = np.concatenate((stretching[:3], (shear if section.cells else stretching)[3:4]))
        shapes = shapes - strips.rigid @ eigenvalues.solved(work[:, :4], work[:, 4:])
        scaled: Array = shapes / np.abs(shapes).max(axis=0)
        return scaled

    @cached_property
    def _amounts(self) -> Array:
        """What gives a mode's global and distortional parts from its slides."""
        basis = np.concatenate((self.strips.rigid[:, 1:], self.distortions), axis=1)
        return np.linalg.pinv(self._slides.T @ basis, 1e-9).astype(float)

    def _squares(self, vectors: Array) -> Array:
        """The integrals of the squares of v and of w: [v or w, column]."""
        moves = self.strips.strains(vectors)[[SLIDE, DEFLECTION]]
        return moves**2 @ self.strips.area.ravel()

    def shares(self, vector: Array) -> Array:
        """The global, distortional and local parts of a mode, by their displacements."""
        amounts = self._amounts @ (vector @ self._slides)
        whole, bent = self.strips.rigid[:, 1:] @ amounts[:3], self.distortions @ amounts[3:]
        v, w = self._squares(np.array((whole, bent, vector - whole - bent)).T)
        sizes: Array = np.sqrt(v + w)
        return sizes / sizes.sum()

    def sliding(self, vector: Array) -> float:
        """How far the flats move in their own planes, over how far they move in all."""
        v, w = self._squares(vector[:, None])[:, 0].tolist()
        return math.sqrt(v / (v + w))

    def membrane(self, length: float, vector: Array) -> float:
        """The share of a mode's strain energy that is in lengthwise stress and in shear of the
        mid-plane. It needs no folds, so it tells how much a shallow rib or a curve takes part."""
        strips, k, nu = self.strips, self.curve.wavenumber(length), self.nu
        u, _, dv, slip, w, dw, ddw = strips.strains(vector[:, None]).reshape(7, *strips.area.shape)
        along, bent = -k * k * u, -k * k * w
        shear = (1 - nu) / 2 * k * k * slip**2
        plate = bent**2 + ddw**2 + 2 * nu * bent * ddw + 2 * (1 - nu) * (k * dw) ** 2
        t = self.section.t[:, None] / self.section.size
        whole = along**2 + dv**2 + 2 * nu * along * dv + shear + t**2 / 12 * plate
        part = (along + nu * dv) ** 2 / (1 - nu**2) + shear
        return float(np.vdot(strips.area, part) / np.vdot(strips.area, whole))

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
        return strips.sliding_band(stiffness)

    def pure_local(self, level: int) -> Callable[[float], float]:
        """The factor at a half-wavelength, with every plate held against sliding."""
        strips = self.curve.strips(level)
        springs = cache(lambda: self._holding(strips))
        points: list[tuple[float, float]] = []

        @cache
        def factor(length: float) -> float:
            near = sorted(points, key=lambda point: -abs(math.log(point[0] / length)))[-3:]
            if near:
                guess = extrapolated(near, length)
            else:  # beyond its minimum a plate's load rises as the square of the length
                guess = self.curve.guess(length) * max(length / self.section.size, 1) ** 2
            mode = eigenvalues.lowest(
                strips.at(self.curve.wavenumber(length), springs()),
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
    def _give(self) -> tuple[Array, Array, Array, Array]:
        """The sprung unknowns' flexibility, from the springs and from the plates' bending between
        the folds; their moves with the beam and in the `distortions`; and the bare beam's K."""
        strips, sprung = self.strips, self.strips.ground.nonzero()[0]
        held = strips.bare_stiffness(_DISTORTIONAL_WAVENUMBER) + self._holding(strips)
        solve = eigenvalues.band_solver(held.T)
        if solve is None:
            raise UnsolvableError(eigenvalues.ROUNDOFF)
        bending = solve(1.0 * (np.arange(strips.size)[:, None] == sprung))[sprung]
        springs = np.diag(1 / np.maximum(strips.ground[sprung], _SLACK))
        beam = strips.projected(strips.rigid[:, 1:], bare=True)[:3].reshape(3, -1).T
        return bending + springs, strips.rigid[sprung, 1:], self.distortions[sprung], beam

    def _restraint(self, k2: float) -> Array:
        """What the springs add to the stiffness of the `distortions`. The plates and the whole
        beam give way in series with them, so a held point does not lock the mode."""
        flexibility, rigid, moves, K = self._give
        beam = rigid.dot(eigenvalues.solved(K.dot((1, k2, k2 * k2)).reshape(3, 3), rigid.T))
        added: Array = moves.T.dot(eigenvalues.solved(flexibility + beam, moves))
        return added

    def pure_distortional(self, length: float) -> eigenvalues.Mode:
        """The lowest mode among the `distortions`, as the amount of each. Beyond a stress of E
        there is none."""
        k = self.curve.wavenumber(length)
        mode = least_of(self._frame, k, self._restraint(k * k) if self.section.unsprung else None)
        return mode if mode.factor < 1 else mode._replace(factor=math.inf)


@lru_cache(maxsize=4)
def deformations(section: Section, action: Action, nu: float) -> Deformations:
    return Deformations(section, action, nu)

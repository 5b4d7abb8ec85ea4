"""Many half-wavelengths from a few modes.

The lowest modes at a few wavenumbers make a small basis for the wavenumbers between them. Rayleigh
and Ritz then give each load from above, and one Cholesky factor proves it from below.
"""

import math
from collections.abc import Callable
from contextlib import suppress

import numpy as np

from xlthinwall.engine.numerics import eigenvalues
from xlthinwall.engine.sections.strips import Strips
from xlthinwall.engine.working import Array, UnsolvableError

NO_MODE = 1e6  # a stress over E at which the search for a mode is given up

_RUNG = 1.6  # in wavenumber: at 2, a third of the loads in bending fail their proof
_AROUND = np.arange(-1, 3)  # the rungs of a basis, from the one below its wavenumber
_APART = 1e-9  # of K's diagonal, added to it: like modes stay independent, and loads only rise


def extrapolated(points: list[tuple[float, float]], length: float) -> float:
    """A guess from up to three lengths and their factors, of which the last is the nearest.

    For a mode that keeps its shape, the factor over the length squared is a parabola in k².
    """
    nearest, last = points[-1]
    most, total = max(length / nearest, nearest / length) ** 2, 0.0
    if len(points) == 1 and length > nearest:  # a curve falls at first
        return last / most
    waves = [((length / own) ** 2, factor) for own, factor in points]
    for own, factor in waves:
        for other, _ in waves:
            if other != own:
                factor *= (1 - other) / (own - other)
        total += factor * own
    return min(max(total, last / most), last * most)


def least_of(matrices: Array, k: float, added: Array | None = None) -> eigenvalues.Mode:
    """The lowest mode of the matrices from `Strips.projected`, with `added` to the stiffness."""
    k2, count = k * k, len(matrices[0])
    powers = np.array(((1, k2, k2 * k2, 0, 0), (0, 0, 0, k2, k2 * k2)))
    both = powers.dot(matrices.reshape(5, -1)).reshape(2, count, count)
    K = both[0] if added is None else both[0] + added
    values, vectors, failed = eigenvalues.linalg().lapack.dsygv(both[1], K)
    greatest = 0 if failed else values.item(-1)
    return eigenvalues.Mode(1 / greatest if greatest > 1 / NO_MODE else math.inf, vectors[:, -1])


def among(strips: Strips, vectors: list[Array]) -> Callable[[float], float]:
    """The lowest factor at a wavenumber in the basis `vectors`, from above."""
    matrices = strips.projected(np.array(vectors).T)
    matrices[:3] *= 1 + _APART * np.eye(len(vectors))
    return lambda k: least_of(matrices, k).factor


def upper_bounds(matrices: Array, k: Array) -> Array:
    """The lowest factor at each wavenumber, from `Strips.projected`; inf where there is none.

    Each of the five matrices is a stack, with one for each wavenumber.
    """
    (K0, K1, K2, G1, G2), k2 = matrices, (k * k)[:, None, None]
    K, G = K0 + k2 * (K1 + k2 * K2), k2 * (G1 + k2 * G2)
    K += np.eye(K.shape[1]) * np.where(K > 0, _APART * K, 1)
    bounds = np.full(len(k), np.inf)
    with suppress(np.linalg.LinAlgError):
        inverse = np.linalg.inv(np.linalg.cholesky(K))
        greatest = np.linalg.eigvalsh(inverse @ G @ inverse.mT)[:, -1]
        np.divide(1, greatest, out=bounds, where=greatest > 1 / NO_MODE)
    return bounds


class Ladder:
    """Modes at fixed wavenumbers, so that no bound depends on which others were asked for."""

    def __init__(self, strips: Strips, guess: Callable[[float], float]) -> None:
        self._strips, self._guess = strips, guess
        self._factors: dict[int, float] = {}
        self._vectors: dict[int, Array] = {}

    def _vector(self, rung: int) -> Array:
        """The lowest mode, or zeros where none is found."""
        if rung not in self._vectors:
            strips, k = self._strips, _RUNG**rung
            last, before = self._factors.get(rung + 1), self._factors.get(rung + 2)
            length = math.pi * strips.section.size / k
            guess = last * last / before if last and before else self._guess(length)
            self._vectors[rung] = np.zeros(strips.size)
            with suppress(UnsolvableError):
                if mode := eigenvalues.lowest(strips.at(k), guess, NO_MODE, eigenvalues.ROUGHLY):
                    self._factors[rung] = mode.factor
                    self._vectors[rung] = strips.expanded(k, mode.vector)
        return self._vectors[rung]

    def bounds(self, k: Array) -> Array:
        """As `upper_bounds`, each in the basis of the rungs around it."""
        below, long = np.floor(np.log(k) / math.log(_RUNG)), self._strips.long_below
        # A long member's modes cost more to find, so they serve only a long member.
        below = np.where(k < long, below, np.maximum(below, math.ceil(math.log(long, _RUNG)) + 1))
        around = below.astype(int)[:, None] + _AROUND
        rungs = sorted(set(around.ravel().tolist()), reverse=True)
        places = np.negative(rungs).searchsorted(-around)
        basis = np.array([self._vector(rung) for rung in rungs]).T
        matrices = self._strips.projected(basis)
        return upper_bounds(matrices[:, places[:, :, None], places[:, None]], k)

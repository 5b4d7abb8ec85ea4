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
    for own, factor in points:
        for other, _ in points:
            if other != own:
                factor *= (length**-2 - other**-2) / (own**-2 - other**-2)
        total += factor * (length / own) ** 2
    return min(max(total, last / most), last * most)


def upper_bounds(matrices: Array, k: Array) -> Array:
    """The lowest factor at each wavenumber, from `Strips.projected`; inf where there is none.

    The five matrices serve every wavenumber, or each is a stack with one for each.
    """
    (K0, K1, K2, G1, G2), k2 = matrices, (k * k)[:, None, None]
    K, G = K0 + k2 * (K1 + k2 * K2), k2 * (G1 + k2 * G2)
    diagonal = np.einsum("nii->ni", K)
    diagonal += np.where(diagonal > 0, _APART * diagonal, 1)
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
        rungs, places = np.unique(-around, return_inverse=True)
        places = places.reshape(around.shape)
        basis = np.column_stack([self._vector(-rung) for rung in rungs.tolist()])
        matrices = self._strips.projected(basis)
        return upper_bounds(matrices[:, places[:, :, None], places[:, None]], k)

"""One finite strip of unit width, in Legendre polynomials. Every flat is a multiple of it.

Its unknowns are four at each node, and then the bubbles of w, of u and of v. Most pairs of them are
orthogonal. Their entries are made exactly zero, since LAPACK passes over a zero.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from xlthinwall.engine.numerics import polynomials
from xlthinwall.engine.working import Array, Indices

NODE = 4
_ORTHOGONAL = 1e-10  # the cosine between two polynomials, below which it is only round-off

# Each strain is that of the unit strip, times a power of the flat's width. The last three bend it.
_U, _V, _DV, _SHEAR, _W, _DW, _DDW = range(7)
SLIDE, DEFLECTION, KINDS = _V, _W, (slice(_W), slice(_W, None))
POWERS = np.array([1, 0, -1, 0, 0, -1, -2])
# Each of the five matrices is a sum of products of two strains, with the `weights` below.
TERMS = [
    *((0, _DV, _DV), (0, _DDW, _DDW)),
    *((1, _SHEAR, _SHEAR), (1, _DW, _DW), (1, _U, _DV), (1, _DV, _U), (1, _W, _DDW), (1, _DDW, _W)),
    *((2, _U, _U), (2, _W, _W)),
    *((3, _V, _V), (3, _W, _W), (4, _U, _U)),
]
# The stress varies across a flat, so its three terms come again under a weight from −1 to 1.
_MATRIX, _ONE, _OTHER = np.array(TERMS + TERMS[-3:]).T
FIRST_TERMS = _MATRIX[:-3].searchsorted(range(5))
_IN_MATRIX = np.arange(5)[:, None, None] == _MATRIX
_OF_KIND = np.array((_ONE < _W, _ONE >= _W), dtype=float)
_POWER = (1 + POWERS[_ONE] + POWERS[_OTHER])[:, None]


def weights(t: Array, stresses: Array, nu: float) -> Array:
    """Each term's weight in the middle of each flat, and then the rises of the last three."""
    A, D, S = 1 / (1 - nu**2), 1 / (12 * (1 - nu**2)), 1 - nu
    elastic = np.array((A, D, A * S / 2, 2 * D * S, -nu * A, -nu * A, -nu * D, -nu * D, A, D))
    moduli = elastic[:, None] * (t * t) ** _OF_KIND[1, :-6, None]
    return np.concatenate((moduli, np.array([(0.5, 0.5)] * 3 + [(-0.5, 0.5)] * 3) @ stresses.T))


class Unit(NamedTuple):
    """`entries` lists those of a matrix's lower half that are not zero: of stretching (0) or of
    bending (1), the row and the column. One that has both is listed twice."""

    fields: Array  # u, v, w and two derivatives: [field, order, polynomial, j]
    strains: Array
    entries: tuple[Indices, ...]
    integrals: Array  # [term, entry]

    def matrices(self, b: Array, t: Array, weights: Array, scales: Array) -> Array:
        """The `entries` of each flat: [matrix, flat, entry]."""
        kind, i, j = self.entries
        sized = (weights * (t * b**_POWER)).T * _IN_MATRIX
        entries: Array = sized.reshape(-1, len(weights)).dot(self.integrals).reshape(5, len(b), -1)
        entries *= scales[kind, :, i].T * scales[kind, :, j].T
        return entries


@cache
def unit(bending: int, membrane: int) -> Unit:
    """With so many bubbles of w, and of u and v."""
    smooth, plain = polynomials.series(bending + 3, True), polynomials.series(membrane + 1, False)
    n, first = np.arange(bending + 4), 2 * NODE + bending
    fields = np.zeros((3, 3, len(n), first + 2 * membrane))
    (u, v), w = fields[:2, :, : membrane + 2], fields[2]
    u[..., : 2 * NODE : NODE] = plain[..., :2]
    v[..., 1:3], v[..., 5:7] = plain[..., :1], plain[..., 1:2]
    w[..., [1, 2, 3, 5, 6, 7]], w[..., 2 * NODE : first] = (
        smooth[..., [0, 0, 1, 2, 2, 3]],
        smooth[..., 4:],
    )
    u[..., first : first + membrane] = v[..., first + membrane :] = plain[..., 2:]
    u, v, w = fields
    strains = np.array((u[0], v[0], v[1], u[1] + v[0], *w))
    squares, rising = 1 / (2 * n + 1), np.diag(n[1:] / (4 * n[1:] ** 2 - 1), 1)
    weighted = strains[_OTHER] * squares[:, None]
    weighted[-3:] = (rising + rising.T) @ strains[_OTHER[-3:]]
    integrals, sizes = strains[_ONE].mT @ weighted, np.sqrt(squares @ strains**2)
    is_coupled = np.abs(integrals) > _ORTHOGONAL * sizes[_ONE, :, None] * sizes[_OTHER, None]
    kind, i, j = (_OF_KIND @ is_coupled.transpose(1, 0, 2)).transpose(1, 0, 2).nonzero()
    kind, i, j = kind[i >= j], i[i >= j], j[i >= j]
    kept = integrals[:, i, j] * (is_coupled[:, i, j] * _OF_KIND[kind].T)
    return Unit(fields, strains, (kind, i, j), kept)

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
POWERS = np.array([1, 0, -1, 0, 0, -1, -2])
# Each of the five matrices is a sum of products of two strains, with the `weights` below.
TERMS = [
    *((0, _DV, _DV), (0, _DDW, _DDW)),
    *((1, _SHEAR, _SHEAR), (1, _DW, _DW), (1, _U, _DV), (1, _DV, _U), (1, _W, _DDW), (1, _DDW, _W)),
    *((2, _U, _U), (2, _W, _W)),
    *((3, _V, _V), (3, _W, _W), (4, _U, _U)),
]
_MATRIX, _ONE, _OTHER = np.array(TERMS).T
_IN_MATRIX = np.arange(5)[:, None, None] == np.tile(_MATRIX, 2)
_OF_KIND = np.array((_ONE < _W, _ONE >= _W))


def weights(t: Array, stresses: Array, nu: float) -> Array:
    """Each term's weight in the middle of each flat, and its rise to the end: [2, term, flat]."""
    A, (start, end) = np.full(len(t), 1 / (1 - nu**2)), stresses.T
    D, both = A * t**2 / 12, np.zeros((2, len(TERMS), len(t)))
    both[0, :-3] = A, D, A * (1 - nu) / 2, D * 2 * (1 - nu), *[-nu * A] * 2, *[-nu * D] * 2, A, D
    both[0, -3:], both[1, -3:] = (start + end) / 2, (end - start) / 2
    return both


class Unit(NamedTuple):
    """`entries` lists those of a matrix's lower half that are not zero: of stretching (0) or of
    bending (1), the row and the column. One that has both is listed twice."""

    fields: Array  # u, v, w and two derivatives: [field, order, polynomial, j]
    strains: Array
    entries: tuple[Indices, ...]
    integrals: Array  # [term, entry], under an even weight and then under one from −1 to 1

    def matrices(self, b: Array, t: Array, weights: Array, scales: Array) -> Array:
        """The `entries` of each flat: [matrix, flat, entry]."""
        kind, i, j = self.entries
        sized = weights * (t * b ** (1 + POWERS[_ONE] + POWERS[_OTHER])[:, None])
        entries: Array = (sized.reshape(-1, len(b)).T * _IN_MATRIX) @ self.integrals
        entries *= (scales[kind, :, i] * scales[kind, :, j]).T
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
    one, other = strains[_ONE].mT, strains[_OTHER]
    integrals = one @ np.array((np.diag(squares), rising + rising.T))[:, None] @ other
    integrals[1, _MATRIX < 3] = 0  # only the stress varies across a flat
    sizes = np.sqrt(squares @ strains**2)
    is_coupled = np.abs(integrals) > _ORTHOGONAL * sizes[_ONE, :, None] * sizes[_OTHER, None]
    kind, i, j = np.tril([is_coupled[:, terms].any(axis=(0, 1)) for terms in _OF_KIND]).nonzero()
    kept = integrals[..., i, j] * (is_coupled[..., i, j] & _OF_KIND[kind].T)
    return Unit(fields, strains, (kind, i, j), kept.reshape(-1, len(i)))

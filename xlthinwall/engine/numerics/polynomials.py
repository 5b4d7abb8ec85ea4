"""The polynomials that the solvers share.

A smooth field on an element is a Hermite cubic plus bubbles whose curvatures are Legendre
polynomials. A higher degree only adds terms, so a buckling load can only fall as the degree rises.
"""

from functools import cache

import numpy as np
from numpy.polynomial import legendre

from xlthinwall.engine.working import Array

# In Legendre polynomials: value and slope at s = 0, then at s = 1; and the two straight lines.
_HERMITE = np.array([(60, -72, 0, 12), (10, -6, -10, 6), (60, 72, 0, -12), (-10, -6, 10, 6)]) / 120
_LINES = np.array([(1, -1), (1, 1)]) / 2


@cache
def gauss(count: int) -> tuple[Array, Array]:
    """Points and weights on 0 ≤ s ≤ 1."""
    n = np.arange(1, count)
    points, vectors = np.linalg.eigh(np.diag(n / np.sqrt(4 * n**2 - 1), -1))  # Golub and Welsch
    return (points + 1) / 2, vectors[0] ** 2


@cache
def series(degree: int, smooth: bool) -> Array:
    """Legendre coefficients in 2s − 1 of each function and two derivatives: [order, term, j]."""
    n = np.arange(degree + 1)
    derivative = 2.0 * (2 * n[:, None] + 1) * ((n > n[:, None]) & ((n - n[:, None]) % 2 == 1))
    integral = (np.eye(degree + 1, k=-1) - np.eye(degree + 1, k=1)) / (4 * n + 2)
    ends = _HERMITE if smooth else _LINES
    times = len(ends) // 2
    bubbles = np.linalg.matrix_power(integral, times) * np.sqrt(2 * n + 1)
    values = np.zeros((degree + 1, degree + 1))
    values[: len(ends), : len(ends)] = ends.T
    values[:, len(ends) :] = bubbles[:, times : degree + 1 - times]
    return np.array([values, derivative @ values, derivative @ derivative @ values])


def shapes(s: Array, degree: int, smooth: bool = True) -> Array:
    """Value, slope and curvature at `s` of an element's functions: [order, point, function].

    The end functions come first: four if `smooth`, or else the two straight lines.
    """
    return legendre.legvander(2 * s - 1, degree) @ series(degree, smooth)


@cache
def sampled(points: int, degree: int, smooth: bool = True) -> Array:
    """`shapes` at the Gauss points."""
    return shapes(gauss(points)[0], degree, smooth)


class Line:
    """Smooth piecewise polynomials between `breaks`, with each end held as `S`, `C` or `F`.

    The functions are numbered along the line, so that their matrices are banded.
    """

    def __init__(self, breaks: Array, degrees: list[int], ends: str) -> None:
        self._breaks, self._degrees = breaks, degrees
        self._starts = np.cumsum([0, *(degree - 1 for degree in degrees)])
        last = int(self._starts[-1])
        held = {"S": [0], "C": [0, 1], "F": []}
        self._kept = np.delete(
            np.arange(last + 2), np.array(held[ends[0]] + [last + n for n in held[ends[1]]], int)
        )
        self.size = len(self._kept)
        self.reach = min(
            max(degrees) + 1, self.size
        )  # functions from the diagonal to the band's edge

    def _place(self, values: Array, element: int) -> tuple[slice, Array]:
        """An element's `shapes` in the line's order and at its true length."""
        degree, start = self._degrees[element], self._starts[element]
        length = self._breaks[element + 1] - self._breaks[element]
        values = values[:, :, [0, 1, *range(4, degree + 1), 2, 3]]
        values[:, :, [1, -1]] *= length
        return slice(start, start + degree + 1), values / length ** np.arange(3)[:, None, None]

    def at(self, points: Array) -> Array:
        """Value, slope and curvature of every function: [order, point, function]."""
        values = np.zeros((3, len(points), self._starts[-1] + 2))
        elements = np.searchsorted(self._breaks[1:-1], points)
        for element in np.unique(elements):
            inside = elements == element
            left, right = self._breaks[element : element + 2]
            local = shapes((points[inside] - left) / (right - left), self._degrees[element])
            span, placed = self._place(local, element)
            values[:, inside, span] = placed
        return values[:, :, self._kept]

    def integrals(self) -> tuple[Array, Array]:
        """∫ f_i⁽ᵖ⁾·f_j⁽ᑫ⁾ dx as [p, q, i, j], and the first moment ∫ x·f_i·f_j dx."""
        size = self._starts[-1] + 2
        products, moment = np.zeros((3, 3, size, size)), np.zeros((size, size))
        for element, degree in enumerate(self._degrees):
            left, right = self._breaks[element : element + 2]
            points, weights = gauss(degree + 1)
            span, values = self._place(sampled(degree + 1, degree), element)
            weighted = values.transpose(0, 2, 1) * weights * (right - left)
            products[:, :, span, span] += weighted[:, None] @ values
            moment[span, span] += weighted[0] * (left + (right - left) * points) @ values[0]
        rows, columns = self._kept[:, None], self._kept
        return products[:, :, rows, columns], moment[rows, columns]

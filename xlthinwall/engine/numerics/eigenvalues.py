"""The lowest positive λ at which K − λ·G turns singular.

K − s·G has a Cholesky factor exactly when s lies below that λ. So each factor proves that no mode
was missed, and inverse iteration with it closes in from above. On a banded matrix that costs a
fraction of a general eigenvalue solver, and it does not mind that G is indefinite.
"""

from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any, NamedTuple, Protocol

import numpy as np

from xlthinwall.engine.working import Array, UnsolvableError

Solve = Callable[[Array], Array]

# The relative change of λ at which the iteration ends: for a result, and to find a curve's valleys.
SETTLED, ROUGHLY = 1e-8, 2e-5
_FEW_UNKNOWNS = 500  # with fewer, a new shift costs no more than two steps
_EPSILON, _MOST_ROUNDOFF = 2.2e-16, 1e-4
ROUNDOFF = "the stiffnesses are too far apart in size for an accurate result"
_MOST_SHIFTS, _STEPS_PER_SHIFT = 300, 5
# A shift that cannot be factored lies above λ. The next one falls by a share that grows each time.
_FIRST_FALL, _FALL_GROWTH, _MOST_FALL = 0.004, 5, 0.9
_VANISHED = 1e-40  # of the guess: a shift at which the search for a lower bound is given up
_NEAR = 1.02  # λ over its proven lower bound, within which a settled estimate is taken
_CLOSED = 1e-7  # relative gap between the bounds on λ at which no further shift is tried
_SHORT_OF = 0.03  # of the way back from an estimate to the lower bound: where the next shift goes
_MOST_RISE, _MOST_BLIND_RISE = 30, 8  # times the lower bound: with an estimate, and without
_BELOW_LEAST = 0.9  # the shift for several modes, over the least λ expected


class Pencil(Protocol):
    diagonal: Array  # of K

    def factor(self, shift: float) -> Solve | None:
        """A solver of (K − shift·G)·x = b; None unless that matrix is positive definite."""

    def load(self, x: Array) -> Array:
        """G·x."""


class Mode(NamedTuple):
    factor: float
    vector: Array


@cache
def linalg() -> Any:
    """SciPy's LAPACK and BLAS, loaded when a solver first runs."""
    import scipy.linalg

    return scipy.linalg


def band_solver(band: Array) -> Solve | None:
    """Factor a lower band, in LAPACK's storage, in place."""
    lapack = linalg().lapack
    factor, failed = lapack.dpbtrf(band, 1, overwrite_ab=1)
    return None if failed else lambda b: lapack.dpbtrs(factor, b, 1)[0]


class Banded:
    """K and G as lower bands."""

    def __init__(self, K: Array, G: Array) -> None:
        self.K, self.G, self.diagonal = K, G, K[0]

    def factor(self, shift: float) -> Solve | None:
        band = self.G * -shift
        band += self.K
        return band_solver(band)

    def load(self, x: Array) -> Array:
        # By position, since keywords cost as much as the product. The last says "lower".
        product: Array = linalg().blas.dsbmv(
            len(self.G) - 1, 1.0, self.G, x, 1, 0, 0.0, None, 1, 0, 1
        )
        return product


class Bordered:
    """A band, and a few more unknowns that touch all others. `K` and `G` hold their columns."""

    def __init__(self, band: Banded, K: Array, G: Array) -> None:
        self._band, self._K, self._G, self._n = band, K, G, len(band.diagonal)
        self.diagonal = np.concatenate((band.diagonal, np.diagonal(K[self._n :])))

    def factor(self, shift: float) -> Solve | None:
        inner, n, lapack = self._band.factor(shift), self._n, linalg().lapack
        if inner is None:
            return None
        border = self._K - shift * self._G
        response = inner(border[:n])
        corner, failed = lapack.dpotrf(border[n:] - border[:n].T @ response)

        def solve(b: Array) -> Array:
            outer = lapack.dpotrs(corner, b[n:] - b[:n] @ response)[0]
            return np.concatenate((inner(b[:n]) - response @ outer, outer))

        return None if failed else solve

    def load(self, x: Array) -> Array:
        n = self._n
        return np.concatenate((self._band.load(x[:n]) + self._G[:n] @ x[n:], x @ self._G))


@lru_cache(maxsize=32)
def _start(size: int) -> Array:
    """A vector with a share of every mode, and the same one each time."""
    return np.sin(np.arange(1, size + 1) ** 2.0)


def lowest(
    pencil: Pencil, guess: float, ceiling: float = np.inf, settled: float = SETTLED
) -> Mode | None:
    """The lowest mode; None if there is none below `ceiling`. A good `guess` saves time only."""
    low, high, fall = 0.0, np.inf, _FIRST_FALL
    shift = guess * (1 - fall)
    x = _start(len(pencil.diagonal)) / np.sqrt(pencil.diagonal)
    force, is_small = pencil.load(x), len(x) < _FEW_UNKNOWNS
    for _ in range(_MOST_SHIFTS):
        solve = pencil.factor(shift)
        if solve is None:
            high, fall = shift, min(_FALL_GROWTH * fall, _MOST_FALL)
            shift = (low + high) / 2 if low else high * (1 - fall)
            if shift < _VANISHED * guess:
                break
            continue
        low, estimate = shift, np.inf
        if low > ceiling:
            return None
        for _ in range(_STEPS_PER_SHIFT):
            x = solve(force)
            pushed, force = float(x.dot(force)), pencil.load(x)
            if not pushed > 0:
                break
            work, previous = float(x.dot(force)), estimate
            estimate = low + pushed / work if work > 0 else np.inf
            change = previous - estimate
            is_settled = change < settled * low and estimate < min(_NEAR * low, high)
            if is_settled or (high - low < _CLOSED * low and estimate < (1 + _MOST_ROUNDOFF) * low):
                if _EPSILON * (x * x).dot(pencil.diagonal) > _MOST_ROUNDOFF * low * work:
                    raise UnsolvableError(ROUNDOFF)
                return Mode(estimate, x)
            if is_small and _NEAR * low < estimate < high and change < _SHORT_OF * (estimate - low):
                break  # it cannot settle at this shift, and has found the place for the next
        force = force / np.abs(force).max()
        del solve  # a large factor is let go before the next is made
        if estimate < high:
            shift = min(estimate - _SHORT_OF * (estimate - low), _MOST_RISE * low)
            high = estimate * (1 + settled)
        else:
            shift = min((low + high) / 2, _MOST_BLIND_RISE * low)
    raise UnsolvableError(ROUNDOFF)


def several(pencil: Pencil, least: float, count: int) -> list[Mode]:
    """Up to `count` modes in rising order, given that none lies much below `least`."""
    from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, eigs

    shift, size = _BELOW_LEAST * least, len(pencil.diagonal)
    solve, scale = pencil.factor(shift), np.sqrt(pencil.diagonal)
    if solve is None:
        raise UnsolvableError(ROUNDOFF)
    operator = LinearOperator(
        (size, size), lambda x: scale * solve(pencil.load(x / scale)), dtype=float
    )
    try:
        values, vectors = eigs(
            operator, min(count, size // 4), which="LR", v0=_start(size), tol=1e-9
        )
    except ArpackNoConvergence as failure:
        raise UnsolvableError("the higher modes did not converge") from failure
    rising = [place for place in np.argsort(-values.real) if values[place].real > 0]
    return [Mode(shift + 1 / values[n].real, vectors[:, n].real / scale) for n in rising]

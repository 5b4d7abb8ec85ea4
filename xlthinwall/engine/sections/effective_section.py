"""The effective section of any table of flats, with its shifting neutral axis (Winter 1948).

A width rule takes each plate's width, thickness and edge stresses, and gives the stretch of it
that carries nothing. Arrays run over [case, plate].
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlthinwall.engine.numerics import polynomials
from xlthinwall.engine.plates.elastic import require_below_modulus
from xlthinwall.engine.sections.classical import Action
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.holes import Holes
from xlthinwall.engine.sections.plates import free_edges, plates
from xlthinwall.engine.sections.properties import beam, faces
from xlthinwall.engine.working import (
    MOST_SOLVED,
    Array,
    RangeError,
    UnsolvableError,
    Working,
    each,
    require,
    require_few,
    step,
)
from xlthinwall.engine.working.hooks import solver

_PAPER = "Winter (1948)"
_MOST_ENTRIES = 2_000_000
_ROUNDOFF = 1e-9  # of a plate's width, or of the greatest stress: anything less is nothing
_MOST_TURNS = 300
_FREE_TURNS = 60  # after these a hole may only grow
_SETTLED = 1e-11  # of a plate's width: the movement of a hole's ends at which the turns stop
_STRAIN_STEP = 1.03  # W and I change by about 1 % in a step, so a line between two is within 0.3 %
_STRIDE = 16  # steps between the strains at which a section is tried for being whole


class Loaded(NamedTuple):
    """Plates, each seen from its more compressed edge, which carries `stress`."""

    b: Array
    t: Array
    stress: Array
    psi: Array
    is_free_here: NDArray[np.bool_]
    is_free_there: NDArray[np.bool_]
    E: Array
    nu: Array


# From the more compressed edge to the start and the end of the part that carries nothing.
Rule = Callable[[Loaded], tuple[Array, Array]]


class _State(NamedTuple):
    A: Array
    centroid: Array
    gradient: Array  # of the stress under the unit action: [case, axis]
    stress: Array  # the greatest, of either sign, under the unit action
    inertia: Array  # about the axis of the moment


class _Cutter:
    def __init__(self, section: Section, action: Action) -> None:
        self._section, self._action, self._gross = section, action, beam(section)
        found = plates(section)
        self._edges = section.nodes[[plate.edges for plate in found]] - self._gross.centroid
        self._free = free_edges(section)
        self.b = np.hypot(*(self._edges[:, 1] - self._edges[:, 0]).T)
        self._t = np.array([section.t[list(plate.flats)].min() for plate in found])
        self._along = (self._edges[:, 1] - self._edges[:, 0]) / self.b[:, None]
        self._flats = [flat for plate in found for flat in plate.flats]
        self._owner = np.repeat(np.arange(len(found)), [len(plate.flats) for plate in found])
        offsets = section.nodes[section.ends[self._flats]] - self._gross.centroid
        offsets -= self._edges[self._owner, :1]
        outline = faces(section).reshape(2, len(section.t), 2, 2) - self._gross.centroid
        self._bends = np.delete(outline, self._flats, axis=1).reshape(-1, 2)
        self._spans = np.sort((offsets * self._along[self._owner, None]).sum(axis=2), axis=1)

    def state(self, holes: Array) -> _State:
        """`holes` are [start or end, case, plate], measured from each plate's first edge."""
        gross, action, t = self._gross, self._action, self._section.t[self._flats]
        start, end = np.clip(holes[:, :, self._owner], *self._spans.T)
        along, lost = self._along[self._owner], (end - start) * t
        centre = self._edges[self._owner, 0] + ((start + end) / 2)[..., None] * along
        A = gross.A - lost.sum(axis=1)
        shift = -np.einsum("cf,cfi->ci", lost, centre) / A[:, None]
        normal = along[:, ::-1] * (-1, 1)
        inertia = (
            gross.inertia
            - np.einsum("cf,cfi,cfj->cij", lost, centre, centre)
            - np.einsum("cf,fi,fj->cij", lost * (end - start) ** 2 / 12, along, along)
            - np.einsum("cf,fi,fj->cij", lost * t**2 / 12, normal, normal)
            - A[:, None, None] * shift[:, :, None] * shift[:, None]
        )
        moments = np.array([action.My, action.Mx], dtype=float)
        kept = inertia * np.eye(2) if action.restrained else inertia
        gradient = np.linalg.solve(kept, moments)
        mean = (action.P / A - (gradient * shift).sum(axis=1))[:, None]
        # The greatest stress is that in what is left: a lost tip has none.
        low, high = self._spans.T
        is_cut, slack = end > start, _ROUNDOFF * self.b[self._owner]
        ends = (
            np.where(is_cut & (start < low + slack), end, low),
            np.where(is_cut & (end > high - slack), start, high),
        )
        base, slope = mean + gradient @ self._edges[self._owner, 0].T, gradient @ along.T
        kept_ends = (
            np.maximum(*(np.abs(base + slope * each) for each in ends))
            + np.abs(gradient @ normal.T) * t / 2
        )
        stresses = np.hstack(
            (np.where(ends[0] < ends[1], kept_ends, 0), mean + gradient @ self._bends.T)
        )
        about = np.nan * A if action.P else 1 / (gradient @ moments)
        return _State(A, shift, gradient, np.abs(stresses).max(axis=1), about)

    def holes(self, state: _State, load: Array, rule: Rule, E: Array, nu: Array) -> Array:
        mean = self._action.P / state.A - (state.gradient * state.centroid).sum(axis=1)
        first, second = (mean[:, None] + state.gradient @ self._edges[:, end].T for end in (0, 1))
        # A flange's width follows from the stress at its outer face, as in a hand calculation.
        face = np.abs(state.gradient @ (self._along[:, ::-1] * (-1, 1)).T) * self._t / 2
        is_turned, most = second > first, np.maximum(first, second)
        is_compressed = most > _ROUNDOFF * state.stress[:, None]
        psi = np.where(is_compressed, np.minimum(first, second) / most, 1).round(12)
        stress = np.where(
            is_compressed, np.minimum(most + face, state.stress[:, None]) * load[:, None], 0
        )
        here, there = (np.where(is_turned, *self._free.T[::order]) for order in (-1, 1))
        spread = np.broadcast_arrays(
            self.b, self._t, stress, psi, here, there, E[:, None], nu[:, None]
        )
        try:
            start, end = rule(Loaded(*(each.ravel() for each in spread)))
        except RangeError as refusal:
            bad, reason, count = refusal.bad.reshape(stress.shape), refusal.reason, len(self.b)
            cases = np.asarray(bad.any(axis=1))
            raise RangeError(cases, lambda n: reason(n * count + int(bad[n].argmax()))) from refusal
        ends = np.array([start, end]).reshape(2, *stress.shape)
        return np.where(is_turned, self.b - ends[::-1], ends)


@solver
def _settled(
    section: Section,
    action: Action,
    rule: Rule,
    E: Array,
    nu: Array,
    load_of: Callable[[_State], Array],
) -> _State:
    cutter = _Cutter(section, action)
    require(
        np.full(len(E), len(E) * len(section.t) <= _MOST_ENTRIES),
        "the ranges are too long for this section",
    )
    holes = np.zeros((2, len(E), len(cutter.b)))
    for turn in range(_MOST_TURNS):
        state = cutter.state(holes)
        new = cutter.holes(state, load_of(state), rule, E, nu)
        if (
            turn > _FREE_TURNS
        ):  # a step in the rule can make it cycle; the larger hole is the safe one
            new = np.where(np.diff(new, axis=0) > np.diff(holes, axis=0), new, holes)
        is_settled = (np.abs(new - holes) <= _SETTLED * cutter.b).all(axis=(0, 2))
        if is_settled.all():
            break
        holes = new
    require(is_settled, "the effective section does not settle")
    return state


@dataclass(frozen=True)
class Effective(Working):
    A: Array = step("A_eff", f"{_PAPER}, Fig. 3b: area of the effective section")
    xc: Array = step("x_c", "Its centroid, in the table's coordinates")
    yc: Array = step("y_c", "Its centroid, in the table's coordinates")
    inertia: Array = step("I_eff", "Its second moment of area: M over E times the curvature")
    W: Array = step("W_eff", "Its section modulus, to the outer face with the greatest stress")
    load: Array = step("P or M", "The force or moment at which that face reaches the stress")


def at_stress(
    section: Section, E: Array, stress: Array, action: Action, rule: Rule, nu: Array
) -> Effective:
    require_few(len(E))
    require_below_modulus(stress, E, "stress")
    state = _settled(section, action, rule, E, nu, lambda state: stress / state.stress)
    x, y = (state.centroid + beam(section).centroid).T
    W = np.nan * stress if action.P else 1 / state.stress
    return Effective(state.A, x, y, state.inertia, W, stress / state.stress)


# Along half the span, from a support: the moment over its greatest value.
LOADINGS: dict[str, Callable[[Array], Array]] = {
    "uniform": lambda s: s * (2 - s),
    "central": lambda s: s,
    "quarter-points": lambda s: np.minimum(2 * s, 1),
    "end-moments": np.ones_like,
}


@dataclass(frozen=True)
class Service(Working):
    stress: Array = step("σ_max", f"{_PAPER}: greatest stress in the effective section under M")
    inertia: Array = step("I_eff", f"{_PAPER}: the least second moment of area, where M acts")
    deflection: Array = step("δ", f"{_PAPER}: mid-span deflection with that I_eff throughout")
    varying: Array = step("δ_var", f"{_PAPER}: the same, with I_eff following the moment")


# From E, nu and M: the greatest stress over M, and I_eff.
Bent = Callable[[Array, Array, Array], tuple[Array, Array]]


@solver
def under_moment(
    section: Section, action: Action, rule: Rule, E: Array, nu: Array, M: Array
) -> tuple[Array, Array]:
    state = _settled(section, action, rule, E, nu, lambda _: M)
    return state.stress, state.inertia


# The same for one case, from the holes, M/E and nu.
BentOnce = Callable[[Holes | None, float, float], tuple[float, float]]


def with_holes(
    bent: BentOnce, holes: Holes | None, E: Array, nu: Array, M: Array
) -> tuple[Array, Array]:
    """The greatest stress, at the holes, and the mean I. Holes weaken only their own length."""
    share = min(sum(hole.length / hole.spacing for hole in holes or ()), 1)

    def solve(E: float, nu: float, M: float) -> tuple[float, float]:
        stress, whole = bent(None, M / E, nu)
        at_holes, net = bent(holes, M / E, nu) if holes else (stress, whole)
        return max(stress, at_holes), 1 / ((1 - share) / whole + share / min(net, whole))

    stress, inertia = each(solve, E, nu, M)
    return stress, inertia


def carrying(
    at_strain: Callable[[float], tuple[float, float]], moment: float
) -> tuple[float, float]:
    """1/W and I of the section that carries `moment`, over E, from W and I at a greatest strain.

    They are read between fixed strains, so that a cached `at_strain` serves every moment.
    """

    def carried(n: int) -> float:
        if n >= 0:
            raise UnsolvableError("M is too great for the section: its stress would be above E")
        return at_strain(_STRAIN_STEP**n)[0] * _STRAIN_STEP**n

    whole = at_strain(_ROUNDOFF)
    n = math.floor(math.log(moment / whole[0], _STRAIN_STEP))
    if n < -_STRIDE and at_strain(_STRAIN_STEP ** (n + _STRIDE - n % _STRIDE)) == whole:
        return 1 / whole[0], whole[1]
    while (above := carried(n + 1)) < moment:
        n += max(math.floor(math.log(moment / above, _STRAIN_STEP)), 1)
    share = max((moment - carried(n)) / (above - carried(n)), 0)
    low, high = (np.array(at_strain(_STRAIN_STEP**place)) for place in (n, n + 1))
    W, inertia = (low + share * (high - low)).tolist()
    return 1 / W, inertia


def in_service(
    section: Section, E: Array, M: Array, span: Array, load: str, nu: Array, bent: Bent, full: bool
) -> Service:
    """Only the `full` working has the last step, which takes sixteen more sections."""
    require_few(len(E))
    stress, inertia = bent(E, nu, M)
    points, weights = polynomials.gauss(4)
    s, weights = ((np.arange(4)[:, None] + points) / 4).ravel(), np.tile(weights / 4, 4)
    shares = LOADINGS[load](s)
    work = weights * shares * s
    scale = M * span**2 / (4 * E)
    least = M * stress, inertia, scale * work.sum() / inertia
    if not full:
        return Service(*least, np.nan * M)
    at_once = max(1, min(_MOST_ENTRIES // len(section.t), MOST_SOLVED) // len(E))
    flexibility = np.vstack(
        [
            _flexibility(bent, E, nu, shares[first : first + at_once, None] * M)
            for first in range(0, len(shares), at_once)
        ]
    )
    return Service(*least, scale * (work @ flexibility))


def _flexibility(bent: Bent, E: Array, nu: Array, moments: Array) -> Array:
    """1 / I_eff under `moments`, which run over [place along the span, case]."""
    E, nu = (np.tile(each, len(moments)) for each in (E, nu))
    try:
        _, inertia = bent(E, nu, moments.ravel())
    except RangeError as refusal:
        bad, reason = refusal.bad.reshape(moments.shape), refusal.reason
        cases = np.asarray(bad.any(axis=0))
        raise RangeError(
            cases, lambda n: reason(int(bad[:, n].argmax()) * len(cases) + n)
        ) from refusal
    return 1 / inertia.reshape(moments.shape)

"""Results along the path of a plate or a box, in the user's units, refined until they settle."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from xlthinwall.engine.plates.elastic import require_below_modulus
from xlthinwall.engine.plates.measured_curve import require_fitting
from xlthinwall.engine.plates.plastic import PROOF_STRAIN
from xlthinwall.engine.postbuckling import material
from xlthinwall.engine.postbuckling.material import ROTATION
from xlthinwall.engine.postbuckling.path import Path
from xlthinwall.engine.postbuckling.walls import Resolution, Shape
from xlthinwall.engine.working import (
    Array,
    RangeError,
    UnsolvableError,
    Working,
    each,
    require,
    step,
)

LADDER = (
    Resolution(2, 5),
    Resolution(4, 7),
    Resolution(6, 9),
    Resolution(9, 11),
    Resolution(13, 13),
)
_SETTLED = 0.007
_LOOSEST = 0.03  # past the peak the folds sharpen into hinges, which smooth terms approach slowly
_MOST_PATHS = 200
_WALKER, _GRAVES_SMITH = "Walker (1968)", "Graves Smith (1968)"


class Case(NamedTuple):
    """In the units of `walls`. `fy` is infinite for an elastic path."""

    shape: Shape
    w0: float
    fy: float
    curve: material.Curve | None = None


class Walls(NamedTuple):
    """A plate, or with `h` and `th` a box. `fy` is None for an elastic material."""

    b: Array
    t: Array
    E: Array
    w0: Array
    fy: Array | None
    nu: Array
    straight: bool = False
    h: Array | None = None
    th: Array | None = None
    clamped: bool = False

    @property
    def unit(self) -> Array:
        """The model's unit of stress."""
        return self.E * (self.t / self.b) ** 2

    def solved(self, solve: Callable[..., tuple[float, ...]], *more: Array) -> Array:
        """`solve(case, *more)` for each element."""
        b, t, E, w0, fy, nu, straight, h, th, clamped = self
        require(b >= 10 * t, "b/t is {ratio}; thin-plate theory needs at least 10", ratio=b / t)
        require((w0 <= 5 * t) & (w0 <= b / 20), "w0 is {w0}; it must not exceed 5·t or b/20", w0=w0)
        if fy is not None:
            require_below_modulus(fy, E, "fy")
        numbers = [w0 / t, np.inf + b if fy is None else fy / self.unit, nu]
        if h is not None and th is not None:
            require(
                h >= 10 * th, "h/th is {ratio}; thin-plate theory needs at least 10", ratio=h / th
            )
            for name, ratio in (("h/b", h / b), ("th/t", th / t)):
                require(
                    np.abs(np.log(ratio)) <= np.log(4.001),
                    f"{name} is {{n}}; it must be from 1/4 to 4",
                    n=ratio,
                )
            numbers += [h / b, th / t]
        if (count := np.unique(numbers, axis=1).shape[1]) > _MOST_PATHS:
            raise UnsolvableError(
                f"the ranges give {count} different paths; the limit is {_MOST_PATHS}"
            )

        def one(w0: float, fy: float, nu: float, *rest: float) -> tuple[float, ...]:
            second = rest[: len(rest) - len(more)]
            walls = ((1.0, 1.0), (second[0], second[1])) if second else ((1.0, 1.0),)
            shape = Shape(walls, straight, nu, clamped)
            return solve(Case(shape, w0, fy), *rest[len(second) :])

        # In this order each path is traced once, however few the cache holds.
        order = np.lexsort(numbers[::-1])
        try:
            return each(one, *(values[order] for values in (*numbers, *more)))[:, np.argsort(order)]
        except RangeError as refusal:
            place, reason = np.argsort(order), refusal.reason
            raise RangeError(refusal.bad[place], lambda n: reason(place[n])) from refusal


@lru_cache(maxsize=8)
def _path(case: Case, resolution: Resolution) -> Path:
    found = Path(case.shape, case.w0, case.fy, resolution, case.curve)
    ratio = case.fy / found.model.critical
    if np.isfinite(ratio) and not 0.01 <= ratio <= 30:
        raise UnsolvableError(
            f"fy is {ratio:.3g} times the buckling stress; it must be from 0.01 to 30 times"
        )
    return found


def _refined(case: Case, measure: Callable[[Path], tuple[float, ...]]) -> tuple[float, ...]:
    """The critical stress, the last change of the first measure, and then the measures."""
    previous = np.inf
    for resolution in LADDER:
        found = measure(path := _path(case, resolution))
        change, previous = abs(previous - found[0]) / max(found[0], 1e-300), found[0]
        if change <= (_LOOSEST if resolution is LADDER[-1] else _SETTLED):
            return path.model.critical, change, *found
    raise UnsolvableError(
        f"the path does not converge at this strain: more terms still change it by {change:.0%}, "
        "as the buckles have folded into sharp hinges"
    )


@lru_cache(maxsize=4096)
def _response(case: Case, strain: float, y: float) -> tuple[float, ...]:
    from scipy.interpolate import PchipInterpolator

    def measure(path: Path) -> tuple[float, ...]:
        model = path.model
        most, what = (
            (10 * case.fy, "10 times the yield")
            if case.fy < np.inf
            else (50 * model.critical, "50 times the buckling")
        )
        if strain > most:
            raise UnsolvableError(f"strain is over {what} strain, the limit")
        state = path.at(strain)
        along = -path.membrane(state)[[-1, 0], 0] @ ROTATION[:, 0]
        crest, node = PchipInterpolator(model.across, along, axis=1)(1 - abs(1 - 2 * y))
        bending = path.bending_stiffness(state) if len(case.shape.walls) > 1 else np.nan
        deflection = np.abs(model.crests @ state.unknowns).max()
        return (
            min(state.stress, case.fy),
            deflection,
            crest,
            node,
            path.axial_stiffness(state),
            bending,
        )

    return _refined(case, measure)


@dataclass(frozen=True)
class Solved(Working):
    sigma_cr: Array = step("σ_cr", "Elastic buckling stress of the flat walls")
    change: Array = step("Error", "The relative change from the last, coarser set of terms")


@dataclass(frozen=True)
class Response(Working):
    solved: Solved
    deflection: Array = step("w", "Deflection at a crest, added to the initial one")
    crest: Array = step("σ_crest", "Membrane stress at y, on the line through a crest")
    node: Array = step("σ_node", "Membrane stress at y, on a nodal line: a loaded edge")
    stiffness: Array = step("E_t/E", f"Slope of the path; {_GRAVES_SMITH}, Fig. 2")
    bending: Array = step("K/EI", f"{_GRAVES_SMITH}, eq. 32: apparent bending stiffness")
    width: Array = step("b_e", "b·σ over the edge stress, which is E·strain up to fy")
    stress: Array = step(
        "σ", f"Mean stress; {_WALKER}, and {_GRAVES_SMITH}, eqs. 1, 2 and 23 to 28"
    )


def response(walls: Walls, strain: Array, y: Array) -> Response:
    require(y <= walls.b, "y is {y}; it must be from 0 to b", y=y)
    unit, edge = walls.unit, walls.E * strain
    critical, change, stress, w, crest, node, axial, bending = walls.solved(
        _response, np.maximum(edge / unit, 1e-9), y / walls.b
    )
    share = stress / np.maximum(
        np.minimum(edge, np.inf if walls.fy is None else walls.fy) / unit, 1e-9
    )
    unit = unit * np.minimum(edge / unit / 1e-9, 1)  # so small a strain is scaled from 1e-9
    solved = Solved(critical * walls.unit, change)
    return Response(
        solved,
        w * walls.t * unit / walls.unit,
        crest * unit,
        node * unit,
        axial,
        bending,
        share * walls.b,
        stress * unit,
    )


@lru_cache(maxsize=1024)
def _collapse(case: Case, euler: float) -> tuple[float, ...]:
    """`euler` is Euler's stress with the whole bending stiffness."""

    def measure(path: Path) -> tuple[float, ...]:
        state = path.peak
        if euler < np.inf:
            state = path.first(
                lambda each: each.stress - euler * path.bending_stiffness(each), state
            )
        return min(state.stress, case.fy), state.strain

    return _refined(case, measure)


@lru_cache(maxsize=1024)
def _edge_yield(case: Case) -> tuple[float, ...]:
    _path(case, LADDER[0])  # for its range

    def measure(path: Path) -> tuple[float, ...]:
        state = path.first(lambda each: path.edge_stress(each) - case.fy)
        return state.stress, state.strain

    return _refined(case._replace(fy=np.inf), measure)


@dataclass(frozen=True)
class Ultimate(Working):
    solved: Solved
    strain: Array = step("ε_u", "Shortening strain at collapse")
    stress: Array = step("σ_u", f"Mean stress at collapse; {_GRAVES_SMITH}, eq. 29, or {_WALKER}")


def _ultimate(walls: Walls, solve: Callable[..., tuple[float, ...]], *more: Array) -> Ultimate:
    (critical, change, stress, strain), unit = walls.solved(solve, *more), walls.unit
    return Ultimate(Solved(critical * unit, change), strain * unit / walls.E, stress * unit)


def ultimate(walls: Walls, is_walkers: bool = False, slenderness: Array | None = None) -> Ultimate:
    if is_walkers:
        return _ultimate(walls, _edge_yield)
    if slenderness is None:
        return _ultimate(walls, partial(_collapse, euler=np.inf))
    return _ultimate(walls, _collapse, np.pi**2 * walls.E / slenderness**2 / walls.unit)


def rounded_ultimate(walls: Walls, n: Array | None, table: Array | None) -> Ultimate:
    """The collapse stress with a Ramberg–Osgood law or a measured curve, not a sharp yield."""
    unit = walls.unit

    def by_law(case: Case, n: float, proof_strain: float) -> tuple[float, ...]:
        curve = material.ramberg_osgood(case.fy, n, proof_strain)
        return _collapse(case._replace(curve=curve), np.inf)

    def by_table(case: Case, E: float, unit: float) -> tuple[float, ...]:
        assert table is not None
        curve = material.measured(table[0] * E / unit, table[1] / unit)
        return _collapse(case._replace(curve=curve), np.inf)

    if table is not None:
        require_fitting(table, walls.E)
        return _ultimate(walls, by_table, walls.E, unit)
    assert n is not None
    return _ultimate(walls, by_law, n, PROOF_STRAIN * walls.E / unit)

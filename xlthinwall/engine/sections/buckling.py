"""Buckling loads of a section, with their working."""

import math
from dataclasses import dataclass

import numpy as np

from xlthinwall.engine.sections import braced, perforated, signature
from xlthinwall.engine.sections.classical import (
    Action,
    Lengths,
    global_factor,
    rigid,
    stress,
    wave_factor,
)
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.holes import Holes
from xlthinwall.engine.sections.properties import beam
from xlthinwall.engine.sections.restraints import Springs, on_springs
from xlthinwall.engine.working import (
    AbsentError,
    Array,
    Tabulated,
    UnsolvableError,
    Words,
    Working,
    each,
    gathered,
    nested,
    one_thread,
    require,
    require_few,
    step,
)
from xlthinwall.engine.working.hooks import alternative, found, solver

_SUZUKI = "Suzuki and Okumura (1968)"


def _peak(section: Section, action: Action) -> float:
    return float(stress(section, action, section.nodes).max())


@dataclass(frozen=True)
class Load(Working):
    stress: Array = step("σ_cr", "The greatest compression on the centre line at buckling")
    load: Array = step("P_cr or M_cr", "The critical force or moment")


@dataclass(frozen=True)
class StripLoad(Working):
    half_wavelength: Array = step("L_cr", "Half-wavelength")
    how: Words = step("Read at", "Where the signature curve of the finite strips was read")
    load: Load = nested()


@dataclass(frozen=True)
class HalfWavelength(Working):
    how: Words = step("Read at", "Where the signature curve of the finite strips was read")
    length: Array = step("L_cr", "Half-wavelength")


def _load(section: Section, action: Action, load: Array) -> Load:
    alternative(is_second=not action.P)
    source = "Area of the section" if action.P else "Section modulus, to the compressed centre line"
    modulus = found(np.reciprocal(_peak(section, action)), "A" if action.P else "W_c", source)
    return Load(load / modulus, load)


@solver
def curve_factors(
    section: Section,
    springs: Springs | None,
    E: Array,
    lengths: Array,
    nu: Array,
    *action: Array,
    restrained: bool,
) -> Array:
    """Factors over E on an `action` of P, Mx and My. Lengths that share a curve go in one sweep."""
    require_few(len(lengths))
    curves: dict[tuple[float, ...], list[int]] = {}
    cases = np.empty((len(lengths), 5))
    for column, values in enumerate((E if springs else 1, nu, *action)):
        cases[:, column] = values
    for place, case in enumerate(cases.tolist()):
        curves.setdefault(tuple(case), []).append(place)
    outcomes: dict[int, float | UnsolvableError] = {}
    with one_thread():
        for (modulus, ratio, P, Mx, My), places in curves.items():
            try:
                factors = signature.signature(
                    on_springs(section, springs, modulus),
                    Action(P, Mx, My, restrained),
                    ratio,
                    tuple(lengths[places].tolist()),
                )
            except UnsolvableError as refusal:
                factors = [refusal] * len(places)
            outcomes.update(zip(places, factors, strict=True))
    return gathered([outcomes[place] for place in range(len(lengths))])


def curve(
    section: Section,
    E: Array,
    lengths: Array,
    action: Action,
    nu: Array,
    springs: Springs | None = None,
) -> Load:
    sizes = (np.array(each) for each in action[:3])
    factors = curve_factors(section, springs, E, lengths, nu, *sizes, restrained=action.restrained)
    return _load(section, action, E * factors)


def named_mode(
    section: Section,
    E: Array,
    mode: str,
    action: Action,
    nu: Array,
    springs: Springs | None = None,
    holes: Holes | None = None,
) -> StripLoad:
    hows: dict[tuple[float, ...], str] = {}

    def solve(ratio: float, *modulus: float) -> tuple[float, float]:
        held = on_springs(section, springs, *modulus) if modulus else section
        factor, length, hows[ratio, *modulus] = perforated.critical(
            held, holes, action, mode, ratio
        )
        return factor, length

    cases = (nu, E) if springs else (nu,)
    factor, length = each(solve, *cases)
    how = np.array([hows[case] for case in zip(*(one.tolist() for one in cases), strict=True)])
    return StripLoad(length, how, _load(section, action, E * factor))


def _global(
    section: Section, holes: Holes | None, action: Action, lengths: Lengths, nu: float
) -> float:
    factor = braced.classical(section, holes, action, lengths, nu)
    if factor == math.inf:
        held = "held as it is, " if section.unsprung else ""
        raise AbsentError(f"{held}the section cannot buckle globally under this action")
    return factor


def classical(
    section: Section,
    E: Array,
    action: Action,
    lengths: tuple[Array, Array, Array],
    nu: Array,
    springs: Springs | None = None,
    holes: Holes | None = None,
) -> Load:
    """`lengths` are for bending about x, bending about y, and twist."""

    def solve(E: float, nu: float, Lx: float, Ly: float, Lt: float) -> float:
        return _global(on_springs(section, springs, E), holes, action, (Lx, Ly, Lt), nu)

    if springs or holes:
        return _load(section, action, E * each(solve, E, nu, *lengths))
    factor = solver(wave_factor)(rigid(section, action), *lengths, nu)
    cause = "the action cannot buckle this section globally at length {L}"
    require(factor > 0, cause, L=lengths[0])
    return _load(section, action, E * factor)


@dataclass(frozen=True)
class Factor(Working):
    factor: Array = step("α_cr", "The multiple of the force and moments together at buckling")


def combined_mode(
    section: Section,
    E: Array,
    mode: str,
    actions: tuple[Array, Array, Array],
    restrained: bool,
    lengths: tuple[Array, ...],
    nu: Array,
    springs: Springs | None,
    holes: Holes | None,
) -> Factor:
    """`actions` are P, Mx and My. Only the global mode has `lengths`."""

    def solve(E: float, nu: float, P: float, Mx: float, My: float, *lengths: float) -> float:
        held, action = on_springs(section, springs, E), Action(P, Mx, My, restrained)
        if mode == "global":
            Lx, Ly, Lt = lengths
            return E * _global(held, holes, action, (Lx, Ly, Lt), nu)
        return E * perforated.critical(held, holes, action, mode, nu).factor

    return Factor(each(solve, E, nu, *actions, *lengths))


@dataclass(frozen=True)
class Distortion(Working):
    classical: Array = step("P_0", "Classical flexural-torsional load: the section keeps its shape")
    distorting: Array = step("P_cr", "One half-wave with the section free to distort, by strips")
    reduction: Array = step("1 − P_cr/P_0", f"{_SUZUKI}, Figs. 5 to 8: the reduction")


def distortion(
    section: Section, E: Array, length: Array, ex: Array, ey: Array, nu: Array
) -> Distortion:
    def both(length: float, ex: float, ey: float, nu: float) -> tuple[float, float]:
        action = Action(1, ey, ex)
        solver = signature.curve(section, action, nu)  # in full, for a small difference
        strips = solver.converged(length, solver.guess(length))[1].factor / solver.peak
        return float(global_factor(section, action, np.array([length]), np.array(nu))[0]), strips

    rigid, free = E * each(both, length, ex, ey, nu)
    return Distortion(rigid, free, 1 - free / rigid)


@dataclass(frozen=True)
class Shape(Tabulated):
    area: Array = step("A", "Area of the section whose mode is drawn")


def shape(section: Section, length: float, action: Action, nu: float, parts: int) -> Shape:
    rows = signature.mode_shape(section, action, nu, length, parts)
    return Shape(rows, np.array([beam(section).A]))

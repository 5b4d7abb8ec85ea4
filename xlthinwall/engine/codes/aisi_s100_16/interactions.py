"""AISI S100-16: combined forces (H1 to H3), and the factors B1 and Cb on a moment."""

from dataclasses import dataclass

import numpy as np

from xlthinwall.engine.codes.aisi_s100_16.factors import Factors
from xlthinwall.engine.codes.aisi_s100_16.formulas import CODE
from xlthinwall.engine.codes.aisi_s100_16.limits import ROUNDING, Scope
from xlthinwall.engine.working import Array, Working, require, step
from xlthinwall.engine.working.hooks import guarded, named


@dataclass(frozen=True)
class BendingAndShear(Working):
    utilisation: Array = step("U", f"{CODE}, eq. H2-1")


def bending_and_shear(M: Array, V: Array, Ma: Array, Va: Array) -> BendingAndShear:
    return BendingAndShear(np.sqrt((M / Ma) ** 2 + (V / Va) ** 2))


# The weight on the force, the right-hand side, and its factors
WEBS = {
    "single": (0.91, 1.33, Factors(1.70, 0.90, 0.75)),  # eq. H3-1
    "back-to-back": (0.88, 1.46, Factors(1.70, 0.90, 0.75)),  # eq. H3-2
    "nested-z": (0.86, 1.65, Factors(1.70, 0.90, 0.80)),  # eq. H3-3
}


@dataclass(frozen=True)
class BendingAndCrippling(Working):
    total: Array = step("Sum", f"{CODE}, H3: the left-hand side")
    utilisation: Array = step("U", f"{CODE}, H3: over the right-hand side")


NESTED_DEPTH, NESTED_BEARING, NESTED_RADIUS, NESTED_MPA = 150, 140, 5.5, 483  # the first over t


def require_nested(h: Array, t: Array, r: Array, N: Array, fy: Array, E: Array) -> None:
    scope = Scope("eq. H3-3")
    scope.at_most("h/t", h / t, NESTED_DEPTH)
    scope.at_most("N/t", N / t, NESTED_BEARING)
    scope.at_most("r/t", r / t, NESTED_RADIUS)
    scope.at_most("fy in MPa, as 203,000·fy/E,", 203000 * fy / E, NESTED_MPA, " (70 ksi)")


def bending_and_crippling(
    M: Array, P: Array, Mn: Array, Pn: Array, basis: str, webs: str
) -> BendingAndCrippling:
    weight, limit, factors = WEBS[webs]
    total = weight * P / Pn + np.abs(M) / Mn
    if basis == "ASD":
        return BendingAndCrippling(total, factors.omega * total / limit)
    return BendingAndCrippling(total, total / limit / factors.multiplier(basis))


def _bending(Mx: Array, Ma_x: Array, My: Array | None, Ma_y: Array | None) -> Array:
    about_x = np.abs(Mx) / Ma_x
    return about_x if My is None or Ma_y is None else about_x + np.abs(My) / Ma_y


@dataclass(frozen=True)
class BendingAndCompression(Working):
    utilisation: Array = step("U", f"{CODE}, eq. H1.2-1")


def bending_and_compression(
    Mx: Array, P: Array, Ma_x: Array, Pa: Array, My: Array | None, Ma_y: Array | None
) -> BendingAndCompression:
    return BendingAndCompression(P / Pa + _bending(Mx, Ma_x, My, Ma_y))


@dataclass(frozen=True)
class BendingAndTension(Working):
    yielding: Array = step("U_t", f"{CODE}, eq. H1.1-1: the side in tension")
    buckling: Array = step("U_c", f"{CODE}, eq. H1.1-2: the side in compression")
    utilisation: Array = step("U", f"{CODE}, H1.1: the greater")


def bending_and_tension(
    tension: Array, Ta: Array, about_x: tuple[Array, ...], about_y: tuple[Array | None, ...]
) -> BendingAndTension:
    """For each axis: the moment, its available strength, and that for yield in tension."""
    (Mx, Ma_x, Mat_x), (My, Ma_y, Mat_y) = about_x, about_y
    yielding = _bending(Mx, Mat_x, My, Mat_y) + tension / Ta
    buckling = _bending(Mx, Ma_x, My, Ma_y) - tension / Ta
    return BendingAndTension(yielding, buckling, np.maximum(yielding, buckling))


@dataclass(frozen=True)
class Stability(Working):
    force: Array = step("αP", f"{CODE}, C1.2.1.1: the compression at strength level")
    critical: Array = step("P_lim", "The force at which B_1 becomes infinite")
    utilisation: Array = step("U", "B_1 exists while this is below 1")


ASD_LEVEL = 1.6  # α, which brings ASD's loads to strength level


def unstable_force(Pe: Array, Py: Array) -> Array:
    """That which solves P = 0.9·τ_b·Pe, as in the direct method."""
    return np.where(1.8 * Pe <= Py, 0.9 * Pe, Py * (1 - Py / (3.6 * Pe)))


def stability(P: Array, Pe: Array, Py: Array, basis: str, is_direct: bool) -> Stability:
    """The axial force over its elastic limit."""
    force = (ASD_LEVEL if basis == "ASD" else 1) * guarded(np.maximum(P, 0))
    critical = unstable_force(Pe, Py) if is_direct else Pe
    return Stability(force, critical, force / critical)


@dataclass(frozen=True)
class Amplification(Working):
    stability: Stability
    B1: Array = step("B_1", f"{CODE}, eq. C1.2.1.1-3")


def stiffness_left(share: Array) -> Array:
    """τ_b of C1.1.1.3, at this share of the squash load."""
    return np.where(share <= 0.5, 1, 4 * share * (1 - share))


def reduced_euler_load(Pe: Array, tau: Array) -> Array:
    return 0.9 * tau * Pe


def amplification(
    P: Array, Pe: Array, Py: Array, basis: str, Cm: Array, is_direct: bool
) -> Amplification:
    state = stability(P, Pe, Py, basis, is_direct)
    require(
        state.utilisation < 1 - 1e-9,
        "P at strength level is {force}; the member buckles at {critical}, so B1 does not exist",
        force=state.force,
        critical=state.critical,
    )
    if is_direct:
        tau = named(stiffness_left(state.force / Py), "τ_b", f"{CODE}, C1.1.1.3")
        Pe = named(
            reduced_euler_load(Pe, tau), "P_e1", f"{CODE}, C1.2.1.1: with the reduced stiffness"
        )
    return Amplification(state, np.maximum(Cm / (1 - state.force / Pe), 1))


@dataclass(frozen=True)
class Gradient(Working):
    Cb: Array = step("C_b", f"{CODE}, eq. F2.1.1-2")


def gradient(M_max: Array, M_A: Array, M_B: Array, M_C: Array) -> Gradient:
    peak, A, B, C = np.abs(M_max), np.abs(M_A), np.abs(M_B), np.abs(M_C)
    for name, moment in (("M_A", A), ("M_B", B), ("M_C", C)):
        require(
            moment <= peak * (1 + ROUNDING),
            f"{name} is {{moment}} in size; it must not exceed M_max, which is {{peak}}",
            moment=moment,
            peak=peak,
        )
    weighted = np.where(peak > 0, 2.5 * peak + 3 * A + 4 * B + 3 * C, 1)
    return Gradient(guarded(np.maximum(12.5 * peak / weighted, 1)))

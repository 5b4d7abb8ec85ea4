"""AISI S100-16: effective widths, cold work of forming, and the Direct Strength Method."""

from dataclasses import dataclass

import numpy as np

from xlthinwall.engine.codes.split import Plate, Split
from xlthinwall.engine.sections import cold_work
from xlthinwall.engine.working import Array, Words, Working, step
from xlthinwall.engine.working.hooks import alternative, guarded, named, part

CODE = "AISI S100-16"


def _winter(slenderness: Array) -> Array:
    reduced = guarded(np.minimum((1 - 0.22 / slenderness) / slenderness, 1))
    return np.where(slenderness > 0.673, reduced, 1)


@dataclass(frozen=True)
class Width(Split):
    k: Array = step("k", f"{CODE}, Appendix 1: by the edges and the stress gradient")
    slenderness: Array = step("λ", f"{CODE}, eq. 1.1-3")
    rho: Array = step("ρ", f"{CODE}, eq. 1.1-2, or its forms for an outstand partly in tension")
    first: Array = step("b_1", "The effective part at the more compressed edge")
    second: Array = step("b_2", "The rest of the effective compressed width")
    width: Array = step("b_e", "The compressed width, less what is lost")


def width(plate: Plate, web_ratio: Array | None = None) -> Width:
    """`web_ratio` is h_o/b_o. Without it, a web gets the rule for a ratio above 4, the lower."""
    plate.require_psi(-np.inf, "aisi")
    b, psi, compressed = plate.b, plate.psi, plate.compressed
    if plate.edges == "internal":
        k = 4 + 2 * (1 - psi) ** 3 + 2 * (1 - psi)
        rho = _winter(slenderness := plate.slenderness(k))
        first, kept = rho * b / (3 - psi), rho * compressed
        if web_ratio is not None:
            shallow = np.where(psi < -0.236, first + rho * b / 2, rho * b)
            kept = np.where(web_ratio <= 4, np.minimum(shallow, compressed), kept)
        start, lost = first, compressed - kept
    elif plate.edges == "outstand":
        k = 0.57 - 0.21 * psi + 0.07 * psi**2
        slenderness = plate.slenderness(k)
        relieved = slenderness / np.where(psi < 0, 1 - psi, 1)
        rho = _winter(named(relieved, "λ_ψ", "The slenderness, relieved by tension at the root"))
        start = first = 0 * b
        lost = (1 - rho) * b
        kept = np.where(compressed < b, compressed - lost, rho * b)
    else:
        falling = np.where(
            psi > 0, 0.578 / (guarded(np.abs(psi)) + 0.34), 1.7 - 5 * psi + 17.1 * psi**2
        )
        k = np.where(psi == 1, 0.43, falling)
        slenderness, share = plate.slenderness(k), np.where(psi < 0, np.minimum(-psi, 1), 0)
        named(share, "ψ_t", "The share of tension at the tip, at most 1")
        rho = (1 - share) * _winter(slenderness) + share
        start, lost = rho * b, (1 - rho) * b
        first = kept = np.where(compressed < b, compressed - lost, start)
    effective = guarded(np.maximum(kept, 0))
    return Width((start, start + lost), k, slenderness, rho, first, effective - first, effective)


@dataclass(frozen=True)
class Corner(Working):
    B: Array = step("B_c", f"{CODE}, A3.3.2")
    m: Array = step("m", f"{CODE}, A3.3.2")
    strength: Array = step("F_yc", f"{CODE}, A3.3.2: yield stress of the corner")


def corner(fy: Array, fu: Array, r: Array, t: Array) -> Corner:
    u = cold_work.strength_ratio(fy, fu, 1.2, 2.25)  # B_c falls beyond that
    B, m = 3.69 * u - 0.819 * u**2 - 1.79, 0.192 * u - 0.068
    return Corner(B, m, fy * np.maximum(B / cold_work.bend_ratio(r, t) ** m, 1))


def _reduced(
    full: Array, critical: Array, symbol: str, limit: float, loss: float, power: float
) -> Array:
    slenderness = named(np.sqrt(full / critical), symbol, f"{CODE}: slenderness")
    share = (critical / full) ** power
    return (
        np.where(slenderness > limit, guarded(np.minimum((1 - loss * share) * share, 1)), 1) * full
    )


@dataclass(frozen=True)
class Strength(Working):
    overall: Array = step("P_ne or M_ne", f"{CODE}, E2 or F2.1: yielding and global buckling")
    local: Array = step("P_nl or M_nl", f"{CODE}, E3.2.1 or F3.2.1: local with global buckling")
    distortional: Array = step("P_nd or M_nd", f"{CODE}, E4.1 or F4.1: distortional buckling")
    mode: Words = step("Governs", "The limit state that gives the least strength")
    strength: Array = step("P_n or M_n", f"{CODE}, E1 or F1: the least; a nominal strength")


def _local(full: Array, critical: Array, symbol: str = "λ_l") -> Array:
    return _reduced(full, critical, symbol, 0.776, 0.15, 0.4)


def _strength(
    full: Array, overall: Array, local: Array, distortional: Array, net: Array | None = None
) -> Strength:
    if net is not None:
        local = np.minimum(local, net)
    conditions = [distortional < local, local < overall, overall < full * (1 - 1e-6)]
    modes = ["distortional", "local", "global"]
    if net is not None:
        conditions.insert(1, net <= local)
        modes.insert(1, "yield")
    mode = np.select(conditions, modes, "yield")
    return Strength(overall, local, distortional, mode, np.fmin(local, distortional))


def _through_holes(
    full: Array, net: Array, critical: Array, limits: tuple[Array, Array], loss: float, power: float
) -> Array:
    """A straight line from the net section's yield to the distortional curve without holes."""
    source = f"{CODE}, E4.2 or F4.2"
    first, second = named(limits[0], "λ_d1", source), named(limits[1], "λ_d2", source)
    share = (1 / second) ** (2 * power)
    end = named((1 - loss * share) * share * full, "P_d2 or M_d2", source)
    slenderness = np.sqrt(full / critical)
    line = net - (net - end) * (slenderness - first) / (second - first)
    is_between = (slenderness > first) & (slenderness < second)
    return np.where(is_between, guarded(np.minimum(line, net)), net)


def column_share(slenderness: Array) -> Array:
    """E2: the nominal stress over the yield stress."""
    squared = slenderness**2
    return np.where(slenderness <= 1.5, 0.658**squared, 0.877 / squared)


def column_curve(Py: Array, Pcre: Array) -> Array:
    return column_share(named(np.sqrt(Py / Pcre), "λ_c", f"{CODE}, E2: slenderness")) * Py


def column(
    Py: Array,
    Pcre: Array,
    Pcrl: Array,
    Pcrd: Array | None,
    lowered: Array | None = None,
    net: Array | None = None,
) -> Strength:
    """`lowered` is Pcre with the section free to distort. It gives the global strength, which
    bounds the local one; the interaction with local buckling keeps the classical load of E2.

    `net` is the net section's yield load, where the buckling loads include holes."""
    overall = column_curve(Py, Pcre if lowered is None else lowered)
    if lowered is None:
        local = _local(overall, Pcrl)
    else:
        with part("0"):
            classical = named(column_curve(Py, Pcre), "P_ne", f"{CODE}, E2, on the classical load")
        local = np.minimum(_local(classical, Pcrl), overall)
    alternative(is_second=False)
    distortional = np.nan * Py if Pcrd is None else _reduced(Py, Pcrd, "λ_d", 0.561, 0.25, 0.6)
    if net is not None and Pcrd is not None:
        limits = 0.561 * (net / Py), 0.561 * (14 * (Py / net) ** 0.4 - 13)
        distortional = np.minimum(distortional, _through_holes(Py, net, Pcrd, limits, 0.25, 0.6))
    return _strength(Py, overall, local, distortional, net)


def beam_curve(My: Array, Mcre: Array) -> Array:
    """F2.1, in moments or in stresses."""
    inelastic = My * np.minimum(10 / 9 * (1 - 10 * My / (36 * Mcre)), 1)
    return np.where(Mcre <= 0.56 * My, Mcre, inelastic)


def beam(
    My: Array, Mcre: Array, Mcrl: Array, Mcrd: Array | None, net: Array | None = None
) -> Strength:
    alternative(is_second=True)
    overall = beam_curve(My, Mcre)
    distortional = np.nan * My if Mcrd is None else _reduced(My, Mcrd, "λ_d", 0.673, 0.22, 0.5)
    if net is not None and Mcrd is not None:
        limits = 0.673 * (net / My) ** 3, 0.673 * (1.7 * (My / net) ** 2.7 - 0.7)
        distortional = np.minimum(distortional, _through_holes(My, net, Mcrd, limits, 0.22, 0.5))
    return _strength(My, overall, _local(overall, Mcrl), distortional, net)


@dataclass(frozen=True)
class Shear(Working):
    slenderness: Array = step("λ_v", f"{CODE}, G2.1: slenderness")
    strength: Array = step("V_n", f"{CODE}, G2.1, or G2.2 with transverse stiffeners")


def shear(Vy: Array, Vcr: Array, is_stiffened: bool) -> Shear:
    slenderness = np.sqrt(Vy / Vcr)
    if is_stiffened:
        return Shear(slenderness, _local(Vy, Vcr, "λ_v"))
    return Shear(
        slenderness, np.where(slenderness > 1.227, Vcr, Vy * np.minimum(0.815 / slenderness, 1))
    )

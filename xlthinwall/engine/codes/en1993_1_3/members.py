"""EN 1993-1-3:2006, 6.1 and 6.2: the resistance of columns and beams, and of both at once."""

from dataclasses import dataclass

import numpy as np

from xlthinwall.engine.codes.aisi_s100_16 import built_up as fastened
from xlthinwall.engine.codes.en1993_1_3.clauses import CODE
from xlthinwall.engine.codes.en1993_1_3.reduced_section import reduced
from xlthinwall.engine.plates.elastic import require_below_modulus
from xlthinwall.engine.sections import braced, built_up
from xlthinwall.engine.sections.classical import Action
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.holes import Holes
from xlthinwall.engine.sections.properties import beam
from xlthinwall.engine.sections.restraints import Springs, on_springs
from xlthinwall.engine.working import Array, UnsolvableError, Working, each, nested, step
from xlthinwall.engine.working.hooks import alternative, fixed, guarded, named

CURVES = {"c": 0.49, "b": 0.34}  # the imperfection factor α
_LATERAL = "b"  # 6.2.4(1)
_ROUNDOFF = 1e-7  # of the section's size: a smaller shift of the centroid is none
_POWER = 0.8  # of eq. 6.36
_GENERAL = "EN 1993-1-1:2005"


@dataclass(frozen=True)
class Buckling(Working):
    modulus: Array = step("A_eff or W_eff", f"{CODE}, 5.5: the effective section at f_yb")
    section: Array = step("N_c,Rd or M_c,Rd", f"{CODE}, eq. 6.2 or 6.4: the cross-section")
    critical: Array = step("N_cr or M_cr", "By finite strips: elastic global buckling")
    slenderness: Array = step("λ", f"{_GENERAL}, 6.3.1.2 or 6.3.2.2")
    phi: Array = step("Φ", f"{_GENERAL}, 6.3.1.2 or 6.3.2.2")
    chi: Array = step("χ", f"{_GENERAL}, eq. 6.49 or 6.56")
    buckling: Array = step("N_b,Rd or M_b,Rd", f"{CODE}, 6.2.2 and 6.2.3, or 6.2.4: the member")


def _reduction(slenderness: Array, alpha: Array | float) -> tuple[Array, Array]:
    phi = 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2)
    return phi, guarded(np.minimum(1 / (phi + np.sqrt(phi**2 - slenderness**2)), 1))


def _buckling(
    modulus: Array, fy: Array, critical: Array, curve: str, gamma_M0: Array, gamma_M1: Array
) -> Buckling:
    alpha = fixed(fy, CURVES[curve], "α", f"{_GENERAL}, Table 6.1: curve {curve}")
    slenderness = np.sqrt(modulus * fy / critical)
    phi, chi = _reduction(slenderness, alpha)
    section, member = modulus * fy / gamma_M0, chi * modulus * fy / gamma_M1
    return Buckling(modulus, section, critical, slenderness, phi, chi, member)


@dataclass(frozen=True)
class Member(Working):
    working: Buckling = nested()
    resistance: Array = step("N_Rd or M_Rd", "The lower of the cross-section's and the member's")


@dataclass(frozen=True)
class Column(Working):
    working: Buckling = nested()
    ex: Array = step("e_N,x", f"{CODE}, 6.1.3(3): the effective centroid less the gross, along x")
    ey: Array = step("e_N,y", f"{CODE}, 6.1.3(3): the same along y")
    Wy: Array = step("W_eff,y", "For the moment N·e_N,x, if there is one")
    Wx: Array = step("W_eff,x", "For the moment N·e_N,y, if there is one")
    chi_y: Array = step("χ_LT,y", f"{CODE}, 6.2.4: for the moment N·e_N,x")
    chi_x: Array = step("χ_LT,x", f"{CODE}, 6.2.4: for the moment N·e_N,y")
    shifted_section: Array = step("N_c,e", f"{CODE}, eq. 6.25: the force at which it reaches 1")
    shifted_member: Array = step("N_b,e", f"{CODE}, eq. 6.36: the force at which it reaches 1")
    resistance: Array = step("N_Rd", "The lower of the two, for a force at the gross centroid")


def member(
    section: Section,
    E: Array,
    fy: Array,
    lengths: tuple[Array, Array, Array],
    action: Action,
    nu: Array,
    Cb: Array,
    springs: Springs | None,
    holes: Holes | None,
    curve: str,
    gammas: tuple[Array, Array],
) -> Member | Column:
    """`lengths` are for bending about x, bending about y, and twist. A column ignores `Cb`."""
    require_below_modulus(fy, E, "fy")
    alternative(is_second=not action.P)
    holes = holes or None

    def solve(E: float, fy: float, nu: float, Cb: float, *at: float) -> tuple[float, float]:
        modulus = reduced(section, holes, action, fy / E, nu).modulus
        held, (Lx, Ly, Lt) = on_springs(section, springs, E), at
        _, factor = braced.loads(held, holes, action, (Lx, Ly, Lt), nu, 1 if action.P else Cb)
        if factor == np.inf and not springs:
            raise UnsolvableError(
                f"the action cannot buckle this section globally at length {Lx:.12g}"
            )
        return modulus, E * factor

    modulus, critical = each(solve, E, fy, nu, Cb, *lengths)
    alone = _buckling(modulus, fy, critical, curve if action.P else _LATERAL, *gammas)
    if not action.P:
        return Member(alone, np.minimum(alone.section, alone.buckling))

    def shifts(E: float, fy: float, nu: float, Lx: float, Ly: float, Lt: float) -> list[float]:
        """Along x and then y: the shift, and the modulus and χ_LT for its moment.

        The section through the holes and that between them shift differently. The worse counts.
        """
        held, found = on_springs(section, springs, E), list[float]()
        cuts = (reduced(section, rows, action, fy / E, nu) for rows in dict.fromkeys((None, holes)))
        moved = np.array([(cut.xc, cut.yc) for cut in cuts]) - beam(section).centroid
        for axis, along in enumerate(moved.T.tolist()):
            cases = [(0.0, np.inf, 1.0)]
            for shift in (one for one in along if abs(one) > _ROUNDOFF * section.size):
                sense = -1 if shift > 0 else 1  # the force lies on the far side of the new centroid
                bending = Action(Mx=sense) if axis else Action(My=sense)
                W = reduced(section, holes, bending, fy / E, nu).modulus
                M_cr = E * braced.loads(held, holes, bending, (Lx, Ly, Lt), nu, 1)[1]
                _, chi = _reduction(np.sqrt(W * fy / M_cr), CURVES[_LATERAL])
                cases.append((shift, W, float(chi)))
            found += max(cases, key=lambda case: abs(case[0]) / (case[1] * case[2]))
        return found

    ex, Wy, chi_y, ey, Wx, chi_x = each(shifts, E, fy, nu, *lengths)
    in_section, in_member = 1 / alone.section, (1 / alone.buckling) ** _POWER  # per unit force
    for shift, W, chi, axis in ((ex, Wy, chi_y, "y"), (ey, Wx, chi_x, "x")):
        if np.asarray(shift).any():
            M_c = named(W * fy / gammas[0], f"M_c{axis},Rd", f"{CODE}, eq. 6.4")
            M_b = named(W * fy * chi / gammas[1], f"M_b{axis},Rd", f"{CODE}, 6.2.4")
            in_section = in_section + np.abs(shift / M_c)
            in_member = in_member + np.abs(shift / M_b) ** _POWER
        else:
            W[:] = chi[:] = np.nan
    in_section, in_member = 1 / in_section, 1 / in_member ** (1 / _POWER)
    least = np.minimum(in_section, in_member)
    return Column(alone, ex, ey, Wy, Wx, chi_y, chi_x, in_section, in_member, least)


@dataclass(frozen=True)
class Pair(Working):
    elastic: Working = nested()
    member: Member = nested()


def back_to_back(
    section: Section,
    E: Array,
    fy: Array,
    at: fastened.Lengths,
    action: Action,
    nu: Array,
    Cb: Array,
    holes: Holes | None,
    curve: str,
    gammas: tuple[Array, Array],
) -> Pair:
    """Each channel has the effective section of a single one. Their centroids' shifts cancel."""
    require_below_modulus(fy, E, "fy")
    arrangement, held = "back-to-back", action._replace(restrained=not action.P)
    pair = built_up.pair(section, arrangement)
    elastic = fastened.overall(section, pair, arrangement, E, at, action, nu, Cb, holes)

    def solve(E: float, fy: float, nu: float) -> float:
        return 2 * reduced(section, holes or None, held, fy / E, nu).modulus

    modulus = each(solve, E, fy, nu)
    alone = _buckling(modulus, fy, elastic.load, curve if action.P else _LATERAL, *gammas)
    return Pair(elastic, Member(alone, np.minimum(alone.section, alone.buckling)))


@dataclass(frozen=True)
class Interaction(Working):
    axial: Array = step("n", "The force over its resistance")
    about_x: Array = step("m_x", "The moment about x, with any N·e_N,y, over its resistance")
    about_y: Array = step("m_y", "The moment about y, with any N·e_N,x, over its resistance")
    total: Array = step("η", f"{CODE}, eq. 6.23 or 6.25 for a section, eq. 6.36 for a member")


def interaction(
    N: Array,
    N_Rd: Array,
    about_x: tuple[Array, Array, Array | None],
    about_y: tuple[Array, Array, Array | None] | None,
    is_member: bool = False,
) -> Interaction:
    """Each axis has its moment, its resistance and the shift that adds to it, of either sign."""

    def ratio(M: Array, M_Rd: Array, shift: Array | None) -> Array:
        return (np.abs(M) if shift is None else np.abs(M) + N * np.abs(shift)) / M_Rd

    def term(share: Array) -> Array:
        return np.where(share > 0, share**_POWER, 0) if is_member else share

    n, mx = N / N_Rd, ratio(*about_x)
    if about_y is None:
        return Interaction(n, mx, np.nan * n, term(n) + term(mx))
    my = ratio(*about_y)
    return Interaction(n, mx, my, term(n) + term(mx) + term(my))

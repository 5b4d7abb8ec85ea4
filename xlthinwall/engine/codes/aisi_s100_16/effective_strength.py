"""Columns and beams by the effective width method of AISI S100-16, with cold work of forming."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from xlthinwall.engine.codes import of_section
from xlthinwall.engine.codes.aisi_s100_16 import effective_properties, elements, formulas
from xlthinwall.engine.codes.aisi_s100_16.effective_elements import MOST_RADIUS, Element, layout
from xlthinwall.engine.codes.aisi_s100_16.effective_properties import Limit
from xlthinwall.engine.codes.aisi_s100_16.formulas import CODE
from xlthinwall.engine.plates.elastic import require_below_modulus
from xlthinwall.engine.sections.classical import Action
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.holes import Holes
from xlthinwall.engine.sections.properties import beam
from xlthinwall.engine.sections.restraints import Springs
from xlthinwall.engine.working import Array, Words, Working, each, require, step
from xlthinwall.engine.working.hooks import alternative, found, named, part, solver

_LEVEL = 1e-6  # of the greatest stress: a flange's two edges differ by less
_LEAST_BEND = math.radians(59.99)  # A3.3.2: an included angle of at most 120°
_SAME = 1 - 1e-6


@dataclass(frozen=True)
class Strength(Working):
    limits: Array = step(
        "Limits", f"{CODE}, Table B4.1-1: the greatest ratio over its limit for effective widths"
    )
    fya: Array = step("F_ya", f"{CODE}, A3.3.2: fy, with the gain from cold work where allowed")
    first_yield: Array = step("P_y or M_y", "First yield of the gross section")
    overall_cr: Array = step("P_cre or M_cre", "By finite strips: elastic global buckling")
    distortional_cr: Array = step(
        "P_crd or M_crd", "By finite strips: elastic distortional buckling"
    )
    stress: Array = step("F_n", f"{CODE}, E2 or F2.1: the stress at global buckling")
    overall: Array = step("P_ne or M_ne", f"{CODE}, E2 or F2.1: yielding and global buckling")
    effective: Array = step(
        "A_e or S_e", f"{CODE}, Appendix 1: effective section at F_n, or at first yield in tension"
    )
    local: Array = step("P_nl or M_nl", f"{CODE}, E3.1 or F3.1: local with global buckling")
    distortional: Array = step("P_nd or M_nd", f"{CODE}, E4 or F4: distortional buckling")
    mode: Words = step("Governs", "The limit state that gives the least strength")
    strength: Array = step("P_n or M_n", f"{CODE}, E1 or F1: the least; a nominal strength")
    elastic: Array = step("F_cre", f"{CODE}, E2 or F2.1: the elastic buckling stress")


def _bends(section: Section, some: list[Element]) -> tuple[float, float, float]:
    """The area of all their bends, that of the ones A3.3.2 covers, and those ones' greatest r/t."""
    edges = {frozenset(edge.chords): edge for one in some for edge in one.edges if edge.chords}
    total, covered, greatest = 0.0, 0.0, 0.5
    for chords, edge in edges.items():
        flats = list(chords)
        area = float(section.widths[flats] @ section.t[flats])
        ratio, total = edge.radius / float(section.t[flats].min()) - 0.5, total + area
        if edge.radius and ratio <= 7 and abs(edge.turn) >= _LEAST_BEND:
            covered, greatest = covered + area, max(greatest, ratio)
    return total, covered, greatest


@lru_cache(maxsize=256)
def _corners(section: Section, action: Action) -> tuple[float, float]:
    """C and r/t. A beam has its poorer flange's, and none unless both extreme fibres are flats."""
    whole, state = list(layout(section, None)), effective_properties.gross(section, action)
    if action.P:
        _, area, ratio = _bends(section, whole)
        return area / beam(section).A, ratio
    shares, ratios = [], [0.5]
    for sign, extreme in ((1, state.compression), (-1, state.tension)):
        reach = extreme - _LEVEL * state.greatest
        flanges = [
            one
            for one in whole
            if min(sign * state.at(p) for p in one.points) + abs(state.gradient) * one.t / 2 > reach
        ]
        shares += [] if flanges else [0.0]
        for one in flanges:
            total, area, ratio = _bends(section, [one])
            shares.append(area / (total + sum(abs(q - p) * t for p, q, t in one.flats)))
            ratios.append(ratio)
    return min(shares), max(ratios)


@lru_cache(maxsize=256)
def _ratios(section: Section, action: Action) -> tuple[float, float]:
    """The greatest ratio over its limit, with adequate lips and with weak ones."""
    of = elements.ratios(section, action)
    others = of.stiffened / 500, of.unstiffened / 60, of.web / 200, of.radius / MOST_RADIUS
    most = np.max([*others, of.lip / 0.7])
    first, second = (max(most, of.edge_stiffened.item() / limit) for limit in (90, 60))
    return round(float(first), 9), round(float(second), 9)


def _distortional(action: Action, first_yield: Array, critical: Array, net: Array | None) -> Array:
    """The Direct Strength Method's curves serve both methods."""
    rule = formulas.column if action.P else formulas.beam
    return rule(first_yield, first_yield, first_yield, critical, net=net).distortional


def _cold_worked(fy: Array, fu: Array, corners: tuple[float, float], is_allowed: Array) -> Array:
    require(fu >= fy, "fu is {fu}; it must be at least fy, {fy}", fu=fu, fy=fy)
    share = found(np.float64(corners[0]), "C", "Area of the bends over the section's or flange's")
    ratio = found(np.float64(corners[1]), "r/t", "Inside radius of the bends over the thickness")
    # B_c falls beyond 2.25, and below 1.2 the gain is not taken.
    bend = formulas.corner(fy, np.minimum(np.maximum(fu, 1.2 * fy), 2.25 * fy), ratio, np.array(1))
    mean = np.minimum(fy + share * (bend.strength - fy), fu)
    return np.where((is_allowed > 0) & (fu / fy >= 1.2 * (1 - 1e-12)), mean, fy)


@solver
def _mode(first_yield: Array, overall: Array, local: Array, distortional: Array) -> Words:
    yields = np.minimum(local, distortional) >= first_yield * _SAME
    conditions = [yields, distortional < local * _SAME, local < overall * _SAME]
    return np.select(conditions, ["yield", "distortional", "local"], "global")


def strength(
    section: Section,
    E: Array,
    fy: Array,
    lengths: tuple[Array, Array, Array],
    action: Action,
    nu: Array,
    Cb: Array,
    springs: Springs | None,
    holes: Holes | None,
    fu: Array | None,
) -> Strength:
    """`lengths` are for bending about x, bending about y, and twist. A column ignores `Cb`."""
    require_below_modulus(fy, E, "fy")

    def at_yield(E: float, fy: float, nu: float) -> tuple[float, float]:
        state = effective_properties.settled(section, holes, action, Limit(fy / E, fy / E), nu)
        whole = effective_properties.is_whole(section, holes, action, state)
        return _ratios(section, action)[state.is_lip_weak], whole

    limits, is_whole = each(at_yield, E, fy, nu)

    @solver
    def elastic(E: Array, fy: Array, lengths: tuple[Array, ...], nu: Array, Cb: Array) -> Array:
        Lx, Ly, Lt = lengths
        of = of_section.direct_strength(  # the effective widths stand for local buckling
            section, E, fy, (Lx, Ly, Lt), action, nu, Cb, springs, holes, has_local=False
        )
        net = of.net_yield if isinstance(of, of_section.NetStrength) else of.first_yield
        is_stiff = of.nominal.distortional >= net * _SAME
        return np.array([of.classical_cr, of.overall_cr, of.distortional_cr, net / fy, is_stiff])

    classical, lowered, critical, net_modulus, is_stiff = elastic(E, fy, lengths, nu, Cb)
    alternative(is_second=not action.P)
    fya = 1 * fy
    if fu is not None:
        source = "1 if neither local nor distortional buckling lowers the strength at fy"
        is_allowed = named(solver(np.multiply)(is_whole, is_stiff), "Allowed", source)
        fya = _cold_worked(fy, fu, _corners(section, action), is_allowed)
    state = effective_properties.gross(section, action)
    source = "Area of the section" if action.P else "Section modulus, to the farthest outer face"
    modulus = found(np.float64(1 / state.greatest), "A" if action.P else "S_fy", source)
    first_yield = modulus * fya
    if action.P:
        overall = modulus * formulas.column_curve(fya, lowered / modulus)
        with part("0"):
            named(classical, "P_cr", "Global buckling, without distortion")
            stress = formulas.column_curve(fya, F_cre := classical / modulus)
    else:
        source = "Section modulus, to the compressed outer face"
        compressed = found(np.float64(1 / state.compression), "S_fc", source)
        F_cre = named(lowered / compressed, "F_cre", f"{CODE}, F2.1: the elastic buckling stress")
        stress = formulas.beam_curve(fya, F_cre)
        overall = np.minimum(compressed * stress, first_yield)

    def reduced(E: float, stress: float, fy: float, nu: float) -> float:
        limit = Limit(stress / E, fy / E)
        return limit.load_on(effective_properties.settled(section, holes, action, limit, nu)) / (
            stress / E
        )

    kept = each(reduced, E, stress, fya, nu)
    local = np.minimum(kept * stress, overall)
    net = None
    if holes:
        named(net_modulus, "A_net" if action.P else "S_fnet", "Net section, through the holes")
        net = named(net_modulus * fya, "P_ynet or M_ynet", "First yield through the holes")
    distortional = _distortional(action, first_yield, critical, net)
    mode = _mode(first_yield if net is None else net, overall, local, distortional)
    return Strength(
        *(limits, fya, first_yield, lowered, critical, stress, overall, kept, local),
        *(distortional, mode, np.minimum(local, distortional), F_cre),
    )

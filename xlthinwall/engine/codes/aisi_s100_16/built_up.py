"""AISI S100-16, I1: columns and beams of two channels that fasteners join at intervals."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from xlthinwall.engine.codes.aisi_s100_16 import formulas as aisi
from xlthinwall.engine.codes.aisi_s100_16.formulas import CODE
from xlthinwall.engine.plates.elastic import require_below_modulus
from xlthinwall.engine.sections import built_up, perforated
from xlthinwall.engine.sections.built_up import Channel, Pair
from xlthinwall.engine.sections.classical import Action, stress
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.holes import Holes, net, within
from xlthinwall.engine.sections.properties import faces
from xlthinwall.engine.working import AbsentError, Array, Working, each, nested, require, step
from xlthinwall.engine.working.hooks import alternative, found, named, part

_ROUNDOFF = 1 + 1e-12  # so that a spacing at its limit passes


class Lengths(NamedTuple):
    """Effective lengths for bending about x and y and for twist, and the fasteners' spacing."""

    x: Array
    y: Array
    twist: Array
    spacing: Array


def _euler(E: Array, inertia: Array, length: Array) -> Array:
    return np.pi**2 * E * inertia / length**2


def _unjoined(one: Channel, E: Array, G: Array, at: Lengths, action: Action) -> Array:
    """The classical load of two channels that buckle each on its own."""
    source = "One channel on its own"
    sideways = named(_euler(E, one.Iyy, at.y), "P_y", f"{source}: flexure about y")
    twisting = named(G * one.J + _euler(E, one.Cw, at.twist), "T", f"{source}: stiffness in twist")
    if not action.P:
        return 2 * np.sqrt(sideways * twisting)
    polar = named((one.Ixx + one.Iyy) / one.A + one.x0**2, "i_p", f"{source}: polar radius squared")
    Px = named(_euler(E, one.Ixx, at.x), "P_x", f"{source}: flexure about x")
    Pt = named(twisting / polar, "P_t", f"{source}: twist")
    root = np.sqrt((Px - Pt) ** 2 + 4 * Px * Pt * one.x0**2 / polar)
    coupled = named(2 * Px * Pt / (Px + Pt + root), "P_xt", f"{source}: flexure with twist")
    return 2 * np.minimum(sideways, coupled)


@dataclass(frozen=True)
class Overall(Working):
    pair: Pair = nested()
    modified: Array = step("(KL/r)_m", f"{CODE}, I1.2: modified slenderness about y")
    sideways: Array = step("P_ey", "Flexure about y; at least that of two loose channels")
    slipping: Array = step("C_w,m", "The warping constant, lowered for slip as I_yy is")
    whole: Array = step("P_w or M_w", "Global buckling of the pair as a whole")
    between: Array = step("P_a or M_a", "Global buckling of the channels between fasteners")
    load: Array = step("P_cre or M_cre", "The lower of the two")


def _overall(pair: Pair, E: Array, at: Lengths, action: Action, nu: Array, Cb: Array) -> Overall:
    alternative(is_second=not action.P)
    one, a = pair.one, at.spacing
    G = named(E / (2 * (1 + nu)), "G", "Shear modulus")
    modified = np.sqrt((at.y / pair.ry) ** 2 + (a / pair.ri) ** 2)
    sideways = np.maximum(_euler(E, pair.area, modified), _euler(E, 2 * one.Iyy, at.y))
    own = 2 * one.Cw
    slipping = np.maximum(1 / (1 / pair.warping + (a / at.twist) ** 2 / own), own)
    twisting = named(G * pair.torsion + _euler(E, slipping, at.twist), "T", "Stiffness in twist")
    if action.P:
        upright = named(_euler(E, pair.Ix, at.x), "P_ex", "Flexure about x, which needs no slip")
        torsional = named(twisting / pair.r0**2, "P_t", "Torsional buckling")
        with part("L"):
            loose = named(_unjoined(one, E, G, at, action), "P_2", "Two loose channels")
        whole = np.maximum(np.minimum(np.minimum(upright, sideways), torsional), loose)
    else:
        whole = Cb * np.sqrt(sideways * twisting)
    with part("a"):
        between = _unjoined(one, E, G, Lengths(a, a, a, a), action)
    return Overall(pair, modified, sideways, slipping, whole, between, np.minimum(whole, between))


@dataclass(frozen=True)
class Punched(Working):
    gross: Overall = nested()
    punched: Array = step("P_h or M_h", "The same with weighted properties; net between fasteners")
    load: Array = step("P_cre,h or M_cre,h", "The global load with holes: the lower of the two")


def overall(
    section: Section,
    pair: Pair,
    arrangement: str,
    E: Array,
    at: Lengths,
    action: Action,
    nu: Array,
    Cb: Array,
    holes: Holes | None,
) -> Overall | Punched:
    gross = _overall(pair, E, at, action, nu, Cb)
    if not holes:
        return gross

    def factor(nu: float, Cb: float, *lengths: float) -> float:
        share = max(within(hole, length) for hole in holes for length in lengths[:3])
        ratio, gradient, unit, *rest = np.array([nu, Cb, 1, *lengths])[:, None]
        mean, cut = (
            _overall(one, unit, Lengths(*rest), action, ratio, gradient)
            for one in (
                built_up.joined(built_up.punched(section, holes, taken), arrangement)
                for taken in (share, 1)
            )
        )
        return float(min(mean.whole[0], cut.between[0]))

    punched = E * each(factor, nu, Cb, *at)
    return Punched(gross, punched, np.minimum(gross.load, punched))


@dataclass(frozen=True)
class PartsLoad(Working):
    load: Array = step("P_cr or M_cr", "By finite strips: twice that of one channel")


def parts_load(
    section: Section, E: Array, mode: str, action: Action, nu: Array, holes: Holes | None
) -> PartsLoad:
    built_up.channel(section)
    alternative(is_second=not action.P)
    factor = each(lambda ratio: perforated.critical(section, holes, action, mode, ratio).factor, nu)
    return PartsLoad(2 * E * factor)


def _column_spacing(pair: Pair, Lx: Array, Ly: Array) -> Array:
    return pair.ri * np.maximum(Lx / pair.rx, Ly / pair.ry) / 2


@dataclass(frozen=True)
class Spacing(Working):
    pair: Pair = nested()
    greatest: Array = step("s_max", f"{CODE}, I1.2 for a column or I1.1 for a beam")


def column_spacing(pair: Pair, Lx: Array, Ly: Array) -> Spacing:
    return Spacing(pair, _column_spacing(pair, Lx, Ly))


def beam_spacing(pair: Pair, span: Array, ties: tuple[Array, Array, Array] | None) -> Spacing:
    """`ties` are a fastener's strength in tension, the distance between rows, and the load."""
    if ties is None:
        return Spacing(pair, span / 6)
    Ts, g, q = ties
    depth = 2 * pair.one.top
    require(g <= depth, "g is {g}; it must be at most the depth, {depth}", g=g, depth=depth)
    return Spacing(pair, np.minimum(span / 6, 2 * g * Ts / (pair.one.m * q)))


def _require_spacing(pair: Pair, at: Lengths, action: Action) -> Array:
    if action.P:
        greatest = _column_spacing(pair, at.x, at.y)
        rule = "I1.2: a channel's slenderness between fasteners is at most half the member's"
    else:
        greatest, rule = at.x / 6, "I1.1: a sixth of the span, which is length"
    cause = f"spacing is {{a}}; it must be at most {{most}} ({CODE}, {rule})"
    require(at.spacing <= greatest * _ROUNDOFF, cause, a=at.spacing, most=greatest)
    return greatest


@dataclass(frozen=True)
class BuiltUp(Working):
    buckling: Overall | Punched = nested()
    greatest: Array = step("s_max", f"{CODE}, I1.2 or I1.1: the limit on spacing")
    first_yield: Array = step("P_y or M_y", "The gross section at first yield of an outer face")
    local_cr: Array = step("P_crl or M_crl", "Twice one channel's local load")
    distortional_cr: Array = step("P_crd or M_crd", "Twice its distortional load, if there is one")
    nominal: aisi.Strength = nested()


def strength(
    section: Section,
    arrangement: str,
    E: Array,
    fy: Array,
    at: Lengths,
    action: Action,
    nu: Array,
    Cb: Array,
    holes: Holes | None,
) -> BuiltUp:
    require_below_modulus(fy, E, "fy")
    pair = built_up.pair(section, arrangement)
    greatest = _require_spacing(pair, at, action)
    buckling = overall(section, pair, arrangement, E, at, action, nu, Cb, holes)
    first_yield = (pair.area if action.P else pair.Wx) * fy

    def factor(mode: str, ratio: float) -> float:
        try:
            return perforated.critical(section, holes, action, mode, ratio).factor
        except AbsentError:
            return np.inf

    local, distortional = (
        2 * E * each(partial(factor, mode), nu) for mode in ("local", "distortional")
    )
    net_yield = None
    if holes:
        through = net(section, holes)
        modulus = 2 / np.abs(stress(through, action, faces(through))).max()
        symbol = "A_net" if action.P else "W_net"
        net_yield = found(modulus, symbol, "Of the pair, through the holes") * fy
        named(net_yield, "P_ynet or M_ynet", "The net section at first yield")
    if action.P:
        nominal = aisi.column(first_yield, buckling.load, local, distortional, None, net_yield)
    else:
        nominal = aisi.beam(first_yield, buckling.load, local, distortional, net_yield)
    return BuiltUp(buckling, greatest, first_yield, local, distortional, nominal)

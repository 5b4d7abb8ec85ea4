"""The ineffective part of each element, by AISI S100-16, Appendix 1.

Stresses are over E, and positive in compression. These are the rules for one element and one
case, in plain floats, since the iteration for the neutral axis calls them many times.
"""

import math
from typing import NamedTuple

from xlthinwall.engine.codes.aisi_s100_16.effective_elements import (
    LEAST_FOLD,
    MOST_FOLD,
    Element,
    merged,
)
from xlthinwall.engine.working import UnsolvableError

_K_FREE = 0.43
_MOST_PUNCHED = 260  # h/t. The rule's own limit is 200; the makers' tables take it this far
AS_WEB = -0.5  # ψ: with less tension a central hole lies in compression, as in a column
_ELSE = "Use DSM_SECTION"

Stretch = tuple[float, float]


class Stressed(NamedTuple):
    """An element's stresses. Its `first` edge, 0 or 1, is the more compressed."""

    f: float  # the greatest compression in it; 0 if there is none
    first: int
    psi: float  # the other edge's stress over that edge's: negative for tension


class Loss(NamedTuple):
    """The stretches of an element that carry nothing, and the share of the rest that counts."""

    stretches: list[Stretch]
    share: float = 1
    adequacy: float = 1  # R_I of its lip


def _slenderness(w: float, t: float, f: float, k: float, nu: float) -> float:
    return w / t * math.sqrt(12 * (1 - nu * nu) * f / k) / math.pi


def _rho(slenderness: float) -> float:
    return min((1 - 0.22 / slenderness) / slenderness, 1) if slenderness > 0.673 else 1


def _width(w: float, t: float, f: float, k: float, nu: float) -> float:
    """Section 1.1: the effective width in uniform compression."""
    return w * _rho(_slenderness(w, t, f, k, nu))


def _named(one: Element) -> str:
    return f"a plate of {one.w:.4g} × {one.t:.4g}"


def _is_stocky(one: Element, f: float) -> bool:
    """w/t ≤ 0.328·S: it needs no stiffener."""
    return one.w / one.t * math.sqrt(f) <= 0.328 * 1.28


def _from(edge: int, one: Element, start: float, end: float) -> Stretch:
    """A stretch that is measured from `edge`."""
    return (one.w - end, one.w - start) if edge else (start, end)


def _outstand(one: Element, now: Stressed, gross: Stressed, nu: float) -> float:
    """1.2: the width that counts, from the supported edge. ψ is that of the gross section."""
    _, first, psi = gross if gross.f else now
    if one.edges[first].is_free:
        k = 0.57 - 0.21 * psi + 0.07 * psi**2
        return one.w * _rho(_slenderness(one.w, one.t, now.f, k, nu) / max(1 - psi, 1))
    if psi >= 0:
        return _width(one.w, one.t, now.f, _K_FREE if psi == 1 else 0.578 / (psi + 0.34), nu)
    share, k = min(-psi, 1), 1.7 - 5 * psi + 17.1 * psi**2
    return (1 - share) * _width(one.w, one.t, now.f, k, nu) + share * one.w


def _web(one: Element, now: Stressed, flange: float, nu: float) -> Stretch:
    """1.1 and 1.1.2. `flange` is b_o."""
    w, psi = one.w, now.psi
    be = _width(w, one.t, now.f, 4 + 2 * (1 - psi) ** 3 + 2 * (1 - psi), nu)
    b1, compressed = be / (3 - psi), w / max(1 - psi, 1)
    if psi >= 0:
        b2 = be - b1
    elif one.outside <= 4 * flange * (1 + 1e-9):
        b2 = be / 2 if psi < -0.236 else be - b1
    else:
        b2 = be / (1 - psi) - b1
    return _from(now.first, one, b1, compressed - b2 if be < w or b1 + b2 < compressed else b1)


def _strips(one: Element, f: float, nu: float) -> list[Stretch]:
    """1.1.1: an unstiffened strip on each side of the holes, or a round hole's rule if lower."""
    w, t, start, end = one.w, one.t, one.holes[0].start, one.holes[-1].end
    if end - start > 0.5 * one.outside * (1 + 1e-9):
        raise UnsolvableError(
            f"holes take {(end - start) / one.outside:.3g} of the outside width of "
            f"{_named(one)} in compression; the limit is 0.5"
        )
    kept = [_width(strip, t, f, _K_FREE, nu) for strip in (start, w - end)]
    slenderness, ratio, share = _slenderness(w, t, f, 4, nu), (end - start) / w, 1.0
    if one.holes[0].may_be_round and w <= 70 * t and slenderness > 0.673:
        b = w * (1 - 0.22 / slenderness - 0.8 * ratio + 0.085 * ratio / slenderness) / slenderness
        share = min(b / sum(kept), 1)
    return [(share * kept[0], w - share * kept[1])]


def _punched_web(one: Element, now: Stressed, flange: float, nu: float) -> list[Stretch]:
    """1.1.3. Holes off mid-depth count as the one central hole that takes them all in."""
    w, t = one.w, one.t
    strip = min(one.holes[0].start, w - one.holes[-1].end)
    ratio = round(1 - 2 * strip / w, 9)
    if ratio > 0.7:
        raise UnsolvableError(
            f"holes reach over the middle {ratio:.3g} of a web's flat depth; the limit is 0.7"
        )
    if w > _MOST_PUNCHED * t:
        raise UnsolvableError(f"a web with holes has h/t = {w / t:.4g}; the limit is 260")
    whole = _web(one, now, flange, nu)
    if ratio < 0.38:
        return [whole]
    kept = _width(strip, t, now.f, _K_FREE, nu)
    return [whole, _from(now.first, one, kept, w - strip)]


def _lipped(one: Element, lip: Element, end: int, f: float) -> tuple[float, float]:
    """1.3: k and R_I, of a flange that is not stocky."""
    w, t, angle = one.w, one.t, abs(one.edges[end].turn)
    depth = (lip.w + one.edges[end].reach(lip.t)) / w
    if not LEAST_FOLD <= angle <= MOST_FOLD:
        raise UnsolvableError(
            f"a compressed lip is at {math.degrees(angle):.4g}°; it must be from 40° to 140°. "
            f"{_ELSE}"
        )
    if depth > 0.8 * (1 + 1e-9):
        raise UnsolvableError(
            f"a compressed lip is {depth:.3g} of its flange's flat width; the limit is 0.8. {_ELSE}"
        )
    ratio = w / t * math.sqrt(f) / 1.28
    needed = t**4 * min(399 * (ratio - 0.328) ** 3, 115 * ratio + 5)
    given = lip.w**3 * lip.t * math.sin(angle) ** 2 / 12
    adequacy, n = given / max(needed, given), max(0.582 - ratio / 4, 1 / 3)
    return min((3.57 if depth <= 0.25 else 4.82 - 5 * depth) * adequacy**n + _K_FREE, 4), adequacy


def _ribbed(one: Element, f: float, h: float, most: float, nu: float) -> float:
    """1.4.1 and 1.4.1.2: ρ of the whole element. `h` is the narrower plate beside it."""
    b, t = one.w, one.t
    weights = [math.sin(math.pi * rib.place / b) ** 2 for rib in one.ribs]
    pairs = list(zip(one.ribs, weights, strict=True))
    gamma = sum(10.92 * rib.inertia / (b * t**3) * omega for rib, omega in pairs)
    delta = sum(rib.area / (b * t) * omega for rib, omega in pairs)
    squared = math.sqrt(2 * gamma + 1)
    distortional = ((1 + squared) ** 2 + 2 * gamma) / (squared * (1 + 2 * delta))
    restraint = min(max((11 - b / h) / 5, 0.5), most) if h else 0.5
    return _rho(_slenderness(b, t, f, min(restraint * distortional, 4 * (b / one.widest) ** 2), nu))


def _held(found: tuple[Element, ...], n: int, now: Stressed, gross: Stressed, nu: float) -> Loss:
    """The loss of a stiffened element. Gross stresses choose the rule, so iteration keeps it."""
    one, f = found[n], now.f
    sides = [None if edge.beside is None else found[edge.beside] for edge in one.edges]
    psi = gross.psi if gross.f else now.psi
    flange = side.outside if (side := sides[now.first]) else 0
    end, most = one.lip, 2
    if end is not None and psi >= 0 and (lip := sides[end]):
        if one.holes:
            raise UnsolvableError(f"a hole is in a compressed flange with a lip. {_ELSE}")
        if _is_stocky(one, f):
            return Loss([])
        (k, adequacy), most = _lipped(one, lip, end, f), 1
        if not one.ribs or k < 4:  # 1.4.2 ignores the ribs of a flange that its lip does not hold
            b = _width(one.w, one.t, f, k, nu)
            b1 = b / 2 * adequacy
            return Loss([_from(end, one, b1, b1 + one.w - b)], 1, adequacy)
    if one.ribs and psi >= 0:
        h = min(side.w if side else 0 for edge, side in enumerate(sides) if edge != end)
        return Loss([], _ribbed(one, f, h, most, nu))
    if not one.holes:
        return Loss([_web(one, now, flange, nu)])
    if psi > AS_WEB:
        return Loss(_strips(one, f, nu))
    return Loss(_punched_web(one, now, flange, nu))


def losses(
    found: tuple[Element, ...], now: list[Stressed], gross: list[Stressed], nu: float
) -> list[Loss]:
    """Each element's ineffective parts. Holes are deducted even where there is no compression."""
    lost = [Loss([])] * len(found)
    adequacy: dict[int | None, float] = {}
    for n, one in enumerate(found):
        if now[n].f and one.doubt and not _is_stocky(one, now[n].f):
            raise UnsolvableError(f"{_named(one)} is compressed, and ends in {one.doubt}. {_ELSE}")
        if now[n].f and not one.is_outstand:
            lost[n] = _held(found, n, now[n], gross[n], nu)
            if one.lip is not None:
                adequacy[one.edges[one.lip].beside] = lost[n].adequacy
    for n, one in enumerate(found):
        if now[n].f and one.is_outstand:
            if one.holes:
                raise UnsolvableError("a hole is in a compressed plate with a free edge")
            kept = _outstand(one, now[n], gross[n], nu) * adequacy.get(n, 1)
            lost[n] = Loss([_from(one.edges[0].is_free, one, kept, one.w)])
    for n, one in enumerate(found):
        if stretches := lost[n].stretches + [hole[:2] for hole in one.holes]:
            lost[n] = Loss(merged(stretches), *lost[n][1:])
    return lost

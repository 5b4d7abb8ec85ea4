"""EN 1993-1-3:2006, 5.5: the effective section, with local and distortional buckling.

Inside, a stress is over E: `strain` is the greatest, which every compressed element is cut for.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from xlthinwall.engine.codes.en1993_1_3 import proportions, stiffeners
from xlthinwall.engine.codes.en1993_1_3.clauses import CODE
from xlthinwall.engine.codes.en1993_1_3.notional import Sums, Zone, dot, layout, sums
from xlthinwall.engine.codes.en1993_1_3.stiffeners import Lipped, Strut
from xlthinwall.engine.codes.en1993_1_5.plates import LEAST_PSI, coefficient, reduction
from xlthinwall.engine.plates.elastic import require_below_modulus
from xlthinwall.engine.sections import perforated
from xlthinwall.engine.sections.classical import Action, gradient, stress
from xlthinwall.engine.sections.effective_section import Effective
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.holes import Cut, Holes, cuts
from xlthinwall.engine.sections.properties import beam
from xlthinwall.engine.working import (
    AbsentError,
    Array,
    UnsolvableError,
    Working,
    each,
    nested,
    step,
)

_ROUNDOFF = 1e-9  # of the greatest stress: anything less is no compression
_SYMMETRIC = 1e-4  # Ixy over √(Ixx·Iyy) that is only the rounding of typed coordinates
_MOST_TURNS, _FREE_TURNS = 200, 40  # after the latter, a step in a rule is making it cycle
_SETTLED = 1e-7  # of the greatest stress
_FOLDS_MOVE = 0.95  # a local stress below this share of any hinged plate's is the folds' own


class Width(NamedTuple):
    """The effective widths of a plate, next to each of its two edges."""

    kept: tuple[float, float]
    psi: float = 1
    slenderness: float = 0


def _width(
    b: float, t: float, stresses: tuple[float, float], free: int | None, strain: float, nu: float
) -> Width:
    """EN 1993-1-5, 4.4. A ψ below the range of its tables is taken at their limit."""
    most, here = max(stresses), int(stresses[1] > stresses[0])
    if most <= _ROUNDOFF:
        return Width((b / 2, b / 2))
    edges = "internal" if free is None else "outstand" if free == here else "outstand-root"
    ratio = round(min(stresses) / most, 12)
    psi, compressed = max(ratio, LEAST_PSI[edges]), b / (1 - min(ratio, 0))
    k = float(coefficient(np.array(psi), edges).k)
    covered = compressed * (1 - min(psi, 0))
    slenderness = covered / math.pi * math.sqrt(strain * t / (k * stiffeners.rigidity(t, nu)))
    effective = compressed * float(reduction(np.array(slenderness), np.array(psi), free is None))
    share = (0.4 if psi < 0 else 2 / (5 - psi)) if free is None else float(free != here)
    near, far = share * effective, b - compressed + (1 - share) * effective
    return Width((far, near) if here else (near, far), psi, slenderness)


class Reduced(NamedTuple):
    """The effective section, its modulus (its area under a force), and its weakest stiffener."""

    A: float
    xc: float
    yc: float
    inertia: float
    modulus: float
    strut: Strut


def _is_covered(section: Section) -> bool:
    """Whether the code's own rules cover its main folds."""
    elements, sides = layout(section)[:2]
    corners = sides[1:3] if len(sides) == 5 else sides[:-1]
    turns = [elements[side[-1]].edges[1].turn for side in corners]
    if not sides:  # a tube of four walls, or plates that meet at junctions, has no stiffener
        turns = [edge.turn for element in elements for edge in element.edges if edge.turn]
        is_covered = not turns or (section.cells == 1 and len(elements) <= 4)
    else:
        is_covered = len(sides) in (2, 3, 5)
    return is_covered and all(turn >= proportions.LEAST_TURN for turn in turns)


def is_plain(section: Section) -> bool:
    """Whether it has no intermediate stiffener, and no fold that the code leaves out."""
    return _is_covered(section) and all(len(side) == 1 for side in layout(section).sides)


class _Cutter:
    def __init__(
        self, section: Section, holes: Holes | None, action: Action, strain: float, nu: float
    ) -> None:
        self.section, self.holes, self.action = section, holes, action
        self.strain, self.nu, self.shape = strain, nu, layout(section)
        elements, sides = self.shape.elements, self.shape.sides
        proportions.require_radii(self.shape, strain)
        self.cuts: list[list[Cut]] = [[] for _ in elements]
        for cut in cuts(section, holes) if holes else ():
            owner = next((n for n, e in enumerate(elements) if cut.flat in e.flats), None)
            if owner is None or any(edge.is_free for edge in elements[owner].edges):
                raise UnsolvableError("a hole is in a bend, a lip or an outstand; only webs may")
            self.cuts[owner].append(cut)
        self.lipped = []
        if len(sides) == 5:
            self.lipped = [Lipped(sides[0], sides[1], 0), Lipped(sides[4], sides[3], 1)]
        self.is_covered = _is_covered(section)
        self.ribbed = [side for side in sides if len(side) > 1]
        self.ceiling = math.inf if is_plain(section) else self._by_strips()

    def _by_strips(self) -> float:
        """5.5.1(7): the greatest compression at which folds move, by the strip solver."""
        at_nodes = stress(self.section, self.action, self.section.nodes)
        found = {}
        for mode in ("local", "distortional"):
            try:
                load = perforated.critical(
                    self.section,
                    self.holes if mode != "local" else None,
                    self.action,
                    mode,
                    self.nu,
                )
                found[mode] = load.factor * float(at_nodes.max())
            except AbsentError:
                found[mode] = math.inf
        hinged = min(
            (0.43 if any(edge.is_free for edge in element.edges) else 4)
            * stiffeners.euler(element, self.nu)
            for element in self.shape.elements
        )
        moving = found["local"] if found["local"] < _FOLDS_MOVE * hinged else math.inf
        return min(found["distortional"], moving)

    def _beside_holes(self, n: int, stresses: tuple[float, float]) -> list[Zone]:
        """The plate from each fold to the nearest hole is an outstand."""
        element, places = self.shape.elements[n], []
        for flat, start, end, _ in self.cuts[n]:
            first = complex(*self.section.nodes[self.section.ends[flat, 0]]) - element.origin
            along = complex(*self.section.directions[flat])
            places += [dot(first + distance * along, element.along) for distance in (start, end)]
        zones = []
        for free, low, high in ((1, 0, min(places)), (0, max(places), element.b)):
            one, other = np.interp((low, high), (0, element.b), stresses).tolist()
            kept = _width(high - low, element.t, (one, other), free, self.strain, self.nu).kept
            zones += [Zone(n, low, low + kept[0]), Zone(n, high - kept[1], high)]
        return zones

    def _pierced(self, zones: list[Zone], stresses: list[tuple[float, float]]) -> list[Zone]:
        """The zones that are effective both at the holes and between them."""
        left = [zone for zone in zones if not self.cuts[zone.element]]
        for n in (n for n, own in enumerate(self.cuts) if own):
            left += [
                zone._replace(start=max(zone.start, strip.start), end=min(zone.end, strip.end))
                for strip in self._beside_holes(n, stresses[n])
                for zone in zones
                if zone.element == n
            ]
        return left

    def _edge_stiffeners(
        self, active: list[Lipped], widths: list[Width], halves: dict[tuple[int, int], Zone]
    ) -> list[Strut]:
        shape, strain, nu, struts = self.shape, self.strain, self.nu, []
        b_e2 = {one: widths[one.beside].kept[one.end] for one in active}
        parts = {one: sums(shape, one.zones(shape, b_e2[one], strain, nu)) for one in active}
        for one in active:
            proportions.require_stiffener(shape, one.lip, one.flange)
            if any(self.cuts[n] for n in one.flange):
                raise UnsolvableError("a hole is in a flange with a compressed lip; only webs may")
            holes = [cut.hole for n in shape.sides[2] for cut in self.cuts[n]]
            K = stiffeners.edge_spring(shape, one, parts, holes, nu)
            _, psi, slenderness = widths[one.beside]
            if psi < 1 and b_e2[one] > shape.elements[one.beside].b / 2:
                slenderness = 0  # the part at the less compressed edge keeps its first width
            strut, (lip, flange) = stiffeners.edge(
                shape, one, b_e2[one], psi, slenderness, K, strain, nu, self.ceiling
            )
            halves[lip.element, one.end] = lip._replace(end=lip.start)
            halves[lip.element, 1 - one.end], halves[flange.element, one.end] = lip, flange
            struts.append(strut)
        return struts

    def zones(self, stresses: list[tuple[float, float]]) -> tuple[list[Zone], Strut]:
        """`stresses` are those at each element's edges, over the greatest in the section."""
        shape, elements = self.shape, self.shape.elements
        free = {n: end for n, e in enumerate(elements) for end in (0, 1) if e.edges[end].is_free}
        pressed = [one for one in self.lipped if max(stresses[one.lip[0]]) > _ROUNDOFF]
        active = [one for one in pressed if proportions.is_lip(shape, one.lip, one.flange)]
        ignored = [one for one in pressed if one not in active]
        free |= {one.beside: one.end for one in ignored}
        widths, halves = [], {}
        for n, element in enumerate(elements):
            widths.append(
                _width(element.b, element.t, stresses[n], free.get(n), self.strain, self.nu)
            )
            if all(n not in one.lip for one in ignored):
                if max(stresses[n]) > _ROUNDOFF:
                    proportions.require_element(element, n in free)
                halves[n, 0] = Zone(n, 0, widths[n].kept[0])
                halves[n, 1] = Zone(n, element.b - widths[n].kept[1], element.b)
        struts = [Strut(), *self._edge_stiffeners(active, widths, halves)]

        def thin(folds: list[tuple[int, int]], strut: Strut) -> None:
            """Eq. 5.19: the parts beside a fold need no thinning below the stress χ_d·fy."""
            struts.append(strut)
            for n, end in folds:
                if (n, end) in halves and stresses[n][end] > strut.chi:
                    share = min(halves[n, end].share, strut.chi / stresses[n][end])
                    halves[n, end] = halves[n, end]._replace(share=share)

        for side in self.ribbed:
            folds = [(n, end) for n in side for end in (0, 1)][1:-1]
            if max(stresses[n][end] for n, end in folds) > _ROUNDOFF:
                own = self._pierced([halves[fold] for fold in folds], stresses)
                cases = self.strain, self.nu, self.ceiling
                thin(folds, stiffeners.intermediate(shape, side, own, *cases))
        if not self.is_covered:
            factor = stiffeners.chi(self.strain, self.ceiling) if self.ceiling < math.inf else 1
            thin(list(halves), Strut(critical=self.ceiling, chi=factor))
        weakest = min(struts, key=lambda one: one.critical if one.critical > 0 else math.inf)
        return self._pierced(list(halves.values()), stresses), weakest


@lru_cache(maxsize=4096)
def reduced(
    section: Section, holes: Holes | None, action: Action, strain: float, nu: float
) -> Reduced:
    cutter, gross = _Cutter(section, holes, action, strain, nu), beam(section).inertia
    if abs(gross[0, 1]) <= _SYMMETRIC * math.sqrt(gross[0, 0] * gross[1, 1]):
        action = action._replace(restrained=True)  # 6.1.4.1 keeps the gross principal axes
    shape = cutter.shape
    ends = np.array([(element.origin, element.at(element.b)) for element in shape.elements])
    points = np.stack((ends.real, ends.imag), axis=2)

    def stressed(part: Sums) -> tuple[Array, float]:
        """The stresses at the elements' edges over the greatest, and that under a unit action."""
        rise, mean = gradient(part.inertia, action), action.P / part.A
        peak = float(np.abs(mean + (part.outline - part.centroid) @ rise).max())
        return (mean + (points - part.centroid) @ rise) / peak, peak

    whole = [Zone(n, 0, element.b) for n, element in enumerate(shape.elements)]
    stresses, peak = stressed(sums(shape, whole))
    # Where tension governs, a loss can move the axis toward it. That is not counted as a gain.
    most = reduced(section, None, action, strain, nu).modulus if holes else 1 / peak
    late = []
    for turn in range(_MOST_TURNS):
        zones, strut = cutter.zones([(one, other) for one, other in stresses.tolist()])
        part = sums(shape, zones)
        before, (stresses, peak) = stresses, stressed(part)
        bending = float(gradient(part.inertia, action) @ (action.My, action.Mx))
        x, y = part.centroid.tolist()
        inertia = 1 / bending if bending else math.nan
        found = Reduced(part.A, x, y, inertia, min(1 / peak, most), strut)
        if np.abs(stresses - before).max() <= _SETTLED:
            return found
        if turn >= _FREE_TURNS:
            late.append(found)
    return min(late, key=lambda one: one.modulus)


@dataclass(frozen=True)
class Stiffened(Working):
    area: Array = step("A_s", f"{CODE}, 5.5.3: effective area of the weakest stiffener")
    own: Array = step("I_s", f"{CODE}, 5.5.3: its second moment of area")
    spring: Array = step("K", f"{CODE}, eq. 5.10b or 5.11: its spring stiffness")
    critical: Array = step("σ_cr,s", f"{CODE}, eq. 5.15 or 5.18; or 5.5.1(7), by strips")
    chi: Array = step("χ_d", f"{CODE}, eq. 5.12: the share of its thickness that counts")
    effective: Effective = nested()


def at_stress(
    section: Section, E: Array, stress: Array, action: Action, nu: Array, holes: Holes | None = None
) -> Effective:
    return stiffened(section, E, stress, action, nu, holes).effective


def stiffened(
    section: Section, E: Array, stress: Array, action: Action, nu: Array, holes: Holes | None = None
) -> Stiffened:
    """As `at_stress`, with the working of the weakest stiffener in front."""
    require_below_modulus(stress, E, "stress")

    def solve(E: float, stress: float, nu: float) -> tuple[float, ...]:
        A, x, y, inertia, modulus, strut = reduced(section, holes or None, action, stress / E, nu)
        K, critical = E * strut.K, E * strut.critical
        return A, x, y, inertia, modulus, strut.A, strut.inertia, K, critical, strut.chi

    A, x, y, inertia, modulus, A_s, I_s, K, critical, chi = each(solve, E, stress, nu)
    W, load = np.nan * stress if action.P else modulus, modulus * stress
    return Stiffened(A_s, I_s, K, critical, chi, Effective(A, x, y, inertia, W, load))

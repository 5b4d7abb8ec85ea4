"""The rules of AISI S100-16 that measure a section's elements: its limits, and shear."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from xlthinwall.engine.codes.aisi_s100_16.formulas import CODE, shear
from xlthinwall.engine.plates.elastic import euler_stress, require_below_modulus
from xlthinwall.engine.sections import elements
from xlthinwall.engine.sections.classical import Action, shear_flow, stress
from xlthinwall.engine.sections.deformation import ramp
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.plates import Plate, flats_at
from xlthinwall.engine.working import AbsentError, Array, Working, step

_TABLE = f"{CODE}, Table B4.1-1"
_LIMITS = (500, 160, 60, 300, 20, 0.7)  # in the order of `Ratios`
_FEWEST_WITH_RETURNS = 7  # plates: a web, and two each of flanges, lips and their returns

_K_WEB = 5.34
_K_OUTSTAND = 0.65  # in shear, a long plate with one edge hinged and one free has 0.66
# Each pair is a `ramp`, from not counting at all to counting in full.
_MAIN = (0.5, 0.75)  # of the deepest web's rise: anything under half is a rib or a lip
_STEEP = (elements.STEEP, 0.6)  # the sine of a plate's slope: 30° to 37°
# The least share of a web's rise, with its bends, that counts. Elastic flow in a half circle gives
# π/4. A third is under half of that, and leaves G2.1 alone down to a flat of t where r is t.
_WITH_BENDS = 1 / 3


@dataclass(frozen=True)
class Ratios(Working):
    stiffened: Array = step("w/t", f"{_TABLE}: a stiffened element in compression, up to 500")
    edge_stiffened: Array = step("b/t", f"{_TABLE}: an edge-stiffened one, up to 160")
    unstiffened: Array = step("d/t", f"{_TABLE}: an unstiffened one, up to 60")
    web: Array = step("h/t", f"{_TABLE}: a stiffened element in bending, up to 300")
    radius: Array = step("R/t", f"{_TABLE}: an inside radius, up to 20")
    lip: Array = step("d_o/b_o", f"{_TABLE}: a lip over its flange, outside, up to 0.7")
    greatest: Array = step("Greatest", "The greatest of the ratios over their limits")


def ratios(section: Section, action: Action) -> Ratios:
    """The ratios that Table B4.1-1 limits. Each is 0 where no such element is compressed."""
    stresses = stress(section, action, section.nodes)
    sense = np.sign((stresses / np.abs(stresses).max()).round(9))
    is_tip = np.array([len(flats) == 1 for flats in flats_at(section)])

    def width(plate: Plate) -> float:
        return float(section.widths[list(plate.flats)].sum())

    def slenderness(plate: Plate) -> float:
        return width(plate) / float(section.t[list(plate.flats)].min())

    plates = elements.straight(section)
    spans = [(plate.edges, slenderness(plate)) for plate in plates]
    # A fold in a web must not hide its depth.
    for web in (web for axis in (0, 1) for web in elements.webs(section, axis)):
        spans += [] if web.is_outstand else [(web.edges, web.depth / web.t)]
    stiffened, edge_stiffened, unstiffened, bent, lips = ([0.0] for _ in range(5))
    for edges, ratio in spans:
        if sense[list(edges)].max() > 0:
            internal = bent if sense[list(edges)].min() < 0 else stiffened
            (unstiffened if is_tip[list(edges)].any() else internal).append(ratio)

    for chain in elements.from_free_edges(section):
        # In a plain channel or zed, the plate beside an outstand is the web.
        if len(chain) < 2 or (len(chain) < 4 and is_tip[list(chain[-1].plate.edges)].any()):
            continue
        lip, flange = chain[0].plate, chain[1].plate
        if sense[[*lip.edges]].max() > 0:
            outside = width(flange) + sum(each.reach for each in chain[1:3])
            lips.append((width(lip) + chain[1].reach) / outside)
            has_return = len(chain) >= _FEWEST_WITH_RETURNS
            edge_stiffened += [slenderness(each.plate) for each in chain[1 : 2 + has_return]]
    bends = [0.0, *(R / section.t[flat] - 0.5 for flat, R in elements.radii(section).items())]
    found = np.array([*map(max, (stiffened, edge_stiffened, unstiffened, bent, bends, lips))])
    # Rounded, so that a section drawn exactly to a limit is within it.
    return Ratios(*np.append(found, (found / _LIMITS).max().round(9))[:, None])


@dataclass(frozen=True)
class WebShear(Working):
    area: Array = step("A_w", "Σ h·t over the webs as they count, with h the flat depth")
    slenderness: Array = step("λ_v", f"{CODE}, G2.1: √(Vy/Vcr) of the most slender web")
    strength: Array = step("V_n", f"{CODE}, G2.1, with Vy = 0.6·fy·h·t and k_v = 5.34; shared")


def _weights(webs: list[elements.SectionWeb], rises: list[float]) -> Array:
    """Each web's weight in shear, from 0 for a shallow rib or a lip to 1 for a main web."""
    pairs = list(zip(webs, rises, strict=True))
    held = max((rise for web, rise in pairs if not web.is_outstand), default=0)
    own = [1 - ramp(held / rise, _MAIN) if web.is_outstand else 1 for web, rise in pairs]
    deepest = max(share * rise for share, rise in zip(own, rises, strict=True))
    return np.multiply(own, [ramp(rise / deepest, _MAIN) for rise in rises])


def has_plain_webs(section: Section, action: Action) -> bool:
    """Whether each web that counts in shear is one flat plate, held along both edges."""
    webs = elements.webs(section, int(bool(action.Mx)), _STEEP[0])
    weights = _weights(webs, [web.rise for web in webs]) if webs else np.zeros(0)
    return all(
        not web.is_outstand and np.ptp(np.abs(section.directions[list(web.flats)]), 0).max() < 1e-6
        for web, weight in zip(webs, weights, strict=True)
        if weight
    )


def _together(
    webs: list[elements.SectionWeb], forces: Array, E: Array, fy: Array, nu: Array
) -> tuple[Array, Array, Array]:
    """The webs share the force as elastic flow does, until the first reaches its strength.

    `forces` are those of the flats. No result is below the strength of one web alone.
    """
    rises = [max(web.rise, _WITH_BENDS * (web.rise + web.bends)) for web in webs]
    counted = [each for each in zip(webs, rises, _weights(webs, rises), strict=True) if each[2]]
    slenderness, areas, strengths, usages = [], [], [], []
    for web, rise, _ in counted:
        k = _K_OUTSTAND if web.is_outstand else _K_WEB
        critical = k * euler_stress(np.array(max(web.depth, rise)), np.array(web.t), E, nu)
        one = shear(0.6 * fy, critical, is_stiffened=False)
        slenderness.append(one.slenderness)
        areas.append(rise * web.t + 0 * one.strength)
        strengths.append(rise * web.t * one.strength)
        usages.append(forces[list(web.flats)].sum() / (web.rise * web.t * one.strength))
    weights = np.array([weight for *_, weight in counted])
    area, strength, usage = (np.stack(each, axis=-1) for each in (areas, strengths, usages))
    first = np.abs(weights * usage).max(axis=-1, keepdims=True)
    reached = np.clip(usage / np.where(first > 0, first, 1), -1, 1)
    total = np.maximum((strength * reached) @ weights, (strength * weights).max(axis=-1))
    return area @ weights, np.max(slenderness, axis=0), total


def web_shear(section: Section, E: Array, fy: Array, action: Action, nu: Array) -> WebShear:
    require_below_modulus(fy, E, "fy")
    axis = int(bool(action.Mx))
    flow = shear_flow(section, action) * (action.Mx or action.My)
    forces, slopes = flow * section.chords[:, axis], np.abs(section.directions[:, axis])
    # The mean over every least slope in `_STEEP`, so that a plate becomes a web by degrees.
    limits = sorted({*_STEEP, *np.clip(slopes, *_STEEP).tolist()})
    area = slenderness = strength = 0 * fy
    for low, high in pairwise(limits):
        if webs := elements.webs(section, axis, high):
            part, found = (high - low) / (_STEEP[1] - _STEEP[0]), _together(webs, forces, E, fy, nu)
            area, strength = area + part * found[0], strength + part * found[2]
            slenderness = np.maximum(slenderness, found[1])
    if not np.any(area):
        raise AbsentError("no flat lies within 60° of the shear force, so the section has no web")
    return WebShear(area, slenderness, strength)

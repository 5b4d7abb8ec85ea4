"""The code rules that start from a section's own buckling loads."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from xlthinwall.engine.codes.aisi_s100_16 import formulas as aisi
from xlthinwall.engine.codes.en1993_1_3 import clauses
from xlthinwall.engine.plates.elastic import require_below_modulus
from xlthinwall.engine.sections import braced, perforated, shells
from xlthinwall.engine.sections.classical import Action, stress
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.holes import Holes, net
from xlthinwall.engine.sections.properties import faces
from xlthinwall.engine.sections.restraints import Springs, on_springs
from xlthinwall.engine.working import (
    AbsentError,
    Array,
    UnsolvableError,
    Working,
    each,
    nested,
    step,
)
from xlthinwall.engine.working.hooks import found

# A round tube's strength in AISI S100-16, from tests: 0.667·F + 0.037·E·t/D where it yields as it
# buckles, and 0.328·E·t/D, about a quarter of the classical stress, where it stays elastic.
_TUBE_YIELD, _TUBE_INELASTIC, _TUBE_ELASTIC = 0.667, 0.037, 0.328


def _critical(
    section: Section,
    E: Array,
    mode: str,
    action: Action,
    nu: Array,
    springs: Springs | None = None,
    holes: Holes | None = None,
) -> Array:
    """The elastic buckling load in one mode; infinite where the section has no such mode."""

    def factor(ratio: float, E: float = 1) -> float:
        held = on_springs(section, springs, E)
        try:
            return perforated.critical(held, holes, action, mode, ratio).factor
        except AbsentError:
            return np.inf

    return E * each(factor, nu, *([E] if springs else []))


def tube_limits(
    section: Section, E: Array, action: Action, overall: Array
) -> Iterator[tuple[Array, float]]:
    """For each compressed curved wall, the load that a round tube allows, and the wall's weight."""
    peak = np.abs(stress(section, action, faces(section))).max()
    compression = stress(section, action, section.nodes)[section.ends].max(axis=1)
    for flat, radius, weight in shells.curved(section):
        if compression[flat] > 0:
            stiffness = E * section.t[flat] / (2 * radius)
            inelastic = _TUBE_YIELD * peak * overall + _TUBE_INELASTIC * stiffness
            yield np.minimum(inelastic, _TUBE_ELASTIC * stiffness) / compression[flat], weight


def _with_shells(
    nominal: aisi.Strength, section: Section, E: Array, action: Action
) -> aisi.Strength:
    """A curved wall has no reserve after it buckles, so a round tube's strength limits it."""
    if not list(shells.curved(section)):
        return nominal
    local = nominal.local
    for limit, weight in tube_limits(section, E, action, nominal.overall):
        local = np.minimum(local, nominal.local + weight * (limit - nominal.local))
    mode = np.where(local < nominal.strength, "local", nominal.mode)
    return replace(nominal, local=local, mode=mode, strength=np.minimum(nominal.strength, local))


@dataclass(frozen=True)
class DirectStrength(Working):
    first_yield: Array = step("P_y or M_y", "First yield of the gross section")
    classical_cr: Array = step("P_0 or M_0", "Classical global buckling")
    overall_cr: Array = step(
        "P_cre or M_cre", "By finite strips: elastic global buckling, with any distortion"
    )
    local_cr: Array = step("P_crl or M_crl", "By finite strips: elastic local buckling")
    distortional_cr: Array = step(
        "P_crd or M_crd", "By finite strips: elastic distortional buckling"
    )
    nominal: aisi.Strength = nested()


@dataclass(frozen=True)
class NetStrength(Working):
    first_yield: Array = step("P_y or M_y", "First yield of the gross section")
    net_yield: Array = step("P_ynet or M_ynet", "First yield through the holes")
    classical_cr: Array = step("P_0 or M_0", "Classical global buckling, with the holes")
    overall_cr: Array = step(
        "P_cre or M_cre", "By finite strips: elastic global buckling, with the holes"
    )
    local_cr: Array = step(
        "P_crl or M_crl", "By finite strips: elastic local buckling, with the holes"
    )
    distortional_cr: Array = step(
        "P_crd or M_crd", "By finite strips: elastic distortional buckling"
    )
    nominal: aisi.Strength = nested()


def _modulus(section: Section, action: Action) -> float:
    return float(1 / np.abs(stress(section, action, faces(section))).max())


def direct_strength(
    section: Section,
    E: Array,
    fy: Array,
    lengths: tuple[Array, Array, Array],
    action: Action,
    nu: Array,
    Cb: Array,
    springs: Springs | None = None,
    holes: Holes | None = None,
    has_local: bool = True,
) -> DirectStrength | NetStrength:
    """`lengths` are for bending about x, bending about y, and twist. A column ignores `Cb`."""
    require_below_modulus(fy, E, "fy")
    modulus = np.float64(_modulus(section, action))
    source = "Area of the section" if action.P else "Section modulus, to the farthest outer face"
    first_yield = found(modulus, "A" if action.P else "W", source) * fy

    def overall(
        Lx: float, Ly: float, Lt: float, nu: float, Cb: float, E: float = 1
    ) -> tuple[float, float]:
        held = on_springs(section, springs, E)
        loads = braced.loads(held, holes, action, (Lx, Ly, Lt), nu, 1 if action.P else Cb)
        if loads[0] == np.inf and not springs:
            raise UnsolvableError(
                f"the action cannot buckle this section globally at length {Lx:.12g}"
            )
        return loads

    classical, lowered = E * each(overall, *lengths, nu, Cb, *([E] if springs else []))
    local = _critical(section, E, "local", action, nu, springs, holes) if has_local else E * np.inf
    distortional = _critical(section, E, "distortional", action, nu, springs, holes)
    net_yield = None
    if holes:
        least = np.minimum(_modulus(net(section, holes), action), modulus)
        net_yield = (
            found(least, "A_net" if action.P else "W_net", "Net section, through the holes") * fy
        )
    if action.P:
        nominal = aisi.column(first_yield, classical, local, distortional, lowered, net_yield)
    else:
        nominal = aisi.beam(first_yield, lowered, local, distortional, net_yield)
    loads = classical, lowered, local, distortional, _with_shells(nominal, section, E, action)
    if net_yield is None:
        return DirectStrength(first_yield, *loads)
    return NetStrength(first_yield, net_yield, *loads)


def distortional_reduction(
    section: Section, E: Array, fy: Array, action: Action, nu: Array
) -> Working:
    require_below_modulus(fy, E, "fy")
    peak = stress(section, action, section.nodes).max()
    return clauses.distortional(fy, peak * _critical(section, E, "distortional", action, nu))

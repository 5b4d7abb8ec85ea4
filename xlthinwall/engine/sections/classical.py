"""Beam theory of a section that keeps its shape: stresses, and global buckling."""

import math
from bisect import bisect
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.properties import areas, beam, principal, spread
from xlthinwall.engine.working import Array

_ROUNDOFF = 1e-13  # of the greatest work: less is none
_HELD = 1e9  # the root of a held point's stiffness over the beam's
_LEFT_BY_HOLDING = 1e-8  # of the greatest work: what so stiff a spring and its round-off leave
# In the count of half-waves. It takes every count to 33, and misses a later minimum by under 0.1 %.
_STEP = 1.03
_FEW_WAVES = 6  # a member seldom buckles in as many

Lengths = tuple[float, float, float]  # for bending about x, bending about y, and twist


class Action(NamedTuple):
    """A compressive force, and the moments that compress the +y side and the +x side.

    `restrained` bending keeps to its own plane, so that the stress ignores Ixy.
    """

    P: float = 0
    Mx: float = 0
    My: float = 0
    restrained: bool = False


_MOMENTS = {"Mx": Action(Mx=1), "-Mx": Action(Mx=-1), "My": Action(My=1), "-My": Action(My=-1)}
ACTIONS = {
    "P": Action(P=1),
    **_MOMENTS,
    **{f"{word}-restrained": each._replace(restrained=True) for word, each in _MOMENTS.items()},
}


def gradient(inertia: Array, action: Action) -> Array:
    """The rise of the stress with x and with y."""
    (xx, xy), (_, yy) = inertia.tolist()
    xy = 0 if action.restrained else xy
    along_y = (action.Mx - action.My * xy / xx) / (yy - xy / xx * xy)
    return np.array(((action.My - xy * along_y) / xx, along_y))


def stress(section: Section, action: Action, points: Array) -> Array:
    member = beam(section)
    return action.P / member.A + (points - member.centroid) @ gradient(member.inertia, action)


def shear_flow(section: Section, action: Action) -> Array:
    """The mean flow along each flat, without twist, where the moment grows by `action` per length.

    It is that of the warping which balances the change in stress. Linear elements give it exactly.
    """
    b, t, ends = section.widths, section.t, section.ends
    growth = stress(section, action, section.nodes)[ends]
    loads = (growth + growth.sum(axis=1, keepdims=True)) * (b * t / 6)[:, None]
    slope = np.diff(np.eye(len(section.nodes))[ends], axis=1)[:, 0, 1:]
    weighted = slope * (t / b)[:, None]
    at_nodes = np.bincount(ends.ravel(), loads.ravel())[1:]
    flow: Array = weighted @ np.linalg.solve(slope.T @ weighted, at_nodes)
    return flow


class Rigid(NamedTuple):
    """A section that keeps its shape, under one action.

    Its unknowns are the two deflections of the shear `centre` and the twist. `work` is the
    action's, on their slopes. `springs` are those of `Section`.
    """

    inertia: Array
    J: float
    Cw: float
    centre: Array
    work: Array
    springs: Array


@lru_cache(maxsize=256)
def rigid(section: Section, action: Action) -> Rigid:
    member = beam(section)
    force = areas(section) * spread(section, stress(section, action, section.nodes))
    arm = spread(section, section.nodes - member.shear_centre)
    total, (x, y), polar = force.sum(), force @ arm, (force @ arm**2).sum()
    G = np.array(((total, 0, -y), (0, total, x), (-y, x, polar)))
    return Rigid(member.inertia, member.J, member.Cw, member.shear_centre, G, section.springs)


def _give(member: Rigid, unit: Array) -> Array:
    """Shapes of unit energy with the springs, in terms of the bare ones in `unit`."""
    arms = (member.springs[:, :2] - member.centre).tolist()
    stretch = np.array([((1, 0, -y), (0, 1, x), (0, 0, 1)) for x, y in arms]).reshape(-1, 3) @ unit
    firmest = _HELD / np.sqrt((stretch * stretch).sum(axis=2))
    roots = np.minimum(np.sqrt(member.springs[:, 2:].ravel()), firmest)
    _, values, axes = np.linalg.svd(stretch * roots[..., None], full_matrices=False)
    shapes: Array = axes.mT / np.hypot(1, values)[:, None]
    return shapes


def wave_factor(member: Rigid, Lx: Array, Ly: Array, Lt: Array, nu: Array) -> Array:
    """The lowest load factor over E, with a half sine wave of its own length for bending about x,
    bending about y and twist. It is NaN where nothing buckles."""
    k = np.pi / np.array((Ly, Lx, Lt)).T
    # Slopes of unit strain energy as the unknowns leave a plain eigenproblem.
    major, minor, cos, sin = principal(member.inertia)
    axes = np.array(((cos, -sin, 0), (sin, cos, 0), (0, 0, 1))) / np.sqrt((major, minor, 1))
    roots = k.copy()
    roots[:, 2] = np.sqrt(member.Cw * k[:, 2] ** 2 + member.J / (2 * (1 + nu)))
    unit = axes / roots[:, :, None]
    scaled = unit.mT @ member.work @ unit
    most: Array = np.abs(scaled).max(axis=(1, 2))
    least = _ROUNDOFF * most
    if len(member.springs):
        shapes = _give(member, unit / k[:, :, None])
        scaled, least = shapes.mT @ scaled @ shapes, _LEFT_BY_HOLDING * most
    greatest = np.linalg.eigvalsh(scaled)[:, -1]
    return 1 / np.where(greatest > least, greatest, np.nan)


def global_factor(section: Section, action: Action, length: Array, nu: Array) -> Array:
    """The lowest flexural, torsional or lateral-torsional load factor over E, in one half-wave."""
    return wave_factor(rigid(section, action), length, length, length, nu)


def least_factor(member: Rigid, lengths: Lengths, nu: float, shortest: float) -> float:
    """The least over the number of half-waves, down to the `shortest`. Infinite if none buckles.

    On springs a member may buckle in several. A direction that is braced more closely than the
    half-wave keeps its own length.
    """

    def least(member: Rigid, waves: list[float]) -> float:
        Lx, Ly, Lt = np.minimum(np.array(lengths)[:, None], waves)
        return float(np.fmin.reduce(wave_factor(member, Lx, Ly, Lt, np.array(nu)), initial=np.inf))

    if not len(member.springs):
        return least(member, [max(lengths)])
    steps = range(1, math.ceil(math.log(max(lengths) / shortest, _STEP)))
    counts = {round(_STEP**step) for step in steps}
    parts = {each / count for each in set(lengths) for count in counts}
    waves = sorted({*lengths, *(part for part in parts if part >= shortest)})
    short = bisect(waves, min(lengths) / _FEW_WAVES)
    found = least(member, waves[short:])
    # Without springs, shorter waves carry more. So they are spared if the longest of them does.
    if short and least(member._replace(springs=member.springs[:0]), [waves[short - 1]]) < found:
        return min(found, least(member, waves[:short]))
    return found

"""Properties of a thin-walled section, open or closed, by centre-line theory."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.working import Array, Working, step
from xlthinwall.engine.working.hooks import found, is_recording

_SIDES = ("right", "top", "left", "bottom")
# The share of each end of a flat at its two Gauss points, which integrate a cubic exactly.
_POINTS = 0.5 + np.array([[1, -1], [-1, 1]]) / 12**0.5


def spread(section: Section, at_nodes: Array) -> Array:
    """A field that is linear on each flat, at the points that `areas` belong to."""
    at_ends = at_nodes[section.ends.T]
    return _POINTS.dot(at_ends.reshape(2, -1)).reshape(2 * len(section.t), *at_nodes.shape[1:])


def areas(section: Section) -> Array:
    return np.concatenate([section.widths * section.t / 2] * 2)


def warping(section: Section, slips: Array) -> Array:
    """The field at the nodes, of zero mean, whose slope along each flat is nearest to `slips`.

    That is the warping with the least shear energy. In an open section it matches exactly.
    """
    flats = np.arange(len(section.t))
    slope = np.zeros((len(flats), len(section.nodes)))
    slope[flats, section.ends[:, 0]], slope[flats, section.ends[:, 1]] = -1, 1
    weighted = slope.T * (section.t / section.widths)
    field = np.zeros((len(section.nodes), slips.shape[1]))
    rises = slips * section.widths[:, None]
    field[1:] = np.linalg.solve((weighted @ slope)[1:, 1:], (weighted @ rises)[1:])
    dA = areas(section)
    centred: Array = field - dA @ spread(section, field) / dA.sum()
    return centred


def levers(section: Section, pole: Array) -> Array:
    """How far each flat slides along itself when the section turns by 1 about `pole`."""
    arms: Array = ((pole - section.nodes[section.ends[:, 0]]) * section.normals).sum(axis=1)
    return arms


def principal(inertia: Array) -> tuple[float, float, float, float]:
    """The greatest and the least of ∫ r·rᵀ dA, and the cosine and sine of the greatest's r."""
    (xx, xy), (_, yy) = inertia.tolist()
    greatest, turn = (xx + yy) / 2 + math.hypot((xx - yy) / 2, xy), math.atan2(2 * xy, xx - yy) / 2
    return greatest, xx / greatest * yy - xy / greatest * xy, math.cos(turn), math.sin(turn)


@dataclass(frozen=True, eq=False)
class Beam:
    """What beam theory needs. `inertia` is ∫ r·rᵀ dA, so its first entry is Iyy."""

    A: float
    centroid: Array
    inertia: Array
    shear_centre: Array
    omega: Array  # the unit warping about the shear centre, at the nodes
    J: float
    Cw: float


@lru_cache(maxsize=256)
def beam(section: Section) -> Beam:
    dA, b, t = areas(section), section.widths, section.t
    centroid = dA @ spread(section, section.nodes) / dA.sum()
    nodes = section.nodes - centroid
    r = spread(section, nodes)
    centre_line = r.T * dA @ r
    through = section.normals.T * (b * t**3 / 12) @ section.normals

    arms = levers(section, centroid)
    omega = warping(section, arms[:, None])[:, 0]
    # About the shear centre, warping is free of bending. One straight flat leaves that open.
    most, least, cos, sin = principal(centre_line)
    axes, is_flat = np.array(((cos, sin), (-sin, cos))), not least > 1e-12 * most
    tilt = (
        axes @ (r.T * dA @ spread(section, omega)) / (most, math.inf if is_flat else least) @ axes
    )
    shear = arms - np.diff(omega[section.ends])[:, 0] / b if section.cells else 0 * b
    omega = omega - nodes @ tilt
    omega[np.abs(omega) < 1e-11 * section.size**2] = 0
    J = float(b @ (t**3 / 3 + t * shear**2))
    Cw = float(dA @ spread(section, omega) ** 2)
    shear_centre = centroid + np.array([tilt[1], -tilt[0]])
    return Beam(float(dA.sum()), centroid, centre_line + through, shear_centre, omega, J, Cw)


def faces(section: Section) -> Array:
    """The corners of every flat, taken as a rectangle."""
    half = (section.normals * section.t[:, None] / 2)[:, None]
    ends = section.nodes[section.ends]
    return np.concatenate((ends + half, ends - half)).reshape(-1, 2)


@dataclass(frozen=True)
class Properties(Working):
    A: Array = step("A", "Area: Σ b·t on the centre line")
    xc: Array = step("x_c", "Centroid")
    yc: Array = step("y_c", "Centroid")
    Ixx: Array = step("I_xx", "∫ y² dA about the centroid, with each flat's own b·t³/12")
    Iyy: Array = step("I_yy", "∫ x² dA about the centroid")
    Ixy: Array = step("I_xy", "∫ x·y dA about the centroid")
    theta: Array = step("θ", "Degrees from the x axis to the major axis, anticlockwise")
    I1: Array = step("I_1", "Second moment of area about the major axis")
    I2: Array = step("I_2", "Second moment of area about the minor axis")
    rx: Array = step("r_x", "Radius of gyration about x")
    ry: Array = step("r_y", "Radius of gyration about y")
    r2: Array = step("r_2", "The least radius of gyration")
    Wx_top: Array = step("W_x,top", "I_xx over the distance to the outer face on the +y side")
    Wx_bottom: Array = step("W_x,bottom", "I_xx over the distance to the outer face on the −y side")
    Wx: Array = step("W_x", "The smaller of the two")
    Wy_right: Array = step("W_y,right", "I_yy over the distance to the outer face on the +x side")
    Wy_left: Array = step("W_y,left", "I_yy over the distance to the outer face on the −x side")
    Wy: Array = step("W_y", "The smaller of the two")
    J: Array = step("J", "Torsion constant: Σ b·t³/3, plus the shear flow in closed cells")
    xs: Array = step("x_s", "Shear centre, in the table's coordinates")
    ys: Array = step("y_s", "Shear centre, in the table's coordinates")
    r0: Array = step("r_0", "Polar radius of gyration about the shear centre")
    Cw: Array = step("C_w", "Warping constant of the centre line, about the shear centre")
    beta_x: Array = step("β_x", "∫ y·(x² + y²) dA / I_xx − 2·(y_s − y_c)")
    beta_y: Array = step("β_y", "∫ x·(x² + y²) dA / I_yy − 2·(x_s − x_c)")
    beta_1: Array = step("β_1", "As β_x, with the axes turned by θ")
    beta_2: Array = step("β_2", "As β_y, with the axes turned by θ")


def _tidy(value: Array, size: float) -> Array:
    """Zero for what is zero by symmetry, but for round-off."""
    return np.where(np.abs(value) < 1e-11 * size, 0, value)


def _values(section: Section) -> tuple[Any, ...]:
    member, size = beam(section), section.size
    (Iyy, Ixy), (_, Ixx) = _tidy(member.inertia, member.A * size**2)
    spare = float(_tidy(Ixx - Iyy, member.A * size**2))
    theta = np.arctan2(-2 * Ixy + 0.0, spare) / 2
    axes = np.array([[np.cos(theta), np.sin(theta)], [-np.sin(theta), np.cos(theta)]])
    I2, I1 = np.diagonal(axes @ member.inertia @ axes.T)
    outline = faces(section) - member.centroid
    r = spread(section, section.nodes - member.centroid)
    wagner = (areas(section) * (r**2).sum(axis=1)) @ r
    offset = member.shear_centre - member.centroid
    beta_y, beta_x = _tidy(wagner / (Iyy, Ixx) - 2 * offset, size)
    beta_2, beta_1 = _tidy(axes @ wagner / (I2, I1) - 2 * axes @ offset, size)

    sums = member.A, Ixx, Iyy, Ixy, *_tidy(member.centroid, size), *_tidy(member.shear_centre, size)
    symbols = "A", "I_xx", "I_yy", "I_xy", "x_c", "y_c", "x_s", "y_s"
    A, Ixx, Iyy, Ixy, xc, yc, xs, ys = map(found, sums, symbols, ["Summed over the flats"] * 8)
    right, top, left, bottom = (
        found(abs(distance), f"c_{side}", "From the centroid to the outer face")
        for distance, side in zip((*outline.max(0), *outline.min(0)), _SIDES, strict=True)
    )
    if spare:  # otherwise the equation would divide round-off by round-off
        theta = np.arctan2(-2 * Ixy + 0.0, Ixx - Iyy) / 2
        angle = np.degrees(theta)
    else:
        angle = found(np.degrees(theta), "θ", "By symmetry")
    # The product of the two keeps the digits of a flat's small I_2.
    I1 = (Ixx + Iyy) / 2 + np.hypot((Ixx - Iyy) / 2, Ixy)
    I2 = (Ixx * Iyy - Ixy**2) / I1
    Wx, Wy = (Ixx / top, Ixx / bottom), (Iyy / right, Iyy / left)
    return (
        *(A, xc, yc, Ixx, Iyy, Ixy, angle, I1, I2),
        *(np.sqrt(each / A) for each in (Ixx, Iyy, I2)),
        *(*Wx, np.minimum(*Wx), *Wy, np.minimum(*Wy)),
        *(member.J, xs, ys, np.sqrt((Ixx + Iyy) / A + (xs - xc) ** 2 + (ys - yc) ** 2)),
        *(member.Cw, beta_x, beta_y, beta_1, beta_2),
    )


_remembered = lru_cache(maxsize=256)(_values)


def properties(section: Section) -> Properties:
    if is_recording():
        values = _values(section)
        return Properties(*(each if np.ndim(each) else np.array([each]) for each in values))
    return Properties(*np.array(_remembered(section))[:, None])

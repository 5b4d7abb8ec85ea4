"""The sparse bands and the curves from them, against dense matrices from plain quadrature."""

import numpy as np
import pytest
from scipy.linalg import eigh

from tests.engine.sections.test_bounds import sample
from tests.support.sections import polyline
from xlthinwall.engine.numerics import polynomials
from xlthinwall.engine.sections import classical, geometry, signature, springs
from xlthinwall.engine.sections.deformation import deformations
from xlthinwall.engine.sections.strips import MOST_LEVELS, Strips

NU = 0.3


def case(seed):
    """Each shape in turn, then channels with one lip slightly long. Every third has a spring."""
    rows, action = sample(seed)
    if seed >= 22:
        random = np.random.default_rng(seed)
        h, b, c, t = random.uniform((90, 40, 12, 1), (250, 80, 25, 2))
        longer = c + 10.0 ** (22 - seed)
        rows = polyline([(b, c), (b, 0), (0, 0), (0, h), (b, h), (b, h - longer)], t)
    section = geometry.from_rows(tuple(map(tuple, rows)))
    if seed % 3 == 0:
        middle = section.nodes[section.ends[section.widths.argmax()]].mean(axis=0)
        section = springs.sprung(section, ((*middle, 2e-6, 0, 4e-3),))
    return section, classical.ACTIONS[action]


def dense(strips, stresses, k):
    """K and G from the energy of a plate. Only the numbering is that of `strips`."""
    section = strips.section
    degree, plain_degree = strips._degrees
    s, weights = polynomials.gauss(degree + 2)
    smooth, plain = polynomials.shapes(s, degree), polynomials.shapes(s, plain_degree, False)
    elastic = np.array([[1, NU, 0], [NU, 1, 0], [0, 0, (1 - NU) / 2]]) / (1 - NU**2)
    K, G = np.zeros((2, strips.size + 1, strips.size + 1))
    for flat, places in enumerate(strips.unknowns):
        b, t = section.widths[flat] / section.size, section.t[flat] / section.size
        u, v, w = fields = np.zeros((3, 3, len(s), len(places)))
        for end, node in enumerate((0, 4)):
            u[..., node] = plain[..., end]
            v[..., node + 1 : node + 3] = plain[..., end, None] * section.directions[flat]
            w[..., node + 1 : node + 3] = smooth[..., 2 * end, None] * section.normals[flat]
            w[..., node + 3] = smooth[..., 2 * end + 1] * b
        of_w, of_u, of_v = np.split(np.arange(8, len(places)), [degree - 3, 1 - plain_degree])
        w[..., of_w], u[..., of_u], v[..., of_v] = smooth[..., 4:], plain[..., 2:], plain[..., 2:]
        fields /= b ** np.arange(3)[:, None, None]
        stretch = np.array((-k * k * u[0], v[1], k * (u[1] + v[0])))
        bend = np.array((-k * k * w[0], w[2], 2 * k * w[1])) * t / 12**0.5
        slopes = k * np.array((k * u[0], v[0], w[0]))
        stress = np.interp(s, (0, 1), stresses[section.ends[flat]])
        block, area = np.ix_(places, places), b * t * weights
        for strain in (stretch, bend):
            K[block] += (strain.mT * area @ np.tensordot(elastic, strain, 1)).sum(axis=0)
        G[block] += (slopes.mT * area * stress @ slopes).sum(axis=0)
    return K[:-1, :-1] + np.diag(strips.ground), G[:-1, :-1]


def unpacked(band):
    size = band.shape[1]
    lower = sum(np.diag(row[: size - n], -n) for n, row in enumerate(band))
    return lower + np.tril(lower, -1).T


@pytest.mark.parametrize("seed", range(28))
def test_the_bands_lack_no_entry(seed):
    section, _ = case(seed)
    stresses = np.random.default_rng(seed).uniform(-1, 1, len(section.nodes))
    for level in (seed % 4, MOST_LEVELS) if len(section.t) < 8 else (seed % 4,):
        strips = Strips(section, stresses, NU, level)
        (K, G), pencil = dense(strips, stresses, 7.0), strips.at(7.0)
        even = dense(strips, np.ones_like(stresses), 7.0)[1]
        for band, plain, sizes in ((pencil.K, K, np.diag(K)), (pencil.G, G, np.diag(even))):
            assert (np.abs(unpacked(band) - plain) <= 1e-11 * np.outer(sizes, sizes) ** 0.5).all()


@pytest.mark.parametrize("seed", range(28))
def test_a_curve_against_the_dense_solution(seed):
    """The last lengths lie on both sides of the one from which a member counts as long."""
    section, action = case(seed)
    curve = signature.Curve(section, action, NU)
    strips = curve.strips(3)
    long = np.pi * section.size / curve.strips(curve._usual).long_below
    lengths = (*(section.size * np.array([0.2, 0.7, 3])), *(long * np.array([0.5, 0.95, 1.05])))
    stresses = classical.stress(section, action, section.nodes) / curve.peak
    for length, factor in zip(lengths, curve.factors(lengths), strict=True):
        K, G = dense(strips, stresses, curve.wavenumber(length))
        lowest = 1 / eigh(G, K, eigvals_only=True)[-1]
        assert factor == pytest.approx(lowest, rel=3e-3)  # as promised


@pytest.mark.parametrize("seed", range(11))
def test_the_frame_and_the_springs_on_its_plates(seed):
    kinds = deformations(*case(seed), NU)
    strips, random = kinds.strips, np.random.default_rng(seed)
    K = dense(strips, np.zeros(len(strips.nodes)), 0)[0] - np.diag(strips.ground)
    free = np.diag(K) > 0
    free[strips.nodes[0] + np.arange(4)] = False
    force, moves = kinds._slides @ random.normal(size=len(kinds.plates)), np.zeros(strips.size)
    moves[free] = np.linalg.solve(K[np.ix_(free, free)], force[free])
    # The dense solution loses digits to the short chords of a bend.
    assert strips.in_plane_solver()(force) == pytest.approx(moves, abs=1e-5 * np.abs(moves).max())

    stiffness = random.uniform(size=(len(strips.area), 1))
    slides = polynomials.gauss(strips.area.shape[1])[1] @ strips.v[0]
    each = (slides[:, None] @ strips.local(np.eye(strips.size)))[:, 0]
    band = strips.sliding_band(stiffness, slides)
    assert np.abs(unpacked(band.T) - each.T @ (stiffness * each)).max() < 1e-12

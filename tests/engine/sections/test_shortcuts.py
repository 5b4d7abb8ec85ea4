"""The searches that pass over parts of a curve, against those that solve every step."""

import math

import numpy as np
import pytest

from benchmarks.timing import empty_caches
from tests.engine.sections.test_bounds import E, row, sample
from xlthinwall.engine.numerics import eigenvalues
from xlthinwall.engine.sections import perforated, valleys


def loads(seed, monkeypatch):
    """The named loads without and with a hole and a spring, and how many solutions they took."""
    section, action = sample(seed)
    x1, y1, x2, y2, _ = max(section, key=lambda flat: math.dist(flat[:2], flat[2:4]))
    middle, width = [(x1 + x2) / 2, (y1 + y2) / 2], math.dist((x1, y1), (x2, y2))
    length = width * np.random.default_rng(seed).uniform(0.3, 3)
    holes, springs = [[*middle, width / 4, length, 4 * length]], [[*middle, 0.5, 0, 900]]
    solved, lowest = [], eigenvalues.lowest
    empty_caches()
    with monkeypatch.context() as patch:
        patch.setattr(eigenvalues, "lowest", lambda *a, **k: solved.append(1) or lowest(*a, **k))
        start = "SECTION_BUCKLING", section, E
        found = [
            *row(*start, [["local", "distortional"]], action),
            *row(*start, [["local", "distortional"]], action, None, None, springs),
            *row(*start, [["local", "local"]], action, None, None, None, holes),
        ]
    empty_caches()
    return found, len(solved)


@pytest.mark.parametrize("seed", range(55))  # each of the shapes under each of the actions
def test_passing_over_steps_changes_no_load(seed, monkeypatch):
    quick, few = loads(seed, monkeypatch)
    monkeypatch.setattr(valleys, "_NEARLY_SQUARE", 1e-9)
    monkeypatch.setattr(perforated, "_FAR_ABOVE", 1e9)
    plain, many = loads(seed, monkeypatch)
    assert quick == pytest.approx(plain, rel=1e-6)
    assert few <= many


@pytest.mark.parametrize("seed", range(7, 120, 11))  # polygons, whose modes lie close together
def test_a_rough_sweep_moves_no_shoulder(seed, monkeypatch):
    rough, _ = loads(seed, monkeypatch)
    monkeypatch.setattr(eigenvalues, "ROUGHLY", eigenvalues.SETTLED)
    assert rough == pytest.approx(loads(seed, monkeypatch)[0], rel=1e-3)  # as two degrees agree

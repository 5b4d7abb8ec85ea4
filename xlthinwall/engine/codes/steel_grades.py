"""The yield stress of hot-rolled plate, by its grade and thickness."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from xlthinwall.engine.sections.studs import MPA_PER_KSI
from xlthinwall.engine.working import Array, Working, require, step

BY_STRESS, AS_GIVEN = "by-fy", "as-given"
_SAME = 0.005  # a yield stress this near to a grade's is that grade's, in either system of units


def _european(*stresses: float) -> dict[float, float]:
    """EN 1993-1-1, Table 3.1, up to 80 mm; beyond that EN 10025-2 and -3."""
    return dict(zip((40, 80, 100, 150), stresses, strict=True))


def _quenched(*stresses: float) -> dict[float, float]:
    """EN 1993-1-12, Table 1."""
    return dict(zip((50, 100, 150), stresses, strict=True))


def _american(ksi_by_inches: dict[float, float]) -> dict[float, float]:
    return {25.4 * inches: MPA_PER_KSI * ksi for inches, ksi in ksi_by_inches.items()}


# For each grade, the yield stress in MPa up to each thickness in mm.
GRADES = {
    "S235": _european(235, 215, 215, 195),
    "S275": _european(275, 255, 235, 225),
    "S355": _european(355, 335, 315, 295),
    "S420": _european(420, 390, 360, 340),
    "S460": _european(460, 430, 400, 380),
    "S500": _quenched(500, 480, 440),
    "S550": _quenched(550, 530, 490),
    "S620": _quenched(620, 580, 560),
    "S690": _quenched(690, 650, 630),
    "A36": _american({8: 36}),
    "A588": _american({4: 50, 5: 46, 8: 42}),
    "A572-50": _american({4: 50}),
}


@dataclass(frozen=True)
class Yield(Working):
    fy: Array = step("f_y,t", "The grade's yield stress at this thickness")


def _at(grade: str, t: Array, mm: float, asked: ArrayLike = True) -> Array:
    """A grade's yield stress at the thickness `t`, over that of its thinnest plates."""
    limits, stresses = np.array(list(GRADES[grade].items())).T
    limits = limits / mm * (1 + 1e-9)
    cause = "t is {t}; " + f"{grade} has a yield stress only up to {limits[-1]:.3g}"
    require((t <= limits[-1]) | np.logical_not(asked), cause, t=t)
    shares = (stresses / stresses[0]).tolist()
    return np.select([t <= limit for limit in limits.tolist()], shares, shares[-1])


def grade_of(MPa: float) -> str:
    """The first whose thin plates have this yield stress. Empty if there is none."""
    return next((n for n, fy in GRADES.items() if abs(MPa / max(fy.values()) - 1) < _SAME), "")


def yield_stress(grade: str, t: Array, fy: Array, mm: float, MPa: float) -> Yield:
    """`mm` and `MPa` are those in a unit of length and of stress. A named grade ignores `fy`."""
    nominal = {name: max(stresses.values()) / MPa for name, stresses in GRADES.items()}
    if grade in GRADES:
        return Yield(nominal[grade] * _at(grade, t, mm))
    share = np.ones(np.shape(t))
    for name in reversed([*GRADES][:-1]) if grade == BY_STRESS else ():
        if np.any(is_it := np.abs(fy / nominal[name] - 1) < _SAME):
            share = np.where(is_it, _at(name, t, mm, is_it), share)
    return Yield(fy * share)

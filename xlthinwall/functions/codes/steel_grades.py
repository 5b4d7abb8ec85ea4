"""Grades of hot-rolled steel."""

import numpy as np

from xlthinwall.cells.arguments import Length, Option, Stress, require_given
from xlthinwall.cells.cases import Case
from xlthinwall.cells.evidence import read, unchecked
from xlthinwall.cells.function import Example, declare
from xlthinwall.engine.codes import steel_grades
from xlthinwall.engine.codes.steel_grades import AS_GIVEN, BY_STRESS, GRADES
from xlthinwall.engine.sections.studs import MPA_PER_KSI
from xlthinwall.engine.working import Array, Working


def _is_beyond_the_table(case: Case) -> bool:
    """No grade loses strength up to 40 mm. We read the steps of S235 to S420, up to 80 mm."""
    mm, MPa = (25.4, MPA_PER_KSI) if case["unit"] == "in" else (1, 1)
    grade = case["grade"]
    if grade == BY_STRESS:
        grade = steel_grades.grade_of((case["fy"] or 0) * MPa)
    return grade in GRADES and case["t"] * mm > (80 if "S235" <= grade <= "S420" else 40)


@declare(
    "Welded girders",
    "The yield stress of a hot-rolled plate, which falls with its thickness, from its grade or "
    "from the yield stress of that grade's thin plates.",
    Option("grade", "The steel", (BY_STRESS, AS_GIVEN, *GRADES), required=True),
    Length("t", "Thickness of the plate"),
    Option("unit", "Of length; stresses are then in MPa or in ksi", ("mm", "in"), required=True),
    Stress("fy", f"For {BY_STRESS} and {AS_GIVEN}: a yield stress", optional=True),
    notes=(
        f"`{BY_STRESS}` takes the grade whose thin plates have that yield stress, so 355 MPa is "
        f"S355 and 50 ksi is A588. Any other stress stays as it is, and so does any with "
        f"`{AS_GIVEN}`. A plate that is thicker than its grade is made is `#NUM!`.",
        "The European grades follow EN 1993-1-1, Table 3.1, up to 80 mm. Some national annexes "
        "ask for the product standard's steps instead, of which the first is at 16 mm.",
    ),
    example=Example(("S355", 50, "mm"), 335, "A flange 50 mm thick, in MPa"),
    source="EN 1993-1-1, Table 3.1; EN 1993-1-12, Table 1; EN 10025; ASTM A36, A572 and A588",
    evidence=(
        read("a program's copy of the table", "EN 1993-1-1, Table 3.1: S235 to S420, to 80 mm"),
        unchecked("recalled", "EN 10025, EN 1993-1-12 and ASTM: the yield stress of a thick plate")
        .only(_is_beyond_the_table)
        .shown(
            *(
                f"{name}: "
                + ", ".join(f"{fy:.0f} MPa up to {t:.4g} mm" for t, fy in steps.items())
                + "."
                for name, steps in GRADES.items()
            ),
            grade="S460",
        ),
    ),
)
def steel_fy(grade: str, t: Array, unit: str, fy: Array | None) -> Working:
    if grade not in GRADES:
        require_given(f"{grade} needs it", fy=fy)
    units = (25.4, MPA_PER_KSI) if unit == "in" else (1, 1)
    return steel_grades.yield_stress(grade, t, np.ones(1) if fy is None else fy, *units)

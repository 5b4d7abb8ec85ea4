"""The metal: its modulus, its yield stress by grade and thickness, and the member's mass."""

from xlthinwall.designs.model import (
    ALWAYS, AREA, DENSITY, LINE_LOAD, LINE_MASS, MASS, STRESS, Condition, Member, Operand, Value, by_units, fn,
    where,
)
from xlthinwall.engine.codes.steel_grades import AS_GIVEN, BY_STRESS, GRADES
from xlthinwall.engine.sections.studs import MPA_PER_KSI, TENSILE_STRENGTHS

BY_FY, GIVEN = (word.replace("-", " ") for word in (BY_STRESS, AS_GIVEN))
PLAUSIBLE_FY, PLAUSIBLE_FU = (100, 190), (150, 220)
LENGTH_UNIT = by_units("mm", "in")
STRONGEST = by_units(700, 101.6, STRESS)  # in the Eurocode, with EN 1993-1-12
GRAVITY = by_units(9.80665 / 1000, 1, LINE_LOAD / LINE_MASS)
_DENSITIES = {"steel": (7850, 490), "aluminium": (2700, 168.6)}  # kg/m³ and lb/ft³


def modulus(m: Member, default: float, description: str = "Young's modulus") -> Value:
    """Its bounds catch a change of units that left the inputs as they were."""
    return m.number("E", description, default, STRESS, at_least=by_units(40000, 5800, STRESS),
                    at_most=by_units(250000, 36000, STRESS),
                    limits="from 40,000 to 250,000 MPa, or 5,800 to 36,000 ksi")


def strength(
    m: Member, default: float, description: str = "Yield stress", when: Condition = ALWAYS,
    plausible: tuple[float, float] = PLAUSIBLE_FY,
) -> Value:
    return m.number("fy", description, default, STRESS, symbol="f_y", when=when,
                    at_most=by_units(1300, 190, STRESS), plausible=plausible,
                    limits="above 0 and at most 1,300 MPa, or 190 ksi")


def poisson(m: Member) -> Value:
    return m.number("nu", "Poisson's ratio", 0.3, at_least=0, below=0.5)


class Grade:
    """The steel of a member that is welded from plates, whose yield stress falls with thickness."""

    def __init__(self, m: Member, description: str = "Yield stress") -> None:
        self._member = m
        self.word = m.choice("grade", "Steel grade", (BY_FY, GIVEN, *GRADES),
                             f"Thick plates yield sooner. {BY_FY} finds the grade from f_y, and {GIVEN} keeps f_y")
        self.fy = strength(m, 355, description, self.word.is_(BY_FY, GIVEN))

    def at(self, t: Value, word: Value | None = None, fy: Value | None = None) -> Value:
        return fn.STEEL_FY(grade=self.word if word is None else word, t=t, unit=LENGTH_UNIT,
                           fy=self.fy if fy is None else fy)

    def of_thickest(self, t: Value) -> Value:
        """For a sheet that has one yield stress for all its plates."""
        return self._member.step("fy_t", "Yield stress of the thickest plate", self.at(t), STRESS,
                                 symbol="f_y,t")

    def of_thinnest(self, t: Value) -> Value:
        """A stiffener's slenderness is not eased because another plate is thick."""
        return self._member.step("fy_thin", "Yield stress of a thin plate", self.at(t), STRESS,
                                 symbol="f_y,s")


def tensile_strength(F_y: Value, otherwise: Value) -> Value:
    """That of the ASTM grade whose yield stress this is."""
    ksi = by_units(MPA_PER_KSI, 1, STRESS)
    for grade, tensile in TENSILE_STRENGTHS.items():
        otherwise = where(abs(F_y / ksi - grade) < 0.1, tensile * ksi, otherwise)
    return otherwise


def density(m: Member, metal: str = "steel", of: str = "") -> Value:
    """As it is used. The input's 0 is right in both systems of units."""
    si, us = _DENSITIES[metal]
    m.inputs("For the mass")
    given = m.number("density", f"Density{of}", 0, DENSITY, f"0 takes that of {metal}", symbol="ρ_m", at_least=0,
                     plausible=(1000, 1000))
    m.group("Mass")
    used = m.or_usual(given, by_units(si, us, DENSITY))
    return m.step("density_used", "Density, as used", used, DENSITY, symbol="ρ_m′")


def mass_per_length(m: Member, area: Value, remark: str = "", metal: str = "steel") -> Value:
    """`size` ranks designs by it, so it must follow from the dimensions alone."""
    mass = density(m, metal) * area.to(AREA)
    return m.step("mass", "Mass per length", mass, LINE_MASS, remark, shown=True)


def mass_of_panel(m: Member, mass: Operand) -> Value:
    return m.step("mass", "Mass of the panel", mass, MASS, shown=True)

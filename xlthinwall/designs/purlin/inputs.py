"""The purlin's inputs, the conditions that its choices set, and its section as it is used."""

from xlthinwall.designs.model import (
    ALWAYS, AREA, DEGREES, FORCE, INERTIA, LENGTH, MODULUS, PRESSURE, SPAN, STRESS, Condition, Member, Value,
    built_in, by_units, floor, fn, minimum, where,
)
from xlthinwall.designs.parts import sections, steel, web
from xlthinwall.designs.parts.basis import Basis
from xlthinwall.designs.parts.combinations import Combinations, any_of
from xlthinwall.designs.parts.sections import Section
from xlthinwall.engine.sections.studs import PURLINS, Z_LIP_ANGLE

_EXAMPLE_STUD, _EXAMPLE_FY = "1000S250-68", 350


def _is_from_manual(designation: Value, shape: str) -> Condition:
    """The AISI Manual's names say their own shape."""
    return built_in("COUNTIF", designation, f"*{shape}S*") > 0


def _whole(m: Member, name: str, description: str, default: int, symbol: str, least: int, most: int) -> Value:
    return m.number(name, description, default, symbol=symbol, at_least=least,
                    at_most=minimum(most, floor(m.later(name))),
                    limits=f"a whole number from {least} to {most}")


class Purlin:
    def __init__(self, m: Member) -> None:
        self.basis = basis = Basis(m)
        sheeting, free_flange = (m.later(name, None) for name in ("sheeting", "free_flange"))
        self.is_screwed, self.is_clipped = sheeting.is_("screwed"), ~sheeting.is_("screwed")
        self.ec_screwed, self.aisi_screwed = (each & self.is_screwed for each in (basis.is_eurocode, basis.is_american))
        self.by_r = self.aisi_screwed & free_flange.is_("R-factor")
        self._section(m)
        self._layout(m)
        self._sheeting(m)
        m.inputs("Unfactored loads, without sign")
        self.p_dead, self.p_live, self.p_snow, self.p_wind, self.p_uplift = (
            m.number(f"p_{case}", description, default, PRESSURE, remark, at_least=0, plausible=plausible)
            for case, description, default, remark, plausible in (
                ("dead", "Dead load, without the purlin", 0.15, "On the roof's own area", (12, 0.4)),
                ("live", "Roof live load", 0.6, "On plan", (12, 1.5)),
                ("snow", "Snow on the roof", 0.75, "On plan", (15, 1.5)),
                ("wind", "Wind pressure", 0.2, "Square to the roof", (15, 0.4)),
                ("uplift", "Wind uplift", 0.8, "Net, square to the roof", (15, 1.5))))
        self.P = m.number("P_point", "Point load, for maintenance", 1.35, FORCE, "Anywhere on one purlin. "
                          + basis.cite("ASCE 7 asks for 0.3 kip", "EN 1991-1-1 asks for 1 kN", ". "), at_least=0)
        self.has_point = self.P > 0
        self.point_is_direct = self.has_point & m.choice(
            "point_bears", "The point load bears", ("direct", "spread"),
            "direct is on 50 mm, or 2 in, of the flange. If the sheeting spreads it, no web cripples").is_("direct")
        m.inputs("Limits on deflection")
        self.n_live = m.number("n_live", "Span over deflection, variable load", 200, at_least=1)
        self.n_total = m.number("n_total", "Span over deflection, total load", 180, at_least=1)
        self.each = Combinations(m, basis, {"D": ALWAYS, "S": any_of(self.p_live, self.p_snow, self.P),
                                            "W": self.p_wind > 0, "U": self.p_uplift > 0})
        self.mass = steel.mass_per_length(m, self.A, "Of one section, without laps")

    def _section(self, m: Member) -> None:
        basis, is_named = self.basis, m.later("is_named").equals(1)
        m.inputs("Section, by outside dimensions")
        shape = m.choice("shape", "Shape", ("Z", "C", "stud"), "Z or C by dimensions, or stud by designation")

        def is_known(x: Value) -> Condition:
            # A stud may be named, and yet the example's own section be checked.
            is_overlooked = ~is_named & ~x.is_(_EXAMPLE_STUD)
            for name, example in (("h", 200), ("b", 65), ("t", 2)):
                is_overlooked &= m.later(name, LENGTH).bare.equals(example)
            return (sections.size_of(x, where(_is_from_manual(x, "Z"), "z-lip", "lip")) > 0) & ~is_overlooked

        name = m.text("designation", "Designation", _EXAMPLE_STUD,
                      "A ZS or CS; or a stud, unpunched, with the shape stud",
                      is_known, (*PURLINS, *sections.STUDS))
        m.hidden("1 if the section is given by its designation", where(
            shape.is_("stud") | _is_from_manual(name, "C") | _is_from_manual(name, "Z"), 1, 0), "is_named")
        typed = sections.typed_sizes(m, (200, 65, 20, 2, 4), ~is_named)
        angle = m.number("lip_angle", "Angle from the flange to its lip", 50, DEGREES, "90 is square",
                         symbol="θ", at_least=45, at_most=90, when=~is_named)
        m.inputs("Steel")
        E = steel.modulus(m, 203000)
        fy = m.number("fy", "Yield stress", _EXAMPLE_FY, STRESS, symbol="f_y", plausible=steel.PLAUSIBLE_FY,
                      at_most=basis.either(by_units(1300, 190, STRESS), steel.STRONGEST),
                      limits="above 0 and at most " + basis.cite(
                          "1,300 MPa (190 ksi) for AISI", "700 MPa (101.6 ksi) for Eurocode"))
        takes = m.choice("stud_grade", "If that is left at 350 MPa (50.8 ksi), a stud takes",
                         ("its usual grade", "fy"), "Its usual grade is 33 ksi up to 43 mils, and 50 ksi from 54")
        self.fu = m.number("fu", "Tensile strength", 450, STRESS, symbol="f_u", at_least=fy,
                           plausible=steel.PLAUSIBLE_FU, when=self.by_r)
        gammas = basis.partial_factor(0, "the cross-section"), basis.partial_factor(1, "buckling")

        m.group("Section, as used")
        says_z = (is_named & _is_from_manual(name, "Z")) | (~is_named & shape.is_("Z"))
        self.designation, self.is_named, self.is_stud = name, is_named, shape.is_("stud")
        is_z = m.step("form", "Shape", where(says_z, "Z", "C"), None, symbol="").is_("Z")
        h, b, c, t, r = sections.sizes_as_used(m, "h_s b_s c_s t_s r_s", is_named, name, typed,
                                               where(is_z, "z-lip", "lip"))
        self.angle = m.step("angle_s", "Angle of a lip", where(is_named, where(is_z, Z_LIP_ANGLE, 90), angle),
                            DEGREES, symbol="θ_s")
        own = m.step("F_named", "Yield stress of the designation", sections.yield_stress_of(name), STRESS,
                     when=is_named)
        is_example = ~takes.is_("fy") & (abs(fy.bare * by_units(1, 6.895) - _EXAMPLE_FY) < 0.5)
        named = where(sections.size_of(name, "grade") > 0, own, where(is_example, minimum(own, fy), fy))
        F_y = m.step("F_y", "Yield stress", where(is_named, named, fy), STRESS, "Specify this grade", shown=True)
        sizes = {"h": h, "b": b, "c": c, "t": t, "r": r, "lip_angle": self.angle}
        flats = sections.flats_of(m, where(is_z, fn.SECTION_Z(**sizes), fn.SECTION_LIPPED_C(**sizes)), name="section")
        self.section = Section(basis, h, b, c, t, r, E, F_y, flats, *gammas, is_z)
        self.A, self.Ixx, self.Iyy, self.Ixy, self.Wx = (
            sections.property_of(m, flats, word, description, word, unit, symbol, word in ("Ixx", "Iyy"))
            for word, description, unit, symbol in (
                ("A", "Area", AREA, "A"), ("Ixx", "Second moment of area about x", INERTIA, "I_xx"),
                ("Iyy", "Second moment of area about y", INERTIA, "I_yy"),
                ("Ixy", "Product of area", INERTIA, "I_xy"), ("Wx", "Elastic modulus about x", MODULUS, "W_x")))
        self.W_fz = m.step("W_fz", "Sideways modulus of a flange", fn.EC3_PURLIN_FLANGE(section=flats), MODULUS,
                           "With a fifth of the web")

    def _layout(self, m: Member) -> None:
        h = self.section.h
        m.inputs("Spans and supports")
        self.n_spans = _whole(m, "n_spans", "Number of spans", 4, "n", 1, 5)
        self.is_continuous, self.has_inner = self.n_spans > 1, self.n_spans > 2
        self.span = m.number("span", "Span", 6000, SPAN, symbol="L", at_least=8 * h, limits="at least 8 depths",
                             plausible=(750, 720))
        self.end_ratio = m.number("end_ratio", "End spans, over the span", 1, at_least=where(self.by_r, 1 / 1.2, 0.7),
                                  at_most=1, when=self.has_inner,
                                  limits="from 0.7 to 1" + self.basis.cite(", or from 1/1.2 with an R-factor", ""))
        self.lap = m.number("lap", "Lap, from a support to each of its ends", 600, LENGTH,
                            "0 for none", at_most=self.span / 5, plausible=(100, 144),
                            at_least=where(m.later("lap", LENGTH) > 0, 1.499999999 * h, 0), when=self.is_continuous,
                            limits="otherwise from 1.5 depths to a fifth of the span", zero="none")
        self.lap_is_double = m.choice(
            "lap_stiffness", "Stiffness of a lap", ("either", "double"),
            "double is that of two sections; either takes the worse of one and two").is_("double")
        self.spacing = m.number("spacing", "Spacing, along the slope", 1500, LENGTH, symbol="s", plausible=(300, 200),
                                at_least=by_units(300, 11.8, LENGTH), limits="at least 300 mm, or 11.8 in")
        self.slope = m.number("slope", "Slope of the roof", 5, DEGREES, symbol="α", at_least=0, at_most=60)
        self.bears = m.choice("support", "At a support", ("bearing", m.worded("cleat")),
                              "The flange bears on it, or a cleat carries the web clear of it",
                              also=web.OTHER_NAMES).is_("bearing")
        self.bearing = web.bearing_length(m, "bearing", "Length of each bearing", 125, "N", self.bears)
        m.inputs("Sag rods")
        self.rods = _whole(m, "sag_rods", "Sag rods in each span, evenly spaced", 2, "n_r", 0, 6)
        with m.when(self.rods > 0):
            self.n_purlins = m.number("n_purlins", "Purlins that one line of rods holds", 6, symbol="n_p", at_least=1)
            self.A_rod = m.number("A_rod", "Least area of a rod", 84, AREA, "At its thread or hole", plausible=(5, 5))
            self.fy_rod = m.number("fy_rod", "Yield stress of a rod", 240, STRESS, symbol="f_y,rod",
                                   at_most=by_units(700, 100, STRESS), plausible=steel.PLAUSIBLE_FY,
                                   limits="above 0 and at most 700 MPa, or 100 ksi")

    def _sheeting(self, m: Member) -> None:
        m.inputs("Sheeting")
        self.sheeting = m.choice("sheeting", "Sheeting", ("screwed", "clipped"),
                                 "screwed holds the top flange. Take clipped for a standing seam, or in doubt")
        self.takes_slope = m.choice("slope_path", "What carries the load along the slope", ("purlin", "sheeting"),
                                    "The purlin, between its sag rods; or screwed sheeting, anchored for it",
                                    lambda x: x.is_("purlin") | self.is_screwed).is_("purlin")
        m.choice("free_flange", "To AISI, the free flange is checked by", ("unbraced", "R-factor"),
                 "unbraced counts only sag rods. R-factor needs No. 12 screws with 1/2 in washers")
        with m.when(self.ec_screwed | self.by_r):
            self.t_sheet = m.number("t_sheet", "Thickness of the sheeting's steel", 0.6, LENGTH, plausible=(0.2, 0.2))
            self.rib = m.number("rib", "Depth of its ribs", 35, LENGTH, symbol="h_rib", plausible=(8, 12))
            self.pitch = m.number("pitch", "Distance between its ribs", 200, LENGTH, symbol="b_R", plausible=(40, 48))
        self.fastening = m.choice("fastening", "Ribs that are screwed", ("every", "every-second"), self.basis.cite(
            "", "To Eurocode: 6.3 mm screws with steel washers, 22 mm wide and 1 mm thick"))
        with m.when(self.ec_screwed):
            self.trough = m.number("trough", "Width of its flange on the purlin", 40, LENGTH, "The narrower flange",
                                   symbol="b_T", below=self.pitch, plausible=(8, 16))
            self.I_sheet = m.number("I_sheet", "Its effective second moment, per width", 100, MODULUS, plausible=(2, 2))
            self.b_roof = m.number("b_roof", "Width of the roof, along the slope", 9000, LENGTH, plausible=(1000, 4800))
        with m.when(self.by_r):
            self.fy_sheet = m.number("fy_sheet", "Yield stress of the sheeting", 350, STRESS, symbol="f_y,sheet",
                                     plausible=steel.PLAUSIBLE_FY)
            self.insulation = m.number("insulation", "Blanket under it, uncompressed", 0, LENGTH, symbol="t_ins",
                                       at_least=0, plausible=(13, 16))

"""The welded girder's inputs, the conditions that its choices set, and its section."""

from xlthinwall.designs.model import (
    AREA, FORCE, INERTIA, LENGTH, LINE_LOAD, SPAN, STRESS, Block, Condition, Member, Value, by_units, fn, maximum,
    minimum, sum_of, where,
)
from xlthinwall.designs.parts import steel
from xlthinwall.designs.parts.basis import Basis

MOST_PANELS, MOST_LENGTHS, MOST_LOADS, MOST_FLATS = 40, 24, 8, 4
TYPED_STIFFENERS, TYPED_RESTRAINTS = 24, 12
# The plausible bounds that the two girder sheets share.
DEPTH, WEB, WIDTH, FLANGE = (200, 240), (2, 4), (60, 100), (3, 8)
SPACING, OUTSTAND, POST, PAIRS = (150, 1200), (20, 30), (2, 6), (40, 72)


def shear_yield_factor(m: Member, fy: Value, when: Condition) -> Value:
    return m.number("eta", "Factor on shear yield", 1.2, at_least=1, limits="from 1 to 1.2; only 1 above S460",
                    at_most=where(fy > by_units(460, 66.8, STRESS), 1, 1.2), when=when)


class Girder:
    def __init__(self, m: Member) -> None:
        strongest = maximum(m.later("fy_w", STRESS), m.later("fy_f", STRESS))
        self.basis = Basis(m, ("Eurocode", "LRFD", "ASD"), "Eurocode, or LRFD or ASD to AISC 360-22; for yield "
                           "stresses up to 700 MPa (101.6 ksi)", lambda _: strongest <= steel.STRONGEST)
        self.ec, self.aisc = self.basis.is_eurocode, self.basis.is_american
        self.is_lrfd, self.is_asd = self.basis.word.is_("LRFD"), self.basis.word.is_("ASD")
        self._plates(m)
        self._loads(m)
        self._restraints(m)
        self._stiffeners(m)
        self._factors(m)
        self._section(m)

    def _plates(self, m: Member) -> None:
        m.inputs("Span and section")
        self.span = m.number("span", "Span, between the bearings' centres", 24000, SPAN, symbol="L",
                             plausible=(1500, 4800))
        # Where the span is in feet, its depth and its restraints catch one that is typed in inches.
        self.d = m.number("d", "Clear depth of the web", 1400, LENGTH, above=self.span / 80 if m.fixed else 0,
                          at_most=self.span / 3, plausible=DEPTH)
        self.t_w = m.number("t_w", "Web thickness", 10, LENGTH, below=self.d, plausible=WEB)
        self.b_f = m.number("b_f", "Width of the top flange", 450, LENGTH, above=self.t_w, plausible=WIDTH)
        self.t_f = m.number("t_f", "Thickness of the top flange", 25, LENGTH, below=self.b_f, plausible=FLANGE)
        same = "0 takes the top flange's"
        b = m.number("b_bottom", "Width of the bottom flange", 0, LENGTH, same, at_least=0, plausible=WIDTH)
        t = m.number("t_bottom", "Thickness of the bottom flange", 0, LENGTH, same, at_least=0, plausible=FLANGE)
        self.throat = m.number("throat", "Throat of each fillet between web and flange", 5, LENGTH, symbol="a_w",
                               plausible=(1, 2))
        m.group("Section and steel")
        self.b_low = m.step("b_low", "Width of the bottom flange", m.or_usual(b, self.b_f), LENGTH)
        self.t_low = m.step("t_low", "Thickness of the bottom flange", m.or_usual(t, self.t_f), LENGTH)
        self.plates = {"b": self.b_f, "tf": self.t_f, "d": self.d, "tw": self.t_w, "b_bottom": self.b_low,
                       "tf_bottom": self.t_low}
        m.inputs("Steel")
        self.E, self._grade = steel.modulus(m, 210000), steel.Grade(m, "Yield stress of the web and all stiffeners")
        self._fy_flange = m.number("fy_flange", "Yield stress of the flanges", 0, STRESS,
                                   "0 takes the web's grade" + self.basis.cite(
                                       ". AISC has no hybrid girders, and takes the lower for all plates", ""),
                                   symbol="f_y,flange", at_least=0, plausible=steel.PLAUSIBLE_FY)
        self._fu = m.number("fu", "Tensile strength of the weaker steel", 0, STRESS,
                            "0 takes 1.1 times its yield stress, the least of any grade", symbol="f_u", at_least=0,
                            at_most=2 * m.later("fy_w", STRESS), plausible=steel.PLAUSIBLE_FU,
                            limits="otherwise at most twice the web's")
        self.beta_w = m.number("beta_w", "Correlation factor of the welds", 1, at_least=0.8, at_most=1.2,
                               remark="0.8 for S235, 0.85 for S275, 0.9 for S355", when=self.ec)
        self.F_EXX = m.number("F_EXX", "Strength of the filler metal", 482, STRESS, at_most=by_units(830, 120, STRESS),
                              limits="above 0 and at most 830 MPa, or 120 ksi", plausible=(300, 120), when=self.aisc)

    def _loads(self, m: Member) -> None:
        m.inputs("Loads, unfactored and downwards")
        self.q_dead = m.number("q_dead", "Permanent uniform load", 20, LINE_LOAD, at_least=0, plausible=(1000, 30))
        self.q_live = m.number("q_live", "Variable uniform load", 22, LINE_LOAD, "On any part of the span", at_least=0,
                               plausible=(1000, 30))
        self.adds_weight = m.choice("self_weight", "The girder's own weight", ("added", "included"),
                                    "Choose added (by the sheet) or included (in the permanent load)").is_("added")
        self.loads_on_top = m.choice(
            "load_level", "For lateral buckling, the loads act at the", ("top", "shear centre"),
            "Choose top (the top face) or shear centre (only if they cannot sway with the flange)").is_("top")

        def holds(_: Value, x: Value, G: Value, Q: Value, ss: Value) -> Condition:
            fits = (x <= self.span) & (ss <= 3 * self.d)
            return (minimum(x, ss) >= 0) & (minimum(G, Q) >= 0) & (fits | (G + Q).equals(0))

        def faults(_: Value, x: Value, G: Value, Q: Value, __: Value) -> list[tuple[Condition, str]]:
            """A place in metres is never more than a thousandth of a span in millimetres."""
            is_near = (x > 0).count * (x <= self.span / 1000).count * ((G > 0).count + (Q > 0).count)
            return [(sum_of(is_near) > 0, "in metres?")]

        self.point_loads = m.rows(
            "point_loads",
            "Point loads, from the left support and within the span. "
            "One on a stiffener adds a bearing stiffener there",
            {"Bears on": ("web", "stiffener"), "Place": SPAN, "Permanent": FORCE, "Variable": FORCE,
             "Stiff bearing": LENGTH},
            [("web", 12000, 0, 0, 200)], MOST_LOADS, holds=holds, faults=faults)

    def _places(self, m: Member, what: str, places: list[int], height: int, when: Condition) -> Block:
        return m.rows(f"{what}_at",
                      f"Typed places of the {what}, from the left support and within the span, in any order",
                      {"Place": SPAN}, [(place,) for place in places], height,
                      holds=lambda x: (x >= 0) & (x <= self.span), when=when)

    def _restraints(self, m: Member) -> None:
        m.inputs("Lateral restraints")
        self.restraint = m.choice(
            "restraint", "Restraints between the supports", ("spacing", "typed", "none", "held"),
            f"held is the top flange throughout. At most {MOST_LENGTHS} lengths of L_b",
            lambda _: maximum(m.later("n_spaced"), m.later("n_lengths")) <= MOST_LENGTHS)
        self.L_b = m.number("L_b", "Spacing of the restraints", 4000, SPAN, "From the left support",
                            at_most=self.span if m.fixed else None, plausible=(300, 3000),
                            when=self.restraint.is_("spacing"))
        self.top_twist = m.choice(
            "top_twist", "Against twisting, a held top flange is", ("free", "held"),
            "Choose free, or held (by a slab cast on it, with connectors; not by decking or grating)")
        self.restraints_at = self._places(m, "restraints", [6000, 10000, 14000, 18000], TYPED_RESTRAINTS,
                                          self.restraint.is_("typed"))

    def _stiffeners(self, m: Member) -> None:
        m.inputs("Intermediate stiffeners")
        self.stiffening = m.choice("stiffening", "Transverse stiffeners", ("spacing", "typed", "none"),
                                   f"At most {MOST_PANELS} panels. If there are more, look at the unit of a",
                                   lambda _: maximum(m.later("n_laid"), m.later("n_panels")) <= MOST_PANELS)
        self.is_bare = self.stiffening.is_("none")
        with m.when(self.stiffening.is_("spacing")):
            self.a = m.number("a", "Spacing of the stiffeners", 2500, LENGTH,
                              "From both ends; the middle panels share the rest. "
                              "A load's stiffener replaces one within half of a or d", plausible=SPACING)
            self.a_end = m.number("a_end", "Length of each end panel", 0, LENGTH, "0 takes the spacing", at_least=0,
                                  at_most=self.span / 3, plausible=(100, 480))
            m.or_usual(self.a_end, self.a)
        self.faces = m.choice("faces", "A flat stands on", ("both", "one"), "Choose both (faces of the web) or one")
        self.b_s = m.number("b_s", "Outstand of each flat", 100, LENGTH, plausible=OUTSTAND, when=~self.is_bare)
        self.t_s = m.number("t_s", "Thickness of each flat", 12, LENGTH, plausible=WEB, when=~self.is_bare)
        is_symmetric = self.b_low.equals(self.b_f) & self.t_low.equals(self.t_f)
        self.tension_field = m.choice("tension_field", "AISC: panels with a tension field", ("inner", "none", "all"),
                                      "Choose inner, none or all. In the end panels, G2.3 needs equal flanges",
                                      lambda x: self.ec | ~x.is_("all") | is_symmetric)
        self.has_flats = self.ec & m.choice(
            "longitudinal", "Eurocode: longitudinal stiffeners", ("none", "flats"),
            "Choose none or flats" + self.basis.cite(". AISC does not cover them", ""),
            lambda x: self.ec | x.is_("none")).is_("flats")
        self.stiffeners_at = self._places(m, "stiffeners", [2000, 5000, 9000, 15000, 19000, 22000], TYPED_STIFFENERS,
                                          self.stiffening.is_("typed"))
        self.web_flats = m.rows("web_flats", "Longitudinal flats, on one face of the web and along the whole span",
                                dict.fromkeys(("Depth below the web's top", "Outstand", "Thickness"), LENGTH),
                                [(350, 120, 12)], MOST_FLATS, holds=lambda y, h,
                                t: (minimum(y, h, t) > 0) & (y < self.d), when=self.has_flats)
        m.inputs("Bearing stiffeners: a pair of flats at each support, and under a load that has one")
        self.b_p = m.number("b_p", "Outstand of each flat", 170, LENGTH, plausible=OUTSTAND)
        self.t_p = m.number("t_p", "Thickness of each flat", 20, LENGTH, plausible=POST)
        self.clip = m.number("clip", "Width cut from its corner", 20, LENGTH, at_least=0, below=self.b_p,
                             plausible=(3, 6))
        self.overhang = m.number("overhang", "Length of web beyond a support's pair", 0, LENGTH, symbol="l_o",
                                 at_least=0, plausible=(20, 60))
        self.end_post = m.choice("end_post", "Eurocode: end post", ("non-rigid", "rigid"),
                                 "Choose non-rigid, or rigid (a second pair, beyond the support)")
        self.is_rigid = self.ec & self.end_post.is_("rigid")
        self.e_p = m.number("e_p", "Distance between two pairs, on centres", 300, LENGTH, above=self.t_p,
                            plausible=PAIRS, when=self.is_rigid)

    def _factors(self, m: Member) -> None:
        m.inputs("Factors and limits")
        europe, america = ("EN 1990, eq. 6.10", self.ec), ("ASCE 7-16, 2.3", self.is_lrfd)
        self.gamma = {name: m.number(f"gamma_{name}", f"Factor on {what}", default, remark=source, at_least=1,
                                     at_most=3, when=used)
                      for name, what, default, (source, used) in (
                          ("G", "permanent load", 1.35, europe), ("Q", "variable load", 1.5, europe),
                          ("D", "permanent load", 1.2, america), ("L", "variable load", 1.6, america),
                          ("alone", "permanent load alone", 1.4, america))}
        self.gamma_M0, self.gamma_M1, self.gamma_M2 = (self.basis.partial_factor(n, *each)
                                                       for n, each in enumerate(
                                                           (("sections", 1), ("buckling", 1.1), ("welds", 1.25))))
        self.eta = shear_yield_factor(m, m.later("fy_w", STRESS), self.ec)
        self.n_live = m.number("n_live", "Span over deflection, variable load", 360, at_least=100)
        self.n_total = m.number("n_total", "Span over deflection, total load", 250, at_least=100)
        self.camber = m.number("camber", "Camber, taken off the total deflection", 0, LENGTH, symbol="δ_0", at_least=0,
                               plausible=(3, 24))

    def _section(self, m: Member) -> None:
        grade, own = self._grade, self._fy_flange
        self.b_edge = m.step("b_edge", "Widest flat that counts", (minimum(self.b_f, self.b_low) - self.t_w) / 2,
                             LENGTH, "As far as the narrower flange's edge")
        self.fy_w = m.step("fy_w", "Yield stress of the web and stiffeners",
                           grade.at(maximum(self.t_w, self.t_p, where(self.is_bare, 0, self.t_s))), STRESS,
                           symbol="f_yw")
        self.fy_thin = grade.of_thinnest(self.t_w)
        word = where((own > 0) & ~grade.word.is_(steel.GIVEN), steel.BY_FY, grade.word)
        self.fy_f = m.step("fy_f", "Yield stress of the flanges",
                           grade.at(maximum(self.t_f, self.t_low), word, where(own > 0, own, grade.fy)), STRESS,
                           "Of the thicker", "f_yf")
        m.or_usual(own, self.fy_f)
        self.fy_min = m.step("fy_min", "The lower yield stress", minimum(self.fy_w, self.fy_f), STRESS,
                             symbol="f_y,min")
        self.fu = m.step("fu_min", "The lower tensile strength", m.or_usual(self._fu, 1.1 * self.fy_min, "least"),
                         STRESS, symbol="f_u,min")
        self.A = m.step("A_g", "Area", self.property("A"), AREA, "Without stiffeners")
        self.I_x = m.step("I_x", "Second moment of area", self.property("Ix"), INERTIA, "Without stiffeners")
        self.to_eurocode = {**self.plates, "fy": self.fy_w, "E": self.E}
        self.to_aisc = {**self.plates, "fy": self.fy_min, "E": self.E}

    def property(self, word: str) -> Value:
        return fn.GIRDER_PROPERTY(**self.plates, result=word)

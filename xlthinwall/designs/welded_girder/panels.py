"""Every panel of the web, the loads that bear on it, and its welds to the flanges.

Each rule is written once, as a method of its actions. It fills a table's column, and is worked
again as steps for the row that governs.
"""

from collections.abc import Callable

from xlthinwall.designs.model import (
    FORCE, LENGTH, MODULUS, MOMENT, NEWTONS, ROW, STRESS, Member, Table, Value, apply, count, floor, fn, how_many,
    maximum, millimetres, minimum, rounded, sqrt, sum_of, text, where,
)
from xlthinwall.designs.welded_girder.actions import Actions
from xlthinwall.designs.welded_girder.inputs import MOST_LOADS, MOST_PANELS, Girder
from xlthinwall.designs.welded_girder.layout import Layout
from xlthinwall.designs.welded_girder.rows import governing, place, ratio, stretch, take
from xlthinwall.engine.codes.aisc_360_22.forces import least_leg
from xlthinwall.engine.codes.aisc_360_22.shear import greatest_outstand

PARTS = 8  # to the span, at most, where a panel is longer than three times its depth
_TAKEN = ("Length of the panel", "Moment", "Shear force")
_FLOW = NEWTONS / LENGTH

Batch = Callable[[Value], Value]


def _singly(call: Value) -> Value:
    return call


class Panels:
    def __init__(self, m: Member, g: Girder, layout: Layout, actions: Actions) -> None:
        self._member, self._girder, self._layout, self._actions = m, g, layout, actions
        self.table = table = m.table("Every panel", MOST_PANELS, "panel", layout.n_panels >= ROW)
        no = table.column("no", "Panel", ROW)
        self._start = start = table.column("start", "From", layout.stations[ROW], LENGTH)
        self._end = end = table.column("end", "To", layout.stations[ROW + 1], LENGTH)
        self._label = table.column("label", "Panel", stretch(m, no, start, end), None)
        self.a = table.column("a", "Length", end - start, LENGTH)
        self.M = table.column("M", "Moment", table.batched(actions.greatest_moment(start, end)), MOMENT)
        self._parts()
        outer = (self._part[2][how_many(each)] for each in (self._begun <= start, self._begun < end))
        self.V = table.column("V", "Shear", maximum(*outer), FORCE)  # of its first and last parts
        m.group("Layout")
        m.step("a_max", "Longest panel", self.a.greatest, LENGTH)
        m.group("The section in bending")
        moduli = (g.property(f"S-{face}") for face in ("top", "bottom"))
        self.M_y = m.step("M_y", "Moment at first yield", g.fy_min * minimum(*moduli), MOMENT, "Gross section")
        m.group("Bearing stiffeners, to AISC 360-22")
        with m.when(g.aisc):
            self.bt_most = m.step("bt_most", "Greatest outstand over thickness",
                                  apply(greatest_outstand, g.fy_thin, g.E), source="G2.4")
            most = minimum(self.bt_most, 16)
            self.b_strut = m.step("b_strut", "Outstand that counts in a bearing pair", minimum(
                g.b_edge, where(g.b_p / g.t_p < most, g.b_p, floor(most - 0.01) * g.t_p)), LENGTH,
                "A flat that is too slender also fails its check")

    def _parts(self) -> None:
        """A long panel's greatest moment and shear lie far apart, so it is cut into parts."""
        m, span, hair = self._member, self._girder.span, self._layout.hair
        cuts = m.table("Lengths from which a long panel has one part more", PARTS - 1, "cut")
        shares = cuts.column("share", "Share of the span", (ROW + 0.01) / PARTS).all
        self._part_table = table = m.table("Every panel, and a long one in parts", MOST_PANELS + PARTS, "part")
        last = table.above("end", LENGTH)
        table.exists = ROW.equals(1).or_else(last.is_number.and_then(last < span))
        start = table.column("start", "From", where(ROW.equals(1), 0, last), LENGTH)
        panel = table.column("panel", "Panel", how_many(self._layout.stations.all <= start))
        a = table.column("a", "Its length", self.a[panel], LENGTH)
        reach = table.column("reach", "To, at most",
                             start + a / where(a > 3 * self._girder.d, 1 + how_many(shares <= a / span), 1), LENGTH)
        end = table.column("end", "To", where(reach > self._end[panel] - hair, self._end[panel], reach), LENGTH)
        M = table.column("M", "Moment",
                         where(end - start > a - hair, self.M[panel], self._actions.greatest_moment(start, end)),
                         MOMENT)
        shears = self._actions.shear(table, "after", start, 1), self._actions.shear(table, "before", end, -1)
        self._part = a, M, table.column("V", "Shear", maximum(*shears), FORCE)
        begun = m.table("Where each part starts", table.height, "begun")
        self._begun = begun.column("x", "Place", where(start[ROW].is_number, start[ROW], 2 * span), LENGTH).all

    def _eurocode(self, result: str, a: Value, M: Value, V: Value, F: Value | None = None,
                  ss: Value | None = None) -> Value:
        g = self._girder
        return fn.EC3_GIRDER_PANEL(**g.to_eurocode, Le=g.span, a=a, M=M, V=V, result=result, F=F, ss=ss, fyf=g.fy_f,
                                   flats=self._layout.flats, end_post=g.end_post, eta=g.eta, gamma_M0=g.gamma_M0,
                                   gamma_M1=g.gamma_M1)

    def _section(self, result: str, a: Value) -> Value:
        g = self._girder
        return fn.EC3_GIRDER_SECTION(**g.to_eurocode, Le=g.span, result=result, fyf=g.fy_f, a=a,
                                     flats=self._layout.flats, gamma_M0=g.gamma_M0)

    def bending(self) -> None:
        m, g, table, a_max = self._member, self._girder, self.table, self._layout.a_max
        m.group("The section in bending")
        with m.when(g.ec):
            M_top = m.step("M_top", "Moment at which the top flange yields", g.fy_f * g.property("S-top"), MOMENT)
            grade = m.step("section_class", "Class of the section", self._section("class", a_max),
                           source="EN 1993-1-1, Table 5.2", symbol="class", count=True)
        M_c = m.step("M_c", "Bending resistance, in the longest panel",
                     g.basis.either(fn.AISC_GIRDER(**g.to_aisc, Lb=0, result=g.basis.american, a=a_max),
                                    self._section("moment", a_max)),
                     MOMENT, g.basis.cite("AISC F2 to F5", "EN 1993-1-5, 4.3 to 4.5"))

        def resistance(a: Value) -> Value:
            """A plain web's length counts only where it buckles as a column, which needs a < d."""
            return where(g.ec & ((self._layout.A_l > 0) | (a < g.d)), self._section("moment", a), M_c)

        M_R = table.column("M_R", "Bending resistance", resistance(self.a), MOMENT)
        self._u_M = ratio(table, "u_M", "Ratio in bending", self.M / M_R)
        row = governing(m, "i_M", "Panel that governs in bending", self._u_M)
        a, M = take(m, row, "bend", (self.a, "Its length"), (self.M, "Its greatest moment"))
        self.M_Rd = m.step("M_Rd", "Its bending resistance", resistance(a), MOMENT,
                           g.basis.cite("", "It depends on the length in a short panel, and with longitudinal flats"))
        m.check("bending", "Bending of the section, in every panel", M, self.M_Rd,
                g.basis.cite("AISC F2 to F5", "EN 1993-1-5, 4.6"))
        m.check("plastic", "Plastic reserve beyond first yield", self._actions.M_Ed, 1.2 * M_top / g.gamma_M0,
                "Beyond the code: a yielded web buckles before it is wholly plastic. As in BS 5950-1", own=True,
                when=g.ec & (grade < 3))

    def _field(self, k: Value) -> Value:
        """The word for AISC's functions, or `anchored` for an end panel to G2.3.

        A sliver at the support anchors no field: EN 1993-1-5, 9.3.1, asks a tenth of the depth.
        """
        g, x = self._girder, self._layout.stations
        beyond = minimum(x[k], g.span - x[k + 1])
        return where(k.equals(1) | k.equals(self._layout.n_panels),
                     where(g.tension_field.is_("all"), "anchored", "end"),
                     where(g.tension_field.is_("none") | (beyond < g.d / 10), "end", "interior"))

    def _aisc_shear(self, a: Value, M: Value, field: Value) -> Value:
        g = self._girder
        anchored = fn.AISC_END_PANEL(b=g.b_f, tf=g.t_f, d=g.d, tw=g.t_w, fy=g.fy_min, E=g.E, a=a, b_s=self.b_strut,
                                     t_s=g.t_p, overhang=g.overhang, M_ratio=where(g.is_asd, 1.6, 1) * M / self.M_y,
                                     result=g.basis.american)
        plain = fn.AISC_WEB_SHEAR(**g.to_aisc, a=a, panel=Value(field.node, None), result=g.basis.american)
        return where(field.equals("anchored"), anchored, plain)

    def aisc_force(self, bearing: Value, x: Value, unbraced: Value, M: Value) -> Value:
        g = self._girder
        return fn.AISC_WEB_FORCE(**g.to_aisc, bearing=bearing, distance=minimum(x, g.span - x), Lb=unbraced,
                                 result=g.basis.american, M_ratio=where(g.is_asd, 1.5, 1) * M / self.M_y)

    def _bearing_columns(self, table: Table, batch: Batch, *actions: Value) -> Value:
        """The worse of a patch load with bending and with shear, which is never below its own."""
        return maximum(*(table.column(f"with_{what}", f"With {what}", batch(self._eurocode(f"patch-{what}", *actions)),
                                      when=self._girder.ec) for what in ("bending", "shear")))

    def _spread(self, a: Value) -> tuple[Value, Value]:
        """The uniform load as a patch, and its length.

        Over three depths, eq. 6.5 gives about the critical load of a long web under a uniform one.
        """
        d = self._girder.d
        return self._actions.q * minimum(a, 3 * d), minimum(a, d)

    def _aisc_spread(self, F: Value, ss: Value) -> Value:
        g = self._girder
        return F / fn.AISC_WEB_FORCE(**g.to_aisc, bearing=ss, distance=g.span / 2, Lb=0, result=g.basis.american)

    def shear(self) -> None:
        m, g, table, parts, ec = self._member, self._girder, self.table, self._part_table, self._girder.ec
        self.kind = table.column("kind", "Kind of panel", g.basis.either(self._field(ROW), g.end_post), None)
        V_a = table.column("V_a", "Available shear", self._aisc_shear(self.a, self.M, self.kind), FORCE, g.aisc)
        self.V_R = table.column("V_R", "Shear resistance",
                                g.basis.either(V_a, table.batched(self._eurocode("V-Rd", self.a, self.M, self.V), ec)),
                                FORCE)
        self.u_V = ratio(table, "u_V", "Ratio in shear", self.V / self.V_R)
        m.group("The panel that governs in shear")
        self.i_V = governing(m, "i_V", "Panel", self.u_V)
        self.sheared = a, M, V = take(m, self.i_V, "shear", *zip((self.a, self.M, self.V), _TAKEN, strict=True))
        with m.when(ec):
            *_, V_Rd = (m.step(name, what, self._eurocode(result, a, M, V), unit, f"EN 1993-1-5, {source}",
                               compares=name != "V_Rd")
                        for name, what, result, unit, source in (
                            ("tau_cr", "Critical shear stress", "tau-cr", STRESS, "5.3 and A.3"),
                            ("V_bw", "Resistance of the web", "V-bw", FORCE, "eq. 5.2"),
                            ("V_Rd", "Resistance with the flanges", "V-Rd", FORCE, "5.2 and 5.4")))
        with m.when(g.aisc):
            field = m.step("field", "Kind of panel", self._field(self.i_V), None,
                           "end has no tension field; anchored is to G2.3")
            for name, what, word in (("k_v", "Buckling coefficient", "kv"),
                                     ("C_v", "Strength coefficient, without a field", "Cv1")):
                m.step(name, what, fn.AISC_WEB_SHEAR(**g.to_aisc, a=a, result=word), source="AISC G2.1", compares=True)
            available = m.step("V_a", "Available shear strength", self._aisc_shear(a, M, field), FORCE,
                               "AISC G2.1 to G2.3")
        m.check("shear", "Shear, in every panel", V, g.basis.either(available, V_Rd),
                g.basis.cite("AISC G2", "EN 1993-1-5, 5"))

        F, ss = (parts.column(name, heading, each, unit)
                 for (name, heading, unit), each in zip((("F", "Uniform load, as a patch", FORCE),
                                                         ("ss", "Its length", LENGTH)),
                                                        self._spread(self._part[0]), strict=True))
        u_MV = ratio(parts, "u_MV", "Bending with shear",
                     where(ec, parts.batched(self._eurocode("bending-shear", *self._part, F, ss), ec), 0))
        pressed = self._bearing_columns(parts, lambda call: parts.batched(call, ec), *self._part, F, ss)
        u_q = ratio(parts, "u_q", "Uniform load on the web", g.basis.either(self._aisc_spread(F, ss), pressed))
        with m.when(ec):
            m.group("The part that governs in bending with shear")
            both = take(m, governing(m, "i_MV", "Part of a panel, from the left", u_MV), "both",
                        *zip(self._part, _TAKEN, strict=True))
            m.check("bending_shear", "Bending with shear, in every panel", self._eurocode("bending-shear", *both),
                    source="EN 1993-1-5, 7.1")
        m.group("The part that governs under the uniform load")
        uniform = take(m, governing(m, "i_q", "Part of a panel, from the left", u_q), "uniform",
                       *zip((*self._part, F, ss), (*_TAKEN, "The load, as a patch", "The patch's length"), strict=True))
        m.check("uniform", "Uniform load bearing on the web, in every panel",
                g.basis.either(self._aisc_spread(*uniform[3:]), self._bearing_steps("q", *uniform)),
                source="As a patch: the load on up to three depths, over one", own=True)

    def _bearing_steps(self, mark: str, *actions: Value) -> Value:
        return maximum(*(self._member.step(f"u_{mark}{letter}", f"Ratio of the patch, with {what}",
                                           self._eurocode(f"patch-{what}", *actions),
                                           source="EN 1993-1-5, 6 and 7.2", when=self._girder.ec)
                         for letter, what in (("M", "bending"), ("V", "shear"))))

    def _force_resistance(self, x: Value, unbraced: Value, *actions: Value) -> Value:
        _, M, _, _, ss = actions
        return self._girder.basis.either(self.aisc_force(ss, x, unbraced, M), self._eurocode("F-Rd", *actions))

    def point_loads(self) -> None:
        m, g, layout, forces, q = self._member, self._girder, self._layout, self._actions.F, self._actions.q
        self._patch_table = table = m.table("Every point load that bears on the web", MOST_LOADS, "patch",
                                            (forces[ROW] > 0) & layout.stiff[ROW].equals(0))
        no, x = table.column("no", "Load", ROW), table.column("x", "Place", layout.x[ROW], LENGTH)
        L = table.column("L", "AISC: unbraced", layout.unbraced(x), LENGTH, g.aisc)
        ss = table.column("ss", "Stiff bearing", layout.ss[ROW], LENGTH)
        rows = [table.column(name, "Part beside it", maximum(how_many(self._begun < each), 1))
                for name, each in (("left", x - layout.near), ("right", x + layout.near))]
        a, M, V = (table.column(column.name.partition("_")[2], heading, maximum(*(column[row] for row in rows)),
                                column.unit)
                   for column, heading in zip(self._part, _TAKEN, strict=True))

        def within(reach: Value) -> Value:
            return sum_of(forces.all * (
                1 - layout.stiff.all) * (abs(layout.x.all - x) < reach + (layout.ss.all + ss) / 2).count)

        F = table.column("F", "Force", within(g.d) + q * minimum(a, g.d), FORCE)
        self._on_welds = a, V, table.column("F_weld", "On the welds", within(2 * g.t_f) + q * (ss + 2 * g.t_f),
                                            FORCE), ss
        F_R = table.column("F_R", "Resistance", self._force_resistance(x, L, a, M, V, F, ss), FORCE)
        u = ratio(table, "u", "Ratio of the web",
                  g.basis.either(F / F_R, self._bearing_columns(table, _singly, a, M, V, F, ss)))
        self._patch_listing = table.column("label", "Load", text(no, ".  At ", place(m, x)), None), F, F_R, u
        m.group("The point load that governs on the web")
        with m.when(count(u.all) > 0):
            at, bearing, *actions = take(m, governing(m, "i_F", "Row of the point loads", u), "patch", (x, "Place"),
                                            (ss, "Stiff bearing"), *zip((a, M, V), _TAKEN, strict=True),
                                            (F, "Force, with the loads nearby"))
            unbraced = m.step("L_patch", "Unbraced length there", layout.unbraced(at), LENGTH,
                              "For AISC J10.4; 0 at a restraint")
            F_Rd = m.step("F_Rd", "Resistance of the web", self._force_resistance(at, unbraced, *actions, bearing),
                          FORCE, g.basis.cite("AISC J10.2 to J10.4", "EN 1993-1-5, 6"))
            m.check("patch",
                    "Point loads bearing on the web"
                    + g.basis.cite("", ("," if m.fixed else "; to Eurocode,") + " with bending and shear"),
                    maximum(actions[-1] / F_Rd, g.basis.either(0, self._bearing_steps("F", *actions, bearing))),
                    source=g.basis.cite("AISC J10", "EN 1993-1-5, 6 and 7.2"))
        m.check("slenderness", "Slenderness of the web: the flange buckling into it",
                g.basis.either(g.d / g.t_w / 260, self._eurocode("flange-induced", *self.sheared)),
                source=g.basis.cite("AISC F13.2, without stiffeners", "EN 1993-1-5, 8"),
                when=g.ec | (layout.a_max > 3 * g.d))

    def welds(self) -> None:
        m, g, table, patches = self._member, self._girder, self.table, self._patch_table
        m.group("Welds between web and flanges")
        Q_f = m.step("Q_f", "First moment of the greater flange", maximum(g.property("Q-top"), g.property("Q-bottom")),
                     MODULUS)
        on_weld = self._actions.q * 2 * g.t_f

        def throat(a: Value, V: Value, F: Value, ss: Value | float, batch: Batch = _singly) -> Value:
            flow = sqrt((V * Q_f / g.I_x).to(_FLOW) ** 2 + (F / (ss + 2 * g.t_f)).to(_FLOW) ** 2)
            return g.basis.either(
                g.throat * flow / (2 * fn.AISC_FILLET(throat=g.throat, F_EXX=g.F_EXX, result=g.basis.american)),
                batch(fn.EC3_FLANGE_WELD(**g.to_eurocode, a=a, V=V, fu=g.fu, F=F, ss=ss, beta_w=g.beta_w,
                                         flats=self._layout.flats, end_post=g.end_post, eta=g.eta, gamma_M1=g.gamma_M1,
                                         gamma_M2=g.gamma_M2)))

        u = ratio(table, "u_weld", "Ratio of the welds",
                  throat(self.a, self.V, on_weld, 0, lambda call: table.batched(call, g.ec)) / g.throat)
        u_F = ratio(patches, "u_weld", "Ratio of the welds", throat(*self._on_welds) / g.throat)
        m.listing("Every panel, under its greatest moment and shear", self._label, self.M, self.V, self._u_M, self.u_V,
                  u)
        m.listing("Every point load that bears on the web", *self._patch_listing, u_F)
        a, V = take(m, governing(m, "i_w", "Panel that governs", u), "weld", (self.a, "Its length"),
                    (self.V, "Its shear force"))
        needed = m.step("throat_shear", "Throat needed there", throat(a, V, on_weld, 0), LENGTH,
                        g.basis.cite("AISC J2.4", "EN 1993-1-5, 9.3.5"), "a_w,V")
        under = m.step("throat_patch", "Throat needed under the point loads", g.throat * u_F.greatest, LENGTH,
                       "By the same rule", "a_w,F")
        mm = m.step("mm", "One millimetre", millimetres(1), LENGTH, symbol="mm", quiet=True)
        t = m.step("t_inches", "The thinner plate, in inches",
                   rounded(minimum(g.t_w, maximum(g.t_f, g.t_low)) / (25.4 * mm), 6), when=g.aisc)
        least = m.step("throat_least", "Least throat",
                       g.basis.either(apply(least_leg, t) * 25.4 * mm / sqrt(2), 3 * mm), LENGTH,
                       g.basis.cite("AISC Table J2.4", "EN 1993-1-8, 4.5.2"), "a_w,min", unchecked=True)
        m.check("weld", "Welds between web and flanges: strength and least size", maximum(needed, under, least),
                g.throat, g.basis.cite("AISC J2", "EN 1993-1-5, 9.3.5"))
        m.check("weld_base", "The web beside those welds", self.V.greatest * Q_f / g.I_x,
                fn.AISC_FILLET(throat=g.t_w, F_EXX=g.fu, result=g.basis.american),
                "AISC J4.2: its factors are the weld's", when=g.aisc, unchecked=True)

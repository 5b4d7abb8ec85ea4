"""The purlin's strengths. None of them depends on the load."""

from functools import partial

from xlthinwall.designs.model import (
    ALWAYS, FORCE, LENGTH, LINE_LOAD, MOMENT, NEWTONS, NONE, STRESS, Member, Operand, Value, apply, by_units, fn,
    maximum, minimum, radians, tan, where,
)
from xlthinwall.designs.parts.web import Bearing, Crippling, Web
from xlthinwall.designs.purlin.effects import Effects
from xlthinwall.designs.purlin.inputs import Purlin
from xlthinwall.engine.codes.aisi_s100_16 import crippling, interactions
from xlthinwall.engine.members import simple_span

_BENDING = "Mx-restrained"
_PER_LOAD = (MOMENT / LINE_LOAD).labelled(MOMENT.label)
_UNIT_LOAD = by_units(1, 1, LINE_LOAD)


class Strengths:
    """`free` holds the available moment with the free flange compressed, and `m_fz` that flange's
    sideways moment for a unit load. Both are by place: hog, light, end or inner.
    """

    def __init__(self, m: Member, p: Purlin, effects: Effects) -> None:
        self._member, self._purlin, self._effects = m, p, effects
        s = p.section
        m.group("Sideways load on a flange, over the load on the purlin")
        self._k = {x: m.step(f"k_{x}", f"On the free flange, under {direction}",
                             fn.EC3_PURLIN_KH(section=s.flats, direction=direction),
                             source=p.basis.cite("", "10.1.4.1"))
                   for x, direction in (("down", "gravity"), ("up", "uplift"))}
        self.k_top = m.step("k_top", "Sideways load on each flange, under clips",
                            where(p.is_clipped, self._k["down"] + s.b / (2 * s.h), 0),
                            source="The load may act at mid-flange", own=True)
        self.k_rod = m.step("k_rod", "On a sag rod", where(p.is_clipped, 2 * self.k_top, maximum(*self._k.values())))
        self._end_span = where(p.is_continuous, "end", "simple")
        with m.when(p.basis.is_american):
            self._aisi()
        with m.when(p.basis.is_eurocode):
            self._eurocode()
        self._available()
        self._sideways()
        self._web()

    def _aisi(self) -> None:
        m, p, s, e = self._member, self._purlin, self._purlin.section, self._effects
        strength = partial(s.direct_strength, _BENDING)
        m.group("Bending to AISI S100-16")
        self._limits = limits = m.step(
            "limits", "Greatest ratio over its limit in Table B4.1-1",
            maximum(fn.DSM_LIMITS(section=s.flats, action=_BENDING), s.fy / by_units(655, 95, STRESS)),
            source="Above 1, the factors are lower")
        self._phi = phi = p.basis.factor_step("b", "bending", limits)
        self._M_nlo = m.step("M_nlo", "Local buckling, when braced", strength("local", s.t), MOMENT, "F3.2")
        self._M_no = M_no = m.step("M_no", "With distortional buckling too", strength("strength", s.t), MOMENT,
                                   "F4, with no help from the sheeting")
        M_na = m.step("M_na", "Strength between sag rods", strength("strength", where(p.is_clipped, 1.2, 1) * e.L_a),
                      MOMENT, "F2 to F4, under a uniform moment; 1.2 is for a load on a free top flange", when=~p.by_r,
                      own="clipped")
        with m.when(p.is_screwed):
            L_h = m.step("L_h", "Unbraced length beside a lap", minimum(maximum((e.x_0 - e.lap) * p.span, s.h), e.L_a),
                         LENGTH, "To the point of inflection, or between sag rods")
            # No longer than between sag rods, so it needs no solution where that length loses nothing.
            self._M_nh = m.step("M_nh", "Strength over that length",
                                where(where(p.by_r, 0, M_na).equals(M_no), M_no, strength("strength", L_h)), MOMENT,
                                "F2 to F4, under a uniform moment")
        with m.when(p.by_r):
            flat = m.step("b_flat", "Flat width of a flange", s.b - (s.r + s.t) * (1 + tan(radians(p.angle) / 2)),
                          LENGTH)
            screws = m.step("s_screws", "Distance between the screws", where(p.fastening.is_("every"), 1, 2) * p.pitch,
                            LENGTH)
            R = m.step("R_factor", "Factor for a free flange", fn.AISI_UPLIFT_R(
                shape=where(s.is_z, "lipped-z", "lipped-c"), spans=where(p.is_continuous, "continuous", "simple"),
                d=s.h, b=s.b, flat=flat, t=s.t, span=p.span, fy=s.fy, fu=p.fu, E=s.E, t_panel=p.t_sheet,
                fy_panel=p.fy_sheet, rib=p.rib, spacing=screws, insulation=p.insulation,
                inch=by_units(25.4, 1, LENGTH), lap=p.lap), NONE, "I6.2.1", "R")
            by_r = minimum(p.basis.factor_step("u", "uplift", limits) * R * self._M_nlo, phi * M_no)
        self._M_af = m.step("M_af", "Available, with the free flange compressed", where(p.by_r, by_r, phi * M_na),
                            MOMENT)

    def _eurocode(self) -> None:
        m, p, s, e = self._member, self._purlin, self._purlin.section, self._effects
        m.group("Bending to EN 1993-1-3")
        self._M_cRd = m.step("M_cRd", "Resistance of the cross-section", s.eurocode(_BENDING, "section", s.h), MOMENT,
                             "6.1.4.1, with local and distortional buckling", "M_c,Rd")
        self._M_bRd = m.step("M_bRd", "Resistance between sag rods", s.eurocode(_BENDING, "resistance", 1.2 * e.L_a),
                             MOMENT, "6.2.4, under a uniform moment; 1.2 is for a load on a free top flange", "M_b,Rd",
                             when=p.is_clipped)
        with m.when(p.is_screwed):
            self._M_fRd = m.step("M_fRd", "Resistance before the free flange buckles",
                                 self._M_cRd * minimum(s.gamma_M0 / s.gamma_M1, 1), MOMENT, "10.1.4.2", "M_f,Rd")
            self._restraint()
            m.group("Buckling of the free flange, to EN 1993-1-3")
            self._chi = {name: m.step(f"chi_{name}", description, value, source="10.1.4.2")
                         for name, description, value in (
                             ("hog", "At a support, under gravity",
                              minimum(self._reduction("down", "gravity", self._end_span),
                                      m.step("chi_hog_inner", "At a support between inner spans, under gravity",
                                             where(p.has_inner, self._reduction("down", "gravity", "inner"), 1),
                                             source="10.1.4.2"))),
                             ("light", "In a lightly loaded span", self._reduction("down", "axial", self._end_span)),
                             ("end", "In an end or single span, under uplift",
                              self._reduction("up", "uplift", self._end_span)),
                             ("inner", "In an inner span, under uplift",
                              where(p.has_inner, self._reduction("up", "uplift", "inner"), 1)))}

    def _restraint(self) -> None:
        m, p, s = self._member, self._purlin, self._purlin.section
        m.group("Restraint by the sheeting, to EN 1993-1-3")
        mm = m.step("in_mm", "The unit of length, in mm", by_units(1, 25.4, NONE / LENGTH), NONE / LENGTH,
                    "The sheeting's rules hold in N and mm", "u_L")
        N = m.step("in_N", "The unit of stress times area, in N", by_units(1, 4448.2216, NONE / NEWTONS),
                   NONE / NEWTONS, symbol="u_F")
        sheet = {"t": p.t_sheet * mm, "spacing": p.spacing * mm, "fastening": p.fastening}
        self.S_sheet = m.step("S_sheet", "Shear stiffness of the sheeting",
                              fn.EC3_SHEETING_S(**sheet, depth=p.rib * mm, b_roof=p.b_roof * mm) / N, FORCE,
                              "Eq. 10.1b")
        J, Cw = (fn.SECTION_PROPERTY(section=s.flats, name=each) for each in ("J", "Cw"))
        self.S_req = m.step("S_req", "Stiffness that holds the top flange", fn.EC3_SHEETING_REQUIRED(
            E=s.E, Iy=p.Iyy, L=p.span, G=s.E / 2.6, J=J, Cw=Cw, h=s.h), FORCE, "Eq. 10.1a")
        self._spring = {}
        for x, direction in (("down", "gravity"), ("up", "uplift")):
            C_D = m.step(f"CD_{x}", f"Rotational spring, under {direction}", fn.EC3_PURLIN_CD(
                **sheet, b=s.b * mm, pitch=p.pitch * mm, trough=p.trough * mm, I_sheet=p.I_sheet * mm**3,
                direction=direction, laid="positive") / N, NEWTONS, "10.1.5.2", f"C_D,{x}")
            self._spring[x] = m.step(f"spring_{x}", f"Lateral spring, under {direction}", fn.EC3_PURLIN_K(
                section=s.flats, E=s.E, C_D=C_D, direction=direction), STRESS, "10.1.5.1", f"K_{x}")

    def _flange(self, x: str, kind: Operand, is_whole: bool) -> dict[str, Operand]:
        p = self._purlin
        return {"section": p.section.flats, "E": p.section.E, "K_spring": self._spring[x], "span_type": kind,
                "L": p.span if is_whole or kind == "inner" else self._effects.a * p.span, "sag_rods": p.rods}

    def _reduction(self, x: str, load: str, kind: Operand) -> Value:
        """Tables 10.2 are for equal spans. Others take no more than a uniform force allows."""
        chi = partial(fn.EC3_PURLIN_CHI, **self._flange(x, kind, load == "axial"), fy=self._purlin.section.fy)
        uniform = chi(direction="axial")
        return uniform if load == "axial" else minimum(chi(direction=load), where(self._effects.is_unequal, uniform, 1))

    def _available(self) -> None:
        m, p, either, phi = self._member, self._purlin, self._purlin.basis.either, self._phi
        m.group("Available or design strengths of one section in bending")
        braced = m.step("M_braced", "When braced", either(phi * self._M_no, self._M_cRd), MOMENT)
        self.M_web = m.step("M_web", "For the web's interactions", either(phi * self._M_nlo, self._M_cRd), MOMENT)
        self.M_sag = m.step("M_sag", "Top flange compressed",
                            where(p.is_screwed, braced, either(self._M_af, self._M_bRd)), MOMENT)
        self.free = {
            place: m.step(name, f"Free flange, {what}",
                          where(p.is_clipped, self.M_sag, either(aisi, self._chi[place] * self._M_fRd)), MOMENT)
            for place, name, what, aisi in (
                ("hog", "M_hog", "at a support or a lap", phi * self._M_nh),
                ("light", "M_unloaded", "in a lightly loaded span", self._M_af),
                ("end", "M_lift_end", "uplift in an end span", self._M_af),
                ("inner", "M_lift_inner", "uplift in an inner span", self._M_af))}
        self.M_top = m.step("M_top", "Top flange, sideways", braced * p.W_fz / p.Wx, MOMENT,
                            "At the braced section's stress")
        self.M_free = m.step("M_free", "Free flange, sideways",
                             where(p.ec_screwed, p.W_fz * p.section.fy / p.section.gamma_M1, self.M_top), MOMENT)

    def _sideways(self) -> None:
        m, p = self._member, self._purlin
        m.group("Sideways moment in the free flange, for a unit line load")
        self.m_bay = bay = m.step("m_bay", "Without a spring, for a factor of 1",
                                  apply(simple_span.midspan_moment, 1, self._effects.L_a), _PER_LOAD)
        aisi = m.step("m_aisi", "Sideways moment in a span, to AISI", where(p.by_r, 0, self.k_rod * bay), _PER_LOAD,
                      "The flange alone, between its holds, unless R includes it", when=p.aisi_screwed, own=True)

        def spring(x: str, kind: Operand, place: str) -> Value:
            return fn.EC3_PURLIN_MFZ(**self._flange(x, kind, False), q_h=self._k[x] * _UNIT_LOAD,
                                     place=place) / _UNIT_LOAD

        def worse(place: str) -> Value:
            end, inner = (spring("down", kind, place) for kind in ("end", "inner"))
            return where(p.is_continuous, maximum(end, where(p.has_inner, inner, 0)), 0)

        self.m_fz = {name: m.step(f"m_fz_{name}", description,
                                  where(p.is_clipped, self.k_top * bay, p.basis.either(by_aisi, eurocode)), _PER_LOAD,
                                  p.basis.cite("", "10.1.4.1"), f"m_fz,{name}")
                     for name, description, by_aisi, eurocode in (
                         ("hog", "At a support or a lap, under gravity", 0 * bay, worse("support")),
                         ("light", "In a span, under gravity", aisi, worse("span")),
                         ("end", "In an end or single span, under uplift", aisi, spring("up", self._end_span, "span")),
                         ("inner", "In an inner span, under uplift", aisi, spring("up", "inner", "span")))}

    def _web(self) -> None:
        m, p, s, basis = self._member, self._purlin, self._purlin.section, self._purlin.basis
        m.group("Available or design strengths of one web")
        flat = m.step("h_flat", "Flat depth of the web", apply(crippling.flat_depth, s.h, s.t, s.r), LENGTH,
                      when=basis.is_american)
        self.web = web = Web(s, flat, m.step("h_w", "Depth between the flanges' centre lines", s.h - s.t, LENGTH,
                                             when=basis.is_eurocode))
        self.V_a = m.step("V_a", "Shear",
                          basis.either(basis.factor_step("v", "shear", self._limits) * web.nominal_shear(),
                                       web.shear_resistance(~p.bears)),
                          FORCE, basis.cite("G2.1", "6.1.5"))
        with m.when(p.bears):
            N = m.step("N_b", "Length of bearing that counts", web.counted(p.bearing), LENGTH)
            self.P_end = web.available_crippling(m, "P_end", "Crippling at an end support", Bearing("EOF", N, ALWAYS))
            with m.when(p.is_continuous):
                inner = web.available_crippling(m, "P_inner", "Crippling at an inner support",
                                                Bearing("IOF", N, ALWAYS))
            with m.when(basis.is_american & p.is_continuous):
                within = ((flat <= interactions.NESTED_DEPTH * s.t) & (s.r <= interactions.NESTED_RADIUS * s.t)
                          & (203000 * s.fy / s.E <= interactions.NESTED_MPA))
                is_nested = m.step("nested", "1 if the rule for nested Z applies",
                                   where(s.is_z & self._effects.plies.equals(2) & within, 1, 0),
                                   source="H3. Beyond its limits, each web is a single one", count=True).equals(1)
                N_n = m.step("N_n", "Length of bearing that counts there",
                             where(is_nested, minimum(N, interactions.NESTED_BEARING * s.t), N), LENGTH)
                nominal = m.step("P_n", "Nominal crippling at an inner support",
                                 web.aisi_crippling(Bearing("IOF", N_n, ALWAYS)), FORCE, "For H3")
        self.inner = Crippling(nominal, inner)
        self.nested = {"webs": where(is_nested, "nested-z", "single"), "h": flat, "t": s.t, "r": s.r, "N": N_n,
                       "fy": s.fy, "E": s.E}
        self.M_nw = m.step("M_nw", "Nominal bending strength, with crippling", self.M_web / basis.factor("bending"),
                           MOMENT, "For H3; lower outside Table B4.1-1", when=basis.is_american)

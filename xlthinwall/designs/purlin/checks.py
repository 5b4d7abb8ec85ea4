"""The purlin's checks. A flange's stresses add: EN 1993-1-3, eqs. 10.3 and 10.7, and AISI's H1.2."""

from xlthinwall.designs.model import ALWAYS, FORCE, LENGTH, MOMENT, Member, Value, maximum, millimetres, where
from xlthinwall.designs.parts.web import Bearing, Crippling
from xlthinwall.designs.purlin.effects import PATTERNED, Effects
from xlthinwall.designs.purlin.inputs import Purlin
from xlthinwall.designs.purlin.strengths import Strengths


def write(m: Member, p: Purlin, e: Effects, s: Strengths) -> None:
    _bending(m, p, e, s)
    _webs(m, p, e, s)
    _point_load(m, p, e, s)
    _sag_rods(m, p, e, s)
    m.check("sheeting", "Shear stiffness of the sheeting", s.S_req, s.S_sheet, "10.1.1", when=p.ec_screwed)
    live, total = e.deflections
    m.check("deflection_live", "Deflection under variable load", live, p.span / p.n_live)
    m.check("deflection_total", "Deflection under total load", total, p.span / p.n_total)


def _free(s: Strengths, place: str, M: Value, load: Value) -> Value:
    return M / s.free[place] + load * s.m_fz[place] / s.M_free


def _bending(m: Member, p: Purlin, e: Effects, s: Strengths) -> None:
    m.group("Share of the top flange's strength that sideways bending takes")
    down, up = (
        m.step(name, f"Sideways bending under {what}", (where(p.takes_slope, along, 0) + s.k_top * square)
               * s.m_bay / s.M_top, source="The flange alone, between its holds", own=True)
        for name, what, along, square in (("z_down", "gravity", e.q_slope, e.q_down),
                                          ("z_up", "uplift", e.q_slope_up, e.q_up)))

    def hogging(M: Value) -> Value:
        return maximum(_free(s, "hog", M, e.q_down), M / s.M_sag + down)

    source = p.basis.cite("F2 to F4 and H1.2", "10.1.4")
    m.check("end_span", "Gravity: bending in an end or single span", e.M["end"] / s.M_sag + down, 1, source)
    m.check("inner_span", "Gravity: bending in an inner span", e.M["inner"] / s.M_sag + down, 1, source,
            when=p.has_inner)
    with m.when(p.is_continuous):
        m.check("support", "Gravity: bending at an inner support", hogging(e.M["support"]) / e.plies, 1, source,
                unchecked="Eurocode")
        m.check("lap", "Gravity: bending at the end of a lap", hogging(e.M["lap"]), 1, source, when=p.lap > 0,
                unchecked="Eurocode")
        m.check("light_span", "Gravity: free flange of a lightly loaded span",
                maximum(*(_free(s, "light", e.M_light[x], e.q[x] - e.r[x]) for x in PATTERNED)), 1, source,
                unchecked="Eurocode")
    for x, what, exists in (("end", "an end or single", ALWAYS), ("inner", "an inner", p.has_inner)):
        m.check(f"uplift_{x}", f"Uplift: bending in {what} span",
                maximum(_free(s, x, e.M_up[x], e.q_up), e.M_up[x] / s.M_sag + up),
                source=p.basis.cite("I6.2.1 or F2", "10.1.4"), when=exists, unchecked="Eurocode", matters=e.q_up > 0)
    m.check("uplift_support", "Uplift: bending at a support or the end of a lap",
            maximum(e.M_up["support"] / e.plies, e.M_up["lap"]) / s.M_sag + up, 1, source, when=p.is_continuous,
            matters=e.q_up > 0)


def _webs(m: Member, p: Purlin, e: Effects, s: Strengths) -> None:
    cite, n = p.basis.cite, e.plies
    m.group("Bending with shear")
    with m.when(p.is_continuous):
        ratios = [m.step(f"u_shear_{x}", what,
                         s.web.with_shear(maximum(e.M[x], e.M_up[x]) / webs, V / webs, s.M_web, s.V_a))
                  for x, what, V, webs in (("support", "At an inner support", e.V_support, n),
                                           ("lap", "At the end of a lap", e.V_single, 1))]
    m.check("shear", "Shear", maximum(e.V_support / n, e.V_single), s.V_a, cite("G2", "6.1.5"))
    m.check("bending_shear", "Bending with shear, at a support or the end of a lap", maximum(*ratios),
            source=cite("H2", "6.1.10"), when=p.is_continuous)
    with m.when(p.bears):
        m.check("crippling_end", "Web crippling at an end support", e.R_end, s.P_end, cite("G5", "6.1.7"))
        with m.when(p.is_continuous):
            m.check("crippling_inner", "Web crippling at an inner support", e.R_inner, n * s.inner.available,
                    cite("G5", "6.1.7"))
            m.check("bending_crippling", "Bending with web crippling", s.web.with_crippling(
                e.M["support"] / n, e.R_inner / n, s.M_nw, s.M_web, s.inner, **s.nested), source=cite("H3", "6.1.11"))


def _point_load(m: Member, p: Purlin, e: Effects, s: Strengths) -> None:
    cite, M, F, web = p.basis.cite, e.M_point, e.F_point, s.web
    m.group("Shares of the strengths, with the point load")
    z = m.step("z_point", "Sideways bending of the top flange",
               (e.q_slope_point + s.k_top * e.q_point) * s.m_bay / s.M_top,
               source="The flange alone, between its holds", own=True)
    hogging = m.step("M_point_hog", "Hogging moment in one section",
                     maximum(e.g["support"] / e.plies, e.g["lap"]) * p.span**2, MOMENT)
    free = m.step("u_point_free", "Bending, at a support or in the next span",
                  maximum(_free(s, "hog", hogging, e.q_point), hogging / s.M_sag + z,
                          _free(s, "light", e.M_beside_point, e.q_beside_point)),
                  source=cite("H1.2", "10.1.4"), when=p.has_point & p.is_continuous, unchecked="Eurocode")
    with m.when(p.point_is_direct):
        at = Bearing("IOF",
                     m.step("N_point", "Length on which the point load bears", web.counted(millimetres(50)), LENGTH,
                            p.basis.cite("", "EN 1991-1-1: its square. ") + "There is no spread through the sheeting",
                            unchecked=True),
                     ALWAYS)
        under = Crippling(m.step("P_n_under", "Nominal crippling under it", web.aisi_crippling(at), FORCE, "G5",
                                 when=p.basis.is_american),
                          web.available_crippling(m, "P_under", "Crippling under it", at))
    crippled = m.step("u_point_crippling", "Crippling under it, with bending", where(
        p.point_is_direct, maximum(F / under.available, web.with_crippling(M, F, s.M_nw, s.M_web, under)), 0))
    with m.when(p.has_point):
        sheared = m.step("u_point_shear", "Shear beside it, with bending", web.with_shear(M, F, s.M_web, s.V_a),
                         source="The whole force is taken as shear")
        source = cite("F2 to F4 and H1.2", "10.1.4")
        m.check("point_span", "Point load: bending under it", M / s.M_sag + z, 1, source)
        m.check("point_support", "Point load: bending at a support or in the next span", free, 1, source,
                when=p.is_continuous)
        m.check("point_web", "Point load: the web under it, with bending", maximum(crippled, sheared),
                source=cite("G5, H2 and H3", "6.1.10 and 6.1.11"))


def _sag_rods(m: Member, p: Purlin, e: Effects, s: Strengths) -> None:
    def pull(along: Value, square: Value | float) -> Value:
        return where(p.takes_slope, along, 0) + s.k_rod * square

    m.group("Sag rods")
    with m.when(p.rods > 0):
        line = 1.5 * p.n_purlins * e.L_a
        T_point = m.step("T_point", "Force in the last rod, with the point load",
                         line * pull(e.factored_dead * e.tan, e.q_beside_point) + 1.5 * e.F_point * pull(e.tan, 1),
                         FORCE, "It stands on one purlin of the line", own=True)
        T_rod = m.step("T_rod", "Force in the last rod of a line",
                       maximum(line * pull(e.q_slope, maximum(e.q_down, e.q_up)), T_point), FORCE,
                       "Every purlin pulls the same way" + p.basis.cite("; 1.5 is from C2.2.1", ""), own=True)
        T_a = m.step("T_a", "Available strength of a sag rod",
                     p.basis.either(p.basis.factor("rupture"), 0.9 / 1.25) * p.A_rod * p.fy_rod, FORCE,
                     "The factors for rupture of a thread, on the yield stress", own=True)
        m.check("sag_rods", "Sag rods in tension", T_rod, T_a)

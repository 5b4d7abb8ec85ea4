"""Every transverse stiffener between the supports, and the end posts."""

from xlthinwall.designs.model import (
    FORCE, INERTIA, LENGTH, MOMENT, NONE, ROW, SPAN, Member, Operand, Value, fn, maximum, minimum, sum_of, text,
    where,
)
from xlthinwall.designs.welded_girder.actions import Actions
from xlthinwall.designs.welded_girder.inputs import MOST_PANELS, Girder
from xlthinwall.designs.welded_girder.layout import Layout
from xlthinwall.designs.welded_girder.panels import Panels
from xlthinwall.designs.welded_girder.rows import governing, place, ratio, take

_EUROCODE = (("N_st", "Force in it", "force", FORCE, "9.3.3(3)"),
              ("N_st_Rd", "Its buckling resistance", "N-Rd", FORCE, "9.4"),
              ("u_strut", "Utilisation as a strut", "strength", NONE, "9.4"),
              ("u_bearing", "At its loaded end", "bearing", NONE, "9.4(2)"),
              ("u_twist", "In torsional buckling", "twist", NONE, "eq. 9.3"),
              ("u_rigidity", "In rigidity", "rigidity", NONE, "eq. 9.6"),
              ("u_bow", "In deflection, to second order", "deflection", NONE, "9.2.1"),
              ("u_stress", "In stress, to second order", "stress", NONE, "9.2.1"))


def write(m: Member, g: Girder, layout: Layout, actions: Actions, panels: Panels) -> None:
    _between(m, g, layout, actions, panels)
    m.group("End posts")
    a = m.step("a_post", "The shorter end panel", minimum(panels.a[1], panels.a[layout.n_panels]), LENGTH)

    def post(result: str) -> Value:
        given = {**g.to_eurocode, "a": a, "bs": g.b_p, "ts": g.t_p, "F": actions.R, "result": result,
                 "overhang": g.overhang, "clip": g.clip, "gamma_M1": g.gamma_M1}
        return where(g.end_post.is_("rigid"), fn.EC3_END_POST(**given, spacing=g.e_p), fn.EC3_END_POST(**given))

    R_Rd = m.step("R_Rd", "Resistance of a pair of flats", g.basis.either(_strut(g, panels, "end"), post("N-Rd")),
                  FORCE, g.basis.cite("AISC J10.8", "EN 1993-1-5, 9.4"))
    m.check("post", "End posts under the reaction", maximum(actions.R / R_Rd, g.basis.either(0, post("bearing"))),
            source="The strut, and its loaded end")
    m.check("post_shape", "Proportions of the end posts' flats",
            g.basis.either(_proportions(g, panels, g.b_low, g.t_low), post("twist")),
            source=g.basis.cite("AISC J10.8, against the bottom flange", "EN 1993-1-5, eq. 9.3"))
    m.check("post_rigid", "Area and spacing of a rigid end post", post("rigid"), source="EN 1993-1-5, 9.3.1",
            when=g.is_rigid)


def _strut(g: Girder, panels: Panels, place: str) -> Value:
    return fn.AISC_STIFFENER_PN(d=g.d, tw=g.t_w, b_s=panels.b_strut, t_s=g.t_p, fy=g.fy_w, E=g.E, clip=g.clip,
                                place=place, result=g.basis.american)


def _proportions(g: Girder, panels: Panels, width: Value, thickness: Value) -> Value:
    return maximum(g.b_p / g.t_p / minimum(panels.bt_most, 16), width / 3 / (g.b_p + g.t_w / 2), thickness / 2 / g.t_p)


def _needed(g: Girder, a: Value, kind: Value, used: Value) -> Value:
    """The second moment that G2.4 asks for a panel, from its length, kind and utilisation in shear."""
    plain = fn.AISC_STIFFENER_I(**g.to_aisc, a=a, panel=where(kind.equals("interior"), "interior", "end"), V_ratio=used)
    return maximum(plain, where(kind.equals("anchored"), fn.AISC_STIFFENER_I(**g.to_aisc, a=a, result="full"), 0))


def _between(m: Member, g: Girder, layout: Layout, actions: Actions, panels: Panels) -> None:
    m.group("Bearing stiffeners, to AISC 360-22")
    with m.when(g.aisc):
        I_p = m.step("I_p", "Second moment of a bearing pair", layout.I_bearing, INERTIA, "G2.4")
        P_a = m.step("P_a", "Its available strength under a load", _strut(g, panels, "interior"), FORCE, "J10.8")
        shape = m.step("u_shape", "Its proportions, under the top flange", _proportions(g, panels, g.b_f, g.t_f),
                       source="J10.8")
        m.group("The stiffener that governs")
        I_s = m.step("I_s", "Second moment of an intermediate stiffener",
                     where(g.faces.is_("both"), layout.I_between, g.t_s * minimum(g.b_s, g.b_edge) ** 3 / 3), INERTIA,
                     "AISC G2.4")

    def sizes(F: Value) -> dict[str, Value]:
        """One with a load is a bearing stiffener."""
        kinds: dict[str, tuple[Operand, Operand]] = {
            "bs": (g.b_p, g.b_s), "ts": (g.t_p, g.t_s), "faces": ("both", g.faces), "clip": (g.clip, 0)}
        return {name: where(F > 0, *each) for name, each in kinds.items()}

    def eurocode(result: str, flat: dict[str, Value], a: Value, a_next: Value, M: Value, V: Value, F: Value) -> Value:
        return fn.EC3_GIRDER_STIFFENER(**g.to_eurocode | {"fy": g.fy_thin if result == "twist" else g.fy_w}, **flat,
                                       a=a, M=M, V=V, result=result, F=F, a_next=a_next, flats=layout.flats,
                                       gamma_M1=g.gamma_M1)

    def aisc(needed: Value, sways: Value, F: Value) -> Value:
        return where(F > 0, maximum(needed / I_p, F / P_a, F / sways, shape),
                     maximum(needed / I_s, g.b_s / g.t_s / panels.bt_most))

    def sway(x: Value, unbraced: Value, M: Value) -> Value:
        """Over a bearing as long as the span, the web can only fail by sidesway."""
        return panels.aisc_force(g.span, x, unbraced, M)

    asked = panels.table.column("I", "AISC: inertia asked of a stiffener",
                                _needed(g, panels.a, panels.kind, panels.u_V), INERTIA, g.aisc & (layout.n_panels > 1))
    table = m.table("Every stiffener between the supports", MOST_PANELS - 1, "stiffener", layout.n_panels > ROW)
    no, x = table.column("no", "Stiffener", ROW), table.column("x", "Place", layout.stations[ROW + 1], LENGTH)
    a, a_next = table.column("a", "Panel before", panels.a[ROW],
                             LENGTH), table.column("a_next", "Panel after", panels.a[ROW + 1], LENGTH)
    M = table.column("M", "Moment", maximum(panels.M[ROW], panels.M[ROW + 1]), MOMENT)
    V = table.column("V", "Shear", maximum(panels.V[ROW], panels.V[ROW + 1]), FORCE)
    F = table.column("F", "Load on it",
                     sum_of(actions.F.all * layout.stiff.all * (abs(layout.x.all - x) < layout.near).count), FORCE)
    L = table.column("L", "AISC: unbraced", layout.unbraced(x), LENGTH, g.aisc)
    needed = table.column("I", "AISC: inertia needed", maximum(asked[ROW], asked[ROW + 1]), INERTIA, g.aisc)
    flat: dict[str, Value] = {name: table.column(name, name, each, each.unit) for name, each in sizes(F).items()}
    u_us = table.column("u_us", "AISC: ratio", aisc(needed, sway(x, L, M), F), NONE, g.aisc)
    u = ratio(table, "u", "Ratio",
              g.basis.either(u_us, table.batched(eurocode("utilisation", flat, a, a_next, M, V, F), g.ec)))
    m.listing(table.title, table.column("label", "Stiffener", text(no, ".  At ", place(m, x)), None), M, V, F, u)

    m.group("The stiffener that governs")
    with m.when(layout.n_panels > 1):
        row = governing(m, "i_st", "Stiffener, from the left", u)
        at = m.step("x_st", "Place", x[row], SPAN, shown=True)
        worked = take(m, row, "st", (a, "Panel before it"), (a_next, "Panel after it"), (M, "Their moment"),
                      (V, "Their shear"), (F, "Load on it"))
        ratios = [m.step(name, what, eurocode(result, sizes(worked[-1]), *worked), unit, f"EN 1993-1-5, {source}",
                         "N_st,Rd" if name == "N_st_Rd" else None, when=g.ec, compares=unit is FORCE)
                  for name, what, result, unit, source in _EUROCODE][2:]
        with m.when(g.aisc):
            sides = []
            for mark, side, panel, length in (("st", "before", row, worked[0]),
                                              ("next_st", "after", row + 1, worked[1])):
                kind, used = take(m, panel, mark, (panels.kind, f"Kind of panel {side} it"),
                                  (panels.u_V, "Its utilisation in shear"))
                sides.append(m.step(f"I_{side}", "Second moment that it asks", _needed(g, length, kind, used), INERTIA,
                                    "AISC G2.4"))
            I_req = m.step("I_req", "Second moment that the stiffener needs", maximum(*sides), INERTIA)
            L_st = m.step("L_st", "Unbraced length there", layout.unbraced(at), LENGTH,
                          "AISC J10.4; 0 at a restraint")
            R_sway = m.step("R_sway", "Load at which the web sways", sway(at, L_st, worked[2]), FORCE,
                            "AISC J10.4, on a bearing so long that nothing else governs")
        m.check("stiffeners", "Every intermediate and loaded stiffener",
                g.basis.either(aisc(I_req, R_sway, worked[-1]), maximum(*ratios)),
                source=g.basis.cite("AISC G2.4, J10.4 and J10.8", "EN 1993-1-5, 9"))

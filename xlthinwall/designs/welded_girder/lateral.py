"""Lateral buckling of every length between restraints, and the bowing of a long web."""

from collections.abc import Callable
from functools import partial

from xlthinwall.designs.model import (
    ALWAYS, LENGTH, MOMENT, NONE, ROW, Condition, Member, Unit, Value, as_value, fn, maximum, minimum, sqrt, where,
)
from xlthinwall.designs.welded_girder.actions import Actions
from xlthinwall.designs.welded_girder.inputs import MOST_LENGTHS, Girder
from xlthinwall.designs.welded_girder.layout import Layout
from xlthinwall.designs.welded_girder.rows import governing, ratio, stretch, take

_CROOKED = 0.8  # of the critical load for bowing; docs/audit.md has the shells behind it

# Makes a column or a step from a name, a description, a value, its unit, a source and a condition.
Line = Callable[[str, str, Value, Unit, str, Condition], Value]


def write(m: Member, g: Girder, layout: Layout, actions: Actions) -> None:
    is_free = m.flag("can_tip", "The top flange is free and bent", ~g.restraint.is_("held") & (actions.M_Ed > 0))
    loaded = {**g.plates, "E": g.E, "L": g.span, "q_all": actions.q, "loads": actions.beam.forces}
    phi = where(g.is_lrfd, 0.9, 1 / as_value(1.67))
    m.group("The length that governs in lateral-torsional buckling")
    z_g = m.step("z_g", "Height of the loads above the shear centre", where(g.loads_on_top, g.property("ys"), 0),
                 LENGTH)

    def resistance(line: Line, start: Value, end: Value, M: Value) -> tuple[Value, Callable[..., Value]]:
        ends, aisc = {"start": start, "finish": end}, partial(fn.AISC_GIRDER, **g.to_aisc, a=layout.a_max)
        M_cr = line("M_cr", "Elastic critical moment", fn.GIRDER_DISTORTIONAL(
            **loaded, **ends, stiffeners=layout.stiffeners, height=z_g), MOMENT,
            "Between forks, with its own loads and stiffeners; the web distorts", ALWAYS)
        member = partial(fn.EC3_GIRDER_MEMBER, **g.to_eurocode, Le=g.span, M=M, M_cr=M_cr, fyf=g.fy_f, a=layout.a_max,
                         flats=layout.flats, gamma_M1=g.gamma_M1)
        M_b = line("M_b", "Buckling resistance", member(result="M-b"), MOMENT, "EN 1993-1-1, eq. 6.55", g.ec)

        def us(name: str, description: str, value: Value, unit: Unit = MOMENT, source: str = "") -> Value:
            return line(name, description, value, unit, source, g.aisc)

        rigid = us("M_rigid", "Critical moment of a rigid section", fn.GIRDER_BUCKLING(**loaded, **ends, height=z_g))
        uniform = us("M_cro", "The same, were the moment constant",
                     fn.GIRDER_BUCKLING(**loaded | {"q_all": 0, "loads": None}, **ends, M_left=M, M_right=M))
        M_e = us("M_e", "The code's value for that", aisc(Lb=end - start, result="elastic"), MOMENT, "AISC F2 to F5")
        quarters = {name: us(f"{name}_LT", f"Moment at {k}/4 of the length",
                             minimum(actions.beam.at(start + (end - start) * k / 4, actions.q), M))
                    for k, name in enumerate(("M_A", "M_B", "M_C"), 1)}
        C_code = us("C_code", "Moment gradient factor", fn.AISI_CB(M_max=M, **quarters), NONE, "AISC eq. F1-1")
        C_b = us("C_b", "The same, with the loads' height", minimum(C_code, rigid / uniform), NONE)
        # About the length at which the code's critical moment comes down to the solver's.
        L_e = us("L_e", "Length that allows for distortion", (end - start) * sqrt(maximum(C_b * M_e / M_cr, 1)), LENGTH,
                 "Beyond the code, which takes the section as rigid")
        M_n = us("M_n", "Nominal strength", aisc(Lb=L_e, Cb=C_b), MOMENT, "AISC F2 to F5")
        M_a = us("M_a", "Available strength", minimum(M_n, M_cr) * phi, MOMENT,
                 "AISC F1; never from more than the critical moment")
        return g.basis.either(M_a, M_b), member

    table = m.table("Every length between lateral restraints", MOST_LENGTHS, "length",
                    is_free & (layout.n_lengths >= ROW))
    no = table.column("no", "Length", ROW)
    start, end = table.column("start", "From", layout.braces[ROW],
                              LENGTH), table.column("end", "To", layout.braces[ROW + 1], LENGTH)
    table.column("L", "Unbraced", end - start, LENGTH)
    M = table.column("M", "Moment", table.batched(actions.greatest_moment(start, end)), MOMENT)
    columns = {}

    def column(name: str, heading: str, value: Value, unit: Unit, _: str, when: Condition) -> Value:
        columns[name] = table.column({"C_b": "Cb"}.get(name, name), {"M_cr": "Critical"}.get(name, heading),
                                     value, unit, when)
        return columns[name]

    M_R = table.column("M_R", "Resistance", resistance(column, start, end, M)[0], MOMENT)
    u = ratio(table, "u", "Ratio", M / M_R)
    label = table.column("label", "Length", stretch(m, no, start, end), None)
    m.listing(table.title, label, M, columns["M_cr"], M_R, u)
    with m.when(is_free):
        worst = take(m, governing(m, "i_LT", "Length, from the left", u), "LT", (start, "Start of the length"),
                     (end, "End of the length"), (M, "Greatest moment in it"))
        strength, member = resistance(lambda *line: m.step(*line[:5], when=line[5]), *worst)
        for name, what, result, source in (("lambda_LT", "Its slenderness", "slenderness", "6.3.2.2"),
                                           ("chi_LT", "Its reduction factor", "chi-LT", "eq. 6.56, on curve c or d")):
            m.step(name, what, member(result=result), source=f"EN 1993-1-1, {source}", when=g.ec, compares=True)
        m.check("lateral", "Lateral-torsional buckling, in every length", worst[-1], strength,
                g.basis.cite("AISC F2 to F5", "EN 1993-1-1, 6.3.2"))
    m.group("Bowing of a web whose panels are longer than three depths")
    with m.when((layout.a_max > 3 * g.d) & (actions.M_Ed > 0)):
        alpha = m.step("alpha_bow", "Critical factor on the design loads", fn.GIRDER_BOWING(
            **loaded, stiffeners=layout.stiffeners, restraints=layout.braces.all, height=g.property("ys"),
            twist=where(g.restraint.is_("held"), g.top_twist, "free")),
            source="With the loads on the top flange, which is held sideways")
        m.check("bowing", "Bowing of a long web, with the bottom flange swinging", g.basis.either(1 / phi, g.gamma_M1),
                _CROOKED * alpha,
                "Beyond the codes. Shells with imperfections collapse a little below the critical load", own=True)

"""A cold-formed purlin over one to five spans, from its roof's loads."""

from xlthinwall.designs.model import Member
from xlthinwall.designs.parts import combinations
from xlthinwall.designs.purlin import checks, figures
from xlthinwall.designs.purlin.effects import Effects
from xlthinwall.designs.purlin.inputs import Purlin
from xlthinwall.designs.purlin.strengths import Strengths


def design(m: Member) -> None:
    p = Purlin(m)
    cite = p.basis.cite
    m.named(
        "Cold-formed purlin", "Purlin",
        "One lipped C or Z without holes, to "
        f"{cite('AISI S100-16 (Direct Strength Method)', 'EN 1993-1-3', ' or ')}. The spans are "
        "equal, or the end ones shorter. There is no drift or axial force. Roof live "
        f"load stands on any spans{cite(', and to AISI so does half the snow', '')}. One point load "
        "stands anywhere, and counts for strength only. Live load, snow and the point load never act "
        "together, and each takes the factor on snow.",
        "Assumed: the web is square to the roof. Supports are rigid and hold both flanges sideways, "
        "and a bearing flange is bolted down. Sag rods hold both flanges; each line is anchored at "
        "both ends, so that it acts in tension. Laps are bolted at both ends and at the support, are "
        "as strong as two sections and at least as stiff as one"
        f"{cite('', ': EN 1993-1-3 wants tests of that')}.",
        "Screwed sheeting holds the top flange. It is trapezoidal steel, with its side laps fastened, "
        "anchored to the frames, and screwed at mid-flange through its narrower flange, with no "
        "stand-off. " + cite("To AISI, a point of inflection braces the bottom flange, "
                             "as in the AISI Manual. ", "") + "Clipped sheeting holds nothing.",
        combinations.scope(p.basis),
        "Not checked: connections (cleats, bolts, screws, and the anchorage of sheeting and sag rods) "
        "and fire.",
    )
    effects = Effects(m, p)
    checks.write(m, p, effects, Strengths(m, p, effects))
    figures.diagram(m, p, effects)
    figures.draw(m, p, effects)
    figures.submit(m, p, effects)
    m.prints_if(p.is_stud, "stud_grade")
    m.prints_if(p.is_named, "designation" * bool(m.fixed))  # which there stays in sight, in grey
    sizes = "designation" if m.is_american else "h b t"
    m.on_page_one(f"shape {sizes} n_spans span lap spacing sag_rods p_dead p_live p_snow p_uplift")
    m.us_example = {
        "designation": "8ZS2.75x085", "h": 8, "b": 2.5, "lip": 0.75, "t": 0.08, "r_i": 0.1875, "E": 29500, "fy": 55,
        "fu": 70, "span": 20, "lap": 24, "spacing": 60, "bearing": 5, "A_rod": 0.14, "fy_rod": 36, "t_sheet": 0.024,
        "rib": 1.25, "pitch": 12, "trough": 1.5, "I_sheet": 0.006, "b_roof": 360, "fy_sheet": 50, "p_dead": 3,
        "p_live": 12, "p_snow": 15, "p_wind": 4, "p_uplift": 16, "P_point": 0.3}
    m.advise({
        "end_span inner_span point_span": "Try a thicker or deeper section, or a closer spacing.",
        "support lap uplift_support bending_shear point_support": "Try a longer lap, or a thicker section.",
        "light_span uplift_end uplift_inner": "Try another sag rod in each span, or a wider flange.",
        "shear point_web": "Try a thicker section.",
        "crippling_end crippling_inner bending_crippling": "Try cleats at the supports, or a longer bearing.",
        "sag_rods": "Try thicker rods, more of them, or fewer purlins on one line.",
        "sheeting": "Try screws in every rib, or thicker sheeting.",
        "deflection_live deflection_total": "Try a deeper section, or a closer spacing."})

"""A whole welded I girder on a simple span, to Eurocode 3 or AISC 360-22."""

from xlthinwall.designs.model import GIRDER_MOMENT, MOMENT, Member
from xlthinwall.designs.welded_girder import estimates, figures, lateral, stiffeners
from xlthinwall.designs.welded_girder.actions import Actions
from xlthinwall.designs.welded_girder.inputs import Girder
from xlthinwall.designs.welded_girder.layout import Layout
from xlthinwall.designs.welded_girder.panels import Panels


def design(m: Member) -> None:
    m.other_units |= {MOMENT: GIRDER_MOMENT} if m.fixed else {}
    g = Girder(m)
    m.named(
        "Welded girder", "Girder",
        "A welded I girder of one section on a simple span, to "
        f"{g.basis.cite('AISC 360-22', 'EN 1993-1-1 and 1-5', ' or ')}. Every panel, stiffener, length "
        "between restraints and point load is checked and listed; the governing ones are worked in "
        "full. Loads are unfactored, static and downwards. Each variable load may be absent, and the "
        "uniform one may cover any part of the span. Permanent load that relieves the shear counts 0.9 "
        "times." + " To LRFD, each load takes the worse of its two combinations." * g.is_lrfd.is_possible,
        "Assumed: loads and reactions lie in the web's plane, and no load acts above the top face. The "
        "supports and every restraint stop the section both swaying and twisting. A point load's own "
        "check takes the top flange as held sideways there, and on a stiffener both flanges. Loads "
        "within a web's depth of one add to it. Bearing stiffeners are fitted to the flanges."
        + g.basis.cite("", " The kind of end post holds for every panel. The equations shown are for a "
                       "web without longitudinal flats; a report has those with them."),
        "Not checked: the restraints, the bearings, the stiffeners' own welds, splices, holes, axial "
        "force, uplift, moving loads, fatigue, vibration, fire, and erection before the restraints act.",
    )
    layout = Layout(m, g)
    actions = Actions(m, g, layout)
    panels = Panels(m, g, layout, actions)
    panels.bending()
    lateral.write(m, g, layout, actions)
    panels.shear()
    panels.point_loads()
    stiffeners.write(m, g, layout, actions, panels)
    panels.welds()
    M_total = actions.deflection()
    estimates.write(m, g, panels, M_total / actions.M_Ed)
    figures.diagrams(m, g, layout, actions)
    figures.draw(m, g, layout, actions)
    figures.submit(m, g, actions)
    m.on_page_one("span d t_w b_f t_f grade fy q_dead q_live restraint L_b a")
    m.us_example = {
        "span": 80, "d": 56, "t_w": 0.4375, "b_f": 18, "t_f": 1, "throat": 0.22, "E": 29000, "fy": 50, "F_EXX": 70,
        "q_dead": 1400, "q_live": 1500, "point_loads": [("web", 40, 0, 0, 8)], "L_b": 10, "a": 96, "b_s": 4,
        "restraints_at": [(20,), (35,), (45,), (60,)], "stiffeners_at": [(x,) for x in (6, 16, 30, 50, 64, 74)],
        "t_s": 0.5, "web_flats": [(14, 5, 0.5)], "b_p": 8, "t_p": 1, "clip": 0.75, "e_p": 12}
    m.advise({
        "bending plastic bending_shear": "Try thicker or wider flanges, or a deeper web.",
        "lateral": "Try closer lateral restraints, or a wider top flange.",
        "bowing shear uniform slenderness": "Try a thicker web, or closer stiffeners.",
        "patch": "Try a stiffener under the load, a longer stiff bearing or a thicker web.",
        "stiffeners": "Try wider and thicker stiffeners, on both faces.",
        "post post_shape": "Try thicker flats in the bearing stiffeners.",
        "post_rigid": "Try larger flats in the end post, or its pairs farther apart.",
        "weld": "Try a greater throat.", "weld_base": "Try a thicker web.",
        "deflection_live deflection_total": "Try a deeper web. Camber helps the total deflection."})

"""The codes for cold-formed steel: EN 1993-1-3:2006, and AISI S100-16's Direct Strength Method."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from xlthinwall.cells.arguments import (
    MODULUS,
    POISSON,
    YIELD,
    Force,
    Length,
    Limits,
    Moment,
    Number,
    Option,
    output,
)
from xlthinwall.cells.cases import Case
from xlthinwall.cells.evidence import checked, own, read, unchecked
from xlthinwall.cells.function import Example, declare
from xlthinwall.cells.values import Value
from xlthinwall.engine.codes import of_section
from xlthinwall.engine.codes.aisi_s100_16 import elements
from xlthinwall.engine.codes.aisi_s100_16 import formulas as aisi
from xlthinwall.engine.codes.aisi_s100_16.elements import has_plain_webs
from xlthinwall.engine.codes.en1993_1_3 import clauses
from xlthinwall.engine.codes.of_section import tube_limits
from xlthinwall.engine.sections.classical import ACTIONS
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.holes import Holes
from xlthinwall.engine.sections.restraints import Springs
from xlthinwall.engine.working import Array, Working
from xlthinwall.functions.members.braced_buckling import MEMBER, TORSION
from xlthinwall.functions.sections.buckling import ACTION, CHANNEL, HOLES_CHECKED, SECTION, TUBE
from xlthinwall.functions.sections.lengths import CB, LENGTH, LT, LY, three
from xlthinwall.functions.sections.tables import HOLES, SPRINGS

_EUROCODE, _DSM = "Eurocode 3", "Direct Strength"
_NOMINAL = "It is a nominal strength, without holes: apply φ or Ω yourself."
_MOMENTS = " ".join(ACTION.words[1:])

_RIM = [
    (round(200 * math.cos(n * math.pi / 18), 3), round(200 * math.sin(n * math.pi / 18), 3))
    for n in range(36)
]
_ROUND: Value = [[*_RIM[n - 1], *_RIM[n], 1] for n in range(36)]  # a tube of 400 × 1


def _is_limited_as_a_tube(case: Case) -> bool:
    action, overall = ACTIONS[case["action"]], np.array(case.step("overall"))
    limits = tube_limits(case["section"], np.array(case["E"]), action, overall)
    return any(weight and limit <= case.step("local") * (1 + 1e-9) for limit, weight in limits)


@declare(
    _EUROCODE,
    "Reduction factor chi_d for distortional buckling of a section's stiffeners, to "
    "EN 1993-1-3:2006, from the strip solver's stress. It is 1 without such a mode.",
    SECTION,
    MODULUS,
    YIELD,
    ACTION,
    POISSON,
    notes=(
        "For a member's resistance, prefer `EC3_SECTION`, which includes distortional buckling. "
        "Use this function for an effective section that you work out yourself.",
        "σ_cr,s is the greatest compression at `SECTION_BUCKLING`'s distortional load. The factor "
        "multiplies the thickness of the stiffener and its adjacent effective widths, not the "
        "whole section.",
    ),
    example=Example((CHANNEL, 210000, 350), 0.430, "A lipped channel in compression"),
    source=f"{clauses.CODE}, 5.5.1(7) and 5.5.3.1(7)",
    evidence=(
        checked(
            "open implementations. The code's curve steps by 1.2 % at λ_d = 1.38",
            "EN 1993-1-3:2006, eq. 5.12",
        ),
    ),
)
def ec3_chi_d(section: Section, E: Array, fy: Array, action: str, nu: Array) -> Working:
    return of_section.distortional_reduction(section, E, fy, ACTIONS[action], nu)


@declare(
    _EUROCODE,
    "Shear stiffness S of trapezoidal steel sheeting for one purlin, to EN 1993-1-3:2006. Lengths "
    "in mm, result in N. It serves as Q in the DIAPHRAGM functions.",
    Length("t", "Design thickness of the sheeting, in mm", Limits(at_least=0.45, at_most=15)),
    Length("spacing", "Distance between the purlins, in mm", Limits(at_least=100)),
    Length("depth", "Depth of the sheeting's profile, in mm", Limits(at_least=5)),
    Length("b_roof", "Width of the roof, in mm", Limits(at_least=1000)),
    Option("fastening", "The ribs that are fastened to the purlin", ("every", "every-second")),
    notes=(
        "The rule holds **in N and mm only**. The side laps must be fastened too. `every-second` "
        "gives a fifth of it, as in EN 1993-1-1:2005, BB.2.1. The lower limits on the lengths are "
        "there to catch metres and inches.",
    ),
    example=Example((1, 1500, 50, 8000), 7.5e6, "1 mm sheeting, in N"),
    fixed_units="N and mm",
    source=f"{clauses.CODE}, eq. 10.1b",
    evidence=(
        checked("metku", "EN 1993-1-3:2006, eq. 10.1b", fastening="every"),
        unchecked(
            "recalled",
            "EN 1993-1-3:2006, eq. 10.1b: sheeting fastened in every second trough",
            fastening="every-second",
        ),
    ),
)
def ec3_sheeting_s(
    t: Array, spacing: Array, depth: Array, b_roof: Array, fastening: str
) -> Working:
    return clauses.sheeting(t, spacing, depth, b_roof, 1 if fastening == "every" else 0.2)


@declare(
    _EUROCODE,
    "The shear stiffness of sheeting at which a purlin counts as fully restrained in the "
    "sheeting's plane, to EN 1993-1-3:2006.",
    *MEMBER[:3],
    *TORSION,
    Length("h", "Depth of the purlin"),
    notes=("The free flange still needs its check.",),
    example=Example(
        (210000, 1.424e6, 6000, 81000, 69800, 12.99e9, 200), 12.64e6, "A 6 m beam, in N"
    ),
    source=f"{clauses.CODE}, eq. 10.1a",
    evidence=(
        unchecked("recalled", "EN 1993-1-3:2006, eq. 10.1a: the stiffness that sheeting needs"),
    ),
)
def ec3_sheeting_required(
    E: Array, Iy: Array, L: Array, G: Array, J: Array, Cw: Array, h: Array
) -> Working:
    return clauses.full_restraint(E, Iy, L, G, J, Cw, h)


def _criticals(symbol: str, what: str, kind: Callable[..., Number]) -> tuple[Number, ...]:
    return (
        kind(f"{symbol}y", f"The {what} at first yield"),
        kind(f"{symbol}cre", f"Elastic global buckling {what}"),
        kind(f"{symbol}crl", f"Elastic local buckling {what}"),
        kind(
            f"{symbol}crd",
            f"Elastic distortional buckling {what}, if there is that mode",
            optional=True,
        ),
    )


@declare(
    _DSM,
    "Nominal axial strength of a cold-formed column by the Direct Strength Method of AISI S100-16.",
    *_criticals("P", "load", Force),
    notes=(
        "Prefer `DSM_SECTION`, which finds the buckling loads itself. Use this function when you "
        "have them from elsewhere.",
        f"The least of global, local with global, and distortional strength. {_NOMINAL}",
    ),
    example=Example((100, 1e9, 25), 52.49, "A short column that buckles locally"),
    source=f"{aisi.CODE}, E2, E3.2.1 and E4.1",
    evidence=(
        checked("Examples III-3 and III-7B of the AISI Manual", "AISI S100-16, E2"),
        checked("open implementations, to 0.1 %", "AISI S100-16, E3.2 and E4"),
    ),
)
def dsm_column(Py: Array, Pcre: Array, Pcrl: Array, Pcrd: Array | None) -> Working:
    return aisi.column(Py, Pcre, Pcrl, Pcrd)


@declare(
    _DSM,
    "Nominal bending strength of a cold-formed beam by the Direct Strength Method of AISI S100-16.",
    *_criticals("M", "moment", Moment),
    notes=(
        "Prefer `DSM_SECTION`, which finds the buckling moments itself. Use this function when you "
        "have them from elsewhere.",
        f"The least of the three modes' strengths, with no inelastic reserve. {_NOMINAL}",
    ),
    example=Example((100, 1e9, 1e9, 25), 44.5, "A braced beam that distorts"),
    source=f"{aisi.CODE}, F2.1, F3.2.1 and F4.1",
    evidence=(
        checked(
            "Example II-1C of the AISI Manual, and NSR-10, F.4.3.3.1.2.1", "AISI S100-16, F2.1"
        ),
        checked("open implementations, to 0.1 %", "AISI S100-16, F3.2 and F4"),
    ),
)
def dsm_beam(My: Array, Mcre: Array, Mcrl: Array, Mcrd: Array | None) -> Working:
    return aisi.beam(My, Mcre, Mcrl, Mcrd)


@declare(
    _DSM,
    "Nominal shear strength of a cold-formed web by the Direct Strength Method of AISI S100-16.",
    Force("Vy", "Yield shear force, 0.6·fy times the web's flat area"),
    Force("Vcr", "Elastic shear buckling force, such as WEB_TAU_CR times that area"),
    Option("web", "Whether it has transverse stiffeners", ("unstiffened", "stiffened")),
    notes=(
        "Prefer `DSM_SECTION_SHEAR`, or `AISI_WEB_SHEAR` for a web with holes. Use this function "
        "for a stiffened web, or with a buckling force of your own.",
        f"`stiffened` needs stiffeners to G4, no more than twice the web's depth apart. {_NOMINAL}",
    ),
    example=Example((100, 100), 81.5, "In the inelastic range"),
    source=f"{aisi.CODE}, G2.1 and G2.2",
    evidence=(
        checked("three examples of the AISI Manual", "AISI S100-16, G2.1", web="unstiffened"),
        read("cufsmAi", "AISI S100-16, G2.2", web="stiffened"),
    ),
)
def dsm_shear(Vy: Array, Vcr: Array, web: str) -> Working:
    return aisi.shear(Vy, Vcr, web == "stiffened")


@declare(
    _DSM,
    "Nominal strength of a column or beam of any section, or the mode that governs it, by the "
    "Direct Strength Method of AISI S100-16 with the strip solver's buckling loads.",
    SECTION,
    MODULUS,
    YIELD,
    LENGTH,
    ACTION,
    output(
        {
            "strength": "strength",
            "mode": "mode",
            "global": "overall",
            "local": "local",
            "distortional": "distortional",
        }
    ),
    POISSON,
    LY,
    LT,
    CB,
    SPRINGS,
    HOLES,
    notes=(
        "It joins `SECTION_BUCKLING` to `DSM_COLUMN` or `DSM_BEAM`. `mode` is the word yield, "
        "global, local or distortional. It is a nominal strength: apply φ or Ω yourself. The "
        "code's factors hold within the limits of its Table B4.1-1, which `DSM_LIMITS` measures.",
        "`Cb` raises the classical global moment, but not the part that distortion or `springs` "
        "play in it. Where the moment reverses, check the opposite action too. `holes` lower each "
        "buckling load as in `SECTION_BUCKLING`, and the net section limits the local and the "
        "distortional strength.",
        "Where distortion of the section lowers a mainly global mode, the global strength comes "
        "from the signature curve, not from the classical load. A beam's local "
        "strength starts from that lower strength. A column's starts from the classical load, as "
        "in E2, and is at most the global strength.",
        "The method is for flat plates. A curved wall, as of a round tube, has no reserve after it "
        "buckles, so the local strength keeps its stress within 0.667·F + 0.037·E·t/D and "
        "0.328·E·t/D, with F the stress at the global strength. That applies in full to an arc of "
        "90° or more in steps of up to 22.5°, and not at all below 60° or from steps of 30°. "
        "Ordinary bends are too tight for it to govern. Design a thin shell to a code for shells.",
    ),
    example=Example((TUBE, 210000, 350, 3000, "P", "global"), 191.2e3, "A 3 m square tube, in N"),
    source=f"{aisi.CODE}, chapters E and F, and Appendix 2",
    evidence=(
        checked("Examples III-3 and III-7B of the AISI Manual", "AISI S100-16, E2", action="P"),
        checked("open implementations, to 0.1 %", "AISI S100-16, E3.2 and E4", action="P"),
        checked(
            "Example II-1C of the AISI Manual, and NSR-10, F.4.3.3.1.2.1",
            "AISI S100-16, F2.1",
            action=_MOMENTS,
        ),
        checked("open implementations, to 0.1 %", "AISI S100-16, F3.2 and F4", action=_MOMENTS),
        unchecked(
            "recalled, and our own safe reading",
            "AISI S100-16, E3.1.1.1 and F3.1.1: round tubes",
            result="strength mode local",
        )
        .only(_is_limited_as_a_tube)
        .shown(
            "The stress in a compressed curved wall is at most the lesser of 0.667·F_n + "
            "0.037·E·t/D and 0.328·E·t/D. F_n is the stress at global buckling, and D twice the "
            "wall's radius.",
            section=_ROUND,
        ),
        HOLES_CHECKED,
        read("open implementations", "AISI S100-16, E4.2 and F4.2: the net section"),
    ),
)
def dsm_section(
    section: Section,
    E: Array,
    fy: Array,
    length: Array,
    action: str,
    nu: Array,
    Ly: Array | None,
    Lt: Array | None,
    Cb: Array,
    springs: Springs | None,
    holes: Holes | None,
) -> Working:
    lengths = three(length, Ly, Lt)
    return of_section.direct_strength(
        section, E, fy, lengths, ACTIONS[action], nu, Cb, springs, holes
    )


@declare(
    _DSM,
    "Nominal shear strength of the webs of any cold-formed section, without transverse stiffeners, "
    "to AISI S100-16.",
    SECTION,
    MODULUS,
    YIELD,
    replace(ACTION, help="The bending that the shear goes with", words=ACTION.words[1:]),
    POISSON,
    notes=(
        "It sums `DSM_SHEAR` over the webs, each with its flat depth and k = 5.34. A web with "
        "folds or ribs counts as one flat plate, and one with a free edge has k = 0.65. The force "
        f"acts through the shear centre, along y for `Mx` and along x for `My`. {_NOMINAL}",
        "Unlike webs share the force as the elastic shear flow does, until the first reaches its "
        "strength; the result is at least that of the strongest alone. Ribs under half as deep as "
        "the deepest web carry nothing, nor do lips beside a web held on both edges. A plate "
        "counts in full from three quarters of that depth, and within 53° of the force. Where "
        "bends leave little or no flat, a third of the web's depth with its bends counts.",
    ),
    example=Example((TUBE, 210000, 350), 84e3, "Two walls that yield, 0.6·fy·2·h·t, in N"),
    source=f"{aisi.CODE}, G2.1",
    evidence=(
        checked("three examples of the AISI Manual", "AISI S100-16, G2.1"),
        own(
            "each fold's web counts as one flat plate, and an outstand takes k_v = 0.65",
            "Shear of a folded web, or of one with a free edge",
        ).only(lambda case: not has_plain_webs(case["section"], ACTIONS[case["action"]])),
    ),
)
def dsm_section_shear(section: Section, E: Array, fy: Array, action: str, nu: Array) -> Working:
    return elements.web_shear(section, E, fy, ACTIONS[action], nu)


@declare(
    _DSM,
    "How near a section is to the limits of AISI S100-16 for the Direct Strength Method: its "
    "greatest ratio over that ratio's limit, or one of the ratios. Above 1, phi is 0.80.",
    SECTION,
    ACTION,
    output(
        {
            "greatest": "greatest",
            "stiffened": "stiffened",
            "edge-stiffened": "edge_stiffened",
            "unstiffened": "unstiffened",
            "web": "web",
            "radius": "radius",
            "lip": "lip",
        }
    ),
    notes=(
        "The limits on flat width over thickness are 500 for a `stiffened` element in compression, "
        "160 for an `edge-stiffened` one, 60 for an `unstiffened` one and 300 for a `web` in "
        "bending. The inside `radius` may be 20·t, and a `lip` 0.7 of its flange, by outside "
        "dimensions. A ratio is 0 where the action compresses no such element. A folded web "
        "counts with its whole depth; a ribbed flange counts by its flat parts.",
        "The table also limits fy to 95 ksi (655 MPa), and the number of intermediate stiffeners. "
        "Check those yourself.",
    ),
    example=Example((CHANNEL, "Mx"), 0.446, "The lip's 20.75 over the flange's 66.5, over 0.7"),
    source=f"{aisi.CODE}, Table B4.1-1",
    evidence=(
        read(
            "two open programs for the 2024 edition, and the manual of one for this",
            "AISI S100-16, Table B4.1-1",
        ),
    ),
)
def dsm_limits(section: Section, action: str) -> Working:
    return elements.ratios(section, ACTIONS[action])

"""Columns and beams by the effective width method of AISI S100-16."""

from xlthinwall.cells.arguments import MODULUS, POISSON, YIELD, Stress, output
from xlthinwall.cells.evidence import checked, read, unchecked
from xlthinwall.cells.function import Example, declare
from xlthinwall.engine.codes.aisi_s100_16 import effective_strength
from xlthinwall.engine.codes.aisi_s100_16.elements import ratios
from xlthinwall.engine.codes.aisi_s100_16.formulas import CODE
from xlthinwall.engine.sections.classical import ACTIONS
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.holes import Holes
from xlthinwall.engine.sections.restraints import Springs
from xlthinwall.engine.working import Array, Working
from xlthinwall.functions.sections.after_buckling import AISI_HOLES, AISI_SCOPE, aisi_evidence
from xlthinwall.functions.sections.buckling import ACTION, HOLES_CHECKED, SECTION, TUBE
from xlthinwall.functions.sections.lengths import CB, LENGTH, LT, LY, three
from xlthinwall.functions.sections.tables import HOLES, SPRINGS

_MOMENTS = " ".join(ACTION.words[1:])


@declare(
    "Direct Strength",
    "Nominal strength of a cold-formed column or beam, or the mode that governs it, by the "
    "effective width method of AISI S100-16, with the strip solver's distortional buckling.",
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
            "Fn": "stress",
            "effective": "effective",
            "Fya": "fya",
            "limits": "limits",
            "Fcre": "elastic",
        }
    ),
    POISSON,
    LY,
    LT,
    CB,
    SPRINGS,
    HOLES,
    Stress("fu", "Tensile strength, to count cold work of forming where allowed", optional=True),
    notes=(
        "The code allows this method or that of `DSM_SECTION`, which takes any shape and is to be "
        "preferred. Use this function to match a maker's tables, or to count cold work.",
        "The global buckling load and the distortional strength are those of `DSM_SECTION`, with "
        "the same arguments. `local` is A_e·F_n, or S_e·F_n up to first yield in tension, on the "
        "`aisi-ewm` section of `SECTION_EFFECTIVE`; `effective` is that A_e or S_e. `mode` is the "
        "word yield, global, local or distortional. It is a nominal strength, with no inelastic "
        "reserve: apply φ or Ω yourself. A column's force acts at the effective centroid.",
        "**Where `limits` is above 1, the code's usual factors do not hold**: take φ = 0.80 or "
        "Ω = 2.00. It is the greatest of the ratios of `DSM_LIMITS`, each over this method's "
        "limit: 500 for a stiffened element, 90 for an edge-stiffened one (60 with an inadequate "
        "lip), 60 for an unstiffened one, 200 for a web, 10 for a radius and 0.7 for a lip. Check "
        "yourself that fy is below 80 ksi (552 MPa).",
        "With `fu`, `Fya` replaces fy, but only if neither local nor distortional buckling lowers "
        "the strength at fy, and fu is at least 1.2·fy. Bends count from 60°, with r up to 7·t. A "
        "beam has the gain of its poorer flange, and none unless both extreme fibres are flats. "
        "Welding and heat can undo the gain.",
        AISI_SCOPE,
        AISI_HOLES,
    ),
    example=Example((TUBE, 210000, 350, 3000, "P", "global"), 191.2e3, "A 3 m square tube, in N"),
    source=f"{CODE}, A3.3.2, chapters E and F, and Appendix 1",
    evidence=(
        checked(
            "Example III-3 of the AISI Manual, given its C_w",
            "AISI S100-16, E2 and E3.1",
            action="P",
        ),
        checked("open implementations, to 0.1 %", "AISI S100-16, E3.2 and E4", action="P"),
        checked("Example II-1C of the AISI Manual", "AISI S100-16, F2.1", action=_MOMENTS),
        checked("the SFIA's tables", "AISI S100-16, F3.1 and F4", action=_MOMENTS),
        checked("the SFIA's tables", "AISI S100-16, A3.3.2: beams", action=_MOMENTS),
        read("AISIS100.jl", "AISI S100-16, A3.3.2: columns", action="P"),
        read(
            "an open program for the 2024 edition, which has the same limits but for a web",
            "AISI S100-16, Table B4.1-1: effective widths",
        ),
        unchecked(
            "recalled; the 2024 edition allows 300, and we keep the lower",
            "AISI S100-16, Table B4.1-1: h/t of at most 200 for effective widths",
            result="limits",
        )
        .only(lambda case: ratios(case["section"], ACTIONS[case["action"]]).web.item() > 200)
        .shown(
            "A web in bending with h/t above 200 is outside the table, and takes the factors of "
            "A1.2(c).",
            section=[[40, 0, 0, 0, 1], [0, 0, 0, 220, 1], [0, 220, 40, 220, 1]],
            action="Mx",
        ),
        *aisi_evidence(result="strength mode local effective"),
        HOLES_CHECKED,
        read("open implementations", "AISI S100-16, E4.2 and F4.2: the net section"),
    ),
)
def aisi_section(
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
    fu: Array | None,
) -> Working:
    lengths = three(length, Ly, Lt)
    return effective_strength.strength(
        section, E, fy, lengths, ACTIONS[action], nu, Cb, springs, holes, fu
    )

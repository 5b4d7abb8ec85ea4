"""Strength and stiffness of a section after its plates have buckled."""

from dataclasses import replace
from functools import partial
from itertools import pairwise

from xlthinwall.cells.arguments import (
    MODULUS,
    POISSON,
    YIELD,
    Length,
    Moment,
    Option,
    Stress,
    output,
)
from xlthinwall.cells.evidence import Evidence, checked, read, unchecked
from xlthinwall.cells.function import Example, declare
from xlthinwall.cells.values import Value
from xlthinwall.engine.codes import width_rules
from xlthinwall.engine.codes.aisi_s100_16 import branches
from xlthinwall.engine.codes.aisi_s100_16 import effective_properties as aisi
from xlthinwall.engine.codes.en1993_1_3 import reduced_section as eurocode
from xlthinwall.engine.sections import crippling, effective_section
from xlthinwall.engine.sections.classical import ACTIONS, Action
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.holes import Holes
from xlthinwall.engine.working import Array, UnsolvableError, Working
from xlthinwall.functions.codes.en1993_1_3_sections import EVIDENCE, NOTES
from xlthinwall.functions.sections.buckling import ACTION, SECTION, TUBE
from xlthinwall.functions.sections.tables import HOLES

_CATEGORY = "Sections"
_METHOD = Option(
    "method",
    "A plate's rule, as in EFFECTIVE_WIDTH, or a code's whole method",
    (*width_rules.RULES, "aisi-ewm", "en1993-1-3"),
)
AISI_SCOPE = (
    "`aisi-ewm` is Appendix 1 of AISI S100-16. A simple lip must be at 40° to 140°, and at most "
    "0.8 of its flange's flat width. A compressed plate with folded ribs follows 1.4; a ribbed web "
    "in bending, as of a sigma, counts as one flat plate. A lip with a return, a fold under 40°, "
    "a branching stiffener or a radius above 10·t gives `#NUM!`: use `DSM_SECTION`. Where Ixy is "
    "0 the neutral axis stays parallel, as in the code; a braced Z needs a `-restrained` action."
)
AISI_HOLES = (
    "To AISI, the section with `holes` is the net one. They may take 0.5 of a compressed plate's "
    "outside width, or the middle 0.7 of a web in bending. **Check the code's limits in inches "
    "yourself**: a slot is at most 2.5 × 4.5 in (63.5 × 114 mm), and a round hole in a beam 6 in "
    "(152 mm). Holes are at least 24 in (610 mm) apart and 10 in (254 mm) from the ends in a "
    "column, and have 18 in (457 mm) between them in a beam."
)

_PUNCHED = (
    "The plate on each side of the holes is an unstiffened strip of width c, with k = 0.43: λ = "
    "(1.052/√k)·(c/t)·√(f/E), and it keeps ρ·c, with ρ = (1 − 0.22/λ)/λ above λ = 0.673.",
    "A hole that may be round, in a plate with w/t up to 70 and λ above 0.673 at k = 4, keeps no "
    "more than b = w·(1 − 0.22/λ − 0.8·d_h/w + 0.085·d_h/(w·λ))/λ.",
    "The holes take at most half of the plate's outside width. The rule is used where the stress "
    "ratio across the plate is above −0.5. With more tension, the plate is a web in bending.",
)
_RIBBED = (
    "The whole element, of width b_o, keeps the share ρ of 1.1, with k the lesser of R·k_d and "
    "4·(b_o/b_p)². b_p is its widest flat.",
    "k_d = [(1 + β²)² + 2·Σγ·ω]/[β²·(1 + 2·Σδ·ω)], with β = (2·Σγ·ω + 1)^¼. For each stiffener at "
    "c from the edge, γ = 10.92·I_sp/(b_o·t³), δ = A_s/(b_o·t) and ω = sin²(π·c/b_o).",
    "R = (11 − b_o/h)/5, from 0.5 to 2, where h is the narrower plate beside the element. In a "
    "flange with a lip, R is at most 1, and the stiffeners count only if the lip gives k = 4.",
)
_CORNERS = (0, 0), (200, 0), (200, 100), (110, 100), (100, 90), (90, 100), (0, 100), (0, 0)
_RIBBED_TUBE: Value = [[*one, *other, 1.5] for one, other in pairwise(_CORNERS)]


def aisi_evidence(**when: str) -> tuple[Evidence, ...]:
    appendix = "AISI S100-16, Appendix 1"
    return (
        checked(
            "the SFIA's studs and tracks, and A_e of the AISI Manual's Example III-3",
            f"{appendix}: flats, lips and punched webs",
            **when,
        ),
        unchecked("recalled", f"{appendix}, 1.1.1: a plate with holes, in compression", **when)
        .only(
            lambda case: (
                case["holes"]
                and branches.has_compressed_holes(
                    case["section"], case["holes"], ACTIONS[case["action"]]
                )
            )
        )
        .shown(*_PUNCHED, holes=[[50, 100, 30, 80, 650]]),
        unchecked(
            "recalled", f"{appendix}, 1.4: a compressed plate with intermediate stiffeners", **when
        )
        .only(lambda case: branches.has_compressed_ribs(case["section"], ACTIONS[case["action"]]))
        .shown(*_RIBBED, section=_RIBBED_TUBE),
    )


def _require_no_holes(holes: Holes | None, method: str) -> None:
    if holes:
        raise UnsolvableError(
            f"method is {method}, which has no rule for holes; use aisi-ewm or en1993-1-3"
        )


def _to_eurocode(
    section: Section, action: Action, holes: Holes | None, moment: float, nu: float
) -> tuple[float, float]:
    def at_strain(strain: float) -> tuple[float, float]:
        found = eurocode.reduced(section, holes, action, strain, nu)
        return found.modulus, found.inertia

    return effective_section.carrying(at_strain, moment)


_DEFLECTIONS = {"deflection": "deflection", "deflection-varying": "varying"}
_UNDER_MOMENT = {"aisi-ewm": aisi.under_moment, "en1993-1-3": _to_eurocode}


@declare(
    _CATEGORY,
    "The effective section under axial load or bending: the force or moment at a given greatest "
    "stress, or a property. At fy that estimates test strength in local buckling; no safety "
    "factor.",
    SECTION,
    MODULUS,
    Stress(
        "stress", "Greatest stress in the effective section, of either sign: fy for first yield"
    ),
    output({"load": "load", "A": "A", "I": "inertia", "W": "W", "xc": "xc", "yc": "yc"}),
    ACTION,
    _METHOD,
    POISSON,
    HOLES,
    notes=(
        "Each plate is cut to its effective width at its own stress, until the neutral axis "
        "settles. A plate is the flat part between bends, which count whole. With `winter`, "
        "`karman` and `moller`, a web that crosses the neutral axis counts whole too, so one that "
        "would buckle gives `#NUM!`; any other plate has its greater edge stress throughout.",
        "The first five methods take every fold to stay in line, which can overstate a section "
        "with lips or ribs by a third. **To design to a code, use `aisi-ewm` or `en1993-1-3`.** "
        "With all but the last, **check distortional buckling separately**, as `AISI_SECTION` "
        "does. Under `P` the force acts at the effective centroid.",
        AISI_SCOPE,
        AISI_HOLES,
        *NOTES,
    ),
    example=Example((TUBE, 210000, 350), 199978, "A square tube at yield, in N"),
    source="Winter (1948), eq. 5 and Fig. 3",
    evidence=(
        read("the papers' equations, and a hand calculation", method="winter karman moller"),
        checked(
            "open implementations, to 0.1 %; outstands at ψ = 1 only",
            "EN 1993-1-5:2006, 4.4",
            method="ec3",
        ),
        unchecked(
            "recalled; k is within 3 % of the panel solver's for ψ ≥ −1",
            "AISI S100-16, Appendix 1: the effective width of one plate",
            method="aisi",
        ),
        *aisi_evidence(method="aisi-ewm"),
        *EVIDENCE,
    ),
)
def section_effective(
    section: Section,
    E: Array,
    stress: Array,
    action: str,
    method: str,
    nu: Array,
    holes: Holes | None,
) -> Working:
    if method == "aisi-ewm":
        return aisi.at_stress(section, E, stress, ACTIONS[action], nu, holes)
    if method == "en1993-1-3":
        return eurocode.at_stress(section, E, stress, ACTIONS[action], nu, holes)
    _require_no_holes(holes, method)
    return effective_section.at_stress(
        section, E, stress, ACTIONS[action], width_rules.RULES[method], nu
    )


@declare(
    _CATEGORY,
    "Deflection, effective second moment of area or greatest stress of a simply supported thin "
    "beam under a working moment. Elastic: check the stress against yield.",
    SECTION,
    MODULUS,
    Moment("M", "Greatest bending moment"),
    Length("span", "Span"),
    replace(output(_DEFLECTIONS | {"I": "inertia", "stress": "stress"}), is_passed=True),
    Option("loading", "The load that gives M", tuple(effective_section.LOADINGS)),
    replace(ACTION, words=ACTION.words[1:]),
    _METHOD,
    POISSON,
    HOLES,
    notes=(
        "The section is that of `SECTION_EFFECTIVE`. `deflection` takes its least stiffness, where "
        "M acts, for the whole span; Winter's tests lay 5 % below that on average. "
        "`deflection-varying` lets the stiffness follow the moment, and is a little smaller.",
        "For a section with lips use `aisi-ewm` (the code's Procedure I) or `en1993-1-3` (the "
        "effective section at the working stress). Only they take `holes`. `stress` is then that "
        "at a hole, and `I` counts the net section over the holes' share of the length. AISI lets "
        "a deflection ignore holes in a web, as the makers' tables do. Shear deformation is not "
        "included.",
    ),
    example=Example(
        (TUBE, 210000, 1e6, 3000), 3.348, "A fully effective tube, 5·M·L²/(48·E·I), in mm"
    ),
    source="Winter (1948), eq. 5 and the table of deflections",
    evidence=(
        read("the papers' equations, and a hand calculation", method="winter karman moller"),
        checked(
            "open implementations, to 0.1 %; outstands at ψ = 1 only",
            "EN 1993-1-5:2006, 4.4",
            method="ec3",
        ),
        unchecked(
            "recalled; k is within 3 % of the panel solver's for ψ ≥ −1",
            "AISI S100-16, Appendix 1: the effective width of one plate",
            method="aisi",
        ),
        *aisi_evidence(method="aisi-ewm"),
        *EVIDENCE,
    ),
)
def section_service(
    section: Section,
    E: Array,
    M: Array,
    span: Array,
    loading: str,
    action: str,
    method: str,
    nu: Array,
    holes: Holes | None,
    result: str = "deflection-varying",
) -> Working:
    if method in _UNDER_MOMENT:
        once = partial(_UNDER_MOMENT[method], section, ACTIONS[action])
        bent = partial(effective_section.with_holes, once, holes)
    else:
        _require_no_holes(holes, method)
        bent = partial(
            effective_section.under_moment, section, ACTIONS[action], width_rules.RULES[method]
        )
    varies = result == "deflection-varying"
    return effective_section.in_service(section, E, M, span, loading, nu, bent, varies)


@declare(
    _CATEGORY,
    "Crippling stress of a short column: the mean stress at collapse, from the whole section's "
    "local buckling stress or plate by plate. A fit to tests, their mean or lower bound.",
    SECTION,
    MODULUS,
    YIELD,
    output({"whole": "whole", "plates": "plates", "ratio": "ratio"}),
    Option("material", "The mean of the tests, or their lower bound", tuple(crippling.FACTORS)),
    POISSON,
    notes=(
        "To design to a code, use `DSM_SECTION`, `AISI_SECTION` or `EC3_SECTION`. Use this "
        "function to estimate what a stub column would carry in a test.",
        "`material` chooses the fit: the mean or the lower one, for mild steel or aluminium "
        "alloy. `whole` takes σ_cr from `SECTION_BUCKLING`'s local mode. `plates` takes each "
        "plate alone, with k = 4 or 0.425 and the bends at fy. Their `ratio` shows where that sum "
        "is unsafe: by 20 % for a lipped channel twice as deep as it is wide, and more for a "
        "deeper one.",
        "The folds are taken to stay in line: check distortional buckling separately.",
    ),
    example=Example((TUBE, 210000, 350, "plates"), 245.7, "A square steel tube, in MPa"),
    source="Reiss and Chilver (1968), eqs. 3 to 8, 13 and 16",
    evidence=(checked("the paper's stated ratios"),),
)
def section_crippling(section: Section, E: Array, fy: Array, material: str, nu: Array) -> Working:
    return crippling.crippling(section, E, fy, crippling.FACTORS[material], nu)

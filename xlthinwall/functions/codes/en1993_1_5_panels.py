"""EN 1993-1-5:2006 for a whole stiffened panel, and for its ribs."""

from dataclasses import replace

from xlthinwall.cells.arguments import (
    ANY,
    MODULUS,
    NOT_NEGATIVE,
    POISSON,
    THICKNESS,
    YIELD,
    Length,
    Limits,
    Number,
    Stress,
    output,
)
from xlthinwall.cells.evidence import unchecked
from xlthinwall.cells.function import Example, declare
from xlthinwall.engine.codes.en1993_1_5 import reduced_stress
from xlthinwall.engine.codes.en1993_1_5.plates import CODE
from xlthinwall.engine.codes.en1993_1_5.ribs import check as check_ribs
from xlthinwall.engine.codes.en1993_1_5.webs import recommended_eta
from xlthinwall.engine.panels.ribs import Rib
from xlthinwall.engine.panels.stiffened import Loading, Stiffener
from xlthinwall.engine.working import Array, Working
from xlthinwall.functions.codes.en1993_1_5 import SHEAR
from xlthinwall.functions.panels.stiffened import OR_RIBS, RIBS, STIFFENERS

_CATEGORY = "Eurocode 3"
_CODE = f"{CODE} with AC:2009"


@declare(
    _CATEGORY,
    "Utilisation of a hinged panel, with any longitudinal stiffeners, by the reduced stress method "
    "of EN 1993-1-5:2006. Its critical load factor is that of PANEL_BUCKLING, or PANEL_RIBBED.",
    Length("a", "Length between rigid transverse stiffeners"),
    Length("b", "Width, along y"),
    THICKNESS,
    MODULUS,
    YIELD,
    Stress("sigma", "Design compressive stress along a, at y = 0", NOT_NEGATIVE),
    Number("psi", "Stress at y = b, over sigma", Limits(at_least=-3, at_most=1), default=1),
    Stress("tau", "Design shear stress", ANY, default=0),
    replace(STIFFENERS, help="As in PANEL_BUCKLING, but only L"),
    output(
        {"utilisation": "utilisation", "alpha-cr": "alpha_cr", "rho-x": "rho_x", "chi-w": "chi_w"}
    ),
    *SHEAR,
    Number(
        "alpha_e",
        "Imperfection factor of the stiffeners, eq. 4.12",
        Limits(at_least=0.34, at_most=1),
        default=0.76,
    ),
    POISSON,
    OR_RIBS,
    notes=(
        "The result is the root of eq. 10.5, with ρ_x between plate-like and column-like buckling "
        "(4.5.4), and never less than von Mises yield gives. Transverse stress is left out: later "
        "amendments changed that rule for safety.",
        "With stiffeners, one factor serves for the whole panel and its sub-panels, on the safe "
        "side: ρ is taken at ψ = 1, and the stiffeners as columns limit it. Give each its whole "
        "I: χ_w is found with a third of it (5.3(4)), for closed stiffeners too. Give each its A, "
        "since one without carries no load, which is unsafe. Give open stiffeners no J. Their "
        "torsional buckling (9.2.1) is left to you.",
        "With `ribs`, each is a column on its gross section, and `alpha_e` is raised to eq. 4.12 "
        "if that gives more. For χ_w they are also taken as lines, without J and with a third of "
        "the I that they have with 15·ε·t of plate each side; the lower factor counts. Check them "
        "with `EC3_RIB` too.",
    ),
    example=Example((3000, 1000, 10, 210000, 355, 100), 0.678, "A long plate in compression"),
    source=f"{_CODE}, section 10 and 4.5.4",
    evidence=(
        unchecked(
            "recalled; it meets 4.4 and 5.3 for single stresses. With stiffeners it is our own "
            "safe reading, which counts a third of their I in shear, and dips by up to 15 % where "
            "a sub-panel starts to govern",
            "EN 1993-1-5:2006, section 10: the reduced stress method",
        ),
    ),
)
def ec3_reduced_stress(
    a: Array,
    b: Array,
    t: Array,
    E: Array,
    fy: Array,
    sigma: Array,
    psi: Array,
    tau: Array,
    stiffeners: tuple[Stiffener, ...] | None,
    end_post: str,
    eta: Array | None,
    gamma_M1: Array,
    alpha_e: Array,
    nu: Array,
    ribs: tuple[Rib, ...] | None,
) -> Working:
    stresses = sigma, psi * sigma, 0 * sigma, tau
    load = Loading(a, b, t, E, nu, stresses, stiffeners or (), "SSSS", ribs or ())
    eta = recommended_eta(fy, E) if eta is None else eta
    return reduced_stress.check(load, psi, fy, end_post == "rigid", eta, gamma_M1, alpha_e)


@declare(
    _CATEGORY,
    "Utilisation of a panel's ribs against their own twisting and the buckling of their walls, to "
    "EN 1993-1-5:2006. At most 1 means that every rib can reach yield.",
    replace(RIBS, help="As in PANEL_RIBBED", required=True),
    Length("a", "Length between the supports that stop the ribs' twisting"),
    MODULUS,
    YIELD,
    output({"utilisation": "utilisation", "twist": "twist", "wall": "wall", "rho": "rho"}),
    POISSON,
    notes=(
        "An open rib must meet eq. 9.3, or eq. 9.4 with θ = 6 and its warping stiffness. It turns "
        "about its foot, and the plate does not restrain it. `twist` is the root of the lesser "
        "ratio, so it grows as a slenderness does.",
        "`wall` is at most 1 if every wall is of class 3 in uniform compression. For more slender "
        "walls, divide the panel's utilisation by `rho`, the least ρ of any wall. Widths are on "
        "centre lines, which is on the safe side.",
    ),
    example=Example(
        ([["flat", 500, 120, 12, 0, 0, 0]], 3000, 210000, 355), 0.9465, "A flat: h/t · √(5.3·fy/E)"
    ),
    source=f"{_CODE}, 9.2.1(8) and (9); EN 1993-1-1:2005, Table 5.2",
    evidence=(
        unchecked(
            "recalled; the torsional buckling stress lies below that of the folded-plate solver",
            "EN 1993-1-5:2006, 9.2.1: torsional buckling and the class of a rib",
        ),
    ),
)
def ec3_rib(ribs: tuple[Rib, ...], a: Array, E: Array, fy: Array, nu: Array) -> Working:
    return check_ribs(ribs, a, E, fy, nu)

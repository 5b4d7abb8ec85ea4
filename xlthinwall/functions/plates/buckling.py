"""Functions of a single compressed plate."""

from xlthinwall.cells.arguments import (
    ANY,
    MODULUS,
    NOT_NEGATIVE,
    POISSON,
    THICKNESS,
    Length,
    Limits,
    Number,
    Option,
    Stress,
    Table,
    output,
    require_given,
)
from xlthinwall.cells.evidence import checked, read, unchecked
from xlthinwall.cells.function import Example, declare
from xlthinwall.cells.values import Rows
from xlthinwall.engine.codes import width_rules
from xlthinwall.engine.codes.aisi_s100_16 import formulas as aisi
from xlthinwall.engine.codes.split import Plate
from xlthinwall.engine.plates import measured_curve, plastic
from xlthinwall.engine.working import Array, Working, require

_CATEGORY = "Plates"
_BIJLAARD = "Bijlaard, Kollbrunner and Stüssi (1948)"
_EDGES = Option(
    "edges", "Support of the long edges, where mixed is one of each", tuple(plastic.EDGES)
)
SUPPORTS = Option(
    "edges",
    "Both long edges supported, or one, with the greater compression at the tip or the root",
    ("internal", "outstand", "outstand-root"),
)
_PSI = Number(
    "psi",
    "The other edge's stress over that one; other than 1 for aisi and ec3 only",
    ANY,
    default=1,
)
_PLATE = (
    Length("b", "Flat width; for an outstand, from its support to its free edge"),
    THICKNESS,
    Stress("stress", "Stress at the more compressed edge, compression positive", ANY),
    MODULUS,
)
# Past 1000 the law is ideally plastic to within any test's accuracy.
_EXPONENT = Limits(above=1, at_most=1000)


@declare(
    _CATEGORY,
    "Effective width of a compressed plate at a given edge stress: b when fully effective, and at "
    "zero or tensile stress. An estimate of behaviour after buckling, with no safety factor.",
    *_PLATE,
    Option("method", "Whose formula", tuple(width_rules.RULES)),
    SUPPORTS,
    _PSI,
    POISSON,
    notes=(
        "`winter` for an outstand peaks at 0.99 of the width, and then steps to all of it. It is "
        "a somewhat conservative fit to tests on cold-formed steel with b/t from 14 to 429 "
        "(internal), and takes no account of `nu`.",
        "For `karman` the paper has no outstand; ours uses the long hinged plate's k. It "
        "describes a perfect plate, and overestimates real ones near σ_cr.",
        "`moller` takes no account of `nu` for an outstand. It was tested on welded girders with "
        "b/t from 40 to 100 (internal) and 15 to 35 (outstands).",
        "`aisi` is AISI S100-16, Appendix 1, and `ec3` is EN 1993-1-5:2006 with AC:2009, 4.4; give "
        "fy as the stress for a resistance. With `psi` below 0 the result is the compressed width "
        "less what is lost, and `PLATE_WIDTH_SPLIT` says where that lies. For a web, `aisi` takes "
        "the lower of its two rules. `psi` must be at most 1, and for `ec3` at least −3 (−1 for "
        "`outstand-root`).",
        "The first three are for uniform compression, so `psi` must be 1, and `outstand-root` "
        "(greater compression at the support) equals `outstand`. `stress` must be below `E`. The "
        "tested slendernesses are no limits of the formulas, and are not enforced.",
        "`aisi` and `ec3` are the codes' rules for one plate. For a flange with a lip, or for "
        "holes, use `SECTION_EFFECTIVE` with `aisi-ewm` or `en1993-1-3`.",
    ),
    example=Example((200, 2, 350, 210000), 82.25, "A 200 × 2 mm flange at 350 MPa, in mm"),
    source="Winter (1948), eqs. 3, 5 and 6; Möller and Donat (1968), eqs. 12, 18 and 19",
    evidence=(
        checked(
            "the papers' stated results and Möller and Donat's Table 6",
            method="winter karman moller",
        ),
        checked(
            "open implementations, to 0.1 %; outstands at ψ = 1 only",
            "EN 1993-1-5:2006, 4.4",
            method="ec3",
        ),
        unchecked(
            "recalled; k is within 3 % of the panel solver's for ψ ≥ −1",
            "AISI S100-16, Appendix 1: the effective width of one plate",
            method="aisi",
        ).shown(psi=-0.5),
    ),
)
def effective_width(
    b: Array, t: Array, stress: Array, E: Array, method: str, edges: str, psi: Array, nu: Array
) -> Working:
    if method in width_rules.CODES:
        return width_rules.CODES[method](Plate(b, t, stress, E, edges, psi, nu))
    require(psi == 1, f"psi is {{psi}}; it must be 1 for the {method} method", psi=psi)
    return width_rules.classical(method, b, t, stress, E, nu, edges != "internal")


@declare(
    _CATEGORY,
    "The two parts into which a code splits an effective width, or its reduction factor, "
    "slenderness or buckling coefficient, to AISI S100-16 or EN 1993-1-5:2006.",
    *_PLATE,
    Option("method", "Which code", tuple(width_rules.CODES), required=True),
    output(
        {"b1": "first", "b2": "second", "rho": "rho", "slenderness": "slenderness", "k": "k"},
        required=True,
    ),
    SUPPORTS,
    _PSI,
    POISSON,
    Number(
        "web_ratio",
        "For aisi, the web's depth over the flange's width; else taken above 4",
        optional=True,
    ),
    notes=(
        "`b1` starts at the more compressed edge. `b2` ends at the other edge, or at the neutral "
        "axis if `psi` is below 0. An `outstand` has only `b2`, and an `outstand-root` only `b1`; "
        "there AISI takes the loss from the tip, even if that is in tension.",
        "AISI's `k` for an internal plate is 19 % above the elastic one at ψ = −2, and 46 % at −3.",
    ),
    example=Example(
        (1500, 10, 355, 210000, "ec3", "b1", "internal", -1), 207, "A web in bending, in mm"
    ),
    source="AISI S100-16, Appendix 1; EN 1993-1-5:2006 with AC:2009, Tables 4.1 and 4.2",
    evidence=(
        unchecked(
            "recalled; k is within 3 % of the panel solver's for ψ ≥ −1",
            "AISI S100-16, Appendix 1: the effective width of one plate",
            method="aisi",
        ),
        read(
            "metku's code", "EN 1993-1-5:2006, Table 4.1: the split", method="ec3", edges="internal"
        ),
        unchecked(
            "recalled",
            "EN 1993-1-5:2006, Table 4.2: where an outstand is effective",
            method="ec3",
            edges="outstand outstand-root",
        ).shown(b=200),
    ),
)
def plate_width_split(
    b: Array,
    t: Array,
    stress: Array,
    E: Array,
    method: str,
    edges: str,
    psi: Array,
    nu: Array,
    web_ratio: Array | None,
) -> Working:
    plate = Plate(b, t, stress, E, edges, psi, nu)
    return aisi.width(plate, web_ratio) if method == "aisi" else width_rules.CODES[method](plate)


@declare(
    _CATEGORY,
    "Bijlaard's buckling modulus T_B of a long compressed plate at a given stress. It takes the "
    "place of E in the critical stress beyond the proportional limit.",
    Stress("stress", "Compressive stress", NOT_NEGATIVE),
    MODULUS,
    Stress("fy", "0.2 % proof stress"),
    Number("n", "Ramberg–Osgood exponent", _EXPONENT),
    _EDGES,
    POISSON,
    notes=(
        "`mixed` edges take the mean of the other two. The reduction factors follow from "
        "deformation theory and a Ramberg–Osgood curve whose 0.2 % proof stress is `fy`. At zero "
        "stress T_B is E.",
        "`stress` and `fy` must be below `E`.",
    ),
    example=Example((220, 70000, 240, 12), 52612, "An aluminium alloy at 220 MPa, in MPa"),
    source=f"{_BIJLAARD}, eqs. 1, 8a and 8c",
    evidence=(checked("the paper's eight tests of Table 2, within 5 %"),),
)
def buckling_modulus(
    stress: Array, E: Array, fy: Array, n: Array, edges: str, nu: Array
) -> Working:
    return plastic.buckling_modulus(stress, E, fy, n, nu, plastic.EDGES[edges])


@declare(
    _CATEGORY,
    "Critical buckling stress of a long, flat plate in uniform compression: elastic, or by "
    "Bijlaard's plastic theory when fy and n are given. No safety factor.",
    Length("b", "Width between the supported edges"),
    THICKNESS,
    MODULUS,
    _EDGES,
    Stress("fy", "0.2 % proof stress; give it with n, or neither", optional=True),
    Number("n", "Ramberg–Osgood exponent; give it with fy, or neither", _EXPONENT, optional=True),
    POISSON,
    notes=(
        "The result is the root of σ = π²·T_B(σ)/λ². T_B is `BUCKLING_MODULUS`, or E without `fy` "
        "and `n`.",
        "The result is not capped. The material law hardens without end, so a stocky plate "
        "buckles above `fy`, as the paper's stockiest tests did: check yield separately. `t` must "
        "not exceed `b`, and `fy` must be below `E`.",
    ),
    example=Example(
        (200, 6, 70000, "hinged", 240, 12), 200.15, "A 200 × 6 mm aluminium plate, in MPa"
    ),
    source=f"{_BIJLAARD}, eqs. 6 to 8",
    evidence=(checked("the paper's eight tests of Table 2, within 5 %"),),
)
def plate_sigma_cr(
    b: Array, t: Array, E: Array, edges: str, fy: Array, n: Array, nu: Array
) -> Working:
    support = plastic.EDGES[edges]
    if fy is None and n is None:
        return plastic.elastic_buckling(b, t, E, nu, support)
    require_given("inelastic buckling needs both fy and n", fy=fy, n=n)
    return plastic.plastic_buckling(b, t, E, fy, n, nu, support)


_FACTORS = {"A": "A", "B": "B", "D": "D", "F": "F", "tangent": "tangent", "secant": "secant"}


@declare(
    _CATEGORY,
    "Bijlaard's reduced buckling coefficient k of a plate at a stress beyond the proportional "
    "limit, one of his four reduction factors, or the tangent or secant modulus.",
    Stress("stress", "Compressive stress", NOT_NEGATIVE),
    MODULUS,
    Stress("fy", "0.2 % proof stress"),
    Number("n", "Ramberg–Osgood exponent", _EXPONENT),
    output({"k": "k", **_FACTORS}),
    _EDGES,
    Number("half_wave", "Half-wavelength over the width; omit for the least k", optional=True),
    POISSON,
    notes=("k multiplies the elastic σ_e. At zero stress the factors are 1, ν, 1 and (1 − ν)/2.",),
    example=Example((0, 70000, 240, 12, "k", "hinged", 0.5), 6.25, "Elastic, in a short wave"),
    source=f"{_BIJLAARD}, eqs. 1, 5b and 9b",
    evidence=(checked("the elastic coefficients, and the paper's tests through T_B"),),
)
def plate_reduction(
    stress: Array, E: Array, fy: Array, n: Array, edges: str, half_wave: Array | None, nu: Array
) -> Working:
    support = plastic.EDGES[edges]
    modulus = plastic.buckling_modulus(stress, E, fy, n, nu, support)
    return plastic.coefficient(modulus, E, support, half_wave)


CURVE = Table(
    "curve",
    "Measured rows of strain, as a ratio, and stress; both rising",
    (Number("strain", "", NOT_NEGATIVE), Stress("stress", "", NOT_NEGATIVE)),
    measured_curve.curve_of,
    most_rows=2000,
)
_BILINEAR: Rows = [[0.003, 210], [0.02, 270]]
_MEASURED = (
    "The tangent modulus is the slope between points, smoothed except at a sharp knee. Noise in "
    "close points makes it scatter, so thin a raw record out. `E` must match the table's first "
    "slope, and nothing is extrapolated past its last point."
)


@declare(
    _CATEGORY,
    "BUCKLING_MODULUS for a measured stress-strain curve; or a reduction factor, or the tangent "
    "or secant modulus.",
    Stress("stress", "Compressive stress", NOT_NEGATIVE),
    MODULUS,
    CURVE,
    output({"modulus": "T_B", **_FACTORS}),
    _EDGES,
    POISSON,
    notes=(_MEASURED,),
    example=Example(
        (240, 70000, _BILINEAR, "tangent"), 3529, "A bilinear alloy past its knee, in MPa"
    ),
    source=f"{_BIJLAARD}, eqs. 1, 8a and 8c",
    evidence=(checked("the same material given as a law, which meets the paper's tests"),),
)
def plate_curve_modulus(stress: Array, E: Array, curve: Array, edges: str, nu: Array) -> Working:
    return measured_curve.buckling_modulus(curve, stress, E, nu, plastic.EDGES[edges])


@declare(
    _CATEGORY,
    "PLATE_SIGMA_CR for a measured stress-strain curve: the critical stress of a long, flat plate "
    "by Bijlaard's plastic theory. No safety factor.",
    Length("b", "Width between the supported edges"),
    THICKNESS,
    MODULUS,
    CURVE,
    _EDGES,
    POISSON,
    notes=(f"The result is the lowest stress that reaches π²·T_B/λ². {_MEASURED}",),
    example=Example((200, 6, 70000, _BILINEAR), 210, "This plate buckles at the knee, in MPa"),
    source=f"{_BIJLAARD}, eqs. 6 to 8",
    evidence=(checked("the same material given as a law, which meets the paper's tests"),),
)
def plate_curve_sigma_cr(
    b: Array, t: Array, E: Array, curve: Array, edges: str, nu: Array
) -> Working:
    return measured_curve.buckling(curve, b, t, E, nu, plastic.EDGES[edges])

"""EN 1993-1-3:2006, 10.1: purlins restrained by sheeting."""

from dataclasses import replace

from xlthinwall.cells.arguments import (
    ANY,
    MODULUS,
    NOT_NEGATIVE,
    POISSON,
    Area,
    Force,
    Length,
    Limits,
    Moment,
    Number,
    Option,
    Stress,
    output,
    require_given,
)
from xlthinwall.cells.evidence import checked, read, unchecked
from xlthinwall.cells.function import Example, declare
from xlthinwall.engine.codes.en1993_1_3 import purlins
from xlthinwall.engine.codes.en1993_1_3.clauses import CODE
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.working import Array, Working
from xlthinwall.engine.working.dimension import Dimension
from xlthinwall.functions.codes.en1993_1_3_webs import BASIC_YIELD
from xlthinwall.functions.codes.partial_factors import GAMMA_M1
from xlthinwall.functions.sections.buckling import CHANNEL, SECTION

_CATEGORY = "Eurocode 3"
_CUBED, _PER_LENGTH = Dimension(0, 3), Dimension(1, -1)
_PURLIN = replace(
    SECTION, help="A C or Z with an upright web and the sheeting on top, such as SECTION_Z(...)"
)
_LOAD = Option("direction", "Of the load", ("gravity", "uplift"), required=True)
_FASTENER = Length(
    "fastener", "From the web's centre line to the fasteners; mid-flange if blank", optional=True
)
_SPRING = Stress("K_spring", "Lateral spring per unit length, from EC3_PURLIN_K", NOT_NEGATIVE)
_LENGTH = Length("L", "Length of the span")
_SPAN = Option("span_type", "A single span, or one of a continuous purlin", purlins.SPANS, True)
_RODS = Number(
    "sag_rods",
    "How many in the span, evenly spaced, that hold the free flange both ways",
    Limits(at_least=0, at_most=20),
    default=0,
)


@declare(
    _CATEGORY,
    "Rotational stiffness C_D that trapezoidal steel sheeting gives a purlin, per unit length, to "
    "EN 1993-1-3:2006. Lengths in mm, result in N·mm/mm per radian.",
    Length("b", "Width of the purlin's top flange, in mm", Limits(at_least=20, below=200)),
    Length("t", "Nominal thickness of the sheeting, in mm", Limits(at_least=0.45, at_most=1.5)),
    Length("pitch", "Distance between the sheeting's ribs, in mm", Limits(at_least=50)),
    Length("trough", "Width of the sheeting's flange on the purlin, in mm", Limits(at_least=10)),
    Number("I_sheet", "Effective second moment of the sheeting, in mm⁴ per mm", dimension=_CUBED),
    Length("spacing", "Distance between the purlins, in mm", Limits(at_least=100)),
    _LOAD,
    Option("fastening", "The ribs that are fastened", ("every", "every-second"), required=True),
    Option(
        "laid",
        "Positive has the narrow flange on the purlin; crest is fastened there, not in the trough",
        ("positive", "negative", "negative-crest"),
        required=True,
    ),
    Number(
        "q_gravity",
        "Gravity load on the purlin, in N/mm, which stiffens the joint; taken as 0 if blank",
        NOT_NEGATIVE,
        optional=True,
        dimension=_PER_LENGTH,
    ),
    notes=(
        "The rule holds **in N and mm only**. It is for 6.3 mm screws in the middle of the top "
        "flange, with steel washers at least 1 mm thick: 22 mm wide for gravity, 16 mm for uplift, "
        "and saddle washers on a crest. Under uplift the table covers only `positive`.",
        "The sheeting bends as one span beside an edge purlin, which is the least of the code's "
        "cases. `q_gravity` counts up to 12 N/mm. For sandwich panels or standing seams, take C_D "
        "from tests. The limits on the lengths are there to catch metres and inches.",
    ),
    example=Example(
        (100, 0.75, 185, 40, 200, 1500, "uplift", "every", "positive"),
        2485,
        "The table's own joint, 2600, in series with the sheeting's 56,000",
    ),
    fixed_units="N and mm",
    source=f"{CODE}, 10.1.5.2",
    evidence=(
        read("metku", "EN 1993-1-3:2006, eq. 10.17"),
        unchecked(
            "recalled; metku confirms the rows for every trough",
            "EN 1993-1-3:2006, Table 10.3: the rotational stiffness of the sheeting's connection",
        ),
    ),
)
def ec3_purlin_cd(
    b: Array,
    t: Array,
    pitch: Array,
    trough: Array,
    I_sheet: Array,
    spacing: Array,
    direction: str,
    fastening: str,
    laid: str,
    q_gravity: Array | None,
) -> Working:
    profile = t, pitch, trough, I_sheet
    return purlins.rotational_spring(
        b, profile, spacing, (direction, laid), fastening == "every", q_gravity
    )


@declare(
    _CATEGORY,
    "Factor k_h that turns a purlin's load into the lateral load on its free flange, to "
    "EN 1993-1-3:2006. It has no sign.",
    _PURLIN,
    _LOAD,
    _FASTENER,
    notes=(
        "It multiplies the load square to the roof. The sheeting must carry the load along the "
        "slope. Gravity bears over the web, and uplift pulls at the fasteners.",
        "For a Z under uplift it is a small difference, so it is sensitive to `fastener`.",
    ),
    example=Example((CHANNEL, "gravity"), 0.147, "The shear centre's offset over the depth"),
    source=f"{CODE}, 10.1.4.1(4) and Fig. 10.3",
    evidence=(
        checked("closed forms of statics; metku has the same terms", "EN 1993-1-3:2006, Fig. 10.3"),
    ),
)
def ec3_purlin_kh(section: Section, direction: str, fastener: Array | None) -> Working:
    return purlins.lateral_load(section, direction == "uplift", fastener)


@declare(
    _CATEGORY,
    "Lateral spring stiffness K per unit length that holds a purlin's free flange, from the "
    "sheeting and the purlin's own distortion, to EN 1993-1-3:2006.",
    _PURLIN,
    MODULUS,
    Force("C_D", "Rotational stiffness per unit length, from EC3_PURLIN_CD or tests"),
    _LOAD,
    _FASTENER,
    POISSON,
    notes=(
        "The purlin is stiffer when it turns its web into the sheeting than its flange's tip. The "
        "stiffer case is taken only if it would still hold with the load a quarter of the "
        "flange's width out of place.",
    ),
    example=Example((CHANNEL, 210000, 1000, "uplift"), 0.009088, "A lipped channel, in N/mm²"),
    source=f"{CODE}, 10.1.5.1",
    evidence=(
        read(
            "metku; the side of contact is from statics, and in doubt the softer",
            "EN 1993-1-3:2006, eq. 10.13",
        ),
    ),
)
def ec3_purlin_k(
    section: Section, E: Array, C_D: Array, direction: str, fastener: Array | None, nu: Array
) -> Working:
    return purlins.lateral_spring(section, E, C_D, direction == "uplift", fastener, nu)


@declare(
    _CATEGORY,
    "A property of a purlin's free flange with a fifth of the web, for sideways bending, to "
    "EN 1993-1-3:2006: W_fz, I_fz, the radius of gyration or the area.",
    _PURLIN,
    output({"W": "modulus", "I": "inertia", "radius": "radius", "A": "area"}),
    notes=("The free flange is the lower one. `W` is to its farther side, which is safe.",),
    example=Example((CHANNEL, "A"), 187.5, "(20 + 65 + 40) × 1.5, in mm²"),
    source=f"{CODE}, 10.1.4.1(2)",
    evidence=(checked("closed forms; metku takes the same part", "EN 1993-1-3:2006, 10.1.4.1(2)"),),
)
def ec3_purlin_flange(section: Section) -> Working:
    return purlins.free_flange(section)


@declare(
    _CATEGORY,
    "Lateral bending moment M_fz in a purlin's free flange, in the span or at a support, with any "
    "sag rods, to EN 1993-1-3:2006. It has no sign.",
    _PURLIN,
    MODULUS,
    _SPRING,
    _LENGTH,
    Number("q_h", "Lateral load per unit length: k_h times the load", ANY, dimension=_PER_LENGTH),
    _SPAN,
    Option("place", "Where; a support is an inner one", ("span", "support"), required=True),
    _RODS,
    notes=(
        "The three beams of Table 10.1 are solved exactly on their elastic foundation, so the "
        "table's limit of R ≤ 40 does not apply. `span` is the greatest moment between the "
        "supports, at a sag rod or away from one. It is above the table's mid-span value where the "
        "foundation is stiff, as the peak then moves aside.",
        "For the support between an end span and an inner one, use `end`. `support` serves at the "
        "end of a lap too. The supports must hold the free flange, as cleats do. The code lets "
        "M_fz be 0 where that flange is in tension.",
    ),
    example=Example(
        (CHANNEL, 210000, 0, 6000, 0.2, "simple", "span"), 900e3, "With no spring, q·L²/8, in N·mm"
    ),
    source=f"{CODE}, 10.1.4.1(5) to (7)",
    evidence=(
        checked(
            "closed forms and finite elements; the table itself is recalled, and agrees",
            "EN 1993-1-3:2006, Table 10.1",
        ),
    ),
)
def ec3_purlin_mfz(
    section: Section,
    E: Array,
    K_spring: Array,
    L: Array,
    q_h: Array,
    span_type: str,
    place: str,
    sag_rods: Array,
) -> Working:
    is_support = place == "support"
    return purlins.lateral_moment(section, E, K_spring, L, q_h, span_type, is_support, sag_rods)


@declare(
    _CATEGORY,
    "Reduction factor chi_LT for buckling of a purlin's free flange, or its buckling length, "
    "slenderness or spring parameter R, to EN 1993-1-3:2006.",
    _PURLIN,
    MODULUS,
    BASIC_YIELD,
    _SPRING,
    _LENGTH,
    replace(_LOAD, words=(*_LOAD.words, "axial")),
    _SPAN,
    _RODS,
    output({"chi": "chi", "length": "length", "slenderness": "slenderness", "R": "R"}),
    notes=(
        "`gravity` compresses the free flange at the inner supports, and `uplift` in the spans. At "
        "a support, take the lower factor of its two spans. A simple span under gravity has a "
        "length of 0 and a factor of 1.",
        "The tables are for equal spans under a uniform load, with laps that make the purlin fully "
        "continuous, and R up to 200. `axial` takes the flange's force as uniform between its "
        "holds, which is safe for any load: use it with a large axial force or unequal spans. It "
        "also serves beyond 4 sag rods, where the tables end.",
    ),
    example=Example(
        (CHANNEL, 210000, 350, 0, 6000, "uplift", "simple", 0, "length"),
        4164,
        "With no spring, 0.694·L: Timoshenko's strut under a parabolic force",
    ),
    source=f"{CODE}, 10.1.4.2",
    evidence=(
        checked(
            "recalled; a strut on an elastic foundation is at most 3 % longer",
            "EN 1993-1-3:2006, Table 10.2",
            direction="gravity uplift",
        ),
        unchecked(
            "recalled", "EN 1993-1-3:2006, 10.1.4.2(1): the buckling curve of a free flange"
        ).shown(result="chi"),
    ),
)
def ec3_purlin_chi(
    section: Section,
    E: Array,
    fy: Array,
    K_spring: Array,
    L: Array,
    direction: str,
    span_type: str,
    sag_rods: Array,
) -> Working:
    return purlins.buckling(section, E, fy, K_spring, L, direction, span_type, sag_rods)


@declare(
    _CATEGORY,
    "Utilisation of a flange of a purlin restrained by sheeting, in stress and buckling, to "
    "EN 1993-1-3:2006: at most 1 to pass.",
    Moment("M", "Design moment in the plane of the web", ANY),
    Number("W_eff", "Effective section modulus, in restrained bending", dimension=_CUBED),
    BASIC_YIELD,
    Moment("M_fz", "Lateral moment of a compressed free flange", ANY, optional=True),
    Number("W_fz", "Its modulus, from EC3_PURLIN_FLANGE", optional=True, dimension=_CUBED),
    Number("chi_LT", "Its factor, from EC3_PURLIN_CHI", Limits(above=0, at_most=1), optional=True),
    Force("N_Ed", "Design axial force", ANY, optional=True),
    Area("A_eff", "Effective area in uniform compression", optional=True),
    GAMMA_M1,
    notes=(
        "With three arguments it is eq. 10.3a, for the restrained flange or a free flange in "
        "tension. A compressed free flange needs `M_fz`, `W_fz` and `chi_LT` together: that is "
        "eq. 10.7, which covers eq. 10.3b and equals it where `chi_LT` is 1.",
        "All the stresses add, whatever their signs. With an axial force, `M` must include its "
        "second-order moment. Shear and the support's reaction need their own checks.",
    ),
    example=Example((4e6, 25e3, 350, 0.15e6, 3000, 0.8), 0.7143, "(160/0.8 + 50)/350, in N and mm"),
    source=f"{CODE}, eqs. 10.3a, 10.3b and 10.7",
    evidence=(
        unchecked(
            "recalled", "EN 1993-1-3:2006, eqs. 10.3 and 10.7: the stresses in a purlin's flange"
        ),
    ),
)
def ec3_purlin_check(
    M: Array,
    W_eff: Array,
    fy: Array,
    M_fz: Array | None,
    W_fz: Array | None,
    chi_LT: Array | None,
    N_Ed: Array | None,
    A_eff: Array | None,
    gamma_M1: Array,
) -> Working:
    free = None
    if M_fz is not None and W_fz is not None and chi_LT is not None:
        free = M_fz, W_fz, chi_LT
    elif any(each is not None for each in (M_fz, W_fz, chi_LT)):
        require_given("a free flange needs all three", M_fz=M_fz, W_fz=W_fz, chi_LT=chi_LT)
    if N_Ed is not None:
        require_given("an axial force needs it", A_eff=A_eff)
    axial = None if N_Ed is None or A_eff is None else (N_Ed, A_eff)
    return purlins.stresses((M, W_eff), free, axial, fy, gamma_M1)

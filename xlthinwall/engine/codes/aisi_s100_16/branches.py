"""Which of the rarer rules of AISI S100-16 a section needs."""

from collections.abc import Iterator

from xlthinwall.engine.codes.aisi_s100_16.effective_elements import Element, layout
from xlthinwall.engine.codes.aisi_s100_16.effective_properties import gross
from xlthinwall.engine.codes.aisi_s100_16.effective_widths import AS_WEB
from xlthinwall.engine.sections.classical import Action
from xlthinwall.engine.sections.geometry import Section
from xlthinwall.engine.sections.holes import Holes

_ROUNDOFF = 1e-9  # of the greatest stress


def _compressed(
    section: Section, holes: Holes | None, action: Action
) -> Iterator[tuple[Element, float]]:
    """Each element that has any compression, with its ψ."""
    state = gross(section, action)
    for one in layout(section, holes or None):
        least, most = sorted(state.at(point) for point in one.points)
        if most > _ROUNDOFF * state.greatest:
            yield one, least / most


def has_compressed_holes(section: Section, holes: Holes | None, action: Action) -> bool:
    """Whether 1.1.1 of Appendix 1 applies to a plate, and not the rule for a web in bending."""
    return any(one.holes and psi > AS_WEB for one, psi in _compressed(section, holes, action))


def has_compressed_ribs(section: Section, action: Action) -> bool:
    return any(one.ribs and psi >= -_ROUNDOFF for one, psi in _compressed(section, None, action))

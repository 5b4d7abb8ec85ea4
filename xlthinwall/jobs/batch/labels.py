"""Whether a heading reads as an input, so that a label never hides one."""

import re
import unicodedata

from xlthinwall import units
from xlthinwall.jobs.batch.sheet import Sheet
from xlthinwall.workbook.inputs import calculated_cell
from xlthinwall.workbook.model import split_sheet

_FILLERS = {"of", "the", "a", "an", "its", "s", "for", "in", "on"}


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold())


def _spellings(text: str) -> set[str]:
    """Normal forms that match `t_w` to `TW`, and `Web thickness` to `thickness of the web`."""
    words = _words(text)
    return {"".join(words), " ".join(sorted(set(words) - _FILLERS))} - {""}


def _stems(heading: str) -> list[str]:
    """The heading, and what is left of it without a unit."""
    inside = units.bracketed(heading)
    if inside:
        return [heading, *_stems(inside[0])]
    ends = units.splits(heading)
    is_unit = (units.seems_unit(end) or end.casefold() in ("unit", "units") for _, end in ends)
    return [heading, *(stem for (stem, _), wanted in zip(ends, is_unit, strict=True) if wanted)]


class Likeness:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._spelt: dict[str, str] = {}
        self._described: dict[str, set[str]] = {}
        for name in sheet.inputs:
            self._spelt |= dict.fromkeys(_spellings(split_sheet(name)[1]) | _spellings(name), name)
        for name, area in sheet.inputs.items():
            captions = sheet.captions(area) if area.size == 1 else []
            stems = [stem for caption in captions for stem in _stems(caption)]
            for text in (*stems, " ".join(captions), *(f"{stem} {name}" for stem in stems)):
                for spelling in _spellings(text):
                    self._spelt.setdefault(spelling, name)
            if type(sheet.book.constants.get(area.first)) is float:
                self._described[name] = set(_words(" ".join(captions)))

    def reads_as(self, heading: str) -> str | None:
        """The input that a reader would take the column for."""
        book = self._sheet.book
        for stem in _stems(heading):
            if (area := book.area(stem)) and not calculated_cell(book, area):
                return stem
            for spelling in sorted(_spellings(split_sheet(stem)[1]) & self._spelt.keys()):
                return self._spelt[spelling]
        # Such as "t_w in furlongs" and "t_wmm".
        for name in self._described:
            rest = re.fullmatch(rf"(?i){re.escape(name)}(\s*[/,]\s*|\s+in\s+)?(.+)", heading)
            if rest and (rest[1] or (len(rest[2]) > 1 and len(name) > 1 and units.parse(rest[2]))):
                return name
        return None

    def hints_at(self, heading: str) -> list[str]:
        """The inputs that it may be meant for, as `Shear (kN)` and `V_Ed` may be for V."""
        words = _words(_stems(heading)[-1])
        wanted = set(words) - _FILLERS
        return [
            name
            for name, described in self._described.items()
            if (wanted and wanted <= described)
            or (len(words) > 1 and words[: len(_words(name))] == _words(name))
        ]

"""A workbook's zip package, read within our limits. Nothing outside it is ever opened."""

import io
import posixpath
import re
import zipfile
from collections.abc import Callable
from typing import NamedTuple, NoReturn
from urllib.parse import unquote
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from xlthinwall.refusal import RefusalError
from xlthinwall.workbook import limits

_CHUNK = 2**20
_ESCAPED = re.compile("_x([0-9A-Fa-f]{4})_")


class Relation(NamedTuple):
    kind: str  # such as "worksheet"
    part: str


def unescaped(text: str) -> str:
    """Text with its `_x000A_` forms, which stand for what XML cannot hold, written out."""
    if "_x" not in text:
        return text
    text = _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text)
    return text.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")


class Package:
    """`parts` holds every part, unpacked. A damaged package raises whatever zipfile does."""

    def __init__(self, content: bytes) -> None:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            self.entries = archive.infolist()
            self.comment = archive.comment
            if sum(entry.file_size for entry in self.entries) > limits.MOST_BYTES:
                raise RefusalError(f"it unpacks to more than {limits.MOST_BYTES // 10**6} MB")
            self.parts = {entry.filename: _unpacked(archive, entry) for entry in self.entries}
        self._names = {_key(name): name for name in self.parts}
        if len(self._names) < len(self.entries):
            raise ValueError("two of its parts have the same name")

    @property
    def main(self) -> str:
        """The workbook's own part, which lists its tabs and names."""
        return self.related("", "officeDocument")[0]

    def relations(self, source: str) -> dict[str, Relation]:
        """What a part, or with "" the package, refers to. Links to other files are left out."""
        key = _key(source)
        folder, listing = posixpath.dirname(key), self._names.get(relations_of(key))
        found = {}
        for each in self.tree(listing) if listing else ():
            if each.get("TargetMode") != "External":
                target = posixpath.normpath(posixpath.join("/", folder, each.attrib["Target"]))
                part = self._names.get(_key(target), target)
                found[each.attrib["Id"]] = Relation(each.attrib["Type"].rpartition("/")[2], part)
        return found

    def related(self, source: str, kind: str) -> list[str]:
        return [each.part for each in self.relations(source).values() if each.kind == kind]

    def content(self, part: str) -> bytes:
        if part not in self.parts:
            raise ValueError(f"it lacks the part {part}")
        return self.parts[part]

    def tree(self, part: str) -> Element:
        """A small part, with the namespace prefixes taken off its tags and attributes."""
        builder = TreeBuilder()

        def start(tag: str, attributes: dict[str, str]) -> None:
            builder.start(bare(tag), {bare(name): text for name, text in attributes.items()})

        self.parse(part, start, builder.end, builder.data, limits.MOST_OTHER_TAGS)
        return builder.close()

    def parse(
        self,
        part: str,
        start: Callable[[str, dict[str, str]], object],
        end: Callable[[str], object],
        text: Callable[[str], object],
        most_tags: int,
    ) -> None:
        """Stream a part's XML. Entities can only be declared in a DTD, which is refused."""

        def refuse(*_: object) -> NoReturn:
            raise RefusalError(f"{part} declares a DTD, which no spreadsheet writes")

        xml = self.content(part)
        if xml.count(b"<") - xml.count(b"</") > most_tags:
            raise RefusalError(f"{part} has more than {most_tags:,} XML elements")
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = refuse
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = text
        parser.Parse(xml, True)


def relations_of(part: str) -> str:
    """The name of the part that lists what `part` refers to."""
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def bare(tag: str) -> str:
    return tag.rpartition(":")[2]


def _key(name: str) -> str:
    return unquote(name).replace("\\", "/").lstrip("/").casefold()


def _unpacked(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    """Unpack a part in chunks, so that one which understates its size fails its checksum early."""
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ValueError(f"{entry.filename} is compressed in a way that Excel does not read")
    with archive.open(entry) as source:
        return b"".join(iter(lambda: source.read(_CHUNK), b""))

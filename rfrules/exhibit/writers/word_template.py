"""A laboratory's Word file, as the frame of an exhibit. It is data: its named places are filled, and nothing runs."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from copy import deepcopy
from itertools import accumulate
from typing import Any, NoReturn

import docx
from docx.oxml.ns import qn

from rfrules.errors import Place, Problem, RfrulesError, did_you_mean
from rfrules.exhibit.stationery import Template, Warn
from rfrules.model.inputs import IDENTIFICATION
from rfrules.text import listed, printable

_EXHIBIT = "exhibit"
_NAMES = ("title", "name", *IDENTIFICATION, _EXHIBIT)
_PLACE = re.compile(r"\{\{([^{}]*)\}\}|\{%[^{}]*%\}")
_LARGEST_UNPACKED = 100_000_000
# The kinds of part that hold a program, or a document that we cannot look into.
_ACTIVE_PARTS = {"vbaProject": "macros", "oleObject": "an embedded object", "package": "an embedded object"}
_ACTIVE_PARTS |= {"control": "an ActiveX control", "aFChunk": "an embedded document"}
_ACTIVE_FIELD = re.compile(r"\s*(DDE|DDEAUTO|INCLUDE\w*|IMPORT|LINK|DATABASE|MACROBUTTON)\b", re.IGNORECASE)


class LabTemplate:
    def __init__(self, template: Template) -> None:
        self._place = Place(template.file)
        try:
            self.word = docx.Document(self._as_document(template.content))
        except (zipfile.BadZipFile, zlib.error, KeyError, ValueError, SyntaxError, RuntimeError, AttributeError):
            self._refuse("cannot read the template as a Word document", "save it from Word as .docx, with no password")
        self.word.element.body.get_or_add_sectPr()
        self._roots = list(self._inert_parts())
        self._marker: Any = None
        self.named: set[str] = set()
        self.has_cover = False  # it gives the title or the product's name itself

    def fill(self, values: Mapping[str, str], warn: Warn) -> None:
        body = self.word.element.body
        for paragraph in [each for root in self._roots for each in root.iter(qn("w:p"))]:
            # Word splits text into runs wherever it likes, also inside a name.
            pieces = [t for t in paragraph.iter(qn("w:t")) if next(t.iterancestors(qn("w:p"))) is paragraph]
            words = "".join(piece.text or "" for piece in pieces)
            for match in reversed(list(_PLACE.finditer(words))):
                name = (match[1] or "").strip().lower()
                if name not in _NAMES:
                    fix = did_you_mean(name, _NAMES) or f"the places are {listed(_NAMES)}, each in double braces"
                    self._refuse(f"the template has the unknown place {match[0]}", fix)
                if name == _EXHIBIT:
                    if self._marker is not None or paragraph.getparent() is not body or words.strip() != match[0]:
                        self._refuse(f"{match[0]} must stand once, as a paragraph of its own, outside any table")
                    self._marker = paragraph
                self.named.add(name)
                self.has_cover |= name in ("title", "name") and body in paragraph.iterancestors()
                _replace(pieces, *match.span(), printable(values.get(name, "")))
        if blank := [name for name in IDENTIFICATION if name in self.named and not values.get(name)]:
            warn(f"The template has a place for {listed(blank)}, which the device does not give; it is left blank.")

    @contextmanager
    def at_exhibit(self) -> Iterator[None]:
        """Within it, the document ends at {{exhibit}}, so what is added stands there and on that section's page."""
        body, marker = self.word.element.body, self._marker
        if marker is None:
            yield
            return
        later = [marker, *marker.itersiblings()]
        stand_in = deepcopy(next(found for each in later for found in each.iter(qn("w:sectPr"))))
        for each in later:
            body.remove(each)
        body.append(stand_in)
        yield
        body.remove(stand_in)
        # Its paragraph stays only if it also ends a page or a section.
        body.extend(later if marker.xpath(".//w:sectPr | .//w:br") else later[1:])

    def _as_document(self, content: bytes) -> io.BytesIO:
        """A .dotx differs from a .docx only in the type that it declares."""
        stream = io.BytesIO()
        with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(stream, "w") as target:
            if sum(member.file_size for member in source.infolist()) > _LARGEST_UNPACKED:
                self._refuse(f"the template unpacks to over {_LARGEST_UNPACKED // 10**6} MB")
            for name in dict.fromkeys(source.namelist()):
                part = source.read(name)
                if name == "[Content_Types].xml":
                    if b"macroEnabled" in part:
                        self._refuse("the template is of the kind that holds macros", "save it from Word as .docx")
                    part = part.replace(b"wordprocessingml.template.main", b"wordprocessingml.document.main")
                target.writestr(name, part)
        return stream

    def _inert_parts(self) -> Iterator[Any]:
        """The XML of its body, headers and footers, once it is clear that nothing in it would act in Word."""
        for part in list(self.word.part.package.iter_parts()):
            root = getattr(part, "element", None)
            for key, link in list(part.rels.items()):
                kind = link.reltype.rpartition("/")[2]
                if kind == "attachedTemplate" and root is not None:
                    # Word notes the .dotx that a file was started from, and would load it with its macros.
                    del part.rels[key]
                    for each in root.findall(qn("w:attachedTemplate")):
                        root.remove(each)
                elif kind in _ACTIVE_PARTS or (link.is_external and kind != "hyperlink"):
                    self._refuse_active(_ACTIVE_PARTS.get(kind, "a link to a file outside it"))
            if root is not None:
                if field := next(filter(None, map(_ACTIVE_FIELD.match, _field_codes(root))), None):
                    self._refuse_active(f"the field {field[1].upper()}")
                yield root

    def _refuse_active(self, what: str) -> NoReturn:
        message = f"the template holds {what}, which could act when the exhibit is opened"
        self._refuse(message, "remove it in Word, or put a plain picture or text in its place")

    def _refuse(self, message: str, fix: str = "") -> NoReturn:
        raise RfrulesError(Problem(message, self._place, fix))


def _field_codes(root: Any) -> list[str]:
    simple = [each.get(qn("w:instr"), "") for each in root.iter(qn("w:fldSimple"))]
    pieces = root.iter(qn("w:fldChar"), qn("w:instrText"))
    return simple + "".join(each.text or "" if each.tag == qn("w:instrText") else "\0" for each in pieces).split("\0")


def _replace(pieces: list[Any], start: int, end: int, words: str) -> None:
    """The words take the look of the run in which the place starts."""
    texts = [piece.text or "" for piece in pieces]
    for piece, old, at in zip(pieces, texts, accumulate(map(len, texts), initial=0), strict=False):
        if at < end and start < at + len(old):
            piece.text = old[: max(start - at, 0)] + words * (at <= start) + old[end - at :]
            piece.set(qn("xml:space"), "preserve")

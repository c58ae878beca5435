"""A copy of a PDF with figures ringed, and each explained in a margin that is added to its page."""

import io
import logging
import textwrap
from collections.abc import Sequence
from itertools import groupby
from typing import Any, NamedTuple

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    DictionaryObject,
    FloatObject,
    NameObject,
    NumberObject,
    RectangleObject,
    StreamObject,
    TextStringObject,
)

from rfrules.device.document import refuse_file
from rfrules.documents.content import Box
from rfrules.documents.formats.turning import View

_MARGIN, _PADDING, _TYPE_SIZE, _LEADING = 200.0, 4.0, 8.0, 9.5  # points
_CHARACTERS = 44  # in a line of a note
_RED, _PAPER = "0.8 0 0", "1 0.96 0.94"
_TURNS = ([1, 0, 0, 1], [0, 1, -1, 0], [-1, 0, 0, -1], [0, -1, 1, 0])
_PRINTED = 4  # an annotation's flag


class Mark(NamedTuple):
    page: int
    box: Box
    brief: str  # for a page with no room for all of the texts
    text: str


def marked_copy(content: bytes, file: str, marks: Sequence[Mark]) -> bytes:
    """The marks are annotations, so that a reviewer can answer or delete them."""
    logging.getLogger("pypdf").setLevel(logging.ERROR)
    try:
        writer = PdfWriter(clone_from=PdfReader(io.BytesIO(content)))
        numbered = enumerate(sorted(marks, key=lambda mark: (mark.page, mark.box.top)), 1)
        for page, own in groupby(numbered, lambda each: each[1].page):
            _mark_page(writer, writer.pages[page - 1], list(own))
        copy = io.BytesIO()
        writer.write(copy)
    except Exception as error:  # pypdf raises errors of every kind on a file that PDFium could still read
        refuse_file(file, f"cannot copy the PDF: {error}", "print it to a new PDF, and audit that")
    return copy.getvalue()


def _mark_page(writer: PdfWriter, page: PageObject, marks: list[tuple[int, Mark]]) -> None:
    crop, media = (_rectangle(box) for box in (page.cropbox, page.mediabox))
    visible = (max(crop[0], media[0]), max(crop[1], media[1]), min(crop[2], media[2]), min(crop[3], media[3]))
    view = View(visible, page.rotation // 90 % 4)
    whole = view.box(*visible)
    page.mediabox = page.cropbox = RectangleObject(view.rectangle(whole._replace(right=whole.right + _MARGIN)))
    notes = [textwrap.wrap(f"{number}. {mark.text}", _CHARACTERS) for number, mark in marks]
    if sum(map(_height, notes)) > whole.bottom:
        notes = [textwrap.wrap(f"{number}. {mark.brief}", _CHARACTERS) for number, mark in marks]
    top = 0.0
    for index, ((number, mark), lines) in enumerate(zip(marks, notes, strict=True)):
        top = max(top, min(mark.box.top - _PADDING, whole.bottom - sum(map(_height, notes[index:]))))
        note = Box(whole.right + _PADDING, top, whole.right + _MARGIN - _PADDING, top + _height(lines) - _PADDING / 2)
        top += _height(lines)
        text = "".join(f"{_encoded(line)} ' " for line in lines)
        start = f"{_PADDING} {note.height - _PADDING / 2}"
        drawing = f"{_PAPER} rg {_frame(note)} B BT 0 g /Helv {_TYPE_SIZE} Tf {_LEADING} TL {start} Td {text}ET"
        _annotate(writer, page, view, "/FreeText", note, drawing, f"{number}. {mark.text}")
        ring = Box(mark.box.left - 3, mark.box.top - 1, mark.box.right + 3, mark.box.bottom + 1)
        tagged = ring._replace(right=ring.right + 4.5 * len(str(number)) + 2)
        tag = f"BT {_RED} rg /Helv {_TYPE_SIZE} Tf {ring.right - ring.left + 1} {ring.height - 7} Td ({number}) Tj ET"
        _annotate(writer, page, view, "/Square", tagged, f"{_frame(ring)} S {tag}", mark.text)


def _rectangle(box: RectangleObject) -> tuple[float, float, float, float]:
    across, up = sorted(map(float, (box.left, box.right))), sorted(map(float, (box.bottom, box.top)))
    return across[0], up[0], across[1], up[1]


def _height(lines: list[str]) -> float:
    return len(lines) * _LEADING + 2 * _PADDING


def _frame(box: Box) -> str:
    return f"{_RED} RG 1 w 0.5 0.5 {box.right - box.left - 1:.2f} {box.height - 1:.2f} re"


def _encoded(text: str) -> str:
    """In hexadecimal, so that no text of the report can act as an operator."""
    return f"<{text.encode('cp1252', 'replace').hex()}>"


def _annotate(writer: PdfWriter, page: PageObject, view: View, kind: str, box: Box, drawing: str, text: str) -> None:
    """With its own appearance, which viewers would otherwise each make up or leave out."""
    font = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica", "/Encoding": "/WinAnsiEncoding"}
    form = {"/Type": "/XObject", "/Subtype": "/Form", "/Resources": {"/Font": {"/Helv": font}}}
    appearance = StreamObject()
    appearance.set_data(drawing.encode())
    appearance.update(_object(form | {"/BBox": [0, 0, box.right - box.left, box.height]}))
    appearance.update(_object({"/Matrix": [*_TURNS[view.quarters], 0, 0]}))
    annotation = _object({"/Type": "/Annot", "/Subtype": kind, "/Rect": list(view.rectangle(box))})
    texts = {"/Contents": text, "/T": "rfrules", "/DA": f"/Helv {_TYPE_SIZE} Tf 0 g"}
    annotation.update({NameObject(key): TextStringObject(value) for key, value in texts.items()})
    annotation[NameObject("/F")] = NumberObject(_PRINTED)
    annotation[NameObject("/AP")] = DictionaryObject({NameObject("/N"): writer._add_object(appearance)})
    writer.add_annotation(page, annotation)


def _object(value: Any) -> Any:
    if isinstance(value, dict):
        return DictionaryObject({NameObject(key): _object(each) for key, each in value.items()})
    if isinstance(value, list):
        return ArrayObject(map(_object, value))
    return NameObject(value) if isinstance(value, str) else FloatObject(value)

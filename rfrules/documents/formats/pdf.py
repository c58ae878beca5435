"""The words and ruled lines of a PDF, through PDFium."""

import ctypes
import math
import threading
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import pairwise
from typing import Any, NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from rfrules.device.document import refuse_file
from rfrules.documents import sizes
from rfrules.documents.content import Block, Box, Content, plain
from rfrules.documents.formats.aligned import aligned_blocks
from rfrules.documents.formats.ruled import THIN, ruled_tables
from rfrules.documents.formats.turning import View
from rfrules.documents.formats.words import Word, lines_of
from rfrules.documents.pages import chosen_pages
from rfrules.progress import tracked

PDFIUM = threading.Lock()  # it is not safe for threads

_FEW_WORDS, _LETTERHEAD = 40, 12  # a scan may have a letterhead or a stamp in real text
_MOST_SEGMENTS = 4_000
_DEEPEST_FORM = 8


class _Page(NamedTuple):
    blocks: list[Block]
    characters: int
    words: int
    picture: int  # the area of its pictures, if they are most of what it holds


def read_pdf(content: bytes, file: str, choice: str | None) -> Content:
    pages: dict[int, _Page] = {}
    with PDFIUM, closing(_opened(content, file)) as document:
        for number in tracked(chosen_pages(choice, len(document), file), "Reading pages"):
            pages[number] = _read_page(document, number, file)
            if sum(page.characters for page in pages.values()) > sizes.MAX_CHARACTERS:
                refuse_file(file, sizes.TOO_MUCH_TEXT, sizes.CHOOSE_PAGES)
    backgrounds = {0, *(page.picture for page in pages.values() if page.words >= _FEW_WORDS)}
    scanned = [number for number, page in pages.items() if not page.words or page.picture not in backgrounds]
    return Content([block for page in pages.values() for block in page.blocks], len(pages), scanned)


def _opened(content: bytes, file: str) -> Any:
    try:
        return pdfium.PdfDocument(content)
    except pdfium.PdfiumError as error:
        if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            refuse_file(file, "the PDF is locked with a password", "open it in a viewer, and save a copy without one")
        refuse_file(file, "the PDF is damaged or cut short, and cannot be opened", "download or export it again")


def _read_page(document: Any, number: int, file: str) -> _Page:
    try:
        page = document[number - 1]
        text = page.get_textpage()
    except pdfium.PdfiumError:
        refuse_file(file, f"page {number} of the PDF is damaged", "download it again, or leave it out with --pages")
    try:
        count: int = text.count_chars()
        if count > sizes.MAX_PAGE_CHARACTERS:
            message = f"page {number} has more than the limit of {sizes.MAX_PAGE_CHARACTERS:,} characters"
            refuse_file(file, message, sizes.CHOOSE_PAGES)
        shown = View(page.get_bbox(), page.get_rotation() // 90)
        angles = Counter(_quarters(text.raw, index) for index in range(0, count, 7))
        upright = shown._replace(quarters=max(range(4), key=lambda quarters: angles[quarters]))
        words = list(_words(text.raw, count, upright, shown))
        rules, picture = _drawings(page, upright)
    finally:
        page.close()
    left, bottom, right, top = shown.page
    is_covered = picture > (right - left) * (top - bottom) / (2 if len(words) > _LETTERHEAD else 6)
    return _Page(_blocks(words, rules, number), count, len(words), round(picture) * is_covered)


def _blocks(words: list[Word], rules: list[Box], page: int) -> list[Block]:
    tables, free = ruled_tables(words, rules, page)
    blocks: list[Block] = []
    for top, table in sorted(tables, key=lambda each: each[0]):
        blocks += [*aligned_blocks(lines_of(word for word in free if word.box.middle < top), page), table]
        free = [word for word in free if word.box.middle >= top]
    return blocks + aligned_blocks(lines_of(free), page)


def _quarters(text: Any, index: int) -> int | None:
    """The clockwise turns that set a character upright. None if it is slanted, as in a watermark."""
    matrix = raw.FS_MATRIX()
    raw.FPDFText_GetMatrix(text, index, matrix)
    turns = math.atan2(matrix.b, matrix.a) / (math.pi / 2)
    return round(turns) % 4 if abs(turns - round(turns)) < 0.05 else None


def _words(text: Any, count: int, upright: View, shown: View) -> Iterator[Word]:
    for first, letters, box in _runs(text, count, upright):
        letters = _with_raised_marked(text, first, letters, upright)
        # A character beyond the basic plane comes as two halves.
        spelt = plain(letters.encode("utf-16", "surrogatepass").decode("utf-16", "replace"))
        if spelt and box.height > 0 and _quarters(text, first) == upright.quarters:
            box = _of_type_size(text, first, box, upright)
            yield Word(spelt, box, box if shown == upright else shown.box(*upright.rectangle(box)))


def _with_raised_marked(text: Any, first: int, letters: str, view: View) -> str:
    """A font may have raised digits of its own, which stand on the baseline as far as the PDF tells."""
    if len(letters) < 2 or not letters[-1].isdigit() or not letters.isascii():
        return letters
    boxes = []
    for index in (first + len(letters) - 2, first + len(letters) - 1):
        left, right, bottom, top = (ctypes.c_double() for _ in range(4))
        raw.FPDFText_GetCharBox(text, index, left, right, bottom, top)
        boxes.append(view.box(left.value, bottom.value, right.value, top.value))
    before, last = boxes
    is_raised = letters[-2].isdigit() and before.bottom - last.bottom > before.height / 3
    return f"{letters[:-1]}^{letters[-1]}" if is_raised else letters


def _of_type_size(text: Any, index: int, box: Box, view: View) -> Box:
    """Some fonts claim a height of several lines."""
    matrix, x, y = raw.FS_MATRIX(), ctypes.c_double(), ctypes.c_double()
    raw.FPDFText_GetMatrix(text, index, matrix)
    raw.FPDFText_GetCharOrigin(text, index, x, y)
    size = raw.FPDFText_GetFontSize(text, index) * math.hypot(matrix.c, matrix.d)
    baseline = view.box(x.value, y.value, x.value, y.value).top
    is_plausible = box.height / 8 < size < box.height * 2
    return box._replace(top=baseline - 0.85 * size, bottom=baseline + 0.25 * size) if is_plausible else box


def _runs(text: Any, count: int, view: View) -> Iterator[tuple[int, str, Box]]:
    """Characters that follow each other on one baseline, with the index of the first."""
    rectangle = raw.FS_RECTF()
    first, letters, run = 0, "", Box(0, 0, 0, 0)
    for index in range(count):
        letter = chr(min(raw.FPDFText_GetUnicode(text, index), 0x10FFFF))
        if letter.isspace():
            if letters:
                yield first, letters, run
            letters = ""
            continue
        raw.FPDFText_GetLooseCharBox(text, index, rectangle)
        box = view.box(rectangle.left, rectangle.bottom, rectangle.right, rectangle.top)
        height = run.bottom - run.top
        if letters and -height < box.left - run.right < 0.15 * height and abs(box.bottom - run.bottom) < 0.15 * height:
            letters, run = letters + letter, Box(run.left, run.top, max(box.right, run.right), run.bottom)
            continue
        if letters:
            yield first, letters, run
        first, letters, run = index, letter, box
    if letters:
        yield first, letters, run


def _drawings(page: Any, view: View) -> tuple[list[Box], float]:
    """The level and upright lines of a page, and the area of its pictures."""
    rules, picture = [], 0.0
    edges = [ctypes.c_float() for _ in range(4)]
    objects = (raw.FPDFPage_GetObject(page.raw, index) for index in range(raw.FPDFPage_CountObjects(page.raw)))
    for count, (drawing, kind, outer) in enumerate(_flattened(objects, pdfium.PdfMatrix(), 0)):
        if count > sizes.MAX_PAGE_DRAWINGS:
            return [], picture
        raw.FPDFPageObj_GetBounds(drawing, *edges)
        box = view.box(*outer.on_rect(*(edge.value for edge in edges)))
        if min(box.height, box.right - box.left) <= THIN:
            rules.append(box)
        elif kind == raw.FPDF_PAGEOBJ_IMAGE:
            picture += box.height * (box.right - box.left)
        else:
            rules += _lines_of_path(drawing, _matrix(drawing).multiply(outer), view)
    return rules, picture


def _flattened(objects: Iterable[Any], outer: Any, depth: int) -> Iterator[tuple[Any, int, Any]]:
    for drawing in objects:
        kind = raw.FPDFPageObj_GetType(drawing)
        if kind == raw.FPDF_PAGEOBJ_FORM and depth < _DEEPEST_FORM:
            inner = (raw.FPDFFormObj_GetObject(drawing, n) for n in range(raw.FPDFFormObj_CountObjects(drawing)))
            yield from _flattened(inner, _matrix(drawing).multiply(outer), depth + 1)
        elif kind in (raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_IMAGE):
            yield drawing, kind, outer


def _matrix(drawing: Any) -> Any:
    matrix = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(drawing, matrix)
    return pdfium.PdfMatrix.from_raw(matrix)


def _lines_of_path(path: Any, matrix: Any, view: View) -> Iterator[Box]:
    """Each stroke, or each thin filled shape. A broad one is a cell's shading."""
    fill, is_stroked, x, y = ctypes.c_int(), ctypes.c_int(), ctypes.c_float(), ctypes.c_float()
    raw.FPDFPath_GetDrawMode(path, fill, is_stroked)
    count = raw.FPDFPath_CountSegments(path)
    shapes: list[list[tuple[float, float]]] = []
    for index in range(count if count <= _MOST_SEGMENTS else 0):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        kind = raw.FPDFPathSegment_GetType(segment)
        if kind == raw.FPDF_SEGMENT_BEZIERTO:
            return
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        if kind == raw.FPDF_SEGMENT_MOVETO or not shapes:
            shapes.append([])
        shapes[-1].append(matrix.on_point(x.value, y.value))
    for shape in shapes:
        for points in pairwise(shape) if is_stroked.value else [shape]:
            across, up = zip(*points, strict=True)
            box = view.box(min(across), min(up), max(across), max(up))
            if min(box.height, box.right - box.left) <= THIN:
                yield box

"""A report as a Word file."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from rfrules.device.document import refuse_file
from rfrules.documents import sizes
from rfrules.documents.content import Block, Content, Table, Text, plain
from rfrules.documents.pages import chosen_pages

_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"
_UNSEEN = frozenset({f"{_W}del", f"{_W}moveFrom", f"{_W}pPr", f"{_W}rPr", _FALLBACK})
_AROUND = {f"{_M}num": "({})/", f"{_M}den": "({})", f"{_M}rad": "√({})", f"{_M}d": "({})", f"{_M}sup": "^{}"}
_SIGNS = {f"{_W}tab": "\t", f"{_W}br": " ", f"{_W}cr": " ", f"{_W}noBreakHyphen": "-"}


def read_word(content: bytes, file: str, pages: str | None) -> Content:
    document = _opened(content, file)
    reader = _Reader(document.element.body)
    blocks = list(reader.blocks(document.element.body))
    chosen = set(chosen_pages(pages, reader.page, file))
    return Content([block for page, block in blocks if page in chosen], len(chosen))


def _opened(content: bytes, file: str) -> Any:
    import docx

    try:
        # python-docx unpacks every part, so it is given the pictures empty.
        slim = io.BytesIO()
        with zipfile.ZipFile(io.BytesIO(content)) as whole, zipfile.ZipFile(slim, "w") as kept:
            texts = {part.filename: part for part in whole.infolist() if part.filename.endswith((".xml", ".rels"))}
            if sum(part.file_size for part in texts.values()) > sizes.MAX_UNPACKED_TEXT_BYTES:
                size = f"{sizes.MAX_UNPACKED_TEXT_BYTES // 1_000_000} MB"
                refuse_file(file, f"its text unpacks to more than the limit of {size}", "save it as a PDF")
            for name in dict.fromkeys(whole.namelist()):
                kept.writestr(name, whole.read(name) if name in texts else b"")
        return docx.Document(slim)
    except (zipfile.BadZipFile, zlib.error, KeyError, ValueError, SyntaxError, RuntimeError, EOFError, OSError):
        refuse_file(file, "the Word file is damaged or cut short, and cannot be opened", "save it again from Word")


class _Reader:
    def __init__(self, body: Any) -> None:
        self.page = 1
        # Word notes where it last broke the pages. Other programs leave only the breaks that were typed.
        self._is_laid_out = next(body.iter(f"{_W}lastRenderedPageBreak"), None) is not None

    def blocks(self, parent: Any) -> Iterator[tuple[int, Block]]:
        for element in parent:
            if element.tag == f"{_W}p":
                if text := plain(self._text(element)[: sizes.MAX_LINE_LENGTH]):
                    yield self.page, Text(text, self.page)
            elif element.tag == f"{_W}tbl":
                yield from self._table(element)
            elif element.tag in (f"{_W}sdt", f"{_W}sdtContent", f"{_W}ins", f"{_W}customXml"):
                yield from self.blocks(element)

    def _table(self, table: Any) -> Iterator[tuple[int, Block]]:
        """A table for each page that it runs over, and then those nested in it."""
        rows: list[tuple[int, list[Text]]] = []
        nested: list[tuple[int, Block]] = []
        for row in _children(table, "tr"):
            if row.find(f"{_W}trPr/{_W}del") is not None:
                continue
            above, first = rows[-1][1] if rows else [], self.page
            cells = [Text("", first) for _ in range(_number(row, f"{_W}trPr/{_W}gridBefore", 0))]
            for cell in _children(row, "tc"):
                last, self.page = self.page, first  # each cell of a row may note the same break
                inside = [block for _, block in self.blocks(cell)]
                self.page = max(self.page, last)
                if any(isinstance(block, Table) for block in inside):
                    nested, inside = nested + [(self.page, block) for block in inside], []
                merge = cell.find(f"{_W}tcPr/{_W}vMerge")
                text = Text(" ".join(block.text for block in inside if isinstance(block, Text)), self.page)
                if merge is not None and merge.get(f"{_W}val") != "restart" and len(cells) < len(above):
                    text = above[len(cells)]
                cells += [text] * _number(cell, f"{_W}tcPr/{_W}gridSpan", 1)
            rows.append((self.page, cells[: sizes.MAX_TABLE_COLUMNS]))
        width = max((len(cells) for _, cells in rows), default=0)
        for page, own in groupby(rows, lambda each: each[0]):
            yield page, Table([cells + [Text("", page) for _ in range(width - len(cells))] for _, cells in own])
        yield from nested

    def _text(self, element: Any) -> str:
        tag = element.tag
        is_typed_break = tag == f"{_W}br" and element.get(f"{_W}type") == "page"
        if tag == f"{_W}lastRenderedPageBreak" or (is_typed_break and not self._is_laid_out):
            self.page += 1
        if tag in (f"{_W}t", f"{_M}t"):
            return element.text or ""
        if tag == f"{_W}sym":
            code = element.get(f"{_W}char", "")
            return chr(int(code, 16)) if re.fullmatch("[Ff]0[0-9A-Fa-f]{2}", code) else ""
        if tag in _UNSEEN or any(_is_set(element, name) for name in ("vanish", "strike", "dstrike")):
            return ""
        inside = _SIGNS.get(tag, "") + "".join(map(self._text, element))
        raised = element.find(f"{_W}rPr/{_W}vertAlign")
        if raised is not None and raised.get(f"{_W}val") == "superscript" and inside.strip():
            return f"^{inside}"
        return _AROUND.get(tag, "{}").format(inside)


def _children(parent: Any, name: str) -> Iterator[Any]:
    for element in parent:
        if element.tag == f"{_W}{name}":
            yield element
        elif element.tag in (f"{_W}sdt", f"{_W}sdtContent"):
            yield from _children(element, name)


def _is_set(run: Any, name: str) -> bool:
    setting = run.find(f"{_W}rPr/{_W}{name}") if run.tag == f"{_W}r" else None
    return setting is not None and setting.get(f"{_W}val") not in ("0", "false", "off")


def _number(element: Any, path: str, default: int) -> int:
    found = element.find(path)
    written = "" if found is None else found.get(f"{_W}val", "")
    return min(int(written), sizes.MAX_TABLE_COLUMNS) if re.fullmatch("[0-9]{1,4}", written) else default

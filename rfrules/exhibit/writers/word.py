"""A Word document, with named styles and native equations, so that a laboratory can edit it."""

import io
from dataclasses import replace

from docx.document import Document as WordDocument
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.shared import Emu, Mm, Pt, RGBColor
from docx.table import Table as WordTable
from docx.table import _Cell, _Row
from docx.text.paragraph import Paragraph as WordParagraph

from rfrules.exhibit import document as parts
from rfrules.exhibit.document import PALETTE, Block, Cell, Code, Document, Equation, Paragraph, Strong, Table
from rfrules.exhibit.stationery import Stationery, Warn
from rfrules.exhibit.writers.omml import display_equation, inline_equation
from rfrules.exhibit.writers.word_styles import add_missing_styles, blank_document, element
from rfrules.exhibit.writers.word_template import LabTemplate
from rfrules.plots.canvas import image
from rfrules.render.maths import Maths, run, unfenced
from rfrules.text import printable

_LONGEST_PROPERTY = 255
_SCRIPTS = {"raised": "superscript", "lowered": "subscript"}
_SIDES = {"l": WD_ALIGN_PARAGRAPH.LEFT, "c": WD_ALIGN_PARAGRAPH.CENTER, "r": WD_ALIGN_PARAGRAPH.RIGHT}


def render(document: Document, stationery: Stationery, warn: Warn) -> bytes:
    if stationery.template is None:
        word = blank_document(printable(document.running_title), stationery.paper, document.is_compact)
        _add_all(word, document, stationery, has_cover=False)
    else:
        template = LabTemplate(stationery.template)
        word = template.word
        add_missing_styles(word, document.is_compact)
        template.fill({"title": document.title, "name": document.subject, **document.identification}, warn)
        if template.named.issuperset(document.identification):
            document = replace(document, front=())
        with template.at_exhibit():
            _add_all(word, document, stationery, template.has_cover)
    word.core_properties.title = printable(f"{document.title}: {document.subject}")[:_LONGEST_PROPERTY]
    stream = io.BytesIO()
    word.save(stream)
    return stream.getvalue()


def _add_all(word: WordDocument, document: Document, stationery: Stationery, has_cover: bool) -> None:
    if logo := stationery.logo:
        holder = word.add_paragraph()
        holder.alignment = WD_ALIGN_PARAGRAPH.RIGHT
        holder.add_run().add_picture(io.BytesIO(logo.content), Mm(logo.width_mm))._inline.docPr.set("descr", "Logo")
    if not has_cover:
        word.add_paragraph(printable(document.title), "Title")
        word.add_paragraph(printable(document.subject), "Subtitle")
    for block in [*document.front, *document.blocks]:
        _add_block(word, block)


def _add_block(word: WordDocument, block: Block) -> None:
    match block:
        case parts.Heading():
            # A laboratory's heading style may count by itself.
            counts = word.styles[f"Heading {block.level}"].element.xpath("w:pPr/w:numPr/w:numId[@w:val != 0]")
            words = block.text if counts or not block.number else f"{block.number}\N{EM SPACE}{block.text}"
            word.add_heading(printable(words), block.level)
        case Paragraph():
            paragraph = _fill(word.add_paragraph(style="Note" if block.is_small else None), block)
            paragraph.paragraph_format.keep_with_next = block.leads or None
        case parts.Bullets():
            bullet = () if word.styles["List Bullet"].element.xpath("w:pPr/w:numPr") else ("• ",)
            for item in block.items:
                _fill(word.add_paragraph(style="List Bullet"), parts.text(*bullet, *item.spans))
        case parts.Callout():
            _add_callout(word, block)
        case Table():
            _add_table(word, block)
        case parts.Figure():
            holder = word.add_paragraph()
            holder.paragraph_format.keep_with_next, holder.paragraph_format.space_after = True, Pt(0)
            picture = holder.add_run().add_picture(io.BytesIO(image(block.chart, "png")), width=word._block_width)
            picture._inline.docPr.set("descr", printable(block.description))
            _fill(word.add_paragraph(style="Caption"), block.caption)


def _fill(target: WordParagraph, line: Paragraph | Equation) -> WordParagraph:
    if isinstance(line, Equation):
        target._p.append(parse_xml(display_equation(line.maths)))
        return target
    for span in line.spans:
        match span:
            case str():
                piece = target.add_run(printable(span))
                if line.language:
                    piece.element.get_or_add_rPr().append(element("lang", val=line.language))
            case Strong():
                font = target.add_run(printable(span.text)).font
                font.bold = True
                if span.tone != "plain":
                    font.color.rgb = RGBColor.from_string(parts.INKS[span.tone])
            case Code():
                font = target.add_run(printable(span.text)).font
                font.name, font.size = "Courier New", Pt(8)
            case _:
                _add_inline(target, span)
    return target


def _add_inline(target: WordParagraph, maths: Maths, script: str = "") -> None:
    """As text where text can show it, so that a formula in a narrow cell matches its neighbours and wraps."""
    if not maths.parts:
        spacing = {"unit": "\xa0{}", "operator": "{}" if maths.text == "/" else " {} "}.get(maths.kind, "{}")
        font = target.add_run(spacing.format(maths.text).replace(" ,", ",")).font
        font.italic = maths.kind == "variable" or None
        if script:
            setattr(font, script, True)
    elif maths.kind in ("run", "fenced"):
        for part in (maths if maths.kind == "run" else unfenced(maths)).parts:
            _add_inline(target, part, script)
    elif _is_plain_script(maths):
        _add_inline(target, maths.parts[0])
        _add_inline(target, maths.parts[1], _SCRIPTS[maths.kind])
    else:
        target._p.append(parse_xml(inline_equation(maths)))


def _is_plain_script(maths: Maths) -> bool:
    base, script = maths.parts[0], run(maths.parts[-1])
    return maths.kind in _SCRIPTS and base.kind not in _SCRIPTS and not any(each.parts for each in script.parts)


def _new_table(word: WordDocument, shares: list[float], borders: str, padding: int = 70) -> WordTable:
    """`padding` is in twentieths of a point."""
    table: WordTable = word.add_table(0, len(shares))
    table.autofit = False
    for column, share in zip(table.columns, shares, strict=True):
        column.width = Emu(round(word._block_width * share))
    # Word holds to the schema's order of properties.
    layout = table._tbl.tblPr.xpath("w:tblLayout")[0]
    layout.addprevious(element("tblInd", w=padding, type="dxa"))
    layout.addprevious(element("tblBorders", borders))
    layout.addnext(element("tblCellMar", "".join(f'<w:{s} w:w="{padding}" w:type="dxa"/>' for s in ("left", "right"))))
    return table


def _border(side: str, colour: str, eighths: int = 4) -> str:
    return f'<w:{side} w:val="single" w:sz="{eighths}" w:space="0" w:color="{colour}"/>'


def _add_row(table: WordTable, stays_whole: bool = True) -> _Row:
    row: _Row = table.add_row()  # type: ignore[no-untyped-call]
    if stays_whole:
        row._tr.get_or_add_trPr().append(element("cantSplit"))
    return row


def _shade(cell: _Cell, colour: str) -> None:
    cell._tc.get_or_add_tcPr().append(element("shd", val="clear", color="auto", fill=colour))


def _style_ids(word: WordDocument, name: str) -> tuple[str, str]:
    """Of this style and of small print. python-docx searches all styles for a name: too slow for every cell."""
    return word.styles[name].style_id, word.styles["Small"].style_id


def _fill_cell(target: _Cell, lines: Cell, style_ids: tuple[str, str]) -> list[WordParagraph]:
    paragraphs = [*target.paragraphs, *(target.add_paragraph() for _ in lines[1:])]
    for paragraph, line in zip(paragraphs, lines, strict=False):
        paragraph._p.style = style_ids[isinstance(line, Paragraph) and line.is_small]
        _fill(paragraph, line)
    return paragraphs


def _add_gap(word: WordDocument) -> WordParagraph:
    """A table has no space of its own after it, and two in a row would join."""
    gap = word.add_paragraph()
    gap.paragraph_format.line_spacing, gap.paragraph_format.space_after = Pt(7), Pt(0)
    return gap


def _add_table(word: WordDocument, table: Table) -> None:
    if table.caption:
        _fill(word.add_paragraph(style="Caption"), table.caption).paragraph_format.keep_with_next = True
    sides = ("top", "left", "bottom", "right", "insideH", "insideV") if table.is_ruled else ("top", "bottom", "insideH")
    borders = "".join(_border(side, PALETTE["muted" if table.is_ruled else "ruling"]) for side in sides)
    grid = _new_table(word, list(table.shares), borders, 30 if table.is_dense else 70)
    style_ids = _style_ids(word, "Dense Table Text" if table.is_dense else "Table Text")
    heads = [parts.row(*table.header, marked=range(len(table.header)))] if table.header else []
    rows = [*heads, *table.rows]
    for index, row in enumerate(rows):
        target, is_header = _add_row(grid, row.is_short), index < len(heads)
        if is_header:
            target._tr.get_or_add_trPr().append(element("tblHeader"))
        stays_with_next = bool(table.note) if index == len(rows) - 1 else is_header or table.is_short
        for column, (cell, lines) in enumerate(zip(target.cells, row.cells, strict=True)):
            if column in row.marked:
                _shade(cell, PALETTE["tint" if is_header else "marked"])
            cell.vertical_alignment = (
                WD_CELL_VERTICAL_ALIGNMENT.BOTTOM if is_header else WD_CELL_VERTICAL_ALIGNMENT.CENTER
            )
            for paragraph in _fill_cell(cell, lines, style_ids):
                paragraph.paragraph_format.keep_with_next = stays_with_next or None
                paragraph.alignment = _SIDES[table.alignment[column]]
    if table.note:
        _fill(word.add_paragraph(style="Note"), table.note)
    else:
        _add_gap(word)


def _add_callout(word: WordDocument, callout: parts.Callout) -> None:
    table = _new_table(word, [1.0], _border("left", parts.INKS[callout.tone], 24), padding=200)
    cell = _add_row(table, callout.is_short).cells[0]
    _shade(cell, parts.TINTS[callout.tone])
    lines = [parts.text(Strong(callout.title, callout.tone)), *callout.paragraphs]
    paragraphs = _fill_cell(cell, lines, _style_ids(word, "Normal"))
    paragraphs[0].paragraph_format.space_before = Pt(6)
    # So that the signatures, which follow the statement for the manual, never stand alone on a page.
    for each in (*paragraphs, _add_gap(word)):
        each.paragraph_format.keep_with_next = callout.tone == "plain" or None

"""The page, styles and footer of a Word document."""

from typing import Any, NamedTuple

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_TAB_ALIGNMENT
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import Mm, Pt, RGBColor
from docx.styles import BabelFish

from rfrules.exhibit.document import PALETTE
from rfrules.exhibit.stationery import PAPER_MM, Paper

_MARGIN = Mm(19)
_FONT = "Times New Roman"
_DENSE = "Dense Table Text"


class _Style(NamedTuple):
    size: float
    colour: str
    before: float
    after: float
    is_bold: bool = False


_STYLES = {
    "Normal": _Style(10.5, "ink", 0, 6),
    "Title": _Style(23, "accent", 0, 2, is_bold=True),
    "Subtitle": _Style(15, "ink", 0, 10),
    "Heading 1": _Style(14, "accent", 16, 6, is_bold=True),
    "Heading 2": _Style(11.5, "accent", 12, 4, is_bold=True),
    "Heading 3": _Style(10.5, "ink", 8, 3, is_bold=True),
    "List Bullet": _Style(10.5, "ink", 0, 3),
    "Caption": _Style(9.5, "ink", 8, 4),
    "Table Text": _Style(9, "ink", 1.5, 1.5),
    _DENSE: _Style(7.5, "ink", 1.5, 1.5),
    "Small": _Style(8, "muted", 1.5, 1.5),
    "Note": _Style(8.5, "muted", 3, 8),
    "Page Footer": _Style(8.5, "muted", 0, 0),
}
_COMPACT = {
    "Normal": _Style(10, "ink", 0, 4),
    "Title": _Style(19, "accent", 0, 2, is_bold=True),
    "Subtitle": _Style(13, "ink", 0, 6),
    "Heading 1": _Style(13, "accent", 10, 3, is_bold=True),
    "Heading 2": _Style(10.5, "accent", 6, 3, is_bold=True),
    "Heading 3": _Style(10, "ink", 6, 2, is_bold=True),
    "List Bullet": _Style(8.5, "ink", 0, 1),
    "Caption": _Style(9.5, "ink", 3, 3),
    "Table Text": _Style(9, "ink", 1, 1),
    "Small": _Style(8.5, "ink", 1, 1),
    "Note": _Style(8.5, "ink", 3, 5),
}


def element(tag: str, content: str = "", **attributes: object) -> BaseOxmlElement:
    """For what python-docx has no call for. `content` is XML, so never a user's text."""
    settings = "".join(f' w:{name}="{value}"' for name, value in attributes.items())
    return parse_xml(f"<w:{tag} {nsdecls('w')}{settings}>{content}</w:{tag}>")


def blank_document(running_title: str, paper: Paper, is_compact: bool) -> Document:
    document = docx.Document()
    for name, wanted in _styles(is_compact).items():
        _define(document, name, wanted).font.name = _FONT
    # python-docx's own template has an author and dates.
    document.core_properties._element.clear()
    page = document.sections[0]
    page.page_width, page.page_height = map(Mm, PAPER_MM[paper])
    page.left_margin = page.right_margin = _MARGIN
    page.top_margin, page.bottom_margin = Mm(18), Mm(22)
    footer = page.footer.paragraphs[0]
    footer.style = "Page Footer"
    footer.paragraph_format.tab_stops.add_tab_stop(Mm(PAPER_MM[paper][0]) - 2 * _MARGIN, WD_TAB_ALIGNMENT.RIGHT)
    for words, field in ((f"{running_title}\tPage ", "PAGE"), (" of ", "NUMPAGES")):
        footer.add_run(words)
        for piece in ("begin", field, "end"):
            run = footer.add_run().element
            run.append(element("instrText", piece) if piece == field else element("fldChar", fldCharType=piece))
    return document


def add_missing_styles(document: Document, is_compact: bool) -> None:
    """To a laboratory's template, in its own font. Those that it has stay as they are."""
    own = {(style.name or "").casefold(): style for style in document.styles}
    for name, wanted in _styles(is_compact).items():
        found = own.get(name.casefold())
        if found is not None:
            # python-docx finds a style only as Word spells it, and LibreOffice spells some otherwise.
            found.name = BabelFish.ui2internal(name) if found.type == WD_STYLE_TYPE.PARAGRAPH else f"{name} (other)"
        if name not in document.styles:
            style = _define(document, name, wanted._replace(colour=""))
            if any(each.style_id == style.style_id for each in own.values()):
                style.style_id += "Exhibit"
            style.base_style = None if name == "Normal" else document.styles["Normal"]
            if name == _DENSE:  # its columns are measured for this font, on a page as wide as ours
                halves = int(2 * wanted.size * document._block_width / (Mm(PAPER_MM["a4"][0]) - 2 * _MARGIN))
                style.font.name, style.font.size = _FONT, Pt(min(max(halves / 2, 6), wanted.size))
            if name.startswith("Heading"):
                style.paragraph_format.keep_with_next = True
                style.element.pPr.append(element("outlineLvl", val=int(name[-1]) - 1))


def _styles(is_compact: bool) -> dict[str, _Style]:
    return _STYLES | _COMPACT if is_compact else _STYLES


def _define(document: Document, name: str, wanted: _Style) -> Any:
    styles = document.styles
    style = (
        styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, name.startswith("Heading"))
    )
    # The template's theme fonts would win over ours, and its title has a border.
    for inherited in style.element.xpath("w:rPr | w:pPr/w:pBdr | w:pPr/w:contextualSpacing"):
        inherited.getparent().remove(inherited)
    style.font.size, style.font.bold = Pt(wanted.size), wanted.is_bold
    if wanted.colour:
        style.font.color.rgb = RGBColor.from_string(PALETTE[wanted.colour])
    spacing = style.paragraph_format
    spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(wanted.before), Pt(wanted.after), 1.0
    return style

"""PDF, through typst. All text enters as string literals, so none of it is read as markup."""

import re
from collections.abc import Iterable
from importlib.resources import files

import typst

from rfrules.exhibit import document as parts
from rfrules.exhibit.document import Block, Code, Document, Equation, Paragraph, Span, Strong, Table
from rfrules.exhibit.stationery import PAPER_MM, Stationery, Warn
from rfrules.plots.canvas import image
from rfrules.render.maths import Maths
from rfrules.text import listed, printable

_LONG_WORD = re.compile(r"([^ /()]{19,})")
_SIDES = {"l": "left", "c": "center", "r": "right"}
_MATHS = {
    "variable": "italic({})",
    "word": "upright({})",
    "number": "upright({})",
    "unit": "#h(0.2em)upright({})",
    "fraction": "frac({}, {})",
    "raised": "attach({}, tr: {})",
    "lowered": "attach({}, br: {})",
    "root": "sqrt({})",
}
_MOST_NAMED = 8


def render(document: Document, stationery: Stationery, warn: Warn) -> bytes:
    width, height = PAPER_MM[stationery.paper]
    logo = stationery.logo
    picture = (
        f'image(bytes({_array(map(str, logo.content))}), width: {logo.width_mm}mm, alt: "Logo")' if logo else "none"
    )
    opening = _literal(f"{document.title}: {document.subject}"), f"({width}mm, {height}mm)", picture
    titles = map(_text, (document.title, document.subject, document.running_title))
    source = "\n".join(
        [
            *(f"#let {name} = {_colour(colour)}" for name, colour in parts.PALETTE.items()),
            f"#let compact = {_truth(document.is_compact)}",
            files(__package__).joinpath("exhibit.typ").read_text(encoding="utf-8"),
            "#" + _call("exhibit", *opening, *titles, *map(_block, [*document.front, *document.blocks])),
        ]
    )
    fonts = typst.Fonts()
    if lacking := _without_glyph(sorted(letter for letter in set(source) if not letter.isascii()), fonts):
        named = listed(f"{letter} (U+{ord(letter):04X})" for letter in lacking)
        warn(f"No font on this machine has {named}, so the PDF shows empty boxes. Install one, or write a .docx.")
    return typst.compile(source.encode(), format="pdf", font_paths=fonts)


def _without_glyph(letters: list[str], fonts: typst.Fonts) -> list[str]:
    """The first few. typst tells of a missing glyph only by refusing to write PDF/A."""
    probe = f"#set document(date: datetime(year: 2000, month: 1, day: 1))\n#{_literal(' '.join(letters))}"
    try:
        typst.compile(probe.encode(), format="pdf", font_paths=fonts, pdf_standards="a-2b")
    except typst.TypstError:
        if len(letters) <= 1:
            return letters
        first = _without_glyph(letters[: len(letters) // 2], fonts)
        later = _without_glyph(letters[len(letters) // 2 :], fonts) if len(first) < _MOST_NAMED else []
        return [*first, *later][:_MOST_NAMED]
    return []


def _call(function: str, *arguments: str) -> str:
    return f"{function}({', '.join(arguments)})"


def _array(items: Iterable[str]) -> str:
    return f"({''.join(f'{item}, ' for item in items)})"


def _truth(value: bool) -> str:
    return "true" if value else "false"


def _colour(hexadecimal: str) -> str:
    return f'rgb("#{hexadecimal}")'


def _literal(words: str) -> str:
    return '"' + printable(words).replace("\\", "\\\\").replace('"', '\\"') + '"'


def _text(words: str) -> str:
    """typst never breaks a word by itself, so a very long one is marked as one that may be broken."""
    pieces = enumerate(_LONG_WORD.split(words))
    return " + ".join(_call("long-word" if index % 2 else "text", _literal(piece)) for index, piece in pieces)


def _block(block: Block) -> str:
    match block:
        case parts.Heading():
            return _call("headed", str(block.level), _literal(block.number), _text(block.text))
        case Paragraph():
            return f"block(sticky: {_truth(block.leads)}, par({_line(block)}))"
        case parts.Bullets():
            return _call("bullets", _truth(block.items[0].is_small), *map(_line, block.items))
        case parts.Callout():
            colours = _colour(parts.INKS[block.tone]), _colour(parts.TINTS[block.tone])
            return _call("callout", *colours, _text(block.title), _truth(block.is_short), *map(_line, block.paragraphs))
        case Table():
            return _table(block)
        case parts.Figure():
            svg = " ".join(image(block.chart, "svg").decode().split())
            return _call("chart", _literal(svg), _literal(block.description), _line(block.caption))


def _table(table: Table) -> str:
    cells = (
        _call("cell", _truth(column in row.marked), _truth(row.is_short), *map(_line, cell))
        for row in table.rows
        for column, cell in enumerate(row.cells)
    )
    return _call(
        "tabulated",
        *(_line(words) if words else "none" for words in (table.caption, table.note)),
        _array(f"{share:.4f}fr" for share in table.shares),
        _array(_SIDES[side] for side in table.alignment),
        _array(_array(map(_line, cell)) for cell in table.header),
        *map(_truth, (table.is_short, table.is_ruled, table.is_dense)),
        *cells,
    )


def _line(line: Paragraph | Equation) -> str:
    if isinstance(line, Equation):
        return f"fitted($display({_maths(line.maths)})$)"
    content = " + ".join(map(_span, line.spans))
    if line.language:
        content = f"text(lang: {_literal(line.language)}, {content})"
    return f"small({content})" if line.is_small else content


def _span(span: Span) -> str:
    match span:
        case str():
            return _text(span)
        case Strong():
            return f"strong(text(fill: {_colour(parts.INKS[span.tone])}, {_text(span.text)}))"
        case Code():
            return f"code({_literal(span.text)})"
    return f"${_maths(span)}$"


def _maths(maths: Maths) -> str:
    parts = list(map(_maths, maths.parts))
    match maths.kind:
        case "run":
            return "".join(parts)  # with no spaces, which typst would keep around each string
        case "operator":
            return f"\\{maths.text}" if maths.text in ",/" else maths.text
        case "fenced":
            return f"abs({parts[0]})" if maths.text == "||" else f"lr(({parts[0]}))"
    return _MATHS[maths.kind].format(*parts or [_literal(maths.text)])

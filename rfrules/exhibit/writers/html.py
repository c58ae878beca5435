"""One HTML file, with MathML formulas and its charts inside. It loads nothing and runs nothing."""

from base64 import b64encode
from html import escape
from importlib.resources import files

from rfrules.exhibit import document as parts
from rfrules.exhibit.document import Block, Code, Document, Equation, Heading, Paragraph, Span, Strong, Table
from rfrules.exhibit.stationery import Stationery, Warn
from rfrules.plots.canvas import image
from rfrules.render.maths import Maths
from rfrules.text import printable

_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_MATHML = {
    "variable": "<mi>{}</mi>",
    # Not mtext, which counts as a space and so upsets the spacing of the operators beside it.
    "word": '<mi mathvariant="normal">{}</mi>',
    "unit": '<mspace width="0.2em"></mspace><mi mathvariant="normal">{}</mi>',
    "number": "<mn>{}</mn>",
    "operator": '<mo form="infix">{}</mo>',
    "run": "<mrow>{}</mrow>",
    "fraction": "<mfrac>{}</mfrac>",
    "raised": "<msup>{}</msup>",
    "lowered": "<msub>{}</msub>",
    "root": "<msqrt>{}</msqrt>",
}
_SIDES = {"l": [], "c": ["centre"], "r": ["right"]}


def render(document: Document, stationery: Stationery, warn: Warn) -> bytes:
    logo = stationery.logo
    picture = f'<img alt="Logo" style="width: {logo.width_mm:.1f}mm" src="{_data(*logo[:2])}">' if logo else ""
    colours = "; ".join(f"--{name}: #{colour}" for name, colour in parts.PALETTE.items())
    sections = (block for block in document.blocks if isinstance(block, Heading) and block.level == 1)
    links = (f'<a href="#section-{each.number}">{_text(each.text)}</a>' for each in sections)
    lines = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        f"<title>{_text(document.title)}: {_text(document.subject)}</title>",
        f"<style>\n:root {{ {colours} }}\n@page {{ size: {stationery.paper} }}",
        files(__package__).joinpath("exhibit.css").read_text(encoding="utf-8"),
        f'</style>\n</head>\n<body>\n<main class="{"compact" if document.is_compact else "full"}">',
        f"<header><div><h1>{_text(document.title)}</h1><p>{_text(document.subject)}</p></div>{picture}</header>",
        "" if document.is_compact else f"<nav>{' '.join(links)}</nav>",
        *map(_block, [*document.front, *document.blocks]),
        "</main>\n</body>\n</html>\n",
    ]
    return "\n".join(lines).encode()


def _text(words: str) -> str:
    return escape(printable(words))


def _data(picture: bytes, kind: str) -> str:
    return f"data:image/{kind};base64,{b64encode(picture).decode()}"


def _block(block: Block) -> str:
    match block:
        case Heading():
            tag = f"h{block.level + 1}"
            numbered = (
                f' id="section-{block.number}"><span>{block.number}</span> ' if block.number else ' class="minor">'
            )
            return f"<{tag}{numbered}{_text(block.text)}</{tag}>"
        case Paragraph():
            return _line(block)
        case parts.Bullets():
            return f"<ul>{''.join(f'<li>{_line(item)}</li>' for item in block.items)}</ul>"
        case parts.Callout():
            style = f"color: #{parts.INKS[block.tone]}; background: #{parts.TINTS[block.tone]}"
            body = "".join(map(_line, block.paragraphs))
            return f'<div class="callout" style="{style}"><p>{_text(block.title)}</p>{body}</div>'
        case Table():
            return _table(block)
        case parts.Figure():
            source = _data(image(block.chart, "svg"), "svg+xml")
            caption = f"<figcaption>{_spans(block.caption)}</figcaption>"
            return f'<figure><img alt="{_text(block.description)}" src="{source}">{caption}</figure>'


def _table(table: Table) -> str:
    def classes(column: int, is_marked: bool = False) -> str:
        names = _SIDES[table.alignment[column]] + ["marked"] * is_marked
        return f' class="{" ".join(names)}"' if names else ""

    lines = [f'<div class="table{" ruled" * table.is_ruled}{" dense" * table.is_dense}"><table>']
    if table.caption:
        lines.append(f"<caption>{_spans(table.caption)}</caption>")
    lines.append("".join(["<colgroup>", *(f'<col style="width: {s:.2%}">' for s in table.shares), "</colgroup>"]))
    if table.header:
        heads = (f'<th scope="col"{classes(n)}>{"".join(map(_line, c))}</th>' for n, c in enumerate(table.header))
        lines.append(f"<thead><tr>{''.join(heads)}</tr></thead>")
    for row in table.rows:
        cells = (f"<td{classes(n, n in row.marked)}>{''.join(map(_line, c))}</td>" for n, c in enumerate(row.cells))
        lines.append(f"<tr>{''.join(cells)}</tr>")
    return "\n".join([*lines, f"</table>{_line(table.note) if table.note else ''}</div>"])


def _line(line: Paragraph | Equation) -> str:
    if isinstance(line, Equation):
        return f'<div class="equation"><math displaystyle="true">{_maths(line.maths)}</math></div>'
    attributes = ' class="small"' * line.is_small + ' style="break-after: avoid"' * line.leads
    attributes += f' lang="{_text(line.language)}"' * bool(line.language)
    return f"<p{attributes}>{_spans(line)}</p>"


def _spans(paragraph: Paragraph) -> str:
    return "".join(map(_span, paragraph.spans))


def _span(span: Span) -> str:
    match span:
        case str():
            return _text(span)
        case Strong():
            style = "" if span.tone == "plain" else f' style="color: #{parts.INKS[span.tone]}"'
            return f"<strong{style}>{_text(span.text)}</strong>"
        case Code():
            return f"<code>{_text(span.text)}</code>"
    return f"<math>{_maths(span)}</math>"


def _maths(maths: Maths) -> str:
    body = "".join(map(_maths, maths.parts)) or _text(maths.text)
    if maths.kind == "fenced":
        opening, closing = (f'<mo stretchy="{str("<mfrac>" in body).lower()}">{fence}</mo>' for fence in maths.text)
        return f"<mrow>{opening}{body}{closing}</mrow>"
    if (maths.kind, maths.text) == ("operator", "/"):
        return '<mo lspace="0.1em" rspace="0.1em" stretchy="false">/</mo>'
    return _MATHML[maths.kind].format(body)

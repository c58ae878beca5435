"""Formulas as Word's own equations, which a reader can edit."""

from xml.sax.saxutils import escape

from rfrules.render.maths import Maths

_NAMESPACES = (
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
)
_SHAPES = {
    "fraction": "<m:f><m:num>{}</m:num><m:den>{}</m:den></m:f>",
    "raised": "<m:sSup><m:e>{}</m:e><m:sup>{}</m:sup></m:sSup>",
    "lowered": "<m:sSub><m:e>{}</m:e><m:sub>{}</m:sub></m:sSub>",
    "root": '<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{}</m:e></m:rad>',
}
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'


def inline_equation(maths: Maths) -> str:
    return f"<m:oMath {_NAMESPACES}>{_markup(maths)}</m:oMath>"


def display_equation(maths: Maths) -> str:
    left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return f"<m:oMathPara {_NAMESPACES}>{left}<m:oMath>{_markup(maths)}</m:oMath></m:oMathPara>"


def _markup(maths: Maths) -> str:
    parts = list(map(_markup, maths.parts))
    if maths.kind in _SHAPES:
        return _SHAPES[maths.kind].format(*parts)
    if maths.kind == "run":
        # LibreOffice shows an error mark for an operator with nothing to its left.
        return _markup(Maths("word", " ")) * (maths.parts[0].kind == "operator") + "".join(parts)
    if maths.kind == "fenced":
        if "<m:f>" not in parts[0]:
            # LibreOffice draws a bracket that need not stretch so thin that it looks like a bar.
            return parts[0].join(_markup(Maths("word", fence)) for fence in maths.text)
        fences = f'<m:begChr m:val="{maths.text[0]}"/><m:endChr m:val="{maths.text[1]}"/>'
        return f"<m:d><m:dPr>{fences}</m:dPr><m:e>{parts[0]}</m:e></m:d>"
    upright = "" if maths.kind in ("variable", "operator") else "<m:rPr><m:nor/></m:rPr>"
    words = " " * (maths.kind == "unit") + escape(maths.text)
    return f'<m:r>{upright}{_FONT}<m:t xml:space="preserve">{words}</m:t></m:r>'

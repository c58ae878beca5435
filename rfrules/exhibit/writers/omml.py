"""Formulas as Word's own equations, which a reader can edit."""

from xml.sax.saxutils import escape

from rfrules.render.maths import Fenced, Fraction, Maths, Root, Run, Script, Token

_NAMESPACES = (
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
)
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'


def inline_equation(shape: Maths) -> str:
    return f"<m:oMath {_NAMESPACES}>{_shape(shape)}</m:oMath>"


def display_equation(shape: Maths) -> str:
    left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return f"<m:oMathPara {_NAMESPACES}>{left}<m:oMath>{_shape(shape)}</m:oMath></m:oMathPara>"


def _shape(shape: Maths) -> str:
    match shape:
        case Token():
            return _token(shape)
        case Run():
            # LibreOffice shows an error mark for an operator with nothing to its left.
            continues = isinstance(first := shape.items[0], Token) and first.kind == "operator"
            return _token(Token("word", " ")) * continues + "".join(map(_shape, shape.items))
        case Fraction():
            return f"<m:f><m:num>{_shape(shape.above)}</m:num><m:den>{_shape(shape.below)}</m:den></m:f>"
        case Script():
            tag, place = ("sSup", "sup") if shape.raised else ("sSub", "sub")
            return f"<m:{tag}><m:e>{_shape(shape.base)}</m:e><m:{place}>{_shape(shape.script)}</m:{place}></m:{tag}>"
        case Root():
            return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{_shape(shape.body)}</m:e></m:rad>'
        case Fenced():
            body = _shape(shape.body)
            if "<m:f>" not in body:
                # LibreOffice draws a bracket that need not stretch so thin that it looks like a bar.
                return body.join(_token(Token("word", fence)) for fence in shape.fences)
            fences = f'<m:begChr m:val="{shape.fences[0]}"/><m:endChr m:val="{shape.fences[1]}"/>'
            return f"<m:d><m:dPr>{fences}</m:dPr><m:e>{body}</m:e></m:d>"


def _token(token: Token) -> str:
    upright = "" if token.kind in ("variable", "operator") else "<m:rPr><m:nor/></m:rPr>"
    words = " " * (token.kind == "unit") + escape(token.text)
    return f'<m:r>{upright}{_FONT}<m:t xml:space="preserve">{words}</m:t></m:r>'

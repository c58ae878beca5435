"""Numbers with decimal commas, thousands marks and powers of ten."""

import re
from typing import Literal

# The decimal mark. "" is the rule for typed text: a point is decimal, and a comma if it can be nothing
# else. "?" is for a table in which a point may mark thousands too.
DecimalMark = Literal[".", ",", "", "?"]

_DIGITS = r"(?:[0-9]{1,3}(?:[ '][0-9]{3})+(?![0-9])|[0-9]+|(?=[.,][0-9]))(?:[.,][0-9]+)*(?:\.(?![.0-9]))?"
_EXPONENT = r"[eE][-+]?[0-9]+| ?[xX*·] ?10 ?(?:\^ ?[-+]?|[-+])[0-9]+"
NUMERAL = rf"(?:[-+] ?)?{_DIGITS}(?:{_EXPONENT})?"

_PARTS = rf"([-+]?) ?({_DIGITS})({_EXPONENT})?"
_PLAIN = re.compile(r"-?[0-9]+(?:\.[0-9]+)?")
_EITHER_WAY = r"[1-9][0-9]{0,2}[.,][0-9]{3}"
_GROUPED = r"[1-9][0-9]{0,2}(?:[.,][0-9]{3})+"


class AmbiguousNumberError(ValueError):
    """A number such as 2,412, whose mark may be decimal or for thousands."""


def plain_numeral(numeral: str, mark: DecimalMark = "", *, is_small: bool = False) -> str:
    """The same digits in the form that float() reads. `is_small` rules out thousands, as for decibels."""
    if mark in ("", ".") and _PLAIN.fullmatch(numeral):
        return numeral
    parts = re.fullmatch(_PARTS, numeral)
    if not parts:
        raise ValueError(f"'{numeral}' is not a number")
    sign, digits, exponent = parts[1].strip("+"), parts[2].rstrip("."), parts[3]
    decimal = _evident_mark(digits) or _settle(digits, mark, is_small or bool(exponent))
    whole, _, fraction = re.sub("[ ']", "", digits).partition(decimal)
    if not (re.fullmatch(_GROUPED, whole) or (whole or "0").isdigit()) or not (fraction or "0").isdigit():
        raise ValueError(f"'{numeral}' is not a number; give one value, with a point as its decimal mark")
    plain = sign + (re.sub("[.,]", "", whole) or "0") + (f".{fraction}" if fraction else "")
    return plain + "e" + re.sub(r"^[eE]|^ ?[xX*·] ?10|[ ^]", "", exponent) if exponent else plain


def last_digit(plain: str) -> float:
    """The size of the last digit of a plain numeral: 0.01 for 2.70."""
    digits, _, exponent = plain.partition("e")
    return float(f"1e{int(exponent or 0) - len(digits.partition('.')[2])}")


def evident_marks(text: str) -> set[str]:
    """The decimal marks of those numbers in `text` that can be read in only one way."""
    numerals = (parts[2].rstrip(".") for parts in re.finditer(_PARTS, text))
    return {_evident_mark(digits) for digits in numerals} - {""}


def _evident_mark(digits: str) -> str:
    marks = [character for character in digits if character in ".,"]
    if not marks or re.fullmatch(_EITHER_WAY, digits):
        return ""
    if len(marks) > 1 and len(set(marks)) == 1:
        return "," if marks[0] == "." else "."
    return marks[-1]


def _settle(digits: str, mark: DecimalMark, is_small: bool) -> str:
    if not re.fullmatch(_EITHER_WAY, digits):
        return "."
    written = digits[-4]
    if is_small or (written == "." and not mark):
        return written
    if mark in (".", ","):
        return mark
    whole, fraction = digits[:-4], digits[-3:]
    raise AmbiguousNumberError(
        f"'{digits}' may mean {whole}{fraction} or {whole}.{fraction}; "
        f"write {whole}{fraction} or {whole}.{fraction}{'0' if written == '.' else ''}"
    )

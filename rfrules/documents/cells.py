"""The numbers and units in a cell or a line."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from rfrules.device.figures import Figure
from rfrules.device.numerals import DecimalMark, plain_numeral
from rfrules.device.spelling import read_unit
from rfrules.units import NUMBER, Unit

# With a space between thousands only before a unit of frequency: elsewhere it parts two cells.
NUMERAL = (
    r"(?:[0-9]{1,3} [0-9]{3}(?= ?[kM]Hz)|[0-9]{1,12}(?:[.,][0-9]{1,20}){0,3}|\.[0-9]{1,20})"
    r"(?:[eE][-+]?[0-9]{1,2}(?![0-9])| ?[xX*] ?10 ?(?:\^ ?-?|-)[0-9]{1,2})?"
)
_SQUARED = r"(?: ?\^ ?2|2| 2(?![0-9.,]))"
UNIT = (
    rf"(?i:[mu]?W ?/ ?c?m{_SQUARED}?|m?W ?/ ?k?g|dB ?\(?u ?[VA] ?/ ?m\)?|[mu]?[VA] ?/ ?m|dB ?m|dB[Wid]?|[kMG]Hz"
    r"|(?:milli)?watts?|(?:centi|milli)?met(?:er|re)s?|numeric(?:al)?|linear|mW|uW|[cm]m|inch(?:es)?|feet|ft)"
    r"(?![A-Za-z])|(?:k?W|m|uT)(?![A-Za-z/])|%"
)
_QUANTITY = re.compile(rf"((?<![\w.,^])[-+] ?|(?<![0-9.,^])(?<!\^-))({NUMERAL})(?: ?({UNIT})|[ ]?[(\[]({UNIT})[)\]])?")
_FOOTNOTE = re.compile(
    r"(?<!10)(?<!10 )(?<![mM])(?<![mM] )\^[(\[]?[\w*#,]+[)\]]?|[*#†]+[0-9]?$|^\*|\(?[Nn]ote ?[0-9]*\)?$"
)
_BETWEEN_VALUES = re.compile(r"(?:[-+~±/()\[\]<>=@,;: ]|\b(?:to|at)\b)*")
# A cell that is nothing but a figure or a band with its digits in threes, such as 2 402 ~ 2 480 or 0.073 91.
_IN_THREES = r"(?:[1-9][0-9]? [0-9]{3}(?:\.[0-9]+)?|[0-9]+\.[0-9]{3}(?: [0-9]{3})? [0-9]{1,3})"
GROUPED = re.compile(rf"({_IN_THREES})(?: ?[-~] ?({_IN_THREES}))?")
_UNIT_ONLY = re.compile(rf"[(\[]? ?(?:{UNIT}) ?[)\]]?")


class Quantity(NamedTuple):
    figure: Figure  # its unit is NUMBER if it has none
    start: int
    end: int  # of its number
    after: int  # the end of its unit


@lru_cache(maxsize=512)
def unit_of(spelling: str) -> Unit:
    """A report may write MW for mW, and its raised 2 is often lost."""
    compact = re.sub(r"[ ^()]", "", spelling).replace("MW", "mW").replace("Mw", "mW")
    return read_unit(f"{compact}2" if re.fullmatch(r"(?i)[mu]?W/c?m", compact) else compact) or NUMBER


DENSITY = unit_of("W/m2").dimension


def quantities(text: str, mark: DecimalMark = ".") -> Iterator[Quantity]:
    if grouped := GROUPED.fullmatch(text):
        for n in filter(grouped.group, (1, 2)):
            yield Quantity(Figure(grouped[n].replace(" ", ""), NUMBER), *grouped.span(n), grouped.end(n))
        return
    for found in _QUANTITY.finditer(text):
        try:
            unit = unit_of(found[3] or found[4] or "")
            figure = Figure(plain_numeral(found[1].strip() + found[2], mark, is_small=bool(unit.decibels)), unit)
            figure.value()
        except ValueError:
            continue
        yield Quantity(figure, found.start(), found.end(2), found.end())


def without_footnotes(text: str) -> str:
    """Of the same length, so that positions hold."""
    return _FOOTNOTE.sub(lambda found: " " * len(found[0]), text)


@lru_cache(maxsize=8192)
def is_value(text: str) -> bool:
    """True for 20, 8±1 and 1.58 (2 dBi); false for 802.11ax and 5 GHz Wi-Fi."""
    if len(text) > 60 or text.startswith("802.1"):
        return False
    rest, count = _QUANTITY.subn(" ", without_footnotes(text))
    return count > 0 and bool(_BETWEEN_VALUES.fullmatch(rest))


def is_unit_only(text: str) -> bool:
    return bool(_UNIT_ONLY.fullmatch(text))

"""The numbers and units in a cell or a line."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from rfrules.device.figures import Figure
from rfrules.device.numerals import DecimalMark, plain_numeral
from rfrules.tables.words.quantities import NUMERAL, UNIT, unit_of
from rfrules.units import NUMBER

_QUANTITY = re.compile(rf"((?<![\w.,^])[-+] ?|(?<![0-9.,^])(?<!\^-))({NUMERAL})(?: ?({UNIT})|[ ]?[(\[]({UNIT})[)\]])?")
_FOOTNOTE = re.compile(
    r"(?<!10)(?<!10 )(?<![mM])(?<![mM] )\^[(\[]?[\w*#,]+[)\]]?|[*#†]+[0-9]?$|^\*|\(?[Nn]ote ?[0-9]*\)?$"
)
_BETWEEN_VALUES = re.compile(r"(?:[-+~±/()\[\]<>=@,;: ]|\b(?:to|at)\b)*")
# A cell that is nothing but a figure or a band with its digits in threes, such as 2 402 ~ 2 480 or 0.073 91.
_IN_THREES = r"(?:[1-9][0-9]? [0-9]{3}(?:\.[0-9]+)?|[0-9]+\.[0-9]{3}(?: [0-9]{3})? [0-9]{1,3})"
GROUPED = re.compile(rf"({_IN_THREES})(?: ?[-~] ?({_IN_THREES}))?")
_UNIT_ONLY = re.compile(rf"[(\[]? ?(?:{UNIT}) ?[)\]]?")


class Found(NamedTuple):
    figure: Figure  # its unit is NUMBER if it has none
    start: int
    end: int  # of its number
    after: int  # the end of its unit


DENSITY = unit_of("W/m2").dimension
ONE_BAND = 1.2  # frequencies within this factor may be of one band


def quantities(text: str, mark: DecimalMark = ".") -> Iterator[Found]:
    if grouped := GROUPED.fullmatch(text):
        for n in filter(grouped.group, (1, 2)):
            yield Found(Figure(grouped[n].replace(" ", ""), NUMBER), *grouped.span(n), grouped.end(n))
        return
    for found in _QUANTITY.finditer(text):
        try:
            unit = unit_of(found[3] or found[4] or "")
            figure = Figure(plain_numeral(found[1].strip() + found[2], mark, is_small=bool(unit.decibels)), unit)
            figure.value()
        except ValueError:
            continue
        yield Found(figure, found.start(), found.end(2), found.end())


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

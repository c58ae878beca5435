"""Patterns for the numbers and units in running text, be it a note under a table or a report."""

import re
from functools import lru_cache

from rfrules.device.spelling import read_unit
from rfrules.units import NUMBER, Unit

# With a space between thousands only before a unit of frequency: elsewhere it parts two cells.
NUMERAL = (
    r"(?:[0-9]{1,3} [0-9]{3}(?= ?[kM]Hz)|[0-9]{1,12}(?:[.,][0-9]{1,20}){0,3}|\.[0-9]{1,20})"
    r"(?:[eE][-+]?[0-9]{1,2}(?![0-9])| ?[xX*] ?10 ?(?:\^ ?-?|-)[0-9]{1,2})?"
)
_SQUARED = r"(?: ?\^ ?2|2| 2(?![0-9.,]))"
# Of a power, a length, an exposure or a ratio. A frequency more often names a radio than states an amount.
AMOUNT_UNIT = (
    rf"(?i:[mku]?W ?/ ?c?m{_SQUARED}?|[mku]?W ?/ ?k?g|dB ?\(?u ?[VA] ?/ ?m\)?|[mku]?[VA] ?/ ?m|dB ?m|dB[Wid]?|[mku]W"
    r"|(?:milli|kilo)?watts?|(?:centi|milli)?met(?:er|re)s?|[cm]m|inch(?:es)?|feet|foot|ft|percent)"
    r"(?![A-Za-z])|(?:[Wwm]|[mun]T)(?![A-Za-z/])|%"
)
UNIT = rf"{AMOUNT_UNIT}|(?i:[kMG]Hz|numeric(?:al)?|linear)(?![A-Za-z])"


@lru_cache(maxsize=512)
def unit_of(spelling: str) -> Unit:
    """For a match of UNIT. Running text may write MW for mW, and its raised 2 is often lost."""
    compact = re.sub(r"M(?=[WwVvAa])", "m", re.sub(r"[ ^()]", "", spelling))
    return read_unit(f"{compact}2" if re.fullmatch(r"(?i)[mku]?W/c?m", compact) else compact) or NUMBER

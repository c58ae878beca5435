"""The words that show a figure to be a regulation's, or of something else than exposure.

Each is a way for a worse figure to get by, so they are narrow, and what they excuse is still named to the user.
"""

import re

from rfrules.documents.results import OtherTable
from rfrules.tables.words.radios import bands_in
from rfrules.units import ELECTRIC_FIELD, FREQUENCY, LENGTH, POWER, PURE, Unit

A_LIMIT = re.compile(r"(?i)(?<!up )(?<!upper )(?:limit\b|limits (?:are|of|for)|threshold|\b(?:ER)?P ?(?:th|max|20))")
A_RULE = re.compile(
    r"(?i)§|\b(?:CFR|KDB|RSS|defin\w+|routine|source-based|method|reference levels?)\b|threshold|exempt|exclu"
    r"|(?:is|are) (?:applied|calculated)|levels apply"
)
_A_BOUND = re.compile(r"(?i)[<>]|\b(?:than|above|below|within|beyond|between|exceed\w*|up to)\b|from $|defin.*least")
_PEOPLE = re.compile(r"(?i)separation|\b(?:users?|body|persons?|people|human|operators?|head)\b")
_UNRELATED = {
    LENGTH: r"dimension|size|length|\b(?:long|tall|wide)\b|width|height|thick|depth|diameter|extent|λ|probe"
    r"|safe d|boundary|for compliance|compliance d",
    POWER: r"supply|adapt[eo]r|consum|\bPoE\b|sensitivity|spurious",
    FREQUENCY: r"bandwidth|\b[RV]?BW\b|spacing|separation|deviation|clock|crystal|oscillator|receive|\bRX\b|downlink"
    r"|GPS|GNSS|GLONASS|Galileo|Beidou",
    ELECTRIC_FIELD: r"charges",
    PURE: r"humidity|\bRH\b|uncertainty|confidence|attenuat|bandwidth|margin|efficiency|coverage|drift",
}
_WIDEST_BAND = 10  # its high edge over its low one; a wider range is a standard's or an instrument's
_WHOLE_SPECTRUM = re.compile(r"(?i)[0-9] ?k?Hz ?(?:-|~|to) ?[0-9.]+ ?GHz")


def is_excused(unit: Unit, label: str, tail: str, sentence: str) -> bool:
    """`label` and `tail` are the words straight before and after the figure."""
    words = f"{label} {tail}"
    if unit.name in ("dBi", "dBd"):
        return False
    if unit.dimension in _UNRELATED and re.search(_UNRELATED[unit.dimension], words, re.IGNORECASE):
        return unit.dimension != LENGTH or not _PEOPLE.search(words)
    if unit.decibels:  # rules are written in watts and metres, and products in decibels
        return unit.dimension == PURE and "uncertainty" in sentence.lower()
    if A_LIMIT.search(label) or re.match("limit|threshold|exemption", tail):
        return True
    if unit.dimension == FREQUENCY:
        is_wide = _WHOLE_SPECTRUM.search(sentence) or any(high > _WIDEST_BAND * low for low, high in bands_in(sentence))
        return bool(is_wide or _A_BOUND.search(sentence) or A_RULE.search(sentence))
    return bool((_A_BOUND.search(label) or re.match("or (?:less|more)", tail)) and A_RULE.search(sentence))


def is_not_on_the_product(table: OtherTable) -> bool:
    """It lists uncertainties or instruments; or it is a regulation's, which goes by frequency and has no decibels."""
    titles = " ".join(column.title for column in table.sheet.columns)
    cells = " ".join(cell.text for record in table.sheet.records for cell in record.cells)
    if re.search(r"(?i)uncertainty|calibrat|\bcal\b|\bdue\b", titles):
        return True
    is_by_frequency = re.search(r"(?i)freq|range|Hz", table.sheet.columns[0].title) and "dB" not in titles + cells
    has_formula = re.search(r"(?<![A-Za-z])[fƒ](?![A-Za-z])", cells)
    names_rule = any(pattern.search(f"{table.caption} {titles}") for pattern in (A_RULE, A_LIMIT))
    return bool(is_by_frequency and (has_formula or names_rule))

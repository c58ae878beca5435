"""Names, units and figures, spelt for the exhibit, the page and charts."""

import re

from rfrules.explanation.results import RuleResult, SumResult
from rfrules.model.rules import Rule, Sum
from rfrules.render.labels import margin_text
from rfrules.text import capitalized
from rfrules.units import find_unit

SIGNS = {"<=": "≤", ">=": "≥", "!=": "≠", "-": "−", "*": "×"}
_ABBREVIATIONS = frozenset({"apd", "e", "eirp", "erp", "h", "ipd", "mpe", "ns", "sar", "splsr"})


def name_in_words(name: str) -> str:
    """average_eirp is "average EIRP"."""
    return " ".join(word.upper() if word in _ABBREVIATIONS else word for word in name.split("_") if word) or name


def label(name: str) -> str:
    return capitalized(name_in_words(name))


def title_of(item: Rule | Sum | RuleResult | SumResult) -> str:
    name = item.rule if isinstance(item, RuleResult) else item.sum if isinstance(item, SumResult) else item.name
    return item.title or label(name)


def unit_text(unit: str) -> str:
    """mW/cm2 is "mW/cm²". Other words stay as they are."""
    return re.sub(r"[A-Za-z]\w*(/\w+)?", lambda word: _spelt(word[0]) if find_unit(word[0]) else word[0], unit)


def _spelt(unit: str) -> str:
    micro = re.sub(r"(?<![A-Za-z])(dB)?u(?=[WmsAVT])", r"\1µ", unit)
    return re.sub(r"(?<=[A-Za-z])[23]\b", lambda power: "²" if power[0] == "2" else "³", micro).replace("ohm", "Ω")


def with_unit(heading: str, unit: str) -> str:
    return f"{heading} ({unit_text(unit)})" if unit else heading


def signed(number: str) -> str:
    return re.sub(r"(?<![\w.])-(?=\d)", "−", number).replace("-inf", "−∞")


def margin_words(margin_db: float | None) -> str:
    return signed(margin_text(margin_db))


def as_written(value: str) -> str:
    """A value from a device file, with proper signs, and its number and unit kept together."""
    return re.sub(r"(?<=\d) (?=[^\W\d]|%)", "\xa0", re.sub(r"(?<=\d)-(?=\d)", "–", unit_text(signed(value))))

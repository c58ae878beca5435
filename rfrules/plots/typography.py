"""Names and units of a rule file, spelt for a printed page."""

import re

from rfrules.units import find_unit

_ABBREVIATIONS = frozenset({"apd", "e", "eirp", "erp", "h", "ipd", "mpe", "ns", "sar", "splsr"})


def name_in_words(name: str) -> str:
    """average_eirp is "average EIRP"."""
    return " ".join(word.upper() if word in _ABBREVIATIONS else word for word in name.split("_") if word) or name


def unit_text(unit: str) -> str:
    """mW/cm2 is "mW/cm²". Other words stay as they are."""
    return re.sub(r"[A-Za-z]\w*(/\w+)?", lambda word: _spelt(word[0]) if find_unit(word[0]) else word[0], unit)


def _spelt(unit: str) -> str:
    micro = re.sub(r"(?<![A-Za-z])(dB)?u(?=[WmsAVT])", r"\1µ", unit)
    return re.sub(r"(?<=[A-Za-z])[23]\b", lambda power: "²" if power[0] == "2" else "³", micro).replace("ohm", "Ω")


def with_unit(heading: str, unit: str) -> str:
    return f"{heading} ({unit_text(unit)})" if unit else heading

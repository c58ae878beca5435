"""Puts together the numbers, units and words that a narrow column broke."""

import re

from rfrules.tables.words.quantities import UNIT

_WORDS = frozenset(
    """accuracy allowable allowed antenna attenuation average calculated calculation channel collocation compliance
    conducted cable cycle density directional distance duty eirp equivalent erp evaluated evaluation exclusion exemption
    exposure factor field frequency gain including limit limited limits linear magnetic max maximum measured measurement
    minimum mode modulation numeric output peak percentage power radiated ratio ratios result results separation
    simultaneous strength target technology threshold thresholds tolerance total transmitter tune value""".split()  # noqa: SIM905
)
_MOST_PIECES = 5
_UNIT = re.compile(rf"(?<![A-Za-z/])(?:{UNIT})")


def continues(first: str, second: str) -> bool:
    """Whether a line that fills its cell may break off within a number or a unit."""
    whole = first + second
    if any(found.start() < len(first) < found.end() for found in _UNIT.finditer(whole)):
        return True
    end, start = re.search(r"[0-9.,]*$", first), re.match(r"[0-9.,]*", second)
    if not end or not start or not end[0] or not start[0]:
        return False
    is_pair = first.isdigit() and second.isdigit() and len(first) <= len(second)
    return bool(re.fullmatch(r"[0-9]+(?:[.,][0-9]*)?", end[0] + start[0])) and not is_pair


def must_continue(first: str, second: str) -> bool:
    """A line may break after any minus sign."""
    return bool(re.search(r"^[-±]$|[0-9][eE][-+]$", first)) and second[0].isdigit()


def whole_words(header: str) -> str:
    """Such as "Densit y (mW/c m2)"."""
    header = re.sub(r"(?<=[(\[])[^()\[\]]+(?=[)\]])", _closed_up, header)
    pieces, words = header.split(" "), []
    while pieces:
        counts = range(min(len(pieces), _MOST_PIECES), 1, -1)
        count = next((n for n in counts if "".join(pieces[:n]).strip("().,").lower() in _WORDS), 1)
        words.append("".join(pieces[:count]))
        del pieces[:count]
    return " ".join(words)


def _closed_up(inside: re.Match[str]) -> str:
    compact = inside[0].replace(" ", "")
    return compact if _UNIT.fullmatch(compact) else inside[0]

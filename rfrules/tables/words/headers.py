"""One header's text, taken apart into words, a unit and a distance."""

import re
from functools import lru_cache
from typing import NamedTuple

from rfrules.device.figures import Figure, parse_figure
from rfrules.device.limits import MAX_VALUE_LENGTH
from rfrules.device.spelling import known_unit, read_unit, tidy
from rfrules.tables.words.wording import LONG_WORDS, SAME_WORD
from rfrules.units import LENGTH, NUMBER, Unit

_BRACKETS = re.compile(r"[(\[{]((?:[^()\[\]{}]|\([^()]*\))*)[)\]}]")
_DISTANCE = re.compile(r"(?:\bat|@|(?<=\()|\b[dR] ?=) ?([0-9][0-9.,]* ?[A-Za-z]+)\b", re.IGNORECASE)
_LAST_WORD = re.compile(r"(?:^|[ ,/_]|(?=%))(%|[A-Za-z]+(?: ?/ ?[A-Za-z]+)?(?: ?\^?[23])?)$")
_FOOTNOTE = re.compile(r"\^[0-9a-z]\b|\^[0-9]+|\bnote ?[0-9]+")
_TRAILING_MARK = re.compile(r"(?<=[a-z)]) ?#[0-9]|(?<=\))\^[0-9a-z]$|[†‡]")
# Outside brackets these are more often words or symbols than units.
_NOT_UNITS = frozenset({"in", "min", "us", "na", "ns", "ms", "num", "a", "g", "h", "j", "s", "t", "v"})


class Header(NamedTuple):
    text: str
    words: frozenset[str]
    unit: Unit = NUMBER
    unit_problem: str = ""  # as "cause; fix"
    distance: Figure | None = None  # from "at 20 cm"


@lru_cache(maxsize=4096)
def parse_header(written: str) -> Header:
    text = " ".join(written[:MAX_VALUE_LENGTH].split()).strip(":= ")
    rest, distance = _take_distance(_TRAILING_MARK.sub(" ", tidy(text.replace("*", " "))).strip())
    rest, spellings = _take_units(rest)
    words = words_of(rest)
    try:
        units = {read_unit(spelling) or NUMBER for spelling in spellings}
    except ValueError as error:
        return Header(text, words, NUMBER, str(error), distance)
    if len(units) > 1:
        return Header(text, words, NUMBER, "it names more than one unit; keep one", distance)
    return Header(text, words, units.pop() if units else NUMBER, "", distance)


@lru_cache(maxsize=4096)
def words_of(text: str) -> frozenset[str]:
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]{2})", " ", text).lower()
    text = re.sub(r"\be\.(i\.)?r\.p\b", lambda match: match[0].replace(".", ""), _FOOTNOTE.sub(" ", text))
    text = re.sub(r"t(?:une|urn)[-_ ]*up", " tuneup ", text)
    text = re.sub(r"\b(p|erp)[ _{]+th\b", r"\1th", text)
    return frozenset(SAME_WORD.get(word, word) for word in _rejoined(re.findall(r"[^\W_]+", text)))


def _rejoined(words: list[str]) -> list[str]:
    """A narrow column breaks a word: "Distanc e"."""
    whole: list[str] = []
    for word in words:
        if whole and whole[-1] + word in LONG_WORDS:
            whole[-1] += word
        else:
            whole.append(word)
    return whole


def _take_distance(text: str) -> tuple[str, Figure | None]:
    for match in _DISTANCE.finditer(text):
        try:
            figure = parse_figure(match[1])
        except ValueError:
            continue
        if figure.unit.dimension == LENGTH:
            return f"{text[: match.start()]} {text[match.end() :]}".strip(), figure
    return text, None


def _take_units(text: str) -> tuple[str, list[str]]:
    spellings = ["%"] if re.match(r"(?i)(?:%|percent(?:age)?) ?of ", text) else []

    def without_unit(brackets: re.Match[str]) -> str:
        inside = re.sub(r"^(?:in |±|\+/-) ?|,$", "", brackets[1].strip())
        is_symbol = len(inside) == 1 and inside.isalpha() and inside not in "WmMsAV"  # Power (P)
        if not is_symbol and known_unit(inside):
            spellings.append(inside)
        elif not is_symbol:
            return f" {inside} "
        return " "

    rest = _BRACKETS.sub(without_unit, text).strip()
    for start in range(len(rest)):
        last = _LAST_WORD.match(rest, start)
        if last and known_unit(last[1]) and (last[1].lower() not in _NOT_UNITS or last[1] == "A"):
            return rest[:start], [*spellings, last[1]]
    return rest, spellings

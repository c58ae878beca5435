"""The results that words state, as opposed to the limits and criteria that it quotes."""

import re

from rfrules.device.figures import Figure
from rfrules.tables.words.quantities import UNIT, unit_of
from rfrules.tables.words.wording import TRUTH, word_set

_FAILS = r"fail(?:s|ed|ure)?\b(?!-)|no[nt][- ]?(?:complian|pass)|does not comply|exceed(?:s|ed)\b|over limit|NG\b"
_ASKS = word_set("pass passed compliant complies compliance ok meets met")
DEFINES_PASS = re.compile(r"(?i)(?:\w+: )?pass ?[:=] ?\w")
_THE_LIMIT = r"(?:mpe|exposure|sar) (?:limits?|evaluation)"
_SAYS_FAILURE = re.compile(
    rf"(?i)\b(?:result|verdict|conclusion|overall|status)\W+(?:{_FAILS})|does not comply|is no[nt][- ]?compliant"
    rf"|(?<!no )\b{_THE_LIMIT} (?:is|are) exceeded|\b(?:exceeds|fail(?:s|ed)|does not meet) the {_THE_LIMIT}"
    r"|= ?[0-9.]+ ?> ?1(?:\.0+)?(?!\.?[0-9]| ?[a-z])"
)
# Such as "FAIL if the ratio is above 1", or "the distance at which the limit is exceeded".
_CRITERION = re.compile(
    r"(?i)(?:fails? )?\b(?:if|when|where|at which)\b[^,;]{0,80}(?:limit|\bratio)\w* (?:is )?(?:above|exceed|>)"
    r"|\bif\b[^,;]{0,80},"
)
_PLAIN = r"(?<![\w.,^-])[0-9]{1,9}(?:\.[0-9]{1,9})?"
_DENSITY = re.compile(rf"({_PLAIN}) ?([mu]?W ?/ ?c?m ?\^?2)")
# What follows one of these is a limit, up to the next result. So is a figure straight before "limit".
_LIMIT = re.compile(
    r"(?i)(?:[0-9.]{1,20} ?[\w/^]{1,8} \(?(?:is the (?:\w+ ){0,3})?)?(?:limit|requirement|reference level)"
    r"|<|threshold|allow|permi|below|under|less than|within|exceed|(?:population|controlled|occupational) MPE:"
)
_NEXT_RESULT = re.compile(r"(?i)[;,.] (?:the )?(?:calculated|measured|predicted|result)")
_OF_RATIOS = re.compile(r"(?i)\b(?:sum|total|exposure|mpe)\b.{0,20}\bratios?\b|\bsum\b.{0,20}\bmpe\b|\bTER\b")
_RATIO = re.compile(rf"(?:(?<![<>])[:=]|\bis|ratios?) ?({_PLAIN})(?![.,]?[0-9]) ?(?:(%)|(?! ?(?:[-+/x*]|{UNIT})))")
_SAFE = re.compile(rf"(?i)\b(?:min\S*|calculated) safe distance(?: is|:| =) ?({_PLAIN}) ?([cm]?m|ft|feet)\b")
_OTHER_NUMBER = re.compile(r"(?i)(?:π|\b(?:pi|n|gain|section|clause|table|note)) ?[:=] ?[0-9.]+")


def is_failing_answer(text: str, header: frozenset[str]) -> bool:
    """For a cell of words, under a header with these words."""
    answer = TRUTH.get(text.lower())
    if answer is not None and header & {"exceeds", "exceeded"} and "limit" in header:
        return answer
    is_no = (answer is False and header & _ASKS) or (text in ("F", "✗", "✘") and header & {*_ASKS, "result", "verdict"})
    return bool(is_no or re.match(_FAILS, text, re.IGNORECASE))


def says_failure(text: str, has_legend: bool) -> bool:
    """Beside a line that says what "Pass" means, one that starts with "Fail" only says what that means."""
    return bool(_SAYS_FAILURE.search(_CRITERION.sub("", text))) and not (
        has_legend and re.match(r"(?i)fail ?[:=]", text)
    )


def densities_in(text: str) -> list[Figure]:
    stated = " ".join(_LIMIT.split(part)[0] for part in _NEXT_RESULT.split(text))
    return [Figure(numeral, unit_of(unit)) for numeral, unit in _DENSITY.findall(stated)]


def ratios_in(text: str) -> list[float]:
    """Of exposure to its limit."""
    found = _RATIO.findall(_OTHER_NUMBER.sub("", text)) if _OF_RATIOS.search(text) else []
    return [float(numeral) / (100 if percent else 1) for numeral, percent in found]


def safe_distance_in(text: str) -> float:
    """0 if it states none."""
    found = _SAFE.search(text)
    return Figure(found[1], unit_of(found[2].lower())).value() if found else 0

"""The text that a person sees in a cell, from its value and its format."""

import operator
import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from rfrules.tables.model.grid import Stored, Unreadable

ERROR = Unreadable("#ERROR", "the cell holds an error; correct it and save again")
UNCALCULATED = Unreadable(
    "#FORMULA", "the cell holds a formula with no saved result; recalculate the workbook in a spreadsheet and save it"
)
RESTYLED = "conditional formatting may show this number in another unit; type the value with its unit"

# The formats that a workbook need not spell out. 27 to 36 and 50 to 58 are East Asian dates, 71 to 81 Thai ones.
BUILT_IN_FORMATS = {9: "0%", 10: "0%", 67: "0%", 68: "0%"} | dict.fromkeys(
    [*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59), *range(71, 82)], "yyyy"
)

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^]]*\]|general|e[-+]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) ?(-?[0-9.]+(?:e[-+]?[0-9]+)?)\]", re.IGNORECASE)
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_RAISED = str.maketrans("0123456789-−+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁺")


class Run(NamedTuple):
    """A stretch of a cell's text in one font."""

    text: str
    is_raised: bool = False
    is_struck: bool = False


class _Section(NamedTuple):
    """One part of a number format, between semicolons."""

    condition: tuple[str, float] | None
    before: str
    after: str
    scale: float
    is_date: bool


def shown_text(runs: Iterable[Run]) -> tuple[str, bool]:
    """The text, and whether any of it is struck through. A footnote's mark stays apart from its number."""
    runs = list(runs)
    text = "".join(_raised(run.text) if run.is_raised else run.text for run in runs)
    return text.strip(), any(run.is_struck and run.text.strip() for run in runs)


def cannot_be_zero(formula: str) -> bool:
    """Such as 22+1.5. A stale 0 survives being saved by some programs."""
    return bool(re.fullmatch(r"[0-9.+ ]+", formula) and re.search("[1-9]", formula))


def shown_date(text: str = "a date") -> Unreadable:
    cause = "the spreadsheet has made a date or time of it; format the cell as text and type it again"
    return Unreadable(text, cause)


def shown_number(value: float, code: str = "") -> str:
    """With all of its digits, in the scale and with the words that its format shows: 0.5 as 50 %, 5 as 5 mm."""
    section = _section_for(value, _sections(code))
    if section.is_date:
        return shown_date()
    return Stored(f"{section.before}{value * section.scale:.15g} {section.after}".rstrip())


def _raised(text: str) -> str:
    return text.translate(_RAISED) if re.fullmatch(r"[-−+0-9\s]*", text) else f"^{text.strip()}"


def _section_for(value: float, sections: tuple[_Section, ...]) -> _Section:
    for index, section in enumerate(sections[:-1]):
        by_sign = (">=" if len(sections) == 2 else ">", 0.0) if index == 0 else ("<", 0.0)
        sign, bound = section.condition or by_sign
        if _COMPARISONS[sign](value, bound):
            return section
    return sections[-1]


@lru_cache(maxsize=1024)
def _sections(code: str) -> tuple[_Section, ...]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:255]):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    for_numbers = [part for part in parts[:3] if "@" not in part]
    return tuple(map(_section, for_numbers or [[]]))


def _section(tokens: list[str]) -> _Section:
    condition = next(filter(None, map(_CONDITION.fullmatch, tokens)), None)
    digits = [index for index, token in enumerate(tokens) if token.lower() in ("0", "#", "?", "general")]
    has_clock = any(re.fullmatch(r"[ymdhs]|\[(?:h+|m+|s+)\]", token, re.IGNORECASE) for token in tokens)
    is_date = has_clock and (not digits or ":" in tokens or tokens[digits[0] - 1] == ".")
    before = after = ""
    scale = 100.0 ** tokens.count("%")
    if digits:
        rest = tokens[digits[-1] + 1 :]
        thousands = next((index for index, token in enumerate(rest) if token != ","), len(rest))
        scale /= 1000**thousands
        before, after = _literal(tokens[: digits[0]]), _literal(rest[thousands:])
    # The value keeps its own sign, however the format shows it.
    before = before.strip("-−+(. ") if "/" not in before else before.strip()
    after = after.strip(".- ") if "(" in after else after.strip(".-) ")
    bound = (condition[1], float(condition[2])) if condition else None
    return _Section(bound, f"{before} " if before[-1:].isalpha() else before, after, scale, is_date)


def _literal(tokens: list[str]) -> str:
    shown = []
    for token in tokens:
        if currency := re.fullmatch(r"\[\$([^-\]]*).*", token):
            shown.append(currency[1])
        elif token[0] not in "_*[":
            shown.append(token[1:] if token[0] == "\\" else token.strip('"'))
    return "".join(shown)

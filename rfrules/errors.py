"""Problems with what a user gave us, each with its place, its cause and a fix."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from rfrules.text import printable

_SOURCE_WIDTH = 140


class Place(NamedTuple):
    """A stretch of one line of a file. Lines and columns count from 1; 0 means unknown."""

    file: str
    line: int = 0
    column: int = 0
    length: int = 0
    source: str = ""  # the whole line, to underline

    def __str__(self) -> str:
        return ":".join([self.file, *(str(number) for number in (self.line, self.column) if number)])


@dataclass(frozen=True)
class Problem:
    """One fault, or a warning."""

    message: str
    place: Place | None = None
    fix: str = ""
    code: str = ""
    severity: Literal["error", "warning"] = "error"

    def __str__(self) -> str:
        label = f"{self.severity}[{self.code}]" if self.code else self.severity
        lines = [f"{self.place}: {label}: {self.message}" if self.place else f"{label}: {self.message}"]
        if self.place and self.place.source:
            lines += _underlined(self.place)
        if self.fix:
            lines.append(f"  fix: {self.fix}")
        return "\n".join(printable(line) for line in lines)


class RfrulesError(Exception):
    """Bad input. `problems` holds everything that was found."""

    def __init__(self, problems: Problem | Iterable[Problem]) -> None:
        self.problems = (problems,) if isinstance(problems, Problem) else tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class DeviceError(RfrulesError):
    """A device file, table or setting that cannot be read as it stands."""


class RulebookError(RfrulesError):
    """A rule file that cannot be found or has errors."""


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A suggestion for a misspelt word, or "" when nothing is close."""
    from difflib import get_close_matches

    by_folded = {name.casefold(): name for name in known}
    close = get_close_matches(word[:100].casefold(), by_folded, n=1)
    return f"did you mean '{by_folded[close[0]]}'?" if close else ""


def _underlined(place: Place) -> list[str]:
    start = max(place.column - 1, 0)
    skipped = max(start - _SOURCE_WIDTH // 2, 0) if len(place.source) > _SOURCE_WIDTH else 0
    source = place.source[skipped : skipped + _SOURCE_WIDTH].replace("\t", " ")
    lines = [f"  {place.line:>4} | {source}"]
    if place.column:
        start -= skipped
        width = max(min(place.length, len(source) - start), 1)
        lines.append(f"  {'':>4} | {' ' * len(printable(source[:start]))}{'^' * width}")
    return lines

"""What stands beside a result: warnings, and unverified items or in their place those who confirmed them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from rfrules.explanation.results import Result
from rfrules.model.notes import Confirmation
from rfrules.render.screen import Screen
from rfrules.text import distinct, grouped, listed

CONFIRMED = "Confirmed against the regulation's text"
READINGS = "Readings, where the text is silent"
NOTICES = "How the input was read"
# The text of an unverified item, or its confirmation if it has one.
Doubt = str | Confirmation


def doubts_of(texts: Iterable[str], confirmed: Mapping[str, Confirmation]) -> list[Doubt]:
    return [confirmed.get(text, text) for text in texts]


def sorted_doubts(doubts: Iterable[Doubt]) -> tuple[list[str], list[str]]:
    """Each once: those that are still open, and who confirmed the others."""
    once = dict.fromkeys(doubts)
    return [each for each in once if isinstance(each, str)], [str(each) for each in once if not isinstance(each, str)]


def print_doubts(screen: Screen, heading: str, doubts: Iterable[Doubt]) -> None:
    unconfirmed, confirmed = sorted_doubts(doubts)
    screen.bullets(heading, unconfirmed)
    screen.bullets(CONFIRMED, confirmed)


def doubt_line(text: str, confirmed: Mapping[str, Confirmation]) -> str:
    return str(confirmed[text]) if text in confirmed else f"Unverified: {text}"


def warned_rows(results: Sequence[Result]) -> dict[str, list[tuple[str, str]]]:
    """For each warning, the transmitters that get it, each with its rulebook."""
    rows = ((row, result.rulebook) for result in results for row in result.transmitters)
    return grouped((warning, (row.name, rulebook)) for row, rulebook in rows for warning in row.warnings)


def warning_lines(results: Sequence[Result]) -> Iterator[str]:
    """Each warning once, with the transmitters that get it, and the rulebooks unless all give it."""
    for warning, rows in warned_rows(results).items():
        names, rulebooks = map(distinct, zip(*rows, strict=True))
        yield f"{'; '.join(names)}{f', under {listed(rulebooks)}' * (len(rulebooks) < len(results))}: {warning}"

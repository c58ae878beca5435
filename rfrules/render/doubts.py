"""Unverified items, and in their place the names of those who confirmed them."""

from collections.abc import Iterable, Mapping

from rfrules.model.notes import Confirmation
from rfrules.render.screen import Screen

CONFIRMED = "Confirmed against the regulation's text"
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

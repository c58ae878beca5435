"""Unverified items, and in their place the names of those who confirmed them."""

from collections.abc import Iterable, Mapping

from rfrules.model.notes import Confirmation
from rfrules.render.screen import Screen

CONFIRMED = "Confirmed against the regulation's text"


def print_doubts(screen: Screen, heading: str, items: Iterable[str], confirmed: Mapping[str, Confirmation]) -> None:
    texts = dict.fromkeys(items)
    screen.bullets(heading, [text for text in texts if text not in confirmed])
    screen.bullets(CONFIRMED, [str(confirmed[text]) for text in texts if text in confirmed])


def doubt_line(text: str, confirmed: Mapping[str, Confirmation]) -> str:
    return str(confirmed[text]) if text in confirmed else f"Unverified: {text}"

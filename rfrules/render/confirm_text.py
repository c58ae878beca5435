"""An unverified item, with the figures to hold against the regulation."""

from collections.abc import Sequence

from rfrules.catalog.confirmations import Entry
from rfrules.catalog.marks import Mark
from rfrules.model.book import Book
from rfrules.render.screen import Screen
from rfrules.render.show_text import print_declaration


def print_mark(screen: Screen, book: Book, name: str, mark: Mark, entries: Sequence[Entry]) -> None:
    screen.paragraph(f"Item {name}, in {book.id}", style="bold")
    screen.line("=" * len(f"Item {name}, in {book.id}"))
    screen.paragraph(mark.text)
    for carrier in dict.fromkeys([*mark.names, *mark.constants]):
        print_declaration(screen, book, carrier)
    screen.line()
    valid = [each.confirmation for each in entries if each.fingerprint == mark.fingerprint]
    for each in valid:
        screen.paragraph(f"Confirmed by {each.signature}.", style="green")
    if not valid:
        earlier = (each.confirmation for each in entries[-1:])
        void = "".join(f" {each.by} confirmed other figures on {each.date}." for each in earlier)
        screen.paragraph(f"Not confirmed.{void}", style="yellow")

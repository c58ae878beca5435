"""`confirm`."""

from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING

import click

from rfrules.cli.options import CLEARED, DeviceOptions, device_options, load, rulebook_option
from rfrules.errors import Problem, RfrulesError
from rfrules.text import counted, printable

if TYPE_CHECKING:
    from rfrules.catalog.loaded import LoadedBook
    from rfrules.catalog.marks import Mark

_ID_LENGTH = 6


@click.command(
    epilog="""\b
Examples:
  rfrules confirm -r rss102-i6 phone.yaml                  show what its result rests on
  rfrules confirm -r rss102-i6 phone.yaml --by "A. Name"   ask about each item
  rfrules confirm -r rss102-i6 --item 3f2a9c --by "A. Name"
"""
)
@rulebook_option()
@click.argument("file", required=False)
@click.option("--by", metavar="NAME", help="Who checked. Without it, nothing is recorded.")
@click.option("--item", "ids", metavar="ID", multiple=True, help="An item that was checked. May be repeated.")
@click.option("--against", metavar="TEXT", default="", help="The copy that it was checked in, such as its edition.")
@device_options
def confirm(
    rulebooks: tuple[str, ...],
    file: str | None,
    by: str | None,
    ids: tuple[str, ...],
    against: str,
    devices: DeviceOptions,
) -> int:
    """Show unverified items, and record who checked them against the regulation.

    With a FILE, only those that the device's result rests on. The record is confirmations.toml in this folder, or the
    file that RFRULES_CONFIRMATIONS names. Any change to an item's figures voids its confirmation.
    """
    from rfrules.catalog.confirmations import Entry, confirmations_file, read_entries, record
    from rfrules.model.notes import Confirmation
    from rfrules.render.confirm_text import print_mark
    from rfrules.render.screen import Screen

    if (ids or against or by is not None) and not (by and by.strip()):
        raise click.UsageError('Say who checked it, as in --by "A. Name".')
    entries, screen = read_entries(), Screen()
    items = _items(load(rulebooks), file, devices)
    if unknown := [each for each in ids if each.lower() not in items]:
        fix = "run it without --item and --by to see the items; an id changes with the item's figures"
        raise RfrulesError(Problem(f"there is no unverified item '{unknown[0]}' here", fix=fix))
    still_open = 0
    for name in dict.fromkeys(each.lower() for each in ids) or items:
        loaded, mark = items[name]
        earlier = [each for each in entries if each.confirmation.item == mark.text]
        is_open = all(each.fingerprint != mark.fingerprint for each in earlier)
        print_mark(screen, loaded.book, name, mark, earlier)
        if by and (ids or (is_open and _is_agreed())):
            confirmation = Confirmation(mark.text, printable(by.strip()), str(date.today()), printable(against))
            record(Entry(confirmation, mark.fingerprint, "; ".join(mark.clauses)))
            screen.paragraph(f"Recorded in {confirmations_file()}: confirmed by {confirmation.signature}.")
        else:
            still_open += is_open
        screen.line()
    if not items:
        screen.paragraph("This result rests on nothing that is unverified." if file else "Nothing here is unverified.")
    elif not ids:
        screen.paragraph(f"{counted(len(items), 'item')}, {still_open} not confirmed.")
    if still_open and not by:
        screen.paragraph('Check each in the regulation. Then add --by "Your Name" to be asked about each in turn.')
    return CLEARED


def _items(books: list[LoadedBook], file: str | None, devices: DeviceOptions) -> dict[str, tuple[LoadedBook, Mark]]:
    """By their ids. Rulebooks that share an item show it once."""
    from rfrules.catalog.marks import marks_of
    from rfrules.exhibit.evidence import Evidence

    device, items = devices.read(file) if file else None, {}
    for loaded in books:
        marks = marks_of(loaded.book)
        results = (Evidence(loaded, device, one_method=style).result for style in (False, True) if device)
        for text in [text for result in results for text in result.unverified] if device else marks:
            items[marks[text].fingerprint[:_ID_LENGTH]] = loaded, marks[text]
    return items


def _is_agreed() -> bool:
    try:
        return click.confirm("Do these figures and this clause agree with the regulation's text?", default=False)
    except click.Abort:
        fix = "answer y or n, or name each item that was checked with --item"
        raise RfrulesError(Problem("no answer was given, so this item is not confirmed", fix=fix)) from None


COMMANDS = (confirm,)

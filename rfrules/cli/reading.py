"""`show` and `diff`."""

import sys
from pathlib import Path

import click

from rfrules.cli.options import DeviceOptions, device_options, format_option, load, pairs
from rfrules.text import printable


@click.command(
    epilog="""\b
Examples:
  rfrules show rss102-i6
  rfrules show fcc-1.1310 rss102-i6 eu-1999-519 --plot limits.png
"""
)
@click.argument("rulebooks", metavar="ID...", nargs=-1, required=True)
@click.option("--plot", type=Path, metavar="FILE", help="Draw the limits against frequency: .png, .svg or .pdf.")
@click.option("--rule", help="With --plot: only this rule.")
@click.option("--set", "settings", metavar="KEY=VALUE", multiple=True, help='With --plot: such as "distance=5 mm".')
def show(rulebooks: tuple[str, ...], plot: Path | None, rule: str | None, settings: tuple[str, ...]) -> None:
    """Print a rulebook for reading, or plot its limits."""
    if plot:
        from rfrules.extras import require_extra

        require_extra("plot")
        from rfrules.plots.limits import plot_rulebooks

        plot_rulebooks(load(rulebooks), plot, rule, pairs("--set", settings))
        print(printable(f"Wrote {plot}"))
        return
    if rule or settings:
        raise click.UsageError("--rule and --set go with --plot.")
    from rfrules.catalog.finder import find_rule_files, load_book
    from rfrules.render.screen import Screen
    from rfrules.render.show_text import print_rulebook

    screen = Screen()
    for index, book in enumerate([load_book(path) for path in find_rule_files(rulebooks)]):
        if index:
            screen.line()
        print_rulebook(screen, book)


@click.command(
    epilog="""\b
Examples:
  rfrules diff rss102-i5 rss102-i6
  rfrules diff rss102-i5 rss102-i6 wearable.yaml
"""
)
@click.argument("old")
@click.argument("new")
@click.argument("file", required=False)
@click.option("--pair", "paired", metavar="OLD=NEW", multiple=True, help="Compare two rules whose names differ.")
@format_option("json")
@device_options
def diff(
    old: str, new: str, file: str | None, paired: tuple[str, ...], output_format: str, devices: DeviceOptions
) -> None:
    """Compare what two rulebooks mean, and what changes for a device."""
    from rfrules.catalog.loaded import LoadedBook, load_one
    from rfrules.diffing.diff import compare_books, with_rules_renamed
    from rfrules.render.diff_text import print_device_changes, print_differences
    from rfrules.render.machine import write_json
    from rfrules.render.screen import Screen

    if file is None and any(devices):
        raise click.UsageError("--set, --sheet and --column go with a device file.")
    books = [load_one(name).book for name in (old, new)]
    before, after = (LoadedBook(book, books) for book in books)
    device = devices.read(file) if file else None
    results = [each.check(device) for each in (before, after)] if device else []
    before = LoadedBook(with_rules_renamed(before.book, after.book, pairs("--pair", paired)))
    differences = compare_books(before, after)
    if output_format == "json":
        found = [each.to_dict() for each in differences]
        write_json(
            sys.stdout, old=books[0].id, new=books[1].id, differences=found, results=[r.to_dict() for r in results]
        )
        return
    screen = Screen()
    if results:
        print_device_changes(screen, *results)
    print_differences(screen, before.book, after.book, differences)


COMMANDS = (show, diff)

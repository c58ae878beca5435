"""`solve`."""

import sys
from typing import TYPE_CHECKING

import click

from rfrules.cli.options import DeviceOptions, device_options, format_option, load, rulebook_option
from rfrules.progress import tracked

if TYPE_CHECKING:
    from rfrules.solving.variables import Target


@click.command(
    epilog="""\b
Examples:
  rfrules solve --for distance -r fcc-1.1310 -r rss102-i6 base-station.yaml
  rfrules solve --for gain -r kdb447498-d04 module.yaml --explain
"""
)
@click.option("--for", "target", required=True, type=click.Choice(["distance", "gain", "power"], case_sensitive=False))
@rulebook_option()
@click.argument("file", required=False)
@click.option("--explain", is_flag=True, help="Add each rule's own figure, with its working.")
@format_option("json")
@device_options
def solve(
    target: "Target",
    rulebooks: tuple[str, ...],
    file: str | None,
    explain: bool,
    output_format: str,
    devices: DeviceOptions,
) -> None:
    """Find the minimum separation, or the maximum gain or power."""
    from rfrules.solving.solve import combined_dict
    from rfrules.solving.solve import solve as solve_one

    books, device = load(rulebooks), devices.read(file)
    solutions = [solve_one(book, book.read(device), target) for book in tracked(books, "Solving")]
    if output_format == "json":
        from rfrules.render.machine import write_json

        write_json(sys.stdout, results=[each.to_dict() for each in solutions], combined=combined_dict(solutions))
    else:
        from rfrules.render.screen import Screen
        from rfrules.render.solve_text import print_solutions

        print_solutions(Screen(), solutions, explain)


COMMANDS = (solve,)

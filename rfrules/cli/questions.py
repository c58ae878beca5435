"""`solve` and `audit`."""

import sys
from typing import TYPE_CHECKING

import click

from rfrules.cli.options import CLEARED, FINDING, DeviceOptions, device_options, format_option, load, rulebook_option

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
@click.option("--explain", is_flag=True, help="Show the derivation for every row and rule.")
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
    """Find the least distance, or greatest gain or power, that clears."""
    from rfrules.solving.solve import combined_dict
    from rfrules.solving.solve import solve as solve_one

    books, device = load(rulebooks), devices.read(file)
    solutions = [solve_one(book, book.read(device), target) for book in books]
    if output_format == "json":
        from rfrules.render.machine import write_json

        write_json(sys.stdout, results=[each.to_dict() for each in solutions], combined=combined_dict(solutions))
    else:
        from rfrules.render.screen import Screen
        from rfrules.render.solve_text import print_solutions

        print_solutions(Screen(), solutions, explain)


@click.command(
    epilog="""\b
Example:
  rfrules audit filing.yaml

\b
The file lists what the filing printed:
  reported:
    - {rulebook: fcc-1.1310, transmitter: BT, rule: mpe, value: 0.008 mW/cm2}
    - {rulebook: fcc-1.1310, combination: [BT, LTE], sum: mpe_sum, total: 0.336}
"""
)
@click.argument("file", required=False)
@click.option("-r", "--rulebook", "rulebooks", metavar="PATH", multiple=True, help="A rule file that the figures name.")
@format_option("json")
@device_options
def audit(file: str | None, rulebooks: tuple[str, ...], output_format: str, devices: DeviceOptions) -> int:
    """Recompute the figures that a filing printed. Exits 1 if one differs."""
    from rfrules.auditing.audit import audit as audit_device
    from rfrules.render.audit_text import print_findings
    from rfrules.render.machine import write_json
    from rfrules.render.screen import Screen

    findings = audit_device(devices.read(file), load(rulebooks))
    if output_format == "json":
        write_json(sys.stdout, findings=[finding.to_dict() for finding in findings])
    else:
        print_findings(Screen(), findings)
    return FINDING if any(finding.finding == "differs" for finding in findings) else CLEARED


COMMANDS = (solve, audit)

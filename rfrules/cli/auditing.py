"""`audit`."""

import sys

import click

from rfrules.cli.options import CLEARED, FINDING, DeviceOptions, device_options, format_option, load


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
    """Recompute the figures that a filing printed. Exits 1 if one differs, or hides that a limit is exceeded."""
    from rfrules.auditing.audit import audit as audit_device
    from rfrules.render.audit_text import print_findings
    from rfrules.render.machine import write_json
    from rfrules.render.screen import Screen

    findings = audit_device(devices.read(file), load(rulebooks))
    if output_format == "json":
        write_json(sys.stdout, findings=[finding.to_dict() for finding in findings])
    else:
        print_findings(Screen(), findings)
    return FINDING if any(finding.is_error for finding in findings) else CLEARED


COMMANDS = (audit,)

"""`audit`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from rfrules.cli.options import CLEARED, FINDING, DeviceOptions, device_options, format_option, load
from rfrules.errors import DeviceError, Place, Problem

if TYPE_CHECKING:
    from rfrules.auditing.findings import Audit
    from rfrules.device.binding import Device


@click.command(
    epilog="""\b
Examples:
  rfrules audit report.pdf
  rfrules audit report.pdf -o marked.pdf
  rfrules audit report.docx --pages 6-8 --set "distance=25 cm"

\b
A device file lists what the filing printed:
  reported:
    - {rulebook: fcc-1.1310, transmitter: BT, rule: mpe, value: 0.008 mW/cm2}
    - {rulebook: fcc-1.1310, combination: [BT, LTE], sum: mpe_sum, total: 0.336}
"""
)
@click.argument("file", required=False)
@click.option(
    "-r",
    "--rulebook",
    "rulebooks",
    metavar="ID",
    multiple=True,
    help="An id or a rule file's path, in place of what a report cites. May be repeated.",
)
@click.option("-o", "--output", metavar="PDF", help="Write a copy of a PDF with each wrong figure marked.")
@click.option("--all", "every_figure", is_flag=True, help="List a report's right figures too.")
@format_option("json")
@device_options
def audit(
    file: str | None,
    rulebooks: tuple[str, ...],
    output: str | None,
    every_figure: bool,
    output_format: str,
    devices: DeviceOptions,
) -> int:
    """Recompute the figures in a laboratory's report.

    FILE is a PDF, Word, text or Markdown file, or a device file with a 'reported' list. The exit code is 1 if a
    figure is wrong or hides that a limit is exceeded, and 2 if nothing in a report could be checked.
    """
    from rfrules.auditing.audit import audit as audit_device
    from rfrules.render.audit_text import print_audit
    from rfrules.render.machine import write_json
    from rfrules.render.screen import Screen

    device = devices.read(file)
    original = _original(device, Path(output)) if output else b""
    done = audit_device(device, load(rulebooks))
    if output_format == "json":
        write_json(sys.stdout, findings=[finding.to_dict() for finding in done.findings], notices=done.notices)
    else:
        print_audit(Screen(), done, every_figure)
    if done.is_inconclusive:
        fix = "give what is lacking with --set, --column or --rulebook"
        raise DeviceError(Problem("none of its results could be checked", Place(device.file or ""), fix))
    if output:
        _write_marked(original, device.file or "", done, Path(output))
    return FINDING if any(finding.is_error for finding in done.findings) else CLEARED


def _original(device: "Device", output: Path) -> bytes:
    from rfrules.reader import report_of

    report = report_of(device)
    if not report or not report.pdf:
        raise click.UsageError("-o writes a marked copy of a PDF. Save the report as one first.")
    if output.suffix.lower() != ".pdf":
        raise click.UsageError("The marked copy is a PDF, so its name must end in .pdf.")
    source = Path(device.file or "")
    if output.exists() and source.exists() and output.samefile(source):
        raise click.UsageError("-o names the report itself, which is never changed. Choose another name.")
    return report.pdf


def _write_marked(original: bytes, file: str, done: "Audit", output: Path) -> None:
    from rfrules.files import write_atomically
    from rfrules.render.audit_text import marked_pdf
    from rfrules.text import counted, printable

    write_atomically(output, marked_pdf(original, file, done))
    marked = sum(each.is_error for each in done.findings)
    print(printable(f"Wrote {output}, with {counted(marked, 'figure')} marked."), file=sys.stderr)


COMMANDS = (audit,)

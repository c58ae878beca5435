"""`report`."""

from pathlib import Path
from typing import Any

import click

from rfrules.cli.options import CLEARED, FINDING, DeviceOptions, device_options, load, rulebook_option

_FILE = click.Path(path_type=Path)


@click.command(
    epilog="""\b
Examples:
  rfrules report --rulebook rss102-i6 gateway.yaml --style filing -o exhibit.pdf
  rfrules report -r kdb447498-d04 radios.xlsx --style filing --by mpe --template lab.docx -o exhibit.docx
"""
)
@rulebook_option()
@click.argument("file", required=False)
@click.option("-o", "--output", required=True, metavar="OUT", help="The file to write: .pdf, .docx or .html.")
@click.option(
    "--style",
    type=click.Choice(["filing", "full"], case_sensitive=False),
    default="full",
    show_default=True,
    help="filing has only what the result rests on; full is the working record, with every step.",
)
@click.option("--by", metavar="RULE", multiple=True, help="The rule to rest on where several clear. May be repeated.")
@click.option("--paper", type=click.Choice(["a4", "letter"], case_sensitive=False), default="a4", show_default=True)
@click.option("--template", type=_FILE, metavar="LAB.docx", help="A Word file with your cover, styles and page.")
@click.option("--logo", type=_FILE, metavar="PICTURE", help="A PNG or JPEG for the head of the first page.")
@device_options
def report(rulebooks: tuple[str, ...], file: str | None, output: str, devices: DeviceOptions, **options: Any) -> int:
    """Write the RF exposure exhibit, as PDF, Word or HTML.

    It is written even if the device is not cleared, and then says so; the exit code is that of check.
    """
    from rfrules.exhibit.writing import Options, write_exhibit
    from rfrules.render.check_text import print_caveats, print_obstacles, print_shared_notices, print_verdict
    from rfrules.render.screen import Screen

    results, warnings = write_exhibit(load(rulebooks), devices.read(file), Path(output), Options(**options))
    screen = Screen()
    for result in results:
        print_verdict(screen, result)
        print_obstacles(screen, result)
        print_caveats(screen, result)
        screen.line()
    screen.paragraph(f"Wrote {output}")
    screen.bullets("Warnings about the exhibit", warnings)
    print_shared_notices(screen, results)
    return CLEARED if all(result.cleared for result in results) else FINDING


COMMANDS = (report,)

"""`check` and `explain`."""

import click

from rfrules.cli.options import CLEARED, FINDING, DeviceOptions, device_options, format_option, load, rulebook_option
from rfrules.errors import Problem, RfrulesError, did_you_mean


@click.command(
    epilog="""\b
Examples:
  rfrules check --rulebook rss102-i6 gateway.yaml
  rfrules check -r fcc-1.1310 -r rss102-i6 radios.xlsx --set "distance=25 cm"
  rfrules check -r rss102-i5 -r rss102-i6 products/ -o results.csv
"""
)
@rulebook_option()
@click.argument("files", metavar="[FILE|FOLDER]...", nargs=-1)
@click.option("--explain", is_flag=True, help="Add the derivation of every result.")
@click.option(
    "--detail/--summary", default=None, help="All figures, or verdicts only. [default: by how many there are]"
)
@format_option("json", "csv")
@click.option("-o", "--output", metavar="FILE.csv", help="Write the results to a CSV file that Excel opens.")
@device_options
def check(
    rulebooks: tuple[str, ...],
    files: tuple[str, ...],
    explain: bool,
    detail: bool | None,
    output_format: str,
    output: str | None,
    devices: DeviceOptions,
) -> int:
    """Give the verdict on devices, with figures and margins.

    FILE is YAML, JSON, a spreadsheet or a pasted table; - is standard input. Without one, device.yaml is read.
    """
    from rfrules.cli.batch import Batch

    if output is None:
        return Batch(load(rulebooks), devices, files, output_format, explain, detail).run()
    if output_format == "json":
        raise click.UsageError("--output writes CSV, and does not go with --format json.")
    from rfrules.cli.excel import output_saved_for_excel

    with output_saved_for_excel(output):
        return Batch(load(rulebooks), devices, files, "csv", explain, detail).run()


@click.command(
    epilog="""\b
Examples:
  rfrules explain --rulebook rss102-i6 gateway.yaml
  rfrules explain -r kdb447498-d04 --transmitter BLE --rule sar_exemption
"""
)
@rulebook_option()
@click.argument("file", required=False)
@click.option("--transmitter", metavar="NAME", help="Only this transmitter, and its combinations.")
@click.option("--rule", metavar="RULE", help="Only this rule or sum.")
@device_options
def explain(
    rulebooks: tuple[str, ...], file: str | None, transmitter: str | None, rule: str | None, devices: DeviceOptions
) -> int:
    """Show each step from inputs to verdict, with its clause."""
    from rfrules.render.check_text import print_shared_notices, print_verdict
    from rfrules.render.explain_text import print_derivations
    from rfrules.render.screen import Screen

    books, device = load(rulebooks), devices.read(file)
    results = [book.check(device, explain=True) for book in books]
    transmitter = _chosen("transmitter", transmitter, [row.name for row in results[0].transmitters])
    rule = _chosen("rule or sum", rule, [name for each in books for name in (*each.book.rules, *each.book.sums)])
    screen = Screen()
    for index, result in enumerate(results):
        if index:
            screen.line()
        print_verdict(screen, result)
        print_derivations(screen, result, transmitter, rule)
    print_shared_notices(screen, results)
    return CLEARED if all(result.cleared for result in results) else FINDING


def _chosen(what: str, name: str | None, known: list[str]) -> str | None:
    if name is None or name in known:
        return name
    if len(alike := {each for each in known if each.casefold() == name.casefold()}) == 1:
        return alike.pop()
    fix = did_you_mean(name, known) or f"choose from {', '.join(list(dict.fromkeys(known))[:30])}"
    raise RfrulesError(Problem(f"there is no {what} '{name}'", fix=fix))


COMMANDS = (check, explain)

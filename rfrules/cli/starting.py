"""`init`, `list` and `schema`."""

import sys
from pathlib import Path

import click

from rfrules.cli.options import DEFAULT_DEVICE, DeviceOptions, device_options, format_option, load, rulebook_option
from rfrules.errors import Place, Problem, RfrulesError
from rfrules.text import printable


def write_new_file(path: Path, text: str, force: bool) -> None:
    from rfrules.files import write_atomically

    if not force and (path.exists() or path.is_symlink()):
        fix = "choose another name, or add --force to replace it"
        raise RfrulesError(Problem("this file exists already", Place(str(path)), fix))
    write_atomically(path, text.encode())


@click.command(
    epilog="""\b
Examples:
  rfrules init
  rfrules init gateway.yaml --from radios.xlsx --set "distance=20 cm"
  rfrules init host.yaml --from wifi-module.pdf --from lora-module.pdf
"""
)
@click.argument("file", required=False)
@click.option(
    "--from",
    "sources",
    metavar="SOURCE",
    multiple=True,
    help="Start from a table or a laboratory's report; - is standard input. Repeat it for each module of a host.",
)
@click.option("-o", "--output", metavar="FILE", help="The same as FILE.")
@click.option("--force", is_flag=True, help="Replace the file if it exists.")
@rulebook_option(required=False)
@device_options
def init(
    file: str | None,
    sources: tuple[str, ...],
    output: str | None,
    force: bool,
    rulebooks: tuple[str, ...],
    devices: DeviceOptions,
) -> None:
    """Write a device file to fill in.

    It is device.yaml, unless FILE is given.
    """
    from rfrules.catalog.loaded import inputs_of, shipped_inputs
    from rfrules.device.host import host_of
    from rfrules.device.vocabulary import Vocabulary
    from rfrules.device.writer import STARTER, device_file_text
    from rfrules.reader import row_sources
    from rfrules.render.screen import Screen

    if not sources and any(devices):
        raise click.UsageError("--set, --sheet, --column and --pages go with --from.")
    path, text, screen = Path(output or file or DEFAULT_DEVICE), STARTER, Screen()
    notices: tuple[str, ...] = ()
    if sources:
        inputs = {**shipped_inputs(), **inputs_of(each.book for each in load(rulebooks))}
        vocabulary, read = Vocabulary(inputs), [devices.read(source) for source in sources]
        modules = [device.bind(vocabulary) for device in read]
        product = modules[0] if len(modules) == 1 else host_of(modules)
        places = [place for device in read for place in row_sources(device, vocabulary)]
        text, notices = device_file_text(product, inputs, places), product.notices
    write_new_file(path, text, force)
    screen.line(f"Wrote {path}. Edit it, then run: rfrules check --rulebook all {path}")
    screen.bullets("How it was read", notices)


@click.command("list")
@format_option("json")
def list_rulebooks(output_format: str) -> None:
    """List the rulebooks.

    Your own appear too if their folder is named in the RFRULES_PATH variable.
    """
    from rfrules.catalog.finder import load_book, rulebook_files
    from rfrules.render.machine import write_json
    from rfrules.render.screen import Screen

    books = []
    for path in rulebook_files():
        try:
            books.append((path.stem, load_book(path)))
        except RfrulesError:
            print(printable(f"{path} has errors; 'rfrules lint' shows them."), file=sys.stderr)
    if output_format == "json":
        entries = [
            {"id": name, "title": b.title, "authority": b.authority, "rules": list(b.rules), "sums": list(b.sums)}
            | {"accepted": [{"from": each.first or None, "until": each.last or None} for each in b.periods]}
            for name, b in books
        ]
        write_json(sys.stdout, rulebooks=entries)
    else:
        titles = {name: "; ".join([b.title, *(f"accepted {each.span}" for each in b.periods)]) for name, b in books}
        Screen().table(["Id", "Title", "Authority"], [[name, titles[name], b.authority] for name, b in books], "lww")


@click.command()
@rulebook_option(required=False)
def schema(rulebooks: tuple[str, ...]) -> None:
    """Print the JSON Schema of device files, for an editor.

    It holds the inputs of every shipped rulebook, and of those that you name.
    """
    import json

    from rfrules.catalog.loaded import inputs_of, shipped_inputs
    from rfrules.device.schema import device_schema

    print(json.dumps(device_schema({**shipped_inputs(), **inputs_of(e.book for e in load(rulebooks))}), indent=2))


COMMANDS = (init, list_rulebooks, schema)

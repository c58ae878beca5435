"""Options that several commands share."""

from __future__ import annotations

import functools
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from rfrules.errors import DeviceError, Problem

if TYPE_CHECKING:
    from rfrules.catalog.loaded import LoadedBook
    from rfrules.device.binding import Device

CLEARED, FINDING, BAD_INPUT = 0, 1, 2
DEFAULT_DEVICE = "device.yaml"

Command = Callable[..., Any]


def rulebook_option(required: bool = True) -> Callable[[Command], Command]:
    """Passes the command `rulebooks`, the names as given."""

    def present(context: click.Context, parameter: click.Parameter, names: tuple[str, ...]) -> tuple[str, ...]:
        if required and not names:
            from rfrules.catalog.finder import rulebook_files

            known = ", ".join(path.stem for path in rulebook_files())
            raise click.UsageError(f"Choose a rulebook with --rulebook: {known}, all, or a rule file's path.", context)
        return names

    text = "An id from 'rfrules list', a rule file's path, or 'all'. May be repeated."
    return click.option("-r", "--rulebook", "rulebooks", metavar="ID", multiple=True, callback=present, help=text)


def format_option(*formats: str) -> Callable[[Command], Command]:
    choice = click.Choice(["text", *formats], case_sensitive=False)
    return click.option("--format", "output_format", type=choice, default="text", show_default=True)


def load(rulebooks: tuple[str, ...]) -> list[LoadedBook]:
    from rfrules.catalog.loaded import load_books

    return load_books(rulebooks)


class DeviceOptions(NamedTuple):
    settings: dict[str, str]
    sheet: str | None
    columns: dict[str, str]
    encoding: str | None = None
    pages: str | None = None

    def read(self, file: str | None) -> Device:
        from rfrules.reader import read_device

        if file is None and not Path(DEFAULT_DEVICE).exists():
            message = f"no device file is named, and there is no {DEFAULT_DEVICE} in this folder"
            raise DeviceError(Problem(message, fix="name a file or table, or run 'rfrules init' to start one"))
        source = DEFAULT_DEVICE if file is None else file
        return read_device(
            source,
            sheet=self.sheet,
            columns=self.columns,
            settings=self.settings,
            encoding=self.encoding,
            pages=self.pages,
        )


def device_options(command: Command) -> Command:
    """Passes the command `devices`, a DeviceOptions."""

    @click.option("--set", "settings", metavar="KEY=VALUE", multiple=True, help='Device-wide, as "distance=25 cm".')
    @click.option("--sheet", metavar="NAME", help="The sheet of a workbook to read.")
    @click.option(
        "--column",
        "columns",
        metavar="HEADER=KEY",
        multiple=True,
        help='How to read a table\'s column, as "Pout=power dBm", "F=ignore" or "row 7=ignore".',
    )
    @click.option("--pages", metavar="LIST", help="The pages of a report to read, as 5-9,12.")
    @click.option("--encoding", metavar="NAME", help="Of a text file that is not UTF-8, as gbk or shift-jis.")
    @functools.wraps(command)
    def with_devices(
        settings: tuple[str, ...],
        sheet: str | None,
        columns: tuple[str, ...],
        encoding: str | None,
        pages: str | None,
        **others: Any,
    ) -> Any:
        chosen = DeviceOptions(
            pairs("--set", settings), sheet, pairs("--column", columns, str.rpartition), encoding, pages
        )
        return command(devices=chosen, **others)

    return with_devices


def pairs(
    option: str, texts: tuple[str, ...], split: Callable[[str, str], tuple[str, str, str]] = str.partition
) -> dict[str, str]:
    found: dict[str, str] = {}
    for text in texts:
        key, _, value = (part.strip() for part in split(text, "="))
        if not key or not value:
            raise click.UsageError(f"{option} takes KEY=VALUE, and got {text!r}.")
        if found.get(key, value) != value:
            raise click.UsageError(f"{option} gives {key!r} twice.")
        found[key] = value
    return found

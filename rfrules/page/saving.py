"""The device file that the page saves."""

import textwrap
from collections.abc import Mapping, Sequence
from typing import Any

import yaml

from rfrules.text import printable


class _Dumper(yaml.SafeDumper):
    """Lays a file out as people write one: short lists on a line, and rows indented under their key."""

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, indentless=False)

    def represent_items(self, items: list[object]) -> yaml.Node:
        is_flat = all(isinstance(item, str) for item in items)
        return self.represent_sequence("tag:yaml.org,2002:seq", items, flow_style=is_flat)

    def represent_text(self, text: str) -> yaml.Node:
        # Only in double quotes does every character read back as itself.
        return self.represent_scalar("tag:yaml.org,2002:str", text, style=None if text.isprintable() else '"')


_Dumper.add_representer(list, _Dumper.represent_items)
_Dumper.add_representer(str, _Dumper.represent_text)


def device_file(device: Mapping[str, Any], rulebooks: Sequence[str], notes: Sequence[str]) -> bytes:
    """Exactly what was typed, mistakes too, so that saving never fails. `notes` become comments."""
    command = " ".join(["rfrules check", *(f"--rulebook {each}" for each in rulebooks or ["all"]), "THIS-FILE"])
    comments = ["A device for rfrules. Drop it on the page, or run:", f"  {printable(command)}"]
    comments += [line for note in notes for line in textwrap.wrap(printable(note), 100, subsequent_indent="  ")]
    body = yaml.dump(device, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=1000)
    return ("".join(f"# {line}\n" for line in comments) + body).encode()

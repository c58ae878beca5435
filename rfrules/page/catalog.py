"""What the page is built from: the rulebooks with their inputs, and the examples."""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import yaml

from rfrules.api import Rulebook
from rfrules.device.roles import DISTANCE, GAIN, POWER, TOLERANCE
from rfrules.installation import SHIPPED_RULES
from rfrules.model.inputs import FREQUENCY, IDENTIFICATION
from rfrules.page.uploads import MAX_UPLOAD_BYTES
from rfrules.page.verdicts import VERDICTS, View
from rfrules.render.typography import label
from rfrules.text import capitalized

# Shown from the start, where a rulebook declares them. Any other input shows once it is given or asked for.
USUAL = {
    "columns": [FREQUENCY, POWER, TOLERANCE, GAIN],
    "conditions": [DISTANCE, "population", "body"],
    "ofReports": [DISTANCE, GAIN, "population"],
}
_EXAMPLES = SHIPPED_RULES.with_name("examples")
_KINDS_OF_EXAMPLE = {".pdf": "A made-up report, to audit.", ".csv": "A table.", ".xlsx": "A workbook."}


def catalog_view(rulebooks: Sequence[Rulebook]) -> View:
    return {
        "rulebooks": [*map(_rulebook_view, rulebooks)],
        "usual": USUAL,
        "identification": IDENTIFICATION,
        "verdicts": VERDICTS,
        "examples": [*map(_example_view, example_files().values())],
        "largestFile": MAX_UPLOAD_BYTES,
    }


@cache
def example_files() -> dict[str, Path]:
    return {path.name: path for path in sorted(_EXAMPLES.iterdir()) if path.suffix in (".yaml", *_KINDS_OF_EXAMPLE)}


def _rulebook_view(rulebook: Rulebook) -> View:
    return {
        "id": rulebook.id,
        "title": rulebook.title,
        "name": re.split("[:,] ", rulebook.title)[0] or rulebook.id,
        "tag": _tag(rulebook.id),
        "authority": rulebook.authority,
        "inputs": {key: {**field, "label": label(key)} for key, field in rulebook.inputs.items()},
    }


def _tag(name: str) -> str:
    """To head a narrow column: kdb447498-d04 becomes KDB over 447498 D04."""
    words = re.sub(r"^([A-Z]+)(?=\d)|-(?=[A-Z])|(?<=[A-Z])-", r"\1 ", name.upper())
    return words.replace(" ", "\n", 1).replace("-", "\N{NON-BREAKING HYPHEN}")


def _example_view(path: Path) -> View:
    fields = yaml.load(path.read_bytes(), yaml.BaseLoader) if path.suffix == ".yaml" else {}
    title = fields.get("name") or capitalized(path.stem.replace("-", " "))
    return {"file": path.name, "title": title, "about": fields.get("notes") or _KINDS_OF_EXAMPLE.get(path.suffix, "")}

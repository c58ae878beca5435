"""The JSON Schema of a device file."""

from collections.abc import Mapping
from typing import Any

from rfrules.device.figures import unit_advice
from rfrules.device.roles import POWER
from rfrules.model.inputs import FREQUENCY, IDENTIFICATION, Input
from rfrules.units import NUMBER

Schema = dict[str, Any]

REPORTED_FIELDS = {
    "value": "The calculated or measured value",
    "limit": "The limit or threshold",
    "ratio": "The value divided by the limit",
    "total": "The total of a sum",
    "min_distance": "The least distance at which the rule is met",
    "max_gain": "The greatest gain at which the rule is met",
    "max_power": "The greatest power at which the rule is met",
}

# We keep every scalar as text, but an editor's parser types 802.11 as a number.
_SCALAR = ["string", "number", "boolean", "null"]


def device_schema(inputs: Mapping[str, Input]) -> Schema:
    """The schema for editors, with a key for each of `inputs` and no others."""
    return _schema({name: _input_schema(declared) for name, declared in inputs.items()}, False)


def structure_schema() -> Schema:
    """The same schema with the inputs left open: the vocabulary checks those, and knows their units."""
    return _schema({}, True)


def _schema(inputs: Mapping[str, Schema], allows_other_keys: bool) -> Schema:
    names = {"title": "a list of names", "type": "array", "minItems": 1, "items": _text("A radio or a row")}
    transmitter = {
        "title": "a transmitter, with keys such as name and frequency",
        "type": "object",
        "required": ["name"],
        "properties": {
            **inputs,
            "name": _text("The name of this row, unique in the device"),
            "radio": _text("The radio that this row is a mode of. Rows of one radio never transmit together"),
            "notes": _text("Free text"),
        },
        "additionalProperties": allows_other_keys,
    }
    figures = {
        "title": "a set of printed figures, with keys such as rulebook and value",
        "type": "object",
        "required": ["rulebook"],
        "properties": {
            "rulebook": _text("The id of the rulebook"),
            "transmitter": _text("The row that the figures are for"),
            "rule": _text("The rule that the figures are for"),
            "combination": {**names, "description": "The radios or rows that the figures are for"},
            "sum": _text("The sum that the figures are for"),
            "notes": _text("Free text"),
            **{key: _text(f"{meaning}, as printed") for key, meaning in REPORTED_FIELDS.items()},
        },
        "additionalProperties": False,
    }
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "a device, with keys such as name and transmitters",
        "description": "A radio product for rfrules. An input at the top level holds for every row.",
        "type": "object",
        "required": ["transmitters"],
        "properties": {
            **inputs,
            "$schema": _text("Where an editor finds this schema"),
            "name": _text("The name of the device"),
            "notes": _text("Free text"),
            **{key: _text(f"{label}, for the exhibit") for key, label in IDENTIFICATION.items()},
            "transmitters": {
                "title": "a list of transmitters, each starting with '- '",
                "description": "One row for each mode of each radio",
                "type": "array",
                "minItems": 1,
                "items": transmitter,
            },
            "simultaneous": {
                "title": "all, none or a list of combinations",
                "description": "What transmits together: all (the default), none, or lists of names",
                "type": ["string", "array", "null"],
                "examples": ["all", "none"],
                "items": {**names, "title": "a combination in brackets, such as - [LoRa, Wi-Fi]"},
            },
            "reported": {
                "title": "a list of printed figures",
                "description": "The figures that a filing printed, for 'rfrules audit'",
                "type": ["string", "array", "null"],
                "items": figures,
            },
        },
        "additionalProperties": allows_other_keys,
    }


def _text(description: str) -> Schema:
    return {"title": "text", "description": description, "type": _SCALAR}


def _input_schema(declared: Input) -> Schema:
    title = declared.title or declared.name
    if declared.choices:
        truths = [choice == "true" for choice in declared.choices if choice in ("true", "false")]
        return {"description": title, "enum": [*declared.choices, *dict(declared.synonyms), *truths, "N/A", None]}
    if declared.is_text:
        return {"description": f"{title}. Free text", "type": _SCALAR}
    unit = "A plain number" if declared.unit == NUMBER else f"With its unit, such as {unit_advice(declared)}"
    schema: Schema = {"description": f"{title}. {unit}", "type": ["string", "null"]}
    if declared.unit.name in ("", "%"):
        schema["type"].append("number")
    if declared.name == FREQUENCY:
        schema["examples"] = ["915 MHz", "2402-2480 MHz"]
    if declared.is_list or declared.name == POWER:
        schema |= {"type": [*schema["type"], "array"], "items": {"type": schema["type"]}}
    if declared.length:
        schema |= {"minItems": declared.length, "maxItems": declared.length}
    return schema

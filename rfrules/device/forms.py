"""Inputs as plain data, for whoever builds a form from them."""

from collections.abc import Mapping
from typing import Any

from rfrules.device.figures import suits
from rfrules.device.spelling import fold_key
from rfrules.model.inputs import Input
from rfrules.units import NUMBER, find_unit

# Those that people choose among. A value may be written in any other too.
_USUAL_UNITS = "dBm dBW mW W dBi dBd dB % kHz MHz GHz mm cm m inch ft V/m dBuV/m A/m uT mW/cm2 W/m2"


def form_fields(inputs: Mapping[str, Input]) -> dict[str, dict[str, Any]]:
    return {
        fold_key(name): {
            "title": declared.title,
            "citation": declared.citation,
            "units": _units(declared),
            "choices": list(declared.choices),
            "default": default_text(declared),
            "list": declared.is_list,
            "measured": declared.measured,
        }
        for name, declared in inputs.items()
    }


def _units(declared: Input) -> list[str]:
    if declared.unit == NUMBER:
        return []
    usual = (find_unit(name) for name in _USUAL_UNITS.split())
    return list(dict.fromkeys([declared.unit.name, *(unit.name for unit in usual if unit and suits(unit, declared))]))


def default_text(declared: Input) -> str:
    """Empty if it has no default."""
    values = declared.default if isinstance(declared.default, tuple) else (declared.default,)
    return ", ".join(declared.unit.show(each, 9) if isinstance(each, float) else each or "" for each in values)

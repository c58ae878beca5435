"""Which columns are unclear, and what each might hold."""

from collections.abc import Mapping
from typing import NamedTuple

from rfrules.device.figures import DECIBEL, NUMERIC, PERCENT, is_fraction
from rfrules.device.roles import DISTANCE, GAIN, POWER, TOLERANCE, worse_direction
from rfrules.device.spelling import tidy
from rfrules.model.inputs import Input
from rfrules.tables import wording
from rfrules.tables.column import PLUS_MINUS, Column
from rfrules.tables.columns import ColumnPlan
from rfrules.tables.grid import looks_like_value
from rfrules.tables.meanings import Kind, resembled_input, respelt, takes_unit
from rfrules.tables.wording import DUTY_CYCLE
from rfrules.units import NUMBER, UNITS, Unit

_USUAL_UNITS = {
    POWER: ("dBm", "mW", "W"),
    "eirp": ("dBm", "mW", "W"),
    "erp": ("dBm", "mW", "W"),
    GAIN: ("dBi", "numeric", "dBd"),
    DISTANCE: ("cm", "mm", "m"),
    TOLERANCE: ("dB", "%"),
    "frequency": ("MHz", "GHz", "kHz"),
}


class Candidate(NamedTuple):
    declared: Input
    unit: Unit
    is_added: bool = False  # decibels on top of the power, though its header names another input


def usual_units(declared: Input) -> list[Unit]:
    return [UNITS[name] for name in _USUAL_UNITS.get(declared.name, ())] or [declared.unit]


def is_bare(column: Column) -> bool:
    """Whether no cell has a unit of its own."""
    return all(wording.BARE_NUMBER.fullmatch(tidy(text)) for text in column.texts)


def is_misspelt_gain(column: Column, inputs: Mapping[str, Input]) -> bool:
    """Such as "Gain (Nemeric)", or "Gain (Linear) (dBi)"."""
    header = column.header
    says_linear = respelt(header, inputs).words & {"numeric", "linear"} or "numeric" in header.text.lower()
    is_gain = column.holds(GAIN) or (not column.declared and resembled_input(header, inputs) is inputs.get(GAIN))
    says_both = header.unit_problem and "dbi" in header.text.lower()
    return GAIN in inputs and is_gain and bool(says_both or (says_linear and column.unit.name in ("", "dBi")))


def is_unclear_duty(column: Column, plan: ColumnPlan) -> bool:
    """Beside a power in decibels, a bare "Duty factor" is as often decibels to add as a share of the time."""
    numbers = column.numbers() if column.holds(DUTY_CYCLE) and column.unit == NUMBER else []
    has_decibels = any(other.unit.decibels for other in plan.holding(POWER, "eirp", "erp"))
    return "factor" in column.header.words and has_decibels and bool(numbers) and 0 <= min(numbers) < 1 >= max(numbers)


def is_unclear_share(column: Column) -> bool:
    """Under "(%)", numbers that never pass 1 are as often shares of 1, as a workbook stores them."""
    declared = column.declared
    is_share = declared and is_fraction(declared) and worse_direction(declared) > 0 and column.unit == PERCENT
    return bool(is_share) and not column.is_unit_chosen and is_bare(column) and max(column.numbers(), default=2) <= 1


def is_unclear_tolerance(column: Column, plan: ColumnPlan) -> bool:
    """Beside a power, a small bare number under "Tolerance (dBm)" may be the tolerance or the highest power."""
    words = column.header.words
    numbers = column.numbers() if column.holds(POWER) and column.unit.name == "dBm" else []
    is_beside = len(plan.holding(POWER)) > 1 and not plan.holding(TOLERANCE)
    is_named = TOLERANCE in words and not words & {"max", "including", "upper"}
    return is_named and is_beside and bool(numbers) and min(numbers) >= 0 and max(numbers) <= wording.WIDEST_TOLERANCE


def candidates_for(column: Column, plan: ColumnPlan) -> list[Candidate]:
    """The ways in which it might be read, if its header leaves that open."""
    inputs, declared, unit = plan.vocabulary.inputs, column.declared, column.unit
    if not {POWER, GAIN, DISTANCE, TOLERANCE} <= inputs.keys() or not any(map(looks_like_value, column.texts)):
        return []
    if is_misspelt_gain(column, inputs):
        return [Candidate(inputs[GAIN], NUMERIC), Candidate(inputs[GAIN], UNITS["dBi"])]
    if declared and is_unclear_duty(column, plan):
        return [Candidate(declared, NUMBER), Candidate(inputs[TOLERANCE], DECIBEL, True)]
    if declared and is_unclear_share(column):
        return [Candidate(declared, NUMERIC), Candidate(declared, PERCENT)]
    if declared and is_unclear_tolerance(column, plan):
        return [Candidate(declared, unit), Candidate(inputs[TOLERANCE], DECIBEL)]
    is_of_test = column.header.words & {"test", "measurement", "measuring"}
    if column.holds(DISTANCE, "field_distance") and is_of_test and not plan.holding("field_strength"):
        return [Candidate(inputs[DISTANCE], unit)]
    if column.holds(TOLERANCE) and unit == NUMBER and is_bare(column):
        is_target = any(sign.start() for text in column.texts if (sign := PLUS_MINUS.search(tidy(text))))
        declared = inputs[POWER] if is_target else declared
    if column.kind is Kind.INPUT and declared:
        is_unitless = unit == NUMBER and declared.name in _USUAL_UNITS and declared.name != "frequency"
        return [Candidate(declared, each) for each in usual_units(declared)] if is_unitless and is_bare(column) else []
    words = column.header.words
    if column.kind is not Kind.UNKNOWN or words & wording.SUSPECT - {"tuneup", TOLERANCE}:
        return []
    if like := resembled_input(column.header, inputs):
        units = [unit] if takes_unit(like, column.header) and unit != NUMBER else usual_units(like)
        is_decibels = unit == DECIBEL
        return [
            Candidate(like, each) for each in units if like.name in _USUAL_UNITS and (each.decibels or not is_decibels)
        ]
    by_unit = [inputs[name] for name in (POWER, "eirp", GAIN, DISTANCE) if name in inputs]
    is_part = any(map(str.isdigit, words)) and "total" not in words
    return [
        Candidate(each, unit) for each in by_unit if unit != NUMBER and takes_unit(each, column.header) and not is_part
    ]

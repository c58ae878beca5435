"""Which columns are unclear, what each might hold, and the worse reading of those that have two."""

from typing import NamedTuple

from rfrules.device.figures import DECIBEL, NUMERIC, PERCENT, is_fraction
from rfrules.device.roles import CHAIN_POWER, DISTANCE, GAIN, POWER, TOLERANCE, worse_direction
from rfrules.model.inputs import FREQUENCY, Input
from rfrules.tables.model.column import Column
from rfrules.tables.model.grid import looks_like_value
from rfrules.tables.model.table import Table
from rfrules.tables.words import wording
from rfrules.tables.words.meanings import Kind, resembled_input, respelt, takes_unit
from rfrules.text import listed
from rfrules.units import NUMBER, UNITS, Unit

_DBI = UNITS["dBi"]
_USUAL_UNITS = {
    **dict.fromkeys((POWER, "eirp", "erp"), ("dBm", "mW", "W")),
    GAIN: ("dBi", "numeric", "dBd"),
    DISTANCE: ("cm", "mm", "m"),
    TOLERANCE: ("dB", "%"),
    FREQUENCY: ("MHz", "GHz", "kHz"),
}


class Candidate(NamedTuple):
    declared: Input
    unit: Unit
    is_added: bool = False  # decibels on top of the power, though its header names another input


def usual_units(declared: Input) -> list[Unit]:
    return [UNITS[name] for name in _USUAL_UNITS.get(declared.name, ())] or [declared.unit]


def candidates_for(table: Table, column: Column) -> list[Candidate]:
    """The ways in which it might be read, if its header leaves that open."""
    inputs, declared, unit, words = table.vocabulary.inputs, column.declared, column.unit, column.words
    if not {POWER, GAIN, DISTANCE, TOLERANCE} <= inputs.keys() or not any(map(looks_like_value, column.texts)):
        return []
    if _is_unclear_gain(table, column):
        return [Candidate(inputs[GAIN], NUMERIC), Candidate(inputs[GAIN], _DBI)]
    if declared and _is_unclear_duty(table, column):
        return [Candidate(declared, NUMBER), Candidate(inputs[TOLERANCE], DECIBEL, is_added=True)]
    if declared and _is_unclear_share(column):
        return [Candidate(declared, NUMERIC), Candidate(declared, PERCENT)]
    if declared and _is_unclear_tolerance(table, column):
        return [Candidate(declared, unit), Candidate(inputs[TOLERANCE], DECIBEL)]
    is_of_test = words & {"test", "measurement", "measuring"}
    if column.holds(DISTANCE, "field_distance") and is_of_test and not table.holding("field_strength"):
        return [Candidate(inputs[DISTANCE], unit)]
    if column.kind is Kind.INPUT and declared:
        is_unitless = unit == NUMBER and declared.name in _USUAL_UNITS.keys() - {FREQUENCY} and column.is_bare
        declared = inputs[POWER] if column.holds(TOLERANCE) and column.has_targets else declared
        return [Candidate(declared, each) for each in usual_units(declared)] if is_unitless else []
    if column.kind is not Kind.UNKNOWN or words & wording.SUSPECT - {"tuneup", TOLERANCE}:
        return []
    if like := resembled_input(column.header, inputs):
        units = [unit] if takes_unit(like, unit) else usual_units(like)
        units = [each for each in units if each.decibels or unit != DECIBEL]
        return [Candidate(like, each) for each in units if like.name in _USUAL_UNITS]
    by_unit = [inputs[name] for name in (POWER, "eirp", GAIN, DISTANCE) if name in inputs]
    is_part = any(map(str.isdigit, words)) and "total" not in words
    return [Candidate(each, unit) for each in by_unit if takes_unit(each, unit) and not is_part]


def take_worse_reading(table: Table, column: Column) -> None:
    """For a column that has two readings, and that no figure has settled."""
    inputs = table.vocabulary.inputs

    def takes_milder(readings: str, worse: str, *options: str) -> bool:
        message, fix = f"{column.title} may be {readings}", f"pass {listed(map(column.option, options), 'or')}"
        return table.takes_milder(column.cell, message, fix, f"{column.title} was read as {worse}")

    if _is_unclear_gain(table, column) and min(numbers := column.numbers(), default=0) > 0:
        excess = [number - 10 ** min(number / 10, 30) for number in numbers]
        if min(excess) >= 0 or max(excess) <= 0:
            worse, milder = (NUMERIC, _DBI) if max(excess) > 0 else (_DBI, NUMERIC)
            is_mild = takes_milder("numeric or in dBi", worse.name, "gain numeric", "gain dBi")
            column.read_as(inputs[GAIN], milder if is_mild else worse)
            column.is_confirmed = True
    elif _is_unclear_duty(table, column):
        added = "decibels to add to the power"
        if 0 in column.numbers() or not takes_milder(
            f"a share of the time, or {added}", added, column.meaning, "added"
        ):
            column.kind, column.declared, column.unit = Kind.ADDED, None, DECIBEL
    elif _is_unclear_share(column):
        options = [f"{column.meaning} {unit}" for unit in ("numeric", "%")]
        if not takes_milder("shares of 1, or percentages of 1 % or less", "shares of 1", *options):
            column.unit = NUMERIC
    elif column.joins_chains and not column.declared and table.holding(GAIN, POWER) and not table.has_directional_gain:
        readings = "chains that each have the row's gain, or a label beside their directional gain"
        is_label = table.holding(CHAIN_POWER) or takes_milder(
            readings, "chains with that gain each", "chains", "ignore"
        )
        column.kind, column.is_confirmed = Kind.MINOR_LABEL if is_label else Kind.CHAINS, True
    elif _is_unclear_tolerance(table, column):
        other = next(other for other in table.holding(POWER) if other is not column)
        pairs = [(row.figure(column), row.figure(other)) for row in table.rows]
        is_lower = any(own and power and own.value() < power.value() * 0.99 for own, power in pairs)
        # Below 0 dBm, the highest power is the worse reading.
        is_power_worse = any(power and power.value() < UNITS["dBm"].scale for _, power in pairs)
        readings, taken = "the tolerance or the highest power", "the power" if is_power_worse else "the tolerance"
        if is_lower or takes_milder(readings, taken, "tolerance dB", POWER) == is_power_worse:
            column.read_as(inputs[TOLERANCE], DECIBEL)
        column.is_confirmed = True


def _is_unclear_gain(table: Table, column: Column) -> bool:
    """Such as "Gain (Nemeric)", or "Gain (Linear) (dBi)"."""
    header, inputs = column.header, table.vocabulary.inputs
    says_linear = respelt(header, inputs).words & {"numeric", "linear"} or "numeric" in header.text.lower()
    is_gain = column.holds(GAIN) or (not column.declared and resembled_input(header, inputs) is inputs.get(GAIN))
    says_both = header.unit_problem and "dbi" in header.text.lower()
    return GAIN in inputs and is_gain and bool(says_both or (says_linear and column.unit in (NUMBER, _DBI)))


def _is_unclear_duty(table: Table, column: Column) -> bool:
    """Beside a power in decibels, a bare "Duty factor" is as often decibels to add as a share of the time."""
    numbers = column.numbers() if column.holds(wording.DUTY_CYCLE) and column.unit == NUMBER else []
    has_decibels = any(other.unit.decibels for other in table.holding(POWER, "eirp", "erp"))
    return "factor" in column.words and has_decibels and bool(numbers) and 0 <= min(numbers) < 1 >= max(numbers)


def _is_unclear_share(column: Column) -> bool:
    """Under "(%)", numbers that never pass 1 are as often shares of 1, as a workbook stores them."""
    declared = column.declared
    is_share = declared and is_fraction(declared) and worse_direction(declared) > 0 and column.unit == PERCENT
    return bool(is_share) and not column.is_unit_chosen and column.is_bare and max(column.numbers(), default=2) <= 1


def _is_unclear_tolerance(table: Table, column: Column) -> bool:
    """Beside a power, a small bare number under "Tolerance (dBm)" may be the tolerance or the highest power."""
    numbers = column.numbers() if column.holds(POWER) and column.unit.name == "dBm" else []
    is_beside = len(table.holding(POWER)) > 1 and not table.holding(TOLERANCE)
    is_named = TOLERANCE in column.words and not column.words & {"max", "including", "upper"}
    return is_named and is_beside and bool(numbers) and min(numbers) >= 0 and max(numbers) <= wording.WIDEST_TOLERANCE

"""Refuses a column of an input whose reading would still be a guess."""

from rfrules.device.document import cause_and_fix
from rfrules.device.figures import DECIBEL, is_fraction, unit_advice
from rfrules.device.roles import DISTANCE, POWER, POWERS, TOLERANCE
from rfrules.device.spelling import tidy
from rfrules.model.inputs import FREQUENCY, Input
from rfrules.tables.columns.unclear import take_worse_reading
from rfrules.tables.columns.unread import check_unread, working_options
from rfrules.tables.model.column import Column
from rfrules.tables.model.table import Table
from rfrules.tables.words.meanings import Kind, takes_unit
from rfrules.tables.words.wording import ALREADY_APPLIED, PLUS_MINUS, TEST_SITE
from rfrules.text import listed
from rfrules.units import NUMBER


def check_columns(table: Table) -> None:
    for column in table.columns:
        if column.texts and not column.is_settled:
            take_worse_reading(table, column)
    for column in (column for column in table.columns if column.texts and not column.is_confirmed):
        if column.declared and not column.declared.choices:
            _check_unit(table, column, column.declared)
        elif not column.declared and not column.is_chosen:
            check_unread(table, column)
    _check_edges(table)
    _check_double_counting(table)
    _check_tolerance_as_power(table)
    _check_measuring_distance(table)


def _check_unit(table: Table, column: Column, declared: Input) -> None:
    key = column.meaning
    needs_unit = column.unit == NUMBER and declared.unit != NUMBER and not is_fraction(declared) and column.is_bare
    if needs_unit and key == TOLERANCE and all(PLUS_MINUS.search(tidy(text)) for text in column.texts):
        if column.has_targets:
            declared, key = table.vocabulary.inputs.get(POWER, declared), POWER
        elif (powers := table.holding(*POWERS)) and all(power.unit.decibels for power in powers):
            column.unit = DECIBEL
            return
    message, advice = "has no unit", f"add {unit_advice(declared)} to the header"
    if column.header.unit_problem:
        cause, advice = cause_and_fix(ValueError(column.header.unit_problem))
        message = f"has an unclear unit: {cause}"
    elif column.unit != NUMBER and not takes_unit(declared, column.unit):
        message = f"has a unit that {key} does not take"
    elif not needs_unit:
        return
    options = listed(working_options(table, column, declared, key), "or")  # to offer just one would be a guess
    offer = f"the one that is right: {options}" if options else column.option("ignore")
    table.refuse_column(column, message, f"{advice}, or pass {offer}")


def _check_edges(table: Table) -> None:
    edges = table.of_kind(Kind.LOW_EDGE, Kind.HIGH_EDGE)
    if sorted(column.kind is Kind.LOW_EDGE for column in edges) != [False, True]:
        for column in edges:
            other = "ignore" if len(table.holding(FREQUENCY)) > 1 else FREQUENCY
            fix = f"give one column for each edge, or pass {column.option(other)}"
            table.refuse_column(column, "is one edge of a band, and needs one column for the other", fix)


def _check_double_counting(table: Table) -> None:
    for name in ALREADY_APPLIED:
        reductions = table.holding(name)
        for column in table.columns:
            if reductions and column.allows_for(name):
                message = f"may already allow for {reductions[0].title}, which would then count twice"
                fix = f"pass {reductions[0].option('ignore')} if it does, or {column.option(column.meaning)} if not"
                table.refuse_column(column, message, fix)


def _check_tolerance_as_power(table: Table) -> None:
    """A bare 1 under "Tolerance (dBm)" may be the tolerance of the EIRP beside it."""
    powers = table.holding(POWER)
    for column in powers if len(powers) == 1 < len(table.holding(*POWERS)) else ():
        is_unclear = TOLERANCE in column.words and not column.words & {POWER, "max"} and not column.is_settled
        if is_unclear and not all(map(PLUS_MINUS.search, column.texts)):
            fix = f"pass {column.option('tolerance dB')} or {column.option(POWER)}"
            table.refuse_column(column, "may hold the tolerance or the power itself", fix)


def _check_measuring_distance(table: Table) -> None:
    """A "Distance" is as often where a field or an EIRP was measured as where a person is."""
    fields = {each: each.declared.at for each in table.columns if each.declared and each.declared.at and each.texts}
    for column in table.holding(DISTANCE):
        words = column.words
        if column.is_settled or words & {"separation", "min", "evaluation", "prediction", "use", "user", "body"}:
            continue
        for field, at in fields.items():
            is_placed = field.header.distance or table.holding(at) or all("@" in text for text in field.texts)
            if column.declared and (not is_placed or "test" in words):
                message = f"may be the separation, or the distance at which {field.title} was measured"
                table.refuse_column(column, message, f"pass {column.option(DISTANCE)} or {column.option(at)}")
        if column.declared and "test" in words and _least(column) >= TEST_SITE:
            _refuse_site(table, column)
    for column in table.holding("field_distance") if not fields else ():
        if not column.is_settled and _least(column) < TEST_SITE:
            _refuse_site(table, column)


def _least(column: Column) -> float:
    return min((figure.value() for text in column.texts if (figure := column.figure(text))), default=0)


def _refuse_site(table: Table, column: Column) -> None:
    fix = f"pass {column.option('ignore')} if it is the test site's"
    if all(other is column for other in table.holding(DISTANCE)):
        fix += f", or {column.option(DISTANCE)} if people stay that far away"
    table.refuse_column(column, "may be the separation from a person, or the range of the test site", fix)

"""What a row takes from beyond its own cells, and the factors that wait until it has all of its inputs."""

from collections.abc import Sequence

from rfrules.device.figures import DECIBEL
from rfrules.device.roles import DISTANCE, POWER, TESTED_POWER, TOLERANCE
from rfrules.device.spelling import quoted
from rfrules.errors import Problem
from rfrules.tables.model.column import Stage
from rfrules.tables.model.options import OPTION, flag, rows_target
from rfrules.tables.model.table import Row, Table
from rfrules.tables.words import wording
from rfrules.tables.words.meanings import Kind
from rfrules.tables.words.wording import MEASURED_SAR
from rfrules.text import listed
from rfrules.units import AMPLITUDES, NUMBER


def apply_row_options(tables: Sequence[Table]) -> None:
    first, radio = tables[0], Kind.RADIO.value
    every_row = [row for table in tables if not table.is_vertical for row in table.rows]
    for target, spans, values in first.options.by_row:
        rows = [row for row in every_row if any(row.cell.row in span for span in spans)]
        if not rows:
            first.problems.append(Problem(f"there is no transmitter in {target}", OPTION, "count rows from 1"))
        for row in rows:
            if radio in values:
                row.radio, row.is_radio_stated = values[radio], True
            else:
                row.inputs |= values
        first.say(f"--column gives {target} the {', '.join(map(' '.join, values.items()))}.")
    if first.options.dismissed:
        first.say(f"Left out by --column: {'; '.join(first.options.dismissed)}.")


def take_distance_from_header(table: Table) -> None:
    """Only an exposure is "at" the separation: an EIRP or an emission limit is at a test site's 3 m."""
    stated = {
        column.header.distance: column
        for column in table.of_kind(Kind.IGNORED, Kind.UNKNOWN)
        if column.header.distance
        if (column.words & wording.EXPOSURE and column.unit.dimension not in AMPLITUDES)
        or (column.is_confirmed and column.header.distance.value() < wording.TEST_SITE)
    }
    lacking = [row for row in table.rows if DISTANCE not in row.inputs]
    if stated and lacking and DISTANCE not in table.options.settings:
        least = min(stated, key=lambda figure: float(figure.numeral) * figure.unit.scale)
        for row in lacking:
            row.inputs[DISTANCE] = str(least)
        which = "the least in the headers, " if len(stated) > 1 else ""
        table.say(f"The distance {least} is {which}taken from the header {stated[least].title}.")


def add_decibels(table: Table) -> None:
    """They join the tolerance, which raises every kind of power. By now a note may have given that."""
    rows = [row for row in table.rows if row.added != 1]
    for row in rows:
        row.inputs[TOLERANCE] = f"{DECIBEL.from_base(row.number(TOLERANCE, 1) * row.added):.12g} dB"
    if rows and (setting := table.options.settings.get(TOLERANCE)):
        message = f"the table raises this power by {rows[0].inputs[TOLERANCE]}, which --set {TOLERANCE} would undo"
        option = flag(rows_target(row.cell.row for row in table.rows), f"{TOLERANCE} {setting}")
        table.refuse(
            rows[0].cell,
            message,
            f"give the {TOLERANCE} in the table" + f", or pass {option} instead" * (not table.is_vertical),
        )


def scale_measurements(table: Table) -> None:
    factors = table.of_kind(Kind.SCALING)
    for row in table.rows:
        _find_tested_power(row)
        if factors and row.value(MEASURED_SAR) is not None:
            _scale_sar(row)
            table.say(f"The SAR was scaled by {listed(column.title for column in factors)}.")


def _find_tested_power(row: Row) -> None:
    """A measured exposure that is not yet scaled belongs to the power at which it was measured."""
    table, powers = row.table, row.entries.get(POWER)
    columns = (entry.column for found in row.entries.values() for entry in found)
    results = [column for column in columns if column.declared and column.declared.measured]
    if not results or not powers or TESTED_POWER in (*row.inputs, *table.options.settings):
        return
    tested, column = min(powers, key=lambda entry: entry.number), results[0]
    is_scaled = any(each.is_chosen or each.words & wording.SCALED for each in results)
    if is_scaled or _highest_power(row) <= tested.number * 1.001 or not table.vocabulary.find(TESTED_POWER):
        return
    if tested.column.stage is Stage.MEASURED:
        table.say(f"{column.title} was scaled from {tested.column.title} up to the highest power.")
    else:
        message = f"{column.title} may or may not be scaled to tune-up"
        fix = f"pass {column.option(column.meaning)} if it is, or add a column 'Tested power (dBm)'"
        if table.takes_milder(column.cell, message, fix, f"{column.title} was scaled up from {tested.column.title}"):
            return
    row.inputs[TESTED_POWER] = tested.written


def _highest_power(row: Row) -> float:
    return row.number(POWER) * row.number(TOLERANCE, 1)


def _scale_sar(row: Row) -> None:
    """By its scaling factors, but for what the row's powers scale it by already."""
    of_duty, of_power = 1.0, 1.0
    for column in row.table.of_kind(Kind.SCALING):
        figure = row.figure(column)
        if not figure or figure.unit != NUMBER or figure.value() < 1:
            message = f"{column.title}: {quoted(row.text(column))} is not a factor of 1 or more"
            fix = f"write 1 for none, or if the SAR is scaled already pass {column.option('ignore')}"
            row.table.refuse(row.cells[column.index], message, fix)
        elif "duty" in column.words:
            of_duty *= figure.value()
        else:
            of_power *= figure.value()
    done = max(_highest_power(row) / tested, 1) if (tested := row.number(TESTED_POWER)) else 1
    row.inputs[MEASURED_SAR] = f"{row.number(MEASURED_SAR) * of_duty * max(of_power / done, 1):.12g} W/kg"

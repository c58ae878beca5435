"""Finds each table on a grid, and gives its columns, rows and captions their meaning."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from rfrules.device.limits import MAX_PROBLEMS
from rfrules.device.roles import DISTANCE, POWER, TESTED_POWER, TOLERANCE, worse_direction
from rfrules.device.spelling import fold_key, quoted
from rfrules.errors import Problem, did_you_mean
from rfrules.model.inputs import Input
from rfrules.tables import wording
from rfrules.tables.cells import CellReader
from rfrules.tables.chains import note_hints
from rfrules.tables.claims import judge_lines
from rfrules.tables.column import Column, Stage
from rfrules.tables.columns import ColumnPlan
from rfrules.tables.doubts import check_columns
from rfrules.tables.evidence import Evidence
from rfrules.tables.grid import Grid
from rfrules.tables.layout import find_tables
from rfrules.tables.meanings import Kind
from rfrules.tables.naming import fill_positions, name_rows, tell_tables_apart
from rfrules.tables.options import OPTION, ColumnOption, TableOptions
from rfrules.tables.reach import value_of
from rfrules.tables.rows import ReadRow, ReadTable
from rfrules.tables.statements import read_cells
from rfrules.tables.surroundings import apply_claims
from rfrules.tables.table import Table
from rfrules.tables.unseen import report_unseen
from rfrules.tables.wording import MEASURED_SAR
from rfrules.text import listed
from rfrules.units import AMPLITUDES, NUMBER


def interpret(grid: Grid, options: TableOptions) -> list[ReadTable]:
    """What is wrong with a table is in its remarks; nothing is raised."""
    return interpret_tables(find_tables(options.without_dismissed(grid), options), options)


def interpret_tables(found: Sequence[Table], options: TableOptions) -> list[ReadTable]:
    if not found:
        return []
    chosen, problems = _options_by_table(found, options)
    stated = _stated(found, options)
    tables = [_read(ColumnPlan(table, options, chosen[table], len(found) == 1), stated) for table in found]
    tables[0].remarks.problems += problems + _apply_row_options(tables, options)
    tables[0].remarks.unknown += options.unknown
    tell_tables_apart(tables)
    from_headers = [_read_header_distance(table, options) for table in tables]
    apply_claims(judge_lines(tables, options), tables, options)
    for table, notices in zip(tables, from_headers, strict=True):
        table.remarks.say(*notices)
        _read_tested_power(table, options)
        _scale_sar(table, options)
        note_hints(table)
        report_unseen(table)
    return tables


def _read(plan: ColumnPlan, stated: Mapping[str, float]) -> ReadTable:
    table = plan.table
    Evidence(plan, stated).settle()
    check_columns(plan)
    fill_positions(plan)
    reader = CellReader(plan)
    rows = [
        reader.row(record)
        if len(plan.remarks.problems) <= MAX_PROBLEMS
        else ReadRow(record, {}, {}, plan.columns, plan.vocabulary)
        for record in table.records
    ]
    name_rows(plan, rows)
    for column in plan.columns:
        if column.declared and column.kind is not Kind.CHOICE and column.key:
            _check_gaps(plan, column, column.declared, rows)
    plan.remarks.problems += table.problems
    return ReadTable(table, plan.columns, rows, plan.remarks)


def _options_by_table(
    tables: Sequence[Table], options: TableOptions
) -> tuple[dict[Table, dict[str, ColumnOption]], list[Problem]]:
    """A letter means a column of the first table that has one, and of those with the same header there."""
    chosen: dict[Table, dict[str, ColumnOption]] = {table: {} for table in tables}
    problems = []
    for target, option in options.by_target.items():
        named = [(table, each) for table in tables for each in options.columns_named(target, table.headings)]
        headers = [each.header.text for table in tables for each in table.headings]
        if not named and any(options.columns_named(target, table.folded) for table in tables):
            continue
        if not named:
            keys = dict.fromkeys(each.key for table in tables for each in table.headings)
            fix = did_you_mean(target, headers) or f"use one of {', '.join(keys)}"
            problems.append(Problem(f"{tables[0].grid.file} has no column {quoted(target)}", OPTION, fix))
        elif len({each.key == target.upper() for table, each in named if table is named[0][0]}) > 1:
            fix = "pass " + " or ".join(f'"column {each.key}" for {quoted(each.header.text)}' for _, each in named)
            problems.append(Problem(f"{quoted(target)} is one column's header and another's letter", OPTION, fix))
        for table, heading in named:
            is_by_letter = target.upper().removeprefix("COLUMN ") == heading.key
            if not is_by_letter or heading.header == named[0][1].header:
                chosen[table][heading.key] = option
    return chosen, problems


def _stated(tables: Sequence[Table], options: TableOptions) -> dict[str, float]:
    """The inputs that lines or settings give one value for, as evidence."""
    readings = [
        each.reading for table in tables for line in table.lines for each in read_cells(line.cells, options.vocabulary)
    ]
    for key, text in options.settings.items():
        with suppress(ValueError):
            readings.append(options.vocabulary.read(key, text) if key in options.vocabulary.inputs else None)
    values: dict[str, set[object]] = {}
    for name, value in (item for reading in readings if reading for item in reading.values.items()):
        values.setdefault(name, set()).add(value[0] if isinstance(value, tuple) and len(value) == 1 else value)
    return {name: value for name, (value, *others) in values.items() if isinstance(value, float) and not others}


def _apply_row_options(tables: Sequence[ReadTable], options: TableOptions) -> list[Problem]:
    problems = []
    for option in options.by_row:
        rows = [
            row for table in tables if not table.table.is_vertical for row in table.rows if option.covers(row.cell.row)
        ]
        if not rows:
            problems.append(Problem(f"there is no transmitter in {option.target}", OPTION, "count rows from 1"))
        for row in rows:
            row.radio = option.values.get(Kind.RADIO.value, row.radio)
            row.is_radio_stated |= Kind.RADIO.value in option.values
            row.inputs |= {name: text for name, text in option.values.items() if name != Kind.RADIO.value}
        given = ", ".join(f"{name} {text}" for name, text in option.values.items())
        tables[0].remarks.say(f"--column gives {option.target} the {given}.")
    if options.dismissed:
        tables[0].remarks.say(f"Left out by --column: {'; '.join(options.dismissed)}.")
    return problems


def _read_header_distance(table: ReadTable, options: TableOptions) -> list[str]:
    """Only an exposure is "at" the separation: an EIRP or an emission limit is at a test site's 3 m."""
    stated = {
        column.header.distance: column
        for column in table.columns
        if column.header.distance and column.kind in (Kind.IGNORED, Kind.UNKNOWN)
        if (column.header.words & wording.EXPOSURE and column.unit.dimension not in AMPLITUDES)
        or (column.is_confirmed and column.header.distance.value() < wording.TEST_SITE)
    }
    lacking = [row for row in table.rows if DISTANCE not in row.inputs]
    if not stated or not lacking or DISTANCE in options.settings:
        return []
    least = min(stated, key=lambda figure: float(figure.numeral) * figure.unit.scale)
    for row in lacking:
        row.inputs[DISTANCE] = str(least)
    which = "the least in the headers, " if len(stated) > 1 else ""
    return [f"The distance {least} is {which}taken from the header {stated[least].title}."]


def _read_tested_power(table: ReadTable, options: TableOptions) -> None:
    """A measured exposure that is not yet scaled belongs to the power at which it was measured."""
    for row in table.rows:
        entries = (entry for found in row.entries.values() for entry in found)
        results = [entry for entry in entries if entry.column.declared and entry.column.declared.measured]
        powers = row.entries.get(POWER)
        if not results or not powers or TESTED_POWER in row.inputs or fold_key(TESTED_POWER) in options.settings:
            continue
        tested, column = min(powers, key=lambda entry: entry.number), results[0].column
        highest = _highest_power(row, options)
        is_scaled = any(each.column.is_chosen or each.column.header.words & {"reported", "scaled"} for each in results)
        if is_scaled or highest <= tested.number * 1.001 or not options.vocabulary.find(TESTED_POWER):
            continue
        if tested.column.stage is Stage.MEASURED:
            table.remarks.say(f"{column.title} was scaled from {tested.column.title} up to the highest power.")
        else:
            fix = f"pass {column.option(column.meaning)} if it is, or add a column 'Tested power (dBm)'"
            question = table.table.grid.problem(column.cell, f"{column.title} may or may not be scaled to tune-up", fix)
            if table.remarks.takes_milder(question, f"{column.title} was scaled up from {tested.column.title}"):
                continue
        row.inputs[TESTED_POWER] = tested.written


def _highest_power(row: ReadRow, options: TableOptions) -> float:
    power, tolerance = (value_of(row, name, options.vocabulary) for name in (POWER, TOLERANCE))
    return power * (tolerance if isinstance(tolerance, float) else 1) if isinstance(power, float) else 0


def _scale_sar(table: ReadTable, options: TableOptions) -> None:
    """By its scaling factors, but for what the row's powers scale it by already."""
    columns = [column for column in table.columns if column.kind is Kind.SCALING]
    for row in table.rows if columns else ():
        sar, tested = (value_of(row, name, options.vocabulary) for name in (MEASURED_SAR, TESTED_POWER))
        if not isinstance(sar, float):
            continue
        of_duty, of_power = 1.0, 1.0
        for column in columns:
            cell = row.cells[column.index]
            figure = column.figure(cell.text)
            if not figure or figure.unit != NUMBER or figure.value() < 1:
                message = f"{column.title}: {quoted(cell.text)} is not a factor of 1 or more"
                fix = f"write 1 for none, or if the SAR is scaled already pass {column.option('ignore')}"
                table.remarks.problems.append(table.table.grid.problem(cell, message, fix))
            elif "duty" in column.header.words:
                of_duty *= figure.value()
            else:
                of_power *= figure.value()
        done = max(_highest_power(row, options) / tested, 1) if isinstance(tested, float) else 1
        row.inputs[MEASURED_SAR] = f"{sar * of_duty * max(of_power / done, 1):.12g} W/kg"
        table.remarks.say(f"The SAR was scaled by {listed(column.title for column in columns)}.")


def _check_gaps(plan: ColumnPlan, column: Column, declared: Input, rows: list[ReadRow]) -> None:
    """An empty cell under a filled one may be what is left of a merged cell."""
    is_filled = False
    for row in rows:
        cell = row.cells[column.index]
        if is_filled and not cell.text:
            if row.continues and not _is_safe_to_omit(declared):
                fix = "repeat the value if the cell was merged, or write - for none"
                plan.remarks.problems.append(plan.table.grid.problem(cell, f"{column.title} is empty", fix))
            plan.remarks.say(f"An empty cell in {column.title} is no value, not the one before it.")
        is_filled = is_filled or bool(cell.text)


def _is_safe_to_omit(declared: Input) -> bool:
    """Whether leaving it out is reported as missing, or gives the worst case."""
    worst = {1: declared.maximum, -1: declared.minimum}.get(worse_direction(declared))
    return declared.default is None or (worst is not None and worst.value == declared.default)

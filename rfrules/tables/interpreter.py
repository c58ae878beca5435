"""The steps by which the tables that were found on a grid get their meaning."""

from rfrules.tables.columns.chains import find_chains
from rfrules.tables.columns.checks import check_columns
from rfrules.tables.columns.evidence import Evidence
from rfrules.tables.columns.first_reading import name_columns
from rfrules.tables.guards.hidden import report_hidden
from rfrules.tables.layout.finding import find_tables
from rfrules.tables.model.grid import Grid
from rfrules.tables.model.options import TableOptions
from rfrules.tables.model.table import Table
from rfrules.tables.notes.applying import apply_notes
from rfrules.tables.notes.judging import stated_inputs
from rfrules.tables.rows import completing
from rfrules.tables.rows.cells import check_gaps, read_rows
from rfrules.tables.rows.chains import hint_at_chains, repeat_gains
from rfrules.tables.rows.naming import fill_positions, name_rows, tell_tables_apart


def interpret(grid: Grid, options: TableOptions) -> list[Table]:
    """What is wrong with a table is left in its problems; nothing is raised."""
    return interpret_tables(find_tables(grid, options))


def interpret_tables(tables: list[Table]) -> list[Table]:
    if not tables:
        return []
    name_columns(tables)
    if not any(table.rows for table in tables):
        return tables
    stated = stated_inputs(tables)
    for table in tables:
        Evidence(table, stated).settle()
        find_chains(table)
        check_columns(table)
        fill_positions(table)
        read_rows(table)
        name_rows(table)
        check_gaps(table)
    # An option wins over a row's own cell, that over a header, and that over a note.
    completing.apply_row_options(tables)
    tell_tables_apart(tables)
    for table in tables:
        completing.take_distance_from_header(table)
    apply_notes(tables)
    for table in tables:
        completing.add_decibels(table)
        repeat_gains(table)
        completing.scale_measurements(table)
        hint_at_chains(table)
        report_hidden(table)
    return tables

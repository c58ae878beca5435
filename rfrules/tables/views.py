"""A sheet with what was made of each column, for showing it."""

from typing import NamedTuple

from rfrules.tables.column import Column
from rfrules.tables.grid import Cell, Grid
from rfrules.tables.interpreter import interpret
from rfrules.tables.meanings import Kind
from rfrules.tables.options import TableOptions


class ColumnView(NamedTuple):
    target: str  # what --column calls exactly this column
    cell: Cell  # of its header
    reading: str  # as --column would say it; empty if it is unclear


class SheetView(NamedTuple):
    grid: Grid
    columns: list[ColumnView]


def sheet_view(grid: Grid, options: TableOptions) -> SheetView:
    columns = [column for table in interpret(grid, options) for column in table.columns]
    return SheetView(grid, [ColumnView(column.target, column.cell, _reading(column)) for column in columns])


def _reading(column: Column) -> str:
    if column.is_refused:
        return ""
    if column.kind in (Kind.IGNORED, Kind.UNKNOWN, Kind.MINOR_LABEL):
        return Kind.IGNORED.value
    return f"{column.meaning} {column.unit.name if column.declared else ''}".strip()

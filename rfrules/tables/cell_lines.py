"""The words within a table that are not read as values: remarks, notes at its side, and comments on cells."""

import re
from collections.abc import Iterator

from rfrules.device.roles import DISTANCE, GAIN, TOLERANCE
from rfrules.device.spelling import is_empty
from rfrules.tables import prose, wording
from rfrules.tables.column import Column
from rfrules.tables.grid import Cell, looks_like_value
from rfrules.tables.meanings import Kind, Result
from rfrules.tables.rows import ReadTable
from rfrules.tables.table import Line

_STATES = re.compile(r"[:=] ?\S|[0-9] ?[A-Za-z%]|\w \w+ \w+ \w+ \w")  # as a note does, and a header does not
_IN_A_NAME = re.compile(r"dB[id]|\+ ?[0-9.]+ ?dB\b|(?i:implant)")


def cell_lines(table: ReadTable, comments: list[Cell]) -> Iterator[Line]:
    for column in table.columns:
        if not (column.is_chosen or column.is_refused or column.kind in (Kind.RADIO, Kind.ADDED, Kind.CHAINS)):
            yield from _column_lines(table, column)
    row_at = {} if table.table.is_vertical else {row.cell.row: index for index, row in enumerate(table.rows)}
    for comment in comments:
        records = [row_at[comment.row]] if comment.row in row_at else list(range(len(table.rows)))
        yield Line([comment], f"comment {comment.label}", records, may_spread=True)


def _column_lines(table: ReadTable, column: Column) -> Iterator[Line]:
    words = column.header.words
    if not column.texts and not column.declared and not column.result and _STATES.search(column.cell.text):
        yield Line([column.cell], f"cell {column.cell.label}", list(range(len(table.rows))))  # a note, and no header
    if column.declared or column.result not in (None, Result.VALUE, Result.VERDICT):
        return
    is_label, is_remark = column.kind in (Kind.LABEL, Kind.NAME), bool(words & wording.REMARKS)
    rows: dict[str, list[int]] = {}
    for index, row in enumerate(table.rows):
        text = row.cells[column.index].text
        is_words = is_remark or not looks_like_value(text) or prose.PER_CHAIN.match(text)
        if _IN_A_NAME.search(text) if is_label else is_words and not is_empty(text):
            rows.setdefault(text, []).append(index)
    # A lone remark may have been merged down, or be meant for the whole table.
    is_sparse = not is_label and any(not row.cells[column.index].text for row in table.rows)
    for indexes in rows.values():
        cell = table.rows[indexes[0]].cells[column.index]
        is_named = column.kind is Kind.UNKNOWN and words & {GAIN, DISTANCE, TOLERANCE, "tuneup"}
        text = f"{column.header.text}: {cell.text}" if is_named else cell.text
        target = f"cell {cell.label}" if is_label else column.target
        yield Line([cell._replace(text=text)], target, indexes, may_spread=is_sparse)

"""The words within a table that are not read as values: remarks, notes at its side, and comments on cells."""

import re
from collections.abc import Iterator, Sequence

from rfrules.device.roles import DISTANCE, GAIN, TOLERANCE
from rfrules.device.spelling import is_empty
from rfrules.tables.model.column import Column
from rfrules.tables.model.grid import looks_like_value
from rfrules.tables.model.table import Note, Row, Table
from rfrules.tables.words import prose, wording
from rfrules.tables.words.meanings import Kind, Result

_STATES = re.compile(r"[:=] ?\S|[0-9] ?[A-Za-z%]|\w \w+ \w+ \w+ \w")  # as a note does, and a header does not
_IN_A_NAME = re.compile(r"dB[id]|\+ ?[0-9.]+ ?dB\b|(?i:implant)")


def notes_in_cells(table: Table, tables: Sequence[Table]) -> Iterator[Note]:
    for column in table.columns:
        if not (column.is_chosen or column.is_refused or column.kind in (Kind.RADIO, Kind.ADDED, Kind.CHAINS)):
            yield from _notes_in_column(table, column)
    row_at = {} if table.is_vertical else {row.cell.row: [row] for row in table.rows}
    for comment in table.grid.comments:
        home = next((each for each in tables if each.first_row <= comment.row <= each.last_row), tables[0])
        if comment.text and home is table:
            yield Note([comment], f"comment {comment.label}", row_at.get(comment.row, table.rows), may_spread=True)


def _notes_in_column(table: Table, column: Column) -> Iterator[Note]:
    words = column.words
    if not column.texts and not column.declared and not column.result and _STATES.search(column.cell.text):
        yield Note([column.cell], f"cell {column.cell.label}", table.rows)  # a note, and no header
    if column.declared or column.result not in (None, Result.VALUE, Result.VERDICT):
        return
    is_label, is_remark = column.kind in (Kind.LABEL, Kind.NAME), bool(words & wording.REMARKS)
    rows: dict[str, list[Row]] = {}
    for row in table.rows:
        text = row.text(column)
        is_words = is_remark or not looks_like_value(text) or prose.PER_CHAIN.match(text)
        if _IN_A_NAME.search(text) if is_label else is_words and not is_empty(text):
            rows.setdefault(text, []).append(row)
    # A lone remark may have been merged down, or be meant for the whole table.
    is_sparse = not is_label and not all(row.text(column) for row in table.rows)
    is_named = column.kind is Kind.UNKNOWN and words & {GAIN, DISTANCE, TOLERANCE, "tuneup"}
    for text, own in rows.items():
        cell = own[0].cells[column.index]._replace(text=f"{column.header.text}: {text}" if is_named else text)
        yield Note([cell], f"cell {cell.label}" if is_label else column.target, own, may_spread=is_sparse)

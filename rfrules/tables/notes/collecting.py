"""All the notes of a table: its lines, its remarks, and the comments on its cells."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rfrules.device.roles import DISTANCE, GAIN, TOLERANCE
from rfrules.device.spelling import is_empty
from rfrules.device.vocabulary import Vocabulary
from rfrules.tables.layout.lines import states_input
from rfrules.tables.model.column import Column
from rfrules.tables.model.grid import looks_like_value
from rfrules.tables.model.table import Note, Row, Table
from rfrules.tables.words import prose, wording
from rfrules.tables.words.headers import parse_header
from rfrules.tables.words.meanings import Kind, Result

_STATES = re.compile(r"[:=] ?\S|[0-9] ?[A-Za-z%]|\w \w+ \w+ \w+ \w")  # as a note does, and a header does not
_IN_A_NAME = re.compile(r"dB[id]|\+ ?[0-9.]+ ?dB\b|(?i:implant)")


def notes_of(table: Table, tables: Sequence[Table]) -> Iterator[Note]:
    yield from _with_units(table.notes, table.vocabulary)
    for column in table.columns:
        if not (column.is_chosen or column.is_refused or column.kind in (Kind.RADIO, Kind.ADDED, Kind.CHAINS)):
            yield from _notes_in_column(table, column)
    row_at = {} if table.is_vertical else {row.cell.row: [row] for row in table.rows}
    for comment in table.grid.comments:
        home = next((each for each in tables if each.first_row <= comment.row <= each.last_row), tables[0])
        if comment.text and home is table:
            yield Note([comment], f"comment {comment.label}", row_at.get(comment.row, table.rows), may_spread=True)


def _with_units(notes: list[Note], vocabulary: Vocabulary) -> Iterator[Note]:
    """Lines may form a small table of their own, whose bare numbers have their unit above them or to their left."""
    above: dict[int, str] = {}
    for last, note in zip([None, *notes], notes, strict=False):
        if not last or last.row_number + 2 < note.row_number or len(note.cells) < 2:
            above = {}
        cells, left = [], ""
        for cell in note.cells:
            if not looks_like_value(cell.text):
                header = parse_header(cell.text)
                left = above[cell.column] = header.unit.name if header.words else ""
            elif wording.BARE_NUMBER.fullmatch(cell.text) and (unit := above.get(cell.column) or left):
                cell = cell._replace(text=f"{cell.text} {unit}")
            cells.append(cell)
        yield note if states_input(note.cells, vocabulary) else replace(note, cells=cells)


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

"""Judges each note. It offers an input to some rows, changes nothing, or is an error that can be dismissed."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from rfrules.device.roles import DISTANCE, POWERS, TOLERANCE
from rfrules.device.spelling import fold_key, quoted
from rfrules.device.values import Reading, is_same_value
from rfrules.model.inputs import FREQUENCY, IDENTIFICATION, Band, Input, Value
from rfrules.tables.layout.lines import is_marked_note, label_and_value
from rfrules.tables.model.table import Note, Row, Table
from rfrules.tables.notes.cautions import caution_about
from rfrules.tables.notes.collecting import notes_of
from rfrules.tables.notes.harmless import changes_nothing, derives_a_power, harm
from rfrules.tables.notes.reach import Reach, is_inside, rows_by_place, rows_named
from rfrules.tables.notes.statements import Statement, statements_in, unexplained_words
from rfrules.tables.words.headers import words_of
from rfrules.tables.words.radios import is_condition
from rfrules.tables.words.wording import MILDER_CHOICES

_NOTES_SHOWN = 5
_MOST_PAIRS = 3_000_000  # of a note and a row, each of which is compared
_OWN_COLUMN = "put it in a column of its own"


class Offer(NamedTuple):
    """What a note would give a row that lacks this input."""

    note: Note
    name: str
    reading: Reading
    reach: Reach
    nearness: tuple[bool, int]  # of two for one row, the greater wins
    is_loose: bool  # among the rows, so that it may override a caption for any of them

    @property
    def value(self) -> Value | Band:
        return self.reading.values[self.name]

    @property
    def written(self) -> str:
        return self.reading.written[self.name]


class _RefusedError(Exception):
    """Its arguments are the message and the advice."""


def stated_inputs(tables: Sequence[Table]) -> dict[str, float]:
    """The inputs that notes or settings give one value for, as evidence about the columns."""
    vocabulary = tables[0].vocabulary
    notes = (note for table in tables for note in table.notes)
    readings = [each.reading for note in notes for each in statements_in(note.cells, vocabulary)]
    for key, text in tables[0].options.settings.items():
        with suppress(ValueError):
            readings.append(vocabulary.read(key, text) if key in vocabulary.inputs else None)
    values: dict[str, set[object]] = {}
    for name, value in (item for reading in readings if reading for item in reading.values.items()):
        values.setdefault(name, set()).add(value[0] if isinstance(value, tuple) and len(value) == 1 else value)
    return {name: value for name, (value, *others) in values.items() if isinstance(value, float) and not others}


def judge_notes(tables: Sequence[Table]) -> list[tuple[Row, Offer]]:
    offers: list[tuple[Row, Offer]] = []
    pairs, rows = 0, sum(len(table.rows) for table in tables)
    for table in tables:
        quiet = []
        for note in notes_of(table, tables):
            is_local = note.rows is not None and not (note.may_spread and re.search("[0-9] ?[d%±]", note.text))
            if (pairs := pairs + (0 if is_local else rows)) > _MOST_PAIRS:
                message = "there are more notes than can be compared with so many rows"
                table.refuse(note.cells[0], message, "delete the notes")
                return offers
            found = []
            try:
                found = _Judge(note, table, tables).offers()
            except _RefusedError as refusal:
                message, advice = refusal.args
                table.refuse(note.cells[0], message, f"{advice}, or if it changes nothing pass {note.dismissal}")
            offers += found
            if not _identifies(note, table, len(tables)) and not found and (note.rows is None or note.is_aside):
                quiet.append(quoted(note.text))
        if len(quiet) > _NOTES_SHOWN:
            quiet[_NOTES_SHOWN:] = [f"and {len(quiet) - _NOTES_SHOWN:,} more"]
        if quiet:
            table.say(f"Titles and notes, not read: {'; '.join(quiet)}")
    return offers


def _identifies(note: Note, table: Table, tables: int) -> bool:
    """Takes such a note as "FCC ID: ..." or "Simultaneous: all"."""
    pair = label_and_value(note.cells) if note.rows is None else None
    key, text = (fold_key(pair[0].rstrip(": ")), str(pair[1].text)) if pair else ("", "")
    is_grouping = key in ("simultaneous", "simultaneous_transmission") and fold_key(text) in ("all", "none")
    if key in IDENTIFICATION or (is_grouping and tables == 1):
        table.identification["simultaneous" if is_grouping else key] = text
        return True
    return False


class _Judge(NamedTuple):
    note: Note
    home: Table
    tables: Sequence[Table]

    def offers(self) -> list[tuple[Row, Offer]]:
        """Raises _RefusedError."""
        note = self.note
        statements = statements_in(note.cells, self.home.vocabulary)
        is_labelled = statements and statements[0].is_labelled
        if not is_labelled and (caution := caution_about(note, self.home, self.tables)):
            raise _RefusedError(f"{quoted(note.text)} {caution}", "allow for it in the table")
        placed = rows_by_place(note, self.home, self.tables) if statements else {}
        if derives_a_power(note, list(placed)):
            statements = [each for each in statements if each.declared and each.name not in POWERS]
        return [offer for statement in statements if placed for offer in self._offers(statement, placed)]

    def _offers(self, statement: Statement, placed: dict[Row, Reach]) -> list[tuple[Row, Offer]]:
        note, declared, reading, name = self.note, statement.declared, statement.reading, statement.name
        words = unexplained_words(statement)
        named = rows_named(statement.subject, words, list(placed))
        is_narrowed = len(named) < len(placed)
        own = [row for row in named if placed[row] is not Reach.REMOTE] or (named if is_narrowed else [])
        if changes_nothing(statement, note, own):
            return []
        if not declared or not reading:
            cause = f": {statement.doubt}" if statement.doubt else ", which may bear on the result"
            raise _RefusedError(f"{quoted(note.text)} holds {quoted(statement.text)}{cause}", _OWN_COLUMN)
        if doubt := statement.doubt or self._doubt(statement, declared, words, own):
            if name in self.home.options.settings and not any(name in row.inputs for row in own):
                return []
            is_given = any(name in row.inputs for row, reach in placed.items() if reach is not Reach.REMOTE)
            setting = f'pass --set "{name}={reading.written.get(name)}" if it holds for every row'
            advice = _OWN_COLUMN if is_given or is_narrowed or statement.doubt else setting
            raise _RefusedError(f"{quoted(note.text)} gives the {name} {statement.text}, but {doubt}", advice)
        self._refuse_contradiction(statement, reading, own)
        rows = {row: placed[row] for row in named} | (dict.fromkeys(own, Reach.CERTAIN) if is_narrowed else {})
        is_milder = declared.default is not None and harm(declared, statement.value) < harm(declared, declared.default)
        inside = is_inside(note, self.home) and note.rows is None
        if is_milder and ((declared.choices and not statement.is_labelled) or (inside and not is_narrowed)):
            rows = {row: Reach.POSSIBLE if reach is Reach.CERTAIN else reach for row, reach in rows.items()}
        nearness = (is_narrowed, 10**9 if note.rows is not None else note.row_number if inside else -1)
        is_loose = inside and (is_milder or is_marked_note(note.text))
        return [
            (row, Offer(note, each, reading, reach, nearness, is_loose))
            for each in reading.written
            for row, reach in rows.items()
            if each not in row.inputs
        ]

    def _doubt(self, statement: Statement, declared: Input, words: frozenset[str], rows: list[Row]) -> str:
        if statement.is_labelled:
            return ""
        if not rows:
            return "for no row of the table"
        if declared.choices:
            is_plain = (self.note.rows is not None and not words) or is_condition(self.note.text)
            is_clear = is_plain or statement.value in MILDER_CHOICES
            return "" if is_clear else "it is not clear that this holds for the device"
        if declared.name in POWERS or declared.measured or all(declared.name in row.inputs for row in rows):
            return "that is not what the table gives"
        if declared.name == DISTANCE:
            return ""
        words -= words_of(" ".join(dict.fromkeys(row.label for row in rows)))
        if declared.name == TOLERANCE:
            words -= {"not", "do", "does", "include", "included", "excluding", "exclude", "excludes", "without", "yet"}
        return f"it is not clear what {quoted(' '.join(sorted(words)[:3]))} means for that" if words else ""

    def _refuse_contradiction(self, statement: Statement, reading: Reading, rows: list[Row]) -> None:
        for name, value in reading.values.items():
            own = {row.inputs.get(name): row.value(name) for row in rows}
            other = next((text for text, each in own.items() if text and each and not _holds(value, each)), None)
            declared, is_full = self.home.options.declared(name), None not in own
            is_prose = not statement.is_labelled and name != FREQUENCY
            if other and (is_full or (is_prose and harm(declared, value) > harm(declared, own[other]))):
                message = f"{name} is {reading.written[name]} here, but the table gives {other}"
                raise _RefusedError(message + ", and every row has its own" * is_full, "correct one")


def _holds(value: Value | Band, own: Value | Band) -> bool:
    """A band may hold the rows' channels, and a gain be a rounding of theirs."""
    if isinstance(own, Band) and isinstance(value, Band):
        return value.low <= own.low and own.high <= value.high
    if isinstance(own, tuple) and isinstance(value, tuple) and len(own) == len(value):
        return all(math.isclose(first, second, rel_tol=0.005) for first, second in zip(own, value, strict=True))
    return is_same_value(own, value)

"""Judges each line around a table. It gives an input, changes nothing, or is an error that can be dismissed."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from rfrules.device.roles import DISTANCE, POWERS, TOLERANCE
from rfrules.device.spelling import fold_key, quoted
from rfrules.device.values import Reading, is_same_value
from rfrules.model.inputs import FREQUENCY, IDENTIFICATION, Band, Input, Value
from rfrules.tables.cautions import caution_about
from rfrules.tables.cell_lines import cell_lines
from rfrules.tables.grid import Cell
from rfrules.tables.headers import words_of
from rfrules.tables.lines import is_marked_note, label_and_value
from rfrules.tables.options import TableOptions
from rfrules.tables.radios import is_condition
from rfrules.tables.reach import Reach, is_inside, label_of, rows_by_place, rows_named, value_of
from rfrules.tables.restating import changes_nothing, derives_a_power, harm
from rfrules.tables.rows import ReadRow, ReadTable
from rfrules.tables.statements import Statement, read_cells, unexplained_words
from rfrules.tables.table import Line
from rfrules.tables.wording import MILDER_CHOICES

_LINES_SHOWN = 5
_MOST_PAIRS = 3_000_000  # of a line and a row, each of which is compared


@dataclass(eq=False)
class Claim:
    """A statement that was understood, with the rows that it is for."""

    line: Line
    values: dict[str, Value | Band]
    written: dict[str, str]
    notices: list[str]
    rows: dict[ReadRow, Reach]
    nearness: tuple[bool, int]  # of two for one row, the greater wins
    is_loose: bool  # among the rows, so that it may override a caption for any of them


def judge_lines(tables: Sequence[ReadTable], options: TableOptions) -> list[Claim]:
    claims: list[Claim] = []
    pairs, rows = 0, sum(len(table.rows) for table in tables)
    for table in tables:
        quiet = []
        for line in [*table.table.lines, *cell_lines(table, _comments(table, tables))]:
            is_local = line.records is not None and not (line.may_spread and re.search("[0-9] ?[d%±]", line.text))
            if (pairs := pairs + (0 if is_local else rows)) > _MOST_PAIRS:
                message = "there are more notes than can be compared with so many rows"
                table.line_problems.append(table.table.grid.problem(line.cells[0], message, "delete the notes"))
                return claims
            judge = _Judge(line, table, tables, options)
            found = judge.claims()
            claims += found
            is_used = any(name not in row.inputs for claim in found for name in claim.written for row in claim.rows)
            if not is_used and not judge.is_identification and (line.records is None or line.is_aside):
                quiet.append(quoted(line.text))
        if len(quiet) > _LINES_SHOWN:
            quiet[_LINES_SHOWN:] = [f"and {len(quiet) - _LINES_SHOWN:,} more"]
        if quiet:
            table.remarks.say(f"Titles and notes, not read: {'; '.join(quiet)}")
    return claims


def _comments(table: ReadTable, tables: Sequence[ReadTable]) -> list[Cell]:
    """Those in its rows. The first table also has those that are in no table's."""

    def home(comment: Cell) -> ReadTable:
        return next((each for each in tables if each.table.first_row <= comment.row <= each.table.last_row), tables[0])

    return [comment for comment in table.table.grid.comments if comment.text and home(comment) is table]


class _Judge:
    def __init__(self, line: Line, home: ReadTable, tables: Sequence[ReadTable], options: TableOptions) -> None:
        self.line = line
        self.home = home
        self.tables = tables
        self.options = options
        self.vocabulary = options.vocabulary
        self.is_identification = False

    def claims(self) -> list[Claim]:
        line = self.line
        self._read_identification()
        statements = read_cells(line.cells, self.vocabulary)
        if not (statements and statements[0].is_labelled) and (
            caution := caution_about(line, self.home, self.tables, self.vocabulary)
        ):
            self._refuse(f"{quoted(line.text)} {caution}", "allow for it in the table")
            return []
        placed = rows_by_place(line, self.home, self.tables) if statements else {}
        if derives_a_power(line, list(placed), self.vocabulary):
            statements = [each for each in statements if each.declared and each.declared.name not in POWERS]
        claims, before = [], len(self.home.line_problems)
        for statement in statements if placed else ():
            claims += [claim] if (claim := self._claim(statement, placed)) else []
            if len(self.home.line_problems) > before:
                break  # one is enough for a line
        return claims

    def _read_identification(self) -> None:
        pair = label_and_value(self.line.cells) if self.line.records is None else None
        key, text = (fold_key(pair[0].rstrip(": ")), str(pair[1].text)) if pair else ("", "")
        is_grouping = key in ("simultaneous", "simultaneous_transmission") and fold_key(text) in ("all", "none")
        if key in IDENTIFICATION or (is_grouping and len(self.tables) == 1):
            self.home.identification["simultaneous" if is_grouping else key] = text
            self.is_identification = True

    def _refuse(self, message: str, advice: str) -> None:
        fix = f"{advice}, or if it changes nothing pass {self.line.dismissal}"
        self.home.line_problems.append(self.home.table.grid.problem(self.line.cells[0], message, fix))

    def _claim(self, statement: Statement, placed: dict[ReadRow, Reach]) -> Claim | None:
        declared, reading = statement.declared, statement.reading
        words = unexplained_words(statement)
        near = [row for row, reach in placed.items() if reach is not Reach.REMOTE]
        named = rows_named(statement.subject, words, list(placed), self.vocabulary)
        is_narrowed = len(named) < len(placed)
        own = [row for row in named if placed[row] is not Reach.REMOTE] or (named if is_narrowed else [])
        if changes_nothing(statement, self.line, own, self.vocabulary):
            return None
        if not declared or not reading:
            cause = f": {statement.doubt}" if statement.doubt else ", which may bear on the result"
            self._refuse(
                f"{quoted(self.line.text)} holds {quoted(statement.text)}{cause}", "put it in a column of its own"
            )
            return None
        doubt = statement.doubt or self._doubt(statement, declared, words, own)
        if doubt and declared.name in self.options.settings and not any(declared.name in row.inputs for row in own):
            return None
        if doubt:
            advice = "put it in a column of its own"
            if not any(declared.name in row.inputs for row in near) and not is_narrowed and not statement.doubt:
                advice = f'pass --set "{declared.name}={reading.written[declared.name]}" if it holds for every row'
            self._refuse(f"{quoted(self.line.text)} gives the {declared.name} {statement.text}, but {doubt}", advice)
            return None
        if self._contradicts(statement, reading, own):
            return None
        rows = {row: placed[row] for row in named} | (dict.fromkeys(own, Reach.CERTAIN) if is_narrowed else {})
        stated = harm(declared, reading.values.get(declared.name))
        is_milder = declared.default is not None and stated < harm(declared, declared.default)
        inside = is_inside(self.line, self.home) and self.line.records is None
        if is_milder and ((declared.choices and not statement.is_labelled) or (inside and not is_narrowed)):
            rows = {row: Reach.POSSIBLE if reach is Reach.CERTAIN else reach for row, reach in rows.items()}
        nearness = (is_narrowed, 10**9 if self.line.records is not None else self.line.row if inside else -1)
        is_loose = inside and (is_milder or is_marked_note(self.line.text))
        return Claim(self.line, reading.values, reading.written, reading.notices, rows, nearness, is_loose)

    def _doubt(self, statement: Statement, declared: Input, words: frozenset[str], rows: list[ReadRow]) -> str:
        if statement.is_labelled:
            return ""
        if not rows:
            return "for no row of the table"
        if declared.choices:
            is_milder = statement.reading and statement.reading.values[declared.name] in MILDER_CHOICES
            is_plain = (self.line.records is not None and not words) or is_condition(self.line.text)
            return "" if is_milder or is_plain else "it is not clear that this holds for the device"
        if declared.name in POWERS or declared.measured or all(declared.name in row.inputs for row in rows):
            return "that is not what the table gives"
        if declared.name == DISTANCE:
            return ""
        words -= words_of(" ".join(dict.fromkeys(map(label_of, rows))))
        if declared.name == TOLERANCE:
            words -= {"not", "do", "does", "include", "included", "excluding", "exclude", "excludes", "without", "yet"}
        return f"it is not clear what {quoted(' '.join(sorted(words)[:3]))} means for that" if words else ""

    def _contradicts(self, statement: Statement, reading: Reading, rows: list[ReadRow]) -> bool:
        for name, value in reading.values.items():
            own = {row.inputs.get(name): value_of(row, name, self.vocabulary) for row in rows}
            other = next((text for text, each in own.items() if text and each and not _holds(value, each)), None)
            is_full = None not in own
            is_worse = not statement.is_labelled and name != FREQUENCY and self._is_worse(name, value, own.get(other))
            if other and (is_full or is_worse):
                message = f"{name} is {reading.written[name]} here, but the table gives {other}"
                self._refuse(message + (", and every row has its own" if is_full else ""), "correct one")
                return True
        return False

    def _is_worse(self, name: str, value: Value | Band, own: Value | Band | None) -> bool:
        declared = self.vocabulary.find(name)
        return not declared or harm(declared, value) > harm(declared, own)


def _holds(value: Value | Band, own: Value | Band) -> bool:
    """A band may hold the rows' channels, and a gain be a rounding of theirs."""
    if isinstance(own, Band) and isinstance(value, Band):
        return value.low <= own.low and own.high <= value.high
    if isinstance(own, tuple) and isinstance(value, tuple) and len(own) == len(value):
        return all(math.isclose(first, second, rel_tol=0.005) for first, second in zip(own, value, strict=True))
    return is_same_value(own, value)

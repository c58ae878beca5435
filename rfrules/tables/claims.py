"""Judges each line around a table. It gives an input, changes nothing, or is an error that can be dismissed."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rfrules.device.roles import DISTANCE, GAIN, POWERS, TOLERANCE, worse_direction
from rfrules.device.spelling import fold_key, is_empty, quoted, tidy
from rfrules.device.values import is_same_value
from rfrules.model.inputs import FREQUENCY, IDENTIFICATION, Band, Input, Value
from rfrules.tables import prose, wording
from rfrules.tables.cautions import caution_about
from rfrules.tables.grid import looks_like_value
from rfrules.tables.headers import words_of
from rfrules.tables.lines import label_and_value
from rfrules.tables.meanings import Kind
from rfrules.tables.options import TableOptions
from rfrules.tables.radios import kinds_in
from rfrules.tables.reach import Reach, is_inside, label_of, rows_by_place, rows_named, value_of
from rfrules.tables.rows import ReadRow, ReadTable
from rfrules.tables.statements import Statement, read_cells, unexplained_words
from rfrules.tables.table import Line
from rfrules.tables.wording import MILDER_CHOICES
from rfrules.units import LENGTH, NOISE, UNITS

_LINES_SHOWN = 5
_CLOSE = 10**0.01  # 0.1 dB


@dataclass(eq=False)
class Claim:
    """A statement that was understood, with the rows that it is for."""

    line: Line
    values: dict[str, Value | Band]
    written: dict[str, str]
    notices: list[str]
    rows: dict[ReadRow, Reach]
    nearness: tuple[bool, int]  # of two for one row, the greater wins
    is_inside: bool


def harm(declared: Input, value: Value | Band | None) -> float:
    """Greater for more exposure."""
    if isinstance(value, str):
        return 0 if value == declared.default else -1 if value in MILDER_CHOICES else 1
    number = sum(value) if isinstance(value, tuple) else value
    return math.inf if number is None else number * (worse_direction(declared) or 1)


def judge_lines(tables: Sequence[ReadTable], options: TableOptions) -> list[Claim]:
    claims: list[Claim] = []
    for table in tables:
        quiet = []
        for line in [*table.table.lines, *_cell_lines(table)]:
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


def _cell_lines(table: ReadTable) -> Iterator[Line]:
    """The words in columns that are not read, such as Remarks, and the comments on cells."""
    for column in table.columns:
        is_remark = bool(column.header.words & wording.REMARKS)
        is_unread = column.kind in (Kind.UNKNOWN, Kind.MINOR_LABEL) or is_remark or not column.header.text
        is_label = column.kind in (Kind.LABEL, Kind.NAME)
        if column.is_chosen or column.declared or not (is_unread or is_label):
            continue
        rows: dict[str, list[int]] = {}
        for index, row in enumerate(table.rows):
            text = row.cells[column.index].text
            if is_label and not re.search(r"dB[id]|(?i:implant)", text):
                continue
            if not is_empty(text) and (is_remark or not looks_like_value(text)):
                rows.setdefault(text, []).append(index)
        for indexes in rows.values():
            cell = table.rows[indexes[0]].cells[column.index]
            is_named = not is_remark and not is_label and column.header.words & {GAIN, DISTANCE, TOLERANCE, "tuneup"}
            text = f"{column.header.text}: {cell.text}" if is_named else cell.text
            yield Line([cell._replace(text=text)], f"cell {cell.label}" if is_label else column.target, indexes)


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
        if self._read_identification():
            return []
        statements = read_cells(line.cells, self.vocabulary)
        if not (statements and statements[0].is_labelled) and (
            caution := caution_about(line, self.home, self.tables, self.vocabulary)
        ):
            self._refuse(f"{quoted(line.text)} {caution}", "allow for it in the table")
            return []
        placed = rows_by_place(line, self.home, self.tables) if statements else {}
        if self._derives_a_power(list(placed)):
            statements = [each for each in statements if each.declared and each.declared.name not in POWERS]
        before = len(self.home.line_problems)
        claims = [claim for each in statements if placed and (claim := self._claim(each, placed))]
        del self.home.line_problems[before + 1 :]  # one is enough for a line
        return claims

    def _derives_a_power(self, rows: list[ReadRow]) -> bool:
        """Such as "-3.9 dBm + 2.1 dB = -1.8 dBm", which ends at a row's figure, or below that of the row it names."""
        text = tidy(self.line.text[:5000])
        results = re.findall(r"[0-9] ?dB[mi]? ?= ?(-?[0-9]{1,3}(?:\.[0-9]+)?) ?dBm", text)
        named = rows_named(text, frozenset(), rows, self.vocabulary) if results else []
        given = [entry.number for row in named for name in ("power", "eirp") for entry in row.entries.get(name, ())]
        values = [UNITS["dBm"].to_base(float(result)) for result in results]
        return bool(given) and all(
            any(math.isclose(value, each, rel_tol=0.005) for each in given)
            or (len(named) < len(rows) and value < min(given))
            for value in values
        )

    def _read_identification(self) -> bool:
        pair = label_and_value(self.line.cells) if self.line.records is None else None
        key, text = (fold_key(pair[0].rstrip(": ")), str(pair[1].text)) if pair else ("", "")
        is_grouping = key in ("simultaneous", "simultaneous_transmission") and fold_key(text) in ("all", "none")
        if key in IDENTIFICATION or (is_grouping and len(self.tables) == 1):
            self.home.identification["simultaneous" if is_grouping else key] = text
            self.is_identification = True
        return self.is_identification

    def _refuse(self, message: str, advice: str) -> None:
        fix = f"{advice}, or if it changes nothing pass {self.line.dismissal}"
        self.home.line_problems.append(self.home.table.grid.problem(self.line.cells[0], message, fix))

    def _claim(self, statement: Statement, placed: dict[ReadRow, Reach]) -> Claim | None:
        declared, reading = statement.declared, statement.reading
        words = unexplained_words(statement)
        near = [row for row, reach in placed.items() if reach is not Reach.REMOTE]
        named = rows_named(statement.subject, words, list(placed), self.vocabulary)
        is_narrowed = len(named) < len(placed)
        own = (
            named
            if is_narrowed and not set(near) & set(named)
            else [row for row in named if placed[row] is not Reach.REMOTE]
        )
        if self._changes_nothing(statement, own):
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
        if self._contradicts(statement, own):
            return None
        rows = {row: placed[row] for row in named} | (dict.fromkeys(own, Reach.CERTAIN) if is_narrowed else {})
        is_milder = declared.default is not None and harm(declared, reading.values.get(declared.name)) < harm(
            declared, declared.default
        )
        inside = is_inside(self.line, self.home) and self.line.records is None
        if is_milder and ((declared.choices and not statement.is_labelled) or (inside and not is_narrowed)):
            rows = {row: Reach.POSSIBLE if reach is Reach.CERTAIN else reach for row, reach in rows.items()}
        nearness = (is_narrowed, 10**9 if self.line.records is not None else self.line.row if inside else -1)
        return Claim(self.line, reading.values, reading.written, reading.notices, rows, nearness, inside)

    def _changes_nothing(self, statement: Statement, rows: list[ReadRow]) -> bool:
        """Whether it repeats the table, or is no worse than what every row gives."""
        declared, reading = statement.declared, statement.reading
        if statement.is_labelled and not statement.doubt:
            return False
        if self.line.is_aside and declared and declared.name == GAIN and GAIN not in words_of(statement.subject):
            return all(GAIN in row.inputs for row in rows)
        is_included = prose.INCLUDED.search(statement.subject) and not prose.NEGATED.search(statement.subject)
        if is_included and declared and declared.default is not None and not declared.choices:
            return True
        if not declared or declared.name in POWERS:
            return self._is_printed(statement, rows) or self._is_farther(statement, rows)
        value = reading.values.get(declared.name) if reading else None
        if value is None or not rows:
            return False
        own = [value_of(row, declared.name, self.vocabulary) for row in rows]
        if declared.choices:
            is_denied = bool(prose.NEGATED.search(statement.subject)) and len(statement.subject.split()) < 9
            return (
                (value == declared.default and not any(own))
                or (all(own) and (value in own or harm(declared, value) < 0))
                or (is_denied and value in MILDER_CHOICES)
            )
        if None in own or not worse_direction(declared):
            return all(is_same_value(value, each) for each in own)
        stated, slack = harm(declared, value), _CLOSE if declared.name == GAIN else 1 + NOISE
        harms = [harm(declared, each) for each in own]
        is_one_of_them = any(math.isclose(stated, each, rel_tol=slack - 1) for each in harms)
        is_for_all = words_of(statement.subject) & {"all", "every", "each", "both"} or declared.name == DISTANCE
        return all(stated <= each + abs(each) * (slack - 1) for each in harms) or (is_one_of_them and not is_for_all)

    def _is_printed(self, statement: Statement, rows: list[ReadRow]) -> bool:
        numeral = re.search(r"-?[0-9]+(?:\.[0-9]+)?", statement.text)
        is_foreign = kinds_in(statement.subject) - kinds_in(" ".join(dict.fromkeys(map(label_of, rows))))
        if (
            not numeral
            or "±" in statement.text
            or statement.unit.name == "dB"
            or prose.ANOTHER.search(statement.subject)
        ):
            return False
        if is_foreign and any(kinds_in(label_of(row)) for row in rows):
            return False
        try:
            value = statement.unit.to_base(float(numeral[0]))
        except OverflowError:
            return False
        name = statement.declared.name if statement.declared else None
        for row in rows:
            entries = [
                entry for key, found in row.entries.items() for entry in found if name in (None, key) or key != "power"
            ]
            figures = [figure for entry in entries for figure in entry.figures]
            figures += [each.figure for each in row.printed if each.figure]
            values = [figure.value() for figure in figures if figure.unit.dimension == statement.unit.dimension]
            values += self._worked_out(row, name)
            if any(math.isclose(value, each, rel_tol=0.005) for each in values):
                return True
        return False

    def _worked_out(self, row: ReadRow, name: str | None) -> list[float]:
        """The row's power with its tolerance, and its EIRP."""
        power, tolerance, gain = (value_of(row, key, self.vocabulary) for key in ("power", TOLERANCE, GAIN))
        if not isinstance(power, float) or name not in ("power", "eirp"):
            return []
        powers = [power, power * tolerance] if isinstance(tolerance, float) else [power]
        return powers if name == "power" else [each * gain[0] for each in powers if isinstance(gain, tuple)]

    def _is_farther(self, statement: Statement, rows: list[ReadRow]) -> bool:
        """Whatever a length is, it does no harm if every row is nearer."""
        numeral = re.search(r"[0-9]+(?:\.[0-9]+)?", statement.text)
        if statement.unit.dimension != LENGTH or not numeral or statement.text.startswith("<"):
            return False
        length = statement.unit.to_base(float(numeral[0])) * (1 + NOISE)
        distances = [value_of(row, DISTANCE, self.vocabulary) for row in rows]
        return bool(rows) and all(isinstance(distance, float) and distance <= length for distance in distances)

    def _doubt(self, statement: Statement, declared: Input, words: frozenset[str], rows: list[ReadRow]) -> str:
        if statement.is_labelled:
            return ""
        if not rows:
            return "for no row of the table"
        if declared.choices:
            is_milder = statement.reading and statement.reading.values[declared.name] in MILDER_CHOICES
            is_plain = self.line.records is not None and not words
            return "" if is_milder or is_plain else "it is not clear that this holds for the device"
        if declared.name in POWERS or declared.measured or all(declared.name in row.inputs for row in rows):
            return "the table does not"
        if declared.name == DISTANCE:
            return ""
        words -= words_of(" ".join(dict.fromkeys(map(label_of, rows))))
        if declared.name == TOLERANCE:
            words -= {"not", "do", "does", "include", "included", "excluding", "exclude", "excludes", "without", "yet"}
        return f"it is not clear what {quoted(' '.join(sorted(words)[:3]))} means for that" if words else ""

    def _contradicts(self, statement: Statement, rows: list[ReadRow]) -> bool:
        for name, value in statement.reading.values.items() if statement.reading else ():
            own = {row.inputs.get(name): value_of(row, name, self.vocabulary) for row in rows}
            other = next((text for text, each in own.items() if text and each and not _holds(value, each)), None)
            is_full = None not in own
            is_worse = not statement.is_labelled and name != FREQUENCY and self._is_worse(name, value, own.get(other))
            if other and (is_full or is_worse):
                message = f"{name} is {statement.text} here, but the table gives {other}"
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

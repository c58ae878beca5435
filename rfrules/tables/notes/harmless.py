"""Tells a statement that only repeats its table, or is no worse than it."""

import math
import re

from rfrules.device.figures import CLOSE, parse_figure
from rfrules.device.roles import DISTANCE, GAIN, POWER, POWERS, TOLERANCE, worse_direction
from rfrules.device.values import is_same_value
from rfrules.model.inputs import Band, Input, Value
from rfrules.tables.far_field import gain_of
from rfrules.tables.model.table import Note, Row
from rfrules.tables.notes.reach import rows_named
from rfrules.tables.notes.statements import Statement
from rfrules.tables.words import prose, wording
from rfrules.tables.words.headers import words_of
from rfrules.tables.words.meanings import Result
from rfrules.tables.words.wording import MILDER_CHOICES
from rfrules.units import LENGTH, NOISE, UNITS

_SAME = 0.005


def harm(declared: Input, value: Value | Band | None) -> float:
    """Greater for more exposure."""
    if isinstance(value, str):
        return 0 if value == declared.default else -1 if value in MILDER_CHOICES else 1
    number = sum(value) if isinstance(value, tuple) else value
    return math.inf if number is None else number * (worse_direction(declared) or 1)


def changes_nothing(statement: Statement, note: Note, rows: list[Row]) -> bool:
    """`rows` are those that it may be for."""
    declared, subject = statement.declared, statement.subject
    if statement.is_labelled and not statement.doubt:
        return False
    if note.is_aside and _is_for_reference(statement, note, rows):
        return True
    is_done = prose.affirms(prose.INCLUDED, subject) and not prose.STILL_TO_COME.search(subject)
    if is_done and statement.name in (TOLERANCE, *wording.ALREADY_APPLIED):
        return True
    if not declared or declared.name in POWERS:
        return _is_printed(statement, rows) or _is_farther(statement, rows)
    value = statement.value
    if value is None or not rows:
        return False
    own = [row.value(declared.name) for row in rows]
    if declared.choices:
        is_milder = harm(declared, value) < 0
        is_denied = prose.NEGATED.search(subject) and len(subject.split()) < 9
        if not any(own):
            return value == declared.default or bool(is_milder and is_denied)
        return all(own) and (value in own or is_milder)
    if None in own or not worse_direction(declared):
        return all(is_same_value(value, each) for each in own)
    stated, slack = harm(declared, value), CLOSE - 1 if declared.name == GAIN else NOISE
    harms = [harm(declared, each) for each in own]
    is_one_of_them = any(math.isclose(stated, each, rel_tol=slack) for each in harms)
    is_for_all = words_of(subject) & {"all", "every", "each", "both"} or declared.name == DISTANCE
    return all(stated <= each + abs(each) * slack for each in harms) or (is_one_of_them and not is_for_all)


def derives_a_power(note: Note, rows: list[Row]) -> bool:
    """Such as "-3.9 dBm + 2.1 dB = -1.8 dBm", which ends at a row's figure, or below that of the row it names."""
    text = note.tidy_text
    results = re.findall(r"[0-9] ?dB[mi]? ?= ?(-?[0-9]{1,3}(?:\.[0-9]+)?) ?dBm", text)
    named = rows_named(text, frozenset(), rows) if results else []
    given = [entry.number for row in named for name in (POWER, "eirp") for entry in row.entries.get(name, ())]
    floor = min(given, default=0) if len(named) < len(rows) else 0
    values = [UNITS["dBm"].to_base(float(result)) for result in results]
    return bool(given) and all(value < floor or _is_among(value, given) for value in values)


def _is_for_reference(statement: Statement, note: Note, rows: list[Row]) -> bool:
    """Beside a list, "Yagi | 16.8 dBi" or "RG-58 | 2.5 dB" is there to be looked up."""
    words = words_of(statement.subject)
    if statement.declared:
        return statement.declared.name == GAIN and GAIN not in words and all(GAIN in row.inputs for row in rows)
    is_more = prose.MORE.search(note.text) or prose.ANOTHER.search(note.text) or re.search(r"[±+]|\badd", note.text)
    is_pair = len(note.cells) > 1 or statement.unit.name == "m"
    return is_pair and not is_more and statement.unit.dimension != UNITS["W"].dimension


def _is_printed(statement: Statement, rows: list[Row]) -> bool:
    value = _value(statement)
    if value is None or statement.unit.name == "dB" or prose.ANOTHER.search(statement.subject):
        return False
    name = statement.name
    for row in rows:
        entries = [entry for key, found in row.entries.items() for entry in found if name in ("", key)]
        figures = [figure for entry in entries for figure in entry.figures]
        figures += [
            each
            for column in row.table.columns
            if column.result not in (None, Result.LIMIT) and (each := row.figure(column))
        ]
        values = [figure.value() for figure in figures if figure.unit.dimension == statement.unit.dimension]
        if _is_among(value, values + _worked_out(row, name)):
            return True
    return False


def _worked_out(row: Row, name: str) -> list[float]:
    """The row's power with its tolerance, or its EIRP."""
    power = row.number(POWER) * {POWER: 1, "eirp": gain_of(row)}.get(name, 0)
    return [power, power * row.number(TOLERANCE, 1) * row.added] if power else []


def _is_farther(statement: Statement, rows: list[Row]) -> bool:
    """Whatever a length is, it does no harm if every row is nearer."""
    length = _value(statement)
    if statement.unit.dimension != LENGTH or length is None or statement.text.startswith("<"):
        return False
    return bool(rows) and all(row.number(DISTANCE, math.inf) <= length * (1 + NOISE) for row in rows)


def _value(statement: Statement) -> float | None:
    """Of a single figure, perhaps restated in brackets."""
    try:
        return parse_figure(statement.text.partition("(")[0].strip("<>= ")).value()
    except ValueError:
        return None


def _is_among(value: float, others: list[float]) -> bool:
    return any(math.isclose(value, each, rel_tol=_SAME) for each in others)

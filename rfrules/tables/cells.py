"""The inputs of one transmitter, from its cells. Columns that give the same input are cross-checked."""

import math
import re
from typing import NamedTuple

from rfrules.device.document import cause_and_fix
from rfrules.device.figures import DECIBEL, PERCENT, Figure, reconcile
from rfrules.device.numerals import AmbiguousNumberError, DecimalMark
from rfrules.device.roles import POWER, POWERS, TOLERANCE
from rfrules.device.spelling import tidy
from rfrules.device.values import Reading, read_value
from rfrules.errors import Problem
from rfrules.model.inputs import FREQUENCY, Band, Input, Value
from rfrules.tables.columns import Column, ColumnPlan
from rfrules.tables.grid import Cell, Stored, Unreadable
from rfrules.tables.meanings import Kind
from rfrules.units import NUMBER, Unit

_PLUS_MINUS = re.compile(r"±|\+ ?/? ?-")
_THOUSANDS = re.compile(r"(?<![0-9.,])[1-9][0-9]{0,2},[0-9]{3}(?![0-9.,])")
_NO_RESULT = "the cell holds an error, or a formula with no saved result; correct it and save again"
_MADE_A_DATE = "the spreadsheet has made the date or time {} of it; format the cell as text and type it again"


class Entry(NamedTuple):
    """What one cell says about one input."""

    column: Column
    cell: Cell
    value: Value | Band
    written: str
    figures: tuple[Figure, ...]


class CellReader:
    def __init__(self, plan: ColumnPlan) -> None:
        self.grid = plan.table.grid
        self.vocabulary = plan.vocabulary
        self.columns = [column for column in plan.columns if column.declared]
        self.problems: list[Problem] = []
        self.notices: dict[str, None] = {}
        self._readings: dict[tuple[int, str, type], Reading] = {}

    def inputs(self, record: list[Cell]) -> dict[str, str]:
        """Each input of the row, as a device file would write it."""
        entries: dict[str, list[Entry]] = {}
        for column in self.columns:
            cell = record[column.index]
            if cell.text and column.declared and (reading := self._reading(column, column.declared, cell)):
                for name, value in reading.values.items():
                    entry = Entry(column, cell, value, reading.written[name], reading.figures[name])
                    entries.setdefault(name, []).append(entry)
        if FREQUENCY in entries:
            entries[FREQUENCY] = self._with_edges_joined(entries[FREQUENCY])
        if TOLERANCE in entries:
            for name in sorted(POWERS & entries.keys()):
                entries[name] = self._without_totals(name, entries[name], entries[TOLERANCE][0])
        return {name: self._agreed(name, found) for name, found in entries.items() if found}

    def _reading(self, column: Column, declared: Input, cell: Cell) -> Reading | None:
        key = (column.index, cell.text, type(cell.text))
        if key in self._readings:
            return self._readings[key]
        try:
            reading = self._readings[key] = self._read(column, declared, cell.text)
        except ValueError as error:
            cause, fix = cause_and_fix(error)
            if isinstance(error, AmbiguousNumberError):
                fix += f", or pass {column.option('decimal-comma')} or {column.option('decimal-point')}"
            self.problems.append(self.grid.problem(cell, f"{column.title}: {cause}", fix))
            return None
        self.notices |= dict.fromkeys(reading.notices)
        return reading

    def _read(self, column: Column, declared: Input, written: str) -> Reading:
        if isinstance(written, Unreadable):
            raise ValueError(_NO_RESULT if written.startswith("#") else _MADE_A_DATE.format(written))
        inputs = self.vocabulary.peers(declared)
        text = tidy(written)
        declared, unit = self._meant(column, declared, text)
        reading = read_value(declared, text, inputs, unit, _mark(column, written))
        place = column.header.distance
        if place and declared.at in inputs and reading.values and declared.at not in reading.values:
            reading = read_value(declared, f"{text} @ {place}", inputs, unit, _mark(column, written))
        if not unit.decibels and unit != PERCENT and _THOUSANDS.search(text) and not column.is_mark_chosen:
            role = "marks thousands" if column.mark == "." else "is a decimal comma"
            self.notices[f"In {column.title} a comma {role}, going by the table's other numbers."] = None
        if unit == PERCENT and re.fullmatch(r"1|0?[.,][0-9]+", text):
            self.notices[f"In {column.title} a number such as 0.5 is 0.5 %, as the header says, not 50 %."] = None
        return reading

    def _meant(self, column: Column, declared: Input, text: str) -> tuple[Input, Unit]:
        """A tune-up column holds ±1 in one table and 8±1 in the next."""
        inputs, sign = self.vocabulary.peers(declared), _PLUS_MINUS.search(text)
        if sign and sign.start() == 0 and declared.name in POWERS and TOLERANCE in inputs:
            return inputs[TOLERANCE], DECIBEL if column.unit.decibels else NUMBER
        if sign and sign.start() > 0 and declared.name == TOLERANCE and POWER in inputs:
            return inputs[POWER], NUMBER
        return declared, column.unit

    def _with_edges_joined(self, entries: list[Entry]) -> list[Entry]:
        edges = {entry.column.kind: entry for entry in entries if entry.column.kind is not Kind.INPUT}
        if len(edges) < 2:
            return entries
        low, high = edges[Kind.LOW_EDGE], edges[Kind.HIGH_EDGE]
        whole = [entry for entry in entries if entry.column.kind is Kind.INPUT]
        try:
            band = self.vocabulary.read(FREQUENCY, f"{low.written}-{high.written}")
        except ValueError as error:
            self.problems.append(self.grid.problem(low.cell, *cause_and_fix(error)))
            return whole
        if band:
            whole.append(low._replace(value=band.values[FREQUENCY], written=band.written[FREQUENCY]))
        return whole

    def _without_totals(self, name: str, entries: list[Entry], tolerance: Entry) -> list[Entry]:
        """Leaves out a column that only adds the tolerance to another, as 9 does beside 8±1."""
        base = next((entry for entry in entries if entry.cell == tolerance.cell), entries[0])
        total = _number(base.value) * _number(tolerance.value)

        def is_total(entry: Entry) -> bool:
            follows = base.cell == tolerance.cell or entry.column.index > tolerance.column.index
            says_so = entry.column.header.words & {"max", "tuneup", "including"}
            figure = entry.figures[0]
            is_same = abs(math.log10(_number(entry.value) / total)) < 0.001
            is_rounded = not figure.unit.decibels and figure.is_rounding_of(total)
            return entry is not base and follows and bool(says_so) and (is_same or is_rounded)

        is_radiated = name != POWER and base.cell != tolerance.cell
        if is_radiated or (base.cell != tolerance.cell and "tuneup" in base.column.header.words):
            self.notices[
                f"The tolerance was added to {base.column.title}. If that column includes it, results are high."
            ] = None
        return [entry for entry in entries if not is_total(entry)]

    def _agreed(self, name: str, entries: list[Entry]) -> str:
        chosen = entries[0]
        for other in entries[1:]:
            try:
                chosen = self._one_of(name, chosen, other)
            except ValueError as error:
                message = f"{chosen.column.title} and {other.column.title} both give {name}, but "
                fix = f"correct one, or pass {chosen.column.option('ignore')} or {other.column.option('ignore')}"
                self.problems.append(self.grid.problem(other.cell, message + cause_and_fix(error)[0], fix))
        return chosen.written

    def _one_of(self, name: str, first: Entry, second: Entry) -> Entry:
        declared = self.vocabulary.inputs.get(name) or self.vocabulary.every_input[name]
        if len(first.figures) == len(second.figures) == 1 and name != TOLERANCE:
            return first if reconcile([*first.figures, *second.figures], declared) is first.figures[0] else second
        if not _same(first.value, second.value):
            raise ValueError(f"'{first.written}' disagrees with '{second.written}'")
        return first


def _mark(column: Column, text: str) -> DecimalMark:
    if isinstance(text, Stored):
        return "."
    if column.is_mark_chosen or "." not in text or "," in text or column.mark not in (",", "?"):
        return column.mark
    # Among decimal commas 2.412 may be either, since typed tables mix their marks; but not in GHz.
    return "" if column.unit.name == "GHz" else "?"


def _number(value: Value | Band) -> float:
    return value if isinstance(value, float) else math.nan


def _same(first: Value | Band, second: Value | Band) -> bool:
    if isinstance(first, tuple) and isinstance(second, tuple):
        return len(first) == len(second) and all(map(math.isclose, first, second))
    return first == second or math.isclose(_number(first), _number(second))

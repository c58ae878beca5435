"""Settles an unclear column by the table's own figures: the same value in another unit, or a printed result."""

import math
from collections.abc import Iterator, Mapping
from itertools import product

from rfrules.device.figures import DECIBEL, PERCENT, Figure
from rfrules.device.roles import DISTANCE, GAIN, POWER, TOLERANCE
from rfrules.device.spelling import tidy
from rfrules.device.values import read_value
from rfrules.tables.columns.unclear import Candidate, candidates_for
from rfrules.tables.far_field import DIPOLE, REFLECTION, spread
from rfrules.tables.model.column import Column
from rfrules.tables.model.table import Row, Table
from rfrules.tables.words.meanings import RESULT_BY_DIMENSION, Kind, Result
from rfrules.tables.words.wording import CABLE_LOSS, DUTY_CYCLE, PLUS_MINUS
from rfrules.units import ELECTRIC_FIELD, IMPEDANCE, MAGNETIC_FIELD, NUMBER

_ROWS_TRIED = 24
_MOST_UNCLEAR = 3
_ROUNDING = 0.012  # 0.05 dB: laboratories round each step, and some take 3.14 for pi
_MEASURED = {ELECTRIC_FIELD: "measured_e_field", MAGNETIC_FIELD: "measured_h_field"}

_Values = dict[str, list[float]]  # for each input, the values that a row may be using, in base units
_Trial = Mapping[Column, Candidate | None]  # a way to read some columns; None leaves one out


class Evidence:
    def __init__(self, table: Table, stated: Mapping[str, float]) -> None:
        """`stated` holds what notes and settings give."""
        self.table = table
        self.inputs = table.vocabulary.inputs
        self.stated = stated
        self.rows = table.rows[:_ROWS_TRIED]

    def settle(self) -> None:
        table = self.table
        unclear = {
            column: candidates
            for column in table.columns
            if column.texts and not column.is_chosen and (candidates := candidates_for(table, column))
        }
        for column in list(unclear):
            if self._settle_by_twin(column, unclear):
                del unclear[column]
        # An unknown column is never taken for an input that another column gives.
        given = {column.declared.name for column in table.columns if column.declared and column.texts}
        given |= {"eirp"} if POWER in given else set()
        open_ones = {
            column: kept
            for column, candidates in unclear.items()
            if (kept := [each for each in candidates if column.declared or each.declared.name not in given])
        }
        if 0 < len(open_ones) <= _MOST_UNCLEAR:
            self._settle_by_results(open_ones)
        for column in table.columns:
            if self._may_be_printed_field(column) and not column.is_chosen:
                self._settle_field(column)

    def _confirm(self, column: Column, candidate: Candidate, reason: str) -> None:
        column.read_as(candidate.declared, candidate.unit)
        column.is_confirmed = True
        if candidate.is_added:
            column.kind, column.declared = Kind.ADDED, None
        unit = candidate.unit.name and f" in {candidate.unit.name}"
        what = "decibels to add to the power" if candidate.is_added else candidate.declared.name + unit
        self.table.say(f"{column.title} was read as {what}, since {reason}.")

    def _settle_by_twin(self, column: Column, unclear: Mapping[Column, list[Candidate]]) -> bool:
        if {each.declared.name for each in unclear[column]} == {POWER, TOLERANCE}:
            return False  # a tolerance may well equal the power beside it
        for other in (other for other in self.table.of_kind(Kind.INPUT) if other not in unclear):
            agreeing = [
                each
                for each in unclear[column]
                if each.declared is other.declared and (each.unit != other.unit or PLUS_MINUS.search(column.texts[0]))
                if all(self._is_twin(row, column, each, other) for row in self.table.rows)
            ]
            if len(agreeing) == 1:
                self._confirm(column, agreeing[0], f"it then agrees with {other.title}")
                return True
        return False

    def _is_twin(self, row: Row, column: Column, candidate: Candidate, other: Column) -> bool:
        name = candidate.declared.name
        own, others = self._read(row, column, candidate), self._read(row, other, candidate._replace(unit=other.unit))
        if name not in own or name not in others:
            return False
        highest = own[name] * own.get(TOLERANCE, 1), others[name] * others.get(TOLERANCE, 1)
        pairs = ((row.figure(column), candidate.unit, others[name]), (row.figure(other), other.unit, own[name]))
        return math.isclose(*highest, rel_tol=_ROUNDING) or any(
            Figure(figure.numeral, unit).is_rounding_of(value)
            for figure, unit, value in pairs
            if figure and not unit.decibels and len(figure.numeral.replace(".", "").lstrip("0")) > 1
        )

    def _settle_by_results(self, unclear: Mapping[Column, list[Candidate]]) -> None:
        """The one reading that gives the printed results in most rows, and in more than any other does."""
        trials = [dict(zip(unclear, each, strict=True)) for each in product(*unclear.values())]
        printed = [column for column in self.table.columns if column not in unclear]
        scores = [self._score(trial, printed) for trial in trials]
        best = [trial for trial, score in zip(trials, scores, strict=True) if score == max(scores)]
        for column in unclear if max(scores) else ():
            is_needed = column.declared or self._score({**best[0], column: None}, printed) < max(scores)
            if is_needed and len({trial[column] for trial in best}) == 1 and 2 * max(scores) >= len(self.rows):
                self._confirm(column, best[0][column], "the printed results follow from that")

    def _settle_field(self, column: Column) -> None:
        """Beside a power, a field is a printed result if the power accounts for it, and otherwise a measured one."""
        table, measured = self.table, self.inputs.get(_MEASURED[column.unit.dimension])
        follows = self._score({}, [column])
        is_compared = any(each.result is Result.LIMIT and each.unit in (column.unit, NUMBER) for each in table.columns)
        pairs = [
            (figure, max(self._expected(column, self._values(row, {}), set()), default=0))
            for row in table.rows
            if (figure := row.figure(column))
        ]
        above = {
            figure.value() > most * (1 + _ROUNDING) and not (most and figure.is_rounding_of(most))
            for figure, most in pairs
        }
        # With no gain to go by, a lone field may as well be an emission at a test site.
        has_both = {each.unit.dimension for each in table.columns} >= _MEASURED.keys()
        is_of_exposure = is_compared or has_both or all(most for _, most in pairs)
        is_placed = column.header.distance or any("@" in text for text in column.texts)
        is_other = is_placed or column.declared or column.words & {"calculated", "predicted", "estimated"}
        if (follows and 2 * follows >= len(self.rows)) or (is_compared and not is_placed and not any(above)):
            column.drop(RESULT_BY_DIMENSION[column.unit.dimension])
            column.is_confirmed = bool(follows)
        elif measured and is_of_exposure and above == {True} and not is_other:
            self._confirm(column, Candidate(measured, column.unit), "the power does not account for it")
        elif any(above) and column.result:
            column.kind, column.result = Kind.UNKNOWN, None

    def _may_be_printed_field(self, column: Column) -> bool:
        is_field = column.unit.dimension in _MEASURED and not column.unit.decibels
        is_open = column.kind is Kind.UNKNOWN or column.holds("field_strength")
        is_open = is_open or column.result in (Result.E_FIELD, Result.H_FIELD)
        is_measured = "measured" in column.words or self.table.holding("field_distance")
        return is_field and is_open and not is_measured and bool(self.table.holding(POWER, "eirp", "erp"))

    def _read(self, row: Row, column: Column, candidate: Candidate) -> dict[str, float]:
        text, declared, unit = row.text(column), candidate.declared, candidate.unit
        if PLUS_MINUS.match(tidy(text)) and TOLERANCE in self.inputs:
            declared, unit = self.inputs[TOLERANCE], PERCENT if unit == PERCENT else DECIBEL
        try:
            values = read_value(
                declared, text, self.table.vocabulary.peers(declared), unit, column.mark_of(text)
            ).values
        except ValueError:
            return {}
        single = {name: value[0] if isinstance(value, tuple) else value for name, value in values.items()}
        return {name: value for name, value in single.items() if isinstance(value, float)}

    def _values(self, row: Row, trial: _Trial) -> _Values:
        """From the columns that are not being tried."""
        values: _Values = {}
        for column in self.table.of_kind(Kind.INPUT):
            if column.declared and column not in trial:
                for name, value in self._read(row, column, Candidate(column.declared, column.unit)).items():
                    values.setdefault(name, []).append(value)
        values = {name: [value] for name, value in self.stated.items()} | values
        for name in (TOLERANCE, CABLE_LOSS, DUTY_CYCLE, REFLECTION):  # a laboratory may have left these out
            values.setdefault(name, []).append(1.0)
        return values

    def _score(self, trial: _Trial, printed: list[Column]) -> int:
        """The number of rows from which a result in one of the columns `printed` follows."""
        return sum(self._explains(row, trial, printed) for row in self.rows)

    def _explains(self, row: Row, trial: _Trial, printed: list[Column]) -> bool:
        readings = [self._read(row, column, candidate) for column, candidate in trial.items() if candidate]
        tried = {name: [value] for reading in readings for name, value in reading.items()}
        values = self._values(row, trial) | tried
        return all(readings) and any(
            figure.is_rounding_of(value) or math.isclose(figure.value(), value, rel_tol=_ROUNDING)
            for column in printed
            if (figure := row.figure(column)) and figure.value() > 0
            for value in self._expected(column, values, set(tried))
        )

    def _expected(self, column: Column, values: _Values, tried: set[str]) -> Iterator[float]:
        """What the column may print for these values. Each input that is being tried has a part in it."""
        conducted = product(values.get(POWER, ()), values.get(GAIN, ()), values[CABLE_LOSS])
        sources = [] if tried & {"eirp", "erp"} else [power * gain / loss for power, gain, loss in conducted]
        is_radiated = column.holds("eirp", "erp")
        if not is_radiated and not tried & {POWER, GAIN}:
            sources += [*values.get("eirp", ()), *(erp * DIPOLE for erp in values.get("erp", ()))]
        eirps = [math.prod(each) for each in product(sources, values[TOLERANCE], values[DUTY_CYCLE])]
        if is_radiated:
            scale = DIPOLE if column.holds("erp") else 1
            yield from (eirp / scale for eirp in eirps if DISTANCE not in tried)
            return
        is_field = self._may_be_printed_field(column)
        at = column.header.distance
        distances = [at.value()] if at and DISTANCE not in tried else values.get(DISTANCE, [])
        for eirp, reflection, distance in product(eirps, values[REFLECTION], filter(None, distances)):
            density = spread(eirp * reflection, distance)
            if column.result is Result.DENSITY:
                yield density
            elif is_field:
                yield math.sqrt(density * IMPEDANCE ** (1 if column.unit.dimension == ELECTRIC_FIELD else -1))

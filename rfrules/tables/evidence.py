"""Settles an unclear column by the table's own figures: the same value in another unit, or a printed result."""

import math
from collections.abc import Iterator, Mapping
from itertools import product

from rfrules.device.figures import DECIBEL, PERCENT, Figure
from rfrules.device.roles import DISTANCE, GAIN, POWER, TOLERANCE
from rfrules.device.spelling import tidy
from rfrules.device.values import read_value
from rfrules.tables.candidates import Candidate, candidates_for
from rfrules.tables.chains import find_chains
from rfrules.tables.column import PLUS_MINUS, Column
from rfrules.tables.columns import ColumnPlan
from rfrules.tables.far_field import DIPOLE, REFLECTION, spread
from rfrules.tables.grid import Cell
from rfrules.tables.meanings import Kind, Result
from rfrules.tables.wording import CABLE_LOSS, DUTY_CYCLE
from rfrules.units import ELECTRIC_FIELD, MAGNETIC_FIELD, NUMBER

_ROWS_TRIED = 24
_MOST_UNCLEAR = 3
_CLOSE = 0.012  # 0.05 dB: laboratories round each step, and some take 3.14 for pi
_IMPEDANCE = 120 * math.pi
_FIELDS = {ELECTRIC_FIELD: Result.E_FIELD, MAGNETIC_FIELD: Result.H_FIELD}
_MEASURED = {ELECTRIC_FIELD: "measured_e_field", MAGNETIC_FIELD: "measured_h_field"}

# For each input, the values that a row may be using, in base units.
_Values = dict[str, list[float]]


class Evidence:
    def __init__(self, plan: ColumnPlan, stated: Mapping[str, float]) -> None:
        """`stated` holds what captions and settings give."""
        self.plan = plan
        self.inputs = plan.vocabulary.inputs
        self.stated = stated
        self.records = plan.table.records[:_ROWS_TRIED]

    def settle(self) -> None:
        unclear = {
            column: candidates
            for column in self.plan.columns
            if column.texts and not column.is_chosen and (candidates := candidates_for(column, self.plan))
        }
        for column in list(unclear):
            if self._settle_by_twin(column, unclear):
                del unclear[column]
        # An unknown column is never taken for an input that another column gives.
        given = {column.declared.name for column in self.plan.columns if column.declared and column.texts}
        given |= {"eirp"} if POWER in given else set()
        open_ones = {
            column: kept
            for column, candidates in unclear.items()
            if (kept := [each for each in candidates if column.declared or each.declared.name not in given])
        }
        if 0 < len(open_ones) <= _MOST_UNCLEAR:
            self._settle_by_results(open_ones)
        for column in self.plan.columns:
            if self._may_be_printed_field(column) and not column.is_chosen:
                self._settle_field(column)
        find_chains(self.plan)

    def _confirm(self, column: Column, candidate: Candidate, reason: str) -> None:
        column.read_as(candidate.declared, candidate.unit)
        column.is_confirmed = True
        if candidate.is_added:
            column.kind, column.declared = Kind.ADDED, None
        unit = candidate.unit.name and f" in {candidate.unit.name}"
        what = "decibels to add to the power" if candidate.is_added else candidate.declared.name + unit
        self.plan.remarks.say(f"{column.title} was read as {what}, since {reason}.")

    def _settle_by_twin(self, column: Column, unclear: Mapping[Column, list[Candidate]]) -> bool:
        is_tolerance = {each.declared.name for each in unclear[column]} == {POWER, TOLERANCE}
        for other in self.plan.columns:
            if other in unclear or not other.declared or other.kind is not Kind.INPUT:
                continue
            twin = Candidate(other.declared, other.unit)
            agreeing = [
                each
                for each in unclear[column]
                if each.declared is other.declared and (each.unit != other.unit or PLUS_MINUS.search(column.texts[0]))
                if all(self._is_twin(column, each, other, twin, record) for record in self.plan.table.records)
            ]
            if len(agreeing) == 1 and not is_tolerance:
                self._confirm(column, agreeing[0], f"it then agrees with {other.title}")
                return True
        return False

    def _is_twin(
        self, column: Column, candidate: Candidate, other: Column, twin: Candidate, record: list[Cell]
    ) -> bool:
        own, others = self._read(column, candidate, record), self._read(other, twin, record)
        name = candidate.declared.name
        if name not in own or name not in others:
            return False
        figures = [each.figure(record[each.index].text) for each in (column, other)]
        linear = [
            (Figure(figure.numeral, unit), value)
            for figure, unit, value in zip(figures, (candidate.unit, twin.unit), (others[name], own[name]), strict=True)
            if figure and not unit.decibels and len(figure.numeral.replace(".", "").lstrip("0")) > 1
        ]
        highest = own[name] * own.get(TOLERANCE, 1), others[name] * others.get(TOLERANCE, 1)
        return math.isclose(*highest, rel_tol=_CLOSE) or any(figure.is_rounding_of(value) for figure, value in linear)

    def _settle_by_results(self, unclear: Mapping[Column, list[Candidate]]) -> None:
        """The one reading that gives the printed results in most rows, and in more than any other does."""
        readings = [dict(zip(unclear, each, strict=True)) for each in product(*unclear.values())]
        printed = [column for column in self.plan.columns if column not in unclear]
        scores = [sum(self._explains(each, record, printed) for record in self.records) for each in readings]
        best = [reading for reading, score in zip(readings, scores, strict=True) if score == max(scores)]
        if 2 * max(scores) < len(self.records) or not max(scores):
            return
        for column in unclear:
            without = {other: candidate for other, candidate in best[0].items() if other is not column}
            is_needed = sum(self._explains(without, record, printed, column) for record in self.records) < max(scores)
            if len({reading[column] for reading in best}) == 1 and (is_needed or column.declared):
                self._confirm(column, best[0][column], "the printed results follow from that")

    def _settle_field(self, column: Column) -> None:
        """Beside a power, a field is a printed result if the power accounts for it, and otherwise a measured one."""
        plan, measured = self.plan, self.inputs.get(_MEASURED[column.unit.dimension])
        follows = sum(self._explains({}, record, [column]) for record in self.records)
        is_compared = any(
            other.result is Result.LIMIT and other.unit in (column.unit, NUMBER) for other in plan.columns
        )
        pairs = [
            (figure, max(self._expected(column, self._values({}, record), set()), default=0))
            for record in plan.table.records
            if (figure := column.figure(record[column.index].text))
        ]
        is_above = [
            figure.value() > most * (1 + _CLOSE) and not (most and figure.is_rounding_of(most))
            for figure, most in pairs
        ]
        is_calculated = column.header.words & {"calculated", "predicted", "estimated"}
        # With no gain to go by, a lone field may as well be an emission at a test site.
        has_both = {each.unit.dimension for each in plan.columns} >= _FIELDS.keys()
        is_of_exposure = is_compared or has_both or all(most for _, most in pairs)
        is_placed = column.header.distance or any("@" in text for text in column.texts)
        if (follows and 2 * follows >= len(self.records)) or (is_compared and not is_placed and not any(is_above)):
            column.drop(_FIELDS[column.unit.dimension])
            column.is_confirmed = bool(follows)
        elif (
            measured
            and is_of_exposure
            and set(is_above) == {True}
            and not (is_placed or is_calculated or column.declared)
        ):
            self._confirm(column, Candidate(measured, column.unit), "the power does not account for it")
        elif any(is_above) and column.result:
            column.kind, column.result = Kind.UNKNOWN, None

    def _may_be_printed_field(self, column: Column) -> bool:
        is_field = column.unit.dimension in _FIELDS and not column.unit.decibels
        is_open = column.kind is Kind.UNKNOWN or column.holds("field_strength") or column.result in _FIELDS.values()
        is_measured = "measured" in column.header.words or self.plan.holding("field_distance")
        return is_field and is_open and not is_measured and bool(self.plan.holding(POWER, "eirp", "erp"))

    def _read(self, column: Column, candidate: Candidate, record: list[Cell]) -> dict[str, float]:
        text, declared, unit = record[column.index].text, candidate.declared, candidate.unit
        if PLUS_MINUS.match(tidy(text)) and TOLERANCE in self.inputs:
            declared, unit = self.inputs[TOLERANCE], PERCENT if unit == PERCENT else DECIBEL
        try:
            values = read_value(declared, text, self.plan.vocabulary.peers(declared), unit, column.mark_of(text)).values
        except ValueError:
            return {}
        single = {name: value[0] if isinstance(value, tuple) else value for name, value in values.items()}
        return {name: value for name, value in single.items() if isinstance(value, float)}

    def _values(
        self, reading: Mapping[Column, Candidate], record: list[Cell], left_out: Column | None = None
    ) -> _Values:
        """From the columns that are not being tried."""
        values: _Values = {}
        for column in self.plan.of_kind(Kind.INPUT):
            if column.declared and column not in reading and column is not left_out:
                for name, value in self._read(column, Candidate(column.declared, column.unit), record).items():
                    values.setdefault(name, []).append(value)
        values = {name: [value] for name, value in self.stated.items()} | values
        for name in (TOLERANCE, CABLE_LOSS, DUTY_CYCLE, REFLECTION):  # a laboratory may have left these out
            values.setdefault(name, []).append(1.0)
        return values

    def _explains(
        self,
        reading: Mapping[Column, Candidate],
        record: list[Cell],
        printed: list[Column],
        left_out: Column | None = None,
    ) -> bool:
        """Whether a result in one of the columns `printed` follows from the row."""
        values = self._values(reading, record, left_out)
        tried: set[str] = set()
        for column, candidate in reading.items():
            if not (own := self._read(column, candidate, record)):
                return False
            values |= {name: [value] for name, value in own.items()}
            tried |= own.keys()
        for column in printed:
            figure = column.figure(record[column.index].text)
            for value in self._expected(column, values, tried) if figure and figure.value() > 0 else ():
                if figure and (figure.is_rounding_of(value) or math.isclose(figure.value(), value, rel_tol=_CLOSE)):
                    return True
        return False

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
                yield math.sqrt(density * _IMPEDANCE ** (1 if column.unit.dimension == ELECTRIC_FIELD else -1))

"""The inputs of one transmitter, from its cells. Columns that give the same input are cross-checked."""

import math
import re

from rfrules.device.document import cause_and_fix
from rfrules.device.figures import CLOSE, DECIBEL, PERCENT, Figure, are_close, parse_figure, reconcile
from rfrules.device.numerals import AmbiguousNumberError
from rfrules.device.roles import CHAIN_POWER, GAIN, POWER, POWERS, RADIATED, TOLERANCE
from rfrules.device.spelling import fold_key, is_empty, quoted, tidy
from rfrules.device.values import Reading, read_value
from rfrules.model.inputs import FREQUENCY, Band, Input, Value
from rfrules.tables import wording
from rfrules.tables.chains import is_directional, joins_chains, shares_of, total_of
from rfrules.tables.column import PLUS_MINUS, Column, Stage
from rfrules.tables.columns import TRUTH, ColumnPlan
from rfrules.tables.far_field import DIPOLE
from rfrules.tables.grid import Cell, Unreadable
from rfrules.tables.meanings import Kind
from rfrules.tables.powers import ContradictionError, PowerChooser
from rfrules.tables.rows import Entry, ReadRow
from rfrules.tables.wording import CABLE_LOSS, MEASURED_SAR
from rfrules.units import NUMBER, Unit

_THOUSANDS = re.compile(r"(?<![0-9.,])[1-9][0-9]{0,2},[0-9]{3}(?![0-9.,])")
_MOST_CHAINS = 16


class CellReader:
    def __init__(self, plan: ColumnPlan) -> None:
        self.plan = plan
        self.grid = plan.table.grid
        self.vocabulary = plan.vocabulary
        self.remarks = plan.remarks
        self.columns = [column for column in plan.columns if column.declared or column.kind is Kind.ADDED]
        self._chains = plan.of_kind(Kind.CHAINS)
        self._powers = PowerChooser(self.grid, self.remarks, self._agreed)
        self._disagreeing: set[tuple[Column, Column]] = set()
        self._readings: dict[tuple[int, str, type], Reading] = {}

    def row(self, record: list[Cell]) -> ReadRow:
        entries: dict[str, list[Entry]] = {}
        for column in self.columns:
            cell = record[column.index]
            if cell.text and (reading := self._reading(column, cell)):
                for name, value in reading.values.items():
                    entry = Entry(column, cell, value, reading.written[name], reading.figures[name])
                    entries.setdefault(name, []).append(entry)
        chains = self._take_chains(entries)
        if FREQUENCY in entries:
            entries[FREQUENCY] = self._with_edges_joined(entries[FREQUENCY])
        others = {name: found for name, found in entries.items() if found and name not in (*POWERS, TOLERANCE)}
        chosen = {name: self._one(name, found) for name, found in others.items()}
        written = {name: entry.written for name, entry in chosen.items()} | self._powers_of(entries, chosen)
        if len(chains) > 1 and not is_directional([entry.column for entry in entries.get(GAIN, ())]):
            written |= self._chain_powers(written[POWER], chains)
        for column in self._chains:
            self._multiply_gain(column, record[column.index], written)
        inputs = {name: written[name] for name in (*entries, TOLERANCE, CHAIN_POWER) if name in written}
        return ReadRow(record, entries, inputs, self.plan.columns, self.vocabulary)

    def _take_chains(self, entries: dict[str, list[Entry]]) -> list[Entry]:
        """Columns that each give one chain's power give the row's power together."""
        chains = [entry for entry in entries.get(CHAIN_POWER, ()) if entry.column.holds(CHAIN_POWER)]
        if len(chains) < 2 and not (chains and len(chains[0].figures) == 1):
            return []
        del entries[CHAIN_POWER]
        others = [entry for entry in entries.get(POWER, ()) if not entry.column.holds(CHAIN_POWER)]
        total = total_of(chains)
        is_stated = any(are_close(entry.number, total.number) for entry in others)
        entries[POWER] = others if is_stated else [total, *others]
        return chains

    def _chain_powers(self, power: str, chains: list[Entry]) -> dict[str, str]:
        inputs = self.vocabulary.inputs
        shares = shares_of(parse_figure(power).value(), chains)
        self.remarks.say("Each chain counts with the row's gain, since no header says that it is the directional gain.")
        return read_value(inputs[CHAIN_POWER], shares, inputs).written

    def _reading(self, column: Column, cell: Cell) -> Reading | None:
        key = (column.index, cell.text, type(cell.text))
        if key in self._readings:
            return self._readings[key]
        try:
            reading = self._readings[key] = self._read(column, cell.text)
        except ValueError as error:
            cause, fix = cause_and_fix(error)
            if isinstance(error, AmbiguousNumberError):
                fix += f", or pass {column.option('decimal-comma')} or {column.option('decimal-point')}"
            elif re.search(r"[0-9] ?\^[0-9a-z]", tidy(cell.text[:200])):
                cause, fix = f"{quoted(cell.text)} has a raised mark", "if it is a footnote, take it out of the cell"
            self.remarks.problems.append(self.grid.problem(cell, f"{column.title}: {cause}", fix))
            return None
        self.remarks.say(*reading.notices)
        return reading

    def _read(self, column: Column, written: str) -> Reading:
        if isinstance(written, Unreadable):
            raise ValueError(written.cause)
        declared = column.declared or self.vocabulary.every_input[TOLERANCE]
        inputs, text, mark = self.vocabulary.peers(declared), tidy(written), column.mark_of(written)
        if column.kind is Kind.CHOICE:
            choice = self.plan.choice_of(" ".join(column.header.words - wording.BESIDE_CHOICE), declared)
            return read_value(declared, choice if choice and TRUTH.get(fold_key(text)) else "", inputs)
        if declared.name == wording.POSITION and fold_key(text) in ("all", "any", "all_positions"):
            return Reading()
        declared, unit = self._meant(column, declared, text)
        if declared.name in POWERS and (ends := wording.POWER_RANGE.fullmatch(written)):
            high = parse_figure(tidy(ends["high"]), unit, mark)
            if parse_figure(tidy(ends["low"]), high.unit, mark).value() > high.value():
                raise ValueError(f"{quoted(text)} is not a range from low to high; give the highest power")
            self.remarks.say(f"Of a range in {column.title}, the upper end counts.")
            text, mark = str(high), "."
        reading = read_value(declared, text, inputs, unit, mark)
        place = column.header.distance
        if place and declared.at in inputs and reading.values and declared.at not in reading.values:
            reading = read_value(declared, f"{text} @ {place}", inputs, unit, mark)
        if not unit.decibels and unit != PERCENT and _THOUSANDS.search(text) and not column.is_mark_chosen:
            role = "marks thousands" if column.mark == "." else "is a decimal comma"
            self.remarks.say(f"In {column.title} a comma {role}, going by the table's other numbers.")
        if unit == PERCENT and re.fullmatch(r"1|0?[.,][0-9]+", text):
            self.remarks.say(f"In {column.title} a number such as 0.5 is 0.5 %, as the header says, not 50 %.")
        return reading

    def _meant(self, column: Column, declared: Input, text: str) -> tuple[Input, Unit]:
        """A tune-up column holds ±1 in one table and 8±1 in the next."""
        inputs, sign = self.vocabulary.peers(declared), PLUS_MINUS.search(text)
        if column.kind is Kind.ADDED:
            return declared, DECIBEL
        if sign and sign.start() == 0 and declared.name in POWERS and TOLERANCE in inputs:
            return inputs[TOLERANCE], DECIBEL if column.unit.decibels else NUMBER
        is_range = "dbm" in text.lower() and wording.POWER_RANGE.fullmatch(text)
        if (is_range or (sign and sign.start() > 0)) and declared.name == TOLERANCE and POWER in inputs:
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
            self.remarks.problems.append(self.grid.problem(low.cell, *cause_and_fix(error)))
            return whole
        if band:
            whole.append(low._replace(value=band.values[FREQUENCY], written=band.written[FREQUENCY]))
        return whole

    def _powers_of(self, entries: dict[str, list[Entry]], others: dict[str, Entry]) -> dict[str, str]:
        """Each kind of power that the row gives, and the tolerance that they share."""
        tolerances = entries.get(TOLERANCE, [])
        parts = [entry for entry in tolerances if entry.column.kind is Kind.ADDED]
        parts += [self._one(TOLERANCE, own)] if (own := [entry for entry in tolerances if entry not in parts]) else []
        factor = math.prod(entry.number for entry in parts)
        written = {TOLERANCE: parts[0].written if len(parts) == 1 else _decibels(factor)} if parts else {}
        is_needed = False
        power = math.nan
        for name in (name for name in (POWER, *RADIATED) if name in entries):
            found = entries[name]
            if name != POWER and factor != 1 and _is_worked_out(name, found, power, others):
                continue
            try:
                entry, takes_tolerance = self._powers.choose(name, found, tolerances, factor)
            except ContradictionError as error:
                entry, takes_tolerance = self._one(name, list(error.args)), True
            written[name] = entry.written
            is_needed = is_needed or (takes_tolerance and (name == POWER or GAIN not in others or POWER not in entries))
            if name == POWER:
                power = entry.number * (factor if takes_tolerance else 1)
        if parts and not is_needed and POWERS & entries.keys():
            del written[TOLERANCE]
        if POWER in written and GAIN not in others:
            self._carry_tune_up(entries, power, written)
        return written

    def _carry_tune_up(self, entries: dict[str, list[Entry]], power: float, written: dict[str, str]) -> None:
        """With no gain to work it out anew, an EIRP that goes with the measured power must rise as that does."""
        lowest = min(entries[POWER], key=lambda entry: entry.number)
        radiated = [entry for name in RADIATED for entry in entries.get(name, ()) if entry.column.stage < Stage.TARGET]
        if radiated and TOLERANCE not in written and power > lowest.number * CLOSE:
            column = radiated[0].column
            fix = f"pass {lowest.column.option('ignore')} if it does"
            question = self.plan.problem(column, "may or may not allow for tune-up", fix)
            if not self.remarks.takes_milder(question, f"{column.title} was raised by the tune-up"):
                written |= {POWER: lowest.written, TOLERANCE: _decibels(power / lowest.number)}

    def _multiply_gain(self, column: Column, cell: Cell, written: dict[str, str]) -> None:
        count = int(cell.text) if cell.text.isdecimal() and len(cell.text) < 4 else 0
        count = len(re.split("[+&]", cell.text)) if joins_chains(column) else count
        if not 1 <= count <= _MOST_CHAINS and not is_empty(cell.text):
            message = f"{column.title}: {quoted(cell.text)} is not a number of chains from 1 to {_MOST_CHAINS}"
            self.remarks.problems.append(self.grid.problem(cell, message, "give the directional gain instead"))
        elif GAIN in written and "," not in written[GAIN]:
            written[GAIN] = ", ".join([written[GAIN]] * max(count, 1))

    def _one(self, name: str, entries: list[Entry]) -> Entry:
        chosen = entries[0]
        for other in entries[1:]:
            try:
                chosen = self._agreed(name, [chosen, other])
            except ValueError as error:
                chosen = self._one_of_two(name, chosen, other, cause_and_fix(error)[0])
        return chosen

    def _one_of_two(self, name: str, first: Entry, second: Entry, cause: str) -> Entry:
        message = f"{first.column.title} and {second.column.title} both give {name}, but {cause}"
        fix = f"pass {first.column.option('ignore')} or {second.column.option('ignore')}"
        lower, higher = sorted((first, second), key=lambda entry: entry.number)
        is_other_thing = (first.column.header.words ^ second.column.header.words) & {
            "directional",
            "reported",
            "scaled",
        }
        if name == FREQUENCY and (band := _holding(first, second)):
            return band
        if name in (GAIN, MEASURED_SAR) and is_other_thing and lower.number < higher.number:
            if higher.column.header.words & is_other_thing:
                self.remarks.say(f"{higher.column.title} counts, being higher than {lower.column.title}.")
                return higher
            question = self.grid.problem(second.cell, message, fix)
            return lower if self.remarks.takes_milder(question, f"{higher.column.title} counts") else higher
        if (first.column, second.column) not in self._disagreeing:
            self._disagreeing.add((first.column, second.column))
            self.remarks.problems.append(self.grid.problem(second.cell, message, f"correct one, or {fix}"))
        return first

    def _agreed(self, name: str, entries: list[Entry]) -> Entry:
        chosen = entries[0]
        for other in entries[1:]:
            declared = self.vocabulary.inputs.get(name) or self.vocabulary.every_input[name]
            if len(chosen.figures) == len(other.figures) == 1 and name != TOLERANCE:
                chosen = (
                    chosen if reconcile([*chosen.figures, *other.figures], declared) is chosen.figures[0] else other
                )
            elif not _same(chosen.value, other.value):
                raise ValueError(f"'{chosen.written}' disagrees with '{other.written}'")
        return chosen


def _holding(*entries: Entry) -> Entry | None:
    """The band that holds the channel beside it. It has the channel's worst case in it too."""
    bands = [entry.value for entry in entries if isinstance(entry.value, Band)]
    whole = Band(min(band.low for band in bands), max(band.high for band in bands))
    return next((entry for entry in entries if entry.value == whole), None)


def _is_worked_out(name: str, radiated: list[Entry], power: float, others: dict[str, Entry]) -> bool:
    """Whether an EIRP is the power with its tolerance and gain, so that it must not take the tolerance again."""
    if GAIN not in others or name not in ("eirp", "erp"):
        return False
    eirp = power * others[GAIN].number / (others[CABLE_LOSS].number if CABLE_LOSS in others else 1)
    value = eirp / DIPOLE if name == "erp" else eirp
    return all(math.isclose(entry.number, value, rel_tol=0.005) for entry in radiated)


def _decibels(factor: float) -> str:
    return str(Figure(f"{DECIBEL.from_base(factor):.12g}", DECIBEL))


def _same(first: Value | Band, second: Value | Band) -> bool:
    if isinstance(first, tuple) and isinstance(second, tuple):
        return len(first) == len(second) and all(map(math.isclose, first, second))
    return first == second or (isinstance(first, float) and isinstance(second, float) and math.isclose(first, second))

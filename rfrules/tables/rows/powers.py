"""One power and its tolerance, from a row that gives several: measured, target, tolerance and maximum."""

import math
from typing import NamedTuple

from rfrules.device.figures import CLOSE
from rfrules.device.roles import GAIN, POWER, POWERS, RADIATED, TOLERANCE
from rfrules.tables.far_field import DIPOLE
from rfrules.tables.model.column import Stage
from rfrules.tables.model.table import Entry, Row, Table
from rfrules.tables.rows.agreement import agreed, one_of
from rfrules.tables.words.meanings import Kind
from rfrules.tables.words.wording import CABLE_LOSS, POWER_RANGE, WIDEST_TOLERANCE

_WIDEST = 10 ** (WIDEST_TOLERANCE / 10)


class _Chosen(NamedTuple):
    entry: Entry
    takes_tolerance: bool = True


def powers_of(row: Row, others: dict[str, Entry]) -> dict[str, str]:
    """Each kind of power that the row gives, and the tolerance that they share. Sets `row.added`."""
    entries, tolerances = row.entries, row.entries.get(TOLERANCE, [])
    added = math.prod(entry.number for entry in tolerances if entry.column.kind is Kind.ADDED)
    own = [entry for entry in tolerances if entry.column.kind is not Kind.ADDED]
    tolerance = one_of(row.table, TOLERANCE, own) if own else None
    factor = added * (tolerance.number if tolerance else 1)
    written, power = {}, math.nan
    is_needed = not POWERS & entries.keys()
    for name in (name for name in (POWER, *RADIATED) if name in entries):
        if name != POWER and factor != 1 and _is_worked_out(name, entries[name], power, others):
            continue
        entry, takes_tolerance = _Chooser(row.table, name, tolerances, factor).choose(entries[name])
        written[name] = entry.written
        is_needed |= takes_tolerance and (name == POWER or GAIN not in others or POWER not in entries)
        if name == POWER:
            power = entry.number * (factor if takes_tolerance else 1)
    if tolerances and is_needed:
        row.added = added
        written |= {TOLERANCE: tolerance.written} if tolerance else {}
    elif POWER in written and GAIN not in others:
        _carry_tune_up(row, power, written)
    return written


def _is_worked_out(name: str, radiated: list[Entry], power: float, others: dict[str, Entry]) -> bool:
    """Whether an EIRP is the power with its tolerance and gain, so that it must not take the tolerance again."""
    if GAIN not in others or name not in ("eirp", "erp"):
        return False
    eirp = power * others[GAIN].number / (others[CABLE_LOSS].number if CABLE_LOSS in others else 1)
    return all(math.isclose(each.number, eirp / DIPOLE if name == "erp" else eirp, rel_tol=0.005) for each in radiated)


def _carry_tune_up(row: Row, power: float, written: dict[str, str]) -> None:
    """With no gain to work it out anew, an EIRP that goes with the measured power must rise as that does."""
    lowest = min(row.entries[POWER], key=lambda entry: entry.number)
    radiated = [each.column for name in RADIATED for each in row.entries.get(name, ())]
    column = next((column for column in radiated if column.stage < Stage.TARGET), None)
    if column and power > lowest.number * CLOSE:
        message = f"{column.title} may or may not allow for tune-up"
        fix = f"pass {lowest.column.option('ignore')} if it does"
        if not row.table.takes_milder(column.cell, message, fix, f"{column.title} was raised by the tune-up"):
            written[POWER], row.added = lowest.written, power / lowest.number


class _Chooser(NamedTuple):
    """Picks among the entries for one kind of power."""

    table: Table
    name: str
    tolerances: list[Entry]
    factor: float  # all that they add

    def choose(self, entries: list[Entry]) -> _Chosen:
        entries = self._without_totals(entries) if self.tolerances else entries
        try:
            entry = agreed(self.table, self.name, entries)
        except ValueError:
            return self._highest(entries)
        if self.factor == 1 or any(map(self._has_own_tolerance, entries)):
            return _Chosen(entry)
        if set(map(self._stage, entries)) == {Stage.TUNED_UP}:
            return _Chosen(entry, not self._may_include(entry, self.tolerances[0]))
        if self.name != POWER or "tuneup" in entry.column.words:
            title = entry.column.title
            self.table.say(f"The tolerance was added to {title}. If that column includes it, results are high.")
        return _Chosen(entry)

    def _has_own_tolerance(self, entry: Entry) -> bool:
        return any(entry.cell == tolerance.cell for tolerance in self.tolerances)

    def _stage(self, entry: Entry) -> Stage:
        if self._has_own_tolerance(entry):
            return Stage.TARGET
        return Stage.TUNED_UP if POWER_RANGE.fullmatch(entry.cell.text) else entry.column.stage

    def _without_totals(self, entries: list[Entry]) -> list[Entry]:
        """Leaves out a column that only adds the tolerance to another, as 9 does beside 8±1."""
        own = list(filter(self._has_own_tolerance, entries))
        bases = own or [entry for entry in entries if self._stage(entry) is not Stage.TUNED_UP]

        def is_total(entry: Entry) -> bool:
            column, figure, total = entry.column, entry.figures[0], bases[0].number * self.factor
            follows = own or column.index > self.tolerances[0].column.index or column.stage is Stage.TUNED_UP
            says_so = column.words & {"max", "tuneup", "including", "total"} or POWER_RANGE.fullmatch(entry.cell.text)
            is_same = abs(math.log10(entry.number / total)) < 0.001
            is_rounded = not figure.unit.decibels and figure.is_rounding_of(total)
            return entry is not bases[0] and bool(follows and says_so) and (is_same or is_rounded)

        return [entry for entry in entries if not (bases and is_total(entry))]

    def _highest(self, entries: list[Entry]) -> _Chosen:
        first = min(entry.column.index for entry in entries)
        by_stage: dict[Stage, list[Entry]] = {}
        for entry in entries:
            # In "measured, tolerance, maximum" the maximum has the tolerance in it.
            is_after = any(first < each.column.index < entry.column.index for each in self.tolerances)
            is_top = is_after and entry.column.stage is Stage.HIGHEST
            by_stage.setdefault(Stage.TUNED_UP if is_top else self._stage(entry), []).append(entry)
        given: dict[Stage, Entry] = {}
        for stage, alike in sorted(by_stage.items()):
            try:
                given[stage] = agreed(self.table, self.name, alike)
            except ValueError:
                return self._contradiction(*alike)
        has_own = any(map(self._has_own_tolerance, entries))
        # The tolerance is the target's. With none, it belongs to whatever is not tuned up yet.
        base = Stage.TARGET if Stage.TARGET in given else max(given.keys() - {Stage.TUNED_UP}, default=None)
        is_raised = {stage: stage is base or (stage is Stage.HIGHEST and not has_own) for stage in given}
        tops = {stage: entry.number * (self.factor if is_raised[stage] else 1) for stage, entry in given.items()}
        declared, highest = max(given), max(reversed(tops), key=lambda stage: tops[stage])
        lowest = min(entries, key=lambda entry: entry.number)
        if tops[highest] > lowest.number * self.factor * _WIDEST:
            return self._contradiction(lowest, given[highest])
        if tops[highest] > tops[declared] * CLOSE and {highest, declared} != {Stage.HIGHEST, Stage.TARGET}:
            if given[highest].number > tops[declared] * CLOSE:
                return self._contradiction(given[highest], given[declared])
            if self._may_include(given[declared], given[highest]):
                highest = declared
        source = given[highest].column.title + " with its tolerance" * (is_raised[highest] and self.factor != 1)
        self.table.say(f"Where a row's columns of {self.name} differ, the highest counts: {source}.")
        return _Chosen(given[highest], is_raised[highest])

    def _contradiction(self, *entries: Entry) -> _Chosen:
        return _Chosen(one_of(self.table, self.name, list(entries)))

    def _may_include(self, top: Entry, other: Entry) -> bool:
        title = top.column.title
        message = f"{title} may be the highest power, or {other.column.title} may raise it"
        fix = f"pass {other.column.option('ignore')} if {title} is the highest, or else correct it"
        worse = f"The tolerance was added, though {title} may hold it"
        return self.table.takes_milder(top.column.cell, message, fix, worse)

"""One power and its tolerance, from a row that gives several: measured, target, tolerance and maximum."""

import math
from collections.abc import Callable
from typing import NamedTuple

from rfrules.device.figures import CLOSE
from rfrules.device.roles import POWER
from rfrules.tables.column import Stage
from rfrules.tables.grid import Grid
from rfrules.tables.remarks import Remarks
from rfrules.tables.rows import Entry
from rfrules.tables.wording import POWER_RANGE, WIDEST_TOLERANCE

_WIDEST = 10 ** (WIDEST_TOLERANCE / 10)


class ContradictionError(Exception):
    """Its arguments are the entries that cannot all hold."""


class Chosen(NamedTuple):
    entry: Entry
    takes_tolerance: bool = True


def _stage_of(entry: Entry, tolerances: list[Entry]) -> Stage:
    if any(entry.cell == tolerance.cell for tolerance in tolerances):
        return Stage.TARGET
    return Stage.TUNED_UP if POWER_RANGE.fullmatch(entry.cell.text) else entry.column.stage


def _is_after_tolerance(entry: Entry, entries: list[Entry], tolerances: list[Entry]) -> bool:
    """Whether it is the maximum of "measured, tolerance, maximum"."""
    first = min(each.column.index for each in entries)
    return entry.column.stage is Stage.HIGHEST and any(
        first < each.column.index < entry.column.index for each in tolerances
    )


class PowerChooser:
    def __init__(self, grid: Grid, remarks: Remarks, agreed: Callable[[str, list[Entry]], Entry]) -> None:
        """`agreed` gives one of several entries, and raises ValueError if they disagree."""
        self.grid = grid
        self.remarks = remarks
        self.agreed = agreed

    def choose(self, name: str, entries: list[Entry], tolerances: list[Entry], factor: float) -> Chosen:
        """`factor` is all that is to be added. Raises ContradictionError."""
        if tolerances:
            entries = _without_totals(entries, tolerances, factor)
        try:
            entry = self.agreed(name, entries)
        except ValueError:
            return self._highest(name, entries, tolerances, factor)
        if factor == 1 or any(each.cell == tolerance.cell for each in entries for tolerance in tolerances):
            return Chosen(entry)
        stages = {_stage_of(each, tolerances) for each in entries}
        if stages == {Stage.TUNED_UP}:
            return Chosen(entry, not self._may_include(entry, tolerances[0]))
        if name != POWER or "tuneup" in entry.column.header.words:
            self.remarks.say(
                f"The tolerance was added to {entry.column.title}. If that column includes it, results are high."
            )
        return Chosen(entry)

    def _highest(self, name: str, entries: list[Entry], tolerances: list[Entry], factor: float) -> Chosen:
        by_stage: dict[Stage, list[Entry]] = {}
        for entry in entries:
            is_top = _is_after_tolerance(entry, entries, tolerances)
            by_stage.setdefault(Stage.TUNED_UP if is_top else _stage_of(entry, tolerances), []).append(entry)
        given: dict[Stage, Entry] = {}
        for stage, alike in sorted(by_stage.items()):
            try:
                given[stage] = self.agreed(name, alike)
            except ValueError:
                raise ContradictionError(*alike) from None
        has_own = any(entry.cell == tolerance.cell for entry in entries for tolerance in tolerances)
        # The tolerance is the target's. With none, it belongs to whatever is not tuned up yet.
        base = Stage.TARGET if Stage.TARGET in given else max(given.keys() - {Stage.TUNED_UP}, default=None)
        is_raised = {stage: stage is base or (stage is Stage.HIGHEST and not has_own) for stage in given}
        tops = {stage: entry.number * (factor if is_raised[stage] else 1) for stage, entry in given.items()}
        declared = max(given)
        highest = max(reversed(tops), key=lambda stage: tops[stage])
        lowest = min(entries, key=lambda entry: entry.number)
        if tops[highest] > lowest.number * factor * _WIDEST:
            raise ContradictionError(lowest, given[highest])
        if highest is not declared and tops[highest] > tops[declared] * CLOSE:
            is_either_order = {highest, declared} == {Stage.HIGHEST, Stage.TARGET}
            if given[highest].number > tops[declared] * CLOSE and not is_either_order:
                raise ContradictionError(given[highest], given[declared])
            if not is_either_order and self._may_include(given[declared], given[highest]):
                highest = declared
        entry = given[highest]
        added = " with its tolerance" if is_raised[highest] and factor != 1 else ""
        self.remarks.say(f"Where a row's columns of {name} differ, the highest counts: {entry.column.title}{added}.")
        return Chosen(entry, is_raised[highest])

    def _may_include(self, top: Entry, other: Entry) -> bool:
        message = f"{top.column.title} may be the highest power, or {other.column.title} may raise it"
        fix = f"pass {other.column.option('ignore')} if {top.column.title} is the highest, or else correct it"
        question = self.grid.problem(top.column.cell, message, fix)
        return self.remarks.takes_milder(question, f"The tolerance was added, though {top.column.title} may hold it")


def _without_totals(entries: list[Entry], tolerances: list[Entry], factor: float) -> list[Entry]:
    """Leaves out a column that only adds the tolerance to another, as 9 does beside 8±1."""
    own = [entry for entry in entries if any(entry.cell == tolerance.cell for tolerance in tolerances)]
    bases = own or [entry for entry in entries if _stage_of(entry, tolerances) is not Stage.TUNED_UP][:1]

    def is_total(entry: Entry, base: Entry) -> bool:
        follows = own or entry.column.index > tolerances[0].column.index or entry.column.stage is Stage.TUNED_UP
        says_so = entry.column.header.words & {"max", "tuneup", "including", "total"} or POWER_RANGE.fullmatch(
            entry.cell.text
        )
        figure, total = entry.figures[0], base.number * factor
        is_same = abs(math.log10(entry.number / total)) < 0.001
        is_rounded = not figure.unit.decibels and figure.is_rounding_of(total)
        return entry is not base and bool(follows and says_so) and (is_same or is_rounded)

    return [entry for entry in entries if not any(is_total(entry, base) for base in bases[:1])]

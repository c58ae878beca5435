"""What hangs on a printed figure: the one that it is held against, and so the verdict."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from rfrules.auditing.findings import CEILINGS, Finding
from rfrules.auditing.reports.candidates import Outcome
from rfrules.auditing.reports.rows import Row
from rfrules.documents.calculations import Calculation
from rfrules.documents.sheets import EXPOSURES, MEASUREMENTS, POWERS, Printed, Role
from rfrules.evaluation.arithmetic import holds
from rfrules.explanation.results import Quantity
from rfrules.units import NUMBER, PURE

_FIELDS = dict.fromkeys((*EXPOSURES, *MEASUREMENTS), "value")
_HELD_AGAINST = {Role.LIMIT: (*EXPOSURES, *POWERS), Role.MIN_DISTANCE: (Role.DISTANCE,), Role.MAX_GAIN: (Role.GAIN,)}


class Staked(NamedTuple):
    outcome: Outcome
    pivot: float | None  # a figure on the other side of this has another verdict
    rulebook: str = ""
    rule: str = ""

    def finding(self) -> Finding:
        record, printed, kind, candidate, slip, note = self.outcome
        span, unit = printed.span, printed.unit
        found = Finding(
            self.rulebook,
            record.name,
            self.rule,
            _FIELDS.get(printed.role, printed.role.value),
            str(printed.figure),
            Quantity(float(printed.figure.numeral), unit.name),
            None,
            kind,
            slip=slip,
            note=note,
            page=span.source.page,
            table=record.table,
            row=record.row,
            column=printed.column.title or None,
            line=span.source.line,
            box=span.box,
        )
        if not candidate:
            return found
        exact = Quantity.of(candidate.value, unit)
        if kind == "not_checked":
            return replace(found, expected=exact)
        notes = [note, candidate.note]
        if candidate.compared:
            notes.append(f"with the antenna gain, {self.rule} holds {unit.show(candidate.compared)} against it")
        is_ceiling = found.field in CEILINGS
        seems_met = self._is_met(printed.value, is_ceiling)
        is_met = (
            self._is_met(max(candidate.value, candidate.worst), is_ceiling) and candidate.compared <= candidate.value
        )
        if not seems_met and not is_met and not is_ceiling:
            notes.append("it does not meet its limit")
        return replace(
            found,
            exact=exact,
            unsafe=kind != "agrees" and (printed.value > candidate.value) == is_ceiling,
            verdict_changes=seems_met != is_met,
            hides_excess=seems_met and not is_met,
            note="; ".join(filter(None, notes)),
            unverified=candidate.unverified(),
        )

    def _is_met(self, value: float, is_ceiling: bool) -> bool:
        return self.pivot is None or holds(value, ">=" if is_ceiling else "<=", self.pivot)


def of_row(row: Row) -> Iterator[Staked]:
    """A figure belongs to the rule whose limit stands beside it."""
    for printed, outcome in row.outcomes.items():
        other = _counterpart(row, printed)
        beside = (row.outcomes.get(each) for each in (printed, other, *row.around(printed, Role.LIMIT)) if each)
        ways = (each.candidate for each in beside if each and each.candidate and each.is_checked)
        ruled = next((each for each in ways if each.rule), None)
        is_share = printed.role in (Role.RATIO, Role.TOTAL) and printed.unit.dimension == PURE
        # In running text it is not certain what is held against what.
        is_paired = other and (row.record.table or not row.sheet.doubt)
        pivot = 1.0 if is_share else row.exact(other) if other and is_paired else None
        yield Staked(outcome, pivot, *((ruled.rulebook, ruled.rule) if ruled else ()))


def _counterpart(row: Row, printed: Printed) -> Printed | None:
    if printed.role is Role.GAIN or (printed.role in POWERS and row.having(*POWERS)[-1] is not printed):
        return None
    others = row.around(printed, *_HELD_AGAINST.get(printed.role, (Role.LIMIT,)))
    if printed.role not in _HELD_AGAINST:  # a limit follows its value
        others.sort(key=lambda each: each in row.before(printed, Role.LIMIT))
    return next((each for each in others if each.unit.dimension == printed.unit.dimension), None)


def of_calculation(calculation: Calculation, outcome: Outcome) -> Staked:
    ceiling, result = calculation.ceiling, calculation.result
    if ceiling and (ceiling.unit.dimension == result.unit.dimension or not result.unit.decibels):
        return Staked(
            outcome, ceiling.value() * (result.unit.scale if ceiling.unit == NUMBER and ceiling.value() > 1 else 1)
        )
    is_of_ratios = outcome.printed.role is Role.TOTAL and result.unit.dimension == PURE and "/" in calculation.written
    return Staked(outcome, 1.0 if is_of_ratios else None)

"""Recomputes the figures of one table or passage, each from those that it follows from."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial

from rfrules.auditing.reports import derived, ratios
from rfrules.auditing.reports.candidates import Attempt, Candidate
from rfrules.auditing.reports.citations import Cited
from rfrules.auditing.reports.context import Context
from rfrules.auditing.reports.definitions import of_dish, of_steps, steps_named
from rfrules.auditing.reports.doubts import doubt_about
from rfrules.auditing.reports.exposures import Exposures
from rfrules.auditing.reports.formulas import Formulas
from rfrules.auditing.reports.judging import judge
from rfrules.auditing.reports.limits import Limits
from rfrules.auditing.reports.rows import Row
from rfrules.auditing.reports.summaries import settle_by_origin
from rfrules.documents.sheets import EXPOSURES, MEASUREMENTS, POWERS, SOURCES, Column, Printed, Role, Sheet

_ROWS_RECALLED = 200
# Each stage rests on those before it.
_STAGES = (
    (Role.GAIN,),
    POWERS,
    (Role.LIMIT,),
    (*EXPOSURES, Role.MIN_DISTANCE, Role.MAX_GAIN, *MEASUREMENTS),
    (Role.RATIO,),
    (Role.TOTAL,),
)
_LACKS = {
    Role.LIMIT: "no rulebook that was used has such a limit",
    Role.RATIO: "the row does not give its value and limit",
    Role.TOTAL: "it is not clear what it adds",
    Role.VALUE: "it is not clear what it is",
    **dict.fromkeys(MEASUREMENTS, "it is a measurement or an estimate, which no rule recomputes"),
}


class SheetAuditor:
    def __init__(self, books: Sequence[Formulas], cited: Cited, context: Context) -> None:
        self._books, self._context = books, context
        self._steps = cache(partial(steps_named, books))
        self._exposures = Exposures(books, context)
        self._limits = Limits(books, cited, context, self._exposures)
        self.earlier: deque[Row] = deque(maxlen=_ROWS_RECALLED)  # of the sheets that are done

    def rows(self, sheet: Sheet) -> list[Row]:
        """With their outcomes."""
        rows = [Row(sheet, record) for record in sheet.records]
        sharing: dict[tuple[Role, Column], dict[Printed, list[Row]]] = {}  # a merged cell is in several rows
        for row in rows:
            is_sum = ratios.is_sum_row(row)
            for printed in row.figures:
                role = Role.TOTAL if is_sum and printed.role in (*EXPOSURES, Role.RATIO) else printed.role
                sharing.setdefault((role, printed.column), {}).setdefault(printed, []).append(row)
        for stage in _STAGES:
            for row in rows if Role.TOTAL in stage and sheet.has(Role.TOTAL) else ():
                settle_by_origin(row, self.earlier)
            for role, column in sorted(sharing, key=lambda key: sheet.columns.index(key[1])):
                # The powers beside a measured SAR are all measured or declared.
                if role in stage and not (role in POWERS and sheet.has(Role.SAR) and not sheet.has(*EXPOSURES)):
                    self._judge(role, sharing[role, column], rows)
        return rows

    def _judge(self, role: Role, sharing: dict[Printed, list[Row]], rows: list[Row]) -> None:
        first = {printed: own[0] for printed, own in sharing.items()}
        attempts = [
            Attempt(own[0].record, printed, self._of_cell(role, printed, own, rows), _lack(role, own[0]))
            for printed, own in sharing.items()
        ]
        outcomes = judge(
            attempts, lambda miss, seen: doubt_about(miss, seen, first[miss.attempt.printed], self._context)
        )
        for outcome in derived.derived_only(outcomes, first) if role in (Role.GAIN, *POWERS) else outcomes:
            for row in sharing[outcome.printed]:
                row.outcomes[outcome.printed] = outcome

    def _of_cell(self, role: Role, printed: Printed, own: list[Row], rows: list[Row]) -> Iterator[Candidate]:
        """A result that stands beside several rows is that of the worst, or their sum."""
        if role is Role.TOTAL:
            yield from ratios.of_total(own[0], printed, rows, self.earlier)
            return
        if len(own) > 1:
            firsts = [each for row in own if (each := next(iter(self._of_row(row, printed)), None))]
            yield from sorted(firsts, key=lambda each: each.value, reverse=role is not Role.LIMIT)
            if firsts and role is not Role.LIMIT:
                yield replace(firsts[0], value=sum(each.value for each in firsts), way="sum", slips=tuple)
        for row in own:
            yield from self._of_row(row, printed)

    def _of_row(self, row: Row, printed: Printed) -> Iterable[Candidate]:
        if printed.role in (Role.LIMIT, Role.SAR) and (steps := self._steps(printed.column.title, printed.unit)):
            namesakes = [each for each in self.earlier if each.record.name == row.record.name]
            return (each for own in (row, *namesakes[-4:]) for each in of_steps(steps, own))
        match printed.role:
            case Role.GAIN:
                return derived.of_gain(row, printed)
            case Role.POWER | Role.EIRP | Role.ERP:
                return self._exposures.of_power(row, printed)
            case Role.DENSITY | Role.E_FIELD | Role.H_FIELD if dishes := self._dishes(row):
                return (each for dish in dishes for each in of_dish(dish, self._books, self._exposures, printed.role))
            case Role.DENSITY if not row.having(*SOURCES):
                return self._of_namesakes(row, printed)
            case Role.DENSITY | Role.E_FIELD | Role.H_FIELD:
                return self._exposures.of_exposure(row, printed)
            case Role.VALUE:
                return self._exposures.of_plain_value(row, printed)
            case Role.LIMIT:
                return self._limits.of(row, printed)
            case Role.MIN_DISTANCE | Role.MAX_GAIN:
                return self._limits.of_bound(row, printed)
            case Role.SAR:
                return derived.of_scaled_sar(row, printed)
            case Role.OTHER_RESULT:
                return derived.of_flux_density(row, printed)
            case Role.RATIO:
                return ratios.of_ratio(row, printed, self._limits, self.earlier)
        return ()

    def _dishes(self, row: Row) -> list[Row]:
        """A table of a beam's regions has no inputs, and follows the one that has them."""
        return [each for each in ([row] if row.having(Role.POWER) else self.earlier) if each.having(Role.DISH_DIAMETER)]

    def _of_namesakes(self, row: Row, printed: Printed) -> Iterator[Candidate]:
        """From the inputs of an earlier row with the same name and frequency."""

        def key(each: Row) -> tuple[object, ...]:
            return each.record.name, *(own.value for own in each.having(Role.FREQUENCY))

        found = [each for each in self.earlier if each.record.name and key(each) == key(row) and each.having(*SOURCES)]
        doubt = "its power was taken from an earlier row of the same name"
        is_sure = len(found) == 1 and row.having(Role.FREQUENCY)
        for other in found[-4:]:
            for each in self._exposures.of_exposure(row.with_inputs_of(other), printed):
                yield replace(each, weak_doubt=doubt, doubt=each.doubt if is_sure else doubt)


def _lack(role: Role, row: Row) -> str:
    if role in (*EXPOSURES, Role.MIN_DISTANCE, Role.MAX_GAIN) and not row.having(*SOURCES):
        return "the row gives no power" + ", so it may be a measurement" * (role in EXPOSURES)
    if role in (Role.LIMIT, Role.VALUE, Role.MIN_DISTANCE, Role.MAX_GAIN) and not row.having(Role.FREQUENCY):
        return "the row gives no frequency"
    if role is Role.LIMIT and row.record.is_passage:
        return "its frequency is not certain"
    return _LACKS.get(role, "the row lacks an input")

"""A table of sums repeats rows of earlier tables, and a figure in it may be theirs."""

import re
from collections.abc import Sequence
from dataclasses import replace

from rfrules.auditing.findings import Class
from rfrules.auditing.reports.candidates import Outcome, agrees, digits_of, is_near
from rfrules.auditing.reports.rows import Row
from rfrules.documents.sheets import EXPOSURES, Role


def settle_by_origin(row: Row, earlier: Sequence[Row]) -> None:
    """Where the row contradicts itself, the earlier table tells which of its figures is wrong."""
    results = row.having(*EXPOSURES, Role.RATIO)
    unsettled = [each for each in results if each in row.outcomes and not row.outcomes[each].is_confirmed]
    for origin in earlier if unsettled else ():
        known = {each.role: found for each in reversed(origin.figures) if (found := origin.confirmed(each))}
        pairs = [(own, known[own.role]) for own in results if own.role in known]
        is_repeated = any(own in unsettled and digits_of(own) > 2 and is_near(own, other) for own, other in pairs)
        if is_repeated and _is_same_row(row, origin):
            for own, other in pairs:
                is_right = is_near(own, other)
                finding: Class = "agrees" if agrees(own, other.value) else "rounding" if is_right else "differs"
                note = f"it is held against the row '{origin.record.name}' of an earlier table, which this row repeats"
                row.outcomes[own] = Outcome(row.record, own, finding, replace(other, note=note, worst=0.0))
            return


def _is_same_row(row: Row, origin: Row) -> bool:
    def numbers(name: str) -> set[str]:
        return set(re.findall(r"[0-9]+", name)) or set(name.lower().split())

    limits = [{each.figure.numeral for each in one.having(Role.LIMIT)} for one in (row, origin)]
    return bool(limits[0] & limits[1]) and bool(numbers(row.record.name) & numbers(origin.record.name))

"""Settles what a header leaves open, by the reading under which the table's own figures follow."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from rfrules.auditing.reports.auditor import SheetAuditor
from rfrules.auditing.reports.candidates import Outcome, digits_of
from rfrules.auditing.reports.rows import Row
from rfrules.documents.cells import DENSITY
from rfrules.documents.sheets import COMPARED, EXPOSURES, POWERS, RESULTS, SOURCES, Column, Role, Sheet
from rfrules.tables.words.quantities import unit_of
from rfrules.units import NUMBER, POWER, PURE

Change = dict[Column, Column]

_CLOSE = 0.03
_SAMPLE = 6  # rows
_MOST_CHANGES, _MOST_TRIALS, _MOST_COLUMNS = 3, 30, 24
_DENSITY_UNITS = ("mW/cm2", "W/m2")
_PLAIN_RESULTS = [
    *((Role.DENSITY, unit) for unit in _DENSITY_UNITS),
    (Role.VALUE, ""),
    (Role.RATIO, ""),
    (Role.RATIO, "%"),
    (Role.TOTAL, ""),
    (Role.TOTAL, "%"),
    (Role.E_FIELD, "V/m"),
]
_UNITS_IN_DOUBT = {
    Role.GAIN: ("dBi", "numeric"),
    Role.DISTANCE: ("mm", "m"),
    Role.FREQUENCY: ("GHz",),
    **dict.fromkeys(POWERS, ("mW", "W")),
}


def best_reading(sheet: Sheet, auditor: SheetAuditor) -> tuple[Sheet, list[str]]:
    """The sheet as it is best read, and what was changed."""
    if len(sheet.columns) > _MOST_COLUMNS or (sheet.has(Role.SAR) and not sheet.has(*EXPOSURES)):
        return sheet, []
    sample = replace(sheet, records=sheet.records[:_SAMPLE])
    rows, notices = auditor.rows(sample), []
    for _ in range(_MOST_CHANGES):
        trials = [
            (change, auditor.rows(sample.rereading(change)))
            for change in islice(_changes(sample, _confirmed(rows)), _MOST_TRIALS)
        ]
        better = [(change, found) for change, found in trials if _is_better(found, rows, change)]
        if not better:
            break
        change, rows = max(better, key=lambda trial: _confirmed(trial[1]).total())
        sample, sheet = sample.rereading(change), sheet.rereading(change)
        notices += [
            f"'{old.title}' was read as {new.role.replace('_', ' ')}{new.unit.name and ' in '}{new.unit.name}, "
            "since its figures follow only that way."
            for old, new in change.items()
        ]
    return sheet, notices


def _confirmed(rows: Sequence[Row]) -> Counter[Column]:
    """A figure of one digit proves little, unless it is a limit."""
    outcomes = [each for row in rows for each in row.outcomes.values() if each.is_confirmed and _is_close(each)]
    return Counter(
        each.printed.column for each in outcomes if digits_of(each.printed) > 1 or each.printed.role is Role.LIMIT
    )


def _is_close(outcome: Outcome) -> bool:
    assert outcome.candidate
    exact, printed = outcome.candidate.value, outcome.printed
    return abs(printed.value - exact) <= max(_CLOSE * exact, printed.step * (not printed.unit.decibels))


def _is_better(found: Sequence[Row], before: Sequence[Row], change: Change) -> bool:
    """Nothing that followed before may be lost, and half of the rows must gain."""
    now, then = _confirmed(found), _confirmed(before)
    is_kept = all(now[change.get(column, column)] >= count for column, count in then.items())
    # Where the unit alone changes, the limits must bear it out, or a slip by ten would pass.
    limits = [new for old, new in change.items() if old.role is new.role is Role.LIMIT and not new.doubt]
    # So must an input that is taken for a result, or another from the text would excuse a wrong figure.
    limits += [new for new in change.values() if new.role in (Role.MIN_DISTANCE, Role.MAX_GAIN)]
    rows = 1 if any(new.role is Role.TOTAL for new in change.values()) else len(found)
    return is_kept and all(now[each] for each in limits) and 2 * (now.total() - then.total()) >= rows


def _changes(sheet: Sheet, confirmed: Counter[Column]) -> Iterator[Change]:
    open_results = [each for each in sheet.columns if each.role in (*RESULTS, Role.UNKNOWN) and not confirmed[each]]
    sources = [each for each in sheet.columns if each.role in SOURCES]
    for column in sheet.columns:
        is_of_prose = sheet.records[0].is_passage and not column.doubt
        has_use = sources or column.role in (Role.UNKNOWN, Role.VALUE)
        if column.is_chosen or confirmed[column] or is_of_prose or not has_use:
            continue
        for role, unit in _readings(column, sheet, bool(open_results), column in sources[1:]):
            if (role, unit_of(unit)) != (column.role, column.unit):
                changed = {column: Column(column.header, role, unit_of(unit))}
                yield changed | _bare_limits(sheet, column, changed[column])
    densities = [each for each in sheet.columns if each.unit.dimension == DENSITY and not each.is_chosen]
    if any(each in open_results for each in densities):
        # One column in the wrong unit is a slip by ten. All of them, with their limit, are a misprinted header.
        is_odd = densities[0].unit.name not in _DENSITY_UNITS
        for unit in _DENSITY_UNITS if is_odd or any(each.role is Role.LIMIT for each in densities) else ():
            if unit != densities[0].unit.name:
                yield {
                    each: replace(each, unit=unit_of(unit), doubt="its unit is in doubt" * is_odd) for each in densities
                }


def _readings(column: Column, sheet: Sheet, has_open_result: bool, is_later_source: bool) -> Iterator[tuple[Role, str]]:
    role, unit = column.role, column.unit
    if unit.dimension == PURE and not unit.decibels and role in (Role.UNKNOWN, Role.VALUE, Role.RATIO, Role.TOTAL):
        readings = (each for each in _PLAIN_RESULTS if unit == NUMBER or each[1] == unit.name)
        yield from (
            each
            for each in readings
            if (sheet.has(*SOURCES) or each[0] in (Role.RATIO, Role.TOTAL))
            if each[0] is role or role in (Role.UNKNOWN, Role.VALUE) or not sheet.has(each[0])
        )
    if role is Role.VALUE or (role in (*EXPOSURES, *POWERS) and (is_later_source or role in EXPOSURES)):
        yield Role.LIMIT, unit.name
    if role is Role.LIMIT and column.header.unit == NUMBER and unit.dimension in (POWER, PURE):
        yield from [(Role.LIMIT, ""), (Role.LIMIT, "mW"), (Role.LIMIT, "W"), (Role.VALUE, "")]
    if role is Role.LIMIT and unit.dimension in COMPARED and unit.dimension != POWER:
        yield COMPARED[unit.dimension], unit.name
    if role in (Role.DISTANCE, Role.MIN_DISTANCE):
        yield Role.MIN_DISTANCE if role is Role.DISTANCE else Role.DISTANCE, unit.name
    if role is Role.GAIN and sheet.has(Role.LIMIT) and not sheet.has(*EXPOSURES, Role.EIRP, Role.ERP):
        yield Role.MAX_GAIN, unit.name
    if not has_open_result:
        return
    if role is Role.MAX_GAIN:
        yield Role.GAIN, unit.name
    if role is Role.DISTANCE and sheet.has(Role.FIELD_STRENGTH):
        yield Role.FIELD_DISTANCE, unit.name
    if column.doubt:
        yield from ((role, other) for other in _UNITS_IN_DOUBT.get(role, ()))
        yield from [(Role.TOLERANCE, "dB")] * (role is Role.POWER)
    if role is Role.UNKNOWN and column.header.text:
        yield from [(Role.GAIN, "dBi"), (Role.GAIN, "numeric")] * (not sheet.has(Role.GAIN))


def _bare_limits(sheet: Sheet, old: Column, new: Column) -> Change:
    """A limit with no unit of its own follows the result that it stands beside."""
    after = sheet.columns[sheet.columns.index(old) + 1 :][:1]
    bare = [each for each in after if each.role is Role.LIMIT and each.header.unit == NUMBER and not each.is_chosen]
    return {each: replace(each, unit=new.unit, doubt="it has no unit") for each in bare if new.role in EXPOSURES}

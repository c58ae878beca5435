"""One value, where several cells of a row give the same input."""

import math

from rfrules.device.document import cause_and_fix
from rfrules.device.figures import reconcile
from rfrules.device.roles import GAIN, TOLERANCE
from rfrules.device.values import is_same_value
from rfrules.model.inputs import FREQUENCY, Band, Value
from rfrules.tables.model.table import Entry, Table
from rfrules.tables.words.wording import MEASURED_SAR, SCALED


def agreed(table: Table, name: str, entries: list[Entry]) -> Entry:
    """Raises ValueError if they disagree."""
    chosen, *others = entries
    for other in others:
        if len(chosen.figures) == len(other.figures) == 1 and name != TOLERANCE:
            kept = reconcile([*chosen.figures, *other.figures], table.options.declared(name))
            chosen = chosen if kept is chosen.figures[0] else other
        elif not _is_same(chosen.value, other.value):
            raise ValueError(f"'{chosen.written}' disagrees with '{other.written}'")
    return chosen


def one_of(table: Table, name: str, entries: list[Entry]) -> Entry:
    """Those that disagree are refused, unless their headers say why they differ."""
    chosen, *others = entries
    for other in others:
        try:
            chosen = agreed(table, name, [chosen, other])
        except ValueError as error:
            chosen = _one_of_two(table, name, chosen, other, cause_and_fix(error)[0])
    return chosen


def _one_of_two(table: Table, name: str, first: Entry, second: Entry, cause: str) -> Entry:
    message = f"{first.column.title} and {second.column.title} both give {name}, but {cause}"
    fix = f"pass {first.column.option('ignore')} or {second.column.option('ignore')}"
    lower, higher = sorted((first, second), key=lambda entry: entry.number)
    distinction = (first.column.words ^ second.column.words) & {"directional", *SCALED}
    if name == FREQUENCY and (band := _enclosing(first, second)):
        return band
    if name in (GAIN, MEASURED_SAR) and distinction and lower.number < higher.number:
        if higher.column.words & distinction:
            table.say(f"{higher.column.title} counts, being higher than {lower.column.title}.")
            return higher
        return lower if table.takes_milder(second.cell, message, fix, f"{higher.column.title} counts") else higher
    if not any(problem.fix.endswith(fix) for problem in table.problems):  # once for two columns
        table.refuse(second.cell, message, f"correct one, or {fix}")
    return first


def _enclosing(*entries: Entry) -> Entry | None:
    """The band that holds the channel beside it. It has the channel's worst case in it too."""
    bands = [entry.value for entry in entries if isinstance(entry.value, Band)]
    whole = Band(min(band.low for band in bands), max(band.high for band in bands))
    return next((entry for entry in entries if entry.value == whole), None)


def _is_same(first: Value | Band, second: Value | Band) -> bool:
    if isinstance(first, tuple) and isinstance(second, tuple):
        return len(first) == len(second) and all(map(math.isclose, first, second))
    return is_same_value(first, second)

"""Values that are not there. They travel through formulas in place of numbers, so nothing passes by default.

Each class is one cause, as data; explanation/reasons.py puts it into words. A Record is quicker to define, and
a plain data class quicker to make, which counts for the two that every transmitter meets.
"""

from dataclasses import dataclass
from typing import Any, Literal

from rfrules.model.definitions import Axis, Cases, Grid
from rfrules.model.formulas import Formula
from rfrules.model.records import Record
from rfrules.model.rules import Check, Scope, Sum

_MOST_OPTIONS = 4


class Absent:
    """Either Missing or Inapplicable."""


@dataclass(eq=False, repr=False)
class Missing(Absent):
    """Inputs were not given. Any one of `options` would do."""

    options: tuple[tuple[str, ...], ...]


class Inapplicable(Absent):
    """No further input would give a value."""


@dataclass(eq=False, repr=False)
class OutOfScope(Inapplicable):
    """An `applies when` does not hold."""

    scope: Scope
    frame: Any


class NoRow(Inapplicable, Record):
    cases: Cases
    frame: Any
    fault: Literal["no row", "no value", "rows that disagree"]


class OutsideGrid(Inapplicable, Record):
    grid: Grid
    axis: Axis
    position: float


class SeveralValues(Inapplicable, Record):
    name: str


class NotFinite(Inapplicable, Record):
    what: Formula | Grid | Check


class NoCheckHolds(Inapplicable, Record):
    checks: tuple[Check, ...]


class WrongSign(Inapplicable, Record):
    check: Check
    side: Literal["value", "limit"]


class Unsearchable(Inapplicable, Record):
    has_pole: bool  # otherwise it changes too often


class PartOfBand(Inapplicable, Record):
    edge: float
    beyond: Inapplicable


class NoTerm(Inapplicable, Record):
    declared: Sum


def missing(name: str) -> Missing:
    return Missing(((name,),))


def both(first: Absent | None, second: Absent) -> Absent:
    """What is wrong when both are needed."""
    if isinstance(first, Missing) and isinstance(second, Missing):
        return _simplest([tuple(dict.fromkeys(a + b)) for a in first.options for b in second.options])
    return first if isinstance(first, Inapplicable) else second


def either(first: Absent | None, second: Absent) -> Absent:
    """What is wrong when one of them would do."""
    if isinstance(first, Missing) and isinstance(second, Missing):
        return _simplest([*first.options, *second.options])
    return first if isinstance(first, Missing) else second


def among(*values: object) -> Absent | None:
    """What is wrong when all of these values are needed."""
    found = None
    for value in values:
        if isinstance(value, Absent):
            found = both(found, value) if found else value
    return found


def _simplest(options: list[tuple[str, ...]]) -> Missing:
    kept: list[tuple[str, ...]] = []
    for option in sorted(options, key=len):
        if not any(map(set(option).issuperset, kept)):
            kept.append(option)
    return Missing(tuple(kept[:_MOST_OPTIONS]))

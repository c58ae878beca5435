"""One rule in one frame: does it apply, and how do its values stand to their limits."""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

from rfrules.evaluation.absent import Absent, NoCheckHolds, NotFinite, OutOfScope, WrongSign, among, both
from rfrules.evaluation.arithmetic import holds
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.interval import Interval, Number
from rfrules.model.rules import Check, Rule, Scope


class Comparison(NamedTuple):
    """One `require` line, worked out: numbers, or intervals in a frame that spans a stretch."""

    check: Check
    value: Any
    limit: Any
    ratio: Any

    @property
    def met(self) -> bool:
        return holds(self.ratio, "<" if self.check.strict else "<=", 1.0)


# All of a rule's comparisons in one frame, or why there are none.
Comparisons = tuple[Comparison, ...] | Absent


def compare(rule: Rule, frame: Frame) -> Comparisons:
    in_doubt = scope_obstacle(rule.scopes, frame)
    if isinstance(in_doubt, OutOfScope):
        return in_doubt
    comparisons = []
    lacking: Absent | None = None
    for check in rule.checks:
        truth = frame.truth(check.when)
        if truth is not False:
            comparison = _comparison(check, frame) if truth is True else truth
            if isinstance(comparison, Absent):
                lacking = both(lacking, comparison)
            else:
                comparisons.append(comparison)
    if rule.checks and not comparisons and not lacking:
        return NoCheckHolds(rule.checks)
    if in_doubt:
        return both(in_doubt, lacking) if lacking else in_doubt
    # One exceeded limit settles the rule, whatever its other checks lack.
    return lacking if lacking and all(each.met for each in comparisons) else tuple(comparisons)


def scope_obstacle(scopes: Iterable[Scope], frame: Frame) -> Absent | None:
    """Why these scopes do not all hold, if they do not."""
    in_doubt: Absent | None = None
    for scope in scopes:
        truth = frame.truth(scope.condition)
        if truth is False:
            return OutOfScope(scope, frame)
        if truth is not True:
            in_doubt = both(in_doubt, truth)
    return in_doubt


def _comparison(check: Check, frame: Frame) -> Comparison | Absent:
    value, limit = frame.value(check.value), frame.value(check.limit)
    if absent := among(value, limit):
        return absent
    if not _is_positive(limit) and holds(limit, "<=", 0.0):
        return WrongSign(check, "limit")
    if not _is_positive(value) and holds(value, "<", 0.0):
        return WrongSign(check, "value")
    ratio = value / limit
    if check.squared:
        ratio = ratio * ratio
    if not isinstance(ratio, Interval) and not math.isfinite(ratio):
        return NotFinite(check)
    return Comparison(check, value, limit, ratio)


def _is_positive(number: Number) -> bool:
    return (number.low if isinstance(number, Interval) else number) > 0

"""Conditions in three-valued logic: true, false, or Absent when a value that would settle them is."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from rfrules.evaluation.absent import Absent, among, both, either
from rfrules.evaluation.arithmetic import TRUTHS, holds
from rfrules.evaluation.codegen import Evaluator
from rfrules.evaluation.frame import Frame, Test, Truth
from rfrules.evaluation.interval import Interval
from rfrules.model.formulas import Condition, Formula, IsChoice, IsGiven, Logic, Relation
from rfrules.units import NOISE


def tester(condition: Condition, formula: Callable[[Formula], Evaluator]) -> Test:
    general = partial(_general, condition, formula)
    return _within(*bounds, general) if (bounds := _as_range(condition)) else general()


def _general(condition: Condition, formula: Callable[[Formula], Evaluator]) -> Test:
    if isinstance(condition, Relation):
        return _relation(condition, formula)
    if isinstance(condition, IsChoice):
        key, choice, negated = condition.key, condition.choice, condition.negated
        return lambda frame: value if isinstance(value := frame[key], Absent) else (value == choice) != negated
    if isinstance(condition, IsGiven):
        key = condition.key
        return lambda frame: key in frame.given or not isinstance(frame[key], Absent)
    parts = [tester(part, formula) for part in condition.parts]
    if condition.operator == "not":
        return lambda frame: truth if isinstance(truth := parts[0](frame), Absent) else not truth
    return _junction(parts, decisive=condition.operator == "or")


def _relation(relation: Relation, formula: Callable[[Formula], Evaluator]) -> Test:
    left, sign, right = formula(relation.left), relation.sign, formula(relation.right)

    def test(frame: Frame) -> Truth:
        first, second = left(frame), right(frame)
        if isinstance(first, Absent) or isinstance(second, Absent):
            return among(first, second) or False
        return holds(first, sign, second)

    return test


class _Range(NamedTuple):
    key: str
    low: float  # both ends count, and allow for noise
    high: float


def _as_range(condition: Condition) -> _Range | None:
    """Most conditions, such as 300 <= f < 1500, only hold one value against numbers."""
    if len(condition.keys) != 1:
        return None
    if isinstance(condition, Logic) and condition.operator == "and":
        parts = [each for each in map(_as_range, condition.parts) if each]
        is_range = len(parts) == len(condition.parts)
        return _Range(parts[0].key, max(p.low for p in parts), min(p.high for p in parts)) if is_range else None
    if not isinstance(condition, Relation) or condition.sign == "!=":
        return None
    sides = {side.operation[0]: side.operation[1] for side in (condition.left, condition.right)}
    if sides.keys() != {"value", "number"}:
        return None
    below, equal, above = TRUTHS[condition.sign][:: 1 if condition.left.operation[0] == "value" else -1]
    least, most = sides["number"] - NOISE * abs(sides["number"]), sides["number"] + NOISE * abs(sides["number"])
    low = -math.inf if below else least if equal else math.nextafter(most, math.inf)
    high = math.inf if above else most if equal else math.nextafter(least, -math.inf)
    return _Range(sides["value"], low, high)


def _within(key: str, low: float, high: float, make_general: Callable[[], Test]) -> Test:
    """A quick way to what the general test would give, which is made only if it is needed."""
    general = None

    def test(frame: Frame) -> Truth:
        nonlocal general
        value = frame[key]
        if type(value) is float:
            return low <= value <= high
        if type(value) is Interval and (value.high < low or value.low > high or low <= value.low <= value.high <= high):
            return low <= value.low <= high
        general = general or make_general()
        return general(frame)

    return test


def _junction(parts: list[Test], decisive: bool) -> Test:
    merge = either if decisive else both

    def test(frame: Frame) -> Truth:
        unknown = None
        for part in parts:
            truth = part(frame)
            if truth is decisive:
                return decisive
            if isinstance(truth, Absent):
                unknown = merge(unknown, truth)
        return unknown or not decisive

    return test

"""Conditions in three-valued logic: true, false, or Absent when a value that would settle them is."""

from collections.abc import Callable

from rfrules.evaluation.absent import Absent, among, both, either
from rfrules.evaluation.arithmetic import TRUTHS, holds
from rfrules.evaluation.codegen import Evaluator
from rfrules.evaluation.frame import Frame, Test, Truth
from rfrules.evaluation.interval import Interval
from rfrules.model.formulas import Condition, Formula, IsChoice, IsGiven, Relation
from rfrules.units import NOISE


def tester(condition: Condition, formula: Callable[[Formula], Evaluator]) -> Test:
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

    named, fixed = relation.left.operation, relation.right.operation
    if len(relation.keys) == 1 and (named[0], fixed[0]) == ("value", "number"):
        return _against_constant(named[1], TRUTHS[sign], fixed[1], test)
    if len(relation.keys) == 1 and (named[0], fixed[0]) == ("number", "value"):
        return _against_constant(fixed[1], TRUTHS[sign][::-1], named[1], test)
    return test


def _against_constant(key: str, truths: tuple[bool, ...], constant: float, general: Test) -> Test:
    """A quick way for most tests, which hold one value against a number. It gives what `general` would."""
    below, equal, above = truths
    low, high = constant - NOISE * abs(constant), constant + NOISE * abs(constant)

    def test(frame: Frame) -> Truth:
        value = frame[key]
        if type(value) is float:
            return below if value < low else above if value > high else equal
        if type(value) is Interval and (value.high < low or value.low > high):
            return below if value.high < low else above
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

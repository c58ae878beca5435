"""Checks the arithmetic that a report writes out."""

import ast
import math
import re
from collections.abc import Iterator, Sequence
from functools import partial

from rfrules.auditing.reports.candidates import Attempt, Candidate, Outcome
from rfrules.auditing.reports.judging import judge
from rfrules.device.figures import PERCENT, Figure
from rfrules.device.numerals import last_digit
from rfrules.documents.calculations import Calculation
from rfrules.documents.roles import header_of
from rfrules.documents.sheets import POWERS, RESULTS, Column, Printed, Record, Role
from rfrules.units import NUMBER, POWER, PURE


class Arithmetic:
    def __init__(self, known: Sequence[Outcome]) -> None:
        """`known` are the figures that a calculation may take up."""
        self._known: dict[float, list[Outcome]] = {}
        for outcome in known:
            self._learn(outcome)

    def _learn(self, outcome: Outcome) -> None:
        if outcome.printed.role in (*RESULTS, *POWERS) and not outcome.printed.unit.decibels:
            self._known.setdefault(float(outcome.printed.figure.numeral), []).append(outcome)

    def outcome(self, calculation: Calculation) -> Outcome:
        unit = calculation.result.unit
        is_power = unit.dimension == POWER and not _has_root(calculation)
        role = Role.TOTAL if calculation.is_sum else Role.POWER if is_power else Role.VALUE
        column = Column(header_of("")._replace(text=calculation.written), role, unit)
        printed = Printed.of(role, calculation.result, calculation.span, column)
        record = Record(calculation.subject, (calculation.span,), calculation.position)
        attempt = Attempt(record, printed, self._candidates(calculation), "its arithmetic has no value")
        (outcome,) = judge([attempt], lambda miss, _: _doubt(calculation, miss.factor))
        self._learn(outcome)
        return outcome

    def _candidates(self, calculation: Calculation) -> Iterator[Candidate]:
        operands, unit = calculation.operands, calculation.result.unit
        as_printed = [float(each.numeral) for each in operands]
        exact = [self._exact(each, calculation) for each in operands]
        # As written; with each term in the unit of the result; and with percentages on one side only.
        scales = [[1.0] * len(operands), [1.0 if each.unit.decibels else each.unit.scale for each in operands]]
        readings = [(scales[0], 1.0), (scales[1], 1.0 if unit.decibels else 1 / unit.scale)]
        if unit == PERCENT and not any(each.unit == PERCENT for each in operands) and 100 not in as_printed:
            readings.insert(not calculation.uses(ast.Div), (scales[0], 100.0))
        for index, (scale, factor) in enumerate(readings):
            value = partial(_in_base_units, calculation, scale, factor)
            true, plain = value([number for number, _ in exact]), value(as_printed)
            moved = (value([n + (k == i) * exact[i][1] for k, (n, _) in enumerate(exact)]) for i in range(len(exact)))
            slack = sum(abs(each - true) for each in moved) / true if true > 0 else 0.0
            slips = partial(iter, [("a wrong figure above, carried on", plain)])
            yield Candidate(true, index, slack, slack, slips=slips, as_printed=plain)
        if unit.dimension == POWER and all(each.unit.dimension == POWER for each in operands):
            yield Candidate(calculation.value([each.value() for each in operands]), "powers")
        if _has_pi(calculation):
            yield Candidate(_to_base(calculation.result, calculation.with_long_divisor().value(as_printed)), "divisor")
        if _has_root(calculation):
            rounded = calculation.value([float(round(as_printed[0])), *as_printed[1:]])
            yield Candidate(_to_base(calculation.result, rounded), "with the power rounded")
        levels = [each for each in operands if each.unit.decibels and each.unit.dimension == POWER]
        if unit.dimension == POWER and not unit.decibels and levels:
            yield Candidate(_to_base(levels[0], calculation.value(as_printed)), "decibels")

    def _exact(self, operand: Figure, calculation: Calculation) -> tuple[float, float]:
        """The number that a term stands for, and by how much the one that was used may be off."""
        number = float(operand.numeral)
        own_slack = 0.0 if (2 * number).is_integer() else last_digit(operand.numeral) / 2
        same = [each for each in self._known.get(number, ()) if each.record.position <= calculation.position]
        right = [each for each in same if each.finding != "differs"]
        values = [
            each.printed.unit.from_base(each.candidate.value)
            for each in right or same
            if each.candidate and each.is_checked
        ]
        if not values or (number.is_integer() and number < 1000) or operand.unit.decibels:
            return number, own_slack
        if not right:
            return values[0], 0.0
        nearest = min(values, key=lambda value: abs(value - number))
        return nearest, max(abs(value - nearest) for value in (number, *values))


def _in_base_units(calculation: Calculation, scales: list[float], factor: float, numbers: list[float]) -> float:
    value = calculation.value([number * scale for number, scale in zip(numbers, scales, strict=True)])
    return _to_base(calculation.result, value * factor)


def _to_base(like: Figure, number: float) -> float:
    try:
        return like.unit.to_base(number)
    except OverflowError:
        return math.nan


def _has_root(calculation: Calculation) -> bool:
    return bool(re.search("(?i)√|sqrt", calculation.written))


def _has_pi(calculation: Calculation) -> bool:
    return bool(re.search(r"(?i)π|pi|3[.,]14|\b377\b", calculation.written))


def _doubt(calculation: Calculation, factor: float) -> str:
    """Raised digits and roots are easily lost from a text, and units are converted unsaid."""
    units = {each.unit for each in (*calculation.operands, calculation.result)} - {NUMBER}
    has_root = _has_root(calculation)
    is_product = (
        calculation.uses(ast.Mult) and not has_root and not re.search(r"\* ?100 ?%?$|x ?100", calculation.written)
    )
    is_mixed = len({unit.dimension for unit in units} - {PURE}) > 1 and not has_root
    is_scaled = abs(math.log10(factor) - round(math.log10(factor))) < 0.01 if factor > 0 else True
    is_scaled = is_scaled or (has_root and not 0.2 < factor < 5)
    is_plain = all(float(each.numeral).is_integer() for each in calculation.operands)
    is_plain &= not (calculation.is_sum and calculation.uses(ast.Div))
    is_odd = len({bool(unit.decibels) for unit in units}) > 1 or re.search(r"(?i)π|pi|log|\^", calculation.written)
    # The square or root in the area of a sphere has come through, and a lost bracket or unit would be further off.
    is_sphere = (
        _has_pi(calculation) and re.search(r"\^2|√\(", calculation.written) and not any(unit.decibels for unit in units)
    )
    if is_sphere and calculation.is_whole and not is_scaled and 0.12 < factor < 8:
        return ""
    if not calculation.is_whole or is_product or is_mixed or is_plain or is_odd or (is_scaled and (units or has_root)):
        return "a sign, a raised digit or a change of unit in its arithmetic may not have been read"
    return ""

"""The operations of the language, on numbers and on intervals alike."""

import math
from functools import reduce

from rfrules.evaluation.interval import Interval, Number, Undecided, as_interval
from rfrules.units import NOISE

# As NOISE, for a number of rounding steps, so that 2.5 mW rounds up however it was written.
ROUNDING_NOISE = 1e-9

# For each sign, whether it holds when the left side is below, equal to and above the right.
TRUTHS = {
    "<": (True, False, False),
    "<=": (True, True, False),
    "=": (False, True, False),
    "!=": (True, False, True),
    ">=": (False, True, True),
    ">": (False, False, True),
}


def holds(left: Number, sign: str, right: Number) -> bool:
    """Raises Undecided if it holds for only part of an interval."""
    below, equal, above = truths = TRUTHS[sign]
    if not isinstance(left, Interval) and not isinstance(right, Interval):
        noise = NOISE * abs(right)
        return below if left < right - noise else above if left > right + noise else equal
    left_low, left_high = (left.low, left.high) if isinstance(left, Interval) else (left, left)
    right_low, right_high = (right.low, right.high) if isinstance(right, Interval) else (right, right)
    noise = NOISE * max(right_high, -right_low)
    least, most = left_low - right_high, left_high - right_low
    possible = truths[(least >= -noise) + (least > noise) : 1 + (most >= -noise) + (most > noise)]
    if True in possible and False in possible:
        raise Undecided(as_interval(left) - as_interval(right))
    return possible[0]


def power(base: Number, exponent: Number) -> Number:
    if isinstance(exponent, Interval):
        return exp(exponent * log(base))
    return base.power(exponent) if isinstance(base, Interval) else math.pow(base, exponent)


def log(number: Number) -> Number:
    return number.log() if isinstance(number, Interval) else math.log(number)


def exp(number: Number) -> Number:
    return number.exp() if isinstance(number, Interval) else math.exp(number)


def _larger(first: Number, second: Number) -> Number:
    if not isinstance(first, Interval) and not isinstance(second, Interval):
        return max(first, second)
    a, b = as_interval(first), as_interval(second)
    if a.low >= b.high or b.low >= a.high:
        return first if a.low >= b.high else second
    slopes = min(a.least_slope, b.least_slope), max(a.most_slope, b.most_slope)
    return Interval(max(a.low, b.low), max(a.high, b.high), *slopes)


def maximum(*numbers: Number) -> Number:
    return reduce(_larger, numbers)


def minimum(*numbers: Number) -> Number:
    return maximum(*(number * -1.0 for number in numbers)) * -1.0


def absolute(number: Number) -> Number:
    return _larger(number, number * -1.0)


def floor(number: Number) -> Number:
    if isinstance(number, Interval):
        return number.stepped(_floor(number.low), _floor(number.high))
    return _floor(number)


def _floor(number: float) -> float:
    return float(math.floor(number + ROUNDING_NOISE))


def round_half_up(number: Number) -> Number:
    return floor(number + 0.5)

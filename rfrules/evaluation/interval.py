"""Interval arithmetic with slopes: what a formula can come to over a stretch of one input.

A formula that is run on an `Interval` instead of a number gives bounds on its value and on its slope.
That is how a band is searched with certainty, whatever the formula.
"""

from __future__ import annotations

import math

_LARGEST = 1e150
# Stands for the slope of a jump.
STEEP = 1e30


class Undecided(Exception):
    """The answer differs within the stretch, or the bounds are too loose to tell."""

    def __init__(self, difference: Interval | None = None) -> None:
        self.difference = difference  # whose sign is in doubt


class Unbounded(Undecided):
    """A pole, or the edge of a function's domain, may lie within the stretch."""


def _product(a: float, b: float, c: float, d: float) -> tuple[float, float]:
    corners = (a * c, a * d, b * c, b * d)
    return min(corners), max(corners)


class Interval:
    __slots__ = ("high", "least_slope", "low", "most_slope")

    def __init__(self, low: float, high: float, least_slope: float, most_slope: float) -> None:
        if not (-_LARGEST < low <= high < _LARGEST and -_LARGEST < least_slope <= most_slope < _LARGEST):
            raise Unbounded
        self.low, self.high, self.least_slope, self.most_slope = low, high, least_slope, most_slope

    @property
    def is_monotonic(self) -> bool:
        return self.least_slope >= 0 or self.most_slope <= 0

    def __add__(self, other: Number) -> Interval:
        if isinstance(other, Interval):
            return Interval(
                self.low + other.low,
                self.high + other.high,
                self.least_slope + other.least_slope,
                self.most_slope + other.most_slope,
            )
        return Interval(self.low + other, self.high + other, self.least_slope, self.most_slope)

    __radd__ = __add__

    def __sub__(self, other: Number) -> Interval:
        return self + other * -1.0

    def __rsub__(self, other: float) -> Interval:
        return Interval(other - self.high, other - self.low, -self.most_slope, -self.least_slope)

    def __mul__(self, other: Number) -> Number:
        if isinstance(other, Interval):
            a, b = _product(self.least_slope, self.most_slope, other.low, other.high)
            c, d = _product(self.low, self.high, other.least_slope, other.most_slope)
            return Interval(*_product(self.low, self.high, other.low, other.high), a + c, b + d)
        if other > 0:
            return Interval(self.low * other, self.high * other, self.least_slope * other, self.most_slope * other)
        if other < 0:
            return Interval(self.high * other, self.low * other, self.most_slope * other, self.least_slope * other)
        return 0.0

    __rmul__ = __mul__

    def __truediv__(self, other: Number) -> Number:
        return self * (other.power(-1.0) if isinstance(other, Interval) else 1 / other)

    def __rtruediv__(self, other: float) -> Number:
        return self.power(-1.0) * other

    def _mapped(self, at_low: float, at_high: float, slope_a: float, slope_b: float) -> Interval:
        """After a function whose value and slope are both extreme at the two ends."""
        slopes = _product(self.least_slope, self.most_slope, slope_a, slope_b)
        return Interval(min(at_low, at_high), max(at_low, at_high), *slopes)

    def power(self, exponent: float) -> Number:
        low, high = self.low, self.high
        if low > 0 or high < 0:
            at_low, at_high = math.pow(low, exponent), math.pow(high, exponent)
            return self._mapped(at_low, at_high, exponent * at_low / low, exponent * at_high / high)
        if exponent <= 0 or (low < 0 and not exponent.is_integer()):
            raise Unbounded
        values = (0.0, math.pow(low, exponent), math.pow(high, exponent))
        if exponent < 1:
            return self._mapped(0.0, values[2], 0.0, STEEP)
        slopes = (0.0, exponent * math.pow(low, exponent - 1), exponent * math.pow(high, exponent - 1))
        return self._mapped(min(values), max(values), min(slopes), max(slopes))

    def log(self) -> Interval:
        if self.low <= 0 < self.high:
            raise Unbounded
        return self._mapped(math.log(self.low), math.log(self.high), 1 / self.low, 1 / self.high)

    def exp(self) -> Interval:
        at_low, at_high = math.exp(self.low), math.exp(self.high)
        return self._mapped(at_low, at_high, at_low, at_high)

    def stepped(self, at_low: float, at_high: float) -> Number:
        """After a rising step function."""
        return at_low if at_low == at_high else self._mapped(at_low, at_high, 0.0, STEEP)


Number = float | Interval


def spanning(low: float, high: float) -> Number:
    """The varied input itself, over a stretch or at one point."""
    return low if low == high else Interval(low, high, 1.0, 1.0)


def as_interval(number: Number) -> Interval:
    return number if isinstance(number, Interval) else Interval(number, number, 0.0, 0.0)

"""Arithmetic and logic on columns, simplified as it is built.

Constant factors ride along instead of being multiplied in, so unit conversions cost nothing. Each column's
bounds follow from those of the inputs, so a test that the data cannot fail is never run. NaN means no value.
"""

import math
from collections.abc import Callable
from functools import partial, reduce
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from rfrules.evaluation.arithmetic import ROUNDING_NOISE
from rfrules.sweeping.program import Column, Program
from rfrules.units import NOISE

Mask = bool | Column


class Scaled(NamedTuple):
    column: Column
    scale: float = 1.0  # never zero


Amount = float | Scaled


def bounds(amount: Amount) -> tuple[float, float]:
    """Of the values that are not NaN."""
    if isinstance(amount, float):
        return (math.inf, -math.inf) if math.isnan(amount) else (amount, amount)
    ends = amount.column.low * amount.scale, amount.column.high * amount.scale
    return min(ends), max(ends)


def has_gaps(amount: Amount) -> bool:
    return math.isnan(amount) if isinstance(amount, float) else amount.column.has_gaps


def _finite(values: Any) -> Any:
    return values + values * 0.0


def _power(base: Any, exponent: Any) -> Any:
    """NumPy makes 1 of NaN^0 and of 1^NaN."""
    return np.power(base, exponent) + (base + exponent) * 0.0


class Algebra:
    def __init__(self) -> None:
        self.program = Program()

    def plain(self, amount: Amount) -> float | Column:
        """With its factor multiplied in."""
        if isinstance(amount, float):
            return amount
        if amount.scale == 1.0:
            return amount.column
        scaled = self._apply(np.multiply, Scaled(amount.column), amount.scale)
        return scaled if isinstance(scaled, float) else scaled.column

    def _apply(self, function: Callable[..., Any], *operands: Amount, is_safe: bool = True) -> Amount:
        """For a function that is extreme at the corners of its operands' bounds, if `is_safe`."""
        if any(isinstance(operand, float) and math.isnan(operand) for operand in operands):
            return math.nan
        with np.errstate(all="ignore"):
            corners = [float(function(*corner)) for corner in product(*map(bounds, operands))]
        if all(isinstance(operand, float) for operand in operands):
            return corners[0] if math.isfinite(corners[0]) else math.nan
        arguments = [self.plain(operand) for operand in operands]
        if is_safe and all(map(math.isfinite, corners)):
            gaps = any(map(has_gaps, operands))
            return Scaled(self.program.step(function, *arguments, low=min(corners), high=max(corners), has_gaps=gaps))
        return Scaled(self.program.step(_finite, self.program.step(function, *arguments), has_gaps=True))

    def scaled(self, amount: Amount, factor: float) -> Amount:
        if isinstance(amount, Scaled) and 1e-100 < abs(amount.scale * factor) < 1e100:
            return Scaled(amount.column, amount.scale * factor)
        return self._apply(np.multiply, amount, factor)

    def multiply(self, left: Amount, right: Amount) -> Amount:
        if isinstance(right, float):
            return self.scaled(left, right)
        if isinstance(left, float):
            return self.scaled(right, left)
        return self.scaled(
            self._apply(np.multiply, Scaled(left.column), Scaled(right.column)), left.scale * right.scale
        )

    def divide(self, top: Amount, bottom: Amount) -> Amount:
        if isinstance(bottom, float):
            return self.scaled(top, 1 / bottom if bottom else math.nan)
        low, high = bounds(bottom)
        core, scale = (top, 1.0) if isinstance(top, float) else (Scaled(top.column), top.scale)
        quotient = self._apply(np.divide, core, Scaled(bottom.column), is_safe=low > 0 or high < 0)
        return self.scaled(quotient, scale / bottom.scale)

    def add(self, left: Amount, right: Amount) -> Amount:
        if isinstance(left, float):
            left, right = right, left
        if isinstance(left, float):
            return self._apply(np.add, left, right)
        return self.scaled(self._apply(np.add, Scaled(left.column), self.scaled(right, 1 / left.scale)), left.scale)

    def power(self, base: Amount, exponent: Amount) -> Amount:
        is_positive = bounds(base)[0] > 0
        if isinstance(base, Scaled) and isinstance(exponent, float):
            if exponent == 2 or exponent == -2:
                square = self.multiply(base, base)
                return square if exponent > 0 else self.divide(1.0, square)
            if abs(exponent) == 0.5 and base.scale > 0:
                root = self.scaled(self._apply(np.sqrt, Scaled(base.column)), math.sqrt(base.scale))
                return root if exponent > 0 else self.divide(1.0, root)
        if is_positive and (isinstance(base, Scaled) or isinstance(exponent, Scaled)):
            return self.exp(self.multiply(exponent, self.log(base)))
        return self._apply(_power, base, exponent, is_safe=False)

    def log(self, amount: Amount) -> Amount:
        return self._apply(np.log, amount)

    def exp(self, amount: Amount) -> Amount:
        return self._apply(np.exp, amount)

    def floor(self, amount: Amount, offset: float = 0.0) -> Amount:
        return self._apply(np.floor, self.add(amount, offset + ROUNDING_NOISE))

    def maximum(self, left: Amount, right: Amount) -> Amount:
        if isinstance(left, float):
            left, right = right, left
        if isinstance(left, float) or left.scale < 0:
            return self._apply(np.maximum, left, right)
        if isinstance(right, Scaled) and right.column is left.column and left.column.low >= 0:
            return Scaled(left.column, max(left.scale, right.scale))
        return self.scaled(self._apply(np.maximum, Scaled(left.column), self.scaled(right, 1 / left.scale)), left.scale)

    def minimum(self, left: Amount, right: Amount) -> Amount:
        return self._apply(np.minimum, left, right)

    def select(self, mask: Mask, chosen: Amount, other: Amount) -> Amount:
        if isinstance(mask, bool):
            return chosen if mask else other
        scale = next((side.scale for side in (chosen, other) if isinstance(side, Scaled)), 1.0)
        sides = [side if scale == 1.0 else self.scaled(side, 1 / scale) for side in (chosen, other)]
        sides = [Scaled(s.column) if isinstance(s, Scaled) and abs(s.scale - 1) < 1e-15 else s for s in sides]
        (a, b), (c, d) = map(bounds, sides)
        if min(a, c) > max(b, d):
            return math.nan
        known = {"low": min(a, c), "high": max(b, d), "has_gaps": any(map(has_gaps, sides))}
        return Scaled(self.program.choose(mask, *map(self.plain, sides), **known), scale)

    # Masks

    def is_gap(self, amount: Amount) -> Mask:
        if isinstance(amount, float) or not amount.column.has_gaps:
            return has_gaps(amount)
        return self.program.step(np.isnan, amount.column)

    def compare(self, left: Amount, sign: str, right: Amount) -> Mask:
        """As `holds` does, noise included. Where a side has no value, the answer means nothing."""
        if isinstance(left, float) and isinstance(right, Scaled):
            # One way round only, so that "x < 5" and "5 <= x" share their work.
            return self.compare(right, sign.translate(str.maketrans("<>", "><")), left)
        if sign in ("=", "!="):
            differs = self.any(self.compare(left, "<", right), self.compare(left, ">", right))
            return differs if sign == "!=" else self.negate(differs)
        if sign in ("<=", ">="):
            return self.negate(self.compare(left, ">" if sign == "<=" else "<", right))
        noise = NOISE if sign == ">" else -NOISE
        if bounds(right)[0] >= 0:
            edge = self.scaled(right, 1 + noise)
        else:
            edge = self.add(right, self.scaled(self.maximum(right, self.scaled(right, -1.0)), noise))
        return self.below(left, edge) if sign == "<" else self.below(edge, left)

    def below(self, left: Amount, right: Amount) -> Mask:
        (left_low, left_high), (right_low, right_high) = bounds(left), bounds(right)
        if left_high < right_low or left_low >= right_high:
            return left_high < right_low
        scale = next(abs(side.scale) for side in (left, right) if isinstance(side, Scaled))
        sides = [Scaled(s.column, s.scale / scale) if isinstance(s, Scaled) else s / scale for s in (left, right)]
        return self.program.step(np.less, *map(self.plain, sides))

    def negate(self, mask: Mask) -> Mask:
        if isinstance(mask, bool):
            return not mask
        return mask.arguments[0] if mask.function is np.logical_not else self.program.step(np.logical_not, mask)

    def any(self, *masks: Mask) -> Mask:
        return self._joined(np.logical_or, True, masks)

    def all(self, *masks: Mask) -> Mask:
        return self._joined(np.logical_and, False, masks)

    def _joined(self, function: Callable[..., Any], decisive: bool, masks: tuple[Mask, ...]) -> Mask:
        if decisive in masks:
            return decisive
        columns = {mask: None for mask in masks if isinstance(mask, Column)}
        if not columns:
            return not decisive
        has_opposites = any(c.function is np.logical_not and c.arguments[0] in columns for c in columns)
        return decisive if has_opposites else reduce(partial(self.program.step, function), columns)

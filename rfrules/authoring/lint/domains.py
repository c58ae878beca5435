"""The values that a variable can take, and the few among them that are worth trying."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from rfrules.evaluation.arithmetic import holds
from rfrules.model.definitions import Aggregate, Definition
from rfrules.model.inputs import FREQUENCY, Bound, Input
from rfrules.units import Unit

# How far from an edge its two sides are, relatively: well outside the noise that counts as equal.
_BESIDE = 1e-9
_ZERO = Bound(0.0, False, "0")
_LARGEST = 1e100


class Domain(NamedTuple):
    unit: Unit
    minimum: Bound | None = None
    maximum: Bound | None = None
    whole: bool = False

    def allows(self, value: float) -> bool:
        low, high = self.minimum, self.maximum
        return (
            abs(value) < _LARGEST
            and (low is None or holds(value, ">=" if low.inclusive else ">", low.value))
            and (high is None or holds(value, "<=" if high.inclusive else "<", high.value))
        )

    def samples(self, edges: Iterable[float], dense: bool) -> list[float]:
        """Rising: each edge, and a value in each stretch that they bound. `dense` adds the ends of each stretch."""
        bounds = [bound.value for bound in (self.minimum, self.maximum) if bound]
        marks = sorted({_tidy(mark) for mark in (*edges, *bounds) if abs(mark) < _LARGEST})
        scale = self.unit.scale
        values = [*marks, *bounds, *(self._between(low, high) for low, high in pairwise(marks))]
        values += [marks[0] - (abs(marks[0]) or scale), marks[-1] + (abs(marks[-1]) or scale)] if marks else [scale]
        if dense:
            values += [side for mark in marks for side in self.beside(mark)]
            values += [0.0, -scale, -1000 * scale, *(scale * 10.0**power for power in range(-3, 7))]
        if self.whole:
            values = [scale * near(round(value / scale, 9)) for value in values for near in (math.floor, math.ceil)]
        return sorted({_tidy(value) for value in values if self.allows(_tidy(value))})

    def beside(self, edge: float) -> tuple[float, float]:
        distance = (abs(edge) or self.unit.scale) * _BESIDE
        return edge - distance, edge + distance

    def _between(self, low: float, high: float) -> float:
        """As round a number as there is, since it may be shown."""
        middle = self.unit.from_base((low + high) / 2)
        if not math.isfinite(middle):
            return (low + high) / 2
        rounded = (_tidy(self.unit.to_base(float(f"{middle:.{digits}g}"))) for digits in range(1, 12))
        return next((value for value in rounded if low < value < high), (low + high) / 2)


def domain_of(definition: Definition, edges: Iterable[float] = ()) -> Domain:
    """A value that is worked out is taken to be positive, unless a condition looks at it elsewhere."""
    unit = definition.unit
    if isinstance(definition, Input):
        minimum = definition.minimum
        if (unit.decibels or definition.name == FREQUENCY) and not (minimum and minimum.value > 0):
            minimum = _ZERO
        return Domain(unit, minimum, definition.maximum, definition.whole)
    if isinstance(definition, Aggregate) and definition.formula is None:
        return Domain(unit, Bound(1.0, True, "1"), whole=True)
    return Domain(unit, _ZERO if unit.decibels or all(edge > 0 for edge in edges) else None)


def _tidy(value: float) -> float:
    return float(f"{value:.14g}") + 0.0

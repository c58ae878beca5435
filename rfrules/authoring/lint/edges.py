"""Where two sides of a comparison cross, as one variable moves."""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from rfrules.evaluation.arithmetic import holds

# Both sides at a value of the variable, or None where one of them has no value.
Sides = Callable[[float], tuple[float, float] | None]

_HALVINGS = 52


class Crossings(NamedTuple):
    edges: tuple[float, ...]
    are_all: bool  # False if there may be others


def crossings(sides: Sides, scale: float) -> Crossings:
    """`scale` is a usual size of the variable."""

    def difference(at: float) -> float:
        found = sides(at)
        return found[0] - found[1] if found else math.nan

    if (edge := _straight_crossing(difference, scale)) is not None:
        found = sides(edge)
        if found and holds(found[0], "=", found[1]):
            return Crossings((edge,), True)
    ladder = [(at, difference(at)) for at in (scale * 10 ** (step / 2) for step in range(-18, 19))]
    edges = tuple(
        _bisected(difference, low, high, before > 0)
        for (low, before), (high, after) in pairwise(ladder)
        if before * after <= 0 and (before > 0) != (after > 0)
    )
    return Crossings(edges, len(edges) == 1)


def _straight_crossing(difference: Callable[[float], float], scale: float) -> float | None:
    far = scale * 2**20
    start, middle, end = difference(0.0), difference(far / 2), difference(far)
    if not math.isfinite(start + middle + end) or start == end or not math.isclose(middle - start, end - middle):
        return None
    return float(f"{far * start / (start - end):.13g}")


def _bisected(difference: Callable[[float], float], low: float, high: float, starts_above: bool) -> float:
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if (difference(middle) > 0) == starts_above else (low, middle)
    return float(f"{high:.13g}")

"""Finds every point of a stretch at which a rule can be at its worst.

The stretch is cut until, in each piece, every condition is settled and every ratio either moves one way
or is proven to stay below the worst one seen. The worst case then lies at the end of a piece.
"""

import math
from collections.abc import Callable

from rfrules.evaluation.absent import Absent, Unsearchable
from rfrules.evaluation.comparisons import Comparison, Comparisons
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.interval import Interval, Unbounded, Undecided

# How far from a break its two sides are sampled, relatively: well outside the noise that counts as equal.
BESIDE = 1e-10
# A ratio's peak inside a piece is found to within this.
_PEAK_TOLERANCE = 1e-10
_MOST_PIECES = 20_000


def search(
    compare: Callable[[Frame], Comparisons], frames: Callable[[float, float], Frame], low: float, high: float
) -> dict[float, Comparisons]:
    """What is found at each point visited. `frames` gives the frame between two points. `low` is above zero."""
    visited: dict[float, Comparisons] = {}
    worst = 0.0

    def visit(point: float) -> Comparisons:
        nonlocal worst
        if point not in visited:
            found = visited[point] = compare(frames(point, point))
            if not isinstance(found, Absent):
                worst = max([worst, *(each.ratio for each in found)])
        return visited[point]

    pieces = [(low, high)]
    for _ in range(_MOST_PIECES):
        if not pieces:
            return visited
        start, end = pieces.pop()
        ends = visit(start), visit(end)
        middle = math.sqrt(start * end)
        is_narrow = end - start <= end * BESIDE
        try:
            found = compare(frames(start, end))
        except Undecided as doubt:
            if is_narrow and isinstance(doubt, Unbounded):
                visited[middle] = Unsearchable(has_pole=True)
            elif not is_narrow and (edge := linear_break(doubt.difference, start, end)):
                visit(edge)
                sides = ((start, edge * (1 - BESIDE)), (edge * (1 + BESIDE), end))
                pieces += [(a, b) for a, b in sides if a < b]
            elif not is_narrow:
                pieces += [(start, middle), (middle, end)]
            continue
        if not is_narrow and not _is_settled(found, ends, end - start, worst):
            pieces += [(start, middle), (middle, end)]
    visited[middle] = Unsearchable(has_pole=False)
    return visited


def linear_break(difference: Interval | None, start: float, end: float) -> float | None:
    """Where a difference that is linear, as at a table's edge, passes through zero."""
    if difference is None or difference.least_slope != difference.most_slope or not difference.most_slope:
        return None
    at_start = difference.low if difference.most_slope > 0 else difference.high
    edge = float(f"{start - at_start / difference.most_slope:.13g}")
    return edge if start <= edge <= end else None


def _is_settled(found: Comparisons, ends: tuple[Comparisons, Comparisons], width: float, worst: float) -> bool:
    if isinstance(found, Absent):
        # An overflow of the bounds alone proves nothing about the points within.
        return any(isinstance(end, Absent) for end in ends)
    return all(
        not isinstance(each.ratio, Interval)
        or each.ratio.is_monotonic
        or _ceiling(each, ends, width) <= worst * (1 + _PEAK_TOLERANCE)
        for each in found
    )


def _ceiling(comparison: Comparison, ends: tuple[Comparisons, Comparisons], width: float) -> float:
    """The most that a ratio can reach within a piece, by its bounds and by its slope from either end."""
    ratio: Interval = comparison.ratio
    ceilings = [ratio.high]
    for end, rise in zip(ends, (ratio.most_slope, -ratio.least_slope), strict=True):
        if not isinstance(end, Absent):
            ceilings += [at.ratio + rise * width for at in end if at.check is comparison.check]
    return min(ceilings)

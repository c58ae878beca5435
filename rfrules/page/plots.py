"""The figures of the limit plots: for each rule behind a verdict, its limit and the transmitters under it."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from rfrules.api import Rulebook
from rfrules.device.binding import Device
from rfrules.explanation.results import Result, RuleResult
from rfrules.page.verdicts import View, rule_view
from rfrules.render.typography import unit_text
from rfrules.text import grouped

_MOST_PLOTS = 4
_MOST_LIMITS = 4  # a limit may differ between rows, with their distance for one
_FREQUENCY_ROOM = 2.5  # how far past the transmitters a limit is drawn, as a factor


class _Point(NamedTuple):
    row: int
    name: str
    mhz: float
    value: float
    limit: float
    result: RuleResult


def plot_views(rulebook: Rulebook, device: Device) -> list[View]:
    worst_first = sorted(_points(rulebook.check(device)), key=lambda each: -(each[1].result.ratio or 0))
    plots = grouped(((point.result.rule, unit), point) for unit, point in worst_first)
    ranked = sorted(plots.items(), key=lambda each: (each[1][0].result.status == "met", -len(each[1])))
    return [_plot(rulebook, device, unit, points) for (_, unit), points in ranked[:_MOST_PLOTS]]


def _points(result: Result) -> Iterator[tuple[str, _Point]]:
    for number, row in enumerate(result.transmitters):
        for rule in map(row.rule, row.rests_on):
            # A logarithmic axis has no place for zero.
            if rule.frequency and rule.value and rule.limit and rule.ratio:
                figures = rule.frequency.value, rule.value.value, rule.limit.value
                yield rule.limit.unit, _Point(number, row.name, *figures, rule)


def _plot(rulebook: Rulebook, device: Device, unit: str, points: Sequence[_Point]) -> View:
    frequencies = [point.mhz for point in points]
    low, high = min(frequencies) / _FREQUENCY_ROOM, max(frequencies) * _FREQUENCY_ROOM
    curves: list[dict[str, Any]] = []
    for _ in range(_MOST_LIMITS):
        point = next((each for each in points if not any(_lies_on(curve, each) for curve in curves)), None)
        if point:
            found = rulebook.limit_curves(device, point.name, point.result.rule, low, high)
            curves += [curve for curve in found if curve["unit"] == unit and curve not in curves]
    return {
        **rule_view(points[0].result),
        "unit": unit_text(unit),
        "isLinear": not unit.startswith("dB"),
        "span": [low, high],
        "curves": curves,
        "points": [{**point._asdict(), "result": rule_view(point.result)} for point in points],
    }


def _lies_on(curve: dict[str, Any], point: _Point) -> bool:
    if not curve["mhz"][0] <= point.mhz <= curve["mhz"][-1]:
        return False
    after = bisect_left(curve["mhz"], point.mhz)
    around = curve["limits"][max(after - 1, 0) : after + 1]
    return bool(min(around) <= point.limit <= max(around)) or math.isclose(around[-1], point.limit)

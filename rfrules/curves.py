"""A rule's limit against frequency."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from rfrules.device.model import Transmitter
from rfrules.device.values import read_input
from rfrules.errors import DeviceError, Problem
from rfrules.evaluation.absent import Absent
from rfrules.evaluation.band import Frames
from rfrules.evaluation.comparisons import compare
from rfrules.evaluation.interpreter import Interpreter
from rfrules.model.book import Book
from rfrules.model.formulas import ONE
from rfrules.model.inputs import FREQUENCY, Band, Value
from rfrules.model.rules import Rule
from rfrules.units import Unit

# Wide enough for any radio regulation.
WHOLE_SPECTRUM = Band(1e3, 1e12)
_POINTS_PER_DECADE = 24
# What a limit is drawn for when no device says otherwise.
_REFERENCE = {"distance": "20 cm", "power": "1 mW", "gain": "0 dBi"}


class Curve(NamedTuple):
    unit: Unit
    frequencies: list[float]  # Hz, rising
    limits: list[float]  # base units


def read_settings(book: Book, settings: Mapping[str, str]) -> dict[str, Value | Band]:
    values: dict[str, Value | Band] = {}
    for key, text in settings.items():
        name = key.casefold()
        if name not in book.inputs:
            raise DeviceError(book.unknown_input(key))
        try:
            values |= read_input(book.inputs[name], text, book.inputs)
        except ValueError as error:
            raise DeviceError(Problem(f"{key}={text}: {error}")) from error
    return values


def reference_transmitter(book: Book, settings: Mapping[str, str]) -> Transmitter:
    """1 mW into 0 dBi at 20 cm, but for `settings`. Its `written` says what was assumed."""
    written = {**{key: text for key, text in _REFERENCE.items() if key in book.inputs}, **settings}
    values = read_settings(book, written)
    return Transmitter("reference", None, None, {k: v for k, v in values.items() if not isinstance(v, Band)}, written)


def limits_only(rule: Rule) -> Rule:
    """The rule with a fixed value in each check, so that its limits show whatever the device's power."""
    return replace(rule, checks=tuple(replace(check, value=ONE) for check in rule.checks))


def log_spaced(low: float, high: float, per_decade: int) -> Iterator[float]:
    count = max(math.ceil(math.log10(high / low) * per_decade), 1)
    return (low * (high / low) ** (index / count) for index in range(1, count))


def limit_curve(interpreter: Interpreter, rule: Rule, transmitter: Transmitter, low: float, high: float) -> list[Curve]:
    """One curve for each stretch over which one of the rule's checks applies, with its exact edges."""
    if FREQUENCY not in interpreter.book.inputs:
        return []
    frames, rule = Frames(interpreter, replace(transmitter, band=Band(low, high))), limits_only(rule)
    points = sorted({low, high, *frames.comparisons(rule), *log_spaced(low, high, _POINTS_PER_DECADE)})
    curves: list[Curve] = []
    running: dict[object, Curve] = {}
    for point in points:
        found = compare(rule, frames.at(point))
        comparisons = () if isinstance(found, Absent) else found
        running = {each.check: running.get(each.check) or Curve(each.check.unit, [], []) for each in comparisons}
        for comparison in comparisons:
            curve = running[comparison.check]
            if not curve.frequencies:
                curves.append(curve)
            curve.frequencies.append(point)
            curve.limits.append(comparison.limit)
    return curves

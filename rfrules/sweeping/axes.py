"""The grid of `rfrules sweep`: axes as typed on the command line, walked in pieces of bounded size."""

import csv
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, TextIO

import numpy as np
from numpy.typing import NDArray

from rfrules.errors import Problem, RfrulesError
from rfrules.evaluation.interpreter import Interpreter
from rfrules.sweeping.sweep import Floats, Sweep

DEFAULT_POINTS = 101
MOST_POINTS = 10**12
_PIECE = 32_768

_NUMBER = r"[-+]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?"
_UNIT = r"(?:(?!step\b|log\b)[^\s\d,.+-][^\s,]*)?"
_RANGE = re.compile(
    rf"(?P<start>{_NUMBER}) *(?P<first_unit>(?!to\b){_UNIT}) *(?:to|\.\.) *(?P<stop>{_NUMBER}) *(?P<unit>{_UNIT})"
    rf"(?:,? *step (?P<step>{_NUMBER})|,? +(?P<points>\d+) points)?(?P<log>,? +log)?",
    re.IGNORECASE,
)
_LIST = re.compile(rf"(?P<numbers>{_NUMBER}(?:, +{_NUMBER})*) *(?P<unit>{_UNIT})", re.IGNORECASE)
_USAGE = 'write "distance=5 to 50 mm", with ", step 5", ", 200 points" or ", log" after it; or "power=1, 2, 5 mW"'


class Axis(NamedTuple):
    name: str
    unit: str
    points: int
    start: float = 0.0
    stop: float = 0.0
    is_log: bool = False
    listed: tuple[float, ...] = ()

    def at(self, indexes: NDArray[np.intp]) -> Floats:
        if self.listed:
            return np.array(self.listed)[indexes]
        share = indexes / max(self.points - 1, 1)
        spread = (
            self.start * (self.stop / self.start) ** share
            if self.is_log
            else self.start + (self.stop - self.start) * share
        )
        return np.clip(spread, self.start, self.stop)

    @property
    def label(self) -> str:
        return f"{self.name} ({self.unit})" if self.unit else self.name


def read_axis(name: str, text: str) -> Axis:
    def refusal(cause: str) -> RfrulesError:
        return RfrulesError(Problem(f"--vary {name}={text}: {cause}", fix=_USAGE))

    plain = " ".join(text.replace("−", "-").split())
    if listed := _LIST.fullmatch(plain):
        numbers = tuple(map(float, listed["numbers"].split(",")))
        return Axis(name, listed["unit"], len(numbers), listed=numbers)
    match = _RANGE.fullmatch(plain)
    if not match:
        raise refusal("this is neither a range nor a list")
    if match["first_unit"] not in ("", match["unit"]):
        raise refusal("write both ends in one unit")
    start, stop, points = float(match["start"]), float(match["stop"]), int(match["points"] or DEFAULT_POINTS)
    if not start < stop < math.inf or start == -math.inf:
        raise refusal("the range must rise")
    if match["log"] and (start <= 0 or match["step"]):
        raise refusal("a log range starts above zero, and has points rather than a step")
    if match["step"]:
        step = float(match["step"])
        if not (stop - start) / MOST_POINTS < step <= stop - start:
            raise refusal("the step must be above zero and fit in the range")
        points = math.floor((stop - start) / step + 1e-9) + 1
        stop = min(start + step * (points - 1), stop)
    if not 2 <= points <= MOST_POINTS:
        raise refusal(f"a range has from 2 to {MOST_POINTS:,} points")
    return Axis(name, match["unit"], points, start, stop, bool(match["log"]))


class GridSweep:
    def __init__(self, interpreter: Interpreter, rule: str, axes: Sequence[Axis], settings: Mapping[str, str]) -> None:
        self._interpreter, self._rule, self._settings, self.axes = interpreter, rule, settings, axes
        self.size = math.prod(axis.points for axis in axes)
        self.unverified: dict[str, None] = {}
        self.readings: dict[str, None] = {}
        self.unused = [*(axis.name for axis in axes), *settings]  # by every piece so far
        if self.size > MOST_POINTS:
            raise RfrulesError(Problem(f"the grid has more than {MOST_POINTS:,} points", fix="take larger steps"))
        # A bad unit or range is refused before anything is written.
        ends = [axis.at(np.arange(axis.points) if axis.listed else np.array([0, axis.points - 1])) for axis in axes]
        self._swept(np.ix_(*(np.array([each.min(), each.max()]) for each in ends)))

    def _swept(self, columns: Sequence[Floats]) -> Sweep:
        varied = {axis.name: (column, axis.unit) for axis, column in zip(self.axes, columns, strict=True)}
        return Sweep(self._interpreter, self._rule, {**self._settings, **varied})

    def pieces(self) -> Iterator[tuple[list[Floats], Sweep]]:
        """The last axis changes fastest."""
        for start in range(0, self.size, _PIECE):
            flat = np.arange(start, min(start + _PIECE, self.size))
            indexes = np.unravel_index(flat, [axis.points for axis in self.axes])
            columns = [axis.at(index) for axis, index in zip(self.axes, indexes, strict=True)]
            swept = self._swept(columns)
            self.unverified |= dict.fromkeys(swept.unverified)
            self.readings |= dict.fromkeys(swept.readings)
            self.unused = [key for key in self.unused if key in swept.unused]
            yield columns, swept

    def write_csv(self, stream: TextIO) -> None:
        writer = csv.writer(stream, lineterminator="\n")
        writer.writerow([*(axis.label for axis in self.axes), "value", "limit", "unit", "ratio", "status"])
        for columns, swept in self.pieces():
            status = np.where(np.isnan(swept.ratio), "not_applicable", np.where(swept.met, "met", "not_met"))
            figures = [*map(_texts, (*columns, swept.value, swept.limit)), swept.unit.tolist(), _texts(swept.ratio)]
            writer.writerows(zip(*figures, status.tolist(), strict=True))


def _texts(numbers: Floats) -> list[str]:
    return [f"{number:.12g}" if number == number else "" for number in numbers.tolist()]

"""Reading a grid at, between and beyond its headings."""

from bisect import bisect
from collections.abc import Callable
from typing import Any, Literal, NamedTuple

from rfrules.evaluation.absent import Absent, NotFinite, OutsideGrid, among
from rfrules.evaluation.arithmetic import holds, power
from rfrules.evaluation.frame import Frame, Resolver, Test
from rfrules.evaluation.interval import Interval, Number, as_interval
from rfrules.model.definitions import Axis, Grid


class Lookup(NamedTuple):
    """Where a value falls on one axis: on the heading `first`, or `share` of the way to the next."""

    how: Literal["exact", "clamp", "step", "interpolate", "extend"]
    first: int
    share: Any = None

    @property
    def indexes(self) -> tuple[int, ...]:
        return (self.first,) if self.share is None else (self.first, self.first + 1)


ONLY_COLUMN = Lookup("exact", 0)


def grid_resolver(grid: Grid, interpolates: list[Test]) -> Resolver:
    unit = grid.unit
    locate_row, *others = (_locator(grid, axis, test) for axis, test in zip(grid.axes, interpolates, strict=True))
    locate_column = others[0] if others else lambda frame: ONLY_COLUMN

    def resolve(frame: Frame) -> Any:
        rows, columns = locate_row(frame), locate_column(frame)
        if isinstance(rows, Absent) or isinstance(columns, Absent):
            return among(rows, columns)
        frame.choices[grid.name] = rows, columns
        number = blend([column_value(grid, rows, column) for column in columns.indexes], columns)
        if Interval in (type(frame[axis.binding.key]) for axis in grid.axes):
            number = as_interval(number)  # even a fixed value is read differently from point to point
        try:
            return (power(10.0, number / unit.decibels) if unit.decibels else number) * unit.scale
        except OverflowError:
            return NotFinite(grid)

    return resolve


def column_value(grid: Grid, rows: Lookup, column: int) -> Any:
    return blend([grid.cells[row][column] for row in rows.indexes], rows)


def blend(values: list[Any], lookup: Lookup) -> Any:
    return values[0] if lookup.share is None else values[0] + (values[1] - values[0]) * lookup.share


def _locator(grid: Grid, axis: Axis, interpolates: Test) -> Callable[[Frame], Lookup | Absent]:
    key, headings = axis.binding.key, axis.headings

    def locate(frame: Frame) -> Lookup | Absent:
        position = frame[key]
        if isinstance(position, Absent):
            return position
        found = _stretch(axis, position)
        if found is None:
            return OutsideGrid(grid, axis, position)
        how, first, _ = found
        if how == "interpolate" and (truth := interpolates(frame)) is not True:
            return truth or Lookup("step", first)
        if how in ("interpolate", "extend"):
            return Lookup(how, first, (position - headings[first]) / (headings[first + 1] - headings[first]))
        return found

    return locate


def _stretch(axis: Axis, position: Number) -> Lookup | None:
    """Without its share yet. None outside the grid."""
    headings, last = axis.headings, len(axis.headings) - 1
    low, high = (position.low, position.high) if isinstance(position, Interval) else (position, position)
    if low < headings[0] and holds(position, "<", headings[0]):
        return axis.below and Lookup(axis.below, 0)
    if high > headings[last] and holds(position, ">", headings[last]):
        return axis.above and Lookup(axis.above, last if axis.above == "clamp" else last - 1)
    # The next heading counts as reached if only noise lies between.
    first = min(bisect(headings, high), last)
    while not holds(position, ">=", headings[first]):
        first -= 1
    is_exact = first == last or (not isinstance(position, Interval) and holds(position, "=", headings[first]))
    return Lookup("exact" if is_exact else "interpolate", first)

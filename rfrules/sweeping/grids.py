"""Reading a grid for whole arrays."""

from collections.abc import Callable
from typing import Any

import numpy as np

from rfrules.model.definitions import Axis, Grid
from rfrules.units import NOISE


def grid_reader(grid: Grid) -> Callable[..., Any]:
    """Takes each axis's positions and whether to interpolate along it; gives numbers in the grid's unit."""
    cells = np.array(grid.cells, dtype=np.float64).ravel()
    width = len(grid.cells[0])

    def read(*arguments: Any) -> Any:
        row, down = _locate(grid.axes[0], *arguments[:2])
        column, across = _locate(grid.axes[1], *arguments[2:]) if len(grid.axes) > 1 else (0, None)
        corner = row * width + column

        def blended_down(offset: int) -> Any:
            upper = cells[offset:].take(corner)
            return upper + (cells[offset + width :].take(corner) - upper) * down

        left = blended_down(0)
        return left if across is None else left + (blended_down(1) - left) * across

    return read


def _locate(axis: Axis, position: Any, interpolates: Any) -> tuple[Any, Any]:
    """The pair of headings for each position, and its share of the way between them; NaN outside the grid."""
    headings = np.array(axis.headings)
    slack = NOISE * np.abs(headings)
    position = np.asarray(position)
    passed = np.zeros(position.shape, np.int16)
    for edge in (headings - slack)[1:-1]:
        passed += position >= edge
    index = passed.astype(np.intp)
    share = (position - headings.take(index)) / np.diff(headings).take(index)
    before, after = position < headings[0] - slack[0], position > headings[-1] + slack[-1]
    inside = np.clip(share, 0.0, 1.0)
    if interpolates is not True:
        stepped = (position >= headings[-1] - slack[-1]) + share * 0.0
        inside = stepped if interpolates is False else np.where(interpolates, inside, stepped)
    for beyond, outside in ((axis.below, before), (axis.above, after)):
        if beyond != "clamp" and outside.any():
            inside = np.where(outside, share if beyond == "extend" else np.nan, inside)
    return index, inside

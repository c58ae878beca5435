"""A list of NumPy operations in which each distinct one stands once, run in blocks on several cores."""

from __future__ import annotations

import math
import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

# Small enough that a handful fit in the processor's cache; large enough that threads seldom wait for each other.
BLOCK = 100_000
_MOST_THREADS = 4


@dataclass(frozen=True, eq=False, slots=True)
class Column:
    """An array that a program works out, with what is known of it beforehand."""

    function: Callable[..., Any] | None  # None for an input, whose array is its one argument
    arguments: tuple[Any, ...]  # columns and constants
    low: float = -math.inf
    high: float = math.inf
    has_gaps: bool = False  # it may hold NaN


class Program:
    def __init__(self) -> None:
        self._columns: dict[tuple[Any, ...], Column] = {}

    def source(self, array: NDArray[np.float64], low: float, high: float) -> Column:
        column = self._columns[(len(self._columns),)] = Column(None, (array,), low, high)
        return column

    def step(self, function: Callable[..., Any], *arguments: Any, **known: Any) -> Column:
        key = (function, *arguments)
        if key not in self._columns:
            self._columns[key] = Column(function, arguments, **known)
        return self._columns[key]

    def run(self, output: Column, size: int, dtype: type) -> NDArray[Any]:
        steps = self._schedule(output)
        result: NDArray[Any] = np.empty(size, dtype)

        def run_block(block: slice) -> None:
            live: dict[Column, Any] = {}
            with np.errstate(all="ignore"):
                for column, finished in steps:
                    if column.function is None:
                        live[column] = column.arguments[0][block]
                        continue
                    live[column] = column.function(*[live[a] if type(a) is Column else a for a in column.arguments])
                    for used_up in finished:
                        del live[used_up]
            result[block] = live[output]

        blocks = [slice(start, start + BLOCK) for start in range(0, size, BLOCK)]
        if len(blocks) == 1:
            run_block(blocks[0])
        else:
            # NumPy lets other threads run while it computes.
            with ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS)) as pool:
                list(pool.map(run_block, blocks))
        return result

    def _schedule(self, output: Column) -> list[tuple[Column, list[Column]]]:
        """The needed steps in order, each with the columns that nothing needs after it."""
        needed = {output}
        steps = []
        for column in reversed(self._columns.values()):
            if column in needed:
                finished = list({a for a in column.arguments if type(a) is Column} - needed)
                needed.update(finished)
                steps.append((column, finished))
        return steps[::-1]

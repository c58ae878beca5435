"""A list of NumPy operations in which each distinct one stands once, run in blocks on several cores."""

from __future__ import annotations

import math
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rfrules.installation import usable_cores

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
    is_slow: bool = False  # since the last choice it takes a log, an exp or a root, each worth many multiplications


def _is_slow(operand: object) -> bool:
    return isinstance(operand, Column) and operand.is_slow


def _chosen(mask: Any, chosen: Any, other: Any) -> Any:
    """np.where by bit operations, which unlike it do not slow down on a random mask."""
    other_bits = np.asarray(other).view(np.int64)
    bits = (np.asarray(chosen).view(np.int64) ^ other_bits) * mask
    bits ^= other_bits
    return bits.view(np.float64)


def _placed(mask: Any, indexes: Any, chosen: Any, other: Any) -> Any:
    result = np.full(mask.shape, other)
    result[indexes] = chosen
    return result


def extremes(numbers: NDArray[np.float64]) -> tuple[float, float]:
    """NaN if any is. A block at a time, so that memory is read once for both."""
    flat = numbers.ravel("K")
    ends = np.array([(flat[block].min(), flat[block].max()) for block in _blocks(flat.size)])
    return float(ends.min()), float(ends.max())


def _blocks(size: int) -> list[slice]:
    return [slice(start, start + BLOCK) for start in range(0, size, BLOCK)]


def _share_blocks(work: Callable[[slice], None], size: int) -> None:
    """NumPy lets other threads run while it computes. This one works too, as the others are slow to start."""
    blocks = _blocks(size)
    waiting = iter(blocks)

    def take_blocks() -> None:
        try:
            for block in waiting:
                work(block)
        finally:
            blocks.clear()  # after Ctrl+C or an error, the other threads stop too

    with ThreadPoolExecutor(_MOST_THREADS) as pool:
        others = [pool.submit(take_blocks) for _ in range(min(usable_cores(), _MOST_THREADS, len(blocks)) - 1)]
        take_blocks()
        for other in others:
            other.result()


class Program:
    def __init__(self) -> None:
        self._columns: dict[tuple[Any, ...], Column] = {}

    def source(self, array: NDArray[np.float64], low: float, high: float) -> Column:
        column = self._columns[(len(self._columns),)] = Column(None, (array,), low, high)
        return column

    def step(self, function: Callable[..., Any], *arguments: Any, **known: Any) -> Column:
        key = (function, *arguments)
        if key not in self._columns:
            follows_slow = function not in (_chosen, _placed) and any(map(_is_slow, arguments))
            is_slow = follows_slow or function in (np.log, np.exp, np.sqrt)
            self._columns[key] = Column(function, arguments, is_slow=is_slow, **known)
        return self._columns[key]

    def choose(self, mask: Column, chosen: float | Column, other: float | Column, **known: Any) -> Column:
        """A slow side is worked out only for the elements that take it."""
        if mask.is_slow or not (_is_slow(chosen) or _is_slow(other)):
            return self.step(_chosen, mask, chosen, other, **known)
        if not _is_slow(chosen):
            mask, chosen, other = self.step(np.logical_not, mask), other, chosen
        indexes = self.step(np.flatnonzero, mask)

        @cache
        def narrowed(column: Any) -> Any:
            if _is_slow(column):
                return self.step(column.function, *map(narrowed, column.arguments))
            return self.step(np.take, column, indexes) if isinstance(column, Column) else column

        return self.step(_placed, mask, indexes, narrowed(chosen), other, **known)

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
                    arguments = [live[a] if type(a) is Column else a for a in column.arguments]
                    if column is output and isinstance(column.function, np.ufunc):
                        column.function(*arguments, out=result[block])
                        return
                    live[column] = column.function(*arguments)
                    for used_up in finished:
                        del live[used_up]
            result[block] = live[output]

        _share_blocks(run_block, size)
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

"""The inputs of a sweep, checked for units and ranges as a device file's are."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rfrules.device.values import read_figure, read_input
from rfrules.errors import DeviceError, Problem
from rfrules.model.book import Book
from rfrules.model.inputs import Band, Input, Value
from rfrules.sweeping.algebra import Algebra, Amount, Scaled
from rfrules.sweeping.program import extremes
from rfrules.units import Unit


class Varied(NamedTuple):
    """An array in the user's unit, with its least and greatest number."""

    numbers: NDArray[np.float64]
    low: float
    high: float
    unit: Unit
    offset: float  # 1 where a percentage is an increase

    def base_value(self, index: int) -> float:
        return self.offset + self.unit.to_base(float(self.numbers[index]))

    def amount(self, algebra: Algebra) -> Amount:
        column: Amount = Scaled(algebra.program.source(self.numbers, self.low, self.high))
        if self.unit.decibels:
            column = algebra.exp(algebra.scaled(column, math.log(10) / self.unit.decibels))
        column = algebra.scaled(column, self.unit.scale)
        return algebra.add(column, self.offset) if self.offset else column


class SweepInputs(NamedTuple):
    fixed: dict[str, Value | Band]
    varied: dict[str, Varied]  # flat, all of one size
    shape: tuple[int, ...]


def read_sweep_inputs(book: Book, given: Mapping[str, object]) -> SweepInputs:
    fixed: dict[str, Value | Band] = {}
    varied: dict[str, Varied] = {}
    problems = []
    for name, value in given.items():
        if name not in book.inputs:
            problems.append(book.unknown_input(name))
            continue
        try:
            read = _read(book.inputs[name], value, book.inputs)
        except (ValueError, TypeError, OverflowError) as error:
            problems.append(Problem(f"{name}: {error}"))
            continue
        if isinstance(read, Varied):
            varied[name] = read
        else:
            fixed |= read
    for name in (*fixed, *varied):
        if (partner := book.inputs[name].at) and partner not in (*fixed, *varied) and not problems:
            problems.append(Problem(f"{name} needs {partner} beside it"))
    if problems:
        raise DeviceError(problems)
    try:
        shape = np.broadcast_shapes(*(each.numbers.shape for each in varied.values()))
    except ValueError as error:
        shapes = ", ".join(f"{name} {each.numbers.shape}" for name, each in varied.items())
        raise DeviceError(Problem(f"the arrays do not fit together: {shapes}")) from error
    flat = {
        name: each._replace(numbers=np.broadcast_to(each.numbers, shape).reshape(-1)) for name, each in varied.items()
    }
    return SweepInputs(fixed, flat, shape)


def _read(declared: Input, value: object, inputs: Mapping[str, Input]) -> Varied | dict[str, Value | Band]:
    if isinstance(value, np.ndarray):
        value = (value, "")
    if not (isinstance(value, tuple) and len(value) == 2 and isinstance(value[1], str)) or isinstance(value[0], str):
        return read_input(declared, value, inputs)
    if declared.choices or np.iscomplexobj(value[0]):
        raise ValueError("give one of its choices as text" if declared.choices else "the numbers must be real")
    numbers, spelling = np.asarray(value[0], dtype=np.float64), value[1]
    if not numbers.size:
        return Varied(numbers, 1.0, 1.0, declared.unit, 0.0)
    low, high = extremes(numbers)
    if not math.isfinite(low) or not math.isfinite(high):
        raise ValueError("every number must be finite")
    # The two ends answer for the unit and the range of the whole array.
    ends = [read_input(declared, f"{number:.17e} {spelling}".strip(), inputs) for number in (low, high)]
    if not numbers.ndim:
        return ends[0]
    if declared.whole and (numbers != np.floor(numbers)).any():
        raise ValueError("every number must be whole")
    unit = read_figure(f"1 {spelling}".strip())[1]
    return Varied(numbers, low, high, unit, 1.0 if declared.percent_adds and unit.name == "%" else 0.0)

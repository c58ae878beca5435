"""Conditions that look at one value only come out alike throughout each stretch between their constants.

Most do, so their answer is worked out once for each stretch, and after that found by bisection.
"""

import math
from bisect import bisect_right
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from rfrules.engine.frame import Frame
from rfrules.engine.interval import Interval
from rfrules.model.formulas import Comparison, Condition, IsChoice, atoms
from rfrules.units import NOISE

_Answer = TypeVar("_Answer")


def by_region(
    conditions: Iterable[Condition | None], work_out: Callable[[Frame], _Answer]
) -> Callable[[Frame], _Answer]:
    """`work_out` may depend on nothing but the truth of `conditions`."""
    found = [_key_and_edge(atom) for condition in conditions for atom in atoms(condition)]
    tested = [each for each in found if each]
    if len(tested) < len(found) or len({key for key, _ in tested}) != 1:
        return work_out
    return between_edges(tested[0][0], [edge for _, edge in tested], work_out)


def between_edges(
    key: str, constants: Iterable[float], work_out: Callable[[Frame], _Answer]
) -> Callable[[Frame], _Answer]:
    """`work_out` may depend on nothing but how one value compares with the constants."""
    noisy = [(edge - NOISE * abs(edge), math.nextafter(edge + NOISE * abs(edge), math.inf)) for edge in constants]
    edges = sorted({end for ends in noisy for end in ends})
    answers: dict[Any, _Answer] = {}

    def look_up(frame: Frame) -> _Answer:
        region = value = frame[key]
        if type(value) is float:
            region = bisect_right(edges, value)
        elif type(value) is Interval and bisect_right(edges, value.low) == bisect_right(edges, value.high):
            region = bisect_right(edges, value.low)
        elif type(value) is not str:
            return work_out(frame)
        try:
            return answers[region]
        except KeyError:
            answer = answers[region] = work_out(frame)
            return answer

    return look_up


def _key_and_edge(atom: Condition) -> tuple[str, float] | None:
    if isinstance(atom, IsChoice):
        return atom.key, 0.0
    if isinstance(atom, Comparison):
        for variable, fixed in ((atom.left, atom.right), (atom.right, atom.left)):
            is_constant = not fixed.keys and fixed.operation[0] == "number"
            if is_constant and len(variable.keys) == 1 and variable.operation[0] == "value":
                return variable.keys[0], fixed.operation[1]
    return None

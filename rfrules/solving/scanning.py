"""Walks a variable from its safe end until something stops holding, assuming nothing monotonic."""

import math
from collections.abc import Callable, Iterable
from functools import cache, partial
from itertools import pairwise

from rfrules.curves import log_spaced
from rfrules.evaluation.absent import Absent
from rfrules.evaluation.band import Frames
from rfrules.evaluation.comparisons import Comparisons, compare
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.interval import spanning
from rfrules.evaluation.search import BESIDE, search
from rfrules.model.inputs import FREQUENCY
from rfrules.model.rules import Rule
from rfrules.solving.variables import Variable

_POINTS_PER_DECADE = 8
_MOST_FREQUENCIES = 12


def turning_points(frames: Frames, variable: Variable, rules: Iterable[Rule]) -> set[float]:
    """Both sides of every value at which a rule starts or stops applying, or being met.

    Exact at the band's edges and table breaks; a grid and a final bisection cover what lies between.
    """
    interpreter, transmitter = frames.interpreter, frames.transmitter
    affected = interpreter.book.dependents(variable.key, *variable.followers)
    low, high = sorted((variable.safe_end, variable.far_end))
    points: set[float] = set()
    for rule in (each for each in rules if not affected.isdisjoint(each.keys)):
        frequencies = sorted(frames.comparisons(rule))
        stride = math.ceil(len(frequencies) / _MOST_FREQUENCIES)
        for frequency in {*frequencies[::stride], *(transmitter.band or ())}:
            stretches = cache(partial(_frame, frames, variable, frequency))
            visited = sorted(search(_settling(rule), stretches, low, high))
            states = [(point, _state(compare(rule, stretches(point, point)))) for point in visited]
            points.update(x for (a, before), (b, after) in pairwise(states) if before != after for x in (a, b))
    return points


def _frame(frames: Frames, variable: Variable, frequency: float, start: float, end: float) -> Frame:
    tuned = {FREQUENCY: frequency} if frequency else {}
    return frames.interpreter.frame({**variable.values(frames.transmitter, spanning(start, end)), **tuned})


def _state(found: Comparisons) -> object:
    return type(found) if isinstance(found, Absent) else [(each.check, each.met) for each in found]


def _settling(rule: Rule) -> Callable[[Frame], Comparisons]:
    """Leaves a stretch undecided until it is clear whether each check is met throughout it."""

    def settled(frame: Frame) -> Comparisons:
        found = compare(rule, frame)
        _state(found)
        return found if isinstance(found, Absent) else ()

    return settled


def scan_points(variable: Variable, special: Iterable[float]) -> list[float]:
    """From the safe end to the other."""
    low, high = sorted((variable.safe_end, variable.far_end))
    points = {low, high, *log_spaced(low, high, _POINTS_PER_DECADE), *special}
    return [*sorted(points, reverse=variable.is_least), *([0.0] if variable.target == "distance" else [])]


def narrow_down(variable: Variable, holds: Callable[[float], bool], good: float, bad: float) -> tuple[float, float]:
    """Closes in on the edge between a value that holds and one that does not."""
    while bad and abs(good - bad) > good * BESIDE:
        middle = math.sqrt(good * bad)
        good, bad = (middle, bad) if holds(middle) else (good, middle)
    # An edge at 20 cm should read 20 cm.
    tidy = variable.unit.to_base(round(variable.unit.from_base(good), 7))
    return (tidy if math.isclose(tidy, good, rel_tol=10 * BESIDE) and holds(tidy) else good), bad

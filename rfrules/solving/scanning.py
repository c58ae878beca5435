"""Walks a variable from its safe end until something stops holding, assuming nothing monotonic."""

import math
from collections.abc import Callable, Iterable
from functools import cache, partial
from itertools import pairwise

from rfrules.curves import log_spaced
from rfrules.engine.absent import Absent
from rfrules.engine.assessment import Assessor, Outcome
from rfrules.engine.bands import Subject
from rfrules.engine.frame import Frame
from rfrules.engine.interval import spanning
from rfrules.engine.search import BESIDE, search
from rfrules.model.inputs import FREQUENCY
from rfrules.solving.variables import Variable

_POINTS_PER_DECADE = 8
_MOST_FREQUENCIES = 12


def turning_points(subject: Subject, variable: Variable, assessors: Iterable[Assessor]) -> set[float]:
    """Both sides of every value at which a rule starts or stops applying, or being met.

    Exact at the band's edges and table breaks; a grid and a final bisection cover what lies between.
    """
    interpreter, transmitter = subject.interpreter, subject.transmitter
    affected = interpreter.book.dependents(variable.key, *variable.followers)
    low, high = sorted((variable.safe_end, variable.far_end))
    points: set[float] = set()
    for assessor in (each for each in assessors if not affected.isdisjoint(each.keys)):
        frequencies = sorted(subject.outcomes(assessor))
        stride = math.ceil(len(frequencies) / _MOST_FREQUENCIES)
        for frequency in {*frequencies[::stride], *(transmitter.band or ())}:
            frames = cache(partial(_frame, subject, variable, frequency))
            visited = sorted(search(_settling(assessor), frames, low, high))
            states = [(point, _state(assessor.assess(frames(point, point)))) for point in visited]
            points.update(x for (a, before), (b, after) in pairwise(states) if before != after for x in (a, b))
    return points


def _frame(subject: Subject, variable: Variable, frequency: float, start: float, end: float) -> Frame:
    tuned = {FREQUENCY: frequency} if frequency else {}
    return subject.interpreter.frame({**variable.values(subject.transmitter, spanning(start, end)), **tuned})


def _state(outcome: Outcome) -> object:
    return type(outcome) if isinstance(outcome, Absent) else [(measure.check, measure.met) for measure in outcome]


def _settling(assessor: Assessor) -> Callable[[Frame], Outcome]:
    """Leaves a stretch undecided until it is clear whether each check is met throughout it."""

    def assess(frame: Frame) -> Outcome:
        outcome = assessor.assess(frame)
        _state(outcome)
        return outcome if isinstance(outcome, Absent) else ()

    return assess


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

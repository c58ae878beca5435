"""Walks through amounts until a test fails, and closes in on where it starts to."""

import math
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from rfrules.evaluation.search import BESIDE

# After this many guesses, only halving is left, which always ends.
_MOST_GUESSES = 24


class Trial(NamedTuple):
    amount: float
    passes: bool
    ratio: float  # passes through 1 where the test starts to fail, or is 0. It only speeds the search up
    outcome: Any = None


Test = Callable[[float], Trial]


def walk(amounts: Iterable[float], test: Test) -> tuple[Trial | None, Trial | None]:
    """The last trial that passes and the first that fails."""
    good = None
    for trial in map(test, amounts):
        if not trial.passes:
            return narrow_down(good, trial, test) if good else (None, trial)
        good = trial
    return good, None


def narrow_down(good: Trial, bad: Trial, test: Test) -> tuple[Trial, Trial]:
    """Two trials that differ in the same way, side by side."""
    tried = [good, bad]
    while bad.amount and not side_by_side(good.amount, bad.amount):
        low, high = sorted((math.log(good.amount), math.log(bad.amount)))
        guess = _log_crossing(*tried[-2:]) if len(tried) < _MOST_GUESSES else math.nan
        if not low - BESIDE <= guess <= high + BESIDE:
            guess = (low + high) / 2
        # Staying off both ends lets an exact guess be followed by one just across.
        tried.append(test(math.exp(min(max(guess, low + BESIDE / 2), high - BESIDE / 2))))
        good, bad = (tried[-1], bad) if tried[-1].passes == good.passes else (good, tried[-1])
    return good, bad


def side_by_side(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=2 * BESIDE)


def _log_crossing(first: Trial, second: Trial) -> float:
    """The logarithm of the amount at which a power law through both ratios is 1."""
    rise = math.log(second.ratio) - math.log(first.ratio) if first.ratio > 0 and second.ratio > 0 else 0.0
    if not rise:
        return math.nan
    return math.log(second.amount) - math.log(second.ratio) * math.log(second.amount / first.amount) / rise

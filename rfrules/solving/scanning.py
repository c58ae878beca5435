"""The amounts at which a verdict must be tried, so that no gap, step or peak lies unseen between two of them.

The variable's range is cut until interval arithmetic proves of each piece that no condition changes within it,
that no check starts or stops being met, and that every ratio only grows towards the unsafe end. Whatever is cleared
at both ends of such a piece is cleared throughout. Where a ratio runs the other way, the pieces are made short.
"""

import heapq
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from rfrules.errors import Place
from rfrules.evaluation.absent import Absent
from rfrules.evaluation.band import Frames
from rfrules.evaluation.comparisons import Comparison, compare
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.interval import Interval, Undecided, spanning
from rfrules.evaluation.search import BESIDE, linear_break
from rfrules.model.book import Book
from rfrules.model.rules import Rule, Scope
from rfrules.solving.variables import Variable
from rfrules.solving.walking import Trial, narrow_down, side_by_side

# The far end of a short piece over its near end.
_SHORT = 1.05
# After this many, short pieces are cut no further: some bounds never tighten, as those of x / x.
_MOST_PIECES = 2000
_MOST_FREQUENCIES = 12
# It stays as it is while a stated EIRP moves with the gain, which interval arithmetic cannot see.
_CONDUCTED_POWER = "nominal_power"


def deciding_rules(book: Book) -> list[Rule]:
    """Everything whose outcome can change a verdict. A condition stands as a rule with no checks."""
    sums, rules = book.sums.values(), book.rules.values()
    terms = [term for total in sums for term in total.terms]
    scopes = [scope for total in sums for scope in (*total.scopes, *total.any_scopes)]
    scopes += [scope for each in book.requirements.values() for scope in each.scopes]
    clauses = [
        *terms,
        *(each.overstates for each in rules),
        *(c for each in sums for c in (each.overstates, each.each)),
    ]
    scopes += [Scope(clause.when) for clause in clauses if clause and clause.when]
    conditions = (Rule("", "", "limit", (), Place(""), (scope,)) for scope in scopes)
    return [*rules, *(share for term in terms for share in term.shares), *conditions]


def amounts_to_try(frames: Frames, variable: Variable, rules: Sequence[Rule]) -> Iterator[float]:
    """From the safe end to the other, each found only when it is asked for. `frames` are the row's own."""
    moving = frames.book.dependents(variable.key, *variable.followers)
    rules = [rule for rule in rules if not moving.isdisjoint(rule.keys)]
    frequencies = _frequencies(variable.frames_at(frames, variable.now or 1.0), rules)
    scans = [_Scan(frames.at(frequency), variable, moving, rules).amounts() for frequency in frequencies]
    return in_order(variable, [*scans, [0.0] if variable.is_least else []])


def amounts_with_and_without_measurements(frames: Frames, variable: Variable, rules: Sequence[Rule]) -> Iterator[float]:
    """A row is judged in both ways once it is beyond its test."""
    amounts = amounts_to_try(frames, variable, rules)
    outdated = variable.row_at(variable.ends[1]).outdated
    if not outdated:
        return amounts
    row, tested = replace(variable.row, outdated=outdated).as_untested(), variable.now
    unmeasured = amounts_to_try(Frames(frames.interpreter, row), replace(variable, row=row), rules)
    edge = sorted(_around(tested) if tested else [], reverse=variable.is_least)
    return in_order(variable, [amounts, unmeasured, edge])


def in_order(variable: Variable, each_in_order: Iterable[Iterable[float]]) -> Iterator[float]:
    return (amount for amount, _ in groupby(heapq.merge(*each_in_order, reverse=variable.is_least)))


def _frequencies(frames: Frames, rules: Sequence[Rule]) -> set[float]:
    """The band's edges, and the breaks within it."""
    low, high = frames.transmitter.band or (0.0, 0.0)
    if low == high:
        return {low}
    found = sorted({at for rule in rules for each in (rule, rule.unscoped) for at in frames.comparisons(each)})
    return {low, high, *found[:: 1 + len(found) // _MOST_FREQUENCIES]}


def _around(edge: float) -> list[float]:
    return [edge * (1 - BESIDE), edge, edge * (1 + BESIDE)]


class _Scan:
    """One row at one frequency."""

    def __init__(self, resting: Frame, variable: Variable, moving: frozenset[str], rules: Sequence[Rule]) -> None:
        self._resting, self._variable, self._rules = resting, variable, rules
        self._moving = moving - {_CONDUCTED_POWER} if variable.target == "gain" and variable.now else moving

    def amounts(self) -> Iterator[float]:
        pieces, tried = [self._variable.ends], 0
        yield pieces[0][0]
        while pieces:
            near, far = pieces.pop()
            low, high = sorted((near, far))
            tried += 1
            is_final = side_by_side(low, high) or (tried > _MOST_PIECES and high <= low * _SHORT)
            if cuts := [] if is_final else [cut for cut in self._cuts(low, high) if low < cut < high]:
                pieces += reversed(list(pairwise([near, *sorted(cuts, reverse=near > far), far])))
            else:
                yield far

    def _frame(self, low: float, high: float) -> Frame:
        return Frame(self._resting.functions, self._variable.values(spanning(low, high)), self._resting, self._moving)

    def _cuts(self, low: float, high: float) -> list[float]:
        """Where to cut this piece; nowhere if its ends speak for all of it."""
        frame, middle = self._frame(low, high), [math.sqrt(low * high)]
        try:
            found = [(rule, compare(rule, frame)) for rule in self._rules]
        except Undecided as doubt:
            edge = linear_break(doubt.difference, low, high)
            return middle if not edge else [edge] if low < edge < high else _around(edge)
        runs_backwards = False
        for rule, comparisons in found:
            for comparison in () if isinstance(comparisons, Absent) else comparisons:
                if not isinstance(ratio := comparison.ratio, Interval):
                    continue
                runs_backwards |= ratio.most_slope > 0 if self._variable.is_least else ratio.least_slope < 0
                if ratio.low <= 1 <= ratio.high:
                    cuts = self._crossing(rule, comparison, low, high) if ratio.is_monotonic else middle
                    if any(low < cut < high for cut in cuts):
                        return cuts
        return middle if runs_backwards and high > low * _SHORT else []

    def _crossing(self, rule: Rule, comparison: Comparison, low: float, high: float) -> list[float]:
        """Both sides of where a monotonic check starts or stops being met, if it does."""

        def test(amount: float) -> Trial:
            found = compare(rule, self._frame(amount, amount))
            same = [] if isinstance(found, Absent) else [each for each in found if each.check is comparison.check]
            return Trial(amount, same[0].met, same[0].ratio) if same else Trial(amount, False, 0.0)

        first, last = test(low), test(high)
        return [trial.amount for trial in narrow_down(first, last, test)] if first.passes != last.passes else []

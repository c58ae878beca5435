"""One transmitter's frames, across its band."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

from rfrules.device.model import Transmitter
from rfrules.evaluation.absent import Absent, Inapplicable, Missing, OutOfScope, among
from rfrules.evaluation.comparisons import Comparisons, compare, scope_obstacle
from rfrules.evaluation.frame import Choice, Frame
from rfrules.evaluation.interpreter import Interpreter
from rfrules.evaluation.interval import Undecided, as_interval, spanning
from rfrules.evaluation.search import search
from rfrules.model.definitions import Cases
from rfrules.model.formulas import Condition
from rfrules.model.inputs import FREQUENCY
from rfrules.model.rules import Rule, Scope

# Stands for the frequency of a transmitter that gives none.
NO_FREQUENCY = 0.0


class PartFrame(Frame):
    """A point or a stretch of a band. It takes from the whole band's frame all that has one value throughout."""

    __slots__ = ()
    parent: Frame
    varying: set[str]

    def __missing__(self, key: str) -> Any:
        if key not in self.varying:
            try:
                value = self.parent[key]
            except Undecided:
                value = None
            if isinstance(value, (float, str, Missing)):
                self[key] = value
                return value
            self.varying.add(key)
        value = self[key] = self._worked_out(key)
        return value

    def _worked_out(self, key: str) -> Any:
        """Where one row of a table holds throughout the band, no part need test the rows again."""
        choice, cases = self.parent.choices.get(key), self.book.definitions[key]
        if isinstance(cases, Cases) and choice and len(choice.held) == 1:
            formula = cases.branches[choice.taken].formula
            if formula and not isinstance(value := self.value(formula), Absent):
                self.choices[key] = Choice(choice.taken, ((choice.taken, value),))
                return value
        return self.functions.definitions[key](self)


class Frames:
    """`whole` spans the band, with an interval for its frequency. `by_stretch` has it and each part looked at."""

    def __init__(self, interpreter: Interpreter, transmitter: Transmitter) -> None:
        self.interpreter, self.book, self.transmitter = interpreter, interpreter.book, transmitter
        self._low, self._high = transmitter.band or (NO_FREQUENCY, NO_FREQUENCY)
        self.whole = interpreter.frame(transmitter.values)
        if transmitter.band:
            self.whole[FREQUENCY] = spanning(self._low, self._high)
        self.by_stretch = {(self._low, self._high): self.whole}
        self._varying = {FREQUENCY}  # as far as its parts have found

    def between(self, low: float, high: float) -> Frame:
        part = self.by_stretch.get((low, high))
        if part is None:
            whole = self.whole
            part = self.by_stretch[low, high] = PartFrame(whole.functions, whole.given, whole, self._varying)
            part[FREQUENCY] = spanning(low, high)
        return part

    def at(self, frequency: float) -> Frame:
        return self.between(frequency, frequency)

    def edges(self) -> tuple[Frame, Frame]:
        return self.at(self._low), self.at(self._high)

    def comparisons(self, rule: Rule) -> dict[float, Comparisons]:
        """By frequency, at every point where the rule can be at its worst."""
        low, high = self._low, self._high
        if low == high or self.book.varies_with_frequency.isdisjoint(rule.keys):
            return {low: compare(rule, self.at(low))}
        try:
            obstacle = scope_obstacle(rule.scopes, self.whole)
            if isinstance(obstacle, OutOfScope):
                return {low: OutOfScope(obstacle.scope, self.at(low))}
            rule = rule if obstacle else rule.unscoped  # where it applies throughout, no point need ask again
            found = self._at_edges(rule)
        except Undecided:
            found = None
        return found or self._search(partial(compare, rule))

    def _search(self, find: Callable[[Frame], Comparisons]) -> dict[float, Comparisons]:
        return search(find, self.between, self._low, self._high)

    def _at_edges(self, rule: Rule) -> dict[float, Comparisons] | None:
        """Most bands need no search: the figures are the same throughout, or worst at one edge."""
        found, low, high = compare(rule, self.whole), self._low, self._high
        if isinstance(found, Absent):
            return {low: found, high: found} if isinstance(found, Missing) else None
        if all(type(each.value) is float and type(each.limit) is float for each in found):
            return {low: found, high: found}
        ratios = [as_interval(each.ratio) for each in found]
        falls, rises = all(r.most_slope < 0 for r in ratios), all(r.least_slope > 0 for r in ratios)
        edge = low if falls else high
        return {edge: compare(rule, self.at(edge))} if falls or rises else None

    def obstacle(self, scopes: Sequence[Scope]) -> Absent | None:
        """Why the scopes do not hold throughout the band, if they do not."""
        try:
            found = scope_obstacle(scopes, self.whole)
        except Undecided:
            return among(*self._obstacles_within(scopes))
        # A cause is put into words with the figures of one point.
        if isinstance(found, OutOfScope):
            return OutOfScope(found.scope, self.at(self._low))
        return scope_obstacle(scopes, self.at(self._low)) if isinstance(found, Inapplicable) else found

    def holds_throughout(self, condition: Condition | None) -> bool:
        return condition is None or not self.obstacle([Scope(condition)])

    def applies_somewhere(self, scopes: Sequence[Scope]) -> bool | Missing:
        """Whether the scopes hold anywhere in the band, or what it would take to tell."""
        doubt: bool | Missing = False
        try:
            obstacles: Iterable[Comparisons | None] = [scope_obstacle(scopes, self.whole)]
        except Undecided:
            obstacles = self._obstacles_within(scopes)
        for found in obstacles:
            if not isinstance(found, Absent):
                return True
            doubt = found if isinstance(found, Missing) else doubt
        return doubt

    def _obstacles_within(self, scopes: Sequence[Scope]) -> Iterable[Comparisons]:
        """One for each point of the band that may differ from the others."""
        return self._search(lambda frame: scope_obstacle(scopes, frame) or ()).values()

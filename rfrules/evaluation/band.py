"""One transmitter's frames, across its band."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from rfrules.device.model import Transmitter
from rfrules.evaluation.absent import Absent, Missing, OutOfScope, among
from rfrules.evaluation.comparisons import Comparisons, compare, scope_obstacle
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.interpreter import Interpreter
from rfrules.evaluation.interval import Undecided, spanning
from rfrules.evaluation.search import search
from rfrules.model.formulas import Condition
from rfrules.model.inputs import FREQUENCY
from rfrules.model.rules import Rule, Scope

# Stands for the frequency of a transmitter that gives none.
NO_FREQUENCY = 0.0


class Frames:
    """What does not depend on the frequency is worked out once, in the frame that all the others share."""

    def __init__(self, interpreter: Interpreter, transmitter: Transmitter) -> None:
        self.interpreter, self.book, self.transmitter = interpreter, interpreter.book, transmitter
        self._low, self._high = transmitter.band or (NO_FREQUENCY, NO_FREQUENCY)
        self._shared = interpreter.frame(transmitter.values)
        self.by_stretch: dict[tuple[float, float], Frame] = {}
        if self._low == self._high:
            self._shared.update({FREQUENCY: self._low} if transmitter.band else {})
            self.by_stretch[self._low, self._high] = self._shared

    def between(self, low: float, high: float) -> Frame:
        if (low, high) not in self.by_stretch:
            varying = self.book.varies_with_frequency
            self.by_stretch[low, high] = self._shared.varied(FREQUENCY, spanning(low, high), varying)
        return self.by_stretch[low, high]

    def at(self, frequency: float) -> Frame:
        return self.between(frequency, frequency)

    def edges(self) -> tuple[Frame, Frame]:
        return self.at(self._low), self.at(self._high)

    def comparisons(self, rule: Rule) -> dict[float, Comparisons]:
        """By frequency, at every point where the rule can be at its worst."""
        return self._across_band(partial(compare, rule), rule.scopes, rule.keys)

    def obstacle(self, scopes: Sequence[Scope]) -> Absent | None:
        """Why the scopes do not hold throughout the band, if they do not."""
        return among(*self._scopes_across_band(scopes))

    def holds_throughout(self, condition: Condition | None) -> bool:
        return condition is None or not self.obstacle([Scope(condition)])

    def applies_somewhere(self, scopes: Sequence[Scope]) -> bool | Missing:
        """Whether the scopes hold anywhere in the band, or what it would take to tell."""
        doubt: bool | Missing = False
        for found in self._scopes_across_band(scopes):
            if not isinstance(found, Absent):
                return True
            doubt = found if isinstance(found, Missing) else doubt
        return doubt

    def _scopes_across_band(self, scopes: Sequence[Scope]) -> Iterable[Comparisons]:
        keys = (key for scope in scopes for key in scope.condition.keys)
        return self._across_band(lambda frame: scope_obstacle(scopes, frame) or (), scopes, keys).values()

    def _across_band(
        self, find: Callable[[Frame], Comparisons], scopes: Sequence[Scope], keys: Iterable[str]
    ) -> dict[float, Comparisons]:
        if self._low == self._high or self.book.varies_with_frequency.isdisjoint(keys) or self._rules_out(scopes):
            return {self._low: find(self.at(self._low))}
        return search(find, self.between, self._low, self._high)

    def _rules_out(self, scopes: Sequence[Scope]) -> bool:
        """Whether a scope is known to fail throughout the band, which spares a search."""
        try:
            return isinstance(scope_obstacle(scopes, self.between(self._low, self._high)), OutOfScope)
        except Undecided:
            return False

"""A rulebook's own formulas, worked out for the inputs of one row."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any, NamedTuple

from rfrules.auditing.slips import skipped_roundings
from rfrules.evaluation.interpreter import Interpreter
from rfrules.explanation.caveats import Caveats, value_notes
from rfrules.model.book import Book
from rfrules.model.definitions import Grid
from rfrules.model.formulas import Formula
from rfrules.model.inputs import Value
from rfrules.model.rules import Check, Rule
from rfrules.units import PURE, Dimension

Inputs = Mapping[str, Value]


class RuleLimit(NamedTuple):
    rule: Rule
    check: Check
    is_from_grid: bool  # its limit is read from a table of two axes


class Formulas:
    def __init__(self, book: Book) -> None:
        self.book = book
        self._interpreter = Interpreter(book)
        self._known: dict[tuple[Any, ...], float | None] = {}

    def value(self, what: str | Formula, inputs: Inputs, interpreter: Interpreter | None = None) -> float | None:
        """Of a definition or a formula, whether or not its rule applies. None if an input is lacking."""
        key = (what, interpreter, *inputs.items())
        if key not in self._known:
            interpreter = interpreter or self._interpreter
            frame = interpreter.frame(inputs)
            if isinstance(what, str):
                found = frame[what] if what in self.book.definitions else None
            else:
                found = frame.value(what)
            self._known[key] = float(found) if isinstance(found, float | int) else None
        return self._known[key]

    def comparisons(self, dimension: Dimension) -> list[RuleLimit]:
        """One for each limit of that dimension."""
        return self._comparisons.get(dimension, [])

    @cached_property
    def _comparisons(self) -> dict[Dimension, list[RuleLimit]]:
        found: dict[Dimension, dict[Any, RuleLimit]] = {}
        for rule in self.book.rules.values():
            for check in rule.checks:
                behind = (self.book.definitions[key] for key in self.book.reachable(check.limit.keys))
                comparison = RuleLimit(rule, check, any(isinstance(each, Grid) for each in behind))
                found.setdefault(check.unit.dimension, {}).setdefault((rule.name, check.limit.operation), comparison)
        return {dimension: list(own.values()) for dimension, own in found.items()}

    def unverified(self, what: str | Formula, inputs: Inputs) -> tuple[str, ...]:
        frame, keys = self._interpreter.frame(inputs), (what,) if isinstance(what, str) else what.keys
        _ = frame[what] if isinstance(what, str) else frame.value(what)  # notes go by the rows that were taken
        return Caveats.of(value_notes(keys, frame)).unverified

    def plain_values(self, inputs: Inputs) -> Iterator[tuple[Rule, int, float]]:
        """What each rule that compares a plain number makes of it: with no rounding step first, and last with all."""
        for rule, check, _ in self.comparisons(PURE):
            for index, interpreter in enumerate((*self._unrounded, self._interpreter)):
                if (value := self.value(check.value, inputs, interpreter)) is not None:
                    yield rule, index, value

    @cached_property
    def _unrounded(self) -> list[Interpreter]:
        return [Interpreter(self.book, slip.formulas) for slip in skipped_roundings(self.book)]

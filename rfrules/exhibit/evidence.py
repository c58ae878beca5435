"""A device's result under one rulebook, and which of its figures the verdict rests on."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from rfrules.catalog.loaded import LoadedBook
from rfrules.device.binding import Device
from rfrules.device.model import Transmitter
from rfrules.exhibit.method import resting_on
from rfrules.explanation.results import Quantity, RuleResult, Step, TermResult
from rfrules.model.rules import Check, Rule
from rfrules.render.labels import sums_behind, terms_of
from rfrules.render.maths import trees
from rfrules.render.prose import Prose
from rfrules.text import grouped
from rfrules.verdicts.devices import judge_device


class Use(NamedTuple):
    """One transmitter under one rule."""

    number: int  # its place in the device file, from 1
    transmitter: Transmitter
    rule: Rule
    result: RuleResult
    steps: tuple[Step, ...]  # those of the result, or of a term that a sum makes from it

    @property
    def ratio(self) -> float:
        return self.result.ratio or 0.0

    def check_of(self, comparison: Step) -> Check:
        return next(check for check in self.rule.checks if check.written == trees(comparison)[0])

    @property
    def deciding_check(self) -> Check:
        return self.check_of(self.result.steps[-1])

    @property
    def checks(self) -> tuple[Check, ...]:
        """All that were made, in the rule's order."""
        made = {self.check_of(step) for step in self.steps if step.kind == "comparison"}
        return tuple(filter(made.__contains__, self.rule.checks))


class Evidence:
    def __init__(self, loaded: LoadedBook, device: Device, by: Sequence[str] = (), one_method: bool = False) -> None:
        self.loaded, self.book = loaded, loaded.book
        self.product = loaded.read(device)
        outcome = judge_device(loaded.interpreter, self.product)
        if one_method or any(name in self.book.rules for name in by):
            outcome = resting_on(self.book, outcome, by)
        self.result = loaded.result(outcome, explain=True)
        self.prose = Prose(self.book, self.result)
        self._indexes = {each.name: index for index, each in enumerate(self.product.transmitters)}

        # What the verdict rests on: a transmitter's own rules first, then those that only a sum needs.
        behind = sums_behind(self.result)
        self.sums = grouped((self.book.sums[total.sum], (combination, total)) for combination, total in behind)
        terms = [term for _, total in behind for term in terms_of(total)]
        own = [(row.name, rule) for row in self.result.transmitters for rule in row.rests_on]
        self.used = dict.fromkeys([*own, *((term.transmitter, term.rule) for term in terms)])
        uses = [self._use(*each) for each in self.used]
        self.by_rule = {rule: _in_order(each) for rule, each in grouped((use.rule, use) for use in uses).items()}
        self.by_check = {c: _in_order(each) for c, each in grouped((use.deciding_check, use) for use in uses).items()}
        self.workings = [*(use for each in self.by_check.values() for use in each), *map(self.use_behind, terms)]

    def _use(self, transmitter: str, rule: str) -> Use:
        index = self._indexes[transmitter]
        result = self.result.transmitters[index].rule(rule)
        return Use(index + 1, self.product.transmitters[index], self.book.rules[rule], result, result.steps)

    def use_behind(self, term: TermResult) -> Use:
        return self._use(term.transmitter, term.rule)._replace(steps=term.steps)

    def limit_behind(self, term: TermResult) -> Quantity | None:
        """Its rule's limit, if the term is just the rule's value over that."""
        result = self.use_behind(term).result
        is_plain = result.value and result.limit and math.isclose(term.ratio * result.limit.value, result.value.value)
        return result.limit if is_plain else None


def _in_order(uses: list[Use]) -> list[Use]:
    return sorted(uses, key=lambda use: use.number)

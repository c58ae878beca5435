"""A device's result under one rulebook, and which of its figures the verdict rests on."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from rfrules.catalog.loaded import LoadedBook
from rfrules.device.binding import Device
from rfrules.device.model import Transmitter
from rfrules.exhibit.method import resting_on
from rfrules.explanation.results import CombinationResult, Quantity, RuleResult, Step, SumResult, TermResult
from rfrules.model.rules import Check, Rule
from rfrules.render.labels import terms_of
from rfrules.render.maths import trees
from rfrules.render.prose import Prose
from rfrules.verdicts.devices import judge_device


class Use(NamedTuple):
    """One transmitter under one rule."""

    number: int  # its place in the device file, from 1
    transmitter: Transmitter
    result: RuleResult

    @property
    def ratio(self) -> float:
        return self.result.ratio or 0.0


class Comparison(NamedTuple):
    """One check of a rule, with the transmitters for which it is the deciding one."""

    rule: Rule
    check: Check
    uses: list[Use]

    @property
    def citation(self) -> str:
        return self.check.citation or self.rule.citation


class Working(NamedTuple):
    """The steps of a rule's result, or of a term that a sum makes from it."""

    use: Use
    steps: tuple[Step, ...]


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

    def use(self, transmitter: str, rule: str) -> Use:
        index = self._indexes[transmitter]
        return Use(index + 1, self.product.transmitters[index], self.result.transmitters[index].rule(rule))

    def limit_behind(self, term: TermResult) -> Quantity | None:
        """Its rule's limit, if the term is just the rule's value over that."""
        result = self.use(term.transmitter, term.rule).result
        is_plain = result.value and result.limit and math.isclose(term.ratio * result.limit.value, result.value.value)
        return result.limit if is_plain else None

    @cached_property
    def sums(self) -> list[tuple[CombinationResult, SumResult]]:
        return [(each, each.sum(name)) for each in self.result.combinations for name in each.rests_on]

    @cached_property
    def comparisons(self) -> list[Comparison]:
        """Those behind a transmitter's own verdict first, then those that only a sum needs."""
        own = ((each.name, rule) for each in self.result.transmitters for rule in each.rests_on)
        summed = ((term.transmitter, term.rule) for _, total in self.sums for term in terms_of(total))
        found: dict[Check, Comparison] = {}
        for transmitter, name in dict.fromkeys([*own, *summed]):
            use, rule = self.use(transmitter, name), self.book.rules[name]
            check = check_of(rule, use.result.steps[-1])
            found.setdefault(check, Comparison(rule, check, [])).uses.append(use)
        return [each._replace(uses=sorted(each.uses, key=lambda use: use.number)) for each in found.values()]

    def workings(self) -> Iterator[Working]:
        yield from (Working(use, use.result.steps) for comparison in self.comparisons for use in comparison.uses)
        for _, total in self.sums:
            yield from (Working(self.use(term.transmitter, term.rule), term.steps) for term in terms_of(total))


def check_of(rule: Rule, comparison: Step) -> Check:
    return next(check for check in rule.checks if check.written == trees(comparison)[0])

"""A whole rulebook, with everything that it uses merged in."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from rfrules.errors import Place, Problem, did_you_mean
from rfrules.model.definitions import Cases, Definition, Table, declared_notes, needs
from rfrules.model.inputs import FREQUENCY, Input
from rfrules.model.notes import Note
from rfrules.model.records import Record
from rfrules.model.rules import Advice, Pair, Requirement, Rule, Sum


class Setting(NamedTuple):
    """`name = value` in an example, with the value as a device file would write it."""

    name: str
    text: str
    place: Place


class Example(NamedTuple):
    """One case. An example with a table gives one for each row."""

    title: str
    place: Place
    given: tuple[Setting, ...]
    transmitters: tuple[tuple[Setting, ...], ...]  # rows that transmit together; none means one row
    expected: tuple[Setting, ...]


class Source(NamedTuple):
    """A file that went into a rulebook."""

    path: str
    sha256: str
    uses: tuple[tuple[str, str], ...]  # each name after `use`, and the path that it led to


class Period(NamedTuple):
    """The days on which a file's rules are accepted, both included. Each is year-month-day, or "" for an open end."""

    rulebook: str
    first: str
    last: str
    citation: str
    notes: tuple[Note, ...]

    @property
    def span(self) -> str:
        return " ".join(f"{word} {day}" for word, day in (("from", self.first), ("until", self.last)) if day)


class Book(Record):
    id: str
    title: str
    is_library: bool
    authority: str
    edition: str
    omissions: tuple[str, ...]
    definitions: Mapping[str, Definition]  # each after those that it needs
    tables: Mapping[str, Table]
    rules: Mapping[str, Rule]
    sums: Mapping[str, Sum]
    requirements: Mapping[str, Requirement]
    advice: tuple[Advice, ...]
    warnings: tuple[Advice, ...]
    examples: tuple[Example, ...]  # of its own file only
    sources: tuple[Source, ...]  # its own file last
    pairs: Mapping[str, Pair]
    statements: tuple[Advice, ...] = ()
    periods: tuple[Period, ...] = ()  # a device must be dated within all of them

    @property
    def path(self) -> str:
        return self.sources[-1].path

    @cached_property
    def inputs(self) -> dict[str, Input]:
        return {key: item for key, item in self.definitions.items() if isinstance(item, Input)}

    def measured(self, given: Iterable[str]) -> list[str]:
        """Those of a transmitter's inputs that are results of a test."""
        return [key for key in given if key in self.inputs and self.inputs[key].measured]

    @cached_property
    def varies_with_frequency(self) -> frozenset[str]:
        return self.dependents(FREQUENCY)

    @cached_property
    def has_notes_behind(self) -> frozenset[str]:
        """The definitions that can bring a caveat with them."""
        noted = (k for k, d in self.definitions.items() if declared_notes(d) or (isinstance(d, Cases) and d.warn_past))
        return self.dependents(*noted)

    @cached_property
    def compared_by(self) -> dict[str, frozenset[str]]:
        """For each rule, all that goes into the values that it holds against its limits."""
        return {
            name: frozenset(self.reachable(key for check in rule.checks for key in check.value.keys))
            for name, rule in self.rules.items()
        }

    @cached_property
    def read_by(self) -> dict[str, frozenset[str]]:
        """For each rule, all that it may call for."""
        return {name: frozenset(self.reachable(rule.keys)) for name, rule in self.rules.items()}

    @cached_property
    def usable_inputs(self) -> frozenset[str]:
        """Those that can bear on a verdict or a warning."""
        scoped: list[Requirement | Advice] = [*self.requirements.values(), *self.warnings]
        judged: list[Rule | Sum] = [*self.rules.values(), *self.sums.values()]
        keys = [key for each in scoped for scope in each.scopes for key in scope.condition.keys]
        keys += (key for each in judged for key in each.keys)
        return frozenset(self.inputs).intersection(self.reachable(keys))

    def within(self, pair: Pair) -> "Book":
        """As a pair sees it."""
        return replace(self, definitions={**self.definitions, **pair.definitions})

    def unknown_input(self, name: str) -> Problem:
        fix = did_you_mean(name, self.inputs) or f"'rfrules show {self.id}' lists its inputs"
        return Problem(f"{self.id} has no input '{name}'", fix=fix)

    def dependents(self, *keys: str) -> frozenset[str]:
        """These definitions, and all that need one of them."""
        found = set(keys)
        for key, definition in self.definitions.items():
            if not found.isdisjoint(needs(definition)):
                found.add(key)
        return frozenset(found)

    def reachable(self, keys: Iterable[str]) -> list[str]:
        """These definitions and all that they need, each after those that it needs."""
        found = set(keys)
        for key in reversed(list(self.definitions)):
            if key in found:
                found.update(needs(self.definitions[key]))
        return [key for key in self.definitions if key in found]

"""Every situation that some formulas and conditions can tell apart, as a finite set of points."""

import math
import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product
from typing import Any, TypeVar

from rfrules.authoring.lint.domains import Domain, domain_of
from rfrules.authoring.lint.probe import OutOfWork, Part, Point, Probe, Unassigned
from rfrules.authoring.lint.variables import Variables
from rfrules.evaluation.absent import Absent, missing
from rfrules.evaluation.frame import Frame
from rfrules.model.inputs import Input
from rfrules.text import listed

_Answer = TypeVar("_Answer")
_MOST_STEPS = 30_000
_DIGITS = 12


class Space:
    def __init__(self, probe: Probe, parts: Iterable[Part | None], dense: bool = False) -> None:
        """`dense` suits formulas, which change between edges too."""
        self.probe, self._dense = probe, dense
        self.variables = Variables(probe, filter(None, parts))
        self._resolvers = probe.resolvers(frozenset(self.variables.keys))
        self._samples: dict[str, list[Any]] = {}

    @property
    def is_exact(self) -> bool:
        """Whether a condition that holds at none of its points holds nowhere."""
        return not self.variables.entangled

    def domain(self, key: str) -> Domain:
        return domain_of(self.probe.book.definitions[key], self.variables.edges[key])

    def samples(self, key: str) -> list[Any]:
        if key not in self._samples:
            variables, definition = self.variables, self.probe.book.definitions[key]
            dense = self._dense or key in variables.entangled
            values: list[Any] = [*(variables.choices(key) or self.domain(key).samples(variables.edges[key], dense))]
            if key in variables.optional and not (isinstance(definition, Input) and definition.default is not None):
                values.append(missing(key))
            self._samples[key] = values
        return self._samples[key]

    def explore(self, ask: Callable[[Frame], _Answer], start: Point | None = None) -> Iterator[tuple[Point, _Answer]]:
        """The answer at every point. A variable is only given a value once the answer calls for it."""
        waiting = [start or {}]
        for _ in range(_MOST_STEPS):
            if not waiting:
                return
            point = waiting.pop()
            try:
                answer = ask(self.probe.frame(point, self._resolvers))
            except Unassigned as wanted:
                values = self.samples(wanted.key)
                self.probe.spend(len(values) * (1 + len(point)))
                waiting += [{**point, wanted.key: value} for value in reversed(values)]
            else:
                yield point, answer
        raise OutOfWork

    def spread(self, keys: Sequence[str], most: int) -> Iterator[Point]:
        """Every combination of these variables, or `most` of them that are the same on every run."""
        columns = [[value for value in self.samples(key) if not isinstance(value, Absent)] for key in keys]
        if math.prod(map(len, columns)) <= most:
            return (dict(zip(keys, values, strict=True)) for values in product(*columns))
        choose = random.Random(0).choice
        return ({key: choose(column) for key, column in zip(keys, columns, strict=True)} for _ in range(most))

    def roundest_first(self, keys: Sequence[str], most: int) -> list[Point]:
        """The same, so that the first point to show a fault is easy to read."""
        return sorted(self.spread(keys, most), key=lambda point: len(self.where(point)))

    def where(self, point: Point) -> str:
        """Such as " when frequency = 25 MHz and body is head"."""
        self.probe.spend(len(self.variables.keys))
        facts = [self._fact(key, point[key]) for key in self.variables.keys if key in point]
        return f" when {listed(facts)}" if facts else ""

    def _fact(self, key: str, value: Any) -> str:
        if isinstance(value, Absent):
            return f"{key} is not given"
        if isinstance(value, str):
            return f"{key} is {value}"
        return f"{key.partition(' of ')[0]} = {self.probe.book.definitions[key].unit.show(value, _DIGITS)}"

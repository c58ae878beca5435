"""Runs parts of a rulebook on made-up values, within a fixed amount of work."""

from collections.abc import Collection, Mapping
from typing import Any

from rfrules.evaluation.frame import Frame, Resolver
from rfrules.evaluation.interpreter import Interpreter, OnDemand
from rfrules.model.book import Book
from rfrules.model.definitions import Aggregate, Cases, Definition, Grid
from rfrules.model.formulas import Condition, Formula

# Counted in parts of formulas worked out, so that the outcome does not depend on the machine.
_MOST_WORK = 20_000_000
_WORK_OF_A_FRAME = 25

Part = Formula | Condition
# Values for some definitions, by key. They stand in for whatever those would work out to.
Point = Mapping[str, Any]


class OutOfWork(Exception):
    """A question is too large to answer."""


class Unassigned(Exception):
    def __init__(self, key: str) -> None:
        self.key = key


def parts_of(definition: Definition) -> list[Part]:
    if isinstance(definition, Cases):
        return [part for row in definition.branches for part in (row.condition, row.formula) if part]
    if isinstance(definition, Grid):
        return [axis.interpolate for axis in definition.axes if not isinstance(axis.interpolate, bool)]
    return [definition.formula] if isinstance(definition, Aggregate) and definition.formula else []


class Probe:
    def __init__(self, book: Book) -> None:
        self.book = book
        self._functions = Interpreter(book).functions
        self._work_left = _MOST_WORK
        self._sizes: OnDemand[Part, int] = OnDemand(lambda part: sum(1 for _ in part.written.walk()))
        self._metered: OnDemand[str, Resolver] = OnDemand(self._metered_resolver)

    @property
    def is_spent(self) -> bool:
        return self._work_left < 0

    def spend(self, work: int) -> None:
        self._work_left -= work
        if self._work_left < 0:
            raise OutOfWork

    def resolvers(self, variables: Collection[str]) -> Mapping[str, Resolver]:
        """With these, a frame raises Unassigned for a variable that its point leaves open."""

        def resolver(key: str) -> Resolver:
            def refuse(frame: Frame) -> Any:
                raise Unassigned(key)

            return refuse if key in variables else self._metered[key]

        return OnDemand(resolver)

    def frame(self, point: Point, resolvers: Mapping[str, Resolver] | None = None) -> Frame:
        self.spend(_WORK_OF_A_FRAME + len(point))
        frame = Frame(self._functions._replace(definitions=self._metered if resolvers is None else resolvers), {})
        frame.update(point)
        return frame

    def value(self, part: Part, frame: Frame) -> Any:
        """A number, a truth or an Absent."""
        self.spend(self._sizes[part])
        return frame.value(part) if isinstance(part, Formula) else frame.truth(part)

    def _metered_resolver(self, key: str) -> Resolver:
        definition, resolve = self.book.definitions[key], self._functions.definitions[key]
        work = 1 + sum(self._sizes[part] for part in parts_of(definition))
        if isinstance(definition, Grid):
            work += 5 * sum(len(axis.headings) for axis in definition.axes)

        def metered(frame: Frame) -> Any:
            self.spend(work)
            return resolve(frame)

        return metered

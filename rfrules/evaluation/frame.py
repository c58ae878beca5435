"""The values of one transmitter at one frequency, each worked out when first needed."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Set
from typing import Any, NamedTuple

from rfrules.evaluation.absent import Absent
from rfrules.model.book import Book
from rfrules.model.formulas import Condition, Formula
from rfrules.model.inputs import Value

Truth = bool | Absent
Test = Callable[["Frame"], Truth]
Resolver = Callable[["Frame"], Any]


class Functions(NamedTuple):
    """A rulebook's parts, each as a function of a frame."""

    book: Book
    definitions: Mapping[str, Resolver]
    formulas: Mapping[Formula, Resolver]
    conditions: Mapping[Condition, Test]


class Choice(NamedTuple):
    """How a value was chosen among rows, by their indexes."""

    taken: int
    held: tuple[tuple[int, Any], ...]  # each row that gave a value, with that value


class Frame(dict[str, Any]):
    """By key: a number, an interval, a choice's text or an Absent.

    The verdict and its derivation both read the same frame, so they cannot disagree.
    """

    __slots__ = ("book", "choices", "functions", "given", "parent", "varying")

    def __init__(
        self,
        functions: Functions,
        given: Mapping[str, Value],
        parent: Frame | None = None,
        varying: Set[str] = frozenset(),
    ) -> None:
        """With a parent, only the `varying` definitions are worked out here."""
        self.functions, self.book = functions, functions.book
        self.given, self.parent, self.varying = given, parent, varying
        self.choices: dict[str, Any] = {}  # a Choice, or a grid's lookups

    def __missing__(self, key: str) -> Any:
        if self.parent is None or key in self.varying:
            value = self[key] = self.functions.definitions[key](self)
        else:
            value = self[key] = self.parent[key]
        return value

    def value(self, formula: Formula) -> Any:
        return self.functions.formulas[formula](self)

    def truth(self, condition: Condition | None) -> Truth:
        """A condition that is left out holds."""
        return self.functions.conditions[condition](self) if condition else True

    def choice(self, key: str) -> Any:
        """The rows or cells behind a value that has been worked out. None for a plain formula."""
        return self.choices.get(key) if self.parent is None or key in self.varying else self.parent.choice(key)

    def varied(self, key: str, value: Any, dependents: frozenset[str]) -> Frame:
        """The same, but for one input. `dependents` includes that input."""
        frame = Frame(self.functions, self.given, self, dependents)
        frame[key] = value
        return frame

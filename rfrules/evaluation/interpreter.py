"""A rulebook made ready to run: each formula, condition and definition as a function of a frame."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from rfrules.evaluation.aggregates import aggregate_resolver
from rfrules.evaluation.codegen import Evaluator, evaluator
from rfrules.evaluation.conditions import tester
from rfrules.evaluation.frame import Frame, Functions, Resolver, Test
from rfrules.evaluation.grids import grid_resolver
from rfrules.evaluation.resolvers import cases_resolver, input_resolver
from rfrules.model.book import Book
from rfrules.model.definitions import Aggregate, Grid
from rfrules.model.formulas import Condition, Formula, Operation
from rfrules.model.inputs import Input, Value
from rfrules.model.rules import Pair

_Key = TypeVar("_Key")
_Made = TypeVar("_Made")


class OnDemand(dict[_Key, _Made]):
    """Makes each entry when it is first asked for."""

    def __init__(self, make: Callable[[_Key], _Made]) -> None:
        self._make = make

    def __missing__(self, key: _Key) -> _Made:
        made = self[key] = self._make(key)
        return made


class Interpreter:
    def __init__(self, book: Book, variants: Mapping[Formula, Operation] | None = None) -> None:
        """`variants` stand in for some formulas, to see what a slip in them would give."""
        self.book = book
        changed = variants or {}
        self._formulas: OnDemand[Formula, Evaluator] = OnDemand(
            lambda formula: evaluator(formula, changed.get(formula, formula.operation))
        )
        self._tests: OnDemand[Condition, Test] = OnDemand(lambda each: tester(each, self._formulas.__getitem__))
        self.functions = Functions(book, OnDemand(self._resolver), self._formulas, self._tests)
        self.within: OnDemand[Pair, Interpreter] = OnDemand(lambda pair: Interpreter(book.within(pair)))

    def frame(self, stated: Mapping[str, Value]) -> Frame:
        """Only inputs are taken from `stated`: a device can never replace a definition."""
        return Frame(self.functions, {key: value for key, value in stated.items() if key in self.book.inputs})

    def _resolver(self, key: str) -> Resolver:
        definition = self.book.definitions[key]
        if isinstance(definition, Input):
            return input_resolver(definition)
        if isinstance(definition, Aggregate):
            formula = self._formulas[definition.formula] if definition.formula else None
            return aggregate_resolver(definition, formula)
        if isinstance(definition, Grid):
            return grid_resolver(definition, [self._switch(axis.interpolate) for axis in definition.axes])
        return cases_resolver(definition, self.functions)

    def _switch(self, setting: Condition | bool) -> Test:
        return (lambda frame: setting) if isinstance(setting, bool) else self._tests[setting]

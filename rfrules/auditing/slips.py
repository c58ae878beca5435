"""Common slips in filings, each as a change to the device or to the rulebook's formulas."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import combinations
from typing import NamedTuple

from rfrules.device.model import Transmitter
from rfrules.device.roles import RADIATED
from rfrules.model.book import Book
from rfrules.model.definitions import Cases
from rfrules.model.formulas import Formula, Operation
from rfrules.model.inputs import Value
from rfrules.tables.far_field import DIPOLE
from rfrules.units import POWER

# Rounding steps are skipped in every combination, so their number must stay small.
_MOST_ROUNDINGS = 6

Values = Mapping[str, Value]


class Slip(NamedTuple):
    name: str
    inputs: Callable[[Values], Values] = lambda values: values
    formulas: Mapping[Formula, Operation] = {}
    factor: float = 1.0  # on the printed figure

    def applied(self, transmitter: Transmitter) -> Transmitter:
        return replace(transmitter, values=self.inputs(transmitter.values))


def slips(book: Book) -> Iterator[Slip]:
    yield Slip("antenna gain left out", _without_gain)
    yield Slip("tune-up tolerance left out", partial(_without, "tolerance"))
    yield Slip("cable loss left out", partial(_without, "cable_loss"))
    yield Slip("duty cycle left out", partial(_without, "duty_cycle"))
    yield Slip("ERP taken as EIRP", partial(_radiating, 1 / DIPOLE))
    yield Slip("EIRP taken as ERP", partial(_radiating, DIPOLE))
    powers = [each for each in _formulas(book) if each.unit.dimension == POWER and _has(each.operation, "max")]
    lower = {formula: _rewritten(formula.operation, "max", lambda parts: ("min", *parts)) for formula in powers}
    yield Slip("the lower of conducted and radiated power", formulas=lower)
    if "population" in book.inputs:
        yield Slip("the other population's limit", partial(_other_population, book))
    yield from (Slip("a factor of ten", factor=factor) for factor in (10, 0.1))


def skipped_roundings(book: Book) -> Iterator[Slip]:
    rounding = [formula for formula in _formulas(book) if _has(formula.operation, "round")][:_MOST_ROUNDINGS]
    for count in range(len(rounding), 0, -1):
        for skipped in combinations(rounding, count):
            unrounded = {each: _rewritten(each.operation, "round", lambda parts: parts[0]) for each in skipped}
            yield Slip("a rounding step of the regulation was skipped", formulas=unrounded)


def _without(key: str, values: Values) -> Values:
    return {name: value for name, value in values.items() if name != key}


def _without_gain(values: Values) -> Values:
    if "power" not in values or "gain" not in values:
        return values
    return {**{key: value for key, value in values.items() if key not in RADIATED}, "gain": (1.0,)}


def _radiating(factor: float, values: Values) -> Values:
    """The radiated power off by a factor, and the conducted power as it is."""
    changed = dict(values)
    for key, scale in zip(("gain", *RADIATED), (factor, factor, factor, factor**0.5), strict=True):
        value = values.get(key)
        if isinstance(value, float | tuple):
            changed[key] = value * scale if isinstance(value, float) else tuple(each * scale for each in value)
    return changed


def _other_population(book: Book, values: Values) -> Values:
    declared = book.inputs["population"]
    others = (choice for choice in declared.choices if choice != values.get("population", declared.default))
    return {**values, **({"population": other} if (other := next(others, None)) else {})}


def _formulas(book: Book) -> Iterator[Formula]:
    for definition in book.definitions.values():
        if isinstance(definition, Cases):
            yield from (branch.formula for branch in definition.branches if branch.formula)
    yield from (side for rule in book.rules.values() for check in rule.checks for side in (check.value, check.limit))


def _has(operation: Operation, kind: str) -> bool:
    return operation[0] == kind or any(_has(part, kind) for part in operation[1:] if isinstance(part, tuple))


def _rewritten(operation: Operation, kind: str, rewrite: Callable[[list[Operation]], Operation]) -> Operation:
    parts = [_rewritten(part, kind, rewrite) if isinstance(part, tuple) else part for part in operation[1:]]
    return rewrite(parts) if operation[0] == kind else (operation[0], *parts)

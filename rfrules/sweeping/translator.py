"""A rulebook's definitions and conditions as operations on columns.

What does not vary is worked out by the interpreter. Rows that need its finer points, such as a missing
input or rows that overlap, are marked as in doubt and left to it too.
"""

import math
from collections.abc import Iterable, Mapping
from functools import reduce
from typing import NamedTuple

from rfrules.evaluation.absent import Absent, Missing, among, either
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.interpreter import Interpreter
from rfrules.evaluation.interval import Interval, Undecided
from rfrules.explanation.sources import keys_behind
from rfrules.model.definitions import Aggregate, Cases, Grid, needs
from rfrules.model.formulas import Condition, Formula, IsChoice, IsGiven, Operation, Relation, keys_of
from rfrules.model.notes import Note
from rfrules.sweeping.algebra import Algebra, Amount, Mask, Scaled, bounds, has_gaps
from rfrules.sweeping.grids import grid_reader


class Truth(NamedTuple):
    holds: Mask
    unknown: Mask = False


class Translator:
    def __init__(self, interpreter: Interpreter, fixed: Frame, varied: Mapping[str, Amount], algebra: Algebra) -> None:
        self._interpreter, self._fixed, self._algebra = interpreter, fixed, algebra
        self._varies = interpreter.book.dependents(*varied)
        self._values: dict[str, Amount | Missing] = dict(varied)
        self._varied = varied
        self._named: dict[str, tuple[str, ...]] = {}  # for each varying definition, by its rows that the data can reach
        self.in_doubt: Mask = False
        self.notes: list[Note] = []  # of the varying definitions and rows that the data can reach
        self.fixed_keys: list[str] = []

    def doubt(self, mask: Mask) -> None:
        self.in_doubt = self._algebra.any(self.in_doubt, mask)

    def behind(self, keys: Iterable[str]) -> set[str]:
        """These definitions, and all that some element's value of them may rest on."""
        found, waiting = set[str](), list(keys)
        while waiting:
            if (key := waiting.pop()) not in found and not isinstance(self._values.get(key), Missing):
                found.add(key)
                waiting += self._named.get(key, ())
        return found | keys_behind(found - self._varies, self._fixed)

    def value(self, key: str) -> Amount | Missing:
        if key not in self._values:
            definition = self._interpreter.book.definitions[key]
            if key not in self._varies:
                fixed = self._fixed[key]
                self._values[key] = fixed if isinstance(fixed, float | Missing) else math.nan
                self.fixed_keys.append(key)
            elif isinstance(definition, Aggregate):
                self._values[key], self._named[key] = self._aggregate(definition), needs(definition)
            else:
                assert isinstance(definition, Cases | Grid)
                self.notes += definition.notes
                self._named[key] = needs(definition) if isinstance(definition, Grid) else definition.tested
                self._values[key] = self._grid(definition) if isinstance(definition, Grid) else self._cases(definition)
        return self._values[key]

    def formula(self, formula: Formula) -> Amount | Missing:
        operands = {key: self.value(key) for key in formula.keys}
        amounts = {key: each for key, each in operands.items() if not isinstance(each, Missing)}
        lacking = among(*operands.values())
        if isinstance(lacking, Missing):
            self.doubt(self._algebra.any(*map(self._algebra.is_gap, amounts.values())))
            return lacking
        # sympy cancels x/x, but a name without a value still leaves the formula without one.
        cancelled = (amounts[key] for key in amounts.keys() - _names(formula.operation))
        self.doubt(self._algebra.any(*map(self._algebra.is_gap, cancelled)))
        return self._operation(formula.operation, amounts)

    def _operation(self, operation: Operation, amounts: Mapping[str, Amount]) -> Amount:
        algebra, kind = self._algebra, operation[0]
        if kind in ("number", "value"):
            return float(operation[1]) if kind == "number" else amounts[operation[1]]
        if kind == "multiply":
            divisors = [part for part in operation[1:] if part[0] == "power" and part[2] == ("number", -1.0)]
            top = [self._operation(part, amounts) for part in operation[1:] if part not in divisors]
            bottom = [self._operation(part[1], amounts) for part in divisors]
            return algebra.divide(reduce(algebra.multiply, top or [1.0]), reduce(algebra.multiply, bottom or [1.0]))
        first, *others = parts = [self._operation(part, amounts) for part in operation[1:]]
        match kind:
            case "power":
                return algebra.power(first, others[0])
            case "log" | "exp":
                return algebra.log(first) if kind == "log" else algebra.exp(first)
            case "abs":
                return algebra.maximum(first, algebra.scaled(first, -1.0))
            case "round" | "floor":
                return algebra.floor(first, 0.5 if kind == "round" else 0.0)
        return reduce({"add": algebra.add, "min": algebra.minimum, "max": algebra.maximum}[kind], parts)

    def truth(self, condition: Condition | None) -> Truth:
        algebra = self._algebra
        if condition is None:
            return Truth(True)
        if isinstance(condition, IsChoice) or self._varies.isdisjoint(keys_of(condition)):
            fixed = self._fixed.truth(condition)
            return Truth(fixed is True, isinstance(fixed, Absent))
        if isinstance(condition, IsGiven):
            value = self.value(condition.key)
            return Truth(False if isinstance(value, Missing) else algebra.negate(algebra.is_gap(value)))
        if isinstance(condition, Relation):
            left, right = self.formula(condition.left), self.formula(condition.right)
            if isinstance(left, Missing) or isinstance(right, Missing):
                return Truth(False, True)
            unknown = algebra.any(algebra.is_gap(left), algebra.is_gap(right))
            return Truth(algebra.all(algebra.compare(left, condition.sign, right), algebra.negate(unknown)), unknown)
        parts = []
        for part in condition.parts:
            parts.append(self.truth(part))
            if parts[-1] == Truth(condition.operator == "or"):
                break
        if condition.operator == "not":
            return Truth(algebra.negate(algebra.any(*parts[0])), parts[0].unknown)
        return self.all_of(parts) if condition.operator == "and" else self._any_of(parts)

    def all_of(self, parts: list[Truth]) -> Truth:
        algebra = self._algebra
        unknown = algebra.all(algebra.any(*(part.unknown for part in parts)), *(algebra.any(*part) for part in parts))
        return Truth(algebra.all(*(part.holds for part in parts)), unknown)

    def _any_of(self, parts: list[Truth]) -> Truth:
        algebra = self._algebra
        holds = algebra.any(*(part.holds for part in parts))
        return Truth(holds, algebra.all(algebra.negate(holds), algebra.any(*(part.unknown for part in parts))))

    def _cases(self, cases: Cases) -> Amount | Missing:
        algebra = self._algebra
        rows: list[tuple[Mask, Amount]] = []
        any_row: Mask = False
        passed_over: Absent | None = None
        for branch in cases.branches:
            if cases.available_only and (lacking := self._lacking_throughout(branch.condition)):
                passed_over = either(passed_over, lacking)
                continue
            holds, unknown = self.truth(branch.condition)
            self.doubt(algebra.all(unknown, cases.pick != "first" or algebra.negate(any_row)))
            if branch.otherwise or cases.pick == "first":
                holds = algebra.all(holds, algebra.negate(any_row))
            if holds is False:
                continue
            value = self.formula(branch.formula) if branch.formula else None
            if isinstance(value, Missing):
                if holds is True and (cases.available_only or len(cases.branches) == 1):
                    passed_over = either(passed_over, value)
                else:
                    self.doubt(holds)
                continue
            if cases.pick == "only":
                self.doubt(algebra.all(holds, any_row))
            any_row = algebra.any(any_row, holds)
            if value is not None:
                rows.append((holds, value))
                self._named[cases.name] += branch.keys
                self.notes += branch.notes
        if isinstance(passed_over, Missing):
            if not rows:
                return passed_over
            self.doubt(algebra.negate(algebra.any(*(holds for holds, _ in rows))))
        return self._picked(cases, rows)

    def _lacking_throughout(self, condition: Condition | None) -> Missing | None:
        """Tried on all elements at once, as intervals."""
        frame = self._interpreter.frame(self._fixed.given)
        try:
            frame.update({key: Interval(*bounds(amount), 0.0, 0.0) for key, amount in self._varied.items()})
            truth = frame.truth(condition)
        except Undecided:
            return None
        return truth if isinstance(truth, Missing) else None

    def _picked(self, cases: Cases, rows: list[tuple[Mask, Amount]]) -> Amount:
        algebra = self._algebra
        if not rows:
            return math.nan
        held, result = rows[0]
        for holds, value in rows[1:]:
            if cases.pick in ("lowest", "highest"):
                both = (algebra.minimum if cases.pick == "lowest" else algebra.maximum)(result, value)
                value = algebra.select(held, both, value)
            result, held = algebra.select(holds, value, result), algebra.any(held, holds)
        return algebra.select(held, result, math.nan)

    def _aggregate(self, aggregate: Aggregate) -> Amount | Missing:
        for over in map(self.value, aggregate.lists):
            if isinstance(over, Missing):
                return over
            # Several values under a formula that varies are too rare to need a fast path.
            self.doubt(isinstance(over, float) and math.isnan(over))
        return self.formula(aggregate.formula) if aggregate.formula else 1.0

    def _grid(self, grid: Grid) -> Amount | Missing:
        algebra = self._algebra
        arguments: list[object] = []
        may_miss = False
        for axis in grid.axes:
            position = self.value(axis.binding.key)
            truth = Truth(axis.interpolate) if isinstance(axis.interpolate, bool) else self.truth(axis.interpolate)
            self.doubt(True if isinstance(position, Missing) else truth.unknown)
            if isinstance(position, Missing):
                return position
            low, high = bounds(position)
            leaves_below, leaves_above = low < axis.headings[0], high > axis.headings[-1]
            may_miss |= has_gaps(position) or (leaves_below and axis.below != "clamp")
            may_miss |= leaves_above and axis.above != "clamp"
            arguments += [algebra.plain(position), truth.holds]
        known = {} if may_miss else {"low": min(map(min, grid.cells)), "high": max(map(max, grid.cells))}
        number: Amount = Scaled(algebra.program.step(grid_reader(grid), *arguments, has_gaps=may_miss, **known))
        if grid.unit.decibels:
            number = algebra.power(10.0, algebra.scaled(number, 1 / grid.unit.decibels))
        return algebra.scaled(number, grid.unit.scale)


def _names(operation: Operation) -> set[str]:
    if operation[0] in ("number", "value"):
        return {operation[1]} if operation[0] == "value" else set()
    return set().union(*map(_names, operation[1:]))

"""One rule for every element of some arrays."""

import math
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rfrules.device.model import Transmitter
from rfrules.errors import DeviceError, Problem, RfrulesError, did_you_mean
from rfrules.evaluation.absent import Missing
from rfrules.evaluation.band import Frames
from rfrules.evaluation.comparisons import Comparison
from rfrules.evaluation.interpreter import Interpreter
from rfrules.explanation.caveats import Caveats, rule_notes, value_notes
from rfrules.explanation.reasons import why_absent
from rfrules.explanation.sources import keys_behind, open_checks, rule_keys
from rfrules.model.inputs import FREQUENCY, Band, Value
from rfrules.model.notes import Note
from rfrules.model.rules import Check
from rfrules.sweeping.algebra import Algebra, Amount, Mask
from rfrules.sweeping.inputs import read_sweep_inputs
from rfrules.sweeping.program import Column
from rfrules.sweeping.translator import Translator
from rfrules.units import NOISE, Unit
from rfrules.verdicts.rules import judge_rule

Floats = NDArray[np.float64]


class Sweep:
    """Arrays shaped like the inputs, with NaN where the rule does not apply.

    `ratio` is worked out at once. The other arrays are when first read, from the same input arrays.
    """

    def __init__(self, interpreter: Interpreter, rule: str, inputs: Mapping[str, object]) -> None:
        book = interpreter.book
        if rule not in book.rules:
            fix = did_you_mean(rule, book.rules) or f"its rules are {', '.join(book.rules)}"
            raise RfrulesError(Problem(f"{book.id} has no rule '{rule}'", fix=fix))
        self._interpreter, self._rule = interpreter, book.rules[rule]
        self._inputs = read_sweep_inputs(book, inputs)
        self._size = math.prod(self._inputs.shape)
        self._algebra = algebra = Algebra()
        band = self._inputs.fixed.get(FREQUENCY)
        fixed = {key: value.low if isinstance(value, Band) else value for key, value in self._inputs.fixed.items()}
        self._frame = interpreter.frame(fixed)
        varied = {key: each.amount(algebra) for key, each in self._inputs.varied.items()}
        self._translator = Translator(interpreter, self._frame, varied, algebra)
        self._choices = self._translate_checks()
        # A band is searched point by point.
        self._in_doubt = True if isinstance(band, Band) and band.low < band.high else self._translator.in_doubt
        self._interpreted_notes: dict[Note, None] = {}
        self._interpreted_keys: set[str] = set()
        self.ratio: Floats = self._figure(lambda comparison: comparison.ratio, lambda comparison: comparison.ratio)

    @cached_property
    def value(self) -> Floats:
        """In `unit`."""
        return self._in_own_unit(lambda comparison: comparison.value)

    @cached_property
    def limit(self) -> Floats:
        """In `unit`."""
        return self._in_own_unit(lambda comparison: comparison.limit)

    @cached_property
    def unit(self) -> NDArray[np.str_]:
        """For each element, since the parts of a rule may compare different things."""
        names: NDArray[np.str_] = np.array([*(check.unit.name for check in self._rule.checks), ""])[self._check_indexes]
        return names

    @cached_property
    def met(self) -> NDArray[np.bool_]:
        """False where the rule does not apply."""
        edges = np.array([1 - NOISE if check.strict else 1 + NOISE for check in self._rule.checks])
        met: NDArray[np.bool_] = self.ratio <= (edges[0] if edges.min() == edges.max() else edges[self._check_indexes])
        return met

    @property
    def unverified(self) -> tuple[str, ...]:
        """What some element may rest on."""
        return self._caveats.unverified

    @property
    def readings(self) -> tuple[str, ...]:
        return self._caveats.readings

    @cached_property
    def unused(self) -> tuple[str, ...]:
        """The inputs that were given, and that no element's figures rest on."""
        checks = [comparison.check for _, comparison in self._choices]
        is_worked_out = checks or any(self._interpreted.values())
        used = self._translator.behind(rule_keys(self._rule, checks)) | self._interpreted_keys
        possible = used if is_worked_out else self._interpreter.book.read_by[self._rule.name]
        return tuple(key for key in (*self._inputs.varied, *self._inputs.fixed) if key not in possible)

    def _translate_checks(self) -> list[tuple[Mask, Comparison]]:
        """Each check, with where it is worse than those before it."""
        translator, algebra = self._translator, self._algebra
        in_scope, unknown = translator.all_of([translator.truth(scope.condition) for scope in self._rule.scopes])
        translator.doubt(unknown)
        comparisons: list[tuple[Mask, Comparison]] = []
        for check in self._rule.checks if in_scope is not False else ():
            holds, unknown = translator.truth(check.when)
            translator.doubt(algebra.all(in_scope, unknown))
            holds = algebra.all(in_scope, holds)
            if holds is not False and (comparison := self._translate(check, holds)):
                comparisons.append((holds, comparison))
        return self._ranked(comparisons) if len(comparisons) > 1 else comparisons

    def _ranked(self, comparisons: list[tuple[Mask, Comparison]]) -> list[tuple[Mask, Comparison]]:
        """A check without a value voids the rule, unless another is exceeded."""
        algebra = self._algebra
        held: Mask = False
        lacking: Mask = False
        exceeded: Mask = False
        worst: Amount = math.nan
        ranked = []
        for holds, comparison in comparisons:
            gap = algebra.is_gap(comparison.ratio)
            counts = algebra.all(holds, algebra.negate(gap))
            takes_over = algebra.all(counts, algebra.any(algebra.negate(held), algebra.below(worst, comparison.ratio)))
            ranked.append((takes_over, comparison))
            is_over = algebra.compare(comparison.ratio, ">=" if comparison.check.strict else ">", 1.0)
            exceeded = algebra.any(exceeded, algebra.all(counts, is_over))
            lacking = algebra.any(lacking, algebra.all(holds, gap))
            held, worst = algebra.any(held, counts), algebra.select(takes_over, comparison.ratio, worst)
        stands = algebra.any(algebra.negate(lacking), exceeded)
        return [(algebra.all(takes_over, stands), comparison) for takes_over, comparison in ranked]

    def _translate(self, check: Check, holds: Mask) -> Comparison | None:
        translator, algebra = self._translator, self._algebra
        value, limit = translator.formula(check.value), translator.formula(check.limit)
        if isinstance(value, Missing) or isinstance(limit, Missing):
            translator.doubt(holds)
            return None
        ratio = algebra.divide(value, limit)
        is_sound = algebra.all(algebra.below(0.0, limit), algebra.negate(algebra.below(value, 0.0)))
        translator.notes += check.notes
        ratio = algebra.multiply(ratio, ratio) if check.squared else ratio
        return Comparison(check, value, limit, algebra.select(is_sound, ratio, math.nan))

    def _figure(self, of_columns: Callable[[Comparison], Amount], of_numbers: Callable[[Comparison], float]) -> Floats:
        algebra = self._algebra
        amount: Amount = math.nan
        for takes_over, comparison in self._choices:
            amount = algebra.select(takes_over, of_columns(comparison), amount)
        result = self._run(algebra.plain(amount), np.float64)
        for index, found in self._interpreted.items():
            result[index] = of_numbers(found) if found else math.nan
        return result.reshape(self._inputs.shape)

    def _run(self, output: float | Column, dtype: type) -> NDArray[Any]:
        if isinstance(output, Column):
            return self._algebra.program.run(output, self._size, dtype)
        return np.full(self._size, output, dtype)

    def _in_own_unit(self, figure: Callable[[Comparison], Any]) -> Floats:
        result = self._figure(
            lambda comparison: self._converted(figure(comparison), comparison.check.unit),
            lambda comparison: comparison.check.unit.from_base(figure(comparison)),
        )
        return np.where(np.isnan(self.ratio), np.nan, result)

    def _converted(self, amount: Amount, unit: Unit) -> Amount:
        algebra = self._algebra
        count = algebra.scaled(amount, 1 / unit.scale)
        return algebra.scaled(algebra.log(count), unit.decibels / math.log(10)) if unit.decibels else count

    @cached_property
    def _check_indexes(self) -> NDArray[np.intp]:
        def index(comparison: Comparison) -> float:
            return float(self._rule.checks.index(comparison.check))

        return np.where(np.isnan(self.ratio), -1, self._figure(index, index)).astype(np.intp)

    @cached_property
    def _interpreted(self) -> dict[int, Comparison | None]:
        if self._in_doubt is False:
            return {}
        return {
            int(index): self._interpret(int(index)) for index in np.flatnonzero(self._run(self._in_doubt, np.bool_))
        }

    def _interpret(self, index: int) -> Comparison | None:
        given = {**self._inputs.fixed, **{key: each.base_value(index) for key, each in self._inputs.varied.items()}}
        frequency = given.pop(FREQUENCY, None)
        band = Band(frequency, frequency) if isinstance(frequency, float) else frequency
        values: dict[str, Value] = dict(given)
        row = Transmitter("sweep", None, band if isinstance(band, Band) else None, values, {})
        outcome = judge_rule(self._rule, Frames(self._interpreter, row))
        if isinstance(outcome.absent, Missing):
            raise DeviceError(Problem(f"{self._rule.name} {why_absent(outcome.absent)}"))
        self._interpreted_notes |= dict.fromkeys(rule_notes(outcome))
        for frame in outcome.visited if outcome.comparison else ():
            self._interpreted_keys |= keys_behind(rule_keys(self._rule, open_checks(self._rule, frame)), frame)
        return outcome.comparison

    @cached_property
    def _caveats(self) -> Caveats:
        translator = self._translator
        fixed = value_notes(translator.fixed_keys, self._frame)
        possible = [
            note for note in (*self._rule.notes, *translator.notes) if self._ever(translator.truth(note.when).holds)
        ]
        return Caveats.of([*possible, *fixed, *self._interpreted_notes])

    def _ever(self, mask: Mask) -> bool:
        return mask if isinstance(mask, bool) else bool(self._run(mask, np.bool_).any())

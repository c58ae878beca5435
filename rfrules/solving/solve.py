"""The least distance, or the greatest gain or power, at which a device is cleared.

Every bound is found by judging the device as `check` does, at the amounts that scanning.py picks.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import tee
from typing import Any, NamedTuple

from rfrules.catalog.loaded import LoadedBook
from rfrules.device.model import Product
from rfrules.evaluation.band import Frames
from rfrules.evaluation.interpreter import Interpreter
from rfrules.evaluation.search import BESIDE
from rfrules.explanation.results import Quantity, quantity_dict
from rfrules.model.rules import Rule
from rfrules.progress import tracked
from rfrules.solving.limiting import Cause, Judged, caveats_of, limiting
from rfrules.solving.scanning import amounts_to_try, amounts_with_and_without_measurements, deciding_rules, in_order
from rfrules.solving.variables import Target, Variable, variable_for
from rfrules.solving.walking import Test, Trial, walk
from rfrules.verdicts.devices import DeviceOutcome, judge_as_stated, judge_device
from rfrules.verdicts.rules import judge_rule

# With more, it is worth counting the amounts to try, to show progress.
_FEW_ROWS = 20


@dataclass(frozen=True)
class Bound:
    variable: Variable | None
    solution: float | None = None  # in base units
    is_unbounded: bool = False  # cleared at any value
    is_cleared_beyond: bool = False  # the row is cleared as it stands, on the far side of a gap
    binds: str | None = None  # the rule or sum
    cause: Cause | None = None
    reason: str = ""
    unverified: tuple[str, ...] = ()
    readings: tuple[str, ...] = ()
    warnings: tuple[tuple[str, str], ...] = ()  # each after the name of its row

    @property
    def printed(self) -> str:
        """In the rulebook's unit, rounded to the safe side."""
        if self.variable and self.solution is not None:
            return self.variable.printed(self.solution)
        return "any" if self.is_unbounded else "none"

    @property
    def shown(self) -> str:
        """The same in the user's unit, or at a sensible size."""
        return self.variable.shown(self.solution) if self.variable and self.solution is not None else self.printed

    def quantity(self, value: float | None) -> dict[str, Any] | None:
        return quantity_dict(Quantity.of(value, self.variable.unit)) if self.variable and value is not None else None

    def to_dict(self) -> dict[str, Any]:
        return {
            "solution": self.quantity(self.solution),
            "printed": self.printed,
            "binds": self.binds,
            "reason": self.reason,
            "unverified": list(self.unverified),
            "readings": list(self.readings),
            "warnings": [f"{name}: {text}" for name, text in self.warnings],
        }


class RowBounds(NamedTuple):
    frames: Frames  # of the row as it is
    bound: Bound

    @property
    def name(self) -> str:
        return self.frames.transmitter.name

    def solution_of(self, rule: Rule) -> float | None:
        return rule_solution(self.frames, rule, self.bound.variable) if self.bound.variable else None

    def to_dict(self) -> dict[str, Any]:
        bound, rules = self.bound, self.frames.book.rules
        each_rule = [{"rule": name, "solution": bound.quantity(self.solution_of(rules[name]))} for name in rules]
        return {
            "name": self.name,
            "input": bound.variable and bound.variable.key,
            **bound.to_dict(),
            "rules": each_rule,
        }


class Solution(NamedTuple):
    target: Target
    loaded: LoadedBook
    product: Product
    device: Bound  # for distance only
    rows: tuple[RowBounds, ...]

    @property
    def printed(self) -> str:
        return self.device.printed

    @property
    def bounds(self) -> list[Bound]:
        return [self.device, *(row.bound for row in self.rows)]

    def to_dict(self) -> dict[str, Any]:
        whole = self.device.to_dict() if self.target == "distance" else {"solution": None}
        heading = {"file": self.product.file, "rulebook": self.loaded.book.id, "for": self.target}
        doubts = {text for bound in self.bounds for text in bound.unverified}
        confirmed = [each._asdict() for text, each in self.loaded.confirmed.items() if text in doubts]
        remarks = {"notices": list(self.product.notices), "confirmed": confirmed}
        return {
            **heading,
            **whole,
            **remarks,
            "transmitters": [row.to_dict() for row in tracked(self.rows, "Solving each rule")],
        }


def solve(loaded: LoadedBook, product: Product, target: Target, each_row: bool = True) -> Solution:
    """Without `each_row`, only the device's own bound is found."""
    interpreter, rules = loaded.interpreter, deciding_rules(loaded.book)
    resting = judge_as_stated(interpreter, product)
    rows, variables, scans = [], [], []
    for index, row in enumerate(tracked(resting.transmitters, f"Solving under {loaded.book.id}")):
        variable = variable_for(loaded.book, row.frames.transmitter, target)
        if variable is None:
            reason = "give its conducted power: its radiated power alone says nothing of gain"
            rows.append(RowBounds(row.frames, Bound(None, reason=reason)))
            continue
        for_row, for_device = tee(amounts_with_and_without_measurements(row.frames, variable, rules))
        variables.append(variable)
        scans.append(for_device)
        if each_row:
            test = _test(interpreter, _around(product, index), [variable], resting)
            rows.append(RowBounds(row.frames, _bound(variable, for_row, test)))
    device = Bound(None)
    if target == "distance":
        amounts = in_order(variables[0], scans)
        if len(variables) > _FEW_ROWS:
            amounts = tracked(list(amounts), "Solving for the whole device")
        device = _bound(variables[0], amounts, _test(interpreter, product, variables))
    return Solution(target, loaded, product, device, tuple(rows))


def strictest(bounds: Sequence[Bound]) -> Bound:
    """The bound that meets them all. Each holds from its solution to the safe end, so this one does too."""

    def strictness(bound: Bound) -> float:
        if bound.solution is None:
            return -math.inf if bound.is_unbounded else math.inf
        return bound.solution if bound.variable and bound.variable.is_least else -bound.solution

    return max(bounds, key=strictness)


def combined_dict(solutions: Sequence[Solution]) -> dict[str, Any]:
    """The bounds that meet all of these rulebooks."""
    whole = strictest([solution.device for solution in solutions])
    rows = zip(*(solution.rows for solution in solutions), strict=True)
    each_row = [{"name": row[0].name, **strictest([each.bound for each in row]).to_dict()} for row in rows]
    return {**(whole.to_dict() if whole.variable else {"solution": None}), "transmitters": each_row}


def rule_solution(frames: Frames, rule: Rule, variable: Variable) -> float | None:
    """Where a rule's ratio reaches 1, whether or not the rule applies there."""

    def test(amount: float) -> Trial:
        outcome = judge_rule(rule.unscoped, variable.frames_at(frames, amount))
        return Trial(amount, outcome.status != "not_met", outcome.ratio, outcome.status)

    good, bad = walk(amounts_to_try(frames, variable, [rule.unscoped]), test)
    return _tidied(variable, good, test).amount if good and bad and good.outcome == "met" else None


def _around(product: Product, index: int) -> Product:
    """One row, first, with only the combinations that it is in and their rows."""
    combinations = [each for each in product.combinations if any(index in radio for radio in each.radios)]
    rows = dict.fromkeys([index, *(row for each in combinations for radio in each.radios for row in radio)])
    place = {row: place for place, row in enumerate(rows)}
    return replace(
        product,
        transmitters=tuple(product.transmitters[row] for row in rows),
        combinations=tuple(
            each._replace(radios=tuple(tuple(place[row] for row in radio) for radio in each.radios))
            for each in combinations
        ),
    )


def _test(
    interpreter: Interpreter, product: Product, variables: Sequence[Variable], resting: DeviceOutcome | None = None
) -> Test:
    """The product's first rows move together, one for each variable. They, and every combination, must be cleared."""

    def test(amount: float) -> Trial:
        rows = (*(each.row_at(amount) for each in variables), *product.transmitters[len(variables) :])
        judged = Judged(judge_device(interpreter, replace(product, transmitters=rows), resting), len(variables))
        return Trial(amount, all(part.decision.cleared for part in judged.parts), judged.ratio, judged)

    return test


def _bound(variable: Variable, amounts: Iterable[float], test: Test) -> Bound:
    good, bad = walk(amounts, test)
    now = variable.now
    is_past = bad is not None and now is not None and (now < bad.amount if variable.is_least else now > bad.amount)
    bound = Bound(variable, is_cleared_beyond=is_past and test(now or 0.0).passes)
    if good is None:
        assert bad
        part = bad.outcome.held_up()
        return replace(bound, reason=f"no {variable.target} clears {part.name}. {part.reason}")
    good = _tidied(variable, good, test)
    unverified, readings, warnings = caveats_of(good.outcome)
    bound = replace(bound, unverified=unverified, readings=readings, warnings=warnings)
    if bad is None:
        reason = f"it is cleared at any {variable.target}"
        return replace(bound, solution=0.0 if variable.is_least else None, is_unbounded=True, reason=reason)
    cause, reason, name = limiting(variable, good.outcome, bad.outcome)
    return replace(bound, solution=good.amount, binds=name, cause=cause, reason=reason)


def _tidied(variable: Variable, good: Trial, test: Test) -> Trial:
    """A bound of 20 cm should read 20 cm."""
    tidy = variable.unit.to_base(round(variable.unit.from_base(good.amount), 7))
    is_near = tidy != good.amount and math.isclose(tidy, good.amount, rel_tol=10 * BESIDE)
    return trial if is_near and (trial := test(tidy)).passes else good

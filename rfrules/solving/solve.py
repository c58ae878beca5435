"""The least distance, or the greatest gain or power, at which a device is cleared."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from rfrules.catalog.loaded import LoadedBook
from rfrules.device.model import Combination, Product
from rfrules.errors import Place
from rfrules.evaluation.band import Frames
from rfrules.evaluation.interpreter import Interpreter
from rfrules.evaluation.search import BESIDE
from rfrules.explanation.outcomes import device_result
from rfrules.explanation.results import Quantity, Result, TransmitterResult, quantity_dict
from rfrules.model.book import Book
from rfrules.model.rules import Rule, Scope
from rfrules.solving.scanning import narrow_down, scan_points, turning_points
from rfrules.solving.variables import Target, Variable, variable_for
from rfrules.verdicts.combinations import judge_combinations
from rfrules.verdicts.decision import CLEARED
from rfrules.verdicts.devices import judge_device
from rfrules.verdicts.rules import judge_rule
from rfrules.verdicts.transmitters import judge_transmitter


class RuleBound(NamedTuple):
    """Where a rule's ratio reaches 1, whether or not the rule applies there."""

    rule: str
    solution: float | None
    is_usable: bool = False  # the rule applies at its solution
    is_relevant: bool = False  # it applies there, at the row's own bound, or at the safe end


@dataclass(frozen=True)
class Bound:
    variable: Variable | None
    solution: float | None = None  # in base units
    is_unbounded: bool = False  # cleared at any value
    binds: str | None = None  # the rule or sum
    reason: str = ""
    unverified: tuple[str, ...] = ()
    readings: tuple[str, ...] = ()

    @property
    def printed(self) -> str:
        """Rounded to the safe side."""
        if self.variable and self.solution is not None:
            return self.variable.printed(self.solution)
        return "any" if self.is_unbounded else "none"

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
        }


class RowBounds(NamedTuple):
    name: str
    bound: Bound
    rules: tuple[RuleBound, ...]

    def to_dict(self) -> dict[str, Any]:
        rules = [{"rule": rule, "solution": self.bound.quantity(solution)} for rule, solution, *_ in self.rules]
        solved = self.bound.variable.key if self.bound.variable else None
        return {"name": self.name, "input": solved, **self.bound.to_dict(), "rules": rules}


class Solution(NamedTuple):
    target: Target
    loaded: LoadedBook
    product: Product
    device: Bound  # for distance only
    rows: tuple[RowBounds, ...]

    @property
    def solution(self) -> float | None:
        return self.device.solution

    @property
    def printed(self) -> str:
        return self.device.printed

    def to_dict(self) -> dict[str, Any]:
        whole = self.device.to_dict() if self.target == "distance" else {"solution": None}
        heading = {"file": self.product.file, "rulebook": self.loaded.book.id, "for": self.target}
        return {**heading, **whole, "transmitters": [row.to_dict() for row in self.rows]}


def solve(loaded: LoadedBook, product: Product, target: Target, each_row: bool = True) -> Solution:
    """Without `each_row`, only the device's own bound is found."""
    interpreter, book = loaded.interpreter, loaded.book
    variables = [variable_for(book, row, target) for row in product.transmitters]
    each_frames = [Frames(interpreter, row) for row in product.transmitters]
    deciding = _deciding_rules(book)
    special = [_special_points(frames, v, deciding) for frames, v in zip(each_frames, variables, strict=True)]
    rows = []
    for index, (frames, variable) in enumerate(zip(each_frames, variables, strict=True) if each_row else ()):
        if variable is None:
            bound = Bound(None, reason="give its conducted power: its radiated power alone says nothing of gain")
            rules = [RuleBound(name, None) for name in book.rules]
        else:
            bound = _bound(interpreter, _around(product, index), {0: variable}, special[index])
            rules = [_rule_bound(frames, rule, variable, bound) for rule in book.rules.values()]
        rows.append(RowBounds(frames.transmitter.name, bound, tuple(rules)))
    device = Bound(None)
    if target == "distance":
        moved = {index: variable for index, variable in enumerate(variables) if variable}
        device = _bound(interpreter, product, moved, set().union(*special))
    return Solution(target, loaded, product, device, tuple(rows))


def strictest(bounds: Sequence[Bound]) -> Bound:
    """The bound that meets them all. Each holds from its solution to the safe end, so this one does too."""
    if blocked := [bound for bound in bounds if bound.solution is None and not bound.is_unbounded]:
        return blocked[0]
    solved = [(bound.solution, bound.variable.is_least, bound) for bound in bounds if bound.variable]
    ranked = [(value if is_least else -value, bound) for value, is_least, bound in solved if value is not None]
    return max(ranked, key=lambda pair: pair[0])[1] if ranked else bounds[0]


def combined_dict(solutions: Sequence[Solution]) -> dict[str, Any]:
    """The bounds that meet all of these rulebooks."""
    whole = strictest([solution.device for solution in solutions])
    rows = zip(*(solution.rows for solution in solutions), strict=True)
    each_row = [{"name": row[0].name, **strictest([each.bound for each in row]).to_dict()} for row in rows]
    return {**(whole.to_dict() if whole.variable else {"solution": None}), "transmitters": each_row}


def rule_solution(frames: Frames, rule: Rule, variable: Variable) -> float | None:
    rule = rule.unscoped
    if frames.book.dependents(variable.key, *variable.followers).isdisjoint(rule.keys):
        return None

    def status(amount: float) -> str:
        return judge_rule(rule, variable.frames_at(frames, amount)).status

    good = None
    for point in scan_points(variable, turning_points(frames, variable, [rule])):
        found = status(point)
        if found == "not_met":
            return good and narrow_down(variable, lambda amount: status(amount) == "met", good, point)[0]
        good = point if found == "met" else None
    return None


def _rule_bound(frames: Frames, rule: Rule, variable: Variable, bound: Bound) -> RuleBound:
    solution = rule_solution(frames, rule, variable)
    if solution is None:
        return RuleBound(rule.name, None)
    amounts = (solution, bound.solution or solution, variable.safe_end)
    applies = [not judge_rule(rule, variable.frames_at(frames, amount)).absent for amount in amounts]
    return RuleBound(rule.name, solution, applies[0], any(applies))


def _deciding_rules(book: Book) -> list[Rule]:
    """Everything whose outcome can change a verdict."""
    terms = [term for total in book.sums.values() for term in total.terms]
    rules = [*book.rules.values(), *(share for term in terms for share in term.shares)]
    scopes = [scope for total in book.sums.values() for scope in (*total.scopes, *total.any_scopes)]
    scopes += [scope for item in book.requirements.values() for scope in item.scopes]
    scopes += [Scope(term.when) for term in terms if term.when]
    return [*rules, *(Rule("", "", "limit", (), Place(""), (scope,)) for scope in scopes)]


def _special_points(frames: Frames, variable: Variable | None, deciding: list[Rule]) -> set[float]:
    if variable is None:
        return set()
    points = turning_points(frames, variable, deciding)
    if variable.measured:
        unmeasured = variable.applied(frames.transmitter, variable.far_end, trusts_measurements=False)
        points |= turning_points(Frames(frames.interpreter, unmeasured), variable, deciding)
        points |= {variable.now * factor for factor in (1 - BESIDE, 1, 1 + BESIDE)} if variable.now else set()
    return points


def _around(product: Product, index: int) -> Product:
    """One row, first, with only the combinations that it is in and their rows."""
    combinations = [each for each in product.combinations if any(index in radio for radio in each.radios)]
    rows = dict.fromkeys([index, *(row for each in combinations for radio in each.radios for row in radio)])
    position = {row: place for place, row in enumerate(rows)}
    return replace(
        product,
        transmitters=tuple(product.transmitters[row] for row in rows),
        combinations=tuple(
            Combination(each.members, tuple(tuple(position[row] for row in radio) for radio in each.radios))
            for each in combinations
        ),
    )


def _bound(interpreter: Interpreter, product: Product, moved: dict[int, Variable], special: Iterable[float]) -> Bound:
    """The rows in `moved` vary together. They, and every combination, must be cleared."""
    variable = next(iter(moved.values()))
    resting = {
        index: judge_transmitter(interpreter, row)
        for index, row in enumerate(product.transmitters)
        if index not in moved
    }

    def at(amount: float, trusting: bool) -> Product:
        rows = [
            moved[i].applied(row, amount, trusting) if i in moved else row for i, row in enumerate(product.transmitters)
        ]
        return replace(product, transmitters=tuple(rows))

    def clears(varied: Product) -> bool:
        rows = [
            resting.get(index) or judge_transmitter(interpreter, row) for index, row in enumerate(varied.transmitters)
        ]
        combinations = judge_combinations(interpreter.book, product.combinations, rows)
        decisions = [*(rows[index].decision for index in moved), *(each.decision for each in combinations)]
        return all(decision.verdict in CLEARED for decision in decisions)

    def result(amount: float) -> Result:
        varied = at(amount, True)
        whole = device_result(
            interpreter.book, judge_device(interpreter, at(amount, False) if is_measured and clears(varied) else varied)
        )
        return replace(whole, transmitters=tuple(whole.transmitters[index] for index in moved))

    # Beyond what was tested, a measurement can still fail a device, but no longer clear it.
    is_measured = any(each.measured for each in moved.values())
    good, bad = _walk(variable, lambda x: clears(at(x, True)) and (not is_measured or clears(at(x, False))), special)
    if good is None:
        held_up = next(part for part in result(variable.safe_end).parts if part.verdict not in CLEARED)
        return Bound(variable, reason=f"no {variable.target} clears {held_up.name}. {held_up.reason}")
    cleared = result(good)
    bound = Bound(variable, good, unverified=cleared.unverified, readings=cleared.readings)
    if bad is None:
        reason = f"it is cleared at any {variable.target}"
        return replace(bound, solution=0.0 if variable.is_least else None, is_unbounded=True, reason=reason)
    binds, reason = _binding(cleared, result(bad), "any closer" if variable.is_least else "any higher")
    if is_measured and clears(at(bad, True)):
        reason = f"measured results hold only up to the {variable.target} that was tested"
    return replace(bound, binds=binds, reason=reason)


def _walk(
    variable: Variable, is_cleared: Callable[[float], bool], special: Iterable[float]
) -> tuple[float | None, float | None]:
    """The last value that is cleared and the first that is not."""
    good = None
    for point in scan_points(variable, special):
        if not is_cleared(point):
            return (None, point) if good is None else narrow_down(variable, is_cleared, good, point)
        good = point
    return good, None


def _binding(cleared: Result, past: Result, beyond: str) -> tuple[str | None, str]:
    """The rule or sum that gives way just past the bound, and how."""
    before, after = next((a, b) for a, b in zip(cleared.parts, past.parts, strict=True) if b.verdict not in CLEARED)
    if isinstance(after, TransmitterResult):
        outcomes = {rule.rule: (rule.status, rule.reason) for rule in after.rules}
    else:
        outcomes = {total.sum: (total.status, total.reason) for total in after.sums}
    name = after.decided_by or next((name for name in before.rests_on if outcomes[name][0] != "met"), None)
    if name is None:
        return None, f"{beyond}, {after.name} is not cleared. {after.reason}"
    status, reason = outcomes[name]
    if status == "not_met":
        return name, f"{name} reaches its limit for {after.name}"
    return name, f"{beyond}, {name} does not apply to {after.name}: {reason.partition('; here ')[0]}"

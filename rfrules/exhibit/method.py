"""Which rule an exhibit rests on, where several clear a transmitter. The choice never clears what `check` does not."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from rfrules.explanation.caveats import Caveats, rule_notes
from rfrules.explanation.results import Result
from rfrules.model.book import Book
from rfrules.text import listed
from rfrules.verdicts.combinations import CombinationOutcome, judge_combinations
from rfrules.verdicts.decision import CLEARED, Decision, Outcome, decide
from rfrules.verdicts.devices import DeviceOutcome

_Outcome = TypeVar("_Outcome", bound=Outcome)


def resting_on(book: Book, outcome: DeviceOutcome, by: Sequence[str]) -> DeviceOutcome:
    """On the rules of `by` wherever they are met, and otherwise on as few rules as will do."""
    rows = outcome.transmitters
    met = {name: sum(row.rules[name].status == "met" for row in rows) for name in book.rules}
    widest_first = sorted(filter(met.get, met), key=lambda name: (-met[name], book.rules[name].kind != "exemption"))
    wanted = [name for name in by if name in book.rules]
    trials = [_in_order(book, outcome, [*wanted, first, *widest_first]) for first in widest_first]
    return min(trials, key=lambda trial: _cost(book, trial), default=outcome)


def passed_over(result: Result, by: Sequence[str]) -> Iterator[str]:
    """Says so where a cleared transmitter does not rest on any rule that was asked for."""
    asked = [rule.rule for rule in result.transmitters[0].rules if rule.rule in by]
    for row in result.transmitters if asked else ():
        if row.verdict in CLEARED and set(row.rests_on).isdisjoint(asked):
            reasons = "; ".join(f"{name}: {row.rule(name).reason}" for name in asked)
            yield f"Under {result.rulebook}, {row.name} rests on {listed(row.rests_on)} instead ({reasons})."


def _in_order(book: Book, outcome: DeviceOutcome, order: Sequence[str]) -> DeviceOutcome:
    rows = [
        row._replace(decision=_first_met([row.rules[name] for name in order], row.requirements, row.decision))
        for row in outcome.transmitters
    ]
    used = {name for row in rows for name in row.decision.rests_on}
    # Where a source may enter by its least ratio, any other of its ratios errs on the safe side.
    sums = {
        name: replace(each, terms=tuple(term for term in each.terms if term.rule in used))
        for name, each in book.sums.items()
        if each.pick == "lowest" and not any(term.is_fallback for term in each.terms)
    }
    narrowed = replace(book, sums={**book.sums, **{name: each for name, each in sums.items() if each.terms}})
    again = judge_combinations(narrowed, outcome.product.combinations, rows)
    combinations = [
        _plainest_sum(new if old.decision.cleared and new.decision.cleared else old, used)
        for old, new in zip(outcome.combinations, again, strict=True)
    ]
    return outcome._replace(transmitters=rows, combinations=combinations)


def _plainest_sum(combination: CombinationOutcome, used: set[str]) -> CombinationOutcome:
    """One that needs no further rule, if there is one."""
    sums = sorted(
        combination.sums.values(),
        key=lambda each: (
            len({term.declared.rule for term in each.terms} - used),
            each.declared.kind != "exemption",
            each.ratio,
        ),
    )
    return combination._replace(decision=_first_met(sums, combination.requirements, combination.decision))


def _first_met(outcomes: Sequence[_Outcome], requirements: Sequence[str], as_checked: Decision) -> Decision:
    met = [each for each in outcomes if each.status == "met"]
    chosen = (next((each for each in met if name in each.declared.answers), None) for name in requirements)
    decision = decide(list(filter(None, chosen)), requirements)
    return decision if as_checked.cleared and decision.cleared else as_checked


def _cost(book: Book, trial: DeviceOutcome) -> tuple[int, int, bool, bool, float]:
    """Fewest rules; then measurements before calculations, figures that are verified, an exemption, and margin."""
    own = [(row, name) for row in trial.transmitters for name in row.decision.rests_on]
    sums = [each.sums[name] for each in trial.combinations for name in each.decision.rests_on]
    uses = own + [(term.row, term.declared.rule) for total in sums for term in total.terms]
    measured = sum(bool(book.measured(book.compared_by[n] & {*row.frames.transmitter.values})) for row, n in own)
    in_doubt = any(Caveats.of(rule_notes(row.rules[name])).unverified for row, name in uses)
    ratio = max((row.rules[name].ratio for row, name in own), default=0.0)
    return len({name for _, name in uses}), -measured, in_doubt, trial.verdict != "exempt", ratio

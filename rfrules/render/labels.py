"""The words and number formats that every output shares."""

import math
from collections.abc import Sequence

from rfrules.explanation.reasons import at_position
from rfrules.explanation.results import (
    CombinationResult,
    PairResult,
    PositionResult,
    Result,
    RuleResult,
    Step,
    SumResult,
    TermResult,
    TransmitterResult,
)
from rfrules.text import digits_to_tell_apart, figure
from rfrules.verdicts.decision import Status, Verdict

Part = TransmitterResult | CombinationResult

VERDICT_WORDS: dict[Verdict, str] = {
    "exempt": "exempt",
    "compliant": "compliant",
    "incomplete": "incomplete",
    "evaluation_required": "evaluation required",
    "not_compliant": "not compliant",
}
VERDICT_MEANINGS: dict[Verdict, str] = {
    "exempt": "no RF exposure evaluation is needed",
    "compliant": "the limits are met",
    "incomplete": "an input is missing",
    "evaluation_required": "nothing here clears it; this is not a failure to comply",
    "not_compliant": "a limit is exceeded",
}
STATUS_WORDS: dict[Status, str] = {
    "met": "met",
    "not_met": "not met",
    "not_applicable": "does not apply",
    "missing_input": "lacks an input",
}


def ratio_text(ratio: float, bound: float = 1.0) -> str:
    """Never rounded onto its bound from either side."""
    return (
        figure(ratio, digits_to_tell_apart(ratio, bound)) if ratio >= 0.1 else figure(ratio, 3 if ratio >= 0.001 else 2)
    )


def margin_text(margin_db: float | None) -> str:
    return "" if margin_db is None else f"{margin_db:+.{1 if abs(margin_db) >= 1 else 2}f}"


def sum_margin(result: SumResult) -> float | None:
    """None too for a sum that is met term by term, whatever its total."""
    if not result.total or not math.isfinite(result.total):
        return None
    margin = round(10 * math.log10(result.bound / result.total), 10) + 0.0
    return None if margin < 0 and result.status == "met" else margin


def value_and_limit(rule: RuleResult) -> tuple[str, str]:
    """The bare numbers, with as many digits as it takes to show that a limit is exceeded."""
    assert rule.value and rule.limit
    digits = 4 if rule.status == "met" else digits_to_tell_apart(rule.value.value, rule.limit.value)
    return figure(rule.value.value, digits), figure(rule.limit.value, digits)


def term_name(term: TermResult) -> str:
    return f"{term.transmitter} (its radio's worst; none is given here)" if term.borrowed else term.transmitter


def pair_name(pair: PairResult, joint: str = " + ") -> str:
    return joint.join(pair.transmitters) + at_position(pair.position)


def input_note(step: Step) -> str:
    if step.details and step.value:
        return f"worst at {step.value.text(9)}"
    return "default" if step.formula == "default" else ""


def totals_of(total: SumResult) -> Sequence[PositionResult]:
    """One for each position. A sum without positions has one, with no name."""
    return total.positions or [PositionResult(total.position, total.status, total.total or 0, total.terms)]


def terms_of(total: SumResult) -> list[TermResult]:
    """At every position."""
    terms = [*total.terms, *(term for each in total.positions for term in each.terms)]
    return list({(term.transmitter, term.rule): term for term in terms}.values())


def results_of(part: Part) -> dict[str, RuleResult | SumResult]:
    """Its rules or its sums, by name."""
    if isinstance(part, TransmitterResult):
        return {each.rule: each for each in part.rules}
    return {each.sum: each for each in part.sums}


def sums_behind(result: Result) -> list[tuple[CombinationResult, SumResult]]:
    return [(each, each.sum(name)) for each in result.combinations for name in each.rests_on]


def margin_of(part: Part) -> float | None:
    """The least among the rules or sums behind its verdict; None if it is not cleared and nothing came near."""
    names = part.rests_on if part.decided_by else (part.nearest_miss,) if part.nearest_miss else ()
    margins = (own_margin(results_of(part)[name]) for name in names)
    return min((margin for margin in margins if margin is not None), default=None)


def own_margin(result: RuleResult | SumResult) -> float | None:
    return result.margin_db if isinstance(result, RuleResult) else sum_margin(result)


def least_margin(result: Result) -> float | None:
    """Among the parts that give the device its verdict; for a cleared device, among all."""
    if result.cleared and any(total.pairs for _, total in sums_behind(result)):
        return None  # a pair's ratio is not one of power
    parts = (part for part in result.parts if result.cleared or part.verdict == result.verdict)
    return min((margin for part in parts if (margin := margin_of(part)) is not None), default=None)

"""A result as the page shows it. Figures are rounded here, so that they read as on the command line."""

from collections.abc import Collection
from typing import Any

from rfrules.explanation.reasons import at_position
from rfrules.explanation.results import (
    CombinationResult,
    PairResult,
    PositionResult,
    Result,
    RuleResult,
    SumResult,
    TransmitterResult,
)
from rfrules.page.wording import Prose, label, named_inputs, sentence, signed
from rfrules.plots.typography import unit_text
from rfrules.render.labels import (
    STATUS_WORDS,
    VERDICT_MEANINGS,
    VERDICT_WORDS,
    least_margin,
    margin_of,
    margin_text,
    ratio_text,
    sum_margin,
    term_name,
    value_and_limit,
)
from rfrules.text import digits_to_tell_apart, figure
from rfrules.verdicts.decision import CLEARED, WORST_FIRST

View = dict[str, Any]

VERDICTS = {
    verdict: {
        "words": sentence(VERDICT_WORDS[verdict]),
        "meaning": sentence(VERDICT_MEANINGS[verdict]),
        "cleared": verdict in CLEARED,
        "rank": rank,
    }
    for rank, verdict in enumerate(WORST_FIRST)
}


def result_view(result: Result, inputs: Collection[str]) -> View:
    prose, margin = Prose(result), least_margin(result)
    warned: dict[str, list[str]] = {}
    for row in result.transmitters:
        for warning in row.warnings:
            warned.setdefault(warning, []).append(row.name)
    return {
        "rulebook": result.rulebook,
        "verdict": result.verdict,
        "margin": margin_words(margin),
        "marginDb": margin,
        "rows": [
            {
                **_part_view(row, prose, inputs),
                "isWarned": bool(row.warnings),
                "figures": [rule_view(row.rule(name)) for name in row.rests_on],
            }
            for row in result.transmitters
        ],
        "combinations": [
            {**_part_view(each, prose, inputs), "sums": [sum_view(each.sum(name)) for name in each.rests_on]}
            for each in result.combinations
        ],
        "warnings": [
            {"text": sentence(prose(text)), "names": names, "asks": named_inputs([text], inputs)}
            for text, names in warned.items()
        ],
        "unverified": [*map(prose, result.unconfirmed)],
        "confirmed": [*map(str, result.confirmed)],
        "readings": [*map(prose, result.readings)],
        "notices": [*map(prose, result.notices)],
    }


def margin_words(margin_db: float | None) -> str:
    return signed(margin_text(margin_db))


def _part_view(part: TransmitterResult | CombinationResult, prose: Prose, inputs: Collection[str]) -> View:
    margin = margin_of(part)
    view: View = {"name": part.name, "verdict": part.verdict, "margin": margin_words(margin), "marginDb": margin}
    if part.reason:
        view |= {"reason": prose(part.reason), "asks": named_inputs([part.reason], inputs)}
    return view


def rule_view(rule: RuleResult) -> View:
    view = {"name": rule.rule, "title": rule.title or label(rule.rule), "citation": rule.citation}
    view |= {"status": rule.status, "kind": rule.kind}
    if not (rule.value and rule.limit) or rule.ratio is None:
        return view
    value, limit = map(signed, value_and_limit(rule))
    return {
        **view,
        "frequency": figure(rule.frequency.value, 6) if rule.frequency else "",
        "value": value,
        "limit": limit,
        "unit": unit_text(rule.limit.unit),
        "ratio": ratio_text(rule.ratio),
        "margin": margin_words(rule.margin_db),
        "shown": [f"{label(name)} {signed(figure(each.value))} {unit_text(each.unit)}" for name, each in rule.shown],
    }


def sum_view(result: SumResult) -> View:
    view = {"name": result.sum, "title": result.title or label(result.sum), "citation": result.citation}
    view |= {"status": result.status, "kind": result.kind}
    if result.total is None:
        return view
    return {
        **view,
        "total": ratio_text(result.total, result.bound),
        "bound": figure(result.bound),
        "margin": margin_words(sum_margin(result)),
        "totals": [_total_view(each, result.bound) for each in totals_of(result)],
        "pairs": [*map(_pair_view, result.pairs)],
    }


def totals_of(result: SumResult) -> list[PositionResult]:
    """One for each position, the worst first. A sum without positions has one, with no name."""
    whole = PositionResult(result.position, result.status, result.total or 0, result.terms)
    return sorted(result.positions, key=lambda each: -each.total) or [whole]


def _total_view(at: PositionResult, bound: float) -> View:
    terms = [
        {"name": term_name(term), "ratio": ratio_text(term.ratio), "share": term.ratio / bound} for term in at.terms
    ]
    return {"position": at.position, "status": at.status, "total": ratio_text(at.total, bound), "terms": terms}


def _pair_view(pair: PairResult) -> View:
    digits = digits_to_tell_apart(pair.value.value, pair.limit.value) if pair.value and pair.limit else 4
    return {
        "title": pair.title or label(pair.pair),
        "citation": pair.citation,
        "name": " + ".join(pair.transmitters) + at_position(pair.position),
        "status": pair.status,
        "outcome": sentence(STATUS_WORDS[pair.status]),
        "figures": [each.text(digits) if each else "" for each in (pair.separation, pair.value, pair.limit)],
    }

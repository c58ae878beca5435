"""A result as the page shows it. Figures are rounded here, so that they read as on the command line."""

import re
from collections.abc import Callable, Collection
from typing import Any

from rfrules.api import Rulebook
from rfrules.explanation.results import PairResult, PositionResult, Result, RuleResult, SumResult
from rfrules.page.choices import plain
from rfrules.render.caveats import warned_rows
from rfrules.render.labels import (
    STATUS_WORDS,
    VERDICT_MEANINGS,
    VERDICT_WORDS,
    Part,
    least_margin,
    margin_of,
    pair_name,
    ratio_text,
    sum_margin,
    term_name,
    totals_of,
    value_and_limit,
)
from rfrules.render.prose import Prose
from rfrules.render.typography import label, margin_words, signed, title_of, unit_text
from rfrules.text import capitalized, digits_to_tell_apart, distinct, figure
from rfrules.verdicts.decision import CLEARED, WORST_FIRST

View = dict[str, Any]
Words = Callable[[str], str]

VERDICTS = {
    verdict: {
        "words": capitalized(VERDICT_WORDS[verdict]),
        "meaning": capitalized(VERDICT_MEANINGS[verdict]),
        "cleared": verdict in CLEARED,
        "rank": rank,
    }
    for rank, verdict in enumerate(WORST_FIRST)
}


def prose_of(rulebook: Rulebook, result: Result) -> Words:
    prose = Prose(rulebook._loaded.book, result)
    return lambda text: prose(plain(text))


def result_view(rulebook: Rulebook, result: Result) -> View:
    prose, margin, inputs = prose_of(rulebook, result), least_margin(result), rulebook._loaded.book.inputs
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
            {"text": capitalized(prose(text)), "names": [name for name, _ in rows], "asks": _named_inputs(text, inputs)}
            for text, rows in warned_rows([result]).items()
        ],
        "unverified": [*map(prose, result.unconfirmed)],
        "confirmed": [*map(str, result.confirmed)],
        "readings": [*map(prose, result.readings)],
        "notices": [*map(prose, result.notices)],
    }


def _named_inputs(text: str, inputs: Collection[str]) -> list[str]:
    """Those that the text speaks of, in the order in which it does."""
    return [word for word in distinct(re.findall(r"\w+", text.lower())) if word in inputs]


def _part_view(part: Part, prose: Words, inputs: Collection[str]) -> View:
    margin = margin_of(part)
    view: View = {"name": part.name, "verdict": part.verdict, "margin": margin_words(margin), "marginDb": margin}
    if part.reason:
        view |= {"reason": prose(part.reason), "asks": _named_inputs(part.reason, inputs)}
    return view


def _heading(name: str, result: RuleResult | SumResult) -> View:
    return {
        "name": name,
        "title": title_of(result),
        "citation": result.citation,
        "status": result.status,
        "kind": result.kind,
    }


def rule_view(rule: RuleResult) -> View:
    view = _heading(rule.rule, rule)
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
    view = _heading(result.sum, result)
    if result.total is None:
        return view
    return {
        **view,
        "total": ratio_text(result.total, result.bound),
        "bound": figure(result.bound),
        "margin": margin_words(sum_margin(result)),
        "totals": [_total_view(each, result.bound) for each in worst_first(result)],
        "pairs": [*map(_pair_view, result.pairs)],
    }


def worst_first(result: SumResult) -> list[PositionResult]:
    return sorted(totals_of(result), key=lambda each: -each.total)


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
        "name": pair_name(pair),
        "status": pair.status,
        "outcome": capitalized(STATUS_WORDS[pair.status]),
        "figures": [each.text(digits) if each else "" for each in (pair.separation, pair.value, pair.limit)],
    }

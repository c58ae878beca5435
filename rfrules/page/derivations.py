"""The steps behind one transmitter's or combination's verdict, with formulas as shapes for the page to typeset."""

from collections.abc import Sequence

from rfrules.api import Rulebook
from rfrules.explanation.results import Result, RuleResult, Step, SumResult, TransmitterResult
from rfrules.page.verdicts import View, Words, prose_of, rule_view, sum_view, worst_first
from rfrules.render.caveats import doubts_of, sorted_doubts
from rfrules.render.labels import STATUS_WORDS, Part, input_note
from rfrules.render.maths import Maths, step_sides, trees, typeset
from rfrules.render.typography import as_written, label, title_of
from rfrules.text import capitalized


def derivation_view(rulebook: Rulebook, result: Result, part: Part) -> View:
    """What the verdict rests on comes first, then what else has figures."""
    prose = prose_of(rulebook, result)
    if isinstance(part, TransmitterResult):
        items = [
            {**rule_view(each), **_words(result, each, prose), **_working(each.steps, prose)} for each in part.rules
        ]
    else:
        items = [_sum_with_terms(result, each, prose) for each in part.sums]
    items.sort(key=lambda item: (item["name"] not in part.rests_on, "margin" not in item))
    return {
        "name": part.name,
        "verdict": part.verdict,
        "reason": prose(part.reason),
        "warnings": [capitalized(prose(text)) for text in part.warnings] if isinstance(part, TransmitterResult) else [],
        "restsOn": list(part.rests_on),
        "items": items,
    }


def _sum_with_terms(result: Result, total: SumResult, prose: Words) -> View:
    view = {**sum_view(total), **_words(result, total, prose)}
    numbers = {row.name: number for number, row in enumerate(result.transmitters)}
    for shown_total, at in zip(view.get("totals", ()), worst_first(total), strict=False):
        for shown, term in zip(shown_total["terms"], at.terms, strict=True):
            rule = result.transmitters[numbers[term.transmitter]].rule(term.rule)
            shown |= {"row": numbers[term.transmitter], "rule": term.rule, "title": title_of(rule)}
            shown["steps"] = _working(term.steps, prose)["steps"]
    for shown, pair in zip(view.get("pairs", ()), total.pairs, strict=False):
        shown |= {"reason": prose(pair.reason), "steps": _working(pair.steps, prose)["steps"]}
    return view


def _words(result: Result, item: RuleResult | SumResult, prose: Words) -> View:
    unverified, confirmed = sorted_doubts(
        doubts_of((*item.unverified, *item.unverified_clauses), result._confirmations)
    )
    return {
        "outcome": capitalized(STATUS_WORDS[item.status]),
        "reason": prose(item.reason),
        "unverified": [*map(prose, unverified)],
        "confirmed": confirmed,
        "readings": [*map(prose, item.readings)],
    }


def _working(steps: Sequence[Step], prose: Words) -> View:
    return {
        "inputs": [_input(step) for step in steps if step.kind == "input"],
        "conditions": [
            {"when": prose(step.formula), "here": prose(step.substituted) if step.substituted != step.formula else ""}
            for step in steps
            if step.kind == "condition"
        ],
        "steps": [_step(step, prose) for step in steps if step.kind in ("formula", "comparison")],
    }


def _input(step: Step) -> View:
    return {"label": label(step.name), "value": as_written(step.substituted), "note": input_note(step)}


def _step(step: Step, prose: Words) -> View:
    view = {"citation": step.citation, "details": [*map(prose, step.details)]}
    if step.kind == "comparison":
        return {**view, "title": f"Comparison: {step.title}", "lines": [_shape(typeset(tree)) for tree in trees(step)]}
    name, *sides = map(_shape, step_sides(step))
    return {**view, "title": prose(step.title) or label(step.name), "name": name, "lines": sides}


def _shape(maths: Maths) -> list[object]:
    """Its kind, then its text or its parts."""
    return [maths.kind, *filter(None, [maths.text]), *map(_shape, maths.parts)]

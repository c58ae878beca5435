"""The steps behind one transmitter's or combination's verdict, with formulas as shapes for the page to typeset."""

from collections.abc import Sequence

from rfrules.exhibit.maths import Fenced, Fraction, Maths, Root, Run, Script, Token, amount, symbol, typeset
from rfrules.explanation.results import CombinationResult, Result, RuleResult, Step, SumResult, TransmitterResult
from rfrules.explanation.substitution import DIGITS
from rfrules.page.verdicts import View, rule_view, sum_view, totals_of
from rfrules.page.wording import Prose, label, sentence, with_unit_signs
from rfrules.render.labels import STATUS_WORDS
from rfrules.text import figure


def derivation_view(result: Result, part: TransmitterResult | CombinationResult) -> View:
    """What the verdict rests on comes first, then what else has figures."""
    prose = Prose(result)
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
        "warnings": [sentence(prose(text)) for text in part.warnings] if isinstance(part, TransmitterResult) else [],
        "restsOn": list(part.rests_on),
        "items": items,
    }


def _sum_with_terms(result: Result, total: SumResult, prose: Prose) -> View:
    view = {**sum_view(total), **_words(result, total, prose)}
    numbers = {row.name: number for number, row in enumerate(result.transmitters)}
    for shown_total, at in zip(view.get("totals", ()), totals_of(total), strict=False):
        for shown, term in zip(shown_total["terms"], at.terms, strict=True):
            rule = result.transmitters[numbers[term.transmitter]].rule(term.rule)
            shown |= {"row": numbers[term.transmitter], "rule": term.rule, "title": rule.title or label(term.rule)}
            shown["steps"] = _working(term.steps, prose)["steps"]
    for shown, pair in zip(view.get("pairs", ()), total.pairs, strict=False):
        shown |= {"reason": prose(pair.reason), "steps": _working(pair.steps, prose)["steps"]}
    return view


def _words(result: Result, item: RuleResult | SumResult, prose: Prose) -> View:
    doubts, confirmed = (*item.unverified, *item.unverified_clauses), result._confirmations
    return {
        "outcome": sentence(STATUS_WORDS[item.status]),
        "reason": prose(item.reason),
        "unverified": [prose(text) for text in doubts if text not in confirmed],
        "confirmed": [str(confirmed[text]) for text in doubts if text in confirmed],
        "readings": [*map(prose, item.readings)],
    }


def _working(steps: Sequence[Step], prose: Prose) -> View:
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
    note = "default" if step.formula == "default" else ""
    if step.details and step.value:
        note = f"worst at {step.value.text(9)}"
    return {"label": label(step.name), "value": with_unit_signs(step.substituted), "note": note}


def _step(step: Step, prose: Prose) -> View:
    trees = [tree for tree in (step._formula_tree, step._substituted_tree) if tree]
    view = {"citation": step.citation, "details": [*map(prose, step.details)]}
    if step.kind == "comparison":
        return {**view, "title": f"Comparison: {step.title}", "lines": [_shape(typeset(tree)) for tree in trees]}
    # A bare number says nothing that the result does not say with its unit.
    forms = [typeset(tree) for tree in trees if tree.kind != "number" or tree.unit]
    value = [amount(figure(step.value.value, DIGITS), step.value.unit)] if step.value else []
    name, *sides = map(_shape, dict.fromkeys([symbol(step.name), *forms, *value]))
    return {**view, "title": prose(step.title) or label(step.name), "name": name, "lines": sides}


def _shape(maths: Maths) -> list[object]:
    """Its kind, then its text or its parts."""
    match maths:
        case Token():
            return [maths.kind, maths.text]
        case Run():
            return ["run", *map(_shape, maths.items)]
        case Fraction():
            return ["fraction", _shape(maths.above), _shape(maths.below)]
        case Script():
            return ["raised" if maths.raised else "lowered", _shape(maths.base), _shape(maths.script)]
        case Root():
            return ["root", _shape(maths.body)]
        case Fenced():
            return ["fenced", maths.fences, _shape(maths.body)]

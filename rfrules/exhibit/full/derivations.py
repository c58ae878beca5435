"""The worst cases, worked from the inputs to the comparison."""

from collections.abc import Sequence

from rfrules.exhibit.document import Cell, Equation, Paragraph, Row, row, small, text
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence, Use
from rfrules.exhibit.full.requirements import FORMULA_ROOM
from rfrules.exhibit.layout import equalities
from rfrules.exhibit.wording import outcome_words, with_clause
from rfrules.explanation.results import Step
from rfrules.explanation.substitution import DIGITS
from rfrules.model.inputs import FREQUENCY
from rfrules.render.maths import amount, fenced, joined, shape, step_sides, symbol, trees, typeset
from rfrules.render.typography import as_written, label, name_in_words, title_of
from rfrules.text import capitalized, digits_to_tell_apart, distinct, figure

_Identity = tuple[int, str, str, str]
_HEADER = ("Step", "Quantity and source", "Working")
_SHARES = (0.06, 0.31, 0.63)


def add_derivations(draft: Draft, evidence: Evidence) -> None:
    draft.heading(2, "Worked examples: the worst case under each rule")
    worked: dict[_Identity, int] = {}
    for uses in evidence.by_check.values():
        use = max(uses, key=lambda use: (use.result.status != "met", use.ratio))
        rows = _rows(evidence, use, worked)
        draft.table(f"{use.transmitter.name}: {title_of(use.rule)}", _HEADER, rows, shares=_SHARES)
    for totals in evidence.sums.values():
        worst = max((total for _, total in totals), key=lambda total: total.total or 0)
        for term in worst.terms:
            rows = _rows(evidence, evidence.use_behind(term), worked)
            draft.table(f"{term.transmitter}: its term in “{title_of(worst)}”", _HEADER, rows, shares=_SHARES)


def _rows(evidence: Evidence, use: Use, worked: dict[_Identity, int]) -> list[Row]:
    """`worked` numbers the steps so far. One that is already worked for the same transmitter is not repeated."""
    given, rows, earlier = _given(evidence, use.steps), [], []
    for step in (step for step in use.steps if step.kind in ("formula", "comparison")):
        identity = (use.number, step.name, step.formula, step.substituted)
        if identity in worked:
            earlier.append(str(worked[identity]))
            continue
        worked[identity] = len(worked) + 1
        if step.kind == "comparison":
            title, working = "Comparison", _comparison(evidence, use, step)
        else:
            title = step.title or label(step.name)
            working = [*equalities(step_sides(step), FORMULA_ROOM), *_details(evidence, step.details)]
        rows.append(row(str(worked[identity]), with_clause(title, step.citation), working))
    if earlier:
        given.append(small(f"Carried over from step{'s' * (len(earlier) > 1)} {', '.join(earlier)}."))
    return [row("", "Inputs", given), *rows] if given else rows


def _given(evidence: Evidence, steps: Sequence[Step]) -> list[Paragraph]:
    inputs = "; ".join(_input_words(step) for step in steps if step.kind == "input")
    facts = distinct(step.substituted for step in steps if step.kind == "condition" and step.substituted)
    scope = [small(f"The rule applies, as {evidence.prose('; '.join(facts))}.")] if facts else []
    return [text(f"{capitalized(inputs)}."), *scope] if inputs else scope


def _details(evidence: Evidence, details: Sequence[str]) -> list[Paragraph]:
    return [small(evidence.prose("; ".join(details)) + ".")] if details else []


def _comparison(evidence: Evidence, use: Use, step: Step) -> Cell:
    assert step.value
    check, (written, filled) = use.check_of(step), trees(step)
    value, limit = map(typeset, filled.args if written.text.startswith("<") else filled.args[::-1])
    is_met = step.title == "met"
    quotient = shape("fraction", value, limit)
    if check.squared:
        quotient = shape("raised", fenced(quotient), amount("2"))
    ratio = amount(figure(step.value.value, max(DIGITS, digits_to_tell_apart(step.value.value, 1))))
    sign = ("<" if check.strict else "<=") if is_met else (">=" if check.strict else ">")
    lines: list[Paragraph | Equation] = [
        *equalities([typeset(written)], FORMULA_ROOM),
        *equalities([symbol("ratio"), quotient, joined(sign, [ratio, amount("1")])], FORMULA_ROOM),
    ]
    # The last detail is the ratio, which is typeset above.
    return [*lines, *_details(evidence, step.details[:-1]), text(outcome_words(step.title, use.rule.kind == "limit"))]


def _input_words(step: Step) -> str:
    words = f"{name_in_words(step.name)} {as_written(step.substituted)}"
    if step.name == FREQUENCY and step.details and step.value:
        return f"{words}, worst at {as_written(step.value.text(9))}"
    return f"{words} (default)" if step.formula == "default" else words

"""The worst cases, worked from the inputs to the comparison."""

from collections.abc import Sequence

from rfrules.exhibit.document import Cell, Equation, Paragraph, Row, row, small, text
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence, Use, check_of
from rfrules.exhibit.layout import equalities
from rfrules.exhibit.sections.requirements import FORMULA_ROOM, cited
from rfrules.exhibit.wording import outcome_words
from rfrules.explanation.results import Step, TermResult
from rfrules.explanation.substitution import DIGITS
from rfrules.model.inputs import FREQUENCY
from rfrules.render.labels import capitalized, distinct
from rfrules.render.maths import Fenced, Fraction, Maths, Script, amount, joined, step_sides, symbol, trees, typeset
from rfrules.render.typography import as_written, label, name_in_words, title_of
from rfrules.text import digits_to_tell_apart, figure

_HEADER = ("Step", "Quantity and source", "Working")
_SHARES = (0.06, 0.31, 0.63)


def add_derivations(draft: Draft, evidence: Evidence) -> None:
    if not evidence.comparisons:
        return
    draft.heading(2, "Worked examples: the worst case under each rule")
    examples = _Examples(draft, evidence)
    for comparison in evidence.comparisons:
        use = max(comparison.uses, key=lambda use: (use.result.status != "met", use.ratio))
        examples.add(f"{use.transmitter.name}: {title_of(comparison.rule)}", use, use.result.steps)
    for name in distinct(total.sum for _, total in evidence.sums):
        worst = max((total for _, total in evidence.sums if total.sum == name), key=lambda total: total.total or 0)
        for term in filter(lambda term: term.steps, worst.terms):
            examples.add_term(f"{term.transmitter}: its term in “{title_of(worst)}”", term)


class _Examples:
    """Numbers the steps, and does not repeat one that is already worked for the same transmitter."""

    def __init__(self, draft: Draft, evidence: Evidence) -> None:
        self._draft, self._evidence = draft, evidence
        self._worked: dict[tuple[int, str, str, str], int] = {}

    def add_term(self, caption: str, term: TermResult) -> None:
        self.add(caption, self._evidence.use(term.transmitter, term.rule), term.steps)

    def add(self, caption: str, use: Use, steps: Sequence[Step]) -> None:
        given = self._given(steps)
        rows: list[Row] = []
        earlier = []
        for step in (step for step in steps if step.kind in ("formula", "comparison")):
            identity = (use.number, step.name, step.formula, step.substituted)
            if identity in self._worked:
                earlier.append(str(self._worked[identity]))
                continue
            number = self._worked[identity] = len(self._worked) + 1
            if step.kind == "comparison":
                title, working = "Comparison", self._comparison(use, step)
            else:
                title = step.title or label(step.name)
                working = [*equalities(step_sides(step), FORMULA_ROOM), *self._details(step.details)]
            rows.append(row(str(number), cited(title, step.citation), working))
        if earlier:
            given.append(small(f"Carried over from step{'s' * (len(earlier) > 1)} {', '.join(earlier)}."))
        opening = [row("", "Inputs", given)] if given else []
        self._draft.table(caption, _HEADER, [*opening, *rows], shares=_SHARES)

    def _given(self, steps: Sequence[Step]) -> list[Paragraph]:
        inputs = "; ".join(_input_words(step) for step in steps if step.kind == "input")
        facts = distinct(step.substituted for step in steps if step.kind == "condition" and step.substituted)
        scope = [small(f"The rule applies, as {self._evidence.prose('; '.join(facts))}.")] if facts else []
        return [text(f"{capitalized(inputs)}."), *scope] if inputs else scope

    def _details(self, details: Sequence[str]) -> list[Paragraph]:
        return [small(self._evidence.prose("; ".join(details)) + ".")] if details else []

    def _comparison(self, use: Use, step: Step) -> Cell:
        assert step.value
        rule = self._evidence.book.rules[use.result.rule]
        check, (written, filled) = check_of(rule, step), trees(step)
        value, limit = map(typeset, filled.args if written.text.startswith("<") else filled.args[::-1])
        is_met = step.title == "met"
        quotient: Maths = Fraction(value, limit)
        if check.squared:
            quotient = Script(Fenced(quotient), amount("2"), raised=True)
        ratio = amount(figure(step.value.value, max(DIGITS, digits_to_tell_apart(step.value.value, 1))))
        sign = ("<" if check.strict else "<=") if is_met else (">=" if check.strict else ">")
        lines: list[Paragraph | Equation] = [
            *equalities([typeset(written)], FORMULA_ROOM),
            *equalities([symbol("ratio"), quotient, joined(sign, [ratio, amount("1")])], FORMULA_ROOM),
        ]
        # The last detail is the ratio, which is typeset above.
        return [*lines, *self._details(step.details[:-1]), text(outcome_words(step.title, rule.kind == "limit"))]


def _input_words(step: Step) -> str:
    words = f"{name_in_words(step.name)} {as_written(step.substituted)}"
    if step.name == FREQUENCY and step.details and step.value:
        return f"{words}, worst at {as_written(step.value.text(9))}"
    return f"{words} (default)" if step.formula == "default" else words

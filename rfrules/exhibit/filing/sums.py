"""The sums over transmitters that work at the same time, term by term."""

from collections.abc import Callable, Sequence

from rfrules.evaluation.arithmetic import holds
from rfrules.exhibit.document import Strong
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence, Working
from rfrules.exhibit.sections.positions import add_pairs, add_positions, sum_result_words
from rfrules.exhibit.wording import significant
from rfrules.explanation.results import SumResult, TermResult
from rfrules.render.labels import distinct, terms_of
from rfrules.render.typography import title_of
from rfrules.text import digits_to_tell_apart, figure


def add_sums(draft: Draft, evidence: Evidence, add_terms: Callable[[Sequence[Working]], None]) -> None:
    if not evidence.sums:
        return
    draft.heading(2, "Simultaneous transmission")
    for name in distinct(total.sum for _, total in evidence.sums):
        alike = [(combination, total) for combination, total in evidence.sums if total.sum == name]
        declared = evidence.book.sums[name]
        bound = f"{'below' if declared.total.strict else 'at most'}\xa0{figure(declared.total.value, 9)}"
        clause = f", {declared.citation}" if declared.citation else ""
        where = " at each position" * any(total.positions for _, total in alike)
        draft.lead_in(
            Strong(title_of(declared)),
            f"{clause}. Each radio adds its worst ratio{where}, and the total must be {bound}.",
        )
        own = {(t.transmitter, t.steps[-1].formula): t for _, total in alike for t in terms_of(total) if t.steps}
        for formula in distinct(formula for _, formula in own):
            terms = (term for (_, written), term in own.items() if written == formula)
            add_terms([Working(evidence.use(term.transmitter, term.rule), term.steps) for term in terms])
        for combination, total in alike:
            add_positions(draft, evidence, combination, total)
            if not total.positions:
                names = " + ".join(term.transmitter for term in total.terms)
                result = [] if total.pairs else [sum_result_words(combination, total.status)]
                draft.paragraph(f"{names}: {_arithmetic(evidence, total)}.\xa0", *result)
        add_pairs(draft, evidence, [total for _, total in alike])


def _arithmetic(evidence: Evidence, total: SumResult) -> str:
    assert total.total is not None
    strict, is_met = evidence.book.sums[total.sum].total.strict, total.status == "met" and not total.pairs
    written = " + ".join(_term(evidence, term) for term in total.terms)
    written += f" = {significant(total.total, digits_to_tell_apart(total.total, total.bound))}"
    if is_met and not holds(total.total, "<" if strict else "<=", total.bound):
        return f"{written}; {evidence.prose(total.reason)} ({total.citation})"
    sign = ("<" if strict else "≤") if is_met else ("≥" if strict else ">")
    return f"{written}\xa0{sign}\xa0{figure(total.bound, 9)}"


def _term(evidence: Evidence, term: TermResult) -> str:
    """As a value over its limit, where it is just that."""
    value, limit = evidence.use(term.transmitter, term.rule).result.value, evidence.limit_behind(term)
    return f"{significant(value.value)}/{significant(limit.value)}" if value and limit else significant(term.ratio)

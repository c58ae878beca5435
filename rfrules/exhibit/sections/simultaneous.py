"""The sums over transmitters that work at the same time."""

from rfrules.exhibit.document import Row, Strong, row
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence
from rfrules.exhibit.sections.positions import add_pairs, add_positions
from rfrules.exhibit.sections.results import chart_name
from rfrules.exhibit.wording import outcome_words, quantity_words
from rfrules.explanation.results import CombinationResult, SumResult, TermResult
from rfrules.plots.sums import Stack, stacked_sums
from rfrules.render.labels import capitalized, distinct, ratio_text, sum_margin
from rfrules.render.typography import margin_words, title_of

_MOST_BARS = 12


def add_simultaneous(draft: Draft, evidence: Evidence) -> None:
    if not evidence.sums:
        return
    draft.heading(2, "Simultaneous transmission")
    for name in distinct(total.sum for _, total in evidence.sums):
        alike = [(combination, total) for combination, total in evidence.sums if total.sum == name]
        for combination, total in alike:
            _add_terms(draft, evidence, combination, total)
            add_positions(draft, evidence, combination, total)
        add_pairs(draft, evidence, [total for _, total in alike])
        worst = sorted((total for _, total in alike), key=lambda total: -(total.total or 0))[:_MOST_BARS]
        which = f"the {_MOST_BARS} highest totals" if len(alike) > _MOST_BARS else "each combination"
        chart = stacked_sums([_stack(evidence, total) for total in worst], worst[0].bound)
        draft.figure(chart, f"{title_of(worst[0])}: {which} against the bound.")


def _total_text(total: SumResult) -> str:
    assert total.total is not None
    return ratio_text(total.total, total.bound)


def _add_terms(draft: Draft, evidence: Evidence, combination: CombinationResult, total: SumResult) -> None:
    rows = [_term_row(evidence, term) for term in total.terms]
    outcome = outcome_words(total.status, is_breach=combination.verdict == "not_compliant")
    rows.append(row("", Strong("Total"), outcome, "", "", Strong(_total_text(total)), marked=range(6)))
    margin = sum_margin(total)
    note = capitalized(evidence.prose(total.reason))
    note += "." if margin is None else f"; the margin is {margin_words(margin)} dB."
    if any(term.steps for term in total.terms):
        note += " A term marked * is not the value over the limit, but follows the sum’s own formula."
    header = ("No.", "Worst mode of each radio", "Under", "Value", "Limit", "Term")
    draft.table(f"{combination.name}: {title_of(total)} [{total.citation}]", header, rows, "lllrrr", note)


def _term_row(evidence: Evidence, term: TermResult) -> Row:
    number, _, result = evidence.use(term.transmitter, term.rule)
    figures = quantity_words(result.value), quantity_words(result.limit)
    return row(
        str(number), term.transmitter, title_of(result), *figures, "* " * bool(term.steps) + ratio_text(term.ratio)
    )


def _stack(evidence: Evidence, total: SumResult) -> Stack:
    uses = [evidence.use(term.transmitter, term.rule) for term in total.terms]
    terms = [(chart_name(use), term.ratio) for use, term in zip(uses, total.terms, strict=True)]
    return Stack("No. " + " + ".join(str(use.number) for use in uses), terms, _total_text(total))

"""The figures that the verdict rests on: of each transmitter, and of each sum."""

from collections.abc import Iterable, Iterator, Sequence

from rfrules.exhibit.document import Row, Strong, row
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence, Use
from rfrules.exhibit.full.charts import add_limit_chart, add_sum_chart, quantity_name
from rfrules.exhibit.sections.positions import add_pairs, add_positions
from rfrules.exhibit.sections.regions import add_regions, regions_of
from rfrules.exhibit.wording import NOTHING, limit_noun, number_ranges, outcome_words
from rfrules.explanation.results import CombinationResult, Quantity, SumResult, TermResult
from rfrules.model.book import Book
from rfrules.model.definitions import Cases, needs
from rfrules.model.rules import Check
from rfrules.render.labels import ratio_text, sum_margin, value_and_limit
from rfrules.render.typography import as_written, label, margin_words, signed, title_of, with_unit
from rfrules.text import capitalized, distinct, figure
from rfrules.units import POWER

_MOST_EXTRA_COLUMNS = 2


def add_results(draft: Draft, evidence: Evidence) -> None:
    draft.heading(2, "Results for each transmitter")
    for check, uses in evidence.by_check.items():
        _add_table(draft, evidence, check, uses)
        for use in uses:
            add_regions(draft, use, regions_of(evidence, use))
        add_limit_chart(draft, evidence, check, uses)
    if evidence.sums:
        draft.heading(2, "Simultaneous transmission")
    for declared, totals in evidence.sums.items():
        for combination, total in totals:
            _add_terms(draft, evidence, combination, total)
            add_positions(draft, evidence, combination, total)
        add_pairs(draft, evidence, declared)
        add_sum_chart(draft, evidence, [total for _, total in totals])


def _add_table(draft: Draft, evidence: Evidence, check: Check, uses: Sequence[Use]) -> None:
    book, rule = evidence.book, uses[0].rule
    shown = (name for use in uses for name, _ in use.result.shown)
    candidates = distinct([*shown, *_powers_behind(book, check.value.keys)])
    extras = [key for key in candidates if any(_figure_of(use, key) for use in uses)][:_MOST_EXTRA_COLUMNS]
    header = [
        "No.",
        "Transmitter",
        "Frequency (MHz)",
        *(with_unit(label(key), book.definitions[key].unit.name) for key in extras),
        with_unit(quantity_name(check), check.unit.name),
        with_unit(limit_noun(rule), check.unit.name),
        "Ratio",
        "Margin (dB)",
        "Outcome",
    ]
    rows = [_result_row(use, extras) for use in uses]
    notes = ["The ratio is squared."] if check.squared else []
    if any(use.transmitter.band and use.transmitter.band.low < use.transmitter.band.high for use in uses):
        notes.append("The frequency is the worst of the band for this rule.")
    if any(len(use.checks) > 1 for use in uses):
        notes.append("Of the rule’s several comparisons, the worst is shown.")
    if summed := [use.number for use in uses if rule.name not in evidence.result.transmitters[use.number - 1].rests_on]:
        notes.append(f"For no. {number_ranges(summed)}, this result serves only as a term of a sum.")
    draft.table(f"{title_of(rule)} [{check.citation or rule.citation}]", header, rows, "llr", " ".join(notes))


def _powers_behind(book: Book, keys: Iterable[str]) -> Iterator[str]:
    """The nearest calculated powers that these are made from, which a reviewer looks for beside a result."""
    for needed in (needed for key in keys for needed in needs(book.definitions[key])):
        definition = book.definitions[needed]
        if isinstance(definition, Cases) and not definition.hidden and definition.unit.dimension == POWER:
            yield needed
        else:
            yield from _powers_behind(book, [needed])


def _figure_of(use: Use, key: str) -> Quantity | None:
    return next((step.value for step in use.result.steps if step.name == key and step.kind != "comparison"), None)


def _result_row(use: Use, extras: Iterable[str]) -> Row:
    result = use.result
    return row(
        str(use.number),
        use.transmitter.name,
        figure(result.frequency.value, 6) if result.frequency else NOTHING,
        *(signed(figure(found.value)) if (found := _figure_of(use, key)) else NOTHING for key in extras),
        *map(signed, value_and_limit(result)),
        ratio_text(use.ratio),
        margin_words(result.margin_db) or NOTHING,
        outcome_words(result.status, is_breach=result.kind == "limit"),
    )


def _add_terms(draft: Draft, evidence: Evidence, combination: CombinationResult, total: SumResult) -> None:
    rows = [_term_row(evidence, term) for term in total.terms]
    outcome = outcome_words(total.status, is_breach=combination.verdict == "not_compliant")
    rows.append(
        row("", Strong("Total"), outcome, "", "", Strong(ratio_text(total.total or 0, total.bound)), marked=range(6))
    )
    margin = sum_margin(total)
    note = capitalized(evidence.prose(total.reason))
    note += "." if margin is None else f"; the margin is {margin_words(margin)} dB."
    if any(term.steps for term in total.terms):
        note += " A term marked * is not the value over the limit, but follows the sum’s own formula."
    header = ("No.", "Worst mode of each radio", "Under", "Value", "Limit", "Term")
    draft.table(f"{combination.name}: {title_of(total)} [{total.citation}]", header, rows, "lllr", note)


def _term_row(evidence: Evidence, term: TermResult) -> Row:
    use = evidence.use_behind(term)
    figures = (as_written(str(each or NOTHING)) for each in (use.result.value, use.result.limit))
    ratio = "* " * bool(term.steps) + ratio_text(term.ratio)
    return row(str(use.number), term.transmitter, title_of(use.rule), *figures, ratio)

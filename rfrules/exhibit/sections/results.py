"""Each transmitter's figures under the rules that its verdict, or a sum, rests on."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from rfrules.curves import Curve, limit_curve
from rfrules.exhibit.document import Row, row
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Comparison, Evidence, Use
from rfrules.exhibit.sections.regions import add_regions, regions_of
from rfrules.exhibit.wording import NOTHING, number_ranges, outcome_words
from rfrules.explanation.results import Quantity
from rfrules.model.book import Book
from rfrules.model.definitions import Cases, needs
from rfrules.model.formulas import keys_of
from rfrules.plots.canvas import can_draw
from rfrules.plots.limits import Limit, Point, transmitters_on_limit
from rfrules.render.labels import distinct, ratio_text, value_and_limit
from rfrules.render.typography import label, margin_words, signed, title_of, with_unit
from rfrules.text import figure
from rfrules.units import POWER, UNITS

_MOST_EXTRA_COLUMNS = 2
_MOST_CURVES = 4
# How far past the device's bands a limit is drawn, as a factor.
_FREQUENCY_ROOM = 3.0


def add_results(draft: Draft, evidence: Evidence) -> None:
    if evidence.comparisons:
        draft.heading(2, "Results for each transmitter")
    for comparison in evidence.comparisons:
        _add_table(draft, evidence, comparison)
        for use in comparison.uses:
            add_regions(draft, use, regions_of(evidence, use))
        _add_chart(draft, evidence, comparison)


def chart_name(use: Use) -> str:
    """A name that the chart's font cannot spell is left to its number."""
    return f"({use.number}) {use.transmitter.name}" if can_draw(use.transmitter.name) else f"No. {use.number}"


def _quantity_name(comparison: Comparison) -> str:
    written = comparison.check.value.written
    return label(written.text) if written.kind == "name" else "Value"


def _add_table(draft: Draft, evidence: Evidence, comparison: Comparison) -> None:
    book, (rule, check, uses) = evidence.book, comparison
    shown = (name for use in uses for name, _ in use.result.shown)
    candidates = distinct([*shown, *_powers_behind(book, check.value.keys)])
    extras = [key for key in candidates if any(_figure_of(use, key) for use in uses)][:_MOST_EXTRA_COLUMNS]
    header = [
        "No.",
        "Transmitter",
        "Frequency (MHz)",
        *(with_unit(label(key), book.definitions[key].unit.name) for key in extras),
        with_unit(_quantity_name(comparison), check.unit.name),
        with_unit("Limit" if rule.kind == "limit" else "Threshold", check.unit.name),
        "Ratio",
        "Margin (dB)",
        "Outcome",
    ]
    rows = [_result_row(use, extras) for use in uses]
    notes = ["The ratio is squared."] if check.squared else []
    if any(use.transmitter.band and use.transmitter.band.low < use.transmitter.band.high for use in uses):
        notes.append("The frequency is the worst of the band for this rule.")
    if any(sum(step.kind == "comparison" for step in use.result.steps) > 1 for use in uses):
        notes.append("Of the rule’s several comparisons, the worst is shown.")
    if summed := [use.number for use in uses if rule.name not in evidence.result.transmitters[use.number - 1].rests_on]:
        notes.append(f"For no. {number_ranges(summed)}, this result serves only as a term of a sum.")
    alignment = "ll" + "r" * (len(header) - 2)
    draft.table(f"{title_of(rule)} [{comparison.citation}]", header, rows, alignment, " ".join(notes))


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


def _add_chart(draft: Draft, evidence: Evidence, comparison: Comparison) -> None:
    unit = comparison.check.unit
    # A logarithmic axis has no place for zero.
    uses = sorted((use for use in comparison.uses if use.ratio > 0), key=lambda use: -use.ratio)
    points = [
        Point(chart_name(use), band, UNITS[at.unit].to_base(at.value), unit.to_base(value.value))
        for use in uses
        if (band := use.transmitter.band) and (at := use.result.frequency) and (value := use.result.value)
    ]
    if not points:
        return
    low, high = min(point.band.low for point in points), max(point.band.high for point in points)
    noun = "Limit" if comparison.rule.kind == "limit" else "Threshold"
    found = _limits(evidence, comparison, uses, low / _FREQUENCY_ROOM, high * _FREQUENCY_ROOM)
    limits = [
        Limit(f"{noun} for no. {number_ranges(numbers)}" if len(found) > 1 else noun, curves)
        for curves, numbers in found[:_MOST_CURVES]
    ]
    caption = f"{title_of(comparison.rule)}: the {noun.lower()} against frequency, and each transmitter, worst first."
    if len(found) > _MOST_CURVES:
        caption += f" The {noun.lower()} differs between transmitters, and is drawn for the worst only."
    quantity = _quantity_name(comparison)
    draft.figure(transmitters_on_limit(limits, points, quantity if can_draw(quantity) else "Value", unit), caption)


def _limits(
    evidence: Evidence, comparison: Comparison, uses: Iterable[Use], low: float, high: float
) -> list[tuple[list[Curve], list[int]]]:
    """Each distinct limit, with the numbers of its transmitters: a limit may depend on distance, for one."""
    rule, check, _ = comparison
    alone = replace(rule, checks=(check,))
    bearing = evidence.book.reachable(keys_of(*(scope.condition for scope in rule.scopes), check.when, check.limit))
    alike: dict[object, list[Use]] = {}
    for use in uses:
        alike.setdefault(tuple(map(use.transmitter.values.get, bearing)), []).append(use)
    found: dict[str, tuple[list[Curve], list[int]]] = {}
    for group in alike.values():
        curves = limit_curve(evidence.loaded.interpreter, alone, group[0].transmitter, low, high)
        found.setdefault(repr(curves), (curves, []))[1].extend(use.number for use in group)
    return list(found.values())

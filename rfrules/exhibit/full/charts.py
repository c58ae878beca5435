"""The charts of the full record: transmitters against their limit, and sums against their bound."""

from collections.abc import Sequence
from dataclasses import replace

from rfrules.curves import Curve, limit_curve
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence, Use
from rfrules.exhibit.wording import limit_noun, number_ranges
from rfrules.explanation.results import SumResult
from rfrules.model.formulas import keys_of
from rfrules.model.rules import Check
from rfrules.plots.canvas import can_draw
from rfrules.plots.limits import Limit, Point, transmitters_on_limit
from rfrules.plots.sums import Stack, stacked_sums
from rfrules.render.labels import ratio_text
from rfrules.render.typography import label, title_of
from rfrules.text import grouped
from rfrules.units import UNITS

_MOST_BARS = 12
_MOST_CURVES = 4
# How far past the device's bands a limit is drawn, as a factor.
_FREQUENCY_ROOM = 3.0


def quantity_name(check: Check) -> str:
    return label(check.value.written.text) if check.value.written.kind == "name" else "Value"


def add_limit_chart(draft: Draft, evidence: Evidence, check: Check, all_uses: Sequence[Use]) -> None:
    # A logarithmic axis has no place for zero.
    uses = sorted((use for use in all_uses if use.ratio > 0), key=lambda use: -use.ratio)
    points = [
        Point(_name(use), band, UNITS[at.unit].to_base(at.value), check.unit.to_base(value.value))
        for use in uses
        if (band := use.transmitter.band) and (at := use.result.frequency) and (value := use.result.value)
    ]
    if not points:
        return
    low, high = min(point.band.low for point in points), max(point.band.high for point in points)
    rule, noun = uses[0].rule, limit_noun(uses[0].rule)
    found = _limits(evidence, check, uses, low / _FREQUENCY_ROOM, high * _FREQUENCY_ROOM)
    limits = [
        Limit(f"{noun} for no. {number_ranges(numbers)}" if len(found) > 1 else noun, curves)
        for curves, numbers in found[:_MOST_CURVES]
    ]
    caption = f"{title_of(rule)}: the {noun.lower()} against frequency, and each transmitter, worst first."
    if len(found) > _MOST_CURVES:
        caption += f" The {noun.lower()} differs between transmitters, and is drawn for the worst only."
    quantity = quantity_name(check) if can_draw(quantity_name(check)) else "Value"
    draft.figure(transmitters_on_limit(limits, points, quantity, check.unit), caption)


def _limits(
    evidence: Evidence, check: Check, uses: Sequence[Use], low: float, high: float
) -> list[tuple[list[Curve], list[int]]]:
    """Each distinct limit, with the numbers of its transmitters: a limit may depend on distance, for one."""
    alone = replace(uses[0].rule, checks=(check,))
    bearing = evidence.book.reachable(keys_of(*(scope.condition for scope in alone.scopes), check.when, check.limit))
    found: dict[str, tuple[list[Curve], list[int]]] = {}
    for group in grouped((tuple(map(use.transmitter.values.get, bearing)), use) for use in uses).values():
        curves = limit_curve(evidence.loaded.interpreter, alone, group[0].transmitter, low, high)
        found.setdefault(repr(curves), (curves, []))[1].extend(use.number for use in group)
    return list(found.values())


def add_sum_chart(draft: Draft, evidence: Evidence, totals: Sequence[SumResult]) -> None:
    worst = sorted(totals, key=lambda total: -(total.total or 0))[:_MOST_BARS]
    which = f"the {_MOST_BARS} highest totals" if len(totals) > _MOST_BARS else "each combination"
    chart = stacked_sums([_stack(evidence, total) for total in worst], worst[0].bound)
    draft.figure(chart, f"{title_of(worst[0])}: {which} against the bound.")


def _stack(evidence: Evidence, total: SumResult) -> Stack:
    uses = list(map(evidence.use_behind, total.terms))
    terms = [(_name(use), term.ratio) for use, term in zip(uses, total.terms, strict=True)]
    return Stack("No. " + " + ".join(str(use.number) for use in uses), terms, ratio_text(total.total or 0, total.bound))


def _name(use: Use) -> str:
    """A name that the chart's font cannot spell is left to its number."""
    return f"({use.number}) {use.transmitter.name}" if can_draw(use.transmitter.name) else f"No. {use.number}"

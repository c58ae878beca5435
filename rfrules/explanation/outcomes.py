"""Each outcome as the result that users get: figures in the regulation's units, with reasons and caveats."""

import math
from collections.abc import Mapping

from rfrules.evaluation.comparisons import Comparison
from rfrules.explanation.caveats import Caveats, holding, rule_notes
from rfrules.explanation.dates import date_warnings
from rfrules.explanation.obstacles import (
    advice_text,
    combination_advice,
    transmitter_advice,
    why_combination_not_cleared,
    why_transmitter_not_cleared,
)
from rfrules.explanation.reasons import cause_of, comparison_in_words, no_breach, why_absent, why_unused
from rfrules.explanation.results import (
    CombinationResult,
    Quantity,
    Result,
    RuleResult,
    TransmitterResult,
)
from rfrules.explanation.sources import shown_keys
from rfrules.explanation.sums import notes_behind_sum, sum_result
from rfrules.explanation.unused import unused_inputs
from rfrules.model.book import Book
from rfrules.model.notes import Note
from rfrules.units import AMPLITUDES, UNITS
from rfrules.verdicts.combinations import CombinationOutcome
from rfrules.verdicts.devices import DeviceOutcome
from rfrules.verdicts.rules import RuleOutcome
from rfrules.verdicts.transmitters import TransmitterOutcome


class _RuleNotes(dict[tuple[str, str], list[Note]]):
    """The notes of each rule, by transmitter and rule, gathered when they are first needed."""

    def __init__(self, outcome: DeviceOutcome) -> None:
        self._rows = {row.name: row for row in outcome.transmitters}

    def __missing__(self, key: tuple[str, str]) -> list[Note]:
        return self.setdefault(key, rule_notes(self._rows[key[0]].rules[key[1]]))


def device_result(
    book: Book, outcome: DeviceOutcome, explain: bool = False, worded: Mapping[str, TransmitterResult] | None = None
) -> Result:
    """`explain` fills in the steps. `worded` has the results of rows that are known already, by name."""
    product, notes, known = outcome.product, _RuleNotes(outcome), worded or {}
    on_date = tuple(date_warnings(book, product.identification.get("date", "")))
    return Result(
        product.file,
        product.name,
        book.id,
        book.title,
        outcome.verdict,
        tuple(known.get(row.name) or _transmitter_result(row, notes, on_date, explain) for row in outcome.transmitters),
        tuple(_combination_result(book, each, notes, explain) for each in outcome.combinations),
        product.notices,
        _caveat=product.caveat,
    )


def _transmitter_result(
    row: TransmitterOutcome, notes: _RuleNotes, on_date: tuple[str, ...], explain: bool
) -> TransmitterResult:
    book, decision = row.frames.book, row.decision
    rules = [_rule_result(row, each, notes[row.name, name], explain) for name, each in row.rules.items()]
    behind = [note for name in decision.rests_on for note in notes[row.name, name]]
    behind += [note for name in row.rules for note in notes[row.name, name] if note.kind == "warning"]
    for name in row.requirements:
        if stated := book.requirements[name].notes:
            behind += (note for frame in row.frames.edges() for note in holding(stated, frame))
    behind += (note for advice in transmitter_advice(row) for note in advice.notes if note.when is None)
    warned = [each for each in book.warnings if row.frames.applies_somewhere(each.scopes) is True]
    caveats, unused = Caveats.of(behind), unused_inputs(row)
    reason = [] if decision.cleared else why_transmitter_not_cleared(row, {each.rule: each.reason for each in rules})
    return TransmitterResult(
        row.name,
        decision.verdict,
        decision.decided_by,
        tuple(rules),
        " ".join(reason),
        decision.nearest_miss,
        decision.rests_on,
        caveats.unverified,
        caveats.readings,
        (*on_date, *caveats.warnings, *map(advice_text, warned), *(why_unused(book, unused) if unused else ())),
        tuple(unused),
    )


def _rule_result(row: TransmitterOutcome, outcome: RuleOutcome, notes: list[Note], explain: bool) -> RuleResult:
    rule, comparison, frame = outcome.declared, outcome.comparison, outcome.frame
    result = RuleResult(rule.name, rule.title, rule.kind, outcome.status, rule.citation, "")
    if notes:
        result.unverified, result.readings, _, result.unverified_clauses = Caveats.of(notes)
    if outcome.absent:
        result.reason, result._cause = why_absent(outcome.absent), cause_of(outcome.absent)
        result._general_reason = why_absent(outcome.absent, with_facts=False) if explain else ""
    if rule.shown:
        shown = shown_keys(rule, frame, applies=comparison is not None)
        shown = [key for key in shown if not comparison or key not in comparison.check.value.keys]
        result.shown = tuple((key, Quantity.of(frame[key], frame.book.definitions[key].unit)) for key in shown)
    if comparison is None:
        return result
    check = comparison.check
    result.citation = check.citation or rule.citation
    result.frequency = Quantity.of(outcome.frequency, UNITS["MHz"]) if outcome.frequency else None
    result.value, result.limit = Quantity.of(comparison.value, check.unit), Quantity.of(comparison.limit, check.unit)
    result.ratio, result.margin_db = comparison.ratio, _margin(comparison)
    result.reason = comparison_in_words(result.value, result.limit, outcome.status == "met")
    if outcome.status == "not_met" and rule.overstates and not outcome.is_evaluation:
        result.reason += no_breach(rule.overstates)
    if explain:
        from rfrules.explanation.steps import rule_steps

        result.steps = rule_steps(row.frames.transmitter, outcome)
    return result


def _margin(comparison: Comparison) -> float | None:
    """In decibels of power; positive when there is room."""
    per_decade = 20 if comparison.check.unit.dimension in AMPLITUDES and not comparison.check.squared else 10
    return round(-per_decade * math.log10(comparison.ratio), 10) + 0.0 if comparison.ratio > 0 else None


def _combination_result(book: Book, outcome: CombinationOutcome, known: _RuleNotes, explain: bool) -> CombinationResult:
    decision = outcome.decision
    notes = {name: notes_behind_sum(each, known) for name, each in outcome.sums.items()}
    sums = [sum_result(each, notes[name], explain) for name, each in outcome.sums.items()]
    behind = [note for name in decision.rests_on for note in notes[name]]
    behind += (note for advice in combination_advice(book, outcome) for note in advice.notes if note.when is None)
    reason = [] if outcome.requirements else ["No requirement concerns two of its radios, so their own verdicts stand."]
    if outcome.requirements and not decision.cleared:
        reason = why_combination_not_cleared(book, outcome, {each.sum: each.reason for each in sums})
    caveats = Caveats.of(behind)
    return CombinationResult(
        outcome.combination.members,
        decision.verdict,
        decision.decided_by,
        tuple(sums),
        " ".join(reason),
        decision.nearest_miss,
        decision.rests_on,
        caveats.unverified,
        caveats.readings,
    )

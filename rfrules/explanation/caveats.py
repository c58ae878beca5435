"""The readings, unverified figures and warnings that a result rests on."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from rfrules.evaluation.absent import Absent
from rfrules.evaluation.arithmetic import holds
from rfrules.evaluation.frame import Choice, Frame
from rfrules.evaluation.interval import Undecided
from rfrules.explanation.sources import open_checks, rule_keys, sources
from rfrules.model.definitions import Cases
from rfrules.model.notation import notation
from rfrules.model.notes import Note
from rfrules.model.rules import Rule
from rfrules.text import listed
from rfrules.verdicts.rules import RuleOutcome
from rfrules.verdicts.sums import SumOutcome


class Caveats(NamedTuple):
    unverified: tuple[str, ...] = ()
    readings: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    unverified_clauses: tuple[str, ...] = ()

    @staticmethod
    def of(notes: Iterable[Note]) -> "Caveats":
        texts: dict[str, dict[str, None]] = {"unverified": {}, "reading": {}, "warning": {}, "unverified clause": {}}
        for note in notes:
            texts[note.kind][note.text] = None
        return Caveats(*map(tuple, texts.values()))


def rule_notes(outcome: RuleOutcome) -> list[Note]:
    """Over the whole band, since the verdict rests on all of it."""
    rule = outcome.declared
    if outcome.comparison is None:
        # That a rule does not apply may itself rest on an unconfirmed range.
        doubts = [note for note in rule.notes if note.when and note.kind == "unverified"]
        is_out = doubts and outcome.status == "not_applicable"
        return [note for frame in outcome.visited for note in holding(doubts, frame)] if is_out else []
    try:
        return _notes_in(outcome.frame.parent or outcome.frame, rule)
    except Undecided:  # they differ within the band
        return [note for frame in outcome.visited for note in _notes_in(frame, rule)]


def _notes_in(frame: Frame, rule: Rule) -> list[Note]:
    checks = open_checks(rule, frame)
    of_checks = [note for check in checks for note in check.notes]
    return [*holding(rule.notes, frame), *of_checks, *value_notes(rule_keys(rule, checks), frame)]


def sum_notes(outcome: SumOutcome, known: Mapping[tuple[str, str], list[Note]] | None = None) -> list[Note]:
    """`known` has the notes of rules that are gathered already, by transmitter and rule."""
    if outcome.total is None:
        return []
    notes = [*outcome.declared.notes, *outcome.ceiling.notes]
    for term in outcome.terms:
        rule = term.declared.rule
        notes += term.declared.notes
        notes += known[term.row.name, rule] if known else rule_notes(term.row.rules[rule])
        notes += rule_notes(term.share) if term.share else ()
    return notes


def value_notes(keys: Iterable[str], frame: Frame) -> list[Note]:
    found: list[Note] = []
    for key, rows in sources(keys, frame, frame.book.has_notes_behind).items():
        definition = frame.book.definitions[key]
        if definition.notes and not isinstance(frame[key], Absent):
            found += holding(definition.notes, frame)
        for row in rows:
            found += row.notes
        if len(rows) > 1 and isinstance(definition, Cases):
            found += _on_disagreement(definition, frame.choice(key))
    return found


def holding(notes: Iterable[Note], frame: Frame) -> list[Note]:
    return [note for note in notes if not note.when or frame.truth(note.when) is True]


def _on_disagreement(cases: Cases, choice: Choice) -> tuple[Note, ...]:
    values = [value for _, value in choice.held]
    if holds(min(values), "=", max(values)):
        return ()
    if not cases.warn_past or holds(max(values), "<=", min(values) * cases.warn_past):
        return cases.pick_notes
    formulas = [(value, cases.branches[index].formula) for index, value in choice.held]
    results = (f"{cases.unit.show(value)} by {notation(formula.written)}" for value, formula in formulas if formula)
    return (*cases.pick_notes, Note("warning", f"{cases.name} is {listed(results)}; the {cases.pick} is used"))

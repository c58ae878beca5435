"""A sum's outcome as the result that users get, with its total at each position."""

from collections.abc import Iterator, Mapping

from rfrules.explanation.caveats import Caveats, rule_notes, sum_notes
from rfrules.explanation.reasons import cause_of, sum_in_words
from rfrules.explanation.results import PairResult, PositionResult, SumResult, TermResult
from rfrules.model.notes import Note
from rfrules.verdicts.decision import Status
from rfrules.verdicts.positions import Position
from rfrules.verdicts.sums import SumOutcome
from rfrules.verdicts.terms import TermOutcome, within


def notes_behind_sum(outcome: SumOutcome, known: Mapping[tuple[str, str], list[Note]]) -> list[Note]:
    """At every position, since the verdict rests on all of them."""
    grouping = outcome.declared.grouping
    pairs = (pair for each in outcome.positions if each.pairing for pair in each.pairing.pairs)
    of_pairs = [note for pair in pairs for note in rule_notes(pair.outcome)]
    if not grouping or not outcome.label:
        return [*sum_notes(outcome, known), *of_pairs]
    terms = {(term.row.name, term.declared): term for each in outcome.positions for term in each.terms}
    return [*sum_notes(outcome._replace(terms=tuple(terms.values())), known), *grouping.notes, *of_pairs]


def sum_result(outcome: SumOutcome, notes: list[Note], explain: bool) -> SumResult:
    declared, caveats, label = outcome.declared, Caveats.of(notes), outcome.label
    citations = [outcome.ceiling.citation or declared.citation]
    citations += [declared.grouping.citation] if declared.grouping and label else []
    return SumResult(
        declared.name,
        declared.title,
        declared.kind,
        outcome.status,
        "; ".join(dict.fromkeys(filter(None, citations))),
        sum_in_words(outcome),
        declared.total.value,
        outcome.total,
        tuple(_term_result(term, explain) for term in outcome.terms),
        caveats.unverified,
        caveats.readings,
        caveats.unverified_clauses,
        _cause=None if outcome.terms else cause_of(outcome.gap.absent) if outcome.gap else "nothing to judge",
        _general_reason=sum_in_words(outcome, with_facts=False) if explain else "",
        position=label,
        positions=tuple(_position_result(outcome, each, explain) for each in outcome.positions if label),
        pairs=tuple(_pair_results(outcome, explain)),
    )


def _position_result(outcome: SumOutcome, position: Position, explain: bool) -> PositionResult:
    is_met = outcome.status == "met" or within(position.total, outcome.declared.total)
    is_met |= bool(position.pairing and position.pairing.is_met)
    status: Status = "not_met" if not is_met else "missing_input" if outcome.gap else "met"
    terms = tuple(_term_result(term, explain) for term in position.terms)
    return PositionResult(position.label, status, position.total, terms)


def _pair_results(outcome: SumOutcome, explain: bool) -> Iterator[PairResult]:
    for position in outcome.positions:
        if position.pairing and (declared := outcome.declared.pair):
            from rfrules.explanation.pairs import pair_result

            yield from (pair_result(declared, pair, position.label, explain) for pair in position.pairing.pairs)


def _term_result(term: TermOutcome, explain: bool) -> TermResult:
    result = TermResult(term.row.name, term.declared.rule, term.ratio, borrowed=term.is_borrowed)
    if explain and term.share:
        from rfrules.explanation.steps import share_steps

        result.steps = share_steps(term.row.frames.transmitter, term.share)
    return result

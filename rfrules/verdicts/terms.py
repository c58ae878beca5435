"""What a row, and a radio, add to one sum. Each radio counts once, by its worst row."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rfrules.evaluation.absent import Absent, Inapplicable, Missing, NoTerm, among, either
from rfrules.evaluation.arithmetic import holds
from rfrules.model.rules import Ceiling, Scope, Sum, Term
from rfrules.verdicts.rules import RuleOutcome, judge_rule
from rfrules.verdicts.transmitters import TransmitterOutcome


class TermOutcome(NamedTuple):
    """What one row adds to one total."""

    declared: Term
    row: TransmitterOutcome
    ratio: float
    evaluated: float  # how much of that is certain: 0 for an estimate or an exemption's ratio
    share: RuleOutcome | None = None  # where it is a formula of its own
    is_borrowed: bool = False  # its radio has no row at this position


class Gap(NamedTuple):
    """A row that has no term, and why."""

    row: TransmitterOutcome
    absent: Absent


class RadioTerms(NamedTuple):
    worst: list[TermOutcome]  # one for each total that the sum keeps apart; none if no row has a term
    gap: Gap | None
    labels: dict[str, str]  # the positions that its rows name, by their keys
    worst_at: dict[str, list[TermOutcome]]  # by the same keys, and "" for the rows that name none
    rows_at: dict[str, list[TransmitterOutcome]]  # those that have a term, likewise


def within(number: float, ceiling: Ceiling) -> bool:
    return holds(number, "<" if ceiling.strict else "<=", ceiling.value)


def takes_part(declared: Sum, row: TransmitterOutcome) -> bool:
    return any(name in row.requirements for name in declared.answers)


def radio_terms(declared: Sum, rows: Iterable[TransmitterOutcome]) -> RadioTerms:
    found = [_row_terms(declared, row) for row in rows if takes_part(declared, row)]
    present = [each for each in found if not isinstance(each, Gap)]
    labels: dict[str, str] = {}
    terms_at: dict[str, list[list[TermOutcome]]] = {}
    for terms in present if declared.grouping or declared.pair else ():
        label = label_of(declared, terms[0].row)
        terms_at.setdefault(position_key(label), []).append(terms)
        if label:
            labels.setdefault(position_key(label), label)
    worst_at = {key: highest_of(each) for key, each in terms_at.items()}
    rows_at = {key: [terms[0].row for terms in each] for key, each in terms_at.items()}
    gap = worst_gap(each for each in found if isinstance(each, Gap))
    return RadioTerms(highest_of(present), gap, labels, worst_at, rows_at)


def label_of(declared: Sum, row: TransmitterOutcome) -> str:
    """The position that a row names, if the sum has a total for each."""
    value = row.frames.edges()[0][declared.grouping.key] if declared.grouping else ""
    return value.strip() if isinstance(value, str) else ""


def position_key(label: str) -> str:
    return "".join(label.casefold().split())


def highest_of(alternatives: Iterable[list[TermOutcome]]) -> list[TermOutcome]:
    """For each total that the sum keeps apart."""
    return [_highest(terms) for terms in zip(*alternatives, strict=True)]


def worst_gap(gaps: Iterable[Gap | None]) -> Gap | None:
    """The first that no input could fill, or else the first."""
    return min(filter(None, gaps), key=lambda gap: not isinstance(gap.absent, Inapplicable), default=None)


def _row_terms(declared: Sum, row: TransmitterOutcome) -> list[TermOutcome] | Gap:
    """By the `each adds` line that counts for this row."""
    offers = offers_of(declared, row)
    if isinstance(offers, Gap):
        return offers
    return highest_of(offers) if declared.pick == "highest" else min(offers, key=lambda terms: max(map(_ratio, terms)))


def offers_of(declared: Sum, row: TransmitterOutcome) -> list[list[TermOutcome]] | Gap:
    """The terms of each `each adds` line that may count for this row."""
    if declared.scopes and (obstacle := row.frames.obstacle(declared.scopes)):
        return Gap(row, obstacle)
    offers: list[list[TermOutcome]] = []
    lacking: Absent | None = None
    for term in declared.terms:
        if (offers or lacking) and (term.is_fallback or declared.pick == "first"):
            break
        found = _offer(term, row)
        if isinstance(found, Missing):
            lacking = either(lacking, found)
        elif found:
            offers.append(found if len(found) == declared.parts else found * declared.parts)
    return offers or Gap(row, lacking or NoTerm(declared))


def _offer(term: Term, row: TransmitterOutcome) -> list[TermOutcome] | Missing | None:
    rule = row.rules[term.rule]
    if rule.status == "not_applicable" or (term.if_met and rule.status == "not_met"):
        return None
    obstacle = row.frames.obstacle([Scope(term.when)]) if term.when else None
    shares: Sequence[RuleOutcome] = () if obstacle else [judge_rule(share, row.frames) for share in term.shares]
    if absent := among(obstacle, rule.absent, *(share.absent for share in shares)):
        return absent if isinstance(absent, Missing) else None
    own = [TermOutcome(term, row, share.ratio, share.ratio * rule.is_evaluation, share) for share in shares]
    return own or [TermOutcome(term, row, rule.ratio, rule.ratio * rule.is_evaluation)]


def _highest(terms: Sequence[TermOutcome]) -> TermOutcome:
    """A higher estimate never hides an evaluated result."""
    return terms[0] if len(terms) == 1 else max(terms, key=_ratio)._replace(evaluated=max(t.evaluated for t in terms))


def _ratio(term: TermOutcome) -> float:
    return term.ratio

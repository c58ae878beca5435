"""A sum's terms, for each value of the input that it is kept apart by. A test position is the usual one."""

from collections.abc import Sequence
from typing import NamedTuple

from rfrules.model.rules import Sum
from rfrules.verdicts.pairs import Pairing
from rfrules.verdicts.terms import RadioTerms, TermOutcome, highest_of


class Position(NamedTuple):
    label: str  # as its first row writes it; "" if no row names one
    by_total: list[tuple[TermOutcome, ...]]  # for each total that the sum keeps apart, a term for each radio
    terms: tuple[TermOutcome, ...]  # of the highest of those totals
    total: float
    pairing: Pairing | None = None  # if it is over the bound, and the sum may be met by pairs


def positions_of(declared: Sum, radios: Sequence[RadioTerms]) -> list[Position]:
    """Those that any of these radios names, in order; or one for the whole device."""
    present = [radio for radio in radios if radio.worst]
    labels: dict[str, str] = {}
    for radio in present:
        for key, label in radio.labels.items():
            labels.setdefault(key, label)
    return [_position(declared, present, key, label) for key, label in (labels or {"": ""}).items() if present]


def _position(declared: Sum, radios: Sequence[RadioTerms], key: str, label: str) -> Position:
    by_total = list(zip(*(_terms_at(declared, radio, key) for radio in radios), strict=True))
    totals = [sum(term.ratio for term in terms) for terms in by_total]
    return Position(label, by_total, by_total[totals.index(max(totals))], max(totals))


def _terms_at(declared: Sum, radio: RadioTerms, key: str) -> list[TermOutcome]:
    if not radio.labels:
        return radio.worst
    if key in radio.labels:
        return highest_of(radio.worst_at[each] for each in (key, "") if each in radio.worst_at)
    # A result from elsewhere shows no breach here, but is cause enough for further evaluation.
    return [
        term._replace(is_borrowed=True, evaluated=term.evaluated * declared.is_inconclusive) for term in radio.worst
    ]

"""A total over its bound may still be met pair by pair. Whatever cannot be shown for a pair keeps it from passing."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations, product
from typing import Literal, NamedTuple

from rfrules.evaluation.band import Frames
from rfrules.model.rules import Pair, Sum
from rfrules.verdicts.rules import RuleOutcome, judge_rule
from rfrules.verdicts.terms import Gap, RadioTerms, TermOutcome, offers_of, within
from rfrules.verdicts.transmitters import TransmitterOutcome

Unfit = Literal["borrowed", "no position", "another rule", "over its limit", "no point"]


class Unpaired(NamedTuple):
    """A row that can pass in no pair."""

    row: TransmitterOutcome
    cause: Unfit
    name: str = ""  # of the other rule, or of the input that it lacks


class PairOutcome(NamedTuple):
    """The worse of the two ways round."""

    row: TransmitterOutcome
    other: TransmitterOutcome
    frames: Frames  # the row's, with what it takes from the other
    outcome: RuleOutcome


class Pairing(NamedTuple):
    """At one position."""

    pairs: tuple[PairOutcome, ...]
    unpaired: tuple[Unpaired, ...]

    @property
    def is_met(self) -> bool:
        return not self.unpaired and all(pair.outcome.status == "met" for pair in self.pairs)


def judge_pairs(declared: Sum, pair: Pair, key: str, radios: Sequence[RadioTerms]) -> Pairing:
    """Every two rows of different radios at the position `key`: a lesser row may have its peak much nearer."""
    rows_of = [radio.rows_at.get(key, []) for radio in radios]
    # The test says nothing of terms from other rules, so those must be within the bound by themselves.
    foreign = sum(max((_foreign_ratio(declared, pair, row) for row in rows), default=0.0) for rows in rows_of)
    allows_foreign = declared.pick != "highest" or within(foreign, declared.total)
    unpaired: list[Unpaired] = []
    fit_of = []
    for radio, rows in zip(radios, rows_of, strict=True):
        faults = [_why_unfit(declared, pair, row, allows_foreign) for row in rows]
        fit_of.append([(row, _offer(pair, row)) for row, fault in zip(rows, faults, strict=True) if not fault])
        unpaired += filter(None, faults)
        if key and radio.labels and key not in radio.labels:
            unpaired.append(Unpaired(radio.worst[0].row, "borrowed"))
        elif key and "" in radio.rows_at:
            first = radio.rows_at[""][0]
            unpaired.append(_why_unfit(declared, pair, first, allows_foreign) or Unpaired(first, "no position"))
    pairs = [
        max(_one_way(pair, first, second, of_second), _one_way(pair, second, first, of_first), key=_severity)
        for two in combinations(filter(None, fit_of), 2)
        for (first, of_first), (second, of_second) in product(*two)
    ]
    return Pairing(tuple(pairs), tuple(unpaired))


def _offered(declared: Sum, row: TransmitterOutcome) -> list[TermOutcome]:
    """All that the row offers the sum, so that raising one of its terms cannot make it fit."""
    offers = offers_of(declared, row)
    assert not isinstance(offers, Gap)
    return [term for terms in offers for term in terms]


def _foreign_ratio(declared: Sum, pair: Pair, row: TransmitterOutcome) -> float:
    return max((term.ratio for term in _offered(declared, row) if term.declared.rule != pair.terms_from), default=0.0)


def _why_unfit(declared: Sum, pair: Pair, row: TransmitterOutcome, allows_foreign: bool) -> Unpaired | None:
    terms = _offered(declared, row)
    own = [term for term in terms if term.declared.rule == pair.terms_from]
    foreign = [term.declared.rule for term in terms if term.declared.rule != pair.terms_from]
    if not own or (foreign and not allows_foreign):
        return Unpaired(row, "another rule", foreign[0])
    if row.rules[pair.terms_from].status != "met" or not all(within(term.ratio, declared.total) for term in own):
        return Unpaired(row, "over its limit")
    for key in pair.points.values():
        point = row.frames.transmitter.values.get(key)
        if not isinstance(point, tuple) or len(point) != row.frames.book.inputs[key].length:
            return Unpaired(row, "no point", key)
    return None


def _offer(pair: Pair, row: TransmitterOutcome) -> dict[str, float]:
    """What `other(...)` gives of this row: the highest within its band."""
    own = Frames(row.frames.interpreter.within[pair], row.frames.transmitter)
    found = {key: judge_rule(rule, own).comparison for key, rule in pair.others.items()}
    return {key: comparison.value for key, comparison in found.items() if comparison}


def _one_way(pair: Pair, row: TransmitterOutcome, other: TransmitterOutcome, offer: dict[str, float]) -> PairOutcome:
    transmitter = row.frames.transmitter
    separations = {key: math.dist(point_of(row, name), point_of(other, name)) for key, name in pair.points.items()}
    values = {**transmitter.values, **offer, **separations}
    frames = Frames(row.frames.interpreter.within[pair], replace(transmitter, values=values))
    return PairOutcome(row, other, frames, judge_rule(pair.rule, frames))


def _severity(way: PairOutcome) -> tuple[bool, float]:
    return way.outcome.status != "met", round(way.outcome.ratio, 9)


def point_of(row: TransmitterOutcome, name: str) -> tuple[float, ...]:
    point = row.frames.transmitter.values[name]
    assert isinstance(point, tuple)
    return point

"""A total over its bound may still be met pair by pair. Whatever cannot be shown for a pair keeps it from passing."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import combinations, product
from typing import Literal, NamedTuple

from rfrules.evaluation.band import Frames
from rfrules.evaluation.interpreter import Interpreter, OnDemand
from rfrules.model.book import Book
from rfrules.model.rules import Pair, Sum
from rfrules.verdicts.rules import RuleOutcome, judge_rule
from rfrules.verdicts.terms import Gap, RadioTerms, offers_of, within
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


@lru_cache(maxsize=32)
def _interpreter(book: Book, pair: Pair) -> Interpreter:
    return Interpreter(book.within(pair))


class Pairs:
    """The pairs of one sum over one device. Each is judged once, however many combinations have it."""

    def __init__(self, declared: Sum, pair: Pair, rows: Sequence[TransmitterOutcome]) -> None:
        self._declared, self._pair = declared, pair
        by_frames = {row.frames: row for row in rows}
        self._unfit: OnDemand[Frames, Unpaired | None] = OnDemand(lambda key: self._why_unfit(by_frames[key]))
        self._offered: OnDemand[Frames, dict[str, float]] = OnDemand(self._offer)
        self._judged: OnDemand[tuple[Frames, ...], PairOutcome] = OnDemand(
            lambda keys: self._judge(*map(by_frames.__getitem__, keys))
        )

    def at(self, key: str, radios: Sequence[RadioTerms]) -> Pairing:
        """Every two rows of different radios at a position: a lesser row may have its peak much nearer."""
        unpaired = [each for radio in radios for each in self._unpaired(key, radio)]
        fit = ([row.frames for row in radio.rows_at.get(key, ()) if not self._unfit[row.frames]] for radio in radios)
        keys = (each for two in combinations(filter(None, fit), 2) for each in product(*two))
        return Pairing(tuple(map(self._judged.__getitem__, keys)), tuple(unpaired))

    def _unpaired(self, key: str, radio: RadioTerms) -> Iterator[Unpaired]:
        yield from filter(None, (self._unfit[row.frames] for row in radio.rows_at.get(key, ())))
        if key and radio.labels and key not in radio.labels:
            yield Unpaired(radio.worst[0].row, "borrowed")
        elif key and "" in radio.rows_at:
            first = radio.rows_at[""][0]
            yield self._unfit[first.frames] or Unpaired(first, "no position")

    def _why_unfit(self, row: TransmitterOutcome) -> Unpaired | None:
        """By all that the row offers the sum, so that raising one of its terms cannot make it fit."""
        declared, name = self._declared, self._pair.terms_from
        offers = offers_of(declared, row)
        assert not isinstance(offers, Gap)
        own = [term for terms in offers for term in terms if term.declared.rule == name]
        foreign = [terms[0].declared.rule for terms in offers if terms[0].declared.rule != name]
        if not own or (foreign and declared.pick == "highest"):
            return Unpaired(row, "another rule", foreign[0])
        if row.rules[name].status != "met" or not all(within(term.ratio, declared.total) for term in own):
            return Unpaired(row, "over its limit")
        for key in self._pair.points.values():
            point = row.frames.transmitter.values.get(key)
            if not isinstance(point, tuple) or len(point) != row.frames.book.inputs[key].length:
                return Unpaired(row, "no point", key)
        return None

    def _offer(self, frames: Frames) -> dict[str, float]:
        """What `other(...)` gives of this row: the highest within its band."""
        own = Frames(_interpreter(frames.book, self._pair), frames.transmitter)
        found = {key: judge_rule(rule, own).comparison for key, rule in self._pair.others.items()}
        return {key: comparison.value for key, comparison in found.items() if comparison}

    def _judge(self, first: TransmitterOutcome, second: TransmitterOutcome) -> PairOutcome:
        ways = self._one_way(first, second), self._one_way(second, first)
        return max(ways, key=lambda way: (way.outcome.status != "met", round(way.outcome.ratio, 9)))

    def _one_way(self, row: TransmitterOutcome, other: TransmitterOutcome) -> PairOutcome:
        transmitter = row.frames.transmitter
        values = {**transmitter.values, **self._offered[other.frames]}
        for key, name in self._pair.points.items():
            values[key] = math.dist(point_of(row, name), point_of(other, name))
        frames = Frames(_interpreter(row.frames.book, self._pair), replace(transmitter, values=values))
        return PairOutcome(row, other, frames, judge_rule(self._pair.rule, frames))


def point_of(row: TransmitterOutcome, name: str) -> tuple[float, ...]:
    point = row.frames.transmitter.values[name]
    assert isinstance(point, tuple)
    return point

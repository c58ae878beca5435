"""Radios that transmit together, against every sum of a rulebook."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rfrules.device.model import Combination
from rfrules.model.book import Book
from rfrules.verdicts.decision import Decision, decide, worst
from rfrules.verdicts.sums import SumOutcome, judge_sum
from rfrules.verdicts.terms import RadioTerms, radio_terms
from rfrules.verdicts.transmitters import TransmitterOutcome


class Radio(NamedTuple):
    """Those of a radio's rows that take part in a combination, and what they add to each sum."""

    rows: list[TransmitterOutcome]
    terms: dict[str, RadioTerms]


class CombinationOutcome(NamedTuple):
    combination: Combination
    radios: list[Radio]
    rows: list[TransmitterOutcome]
    sums: dict[str, SumOutcome]
    requirements: list[str]  # those that concern two or more of its radios
    decision: Decision


def judge_combinations(
    book: Book, combinations: Sequence[Combination], rows: Sequence[TransmitterOutcome], known: Iterable[Radio] = ()
) -> list[CombinationOutcome]:
    """`rows` are all of the device's. A `known` radio stands in for one that has the very same rows."""
    by_rows = {tuple(map(id, radio.rows)): radio for radio in known}
    radios = {}
    for indexes in {radio for each in combinations for radio in each.radios}:
        own = [rows[index] for index in indexes]
        radios[indexes] = by_rows.get(tuple(map(id, own))) or _radio(book, own)
    return [_judge(book, each, [radios[radio] for radio in each.radios]) for each in combinations]


def _radio(book: Book, rows: list[TransmitterOutcome]) -> Radio:
    return Radio(rows, {name: radio_terms(each, rows) for name, each in book.sums.items()})


def _judge(book: Book, combination: Combination, radios: list[Radio]) -> CombinationOutcome:
    rows = [row for radio in radios for row in radio.rows]
    sums = {name: judge_sum(each, [radio.terms[name] for radio in radios], rows) for name, each in book.sums.items()}
    shared = _shared_requirements(book, radios)
    decision = _decision(sums, shared, rows)
    if combination.doubt and shared and not decision.cleared:
        miss = decision.decided_by or decision.nearest_miss
        decision = decision._replace(verdict="incomplete", decided_by=None, nearest_miss=miss)
    return CombinationOutcome(combination, radios, rows, sums, shared, decision)


def _shared_requirements(book: Book, radios: Sequence[Radio]) -> list[str]:
    """A requirement that concerns only one radio is settled by that radio's own verdict."""
    concerned = Counter(name for radio in radios for name in {name for row in radio.rows for name in row.requirements})
    return [name for name in book.requirements if concerned[name] > 1]


def _decision(sums: dict[str, SumOutcome], requirements: list[str], rows: list[TransmitterOutcome]) -> Decision:
    if not requirements:
        return Decision(worst(row.decision.verdict for row in rows))
    decision = decide([each for each in sums.values() if not each.is_hopeless], requirements)
    exceeded = max((each for each in sums.values() if each.is_exceeded), key=lambda each: each.ratio, default=None)
    if exceeded and decision.verdict != "not_compliant":
        # An inconclusive sum: it shows no breach, but no other sum can waive it.
        name = exceeded.declared.name
        return Decision("evaluation_required", None, name, (name,), exceeded.declared.answers)
    return decision

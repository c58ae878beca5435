"""Radios that transmit together, against every sum of a rulebook."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from rfrules.device.model import Combination
from rfrules.model.book import Book
from rfrules.verdicts.decision import Decision, decide, worst
from rfrules.verdicts.sums import SumOutcome, judge_sum
from rfrules.verdicts.terms import radio_terms
from rfrules.verdicts.transmitters import TransmitterOutcome


class CombinationOutcome(NamedTuple):
    combination: Combination
    rows: list[TransmitterOutcome]
    sums: dict[str, SumOutcome]
    requirements: list[str]  # those that concern two or more of its radios
    decision: Decision


def judge_combinations(
    book: Book, combinations: Sequence[Combination], rows: Sequence[TransmitterOutcome]
) -> list[CombinationOutcome]:
    """`rows` are all of the device's."""
    radios = {radio: [rows[index] for index in radio] for each in combinations for radio in each.radios}
    terms = {(name, radio): radio_terms(each, radios[radio]) for name, each in book.sums.items() for radio in radios}
    outcomes = []
    for combination in combinations:
        members = [row for radio in combination.radios for row in radios[radio]]
        sums = {
            name: judge_sum(declared, [terms[name, radio] for radio in combination.radios], members)
            for name, declared in book.sums.items()
        }
        shared = _shared_requirements(book, [radios[radio] for radio in combination.radios])
        decision = _decision(sums, shared, members)
        if combination.doubt and shared and not decision.cleared:
            decision = decision._replace(
                verdict="incomplete", decided_by=None, nearest_miss=decision.decided_by or decision.nearest_miss
            )
        outcomes.append(CombinationOutcome(combination, members, sums, shared, decision))
    return outcomes


def _shared_requirements(book: Book, radios: Sequence[Sequence[TransmitterOutcome]]) -> list[str]:
    """A requirement that concerns only one radio is settled by that radio's own verdict."""
    concerned = Counter(name for radio in radios for name in {name for row in radio for name in row.requirements})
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

"""Classes the figures of one column. Its rows vouch for each other: a way that gives most of them is the report's."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import NamedTuple

from rfrules.auditing.reports.candidates import (
    Attempt,
    Candidate,
    Outcome,
    agrees,
    class_of,
    digits_of,
    is_near,
    reproduces,
)
from rfrules.documents.sheets import Role

_MOST_CANDIDATES = 120


class Miss(NamedTuple):
    """A figure that no way gives."""

    attempt: Attempt
    expected: Candidate
    slip: str | None

    @property
    def factor(self) -> float:
        return self.attempt.printed.value / self.expected.value


class Evidence(NamedTuple):
    confirmed: int  # rows of the column that do follow
    misses: Sequence[Miss]

    @property
    def is_supported(self) -> bool:
        return self.confirmed > 0 and 2 * self.confirmed >= len(self.misses)


Doubter = Callable[[Miss, Evidence], str]


def judge(attempts: Sequence[Attempt], doubt_about: Doubter) -> list[Outcome]:
    tried = [_tried(attempt) for attempt in attempts]
    votes: Counter[Hashable] = Counter()
    families: Counter[Hashable] = Counter()  # tables with one header may be for different authorities
    for attempt, candidates in zip(attempts, tried, strict=True):
        for candidate in candidates:
            if is_near(attempt.printed, candidate):
                votes[candidate.way] += 2 + reproduces(attempt.printed, candidate.value)
        near = {each.family for each in candidates if each.family and is_near(attempt.printed, each)}
        families.update((family, attempt.record.page, attempt.record.table) for family in near)
    ranked = [
        sorted(own, key=lambda each: (-families[each.family, record.page, record.table], -votes[each.way]))
        for (record, *_), own in zip(attempts, tried, strict=True)
    ]
    outcomes = {index: found for index, pair in enumerate(zip(attempts, ranked, strict=True)) if (found := _met(*pair))}
    lower = [index for index, each in outcomes.items() if _takes_lower_power(each, ranked[index])]
    # One row that does so, among rows that do not, is a slip and no method.
    for index in lower if 2 * len(lower) < len(outcomes) else ():
        value = outcomes.pop(index).printed.value
        ranked[index][0] = replace(
            ranked[index][0], slips=partial(iter, [("a lower power or gain than the other rows take", value)])
        )
    right = {own[0].value for own in ranked[:_MOST_CANDIDATES] if own}
    misses = {
        index: Miss(attempt, ranked[index][0], _slip(attempt, ranked[index][0], right))
        for index, attempt in enumerate(attempts)
        if index not in outcomes
    }
    evidence = Evidence(sum(each.is_confirmed for each in outcomes.values()), list(misses.values()))
    for index, miss in misses.items():
        weak = "" if evidence.is_supported else miss.expected.weak_doubt
        doubt = miss.expected.doubt or weak or doubt_about(miss, evidence)
        record, printed = miss.attempt[:2]
        outcomes[index] = Outcome(
            record, printed, "not_checked" if doubt else "differs", miss.expected, miss.slip, doubt
        )
    return [outcomes[index] for index in range(len(attempts))]


def _tried(attempt: Attempt) -> list[Candidate]:
    """A figure with few digits is met by chance, so the search goes on past it."""
    candidates = []
    for candidate in islice((each for each in attempt.candidates if 0 < each.value < 1e30), _MOST_CANDIDATES):
        candidates.append(candidate)
        if reproduces(attempt.printed, candidate.value) and (digits_of(attempt.printed) > 2 or len(candidates) > 12):
            break
    return candidates


def _met(attempt: Attempt, ranked: list[Candidate]) -> Outcome | None:
    """The column's usual way may be off by rounding. Any other must give the figure closely."""
    record, printed = attempt[:2]
    if not ranked:
        return Outcome(record, printed, "not_checked", note=attempt.lack)
    usual = ranked[0]
    others = (each for each in ranked if each.family == usual.family and reproduces(printed, each.value))
    if candidate := usual if is_near(printed, usual) else next(others, None):
        return Outcome(record, printed, class_of(printed, candidate), candidate)
    return None


def _takes_lower_power(outcome: Outcome, ranked: list[Candidate]) -> bool:
    own = outcome.candidate
    if not own or own.is_of_full_power is None or own.value >= ranked[0].value:
        return False
    dropped = {each.role for each in ranked[0].parts} - {each.role for each in own.parts}
    is_without_gain = Role.GAIN in dropped and own.parts[:1] == ranked[0].parts[:1]
    return is_without_gain or (not own.is_of_full_power and bool(ranked[0].is_of_full_power))


def _slip(attempt: Attempt, expected: Candidate, right: set[float]) -> str | None:
    printed = attempt.printed

    def named() -> Iterator[str]:
        yield from (name for name, value in expected.slips() if value > 0 and reproduces(printed, value))
        if any(reproduces(printed, expected.value * factor) for factor in (10, 0.1)):
            yield "a factor of ten"

    is_misplaced = digits_of(printed) > 2 and any(agrees(printed, value) for value in right)
    return ", or ".join(dict.fromkeys(named())) or ("the figure of another row" if is_misplaced else None)

"""One sum over radios that transmit together."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rfrules.evaluation.absent import Inapplicable
from rfrules.evaluation.arithmetic import holds
from rfrules.model.rules import Ceiling, Sum
from rfrules.verdicts.decision import Status
from rfrules.verdicts.terms import Gap, RadioTerms, TermOutcome, takes_part, worst_gap
from rfrules.verdicts.transmitters import TransmitterOutcome


class SumOutcome(NamedTuple):
    declared: Sum
    status: Status
    total: float | None = None
    terms: tuple[TermOutcome, ...] = ()
    gap: Gap | None = None
    is_exceeded: bool = False  # evaluated results alone are over its bound
    is_met_by_each: bool = False  # through `allow each`
    is_hopeless: bool = False  # it lacks an input, but the other terms are too much already

    @property
    def ratio(self) -> float:
        return (self.total or 0.0) / self.declared.total.value

    @property
    def breaches(self) -> bool:
        return self.is_exceeded

    @property
    def ceiling(self) -> Ceiling:
        """The one that it is held to."""
        return self.declared.each if self.is_met_by_each and self.declared.each else self.declared.total


def within(number: float, ceiling: Ceiling) -> bool:
    return holds(number, "<" if ceiling.strict else "<=", ceiling.value)


def judge_sum(declared: Sum, radios: Sequence[RadioTerms], rows: Sequence[TransmitterOutcome]) -> SumOutcome:
    """`rows` are those of all the radios."""
    gap = worst_gap(radio.gap for radio in radios)
    if gap and isinstance(gap.absent, Inapplicable):
        return SumOutcome(declared, "not_applicable", gap=gap)
    if not gap and not any(radio.worst for radio in radios):
        return SumOutcome(declared, "not_applicable")
    uncovered = _uncovered(declared, rows)
    if uncovered and isinstance(uncovered.absent, Inapplicable):
        return SumOutcome(declared, "not_applicable", gap=uncovered)
    whole = [radio for radio in radios if radio.worst and not radio.gap]
    by_total = list(zip(*(radio.worst for radio in whole), strict=True))
    terms = max(by_total, key=_added, default=())
    total = _added(terms)
    largest = max((term.ratio for each in by_total for term in each), default=0.0)
    each_fits = declared.each is not None and within(largest, declared.each)
    if gap or uncovered:
        is_hopeless = not (within(total, declared.total) or each_fits)
        return SumOutcome(declared, "missing_input", gap=uncovered or gap, is_hopeless=is_hopeless)
    if within(total, declared.total):
        return SumOutcome(declared, "met", total, terms)
    if each_fits and declared.each and all(row.frames.holds_throughout(declared.each.when) for row in rows):
        return SumOutcome(declared, "met", total, terms, is_met_by_each=True)
    evaluated = max(map(sum, zip(*(radio.evaluated for radio in whole), strict=True)))
    is_exceeded = declared.kind == "limit" and not within(evaluated, declared.total)
    return SumOutcome(declared, "not_met", total, terms, is_exceeded=is_exceeded)


def _uncovered(declared: Sum, rows: Sequence[TransmitterOutcome]) -> Gap | None:
    """An `applies if any has` that no row meets."""
    for scope in declared.any_scopes:
        gaps = []
        for row in (row for row in rows if takes_part(declared, row)):
            if not (obstacle := row.frames.obstacle([scope])):
                break
            gaps.append(Gap(row, obstacle))
        else:
            return min(gaps, key=lambda gap: isinstance(gap.absent, Inapplicable))
    return None


def _added(terms: Iterable[TermOutcome]) -> float:
    return sum(term.ratio for term in terms)

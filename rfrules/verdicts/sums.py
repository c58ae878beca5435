"""One sum over radios that transmit together."""

from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import NamedTuple

from rfrules.evaluation.absent import Inapplicable
from rfrules.model.rules import Ceiling, Overstatement, Sum
from rfrules.verdicts.decision import Status
from rfrules.verdicts.pairs import judge_pairs
from rfrules.verdicts.positions import Position, positions_of
from rfrules.verdicts.terms import Gap, RadioTerms, TermOutcome, position_key, takes_part, within, worst_gap
from rfrules.verdicts.transmitters import TransmitterOutcome


class SumOutcome(NamedTuple):
    declared: Sum
    status: Status
    total: float | None = None
    terms: tuple[TermOutcome, ...] = ()
    gap: Gap | None = None  # a row that has no term
    is_exceeded: bool = False  # evaluated results alone are over its bound
    is_met_by_each: bool = False  # through `allow each`
    is_hopeless: bool = False  # it lacks an input, but the other terms are too much already
    positions: tuple[Position, ...] = ()  # if it has a total; `total` and `terms` are those of the worst

    @property
    def ratio(self) -> float:
        return (self.total or 0.0) / self.declared.total.value

    @property
    def breaches(self) -> bool:
        return self.is_exceeded and not self.declared.is_inconclusive

    @property
    def label(self) -> str:
        """Of the worst position."""
        return worst.label if (worst := _worst(self.positions)) else ""

    @property
    def ceiling(self) -> Ceiling:
        """The one that it is held to."""
        return self.declared.each if self.is_met_by_each and self.declared.each else self.declared.total


def judge_sum(declared: Sum, radios: Sequence[RadioTerms], rows: Sequence[TransmitterOutcome]) -> SumOutcome:
    """`rows` are those of all the radios."""
    positions = tuple(positions_of(declared, radios))
    by_total = [terms for position in positions for terms in position.by_total]
    gap = worst_gap(radio.gap for radio in radios)
    if not by_total and not gap:
        return SumOutcome(declared, "not_applicable")
    terms, total = (worst.terms, worst.total) if (worst := _worst(positions)) else ((), 0.0)
    fits = within(total, declared.total)
    each_fits = declared.each is not None and all(within(t.ratio, declared.each) for each in by_total for t in each)
    is_met_by_each = not fits and each_fits and _holds_for_all(declared.each, rows)
    uncovered = _uncovered(declared, rows)
    if declared.pair and not (fits or is_met_by_each or uncovered or gap):
        positions = tuple(
            each
            if within(each.total, declared.total)
            else each._replace(pairing=judge_pairs(declared, declared.pair, position_key(each.label), radios))
            for each in positions
        )
        if all(each.pairing.is_met for each in positions if each.pairing):
            return SumOutcome(declared, "met", total, terms, positions=positions)
    # The terms that a sum has always count: a further radio can only add to them.
    if not (fits or is_met_by_each or uncovered) and _shows_excess(declared, by_total, rows):
        return SumOutcome(declared, "not_met", total, terms, gap, is_exceeded=True, positions=positions)
    if gap := worst_gap([gap, uncovered]):
        if isinstance(gap.absent, Inapplicable):
            return SumOutcome(declared, "not_applicable", gap=gap)
        return SumOutcome(declared, "missing_input", gap=gap, is_hopeless=not (fits or each_fits))
    status: Status = "met" if fits or is_met_by_each else "not_met"
    return SumOutcome(declared, status, total, terms, is_met_by_each=is_met_by_each, positions=positions)


def _worst(positions: Sequence[Position]) -> Position | None:
    return max(positions, key=attrgetter("total"), default=None)


def _shows_excess(declared: Sum, by_total: Iterable[Sequence[TermOutcome]], rows: Sequence[TransmitterOutcome]) -> bool:
    """Only evaluated results can show that a limit is exceeded."""
    if declared.kind != "limit" or _holds_for_all(declared.overstates, rows):
        return False
    return not all(within(sum(term.evaluated for term in terms), declared.total) for terms in by_total)


def _holds_for_all(clause: Ceiling | Overstatement | None, rows: Sequence[TransmitterOutcome]) -> bool:
    return clause is not None and all(row.frames.holds_throughout(clause.when) for row in rows)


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

"""One rule for one transmitter, judged at the worst frequency of its band."""

from itertools import pairwise
from typing import NamedTuple

from rfrules.evaluation.absent import Absent, Inapplicable, PartOfBand, among
from rfrules.evaluation.band import Frames
from rfrules.evaluation.comparisons import Comparison, Comparisons
from rfrules.evaluation.frame import Frame
from rfrules.model.rules import Rule
from rfrules.verdicts.decision import Status


class RuleOutcome(NamedTuple):
    declared: Rule
    status: Status
    visited: list[Frame]  # the points of the band that were looked at
    frame: Frame  # at the worst frequency
    is_evaluation: bool  # it is a limit, and does not overstate here: a result over it shows a breach
    is_exceeded: bool  # it is so exceeded somewhere, even if it covers only part of the band
    frequency: float | None = None
    comparison: Comparison | None = None  # the worst, if it is met or not met
    absent: Absent | None = None  # otherwise, why there is none

    @property
    def ratio(self) -> float:
        return self.comparison.ratio if self.comparison else 0.0

    @property
    def breaches(self) -> bool:
        return self.is_exceeded and self.status == "not_met"


def judge_rule(rule: Rule, frames: Frames) -> RuleOutcome:
    by_frequency = frames.comparisons(rule)
    visited = [frames.at(frequency) for frequency in by_frequency]
    absent = among(*by_frequency.values())
    if absent and len(visited) == 1:
        status: Status = "not_applicable" if isinstance(absent, Inapplicable) else "missing_input"
        return RuleOutcome(rule, status, visited, visited[0], rule.kind == "limit", False, absent=absent)
    if len(visited) == 1 and visited[0].parent is not None:
        visited = list(frames.edges())  # the verdict rests on the better edge too
    compared = [(at, each) for at, found in by_frequency.items() if not isinstance(found, Absent) for each in found]
    is_met = all(each.met for _, each in compared)
    overstates = bool(compared and rule.overstates and frames.holds_throughout(rule.overstates.when))
    is_evaluation = rule.kind == "limit" and not overstates
    is_exceeded = is_evaluation and not is_met
    if isinstance(absent, Inapplicable):
        absent = _in_band(by_frequency, absent)
        return RuleOutcome(rule, "not_applicable", visited, visited[0], is_evaluation, is_exceeded, absent=absent)
    if absent and is_met:
        return RuleOutcome(rule, "missing_input", visited, visited[0], is_evaluation, is_exceeded, absent=absent)
    frequency, worst = max(compared, key=lambda each: _severity(rule, frames, *each)) if compared[1:] else compared[0]
    status = "met" if is_met else "not_met"
    return RuleOutcome(
        rule, status, visited, frames.at(frequency), is_evaluation, is_exceeded, frequency or None, worst
    )


def _severity(rule: Rule, frames: Frames, frequency: float, comparison: Comparison) -> tuple[bool, float, float, float]:
    """Where rounding makes ratios tie, the figure shown beside them decides; then the lower frequency."""
    beside = frames.at(frequency)[rule.shown[0].key] if rule.shown else 0.0
    return not comparison.met, comparison.ratio, beside if isinstance(beside, float) else 0.0, -frequency


def _in_band(by_frequency: dict[float, Comparisons], absent: Inapplicable) -> Inapplicable:
    """A rule that covers only part of a band does not apply; say where to split the row."""
    covered = [(at, not isinstance(by_frequency[at], Inapplicable)) for at in sorted(by_frequency)]
    edge = next((at for (_, before), (at, after) in pairwise(covered) if before != after), None)
    return absent if edge is None else PartOfBand(edge, absent)

"""What sets a bound, found from the outcomes on its two sides, and the caveats that come with it."""

from typing import Literal, NamedTuple

from rfrules.evaluation.absent import Absent
from rfrules.explanation.caveats import Caveats, sum_notes
from rfrules.explanation.outcomes import device_result
from rfrules.explanation.reasons import sum_in_words, why_absent
from rfrules.explanation.results import CombinationResult, TransmitterResult
from rfrules.solving.variables import Variable
from rfrules.verdicts.combinations import CombinationOutcome
from rfrules.verdicts.devices import DeviceOutcome
from rfrules.verdicts.rules import RuleOutcome
from rfrules.verdicts.sums import SumOutcome
from rfrules.verdicts.transmitters import TransmitterOutcome

# A rule or sum reaches its limit, or the end of its range; or measured results stop holding.
Cause = Literal["limit", "range", "test", "other"]


class Limiting(NamedTuple):
    cause: Cause
    reason: str
    name: str | None = None  # of the rule or sum


class Judged(NamedTuple):
    """A device at one amount. Its first rows are those that move."""

    device: DeviceOutcome
    moved: int

    @property
    def rows(self) -> list[TransmitterOutcome]:
        return self.device.transmitters[: self.moved]

    @property
    def parts(self) -> list[TransmitterOutcome | CombinationOutcome]:
        """All that must be cleared."""
        return [*self.rows, *self.device.combinations]

    @property
    def ratio(self) -> float:
        """The highest that a verdict rests on."""
        ratios = (_outcome(part, name).ratio for part in self.parts for name in part.decision.rests_on)
        return max(ratios, default=0.0)

    def held_up(self) -> TransmitterResult | CombinationResult:
        """The first part that is not cleared, in words."""
        result = device_result(self.rows[0].frames.book, self.device)
        results: list[TransmitterResult | CombinationResult] = [
            *result.transmitters[: self.moved],
            *result.combinations,
        ]
        return next(each for each, part in zip(results, self.parts, strict=True) if not part.decision.cleared)


def limiting(variable: Variable, good: Judged, bad: Judged) -> Limiting:
    """The rule or sum that gives way just past the bound, and how."""
    before, after = next(pair for pair in zip(good.parts, bad.parts, strict=True) if not pair[1].decision.cleared)
    lost = (name for name in before.decision.rests_on if _outcome(after, name).status != "met")
    name, beyond = after.decision.decided_by or next(lost, None), "any closer" if variable.is_least else "any higher"
    if _measurements(bad) < _measurements(good):
        return Limiting("test", f"measured results hold only up to the {variable.target} that was tested", name)
    if name is None:
        part = bad.held_up()
        return Limiting("other", f"{beyond}, {part.name} is not cleared. {part.reason}")
    outcome = _outcome(after, name)
    subject = after.name if isinstance(after, TransmitterOutcome) else " + ".join(after.combination.members)
    if outcome.status == "not_met":
        return Limiting("limit", f"{name} reaches its limit for {subject}", name)
    return Limiting("range", f"{beyond}, {name} does not apply to {subject}: {_why_not(outcome)}", name)


def caveats_of(judged: Judged) -> tuple[tuple[str, ...], tuple[str, ...], tuple[tuple[str, str], ...]]:
    """What is unverified, the readings, and each warning after the name of its row."""
    book = judged.rows[0].frames.book
    rows = device_result(book, judged.device._replace(transmitters=judged.rows, combinations=[]))
    sums = (each.sums[name] for each in judged.device.combinations for name in each.decision.rests_on)
    of_sums = Caveats.of(note for outcome in sums for note in sum_notes(outcome))
    return (
        tuple(dict.fromkeys(rows.unverified + of_sums.unverified)),
        tuple(dict.fromkeys(rows.readings + of_sums.readings)),
        tuple((row.name, warning) for row in rows.transmitters for warning in row.warnings),
    )


def _outcome(part: TransmitterOutcome | CombinationOutcome, name: str) -> RuleOutcome | SumOutcome:
    return part.rules[name] if isinstance(part, TransmitterOutcome) else part.sums[name]


def _measurements(judged: Judged) -> int:
    """How many measured results the verdict was reached with."""
    return sum(len(row.frames.book.measured(row.frames.transmitter.values)) for row in judged.rows)


def _why_not(outcome: RuleOutcome | SumOutcome) -> str:
    if isinstance(outcome, SumOutcome):
        return sum_in_words(outcome, with_facts=False)
    assert isinstance(outcome.absent, Absent)
    return why_absent(outcome.absent, with_facts=False)

"""From how rules or sums came out to a verdict. The same order serves transmitters and combinations."""

from collections.abc import Container, Iterable, Sequence
from typing import Literal, NamedTuple, Protocol, get_args

from rfrules.model.rules import Rule, Sum

Status = Literal["met", "not_met", "not_applicable", "missing_input"]
Verdict = Literal["not_compliant", "evaluation_required", "incomplete", "compliant", "exempt"]

WORST_FIRST: tuple[Verdict, ...] = get_args(Verdict)
CLEARED: tuple[Verdict, ...] = ("compliant", "exempt")


class Outcome(Protocol):
    """How a rule or a sum came out."""

    @property
    def declared(self) -> Rule | Sum: ...

    @property
    def status(self) -> Status: ...

    @property
    def ratio(self) -> float:
        """To its limit; 0 where it has none."""

    @property
    def breaches(self) -> bool:
        """It shows that a limit is exceeded."""


class Decision(NamedTuple):
    """A verdict, and the names of the rules or sums behind it."""

    verdict: Verdict
    decided_by: str | None = None
    nearest_miss: str | None = None
    rests_on: tuple[str, ...] = ()
    unanswered: tuple[str, ...] = ()  # the requirements that nothing clears

    @property
    def cleared(self) -> bool:
        return self.verdict in CLEARED


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    return min(verdicts, key=WORST_FIRST.index)


def decide(outcomes: Sequence[Outcome], requirements: Sequence[str], in_doubt: Container[str] = ()) -> Decision:
    """Every requirement must be cleared, each by any one outcome. An input would tell if those `in_doubt` apply."""
    if breaches := [each for each in outcomes if each.breaches]:
        ranked = tuple(each.declared.name for each in sorted(breaches, key=_ratio, reverse=True))
        return Decision("not_compliant", ranked[0], rests_on=ranked)
    decisions = [_answer(outcomes, name, name in in_doubt) for name in requirements]
    if len(decisions) <= 1:
        return decisions[0] if decisions else Decision("evaluation_required")
    ratios = {each.declared.name: each.ratio for each in outcomes}
    verdict = worst(each.verdict for each in decisions)
    deciding = [each.decided_by for each in decisions if each.decided_by and each.verdict == verdict]
    misses = [each.nearest_miss for each in decisions if each.nearest_miss]
    return Decision(
        verdict,
        max(deciding, key=ratios.__getitem__, default=None),
        max(misses, key=ratios.__getitem__, default=None),
        tuple(dict.fromkeys(name for each in decisions for name in each.rests_on)),
        tuple(name for each in decisions for name in each.unanswered),
    )


def _answer(outcomes: Sequence[Outcome], requirement: str, is_in_doubt: bool) -> Decision:
    """The verdict on one requirement, by the outcome that clears it best or misses it least."""
    answering = sorted((each for each in outcomes if requirement in each.declared.answers), key=_ratio)
    met = [each.declared for each in answering if each.status == "met"]
    if exemptions := [each.name for each in met if each.kind == "exemption"]:
        return Decision("exempt", exemptions[0], rests_on=(exemptions[0],))
    if met:
        return Decision("compliant", met[0].name, rests_on=(met[0].name,))
    could_clear = is_in_doubt or any(each.status == "missing_input" for each in answering)
    miss = next((each.declared.name for each in answering if each.status == "not_met"), None)
    verdict: Verdict = "incomplete" if could_clear else "evaluation_required"
    return Decision(verdict, None, miss, (miss,) if miss else (), (requirement,))


def _ratio(outcome: Outcome) -> float:
    return outcome.ratio

"""What a check gives. `to_dict` is the JSON of docs/checking.md."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from rfrules.model.formulas import Node
from rfrules.model.notes import Confirmation
from rfrules.model.records import Comparable
from rfrules.model.rules import Kind
from rfrules.text import figure
from rfrules.units import Unit
from rfrules.verdicts.decision import CLEARED, Status, Verdict

# Why a rule or a sum has no figures. "no value" is for a table without a row, and the like.
Cause = Literal["lacks an input", "nothing to judge", "out of scope", "no value"]

_MINUS_INFINITY = float("-inf")


class Quantity(NamedTuple):
    value: float
    unit: str

    @staticmethod
    def of(base_value: float, unit: Unit) -> "Quantity":
        return Quantity(unit.from_base(base_value), unit.name)

    def text(self, digits: int = 4) -> str:
        return f"{figure(self.value, digits)} {self.unit}" if self.unit else figure(self.value, digits)

    def __str__(self) -> str:
        return self.text()


def quantity_dict(quantity: Quantity | None) -> dict[str, Any] | None:
    """JSON has no infinity, which is what a zero comes to in decibels."""
    if quantity is None or quantity.value == _MINUS_INFINITY:
        return None
    return {"value": quantity.value, "unit": quantity.unit}


@dataclass(slots=True, eq=False, repr=False)
class Step(Comparable):
    """One line of a derivation."""

    name: str
    kind: Literal["input", "condition", "formula", "comparison"]
    formula: str
    substituted: str
    value: Quantity | None
    citation: str
    title: str = ""
    details: tuple[str, ...] = ()  # what its symbols stand for, and the row or cells used
    # For typesetting.
    _formula_tree: Node | None = field(default=None, repr=False)
    _substituted_tree: Node | None = field(default=None, repr=False)

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "kind": self.kind,
            "title": self.title,
            "formula": self.formula,
            "substituted": self.substituted,
            "value": quantity_dict(self.value),
            "citation": self.citation,
            "details": list(self.details),
        }


@dataclass(slots=True, eq=False, repr=False)
class RuleResult(Comparable):
    """One rule for one transmitter, at its worst frequency."""

    rule: str
    title: str
    kind: Kind
    status: Status
    citation: str
    reason: str
    frequency: Quantity | None = None
    value: Quantity | None = None
    limit: Quantity | None = None
    ratio: float | None = None
    margin_db: float | None = None
    unverified: tuple[str, ...] = ()
    readings: tuple[str, ...] = ()
    shown: tuple[tuple[str, Quantity], ...] = ()  # figures that the rule prints beside its result
    steps: tuple[Step, ...] = ()
    unverified_clauses: tuple[str, ...] = ()
    _cause: Cause | None = field(default=None, repr=False)
    _general_reason: str = field(default="", repr=False)  # with `explain`: without this transmitter's own figures

    def to_dict(self) -> dict[str, Any]:
        return {
            "rule": self.rule,
            "kind": self.kind,
            "status": self.status,
            "citation": self.citation,
            "reason": self.reason,
            "frequency": self.frequency and quantity_dict(self.frequency),
            "value": self.value and quantity_dict(self.value),
            "limit": self.limit and quantity_dict(self.limit),
            "ratio": self.ratio,
            "margin_db": self.margin_db,
            "unverified": list(self.unverified),
            "readings": list(self.readings),
            "unverified_clauses": list(self.unverified_clauses),
            "shown": {name: quantity_dict(quantity) for name, quantity in self.shown} if self.shown else {},
            "steps": [step.to_dict() for step in self.steps] if self.steps else [],
        }


@dataclass(slots=True, eq=False, repr=False)
class TransmitterResult(Comparable):
    """One transmitter against every rule."""

    name: str
    verdict: Verdict
    decided_by: str | None
    rules: tuple[RuleResult, ...]
    reason: str = ""  # why it is not cleared
    nearest_miss: str | None = None
    rests_on: tuple[str, ...] = ()  # the rules behind the verdict: one for each requirement that has any
    unverified: tuple[str, ...] = ()  # behind the verdict
    readings: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    unused: tuple[str, ...] = ()  # inputs that it states and no figure rests on; each has a warning too

    def rule(self, name: str) -> RuleResult:
        return {result.rule: result for result in self.rules}[name]

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "verdict": self.verdict,
            "decided_by": self.decided_by,
            "reason": self.reason,
            "nearest_miss": self.nearest_miss,
            "unverified": list(self.unverified),
            "readings": list(self.readings),
            "warnings": list(self.warnings),
            "unused": list(self.unused),
            "rules": [rule.to_dict() for rule in self.rules],
        }


@dataclass(slots=True, eq=False, repr=False)
class TermResult(Comparable):
    """What one radio adds to a sum."""

    transmitter: str
    rule: str
    ratio: float
    steps: tuple[Step, ...] = ()  # where the term is a formula rather than the rule's ratio
    borrowed: bool = False  # its radio has no row at this position, and counts by its worst

    def to_dict(self) -> dict[str, Any]:
        term: dict[str, Any] = {"transmitter": self.transmitter, "rule": self.rule, "ratio": self.ratio}
        if self.borrowed:
            term["borrowed"] = True
        if self.steps:
            term["steps"] = [step.to_dict() for step in self.steps]
        return term


@dataclass(slots=True, eq=False, repr=False)
class PairResult(Comparable):
    """Two rows of different radios, at a position whose total is over its bound."""

    pair: str
    title: str
    transmitters: tuple[str, str]
    position: str  # "" if no row names one
    status: Status
    citation: str
    reason: str
    value: Quantity | None = None
    limit: Quantity | None = None
    ratio: float | None = None
    separation: Quantity | None = None
    symbols: tuple[tuple[str, Quantity], ...] = ()  # of its `with` lines
    steps: tuple[Step, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        return {
            "pair": self.pair,
            "transmitters": list(self.transmitters),
            "position": self.position or None,
            "status": self.status,
            "citation": self.citation,
            "reason": self.reason,
            "value": quantity_dict(self.value),
            "limit": quantity_dict(self.limit),
            "ratio": self.ratio,
            "separation": quantity_dict(self.separation),
            "symbols": {name: quantity_dict(quantity) for name, quantity in self.symbols},
            "steps": [step.to_dict() for step in self.steps],
        }


@dataclass(slots=True, eq=False, repr=False)
class PositionResult(Comparable):
    """The total of a sum for one value of the input that follows its `for each`."""

    position: str
    status: Status
    total: float
    terms: tuple[TermResult, ...]

    def to_dict(self) -> dict[str, Any]:
        terms = [term.to_dict() for term in self.terms]
        return {"position": self.position, "status": self.status, "total": self.total, "terms": terms}


@dataclass(slots=True, eq=False, repr=False)
class SumResult(Comparable):
    """One sum for one combination."""

    sum: str
    title: str
    kind: Kind
    status: Status
    citation: str
    reason: str
    bound: float
    total: float | None = None
    terms: tuple[TermResult, ...] = ()
    unverified: tuple[str, ...] = ()
    readings: tuple[str, ...] = ()
    unverified_clauses: tuple[str, ...] = ()
    _cause: Cause | None = field(default=None, repr=False)
    _general_reason: str = field(default="", repr=False)
    position: str = ""  # the worst, whose total and terms these are
    positions: tuple[PositionResult, ...] = ()  # none if no row names one
    pairs: tuple[PairResult, ...] = ()  # of every position that is over the bound

    def to_dict(self) -> dict[str, Any]:
        return {
            "sum": self.sum,
            "status": self.status,
            "citation": self.citation,
            "reason": self.reason,
            "total": self.total,
            "terms": [term.to_dict() for term in self.terms],
            "position": self.position or None,
            "positions": [position.to_dict() for position in self.positions],
            "pairs": [pair.to_dict() for pair in self.pairs],
            "unverified": list(self.unverified),
            "readings": list(self.readings),
            "unverified_clauses": list(self.unverified_clauses),
        }


@dataclass(slots=True, eq=False, repr=False)
class CombinationResult(Comparable):
    """Radios that transmit together, against every sum."""

    members: tuple[str, ...]
    verdict: Verdict
    decided_by: str | None
    sums: tuple[SumResult, ...]
    reason: str = ""
    nearest_miss: str | None = None
    rests_on: tuple[str, ...] = ()
    unverified: tuple[str, ...] = ()
    readings: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return " + ".join(self.members)

    def sum(self, name: str) -> SumResult:
        return {result.sum: result for result in self.sums}[name]

    def to_dict(self) -> dict[str, Any]:
        return {
            "members": list(self.members),
            "verdict": self.verdict,
            "decided_by": self.decided_by,
            "reason": self.reason,
            "nearest_miss": self.nearest_miss,
            "unverified": list(self.unverified),
            "readings": list(self.readings),
            "sums": [result.to_dict() for result in self.sums],
        }


@dataclass(slots=True, eq=False, repr=False)
class Result(Comparable):
    """One device under one rulebook."""

    file: str | None
    device: str
    rulebook: str
    rulebook_title: str
    verdict: Verdict
    transmitters: tuple[TransmitterResult, ...]
    combinations: tuple[CombinationResult, ...]
    notices: tuple[str, ...] = ()
    _confirmations: Mapping[str, Confirmation] = field(default_factory=dict, repr=False)  # all of the rulebook's
    _caveat: str = field(default="", repr=False)  # one of the notices, which is shown beside the verdict too

    @property
    def cleared(self) -> bool:
        return self.verdict in CLEARED

    @property
    def parts(self) -> tuple[TransmitterResult | CombinationResult, ...]:
        return (*self.transmitters, *self.combinations)

    @property
    def unverified(self) -> tuple[str, ...]:
        """What the verdict rests on that the rule file marks as unverified, whether or not someone has confirmed it."""
        return tuple(dict.fromkeys(text for part in self.parts for text in part.unverified))

    @property
    def confirmed(self) -> tuple[Confirmation, ...]:
        known = self._confirmations
        return tuple(known[text] for text in self.unverified if text in known) if known else ()

    @property
    def unconfirmed(self) -> tuple[str, ...]:
        return tuple(text for text in self.unverified if text not in self._confirmations)

    @property
    def readings(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(text for part in self.parts for text in part.readings))

    def transmitter(self, name: str) -> TransmitterResult:
        return {result.name: result for result in self.transmitters}[name]

    def to_dict(self) -> dict[str, Any]:
        return {
            "file": self.file,
            "device": self.device,
            "rulebook": self.rulebook,
            "verdict": self.verdict,
            "notices": list(self.notices),
            "unverified": list(self.unverified),
            "confirmed": [each._asdict() for each in self.confirmed],
            "readings": list(self.readings),
            "transmitters": [transmitter.to_dict() for transmitter in self.transmitters],
            "combinations": [combination.to_dict() for combination in self.combinations],
        }

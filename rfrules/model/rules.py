"""Rules, sums and requirements: what turns values into verdicts."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import Literal, NamedTuple

from rfrules.errors import Place
from rfrules.model.definitions import Binding, Definition
from rfrules.model.formulas import Condition, Formula, Node, keys_of
from rfrules.model.notes import Note
from rfrules.model.records import Record
from rfrules.units import Unit

Kind = Literal["exemption", "limit"]
TermPick = Literal["first", "lowest", "highest"]

# What every rule answers in a rulebook that declares no default requirement.
IMPLIED_REQUIREMENT = "exposure"


class Scope(NamedTuple):
    """One `applies when`."""

    condition: Condition
    because: str = ""


class Check(Record):
    """One `require`: a value that may not exceed a limit."""

    written: Node
    value: Formula
    limit: Formula
    unit: Unit
    strict: bool = False  # "<": equality does not meet it
    squared: bool = False  # the ratio is (value / limit)²
    when: Condition | None = None
    citation: str = ""
    notes: tuple[Note, ...] = ()

    @cached_property
    def keys(self) -> tuple[str, ...]:
        return keys_of(self.when, self.value, self.limit)


class Shown(NamedTuple):
    """A figure to print beside a rule's result."""

    key: str
    when: Condition | None
    anyway: bool = False  # also where the rule does not apply


class Overstatement(NamedTuple):
    """`overstates`: a result within the limit clears, but one over it shows no breach."""

    when: Condition | None
    because: str


class Rule(Record):
    name: str
    title: str
    kind: Kind
    checks: tuple[Check, ...]  # all whose `when` holds must be met
    place: Place
    scopes: tuple[Scope, ...] = ()
    bindings: tuple[Binding, ...] = ()
    shown: tuple[Shown, ...] = ()
    answers: tuple[str, ...] = ()
    citation: str = ""
    notes: tuple[Note, ...] = ()
    overstates: Overstatement | None = None
    overlays: tuple[str, ...] = ()  # the part of its citation that names the overlays which change it

    @cached_property
    def keys(self) -> tuple[str, ...]:
        """The definitions that its outcome may call for."""
        checks = (part for check in self.checks for part in (check.when, check.value, check.limit))
        return keys_of(*(scope.condition for scope in self.scopes), *checks)

    @cached_property
    def unscoped(self) -> "Rule":
        """For following its formulas even where it does not apply."""
        return replace(self, scopes=())


class Term(Record):
    """One `each adds`: a way for a transmitter to enter a sum."""

    rule: str
    place: Place
    if_met: bool = False
    when: Condition | None = None
    # The `as` formulas, each as a rule against a limit of 1 so that it finds its own worst frequency.
    # With none, the rule's ratio is added. Several are totalled apart, and the largest total counts.
    shares: tuple[Rule, ...] = ()
    citation: str = ""
    notes: tuple[Note, ...] = ()
    is_fallback: bool = False  # `else`: it and those after it count only if none before it does


class Ceiling(NamedTuple):
    """`require total <= 1`, or `allow each <= 1 when ...`."""

    value: float
    strict: bool
    when: Condition | None = None
    citation: str = ""
    notes: tuple[Note, ...] = ()


class Pair(Record):
    """A rule for two transmitters. It is judged for each of them in turn, with what it takes from the other."""

    rule: Rule
    terms_from: str  # the rule whose terms in a sum it is for
    definitions: Mapping[str, Definition]  # that only it knows; what comes from the other row is an input
    others: Mapping[str, Rule]  # each `other(...)` by its key, as a rule so that it finds its highest in a band
    points: Mapping[str, str]  # each `separation(...)` by its key, with the input that it spans
    keys: tuple[str, ...]  # the rulebook's definitions that it names


class Grouping(NamedTuple):
    """`for each position`: the input for each value of which a sum has a total."""

    key: str
    citation: str = ""
    notes: tuple[Note, ...] = ()


class Sum(Record):
    name: str
    title: str
    kind: Kind
    terms: tuple[Term, ...]
    pick: TermPick
    total: Ceiling
    place: Place
    each: Ceiling | None = None
    scopes: tuple[Scope, ...] = ()  # for every row
    any_scopes: tuple[Scope, ...] = ()  # for at least one
    answers: tuple[str, ...] = ()
    citation: str = ""
    notes: tuple[Note, ...] = ()
    overstates: Overstatement | None = None
    is_inconclusive: bool = False  # over its bound it shows no breach, yet no other sum can clear the combination
    grouping: Grouping | None = None
    pair: Pair | None = None  # a total over its bound is still met if every pair there meets this

    @property
    def keys(self) -> tuple[str, ...]:
        """What it names itself, beyond the rules that it draws on."""
        scopes = (scope.condition for scope in (*self.scopes, *self.any_scopes))
        shares = (check.value for term in self.terms for share in term.shares for check in share.checks)
        named = keys_of(*scopes, *(term.when for term in self.terms), *shares, self.each.when if self.each else None)
        return (*named, *(self.grouping[:1] if self.grouping else ()), *(self.pair.keys if self.pair else ()))

    @cached_property
    def parts(self) -> int:
        """How many totals it keeps apart."""
        return max(1, *(len(term.shares) for term in self.terms))


class Requirement(Record):
    """Something that must be shown wherever it applies, by any one rule that answers it."""

    name: str
    title: str
    place: Place
    scopes: tuple[Scope, ...] = ()
    citation: str = ""
    notes: tuple[Note, ...] = ()


class Advice(Record):
    """`advice`, for when nothing clears a transmitter or a combination; a `warning`, beside any verdict; or a
    `statement` for the user manual."""

    name: str
    text: str
    place: Place
    scopes: tuple[Scope, ...] = ()
    for_combinations: bool = False
    answers: tuple[str, ...] = ()
    citation: str = ""
    notes: tuple[Note, ...] = ()
    translations: tuple[tuple[str, str], ...] = ()  # of a statement: each language with its text

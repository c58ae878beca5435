"""Why a rule or a sum came out as it did. The causes are data; this is the one place that words them."""

from collections.abc import Iterator, Sequence

from rfrules.evaluation import absent as causes
from rfrules.evaluation.absent import Absent, Missing, NoTerm, OutOfScope
from rfrules.evaluation.aggregates import UnequalLists
from rfrules.explanation.facts import facts, stated_values
from rfrules.explanation.results import Cause, Quantity
from rfrules.model.book import Book
from rfrules.model.definitions import Grid
from rfrules.model.formulas import Formula, IsGiven, Logic, atoms
from rfrules.model.notation import in_words, notation
from rfrules.model.rules import Overstatement, Scope
from rfrules.text import digits_to_tell_apart, figure, listed
from rfrules.units import UNITS
from rfrules.verdicts.pairs import PairOutcome, Unpaired
from rfrules.verdicts.sums import SumOutcome
from rfrules.verdicts.terms import within

_MOST_LACKS = 3

# A longer condition tells a reader less than its `because` does. `show` has it in full.
_MOST_TESTS_SHOWN = 3


def why_absent(absent: Absent, with_facts: bool = True) -> str:
    """Without the transmitter's own facts, those that a rule passes over for one cause get the same words."""
    match absent:
        case Missing(options):
            separator = ", or " if any(len(option) > 1 for option in options) else " or "
            return f"needs {separator.join(map(listed, options))}"
        case OutOfScope(scope, frame):
            ending = f" ({scope.because})" if scope.because else ""
            if _asks_for_input(scope):
                return f"no {' or '.join(scope.condition.keys)} is given{ending}"
            is_range = isinstance(scope.condition, Logic) and len(scope.condition.keys) == 1
            here = facts(scope.condition, frame, in_own_units=is_range) if with_facts else ""
            here = here and f"; here {here}"
            if scope.because and len(list(atoms(scope.condition))) > _MOST_TESTS_SHOWN:
                return scope.because + here
            return f"only when {in_words(scope.condition)}{here}{ending}"
        case causes.NoRow(cases, frame, fault):
            tested = stated_values(cases.tested, frame)
            return f"{cases.name} has {fault} for {tested or 'these inputs'}"
        case causes.OutsideGrid(grid, axis, position):
            symbol, first, last = axis.binding.symbol, figure(axis.headings[0], 9), figure(axis.headings[-1], 9)
            return f"{grid.name} covers {symbol} from {first} to {last}, and {symbol} is {figure(position, 9)}"
        case causes.SeveralValues(name):
            return f"it takes one {name}, and several are given"
        case UnequalLists(lengths):
            counts = listed(f"{length} for {name}" for name, length in lengths.items())
            return f"it takes as many values in each list, or just one, and there are {counts}"
        case causes.NotFinite(what):
            name = notation(what.written) if isinstance(what, Formula) else "its ratio"
            return f"{what.name if isinstance(what, Grid) else name} has no finite value for these inputs"
        case causes.NoCheckHolds(checks):
            return "only when " + ", or when ".join(dict.fromkeys(in_words(c.when) for c in checks if c.when))
        case causes.WrongSign(check, "limit"):
            return f"its limit, {notation(check.limit.written)}, is not above zero here"
        case causes.WrongSign(check, "value"):
            return f"its value, {notation(check.value.written)}, is below zero here"
        case causes.Unsearchable(has_pole=True):
            return "a formula has no finite value within the band"
        case causes.Unsearchable():
            return "its formulas change too often within the band to find the worst case"
        case causes.PartOfBand(edge, beyond):
            where = UNITS["MHz"].show(edge, 7)
            return f"it covers only part of the band, so split the row at {where}: {why_absent(beyond, with_facts)}"
        case NoTerm(declared):
            rules = dict.fromkeys(f"{term.rule} (if met)" if term.if_met else term.rule for term in declared.terms)
            return f"has no term from {listed(rules, 'or')}"
    raise AssertionError(absent)


def cause_of(absent: Absent) -> Cause:
    if isinstance(absent, OutOfScope):
        return "nothing to judge" if _asks_for_input(absent.scope) else "out of scope"
    return "lacks an input" if isinstance(absent, Missing) else "no value"


def _asks_for_input(scope: Scope) -> bool:
    condition = scope.condition
    if isinstance(condition, Logic) and condition.operator == "or":
        return all(isinstance(part, IsGiven) for part in condition.parts)
    return isinstance(condition, IsGiven)


def comparison_in_words(value: Quantity, limit: Quantity, met: bool) -> str:
    if met:
        return f"{value.text()} is within {limit.text()}"
    digits = digits_to_tell_apart(value.value, limit.value)
    relation = "over" if value.value > limit.value else "not below"
    return f"{value.text(digits)} is {relation} {limit.text(digits)}"


def no_breach(stated: Overstatement) -> str:
    return ", which shows no breach" + (f" ({stated.because})" if stated.because else "")


def why_unused(book: Book, keys: Sequence[str]) -> Iterator[str]:
    measured = book.measured(keys)
    taken = [key for key in keys if key in book.definitions and key not in book.inputs]
    for group, why in (
        (measured, "no rule that applies here compares {}"),
        (taken, "the rulebook sets its own and does not use {}"),
        ([key for key in keys if key not in (*measured, *taken)], "no rule that applies here uses {}"),
    ):
        if group:
            verb, pronoun = ("is", "it") if len(group) == 1 else ("are", "them")
            yield f"{listed(group)} {verb} given, but {why.format(pronoun)}"


def at_position(label: str) -> str:
    return f" at '{label}'" if label else ""


def sum_in_words(outcome: SumOutcome, with_facts: bool = True) -> str:
    declared, total = outcome.declared, outcome.total
    if outcome.gap and total is None:
        row, absent = outcome.gap
        reason = why_absent(absent, with_facts)
        return f"{row.name} {reason}" if isinstance(absent, Missing | NoTerm) else f"for {row.name}, {reason}"
    if total is None:
        return f"no member is subject to {' or '.join(declared.answers)}"
    bound, each = declared.total.value, declared.each
    subject = f"the {'highest ' * (len(outcome.positions) > 1)}total{at_position(outcome.label)}"
    if within(total, declared.total):
        return f"{subject}, {figure(total)}, is within {figure(bound)}"
    relation = "not below" if declared.total.strict else "over"
    words = f"{subject}, {figure(total, digits_to_tell_apart(total, bound))}, is {relation} {figure(bound)}"
    if outcome.gap:
        return f"{words}, even without a term for {outcome.gap.row.name}"
    if each and all(within(term.ratio, each) for term in outcome.terms):
        words += f", but each term is within {figure(each.value)}"
        if each.when:
            words += f", {'and' if outcome.is_met_by_each else 'which is enough if'} {in_words(each.when)}"
    return words + _pairs_in_words(outcome)


def _pairs_in_words(outcome: SumOutcome) -> str:
    """A pair that fails comes before one that lacks something, since no further input would mend it."""
    pairings = [(each.label, each.pairing) for each in outcome.positions if each.pairing]
    if not pairings or not outcome.declared.pair:
        return ""
    test = outcome.declared.pair.rule.name
    if outcome.status == "met":
        return f", but every pair{' where a total is over' * bool(outcome.label)} meets {test}"
    failing = [(at, pair) for at, each in pairings for pair in each.pairs if pair.outcome.status != "met"]
    if failing:
        at, pair = max(failing, key=lambda each: each[1].outcome.ratio)
        others = f", nor {'do' if len(failing) > 2 else 'does'} {len(failing) - 1} more" * (len(failing) > 1)
        who = f"the pair of {pair.row.name} and {pair.other.name}{at_position(at)}"
        return f", and {who} does not meet {test}{others}: {pair_in_words(pair)}"
    lacks = list(dict.fromkeys(_why_unpaired(outcome, row, at) for at, each in pairings for row in each.unpaired))
    more = [f"{len(lacks) - _MOST_LACKS} more"] * (len(lacks) > _MOST_LACKS)
    return f", and {test} cannot clear it: {listed([*lacks[:_MOST_LACKS], *more])}"


def _why_unpaired(outcome: SumOutcome, unpaired: Unpaired, label: str) -> str:
    row, cause, name = unpaired
    declared = outcome.declared
    assert declared.pair
    return {
        "borrowed": f"the radio of {row.name} has no row{at_position(label)}",
        "no position": f"{row.name} gives no {declared.grouping and declared.grouping.key}",
        "another rule": f"{row.name} has a term from {name}, and the test is for {declared.pair.terms_from} alone",
        "over its limit": f"{row.name} is over its own limit",
        "no point": f"{row.name} needs {name}",
    }[cause]


def pair_in_words(pair: PairOutcome) -> str:
    if not (comparison := pair.outcome.comparison):
        assert pair.outcome.absent
        return f"for {pair.row.name}, {why_absent(pair.outcome.absent)}"
    value, limit = (Quantity.of(each, comparison.check.unit) for each in (comparison.value, comparison.limit))
    return comparison_in_words(value, limit, pair.outcome.status == "met")

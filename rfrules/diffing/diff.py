"""What differs in meaning between two rulebooks."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, Literal, NamedTuple

from rfrules.catalog.loaded import LoadedBook
from rfrules.diffing.limit_changes import CaseChanges, Change, compare_rule
from rfrules.diffing.meaning import Meaning
from rfrules.errors import Problem, RfrulesError, did_you_mean
from rfrules.explanation.results import Quantity, quantity_dict
from rfrules.model.book import Book
from rfrules.model.rules import IMPLIED_REQUIREMENT, Requirement, Rule, Sum
from rfrules.text import listed
from rfrules.units import UNITS

State = Literal["added", "removed", "changed", "equal"]


class Difference(NamedTuple):
    name: str
    kind: Literal["rule", "sum", "requirement"]
    state: State
    remarks: tuple[str, ...] = ()
    cases: tuple[CaseChanges, ...] = ()
    unverified: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        cases = [
            {"inputs": dict(case.inputs), "note": case.note, "changes": list(map(_change_dict, case.overall))}
            for case in self.cases
        ]
        return {**self._asdict(), "remarks": list(self.remarks), "cases": cases, "unverified": list(self.unverified)}


def _change_dict(change: Change) -> dict[str, Any]:
    def amount(value: float, unit: str) -> dict[str, Any] | None:
        return quantity_dict(Quantity.of(value, UNITS[unit]))

    at = change.at and {"frequency": amount(change.at[0], "MHz"), "distance": amount(change.at[1], "cm")}
    spans = [{"from": amount(low, "MHz"), "to": amount(high, "MHz")} for low, high in change.frequencies]
    return {"direction": change.direction, "frequencies": spans, "most_db": change.most_db, "at": at}


def with_rules_renamed(book: Book, other: Book, names: Mapping[str, str]) -> Book:
    """So that rules of `book` are compared with differently named ones of `other`."""
    for own, theirs in names.items():
        for name, where in ((own, book), (theirs, other)):
            if name not in where.rules:
                fix = did_you_mean(name, where.rules) or f"its rules are {listed(where.rules)}"
                raise RfrulesError(Problem(f"{where.id} has no rule '{name}'", fix=fix))
    rules = {names.get(name, name): replace(rule, name=names.get(name, name)) for name, rule in book.rules.items()}
    if len(rules) < len(book.rules):
        raise RfrulesError(Problem(f"two rules of {book.id} would have the same name", fix="pair each rule once"))
    sums = {
        name: replace(each, terms=tuple(replace(term, rule=names.get(term.rule, term.rule)) for term in each.terms))
        for name, each in book.sums.items()
    }
    return replace(book, rules=rules, sums=sums)


def compare_books(old: LoadedBook, new: LoadedBook) -> list[Difference]:
    before, after = Meaning(old.book), Meaning(new.book)

    def states(olds: Mapping[str, Any], news: Mapping[str, Any]) -> Iterator[tuple[str, State]]:
        for name in {**olds, **news}:
            if name in olds and name in news:
                yield name, "equal" if before.of(olds[name]) == after.of(news[name]) else "changed"
            else:
                yield name, "added" if name in news else "removed"

    rules = [_rule_difference(old, new, *each) for each in states(old.book.rules, new.book.rules)]
    changed = {rule.name for rule in rules if rule.state == "changed"}
    sums = [_sum_difference(old.book, new.book, *each, changed) for each in states(old.book.sums, new.book.sums)]
    requirements = states(old.book.requirements, new.book.requirements)
    declared = [Difference(name, "requirement", state) for name, state in requirements if name != IMPLIED_REQUIREMENT]
    return [*rules, *sums, *declared]


def _rule_difference(old: LoadedBook, new: LoadedBook, name: str, state: State) -> Difference:
    if state in ("added", "removed"):
        return Difference(name, "rule", state)
    first, second = old.book.rules[name], new.book.rules[name]
    remarks = list(_role_changes(first, second))
    if state == "equal":
        return Difference(name, "rule", "changed" if remarks else "equal", tuple(remarks))
    cases = tuple(compare_rule(old.interpreter, new.interpreter, name))
    if any(check.strict for check in first.checks) != any(check.strict for check in second.checks):
        remarks.append("whether equality meets it has changed")
    remarks += _default_changes(old.book, new.book, first, second)
    if cases and cases[0].inputs:
        remarks.append("for the default inputs it gives the same ratio at every point that was tried")
    if not cases and not remarks:
        remarks.append("it is written differently, but gives the same ratio at every point that was tried")
    marks = (text for case in cases for text in case.unverified)
    return Difference(name, "rule", state, tuple(remarks), cases, tuple(dict.fromkeys(marks)))


def _role_changes(old: Rule | Sum, new: Rule | Sum) -> Iterator[str]:
    if old.kind != new.kind:
        yield f"its kind changes from {old.kind} to {new.kind}"
    if set(old.answers) != set(new.answers) and IMPLIED_REQUIREMENT not in (*old.answers, *new.answers):
        yield f"it answers {listed(new.answers)} instead of {listed(old.answers)}"


def _default_changes(old: Book, new: Book, first: Rule, second: Rule) -> Iterator[str]:
    shared = set(old.reachable(first.keys)) & set(new.reachable(second.keys)) & set(old.inputs) & set(new.inputs)
    for key in sorted(shared):
        defaults = [book.inputs[key].default for book in (old, new)]
        if defaults[0] != defaults[1]:
            texts = [old.inputs[key].unit.show(d, 9) if isinstance(d, float) else str(d or "none") for d in defaults]
            yield f"the default of {key} changes from {texts[0]} to {texts[1]}"


def _sum_difference(old: Book, new: Book, name: str, state: State, changed_rules: set[str]) -> Difference:
    if state in ("added", "removed"):
        return Difference(name, "sum", state)
    first, second = old.sums[name], new.sums[name]
    before, after = ({term.rule for term in each.terms} for each in (first, second))
    remarks = list(_role_changes(first, second))
    for words, names in (("takes new terms from", after - before), ("drops the terms from", before - after)):
        remarks += [f"it {words} {listed(sorted(names))}"] if names else []
    if first.total[:2] != second.total[:2]:
        bounds = [f"{'<' if each.total.strict else '<='} {each.total.value:g}" for each in (first, second)]
        remarks.append(f"its total must be {bounds[1]} instead of {bounds[0]}")
    if state == "changed" and not remarks:
        remarks.append("its terms or conditions are worked out differently")
    if inherited := sorted(before & after & changed_rules):
        remarks.append(f"its terms change with {listed(inherited)}")
    return Difference(name, "sum", "changed" if remarks else "equal", tuple(remarks))


def described(book: Book, difference: Difference) -> Rule | Sum | Requirement:
    items: Mapping[str, Rule | Sum | Requirement] = {**book.requirements, **book.sums, **book.rules}
    return items[difference.name]

"""What differs in meaning between two rulebooks."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, Literal, NamedTuple

from rfrules.catalog.loaded import LoadedBook
from rfrules.diffing.limit_changes import CaseChanges, Change, compare_rule
from rfrules.diffing.meaning import Declared, Meaning
from rfrules.errors import Problem, RfrulesError, did_you_mean
from rfrules.explanation.results import Quantity, quantity_dict
from rfrules.model.book import Book, Period
from rfrules.model.notes import Confirmation
from rfrules.model.rules import IMPLIED_REQUIREMENT, Advice, Rule, Sum
from rfrules.text import listed
from rfrules.units import UNITS

State = Literal["added", "removed", "changed", "equal"]


class Difference(NamedTuple):
    name: str
    kind: str  # "dates", or a key of `_by_kind`
    state: State
    declared: tuple[Declared, ...] = ()  # in each rulebook that has it
    remarks: tuple[str, ...] = ()
    cases: tuple[CaseChanges, ...] = ()

    @property
    def doubts(self) -> list[str | Confirmation]:
        return list(dict.fromkeys(doubt for case in self.cases for doubt in case.doubts))

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "kind": self.kind,
            "state": self.state,
            "remarks": list(self.remarks),
            "cases": [
                {"inputs": dict(case.inputs), "note": case.note, "changes": list(map(_change_dict, case.overall))}
                for case in self.cases
            ],
            "unverified": list(dict.fromkeys(each if isinstance(each, str) else each.item for each in self.doubts)),
            "confirmed": [each._asdict() for each in self.doubts if isinstance(each, Confirmation)],
        }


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
    found = list(_date_changes(old.book, new.book))
    for (kind, olds), news in zip(_by_kind(old.book).items(), _by_kind(new.book).values(), strict=True):
        for name, item in {**olds, **news}.items():
            if name not in olds or name not in news:
                found.append(Difference(name, kind, "added" if name in news else "removed", (item,)))
                continue
            first, second = olds[name], news[name]
            is_rewritten = before.of(first) != after.of(second)
            cases = tuple(compare_rule(old, new, name)) if kind == "rule" and is_rewritten else ()
            if kind == "rule":
                remarks = _rule_changes(old.book, new.book, name, cases) if is_rewritten else _roles(first, second)
            elif kind == "sum":
                changed_rules = {each.name for each in found if (each.kind, each.state) == ("rule", "changed")}
                remarks = _sum_changes(first, second, is_rewritten, changed_rules)
            else:
                remarks = ["it applies under other conditions"] * is_rewritten
                remarks += _word_changes(first, second) if isinstance(first, Advice) else ()
            state: State = "changed" if remarks or cases else "equal"
            found.append(Difference(name, kind, state, (first, second), tuple(remarks), cases))
    return found


def _by_kind(book: Book) -> dict[str, Mapping[str, Any]]:
    worded = {"statement": book.statements, "warning": book.warnings, "advice": book.advice}
    return {
        "rule": book.rules,
        "sum": book.sums,
        "requirement": {name: each for name, each in book.requirements.items() if name != IMPLIED_REQUIREMENT},
        **{kind: {each.name: each for each in items} for kind, items in worded.items()},
    }


def _date_changes(old: Book, new: Book) -> Iterator[Difference]:
    def span(book: Book) -> str:
        """A device must be dated within all of its periods."""
        first = max((each.first for each in book.periods), default="")
        last = min((each.last for each in book.periods if each.last), default="")
        return Period(book.id, first, last, "", ()).span or "at any date"

    if span(old) != span(new):
        yield Difference("accepted", "dates", "changed", (), (f"it is accepted {span(new)}, instead of {span(old)}",))


def _word_changes(old: Advice, new: Advice) -> Iterator[str]:
    before, after = ({"": each.text, **dict(each.translations)} for each in (old, new))
    for language in {**before, **after}:
        was, now = (f'"{texts[language]}"' if language in texts else "nothing" for texts in (before, after))
        if was != now:
            yield f"{language and f'in {language!r}, '}it says {now} instead of {was}"


def _roles(old: Rule | Sum, new: Rule | Sum) -> list[str]:
    remarks = [f"its kind changes from {old.kind} to {new.kind}"] * (old.kind != new.kind)
    if set(old.answers) != set(new.answers) and IMPLIED_REQUIREMENT not in (*old.answers, *new.answers):
        remarks.append(f"it answers {listed(new.answers)} instead of {listed(old.answers)}")
    return remarks


def _rule_changes(old: Book, new: Book, name: str, cases: tuple[CaseChanges, ...]) -> list[str]:
    first, second = old.rules[name], new.rules[name]
    remarks = _roles(first, second)
    if any(check.strict for check in first.checks) != any(check.strict for check in second.checks):
        remarks.append("whether equality meets it has changed")
    for key in sorted(old.read_by[name] & new.read_by[name] & old.inputs.keys() & new.inputs.keys()):
        defaults = [book.inputs[key].default for book in (old, new)]
        if defaults[0] != defaults[1]:
            texts = [old.inputs[key].unit.show(d, 9) if isinstance(d, float) else str(d or "none") for d in defaults]
            remarks.append(f"the default of {key} changes from {texts[0]} to {texts[1]}")
    if cases and cases[0].inputs:
        remarks.append("for the default inputs it gives the same ratio at every point that was tried")
    if not cases and not remarks:
        remarks.append("it is written differently, but gives the same ratio at every point that was tried")
    return remarks


def _sum_changes(first: Sum, second: Sum, is_rewritten: bool, changed_rules: set[str]) -> list[str]:
    before, after = ({term.rule for term in each.terms} for each in (first, second))
    remarks = _roles(first, second)
    for words, names in (("takes new terms from", after - before), ("drops the terms from", before - after)):
        remarks += [f"it {words} {listed(sorted(names))}"] if names else []
    if first.total[:2] != second.total[:2]:
        bounds = [f"{'<' if each.total.strict else '<='} {each.total.value:g}" for each in (first, second)]
        remarks.append(f"its total must be {bounds[1]} instead of {bounds[0]}")
    if is_rewritten and not remarks:
        remarks.append("its terms or conditions are worked out differently")
    if inherited := sorted(before & after & changed_rules):
        remarks.append(f"its terms change with {listed(inherited)}")
    return remarks

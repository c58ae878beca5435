"""A limit that an overlay changes, while a sum that draws on it goes on by the old figures."""

from collections.abc import Iterator

from rfrules.authoring.lint.findings import finding
from rfrules.errors import Place, Problem
from rfrules.language.compiler import Compilation
from rfrules.model.book import Book
from rfrules.model.rules import Rule, Sum
from rfrules.text import distinct, grouped, listed


def check_agreement(compilation: Compilation) -> Iterator[Problem]:
    book, linked, errors = compilation
    if errors:
        return
    replaced = {item.name: item.place for item in linked.own if item.replaces}
    margins = {name.text: name.place for item in linked.own if item.one("margin") for name in item.amended}
    with_margin = {name for name, item in linked.named.items() if item.one("margin")}
    drawn_on = {term.rule for total in book.sums.values() for term in total.terms}
    has_other_sums = any(total.place.file != book.path for total in book.sums.values())
    for rule in book.rules.values():
        if rule.kind == "limit" and rule.place.file == book.path and has_other_sums and rule.name not in drawn_on:
            message = f"no sum draws on {rule.name}, so radios that each meet it can exceed it together"
            yield finding(
                "sum-disagrees", message, rule.place, f"amend a sum with 'each adds {rule.name}', or write one"
            )
        if rule.name in replaced and rule.name not in with_margin and linked.changes[rule.name].before.one("margin"):
            message = f"this drops the margin that {rule.name} had"
            yield finding("sum-disagrees", message, replaced[rule.name], f"repeat it under 'amend {rule.name}'")
        for total in book.sums.values():
            if rule.name in margins and (stand_ins := _stand_ins(rule, total) - with_margin):
                message = f"in {total.name}, {listed(sorted(stand_ins))} stands in for {rule.name} without its margin"
                fix = f"name {listed(sorted(stand_ins))} after 'amend' too"
                yield finding("sum-disagrees", message, margins[rule.name], fix)
        behind = (
            (place, each.name) for each in book.sums.values() for place in _left_behind(book, rule, each, replaced)
        )
        for place, names in grouped(behind).items():
            sums = listed(distinct(names))
            message = f"this changes {rule.name}, but not the formulas that stand for it in {sums}"
            fix = f"write 'amend {rule.name}' with a 'margin' instead, which reaches every sum; or replace {sums}"
            yield finding("sum-disagrees", message, place, fix)


def _left_behind(book: Book, rule: Rule, total: Sum, replaced: dict[str, Place]) -> Iterator[Place]:
    """The changes to a limit that do not reach a term or a pair of another file."""
    formulas = [
        [key for share in term.shares for key in share.keys]
        for term in total.terms
        if term.rule == rule.name and term.shares and term.place.file != book.path
    ]
    if total.pair and total.pair.terms_from == rule.name and total.pair.rule.place.file != book.path:
        formulas.append(list(total.pair.keys))
    if rule.kind != "limit" or not formulas:
        return
    changed = _replaced_behind(book, [key for check in rule.checks for key in check.limit.keys], replaced)
    if changed and any(not _replaced_behind(book, keys, replaced) for keys in formulas):
        yield changed[0]
    yield from [check.written.place for check in rule.checks if check.written.place.file == book.path][:1]


def _replaced_behind(book: Book, keys: list[str], replaced: dict[str, Place]) -> list[Place]:
    names = (name for key in book.reachable(keys) for name in (key, key.partition(".")[0]))
    return [replaced[name] for name in names if name in replaced]


def _stand_ins(rule: Rule, total: Sum) -> set[str]:
    """The rules whose own ratio counts, after an `else`, where this one has no term."""
    found, is_below, is_fallback = set(), False, False
    for term in total.terms:
        is_fallback |= is_below and term.is_fallback
        is_below |= term.rule == rule.name
        if is_fallback and not term.shares:
            found.add(term.rule)
    return found

"""What a figure really rests on: the definitions behind it, through the rows that held and no others."""

from collections.abc import Container, Iterable, Sequence

from rfrules.evaluation.absent import Absent
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.interval import Undecided
from rfrules.model.definitions import Branch, Cases, needs
from rfrules.model.inputs import Input
from rfrules.model.rules import Check, Rule


def open_checks(rule: Rule, frame: Frame) -> list[Check]:
    return [check for check in rule.checks if frame.truth(check.when) is True]


def rule_keys(rule: Rule, checks: Iterable[Check]) -> list[str]:
    """What its scopes, and these of its checks, name."""
    return [key for part in (*(scope.condition for scope in rule.scopes), *checks) for key in part.keys]


def shown_keys(rule: Rule, frame: Frame, applies: bool = True) -> list[str]:
    wanted = (each.key for each in rule.shown if (applies or each.anyway) and frame.truth(each.when) is True)
    return [key for key in dict.fromkeys(wanted) if not isinstance(frame[key], Absent)]


def sources(keys: Iterable[str], frame: Frame, among: Container[str]) -> dict[str, Sequence[Branch]]:
    """These definitions and all behind them, each with its rows that held. Only those `among` are followed."""
    found: dict[str, Sequence[Branch]] = {}
    _follow(keys, frame, among, found)
    return found


def keys_behind(keys: Iterable[str], frame: Frame) -> set[str]:
    """Their sources, and what was tested to choose among rows."""
    definitions = frame.book.definitions
    found = [definitions[key] for key in sources(keys, frame, definitions)]
    return {key for each in found for key in (each.name, *(each.tested if isinstance(each, Cases) else ()))}


def _follow(keys: Iterable[str], frame: Frame, among: Container[str], found: dict[str, Sequence[Branch]]) -> None:
    for key in keys:
        if key not in among or key in found:
            continue
        definition = frame.book.definitions[key]
        if isinstance(definition, Cases):
            if not isinstance(frame[key], Absent):
                rows = found[key] = _rows_that_held(definition, frame)
                for row in rows:
                    _follow((*definition.tested, *row.keys) if row.otherwise else row.keys, frame, among, found)
        elif isinstance(definition, Input) or not isinstance(frame[key], Absent):
            found[key] = ()
            _follow(needs(definition), frame, among, found)


def _rows_that_held(cases: Cases, frame: Frame) -> Sequence[Branch]:
    if len(cases.branches) == 1:
        return cases.branches
    if choice := frame.choice(cases.name):
        return [cases.branches[index] for index, _ in choice.held]
    raise Undecided  # the frame spans a stretch, within which the choice may differ

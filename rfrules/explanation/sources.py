"""What a figure really rests on: the definitions behind it, through the rows that held and no others."""

from collections.abc import Container, Iterable, Iterator, Sequence

from rfrules.evaluation.absent import Absent
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.interval import Undecided
from rfrules.model.definitions import Branch, Cases, Definition, needs
from rfrules.model.inputs import Input
from rfrules.model.rules import Check, Rule


def open_checks(rule: Rule, frame: Frame) -> list[Check]:
    return [check for check in rule.checks if frame.truth(check.when) is True]


def rule_keys(rule: Rule, checks: Iterable[Check]) -> list[str]:
    """What its scopes, and these of its checks, name."""
    return [key for part in (*(scope.condition for scope in rule.scopes), *checks) for key in part.keys]


def sources(keys: Iterable[str], frame: Frame, among: Container[str]) -> Iterator[tuple[Definition, Sequence[Branch]]]:
    """These definitions and all behind them, each once and with its rows that held. Only those `among` are followed."""
    seen, definitions = set(), frame.book.definitions
    waiting = list(keys)[::-1]
    while waiting:
        key = waiting.pop()
        if key not in among or key in seen:
            continue
        seen.add(key)
        definition = definitions[key]
        if isinstance(definition, Input):
            yield definition, []
        elif isinstance(frame[key], Absent):
            continue
        elif isinstance(definition, Cases):
            rows = _rows_that_held(definition, frame)
            yield definition, rows
            for row in reversed(rows):
                waiting += row.keys[::-1]
                waiting += definition.tested[::-1] if row.otherwise else ()
        else:
            yield definition, []
            waiting += needs(definition)[::-1]


def keys_behind(keys: Iterable[str], frame: Frame) -> set[str]:
    """Their sources, and what was tested to choose among rows."""
    found = set()
    for definition, _ in sources(keys, frame, frame.book.definitions):
        found.update([definition.name, *(definition.tested if isinstance(definition, Cases) else ())])
    return found


def _rows_that_held(cases: Cases, frame: Frame) -> Sequence[Branch]:
    if len(cases.branches) == 1:
        return cases.branches
    if choice := frame.choice(cases.name):
        return [cases.branches[index] for index, _ in choice.held]
    raise Undecided  # the frame spans a stretch, within which the choice may differ

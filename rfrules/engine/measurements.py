"""Measured results that no rule has judged. One may be over its limit, so none is passed over in silence."""

from collections.abc import Mapping
from typing import NamedTuple

from rfrules.engine.bands import Judgement, Subject


class Unjudged(NamedTuple):
    waiting: tuple[str, ...] = ()  # limits that would judge one, but lack another input
    unused: tuple[str, ...] = ()  # inputs that no applicable rule compares


def unjudged_measurements(subject: Subject, judgements: Mapping[str, Judgement]) -> Unjudged:
    measured = [key for key in subject.transmitter.values if key.startswith("measured_")]
    if not measured:
        return _NONE
    book = subject.interpreter.book
    waiting: list[str] = []
    used: set[str] = set()
    for name, judgement in judgements.items():
        rule = book.rules[name]
        if judgement.status != "not_applicable":
            compared = book.compared_by[name]
            used.update(compared)
            if judgement.status == "missing_input" and rule.kind == "limit" and compared.intersection(measured):
                waiting.append(name)
    return Unjudged(tuple(waiting), tuple(key for key in measured if key not in used))


_NONE = Unjudged()

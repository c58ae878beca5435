"""A step on the way to a result, in a column that bears the title and symbol which a rule file gives it."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product

from rfrules.auditing.reports.candidates import Candidate
from rfrules.auditing.reports.formulas import Formulas
from rfrules.auditing.reports.rows import Row
from rfrules.documents.sheets import Role
from rfrules.model.definitions import Cases
from rfrules.model.inputs import Value
from rfrules.units import Unit

_INPUTS = (Role.POWER, Role.TOLERANCE, Role.GAIN, Role.CABLE_LOSS, Role.DUTY_CYCLE, Role.DISTANCE)
_DOUBT = "it is a step that may rest on more than its row gives"


def steps_named(books: Sequence[Formulas], title: str, unit: Unit) -> list[tuple[Formulas, str]]:
    """A rule's own limit is no step: it is judged as any limit is, and can be faulted."""
    header, dimension = _squashed(title), unit.dimension
    return [
        (book, key)
        for book in books
        for key, each in book.book.definitions.items()
        if isinstance(each, Cases) and each.title and each.unit.dimension == dimension
        if header == _squashed(f"{each.heading or each.title} {each.symbol or key} {unit.name}")
        if not any(key in own.check.limit.keys for own in book.comparisons(dimension))
    ]


def of_steps(steps: list[tuple[Formulas, str]], rows: Sequence[Row]) -> Iterator[Candidate]:
    for row in rows:
        figures = {role: own[0].value for role in _INPUTS if (own := row.having(role))}
        given: dict[str, Value] = {role: (each,) if role is Role.GAIN else each for role, each in figures.items()}
        for (book, key), frequency in product(steps, row.having(Role.FREQUENCY)):
            inputs = {**given, Role.FREQUENCY: frequency.value}
            if value := book.value(key, inputs):
                unverified = partial(book.unverified, key, inputs)
                yield Candidate(value, (book.book.id, key), rulebook=book.book.id, doubt=_DOUBT, unverified=unverified)


def _squashed(text: str) -> str:
    return re.sub(r"[\W_]", "", text.lower())

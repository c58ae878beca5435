"""Figures that only a rule file's own definitions give: a step of its working, or a region of a dish's beam.

They can be confirmed but not faulted, since they may rest on more than a row prints.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product

from rfrules.auditing.reports.candidates import Candidate
from rfrules.auditing.reports.exposures import Exposures
from rfrules.auditing.reports.formulas import Formulas, Inputs
from rfrules.auditing.reports.rows import Row
from rfrules.documents.content import squashed
from rfrules.documents.sheets import Role
from rfrules.model.definitions import Cases
from rfrules.model.inputs import Value
from rfrules.units import Unit

_INPUTS = (Role.POWER, Role.TOLERANCE, Role.CABLE_LOSS, Role.DUTY_CYCLE, Role.DISTANCE)
_OF_A_DISH = (Role.DISH_DIAMETER, Role.APERTURE_EFFICIENCY)
# The definitions of aperture.rules and exposure.rules.
_REGIONS, _FAR_FIELD, _AT_DISTANCE = ("surface_density", "dish_near_density"), "dish_far_field_start", "dish_density"
_FIELDS = {Role.E_FIELD: "calculated_e_field", Role.H_FIELD: "calculated_h_field"}


def steps_named(books: Sequence[Formulas], title: str, unit: Unit) -> list[tuple[Formulas, str]]:
    """Those whose title and symbol a column bears. A rule's own limit is no step: it is judged as any limit is."""
    header, dimension = squashed(title), unit.dimension
    return [
        (book, key)
        for book in books
        for key, each in book.book.definitions.items()
        if isinstance(each, Cases) and each.title and each.unit.dimension == dimension
        if header == squashed(f"{each.heading or each.title} {each.symbol or key} {unit.name}")
        if not any(key in own.check.limit.keys for own in book.comparisons(dimension))
    ]


def of_steps(steps: list[tuple[Formulas, str]], row: Row) -> Iterator[Candidate]:
    doubt = "it is a step that may rest on more than its row gives"
    gains = [each.value for each in row.having(Role.GAIN)]
    for (book, key), inputs in product(steps, _inputs(row, gains)):
        if value := book.value(key, inputs):
            unverified = partial(book.unverified, key, inputs)
            yield Candidate(value, (book.book.id, key), rulebook=book.book.id, doubt=doubt, unverified=unverified)


def of_dish(dish: Row, books: Sequence[Formulas], exposures: Exposures, role: Role) -> Iterator[Candidate]:
    doubt = "it is not certain which region of the dish's beam it is for"
    gains = [each.value for each in exposures.options(dish, Role.GAIN)]
    with_dishes = [each for each in books if _AT_DISTANCE in each.book.definitions]
    for book, inputs in product(with_dishes[:1], _inputs(dish, gains)):
        names = [_FIELDS[role]] if role in _FIELDS else [*_REGIONS, _AT_DISTANCE]
        values = [book.value(name, inputs) for name in names]
        if role is Role.DENSITY and (start := book.value(_FAR_FIELD, inputs)):
            values.append(book.value(_AT_DISTANCE, {**inputs, Role.DISTANCE: start}))
        yield from (Candidate(value, ("dish", region), doubt=doubt) for region, value in enumerate(values) if value)


def _inputs(row: Row, gains: list[float]) -> Iterator[Inputs]:
    """The first of each that the row prints, at each of its frequencies."""
    given: dict[str, Value] = {role: own[0].value for role in (*_INPUTS, *_OF_A_DISH) if (own := row.having(role))}
    given |= {Role.GAIN: (gains[0],)} if gains else {}
    return ({**given, Role.FREQUENCY: each.value} for each in row.having(Role.FREQUENCY))

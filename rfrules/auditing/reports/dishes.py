"""The densities on the axis of a dish, which a report gives region by region."""

from collections.abc import Iterable, Iterator, Sequence

from rfrules.auditing.reports.candidates import Candidate
from rfrules.auditing.reports.exposures import Exposures
from rfrules.auditing.reports.formulas import Formulas
from rfrules.auditing.reports.rows import Row
from rfrules.documents.sheets import Role
from rfrules.model.inputs import Value

# The definitions of aperture.rules.
_REGIONS, _FAR_FIELD, _AT_DISTANCE = ("surface_density", "dish_near_density"), "dish_far_field_start", "dish_density"
_FIELDS = {Role.E_FIELD: "calculated_e_field", Role.H_FIELD: "calculated_h_field"}  # of exposure.rules
_INPUTS = (Role.POWER, Role.TOLERANCE, Role.CABLE_LOSS, Role.DUTY_CYCLE, Role.DISTANCE)
_DOUBT = "it is not certain which region of the dish's beam it is for"


def dishes_for(row: Row, earlier: Iterable[Row]) -> list[Row]:
    """A table of regions has no inputs, and follows the one that has them."""
    return [each for each in ([row] if row.having(Role.POWER) else earlier) if each.having(Role.DISH_DIAMETER)]


def of_dish(dish: Row, books: Sequence[Formulas], exposures: Exposures, role: Role) -> Iterator[Candidate]:
    book = next((each for each in books if _AT_DISTANCE in each.book.definitions), None)
    if not book:
        return
    used = [own[0] for role in (*_INPUTS, Role.DISH_DIAMETER, Role.APERTURE_EFFICIENCY) if (own := dish.having(role))]
    given: dict[str, Value] = {each.role: each.value for each in used}
    if gains := exposures.options(dish, Role.GAIN):
        given[Role.GAIN] = (gains[0].value,)
    for frequency in dish.having(Role.FREQUENCY):
        inputs = {**given, Role.FREQUENCY: frequency.value}
        names = [_FIELDS[role]] if role in _FIELDS else [*_REGIONS, _AT_DISTANCE]
        values = [book.value(name, inputs) for name in names]
        if role is Role.DENSITY and (start := book.value(_FAR_FIELD, inputs)):
            values.append(book.value(_AT_DISTANCE, {**inputs, Role.DISTANCE: start}))
        yield from (Candidate(value, ("dish", region), doubt=_DOUBT) for region, value in enumerate(values) if value)

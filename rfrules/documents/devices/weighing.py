"""How much worse the rows would be if a figure elsewhere in their report held for them. Its unit says in what way."""

import re
from collections.abc import Container, Iterable, Mapping, Sequence

from rfrules.device.figures import CLOSE, DECIBEL, NUMERIC, PERCENT, Figure, are_close
from rfrules.documents.cells import DENSITY
from rfrules.documents.devices.accounts import Account, eirp_of_field
from rfrules.documents.devices.excuses import A_LIMIT
from rfrules.documents.devices.mentions import RATIO, Mention
from rfrules.documents.devices.trials import Aspect, Factors
from rfrules.documents.roles import TUNE_UP
from rfrules.documents.sheets import MEASUREMENTS, POWERS, SOURCES, Role, is_real
from rfrules.model.inputs import Band
from rfrules.tables.far_field import DIPOLE, REFLECTION
from rfrules.tables.words import prose
from rfrules.tables.words.radios import is_near, kinds_in
from rfrules.units import (
    ELECTRIC_FIELD,
    FLUX_DENSITY,
    FREQUENCY,
    IMPEDANCE,
    LENGTH,
    MAGNETIC_FIELD,
    PERMEABILITY,
    POWER,
    UNITS,
)

MISPRINT = "W/cm2"  # for mW/cm2 or W/m2
_CHANNEL_WIDTHS = {f"{width} MHz" for width in (1, 2, 5, 10, 15, 20, 40, 80, 160)}
_BOUNDS = (Role.MIN_DISTANCE, Role.MAX_GAIN)  # at which a row just meets its limit
_TEST_DISTANCE, _TOUCHING = 3.0, 1e-4  # m
_RADIATED = re.compile(r"(?i)\be\.?i?\.?r\.?p|radiated")
_ERP = re.compile(r"(?i)\be\.?r\.?p")
_A_SUM = re.compile(r"(?i)\b(?:sum|total|TER)\b")

Rows = Sequence[Account]


class Scales:
    def __init__(self, rows: Rows, settings: Container[str], sums: Sequence[float]) -> None:
        """`sums` are the results of the report's additions. No figure counts against what `settings` gives."""
        self._rows, self._settings, self._sums = rows, settings, sums
        self._kinds = frozenset().union(*(each.kinds for each in rows))
        self._limits = {limit for each in rows for limit in each.prints(Role.LIMIT)}
        self._bounds = {own.figure for each in rows for own in each.printed if own.role in _BOUNDS}
        self._numerals = {own.figure.numeral for each in rows for own in each.printed}
        self.strongest = max(rows, key=lambda each: (each.density, each.eirp))

    def names_other_radio(self, text: str) -> bool:
        return bool(self._kinds and kinds_in(text) - self._kinds)

    def factors(self, mention: Mention, own: Account | None) -> Factors | None:
        """No factor is above 1 if the rows account for it. None if it cannot be weighed. It may stand in a row."""
        figure, unit, kinds = mention.figure, mention.figure.unit, kinds_in(mention.sentence)
        named = [own] if own else [each for each in self._rows if each.kinds & kinds]
        rows = named or self._rows
        if figure in self._bounds or (unit.name == MISPRINT and figure.numeral in self._numerals):
            return {}
        if unit.dimension == FREQUENCY:
            is_width = own and own.band and figure.value() < own.band.low / 10  # as in a mode's name
            return {} if is_width else self._of_frequency(figure)
        if unit.dimension == LENGTH:
            return self._of_input(Role.DISTANCE, Aspect.NEARER, figure, {each: each.distance for each in rows})
        if A_LIMIT.search(mention.sentence) and not unit.decibels and _is_among(figure, self._limits):
            return {}
        if unit.dimension == ELECTRIC_FIELD and unit.decibels:
            eirp = Figure(f"{eirp_of_field(figure.value(), _TEST_DISTANCE):.6g}", UNITS["W"])
            mention = mention._replace(figure=eirp, label="EIRP")
            return self._of_power(mention, named, bool(own)) if is_real(eirp) else {}
        if unit.dimension == POWER:
            return self._of_power(mention, named, bool(own))
        if unit == PERCENT or (unit == NUMERIC and "duty" in mention.label.lower()):
            return self._of_percentage(mention, rows)
        if unit.name in ("dBi", "dBd") or (unit == NUMERIC and "factor" not in mention.label.lower()):
            return self._of_input(Role.GAIN, Aspect.GAIN, figure, {each: each.gain or 1 for each in rows})
        if unit in (DECIBEL, NUMERIC):
            return self._of_decibels(mention, rows)
        return self._of_ratio(mention) if unit == RATIO else self._of_exposure(mention)

    def _of_input(self, role: Role, aspect: Aspect, figure: Figure, given: Mapping[Account, float]) -> Factors:
        """A figure that is none of the rows' may be any of theirs."""
        if role in self._settings or _is_among(figure, given.values()):
            return {}
        value, direction = max(figure.value(), _TOUCHING), -1 if aspect in (Aspect.NEARER, Aspect.LESS_LOSS) else 1
        return {(row.index, aspect): (value / own) ** direction for row, own in given.items() if own}

    def _of_power(self, mention: Mention, named: Rows, is_own: bool) -> Factors:
        """It is taken as conducted, and as still lacking its tolerance, unless its label says otherwise."""
        figure, rows, words = mention.figure, named or self._rows, mention.words
        may_be_radiated = is_own or bool(_RADIATED.search(f"{words} {mention.sentence}"))
        printed = () if is_own else POWERS if may_be_radiated else (Role.POWER,)
        known = (value for each in rows for value in (*each.powers(may_be_radiated), *each.prints(*printed)))
        is_foreign = not named and self.names_other_radio(mention.sentence)
        if (not is_foreign and _is_among(figure, known)) or any(role in self._settings for role in SOURCES):
            return {}
        value, is_radiated = figure.value() * (DIPOLE if _ERP.search(words) else 1), _RADIATED.search(words)
        is_measured = "measured" in words.lower()
        is_final = is_measured or is_own or TUNE_UP.search(words)
        levels = {
            each: (each.eirp if is_radiated else each.power) / (1 if is_final else each.tolerance)
            for each in rows
            if each.eirp
        }
        is_highest = value > max(levels.values(), default=0)
        factors = {(each.index, Aspect.POWER): value / level for each, level in levels.items() if is_highest}
        if not named and (is_foreign or not is_measured) and self.strongest in levels:
            aspect = Aspect.POWER if is_highest or is_foreign else Aspect.OTHER_TRANSMITTER
            factors[self.strongest.index, aspect] = 1 + value / levels[self.strongest]
        return factors

    def _of_decibels(self, mention: Mention, rows: Rows) -> Factors:
        if "loss" in mention.words.lower():
            loss = mention.figure._replace(numeral=mention.figure.numeral.lstrip("-"))
            return self._of_input(Role.CABLE_LOSS, Aspect.LESS_LOSS, loss, {each: each.loss for each in rows})
        if TUNE_UP.search(mention.words):
            given = {each: each.tolerance for each in rows if not each.is_tuned_up}
            return self._of_input(Role.TOLERANCE, Aspect.DECIBELS, mention.figure, given)
        known = (
            value for each in rows for value in (each.tolerance, each.gain, each.loss, each.row.number(REFLECTION))
        )
        is_included = prose.INCLUDED.search(mention.label) and not prose.NEGATED.search(mention.label)
        if is_included or _is_among(mention.figure, [*known, DIPOLE]):
            return {}
        return {(each.index, Aspect.DECIBELS): mention.figure.value() for each in rows}

    def _of_frequency(self, figure: Figure) -> Factors:
        """The rows near it take it into their band, or failing those the strongest does."""
        value, bands = abs(figure.value()), {each: each.band for each in self._rows if each.band}
        near = [each for each, band in bands.items() if is_near(Band(value, value), band)]
        is_name = figure.unit.name == "GHz" and len(figure.numeral) < 4  # such as 2.4 GHz
        is_inside = any(band.low <= value <= band.high for band in bands.values())
        is_width = not near and str(figure) in _CHANNEL_WIDTHS
        if not value or is_inside or is_width or (near and is_name) or Role.FREQUENCY in self._settings:
            return {}
        factors = {}
        for each in near or sorted(bands, key=lambda each: each.eirp)[-1:]:
            factors[each.index, Aspect.LOWER_FREQUENCY] = bands[each].low / value
            factors[each.index, Aspect.HIGHER_FREQUENCY] = value / bands[each].high
        return factors

    def _of_percentage(self, mention: Mention, rows: Rows) -> Factors | None:
        """Of the time, or else of the limit."""
        figure = mention.figure
        if _is_among(figure, (share for each in rows for share in each.time_shares if share < 1)):
            return {}
        longer = self._of_input(Role.DUTY_CYCLE, Aspect.DUTY_CYCLE, figure, {each: each.time_share for each in rows})
        share = {} if re.search("(?i)duty|time", mention.words) else self._of_ratio(mention)
        return None if share is None else {**longer, **share}

    def _of_ratio(self, mention: Mention) -> Factors | None:
        """What another transmitter takes of the limit is not left for the rows."""
        figure, ratios = mention.figure, [each.ratios() for each in self._rows]
        if figure.value() == 1 or _is_among(figure, (ratio for own in ratios for ratio in own)):
            return {}
        if figure.value() > 1:
            return None
        share = self._beyond(mention, figure.value(), (max(own, default=0) for own in ratios))
        return {(each.index, Aspect.OTHER_TRANSMITTER): 1 / (1 - share) for each in self._rows}

    def _of_exposure(self, mention: Mention) -> Factors | None:
        """A density, a field or a SAR."""
        figure, rows, density = mention.figure, self._rows, as_density(mention.figure)
        alike = (own.value for each in rows for own in each.printed if own.unit.dimension == figure.unit.dimension)
        if _is_among(figure, [*alike, *(each.density for each in rows if figure.unit.dimension == DENSITY)]):
            return {}
        if density is None or not self.strongest.density:
            measured = (value for each in rows for value in each.prints(*MEASUREMENTS))
            return {} if self._beyond(mention, figure.value(), measured) <= 0 else None
        density = self._beyond(mention, density, (each.density for each in rows))
        return {(self.strongest.index, Aspect.RESULT): 1 + density / self.strongest.density}

    def _beyond(self, mention: Mention, value: float, of_rows: Iterable[float]) -> float:
        """Of a sum, only the part that the rows do not give is another transmitter's."""
        is_sum = _A_SUM.search(mention.label) or _is_among(mention.figure, self._sums)
        return value - sum(of_rows) * CLOSE if is_sum else value


def as_density(figure: Figure) -> float | None:
    value = figure.value() / (1000 if figure.unit.name == MISPRINT else 1)
    if figure.unit.dimension == FLUX_DENSITY:
        return (value / PERMEABILITY) ** 2 * IMPEDANCE
    densities = {DENSITY: value, ELECTRIC_FIELD: value**2 / IMPEDANCE, MAGNETIC_FIELD: value**2 * IMPEDANCE}
    return densities.get(figure.unit.dimension)


def _is_among(figure: Figure, values: Iterable[float]) -> bool:
    is_fine = "." in figure.numeral and len(figure.numeral) > 3 and not figure.unit.decibels  # 0.6 is not 0.56
    value = figure.value()
    return any(each and (are_close(value, each) or (is_fine and figure.is_rounding_of(each))) for each in values)

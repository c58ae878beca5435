"""What the row of one transmitter accounts for: its inputs, what follows from them, and what it prints."""

from itertools import product

from rfrules.device.figures import are_close
from rfrules.device.roles import CHAIN_POWER
from rfrules.documents.sheets import MEASUREMENTS, POWERS, Record, Role, Sheet, against_limits
from rfrules.model.inputs import Band
from rfrules.tables.far_field import DIPOLE, density_of, eirp_of, gain_of
from rfrules.tables.model.column import Stage
from rfrules.tables.model.table import Row
from rfrules.tables.words.radios import kinds_in


def eirp_of_field(field: float, distance: float) -> float:
    return (field * distance) ** 2 / 30


class Account:
    """Values are in base units, and 0 where the row has none. Its power and EIRP have their tolerance."""

    def __init__(self, index: int, row: Row, sheet: Sheet, record: Record) -> None:
        self.index, self.row, self.record = index, row, record
        self.printed, self.kinds = sheet.printed(record), kinds_in(row.name)
        band, chains = row.value(Role.FREQUENCY), row.value(CHAIN_POWER)
        self.band = band if isinstance(band, Band) else None
        self.gain, self.distance, self.density = gain_of(row), row.number(Role.DISTANCE), density_of(row)
        self.tolerance, self.loss = row.number(Role.TOLERANCE, 1), row.number(Role.CABLE_LOSS, 1)
        self.time_shares = [row.number(name, 1) for name in (Role.DUTY_CYCLE, "transmit_time")]
        self.time_share = self.time_shares[0] * self.time_shares[1]
        conducted = (sum(chains) if isinstance(chains, tuple) else row.number(Role.POWER)) * self.tolerance
        of_field = eirp_of_field(row.number(Role.FIELD_STRENGTH), row.number(Role.FIELD_DISTANCE)) * self.tolerance
        self.eirp = max(eirp_of(row), of_field) or conducted * (self.gain or 1)
        self.power = conducted or self.eirp / (self.gain or 1) * self.loss
        self.is_tuned_up = any(each.stage is Stage.TUNED_UP and each.holds(*POWERS) for each in row.table.columns)

    def prints(self, *roles: Role) -> list[float]:
        return [each.value for each in self.printed if each.role in roles]

    def powers(self, with_radiated: bool) -> list[float]:
        """With and without the tolerance and the duty cycle."""
        levels = [self.power, self.power / self.loss, *([self.eirp, self.eirp / DIPOLE] if with_radiated else [])]
        steps = product(levels, (1, self.tolerance), (1, self.time_share))
        return [level / tolerance * share for level, tolerance, share in steps]

    def follows(self) -> bool:
        """Whether a result that it prints is the one that its inputs give."""
        results = self.prints(Role.DENSITY) + [r * limit for r in self.ratios() for limit in self.prints(Role.LIMIT)]
        given = [self.density, *self.powers(with_radiated=True)]
        return any(are_close(result, value) for result, value in product(results, given) if value)

    def ratios(self) -> list[float]:
        """That it prints, or else that a printed value and its limit give."""
        limits = [each for each in self.printed if each.role is Role.LIMIT]
        values = [each for each in self.printed if each.role in (*POWERS, Role.DENSITY, Role.VALUE, *MEASUREMENTS)]
        return self.prints(Role.RATIO) or [value.value / limit.value for value, limit in against_limits(values, limits)]

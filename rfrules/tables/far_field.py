"""What a row's inputs give in the far field, as a yardstick for the figures that are printed beside them.

No verdict rests on it. It must not come out above what physics.rules gives, or a higher printed figure would go unseen.
"""

import math

from rfrules.device.roles import CHAIN_POWER, DISTANCE, GAIN, POWER, TOLERANCE
from rfrules.tables.model.table import Row
from rfrules.tables.words.wording import CABLE_LOSS, DUTY_CYCLE
from rfrules.units import UNITS

DIPOLE = UNITS["dBd"].scale  # an ERP times this is the EIRP
REFLECTION = "reflection"


def spread(eirp: float, distance: float) -> float:
    """The power density at that distance."""
    return eirp / (4 * math.pi * distance**2)


def gain_of(row: Row) -> float:
    """The directional gain of all its chains; 0 if the row gives none."""
    gains, powers = row.value(GAIN), row.value(CHAIN_POWER)
    if not isinstance(gains, tuple):
        return row.number(GAIN)
    powers = powers if isinstance(powers, tuple) else (1.0,) * len(gains)
    gains = gains * len(powers) if len(gains) == 1 else gains
    radiated = [power * gain / sum(powers) for power, gain in zip(powers, gains, strict=False)]
    return sum(radiated) if row.value("correlated") == "false" else sum(map(math.sqrt, radiated)) ** 2


def eirp_of(row: Row) -> float:
    """The highest that the row gives, with its tolerance; 0 if it gives none."""
    conducted = row.number(POWER) * gain_of(row) / row.number(CABLE_LOSS, 1)
    return max(conducted, row.number("eirp"), row.number("erp") * DIPOLE) * row.number(TOLERANCE, 1)


def density_of(row: Row) -> float:
    """Averaged over time; 0 if the row does not give it, or is of a dish, whose near field is another matter."""
    eirp = eirp_of(row) * math.prod(row.number(name, 1) for name in (DUTY_CYCLE, "transmit_time", REFLECTION))
    distance = row.number(DISTANCE)
    return spread(eirp, distance) if distance and "dish_diameter" not in row.inputs else 0

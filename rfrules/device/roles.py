"""The little that reading needs to know about physics.rules beyond what its inputs declare."""

from rfrules.model.inputs import Input

POWER = "power"
TOLERANCE = "tolerance"
GAIN = "gain"
DISTANCE = "distance"

RADIATED = ("eirp", "erp", "field_strength")
# The tolerance applies to each of these, so each may be written as target ± tolerance.
POWERS = frozenset({POWER, *RADIATED})

_MORE_IS_WORSE = POWERS | {TOLERANCE, GAIN, "duty_cycle", "coil_current"}
_LESS_IS_WORSE = frozenset({DISTANCE, "antenna_spacing", "cable_loss"})


def worse_direction(declared: Input) -> int:
    """1 if a higher value means more exposure, -1 if a lower one does, 0 if we cannot tell."""
    if declared.measured:
        return 1
    return (declared.name in _MORE_IS_WORSE) - (declared.name in _LESS_IS_WORSE)

"""The little that reading needs to know about physics.rules beyond what its inputs declare."""

from collections.abc import Container

from rfrules.model.inputs import FREQUENCY, Band, Input, Value
from rfrules.units import NOISE

POWER = "power"
CHAIN_POWER = "chain_power"  # takes a list that is given for the power
TOLERANCE = "tolerance"
GAIN = "gain"
DISTANCE = "distance"
TESTED_POWER = "tested_power"

RADIATED = ("eirp", "erp", "field_strength")
# The tolerance applies to each of these, so each may be written as target ± tolerance.
POWERS = frozenset({POWER, *RADIATED})

_MORE_IS_WORSE = POWERS | {TOLERANCE, GAIN, "duty_cycle", "transmit_time", "coil_current"}
_LESS_IS_WORSE = frozenset({DISTANCE, "antenna_spacing", "cable_loss"})
# Neither direction is the safe one, but a measurement holds only while these stay as they were.
_PART_OF_THE_TEST = frozenset({FREQUENCY, "body", "correlated", "field_distance"})


def worse_direction(declared: Input) -> int:
    """1 if a higher value means more exposure, -1 if a lower one does, 0 if we cannot tell."""
    if declared.measured:
        return 1
    return (declared.name in _MORE_IS_WORSE) - (declared.name in _LESS_IS_WORSE)


def goes_beyond_test(declared: Input, tested: Value | Band | None, now: Value | Band, given: Container[str]) -> bool:
    """Whether a measurement stops holding when this input changes. `given` names the row's inputs."""
    if declared.measured or (declared.name in (POWER, TOLERANCE) and TESTED_POWER in given):
        return False
    if tested is None and not declared.choices:
        tested = declared.default
    if tested is None:
        # Saying what the file left out changes nothing, but a second kind of power may be a higher one.
        return declared.name in POWERS and any(name in given for name in POWERS - {declared.name})
    direction = worse_direction(declared)
    before, after = (each if isinstance(each, tuple) else (each,) for each in (tested, now))
    if not direction or len(before) != len(after):
        return tested != now and (bool(direction) or declared.name in _PART_OF_THE_TEST)
    return any(direction * (float(b) - float(a)) > NOISE * abs(float(a)) for a, b in zip(before, after, strict=True))

"""What `solve` can vary in a transmitter, and what must move with it."""

import math
from collections.abc import Mapping
from dataclasses import replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import Any, Literal, NamedTuple

from rfrules.device.model import Transmitter
from rfrules.device.roles import RADIATED
from rfrules.errors import Problem, RfrulesError
from rfrules.evaluation.arithmetic import holds, power
from rfrules.evaluation.band import Frames
from rfrules.evaluation.interval import Number
from rfrules.model.book import Book
from rfrules.model.inputs import Value
from rfrules.units import AMPLITUDES, Unit

Target = Literal["distance", "gain", "power"]

# From the safe end of the search to the other, in base units.
_RANGES: dict[Target, tuple[float, float]] = {"distance": (1e5, 1e-6), "gain": (1e-10, 1e10), "power": (1e-13, 1e7)}


class Variable(NamedTuple):
    target: Target
    key: str  # the input whose bound is given
    unit: Unit
    now: float | None  # its value in the device, if it has just one
    followers: Mapping[str, tuple[float, float]] = {}  # inputs that scale with it: value now, and exponent
    dropped: tuple[str, ...] = ()
    measured: tuple[str, ...] = ()

    @property
    def safe_end(self) -> float:
        return _RANGES[self.target][0]

    @property
    def far_end(self) -> float:
        return _RANGES[self.target][1]

    @property
    def is_least(self) -> bool:
        """Whether the bound is a least value, not a greatest."""
        return self.safe_end > self.far_end

    def values(self, transmitter: Transmitter, amount: Number) -> dict[str, Any]:
        changed = {key: value for key, value in transmitter.values.items() if key not in self.dropped}
        scaled = {key: value * power(amount / (self.now or 1.0), n) for key, (value, n) in self.followers.items()}
        return {**changed, **scaled, self.key: amount}

    def frames_at(self, frames: Frames, amount: float) -> Frames:
        """For following a formula: measurements stay, and the derivation shows the new amount."""
        row = frames.transmitter
        written = {**row.written, self.key: self.unit.show(amount, 7)}
        return Frames(frames.interpreter, replace(row, values=self.values(row, amount), written=written))

    def applied(self, transmitter: Transmitter, amount: float, trusts_measurements: bool = True) -> Transmitter:
        """A measurement cannot vouch for a nearer or stronger transmitter than was tested."""
        values: dict[str, Value] = self.values(transmitter, amount)
        is_beyond_test = self.now is None or holds(amount, "<" if self.is_least else ">", self.now)
        if is_beyond_test and not trusts_measurements:
            values = {key: value for key, value in values.items() if key not in self.measured}
        return replace(transmitter, values=values)

    def printed(self, amount: float) -> str:
        """Rounded to the safe side."""
        number = self.unit.from_base(amount)
        places = 2 if self.unit.decibels or not number else max(2 - math.floor(math.log10(number)), 0)
        rounding = ROUND_CEILING if self.is_least else ROUND_FLOOR
        rounded = Decimal(repr(number)).quantize(Decimal(1).scaleb(-places), rounding)
        return f"{(rounded if self.unit.decibels else rounded.normalize()) + 0:f} {self.unit.name}"


def variable_for(book: Book, transmitter: Transmitter, target: Target) -> Variable | None:
    """None if a gain is asked for and nothing says how much power feeds the antenna."""
    if target not in book.inputs:
        raise RfrulesError(Problem(f"{book.id} has no input '{target}' to solve for", fix="add 'use physics' to it"))
    given = transmitter.values
    radiated = [key for key in RADIATED if key in given and key in book.inputs]
    key = radiated[0] if target == "power" and "power" not in given and radiated else target
    declared, now = book.inputs[key], given.get(key)
    if isinstance(now, tuple):
        now = now[0] if len(now) == 1 else None
    variable = Variable(
        target, key, declared.unit, now if isinstance(now, float) else None, measured=tuple(book.measured(given))
    )
    if target == "distance":
        return variable
    if variable.now is None:
        return variable._replace(dropped=tuple(radiated)) if "power" in given or not radiated else None

    def order(name: str) -> float:
        return 0.5 if book.inputs[name].unit.dimension in AMPLITUDES else 1.0

    followers = {
        name: (value, order(name) / order(key))
        for name in radiated
        if name != key and isinstance(value := given[name], float)
    }
    return variable._replace(followers=followers)

"""What `solve` can vary in a transmitter, and what must move with it."""

import math
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import Any, Literal

from rfrules.device.model import Transmitter
from rfrules.device.roles import POWER, RADIATED, goes_beyond_test
from rfrules.errors import Problem, RfrulesError
from rfrules.evaluation.arithmetic import power
from rfrules.evaluation.band import Frames
from rfrules.evaluation.interpreter import Interpreter
from rfrules.evaluation.interval import Number
from rfrules.model.book import Book
from rfrules.model.inputs import Input
from rfrules.units import AMPLITUDES, UNITS, Unit, find_unit

Target = Literal["distance", "gain", "power"]

# From the safe end of the search to the other, in base units.
_RANGES: dict[Target, tuple[float, float]] = {"distance": (1e5, 1e-6), "gain": (1e-10, 1e10), "power": (1e-13, 1e7)}
# What physics.rules makes of the gains of several chains.
_DIRECTIONAL_GAIN = "antenna_gain"
# For an amount that is too large or too small for its own unit, largest first.
_OTHER_UNITS = [UNITS[name] for name in ("km", "m", "cm", "mm", "kW", "W", "mW", "uW")]


@dataclass(frozen=True)
class Variable:
    target: Target
    book: Book
    row: Transmitter
    declared: Input  # the input whose bound is given
    now: float | None  # its value in the row; for several antennas, their directional gain
    followers: tuple[str, ...] = ()  # the radiated figures that the row states. They scale with `now`, or give way

    @property
    def key(self) -> str:
        return self.declared.name

    @property
    def unit(self) -> Unit:
        return self.declared.unit

    @property
    def ends(self) -> tuple[float, float]:
        """Of the search, the safe one first."""
        return _RANGES[self.target]

    @property
    def is_least(self) -> bool:
        """Whether the bound is a least value, not a greatest."""
        return self.target == "distance"

    @property
    def has_chains(self) -> bool:
        stated = self.row.values.get(self.key)
        return isinstance(stated, tuple) and len(stated) > 1

    def values(self, amount: Number) -> dict[str, Any]:
        """The row's inputs at that amount."""
        values: dict[str, Any] = dict(self.row.values)
        if not self.now:
            return {key: value for key, value in values.items() if key not in self.followers} | {self.key: amount}
        factor = amount / self.now
        for key in self.followers:
            values[key] *= power(factor, _order(self.book.inputs[key]) / _order(self.declared))
        values[self.key] = tuple(chain * factor for chain in values[self.key]) if self.has_chains else amount
        return values

    def row_at(self, amount: float) -> Transmitter:
        """As `check` would have it after `--set`: beyond what was tested, its measured results are outdated."""
        row = self.row
        is_beyond = goes_beyond_test(self.declared, self.ends[0] if self.now is None else self.now, amount, row.values)
        outdated = tuple(self.book.measured(row.values)) if is_beyond else row.outdated
        return replace(row, values=self.values(amount), outdated=outdated)

    def frames_at(self, frames: Frames, amount: float) -> Frames:
        """For following a formula: measurements stay, and a derivation shows the new amounts."""
        values, written = self.values(amount), dict(self.row.written)
        for key in values.keys() & {self.key, *self.followers}:
            chains = values[key] if isinstance(values[key], tuple) else (values[key],)
            written[key] = ", ".join(self.book.inputs[key].unit.show(chain, 7) for chain in chains)
        return Frames(frames.interpreter, replace(self.row, values=values, written=written))

    def printed(self, amount: float, unit: Unit | None = None) -> str:
        """Rounded to the safe side."""
        unit = unit or self.unit
        number = unit.from_base(amount)
        places = 2 if unit.decibels or not number else max(2 - math.floor(math.log10(number)), 0)
        rounding = ROUND_CEILING if self.is_least else ROUND_FLOOR
        rounded = Decimal(repr(number)).quantize(Decimal(1).scaleb(-places), rounding)
        return f"{(rounded if unit.decibels else rounded.normalize()) + 0:f} {unit.name}"

    def shown(self, amount: float) -> str:
        """The same in the unit that the user wrote, or else at a sensible size: 38.1 m, not 3807 cm."""
        words = self.row.written.get(self.key, "").split()
        written = (unit for word in words if (unit := find_unit(word.strip(",]"))))
        own = next((unit for unit in written if unit.dimension == self.unit.dimension), self.unit)
        others = [unit for unit in _OTHER_UNITS if unit.dimension == own.dimension]
        if own.decibels or not amount or not others or 0.1 <= own.from_base(amount) < 1000:
            return self.printed(amount, own)
        return self.printed(amount, next((unit for unit in others if amount >= unit.scale), others[-1]))


def variable_for(book: Book, transmitter: Transmitter, target: Target) -> Variable | None:
    """None if a gain is asked for and nothing says how much power feeds the antenna."""
    if target not in book.inputs:
        raise RfrulesError(Problem(f"{book.id} has no input '{target}' to solve for", fix="add 'use physics' to it"))
    given = transmitter.values
    radiated = [key for key in RADIATED if key in given and key in book.inputs and target != "distance"]
    key = radiated[0] if target == POWER and POWER not in given and radiated else target
    now = _amount(book, transmitter, key)
    if now is None and radiated and POWER not in given:
        return None
    return Variable(target, book, transmitter, book.inputs[key], now, tuple(each for each in radiated if each != key))


def _amount(book: Book, transmitter: Transmitter, key: str) -> float | None:
    stated = transmitter.values.get(key)
    if isinstance(stated, tuple) and len(stated) == 1:
        stated = stated[0]
    elif isinstance(stated, tuple) and key == "gain" and _DIRECTIONAL_GAIN in book.definitions:
        stated = Interpreter(book).frame(transmitter.values)[_DIRECTIONAL_GAIN]
    return stated if isinstance(stated, float) else None


def _order(declared: Input) -> float:
    """How it goes with the power."""
    return 0.5 if declared.unit.dimension in AMPLITUDES else 1.0

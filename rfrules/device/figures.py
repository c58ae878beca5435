"""One number with its unit, and which units suit an input."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from rfrules.device.numerals import NUMERAL, DecimalMark, last_digit, plain_numeral
from rfrules.device.roles import worse_direction
from rfrules.device.spelling import quoted, read_unit
from rfrules.model.inputs import Input
from rfrules.text import listed
from rfrules.units import NUMBER, PURE, UNITS, Unit, describe, usual_unit

PERCENT = UNITS["%"]
DECIBEL = UNITS["dB"]
NUMERIC = UNITS["numeric"]
CLOSE = 10**0.01  # 0.1 dB: two figures within this factor are taken for one

UNIT_TEXT = r"(?:[^\W\d_]|[%\"'])[^-+~±<>=@,;]*?"
_FIGURE = re.compile(rf"({NUMERAL}) ?({UNIT_TEXT})?")
_LARGEST = 1e30  # in base units; the square of a value must not overflow, nor its inverse


class Figure(NamedTuple):
    numeral: str  # as float() reads it, with the digits that were written
    unit: Unit

    def __str__(self) -> str:
        return f"{self.numeral} {self.unit.name}".rstrip()

    def value(self) -> float:
        """In base units. Raises ValueError if it is out of all proportion."""
        try:
            value = self.unit.to_base(float(self.numeral)) + 0.0
        except OverflowError:
            value = math.inf
        is_zero = not self.unit.decibels and not self.numeral.partition("e")[0].strip("-0.")
        if not is_zero and not 1 / _LARGEST < abs(value) < _LARGEST:
            raise ValueError(f"{quoted(str(self))} is too {'large' if abs(value) > 1 else 'small'} to be real")
        return value

    def is_rounding_of(self, value: float) -> bool:
        error = abs(self.unit.from_base(value) - float(self.numeral))
        return error <= last_digit(self.numeral) * 0.500001


def parse_figure(text: str, assumed: Unit = NUMBER, mark: DecimalMark = "") -> Figure:
    """Reads tidy text. A bare number takes the unit `assumed`."""
    match = _FIGURE.fullmatch(text)
    if not match:
        raise ValueError(f"{quoted(text)} is not one number with its unit")
    unit = read_unit(match[2]) if match[2] else assumed
    if unit is None:
        raise ValueError(f"{quoted(match[2])} is not a known unit")
    return Figure(plain_numeral(match[1], mark, is_small=bool(unit.decibels) or unit == PERCENT), unit)


def are_close(first: float, second: float) -> bool:
    return max(first, second) <= min(first, second) * CLOSE


def is_gain(declared: Input) -> bool:
    return declared.unit.name in ("dBi", "dBd")


def is_fraction(declared: Input) -> bool:
    """Whether it is a share of a whole, so that a bare 0.25 or 1/4 has one meaning."""
    return declared.unit == PERCENT and declared.maximum is not None and declared.maximum.value <= 1


def suits(unit: Unit, declared: Input) -> bool:
    if declared.unit.dimension != PURE:
        return unit.dimension == declared.unit.dimension
    return unit.name in _ratio_units(declared) or (unit == NUMBER and declared.unit == NUMERIC)


def unit_advice(declared: Input) -> str:
    """The units to write, such as "dBm or mW"."""
    if declared.unit.dimension == PURE:
        return listed([name for name in _ratio_units(declared) if name], "or")
    names = [declared.unit.name, usual_unit(declared.unit.dimension).name]
    names += [name for name in ("GHz", "mm") if UNITS[name].dimension == declared.unit.dimension]
    return listed(dict.fromkeys(names), "or")


def require_unit(figure: Figure, declared: Input) -> None:
    if suits(figure.unit, declared):
        return
    if declared.unit == NUMBER:
        raise ValueError(f"'{figure}' should be a plain number; leave the unit out")
    advice = unit_advice(declared)
    if figure.unit == NUMBER:
        raise ValueError(f"'{figure}' has no unit; add {advice}")
    if is_gain(declared) and figure.unit == DECIBEL:
        raise ValueError(f"'{figure}' does not say what the gain is measured against; use {advice}")
    kind = "has the wrong unit" if figure.unit.dimension == PURE else f"is {describe(figure.unit.dimension)}"
    raise ValueError(f"'{figure}' {kind}; use {advice}")


def reconcile(figures: Sequence[Figure], declared: Input) -> Figure:
    """The one to use of several figures for one value. Raises ValueError if they disagree."""
    chosen, *others = sorted(figures, key=lambda figure: (not figure.unit.decibels, _coarseness(figure)))
    direction = worse_direction(declared)
    for other in others:
        first, second = chosen.value(), other.value()
        is_close = are_close(first, second)
        is_rounding = not other.unit.decibels and other.is_rounding_of(first)
        if not (is_rounding or math.isclose(first, second) or (is_close and direction)):
            same = chosen.unit.show(second) if second > 0 or not chosen.unit.decibels else "nothing"
            aside = f", which is {same}" if other.unit != chosen.unit else ""
            raise ValueError(f"'{chosen}' disagrees with '{other}'{aside}; correct one of them")
        # A coarse figure may be the true one, so it counts if it is noticeably the worse.
        if not (is_rounding and is_close) and (second - first) * direction > 1e-9 * abs(first):
            chosen = other
    return chosen


def _coarseness(figure: Figure) -> float:
    return 0.0 if figure.unit.decibels else last_digit(figure.numeral) * figure.unit.scale


def _ratio_units(declared: Input) -> tuple[str, ...]:
    if is_gain(declared):
        return ("dBi", "dBd", "numeric")
    if declared.unit == DECIBEL:
        return ("dB", "%") if declared.percent_adds else ("dB",)
    return ("", "numeric") if declared.unit == NUMBER else (declared.unit.name,)

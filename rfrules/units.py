"""Units and their dimensions.

Inside rfrules every value is a float in base units (W, m, s, A, kg), and is linear even where its unit
is a decibel: 20 dBm is 0.1, and 3 dB is 1.995.
"""

import math
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from rfrules.text import figure

# Amounts this close, relatively, are equal: a unit conversion must never flip a "<=".
NOISE = 1e-12
PERMEABILITY = 4e-7 * math.pi  # of free space, in T for each A/m
IMPEDANCE = 120 * math.pi  # of free space, in ohms

# Exponents of W, m, s, A and kg.
Dimension = tuple[float, ...]

PURE: Dimension = (0, 0, 0, 0, 0)
POWER: Dimension = (1, 0, 0, 0, 0)
LENGTH: Dimension = (0, 1, 0, 0, 0)
TIME: Dimension = (0, 0, 1, 0, 0)
CURRENT: Dimension = (0, 0, 0, 1, 0)
MASS: Dimension = (0, 0, 0, 0, 1)
FREQUENCY: Dimension = (0, 0, -1, 0, 0)
VOLTAGE: Dimension = (1, 0, 0, -1, 0)
RESISTANCE: Dimension = (1, 0, 0, -2, 0)
ENERGY: Dimension = (1, 0, 1, 0, 0)
FLUX_DENSITY: Dimension = (1, -2, 1, -1, 0)
ELECTRIC_FIELD: Dimension = (1, -1, 0, -1, 0)
MAGNETIC_FIELD: Dimension = (0, -1, 0, 1, 0)

# Quantities whose square goes as power, so that a factor of ten is 20 dB.
AMPLITUDES = frozenset({VOLTAGE, CURRENT, FLUX_DENSITY, ELECTRIC_FIELD, MAGNETIC_FIELD})

# What each dimension is called, and the unit that shows it when nothing names one.
_KINDS: dict[Dimension, tuple[str, str]] = {
    PURE: ("a plain number", ""),
    POWER: ("a power", "mW"),
    LENGTH: ("a length", "cm"),
    TIME: ("a time", "s"),
    CURRENT: ("a current", "A"),
    MASS: ("a mass", "g"),
    FREQUENCY: ("a frequency", "MHz"),
    VOLTAGE: ("a voltage", "V"),
    RESISTANCE: ("a resistance", "ohm"),
    ENERGY: ("an energy", "J"),
    FLUX_DENSITY: ("a magnetic flux density", "uT"),
    ELECTRIC_FIELD: ("an electric field strength", "V/m"),
    MAGNETIC_FIELD: ("a magnetic field strength", "A/m"),
    (0, 2, 0, 0, 0): ("an area", "cm2"),
    (0, 1, -1, 0, 0): ("a speed", "m/s"),
    (1, -2, 0, 0, 0): ("a power density", "W/m2"),
    (1, -2, 1, 0, 0): ("an energy density", "J/m2"),
    (1, 0, 0, 0, -1): ("a SAR", "W/kg"),
}


class Unit(NamedTuple):
    name: str  # in ASCII
    dimension: Dimension
    scale: float = 1.0  # one of this unit in base units; for a decibel unit, its 0 dB
    decibels: int = 0  # for each factor of ten: 10, 20, or 0 for a linear unit

    def to_base(self, number: float) -> float:
        """Raises OverflowError for more decibels than a float can hold."""
        return self.scale * (math.pow(10, number / self.decibels) if self.decibels else number)

    def from_base(self, value: float) -> float:
        """The number of this unit in `value`, with the noise of the conversion taken off."""
        if not self.decibels:
            return float(f"{value / self.scale:.15g}")
        return round(self.decibels * math.log10(value / self.scale), 12) + 0.0 if value > 0 else -math.inf

    def show(self, value: float, digits: int = 4) -> str:
        """A value in base units as text in this unit, such as "20 cm"."""
        return f"{figure(self.from_base(value), digits)} {self.name}".rstrip()


NUMBER = Unit("", PURE)

_PREFIXES = {"n": 1e-9, "u": 1e-6, "m": 1e-3, "c": 1e-2, "": 1.0, "k": 1e3, "M": 1e6, "G": 1e9, "T": 1e12}
_PREFIXED = [
    ("W", POWER, 1.0, "n u m k"),  # no MW: in a device file it is a mistyped mW
    ("m", LENGTH, 1.0, "u m c k"),
    ("s", TIME, 1.0, "n u m"),
    ("A", CURRENT, 1.0, "u m k"),
    ("g", MASS, 1e-3, "m k"),
    ("Hz", FREQUENCY, 1.0, "k M G T"),
    ("V", VOLTAGE, 1.0, "u m k"),
    ("J", ENERGY, 1.0, "m k"),
    ("T", FLUX_DENSITY, 1.0, "n u m"),
]

UNITS: dict[str, Unit] = {
    unit.name: unit
    for unit in [
        *(
            Unit(prefix + symbol, dimension, scale * _PREFIXES[prefix])
            for symbol, dimension, scale, prefixes in _PREFIXED
            for prefix in ["", *prefixes.split()]
        ),
        Unit("inch", LENGTH, 0.0254),
        Unit("ft", LENGTH, 0.3048),
        Unit("min", TIME, 60.0),
        Unit("h", TIME, 3600.0),
        Unit("ohm", RESISTANCE),
        Unit("%", PURE, 0.01),
        Unit("numeric", PURE),
        Unit("dB", PURE, 1.0, 10),
        Unit("dBi", PURE, 1.0, 10),
        Unit("dBd", PURE, 10**0.215, 10),  # a half-wave dipole has 2.15 dBi
        Unit("dBm", POWER, 1e-3, 10),
        Unit("dBW", POWER, 1.0, 10),
        Unit("dBuV/m", ELECTRIC_FIELD, 1e-6, 20),
        Unit("dBuA/m", MAGNETIC_FIELD, 1e-6, 20),
    ]
}

_FACTOR = re.compile(r"([A-Za-z]+)([23]?)")


def product(left: Dimension, right: Dimension, exponent: float = 1) -> Dimension:
    """The dimension of left × right^exponent."""
    return tuple(round(a + b * exponent, 9) + 0.0 for a, b in zip(left, right, strict=True))


@lru_cache(maxsize=1024)
def find_unit(spelling: str) -> Unit | None:
    """A unit of the table, its square or cube, or a quotient of two, such as mW/cm². Case matters."""
    name = unicodedata.normalize("NFKC", spelling).replace("μ", "u").replace("Ω", "ohm").replace("^", "")
    if not name:
        return NUMBER
    if name in UNITS:
        return UNITS[name]
    parts = name.split("/")
    if len(parts) > 2:
        return None
    dimension, scale = PURE, 1.0
    for part, sign in zip(parts, (1, -1), strict=False):
        match = _FACTOR.fullmatch(part)
        factor = UNITS.get(match[1]) if match else None
        if not match or not factor or factor.decibels or factor.dimension == PURE:
            return None
        exponent = sign * int(match[2] or 1)
        dimension, scale = product(dimension, factor.dimension, exponent), scale * factor.scale**exponent
    return Unit(name, dimension, float(f"{scale:.15g}"))


def usual_unit(dimension: Dimension) -> Unit:
    """A linear unit to show a value of this dimension in."""
    known = find_unit(_KINDS[dimension][1]) if dimension in _KINDS else None
    powers = zip(("W", "m", "s", "A", "kg"), dimension, strict=True)
    return known or Unit("*".join(s if n == 1 else f"{s}^{n:g}" for s, n in powers if n), dimension)


def describe(dimension: Dimension) -> str:
    """Such as "a power density"."""
    return _KINDS[dimension][0] if dimension in _KINDS else f"a quantity in {usual_unit(dimension).name}"

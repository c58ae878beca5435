"""A device whose values have been read against the inputs that rule files declare."""

from collections.abc import Container, Mapping
from dataclasses import replace
from typing import NamedTuple

from rfrules.errors import Place
from rfrules.model.inputs import Band, Value
from rfrules.model.records import Record
from rfrules.units import Unit


class Transmitter(Record):
    """One row: a mode of a radio. Device-wide inputs are merged in; defaults are not."""

    name: str
    radio: str | None  # None: the row is a radio of its own
    band: Band | None
    values: Mapping[str, Value]  # every given input but the frequency
    written: Mapping[str, str]  # the same, and the frequency, as the user wrote them, each with its unit
    outdated: tuple[str, ...] = ()  # measured results that were made in milder conditions than it now has

    def without(self, keys: Container[str]) -> "Transmitter":
        return replace(self, values={key: value for key, value in self.values.items() if key not in keys})

    def as_untested(self) -> "Transmitter":
        return replace(self.without(self.outdated), outdated=())


class Combination(NamedTuple):
    members: tuple[str, ...]  # as written; for `all`, the names of the radios
    radios: tuple[tuple[int, ...], ...]  # for each radio, the indexes of its rows that take part
    doubt: str = ""  # if nothing said that they transmit together: how to say what does


class ReportedFigure(NamedTuple):
    """One figure that a filing printed."""

    rulebook: str
    transmitter: str | None
    combination: Combination | None  # read even if `simultaneous` does not list it
    rule: str  # or the sum
    field: str  # value, limit, ratio, total, min_distance, max_gain or max_power
    text: str  # as printed
    number: float  # in `unit`
    unit: Unit
    last_digit: float  # in `unit`: 0.01 for "2.70 W"
    place: Place | None


class Product(Record):
    name: str
    file: str | None
    transmitters: tuple[Transmitter, ...]
    combinations: tuple[Combination, ...]  # `all` gives none when there is one radio
    identification: Mapping[str, str]
    notes: str = ""
    reported: tuple[ReportedFigure, ...] = ()
    notices: tuple[str, ...] = ()  # how the file was read, for every output to repeat
    caveat: str = ""  # what a verdict on it does not cover, to be shown beside that verdict

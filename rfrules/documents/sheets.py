"""The figures that a report prints, by row and column, each with what it stands for."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from itertools import product
from typing import NamedTuple

from rfrules.device.figures import DECIBEL, NUMERIC, PERCENT, Figure
from rfrules.device.numerals import DecimalMark, last_digit
from rfrules.documents.cells import DENSITY, Found, is_value, quantities, without_footnotes
from rfrules.documents.content import Box, Text
from rfrules.tables.words.headers import Header
from rfrules.units import ELECTRIC_FIELD, FREQUENCY, LENGTH, MAGNETIC_FIELD, NUMBER, POWER, UNITS, Unit


class Role(StrEnum):
    # Named as the inputs are.
    FREQUENCY = "frequency"
    POWER = "power"
    EIRP = "eirp"
    ERP = "erp"
    FIELD_STRENGTH = "field_strength"
    FIELD_DISTANCE = "field_distance"
    TOLERANCE = "tolerance"
    GAIN = "gain"
    CABLE_LOSS = "cable_loss"
    DUTY_CYCLE = "duty_cycle"
    DISTANCE = "distance"
    DISH_DIAMETER = "dish_diameter"
    APERTURE_EFFICIENCY = "aperture_efficiency"
    # Results.
    DENSITY = "density"
    E_FIELD = "e_field"
    H_FIELD = "h_field"
    VALUE = "value"  # a plain number that a rule compares, such as an exclusion value
    LIMIT = "limit"
    RATIO = "ratio"
    TOTAL = "total"
    MIN_DISTANCE = "min_distance"
    MAX_GAIN = "max_gain"
    SAR = "sar"
    OTHER_RESULT = "result"
    # Neither.
    NAME = "name"
    IGNORED = "ignore"
    UNKNOWN = "unknown"


POWERS = (Role.POWER, Role.EIRP, Role.ERP)
SOURCES = (*POWERS, Role.FIELD_STRENGTH)
EXPOSURES = (Role.DENSITY, Role.E_FIELD, Role.H_FIELD, Role.VALUE)
MEASUREMENTS = (Role.SAR, Role.OTHER_RESULT)
RESULTS = (*EXPOSURES, Role.LIMIT, Role.RATIO, Role.TOTAL, Role.MIN_DISTANCE, Role.MAX_GAIN, *MEASUREMENTS)
# What is held against a limit of each dimension.
COMPARED = {DENSITY: Role.DENSITY, ELECTRIC_FIELD: Role.E_FIELD, MAGNETIC_FIELD: Role.H_FIELD, POWER: Role.POWER}
NAME_OF_SUM = re.compile(r"(?i)\W*(?:(?:the )?(?:total|sum|simultaneous|combined)\b|[Σ∑])")

_BESIDE = {FREQUENCY: Role.FREQUENCY, LENGTH: Role.DISTANCE}  # as in "19 dBm at 2412 MHz"
_WIDEST_CHANNEL = 320e6
_LEAST = {"min", "minimum", "required"}
_SHARE = re.compile(r"([0-9]+) ?[/:] ?([0-9]+(?:\.[0-9]+)?)")
_PLUS_MINUS = re.compile(r"(?:±|\+ ?/ ?-?)[ (]*$")


@dataclass(frozen=True, eq=False)
class Column:
    header: Header
    role: Role
    unit: Unit
    doubt: str = ""  # why its role or unit may be another
    is_chosen: bool = False  # by --column

    @property
    def title(self) -> str:
        return self.header.text.replace("^", "")


class Span(NamedTuple):
    """Where something is printed."""

    source: Text
    start: int
    end: int

    @classmethod
    def whole(cls, source: Text) -> "Span":
        return cls(source, 0, len(source.text))

    @property
    def text(self) -> str:
        return self.source.text[self.start : self.end]

    @property
    def box(self) -> Box | None:
        return self.source.box(self.start, self.end)


class Printed(NamedTuple):
    role: Role
    figure: Figure
    span: Span
    column: Column
    value: float  # in base units
    last_digit: float  # in its own unit
    is_bound: bool  # as in a cell such as <0.001

    @classmethod
    def of(cls, role: Role, figure: Figure, span: Span, column: Column) -> "Printed":
        """A tolerance of 20 % is 1.2, and a duty factor of 6 dB is a quarter."""
        value = figure.value()
        if role in (Role.DUTY_CYCLE, Role.CABLE_LOSS, Role.TOLERANCE) and figure.unit.decibels:
            value = min(value, 1 / value) if role is Role.DUTY_CYCLE else max(value, 1 / value)
        elif role is Role.DUTY_CYCLE and figure.unit == NUMBER and value > 1:
            value /= 100
        elif role is Role.TOLERANCE and figure.unit == PERCENT:
            value += 1
        is_bound = span.start < 4 and span.source.text.startswith("<")
        return cls(role, figure, span, column, value, last_digit(figure.numeral), is_bound)

    @property
    def unit(self) -> Unit:
        return self.figure.unit

    @property
    def step(self) -> float:
        """Its last digit in base units, unless it is in decibels."""
        return self.last_digit * self.unit.scale

    @property
    def words(self) -> frozenset[str]:
        return self.column.header.words


@dataclass(frozen=True, eq=False)
class Record:
    """A row of a table, or the figures of a list or a sentence."""

    name: str
    cells: tuple[Span, ...]  # one for each column
    position: int  # in reading order, among lines and rows
    table: int | None = None  # among the result tables of its page
    row: int | None = None
    copied: frozenset[int] = frozenset()  # columns whose empty cell was taken for a merged one

    @property
    def is_passage(self) -> bool:
        return self.table is None

    @cached_property
    def page(self) -> int:
        return max(cell.source.page for cell in self.cells)


@dataclass(frozen=True, eq=False)
class Sheet:
    """All the rows under one header, which a report may repeat for each page or antenna."""

    columns: tuple[Column, ...]
    records: tuple[Record, ...]
    mark: DecimalMark = "."
    doubt: str = ""  # about how it was read as a whole

    @cached_property
    def with_gaps(self) -> frozenset[int]:
        """The columns in which an empty cell was taken for a merged one."""
        return frozenset().union(*(record.copied for record in self.records))

    def has(self, *roles: Role) -> bool:
        return any(column.role in roles for column in self.columns)

    def printed(self, record: Record) -> list[Printed]:
        pairs = zip(self.columns, record.cells, strict=True)
        return [each for column, cell in pairs for each in printed_in(cell, column, self.mark)]

    def rereading(self, changed: dict[Column, Column]) -> "Sheet":
        return replace(self, columns=tuple(changed.get(column, column) for column in self.columns))


def against_limits(values: Sequence[Printed], limits: Sequence[Printed]) -> Iterator[tuple[Printed, Printed]]:
    """Each value with each limit that it can be divided by."""
    return ((a, b) for a, b in product(values, limits) if a.unit.dimension == b.unit.dimension and b.value > 0)


def with_least_distance(columns: Sequence[Column]) -> tuple[Column, ...]:
    """Beside a distance and a limit of density, a later "minimum distance" is the one at which that limit is met."""
    distances = [each for each in columns if each.role is Role.DISTANCE]
    limits = [each for each in columns if each.role is Role.LIMIT and each.unit.dimension == DENSITY]
    least = [each for each in distances[1:] if limits and not each.is_chosen and each.header.words & _LEAST]
    return tuple(replace(each, role=Role.MIN_DISTANCE) if each in least else each for each in columns)


def printed_in(cell: Span, column: Column, mark: DecimalMark) -> Iterator[Printed]:
    """A cell may hold a band, a target and its tolerance, a value and its limit, or one value in two units."""
    text = without_footnotes(cell.text)
    found = list(quantities(text, mark))
    if column.role in (Role.NAME, Role.IGNORED) or not is_value(cell.text):
        # A channel may be named by its frequency, and a mode by its bandwidth.
        is_named = column.role in (Role.NAME, Role.IGNORED) and not is_value(cell.text) and len(text) < 40
        channels = [each for each in found if each.figure.unit.name == "MHz" and each.figure.value() > _WIDEST_CHANNEL]
        read = [(Role.FREQUENCY, each.figure, each) for each in channels if is_named and len(found) < 3]
        if read and (low := re.search(r"[0-9.]{3,}(?= ?[-~] ?$)", text[: read[0][2].start])):  # of a band
            edge = Found(Figure(low[0], read[0][1].unit), *low.span(), low.end())
            read.insert(0, (Role.FREQUENCY, edge.figure, edge))
    elif column.role is Role.DUTY_CYCLE and (share := _SHARE.fullmatch(text.strip())) and float(share[2]):
        read = [(column.role, Figure(f"{float(share[1]) / float(share[2]):.6f}", NUMBER), found[0])]
    else:
        read = [(*_meant(found, index, column, text), each) for index, each in enumerate(found)]
    for role, figure, quantity in read:
        if is_real(figure):
            span = Span(cell.source, cell.start + quantity.start, cell.start + quantity.end)
            yield Printed.of(role, figure, span, column)


def _meant(found: list[Found], index: int, column: Column, text: str) -> tuple[Role, Figure]:
    role, quantity = column.role, found[index]
    numeral, unit = quantity.figure
    before = text[found[index - 1].after if index else 0 : quantity.start]
    is_spread = _PLUS_MINUS.search(before) or (index and text[quantity.start] == "+" and role in SOURCES)
    if is_spread and role in (*SOURCES, Role.TOLERANCE, Role.UNKNOWN):
        return Role.TOLERANCE, Figure(numeral, PERCENT if PERCENT in (unit, column.unit) else DECIBEL)
    if role is Role.TOLERANCE and _is_target(text, quantity):
        return Role.POWER, Figure(numeral, UNITS["dBm"])
    if role is Role.FIELD_STRENGTH and re.search("@|at", before):
        return Role.FIELD_DISTANCE, quantity.figure
    if unit.dimension in _BESIDE and unit.dimension != column.unit.dimension and index:
        return _BESIDE[unit.dimension], quantity.figure
    unit = _unit(quantity, found[index + 1 :], column, text)
    if len(found) == 2 and "<" in text[found[0].after : found[1].start] and role in (*RESULTS, *POWERS):
        if index:
            return Role.IGNORED if role in (Role.RATIO, Role.TOTAL) else Role.LIMIT, Figure(numeral, unit)
        role = COMPARED.get(unit.dimension, Role.VALUE) if role is Role.LIMIT else role
    return role, Figure(numeral.lstrip("-") if role is Role.FREQUENCY else numeral, unit)


def _is_target(text: str, quantity: Found) -> bool:
    return text[quantity.after :].lstrip(" (").startswith(("±", "+/"))


def _unit(quantity: Found, later: list[Found], column: Column, text: str) -> Unit:
    own, last = quantity.figure.unit, later[-1].figure.unit if later else NUMBER
    if column.role is Role.GAIN and own == DECIBEL:
        return UNITS["dBi"]
    if own != NUMBER:
        return own
    if column.role is Role.GAIN and last.decibels and "(" in text:
        return NUMERIC
    is_shared = last.dimension == column.unit.dimension and "(" not in text and column.role is Role.FREQUENCY
    return last if is_shared else column.unit


def is_real(figure: Figure) -> bool:
    try:
        return figure.value() >= 0
    except ValueError:
        return False

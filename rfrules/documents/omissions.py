"""Holds the device that was read against the rest of its report, so that nothing worse goes unread."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from rfrules.device.figures import Figure
from rfrules.device.roles import DISTANCE
from rfrules.device.spelling import quoted
from rfrules.device.vocabulary import Vocabulary
from rfrules.documents.calculations import Calculation
from rfrules.documents.cells import DENSITY, unit_of
from rfrules.documents.report import Report
from rfrules.documents.results import Line
from rfrules.documents.sheets import EXPOSURES, POWERS, SOURCES, Printed, Record, Role, Sheet
from rfrules.model.inputs import Band
from rfrules.tables.model.column import Stage
from rfrules.tables.model.grid import Cell
from rfrules.tables.model.table import Note, Row, Table
from rfrules.tables.notes.cautions import caution_about
from rfrules.tables.notes.harmless import harm
from rfrules.tables.notes.statements import Statement, statements_in
from rfrules.tables.words.prose import PER_CHAIN
from rfrules.tables.words.radios import is_near, kinds_in
from rfrules.units import PURE, UNITS

NEARBY = 6  # lines of a caption, or of notes
_MORE = 1.06  # than rounding explains
_SCALES = [UNITS[name].scale for name in ("W", "mW")] + [unit_of("mW/cm2").scale]  # of a term with no unit
_MISPRINT = "W/cm2"  # for mW/cm2 or W/m2
# What a line must say to be about the product's own input, among the uncertainties, probes and formulas of a report.
_SIGNS = {
    Role.GAIN.value: r"(?i)gain|dB[id]",
    Role.TOLERANCE.value: r"(?i)^(?!.*[A-Z][-+][0-9]).*(?:t[u][nr][en][- ]?up|tolerance)",
    DISTANCE: r"(?i)separation|\b(?:users?|body|persons?|people)\b",
    "reflection": r"(?i)reflection",
}
_OF_THE_PRODUCT = re.compile(rf"(?i){PER_CHAIN.pattern}|\b(?:also|contains|is worn|supports|operating bands)\b")
_LISTS_RADIOS = re.compile(r"(?i)\b(?:supports|operating bands)\b")
_QUOTES_A_RULE = re.compile(
    r"(?i)\b(?:than|least|within|exceed\w*|up to|if|threshold|limits?|uncertainty)\b|[<>≤≥]|= ?10(?![0-9.]| ?[dmW])"
)


class Omission(NamedTuple):
    position: int  # of the line or row in the report
    page: int
    message: str


class Source(NamedTuple):
    """A transmitter, and the row of the report that it was read from."""

    row: Row
    table: Table
    sheet: Sheet
    record: Record


class Omissions:
    def __init__(
        self, report: Report, sources: Sequence[Source], settings: Mapping[str, str], vocabulary: Vocabulary
    ) -> None:
        self._report, self._sources, self._settings, self._vocabulary = report, sources, settings, vocabulary
        self._value = cache(Row.value)
        self._figures = {each.record: each.sheet.printed(each.record) for each in sources}
        self._tables = list({id(each.table): each.table for each in sources}.values())
        self._densities = [self._density(each.row) for each in sources]
        printed = (each for own in self._figures.values() for each in own if each.role in (Role.DENSITY, Role.LIMIT))
        self._known = {*self._densities, *(each.value for each in printed)}
        self._bands = {band for each in sources if isinstance(band := self._value(each.row, Role.FREQUENCY), Band)}
        self._kinds = kinds_in(" ".join(each.row.name for each in sources))
        self._highest = {
            Role.POWER: max(self._power(each.row) for each in sources),
            Role.EIRP: max(self._eirp(each.row) for each in sources),
        }
        self._sum = sum(map(_ratio, self._figures.values()))
        self._sums = {each.span.source for each in report.calculations if each.is_sum}

    def __iter__(self) -> Iterator[Omission]:
        yield from self._higher_results()
        for sheet in (*self._report.tables, *self._report.passages, *self._report.other_powers):
            for record in sheet.records:
                if record not in self._figures and (message := self._other_row(sheet, record)):
                    yield Omission(record.position - (record.row or 1) + 1, record.page, message)  # one for a table
        for statement in self._report.statements:
            if statement.is_stated and statement.column.header.words & {
                "tuneup",
                "max",
                "rated",
                "output",
                "conducted",
            }:
                is_quoted = _QUOTES_A_RULE.search(statement.cell.source.text)
                if not is_quoted and (message := self._higher_power(statement.printed(self._report.mark))):
                    yield Omission(statement.position, statement.cell.source.page, message)
        for each in filter(self._is_higher_sum, self._report.calculations):
            yield Omission(each.position, each.span.source.page, _HIGHER_SUM.format(each.result))
        for line in self._report.lines:
            if message := self._worse_input(line) or self._caution(line):
                yield Omission(line.position, line.source.page, f"{quoted(line.source.text)} {message}")

    def _number(self, row: Row, name: str, default: float = 0.0) -> float:
        value = self._value(row, name)
        return sum(value) if isinstance(value, tuple) else value if isinstance(value, float) else default

    def _power(self, row: Row) -> float:
        """As given, or else as its EIRP and gain imply."""
        implied = self._eirp(row) / (self._number(row, Role.GAIN) or 1) * self._number(row, Role.CABLE_LOSS, 1)
        return self._number(row, Role.POWER) * self._number(row, Role.TOLERANCE, 1) or implied

    def _eirp(self, row: Row) -> float:
        power, gain, eirp, erp = (self._number(row, name) for name in (Role.POWER, Role.GAIN, Role.EIRP, Role.ERP))
        eirp = max(power * gain / self._number(row, Role.CABLE_LOSS, 1), eirp, erp * UNITS["dBd"].scale)
        return eirp * self._number(row, Role.TOLERANCE, 1)

    def _density(self, row: Row) -> float:
        """In the far field, as a yardstick for the printed one. Infinite if the row does not give it."""
        eirp = self._eirp(row) * self._number(row, Role.DUTY_CYCLE, 1) * self._number(row, "reflection", 1)
        distance = self._number(row, DISTANCE)
        is_known = eirp and distance and Role.DISH_DIAMETER not in row.inputs
        return eirp / (4 * math.pi * distance**2) if is_known else math.inf

    def _higher_results(self) -> Iterator[Omission]:
        """The laboratory may have allowed for more antennas or a tolerance, and not said so in the row."""
        if self._settings.keys() & {*SOURCES, Role.GAIN, Role.TOLERANCE, "reflection"}:
            return
        shared: dict[Printed, tuple[Record, float]] = {}  # a merged cell may add up its rows
        for source, density in zip(self._sources, self._densities, strict=True):
            if figure := self._implies_more(source, density):
                message = f"the report prints {figure}, which is more than its row gives"
                yield Omission(source.record.position, source.record.page, message)
            for each in self._figures[source.record]:
                if each.role is Role.DENSITY and not each.is_bound:
                    shared[each] = source.record, shared.get(each, (None, 0.0))[1] + density
        for each, (record, density) in shared.items():
            if _least(each) > density * _MORE and each.figure.unit.name != _MISPRINT:
                given = f"its row gives only {each.figure.unit.show(density)}; 'rfrules audit' may tell why"
                yield Omission(record.position, record.page, f"the report prints {each.figure}, and {given}")

    def _implies_more(self, source: Source, density: float) -> Figure | None:
        """Of a row that prints no density: its least distance or its ratio."""
        figures = self._figures[source.record]
        if any(each.role in EXPOSURES for each in figures) or DISTANCE in self._settings:
            return None
        limits = [each for each in figures if each.role is Role.LIMIT]
        lowest = min((each.value for each in limits if each.figure.unit.dimension == DENSITY), default=0.0)
        for each in figures:
            distance = self._number(source.row, DISTANCE, math.inf) or math.inf
            ratio = {Role.RATIO: _least(each), Role.MIN_DISTANCE: (_least(each) / distance) ** 2}.get(each.role, 0)
            if ratio * lowest > density * _MORE or (ratio > 1 and not limits):
                return each.figure
        return None

    def _higher_power(self, figures: list[Printed]) -> str:
        """A peak is higher than the average that rows may give."""
        for each in figures:
            after = figures[figures.index(each) :]
            spread = next((own.value for own in after[1:2] if own.role is Role.TOLERANCE), 1.0)
            is_peak = each.column.header.words & {"peak", "burst"} or each.column.doubt
            if not is_peak and each.value * spread > self._highest.get(each.role, 0) * _MORE > 0:
                return f"the {each.role} {each.figure}{' with its tolerance' * (spread > 1)} is above that of any row"
        return ""

    def _other_row(self, sheet: Sheet, record: Record) -> str:
        figures = sheet.printed(record)
        is_transmitter = any(each.role in SOURCES for each in figures)
        for each in figures:
            if each.role is Role.DENSITY and not self._is_known(each):
                return f"the power density {each.figure} is that of no row that was read"
            if each.role is Role.TOTAL and each.figure.unit.dimension == PURE and _least(each) > self._sum * _MORE:
                return _HIGHER_SUM.format(each.figure)
            is_channel = each.role is Role.FREQUENCY and is_transmitter and (record.table or not sheet.doubt)
            if (
                is_channel
                and self._bands
                and not any(is_near(Band(each.value, each.value), own) for own in self._bands)
            ):
                return f"there is a power at {each.figure}, and no row that was read is in that band"
        if (
            is_transmitter
            and self._kinds
            and sheet not in self._report.passages
            and kinds_in(record.name) - self._kinds
        ):
            return f"there is a power for {quoted(record.name)}, and no row that was read is of that radio"
        return "" if sheet in self._report.passages else self._higher_power(figures)

    def _is_known(self, printed: Printed) -> bool:
        """A summary repeats the rows' densities or limits, or adds them."""
        slack = printed.last_digit * printed.figure.unit.scale
        value = printed.value / 1000 if printed.figure.unit.name == _MISPRINT else printed.value
        is_repeated = any(
            math.isclose(value, each, rel_tol=_MORE - 1, abs_tol=slack * value / (printed.value or 1))
            for each in self._known
        )
        return is_repeated or printed.span.source in self._sums or "." not in printed.figure.numeral.rstrip("0.")

    def _is_higher_sum(self, calculation: Calculation) -> bool:
        result = calculation.result
        is_of_ratios = calculation.is_sum and result.unit.dimension == PURE
        if not is_of_ratios or result.value() <= self._sum * _MORE + 0.005:
            return False
        # Under another authority's limits the same rows have another sum.
        own = [
            each.value
            for figures in self._figures.values()
            for each in figures
            if each.role in (*POWERS, Role.DENSITY, Role.RATIO)
        ]
        terms = [float(each.numeral) for each in calculation.operands[:: 2 if "/" in calculation.written else 1]]
        return not all(
            any(math.isclose(term * scale, value, rel_tol=0.01) for value in own for scale in _SCALES) for term in terms
        )

    def _worse_input(self, line: Line) -> str:
        text = line.source.text
        named = {name for name, sign in _SIGNS.items() if re.search(sign, text) and name not in self._settings}
        for each in statements_in([Cell(text, 0, 0)], self._vocabulary) if named and re.search("[0-9]", text) else ():
            name = each.declared.name if each.declared else ""
            is_quoted = _QUOTES_A_RULE.search(text if name == DISTANCE else each.subject + each.text)
            if name in named and not is_quoted and self._is_worse(each):
                return f"gives the {name} {each.text}, which is worse than that of any row"
        return ""

    def _is_worse(self, statement: Statement) -> bool:
        declared, reading = statement.declared, statement.reading
        if not declared or not reading or (name := declared.name) not in reading.values:
            return False
        columns = (column for each in self._tables for column in each.columns)
        if name == Role.TOLERANCE and any(each.stage is Stage.TUNED_UP and each.holds(*POWERS) for each in columns):
            return False
        values = (self._value(each.row, name) or declared.default for each in self._sources)
        worst = max(harm(declared, value) for value in values)
        return harm(declared, reading.values[name]) > worst + abs(worst) * (_MORE - 1)

    def _caution(self, line: Line) -> str:
        """A caption or note is held to account as under any table, and so is a plain fact elsewhere."""
        home = next((each for each in self._sources if abs(each.record.position - line.position) <= NEARBY), None)
        if not home and _OF_THE_PRODUCT.search(line.source.text) and not _QUOTES_A_RULE.search(line.source.text):
            home = self._sources[0]
        if not home or re.match(r"[0-9][0-9.,]* ?(?:[kMG]Hz)? ?[-~] ?[0-9].*: ", line.source.text):  # a row of limits
            return ""
        if _LISTS_RADIOS.search(line.source.text) and self._kinds and kinds_in(line.source.text) - self._kinds:
            return "names a radio that no row is of"
        note = Note([Cell(line.source.text, home.row.cell.row, 0)])
        if any(cell.source is line.source for cell in home.record.cells):
            note.rows = [home.row]  # it is an entry of that transmitter's list
        return caution_about(note, home.table, self._tables)


_HIGHER_SUM = "the sum {} is more than the rows that were read add up to, so it may hold another transmitter"


def _least(printed: Printed) -> float:
    return printed.value - printed.last_digit * printed.figure.unit.scale


def _ratio(figures: list[Printed]) -> float:
    """The highest that a row prints or implies. Infinite if it has none."""
    pairs = ((value, limit) for value in figures for limit in figures if limit.role is Role.LIMIT and limit.value)
    ratios = [each.value for each in figures if each.role is Role.RATIO]
    ratios += [
        value.value / limit.value
        for value, limit in pairs
        if value.role in (*POWERS, Role.DENSITY, Role.VALUE)
        and value.figure.unit.dimension == limit.figure.unit.dimension
    ]
    return max(ratios, default=math.inf)

"""A report's result tables as one grid, for the reader of tables."""

import re
from bisect import bisect
from collections import Counter
from collections.abc import Container, Iterator
from itertools import groupby

from rfrules.device.figures import DECIBEL, PERCENT, Figure
from rfrules.device.spelling import is_empty
from rfrules.documents.cells import is_value, without_footnotes
from rfrules.documents.prose import Statement
from rfrules.documents.report import Report
from rfrules.documents.sheets import (
    EXPOSURES,
    MEASUREMENTS,
    NAME_OF_SUM,
    RESULTS,
    SOURCES,
    Column,
    Printed,
    Record,
    Role,
    Sheet,
)
from rfrules.errors import Place
from rfrules.tables.model.grid import Grid, GridRow, Spot
from rfrules.tables.words.quantities import UNIT
from rfrules.units import NUMBER

NEARBY = 6  # lines of a caption, or of notes
_LOWERING = (Role.DUTY_CYCLE, Role.CABLE_LOSS)
_KNOWN_BY_UNIT = (Role.FREQUENCY, Role.GAIN, *SOURCES)
_MEASURED = {Role.E_FIELD: "Measured E field", Role.H_FIELD: "Measured H field"}
_HEADERS = {Role.GAIN: "Antenna gain", Role.TOLERANCE: "Tolerance", Role.DISTANCE: "Separation distance"}
_RESULT_HEADERS = {Role.LIMIT: "Limit", Role.DENSITY: "Power density"}
_AT_MOST = re.compile(r"(?i)(?:<=?|less than(?: or equal to)?|within|up to|closer than|\bto) ?$")
_OF_PEOPLE = re.compile(r"(?i)distance|separation|boundary|away|\bfrom\b|\b[dR] ?=")

Rows = tuple[Sheet, list[Record]]  # those of one table


class ReportGrid:
    def __init__(self, report: Report, settings: Container[str], unclear: Container[Column] = ()) -> None:
        """`unclear` are the columns that the reader of tables could not place by their headers."""
        self.report, self.settings, self._unclear = report, settings, unclear
        self.grid = Grid(report.file, [])
        self.notices: dict[str, None] = {}
        self.origins: dict[int, tuple[Sheet, Record]] = {}  # by the number of the grid's row
        self._rows = sorted(record.position for sheet in report.tables for record in sheet.records if record.row == 1)
        tables = _tables(report)
        names = Counter(name for _, records in tables for name in {record.name for record in records})
        for sheet, records in tables:
            self._add(sheet, records, {name for name, count in names.items() if count > 1})

    def _add(self, sheet: Sheet, records: list[Record], repeated: set[str]) -> None:
        """What the table lacks and the text gives becomes a column, so that it holds for this table alone."""
        first = records[0]
        where = f"page {first.page}" + (f", table {first.table}" if first.table else "")
        added = dict(self._from_text(sheet, records, where))
        self._note_unused(sheet)
        named = next((index for index, column in enumerate(sheet.columns) if column.role is Role.NAME), None)
        placed = [self._header(sheet, column, records) for column in sheet.columns]
        headers = ["Mode" if n == named else header or sheet.columns[n].header.text for n, header in enumerate(placed)]
        channels = {} if sheet.has(Role.FREQUENCY) else {record: _channel(sheet, record) for record in records}
        has_channels = any(channels.values())
        self._row([*headers, *["Mode"] * (named is None), *added, *["Frequency"] * has_channels], where, gap=2)
        for record in records:
            name = f"{record.name} ({where})".strip() if record.name in repeated else record.name
            own = ["" if header is None else _text(sheet, record, index) for index, header in enumerate(placed)]
            texts = [name if n == named else text for n, text in enumerate(own)]
            label = where + (f", row {record.row}" if record.row else "")
            self._row([*texts, *[name] * (named is None), *added.values(), channels.get(record, "")], label)
            self.origins[self.grid.rows[-1].number] = sheet, record

    def _header(self, sheet: Sheet, column: Column, records: list[Record]) -> str | None:
        """None for a column that is left empty. Its figures are then held against their rows, like any others."""
        cells = [record.cells[sheet.columns.index(column)].text for record in records]
        is_in_sentence = records[0].is_passage  # and so has only the words before it
        if is_in_sentence or self._is_gain_of_the_text(column, cells):
            return _plain_header(column)
        if column.role in _MEASURED and _is_measured(column) and not sheet.has(*SOURCES):
            return f"{_MEASURED[column.role]} ({column.unit.name})"
        if column not in self._unclear or not all(is_value(text) or is_empty(text) for text in cells):
            return column.header.text
        if column.doubt or column.unit in (DECIBEL, PERCENT):  # it may as well lower the exposure
            return column.header.text
        roles = SOURCES if column.role in SOURCES else (column.role,)
        alike = [each for each in sheet.columns if each.role in roles]
        is_needed = column is alike[0] and all(each in self._unclear for each in alike)
        return _plain_header(column) if is_needed and column.role in _KNOWN_BY_UNIT else None

    def _is_gain_of_the_text(self, column: Column, cells: list[str]) -> bool:
        """A column of gains may have no unit, if the text gives each of them in dBi."""
        if column.role is not Role.GAIN or not column.doubt or column.header.unit != NUMBER:
            return False
        stated = {each.figure for _, each in self.report.stated if each.role is Role.GAIN and not each.column.doubt}
        return all(Figure(text, column.unit) in stated for text in cells)

    def _row(self, texts: list[str], label: str, gap: int = 1) -> None:
        number = self.grid.rows[-1].number + gap if self.grid.rows else 0
        self.grid.spots |= {(number, column): Spot(label, Place(self.report.file)) for column in range(len(texts))}
        while texts and not texts[-1]:
            texts.pop()
        self.grid.rows.append(GridRow(number, texts))

    def _from_text(self, sheet: Sheet, records: list[Record], where: str) -> Iterator[tuple[str, str]]:
        """Of several values, the worst. Nothing that lowers the exposure is taken from a sentence."""
        start, end = records[0].position - NEARBY, records[-1].position + NEARBY
        for role, worst in ((Role.GAIN, max), (Role.TOLERANCE, max), (Role.DISTANCE, min)):
            if role in self.settings or not _lacks(sheet, role):
                continue
            own = [pair for pair in self.report.stated if pair[1].role is role and _is_usable(*pair)]
            near = [
                pair for pair in own if start <= pair[0].position <= end and not self._is_of_other(pair[0], records)
            ]
            listed = [pair for pair in own if pair[0].is_listed]
            # The rules that a report quotes name distances too, but before its results.
            is_one = len({round(printed.value, 9) for _, printed in own}) == 1
            others = own if role is not Role.DISTANCE or is_one else [pair for pair in own if pair[0].position > end]
            if found := near or listed or others:
                chosen = worst((printed for _, printed in found), key=lambda each: each.value)
                which = ", the worst of several" * (len({round(each.value, 2) for _, each in found}) > 1)
                origin = f"from the text of page {chosen.span.source.page}{which}"
                self.notices[f"The {role} {chosen.figure}, {origin}, holds for {where}."] = None
                yield _HEADERS[role], str(chosen.figure)

    def _is_of_other(self, statement: Statement, records: list[Record]) -> bool:
        """Whether it stands straight above another table, as its caption."""
        following = self._rows[bisect(self._rows, statement.position) :][:1]
        return following not in ([], [records[0].position]) and following[0] - statement.position <= 1

    def _note_unused(self, sheet: Sheet) -> None:
        for statement, printed in self.report.stated:
            role = printed.role
            if role in _LOWERING and statement.is_stated and role not in self.settings and not sheet.has(role):
                said = f"Page {printed.span.source.page} gives the {role.replace('_', ' ')} {printed.figure}"
                notice = f'{said}, which was not applied. If it holds, pass --set "{role}={printed.figure}".'
                self.notices[notice] = None


def _channel(sheet: Sheet, record: Record) -> str:
    """The frequency, or the band, that a row's name holds."""
    return "-".join(str(each.figure) for each in sheet.printed(record) if each.role is Role.FREQUENCY)


def _text(sheet: Sheet, record: Record, index: int) -> str:
    column, text = sheet.columns[index], record.cells[index].text
    if record.is_passage and column.role in (*SOURCES, Role.GAIN):
        # A list goes through its steps, from the transmitter's power to that at the antenna.
        own = [each for each in sheet.printed(record) if each.role is column.role]
        highest = max(own, key=lambda each: round(each.value / (own[0].value or 1), 2), default=None)
        if highest and highest.column is not column:
            return ""
    if index in record.copied and column.role in (*_LOWERING, *SOURCES):
        return ""  # it may have been merged, and the reader of tables takes no risk on that
    return re.sub(rf" ?[(\[]({UNIT})[)\]]", r" \1", without_footnotes(text).strip()) if is_value(text) else text


def _lacks(sheet: Sheet, role: Role) -> bool:
    if role is Role.DISTANCE and any(each.header.distance for each in sheet.columns if each.role in RESULTS):
        return False
    if role is Role.TOLERANCE and any(
        each.header.words & {"tuneup", "tolerance"} and "target" not in each.header.words for each in sheet.columns
    ):
        return False
    return not sheet.has(role)


def _is_usable(statement: Statement, printed: Printed) -> bool:
    before, after = printed.span.source.text[: statement.cell.start], printed.span.source.text[statement.cell.end :]
    if printed.role is Role.DISTANCE:
        return not _AT_MOST.search(before) and bool(_OF_PEOPLE.search(before[-60:] + after[:30]))
    return not printed.column.doubt and not re.search("(?i)uncertainty", before)


def _tables(report: Report) -> list[Rows]:
    """In reading order. Figures in the text serve only where there is no table."""
    sheets = [sheet for sheet in report.tables if sheet.has(*SOURCES)]
    # A list of measured powers comes before the results that are worked out from them.
    sheets = [sheet for sheet in sheets if sheet.has(*RESULTS, Role.GAIN, Role.DISTANCE)] or sheets
    sheets += [sheet for sheet in report.tables if not sheet.has(*SOURCES) and any(map(_is_measured, sheet.columns))]
    sheets = sheets or [sheet for sheet in report.passages if sheet.has(*SOURCES) and not sheet.doubt]
    tables = []
    for sheet in sheets:
        records = (each for each in sheet.records if not _is_sum(sheet, each))
        tables += [(sheet, list(own)) for _, own in groupby(records, lambda each: (each.page, each.table))]
    return sorted(tables, key=lambda table: table[1][0].position)


def _is_measured(column: Column) -> bool:
    return column.role in (*EXPOSURES, *MEASUREMENTS) and "measured" in column.header.words


def _is_sum(sheet: Sheet, record: Record) -> bool:
    return bool(NAME_OF_SUM.match(record.name)) and not any(each.role in SOURCES for each in sheet.printed(record))


def _plain_header(column: Column) -> str:
    role = column.role
    name = _RESULT_HEADERS.get(role, "Result" if role in RESULTS else role.replace("_", " "))
    stages = {"tuneup": "Tune-up ", "average": "Average "} if role in SOURCES else {}
    tuned = "".join(text for word, text in stages.items() if word in column.header.words)
    at = f" at {column.header.distance}" if column.header.distance else ""
    return f"{tuned}{name}{at} ({column.unit.name})" if column.unit.name else name

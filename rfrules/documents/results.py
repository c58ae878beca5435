"""Finds the result tables among a report's limit tables, channel lists and letterheads."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from rfrules.device.numerals import DecimalMark
from rfrules.device.spelling import is_empty
from rfrules.documents.cells import is_value
from rfrules.documents.content import Block, Table, Text, filled_cells, joined
from rfrules.documents.roles import header_of
from rfrules.documents.sections import Row, Section, as_line, sections_of, turned
from rfrules.documents.sheets import (
    MEASUREMENTS,
    NAME_OF_SUM,
    POWERS,
    RESULTS,
    SOURCES,
    Column,
    Record,
    Role,
    Sheet,
    Span,
)
from rfrules.units import PURE

ABOUT_EXPOSURE = re.compile(r"(?i)exposure|\bMPE\b|\bSAR\b|exempt|exclusion|\bEMF\b|\bP ?th\b|health|power density")
LINES_OF_CONTEXT = 60
_UNREAD = (Role.IGNORED, Role.UNKNOWN)
_OF_THE_PRODUCT = (Role.GAIN, Role.CABLE_LOSS, Role.DUTY_CYCLE)

ColumnReader = Callable[[Section], tuple[Column, ...]]


class Line(NamedTuple):
    source: Text
    position: int  # in reading order, among lines and rows


class OtherTable(NamedTuple):
    """One that holds no results. Its rows are among the lines too."""

    sheet: Sheet
    caption: str
    page: int
    position: int


class TableReader:
    """Sorts blocks into result tables and lines of text."""

    def __init__(self, columns_of: ColumnReader, mark: DecimalMark, is_about_exposure: bool) -> None:
        """`is_about_exposure` holds for a whole report, as opposed to one with a chapter on it."""
        self._is_about_exposure = is_about_exposure
        self.lines: list[Line] = []
        self.other_tables: list[OtherTable] = []
        self._sheets: dict[tuple[object, ...], tuple[Sheet, list[Record]]] = {}
        self._columns_of, self._mark = columns_of, mark
        self._position = 0
        self._tables_on: Counter[int] = Counter()
        self._open: Section | None = None  # the last with a header, which rows with none may continue
        self._open_page = 0

    def read(self, blocks: Sequence[Block]) -> list[Sheet]:
        for block in blocks:
            for part in sections_of(block) if isinstance(block, Table) else [block]:
                if isinstance(part, Text):
                    self._add_line(part)
                else:
                    self._add_section(part)
        return [replace(sheet, records=tuple(records)) for sheet, records in self._sheets.values()]

    def _add_line(self, text: Text) -> None:
        self._position += 1
        self.lines.append(Line(text, self._position))

    def _add_section(self, section: Section) -> None:
        rows = section.rows
        page = next(cell.page for row in section.table.rows for cell in row if cell.text)
        if rows and not section.headers and self._continues(rows, page):
            assert self._open
            section.headers = self._open.headers
        if _has_units(section):
            self._open, self._open_page = section, page
        for reading in (section, turned(section)) if rows else ():
            if reading and reading.headers and (reading is section or _has_units(reading)):
                columns = self._columns_of(reading)
                if self._holds_results(columns, reading):
                    self._add_rows(reading, columns, page)
                    return
        self._add_other(section, page)

    def _add_other(self, section: Section, page: int) -> None:
        columns = self._columns_of(section)
        caption, start, records = " ".join(line.source.text for line in self.lines[-2:]), self._position + 1, []
        for item in section.body:
            self._add_line(as_line(item.cells) if isinstance(item, Row) else item)
            if isinstance(item, Text) or not columns:
                continue
            records.append(Record(_name(item.cells, columns, ""), tuple(map(Span.whole, item.cells)), self._position))
            # A list of antennas gives the gains that a result table leaves out.
            for column, cell in zip(columns, item.cells, strict=True) if len(columns) > 2 else ():
                if column.role in _OF_THE_PRODUCT and not column.doubt and is_value(cell.text):
                    self._add_line(as_line([Text(column.title, page), cell]))
        if columns:
            self.other_tables.append(OtherTable(Sheet(columns, tuple(records), self._mark), caption, page, start))

    def _continues(self, rows: list[list[Text]], page: int) -> bool:
        if not self._open or page - self._open_page > 1 or len(self._open.headers) != len(rows[0]):
            return False
        return 2 * sum(is_value(cell.text) for cell in rows[0]) >= len(rows[0])

    def _holds_results(self, columns: tuple[Column, ...], section: Section) -> bool:
        filled = [c for n, c in enumerate(columns) if any(is_value(row[n].text) for row in section.rows)]
        roles = {column.role for column in filled}
        if any(column.is_chosen and column.role in RESULTS for column in filled):
            return True
        if not roles & set(SOURCES) and _is_table_of_limits(section):
            return False
        if roles & {*SOURCES, Role.LIMIT} and roles & {Role.DENSITY, Role.E_FIELD, Role.H_FIELD}:
            return True
        # A radio test report holds powers against limits too, but those of another regulation.
        context = [*section.headers, *(line.source.text for line in self.lines[-LINES_OF_CONTEXT:])]
        if not self._is_about_exposure and not any(map(ABOUT_EXPOSURE.search, context)):
            return False
        if roles & set(SOURCES):
            units = {column.unit for column in filled if column.role in POWERS and not column.doubt}
            return (
                bool(roles & set(RESULTS))
                or len(units) > 1
                or (Role.POWER in roles and bool(roles & {Role.EIRP, Role.ERP}))
            )
        if roles & set(MEASUREMENTS):
            return Role.FREQUENCY in roles
        return bool(roles & {Role.RATIO, Role.TOTAL})

    def _add_rows(self, section: Section, columns: tuple[Column, ...], page: int) -> None:
        doubt = "its columns were told apart by their position alone" * section.table.is_guessed
        sheet, records = self._sheets.setdefault(
            tuple((each.header, each.role) for each in columns), (Sheet(columns, (), self._mark, doubt), [])
        )
        self._tables_on[page] += 1
        above: list[Text] = []
        subheading, number = "", 0
        caption = re.split("[:,]", self.lines[-1].source.text)[0] if self.lines else ""
        caption = caption if len(caption) < 40 else ""
        for item in section.body:
            if isinstance(item, Text):
                self._add_line(item)
                subheading = item.text if len(item.text) < 60 and not re.match("(?i)note|worst", item.text) else ""
                continue
            if not above and section.table.is_guessed:  # a merged cell's text stands in its middle
                above = [
                    next((row[n] for row in section.rows if row[n].text), Text("", page)) for n in range(len(columns))
                ]
            cells, copied = _filled_down(item.cells, above, sheet.columns, section.table.has_merges)
            above, number, self._position = cells, number + 1, self._position + 1
            name = _name(cells, sheet.columns, subheading) or caption
            spans = tuple(map(Span.whole, cells))
            records.append(Record(name, spans, self._position, self._tables_on[page], number, copied))


def _has_units(section: Section) -> bool:
    return sum(header_of(text).unit.dimension != PURE for text in section.headers) > 1


def _is_table_of_limits(section: Section) -> bool:
    """Some of its cells are formulas in f."""
    texts = [cell.text for row in section.rows for cell in row]
    return any(re.search(r"(?:^|[0-9/( ])[fFƒ](?:$|[0-9/^ )])", text) for text in texts) or any(
        re.search("(?i)averaging|period", header) for header in section.headers
    )


def _filled_down(
    row: list[Text], above: list[Text], columns: tuple[Column, ...], has_merges: bool
) -> tuple[list[Text], frozenset[int]]:
    """Where cells cannot be merged, an empty one under a filled one is what is left of a merged cell."""
    if has_merges or not above or NAME_OF_SUM.match(joined(row).text):
        return row, frozenset()
    copied = frozenset(n for n, column in enumerate(columns) if not row[n].text and column.role not in _UNREAD)
    return [above[n] if n in copied else cell for n, cell in enumerate(row)], copied


def _name(cells: list[Text], columns: tuple[Column, ...], subheading: str) -> str:
    named = [cell for cell, column in zip(cells, columns, strict=True) if column.role is Role.NAME]
    first = [cell for cell in filled_cells(cells)[:1] if not is_value(cell.text)]
    texts = [cell.text for cell in dict.fromkeys(first + named) if not is_empty(cell.text)]
    texts = [text for text in texts if not re.fullmatch("(?i)pass(ed)?|fail(ed)?|compli(ant|es)|yes|no", text)]
    name = " ".join(texts)
    return f"{name} ({subheading})" if name and subheading else name or subheading

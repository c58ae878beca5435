"""Tells the rows of a header from others, and joins them into one heading for each column."""

import re
from itertools import pairwise
from typing import NamedTuple

from rfrules.device.spelling import is_empty
from rfrules.tables.layout.lines import is_marked_note, states_input
from rfrules.tables.layout.sar_matrix import Matrix, find_matrix, with_sar_named
from rfrules.tables.model.grid import Cell, Grid, GridRow, Heading, column_letter, looks_like_value
from rfrules.tables.model.options import TableOptions
from rfrules.tables.words import wording
from rfrules.tables.words.headers import Header, parse_header
from rfrules.tables.words.meanings import NAMING, Kind, Meaning, Result, result_of
from rfrules.tables.words.radios import kinds_in
from rfrules.tables.words.wording import POSITION
from rfrules.units import NUMBER

SEARCHED_ROWS = 200
_MAX_HEADER_ROWS = 10


class HeaderRows(NamedTuple):
    start: int  # indexes into the grid's rows
    end: int
    headings: list[Heading]
    matrix: Matrix | None = None

    @property
    def headers(self) -> list[Header]:
        return [each.header for each in self.headings]


class HeaderFinder:
    def __init__(self, grid: Grid, options: TableOptions) -> None:
        self.grid = grid
        self.options = options
        self.vocabulary = options.vocabulary

    def find(self) -> list[HeaderRows]:
        """A header that is repeated with nothing between, as on a new page, starts no new table."""
        rows = self.grid.rows
        found: list[HeaderRows] = []
        index = 0
        while index < len(rows) and (found or index < SEARCHED_ROWS):
            floor = found[-1].end if found else 0
            is_repeat = bool(found) and rows[index].texts in (row.texts for row in rows[found[-1].start : floor])
            header = self._at(index, floor, is_first=not found or is_repeat)
            if header and not (is_repeat and header.headers == found[-1].headers and self._follows_row(header)):
                found.append(header)
            index = header.end if header else index + 1
        return found

    def _follows_row(self, header: HeaderRows) -> bool:
        above, first = self.grid.rows[header.start - 1 : header.start + 1]
        is_joined = above.number + 1 == first.number and len(above.filled()) > 2
        return is_joined and sum(map(looks_like_value, above.texts)) > 1

    def _at(self, index: int, floor: int, *, is_first: bool) -> HeaderRows | None:
        """The header that has this row in it, and no row before `floor`."""
        row = self.grid.rows[index]
        if _has_value(row) or len(cells := self.grid.original(row)) < 2:
            return None
        if states_input(cells, self.vocabulary) or is_marked_note(cells[0].text):
            return None
        own = [Heading(column_letter(cell.column), parse_header(cell.text), cell) for cell in cells]
        is_known = any(self.options.meaning(each, by_letter=is_first).kind is not Kind.UNKNOWN for each in own)
        if not is_known and not any(each.words & {POSITION, "sar", "back", "front"} for each in own):
            return None
        if self._is_title(index, own):
            return None
        start, end = self._header_span(index, floor)
        if _is_set_apart(self.grid.rows[index:end]):
            return None
        headings = self._headings(self.grid.rows[start:end])
        meanings = [self.options.meaning(each, by_letter=is_first) for each in headings]
        captions = [row for row in self.grid.rows[max(floor, start - 3) : start] if len(self.grid.original(row)) == 1]
        if matrix := find_matrix(headings, meanings, captions, self.vocabulary):
            return HeaderRows(start, end, headings, matrix)
        if any(each.words & {POSITION} for each in headings) and self.vocabulary.find(POSITION):
            headings = list(map(with_sar_named, headings))
        meanings = [self.options.meaning(each, by_letter=is_first) for each in headings if each.header.text]
        inputs = sum(meaning.declared is not None for meaning in meanings)
        is_named = any(meaning.kind in NAMING for meaning in meanings)
        # Below another table, units in the headers are enough to show that its rows are not that table's.
        has_units = sum(each.header.unit != NUMBER and bool(each.words) for each in own) > 1
        is_enough = inputs >= 2 or (inputs and is_named) or (has_units and (inputs or not is_first))
        is_other = is_of_revisions(headings) or (not is_first and _is_of_sums(own))
        return HeaderRows(start, end, headings) if is_enough or is_other else None

    def _is_title(self, index: int, own: list[Heading]) -> bool:
        """Such as "Date, see below", straight above a header that needs no parent."""
        below = self.grid.rows[index + 1 : index + 2]
        if not below or len(own) > 3 or any(self.options.meaning(each).kind in (Kind.INPUT, *NAMING) for each in own):
            return False
        return own[0].cell.column == below[0].filled()[0].column and len(below[0].filled()) > len(own)

    def _meaning(self, text: str) -> Meaning:
        return self.options.meaning(Heading("", parse_header(text), Cell(text, -1, 0)))

    def _header_span(self, anchor: int, floor: int) -> tuple[int, int]:
        rows = self.grid.rows
        left = rows[anchor].filled()[0].column
        start, end = anchor, anchor + 1
        while (
            end < len(rows)
            and end - start < _MAX_HEADER_ROWS
            and (self._continues_header(rows[end], left) or self._is_stub(end, left))
        ):
            end += 1
        left = min(row.filled()[0].column for row in rows[anchor:end])
        while start > floor and anchor - start < 4 and self._is_parent(rows[start - 1], rows[start], left):
            start -= 1
        return start, end

    def _is_parent(self, row: GridRow, below: GridRow, left: int) -> bool:
        cells = self.grid.original(row)
        if row.number + 1 != below.number or _has_value(row) or cells[0].column <= left:
            return False
        if any(re.search(r"[0-9] ?(?:dB|%)", cell.text) for cell in cells):
            return False  # a caption
        return not states_input(cells, self.vocabulary) and (len(cells) > 1 or len(cells[0].text.split()) <= 2)

    def _is_stub(self, index: int, left: int) -> bool:
        """The "Mode" that stands halfway down a tall header, to the left of the rest."""
        cells = self.grid.original(self.grid.rows[index])
        return len(cells) == 1 and cells[0].column < left and self._meaning(cells[0].text).kind in NAMING

    def _continues_header(self, row: GridRow, left: int) -> bool:
        """A row of units or of wrapped words, as opposed to a transmitter whose values are still to come."""
        if _has_value(row) or any(map(wording.PLACEHOLDER.search, row.texts)):
            return False
        if len(self.grid.original(row)) == 1 and row.cell(left).text and (row.number, left) not in self.grid.copies:
            return False  # a subheading, merged across
        if len(self.grid.original(row)) == 1 and kinds_in(row.texts[-1]):
            return False
        first = row.cell(left).text
        starts_like_header = (
            is_empty(first)
            or (row.number, left) in self.grid.copies
            or parse_header(first).words <= {"unit", "units"}
            or self._meaning(first).kind is not Kind.UNKNOWN
        )
        return starts_like_header and any(not is_empty(text) for text in row.texts[left + 1 :])

    def _headings(self, rows: list[GridRow]) -> list[Heading]:
        headings: list[Heading] = []
        parents: list[str] = []
        for column in range(max(len(row.texts) for row in rows)):
            cells = [row.cell(column) for row in rows]
            own = ["" if is_empty(cell.text) else cell.text for cell in cells]
            depth = next((level for level, text in enumerate(own) if text), 0)
            # In a text file a merged parent stands only above the first of its children.
            inherited = parents[:depth] + own[depth:] if any(parents[depth:]) else own
            if not self._meaning(_joined(inherited)).declared and self._is_known(_joined(own)):
                inherited = own
            parents, text = inherited, _joined(inherited)
            child = next((text for text in reversed(own) if text), "")
            is_doubtful = self._meaning(text).kind is Kind.IGNORED and bool(self._meaning(child).declared)
            is_doubtful = is_doubtful and parse_header(child).unit != NUMBER
            header = parse_header(text)
            if headings and not header.words and header.unit != NUMBER:  # the "(mW)" after "Power (dBm)"
                header = header._replace(words=headings[-1].words)
            headings.append(Heading(column_letter(column), header, cells[depth], is_doubtful))
        return headings

    def _is_known(self, text: str) -> bool:
        return self._meaning(text).kind is not Kind.UNKNOWN or bool(parse_header(text).words & wording.SUSPECT)


def is_of_revisions(headings: list[Heading]) -> bool:
    """Such as "Rev, Date, Author"."""
    words = [heading.words for heading in headings if heading.header.text]
    has_units = any(heading.header.unit != NUMBER for heading in headings)
    has_issue = any(each & {"rev", "revision", "issue", "version"} for each in words)
    return has_issue and any("date" in each for each in words) and not has_units


def _is_set_apart(rows: list[GridRow]) -> bool:
    """Whether they start with pairs such as "Modulation, OFDM", which an empty row parts from the header."""
    for above, row in pairwise(rows):
        if len(above.filled()) != 2:
            break
        if row.number > above.number + 1 and len(row.filled()) > 2:
            return row.filled()[0].column == above.filled()[0].column
    return False


def _is_of_sums(headings: list[Heading]) -> bool:
    """Such as "Combination, Sum of ratios, Limit"."""
    printed = {result_of(heading.header) for heading in headings}
    return len(headings) > 2 and Result.LIMIT in printed and bool(printed & {Result.SUM, Result.RATIO})


def _has_value(row: GridRow) -> bool:
    values = [text for text in row.texts if looks_like_value(text)]
    if values and any(POSITION in text.lower() for text in row.texts[:2]):  # over "2.4 GHz" and "1+2"
        added = {digit for text in values if "+" in text for digit in text}
        return not all(re.search(r"[0-9] ?\+|Hz", text) or text in added for text in values)
    return bool(values)


def _joined(parts: list[str]) -> str:
    return " ".join(dict.fromkeys(filter(None, parts)))

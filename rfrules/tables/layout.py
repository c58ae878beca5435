"""Finds the table in a grid: its headers, the cells of each transmitter, and the lines around it."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from rfrules.device.spelling import is_empty, known_unit, quoted, tidy
from rfrules.device.vocabulary import Vocabulary
from rfrules.errors import Problem
from rfrules.tables import wording
from rfrules.tables.delimited import SPACES
from rfrules.tables.grid import Cell, Grid, Row, column_letter, is_error_value, looks_like_value
from rfrules.tables.headers import Header, parse_header
from rfrules.tables.meanings import NAMING, Kind, Meaning, meaning_of
from rfrules.tables.options import ColumnOptions
from rfrules.tables.remarks import is_note, labelled_value
from rfrules.units import NUMBER

SEARCHED_ROWS = 200
_MAX_HEADER_ROWS = 5


class Heading(NamedTuple):
    key: str  # the column's letter; in a vertical list, the row's number
    header: Header
    cell: Cell
    is_doubtful: bool = False  # an input under a parent that makes it a result


@dataclass
class Table:
    grid: Grid
    headings: list[Heading]
    is_vertical: bool = False
    records: list[list[Cell]] = field(default_factory=list)  # one cell for each heading
    outside: list[Row] = field(default_factory=list)  # titles and notes
    problems: list[Problem] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)


class TableFinder:
    def __init__(self, grid: Grid, vocabulary: Vocabulary, options: ColumnOptions) -> None:
        self.grid = grid
        self.vocabulary = vocabulary
        self.options = options

    def horizontal(self) -> Table | None:
        """A table with a column for each input."""
        rows = self.grid.rows
        for index, row in enumerate(rows[:SEARCHED_ROWS]):
            if not self._starts_header(row):
                continue
            start, end = self._header_span(index)
            headings = self._headings(rows[start:end])
            if self._is_enough(headings):
                table = Table(self.grid, headings)
                for title in rows[:start]:
                    self._add_title(table, title)
                self._add_body(table, rows[start:end], rows[end:])
                return table
        return None

    def vertical(self) -> Table | None:
        """A list of labels with one or more columns of values beside it, and perhaps one of units."""
        rows = self.grid.rows
        pairs = [(row, cells[0]) for row in rows[:SEARCHED_ROWS] if len(cells := self.grid.original(row)) > 1]
        inputs = [(row, label) for row, label in pairs if self._meaning(label.text, str(row.number + 1)).declared]
        if len(inputs) < 2 or len(rows) > SEARCHED_ROWS:
            return None
        left = min(label.column for _, label in inputs)
        beside = [cell for row, _ in inputs for cell in self.grid.original(row)[1:]]
        value_columns = sorted({cell.column for cell in beside if looks_like_value(cell.text)})
        if not value_columns:
            return None
        # A named column is a transmitter even if it holds no number yet.
        with_units = {cell.column for cell in beside if known_unit(tidy(cell.text).strip("[]"))}
        named = [cell for row, label in pairs if self._meaning(label.text).kind in NAMING for cell in row.filled()]
        named_columns = {cell.column for cell in named if cell[1:] not in self.grid.copies}
        value_columns = sorted({*value_columns, *(n for n in named_columns - with_units if n > left)})
        table = Table(self.grid, [], is_vertical=True, records=[[] for _ in value_columns])
        for row in rows:
            cells = [row.cell(column) for column in value_columns]
            label = next((cell for cell in row.filled() if left <= cell.column < value_columns[0]), None)
            if not label or len(self.grid.original(row)) < 2:
                self._add_title(table, row)
                continue
            others = [cell for cell in self.grid.original(row) if cell not in (label, *cells)]
            units = [f"({unit})" for cell in others if known_unit(unit := _unit_in(cell, value_columns))]
            header = parse_header(" ".join([label.text.rstrip(": "), *units]))
            table.headings.append(Heading(str(row.number + 1), header, label))
            for record, cell in zip(table.records, cells, strict=True):
                record.append(cell)
        unread = {cell.column for cell in beside if not known_unit(tidy(cell.text)) and not is_empty(cell.text)}
        for column in sorted(unread - set(value_columns)):
            table.notices.append(f"Column {column_letter(column)} holds no numbers and was not read.")
        return table

    def _meaning(self, text: str | Header, key: str = "") -> Meaning:
        header = text if isinstance(text, Header) else parse_header(text)
        for target, keys in self.options.targets({key: header}).items():
            if keys and (meaning := self.options.by_target[target].meaning):
                return meaning
        return meaning_of(header, self.vocabulary, ask_others=False)

    def _starts_header(self, row: Row) -> bool:
        cells = self.grid.original(row)
        if len(cells) < 2 or _has_value(row) or labelled_value(cells, self.vocabulary):
            return False
        return any(self._meaning(cell.text, column_letter(cell.column)).kind is not Kind.UNKNOWN for cell in cells)

    def _is_enough(self, headings: list[Heading]) -> bool:
        meanings = [self._meaning(heading.header, heading.key) for heading in headings if heading.header.text]
        inputs = sum(meaning.declared is not None for meaning in meanings)
        return inputs >= 2 or (inputs == 1 and any(meaning.kind in NAMING for meaning in meanings))

    def _header_span(self, anchor: int) -> tuple[int, int]:
        rows = self.grid.rows
        left = rows[anchor].filled()[0].column
        start, end = anchor, anchor + 1
        while start and anchor - start < 2 and self._is_parent(rows[start - 1], rows[start], left):
            start -= 1
        while end < len(rows) and end - start < _MAX_HEADER_ROWS and self._continues_header(rows[end], left):
            end += 1
        return start, end

    def _is_parent(self, row: Row, below: Row, left: int) -> bool:
        cells = self.grid.original(row)
        if row.number + 1 != below.number or _has_value(row) or cells[0].column <= left:
            return False
        return not labelled_value(cells, self.vocabulary) and (len(cells) > 1 or len(cells[0].text.split()) <= 2)

    def _continues_header(self, row: Row, left: int) -> bool:
        """A row of units or of wrapped words, as opposed to a transmitter whose values are still to come."""
        if _has_value(row):
            return False
        first = row.cell(left).text
        starts_like_header = (
            is_empty(first)
            or (row.number, left) in self.grid.copies
            or parse_header(first).words <= {"unit", "units"}
            or self._meaning(first).kind is not Kind.UNKNOWN
        )
        return starts_like_header and any(not is_empty(text) for text in row.texts[left + 1 :])

    def _headings(self, rows: list[Row]) -> list[Heading]:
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
                header = header._replace(words=headings[-1].header.words)
            headings.append(Heading(column_letter(column), header, cells[depth], is_doubtful))
        return headings

    def _is_known(self, text: str) -> bool:
        return self._meaning(text).kind is not Kind.UNKNOWN or bool(parse_header(text).words & wording.SUSPECT)

    def _add_title(self, table: Table, row: Row) -> None:
        cells = self.grid.original(row)
        numbers = sum(looks_like_value(cell.text) for cell in cells)
        if numbers > max(1, len(cells) / 2) and not is_note(cells, is_set_apart=False):
            fix = "move it into the table, or delete it"
            table.problems.append(self.grid.problem(cells[0], "this row of numbers has no header", fix))
        else:
            table.outside.append(row)

    def _add_body(self, table: Table, header_rows: list[Row], rows: list[Row]) -> None:
        meanings = [self._meaning(heading.header, heading.key) for heading in table.headings]
        input_columns = [column for column, meaning in enumerate(meanings) if meaning.declared]
        unread = {column for column, meaning in enumerate(meanings) if meaning.kind is Kind.IGNORED}
        repeated = [row.texts for row in header_rows]
        in_inputs = ([row.cell(column).text for column in input_columns] for row in rows)
        with_values = [any(map(looks_like_value, texts)) or any(map(is_error_value, texts)) for texts in in_inputs]
        last = max((index for index, has_values in enumerate(with_values) if has_values), default=len(rows))
        lengths = {row.length for row, has_values in zip(rows, with_values, strict=True) if has_values}
        longest = max(row.length for row in header_rows)
        for index, row in enumerate(rows):
            cells = self.grid.original(row)
            is_set_apart = index > last and row.number - rows[last].number > index - last
            if row.texts in repeated or all(map(is_empty, row.texts)):
                continue
            is_remark = len(cells) <= 3 or not with_values[index]
            if (
                (is_remark and labelled_value(cells, self.vocabulary))
                or (is_remark and is_note(cells, is_set_apart=is_set_apart, has_values=with_values[index]))
                or all(cell.column in unread for cell in cells)
            ):
                table.outside.append(row)
            elif problem := self._misfit(row, cells, table, meanings, with_values[index], longest):
                table.problems.append(problem)
            else:
                if row.length < min(len(table.headings), max(lengths, default=0)):
                    table.notices.append("Some rows have fewer cells than others. They were read from the left.")
                table.records.append([row.cell(column) for column in range(len(table.headings))])

    def _misfit(
        self, row: Row, cells: list[Cell], table: Table, meanings: list[Meaning], has_values: bool, longest: int
    ) -> Problem | None:
        """Why a row cannot be a transmitter, if its cells do not line up with the headers."""
        grid, width = self.grid, len(table.headings)
        if not has_values and sum(self._meaning(cell.text).declared is not None for cell in cells) >= 2:
            return grid.problem(cells[0], "a second table starts here", "keep one table in each file or sheet")
        if len(cells) == 1 and not has_values:
            fix = "fill the row in, delete it, or start it with 'Note:'"
            return grid.problem(cells[0], f"{quoted(cells[0].text)} stands alone, with no values beside it", fix)
        if cells[0].text.lower().rstrip(":") in ("total", "totals", "sum"):
            fix = "delete the row; if it is the total of MIMO chains, keep only it, under the name of its mode"
            return grid.problem(cells[0], "this is a row of totals, not a transmitter", fix)
        extra = [cell for cell in cells if cell.column >= width and not is_empty(cell.text)]
        if extra or (grid.separator == "," and row.length > longest):
            fix = "give its column a header, or delete it"
            fix = "put a cell that holds a comma in quotes, or " + fix if grid.separator == "," else fix
            return grid.problem((extra or cells)[-1], "this row has more cells than the header", fix)
        if grid.separator and row.length < width:
            lacks_input = any(meaning.declared for meaning in meanings[row.length :])
            has_slid = meanings[0].kind in NAMING and bool(re.fullmatch(r"[-0-9.,~ ]+", tidy(row.texts[0]) or "x"))
            if lacks_input or has_slid or grid.separator == SPACES:
                message = f"this row has {row.length} cells under {width} headers, so they may have shifted"
                return grid.problem(cells[-1], message, "write - in each empty cell")
        return None


def _has_value(row: Row) -> bool:
    return any(map(looks_like_value, row.texts))


def _joined(parts: list[str]) -> str:
    return " ".join(dict.fromkeys(filter(None, parts)))


def _unit_in(cell: Cell, value_columns: list[int]) -> str:
    """The cell as a unit, unless it is a symbol such as the G of "Gain, G, 2, dBi"."""
    text = tidy(cell.text).strip("()[]")
    return "" if cell.column < value_columns[0] and len(text) == 1 and text not in "Wm%" else text

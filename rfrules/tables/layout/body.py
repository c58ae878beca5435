"""Sorts the rows under one header into transmitters, subheadings and notes."""

import re
from itertools import pairwise

from rfrules.device.roles import POWERS
from rfrules.device.spelling import is_empty, quoted, tidy
from rfrules.errors import Problem
from rfrules.model.inputs import FREQUENCY
from rfrules.tables.formats.delimited import SPACES
from rfrules.tables.layout.header_rows import HeaderRows
from rfrules.tables.layout.lines import is_marked_note, is_note, states_input
from rfrules.tables.layout.sar_matrix import unfold
from rfrules.tables.model.grid import Cell, Grid, GridRow, Heading, column_letter, is_error_value, looks_like_value
from rfrules.tables.model.options import TableOptions, flag
from rfrules.tables.model.table import Note, Row, Table
from rfrules.tables.words.headers import parse_header, words_of
from rfrules.tables.words.meanings import NAMING, Kind, Meaning
from rfrules.tables.words.radios import is_condition, kinds_in, without_radios
from rfrules.tables.words.wording import PLACEHOLDER, POSITION

_OF_A_TITLE = frozenset({"exposure", "evaluation", "report", "page", "confidential", "revision", "table"})
_GENERIC = frozenset({"mode", "band", "radio", "module", "transmitter", "result"})


class Body:
    def __init__(self, grid: Grid, options: TableOptions, header: HeaderRows, end: int, first: HeaderRows) -> None:
        """`end` is the index of the next header, and `first` the grid's first, which column letters refer to."""
        self.grid = grid
        header_rows = grid.rows[header.start : header.end]
        repeated = [row.texts for row in header_rows]
        below = grid.rows[header.end : end]
        self.rows = [row for row in below if row.texts not in repeated and not all(map(is_empty, row.texts))]
        self.table = Table(grid, options, list(header.headings), header_rows[0].number, header_rows[-1].number)
        if not header.matrix:
            self._move_headers()
        is_first = header.headers == first.headers
        self.meanings = [options.meaning(heading, by_letter=is_first) for heading in self.table.headings]
        self.is_followed = end < len(grid.rows)  # by another table
        self.longest = max(row.length for row in header_rows)
        inputs = [column for column, meaning in enumerate(self.meanings) if meaning.declared]
        inputs += header.matrix.columns if header.matrix else []
        inputs = inputs or list(range(len(self.meanings)))
        self.with_values = [
            any(looks_like_value(text := row.cell(column).text) or is_error_value(text) for column in inputs)
            for row in self.rows
        ]
        self._sort_rows()
        self._refuse_neighbour()
        if header.matrix:
            unfold(self.table, header.matrix, by_letter=is_first)

    def _move_headers(self) -> None:
        """A table taken from a PDF often has each centred header in a column of its own, just after its cells."""
        headings = self.table.headings
        blank = [
            index for index, (own, after) in enumerate(pairwise(headings)) if after.header.text and not own.header.text
        ]
        filled = {cell.column for row in self.rows if len(row.texts) > 2 for cell in row.filled()} if blank else set()
        strays = [index for index in blank if index in filled and index + 1 not in filled]
        for index in strays if len(strays) > 1 else ():
            empty, full = headings[index : index + 2]
            headings[index : index + 2] = full._replace(key=empty.key), empty._replace(key=full.key)
            self.table.say("Headers that stand one column to the right of their cells were moved.")

    def _sort_rows(self) -> None:
        table, rows, with_values = self.table, self.rows, self.with_values
        unread = {column for column, meaning in enumerate(self.meanings) if meaning.kind is Kind.IGNORED}
        full = [i for i, row in enumerate(rows) if with_values[i] and (len(row.filled()) > 2 or len(self.meanings) < 4)]
        last = max(full or [len(rows)])
        usual_length = max((rows[index].length for index in full), default=0)
        transmitters: list[tuple[GridRow, Note | None]] = []
        section: Note | None = None
        for index, row in enumerate(rows):
            cells = self.grid.original(row)
            may_head = len(cells) == 1 and index < last < len(rows)
            if may_head and self._is_subheading(index, cells[0], bool(section) or not transmitters):
                table.notes.append(section := Note(cells, rows=[]))
            elif self._is_note(index, cells, last):
                table.notes.append(Note(cells))
            elif all(cell.column in unread for cell in cells):
                table.notes.append(Note(cells, rows=[] if all(looks_like_value(cell.text) for cell in cells) else None))
            else:
                table.last_row = row.number
                if problem := self._misfit(row, cells, with_values[index]):
                    table.problems.append(problem)
                    continue
                if row.length < min(len(self.meanings), usual_length):
                    table.say("Some rows have fewer cells than others. They were read from the left.")
                transmitters.append((row, section))
        for column in range(len(table.headings), max((len(row.texts) for row, _ in transmitters), default=0)):
            table.headings.append(Heading(column_letter(column), parse_header(""), Cell("", table.first_row, column)))
        for row, section in transmitters:
            table.rows.append(own := Row(table, [row.cell(column) for column in range(len(table.headings))]))
            if section and section.rows is not None:
                own.section = section.text.rstrip(":")
                section.rows.append(own)

    def _is_note(self, index: int, cells: list[Cell], last: int) -> bool:
        """`last` is the index of the last row that is surely a transmitter."""
        has_values, text = self.with_values[index], cells[0].text
        if len(cells) > 3 and has_values and not is_marked_note(text):
            return False
        if len(cells) == 1 and (_is_remark(text) or (index > last and self.is_followed)):
            return True
        is_set_apart = index > last and self.rows[index].number - self.rows[last].number > index - last
        return states_input(cells, self.table.vocabulary) or is_note(
            cells, is_set_apart=is_set_apart, has_values=has_values
        )

    def _is_subheading(self, index: int, cell: Cell, is_sectioned: bool) -> bool:
        """As opposed to a note, and to a transmitter whose values are still to come."""
        text = tidy(cell.text)
        if not self.with_values[index + 1] or PLACEHOLDER.search(text) or is_error_value(text):
            return False
        if is_marked_note(text) or states_input([cell], self.table.vocabulary) or len(text.split()) > 10:
            return False
        if text.count(";") + text.count("\t") + text.count("|") > 1 or re.fullmatch(r"[-0-9., ]+", text):
            return False
        if is_condition(text) and any(POSITION in each.words for each in self.table.headings):
            return True
        labels = [column for column, meaning in enumerate(self.meanings) if meaning.kind in (Kind.NAME, Kind.LABEL)]
        if (cell.row, cell.column + 1) in self.grid.copies or (not labels and is_sectioned):
            return True
        below = " ".join(self.rows[index + 1].cell(column).text for column in labels)
        kinds, kinds_below = kinds_in(text), kinds_in(below)
        if kinds and kinds_below:
            is_general = words_of(without_radios(text)) <= _GENERIC or len(text.split()) > 3
            return kinds_below <= kinds and is_general and not re.search(r"11[a-z]", text)
        if kinds:  # over rows such as "GFSK" or "Low channel"
            return is_sectioned and (index > 0 or self._is_one_of_several() or not re.search("[0-9]{2}", text))
        is_group = bool(words_of(text) & {"antenna", "module", "model", "case", "configuration", "band"})
        return is_sectioned and (is_group or text.endswith(":") or not words_of(without_radios(text)))

    def _is_one_of_several(self) -> bool:
        pairs = zip(self.rows[1:], self.with_values[2:], strict=False)
        return any(len(row.filled()) == 1 and is_followed for row, is_followed in pairs)

    def _misfit(self, row: GridRow, cells: list[Cell], has_values: bool) -> Problem | None:
        """Why a row cannot be a transmitter, if its cells do not line up with the headers."""
        grid, meanings, width = self.grid, self.meanings, len(self.meanings)
        dismissal = f"pass {Note(cells).dismissal}"
        if len(cells) == 1 and not has_values:
            message = f"{quoted(cells[0].text)} stands alone, with no values beside it"
            return grid.problem(cells[0], message, f"fill the row in if it is a transmitter, or {dismissal}")
        if cells[0].text.lower().rstrip(":") in ("total", "totals", "sum"):
            fix = f"if it is the total of MIMO chains, keep only it, under the name of its mode; if not, {dismissal}"
            return grid.problem(cells[0], "this is a row of totals, not a transmitter", fix)
        extra = [cell for cell in cells if cell.column >= width and not is_empty(cell.text)]
        if (extra and grid.separator in (",", SPACES)) or (grid.separator == "," and row.length > self.longest):
            fix = "give its column a header, or delete it"
            fix = "put a cell that holds a comma in quotes, or " + fix if grid.separator == "," else fix
            if row.length > self.longest or grid.separator == SPACES:
                return grid.problem((extra or cells)[-1], "this row has more cells than the header", fix)
        if grid.separator and row.length < width:
            lacks_input = any(meaning.declared for meaning in meanings[row.length :])
            has_slid = meanings[0].kind in NAMING and bool(re.fullmatch(r"[-0-9.,~ ]+", tidy(row.texts[0]) or "x"))
            if lacks_input or has_slid or grid.separator == SPACES:
                message = f"this row has {row.length} cells under {width} headers, so they may have shifted"
                fix = f"write - in each empty cell, or if it is no transmitter {dismissal}"
                return grid.problem(cells[-1], message, fix)
        return None

    def _refuse_neighbour(self) -> None:
        """A table beside this one would lend its cells to rows that are not its own."""
        table, meanings = self.table, self.meanings
        seen: set[str] = set()
        start = 0
        first_seen = next((index for index, each in enumerate(table.headings) if each.header.text), 0)
        for column, (heading, meaning) in enumerate(zip(table.headings, meanings, strict=False)):
            is_merged = column and heading.header == table.headings[column - 1].header
            if not heading.header.text:
                start = column + 1
            elif _identifies_row(meaning) and not is_merged:
                is_apart = column == start and _is_whole(meanings[:column]) and _is_whole(meanings[column:])
                if heading.header.text in seen or is_apart:
                    first = table.headings[start if start > first_seen else column].cell
                    last = Cell("", table.last_row, len(table.headings) - 1)
                    cells = flag(f"cells {first._replace(row=table.first_row).label}:{last.label}", "ignore")
                    fix = f"move it below the first, or pass {cells}"
                    table.refuse_whole(first, "a second table starts here, beside the first", fix)
                    return
                seen.add(heading.header.text)


def _identifies_row(meaning: Meaning) -> bool:
    return (meaning.kind is Kind.INPUT and meaning.holds(FREQUENCY)) or meaning.kind in NAMING - {Kind.MINOR_LABEL}


def _is_whole(meanings: list[Meaning]) -> bool:
    """Whether these columns have names and a power of their own."""
    return any(each.kind in NAMING for each in meanings) and any(each.holds(*POWERS) for each in meanings)


def _is_remark(text: str) -> bool:
    """One cell that says more than a name."""
    if looks_like_value(text) and not re.match("[A-Za-z] ?=", text):
        return False
    words = words_of(text)
    return bool(re.search(r"[:=] ?\S|[0-9] ?(?:%|dB|[cm]m\b)", text) or words & _OF_A_TITLE) or len(text.split()) > 3

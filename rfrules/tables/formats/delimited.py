"""CSV, TSV and pasted text, split into cells."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from rfrules.device.document import refuse_file
from rfrules.device.limits import MAX_COLUMNS, MAX_LINES, MAX_TABLE_ROWS, MAX_VALUES, TABLE_TOO_LARGE
from rfrules.errors import DeviceError, Place, Problem
from rfrules.tables.model.grid import Grid, GridRow, without_empty_end

SPACES = "  "
# Commas come late because they may be decimal. The first separator that shows a header is the one.
_SEPARATORS = ("\t", ";", "|", ",", SPACES, ":")
_MARKUP = re.compile(r"</?(?:u|b|i|em|strong|br|sub) ?/?>")  # left by programs that turn a PDF into text


class DelimitedText:
    def __init__(self, text: str, file: str) -> None:
        if text.count("\n") > MAX_LINES:
            refuse_file(file, f"the file has more than the limit of {MAX_LINES:,} lines")
        self.file = file
        self.lines = text.split("\n")
        self.separators = [separator for separator in _SEPARATORS if separator in text]

    def start(self, separator: str, rows: int) -> Grid:
        """The first rows, split leniently, to try a separator on."""
        grid = Grid(self.file, [], separator=separator, lines=self.lines[: 20 * rows])
        with suppress(DeviceError):
            for row in islice(self._rows(grid, strict=False), rows):
                grid.rows.append(row._replace(texts=row.texts[:MAX_COLUMNS]))
        return grid

    def whole(self, separator: str) -> Grid:
        grid = Grid(self.file, [], separator=separator, lines=self.lines)
        cells = 0
        for row in self._rows(grid, strict=True):
            grid.rows.append(row)
            cells += len(row.texts)
            if len(row.texts) > MAX_COLUMNS:
                refuse_file(self.file, f"the table has more than the limit of {MAX_COLUMNS} columns")
            if len(grid.rows) > MAX_TABLE_ROWS or cells > MAX_VALUES:
                refuse_file(self.file, TABLE_TOO_LARGE, "keep one device in each file")
        return grid

    def _rows(self, grid: Grid, *, strict: bool) -> Iterator[GridRow]:
        for number, (line, written) in enumerate(self._records(grid, strict)):
            if not any(written) or ((len(written) == 1 or grid.separator == "|") and _is_ruling(grid.lines[line])):
                continue
            texts = [(_MARKUP.sub(" ", text) if "<" in text else text).strip() for text in written]
            if without_empty_end(texts):
                grid.line_of_row[number] = line
                yield GridRow(number, texts, len(written))

    def _records(self, grid: Grid, strict: bool) -> Iterator[tuple[int, list[str]]]:
        """The cells of each row, with the index of the line that it starts on."""
        if grid.separator == SPACES:
            yield from enumerate(re.split(r"\s{2,}", text.strip()) for text in grid.lines)
            return
        if grid.separator == ":":
            yield from enumerate(text.split(":", 1) for text in grid.lines)
            return
        ended = (text.rstrip(" ") + "\n" for text in grid.lines)
        reader = csv.reader(ended, delimiter=grid.separator, skipinitialspace=True, strict=strict)
        line = 0
        try:
            for record in reader:
                if strict and reader.line_num > line + 1 and _holds_rows(record, grid.separator):
                    raise csv.Error("a quoted cell runs on into the next rows")
                yield line, record
                line = reader.line_num
        except csv.Error as error:
            place = Place(self.file, line + 1, source=grid.lines[line])
            fix = 'look for a stray or unclosed " in this row'
            raise DeviceError(Problem(f"cannot split this row into cells: {error}", place, fix)) from None


def _is_ruling(line: str) -> bool:
    return len(line) < 1000 and not line.strip("-=_+|: ") and line.count("-") + line.count("=") > 3


def _holds_rows(record: list[str], separator: str) -> bool:
    """Two stray quotes turn the rows between them into one cell, which would drop them."""
    return any(
        "\n" in text and text.count(separator) >= max(len(record) - 1, 2) and not _is_prose(text, separator)
        for text in record
    )


def _is_prose(text: str, separator: str) -> bool:
    return text.count(f"{separator} ") == text.count(separator) and not re.search(f"{re.escape(separator)} [0-9]", text)

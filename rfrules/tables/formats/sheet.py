"""Collects the cells of one sheet, within the limits on size, and makes a grid of them."""

from collections.abc import Callable
from dataclasses import dataclass, field

from rfrules.device.limits import (
    MAX_COLUMNS,
    MAX_SHEET_AREA,
    MAX_TABLE_ROWS,
    MAX_UNPACKED_BYTES,
    MAX_VALUES,
    TABLE_TOO_LARGE,
)
from rfrules.device.spelling import quoted
from rfrules.errors import Place, Problem
from rfrules.tables.model.grid import Cell, Grid, GridRow, Position

# Takes the names of all sheets, and gives those to read.
Chooser = Callable[[list[str]], list[str]]

COPY_THE_TABLE = "copy the table to a new file"


class TooLargeError(Exception):
    """The whole workbook is beyond a limit."""


@dataclass
class Workload:
    """Of all sheets together."""

    cells: int = 0
    characters: int = 0

    def add(self, cells: int, characters: int = 0) -> None:
        self.cells += cells
        self.characters += characters
        if self.cells > 4 * MAX_VALUES or self.characters > MAX_UNPACKED_BYTES:
            raise TooLargeError("the sheets together are beyond the limit for cells")


@dataclass
class Sheet:
    name: str
    workload: Workload
    is_hidden: bool = False
    texts: dict[Position, str] = field(default_factory=dict)
    merges: list[tuple[range, range]] = field(default_factory=list)  # rows and columns
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck: set[Position] = field(default_factory=set)
    comments: list[Cell] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    is_full: bool = False  # its reader should stop
    _excess: tuple[str, str] | None = None
    _rows: set[int] = field(default_factory=set)
    _offered: int = 0
    _height: int = 0
    _width: int = 0

    def put(self, row: int, column: int, text: str, *, is_struck: bool = False) -> None:
        if not text:
            return
        self.workload.add(1, len(text))
        self._offered += 1
        height, width = max(self._height, row + 1), max(self._width, column + 1)
        if self._offered > MAX_VALUES or len(self._rows) > MAX_TABLE_ROWS:
            self.is_full = True
            self._excess = self._excess or (f": {TABLE_TOO_LARGE}", COPY_THE_TABLE)
        elif width > MAX_COLUMNS or height * width > MAX_SHEET_AREA:
            self._excess = self._excess or (
                f" reaches cell {Cell('', row, column).label}, beyond the limit of "
                f"{MAX_COLUMNS} columns or {MAX_SHEET_AREA:,} cells, empty ones included",
                f"delete that cell, or {COPY_THE_TABLE}",
            )
        else:
            self._height, self._width = height, width
            self._rows.add(row)
            self.texts[row, column] = text
            if is_struck:
                self.struck.add((row, column))

    def grid(self, file: str) -> Grid:
        grid = Grid(file, [], self.name, is_hidden=self.is_hidden, comments=self.comments, notices=self.notices)
        self._fill_merged(grid)
        rows: dict[int, list[str]] = {}
        for (row, column), text in sorted(self.texts.items()):
            cells = rows.setdefault(row, [])
            cells += [*[""] * (column - len(cells)), text]
        grid.rows = [GridRow(number, cells) for number, cells in rows.items()]
        grid.hidden = {at for at in self.texts if at[0] in self.hidden_rows or at[1] in self.hidden_columns}
        grid.struck = self.struck
        if self._excess:
            grid.excess = Problem(f"sheet {quoted(self.name)}{self._excess[0]}", Place(file), self._excess[1])
        return grid

    def _fill_merged(self, grid: Grid) -> None:
        for all_rows, all_columns in self.merges:
            first = (all_rows.start, all_columns.start)
            rows = range(all_rows.start, min(all_rows.stop, self._height))
            columns = range(all_columns.start, min(all_columns.stop, self._width))
            self.workload.add(len(rows) * max(len(columns), 1))
            for position in ((row, column) for row in rows if row in self._rows for column in columns):
                if position == first:
                    continue
                self.texts.pop(position, None)  # what a merge covers is not seen
                if first in self.texts:
                    self.texts[position] = self.texts[first]
                    grid.copies.add(position)
                    if first in self.struck:
                        self.struck.add(position)

"""A table that was found on a grid, before its columns have a meaning."""

from dataclasses import dataclass, field
from typing import NamedTuple

from rfrules.errors import Problem
from rfrules.tables.grid import Cell, Grid
from rfrules.tables.headers import Header


class Heading(NamedTuple):
    key: str  # the column's letter; in a vertical list, the row's number
    header: Header
    cell: Cell
    is_doubtful: bool = False  # an input under a parent that makes it a result


@dataclass(eq=False)
class Line:
    """Text that is no transmitter: a title, a caption, a subheading, a note or a comment."""

    cells: list[Cell]
    target: str = ""  # what --column calls it, if not its row
    records: list[int] | None = None  # the indexes of the transmitters that it stands with, if it does
    is_aside: bool = False  # beside a list, where a gain with no label is another antenna's
    may_spread: bool = False  # to other transmitters than `records`

    @property
    def text(self) -> str:
        return " ".join(" ".join(cell.text for cell in self.cells).split())

    @property
    def row(self) -> int:
        return self.cells[0].row

    @property
    def dismissal(self) -> str:
        return flag(self.target or f"row {self.row + 1}", "ignore")


@dataclass(eq=False)
class Table:
    grid: Grid
    headings: list[Heading]
    first_row: int  # of its header
    last_row: int  # of its last transmitter
    is_vertical: bool = False
    records: list[list[Cell]] = field(default_factory=list)  # one cell for each heading
    sections: list[str] = field(default_factory=list)  # the subheading of each record
    lines: list[Line] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    folded: list[Heading] = field(default_factory=list)  # that an option named before they were unfolded
    is_unfolded: bool = False  # one of its rows gives several transmitters
    has_source: bool = False  # it gives a power or a measured exposure

    def has_headers_of(self, other: "Table") -> bool:
        return [each.header for each in self.headings] == [each.header for each in other.headings]


def flag(target: str, value: str) -> str:
    return f'--column "{target}={value}"'


def rows_target(rows: list[int]) -> str:
    """Such as "rows 2-5,8", from numbers that count from 0."""
    runs: list[list[int]] = []
    for number in sorted({row + 1 for row in rows}):
        if runs and runs[-1][1] == number - 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    spans = ",".join(str(low) if low == high else f"{low}-{high}" for low, high in runs)
    return f"row {spans}" if spans.isdigit() else f"rows {spans}"

"""The cells of a table as text, and where each stands in its file."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from rfrules.device.numerals import NUMERAL
from rfrules.device.spelling import known_unit, tidy
from rfrules.errors import Place, Problem
from rfrules.tables.words.headers import Header
from rfrules.units import UNITS, Unit

Position = tuple[int, int]  # a row and a column

_ERROR_VALUE = re.compile(r"#[A-ZÀ-Þ¡¿/0]{2,}[!?]?|#{2,}|Err:[0-9]+")
_BESIDE_VALUES = ("to", "at", "pep")
_STANDARD = re.compile(r"802\.1[15](?:\.[0-9]| ?[abgnp](?![A-Za-z]))")
_NUMBER_START = re.compile(rf"(?:[A-Za-z] ?= ?)?(?:[<>]=?|±|\+/-)? ?{NUMERAL}")


class Stored(str):
    """A number that a workbook holds as a number, so that its point is certainly decimal."""


class Unreadable(str):
    """A cell of a workbook that holds no number that can be trusted, such as a date or an error."""

    cause: str  # as "cause; fix"

    def __new__(cls, text: str, cause: str = "") -> "Unreadable":
        cell = super().__new__(cls, text)
        cell.cause = cause
        return cell


class Spot(NamedTuple):
    """Where a cell stands in a document that has no cell names."""

    label: str  # such as "page 5, table 2, row 3"
    place: Place


class Cell(NamedTuple):
    text: str
    row: int  # from 0, as a spreadsheet program counts them
    column: int

    @property
    def label(self) -> str:
        return f"{column_letter(self.column)}{self.row + 1}"


class Heading(NamedTuple):
    """A header, and where it stands."""

    key: str  # the column's letter; in a vertical list, the row's number
    header: Header
    cell: Cell
    is_doubtful: bool = False  # an input under a parent that makes it a result

    @property
    def words(self) -> frozenset[str]:
        return self.header.words


class GridRow(NamedTuple):
    """A row with something in it."""

    number: int
    texts: list[str]  # up to the last filled cell
    length: int = 0  # in a text file, the number of cells written, empty ones included

    def cell(self, column: int) -> Cell:
        return Cell(self.texts[column] if column < len(self.texts) else "", self.number, column)

    def filled(self) -> list[Cell]:
        return [Cell(text, self.number, column) for column, text in enumerate(self.texts) if text]


@dataclass
class Grid:
    file: str
    rows: list[GridRow]
    sheet: str = ""
    separator: str = ""  # of a text file
    lines: list[str] = field(default_factory=list)
    line_of_row: dict[int, int] = field(default_factory=dict)
    copies: set[Position] = field(default_factory=set)  # filled in from a merged cell
    spots: dict[Position, Spot] = field(default_factory=dict)
    # What only a workbook has:
    is_hidden: bool = False
    hidden: set[Position] = field(default_factory=set)
    struck: set[Position] = field(default_factory=set)
    comments: list[Cell] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    excess: Problem | None = None  # the sheet is beyond a limit, and `rows` is only its start

    def original(self, row: GridRow) -> list[Cell]:
        """The filled cells of a row, each merged cell once."""
        return [
            cell
            for cell in row.filled()
            if (cell.row, cell.column) not in self.copies or row.texts[cell.column - 1] != cell.text or not cell.column
        ]

    def problem(self, cell: Cell, message: str, fix: str = "") -> Problem:
        if spot := self.spots.get((cell.row, cell.column)):
            return Problem(f"{spot.label}: {message}", spot.place, fix)
        sheet = f"sheet '{self.sheet}', " if self.sheet else ""
        return Problem(f"{sheet}cell {cell.label}: {message}", self._place(cell), fix)

    def _place(self, cell: Cell) -> Place:
        if cell.row not in self.line_of_row:
            return Place(self.file, cell.row + 1, cell.column + 1)
        line = self.line_of_row[cell.row]
        source = self.lines[line]
        start = 0
        if self.separator.strip(" "):
            fields = re.finditer(rf'"[^"]*"|({re.escape(self.separator)})', source)
            starts = [0, *(match.end() for match in fields if match[1])]
            start = starts[cell.column] if cell.column < len(starts) else len(source)
        start = max(source.find(cell.text, start), start)
        return Place(self.file, line + 1, start + 1, len(cell.text), source)


def without_empty_end(texts: list[str]) -> list[str]:
    while texts and not texts[-1]:
        texts.pop()
    return texts


def column_letter(column: int) -> str:
    return (column_letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def column_number(letters: str) -> int:
    return (26 * (column_number(letters[:-1]) + 1) if letters[:-1] else 0) + ord(letters[-1].upper()) - ord("A")


def final_unit(text: str) -> Unit | None:
    """What follows its last digit."""
    return UNITS.get(re.sub(r"^.*[0-9] ?", "", tidy(text)))


def is_error_value(text: str) -> bool:
    """What a spreadsheet shows, and exports, in place of a value: #REF!, #DIV/0!, #N/A, ###, Err:502."""
    return bool(_ERROR_VALUE.fullmatch(text))


@lru_cache(maxsize=4096)
def looks_like_value(text: str) -> bool:
    """True for 20, 8±1 and 2402 to 2480 MHz; false for 802.11ax and 5 GHz Wi-Fi."""
    text = tidy(text[:200])
    words = re.findall(r"[^\W\d_]{2,}", text)
    is_number = _NUMBER_START.match(text) and not _STANDARD.match(text)
    return bool(is_number) and all(word.lower() in _BESIDE_VALUES or known_unit(word) for word in words)

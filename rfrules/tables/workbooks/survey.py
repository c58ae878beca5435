"""What calamine does not tell us about a sheet, and what we must know before it allocates one."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from xml.parsers import expat

from rfrules.device.limits import (
    MAX_COLUMNS,
    MAX_SHEET_AREA,
    MAX_TABLE_ROWS,
    MAX_VALUES,
    TABLE_TOO_LARGE,
)
from rfrules.device.spelling import known_unit, quoted, tidy
from rfrules.tables.grid import Cell

Position = tuple[int, int]

BUILT_IN_FORMAT_UNITS = {9: "%", 10: "%"}


class TooLargeError(Exception):
    """Its arguments are the cause and the fix."""


@dataclass
class Survey:
    name: str
    height: int = 0
    width: int = 0
    cells: int = 0
    rows: set[int] = field(default_factory=set)
    units: dict[Position, str] = field(default_factory=dict)  # that a number's format shows: 0.5 as "50 %", 5 as "5 mm"
    errors: set[Position] = field(default_factory=set)  # or formulas with no stored result
    merges: list[tuple[Position, Position]] = field(default_factory=list)

    def add(self, row: int, column: int) -> None:
        """Counts a filled cell."""
        self.cells += 1
        self.rows.add(row)
        self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)
        if self.cells > MAX_VALUES or len(self.rows) > MAX_TABLE_ROWS:
            raise TooLargeError(f"sheet {quoted(self.name)}: {TABLE_TOO_LARGE}", "copy the table to a new file")
        if self.width > MAX_COLUMNS or self.height * self.width > MAX_SHEET_AREA:
            raise TooLargeError(
                f"sheet {quoted(self.name)} reaches cell {Cell('', row, column).label}, beyond the limit of "
                f"{MAX_COLUMNS} columns or {MAX_SHEET_AREA:,} cells, empty ones included",
                "delete that cell, or copy the table to a new file",
            )


def check_total(surveys: list[Survey]) -> None:
    cells, area = sum(sheet.cells for sheet in surveys), sum(sheet.height * sheet.width for sheet in surveys)
    if cells > MAX_VALUES or area > MAX_SHEET_AREA:
        raise TooLargeError("the sheets together are beyond the limit for cells", "copy the table to a new file")


def format_unit(code: str) -> str:
    """The unit that a number format adds, such as the mm of 0.0 "mm"."""
    if "%" in re.sub(r'"[^"]*"|[\\_*].', "", code):
        return "%"
    literals = re.findall(r'"([^"]*)"|\\(.)', code.partition(";")[0])
    return shown_unit("".join(quoted_text + escaped for quoted_text, escaped in literals))


def shown_unit(text: str) -> str:
    """A percent sign that is only text does not scale its number, so it is left to the header."""
    unit = tidy(text)
    return unit if unit != "%" and known_unit(unit) else ""


def scan_xml(
    content: bytes,
    start: Callable[[str, dict[str, str]], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    """Calls back with the names of elements, less their prefixes."""
    if content.count(b"<") > 8 * MAX_VALUES:
        raise TooLargeError(TABLE_TOO_LARGE, "copy the table to a new file")

    def refuse_entities(*_: object) -> None:
        raise ValueError("it declares XML entities")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse_entities
    parser.StartElementHandler = lambda name, attributes: start(name.rpartition(":")[2], attributes)
    if end:
        parser.EndElementHandler = lambda name: end(name.rpartition(":")[2])
    parser.CharacterDataHandler = text
    parser.Parse(content, True)

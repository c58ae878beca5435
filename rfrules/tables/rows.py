"""A table with its meaning: what the interpreter gives."""

from dataclasses import dataclass, field
from typing import NamedTuple

from rfrules.device.figures import Figure
from rfrules.device.vocabulary import Vocabulary
from rfrules.errors import Problem
from rfrules.model.inputs import Band, Value
from rfrules.tables.column import Column
from rfrules.tables.grid import Cell
from rfrules.tables.meanings import Result
from rfrules.tables.remarks import Remarks
from rfrules.tables.table import Table

_NOWHERE = Cell("", 0, 0)


class Entry(NamedTuple):
    """What one cell says about one input."""

    column: Column
    cell: Cell
    value: Value | Band
    written: str
    figures: tuple[Figure, ...]

    @property
    def number(self) -> float:
        """In base units; NaN for a band, a choice or a list of several."""
        value = self.value
        value = value[0] if isinstance(value, tuple) and len(value) == 1 else value
        return value if isinstance(value, float) else float("nan")


class Printed(NamedTuple):
    """A result that the table prints."""

    column: Column
    cell: Cell
    result: Result
    figure: Figure | None  # None for a word such as PASS


@dataclass(eq=False)
class ReadRow:
    cells: list[Cell]  # one for each column
    entries: dict[str, list[Entry]]  # every cell that gives an input, used or not
    inputs: dict[str, str]  # as a device file would write them
    columns: list[Column]
    vocabulary: Vocabulary
    section: str = ""
    name: str = ""
    mode: str = ""  # the name before anything was added to tell it apart
    radio: str = ""
    is_radio_stated: bool = False  # by a column or an option, rather than by its name
    cell: Cell = _NOWHERE  # where the name stands
    continues: bool = False  # its name is merged down from the row above

    def value(self, name: str) -> Value | Band | None:
        """Of one of its inputs, in base units."""
        try:
            reading = self.vocabulary.read(name, self.inputs[name]) if name in self.inputs else None
        except ValueError:
            return None
        return reading.values.get(name) if reading else None

    def number(self, name: str, default: float = 0.0) -> float:
        value = self.value(name)
        return value if isinstance(value, float) else default

    @property
    def printed(self) -> list[Printed]:
        cells = ((column, self.cells[column.index]) for column in self.columns)
        return [
            Printed(column, cell, column.result, column.figure(cell.text))
            for column, cell in cells
            if column.result and cell.text
        ]


@dataclass(eq=False)
class ReadTable:
    table: Table
    columns: list[Column]
    rows: list[ReadRow]
    remarks: Remarks
    line_problems: list[Problem] = field(default_factory=list)  # lines that may bear on the result, and were not read
    identification: dict[str, str] = field(default_factory=dict)  # and "simultaneous", if a line gives it

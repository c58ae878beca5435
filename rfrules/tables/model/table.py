"""A table with its rows and notes. Each stage fills in more of it, and leaves there what it has to say."""

from dataclasses import dataclass, field
from typing import NamedTuple

from rfrules.device.figures import Figure
from rfrules.device.roles import GAIN
from rfrules.device.spelling import tidy
from rfrules.device.vocabulary import Vocabulary
from rfrules.errors import Problem
from rfrules.model.inputs import Band, Value
from rfrules.tables.model.column import Column
from rfrules.tables.model.grid import Cell, Grid, Heading
from rfrules.tables.model.options import TableOptions, flag
from rfrules.tables.words.meanings import Kind

LONGEST_NOTE = 5000  # characters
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


@dataclass(eq=False, repr=False)
class Row:
    """One transmitter. In a vertical list its cells stand one below another."""

    table: "Table"
    cells: list[Cell]  # one for each column
    section: str = ""  # the subheading that it stands under
    entries: dict[str, list[Entry]] = field(default_factory=dict)  # every cell that gives an input, used or not
    inputs: dict[str, str] = field(default_factory=dict)  # as a device file would write them
    added: float = 1.0  # a factor on its powers, on top of any tolerance
    name: str = ""
    mode: str = ""  # the name before anything was added to tell it apart
    radio: str = ""
    is_radio_stated: bool = False  # by a column or an option, rather than by its name
    cell: Cell = _NOWHERE  # where the name stands
    continues: bool = False  # its name is merged down from the row above

    @property
    def label(self) -> str:
        """All that a note may call it."""
        return f"{self.name} {self.section} {self.radio}"

    def text(self, column: Column) -> str:
        return self.cells[column.index].text

    def figure(self, column: Column) -> Figure | None:
        return column.figure(self.text(column))

    def value(self, name: str) -> Value | Band | None:
        """Of one of its inputs, in base units."""
        try:
            reading = self.table.vocabulary.read(name, self.inputs[name]) if name in self.inputs else None
        except ValueError:
            return None
        return reading.values.get(name) if reading else None

    def number(self, name: str, default: float = 0.0) -> float:
        value = self.value(name)
        return value if isinstance(value, float) else default


@dataclass(eq=False)
class Note:
    """Text that is no transmitter: a title, a caption, a subheading, a remark or a comment."""

    cells: list[Cell]
    target: str = ""  # what --column calls it, if not its row
    rows: list[Row] | None = None  # the transmitters that it stands with; None if it has a line to itself
    is_aside: bool = False  # beside a list, where a gain with no label is another antenna's
    may_spread: bool = False  # to other transmitters than `rows`

    @property
    def text(self) -> str:
        return " ".join(" ".join(cell.text for cell in self.cells).split())

    @property
    def tidy_text(self) -> str:
        """For searching, so cut to the limit."""
        return tidy(self.text[:LONGEST_NOTE])

    @property
    def row_number(self) -> int:
        return self.cells[0].row

    @property
    def dismissal(self) -> str:
        return flag(self.target or f"row {self.row_number + 1}", "ignore")


@dataclass(eq=False, repr=False)
class Table:
    grid: Grid
    options: TableOptions
    headings: list[Heading]
    first_row: int  # of its header
    last_row: int  # of its last transmitter
    is_vertical: bool = False
    is_unfolded: bool = False  # one row of the grid gives several transmitters
    folded: list[Heading] = field(default_factory=list)  # that an option named before they were unfolded
    rows: list[Row] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)  # one for each heading
    identification: dict[str, str] = field(default_factory=dict)  # and "simultaneous", if a note gives it
    # What the user is told:
    notices: dict[str, None] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    unknown: list[Problem] = field(default_factory=list)  # columns that may be inputs of some other rulebook
    questions: dict[str, Problem] = field(default_factory=dict)  # to ask if the verdict hangs on one; by their fixes

    @property
    def vocabulary(self) -> Vocabulary:
        return self.options.vocabulary

    @property
    def has_directional_gain(self) -> bool:
        return any(column.holds(GAIN) and "directional" in column.words for column in self.columns)

    def of_kind(self, *kinds: Kind) -> list[Column]:
        return [column for column in self.columns if column.kind in kinds]

    def holding(self, *names: str) -> list[Column]:
        """The columns that give one of these inputs, and are not empty."""
        return [column for column in self.columns if column.holds(*names) and column.texts]

    def say(self, *notices: str) -> None:
        self.notices |= dict.fromkeys(notices)

    def refuse(self, cell: Cell, message: str, fix: str) -> None:
        self.problems.append(self.grid.problem(cell, message, fix))

    def refuse_column(self, column: Column, message: str, fix: str) -> None:
        self.refuse(column.cell, f"{column.title} {message}", fix)
        column.drop(is_refused=True)

    def refuse_whole(self, cell: Cell, message: str, fix: str) -> None:
        """Its rows are then not read, since their problems would all follow from this one."""
        self.problems, self.rows = [self.grid.problem(cell, message, fix)], []
        for note in self.notes:
            note.rows = note.rows and []

    def takes_milder(self, cell: Cell, message: str, fix: str, worse: str) -> bool:
        """For something with two readings. `worse` says what is done otherwise; the fix settles it either way."""
        if fix not in self.questions:
            self.questions[fix] = self.grid.problem(cell, f"{message}, and the verdict hangs on it", fix)
            self.say(f"{worse}, the worse of two readings. To settle it, {fix}.")
        return self.options.is_mild

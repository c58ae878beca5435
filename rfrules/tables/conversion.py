"""A table as the document that a device file would give, with notices of how it was read."""

from dataclasses import dataclass, field

from rfrules.device.document import Document, Fault, Node, cause_and_fix
from rfrules.device.limits import MAX_PROBLEMS, MAX_ROWS, TABLE_TOO_LARGE
from rfrules.device.roles import DISTANCE, worse_direction
from rfrules.device.spelling import fold_key, quoted
from rfrules.device.values import is_same_value, read_value
from rfrules.device.vocabulary import Vocabulary
from rfrules.errors import DeviceError, Place, Problem
from rfrules.model.inputs import FREQUENCY, IDENTIFICATION, Band, Input, Value
from rfrules.tables import wording
from rfrules.tables.cells import CellReader
from rfrules.tables.columns import Column, ColumnPlan
from rfrules.tables.grid import Cell, Grid, Stored
from rfrules.tables.layout import Table
from rfrules.tables.meanings import Kind
from rfrules.tables.naming import Identity, identify
from rfrules.tables.options import ColumnOptions
from rfrules.tables.remarks import LabelledValue, label_and_value, labelled_value
from rfrules.units import AMPLITUDES

_LINES_SHOWN = 5


@dataclass
class TableDocument(Document):
    grid: Grid | None = None
    name_cells: list[Cell] = field(default_factory=list)

    def locate(self, fault: Fault) -> Problem:
        index = fault.path[1] if len(fault.path) > 1 else None
        if self.grid and isinstance(index, int):
            return self.grid.problem(self.name_cells[index], fault.message, fault.fix)
        return Problem(fault.message, Place(self.file or ""), fault.fix)


def convert(table: Table, vocabulary: Vocabulary, options: ColumnOptions) -> Document:
    grid = table.grid
    if len(table.records) > MAX_ROWS:
        raise DeviceError(Problem(TABLE_TOO_LARGE, Place(grid.file)))
    if not table.records:
        empty = grid.problem(table.headings[0].cell, "there are no transmitters under the header", "add a row")
        raise DeviceError(table.problems[:MAX_PROBLEMS] or empty)
    return _Converter(ColumnPlan(table, vocabulary, options)).document()


class _Converter:
    def __init__(self, plan: ColumnPlan) -> None:
        self.plan = plan
        self.table = plan.table
        self.grid = plan.table.grid
        self.root: dict[str, Node] = {}
        self.problems = [*plan.table.problems, *plan.problems]
        self.notices = [*_column_notices(plan), *plan.table.notices]

    def document(self) -> Document:
        reader = CellReader(self.plan)
        rows = [reader.inputs(record) if len(reader.problems) <= MAX_PROBLEMS else {} for record in self.table.records]
        identities = identify(self.plan, [row.get(FREQUENCY, "") for row in rows])
        self._read_surroundings(rows)
        self._read_header_distance(rows)
        for column in self.plan.columns:
            if column.declared:
                self._check_gaps(column, column.declared, identities)
        self.root["transmitters"] = [
            {**{fold_key(name): text for name, text in row.items()}, "name": identity.name, "radio": identity.radio}
            for row, identity in zip(rows, identities, strict=True)
        ]
        return TableDocument(
            self.root,
            self.grid.file,
            problems=self.problems + reader.problems,
            unknown=self.plan.unknown,
            notices=[*self.notices, *reader.notices],
            grouping_notice=self._grouping_notice(identities),
            grid=self.grid,
            name_cells=[identity.cell for identity in identities],
        )

    def _read_surroundings(self, rows: list[dict[str, str]]) -> None:
        skipped = []
        for row in self.table.outside:
            cells = self.grid.original(row)
            pair = label_and_value(cells)
            if given := labelled_value(cells, self.plan.vocabulary):
                self._read_device_wide(given, rows)
            elif pair and (key := fold_key(pair[0].rstrip(": "))) in IDENTIFICATION:
                self.root[key] = str(pair[1].text)
            else:
                skipped.append(quoted(" ".join(" ".join(cell.text for cell in cells).split())))
        if len(skipped) > _LINES_SHOWN:
            skipped[_LINES_SHOWN:] = [f"and {len(skipped) - _LINES_SHOWN:,} more"]
        if skipped:
            self.notices.append(f"Titles and notes, not read: {'; '.join(skipped)}")

    def _read_device_wide(self, given: LabelledValue, rows: list[dict[str, str]]) -> None:
        header, declared, cell = given
        inputs = self.plan.vocabulary.peers(declared)
        try:
            if header.unit_problem:
                raise ValueError(header.unit_problem)
            reading = read_value(declared, cell.text, inputs, header.unit, "." if isinstance(cell.text, Stored) else "")
        except ValueError as error:
            cause, fix = cause_and_fix(error)
            self.problems.append(self.grid.problem(cell, f"{quoted(header.text)}: {cause}", fix))
            return
        self.notices += reading.notices
        for name, text in reading.written.items():
            if self.root.setdefault(fold_key(name), text) != text:
                self.problems.append(self.grid.problem(cell, f"{name} is given twice outside the table", "keep one"))
            if all(name in row for row in rows) and (other := self._first_other(name, reading.values[name], rows)):
                message = f"{name} is {text} here, but the table gives {other}, and every row has its own"
                self.problems.append(self.grid.problem(cell, message, "correct one, or start this line with 'Note:'"))
            self.notices.append(f"The {name} {text}, from outside the table, holds for rows that give none.")

    def _first_other(self, name: str, value: Value | Band, rows: list[dict[str, str]]) -> str:
        """A row's own figure that is not this value. A band may hold the rows' channels."""
        for text in dict.fromkeys(row[name] for row in rows):
            reading = self.plan.vocabulary.read(fold_key(name), text)
            own = reading.values.get(name, value) if reading else value
            if isinstance(own, Band) and isinstance(value, Band):
                if own.low < value.low or own.high > value.high:
                    return text
            elif not is_same_value(own, value):
                return text
        return ""

    def _read_header_distance(self, rows: list[dict[str, str]]) -> None:
        """Only an exposure is "at" the separation: an EIRP or an emission limit is at a test site's 3 m."""
        stated = {
            column.header.distance: column
            for column in self.plan.of_kind(Kind.IGNORED, Kind.UNKNOWN)
            if column.header.distance and column.header.words & wording.EXPOSURE
            if column.unit.dimension not in AMPLITUDES
        }
        if not stated or DISTANCE in self.root or all(DISTANCE in row for row in rows):
            return
        least = min(stated, key=lambda figure: float(figure.numeral) * figure.unit.scale)
        self.root[DISTANCE] = str(least)
        which = "the least in the headers, " if len(stated) > 1 else ""
        self.notices.append(f"The distance {least} is {which}taken from the header {stated[least].title}.")

    def _check_gaps(self, column: Column, declared: Input, identities: list[Identity]) -> None:
        """An empty cell under a filled one may be what is left of a merged cell."""
        is_filled = False
        for record, identity in zip(self.table.records, identities, strict=True):
            cell = record[column.index]
            if is_filled and not cell.text:
                if identity.continues and not _is_safe_to_omit(declared):
                    fix = "repeat the value if the cell was merged, or write - for none"
                    self.problems.append(self.grid.problem(cell, f"{column.title} is empty", fix))
                self.notices.append(f"An empty cell in {column.title} is no value, not the one before it.")
            is_filled = is_filled or bool(cell.text)

    def _grouping_notice(self, identities: list[Identity]) -> str:
        if radios := self.plan.of_kind(Kind.RADIO):
            alone = "" if all(row.radio for row in identities) else " A row with none is a radio of its own."
            return f"Rows with the same {radios[0].title} take turns, and all radios transmit together.{alone}"
        return (
            "With no radio column beside the names, all rows count as transmitting together. If they do not, "
            "add a Radio column (rows of one radio take turns), or pass --set simultaneous=none."
        )


def _is_safe_to_omit(declared: Input) -> bool:
    """Whether leaving it out is reported as missing, or gives the worst case."""
    worst = {1: declared.maximum, -1: declared.minimum}.get(worse_direction(declared))
    return declared.default is None or (worst is not None and worst.value == declared.default)


def _column_notices(plan: ColumnPlan) -> list[str]:
    read, ignored = [], []
    for column in plan.columns:
        if column.kind in (Kind.IGNORED, Kind.UNKNOWN, Kind.MINOR_LABEL):
            ignored += [f"{column.key} {column.title}"] if column.header.text or column.texts else []
            continue
        key = "name" if column.kind is Kind.LABEL else column.kind.value
        key = column.declared.name if column.declared and column.kind is Kind.INPUT else key
        read.append(f"{column.key} {column.title} as {key}" + (column.unit.name and f" in {column.unit.name}"))
    noun = "Rows" if plan.table.is_vertical else "Columns"
    sheet = f" of sheet {quoted(plan.table.grid.sheet)}" if plan.table.grid.sheet else ""
    notices = [f"{noun}{sheet} read: {'; '.join(read)}."]
    return [*notices, f"{noun} ignored: {'; '.join(ignored)}."] if ignored else notices

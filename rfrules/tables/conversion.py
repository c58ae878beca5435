"""Tables as the document that a device file would give, with notices of how they were read."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from rfrules.device.document import Document, Fault, Node
from rfrules.device.limits import MAX_PROBLEMS, MAX_ROWS, TABLE_TOO_LARGE
from rfrules.device.spelling import fold_key, quoted
from rfrules.device.vocabulary import Vocabulary
from rfrules.errors import DeviceError, Place, Problem
from rfrules.tables.grid import Cell, Grid
from rfrules.tables.grouping import grouping_doubt, grouping_notice
from rfrules.tables.meanings import Kind
from rfrules.tables.objections import printed_failures
from rfrules.tables.rows import ReadTable


@dataclass
class TableDocument(Document):
    name_cells: list[tuple[Grid, Cell]] = field(default_factory=list)

    def locate(self, fault: Fault) -> Problem:
        index = fault.path[1] if len(fault.path) > 1 else None
        if isinstance(index, int):
            grid, cell = self.name_cells[index]
            return grid.problem(cell, fault.message, fault.fix)
        return Problem(fault.message, Place(self.file or ""), fault.fix)


def convert(tables: Sequence[ReadTable], vocabulary: Vocabulary) -> Document:
    first = tables[0].table
    rows = [(table.table.grid, row) for table in tables for row in table.rows]
    problems = [problem for table in tables for problem in (*table.remarks.problems, *table.line_problems)]
    if len(rows) > MAX_ROWS:
        raise DeviceError(Problem(TABLE_TOO_LARGE, Place(first.grid.file)))
    if not rows:
        empty = first.grid.problem(first.headings[0].cell, "there are no transmitters under the header", "add a row")
        raise DeviceError([problem for table in tables for problem in table.table.problems][:MAX_PROBLEMS] or empty)
    root: dict[str, Node] = {key: text for table in tables for key, text in table.identification.items()}
    is_stated = "simultaneous" in root
    root["transmitters"] = [
        {**{fold_key(name): text for name, text in row.inputs.items()}, "name": row.name, "radio": row.radio}
        for _, row in rows
    ]
    failures = {each.fix: each for table in tables for each in reversed(list(printed_failures(table, vocabulary)))}
    notices = []
    for table in tables:
        notices += [*_column_notices(table, len(tables) > 1), *table.table.notices, *table.remarks.notices]
    if first.grid.spots:  # a report is not refused for its results, which are for an audit
        notices += [f"{each.message}. 'rfrules audit' checks the printed results." for each in failures.values()]
    return TableDocument(
        root,
        first.grid.file,
        problems=problems,
        unknown=[problem for table in tables for problem in table.remarks.unknown],
        notices=[*notices, *first.grid.notices],
        grouping_notice=f"A line says that {root['simultaneous']} of the radios transmit together."
        if is_stated
        else grouping_notice(tables),
        grouping_doubt="" if is_stated else grouping_doubt(tables, vocabulary),
        questions=[question for table in tables for question in table.remarks.questions.values()],
        objections=[] if first.grid.spots else list(failures.values()),
        name_cells=[(grid, row.cell) for grid, row in rows],
    )


def _column_notices(table: ReadTable, is_one_of_several: bool) -> list[str]:
    read, ignored = [], []
    for column in table.columns:
        if column.kind in (Kind.IGNORED, Kind.UNKNOWN, Kind.MINOR_LABEL):
            ignored += [f"{column.key} {column.title}"] if column.header.text or column.texts else []
            continue
        key = column.meaning + (column.unit.name and f" in {column.unit.name}")
        key = "decibels added to the power" if column.kind is Kind.ADDED else key
        read.append(f"{column.key} {column.title} as {key}")
    noun = "Rows" if table.table.is_vertical else "Columns"
    spot = table.table.grid.spots.get((table.table.first_row, 0))
    noun += (
        f" of {spot.label if spot else f'the table at row {table.table.first_row + 1}'}" if is_one_of_several else ""
    )
    sheet = f" of sheet {quoted(table.table.grid.sheet)}" if table.table.grid.sheet else ""
    notices = [f"{noun}{sheet} read: {'; '.join(read)}."]
    return [*notices, f"{noun} ignored: {'; '.join(ignored)}."] if ignored else notices

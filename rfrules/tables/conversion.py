"""Tables as the document that a device file would give, with notices of how they were read."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from rfrules.device.document import Document, Fault, Node, refuse_file
from rfrules.device.limits import MAX_PROBLEMS, MAX_ROWS, TABLE_TOO_LARGE
from rfrules.device.spelling import fold_key, quoted
from rfrules.errors import DeviceError, Place, Problem
from rfrules.tables.guards.grouping import grouping_doubt, grouping_notice
from rfrules.tables.guards.printed import printed_failures
from rfrules.tables.model.table import Row, Table
from rfrules.tables.words.meanings import Kind


@dataclass
class TableDocument(Document):
    rows: list[Row] = field(default_factory=list)

    def locate(self, fault: Fault) -> Problem:
        index = fault.path[1] if len(fault.path) > 1 else None
        if isinstance(index, int):
            row = self.rows[index]
            return row.table.grid.problem(row.cell, fault.message, fault.fix)
        return Problem(fault.message, Place(self.file or ""), fault.fix)


def convert(tables: Sequence[Table]) -> Document:
    grid = tables[0].grid
    rows = [row for table in tables for row in table.rows]
    problems = [problem for table in tables for problem in table.problems]
    if len(rows) > MAX_ROWS:
        refuse_file(grid.file, TABLE_TOO_LARGE)
    if not rows:
        empty = grid.problem(tables[0].headings[0].cell, "there are no transmitters under the header", "add a row")
        raise DeviceError(problems[:MAX_PROBLEMS] or empty)
    root: dict[str, Node] = {key: text for table in tables for key, text in table.identification.items()}
    root["transmitters"] = [
        {**{fold_key(name): text for name, text in row.inputs.items()}, "name": row.name, "radio": row.radio}
        for row in rows
    ]
    document = TableDocument(root, grid.file, problems=problems, rows=rows)
    failures = printed_failures(tables)
    for table in tables:
        document.notices += [*_column_notices(table, len(tables) > 1), *table.notices]
        document.unknown += table.unknown
        document.questions += table.questions.values()
    document.unknown += tables[0].options.unknown
    if grid.spots:  # a report is not refused for its results, which are for an audit
        document.notices += [f"{each.message}. 'rfrules audit' checks the printed results." for each in failures]
    else:
        document.objections += failures
    document.notices += grid.notices
    if "simultaneous" in root:
        document.grouping_notice = f"A line says that {root['simultaneous']} of the radios transmit together."
    else:
        document.grouping_notice, document.grouping_doubt = grouping_notice(tables), grouping_doubt(tables)
    return document


def _column_notices(table: Table, is_one_of_several: bool) -> list[str]:
    read, ignored = [], []
    for column in table.columns:
        if not column.is_ignored:
            key = column.meaning + (column.unit.name and f" in {column.unit.name}")
            key = "decibels added to the power" if column.kind is Kind.ADDED else key
            read.append(f"{column.key} {column.title} as {key}")
        elif column.header.text or column.texts:
            ignored.append(f"{column.key} {column.title}")
    noun = "Rows" if table.is_vertical else "Columns"
    if is_one_of_several:
        spot = table.grid.spots.get((table.first_row, 0))
        noun += f" of {spot.label}" if spot else f" of the table at row {table.first_row + 1}"
    sheet = f" of sheet {quoted(table.grid.sheet)}" if table.grid.sheet else ""
    notices = [f"{noun}{sheet} read: {'; '.join(read)}."]
    return [*notices, f"{noun} ignored: {'; '.join(ignored)}."] if ignored else notices

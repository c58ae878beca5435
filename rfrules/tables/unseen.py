"""Says what a table holds that its author has hidden or struck through."""

from rfrules.device.spelling import quoted
from rfrules.tables.grid import Cell, Position
from rfrules.tables.meanings import Kind
from rfrules.tables.rows import ReadTable
from rfrules.tables.table import flag, rows_target


def report_unseen(table: ReadTable) -> None:
    grid = table.table.grid
    for marked, state in ((grid.hidden, "hidden"), (grid.struck, "struck through")):
        if marked:
            _report(table, marked, state)


def _report(table: ReadTable, marked: set[Position], state: str) -> None:
    def are_marked(cells: list[Cell]) -> bool:
        filled = [cell for cell in cells if cell.text and cell[1:] not in table.table.grid.copies]
        return bool(filled) and all(cell[1:] in marked for cell in filled)

    read = [
        column for column in table.columns if column.declared or column.kind in (Kind.ADDED, Kind.CHAINS, Kind.RADIO)
    ]
    rows = [
        row for row in table.rows if are_marked([row.cells[column.index] for column in read]) or are_marked([row.cell])
    ]
    if rows and table.table.is_vertical:
        table.remarks.say(f"Read, though {state}: {', '.join(quoted(row.name) for row in rows)}.")
    elif rows:
        target = rows_target([row.cell.row for row in rows])
        table.remarks.say(f"Read, though {state}: {target}. To leave out, pass {flag(target, 'ignore')}.")
    others = [row for row in table.rows if row not in set(rows)] if len(rows) < 200 else []
    for column in read:
        cells = [row.cells[column.index] for row in others]
        if are_marked([column.cell]) or (len(cells) > 1 and are_marked(cells)):
            table.remarks.say(f"Read, though {state}: {column.title}. To leave out, pass {column.option('ignore')}.")
        elif state != "hidden":
            for cell in (cell for cell in cells if are_marked([cell])):
                message = f"{column.title}: {quoted(cell.text)} is {state}, or a part of it is"
                table.remarks.problems.append(
                    table.table.grid.problem(cell, message, "leave only the value that holds")
                )
    for line in table.table.lines:
        if (
            not line.target.startswith("comment")
            and any(cell[1:] in marked for cell in line.cells[:2])
            and are_marked(line.cells[-1:])
        ):
            table.remarks.say(f"Read, though {state}: {quoted(line.text)}. To leave out, pass {line.dismissal}.")

"""Says what a table holds that its author has hidden or struck through."""

from rfrules.device.spelling import quoted
from rfrules.tables.model.grid import Cell, Position
from rfrules.tables.model.options import flag, rows_target
from rfrules.tables.model.table import Table
from rfrules.tables.words.meanings import Kind


def report_hidden(table: Table) -> None:
    for marked, state in ((table.grid.hidden, "hidden"), (table.grid.struck, "struck through")):
        if marked:
            _report(table, marked, state)


def _report(table: Table, marked: set[Position], state: str) -> None:
    def are_marked(cells: list[Cell]) -> bool:
        filled = [cell for cell in cells if cell.text and cell[1:] not in table.grid.copies]
        return bool(filled) and all(cell[1:] in marked for cell in filled)

    def say(what: str, dismissal: str) -> None:
        table.say(f"Read, though {state}: {what}. To leave out, pass {dismissal}.")

    read = [each for each in table.columns if each.declared or each.kind in (Kind.ADDED, Kind.CHAINS, Kind.RADIO)]
    rows = [row for row in table.rows if are_marked([row.cell]) or are_marked([row.cells[each.index] for each in read])]
    if rows and table.is_vertical:
        table.say(f"Read, though {state}: {', '.join(quoted(row.name) for row in rows)}.")
    elif rows:
        target = rows_target(row.cell.row for row in rows)
        say(target, flag(target, "ignore"))
    named = set(rows)
    for column in read:
        cells = [row.cells[column.index] for row in table.rows if row not in named]
        if are_marked([column.cell]) or (len(cells) > 1 and are_marked(cells)):
            say(column.title, column.option("ignore"))
        elif state != "hidden":
            for cell in (cell for cell in cells if are_marked([cell])):
                message = f"{column.title}: {quoted(cell.text)} is {state}, or a part of it is"
                table.refuse(cell, message, "leave only the value that holds")
    for note in table.notes:
        if any(cell[1:] in marked for cell in note.cells[:2]) and are_marked(note.cells[-1:]):
            say(quoted(note.text), note.dismissal)

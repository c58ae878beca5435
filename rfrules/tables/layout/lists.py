"""Finds lists of labels with one or more columns of values beside them, and perhaps one of units."""

from rfrules.device.spelling import is_empty, known_unit, tidy
from rfrules.tables.layout.lines import add_title, is_marked_note
from rfrules.tables.model.grid import Cell, Grid, GridRow, Heading, final_unit, is_error_value, looks_like_value
from rfrules.tables.model.options import TableOptions
from rfrules.tables.model.table import Note, Row, Table
from rfrules.tables.words.headers import parse_header
from rfrules.tables.words.meanings import NAMING, Meaning
from rfrules.tables.words.wording import PLACEHOLDER

_MAX_ROWS = 200


def find_lists(grid: Grid, options: TableOptions) -> list[Table]:
    if len(grid.rows) > _MAX_ROWS:
        return []
    parts = _parts(grid, options)
    found = [table for rows in parts if (table := _list(grid, rows, options))]
    if len(found) < len(parts):
        found = [table] if (table := _list(grid, grid.rows, options)) else []
    return found


def _parts(grid: Grid, options: TableOptions) -> list[list[GridRow]]:
    """A new list starts where the first label comes again, unless the lists only repeat each other."""
    labelled = [(row, cells) for row in grid.rows if len(cells := grid.original(row)) > 1]
    inputs = [(row, cells) for row, cells in labelled if _meaning(cells[0], options).declared]
    values: dict[tuple[str, ...], set[tuple[str, ...]]] = {}
    for _, cells in inputs:
        numbers = tuple(cell.text for cell in cells[1:] if looks_like_value(cell.text))
        values.setdefault(_label(cells), set()).add(numbers)
    if all(len(different) == 1 for different in values.values()):
        return [grid.rows]
    starts = {row.number for row, cells in inputs[1:] if _label(cells) == _label(inputs[0][1])}
    input_rows = {row.number for row, _ in inputs}
    parts: list[list[GridRow]] = [[]]
    for row in grid.rows:
        if row.number in starts:
            earlier, heads = parts[-1], [row]
            while earlier[-1].number not in input_rows and _is_head(earlier[-1], heads[0], grid, options):
                heads.insert(0, earlier.pop())
            parts.append(heads)
        else:
            parts[-1].append(row)
    return parts


def _is_head(row: GridRow, below: GridRow, grid: Grid, options: TableOptions) -> bool:
    cells = grid.original(row)
    return row.number + 1 == below.number and len(cells) > 1 and _meaning(cells[0], options).kind in NAMING


def _label(cells: list[Cell]) -> tuple[str, ...]:
    return (cells[0].text.lower(), *(cell.text for cell in cells[1:3] if _is_unit(cell)))


def _list(grid: Grid, rows: list[GridRow], options: TableOptions) -> Table | None:
    pairs = [(row, cells[0]) for row in rows if len(cells := grid.original(row)) > 1]
    inputs = [(row, label) for row, label in pairs if _meaning(label, options).declared]
    if len(inputs) < 2:
        return None
    left = min(label.column for _, label in inputs)
    named = [row for row, label in pairs if _meaning(label, options).kind in NAMING]
    columns, aside = _value_columns(grid, [row for row, _ in inputs], named, left, options)
    if not columns:
        return None
    table = Table(grid, options, [], inputs[0][0].number, inputs[-1][0].number, is_vertical=True)
    table.rows = [Row(table, []) for _ in columns]
    for row in rows:
        cells = [row.cell(column) for column in columns]
        label = next((cell for cell in row.filled() if left <= cell.column < columns[0]), None)
        if not label or len(grid.original(row)) < 2 or is_marked_note(label.text):
            if all(cell.column >= aside for cell in row.filled()):
                _add_aside(table, grid.original(row))
            else:
                add_title(table, row)
            continue
        others = [cell for cell in grid.original(row) if cell not in (label, *cells)]
        units = [cell for cell in others if cell.column < aside and known_unit(_unit_in(cell, columns))]
        header = parse_header(" ".join([label.text.rstrip(": "), *(f"({_unit_in(cell, columns)})" for cell in units)]))
        notes = [cell for cell in others if cell not in units and not is_empty(cell.text)]
        if not any(cell.text for cell in cells) and any(looks_like_value(cell.text) for cell in notes[:1]):
            table.notes.append(Note(grid.original(row)))  # its value has slipped out of the column
            continue
        table.headings.append(Heading(str(row.number + 1), header, label))
        for transmitter, cell in zip(table.rows, cells, strict=True):
            transmitter.cells.append(cell)
        _add_aside(table, [cell for cell in notes if cell.column > columns[0] or len(cell.text) > 4])
    return table


def _value_columns(
    grid: Grid, inputs: list[GridRow], named: list[GridRow], left: int, options: TableOptions
) -> tuple[list[int], int]:
    """The columns that are transmitters, and the first of those that are notes beside them."""
    found: list[int] = []
    width = max(len(row.texts) for row in inputs + named)
    for column in range(left + 1, width):
        cells = [cell for row in inputs for cell in grid.original(row)[1:] if cell.column == column]
        values = sum(looks_like_value(cell.text) for cell in cells)
        unfilled = sum(bool(PLACEHOLDER.search(cell.text)) or is_error_value(cell.text) for cell in cells)
        words = [cell for cell in cells if not (looks_like_value(cell.text) or _is_unit(cell) or is_empty(cell.text))]
        is_apart = not any(row.cell(column - 1).text for row in inputs)
        # A named column is a transmitter even if it holds no number yet.
        has_name = any(row.cell(column).text and (row.number, column) not in grid.copies for row in named)
        is_next = not found or all(row.cell(column - 1).text for row in named)
        if has_name and is_next and not any(map(_is_unit, cells)) and (values or unfilled or not words):
            found.append(column)
        elif found and (
            len(words) - unfilled > values or (cells and is_apart and not _is_whole(cells, inputs, options))
        ):
            return found, column
        elif values or (found and unfilled > 1):
            found.append(column)
    return found, width


def _is_whole(cells: list[Cell], inputs: list[GridRow], options: TableOptions) -> bool:
    """Whether a column that stands apart has a fitting value for most labels, as a transmitter would."""
    labels = {row.number: _meaning(row.filled()[0], options).declared for row in inputs}

    def fits(cell: Cell) -> bool:
        declared, unit = labels[cell.row], final_unit(cell.text)
        is_fitting = not unit or not declared or unit.dimension == declared.unit.dimension
        return bool(is_fitting and (looks_like_value(cell.text) or PLACEHOLDER.search(cell.text)))

    return all(map(fits, cells)) and 2 * len(cells) > len(inputs)


def _add_aside(table: Table, cells: list[Cell]) -> None:
    if cells:
        target = f"cell {cells[0].label}" if len(cells) == 1 else f"cells {cells[0].label}:{cells[-1].label}"
        table.notes.append(Note(cells, target, table.rows, is_aside=True))


def _meaning(label: Cell, options: TableOptions) -> Meaning:
    return options.meaning(Heading(str(label.row + 1), parse_header(label.text), label))


def _is_unit(cell: Cell) -> bool:
    return known_unit(tidy(cell.text).strip("[]"))


def _unit_in(cell: Cell, value_columns: list[int]) -> str:
    """The cell as a unit, unless it is a symbol such as the G of "Gain, G, 2, dBi"."""
    text = tidy(cell.text).strip("()[]")
    return "" if cell.column < value_columns[0] and len(text) == 1 and text not in "Wm%" else text

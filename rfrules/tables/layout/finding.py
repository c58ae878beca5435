"""Finds each table on a grid, and passes over those of limits and revisions."""

from dataclasses import replace

from rfrules.device.roles import POWERS
from rfrules.model.inputs import FREQUENCY
from rfrules.tables.layout.body import Body
from rfrules.tables.layout.header_rows import HeaderFinder, is_of_revisions
from rfrules.tables.layout.lines import add_title
from rfrules.tables.layout.lists import find_lists
from rfrules.tables.model.grid import Grid
from rfrules.tables.model.options import TableOptions, flag, rows_target
from rfrules.tables.model.table import Table
from rfrules.tables.words.meanings import NAMING
from rfrules.units import POWER


def find_tables(grid: Grid, options: TableOptions, *, with_lists: bool = True) -> list[Table]:
    """Tables with a column for each input, or else lists of labels with values."""
    grid = options.without_dismissed(grid)
    headers = HeaderFinder(grid, options).find()
    ends = [*(header.start for header in headers[1:]), len(grid.rows)]
    tables = [Body(grid, options, header, ends[index], headers[0]).table for index, header in enumerate(headers)]
    with_power = list(filter(gives_power, tables))
    references = [table for table in tables if table not in with_power and _is_for_reference(table)]
    if with_lists and not with_power:
        rest = [row for row in grid.rows if not any(t.first_row <= row.number <= t.last_row for t in references)]
        lists = find_lists(replace(grid, rows=rest), options)
        if lists and (not tables or any(map(gives_power, lists))):
            return lists
    kept = [table for table in tables if table not in references]
    if not kept:
        return []
    for row in grid.rows[: headers[0].start]:
        add_title(kept[0], row)
    for table in tables:
        if table in references:
            _pass_over(table, kept[0])
        elif with_power and table not in with_power:
            rows = rows_target(range(table.first_row, table.last_row + 1))
            message = "this table gives no power, so its rows are not transmitters, but it may bear on those that are"
            fix = f"move its figures into their table, or pass {flag(rows, 'ignore')}"
            table.refuse_whole(next(each.cell for each in table.headings if each.cell.text), message, fix)
    return kept


def gives_power(table: Table) -> bool:
    """Or a measured exposure."""
    inputs = [table.options.meaning(heading).declared for heading in table.headings]
    has_watts = any(each.header.unit.dimension == POWER for each in table.headings if "limit" not in each.words)
    return has_watts or any(each and (each.name in POWERS or each.measured) for each in inputs)


def _is_for_reference(table: Table) -> bool:
    """Frequency ranges with what is allowed in them, or a history of revisions."""
    words = [heading.words for heading in table.headings if heading.header.text]
    meanings = list(map(table.options.meaning, table.headings))
    inputs = {each.declared.name for each in meanings if each.declared}
    limits = [each for each in words if each & {"limit", "threshold", "averaging", "period"}]
    is_timed = any(each & {"averaging", "period"} for each in limits)
    has_limits = is_timed or (bool(limits) and len(limits) == len(words) - 1)
    is_named = any(each.kind in NAMING for each in meanings)
    is_measured = any("measured" in each for each in words)
    is_of_limits = has_limits and inputs <= {FREQUENCY} and not is_named and not is_measured
    return is_of_limits or (not inputs and is_of_revisions(table.headings))


def _pass_over(reference: Table, table: Table) -> None:
    """The notes under it still count, and so does each revision, which may have raised a power."""
    if is_of_revisions(reference.headings):
        for row in reference.grid.rows:
            if reference.first_row < row.number <= reference.last_row:
                add_title(table, row)
    else:
        table.say(f"The table of limits at row {reference.first_row + 1} was not read.")
    table.notes += [note for note in reference.notes if note.row_number > reference.last_row]

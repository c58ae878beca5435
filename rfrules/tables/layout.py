"""Finds each table on a grid: its header, the cells of each transmitter, and the lines around it."""

from dataclasses import replace

from rfrules.device.roles import POWERS
from rfrules.model.inputs import FREQUENCY
from rfrules.tables.body import Body
from rfrules.tables.grid import Grid, looks_like_value
from rfrules.tables.header_rows import HeaderFinder, HeaderRows, is_of_revisions
from rfrules.tables.lists import find_lists, title_or_problem
from rfrules.tables.meanings import NAMING
from rfrules.tables.options import TableOptions
from rfrules.tables.table import Table, flag, rows_target
from rfrules.units import POWER

SEARCHED_ROWS = 200


def find_tables(grid: Grid, options: TableOptions, *, with_lists: bool = True) -> list[Table]:
    """Tables with a column for each input, or else lists of labels with values. Tables of limits are left out."""
    finder = HeaderFinder(grid, options)
    headers = _headers(finder)
    ends = [*(header.start for header in headers[1:]), len(grid.rows)]
    tables = [Body(finder, header, ends[index], headers[0]).table for index, header in enumerate(headers)]
    _mark_sources(tables, finder)
    limits = [table for table in tables if not table.has_source and _is_for_reference(table, finder)]
    if with_lists and not any(table.has_source for table in tables):
        rest = [row for row in grid.rows if not any(t.first_row <= row.number <= t.last_row for t in limits)]
        lists = find_lists(replace(grid, rows=rest), finder)
        _mark_sources(lists, finder)
        if lists and (not tables or any(table.has_source for table in lists)):
            return lists
    kept = [table for table in tables if table not in limits]
    if not kept:
        return []
    for row in grid.rows[: headers[0].start]:
        title_or_problem(kept[0], row)
    for table in tables:
        if table in limits and is_of_revisions(table.headings):
            for row in (row for row in grid.rows if table.first_row < row.number <= table.last_row):
                title_or_problem(kept[0], row)
            kept[0].lines += [line for line in table.lines if line.row > table.last_row]
        elif table in limits:
            kept[0].lines += [line for line in table.lines if line.row > table.last_row]
            kept[0].notices.append(f"The table of limits at row {table.first_row + 1} was not read.")
        elif not table.has_source and any(other.has_source for other in kept):
            rows = rows_target(list(range(table.first_row, table.last_row + 1)))
            message = "this table gives no power, so its rows are not transmitters, but it may bear on those that are"
            fix = f"move its figures into their table, or pass {flag(rows, 'ignore')}"
            table.problems = [grid.problem(next(h.cell for h in table.headings if h.cell.text), message, fix)]
            table.records, table.sections = [], []
    return kept


def _headers(finder: HeaderFinder) -> list[HeaderRows]:
    """A header that is repeated with nothing between, as on a new page, starts no new table."""
    rows = finder.grid.rows
    found: list[HeaderRows] = []
    index = 0
    while index < len(rows) and (found or index < SEARCHED_ROWS):
        floor = found[-1].end if found else 0
        is_repeat = bool(found) and rows[index].texts in (row.texts for row in rows[found[-1].start : floor])
        header = finder.at(index, floor, is_first=not found or is_repeat)
        if header and is_repeat:
            above = rows[header.start - 1]
            is_joined = above.number + 1 == rows[header.start].number and len(above.filled()) > 2
            is_same = [each.header for each in header.headings] == [each.header for each in found[-1].headings]
            if is_joined and is_same and sum(map(looks_like_value, above.texts)) > 1:
                index = header.end
                continue
        found += [header] if header else []
        index = header.end if header else index + 1
    return found


def _mark_sources(tables: list[Table], finder: HeaderFinder) -> None:
    for table in tables:
        inputs = [finder.meaning(heading).declared for heading in table.headings]
        has_watts = any(
            each.header.unit.dimension == POWER for each in table.headings if "limit" not in each.header.words
        )
        table.has_source = has_watts or any(each and (each.name in POWERS or each.measured) for each in inputs)


def _is_for_reference(table: Table, finder: HeaderFinder) -> bool:
    """Frequency ranges with what is allowed in them, or a history of revisions."""
    words = [heading.header.words for heading in table.headings if heading.header.text]
    inputs = {declared.name for heading in table.headings if (declared := finder.meaning(heading).declared)}
    limits = [each for each in words if each & {"limit", "threshold", "averaging", "period"}]
    is_timed = any(each & {"averaging", "period"} for each in limits)
    has_limits = is_timed or (bool(limits) and len(limits) == len(words) - 1)
    is_named = any(finder.meaning(heading).kind in NAMING for heading in table.headings)
    is_measured = any("measured" in each for each in words)
    is_of_limits = has_limits and inputs <= {FREQUENCY} and not is_named and not is_measured
    return is_of_limits or (not inputs and is_of_revisions(table.headings))

"""The failures that a table prints. A device is not cleared against them, unless its figures account for them."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import chain
from typing import NamedTuple

from rfrules.device.figures import CLOSE, Figure
from rfrules.device.numerals import last_digit
from rfrules.device.roles import DISTANCE
from rfrules.device.spelling import quoted, tidy
from rfrules.errors import Problem
from rfrules.tables.far_field import density_of
from rfrules.tables.model.column import Column
from rfrules.tables.model.grid import Cell
from rfrules.tables.model.table import Row, Table
from rfrules.tables.words import results
from rfrules.tables.words.meanings import Result
from rfrules.tables.words.wording import MEASURED_SAR
from rfrules.units import NUMBER, PURE

_ADVICE = "look for a wrong or missing figure, or for rows that transmit together"
_COMPARED = (Result.DENSITY, Result.E_FIELD, Result.H_FIELD, Result.VALUE)
_LOOK = "look for a second antenna, a tolerance or a reflection that the row leaves out"


class _Printed(NamedTuple):
    """A result that the table prints."""

    column: Column
    cell: Cell
    figure: Figure | None  # None for a word such as PASS

    @property
    def result(self) -> Result | None:
        return self.column.result


def printed_failures(tables: Sequence[Table]) -> list[Problem]:
    """The first for each way to dismiss one."""
    first: dict[str, Problem] = {}
    for failure in chain(*map(_in_columns, tables), *map(_in_margins, tables), _in_notes(tables)):
        first.setdefault(failure.fix, failure)
    return list(first.values())


def _in_columns(table: Table) -> Iterator[Problem]:
    limits: list[Figure] = []
    total_sar = _total_sar(table)
    for row in table.rows:
        if not (printed := _printed(zip(table.columns, row.cells, strict=True))):
            continue
        own = [each.figure for each in printed if each.result is Result.LIMIT and each.figure]
        limits = own or limits  # a limit may be merged down
        density = density_of(row)
        if failures := [each for each in printed if _is_failure(each, limits, total_sar) or _is_too_near(row, each)]:
            if not _gives_its_density(printed, density):
                yield _problem(table, failures, " ".join(each.column.option("ignore") for each in failures))
        elif higher := next((each for each in printed if density and _is_higher(each, density)), None):
            message = f"{higher.column.title} is {quoted(higher.cell.text)}, more than the figures of its row give"
            if limits:
                table.say(f"{message}; {_LOOK}.")
            else:  # nothing shows that the higher figure would pass
                fix = f"{_LOOK}; or else pass {higher.column.option('ignore')}"
                yield table.grid.problem(higher.cell, message, fix)
    columns = {column.cell.column: column for column in table.columns if not table.is_vertical}
    for note in (note for note in table.notes if note.row_number > table.first_row):  # such as a total under the rows
        printed = _printed((columns[cell.column], cell) for cell in note.cells if cell.column in columns)
        if failures := [each for each in printed if _is_failure(each, limits, total_sar)]:
            yield _problem(table, failures, note.dismissal)


def _in_margins(table: Table) -> Iterator[Problem]:
    """Laboratories differ on the sign of a margin, but where a column has both, one is a failure."""
    for column in table.columns:
        if column.result is Result.MARGIN and not column.is_chosen:
            cells = [row.cells[column.index] for row in table.rows]
            numbers = {cell: float(figure.numeral) for cell in cells if (figure := column.figure(cell.text))}
            below, above = ([cell for cell in numbers if numbers[cell] * sign > 0] for sign in (-1, 1))
            if below and above:
                odd = min(below, above, key=len)[0]
                yield _problem(table, [_Printed(column, odd, None)], column.option("ignore"))


def _in_notes(tables: Sequence[Table]) -> Iterator[Problem]:
    """Such as "Result: FAIL", "Total exposure ratio: 1.14", or a power density above that of all rows together."""
    rows = [row for table in tables for row in table.rows]
    most = cache(lambda: sum(density_of(row) or math.inf for row in rows))
    notes = [(table, note, note.tidy_text) for table in tables for note in table.notes]
    has_legend = any(results.DEFINES_PASS.match(text) for _, _, text in notes)
    for table, note, text in notes:
        is_higher = any(_is_above(each, most()) for each in results.densities_in(text))
        is_over = max(results.ratios_in(text), default=0) > 1
        safe = results.safe_distance_in(text)
        is_near = safe and all(row.number(DISTANCE, math.inf) * CLOSE < safe for row in rows)
        if is_higher or is_over or is_near or results.says_failure(text, has_legend):
            message = f"{quoted(text)} is a worse result than the table's figures give"
            yield table.grid.problem(note.cells[0], message, f"{_ADVICE}; or else pass {note.dismissal}")


def _printed(cells: Iterable[tuple[Column, Cell]]) -> list[_Printed]:
    """Without a peak density that has another beside it, since the average is what is limited."""
    found = [
        _Printed(column, cell, column.figure(cell.text) if column.result else None)
        for column, cell in cells
        if cell.text and (column.result or column.is_ignored)  # a remark may say FAIL too
    ]
    densities = [each for each in found if each.result is Result.DENSITY]
    peaks = [each for each in densities if each.column.words & {"peak", "average"} == {"peak"}]
    return [each for each in found if each not in peaks or len(peaks) == len(densities)]


def _problem(table: Table, failures: list[_Printed], dismissal: str) -> Problem:
    first = failures[0]
    message = f"{first.column.title} is {quoted(first.cell.text)}, a failure that the table's other figures do not give"
    return table.grid.problem(first.cell, message, f"{_ADVICE}; or else pass {dismissal}")


def _is_failure(printed: _Printed, limits: list[Figure], total_sar: float) -> bool:
    figure, column, text = printed.figure, printed.column, tidy(printed.cell.text[:200])
    if column.is_chosen:
        return False
    if not figure:
        return results.is_failing_answer(text, column.words)
    if printed.result is Result.SUM and total_sar and "ratio" not in column.words:
        return figure.value() > total_sar * CLOSE
    if printed.result in (Result.RATIO, Result.SUM) and figure.unit.dimension == PURE:
        return not figure.unit.decibels and figure.value() > 1
    if printed.result not in (*_COMPARED, Result.SUM):
        return False
    if len(limits) == 1 and NUMBER in (figure.unit, limits[0].unit):  # the one unit stands for both
        return float(figure.numeral) > float(limits[0].numeral)
    alike = [each.value() for each in limits if each.unit.dimension == figure.unit.dimension]
    return figure.value() > max(alike, default=math.inf)


def _is_too_near(row: Row, printed: _Printed) -> bool:
    """Whether the row's distance is less than the safe one beside it."""
    safe = printed.figure if printed.result is Result.MIN_DISTANCE and not printed.column.is_chosen else None
    return safe is not None and safe.value() > row.number(DISTANCE, math.inf) * CLOSE


def _total_sar(table: Table) -> float:
    """The most that a printed sum can be: that of each radio's highest."""
    highest: dict[object, float] = {}
    for row in table.rows:
        highest[row.radio or row] = max(row.number(MEASURED_SAR), highest.get(row.radio or row, 0))
    return sum(highest.values())


def _is_higher(printed: _Printed, density: float) -> bool:
    figure = printed.figure
    if printed.result is not Result.DENSITY or printed.column.is_chosen or not figure or figure.unit == NUMBER:
        return False
    return _is_above(figure, density)


def _is_above(figure: Figure, density: float) -> bool:
    """By more than a rounding, which may be upward in a late digit: 0.0002 is often printed as 0.001."""
    digit = last_digit(figure.numeral)
    is_rounded_up = digit <= 0.01 and figure.value() - digit * figure.unit.scale < density
    return figure.value() > density * CLOSE**2 and not figure.is_rounding_of(density) and not is_rounded_up


def _gives_its_density(printed: list[_Printed], density: float) -> bool:
    """Then the row was read as its author meant it, and only the limit is another."""
    figures = [each.figure for each in printed if each.result is Result.DENSITY and each.figure]
    is_given = bool(figures) and all(each.unit != NUMBER and each.value() <= density * CLOSE for each in figures)
    return is_given and not any(each.result is Result.SUM for each in printed)

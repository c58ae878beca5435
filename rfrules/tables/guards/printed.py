"""The failures that a table prints. A device is not cleared against them, unless its figures account for them."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import chain
from typing import NamedTuple

from rfrules.device.figures import CLOSE, Figure
from rfrules.device.spelling import quoted, tidy
from rfrules.errors import Problem
from rfrules.tables.far_field import density_of
from rfrules.tables.model.column import Column
from rfrules.tables.model.grid import Cell
from rfrules.tables.model.table import Table
from rfrules.tables.words.meanings import Result
from rfrules.tables.words.quantities import UNIT, unit_of
from rfrules.tables.words.wording import MEASURED_SAR
from rfrules.units import NUMBER, PURE

_FAILS = re.compile(r"fail(?:s|ed|ure)?\b|no[nt][- ]?complian|does not comply|exceed(?:s|ed)\b", re.IGNORECASE)
_SAYS_FAILURE = re.compile(rf"(?i)\b(?:result|verdict|conclusion)\W+(?:{_FAILS.pattern})|does not comply")
_PLAIN = r"(?<![\w.,^-])[0-9]{1,9}(?:\.[0-9]{1,9})?"
_DENSITY = re.compile(rf"({_PLAIN}) ?([mu]?W ?/ ?c?m ?\^?2)")
# What follows one of these is a limit, and so is a figure straight before "limit".
_LIMIT = re.compile(r"(?i)<|(?:[0-9.]+ ?[\w/^]+ \(?)?limit|threshold|allow|permi|below|under|less than|within|exceed")
_OF_RATIOS = re.compile(r"(?i)\b(?:sum|total|exposure|mpe)\b.{0,20}\bratios?\b|\bsum\b.{0,20}\bmpe\b|\bTER\b")
_RATIO = re.compile(rf"(?:(?<![<>])[:=]|\bis|ratios?) ?({_PLAIN})(?![.,]?[0-9]) ?(?:(%)|(?! ?(?:[-+/x*]|{UNIT})))")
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
    for failure in chain(*map(_in_columns, tables), _in_notes(tables)):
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
        if failures := [each for each in printed if _is_failure(each, limits, total_sar)]:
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


def _in_notes(tables: Sequence[Table]) -> Iterator[Problem]:
    """Such as "Result: FAIL", "Total exposure ratio: 1.14", or a power density above that of all rows together."""
    rows = [row for table in tables for row in table.rows]
    most = cache(lambda: sum(density_of(row) or math.inf for row in rows) * CLOSE**2)
    for table in tables:
        for note in table.notes:
            text = tidy(note.text[:5000])
            densities = (Figure(each[1], unit_of(each[2])) for each in _DENSITY.finditer(_LIMIT.split(text)[0]))
            is_higher = any(each.value() > most() and not each.is_rounding_of(most()) for each in densities)
            ratios = _RATIO.findall(text) if _OF_RATIOS.search(text) else []
            is_over = any(float(number) > (100 if percent else 1) for number, percent in ratios[-1:])
            if is_higher or is_over or _SAYS_FAILURE.search(text):
                message = f"{quoted(text)} is a worse result than the table's figures give"
                yield table.grid.problem(note.cells[0], message, f"{_ADVICE}; or else pass {note.dismissal}")


def _printed(cells: Iterable[tuple[Column, Cell]]) -> list[_Printed]:
    return [_Printed(column, cell, column.figure(cell.text)) for column, cell in cells if column.result and cell.text]


def _problem(table: Table, failures: list[_Printed], dismissal: str) -> Problem:
    first = failures[0]
    message = f"{first.column.title} is {quoted(first.cell.text)}, a failure that the table's other figures do not give"
    return table.grid.problem(first.cell, message, f"{_ADVICE}; or else pass {dismissal}")


def _is_failure(printed: _Printed, limits: list[Figure], total_sar: float) -> bool:
    figure, column, text = printed.figure, printed.column, tidy(printed.cell.text[:200])
    if column.is_chosen:
        return False
    if not figure:
        is_asked = column.words & {"pass", "passed", "compliant", "complies", "compliance"}
        return bool(_FAILS.match(text) or (is_asked and text.lower() in ("no", "n", "false")))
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
    return figure.value() > density * CLOSE**2 and not figure.is_rounding_of(density)


def _gives_its_density(printed: list[_Printed], density: float) -> bool:
    """Then the row was read as its author meant it, and only the limit is another."""
    figures = [each.figure for each in printed if each.result is Result.DENSITY and each.figure]
    is_given = bool(figures) and all(each.unit != NUMBER and each.value() <= density * CLOSE for each in figures)
    return is_given and not any(each.result is Result.SUM for each in printed)

"""The inputs of each row, from its cells."""

import re
from functools import lru_cache, partial

from rfrules.device.document import cause_and_fix
from rfrules.device.figures import DECIBEL, PERCENT, parse_figure
from rfrules.device.limits import MAX_PROBLEMS
from rfrules.device.numerals import AmbiguousNumberError
from rfrules.device.roles import POWER, POWERS, TOLERANCE, worse_direction
from rfrules.device.spelling import fold_key, quoted, tidy
from rfrules.device.values import Reading, read_value
from rfrules.model.inputs import FREQUENCY, Input
from rfrules.tables.model.column import Column
from rfrules.tables.model.grid import Cell, Unreadable
from rfrules.tables.model.table import Entry, Row, Table
from rfrules.tables.rows.agreement import one_of
from rfrules.tables.rows.chains import add_up_chains, share_out_power
from rfrules.tables.rows.powers import powers_of
from rfrules.tables.words import wording
from rfrules.tables.words.meanings import Kind
from rfrules.units import NUMBER, Unit

_THOUSANDS = re.compile(r"(?<![0-9.,])[1-9][0-9]{0,2},[0-9]{3}(?![0-9.,])")


def read_rows(table: Table) -> None:
    read = lru_cache(maxsize=None, typed=True)(partial(_read, table))  # cells repeat; a Stored one is not a typed one
    columns = [column for column in table.columns if column.declared or column.kind is Kind.ADDED]
    for row in table.rows:
        if len(table.problems) > MAX_PROBLEMS:
            return
        for column in filter(row.text, columns):
            cell = row.cells[column.index]
            try:
                reading = read(column, cell.text)
            except ValueError as error:
                _refuse_cell(table, column, cell, error)
                continue
            for name, value in reading.values.items():
                entry = Entry(column, cell, value, reading.written[name], reading.figures[name])
                row.entries.setdefault(name, []).append(entry)
        _choose_inputs(row)


def check_gaps(table: Table) -> None:
    """An empty cell under a filled one may be what is left of a merged cell."""
    for column in table.columns:
        if not column.declared or column.kind is Kind.CHOICE or not column.key:
            continue
        is_filled = False
        for row in table.rows:
            if is_filled and not row.text(column):
                if row.continues and not _is_safe_to_omit(column.declared):
                    fix = "repeat the value if the cell was merged, or write - for none"
                    table.refuse(row.cells[column.index], f"{column.title} is empty", fix)
                table.say(f"An empty cell in {column.title} is no value, not the one before it.")
            is_filled = is_filled or bool(row.text(column))


def _is_safe_to_omit(declared: Input) -> bool:
    """Whether leaving it out is reported as missing, or gives the worst case."""
    worst = {1: declared.maximum, -1: declared.minimum}.get(worse_direction(declared))
    return declared.default is None or (worst is not None and worst.value == declared.default)


def _choose_inputs(row: Row) -> None:
    chains = add_up_chains(row)
    _join_edges(row)
    others = {name: found for name, found in row.entries.items() if found and name not in (*POWERS, TOLERANCE)}
    chosen = {name: one_of(row.table, name, found) for name, found in others.items()}
    written = {name: entry.written for name, entry in chosen.items()} | powers_of(row, chosen)
    row.inputs = {name: written[name] for name in row.entries if name in written}  # in the order of the columns
    share_out_power(row, chains)


def _join_edges(row: Row) -> None:
    entries = row.entries.get(FREQUENCY, [])
    edges = {entry.column.kind: entry for entry in entries if entry.column.kind is not Kind.INPUT}
    if len(edges) < 2:
        return
    low, high = edges[Kind.LOW_EDGE], edges[Kind.HIGH_EDGE]
    entries[:] = [entry for entry in entries if entry.column.kind is Kind.INPUT]
    try:
        if band := row.table.vocabulary.read(FREQUENCY, f"{low.written}-{high.written}"):
            entries.append(low._replace(value=band.values[FREQUENCY], written=band.written[FREQUENCY]))
    except ValueError as error:
        row.table.refuse(low.cell, *cause_and_fix(error))


def _refuse_cell(table: Table, column: Column, cell: Cell, error: ValueError) -> None:
    cause, fix = cause_and_fix(error)
    if isinstance(error, AmbiguousNumberError):
        fix += f", or pass {column.option('decimal-comma')} or {column.option('decimal-point')}"
    elif re.search(r"[0-9] ?\^[0-9a-z]", tidy(cell.text[:200])):
        cause, fix = f"{quoted(cell.text)} has a raised mark", "if it is a footnote, take it out of the cell"
    table.refuse(cell, f"{column.title}: {cause}", fix)


def _read(table: Table, column: Column, written: str) -> Reading:
    """Raises ValueError."""
    if isinstance(written, Unreadable):
        raise ValueError(written.cause)
    declared = column.declared or table.vocabulary.every_input[TOLERANCE]
    inputs, text, mark = table.vocabulary.peers(declared), tidy(written), column.mark_of(written)
    if column.kind is Kind.CHOICE:
        choice = column.choice_in_header(declared) if wording.TRUTH.get(fold_key(text)) else None
        return read_value(declared, choice or "", inputs)
    if declared.name == wording.POSITION and fold_key(text) in ("all", "any", "all_positions"):
        return Reading()
    declared, unit = _meant(table, column, declared, text)
    if declared.name in POWERS and (ends := wording.POWER_RANGE.fullmatch(written)):
        high = parse_figure(tidy(ends["high"]), unit, mark)
        if parse_figure(tidy(ends["low"]), high.unit, mark).value() > high.value():
            raise ValueError(f"{quoted(text)} is not a range from low to high; give the highest power")
        table.say(f"Of a range in {column.title}, the upper end counts.")
        text, mark = str(high), "."
    reading = read_value(declared, text, inputs, unit, mark)
    place = column.header.distance
    if place and declared.at in inputs and reading.values and declared.at not in reading.values:
        reading = read_value(declared, f"{text} @ {place}", inputs, unit, mark)
    if not unit.decibels and unit != PERCENT and _THOUSANDS.search(text) and not column.is_mark_chosen:
        role = "marks thousands" if column.mark == "." else "is a decimal comma"
        table.say(f"In {column.title} a comma {role}, going by the table's other numbers.")
    if unit == PERCENT and wording.SHARE_OF_ONE.fullmatch(text):
        table.say(f"In {column.title} a number such as 0.5 is 0.5 %, as the header says, not 50 %.")
    table.say(*reading.notices)
    return reading


def _meant(table: Table, column: Column, declared: Input, text: str) -> tuple[Input, Unit]:
    """A tune-up column holds ±1 in one table and 8±1 in the next."""
    inputs, sign = table.vocabulary.peers(declared), wording.PLUS_MINUS.search(text)
    if column.kind is Kind.ADDED:
        return declared, DECIBEL
    if sign and sign.start() == 0 and declared.name in POWERS and TOLERANCE in inputs:
        return inputs[TOLERANCE], DECIBEL if column.unit.decibels else NUMBER
    is_range = "dbm" in text.lower() and wording.POWER_RANGE.fullmatch(text)
    if (is_range or (sign and sign.start() > 0)) and declared.name == TOLERANCE and POWER in inputs:
        return inputs[POWER], NUMBER
    return declared, column.unit

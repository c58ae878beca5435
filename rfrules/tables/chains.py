"""MIMO: columns with the power of each chain, and other signs that one antenna's gain is not the whole gain."""

import math
import re

from rfrules.device.figures import Figure, are_close
from rfrules.device.roles import CHAIN_POWER, GAIN, POWER
from rfrules.device.spelling import quoted, tidy
from rfrules.tables.column import Column
from rfrules.tables.columns import ColumnPlan
from rfrules.tables.headers import words_of
from rfrules.tables.meanings import Kind, filler_of, takes_unit
from rfrules.tables.prose import PER_CHAIN
from rfrules.tables.rows import Entry, ReadTable
from rfrules.tables.table import flag, rows_target
from rfrules.text import listed
from rfrules.units import NUMBER, UNITS

_CHAIN = re.compile(r"(?i)\b(?:chain|ant(?:enna)?|port|path|core|tx)[ ._#-]*(?:[0-9]{1,2}|[A-D])\b")
_JOINED = re.compile(r"[\w .]+(?:[+&][\w .]+)+")  # A+B


def find_chains(plan: ColumnPlan) -> None:
    """Powers are those of chains if another column is their sum, or if their headers number them."""
    inputs = plan.vocabulary.inputs
    if not {POWER, CHAIN_POWER} <= inputs.keys():
        return
    powers = [
        column
        for column in plan.of_kind(Kind.UNKNOWN)
        if (column.texts or _CHAIN.search(column.header.text))
        and column.unit != NUMBER
        and takes_unit(inputs[POWER], column.header)
    ]
    plain = [each for each in powers if _beside_chain(each) <= filler_of(inputs[POWER]) | {POWER, "mimo"}]
    numbered = [each for each in plain if _CHAIN.search(each.header.text) and "+" not in each.header.text]
    for total in [*plan.holding(POWER), *(each for each in powers if each not in numbered)]:
        parts = [each for each in powers if each is not total]
        if len(parts) > 1 and _is_total(plan, total, parts) and (total.declared or total in plain or numbered == parts):
            total.read_as(inputs[POWER], total.unit)
            plan.remarks.say(f"{total.title} is the sum of {len(parts)} columns, which are not counted again.")
            break
    else:
        # Beside them, a power that is not called a total may be that of one chain or of all.
        is_clear = all("total" in each.header.words for each in plan.holding(POWER))
        parts = numbered if is_clear and len(numbered) > 1 and len(set(map(_beside_chain, numbered))) == 1 else []
        if parts:
            plan.remarks.say(f"{listed(each.title for each in parts)} were added up, as chains that transmit at once.")
    for part in parts:
        part.read_as(inputs[CHAIN_POWER], part.unit)


def _beside_chain(column: Column) -> frozenset[str]:
    numbering = " ".join(_CHAIN.findall(column.header.text))
    return column.header.words - words_of(numbering)


def _is_total(plan: ColumnPlan, total: Column, parts: list[Column]) -> bool:
    for record in plan.table.records:
        whole, *shares = (each.figure(record[each.index].text) for each in (total, *parts))
        added = sum(each.value() for each in shares if each)
        if not whole or (any(shares) and not are_close(whole.value(), added)):
            return False
    return True


def total_of(chains: list[Entry]) -> Entry:
    value = sum(figure.value() for entry in chains for figure in entry.figures)
    figure = _in_dbm(value)
    return chains[0]._replace(value=value, written=str(figure), figures=(figure,))


def shares_of(power: float, chains: list[Entry]) -> str:
    """A power for each chain. They rise alike where the row's power, such as a tune-up, is above their sum."""
    figures = [figure for entry in chains for figure in entry.figures]
    factor = power / total_of(chains).number
    return ", ".join(str(each if factor < 1.002 else _in_dbm(each.value() * factor)) for each in figures)


def _in_dbm(value: float) -> Figure:
    return Figure(f"{math.ceil(UNITS['dBm'].from_base(value) * 1000 - 1e-6) / 1000:g}", UNITS["dBm"])


def is_directional(columns: list[Column]) -> bool:
    return any(column.holds(GAIN) and "directional" in column.header.words for column in columns)


def joins_chains(column: Column) -> bool:
    """Such as "1+2" under Antenna."""
    is_named = column.header.words & {"antenna", "antennas", "chain", "chains", "port", "ports", "tx", "path", "paths"}
    return bool(is_named) and column.unit == NUMBER and any(_JOINED.fullmatch(tidy(text)) for text in column.texts)


def note_hints(table: ReadTable) -> None:
    """A name alone does not say whether the gain is one antenna's."""
    rows = [
        row
        for row in table.rows
        if POWER in row.inputs and CHAIN_POWER not in row.inputs and "," not in row.inputs.get(GAIN, ",")
        if PER_CHAIN.search(label := f"{row.name} {row.section}") or "mimo" in label.lower()
    ]
    if rows and not is_directional(table.columns):
        gain = rows[0].inputs[GAIN]
        option = flag(rows_target([rows[0].cell.row]), f"{GAIN} {gain}, {gain}")
        table.remarks.say(
            f"{quoted(rows[0].name)}{' and others' * (len(rows) > 1)} may be MIMO. Its gain was taken as the "
            f"directional gain of all chains. If it is one antenna's, list one for each chain"
            + ("." if table.table.is_vertical else f", as in {option}.")
        )

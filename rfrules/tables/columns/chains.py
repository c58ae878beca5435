"""Finds the columns that each give the power of one MIMO chain."""

import re

from rfrules.device.figures import are_close
from rfrules.device.roles import CHAIN_POWER, POWER
from rfrules.tables.model.column import Column
from rfrules.tables.model.table import Table
from rfrules.tables.words.headers import words_of
from rfrules.tables.words.meanings import Kind, filler_of, takes_unit
from rfrules.text import listed

_CHAIN = re.compile(r"(?i)\b(?:chain|ant(?:enna)?|port|path|core|tx)[ ._#-]*(?:[0-9]{1,2}|[A-D])\b")


def find_chains(table: Table) -> None:
    """Powers are those of chains if another column is their sum, or if their headers number them."""
    inputs = table.vocabulary.inputs
    if not {POWER, CHAIN_POWER} <= inputs.keys():
        return
    powers = [
        column
        for column in table.of_kind(Kind.UNKNOWN)
        if (column.texts or _CHAIN.search(column.header.text)) and takes_unit(inputs[POWER], column.unit)
    ]
    plain = [each for each in powers if _beside_chain(each) <= filler_of(inputs[POWER]) | {POWER, "mimo"}]
    numbered = [each for each in plain if _CHAIN.search(each.header.text) and "+" not in each.header.text]
    for total in [*table.holding(POWER), *(each for each in powers if each not in numbered)]:
        parts = [each for each in powers if each is not total]
        if (
            len(parts) > 1
            and _is_total(table, total, parts)
            and (total.declared or total in plain or numbered == parts)
        ):
            total.read_as(inputs[POWER], total.unit)
            table.say(f"{total.title} is the sum of {len(parts)} columns, which are not counted again.")
            break
    else:
        # Beside them, a power that is not called a total may be that of one chain or of all.
        is_clear = all("total" in each.words for each in table.holding(POWER))
        parts = numbered if is_clear and len(numbered) > 1 and len(set(map(_beside_chain, numbered))) == 1 else []
        if parts:
            table.say(f"{listed(each.title for each in parts)} were added up, as chains that transmit at once.")
    for part in parts:
        part.read_as(inputs[CHAIN_POWER], part.unit)


def _beside_chain(column: Column) -> frozenset[str]:
    numbering = " ".join(_CHAIN.findall(column.header.text))
    return column.words - words_of(numbering)


def _is_total(table: Table, total: Column, parts: list[Column]) -> bool:
    for row in table.rows:
        whole, *shares = map(row.figure, (total, *parts))
        if not whole or (any(shares) and not are_close(whole.value(), sum(each.value() for each in shares if each))):
            return False
    return True

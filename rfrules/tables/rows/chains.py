"""MIMO: a power for each chain, and a gain that is one antenna's."""

import math

from rfrules.device.figures import Figure, are_close, parse_figure
from rfrules.device.roles import CHAIN_POWER, GAIN, POWER
from rfrules.device.spelling import is_empty, quoted, tidy
from rfrules.device.values import read_value
from rfrules.tables.model.options import flag, rows_target
from rfrules.tables.model.table import Entry, Row, Table
from rfrules.tables.words.meanings import Kind
from rfrules.tables.words.prose import PER_CHAIN
from rfrules.tables.words.wording import chains_named
from rfrules.units import UNITS

_MOST_CHAINS = 16


def add_up_chains(row: Row) -> list[Entry]:
    """Entries that each give one chain's power become one for the row's power, and are returned."""
    chains = [entry for entry in row.entries.get(CHAIN_POWER, ()) if entry.column.holds(CHAIN_POWER)]
    if len(chains) < 2 and not (chains and len(chains[0].figures) == 1):
        return []
    del row.entries[CHAIN_POWER]
    others = [entry for entry in row.entries.get(POWER, ()) if not entry.column.holds(CHAIN_POWER)]
    total = sum(figure.value() for entry in chains for figure in entry.figures)
    entry = chains[0]._replace(value=total, written=str(_in_dbm(total)), figures=(_in_dbm(total),))
    row.entries[POWER] = others if any(are_close(each.number, total) for each in others) else [entry, *others]
    return chains


def share_out_power(row: Row, chains: list[Entry]) -> None:
    """The chains rise alike where the row's power, such as a tune-up, is above their sum."""
    if len(chains) < 2 or any("directional" in entry.column.words for entry in row.entries.get(GAIN, ())):
        return
    figures = [figure for entry in chains for figure in entry.figures]
    factor = parse_figure(row.inputs[POWER]).value() / sum(figure.value() for figure in figures)
    shares = ", ".join(str(each if factor < 1.002 else _in_dbm(each.value() * factor)) for each in figures)
    inputs = row.table.vocabulary.inputs
    row.inputs |= read_value(inputs[CHAIN_POWER], shares, inputs).written
    row.table.say("Each chain counts with the row's gain, since no header says that it is the directional gain.")


def repeat_gains(table: Table) -> None:
    """Once for each chain that a column counts."""
    for column in table.of_kind(Kind.CHAINS):
        joins_chains = column.joins_chains
        for row in table.rows:
            text = row.text(column)
            count = int(text) if text.isdecimal() and len(text) < 4 else 0
            count = chains_named(tidy(text)) if joins_chains else count
            if not 1 <= count <= _MOST_CHAINS and not is_empty(text):
                message = f"{column.title}: {quoted(text)} is not a number of chains from 1 to {_MOST_CHAINS}"
                fix = f"say how many, or if the gain is the directional gain pass {column.option('ignore')}"
                table.refuse(row.cells[column.index], message, fix)
            elif count > 1 and "," not in table.options.settings.get(GAIN, ","):
                fix = f"set one gain for each chain, or if it is the directional gain pass {column.option('ignore')}"
                table.refuse_column(column, "counts chains, which --set with a single gain would undo", fix)
                break
            elif count > 1 and "," not in row.inputs.get(GAIN, ","):
                row.inputs[GAIN] = ", ".join([row.inputs[GAIN]] * count)


def hint_at_chains(table: Table) -> None:
    """A name alone does not say whether the gain is one antenna's."""
    rows = [
        row
        for row in table.rows
        if POWER in row.inputs and CHAIN_POWER not in row.inputs and "," not in row.inputs.get(GAIN, ",")
        if PER_CHAIN.search(f"{row.name} {row.section}")
        or any("mimo" in text.lower() for text in (row.name, row.section, *(cell.text for cell in row.cells)))
    ]
    if rows and not table.has_directional_gain:
        gain = rows[0].inputs[GAIN]
        option = flag(rows_target([rows[0].cell.row]), f"{GAIN} {gain}, {gain}")
        table.say(
            f"{quoted(rows[0].name)}{' and others' * (len(rows) > 1)} may be MIMO. Its gain was taken as the "
            f"directional gain of all chains. If it is one antenna's, list one for each chain"
            + ("." if table.is_vertical else f", as in {option}.")
        )


def _in_dbm(value: float) -> Figure:
    return Figure(f"{math.ceil(UNITS['dBm'].from_base(value) * 1000 - 1e-6) / 1000:g}", UNITS["dBm"])

"""What a table says about which rows transmit together, and the likely grouping if it says nothing."""

from collections.abc import Sequence

from rfrules.device.spelling import quoted
from rfrules.model.inputs import FREQUENCY, Band
from rfrules.tables.model.options import flag, rows_target
from rfrules.tables.model.table import Row, Table
from rfrules.tables.words.meanings import Kind
from rfrules.tables.words.radios import is_condition, kinds_in
from rfrules.text import counted, grouped, listed

_RADIOS_SHOWN = 12
_ALL = "--set simultaneous=all"


def grouping_notice(tables: Sequence[Table]) -> str:
    rows = [row for table in tables for row in table.rows]
    titles = [column.title for table in tables for column in table.columns if column.kind is Kind.RADIO]
    if titles or any(row.radio for row in rows):
        alone = "" if all(row.radio for row in rows) else " A row with none is a radio of its own."
        title = titles[0] if titles else "radio"
        return f"Rows with the same {title} take turns, and all radios transmit together.{alone}"
    return (
        "With no radio column beside the names, all rows count as transmitting together. If they do not, "
        "add a Radio column (rows of one radio take turns), or pass --set simultaneous=none."
    )


def grouping_doubt(tables: Sequence[Table]) -> str:
    """Empty if the table names its radios."""
    rows = [row for table in tables for row in table.rows]
    if len(rows) < 2 or any(row.is_radio_stated for row in rows):
        return ""
    radios = grouped((_likely_radio(row), row) for row in rows)
    added = len({row.radio or row for row in rows})
    if all(row.radio for row in rows) and added == len(radios) == len({row.mode for row in rows}):
        return ""  # SAR by position, with a name for each radio
    start = f"Nothing in the table says what transmits together, so all {added:,} transmitters were added up."
    shared = {name: members for name, members in radios.items() if len(members) > 1}
    if len(radios) == 1:
        return (
            f"{start} They look like modes and channels of one radio, {quoted(next(iter(radios)))}. "
            f"If they take turns, pass --set simultaneous=none; if they do all transmit together, {_ALL}."
        )
    if not shared or len(shared) > _RADIOS_SHOWN or any(each.is_vertical or each.is_unfolded for each in tables):
        likely = f"They look like {counted(len(radios), 'radio')}"
        likely += f": {listed(map(quoted, radios))}." if len(radios) <= _RADIOS_SHOWN else "."
        return (
            f"{start} {likely} If they do all transmit together, pass {_ALL}; if none do, --set simultaneous=none; "
            "or else give each a radio, in the table or with 'rfrules init --from'."
        )
    sizes = [f"{quoted(name)} ({counted(len(members), 'row')})" for name, members in radios.items()]
    options = [flag(rows_target(row.cell.row for row in own), f"radio {name}") for name, own in shared.items()]
    return (
        f"{start} They look like {len(radios)} radios: {listed(sizes[:_RADIOS_SHOWN])}. "
        "If the rows of each take turns, "
        f"add a Radio column or pass {' '.join(options)}; if they do all transmit together, pass {_ALL}."
    )


def _likely_radio(row: Row) -> str:
    kinds = kinds_in(row.mode) or kinds_in(row.section)
    section = "" if is_condition(row.section) else row.section
    if len(kinds) != 1:
        return "".join(each for each in section or row.mode if each not in '"=$`\\!')
    (kind,) = kinds
    band = row.value(FREQUENCY)
    if kind != "Wi-Fi" or not isinstance(band, Band):
        return kind
    # An access point serves its bands at once.
    return f"{kind} {'2.4' if band.low < 3e9 else '5' if band.low < 5.925e9 else '6'} GHz"

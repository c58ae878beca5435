"""A name and a radio for each row of a table."""

from collections import Counter
from collections.abc import Sequence

from rfrules.device.spelling import fold_key, is_empty
from rfrules.model.inputs import FREQUENCY
from rfrules.tables import wording
from rfrules.tables.column import Column
from rfrules.tables.columns import ColumnPlan
from rfrules.tables.grid import Cell
from rfrules.tables.meanings import Kind
from rfrules.tables.rows import ReadRow, ReadTable

_LONGEST_CAPTION = 40


def name_rows(plan: ColumnPlan, rows: Sequence[ReadRow]) -> None:
    records, sections = plan.table.records, plan.table.sections
    radio_columns, minor = plan.of_kind(Kind.RADIO), plan.of_kind(Kind.MINOR_LABEL)
    labels = plan.of_kind(Kind.NAME) or plan.of_kind(Kind.LABEL) or radio_columns
    merged = plan.table.grid.copies
    continues = [
        index > 0 and bool(labels) and all(not record[c.index].text or record[c.index][1:] in merged for c in labels)
        for index, record in enumerate(records)
    ]
    radios = _radios(records, radio_columns, continues)
    modes = [" ".join(filter(None, parts)) for parts in zip(*(_filled_down(records, c) for c in labels), strict=True)]
    modes = [mode or section for mode, section in zip(modes or sections, sections, strict=True)]
    names = [mode or f"Transmitter {index + 1}" for index, mode in enumerate(modes)]
    # A mode may well repeat, for each channel. A column that says "Name" may not.
    is_strict = any(column.kind is Kind.NAME and not column.is_chosen for column in labels)
    frequencies = [row.inputs.get(FREQUENCY, "") for row in rows]
    told_apart = _told_apart(names, sections, None)
    if any(wording.POSITION in row.inputs for row in rows) and plan.holding(wording.MEASURED_SAR):
        if not radio_columns:  # a mode is one radio at all of its positions
            antennas = [_filled_down(records, column) for column in minor if "channel" not in column.header.words]
            radios = [" ".join(filter(None, parts)) for parts in zip(modes, *antennas, strict=True)]
        positions = [row.inputs.get(wording.POSITION, "") for row in rows]
        told_apart = [f"{name} {position}".strip() for name, position in zip(told_apart, positions, strict=True)]
    for details in [radios, *(_filled_down(records, column) for column in minor), frequencies]:
        told_apart = _told_apart(told_apart, details, continues if is_strict else None)
    if not is_strict:  # the same mode with another antenna, but not a row that was pasted twice
        told_apart = _told_apart(told_apart, [row.inputs.get("gain", "") for row in rows], None)
    for index, row in enumerate(rows):
        row.name, row.mode, row.radio, row.section = told_apart[index], names[index], radios[index], sections[index]
        row.is_radio_stated = bool(radio_columns)
        row.cell, row.continues = row.cells[labels[0].index if labels else 0], continues[index]


def tell_tables_apart(tables: Sequence[ReadTable]) -> None:
    """A name that is in several tables gets its frequency, or else its table's caption or place."""
    rows = [(table, row) for table in tables for row in table.rows] if len(tables) > 1 else []
    lines = {line.row: line.text for table in tables for line in table.table.lines}
    captions = {table: _caption(table, lines) for table in tables}
    names = [row.name for _, row in rows]
    for details in (
        [captions[table] for table, _ in rows],
        [row.radio for _, row in rows],
        [row.inputs.get(FREQUENCY, "") for _, row in rows],
        [f"table at row {table.table.first_row + 1}" for table, _ in rows],
    ):
        names = _told_apart(names, details, None)
    for (_, row), name in zip(rows, names, strict=True):
        row.name = name


def _caption(table: ReadTable, lines: dict[int, str]) -> str:
    first = table.table.first_row
    text = (lines.get(first - 1) or lines.get(first - 2, "")).rstrip(":")
    return text if len(text) <= _LONGEST_CAPTION and ":" not in text else ""


def _filled_down(records: list[list[Cell]], column: Column) -> list[str]:
    texts = [""]
    for record in records:
        text = " ".join(record[column.index].text.split())
        texts.append(texts[-1] if not text else "" if is_empty(text) and not text.isalpha() else text)
    return texts[1:]


def _radios(records: list[list[Cell]], columns: list[Column], continues: list[bool]) -> list[str]:
    """An empty cell joins the radio above only for a further row of the same mode: joining lowers a sum."""
    radios: list[str] = []
    for record, is_continued in zip(records, continues, strict=True):
        text = " ".join(record[columns[0].index].text.split()) if columns else ""
        is_no_name = is_empty(text) or fold_key(text) in wording.NO_RADIO or wording.PLACEHOLDER.search(text)
        radios.append(radios[-1] if is_continued and not text else "" if is_no_name else text)
    return radios


def _told_apart(names: list[str], details: Sequence[str], only_merged: list[bool] | None) -> list[str]:
    """Adds a detail to each repeated name among whose rows it differs."""
    variety = Counter(name for name, _ in set(zip(names, details, strict=True)))
    allowed = (
        set(names) if only_merged is None else {n for n, is_merged in zip(names, only_merged, strict=True) if is_merged}
    )
    return [
        f"{name} ({detail})" if detail and variety[name] > 1 and name in allowed else name
        for name, detail in zip(names, details, strict=True)
    ]

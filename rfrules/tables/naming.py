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
from rfrules.tables.radios import is_condition
from rfrules.tables.rows import ReadRow, ReadTable
from rfrules.tables.wording import POSITION

_LONGEST_CAPTION = 40


def fill_positions(plan: ColumnPlan) -> None:
    """To the left of the names, a position is written once for all of its rows. Elsewhere, none means every one."""
    names = plan.of_kind(Kind.NAME, Kind.LABEL, Kind.RADIO)
    records, sections = plan.table.records, plan.table.sections
    for column in plan.holding(POSITION) if names and not plan.table.is_vertical else ():
        for index in range(1, len(records)) if column.index < names[-1].index else ():
            cell, above = records[index][column.index], records[index - 1][column.index]
            if above.text and not cell.text and sections[index] == sections[index - 1]:
                records[index][column.index] = cell._replace(text=above.text)
                plan.remarks.say(f"An empty cell in {column.title} is the position above it.")


def name_rows(plan: ColumnPlan, rows: Sequence[ReadRow]) -> None:
    records, sections = plan.table.records, plan.table.sections
    radio_columns, minor = plan.of_kind(Kind.RADIO), plan.of_kind(Kind.MINOR_LABEL, Kind.CHAINS)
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
    is_by_position = any(POSITION in row.inputs for row in rows) and plan.holding(wording.MEASURED_SAR)
    groups = ["" if is_by_position and is_condition(section) else section for section in sections]
    told_apart = _told_apart(names, groups, None)
    if is_by_position:
        for row, section, group in zip(rows, sections, groups, strict=True):
            _add_condition(row, "" if group else section)
        positions = [row.inputs.get(POSITION, "") for row in rows]
        if not radio_columns:
            antennas = [_filled_down(records, column) for column in minor if "channel" not in column.header.words]
            keys = [" ".join(filter(None, parts)) for parts in zip(modes, *antennas, strict=True)]
            radios = _inferred_radios(_told_apart(keys, groups, None), positions, frequencies)
        told_apart = [f"{name} {position}".strip() for name, position in zip(told_apart, positions, strict=True)]
    others = [*(_filled_down(records, column) for column in minor), frequencies]
    for details in [radios, *others] if radio_columns else [*others, radios]:
        told_apart = _told_apart(told_apart, details, continues if is_strict else None)
    if not is_strict:  # the same mode with another antenna, but not a row that was pasted twice
        told_apart = _told_apart(told_apart, [row.inputs.get("gain", "") for row in rows], None)
    for index, row in enumerate(rows):
        row.name, row.mode, row.radio, row.section = told_apart[index], names[index], radios[index], sections[index]
        row.is_radio_stated = bool(radio_columns)
        row.cell, row.continues = row.cells[labels[0].index if labels else 0], continues[index]


def _add_condition(row: ReadRow, condition: str) -> None:
    if condition and POSITION in row.inputs:
        row.inputs[POSITION] = f"{condition} {row.inputs[POSITION]}"


def _inferred_radios(keys: list[str], positions: list[str], frequencies: list[str]) -> list[str]:
    """A name is one radio at all of its positions, but two rows at one position are never taken to take turns."""

    def clashing(keys: list[str]) -> set[str]:
        places = Counter(zip(keys, map(fold_key, positions), strict=True))
        sizes = Counter(keys)
        return {key for (key, place), count in places.items() if count > 1 or (not place and sizes[key] > 1)}

    repeated = clashing(keys)
    keys = _told_apart(keys, [each * (key in repeated) for key, each in zip(keys, frequencies, strict=True)], None)
    repeated = clashing(keys)
    everywhere = {key for key, position in zip(keys, positions, strict=True) if not position}
    seen: Counter[tuple[str, str]] = Counter()
    radios = []
    for key, position in zip(keys, positions, strict=True):
        seen[place := (key, "" if key in everywhere else fold_key(position))] += 1
        radios.append(f"{key} #{seen[place]}" if key and key in repeated else key)
    return radios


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
    # A radio that was inferred goes on in another table only if that is for another condition, such as the head.
    first_for = {captions[table]: table for table in reversed(tables) if is_condition(captions[table])}
    places = ["" if table in first_for.values() else f"table at row {table.table.first_row + 1}" for table, _ in rows]
    radios = _told_apart([row.radio for _, row in rows], places, None)
    for (table, row), name, radio, place in zip(rows, names, radios, places, strict=True):
        row.name = name
        if row.radio and not row.is_radio_stated:
            row.radio = radio
            _add_condition(row, "" if place else captions[table])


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

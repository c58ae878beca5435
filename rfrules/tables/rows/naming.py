"""A name and a radio for each row of a table."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from rfrules.device.roles import GAIN
from rfrules.device.spelling import fold_key, is_empty
from rfrules.model.inputs import FREQUENCY
from rfrules.tables.model.column import Column
from rfrules.tables.model.table import Row, Table
from rfrules.tables.words import wording
from rfrules.tables.words.meanings import Kind
from rfrules.tables.words.radios import is_condition
from rfrules.tables.words.wording import POSITION

_LONGEST_CAPTION = 40


def fill_positions(table: Table) -> None:
    """To the left of the names, a position is written once for all of its rows. Elsewhere, none means every one."""
    names = table.of_kind(Kind.NAME, Kind.LABEL, Kind.RADIO)
    for column in table.holding(POSITION) if names and not table.is_vertical else ():
        for above, row in pairwise(table.rows) if column.index < names[-1].index else ():
            if above.text(column) and not row.text(column) and row.section == above.section:
                row.cells[column.index] = row.cells[column.index]._replace(text=above.text(column))
                table.say(f"An empty cell in {column.title} is the position above it.")


def name_rows(table: Table) -> None:
    rows, radio_columns = table.rows, table.of_kind(Kind.RADIO)
    labels = table.of_kind(Kind.NAME) or table.of_kind(Kind.LABEL) or radio_columns
    minor = {column: _filled_down(rows, column) for column in table.of_kind(Kind.MINOR_LABEL, Kind.CHAINS)}
    modes = _joined([""] * len(rows), *(_filled_down(rows, column) for column in labels))
    modes = [mode or row.section for mode, row in zip(modes, rows, strict=True)]
    for index, row in enumerate(rows):
        cells = [row.cells[column.index] for column in labels]
        row.continues = bool(index and cells) and all(not cell.text or cell[1:] in table.grid.copies for cell in cells)
        row.cell, row.mode = (cells or row.cells)[0], modes[index] or f"Transmitter {index + 1}"
    radios = _radios(rows, radio_columns)
    frequencies = [row.inputs.get(FREQUENCY, "") for row in rows]
    is_by_position = any(POSITION in row.inputs for row in rows) and table.holding(wording.MEASURED_SAR)
    groups = ["" if is_by_position and is_condition(row.section) else row.section for row in rows]
    names = _told_apart([row.mode for row in rows], groups)
    if is_by_position:
        for row, group in zip(rows, groups, strict=True):
            _add_condition(row, "" if group else row.section)
        positions = [row.inputs.get(POSITION, "") for row in rows]
        if not radio_columns:
            keys = _joined(modes, *(texts for column, texts in minor.items() if "channel" not in column.words))
            radios = _inferred_radios(_told_apart(keys, groups), positions, frequencies)
        names = _joined(names, positions)
    # A mode may well repeat, for each channel. Under "Name" it may only where it is merged down.
    is_strict = any(column.kind is Kind.NAME and not column.is_chosen for column in labels)
    others = [*minor.values(), frequencies]
    for details in [radios, *others] if radio_columns else [*others, radios]:
        merged = {name for name, row in zip(names, rows, strict=True) if row.continues or not is_strict}
        names = _told_apart(names, [detail * (name in merged) for name, detail in zip(names, details, strict=True)])
    if not is_strict:  # the same mode with another antenna, but not a row that was pasted twice
        names = _told_apart(names, [row.inputs.get(GAIN, "") for row in rows])
    for row, name, radio in zip(rows, names, radios, strict=True):
        row.name, row.radio, row.is_radio_stated = name, radio, bool(radio_columns)


def _add_condition(row: Row, condition: str) -> None:
    if condition and POSITION in row.inputs:
        row.inputs[POSITION] = f"{condition} {row.inputs[POSITION]}"


def _inferred_radios(keys: list[str], positions: list[str], frequencies: list[str]) -> list[str]:
    """A name is one radio at all of its positions, but two rows at one position are never taken to take turns."""

    def clashing(keys: list[str]) -> set[str]:
        places = Counter(zip(keys, map(fold_key, positions), strict=True))
        sizes = Counter(keys)
        return {key for (key, place), count in places.items() if count > 1 or (not place and sizes[key] > 1)}

    repeated = clashing(keys)
    keys = _told_apart(keys, [each * (key in repeated) for key, each in zip(keys, frequencies, strict=True)])
    repeated = clashing(keys)
    everywhere = {key for key, position in zip(keys, positions, strict=True) if not position}
    seen: Counter[tuple[str, str]] = Counter()
    radios = []
    for key, position in zip(keys, positions, strict=True):
        seen[place := (key, "" if key in everywhere else fold_key(position))] += 1
        radios.append(f"{key} #{seen[place]}" if key and key in repeated else key)
    return radios


def tell_tables_apart(tables: Sequence[Table]) -> None:
    """A name that is in several tables gets its frequency, or else its table's caption or place."""
    rows = [row for table in tables for row in table.rows] if len(tables) > 1 else []
    notes = {note.row_number: note.text for table in tables for note in table.notes}
    captions = {table: _caption(table, notes) for table in tables}
    places = {table: f"table at row {table.first_row + 1}" for table in tables}
    names = _told_apart([row.name for row in rows], [captions[row.table] for row in rows])
    names = _told_apart(names, [row.radio for row in rows])
    names = _told_apart(names, [row.inputs.get(FREQUENCY, "") for row in rows])
    names = _told_apart(names, [places[row.table] for row in rows])
    # A radio that was inferred goes on in another table only if that is for another condition, such as the head.
    first_for = {captions[table]: table for table in reversed(tables) if is_condition(captions[table])}
    places |= dict.fromkeys(first_for.values(), "")
    radios = _told_apart([row.radio for row in rows], [places[row.table] for row in rows])
    for row, name, radio in zip(rows, names, radios, strict=True):
        row.name = name
        if row.radio and not row.is_radio_stated:
            row.radio = radio
            _add_condition(row, "" if places[row.table] else captions[row.table])


def _caption(table: Table, notes: dict[int, str]) -> str:
    text = (notes.get(table.first_row - 1) or notes.get(table.first_row - 2, "")).rstrip(":")
    return text if len(text) <= _LONGEST_CAPTION and ":" not in text else ""


def _filled_down(rows: list[Row], column: Column) -> list[str]:
    texts = [""]
    for row in rows:
        text = " ".join(row.text(column).split())
        texts.append(texts[-1] if not text else "" if is_empty(text) and not text.isalpha() else text)
    return texts[1:]


def _radios(rows: list[Row], columns: list[Column]) -> list[str]:
    """An empty cell joins the radio above only for a further row of the same mode: joining lowers a sum."""
    radios: list[str] = []
    for row in rows:
        text = " ".join(row.text(columns[0]).split()) if columns else ""
        is_no_name = is_empty(text) or fold_key(text) in wording.NO_RADIO or wording.PLACEHOLDER.search(text)
        radios.append(radios[-1] if row.continues and not text else "" if is_no_name else text)
    return radios


def _joined(*columns: list[str]) -> list[str]:
    return [" ".join(filter(None, parts)) for parts in zip(*columns, strict=True)]


def _told_apart(names: list[str], details: list[str]) -> list[str]:
    """Adds a detail to each repeated name among whose rows it differs."""
    pairs = list(zip(names, details, strict=True))
    variety = Counter(name for name, _ in set(pairs))
    return [f"{name} ({detail})" if detail and variety[name] > 1 else name for name, detail in pairs]

"""Which rows a line speaks of: by where it stands, and by the radios and modes that it names."""

from bisect import bisect_left
from collections.abc import Sequence
from enum import Enum
from operator import attrgetter

from rfrules.device.vocabulary import Vocabulary
from rfrules.model.inputs import FREQUENCY, Band, Value
from rfrules.tables.headers import words_of
from rfrules.tables.lines import is_marked_note
from rfrules.tables.radios import bands_in, is_near, kinds_in
from rfrules.tables.rows import ReadRow, ReadTable
from rfrules.tables.table import Line

_NUMBER = attrgetter("number")


class Reach(Enum):
    CERTAIN = 1
    POSSIBLE = 2
    REMOTE = 3  # another table's line, which counts here only if it makes things worse


def is_inside(line: Line, table: ReadTable) -> bool:
    return not table.table.is_vertical and table.table.first_row < line.row < table.table.last_row


def rows_by_place(line: Line, home: ReadTable, tables: Sequence[ReadTable]) -> dict[ReadRow, Reach]:
    if line.records is not None:
        is_for_all = "all" in words_of(line.text) and not line.is_aside
        others = dict.fromkeys(home.rows if line.may_spread or is_for_all else (), Reach.REMOTE)
        return others | {home.rows[index]: Reach.CERTAIN for index in line.records if index < len(home.rows)}
    reach = dict.fromkeys(tables, Reach.REMOTE)
    above = [each for each in tables if each.table.last_row < line.row]
    below = [each for each in tables if each.table.first_row > line.row]
    if home.table.first_row <= line.row <= home.table.last_row:
        reach[home] = Reach.CERTAIN if home.table.is_vertical else Reach.POSSIBLE
    elif above and below:
        reach |= _between(line, above[-1], below[0])
    else:
        nearest = below[0] if below else above[-1]
        is_attached = _is_attached(line, nearest)
        for other in tables:
            is_twin = other.table.has_headers_of(nearest.table) and not (below and _has_caption(other))
            reach[other] = Reach.POSSIBLE if is_twin or not is_attached else Reach.REMOTE
        reach[nearest] = Reach.CERTAIN
    rows = {row: reach[table] for table in tables for row in table.rows}
    if is_inside(line, home) and not is_marked_note(line.text):
        rows |= {row: Reach.CERTAIN for row in home.rows if row.cell.row > line.row}
    return rows


def _between(line: Line, above: ReadTable, below: ReadTable) -> dict[ReadTable, Reach]:
    is_note, is_caption = _is_attached(line, above), _is_attached(line, below)
    if is_note and is_caption and (is_marked_note(line.text) or _has_caption(above)):
        is_note, is_caption = is_marked_note(line.text), not is_marked_note(line.text)
    if is_note == is_caption:
        return {above: Reach.POSSIBLE, below: Reach.POSSIBLE}
    return {above if is_note else below: Reach.CERTAIN}


def _is_attached(line: Line, table: ReadTable) -> bool:
    """Whether no empty row lies between them."""
    ends = (table.table.first_row, table.table.last_row)
    gap = range(line.row, ends[0]) if line.row < ends[0] else range(ends[1], line.row)
    rows = table.table.grid.rows
    return bisect_left(rows, gap.stop, key=_NUMBER) - bisect_left(rows, gap.start, key=_NUMBER) == len(gap)


def _has_caption(table: ReadTable) -> bool:
    grid = table.table.grid
    above = grid.rows[bisect_left(grid.rows, table.table.first_row, key=_NUMBER) - 1]
    return above.number + 1 == table.table.first_row and len(grid.original(above)) <= 3


def label_of(row: ReadRow) -> str:
    return f"{row.name} {row.section} {row.radio}"


def value_of(row: ReadRow, name: str, vocabulary: Vocabulary) -> Value | Band | None:
    return row.value(name)


def rows_named(subject: str, words: frozenset[str], rows: list[ReadRow], vocabulary: Vocabulary) -> list[ReadRow]:
    """Those of the radios and bands in `subject`, whose names have most of `words`."""
    kinds, bands = kinds_in(subject), bands_in(subject)
    if kinds and any(kinds_in(label_of(row)) for row in rows):
        rows = [row for row in rows if kinds & kinds_in(label_of(row))]
    if bands:
        own = ((row, value_of(row, FREQUENCY, vocabulary)) for row in rows)
        rows = [row for row, band in own if not isinstance(band, Band) or any(is_near(each, band) for each in bands)]
    # "802.11b" or "BLE" may name one mode of a radio, and "external" one of its antennas.
    telling = words | words_of(subject) & {"internal", "external", "embedded"}
    telling |= {word for word in words_of(subject) if word == "ble" or (word.startswith("11") and len(word) > 2)}
    if "bt" in words_of(subject) or "bluetooth" in words_of(subject) or len(kinds) > 1:
        telling -= {"ble"}
    counts = [len(telling & words_of(label_of(row))) for row in rows] if telling else [0] * len(rows)
    most = max(counts, default=0)
    return [row for row, count in zip(rows, counts, strict=True) if count == most]

"""Which rows a note speaks of: by where it stands, and by the radios and modes that it names."""

from bisect import bisect_left
from collections.abc import Sequence
from enum import Enum
from operator import attrgetter

from rfrules.model.inputs import FREQUENCY, Band
from rfrules.tables.layout.lines import is_marked_note
from rfrules.tables.model.table import Note, Row, Table
from rfrules.tables.words.headers import Header, words_of
from rfrules.tables.words.radios import bands_in, is_near, kinds_in

_NUMBER = attrgetter("number")


class Reach(Enum):
    CERTAIN = 1
    POSSIBLE = 2
    REMOTE = 3  # another table's note, which counts here only if it makes things worse


def is_inside(note: Note, table: Table) -> bool:
    return not table.is_vertical and table.first_row < note.row_number < table.last_row


def rows_by_place(note: Note, home: Table, tables: Sequence[Table]) -> dict[Row, Reach]:
    if note.rows is not None:
        is_for_all = "all" in words_of(note.text) and not note.is_aside
        others = dict.fromkeys(home.rows if note.may_spread or is_for_all else (), Reach.REMOTE)
        return others | dict.fromkeys(note.rows, Reach.CERTAIN)
    reach = dict.fromkeys(tables, Reach.REMOTE)
    above = [each for each in tables if each.last_row < note.row_number]
    below = [each for each in tables if each.first_row > note.row_number]
    if home.first_row <= note.row_number <= home.last_row:
        reach[home] = Reach.CERTAIN if home.is_vertical else Reach.POSSIBLE
    elif above and below:
        reach |= _between(note, above[-1], below[0])
    else:
        nearest = below[0] if below else above[-1]
        is_attached = _is_attached(note, nearest)
        for other in tables:
            is_twin = _headers(other) == _headers(nearest) and not (below and _has_caption(other))
            reach[other] = Reach.POSSIBLE if is_twin or not is_attached else Reach.REMOTE
        reach[nearest] = Reach.CERTAIN
    rows = {row: reach[table] for table in tables for row in table.rows}
    if is_inside(note, home) and not is_marked_note(note.text):
        rows |= {row: Reach.CERTAIN for row in home.rows if row.cell.row > note.row_number}
    return rows


def _between(note: Note, above: Table, below: Table) -> dict[Table, Reach]:
    is_note, is_caption = _is_attached(note, above), _is_attached(note, below)
    if is_note and is_caption and (is_marked_note(note.text) or _has_caption(above)):
        is_note, is_caption = is_marked_note(note.text), not is_marked_note(note.text)
    if is_note == is_caption:
        return {above: Reach.POSSIBLE, below: Reach.POSSIBLE}
    return {above if is_note else below: Reach.CERTAIN}


def _is_attached(note: Note, table: Table) -> bool:
    """Whether no empty row lies between them."""
    ends = (table.first_row, table.last_row)
    gap = range(note.row_number, ends[0]) if note.row_number < ends[0] else range(ends[1], note.row_number)
    rows = table.grid.rows
    return bisect_left(rows, gap.stop, key=_NUMBER) - bisect_left(rows, gap.start, key=_NUMBER) == len(gap)


def _headers(table: Table) -> list[Header]:
    return [heading.header for heading in table.headings]


def _has_caption(table: Table) -> bool:
    grid = table.grid
    above = grid.rows[bisect_left(grid.rows, table.first_row, key=_NUMBER) - 1]
    return above.number + 1 == table.first_row and len(grid.original(above)) <= 3


def rows_named(subject: str, words: frozenset[str], rows: list[Row]) -> list[Row]:
    """Those of the radios and bands in `subject`, whose names have most of `words`."""
    kinds, bands = kinds_in(subject), bands_in(subject)
    if kinds and any(kinds_in(row.label) for row in rows):
        rows = [row for row in rows if kinds & kinds_in(row.label)]
    if bands:
        own = ((row, row.value(FREQUENCY)) for row in rows)
        rows = [row for row, band in own if not isinstance(band, Band) or any(is_near(each, band) for each in bands)]
    # "802.11b" or "BLE" may name one mode of a radio, and "external" one of its antennas.
    telling = words | words_of(subject) & {"internal", "external", "embedded"}
    telling |= {word for word in words_of(subject) if word == "ble" or (word.startswith("11") and len(word) > 2)}
    if "bt" in words_of(subject) or "bluetooth" in words_of(subject) or len(kinds) > 1:
        telling -= {"ble"}
    counts = [len(telling & words_of(row.label)) for row in rows] if telling else [0] * len(rows)
    most = max(counts, default=0)
    return [row for row, count in zip(rows, counts, strict=True) if count == most]

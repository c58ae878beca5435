"""Tells the notes around a table from its rows: titles, notes, and values such as "Distance: 20 cm"."""

import re

from rfrules.device.spelling import known_unit, tidy
from rfrules.device.values import choice_named
from rfrules.device.vocabulary import Vocabulary
from rfrules.tables.model.grid import Cell, GridRow, Unreadable, is_error_value, looks_like_value
from rfrules.tables.model.table import Note, Table
from rfrules.tables.words import wording
from rfrules.tables.words.headers import parse_header
from rfrules.tables.words.meanings import Kind, meaning_of

_NOTE = re.compile(
    r"(?:notes?|remarks?|comments?|date|prepared|tested|reviewed|approved|signed|exported|generated)\b|[*#]",
    re.IGNORECASE,
)
_MARKED = re.compile(r"(?:notes?|remarks?|comments?|n\.?b\.?) ?\^?[0-9]* ?[:.)]\s*(?:[0-9][.)] )?", re.IGNORECASE)
_ADMINISTRATIVE = re.compile(r"(?:report|page|rev|revision|version|serial|project|job|model|fcc|ic)\b", re.IGNORECASE)
_NUMBERED = re.compile(r"\b(?:no|nr|number|id)\b|:", re.IGNORECASE)
_SUMMARY = re.compile(r"(?:worst.case|totals?|sum|results?|conclusion)\b|\(?[0-9][.)] ", re.IGNORECASE)
_DATE = re.compile(r"[0-9]+([-./])[0-9]+\1[0-9]+")
_SENTENCE_WORDS = 8


def is_marked_note(text: str) -> bool:
    return bool(_MARKED.match(tidy(text[:30])))


def without_mark(text: str) -> str:
    """A note without its "Note 1:", its bullet or its number."""
    marked = _MARKED.match(text)
    return re.sub(r"^(?:[*#•]+ ?[0-9]?:|[*#•]+|\(?[0-9][.)](?= ))\s*", "", text[marked.end() :] if marked else text)


def label_and_value(cells: list[Cell]) -> tuple[str, Cell] | None:
    """From "label: value" in one cell, or from a label, a value and perhaps a unit side by side."""
    first = cells[0]
    if len(cells) == 1:
        parts = re.split("[:=：]", without_mark(first.text), maxsplit=1)
        return (parts[0], first._replace(text=parts[1].strip())) if len(parts) == 2 else None
    if len(cells) == 3 and known_unit(tidy(cells[2].text).strip("[]")):
        return f"{first.text} ({cells[2].text})", cells[1]
    return (first.text, cells[1]) if len(cells) == 2 else None


def states_input(cells: list[Cell], vocabulary: Vocabulary) -> bool:
    """Such as "Distance: 20 cm", as opposed to a header or a transmitter."""
    pair = label_and_value(cells)
    if not pair:
        return False
    kind, declared = meaning_of(parse_header(pair[0]), vocabulary, ask_others=False)
    text = pair[1].text
    starts_with_number = looks_like_value(text.split(" ")[0]) or looks_like_value(text)
    return bool(kind is Kind.INPUT and declared and (starts_with_number or choice_named(declared, text)))


def add_title(table: Table, row: GridRow) -> None:
    """A row with no header over it is a note, unless it is mostly numbers."""
    cells = table.grid.original(row)
    values = [cell.text for cell in cells if looks_like_value(cell.text)]
    numbers = [text for text in values if not _DATE.fullmatch(text) and not isinstance(text, Unreadable)]
    if len(numbers) > max(1, len(cells) / 2) and not is_note(cells, is_set_apart=False):
        fix = f"move it into the table, or pass {Note(cells).dismissal}"
        table.refuse(cells[0], "this row of numbers has no header", fix)
    else:
        table.notes.append(Note(cells))


def is_note(cells: list[Cell], *, is_set_apart: bool, has_values: bool = False) -> bool:
    """Whether a row is certainly not a transmitter. `is_set_apart`: an empty row ends the table above it."""
    text = cells[0].text
    if len(cells) == 1 and looks_like_value(text):
        return False
    if is_marked_note(text) or (
        len(cells) == 2 and _ADMINISTRATIVE.match(text) and (is_set_apart or not has_values or _NUMBERED.search(text))
    ):
        return True
    # Such as a row of TBD, or of "see annex".
    rest = [cell.text for cell in cells[1:]]
    is_unfilled = len(rest) > 1 and (all(map(str.isalpha, rest)) or len(set(rest)) < len(rest))
    is_unfilled = is_unfilled or any(map(wording.PLACEHOLDER.search, rest))
    is_unfilled = is_unfilled or (
        len(rest) > 2 and len(text.split()) < 3 and not has_values and not _SUMMARY.match(text)
    )
    if is_error_value(text) or (is_unfilled and not (text[0].isalpha() and _NOTE.match(text))):
        return False
    if _NOTE.match(text):
        return not has_values or (len(cells) == 2 and bool(_DATE.match(cells[1].text)))
    words = re.split(r"[\s;,|]+", " ".join(cell.text for cell in cells))
    numbers = sum(map(looks_like_value, words[:100]))
    if has_values or (numbers >= 2 and 3 * numbers >= len(words) and not _SUMMARY.match(text)):
        return False  # it may be a row that is split by another separator
    is_sentence = len(text.split()) >= _SENTENCE_WORDS or (len(words) > 3 and cells[-1].text.endswith("."))
    is_aside = is_set_apart and (len(cells) <= 2 or len(text.split()) > 3)
    return bool(_SUMMARY.match(text)) or is_sentence or is_aside or (len(cells) == 1 and text.endswith(":"))

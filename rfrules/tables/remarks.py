"""The lines around a table: titles, notes, and values such as "Distance: 20 cm"."""

import re
from typing import NamedTuple

from rfrules.device.spelling import fold_key, known_unit, tidy
from rfrules.device.vocabulary import Vocabulary
from rfrules.model.inputs import Input
from rfrules.tables.grid import Cell, is_error_value, looks_like_value
from rfrules.tables.headers import Header, parse_header
from rfrules.tables.meanings import Kind, meaning_of

_NOTE = re.compile(
    r"(?:notes?|remarks?|comments?|date|prepared|tested|reviewed|approved|signed|exported|generated)\b|[*#]",
    re.IGNORECASE,
)
_SUMMARY = re.compile(r"(?:worst.case|totals?|sum|results?|conclusion)\b|\(?[0-9][.)] ", re.IGNORECASE)
_DATE = re.compile(r"[0-9]+([-./])[0-9]+\1[0-9]+")
_SENTENCE_WORDS = 8


class LabelledValue(NamedTuple):
    header: Header
    declared: Input
    cell: Cell


def label_and_value(cells: list[Cell]) -> tuple[str, Cell] | None:
    """From "label: value" in one cell, or from a label, a value and perhaps a unit side by side."""
    first = cells[0]
    if len(cells) == 1:
        parts = re.split("[:=]", first.text, maxsplit=1)
        return (parts[0], first._replace(text=parts[1].strip())) if len(parts) == 2 else None
    if len(cells) == 3 and known_unit(tidy(cells[2].text)):
        return f"{first.text} ({cells[2].text})", cells[1]
    return (first.text, cells[1]) if len(cells) == 2 else None


def labelled_value(cells: list[Cell], vocabulary: Vocabulary) -> LabelledValue | None:
    """The input that a line gives for the whole device."""
    pair = label_and_value(cells)
    if not pair:
        return None
    header, cell = parse_header(pair[0]), pair[1]
    kind, declared = meaning_of(header, vocabulary, ask_others=False)
    if kind is not Kind.INPUT or not declared:
        return None
    is_choice = fold_key(cell.text) in map(fold_key, declared.choices)
    starts_with_number = looks_like_value(cell.text.split(" ")[0]) or looks_like_value(cell.text)
    return LabelledValue(header, declared, cell) if is_choice or starts_with_number else None


def is_note(cells: list[Cell], *, is_set_apart: bool, has_values: bool = False) -> bool:
    """Whether a row is certainly not a transmitter. `is_set_apart`: an empty row ends the table above it."""
    text = cells[0].text
    if len(cells) == 1 and looks_like_value(text):
        return False
    is_unfilled = len(cells) > 2 and all(cell.text.isalpha() for cell in cells[1:])  # such as a row of TBD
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

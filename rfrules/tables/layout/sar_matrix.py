"""A table of SAR with a column for each radio, or for each test position, as one with a row for each pair."""

import re
from itertools import product
from typing import NamedTuple

from rfrules.device.roles import POWERS
from rfrules.device.spelling import is_empty, tidy
from rfrules.device.vocabulary import Vocabulary
from rfrules.tables.layout.sar_columns import (
    SIDES,
    Sorter,
    is_only_summary,
    is_plainly_named,
    own_name,
    speaks_of_summary,
)
from rfrules.tables.model.grid import GridRow, Heading
from rfrules.tables.model.table import Row, Table
from rfrules.tables.words.headers import Header, parse_header, words_of
from rfrules.tables.words.meanings import Meaning, meaning_of
from rfrules.tables.words.wording import MEASURED_SAR, POSITION, SCALED, is_over_ten_grams
from rfrules.units import NUMBER, find_unit

_FREQUENCY = re.compile(r"(?<![\w.])[0-9]+(?:\.[0-9]+)?(?: ?- ?[0-9.]+)? ?[MG]Hz")
_SAR_UNIT = find_unit("W/kg") or NUMBER


class Matrix(NamedTuple):
    columns: list[int]  # that may hold SAR
    position: int | None  # the column of positions; None if the headers are the positions
    words: frozenset[str]  # of its headers and captions


def find_matrix(
    headings: list[Heading], meanings: list[Meaning], above: list[GridRow], vocabulary: Vocabulary
) -> Matrix | None:
    position = next((index for index, each in enumerate(headings) if _is_of_positions(each.header)), None)
    open_ones = [index for index, each in enumerate(headings) if _may_hold_sar(each.header, meanings[index])]
    sides = [index for index in open_ones if headings[index].words & SIDES and own_name(headings[index])]
    if position is None and len(sides) < 2:
        return None
    columns = [index for index in open_ones if index > (sides[0] - 1 if position is None else position)]
    named = [index for index in columns if is_plainly_named(headings[index], meanings[index])]
    # Beside a column of SAR or of power, one odd header is no radio.
    has_source = any(is_only_summary(own_name(each)) for each in headings if _says_sar(each))
    has_source |= any(each.holds(*POWERS) for each in meanings)
    if len(columns) < 2 or len(named) < 1 + has_source:
        return None
    text = " ".join([*(" ".join(row.texts) for row in above), *(headings[index].header.text for index in columns)])
    words = words_of(tidy(text))
    is_sar = "sar" in words or {"w", "kg"} <= words or {"mw", "g"} <= words
    is_other_unit = {"mw", "kg"} <= words and "w" not in words
    if not is_sar or is_other_unit or not vocabulary.find(POSITION) or not vocabulary.find(MEASURED_SAR):
        return None
    return Matrix(columns, position, words)


def unfold(table: Table, matrix: Matrix, *, by_letter: bool) -> None:
    """Each new row is made of the table's own cells, so that a message still points at one."""
    headings, position = table.headings, matrix.position
    # "Hotspot" to the left of "Back" is a part of the position.
    conditions = [index for index in range(position or 0) if _is_condition(headings[index])]
    labels = {} if position is None else _labels(table.rows, conditions, position)
    given = {row: label for row, label in labels.items() if _gives_input(label, table.vocabulary)}
    summaries = [row for row, label in labels.items() if _is_summary_row(label)]
    rows = [row for row in table.rows if row not in given and row not in summaries]
    sorter = Sorter(table, rows, are_radios=position is not None)
    sorter.sort({index: table.options.option_for(headings[index], by_letter=by_letter) for index in matrix.columns})
    sorter.check_rows(summaries, position or 0)
    if not (columns := sorter.read):
        return
    kept = [index for index in range(len(headings)) if index not in (*columns, *conditions, *sorter.left_out)]
    first = headings[columns[0]]
    words = frozenset().union(*(headings[index].words for index in kept))
    has_frequency = "frequency" in words.union(*(label.words for label in given.values()))
    names_give_frequency = position is not None and not has_frequency
    is_unscaled = ("measured" in matrix.words or "scaling" in words) and not matrix.words & SCALED
    sar = f"{'Measured' if is_unscaled else 'Reported'} SAR{' 10g' * is_over_ten_grams(matrix.words)} (W/kg)"
    table.headings = [
        *(_renamed(headings[index], "Position") if index == position else headings[index] for index in kept),
        Heading("", parse_header("Position" if position is None else "Transmitter"), first.cell),
        _renamed(first, sar),
        *(Heading("", label, row.cells[position or 0]) for row, label in given.items()),
        *([Heading("", parse_header("Frequency"), first.cell)] if names_give_frequency else []),
    ]
    unfolded: dict[Row, list[Row]] = {row: [] for row in table.rows}
    for row, index in product(rows, columns):
        cell, name = row.cells[index], own_name(headings[index]) or headings[index].header.text
        if not is_empty(cell.text):
            cells = [*(row.cells[n] for n in kept), cell._replace(text=name), cell]
            cells += [other.cells[index] for other in given]
            cells += [cell._replace(text="".join(_FREQUENCY.findall(name)[:1]))] if names_give_frequency else []
            unfolded[row].append(Row(table, cells, row.section))
    table.rows, table.is_unfolded = [each for row in rows for each in unfolded[row]], True
    for note in table.notes:
        note.rows = note.rows and [each for row in note.rows for each in unfolded[row]]
    keys = f"{first.key} to {headings[columns[-1]].key}"
    table.say(f"Columns {keys} were read as the SAR {'at each position' if position is None else 'of each radio'}.")


def with_sar_named(heading: Heading) -> Heading:
    """Beside a test position, a bare "SAR (W/kg)" is a measured one."""
    header = heading.header
    if header.unit.dimension != _SAR_UNIT.dimension or own_name(heading) or header.words & SCALED:
        return heading
    return heading._replace(header=header._replace(words=header.words | {"measured", "sar"}))


def _labels(rows: list[Row], conditions: list[int], position: int) -> dict[Row, Header]:
    """Each row's position, once its conditions are written into that cell. An empty condition is the one above."""
    texts = dict.fromkeys(conditions, "")
    for row in rows if conditions else ():
        texts = {index: row.cells[index].text or text for index, text in texts.items()}
        own = row.cells[position]
        row.cells[position] = own._replace(text=" ".join(filter(None, [*texts.values(), own.text])))
    return {row: parse_header(row.cells[position].text) for row in rows}


def _gives_input(label: Header, vocabulary: Vocabulary) -> bool:
    """A row such as "Frequency (MHz)" gives that input for each column."""
    is_input = meaning_of(label, vocabulary, ask_others=False).declared is not None
    return is_input and (label.unit != NUMBER or "frequency" in label.words)


def _is_of_positions(header: Header) -> bool:
    return bool(header.words & {POSITION, "positions"}) and not header.words & SIDES and header.unit == NUMBER


def _is_condition(heading: Heading) -> bool:
    return heading.header.unit == NUMBER and bool(heading.words & {"exposure", "condition", "conditions"})


def _says_sar(heading: Heading) -> bool:
    return "sar" in heading.words or heading.header.unit.dimension == _SAR_UNIT.dimension


def _is_summary_row(label: Header) -> bool:
    words = label.words
    return words in ({"limit"}, {"sar", "limit"}) or (speaks_of_summary(label.text) and is_only_summary(label.text))


def _may_hold_sar(header: Header, meaning: Meaning) -> bool:
    if meaning.declared:
        return meaning.declared.name == MEASURED_SAR
    has_unit = header.unit == NUMBER or header.unit.dimension == _SAR_UNIT.dimension
    return bool(header.text) and (has_unit or bool(_FREQUENCY.search(header.text)))


def _renamed(heading: Heading, text: str) -> Heading:
    return heading._replace(header=parse_header(text))

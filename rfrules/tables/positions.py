"""A table of SAR with a column for each radio, or for each test position, as one with a row for each pair."""

import re
from typing import NamedTuple

from rfrules.device.roles import POWERS
from rfrules.device.spelling import is_empty, tidy
from rfrules.device.vocabulary import Vocabulary
from rfrules.tables.grid import Cell, Row
from rfrules.tables.headers import Header, parse_header, words_of
from rfrules.tables.meanings import Meaning, meaning_of
from rfrules.tables.options import TableOptions
from rfrules.tables.sar_columns import SIDES, Sorter, is_plainly_named, own_name
from rfrules.tables.summaries import (
    is_only_summary,
    speaks_of_summary,
)
from rfrules.tables.table import Heading, Table
from rfrules.tables.wording import MEASURED_SAR, POSITION
from rfrules.units import NUMBER, find_unit

_FREQUENCY = re.compile(r"(?<![\w.])[0-9]+(?:\.[0-9]+)?(?: ?- ?[0-9.]+)? ?[MG]Hz")
_SAR_UNIT = find_unit("W/kg") or NUMBER


class Matrix(NamedTuple):
    columns: list[int]  # that may hold SAR
    position: int | None  # the column of positions; None if the headers are the positions
    words: frozenset[str]  # of its headers and captions


def find_matrix(
    headings: list[Heading], meanings: list[Meaning], above: list[Row], vocabulary: Vocabulary
) -> Matrix | None:
    position = next((index for index, each in enumerate(headings) if _is_of_positions(each.header)), None)
    open_ones = [index for index, each in enumerate(headings) if _may_hold_sar(each.header, meanings[index])]
    sides = [index for index in open_ones if headings[index].header.words & SIDES and own_name(headings[index])]
    if position is None and len(sides) < 2:
        return None
    columns = [index for index in open_ones if index > (sides[0] - 1 if position is None else position)]
    named = [index for index in columns if is_plainly_named(headings[index], meanings[index])]
    # Beside a column of SAR or of power, one odd header is no radio.
    has_source = any(is_only_summary(own_name(each)) for each in headings if _says_sar(each))
    has_source |= any(each.declared and each.declared.name in POWERS for each in meanings)
    if len(columns) < 2 or len(named) < 1 + has_source:
        return None
    text = " ".join([*(" ".join(row.texts) for row in above), *(headings[index].header.text for index in columns)])
    words = words_of(tidy(text))
    is_sar = "sar" in words or {"w", "kg"} <= words or {"mw", "g"} <= words
    is_other_unit = {"mw", "kg"} <= words and "w" not in words
    if not is_sar or is_other_unit or not vocabulary.find(POSITION) or not vocabulary.find(MEASURED_SAR):
        return None
    return Matrix(columns, position, words)


def unfold(table: Table, matrix: Matrix, options: TableOptions, *, by_letter: bool) -> None:
    """Each new record is made of the table's own cells, so that a message still points at one."""
    headings, position, vocabulary = table.headings, matrix.position, options.vocabulary
    # "Hotspot" to the left of "Back" is a part of the position.
    parts = [] if position is None else [n for n in range(position + 1) if n == position or _is_condition(headings[n])]
    rows = list(zip(_with_positions(table.records, parts), table.sections, strict=True))
    # A row such as "Frequency (MHz)" gives that input for each column.
    labels = [(record, parse_header(record[position].text)) for record, _ in rows if position is not None]
    given = [(record, header) for record, header in labels if meaning_of(header, vocabulary, ask_others=False).declared]
    given = [(record, header) for record, header in given if header.unit != NUMBER or "frequency" in header.words]
    skipped = {record[0].row for record, _ in given}
    summaries = [record for record, header in labels if _is_summary_row(header)]
    skipped |= {record[0].row for record in summaries}
    rows = [(record, section) if record[0].row not in skipped else ([], "") for record, section in rows]
    sorter = Sorter(table, [record for record, _ in rows if record], vocabulary, are_radios=position is not None)
    sorter.sort({index: options.option_for(headings[index], by_letter=by_letter) for index in matrix.columns})
    sorter.check_rows(summaries, position or 0)
    if not (columns := sorter.read):
        return
    kept = [index for index in range(len(headings)) if index not in (*columns, *parts[:-1], *sorter.left_out)]
    first = headings[columns[0]]
    mass = " 10g" if "10g" in matrix.words or {"10", "g"} <= matrix.words else ""
    is_unscaled = "measured" in matrix.words or any("scaling" in headings[index].header.words for index in kept)
    kind = "Measured" if is_unscaled and not matrix.words & {"reported", "scaled"} else "Reported"
    is_named = position is not None and not any("frequency" in header.words for _, header in given)
    is_named = is_named and not any("frequency" in headings[index].header.words for index in kept)
    table.headings = [
        *(_renamed(headings[index], "Position") if index == position else headings[index] for index in kept),
        Heading("", parse_header("Position" if position is None else "Transmitter"), first.cell),
        _renamed(first, f"{kind} SAR{mass} (W/kg)"),
        *(Heading("", header, record[position or 0]) for record, header in given),
        *([Heading("", parse_header("Frequency"), first.cell)] if is_named else []),
    ]
    table.records, table.sections = [], []
    sources: list[int] = []
    for source, (record, section) in enumerate(rows):
        for index in columns if record else ():
            cell, name = record[index], own_name(headings[index]) or headings[index].header.text
            if not is_empty(cell.text):
                extra = [other[index] for other, _ in given]
                extra += [cell._replace(text="".join(_FREQUENCY.findall(name)[:1]))] if is_named else []
                table.records.append([*(record[n] for n in kept), cell._replace(text=name), cell, *extra])
                table.sections.append(section)
                sources.append(source)
    for line in table.lines:
        if line.records is not None:
            line.records = [index for index, source in enumerate(sources) if source in line.records]
    table.is_unfolded = True
    keys = f"{first.key} to {headings[columns[-1]].key}"
    table.notices.append(
        f"Columns {keys} were read as the SAR {'at each position' if position is None else 'of each radio'}."
    )


def with_sar_named(heading: Heading) -> Heading:
    """Beside a test position, a bare "SAR (W/kg)" is a measured one."""
    header = heading.header
    if header.unit.dimension != _SAR_UNIT.dimension or own_name(heading) or header.words & {"reported", "scaled"}:
        return heading
    return heading._replace(header=header._replace(words=header.words | {"measured", "sar"}))


def _with_positions(records: list[list[Cell]], parts: list[int]) -> list[list[Cell]]:
    """With the whole position in its last column. An empty condition is the one above."""
    conditions = dict.fromkeys(parts[:-1], "")
    whole = [list(record) for record in records]
    for record in whole if conditions else ():
        conditions = {index: record[index].text or text for index, text in conditions.items()}
        own = record[parts[-1]]
        record[parts[-1]] = own._replace(text=" ".join(filter(None, [*conditions.values(), own.text])))
    return whole


def _is_of_positions(header: Header) -> bool:
    return bool(header.words & {POSITION, "positions"}) and not header.words & SIDES and header.unit == NUMBER


def _is_condition(heading: Heading) -> bool:
    return heading.header.unit == NUMBER and bool(heading.header.words & {"exposure", "condition", "conditions"})


def _says_sar(heading: Heading) -> bool:
    return "sar" in heading.header.words or heading.header.unit.dimension == _SAR_UNIT.dimension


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

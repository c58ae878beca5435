"""A table cut into stretches that each have one header, and the lines between its rows."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from rfrules.device.spelling import is_empty
from rfrules.documents.cells import is_unit_only, is_value
from rfrules.documents.content import Table, Text, filled_cells, joined

_MOST_HEADER_ROWS = 5
_SUM = re.compile(r"[0-9.,/() ]+(?:\+[0-9.,/() ]+)+")
_UNIT_IN_BRACKETS = re.compile(r"[(\[] ?(?:dB|[mu]?W|[MG]Hz|[cm]?m|V/m|%)", re.IGNORECASE)


class Row(NamedTuple):
    cells: list[Text]  # one for each header


@dataclass
class Section:
    table: Table
    headers: list[str]  # none if it starts with its rows, as a table does that runs over a page
    body: list[Row | Text] = field(default_factory=list)  # with subheadings and notes

    @property
    def rows(self) -> list[list[Text]]:
        return [row.cells for row in self.body if isinstance(row, Row)]


def sections_of(table: Table) -> Iterator[Section | Text]:
    """A row that belongs to no stretch comes as a line of text."""
    header: list[list[Text]] = []
    body: list[list[Text]] = []
    for row in filter(filled_cells, table.rows):
        if _is_data(row) or (body and not _starts_header(row)) or (header and _is_across(row, table)):
            body.append(row)
            continue
        if body:
            yield from _section(table, header, body)
            header, body = [], []
        if _is_across(row, table):
            yield as_line(row)
        elif not all(is_value(cell.text) for cell in filled_cells(row)):
            header.append(row)
    yield from _section(table, header, body)


def as_line(row: list[Text]) -> Text:
    """Such as "Antenna gain: 2 dBi"."""
    label, *rest = filled_cells(row)
    rest = [cell for cell in rest if cell.text not in (":", "=")]
    if len(rest) > 1 and is_unit_only(rest[0].text) and is_value(rest[1].text):
        rest[:2] = rest[1], rest[0]
    if written := [n for n, cell in enumerate(rest[:-1]) if _SUM.fullmatch(cell.text) and is_value(rest[n + 1].text)]:
        rest.insert(written[0] + 1, Text("=", label.page))  # its result has the next cell
    return joined([label, joined(rest)], " " if label.text.endswith((":", "=")) else ": ") if rest else label


def _is_data(row: list[Text]) -> bool:
    values = [cell for cell in filled_cells(row) if is_value(cell.text)]
    if all(re.fullmatch(r"[(\[][0-9]{1,2}[)\]]", cell.text) for cell in values):  # the numbers of columns or notes
        return False
    is_listed = len(filled_cells(row)) <= 3 and filled_cells(row)[0] not in values  # a label, its value and its unit
    return len(values) >= 2 or is_listed or not _starts_header(row)


def _starts_header(row: list[Text]) -> bool:
    texts = [cell.text for cell in filled_cells(row) if not is_value(cell.text)]
    return sum(bool(_UNIT_IN_BRACKETS.search(text)) or is_unit_only(text) for text in texts) >= 2


def _is_across(row: list[Text], table: Table) -> bool:
    cells = filled_cells(row)
    return len(cells) == 1 and (row[0] is row[-1] or (row[0] is cells[0] and not is_value(cells[0].text)))


def _section(table: Table, header: list[list[Text]], body: list[list[Text]]) -> Iterator[Section | Text]:
    # Labels and their texts may stand above the header, in the same frame.
    while len(header) > _MOST_HEADER_ROWS or (len(header) > 1 and _is_labelled_text(header[0], header[-1])):
        yield as_line(header.pop(0))
    rows = [row for row in body if _is_data(row)]
    edges = [n for n in range(len(table.rows[0])) if _starts_column(n, rows or header, header)]
    spans = list(zip(edges, [*edges[1:], len(table.rows[0])], strict=True)) if edges else []
    section = Section(table, _headers(header, spans, table.has_merges) if header else [])
    section.body = [_row([row[start] for start, _ in spans]) if _is_data(row) else as_line(row) for row in body]
    if not rows and not any(map(_starts_header, header)):
        yield from map(as_line, header + body)
    else:
        yield section


def _row(cells: list[Text]) -> Row | Text:
    """A figure that stands across several columns belongs to none of them."""
    own = [Text("", cell.page) if cells.count(cell) > 1 and is_value(cell.text) else cell for cell in cells]
    return Row(own) if any(is_value(cell.text) for cell in own) else as_line(cells)


def _is_labelled_text(row: list[Text], last: list[Text]) -> bool:
    cells = filled_cells(row)
    return len(cells) == 2 and row[0] is cells[0] and row[0] is not last[0] and len(filled_cells(last)) > 4


def _starts_column(index: int, rows: list[list[Text]], header: list[list[Text]]) -> bool:
    """A header whose lines miss those of the rows leaves slivers, which are no columns."""
    if index and all(row[index] is row[index - 1] for row in rows):
        return False
    return any(row[index].text for row in rows + header)


def _headers(rows: list[list[Text]], spans: list[tuple[int, int]], has_merges: bool) -> list[str]:
    headers: list[list[str]] = []
    for start, end in spans:
        middle = (start + end - 1) // 2 if has_merges else start
        cells = [row[middle] if row[middle].text else row[start] for row in rows]
        own = ["" if cell in cells[:level] or is_empty(cell.text) else cell.text for level, cell in enumerate(cells)]
        depth = next((level for level, text in enumerate(own) if text), 0)
        # Without merged cells, a parent stands only above the first of its children.
        if not has_merges and depth and headers and any(headers[-1][depth:]):
            own[:depth] = headers[-1][:depth]
        headers.append(own)
    return [re.sub(r"(?<=[a-z]-) (?=[a-z])", "", " ".join(filter(None, parts))) for parts in headers]


def turned(section: Section) -> Section | None:
    """A table with a row for each quantity and a column for each transmitter, the usual way round."""
    rows = section.rows
    labels = [n for n in range(len(rows[0])) if sum(is_value(row[n].text) for row in rows) * 2 < len(rows)]
    values = [n for n in range(len(rows[0])) if n not in labels]
    if not labels or not values or labels[0] > values[0] or len(rows) < 3:
        return None
    # Symbols and units may stand in columns of their own.
    named = max((n for n in labels if n < values[0]), key=lambda n: sum(len(row[n].text) for row in rows))
    headers = []
    for row in rows:
        units = [f"({row[n].text.strip('()[]')})" for n in labels if n > named and is_unit_only(row[n].text)]
        headers.append(" ".join([row[named].text.rstrip(":= "), *units[-1:]]))
    page = rows[0][0].page
    names = [section.headers[n] if section.headers and len(values) > 1 else "" for n in values]
    body: list[Row | Text] = [
        Row([Text(name, page), *(row[n] for row in rows)]) for n, name in zip(values, names, strict=True)
    ]
    return Section(section.table, ["Mode", *headers], body + [line for line in section.body if isinstance(line, Text)])

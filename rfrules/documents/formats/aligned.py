"""Tables that have no lines, found by how their figures stand under each other."""

from bisect import bisect
from collections.abc import Sequence
from itertools import pairwise

from rfrules.documents.cells import is_unit_only, is_value
from rfrules.documents.content import Block, Box, Table, Text
from rfrules.documents.formats.words import Word, box_of, phrases_of, text_of
from rfrules.documents.sheets import NAME_OF_SUM
from rfrules.documents.sizes import MAX_TABLE_COLUMNS

_MOST_HEADER_LINES = 9
_WIDEST_GAP = 2.6  # between two lines of one table, in lines
_WORDS_OF_PROSE = 8

Phrase = list[Word]


class _Line:
    def __init__(self, words: list[Word]) -> None:
        self.words, self.box = words, box_of(words)
        self.phrases = [part for phrase in phrases_of(words) for part in _split_figures(phrase)]
        texts = [_spelt(phrase) for phrase in self.phrases]
        values = sum(map(is_value, texts))
        self.is_data = values >= 2 and len(texts) >= 3 and values * 3 >= len(texts)
        self.is_figures = values == len(texts)  # of merged cells, between two rows
        self.is_total = values == 1 and len(texts) > 1 and bool(NAME_OF_SUM.match(texts[0]))
        self.is_prose = len(texts) <= 2 and (len(words) >= _WORDS_OF_PROSE or texts[-1].endswith((":", ".")))

    def follows(self, other: "_Line") -> bool:
        return self.box.top - other.box.bottom < _WIDEST_GAP * self.box.height


def aligned_blocks(words_by_line: Sequence[list[Word]], page: int) -> list[Block]:
    lines = [_Line(words) for words in words_by_line]
    blocks: list[Block] = []
    done = index = 0
    while index < len(lines):
        if not lines[index].is_data:
            index += 1
            continue
        end = _end_of_body(lines, index)
        columns = _columns([line for line in lines[index:end] if line.is_data or line.is_figures])
        if 3 <= len(columns) <= MAX_TABLE_COLUMNS:
            start = _start_of_header(lines, done, index, columns)
            blocks += [text_of(line.words, page) for line in lines[done:start]]
            blocks.append(_table(lines[start:index], lines[index:end], columns, page))
            done = end
        index = end
    return blocks + [text_of(line.words, page) for line in lines[done:]]


def _spelt(phrase: Phrase) -> str:
    return " ".join(word.text for word in phrase)


def _split_figures(phrase: Phrase) -> list[Phrase]:
    """Decimals in a narrow table may stand only a space apart."""
    is_figures = all("." in word.text and word.text.lstrip("-").replace(".", "", 1).isdigit() for word in phrase)
    return [[word] for word in phrase] if is_figures else [phrase]


def _end_of_body(lines: list[_Line], first: int) -> int:
    """Subheadings and wrapped names may stand between the rows."""
    last = first
    for index in range(first + 1, len(lines)):
        line = lines[index]
        if line.is_prose or index - last > 4 or not line.follows(lines[index - 1]):
            break
        line.is_data = line.is_data or line.is_total
        if line.is_data:
            last = index
        elif len(line.phrases) > 2:
            break
    return last + 1


def _columns(rows: list[_Line]) -> list[Box]:
    """From the fullest rows first, so that a cell across two columns does not join them."""
    columns: list[Box] = []
    for row in sorted(rows, key=lambda row: -len(row.phrases)):
        known = list(columns)
        for box in map(box_of, row.phrases):
            under = [index for index, column in enumerate(known) if _overlap(column, box) > 0]
            if not under:
                columns.append(box)
            elif len(under) == 1:
                old = columns[under[0]]
                columns[under[0]] = old._replace(left=min(old.left, box.left), right=max(old.right, box.right))
    return sorted(columns)


def _overlap(first: Box, second: Box) -> float:
    return min(first.right, second.right) - max(first.left, second.left)


def _start_of_header(lines: list[_Line], earliest: int, body: int, columns: list[Box]) -> int:
    start = body
    while start > earliest and body - start < _MOST_HEADER_LINES:
        line = lines[start - 1]
        if (line.is_prose and not _is_over_one_column(line.box, columns)) or not lines[start].follows(line):
            break
        start -= 1
    # A lone phrase on top is a title, unless it is the first word of one column's header.
    while start < body and len(lines[start].phrases) == 1:
        box = lines[start].box
        is_close = lines[start + 1].box.top - box.bottom < box.height / 2
        if is_close and _is_over_one_column(box, columns):
            break
        start += 1
    return start


def _is_over_one_column(box: Box, columns: list[Box]) -> bool:
    return box.left > columns[0].right and box.right - box.left < (columns[-1].right - columns[0].left) / 2.5


def _table(header: list[_Line], body: list[_Line], columns: list[Box], page: int) -> Table:
    borders = [(left.right + right.left) / 2 for left, right in pairwise(columns)]
    # A subheading may stand between the header and the first row.
    while len(header) > 1 and len(header[-1].phrases) == 1 and _is_subheading(header[-1], columns):
        if header[-1].box.top - header[-2].box.bottom < header[-1].box.height / 3 and header[-1].words[0].shown:
            break  # the last line of one column's header
        header, body = header[:-1], [header[-1], *body]
    rows = [_header_row(header, columns, borders, page)] if header else []
    cells: dict[_Line, list[list[Word]]] = {line: [[] for _ in columns] for line in body if line.is_data}
    subheadings = set()
    for line in body:
        nearest = min(cells, key=lambda row: abs(row.box.middle - line.box.middle)) if not line.is_data else line
        is_beside = abs(nearest.box.middle - line.box.middle) < 0.8 * line.box.height
        if not is_beside and _is_subheading(line, columns):
            subheadings.add(line)
            continue
        for phrase in line.phrases:
            cells[nearest][_column_of(box_of(phrase), columns, borders)] += phrase
    for line in body:
        if line in cells:
            rows.append([text_of(words, page) for words in cells[line]])
        elif line in subheadings:
            rows.append([text_of(line.words, page)] * len(columns))
    return Table(rows, has_merges=False, is_guessed=True)


def _is_subheading(line: _Line, columns: list[Box]) -> bool:
    text = _spelt(line.words)
    return len(line.phrases) == 1 and not is_value(text) and not is_unit_only(text) and not text.endswith(")")


def _column_of(box: Box, columns: list[Box], borders: list[float]) -> int:
    best = max(range(len(columns)), key=lambda index: _overlap(columns[index], box))
    return best if _overlap(columns[best], box) > 0 else bisect(borders, box.centre)


def _header_row(lines: list[_Line], columns: list[Box], borders: list[float], page: int) -> list[Text]:
    """From the bottom up, since the units below tell a parent from two headers that run together."""
    cells: list[list[Word]] = [[] for _ in columns]
    for line in reversed(lines):
        added: list[list[Word]] = [[] for _ in columns]
        for phrase in line.phrases:
            box = box_of(phrase)
            reach = range(bisect(borders, box.left + box.height / 2), bisect(borders, box.right - box.height / 2) + 1)
            covered = [index for index in reach if box.left <= columns[index].centre <= box.right]
            bare = [index for index in reach if is_unit_only(_spelt(cells[index]))]
            is_between = not covered or min(abs(columns[n].centre - box.centre) for n in reach) > box.height * 1.5
            border = min(range(len(borders)), key=lambda index: abs(borders[index] - box.centre))
            is_astride = not covered and abs(borders[border] - box.centre) < box.height
            if len(bare) == 2 and is_between and _is_one_header(phrase, [cells[index] for index in bare]):
                for index in bare:
                    added[index] += phrase
            elif is_astride and cells[border] and cells[border + 1]:
                added[border] += phrase
                added[border + 1] += phrase
            elif len(covered) > 1:
                for word in phrase:
                    added[_column_of(word.box, columns, borders)].append(word)
            else:
                added[_column_of(box, columns, borders)] += phrase
        cells = [above + below for above, below in zip(added, cells, strict=True)]
    return [text_of(words, page) for words in cells]


def _is_one_header(phrase: Phrase, units: list[list[Word]]) -> bool:
    """Over one quantity in decibels and as a plain figure."""
    is_repeated = len({word.text for word in phrase}) < len(phrase)
    return not is_repeated and sum("db" in _spelt(unit).lower() for unit in units) == 1

"""Tables whose cells only single spaces part, as they are when text is copied from a PDF viewer."""

import re
from itertools import pairwise

from rfrules.documents.cells import is_value
from rfrules.documents.content import Block, Table, Text
from rfrules.tables.words.quantities import UNIT

_MOST_HEADER_LINES = 40
_FEWEST_COLUMNS, _LINES_BETWEEN_ROWS = 3, 8
_WORDS_OF_HEADER_LINE, _WORDS_OF_HEADER = 30, 8
# A unit, or a word that ends a header which has none.
_UNIT = rf"(?<![A-Za-z0-9])\(? ?(?:{UNIT}) ?\)?"
_END_OF_HEADER = re.compile(rf"{_UNIT}|\b(?i:gain|tolerance|ratio|limits?)\b(?!\S* ?(?:\(\w+\) ?)?{_UNIT}| for | of )")


def with_run_on_tables(blocks: list[Block]) -> list[Block]:
    """A header ends at each unit in brackets; a row ends in as many figures, and perhaps a verdict."""
    done: list[Block] = []
    table: Table | None = None
    for block in blocks:
        if isinstance(block, Table) or table not in done[-_LINES_BETWEEN_ROWS:]:
            table = None
        if isinstance(block, Text) and len(_row(block)[1]) >= _FEWEST_COLUMNS:
            table = _started(done) or table
            if table and (row := _fitted(block, len(table.rows[0]) - 1)):
                if table not in done[-1:]:
                    table = Table([table.rows[0]], has_merges=False, is_guessed=True)
                    done.append(table)
                table.rows.append(row)
                continue
        done.append(block)
    return done


def _row(line: Text, spread: str = "±") -> tuple[list[str], list[str]]:
    """The words of its name, and its figures."""
    words = re.sub(r" ?± ?", spread, line.text).split()
    while words and words[-1].isalpha() and len(line.text.split()) - len(words) < 3:
        words.pop()
    count = next((n for n, word in enumerate(reversed(words)) if not is_value(word) and word != "-"), len(words))
    return words[: len(words) - count], words[len(words) - count :]


def _fitted(line: Text, width: int) -> list[Text] | None:
    name, figures = _row(line)
    if len(figures) < width:  # then a tolerance has a column of its own
        name, figures = _row(line, " ±")
    if len(figures) < width or any("." in each for each in figures[:-width]):
        return None
    return [Text(text, line.page, line.line) for text in [" ".join(name + figures[:-width]), *figures[-width:]]]


def _started(done: list[Block]) -> Table | None:
    """From the last lines that were read, if they are a header."""
    lines: list[Text] = []
    for count, block in enumerate(reversed(done[-_MOST_HEADER_LINES:])):
        if isinstance(block, Table) or len(block.text.split()) > _WORDS_OF_HEADER_LINE or block.text.endswith(":"):
            break
        if block.text.endswith(".") and len(block.text.split()) > 2:
            break
        if not re.search(r"[0-9]\.[0-9]|=", block.text):
            lines.insert(0, block)
        elif count:  # the first may be a subheading
            break
    text = " ".join(line.text for line in lines)
    ends = [0, *(found.end() for found in _END_OF_HEADER.finditer(text))]
    headers = [" ".join(text[start:end].split()[-_WORDS_OF_HEADER:]) for start, end in pairwise(ends)]
    if len(headers) < _FEWEST_COLUMNS or not re.search("dBm|mW(?!/)", text):
        return None
    return Table([[Text(text, lines[0].page, lines[0].line) for text in ["Mode", *headers]]])

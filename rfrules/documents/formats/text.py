"""A report as plain text or Markdown, with tables set by tabs, bars, HTML tags or spaces."""

import html
import re
from collections.abc import Iterator
from itertools import groupby

from rfrules.device.document import refuse_file
from rfrules.documents import sizes
from rfrules.documents.content import Block, Box, Content, Table, Text, plain
from rfrules.documents.formats.aligned import aligned_blocks
from rfrules.documents.formats.run_on import with_run_on_tables
from rfrules.documents.formats.words import Word
from rfrules.documents.pages import chosen_pages

_MARKUP = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in [
        (r"<sup>\s*", "^"),
        (r"<br\s*/?>|</?p>", " "),
        (r"</?(?:su[bp]|[biu]|em|strong|span|div|font)\b[^<>]{0,200}>|\*\*|__|`|\$|^\s{0,3}#{1,6} ", ""),
        (r"\\(?:text|mathrm|mathbf|operatorname)\s*\{([^{}]*)\}", r"\1"),
        (r"\^\{\(?([^{}()]*)\)?\}", r"^\1"),
        (r"_\{([^{}]*)\}", r"\1"),
        (r"\\sqrt\s*\{([^{}]*)\}", r"√(\1)"),
        (r"\\[dt]?frac\s*\{([^{}]*)\}\s*\{([^{}]*)\}", r"(\1)/(\2)"),
        (r"\\(?:times|cdot)\b", "*"),
        (r"\\pi\b", "π"),
        (r"\\pm\b", "±"),
        (r"\\leq?\b", "<="),
        (r"\\(?:left|right)\b|\\(?=[-%*_|()\[\]<>.+#~])|\\[,;! ]", ""),
    ]
]
_RULE = re.compile(r"[-=+|:_\s]*[-=_]{3}[-=+|:_\s]*")
_HTML_TABLE = re.compile(r"<table\b(?:(?!<table\b).)*?</table>", re.IGNORECASE | re.DOTALL)
_HTML_CELL = re.compile(r"<t[dh]\b([^<>]*)>((?:(?!<t[dh]\b).)*)", re.IGNORECASE | re.DOTALL)
_LINE_HEIGHT = 2.0  # in character widths, so that two spaces part columns and one does not


def read_text(text: str, file: str, pages: str | None) -> Content:
    """A form feed starts a page."""
    if len(text) > sizes.MAX_CHARACTERS:
        refuse_file(file, sizes.TOO_MUCH_TEXT, "keep only the part on RF exposure")
    texts = text.rstrip().split("\f")
    chosen = set(chosen_pages(pages, len(texts), file))
    blocks: list[Block] = []
    line = 1
    for page, own in enumerate(texts, 1):
        if page in chosen:
            blocks += _page(own, page, line)
        line += own.count("\n")
    return Content(with_run_on_tables(blocks), len(chosen))


def _page(text: str, page: int, line: int) -> Iterator[Block]:
    start = 0
    for table in _HTML_TABLE.finditer(text):
        yield from _lines(text[start : table.start()], page, line)
        line += text.count("\n", start, table.start())
        yield _html_table(table[0], page, line)
        line, start = line + table[0].count("\n"), table.end()
    yield from _lines(text[start:], page, line)


def _lines(text: str, page: int, first: int) -> Iterator[Block]:
    lines = [(number, line) for number, line in enumerate(text.split("\n"), first) if not _RULE.fullmatch(line[:400])]
    for separator, group in groupby(lines, lambda each: _separator(each[1])):
        if separator:
            rows = [[Text(plain(_bare(cell)), page, n) for cell in _cells(line, separator)] for n, line in group]
            width = max(map(len, rows))
            padded = [row + [Text("", page) for _ in range(width - len(row))] for row in rows]
            yield Table(padded, has_merges=False)
        else:
            yield from aligned_blocks([words for n, line in group if (words := _words(_bare(line), n))], page)


def _separator(line: str) -> str:
    is_barred = line.count("|") >= 2 and not re.search(r"\|[EH]\|", line)
    return "\t" if "\t" in line.lstrip() else "|" if is_barred or line.lstrip().startswith("| ") else ""


def _cells(line: str, separator: str) -> list[str]:
    inner = line.strip().removeprefix("|").removesuffix("|") if separator == "|" else line
    return re.split(rf"(?<!\\){re.escape(separator)}", inner)[: sizes.MAX_TABLE_COLUMNS]


def _bare(text: str) -> str:
    text = text[: sizes.MAX_LINE_LENGTH]
    if re.search(r"[<*_`$#\\^]", text):
        for pattern, replacement in _MARKUP:
            text = pattern.sub(replacement, text)
    return html.unescape(text) if ";" in text else text


def _words(line: str, number: int) -> list[Word]:
    top = number * _LINE_HEIGHT
    return [
        Word(spelt, Box(word.start(), top, word.end(), top + _LINE_HEIGHT), None, number)
        for word in re.finditer(r"\S+", line)
        if (spelt := plain(word[0]))
    ]


def _html_table(source: str, page: int, line: int) -> Table:
    cells: dict[tuple[int, int], Text] = {}
    before, *rows = re.split(r"<tr\b", source, flags=re.IGNORECASE)
    line += before.count("\n")
    for row, written in enumerate(rows):
        column = 0
        for attributes, inside in _HTML_CELL.findall(written):
            while (row, column) in cells:
                column += 1
            cell = Text(plain(re.sub(r"</?\w[^<>]*>", " ", _bare(inside))), page, line)
            spans = {name.lower(): int(n) for name, n in re.findall(r"(?i)(row|col)span\W+([0-9]{1,2})", attributes)}
            for down in range(spans.get("row", 1)):
                cells |= {(row + down, column + across): cell for across in range(spans.get("col", 1))}
        line += written.count("\n")
    width = min(max((column + 1 for _, column in cells), default=1), sizes.MAX_TABLE_COLUMNS)
    return Table([[cells.get((row, n)) or Text("", page) for n in range(width)] for row in range(len(rows))])

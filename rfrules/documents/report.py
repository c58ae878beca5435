"""A report, read: its result tables, its statements and its calculations."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from rfrules.device.document import refuse_file
from rfrules.device.numerals import DecimalMark
from rfrules.device.vocabulary import Vocabulary
from rfrules.documents import sizes
from rfrules.documents.calculations import Calculation, calculations
from rfrules.documents.columns import Columns
from rfrules.documents.content import Content, Table, filled_cells
from rfrules.documents.front import identification, stated_population
from rfrules.documents.pages import pages_in_words
from rfrules.documents.prose import Statement, paragraphs, sheets_of, statements
from rfrules.documents.results import ABOUT_EXPOSURE, LINES_OF_CONTEXT, Line, OtherTable, TableReader
from rfrules.documents.sheets import Printed, Sheet
from rfrules.errors import Problem
from rfrules.text import counted

_PAGES_OF_SHORT_REPORT = 15


@dataclass(frozen=True, eq=False)
class Report:
    file: str
    pages: int  # read
    without_text: tuple[int, ...]
    lines: tuple[Line, ...]  # all but the result tables
    tables: tuple[Sheet, ...]
    passages: tuple[Sheet, ...]  # figures in lists and sentences
    other_tables: tuple[OtherTable, ...]
    stated: tuple[tuple[Statement, Printed], ...]  # each figure in the text
    calculations: tuple[Calculation, ...]
    mark: DecimalMark
    identification: Mapping[str, str]
    population: str | None
    column_problems: tuple[Problem, ...]  # for an audit; the reader of tables takes more kinds of --column

    @property
    def notices(self) -> list[str]:
        records = [record for sheet in self.tables for record in sheet.records]
        tables = {(record.page, record.table) for record in records}
        found = f"{counted(len(tables), 'result table')} with {counted(len(records), 'row')}"
        where = f"{found}, on {pages_in_words(page for page, _ in tables)}" if tables else "no result table"
        notices = [f"Read {counted(self.pages, 'page')} and found {where}."]
        if self.without_text:
            has = "has" if len(self.without_text) == 1 else "have"
            pages = pages_in_words(self.without_text).capitalize()
            notices.append(f"{pages} {has} no text, as in a scan. Whatever stands there was not read.")
        if loose := [line.source.page for line in self.loose_rows()]:
            rows = f"{counted(len(loose), 'row')} of figures on {pages_in_words(loose)}"
            notices.append(f"Not read, for want of a header that could be made out: {rows}.")
        return notices

    def loose_rows(self) -> Iterator[Line]:
        """The lines that look like rows of results, and stand soon after the unit of a power."""
        last = -LINES_OF_CONTEXT
        for index, line in enumerate(self.lines):
            text = line.source.text
            last = index if "dBm" in text else last
            is_row = len(re.findall(r"(?<!\S)-?[0-9]+\.[0-9]+(?!\S| dB| mW)", text)) >= 3 and "=" not in text
            if is_row and index - last < LINES_OF_CONTEXT / 2 and not re.match(r"[0-9.,]+ ?[-~]+ ?[0-9]", text):
                yield line


def read_report(content: Content, file: str, columns: Mapping[str, str], vocabulary: Vocabulary) -> Report:
    if content.pages == len(content.without_text):
        fix = "ask for the PDF that the laboratory exported, or run text recognition (OCR) on this one"
        refuse_file(file, "no page has text: this is a scan, or its text was turned into drawings", fix)
    chosen = Columns(columns, vocabulary)
    mark = chosen.mark or _decimal_mark(content)
    is_short = content.pages <= _PAGES_OF_SHORT_REPORT and len(content.blocks) < 50 * _PAGES_OF_SHORT_REPORT
    is_all_on_exposure = is_short and any(map(ABOUT_EXPOSURE.search, _texts(content)))
    reader = TableReader(chosen.of, mark, is_all_on_exposure)
    tables = reader.read(content.blocks)
    lines = paragraphs(reader.lines)
    relevant = lines if is_all_on_exposure else _about_exposure(lines, tables)
    found = {line.position: statements(line, mark) for line in lines}
    written_out = [each for line in relevant for each in calculations(line, mark)]
    figures = sum(len(sheet.columns) * len(sheet.records) for sheet in tables) + sum(map(len, found.values()))
    _refuse_beyond(sizes.MAX_FIGURES, figures + len(written_out), "figures", file)
    passages = tuple(sheets_of(relevant, found, mark))
    _refuse_beyond(sizes.MAX_PASSAGES, len(passages), "passages with results", file)
    return Report(
        file,
        content.pages,
        tuple(content.without_text),
        tuple(lines),
        tuple(tables),
        passages,
        tuple(reader.other_tables),
        tuple((each, printed) for own in found.values() for each in own for printed in each.printed(mark)),
        tuple(written_out),
        mark,
        identification(reader.lines),
        stated_population(lines),
        tuple(chosen.problems(file)),
    )


def _refuse_beyond(most: int, count: int, what: str, file: str) -> None:
    if count > most:
        refuse_file(file, f"the report has more than the limit of {most:,} {what}", sizes.CHOOSE_PAGES)


def _about_exposure(lines: list[Line], tables: list[Sheet]) -> list[Line]:
    """A chapter on exposure may stand in a long report on emissions."""
    rows = {record.position for sheet in tables for record in sheet.records}
    relevant, last = [], -LINES_OF_CONTEXT
    for index, line in enumerate(lines):
        if line.position - 1 in rows or ABOUT_EXPOSURE.search(line.source.text):
            last = index
        if index - last < LINES_OF_CONTEXT:
            relevant.append(line)
    return relevant


def _texts(content: Content) -> Iterator[str]:
    for block in content.blocks:
        yield from (cell.text for row in block.rows for cell in row) if isinstance(block, Table) else [block.text]


def _decimal_mark(content: Content) -> DecimalMark:
    """Section numbers have points in any language, so only cells and figures with a unit count."""
    marks: Counter[str] = Counter()
    for block in content.blocks:
        if isinstance(block, Table):
            cells = (cell.text for row in block.rows for cell in filled_cells(row))
            marks.update(found[1] for text in cells if (found := re.fullmatch(rf"-?{_EVIDENT}", text)))
        else:
            marks.update(re.findall(rf"(?<![0-9.,]){_EVIDENT} ?\(?(?:dB|mW|W|V/m)", block.text))
    return "," if marks[","] > marks["."] else "."


_EVIDENT = r"(?![1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9]))[0-9]+([.,])[0-9]+"

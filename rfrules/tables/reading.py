"""Picks the separator of a text or the sheet of a workbook by where a table is found."""

from collections.abc import Mapping

from rfrules.device.document import Document, refuse_file
from rfrules.device.spelling import quoted
from rfrules.device.vocabulary import Vocabulary
from rfrules.errors import DeviceError, Place, Problem
from rfrules.tables.conversion import convert
from rfrules.tables.delimited import DelimitedText
from rfrules.tables.grid import Grid
from rfrules.tables.layout import SEARCHED_ROWS, TableFinder
from rfrules.tables.options import ColumnOptions
from rfrules.text import listed


def text_table(text: DelimitedText, columns: Mapping[str, str], notices: list[str], vocabulary: Vocabulary) -> Document:
    options = ColumnOptions(columns, vocabulary)
    for find in (TableFinder.horizontal, TableFinder.vertical):
        for separator in text.separators:
            if not find(TableFinder(text.start(separator, SEARCHED_ROWS), vocabulary, options)):
                continue
            if table := find(TableFinder(text.whole(separator), vocabulary, options)):
                table.notices += notices
                return convert(table, vocabulary, options)
    raise _no_table(text.file)


def workbook_table(file: str, sheets: list[Grid], columns: Mapping[str, str], vocabulary: Vocabulary) -> Document:
    options = ColumnOptions(columns, vocabulary)
    finders = [TableFinder(sheet, vocabulary, options) for sheet in sheets]
    tables = [table for finder in finders if (table := finder.horizontal() or finder.vertical())]
    if not tables:
        raise _no_table(file)
    if len(tables) > 1:
        names = listed(quoted(table.grid.sheet) for table in tables)
        refuse_file(file, f"the sheets {names} each hold a table", f'choose one: --sheet "{tables[0].grid.sheet}"')
    if others := [quoted(sheet.sheet) for sheet in sheets if sheet.rows and sheet is not tables[0].grid]:
        tables[0].notices.append(f"Sheets with no table of transmitters, not read: {listed(others)}.")
    return convert(tables[0], vocabulary, options)


def _no_table(file: str) -> DeviceError:
    message = "found no table of transmitters: no row has headers such as 'Frequency (MHz)' and 'Power (dBm)'"
    fix = 'separate the cells by tabs, commas or semicolons; name other headers with --column "B=frequency"'
    return DeviceError(Problem(message, Place(file), fix))

"""Picks the separator of a text or the sheet of a workbook by where a table is found."""

from collections.abc import Mapping, Sequence

from rfrules.device.document import Document, refuse_file
from rfrules.device.spelling import quoted
from rfrules.device.vocabulary import Vocabulary
from rfrules.errors import DeviceError, Place, Problem
from rfrules.tables.conversion import convert
from rfrules.tables.delimited import DelimitedText
from rfrules.tables.grid import Grid
from rfrules.tables.interpreter import interpret, interpret_tables
from rfrules.tables.layout import SEARCHED_ROWS, find_tables
from rfrules.tables.options import TableOptions
from rfrules.tables.table import Table
from rfrules.text import listed

Options = Mapping[str, str]


def text_table(
    text: DelimitedText, columns: Options, settings: Options, notices: list[str], vocabulary: Vocabulary
) -> Document:
    options = TableOptions(columns, vocabulary, settings)
    grid = text_grid(text, options)
    if tables := find_tables(options.without_dismissed(grid), options):
        return _document(grid, tables, options, notices)
    raise _no_table(text.file)


def text_grid(text: DelimitedText, options: TableOptions) -> Grid:
    """Split at the first separator that shows a table; if none does, only the start of the text."""
    starts = [text.start(separator, SEARCHED_ROWS) for separator in text.separators or ["\t"]]
    for with_lists in (False, True):
        for start in starts:
            if find_tables(options.without_dismissed(start), options, with_lists=with_lists):
                return text.whole(start.separator)
    return max(starts, key=lambda start: sum(len(row.texts) for row in start.rows))


def workbook_table(
    file: str, sheets: list[Grid], columns: Options, settings: Options, vocabulary: Vocabulary
) -> Document:
    """A hidden sheet is read only if it is the one that was asked for."""
    options = TableOptions(columns, vocabulary, settings)
    found = [(sheet, find_tables(options.without_dismissed(sheet), options)) for sheet in sheets]
    with_tables = [(sheet, tables) for sheet, tables in found if tables]
    shown = [(sheet, tables) for sheet, tables in with_tables if not sheet.is_hidden or len(sheets) == 1]
    # Limits or antennas on a sheet of their own are no table of transmitters.
    shown = [(sheet, tables) for sheet, tables in shown if any(table.has_source for table in tables)] or shown
    if with_tables and not shown:
        name = with_tables[0][0].sheet
        fix = f'give a visible sheet headers such as "Power (dBm)", or if the hidden one is meant pass --sheet "{name}"'
        refuse_file(file, f"the only table of transmitters is on the hidden sheet {quoted(name)}", fix)
    if not shown:
        raise next((DeviceError(sheet.excess) for sheet in sheets if sheet.excess), _no_table(file))
    if len(shown) > 1:
        names = listed(quoted(sheet.sheet) for sheet, _ in shown)
        refuse_file(file, f"the sheets {names} each hold a table", f'choose one: --sheet "{shown[0][0].sheet}"')
    sheet, tables = shown[0]
    if sheet.excess:
        raise DeviceError(sheet.excess)
    notices = [f"The sheet {quoted(sheet.sheet)} is hidden."] if sheet.is_hidden else []
    others = [other for other in sheets if other.rows and other is not sheet]
    for label, is_hidden in (("Sheets with no table of transmitters", False), ("Sheets that are hidden", True)):
        if names := listed(quoted(other.sheet) for other in others if other.is_hidden == is_hidden):
            notices.append(f"{label}, not read: {names}.")
    return _document(sheet, tables, options, notices)


def _document(grid: Grid, tables: Sequence[Table], options: TableOptions, notices: list[str]) -> Document:
    document = convert(interpret_tables(tables, options), options.vocabulary)
    document.notices += notices
    document.milder = lambda: convert(interpret(grid, options.milder()), options.vocabulary)
    return document


def _no_table(file: str) -> DeviceError:
    message = "found no table of transmitters: no row has headers such as 'Frequency (MHz)' and 'Power (dBm)'"
    fix = "separate the cells by tabs, commas or semicolons; give --column the letter and the input of other headers"
    return DeviceError(Problem(message, Place(file), fix))

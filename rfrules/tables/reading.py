"""A file of tables. The separator of a text, or the sheet of a workbook, is the one that shows a table."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from rfrules.device.document import Document, refuse_file
from rfrules.device.spelling import quoted
from rfrules.device.vocabulary import Vocabulary
from rfrules.errors import DeviceError
from rfrules.tables.conversion import convert
from rfrules.tables.formats.delimited import DelimitedText
from rfrules.tables.interpreter import interpret, interpret_tables
from rfrules.tables.layout.finding import find_tables, gives_power
from rfrules.tables.layout.header_rows import SEARCHED_ROWS
from rfrules.tables.model.column import Column
from rfrules.tables.model.grid import Grid
from rfrules.tables.model.options import TableOptions
from rfrules.tables.model.table import Table
from rfrules.text import listed

Preview = list[tuple[Grid, list[Column]]]


class TableFile(NamedTuple):
    file: str
    content: DelimitedText | list[Grid]
    columns: Mapping[str, str]
    settings: Mapping[str, str]
    notices: Sequence[str] = ()

    def document(self, vocabulary: Vocabulary) -> Document:
        options = TableOptions(self.columns, vocabulary, self.settings)
        sheets = self._sheets(options)
        sheet, tables = self._choose(sheets, options)
        document = convert(interpret_tables(tables))
        document.milder = lambda: convert(interpret(sheet, options.milder()))
        document.notices += self.notices
        if sheet.is_hidden:
            document.notices.append(f"The sheet {quoted(sheet.sheet)} is hidden.")
        others = [other for other in sheets if other.rows and other is not sheet]
        for label, is_hidden in (("Sheets with no table of transmitters", False), ("Sheets that are hidden", True)):
            if names := listed(quoted(other.sheet) for other in others if other.is_hidden == is_hidden):
                document.notices.append(f"{label}, not read: {names}.")
        return document

    def preview(self, vocabulary: Vocabulary) -> Preview:
        """Each sheet with what was made of its columns, even if the table is refused."""
        options = TableOptions(self.columns, vocabulary, self.settings)
        sheets = [sheet for sheet in self._sheets(options) if sheet.rows]
        return [(sheet, [each for table in interpret(sheet, options) for each in table.columns]) for sheet in sheets]

    def _sheets(self, options: TableOptions) -> list[Grid]:
        """A text is one sheet. If no separator shows a table, only its start is split."""
        if not isinstance(text := self.content, DelimitedText):
            return text
        starts = [text.start(separator, SEARCHED_ROWS) for separator in text.separators or ["\t"]]
        for with_lists in (False, True):
            for start in starts:
                if find_tables(start, options, with_lists=with_lists):
                    return [text.whole(start.separator)]
        return [max(starts, key=lambda start: sum(len(row.texts) for row in start.rows))]

    def _choose(self, sheets: list[Grid], options: TableOptions) -> tuple[Grid, list[Table]]:
        """A hidden sheet is read only if it is the one that was asked for."""
        found = [(sheet, tables) for sheet in sheets if (tables := find_tables(sheet, options))]
        shown = [(sheet, tables) for sheet, tables in found if not sheet.is_hidden or len(sheets) == 1]
        # Limits or antennas on a sheet of their own are no table of transmitters.
        shown = [(sheet, tables) for sheet, tables in shown if any(map(gives_power, tables))] or shown
        if found and not shown:
            name = found[0][0].sheet
            fix = f'give a visible sheet headers such as "Power (dBm)", or for the hidden one pass --sheet "{name}"'
            refuse_file(self.file, f"the only table of transmitters is on the hidden sheet {quoted(name)}", fix)
        if len(shown) > 1:
            names = listed(quoted(sheet.sheet) for sheet, _ in shown)
            fix = f'choose one: --sheet "{shown[0][0].sheet}"'
            refuse_file(self.file, f"the sheets {names} each hold a table", fix)
        for sheet in [shown[0][0]] if shown else sheets:
            if sheet.excess:
                raise DeviceError(sheet.excess)
        if not shown:
            refuse_file(
                self.file,
                "found no table of transmitters: no row has headers such as 'Frequency (MHz)' and 'Power (dBm)'",
                "separate the cells by tabs, commas or semicolons; "
                "give --column the letter and the input of other headers",
            )
        return shown[0]

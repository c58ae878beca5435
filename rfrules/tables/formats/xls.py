"""Reads an xls file with olefile and xlrd."""

import io
from typing import Any

import olefile
import xlrd

from rfrules.tables.formats import display
from rfrules.tables.formats.display import Run
from rfrules.tables.formats.sheet import Chooser, Sheet, Workload
from rfrules.tables.model.grid import Cell

_SUPERSCRIPT = 1


def read_xls(content: bytes, choose: Chooser) -> list[Sheet]:
    with olefile.OleFileIO(io.BytesIO(content)) as container:
        # Only the stream at the top: an embedded object has one of the same name.
        name = next((name for name in ("Workbook", "Book") if container.exists(name)), None)
        if not name:
            raise ValueError("it is protected by a password, or is not a workbook")
        if container.get_size(name) > len(content):
            raise ValueError("it claims more than it holds")
        stream = container.openstream(name).read()
        # Spreadsheet programs write this summary. Libraries that cannot calculate do not.
        is_calculated = container.exists("\x05SummaryInformation")
    book = xlrd.open_workbook(
        file_contents=stream, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
    )
    workload = Workload()
    sheets = []
    for name in choose(book.sheet_names()):
        sheets.append(_sheet(book, book.sheet_by_name(name), workload, is_calculated))
        book.unload_sheet(name)
    return sheets


def _sheet(book: Any, source: Any, workload: Workload, is_calculated: bool) -> Sheet:
    sheet = Sheet(source.name, workload, bool(source.visibility))
    for row in range(source.nrows):
        workload.add(source.row_len(row) // 8)  # empty cells take time too
        for column, kind in enumerate(source.row_types(row)):
            if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                text, is_struck = _shown(book, source, row, column)
                is_lost = not is_calculated and source.cell_value(row, column) == ""
                sheet.put(row, column, display.UNCALCULATED if is_lost else text, is_struck=is_struck)
        if sheet.is_full:
            break
    sheet.merges = [(range(top, bottom), range(left, right)) for top, bottom, left, right in source.merged_cells]
    sheet.hidden_rows = {row for row, info in source.rowinfo_map.items() if info.hidden}
    sheet.hidden_columns = {column for column, info in source.colinfo_map.items() if info.hidden or not info.width}
    sheet.comments = [Cell(note.text, *position) for position, note in source.cell_note_map.items()]
    return sheet


def _shown(book: Any, source: Any, row: int, column: int) -> tuple[str, bool]:
    cell = source.cell(row, column)
    style = book.xf_list[cell.xf_index]
    is_struck = bool(book.font_list[style.font_index].struck_out)
    if cell.ctype == xlrd.XL_CELL_TEXT:
        starts = [(0, style.font_index), *source.rich_text_runlist_map.get((row, column), ())]
        ends = [start for start, _ in starts[1:]] + [len(cell.value)]
        fonts = [book.font_list[font] for _, font in starts]
        return display.shown_text(
            Run(cell.value[start:end], font.escapement == _SUPERSCRIPT, bool(font.struck_out))
            for (start, _), end, font in zip(starts, ends, fonts, strict=True)
        )
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return display.ERROR, is_struck
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return str(bool(cell.value)).lower(), is_struck
    code = book.format_map[style.format_key].format_str if style.format_key in book.format_map else ""
    return display.shown_number(cell.value, code or display.BUILT_IN_FORMATS.get(style.format_key, "")), is_struck

"""Reads an xlsx file with openpyxl.

Its parsers are used one by one. `load_workbook` would build every merged and empty cell of every sheet before
a limit could be checked, and gives either a formula or its result, never both.
"""

import io
import posixpath
import re
from collections.abc import Iterator, Mapping
from typing import Any
from xml.etree.ElementTree import Element, fromstring

from openpyxl.cell.text import Text
from openpyxl.utils.cell import coordinate_to_tuple
from openpyxl.worksheet._reader import WorkSheetParser
from openpyxl.xml.constants import REL_NS, SHEET_MAIN_NS

from rfrules.device.limits import MAX_COLUMNS
from rfrules.tables.formats import display
from rfrules.tables.formats.display import Run
from rfrules.tables.formats.sheet import Chooser, Sheet, Workload
from rfrules.tables.model.grid import Cell, Stored, Unreadable

_STRICT_NAMESPACES = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": SHEET_MAIN_NS.encode(),
    b"http://purl.oclc.org/ooxml/officeDocument/relationships": REL_NS.encode(),
}
_WORKBOOK = "xl/workbook.xml"
_TRUE = ("1", "true")
_FORMULA = f"{{{SHEET_MAIN_NS}}}f"
_MANUAL = "The workbook is set to calculate only on request, so its formulas may show old results."


def read_xlsx(parts: Mapping[str, bytes], choose: Chooser) -> list[Sheet]:
    """`parts` go by their lower-case names."""
    book = _Workbook(parts)
    entries = {entry.attrib["name"]: entry for entry in book.root.iterfind("{*}sheets/{*}sheet")}
    return [book.sheet(name, entries[name]) for name in choose(list(entries))]


class _Parser(WorkSheetParser):
    """Leaves each cell's element with its value, for the formula and the fonts in it."""

    def parse_cell(self, element: Any) -> Any:
        return {**super().parse_cell(element), "element": element}


class _Workbook:
    def __init__(self, parts: Mapping[str, bytes]) -> None:
        self.parts = parts
        self.workload = Workload()
        self.root = fromstring(self._part(_WORKBOOK))
        self.calculation = {key: value for tag in self.root.iterfind("{*}calcPr") for key, value in tag.items()}
        self.paths = {name: path for name, _, path in self._links(_WORKBOOK)}
        self.strings = list(self._linked(_WORKBOOK, "sharedStrings").iterfind("{*}si"))
        self._texts: dict[tuple[Element, bool], tuple[str, bool]] = {}
        styles = self._linked(_WORKBOOK, "styles")
        codes = display.BUILT_IN_FORMATS | {
            int(tag.attrib["numFmtId"]): tag.attrib["formatCode"] for tag in styles.iterfind("{*}numFmts/{*}numFmt")
        }
        struck = [_is_struck(font) for font in styles.iterfind("{*}fonts/{*}font")]
        self.styles = {
            index: (codes.get(int(tag.get("numFmtId", 0)), ""), any(struck[int(tag.get("fontId", 0)) :][:1]))
            for index, tag in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        }
        self.conditional_codes = {
            index: number_format.attrib["formatCode"]
            for index, style in enumerate(styles.iterfind("{*}dxfs/{*}dxf"))
            for number_format in style.iterfind("{*}numFmt")
        }

    def sheet(self, name: str, entry: Element) -> Sheet:
        sheet = Sheet(name, self.workload, entry.get("state", "visible") != "visible")
        path = self.paths[entry.attrib[f"{{{REL_NS}}}id"]]
        parser: Any = _Parser(io.BytesIO(self._part(path)), self.strings, data_only=True)  # type: ignore[arg-type]
        numbers = {}
        for _, cells in parser.parse():
            for cell in cells:
                position = (cell["row"] - 1, cell["column"] - 1)
                text, is_struck = self._shown(cell)
                sheet.put(*position, text, is_struck=is_struck)
                if isinstance(text, Stored):
                    numbers[position] = cell["value"]
            if sheet.is_full:
                return sheet
        _read_layout(parser, sheet)
        self._doubt_restyled(parser, sheet, numbers)
        for comment in self._linked(path, "comments").iterfind("{*}commentList/{*}comment"):
            row, column = coordinate_to_tuple(comment.attrib["ref"])
            sheet.comments.append(Cell("".join(comment.itertext()).strip(), row - 1, column - 1))
        sheet.notices += [_MANUAL] if self.calculation.get("calcMode") == "manual" else []
        return sheet

    def _shown(self, cell: dict[str, Any]) -> tuple[str, bool]:
        value, element = cell["value"], cell["element"]
        code, is_struck = self.styles.get(cell["style_id"] or 0, ("", False))
        if cell["data_type"] == "e":
            return display.ERROR, is_struck
        if element.find(_FORMULA) is not None and not self._is_calculated(cell):
            return display.UNCALCULATED, is_struck
        rich = element.find("{*}is") if element.get("t") == "inlineStr" else value
        if hasattr(rich, "tag"):
            if (rich, is_struck) not in self._texts:
                self._texts[rich, is_struck] = display.shown_text(_runs(rich, is_struck))
            return self._texts[rich, is_struck]
        if isinstance(value, bool):
            return str(value).lower(), is_struck
        if isinstance(value, int | float):
            return display.shown_number(value, code), is_struck
        return (display.shown_date(str(value)) if cell["data_type"] == "d" else (value or "").strip()), is_struck

    def _is_calculated(self, cell: dict[str, Any]) -> bool:
        """A program that cannot calculate stores nothing or 0, and asks the spreadsheet to do it on opening."""
        if cell["value"] not in (None, 0, "0"):
            return True
        if self.calculation.get("fullCalcOnLoad") in _TRUE or display.cannot_be_zero(
            cell["element"].findtext(_FORMULA)
        ):
            return False
        return cell["value"] is not None or cell["element"].get("t") == "str"

    def _doubt_restyled(self, parser: Any, sheet: Sheet, numbers: dict[tuple[int, int], float]) -> None:
        for formatting in parser.formatting:
            codes = [code for rule in formatting.rules if (code := self.conditional_codes.get(rule.dxfId))]
            for area in formatting.sqref.ranges if codes else ():
                self.workload.add(len(numbers))
                for (row, column), value in numbers.items():
                    text = sheet.texts.get((row, column))
                    is_inside = area.min_row <= row + 1 <= area.max_row and area.min_col <= column + 1 <= area.max_col
                    if text and is_inside and any(display.shown_number(value, code) != text for code in codes):
                        sheet.texts[row, column] = Unreadable(text, display.RESTYLED)

    def _part(self, path: str) -> bytes:
        content = self.parts[path]
        for strict, usual in _STRICT_NAMESPACES.items():
            content = content.replace(strict, usual)
        return content

    def _links(self, path: str) -> Iterator[tuple[str, str, str]]:
        """The id, the kind and the path of each part that this one refers to."""
        folder, name = posixpath.split(path)
        for link in fromstring(self.parts.get(f"{folder}/_rels/{name}.rels", b"<none/>")):
            target = posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/").lower()
            yield link.attrib["Id"], link.attrib["Type"].rpartition("/")[2], target

    def _linked(self, path: str, wanted: str) -> Element:
        found = [target for _, kind, target in self._links(path) if kind == wanted and target in self.parts]
        return fromstring(self._part(found[0])) if found else Element("none")


def _read_layout(parser: Any, sheet: Sheet) -> None:
    for number, row in parser.row_dimensions.items():
        if row.get("hidden") in _TRUE or float(row.get("ht", 1)) == 0:
            sheet.hidden_rows.add(int(number) - 1)
    for columns in parser.column_dimensions.values():
        if columns.get("hidden") in _TRUE or float(columns.get("width", 1)) == 0:
            sheet.hidden_columns |= set(range(int(columns["min"]) - 1, min(int(columns["max"]), MAX_COLUMNS)))
    for area in parser.merged_cells.mergeCell if parser.merged_cells else ():
        sheet.merges.append((range(area.min_row - 1, area.max_row), range(area.min_col - 1, area.max_col)))


def _runs(rich: Any, is_struck: bool) -> Iterator[Run]:
    if rich.find("{*}r") is None:
        yield Run(_unescaped(rich.findtext("{*}t", "")), is_struck=is_struck)
        return
    text = Text.from_tree(rich)
    for run in text.r if text else ():
        font = run.rPr
        is_raised = bool(font and font.vertAlign == "superscript")
        yield Run(_unescaped(run.t or ""), is_raised, bool(font.strike) if font else is_struck)


def _is_struck(font: Element) -> bool:
    return any(tag.get("val", "1") in _TRUE for tag in font.iterfind("{*}strike"))


def _unescaped(text: str) -> str:
    """A carriage return is stored as _x000D_."""
    return re.sub("_x(00[0-9A-Fa-f]{2})_", lambda match: chr(int(match[1], 16)), text)

"""Reads an ods file, which stores the text that each cell shows beside its value.

The libraries for ods give the value alone, read an error as an empty cell, or expand repeated cells without limit.
"""

import math
import re
from collections.abc import Iterator, Mapping
from xml.etree.ElementTree import Element, fromstring

from rfrules.device.limits import MAX_COLUMNS
from rfrules.device.spelling import tidy
from rfrules.tables.formats import display
from rfrules.tables.formats.display import Run
from rfrules.tables.formats.sheet import Chooser, Sheet, Workload
from rfrules.tables.model.grid import Cell, is_error_value

_ODF = "{urn:oasis:names:tc:opendocument:xmlns:%s:1.0}"
_OFFICE, _STYLE, _TABLE, _TEXT = (_ODF % name for name in ("office", "style", "table", "text"))
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_GROUPS = ("-group", "-rows", "-columns")  # the ends of the tags that wrap rows or columns
_SHOWN_NUMBER = re.compile(r"(.*?)([0-9](?:[0-9.,' /]*[0-9])?(?:[eE][-+]?[0-9]+)?)(.*)", re.DOTALL)


def read_ods(parts: Mapping[str, bytes], choose: Chooser) -> list[Sheet]:
    content = fromstring(parts["content.xml"])
    styles = _Styles(fromstring(parts.get("styles.xml", b"<none/>")), content)
    tables = {table.get(f"{_TABLE}name", ""): table for table in content.iterfind("{*}body/{*}spreadsheet/{*}table")}
    if not tables:
        raise KeyError("spreadsheet")
    workload = Workload()
    return [_sheet(name, tables[name], styles, workload) for name in choose(list(tables))]


class _Styles:
    def __init__(self, *documents: Element) -> None:
        self._by_name: dict[str | None, dict[str, str]] = {}
        for style in (style for document in documents for style in document.iter(f"{_STYLE}style")):
            inherited = self._by_name.get(style.get(f"{_STYLE}parent-style-name"), {})
            own = {key: value for properties in style for key, value in properties.items()}
            self._by_name[style.get(f"{_STYLE}name", "")] = inherited | own

    def is_hidden(self, name: str | None) -> bool:
        return self._by_name.get(name, {}).get(f"{_TABLE}display") == "false"

    def font(self, name: str | None, outer: Run) -> Run:
        properties = self._by_name.get(name, {})
        line, position = properties.get(f"{_STYLE}text-line-through-style"), properties.get(f"{_STYLE}text-position")
        is_raised = bool(re.match("super|[1-9]", position)) if position else outer.is_raised
        return Run("", is_raised, line != "none" if line else outer.is_struck)


def _sheet(name: str, table: Element, styles: _Styles, workload: Workload) -> Sheet:
    sheet = Sheet(name, workload, styles.is_hidden(table.get(f"{_TABLE}style-name")))
    column_styles: dict[int, str | None] = {}
    for columns, column in _spread(_members(table, "table-column"), "columns"):
        for number in range(columns.start, min(columns.stop, MAX_COLUMNS)):
            column_styles[number] = column.get(f"{_TABLE}default-cell-style-name")
            sheet.hidden_columns |= {number} if _is_hidden(column) else set()
    for rows, row in _spread(_members(table, "table-row"), "rows"):
        for columns, cell in _spread(iter(row), "columns"):
            style = cell.get(f"{_TABLE}style-name") or row.get(f"{_TABLE}default-cell-style-name")
            font = styles.font(style or column_styles.get(columns.start), Run(""))
            _put(sheet, rows, columns, cell, *display.shown_text(_paragraphs(cell, font, styles)))
            if sheet.is_full:
                return sheet
        if _is_hidden(row):
            sheet.hidden_rows |= set(rows[:1000])
    return sheet


def _put(sheet: Sheet, rows: range, columns: range, cell: Element, shown: str, is_struck: bool) -> None:
    top, left = rows.start, columns.start
    down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
    if down * across > 1:
        sheet.merges.append((range(top, top + down), range(left, left + across)))
    for comment in cell.iterfind(f"{_OFFICE}annotation"):
        lines = ("".join(line.itertext()) for line in comment.iterfind(f"{_TEXT}p"))
        sheet.comments.append(Cell("\n".join(lines), top, left))
    if text := _text(cell, shown):
        for row, column in ((row, column) for row in rows for column in columns):
            sheet.put(row, column, text, is_struck=is_struck)
            if sheet.is_full:
                return


def _text(cell: Element, shown: str) -> str:
    kind, formula = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_TABLE}formula", "")
    if cell.get(_CALC_TYPE) == "error" or (formula and is_error_value(shown)):
        return display.ERROR
    if kind in ("date", "time"):
        return display.shown_date(shown or "a date")
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value", shown)
    if kind not in ("float", "percentage", "currency"):
        has_result = kind or cell.find(f"{_TEXT}p") is not None
        text = shown or cell.get(f"{_OFFICE}string-value", "").strip()
        return display.UNCALCULATED if formula and not has_result else text
    value = float(cell.get(f"{_OFFICE}value", "nan"))
    is_stale = cell.find(f"{_TEXT}p") is None or display.cannot_be_zero(formula.partition("=")[2])
    if math.isnan(value) or (formula and not value and is_stale):
        return display.UNCALCULATED
    return _number(100 * value if kind == "percentage" else value, tidy(shown[:200]), kind == "percentage")


def _number(value: float, shown: str, is_percentage: bool) -> str:
    """All digits of the value, with the words that are shown around it."""
    parts = _SHOWN_NUMBER.fullmatch(shown)
    if not parts:
        return display.shown_number(value, '0"%"' if is_percentage else "")
    if not _may_show(parts[2], abs(value)):
        return shown  # its format scales it
    return display.shown_number(value, f'"{parts[1]}"0"{parts[3] or ("%" if is_percentage else "")}"')


def _may_show(digits: str, value: float) -> bool:
    """Whether they are the value, rounded, with either decimal mark."""
    if "/" in digits or "e" in digits.lower():
        return True
    for mark in ".,":
        whole, _, fraction = re.sub(f"[^0-9{mark}]", "", digits).partition(mark)
        if mark not in fraction and abs(float(f"{whole}.{fraction}") - value) <= 10.0 ** -len(fraction):
            return True
    return False


def _paragraphs(cell: Element, font: Run, styles: _Styles) -> Iterator[Run]:
    for paragraph in cell.iterfind(f"{_TEXT}p"):
        yield from _runs(paragraph, font, styles)
        yield Run("\n")


def _runs(element: Element, outer: Run, styles: _Styles) -> Iterator[Run]:
    font = styles.font(element.get(f"{_TEXT}style-name"), outer)
    is_space = element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break")
    yield font._replace(text=" " if is_space else element.text or "")
    for child in element:
        yield from _runs(child, font, styles)
        yield font._replace(text=child.tail or "")


def _members(group: Element, name: str) -> Iterator[Element]:
    for child in group:
        if child.tag == _TABLE + name:
            yield child
        elif child.tag.endswith(_GROUPS):
            yield from _members(child, name)


def _spread(elements: Iterator[Element], kind: str) -> Iterator[tuple[range, Element]]:
    """Each element with the rows or columns that it stands for."""
    start = 0
    for element in elements:
        end = start + _count(element, f"{kind}-repeated")
        yield range(start, end), element
        start = end


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _count(element: Element, name: str) -> int:
    count = int(element.get(f"{_TABLE}number-{name}", 1))
    if count < 1:
        raise ValueError(f"number-{name} is {count}")
    return count

"""Surveys the sheets of an ods file."""

from rfrules.device.limits import MAX_UNPACKED_BYTES
from rfrules.tables.workbooks.survey import Survey, TooLargeError, check_total, scan_xml, shown_unit

_SHOWN_LENGTH = 60
_CELLS = ("table-cell", "covered-table-cell")


def survey_ods(content: bytes) -> list[Survey]:
    scanner = _Scanner()
    scan_xml(content, scanner.start, scanner.end, scanner.text)
    return scanner.surveys


class _Scanner:
    def __init__(self) -> None:
        self.surveys: list[Survey] = []
        self.row = self.column = self.rows = self.columns = self.expanded = 0
        self.cell: dict[str, str] = {}
        self.shown = ""  # the start of the cell's text

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "table":
            self.surveys.append(Survey(attributes.get("table:name", "")))
            self.row = 0
        elif name == "table-row":
            self.column, self.rows = 0, _count(attributes, "table:number-rows-repeated")
        elif name in _CELLS:
            self.cell, self.shown = attributes, ""
            self.columns = _count(attributes, "table:number-columns-repeated")
            self._expand(len(attributes.get("office:string-value", "")))
        elif name == "s":
            self._expand(_count(attributes, "text:c"))

    def text(self, text: str) -> None:
        self.shown = (self.shown + text.strip())[:_SHOWN_LENGTH]
        self._expand(len(text.strip()))

    def end(self, name: str) -> None:
        if name == "table":
            check_total(self.surveys)
        elif name == "table-row":
            self.row += self.rows
        elif name in _CELLS:
            if self.shown or any(key.endswith(("value", "value-type", "formula")) for key in self.cell):
                self._add_cell(self.surveys[-1])
            self.column += self.columns
            self.columns = 0

    def _add_cell(self, survey: Survey) -> None:
        cell = self.cell
        kind = cell.get("office:value-type")
        is_error = cell.get("calcext:value-type") == "error" or ("table:formula" in cell and not kind)
        unit = "%" if kind == "percentage" else shown_unit(self.shown.lstrip("0123456789.,+-− \u00a0"))
        for row in range(self.row, self.row + self.rows):
            for column in range(self.column, self.column + self.columns):
                survey.add(row, column)
                if is_error:
                    survey.errors.add((row, column))
                elif unit:
                    survey.units[row, column] = unit
        down, across = _count(cell, "table:number-rows-spanned"), _count(cell, "table:number-columns-spanned")
        if down * across > 1:
            survey.merges.append(((self.row, self.column), (self.row + down - 1, self.column + across - 1)))

    def _expand(self, size: int) -> None:
        self.expanded += size * self.rows * self.columns
        if self.expanded > MAX_UNPACKED_BYTES:
            raise TooLargeError("its repeated cells expand beyond the limit", "copy the table to a new file")


def _count(attributes: dict[str, str], key: str) -> int:
    count = int(attributes.get(key, 1))
    if count < 1:
        raise ValueError(f"{key} is {count}")
    return count

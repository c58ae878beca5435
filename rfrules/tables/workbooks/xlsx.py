"""Surveys the sheets of an xlsx file."""

import re
from collections.abc import Callable, Mapping

from rfrules.device.limits import MAX_UNPACKED_BYTES, MAX_VALUES
from rfrules.tables.workbooks.survey import (
    BUILT_IN_FORMAT_UNITS,
    Position,
    Survey,
    TooLargeError,
    check_total,
    format_unit,
    scan_xml,
)


def survey_xlsx(parts: Mapping[str, bytes], choose: Callable[[list[str]], list[str]]) -> list[Survey]:
    """`parts` go by their lower-case names. `choose` picks the sheets to survey."""
    targets = {link["Id"]: link["Target"] for link in _elements(parts["xl/_rels/workbook.xml.rels"], "Relationship")}
    paths = {
        sheet["name"]: targets[next(value for key, value in sheet.items() if key.endswith(":id"))]
        for sheet in _elements(parts["xl/workbook.xml"], "sheet")
    }
    style_units = _style_units(parts.get("xl/styles.xml", b"<none/>"))
    shared = parts.get("xl/sharedstrings.xml", b"")
    if any(int(count) > 4 * MAX_VALUES for count in re.findall(rb"uniqueCount=.([0-9]{1,30})", shared[:2000])):
        raise ValueError("its count of texts is wrong")
    text_sizes = [len(text) for text in re.split(rb"<(?:\w+:)?si[ />]", shared, maxsplit=MAX_VALUES)[1:]]
    surveys = []
    for name in choose(list(paths)):
        scanner = _SheetScanner(Survey(name), style_units, text_sizes)
        content = parts["xl/" + paths[name].lower().removeprefix("/").removeprefix("xl/")]
        scan_xml(content, scanner.start, scanner.end, scanner.text)
        surveys.append(scanner.survey)
        check_total(surveys)
    return surveys


def _elements(content: bytes, wanted: str) -> list[dict[str, str]]:
    found: list[dict[str, str]] = []
    scan_xml(content, lambda name, attributes: found.append(attributes) if name == wanted else None)
    return found


def _style_units(content: bytes) -> dict[str, str]:
    codes: dict[str, str] = {}
    formats: list[str] = []
    section = ""

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal section
        if name in ("numFmts", "cellXfs", "cellStyleXfs", "dxfs"):
            section = name
        elif (section, name) == ("numFmts", "numFmt"):
            codes[attributes["numFmtId"]] = attributes["formatCode"]
        elif (section, name) == ("cellXfs", "xf"):
            formats.append(attributes.get("numFmtId", "0"))

    scan_xml(content, start)
    units = (format_unit(codes[n]) if n in codes else BUILT_IN_FORMAT_UNITS.get(int(n), "") for n in formats)
    return {str(style): unit for style, unit in enumerate(units) if unit}


class _SheetScanner:
    def __init__(self, survey: Survey, style_units: dict[str, str], text_sizes: list[int]) -> None:
        self.survey = survey
        self.style_units = style_units
        self.text_sizes = text_sizes
        self.row = self.column = -1
        self.cell: dict[str, str] = {}
        self.element = ""
        self.has_value = self.has_formula = False
        self.expanded = 0

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self.element = name
        if name == "c":
            self.cell, self.has_value, self.has_formula = attributes, False, False
            self.row, self.column = _position(attributes["r"]) if "r" in attributes else (self.row, self.column + 1)
        elif name == "row":
            self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1
        elif name == "f":
            self.has_formula = True
        elif name == "is" or (name == "v" and self.cell.get("t") == "str"):
            self.has_value = True

    def text(self, text: str) -> None:
        if self.element != "v":
            return
        self.has_value = True
        if self.cell.get("t") == "s":
            self.expanded += self.text_sizes[int(text)]
            if self.expanded > MAX_UNPACKED_BYTES:
                raise TooLargeError("its repeated texts expand beyond the limit", "copy the table to a new file")

    def end(self, name: str) -> None:
        self.element = ""
        if name != "c" or not (self.has_value or self.has_formula):
            return
        self.survey.add(self.row, self.column)
        if self.cell.get("t") == "e" or not self.has_value:
            self.survey.errors.add((self.row, self.column))
        elif unit := self.style_units.get(self.cell.get("s", "0")):
            self.survey.units[self.row, self.column] = unit


def _position(reference: str) -> Position:
    letters = reference.rstrip("0123456789")
    if not 0 < len(letters) <= 3:
        raise ValueError(f"'{reference[:20]}' is not a cell")
    column = 0
    for letter in letters.upper():
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(reference[len(letters) :]) - 1, column - 1

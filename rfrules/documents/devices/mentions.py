"""Every figure with a unit in a report's text and cells, whatever words stand around it."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfrules.device.figures import DECIBEL, NUMERIC, PERCENT, Figure
from rfrules.device.numerals import DecimalMark
from rfrules.device.spelling import quoted
from rfrules.documents.cells import Found, is_value, quantities
from rfrules.documents.devices.excuses import A_RULE, is_excused, is_not_on_the_product
from rfrules.documents.report import Report
from rfrules.documents.results import Line
from rfrules.documents.sheets import Column, Record, Role, Sheet, is_real
from rfrules.tables.words.quantities import UNIT, unit_of
from rfrules.units import LENGTH, NUMBER, Unit

RATIO = NUMBER  # of an exposure to its limit; no other figure is kept without a unit

_REACH = 250  # characters of its sentence on either side of a figure
_SENTENCE_END = re.compile(r"(?<!\.[a-zA-Z])(?<![Mm]ax|[Mm]in)\. (?=[A-Z])")
_CLAUSE_END = re.compile(r"(?<!i\.e\.)[,;] (?!i\.e)|\b(?:and|but|which|with|so)\b")
_IN_A_SERIES = re.compile(r"(?:\W|and|or|to|x|by|[LWHD])*")
_BEFORE_ITS_UNIT = re.compile(r" ?(?:-|~|to|/|,|or|and|[x*±]|\+/-) ?")
_PLUS_MINUS = re.compile(r"(?:±|\+/-?) ?$")
_UNIT_IN_BRACKETS = re.compile(rf"(?<![0-9])(?<![0-9] )[(\[] ?({UNIT}) ?[)\]]")
_STATED = r"[^0-9]{0,25}(?:\b(?:is|was|of|be)|[:=]) ?$"
_LABELS_OF_NUMBERS = {
    NUMERIC: re.compile(rf"(?i)\b(?:gain|factor|duty)\b{_STATED}"),
    RATIO: re.compile(rf"(?i)\b(?:ratios?|sum|total|TER)\b{_STATED}"),
}


class Mention(NamedTuple):
    figure: Figure
    label: str  # the words before it, or the header above it
    sentence: str  # or its row
    page: int
    position: int
    tail: str = ""  # the words straight after it
    is_excused: bool = False

    @property
    def words(self) -> str:
        return f"{self.label} {self.tail}"

    @property
    def excerpt(self) -> str:
        """Quoted from around the figure, where the sentence is long."""
        start = max(min(self.sentence.find(self.figure.numeral) - 45, len(self.sentence) - 74), 0)
        return quoted("..." * bool(start) + self.sentence[start:])


def mentions(report: Report) -> Iterator[Mention]:
    """Those outside the result tables."""
    of_rules: set[int] = set()
    for table in report.other_tables:
        if is_not_on_the_product(table):
            of_rules.update(record.position for record in table.sheet.records)
            continue
        yield from in_headers(table.sheet, table.page, table.position)
        for record in table.sheet.records:
            yield from in_cells(table.sheet, record, table.sheet.columns)
    for line, heading in _with_headings([line for line in report.lines if line.position not in of_rules]):
        for sentence in _SENTENCE_END.split(line.source.text):
            yield from _in_text(sentence, line.source.page, line.position, report.mark, heading)
    for each in report.calculations:
        if each.is_sum and all(own.unit in (RATIO, PERCENT) for own in (each.result, each.ceiling) if own):
            yield Mention(each.result, "sum", each.span.source.text, each.span.source.page, each.position)


def in_headers(sheet: Sheet, page: int, position: int) -> Iterator[Mention]:
    for column in sheet.columns:
        yield from _in_text(column.title, page, position, sheet.mark)


def in_cells(sheet: Sheet, record: Record, columns: Sequence[Column]) -> Iterator[Mention]:
    row = " | ".join(cell.text for cell in record.cells if cell.text)
    for column, cell in zip(sheet.columns, record.cells, strict=True):
        if column not in columns:
            continue
        name = "" if record.table else record.name  # in a list, the row says what its cells are
        label = f"{name} {column.title}{' (sum)' * (column.role is Role.TOTAL)}"
        unit = column.unit if is_value(cell.text) and _gives_unit(column) else None
        yield from _in_text(cell.text, record.page, record.position, sheet.mark, label, unit, row)


def _gives_unit(column: Column) -> bool:
    """An entry such as "Spacing 5 MHz" may have been taken for a header, and its unit is its own."""
    has_figure = any(each.figure.unit == column.unit for each in quantities(column.title))
    is_headed = column.header.unit != NUMBER and column.role is not Role.IGNORED and not has_figure
    return is_headed or column.role in (Role.RATIO, Role.TOTAL)


def _in_text(
    text: str, page: int, position: int, mark: DecimalMark, heading: str = "", unit: Unit | None = None, row: str = ""
) -> Iterator[Mention]:
    """`heading` stands above it, and `unit` is that of its column."""
    text = re.sub(r"(?i)(?<=dBi)[cl]\b|(?<=dBm)(?=e\.?i)", " ", text)
    found, label, end = list(quantities(text, mark)), "", 0
    headed = {} if row else dict(zip(found[::-1], map(unit_of, _UNIT_IN_BRACKETS.findall(heading)[::-1]), strict=False))
    excused: set[Figure] = set()  # a rule may repeat its figure
    for index, each in enumerate(found):
        is_attached = re.search(r"[^\W\d]$|[/^√] ?$", text[max(each.start - 2, 0) : each.start])
        is_area = each.figure.unit.dimension == LENGTH and re.match(r"\^?[23]", text[each.after :])
        if is_area or (is_attached and not each.figure.unit.decibels and not is_value(text)):
            continue  # part of a name or a formula
        own = _unit(text, each, found[index + 1 : index + 2]) or unit or headed.get(each)
        if own is None:
            continue
        gap, end = text[end : each.start], each.after
        own = DECIBEL if own.decibels and _PLUS_MINUS.search(gap) else own
        label = label if label and _IN_A_SERIES.fullmatch(gap) else _CLAUSE_END.split(gap)[-1]
        tail = " ".join(re.split(r"[0-9]", _CLAUSE_END.split(text[end : end + 40])[0])[0].split()[:3])
        figure, sentence = Figure(each.figure.numeral, own), row or text[max(end - _REACH, 0) : end + _REACH]
        if is_excused(own, f"{heading} {label}", tail, sentence):
            excused.add(figure)
        if is_real(figure):
            yield Mention(figure, f"{heading} {label}", sentence, page, position, tail, figure in excused)


def _unit(text: str, quantity: Found, following: Sequence[Found]) -> Unit | None:
    """Its own, that at the end of its range, or the one that its label names."""
    if quantity.figure.unit != NUMBER:
        return quantity.figure.unit
    for other in following:
        if other.figure.unit != NUMBER and _BEFORE_ITS_UNIT.fullmatch(text[quantity.after : other.start]):
            return other.figure.unit
    if re.match(r"\w|\.[0-9]| ?[*/^]", text[quantity.after :]):
        return None  # part of a name or a formula
    before = text[max(quantity.start - _REACH // 2, 0) : quantity.start]
    named = list(_UNIT_IN_BRACKETS.finditer(before))
    if named and not re.search("[A-Za-z]{2}", before[named[-1].end() :].replace(" is ", "")):
        return unit_of(named[-1][1])
    return next((unit for unit, label in _LABELS_OF_NUMBERS.items() if label.search(before)), None)


def _with_headings(lines: Sequence[Line]) -> Iterator[tuple[Line, str]]:
    """In a table whose columns could not be made out, the figures that end a row take the units that end its header."""
    heading = above = ""
    for line in lines:
        text = line.source.text
        is_row = len(text) < 60 and text[-1:].isdigit() and ":" not in text
        yield line, above if is_value(text) else heading if is_row else ""
        above = text
        if not is_row:
            heading = text if _UNIT_IN_BRACKETS.search(text[-12:]) and not A_RULE.search(text) else ""

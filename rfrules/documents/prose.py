"""The figures in a report's sentences and lists of labels, and those that belong together."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from rfrules.device.numerals import DecimalMark
from rfrules.documents.cells import is_value, quantities
from rfrules.documents.content import joined
from rfrules.documents.results import Line
from rfrules.documents.roles import column_for, header_of
from rfrules.documents.sheets import (
    POWERS,
    RESULTS,
    SOURCES,
    Column,
    Printed,
    Record,
    Role,
    Sheet,
    Span,
    printed_in,
    with_least_distance,
)
from rfrules.tables.words.quantities import NUMERAL, UNIT
from rfrules.units import NUMBER, Unit

_LISTED = re.compile(
    rf"(?P<label>[^:=]*[A-Za-z][^:=]*?)(?: ?[:=]+ ?| )"
    rf"(?P<value>[-+±<]? ?{NUMERAL}(?:[^A-Za-z=]|to|{UNIT}){{0,30}}?)[.;,]?"
)
_LABEL_AND_VALUE = re.compile(rf"([A-Za-z][^:=]{{15,150}}?) ([-+]?{NUMERAL}(?: ?(?:{UNIT}))?)")
_LABEL_END = re.compile(rf"(?:[a-z][a-z ,]{{0,60}})?(?:[(\[](?:{UNIT})[)\]]:?|(?<=[a-z]):)")
_CLAUSE_START = re.compile(
    r"\A.*(?:[.;] (?=[A-Z0-9])|(?<!i\.e\.)[,;] (?!i\.e)|: (?=.*=)|\band\b|\bwhich\b|\bwith\b)", re.DOTALL
)
_STATING = re.compile(r"(?:(?<![<>])=|:|\b(?:is|was|are|of|be|at)|i\.e\.,?) ?$")
_RESTATING = re.compile(r" ?(?:\(|=|or|/|, i\.e\.,?) ?(?:[Nn]umeric(?: gain)? ?[:=]? ?)?")
_CONTINUING = re.compile(r" ?(?:±|\+/-|-|~|to|@|at) ?")
_BOUNDED = re.compile(r"(?i)(?:than|above|below|under|over|least|within|exceed\w*|between|from|to|[<>]=?) ?$")
_WITHIN = re.compile(r"(?i)[ ),]*(?:which |and )?(?:is )?(?:<=?|(?:less|lower) than|below)(?: the)?(?: [a-z-]+){0,4} ?")
_TERM = re.compile(r" ?[+*/x^] ?[(0-9√fƒ]| ?- ?[0-9.]+ ?dB(?!m)")
_WORDS_OF_LABEL, _LONGEST_LABEL = 16, 200
_MOST_STATEMENTS = 16  # of one transmitter
_WRAPPED = 55  # characters in a line that the page, not its author, broke


class Statement(NamedTuple):
    """A figure in the text, as a column of one cell."""

    column: Column
    cell: Span
    position: int
    is_stated: bool  # as in "the gain is 2 dBi", and not "at least 20 cm" or a term of a formula
    is_listed: bool  # a label and its value, with no sentence around them

    def printed(self, mark: DecimalMark) -> list[Printed]:
        return list(printed_in(self.cell, self.column, mark))


def paragraphs(lines: Sequence[Line]) -> list[Line]:
    """Wrapped sentences and calculations, each on one line."""
    groups: list[list[Line]] = []
    for line in _with_whole_labels(lines):
        if groups and len(groups[-1]) < 30 and _runs_on(groups[-1][-1], line):
            groups[-1].append(line)
        else:
            groups.append([line])
    return [Line(joined([line.source for line in group]), group[0].position) for group in groups]


def _with_whole_labels(lines: Sequence[Line]) -> Iterator[Line]:
    """Where a label is wrapped, its value stands beside its first line or between the two."""
    index = 0
    while index < len(lines):
        (first, position), count = lines[index], 1
        for size in (2, 3):
            own = lines[index : index + size]
            if (
                len(own) < size
                or own[-1].position != position + size - 1
                or not _LABEL_END.fullmatch(own[-1].source.text)
            ):
                continue
            start = joined([line.source for line in own[:-1]])
            if (size == 2 or is_value(own[1].source.text)) and (found := _LABEL_AND_VALUE.fullmatch(start.text)):
                first, count = joined([start.part(*found.span(1)), own[-1].source, start.part(*found.span(2))]), size
                break
        yield Line(first, position)
        index += count


def _runs_on(first: Line, second: Line) -> bool:
    before, after = first.source.text, second.source.text
    if second.position != first.position + 1 or first.source.page != second.source.page:
        return False
    if before.endswith(("+", "=", "*", "/")) or after.startswith(("=", "+ ")):
        return True
    return (
        len(before) > _WRAPPED
        and before[-1] not in ".:;"
        and bool(re.match(rf"[a-z]|(?:{NUMERAL} ?|\()(?:{UNIT})", after))
    )


def statements(line: Line, mark: DecimalMark) -> list[Statement]:
    text = line.source.text
    if not re.search("[0-9]", text) or re.search(r"\.{5} ?[0-9]+$", text):  # or a line of the contents
        return []
    listed = _LISTED.fullmatch(text) if len(text) < 200 else None
    if listed and is_value(listed["value"]) and _is_label(listed["label"], text[listed.end("label")] == " "):
        unit = next((q.figure.unit for q in quantities(listed["value"], mark) if q.figure.unit != NUMBER), NUMBER)
        column = _column(listed["label"], unit)
        is_bare = column.header.unit == NUMBER and not re.search(": |=", text)  # such as a clause's number
        if column.role not in (Role.UNKNOWN, Role.NAME) and not is_bare:
            return [Statement(column, Span(line.source, *listed.span("value")), line.position, True, True)]
    return list(_in_sentence(line, mark))


def _is_label(label: str, is_bare: bool) -> bool:
    is_sentence = re.search(r"\b(?:is|are|was|than|shall)\b|[.,] [A-Z].*[.,] |[0-9]\.[0-9]+ ?dB", label)
    return len(label.split()) <= _WORDS_OF_LABEL and not is_sentence and not (is_bare and _BOUNDED.search(label))


def _column(label: str, unit: Unit) -> Column:
    header = header_of(" ".join(label.strip(" :=(.").split()[-_WORDS_OF_LABEL:]))
    column = column_for(header._replace(unit=unit) if unit != NUMBER else header)
    symbol = re.search(r"(?:^|\W)(P|G|R|d|f|S)\W*$", label)
    if unit == NUMBER and column.role is Role.UNKNOWN and symbol and symbol[1] == "G":
        return replace(column_for(header_of("numeric gain")), header=header, doubt="'G' has no unit")
    return column


def _in_sentence(line: Line, mark: DecimalMark) -> Iterator[Statement]:
    text, end, label = line.source.text, 0, ""
    last: Statement | None = None
    for quantity in quantities(text, mark):
        gap, unit = text[max(end, quantity.start - _LONGEST_LABEL) : quantity.start], quantity.figure.unit
        cell = Span(line.source, quantity.start, quantity.after)
        is_term = _TERM.match(text, quantity.after)
        if last and _CONTINUING.fullmatch(gap) and is_value(text[last.cell.start : cell.end]) and "=" not in text[end:]:
            last, end = last._replace(cell=last.cell._replace(end=cell.end)), cell.end
            continue
        if unit == NUMBER and (
            is_term or not re.search("(?:[^<>]= ?|: )$", gap[-4:]) or text[cell.end : cell.end + 1].isalpha()
        ):
            continue
        if last:
            yield last
        if last and last.is_stated and _RESTATING.fullmatch(gap):
            is_stated, label = True, f"{label} numeric" if "umeric" in gap else label
        else:
            clause = _CLAUSE_START.sub("", gap)
            # The result of a calculation has the label that stands before it.
            is_result = last and gap.rstrip().endswith("=") and not re.search("[A-Za-z]{3}", gap)
            label, is_stated = label if is_result else clause, bool(_STATING.search(clause))
        is_stated = is_stated and not is_term and not _BOUNDED.search(gap)
        if (
            last
            and last.is_stated
            and not is_term
            and _WITHIN.fullmatch(gap)
            and last.column.unit.dimension == unit.dimension
        ):
            label, is_stated = "limit", True
        is_listed = is_stated and gap.rstrip().endswith(("=", ":")) and len(label.split()) < 6
        column = _column(label, unit)
        if column.role is Role.MIN_DISTANCE and not is_listed:
            column = replace(column, role=Role.DISTANCE)
        last, end = Statement(column, cell, line.position, is_stated, is_listed), cell.end
    if last:
        yield last


def sheets_of(lines: Sequence[Line], found: dict[int, list[Statement]], mark: DecimalMark) -> Iterator[Sheet]:
    """Statements run on as one transmitter's until a label comes again, or a heading or a table comes between."""
    group: list[Statement] = []
    name = heading = ""
    end = 0
    for line in lines:
        own = [each for each in found[line.position] if each.is_stated and each.column.role in _TELLING]
        has_result = any(each.column.role in RESULTS for each in group)
        is_heading = not own and _is_heading(line.source.text, found[line.position])
        is_repeat = own and any(_is_same(own[0].column, each.column) for each in group)
        is_apart = line.position - end > 8 or (own and has_result and not (own[0].is_listed and group[-1].is_listed))
        if is_repeat or is_apart or (is_heading and (has_result or not all(each.is_listed for each in group))):
            yield from _sheet(group, name, mark)
            group = []
        heading = line.source.text.strip(" :") if is_heading else heading
        if own and not group:
            prefix = re.match(r"\(?([^:=]{1,30}?)\)? ?:.*=", line.source.text)
            name = prefix[1].strip() if prefix else heading
        for statement in own:
            # One paragraph may go through several transmitters.
            is_done = any(each.column.role in RESULTS for each in group) or len(group) >= _MOST_STATEMENTS
            if is_done and any(_is_same(statement.column, each.column) for each in group):
                yield from _sheet(group, name, mark)
                group = []
            group.append(statement)
        end = line.position if own else end
    yield from _sheet(group, name, mark)


_TELLING = frozenset(Role) - {Role.UNKNOWN, Role.IGNORED, Role.NAME}


def _is_heading(text: str, figures: list[Statement]) -> bool:
    is_entry = ":" in text and any(each.is_stated and each.column.unit != NUMBER for each in figures)
    return len(text) < 50 and not text.endswith(".") and not is_entry and bool(re.search("[A-Za-z]{2}", text))


def _is_same(first: Column, second: Column) -> bool:
    return (first.role, first.unit, first.header.words) == (second.role, second.unit, second.header.words)


def _sheet(group: list[Statement], name: str, mark: DecimalMark) -> Iterator[Sheet]:
    roles = [each.column.role for each in group]
    is_labelled = any(each.is_listed and each.column.role is Role.DENSITY for each in group)
    figures = sum(printed.role in (*POWERS, *RESULTS) for each in group for printed in each.printed(mark))
    if is_labelled or (set(roles) & set(SOURCES) and figures > 1):
        is_plain = all(each.is_listed for each in group if each.column.role in (*SOURCES, *RESULTS, Role.GAIN))
        record = Record(name, tuple(each.cell for each in group), group[0].position)
        doubt = "" if is_plain else "it was read from running text"
        yield Sheet(with_least_distance([each.column for each in group]), (record,), mark, doubt)

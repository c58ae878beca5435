"""A report's result tables as one grid, which the reader of tables turns into a device."""

import re
from bisect import bisect
from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import groupby

from rfrules.device.document import Document, refuse_file
from rfrules.device.figures import Figure
from rfrules.device.spelling import fold_key, quoted
from rfrules.device.vocabulary import Vocabulary
from rfrules.documents.cells import UNIT, is_value, without_footnotes
from rfrules.documents.omissions import NEARBY, Omission, Omissions, Source
from rfrules.documents.pages import pages_in_words
from rfrules.documents.prose import Statement
from rfrules.documents.report import Report
from rfrules.documents.sheets import NAME_OF_SUM, RESULTS, SOURCES, Column, Printed, Record, Role, Sheet
from rfrules.errors import Place, Problem
from rfrules.tables.conversion import convert
from rfrules.tables.interpreter import interpret
from rfrules.tables.model.grid import Grid, GridRow, Spot
from rfrules.tables.model.options import TableOptions
from rfrules.tables.words.meanings import Kind, meaning_of
from rfrules.tables.words.prose import TOGETHER
from rfrules.units import NUMBER

_MOST_OMISSIONS = 10
_DISMISSAL = re.compile(r"(?i)passages? ([0-9]{1,7}(?:, ?[0-9]{1,7})*)=ignore")
_APART = re.compile(rf"(?i)(?:\b(?:not?|never|cannot)|n't)\b[^.,;]{{0,40}}(?:{TOGETHER.pattern})")
_LOWERING = (Role.DUTY_CYCLE, Role.CABLE_LOSS)
_KNOWN_BY_UNIT = (Role.FREQUENCY, Role.GAIN, Role.FIELD_STRENGTH)
_RESULT_HEADERS = {Role.LIMIT: "Limit", Role.DENSITY: "Power density"}
_AT_MOST = re.compile(r"(?i)(?:<=?|less than(?: or equal to)?|within|up to|closer than|\bto) ?$")
_OF_PEOPLE = re.compile(r"(?i)distance|separation|boundary|away|\bfrom\b|\b[dR] ?=")

Rows = tuple[Sheet, list[Record]]  # those of one table


def device_document(
    report: Report, columns: Mapping[str, str], settings: Mapping[str, str], vocabulary: Vocabulary
) -> Document:
    results = {role.value for role in RESULTS if not vocabulary.find(role)}
    choices = {key: "ignore" if fold_key(text.split(" ")[0]) in results else text for key, text in columns.items()}
    dismissed = {key: found for key, text in choices.items() if (found := _DISMISSAL.fullmatch(f"{key}={text}"))}
    options = TableOptions({key: text for key, text in choices.items() if key not in dismissed}, vocabulary, settings)
    passed_over = {int(number) for found in dismissed.values() for number in found[1].split(",")}
    builder = _GridBuilder(report, set(options.settings), vocabulary)
    tables = _tables(report)
    names = Counter(name for _, records in tables for name in {record.name for record in records})
    for sheet, records in tables:
        builder.add(sheet, records, {name for name, count in names.items() if count > 1})

    def document_for(options: TableOptions) -> Document:
        tables = interpret(builder.grid, options)
        if not tables:
            message = " ".join(["found no table of transmitters.", *report.notices]).rstrip(".")
            refuse_file(report.file, message, "write its figures into a device file; 'rfrules init' starts one")
        document = convert(tables)
        assert isinstance(document.root, dict)
        document.root |= {**report.identification, **({"population": report.population} if report.population else {})}
        document.root |= {"body": "implant"} if "implant" in report.identification.get("name", "").lower() else {}
        document.notices[:0] = [*report.notices, *builder.notices, *_left_out(report), *_on_grouping(report)]
        sources = [Source(row, each, *builder.origins[row.cell.row]) for each in tables for row in each.rows]
        omitted = (
            {}
            if document.problems
            else {each.position: each for each in Omissions(report, sources, options.settings, vocabulary)}
        )
        open_ = [each for position, each in sorted(omitted.items()) if position not in passed_over]
        document.problems += _problems(open_, passed_over, report.file)
        document.notices += [
            f"Left out by --column: on page {each.page}, {each.message}."
            for each in omitted.values()
            if each.position in passed_over
        ]
        return document

    document = document_for(options)
    document.milder = lambda: document_for(options.milder())
    return document


def _problems(omitted: list[Omission], passed_over: set[int], file: str) -> Iterator[Problem]:
    for each in omitted[:_MOST_OMISSIONS]:
        numbers = ",".join(map(str, sorted({*passed_over, each.position})))
        fix = f'if it changes nothing, pass --column "passage {numbers}=ignore"'
        more = "; to allow for it, pass that to 'rfrules init --from' and edit the device file"
        yield Problem(f"page {each.page}: {each.message}", Place(file), fix + more)


def _on_grouping(report: Report) -> list[str]:
    """A sentence is never taken to part transmitters, since that lowers their sum."""
    said = [line.source for line in report.lines if _APART.search(line.source.text)]
    return [
        f"Page {each.page} says {quoted(each.text)}, which was not applied. "
        "If no two rows transmit together, pass --set simultaneous=none."
        for each in said[:2]
    ]


def _tables(report: Report) -> list[Rows]:
    """In reading order. Figures in the text serve only where there is no table."""
    sheets = [sheet for sheet in report.tables if sheet.has(*SOURCES)]
    # A list of measured powers comes before the results that are worked out from them.
    sheets = [sheet for sheet in sheets if sheet.has(*RESULTS, Role.GAIN, Role.DISTANCE)] or sheets
    sheets = sheets or [sheet for sheet in report.passages if sheet.has(*SOURCES) and not sheet.doubt]
    tables = [
        (
            sheet,
            [
                record
                for record in own
                if any(each.role in SOURCES for each in sheet.printed(record)) or not NAME_OF_SUM.match(record.name)
            ],
        )
        for sheet in sheets
        for _, own in groupby(sheet.records, lambda record: (record.page, record.table))
    ]
    return sorted((table for table in tables if table[1]), key=lambda table: table[1][0].position)


def _left_out(report: Report) -> list[str]:
    read = {record for _, records in _tables(report) for record in records}
    sheets = [sheet for sheet in (*report.tables, *report.passages) if sheet.has(*SOURCES)]
    pages = [record.page for sheet in sheets for record in sheet.records if record not in read]
    text = (
        f"Other powers stand on {pages_in_words(pages)}, and were not read. Check that none is another transmitter's."
    )
    return [text] if pages else []


class _GridBuilder:
    def __init__(self, report: Report, settings: set[str], vocabulary: Vocabulary) -> None:
        self.report, self.settings, self._vocabulary = report, settings, vocabulary
        self.grid = Grid(report.file, [])
        self.notices: dict[str, None] = {}
        self.origins: dict[int, tuple[Sheet, Record]] = {}  # by the number of the grid's row
        self._rows = sorted(record.position for sheet in report.tables for record in sheet.records if record.row == 1)
        self._stated = [(each, printed) for each in report.statements for printed in each.printed(report.mark)]

    def add(self, sheet: Sheet, records: list[Record], repeated: set[str]) -> None:
        """What the table lacks and the text gives becomes a column, so that it holds for this table alone."""
        first = records[0]
        where = f"page {first.page}" + (f", table {first.table}" if first.table else "")
        added = dict(self._from_text(sheet, records, where))
        self._note_unused(sheet)
        named = next((index for index, column in enumerate(sheet.columns) if column.role is Role.NAME), None)
        headers = [
            _header(column, sheet, self._vocabulary) + self._unit(n, column, records)
            for n, column in enumerate(sheet.columns)
        ]
        headers = ["Mode" if n == named else header for n, header in enumerate(headers)]
        channels = {} if sheet.has(Role.FREQUENCY) else {record: _channel(sheet, record) for record in records}
        has_channels = any(channels.values())
        self._row([*headers, *["Mode"] * (named is None), *added, *["Frequency"] * has_channels], where, gap=2)
        for record in records:
            name = f"{record.name} ({where})".strip() if record.name in repeated else record.name
            own = [_text(sheet, record, index) for index in range(len(sheet.columns))]
            texts = [name if n == named else text for n, text in enumerate(own)]
            label = where + (f", row {record.row}" if record.row else "")
            self._row([*texts, *[name] * (named is None), *added.values(), channels.get(record, "")], label)
            self.origins[self.grid.rows[-1].number] = sheet, record

    def _unit(self, index: int, column: Column, records: list[Record]) -> str:
        """For a column of gains that has none, if the text gives each of them in dBi."""
        stated = {
            printed.figure for _, printed in self._stated if printed.role is Role.GAIN and not printed.column.doubt
        }
        is_bare = column.role is Role.GAIN and column.doubt and column.header.unit == NUMBER
        is_stated = all(Figure(record.cells[index].text, column.unit) in stated for record in records)
        return f" ({column.unit.name})" if is_bare and is_stated else ""

    def _row(self, texts: list[str], label: str, gap: int = 1) -> None:
        number = self.grid.rows[-1].number + gap if self.grid.rows else 0
        self.grid.spots |= {(number, column): Spot(label, Place(self.report.file)) for column in range(len(texts))}
        while texts and not texts[-1]:
            texts.pop()
        self.grid.rows.append(GridRow(number, texts))

    def _from_text(self, sheet: Sheet, records: list[Record], where: str) -> Iterator[tuple[str, str]]:
        """Of several values, the worst. Nothing that lowers the exposure is taken from a sentence."""
        start, end = records[0].position - NEARBY, records[-1].position + NEARBY
        for role, worst in ((Role.GAIN, max), (Role.TOLERANCE, max), (Role.DISTANCE, min)):
            if role in self.settings or not _lacks(sheet, role):
                continue
            own = [pair for pair in self._stated if pair[1].role is role and _is_usable(*pair)]
            near = [
                pair for pair in own if start <= pair[0].position <= end and not self._is_of_other(pair[0], records)
            ]
            listed = [pair for pair in own if pair[0].is_listed]
            # The rules that a report quotes name distances too, but before its results.
            is_one = len({round(printed.value, 9) for _, printed in own}) == 1
            others = own if role is not Role.DISTANCE or is_one else [pair for pair in own if pair[0].position > end]
            if found := near or listed or others:
                chosen = worst((printed for _, printed in found), key=lambda each: each.value)
                which = ", the worst of several" * (len({round(each.value, 2) for _, each in found}) > 1)
                origin = f"from the text of page {chosen.span.source.page}{which}"
                self.notices[f"The {role} {chosen.figure}, {origin}, holds for {where}."] = None
                yield _HEADERS[role], str(chosen.figure)

    def _is_of_other(self, statement: Statement, records: list[Record]) -> bool:
        """Whether it stands straight above another table, as its caption."""
        following = self._rows[bisect(self._rows, statement.position) :][:1]
        return following not in ([], [records[0].position]) and following[0] - statement.position <= 1

    def _note_unused(self, sheet: Sheet) -> None:
        for statement, printed in self._stated:
            role = printed.role
            if role in _LOWERING and statement.is_stated and role not in self.settings and not sheet.has(role):
                said = f"Page {printed.span.source.page} gives the {role.replace('_', ' ')} {printed.figure}"
                self.notices[f'{said}, which was not applied. If it holds, pass --set "{role}={printed.figure}".'] = (
                    None
                )


_HEADERS = {Role.GAIN: "Antenna gain", Role.TOLERANCE: "Tolerance", Role.DISTANCE: "Separation distance"}


def _channel(sheet: Sheet, record: Record) -> str:
    """The frequency, or the band, that a row's name holds."""
    return "-".join(str(each.figure) for each in sheet.printed(record) if each.role is Role.FREQUENCY)


def _text(sheet: Sheet, record: Record, index: int) -> str:
    column, text = sheet.columns[index], record.cells[index].text
    if record.table is None and column.role in (*SOURCES, Role.GAIN):
        # A list goes through its steps, from the transmitter's power to that at the antenna.
        own = [each for each in sheet.printed(record) if each.role is column.role]
        if (
            own
            and max(own, key=lambda each: round(each.value / own[0].value, 2) if own[0].value else 0).column
            is not column
        ):
            return ""
    if index in record.copied and column.role in (*_LOWERING, *SOURCES):
        return ""  # it may have been merged, and the reader of tables takes no risk on that
    return re.sub(rf" ?[(\[]({UNIT})[)\]]", r" \1", without_footnotes(text).strip()) if is_value(text) else text


def _lacks(sheet: Sheet, role: Role) -> bool:
    if role is Role.DISTANCE and any(each.header.distance for each in sheet.columns if each.role in RESULTS):
        return False
    if role is Role.TOLERANCE and any(
        each.header.words & {"tuneup", "tolerance"} and "target" not in each.header.words for each in sheet.columns
    ):
        return False
    return not sheet.has(role)


def _is_usable(statement: Statement, printed: Printed) -> bool:
    before, after = printed.span.source.text[: statement.cell.start], printed.span.source.text[statement.cell.end :]
    if printed.role is Role.DISTANCE:
        return not _AT_MOST.search(before) and bool(_OF_PEOPLE.search(before[-60:] + after[:30]))
    return not printed.column.doubt and not re.search("(?i)uncertainty", before)


def _header(column: Column, sheet: Sheet, vocabulary: Vocabulary) -> str:
    """A figure in a sentence has only the words before it. In a table, a unit may settle an unknown header."""
    role, is_table = column.role, sheet.records[0].table is not None
    is_only = sum(each.role is role for each in sheet.columns) == 1 and not column.doubt and not column.is_chosen
    is_settled = is_only and role in _KNOWN_BY_UNIT and meaning_of(column.header, vocabulary).kind is Kind.UNKNOWN
    if is_table and not is_settled:
        return column.header.text
    name = _RESULT_HEADERS.get(role, "Result" if role in RESULTS else role.replace("_", " "))
    stages = {"tuneup": "Tune-up ", "average": "Average "} if role in SOURCES else {}
    tuned = "".join(text for word, text in stages.items() if word in column.header.words)
    at = f" at {column.header.distance}" if column.header.distance else ""
    return f"{tuned}{name}{at} ({column.unit.name})" if column.unit.name else name

"""Holds the rows that were read against the rest of their report, so that nothing worse goes unseen."""

import re
from collections import defaultdict
from collections.abc import Container, Iterator

from rfrules.device.figures import CLOSE, NUMERIC
from rfrules.device.spelling import quoted
from rfrules.documents.cells import DENSITY, is_value
from rfrules.documents.devices.accounts import Account
from rfrules.documents.devices.excuses import A_RULE
from rfrules.documents.devices.grid import NEARBY
from rfrules.documents.devices.mentions import Mention, in_cells, in_headers, mentions
from rfrules.documents.devices.trials import Aspect, Omission
from rfrules.documents.devices.weighing import MISPRINT, Rows, Scales, as_density
from rfrules.documents.report import Report
from rfrules.documents.results import Line
from rfrules.documents.sheets import RESULTS, SOURCES, Column, Printed, Role, Sheet
from rfrules.tables.far_field import REFLECTION
from rfrules.tables.model.grid import Cell
from rfrules.tables.model.table import Note
from rfrules.tables.notes.cautions import caution_about
from rfrules.tables.words import prose
from rfrules.tables.words.radios import FREQUENCY_NAME, bands_in
from rfrules.units import NUMBER

_HAS_IT = re.compile(r"(?i)\b(?:also|contains|supports|fitted|modules?|modem|co-?locat\w+|operating bands)\b")
_OF_THE_PRODUCT = (prose.PER_CHAIN, prose.TOUCHING, prose.IN_WORDS, prose.MORE)
_ROW_OF_LIMITS = re.compile(r"[0-9][0-9.,]* ?(?:[kMG]Hz)? ?[-~] ?[0-9].*: ")


def omissions(report: Report, rows: Rows, settings: Container[str]) -> Iterator[Omission]:
    if not any(name in settings for name in (*SOURCES, Role.GAIN, Role.TOLERANCE, REFLECTION)):
        yield from _higher_results(rows)
    scales = Scales(rows, settings, [each.result.value() for each in report.calculations if each.is_sum])
    for mention, own in _mentions(report, rows):
        factors = scales.factors(mention, own)
        worse = {key: factor for key, factor in (factors or {}).items() if factor > 1}
        if worse or factors is None:
            message = f"{mention.excerpt} gives {mention.figure}, which no row accounts for"
            yield Omission(
                mention.position, mention.page, message, worse, mention.figure if mention.is_excused else None
            )
    for line in report.lines:
        yield from _without_figure(line, rows, scales)
    listed = {record.position for table in report.other_tables for record in table.sheet.records}
    for line in report.loose_rows():
        if line.position not in listed:
            yield Omission(
                line.position, line.source.page, f"{quoted(line.source.text)} may be a row that was not read"
            )


def _mentions(report: Report, rows: Rows) -> Iterator[tuple[Mention, Account | None]]:
    """Each with the row that it stands in, if that was read."""
    yield from ((each, None) for each in mentions(report))
    read = {each.record: each for each in rows}
    for sheet in report.tables:
        yield from ((each, None) for each in in_headers(sheet, sheet.records[0].page, sheet.records[0].position))
        for record in sheet.records:
            own = read.get(record)
            yield from ((each, own) for each in in_cells(sheet, record, _unread(sheet, own) if own else sheet.columns))
            yield from ((each, own) for each in (_factors(sheet, own) if own and not own.follows() else ()))


def _unread(sheet: Sheet, row: Account) -> list[Column]:
    """The columns that gave it no input, and print no result."""
    inputs = {each.index for each in row.row.table.columns if each.declared and each.texts}
    return [
        column
        for index, (column, cell) in enumerate(zip(sheet.columns, row.record.cells, strict=True))
        if index not in inputs and not column.is_chosen and not (column.role in RESULTS and is_value(cell.text))
    ]


def _factors(sheet: Sheet, row: Account) -> Iterator[Mention]:
    """A plain number that was kept from the reader of tables may multiply the power."""
    kept = [own for own, read in zip(sheet.columns, row.row.table.columns, strict=False) if not read.texts]
    for each in row.printed:
        if each.column in kept and each.role is Role.UNKNOWN and each.unit == NUMBER:
            text = f"{each.column.title}: {each.figure}"
            yield Mention(each.figure._replace(unit=NUMERIC), "factor", text, row.record.page, row.record.position)


def _higher_results(rows: Rows) -> Iterator[Omission]:
    """The laboratory may have allowed for more antennas or a tolerance, and not said so in the row."""
    given: dict[Printed, float] = defaultdict(float)  # a merged cell may add up its rows
    results = [(row, each) for row in rows for each in row.printed if each.role in RESULTS]
    for row, each in results:
        given[each] += row.density
    for row, each in results:
        place = row.record.position, row.record.page
        message = f"the report prints {each.figure}, which is more than its row gives"
        if row.density and (factor := _implied_density(each, row) / given[each]) > CLOSE**2:
            yield Omission(*place, message, {(row.index, Aspect.RESULT): factor})
        elif each.role is Role.RATIO and each.value > 1 and not row.prints(Role.LIMIT):
            yield Omission(*place, message)


def _implied_density(printed: Printed, row: Account) -> float:
    """The least that a printed result stands for."""
    if printed.is_bound or printed.unit.name == MISPRINT or not printed.value:
        return 0.0
    least = 1 - printed.step / 2 / printed.value
    if printed.role in (Role.DENSITY, Role.E_FIELD, Role.H_FIELD):
        return (as_density(printed.figure) or 0) * least
    limits = [each.value for each in row.printed if each.role is Role.LIMIT and each.unit.dimension == DENSITY]
    ratios = {Role.RATIO: printed.value * least, Role.MIN_DISTANCE: (printed.value * least / row.distance) ** 2}
    return 0.0 if row.prints(Role.DENSITY) else ratios.get(printed.role, 0) * min(limits, default=0)


def _without_figure(line: Line, rows: Rows, scales: Scales) -> Iterator[Omission]:
    """Here only words can tell. A line is held to account as a note under a table is."""
    text, place = line.source.text, (line.position, line.source.page)
    if scales.names_other_radio(text):
        # A form lists the bands that a product might have, and its ticks are lost. A row may be that radio's, too.
        is_unsure = (bands_in(text) and not _HAS_IT.search(text)) or not all(each.kinds for each in rows)
        alike = {(scales.strongest.index, Aspect.OTHER_TRANSMITTER): 2.0} if is_unsure else None
        yield Omission(*place, f"{quoted(text)} names a radio that no row is of", alike)
    home = next((each for each in rows if abs(each.record.position - line.position) <= NEARBY), None)
    if not home and any(pattern.search(text) for pattern in _OF_THE_PRODUCT) and not A_RULE.search(text):
        home = rows[0]
    is_legend = text.count("=") > 2
    if not home or is_legend or _ROW_OF_LIMITS.match(text):
        return
    # A frequency is weighed by its value, unless it names what transmits together.
    note = Note([Cell(text if prose.TOGETHER.search(text) else FREQUENCY_NAME.sub("", text), home.row.cell.row, 0)])
    if any(cell.source is line.source for cell in home.record.cells):
        note.rows = [home.row]  # it is an entry of that transmitter's list
    tables = list(dict.fromkeys(each.row.table for each in rows))
    if caution := caution_about(note, home.row.table, tables):
        yield Omission(*place, f"{quoted(text)} {caution}")

"""Gives each column of a table the meaning that an option, its header or its cells give it."""

from collections.abc import Sequence

from rfrules.device.figures import DECIBEL
from rfrules.device.numerals import evident_marks
from rfrules.device.roles import POWER, POWERS, TESTED_POWER, TOLERANCE
from rfrules.device.spelling import fold_key, is_empty, quoted, tidy
from rfrules.device.values import choice_named
from rfrules.errors import Problem, did_you_mean
from rfrules.model.inputs import FREQUENCY, Input
from rfrules.tables.model.column import Column
from rfrules.tables.model.grid import Heading, Stored, final_unit, looks_like_value
from rfrules.tables.model.options import OPTION, ColumnOption
from rfrules.tables.model.table import Table
from rfrules.tables.words.meanings import NAMING, Kind, filler_of, meaning_of, result_of
from rfrules.tables.words.wording import MEASURED_SAR, PLUS_MINUS, SCALED, TRUTH
from rfrules.units import NUMBER, Unit


def name_columns(tables: Sequence[Table]) -> None:
    chosen = _options_by_column(tables)
    for table in tables:
        table.columns = [
            _column(table, index, chosen.get((table, heading), ColumnOption()), _target(table, heading, len(tables)))
            for index, heading in enumerate(table.headings)
        ]
        for column in table.columns:
            if not column.is_chosen:
                _read_by_cells(table, column)
        _find_labels(table)
        _settle_marks(table)


def input_of_choices(table: Table, column: Column) -> Input | None:
    """The input whose choices, such as implant, stand in the column."""
    texts = [text for text in column.texts[:100] if fold_key(text) not in ("other", "none", *TRUTH)]
    inputs = [each for each in table.vocabulary.inputs.values() if each.choices and "true" not in each.choices]
    return next((each for each in inputs if any(choice_named(each, text) for text in texts)), None)


def _options_by_column(tables: Sequence[Table]) -> dict[tuple[Table, Heading], ColumnOption]:
    """A letter means a column of the first table that has one, and of those with the same header there."""
    chosen, options, problems = {}, tables[0].options, tables[0].problems
    headings = [heading for table in tables for heading in table.headings]
    for target, option in options.by_target.items():
        named = [(table, each) for table in tables for each in options.columns_named(target, table.headings)]
        if not named and not any(options.columns_named(target, table.folded) for table in tables):
            keys = ", ".join(dict.fromkeys(each.key for each in headings))
            fix = did_you_mean(target, [each.header.text for each in headings]) or f"use one of {keys}"
            problems.append(Problem(f"{tables[0].grid.file} has no column {quoted(target)}", OPTION, fix))
        elif len({each.key == target.upper() for table, each in named if table is named[0][0]}) > 1:
            fix = "pass " + " or ".join(f'"column {each.key}" for {quoted(each.header.text)}' for _, each in named)
            problems.append(Problem(f"{quoted(target)} is one column's header and another's letter", OPTION, fix))
        for table, heading in named:
            is_by_letter = target.upper().removeprefix("COLUMN ") == heading.key
            if not is_by_letter or heading.header == named[0][1].header:
                chosen[table, heading] = option
    return chosen


def _target(table: Table, heading: Heading, tables: int) -> str:
    if not heading.key:  # unfolded from a row, as the frequencies in a table of SAR are
        return heading.header.text
    if tables > 1 and not table.is_vertical:
        return f"column {heading.cell.label}"
    is_a_header = any(other is not heading and other.header.text.upper() == heading.key for other in table.headings)
    return f"column {heading.key}" if is_a_header else heading.key


def _column(table: Table, index: int, option: ColumnOption, target: str) -> Column:
    heading = table.headings[index]
    texts = [text for text in dict.fromkeys(row.cells[index].text for row in table.rows) if not is_empty(text)]
    header = heading.header if option.unit == NUMBER else heading.header._replace(unit=option.unit, unit_problem="")
    kind, declared = option.meaning or meaning_of(header, table.vocabulary, ask_others=bool(texts))
    if heading.is_doubtful and not option.meaning:
        kind = Kind.UNKNOWN
    column = Column(index, heading.key, target, header, heading.cell, kind, declared, header.unit, texts)
    column.is_chosen = option.meaning is not None
    column.is_unit_chosen = option.unit != NUMBER
    column.mark = option.mark or table.options.mark
    column.is_mark_chosen = bool(column.mark)
    column.result = result_of(header) if kind is Kind.IGNORED else None
    return column


def _read_by_cells(table: Table, column: Column) -> None:
    inputs, words, has_no_unit = table.vocabulary.inputs, column.words, column.unit == NUMBER
    has_spreads = bool(column.texts) and all(PLUS_MINUS.search(tidy(text)) for text in column.texts)
    is_tune_up = words & {"tuneup", TOLERANCE} and words <= {"tuneup", TOLERANCE, "range", POWER, "target"}
    if is_tune_up and has_spreads and has_no_unit and {POWER, TOLERANCE} <= inputs.keys():
        column.read_as(inputs[TOLERANCE], NUMBER)
    elif column.kind in (Kind.UNKNOWN, Kind.MINOR_LABEL) and has_no_unit and (unit := _unit_of_cells(column)):
        kind, declared = meaning_of(column.header._replace(unit=unit), table.vocabulary)
        if kind is Kind.INPUT and declared and not table.holding(*{declared.name} - POWERS):
            column.read_as(declared, NUMBER)
    elif not column.declared and (like := input_of_choices(table, column)) and words and words <= filler_of(like):
        column.read_as(like, NUMBER)  # such as "Exposure", over "controlled"
    elif column.holds(TESTED_POWER) and not any(each.declared and each.declared.measured for each in table.columns):
        column.read_as(inputs[POWER], column.unit)
    elif column.kind is Kind.UNKNOWN and words & {"scaling", "scale"} and has_no_unit and column.texts:
        sar = table.holding(MEASURED_SAR)
        if sar and not any(each.words & SCALED for each in sar):
            column.kind = Kind.SCALING
    elif column.kind is Kind.UNKNOWN and {"duty"} < words <= {"duty", "cycle", "factor", "correction"}:
        if column.unit == DECIBEL and min(column.numbers(), default=-1) >= 0:
            column.kind = Kind.ADDED
    elif not column.declared and column.texts and set(map(fold_key, column.texts)) <= TRUTH.keys():
        for declared in inputs.values():
            if "true" not in declared.choices and column.choice_in_header(declared):
                column.kind, column.declared = Kind.CHOICE, declared


def _unit_of_cells(column: Column) -> Unit | None:
    units = {final_unit(text) if looks_like_value(text) else None for text in column.texts}
    return units.pop() if len(units) == 1 else None


def _find_labels(table: Table) -> None:
    for column in table.holding(FREQUENCY):
        is_bare_band = "band" in column.words and column.unit == NUMBER and not column.is_chosen
        if is_bare_band and (len(table.holding(FREQUENCY)) > 1 or not all(map(looks_like_value, column.texts))):
            column.kind, column.declared = Kind.LABEL, None
    if not table.of_kind(Kind.NAME, Kind.LABEL):
        # With nothing else to name the rows, "Radio" may be just their name: the stricter reading.
        radios = [column for column in table.of_kind(Kind.RADIO) if not column.is_chosen]
        first = [column for column in table.columns if column.texts and not table.is_vertical][:1]
        for column in radios or [column for column in first if _holds_names(table, column)]:
            column.kind = Kind.LABEL
    for kind in (Kind.NAME, Kind.RADIO):
        for column in sorted(table.of_kind(kind), key=lambda column: not column.is_chosen)[1:]:
            column.kind = Kind.LABEL


def _holds_names(table: Table, column: Column) -> bool:
    is_text = column.unit == NUMBER and not any(map(looks_like_value, column.texts))
    return column.kind is Kind.UNKNOWN and is_text and not input_of_choices(table, column)


def _settle_marks(table: Table) -> None:
    """A column's own numbers show its decimal mark; failing that, those of the whole table."""
    evident = {
        column: {mark for text in column.texts if _is_typed_number(text) for mark in evident_marks(tidy(text))}
        for column in table.columns
        if column.kind not in NAMING
    }
    in_table = set().union(*(marks for column, marks in evident.items() if column.kind is not Kind.UNKNOWN))
    for column, in_column in evident.items():
        marks = in_column or in_table
        if column.is_mark_chosen:
            continue
        if len(marks) == 1:
            column.mark = "." if "." in marks else ","
        elif marks or table.grid.separator == ";":
            column.mark = "?"


def _is_typed_number(text: str) -> bool:
    return not isinstance(text, Stored) and ("." in text or "," in text) and looks_like_value(text)

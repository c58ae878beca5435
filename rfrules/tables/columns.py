"""Gives each column of a table the meaning that its header, its cells or an option gives it."""

import re

from rfrules.device.numerals import evident_marks
from rfrules.device.roles import POWER, POWERS, TESTED_POWER, TOLERANCE
from rfrules.device.spelling import fold_key, is_empty, tidy
from rfrules.device.values import choice_named
from rfrules.errors import Problem
from rfrules.model.inputs import FREQUENCY, Input
from rfrules.tables import wording
from rfrules.tables.column import PLUS_MINUS, Column
from rfrules.tables.grid import Stored, looks_like_value
from rfrules.tables.meanings import NAMING, Kind, filler_of, meaning_of, result_of
from rfrules.tables.options import ColumnOption, TableOptions
from rfrules.tables.remarks import Remarks
from rfrules.tables.table import Heading, Table
from rfrules.tables.wording import MEASURED_SAR
from rfrules.units import NUMBER, UNITS, Unit

TRUTH = {"true": True, "yes": True, "y": True, "x": True, "✓": True, "false": False, "no": False, "n": False}


class ColumnPlan:
    def __init__(self, table: Table, options: TableOptions, chosen: dict[str, ColumnOption], is_alone: bool) -> None:
        """`chosen` goes by the columns' keys. `is_alone`: the grid has no other table."""
        self.table = table
        self.options = options
        self.vocabulary = options.vocabulary
        self.remarks = Remarks(options.is_mild)
        self.columns = [
            self._column(index, heading, chosen.get(heading.key, ColumnOption()), is_alone)
            for index, heading in enumerate(table.headings)
        ]
        for column in self.columns:
            if not column.is_chosen:
                self._read_by_cells(column)
        self._find_labels()
        self._settle_marks()

    def of_kind(self, *kinds: Kind) -> list[Column]:
        return [column for column in self.columns if column.kind in kinds]

    def holding(self, *names: str) -> list[Column]:
        return [column for column in self.columns if column.holds(*names) and column.texts]

    def problem(self, column: Column, message: str, fix: str) -> Problem:
        return self.table.grid.problem(column.cell, f"{column.title} {message}", fix)

    def refuse(self, column: Column, message: str, fix: str) -> None:
        self.remarks.problems.append(self.problem(column, message, fix))
        column.drop()
        column.is_refused = True

    def chosen_among(self, column: Column) -> Input | None:
        """The input whose choices, such as implant, stand in the column."""
        texts = [text for text in column.texts[:100] if fold_key(text) not in ("other", "none", *TRUTH)]
        inputs = [each for each in self.vocabulary.inputs.values() if each.choices and "true" not in each.choices]
        return next((each for each in inputs if any(choice_named(each, text) for text in texts)), None)

    def _column(self, index: int, heading: Heading, option: ColumnOption, is_alone: bool) -> Column:
        different = dict.fromkeys(record[index].text for record in self.table.records)
        texts = [text for text in different if not is_empty(text)]
        header = heading.header
        if option.unit != NUMBER:
            header = header._replace(unit=option.unit, unit_problem="")
        kind, declared = option.meaning or meaning_of(header, self.vocabulary, ask_others=bool(texts))
        if heading.is_doubtful and not option.meaning:
            kind = Kind.UNKNOWN
        target = heading.key
        if any(other is not heading and other.header.text.upper() == target for other in self.table.headings):
            target = f"column {heading.key}"
        if not is_alone and not self.table.is_vertical:
            target = f"column {heading.cell.label}"
        column = Column(index, heading.key, target, header, heading.cell, kind, declared, header.unit, texts)
        column.is_chosen = option.meaning is not None
        column.is_unit_chosen = option.unit != NUMBER
        column.mark = option.mark or self.options.mark
        column.is_mark_chosen = bool(column.mark)
        column.result = result_of(header) if kind is Kind.IGNORED else None
        return column

    def _read_by_cells(self, column: Column) -> None:
        inputs, words = self.vocabulary.inputs, column.header.words
        has_spreads = bool(column.texts) and all(PLUS_MINUS.search(tidy(text)) for text in column.texts)
        is_tune_up = words & {"tuneup", TOLERANCE} and words <= {"tuneup", TOLERANCE, "range", POWER, "target"}
        if is_tune_up and has_spreads and column.unit == NUMBER and {POWER, TOLERANCE} <= inputs.keys():
            column.read_as(inputs[TOLERANCE], NUMBER)
        elif (
            column.kind in (Kind.UNKNOWN, Kind.MINOR_LABEL) and column.unit == NUMBER and (unit := _cells_unit(column))
        ):
            kind, declared = meaning_of(column.header._replace(unit=unit), self.vocabulary)
            if kind is Kind.INPUT and declared and not self.holding(*{declared.name} - POWERS):
                column.read_as(declared, NUMBER)
        elif not column.declared and (like := self.chosen_among(column)) and words and words <= filler_of(like):
            column.read_as(like, NUMBER)  # such as "Exposure", over "controlled"
        elif column.holds(TESTED_POWER) and not any(each.declared and each.declared.measured for each in self.columns):
            column.read_as(inputs[POWER], column.unit)
        elif column.kind is Kind.UNKNOWN and words & {"scaling", "scale"} and column.unit == NUMBER and column.texts:
            sar = self.holding(MEASURED_SAR)
            if sar and not any(each.header.words & {"reported", "scaled"} for each in sar):
                column.kind = Kind.SCALING
        elif column.kind is Kind.UNKNOWN and {"duty"} < words <= {"duty", "cycle", "factor", "correction"}:
            if column.unit == UNITS["dB"] and min(column.numbers(), default=-1) >= 0:
                column.kind = Kind.ADDED
        elif not column.declared and column.texts and set(map(fold_key, column.texts)) <= TRUTH.keys():
            word = " ".join(words - wording.BESIDE_CHOICE)
            for declared in inputs.values():
                if "true" not in declared.choices and self.choice_of(word, declared):
                    column.kind, column.declared = Kind.CHOICE, declared

    @staticmethod
    def choice_of(word: str, declared: Input) -> str | None:
        return choice_named(declared, word) or choice_named(declared, word.removesuffix("ed").removesuffix("able"))

    def _find_labels(self) -> None:
        for column in self.holding(FREQUENCY):
            is_bare_band = "band" in column.header.words and column.unit == NUMBER and not column.is_chosen
            if is_bare_band and (len(self.holding(FREQUENCY)) > 1 or not all(map(looks_like_value, column.texts))):
                column.kind, column.declared = Kind.LABEL, None
        if not self.of_kind(Kind.NAME, Kind.LABEL):
            # With nothing else to name the rows, "Radio" may be just their name: the stricter reading.
            radios = [column for column in self.of_kind(Kind.RADIO) if not column.is_chosen]
            first = next((column for column in self.columns if column.texts and not self.table.is_vertical), None)
            is_text = first and first.kind is Kind.UNKNOWN and not any(map(looks_like_value, first.texts))
            is_name = first and is_text and first.unit == NUMBER and not self.chosen_among(first)
            for column in radios or ([first] if first and is_name else []):
                column.kind = Kind.LABEL
        for kind in (Kind.NAME, Kind.RADIO):
            for column in sorted(self.of_kind(kind), key=lambda column: not column.is_chosen)[1:]:
                column.kind = Kind.LABEL

    def _settle_marks(self) -> None:
        """A column's own numbers show its decimal mark; failing that, those of the whole table."""
        evidence = {
            column: {mark for text in column.texts if _is_typed_number(text) for mark in evident_marks(tidy(text))}
            for column in self.columns
            if column.kind not in NAMING
        }
        in_table = set().union(*(marks for column, marks in evidence.items() if column.kind is not Kind.UNKNOWN))
        for column, in_column in evidence.items():
            marks = in_column or in_table
            if column.is_mark_chosen:
                continue
            if marks == {"."} or marks == {","}:
                column.mark = "." if "." in marks else ","
            elif marks or self.table.grid.separator == ";":
                column.mark = "?"


def _cells_unit(column: Column) -> Unit | None:
    """The unit that every cell ends in."""
    ends = {re.sub(r"^.*[0-9] ?", "", tidy(text)) if looks_like_value(text) else "" for text in column.texts}
    return UNITS.get(ends.pop()) if len(ends) == 1 else None


def _is_typed_number(text: str) -> bool:
    return not isinstance(text, Stored) and ("." in text or "," in text) and looks_like_value(text)

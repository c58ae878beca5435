"""Decides how each column of a table is read, and refuses what would be a guess."""

import re
from dataclasses import dataclass

from rfrules.device.document import cause_and_fix
from rfrules.device.figures import is_fraction, unit_advice
from rfrules.device.numerals import DecimalMark, evident_marks
from rfrules.device.roles import DISTANCE, POWER, POWERS, TOLERANCE
from rfrules.device.spelling import fold_key, is_empty, quoted, tidy
from rfrules.device.vocabulary import Vocabulary
from rfrules.errors import Problem, did_you_mean
from rfrules.model.inputs import FREQUENCY, Input
from rfrules.tables import wording
from rfrules.tables.grid import Cell, Stored, looks_like_value
from rfrules.tables.headers import Header
from rfrules.tables.layout import Heading, Table
from rfrules.tables.meanings import NAMING, Kind, meaning_of, resembled_input, takes_unit
from rfrules.tables.options import OPTION, ColumnOption, ColumnOptions
from rfrules.units import NUMBER, Unit

_BARE_NUMBER = re.compile(r"[^A-Za-z%\"']*(?:(?:[eEx]|to)[^A-Za-z%\"']+)?")


@dataclass(eq=False)
class Column:
    index: int
    key: str
    header: Header
    cell: Cell
    kind: Kind
    declared: Input | None
    unit: Unit
    texts: list[str]  # its different cells, without the empty ones
    is_chosen: bool = False  # by --column
    mark: DecimalMark = ""
    is_mark_chosen: bool = False

    @property
    def title(self) -> str:
        return quoted(self.header.text) if self.header.text else f"column {self.key}"

    def holds(self, *names: str) -> bool:
        return self.declared is not None and self.declared.name in names

    def option(self, value: str) -> str:
        return f'--column "{self.key}={value}"'

    def drop(self) -> None:
        self.kind, self.declared = Kind.IGNORED, None


class ColumnPlan:
    def __init__(self, table: Table, vocabulary: Vocabulary, options: ColumnOptions) -> None:
        self.table = table
        self.vocabulary = vocabulary
        self.problems: list[Problem] = []
        self.unknown = list(options.unknown)  # columns that may be inputs of some other rulebook
        chosen = self._options_by_key(options)
        self.columns = [
            self._column(index, heading, chosen.get(heading.key, ColumnOption()), options.mark)
            for index, heading in enumerate(table.headings)
        ]
        self._find_labels()
        for column in self.columns:
            if column.declared:
                self._check_unit(column, column.declared)
            elif column.kind in (Kind.UNKNOWN, Kind.MINOR_LABEL):
                self._check_unknown(column)
        self._check_edges()
        self._check_double_counting()
        self._check_tolerance_as_power()
        self._check_measuring_distance()
        self._settle_marks()

    def of_kind(self, *kinds: Kind) -> list[Column]:
        return [column for column in self.columns if column.kind in kinds]

    def holding(self, *names: str) -> list[Column]:
        return [column for column in self.columns if column.holds(*names) and column.texts]

    def _refuse(self, column: Column, message: str, fix: str) -> None:
        self.problems.append(self.table.grid.problem(column.cell, f"{column.title} {message}", fix))
        column.drop()

    def _options_by_key(self, options: ColumnOptions) -> dict[str, ColumnOption]:
        headers = {heading.key: heading.header for heading in self.table.headings}
        chosen: dict[str, ColumnOption] = {}
        for target, keys in options.targets(headers).items():
            if not keys:
                fix = did_you_mean(target, [header.text for header in headers.values()])
                message = f"{self.table.grid.file} has no column {quoted(target)}"
                self.problems.append(Problem(message, OPTION, fix or f"use one of {', '.join(headers)}"))
            chosen |= dict.fromkeys(keys, options.by_target[target])
        return chosen

    def _column(self, index: int, heading: Heading, option: ColumnOption, mark: DecimalMark) -> Column:
        different = dict.fromkeys(record[index].text for record in self.table.records)
        texts = [text for text in different if not is_empty(text)]
        header = heading.header
        if option.unit != NUMBER:
            header = header._replace(unit=option.unit, unit_problem="")
        kind, declared = option.meaning or meaning_of(header, self.vocabulary, ask_others=bool(texts))
        if heading.is_doubtful and not option.meaning:
            kind = Kind.UNKNOWN
        column = Column(index, heading.key, header, heading.cell, kind, declared, header.unit, texts)
        column.is_chosen = option.meaning is not None
        column.mark, column.is_mark_chosen = option.mark or mark, bool(option.mark or mark)
        return column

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
            is_name = first and is_text and first.unit == NUMBER and not self._chosen_among(first)
            for column in radios or ([first] if first and is_name else []):
                column.kind = Kind.LABEL
        for kind in (Kind.NAME, Kind.RADIO):
            for column in sorted(self.of_kind(kind), key=lambda column: not column.is_chosen)[1:]:
                column.kind = Kind.LABEL

    def _check_unit(self, column: Column, declared: Input) -> None:
        if not column.texts or declared.choices:
            return
        key = declared.name if column.kind is Kind.INPUT else column.kind.value
        if column.header.unit_problem:
            cause, fix = cause_and_fix(ValueError(column.header.unit_problem))
            self._refuse(column, f"has an unclear unit: {cause}", f"{fix}, or pass {column.option(f'{key} UNIT')}")
            return
        is_wrong = column.unit != NUMBER and not takes_unit(declared, column.header)
        needs_unit = column.unit == NUMBER and declared.unit != NUMBER and not is_fraction(declared)
        if is_wrong or (needs_unit and all(_BARE_NUMBER.fullmatch(tidy(text)) for text in column.texts)):
            example = column.option(f"{key} {declared.unit.name}")
            fix = f"add {unit_advice(declared)} to the header, or pass for example {example}"
            self._refuse(column, f"has a unit that {key} does not take" if is_wrong else "has no unit", fix)

    def _check_unknown(self, column: Column) -> None:
        if not column.texts:
            return
        values = [tidy(text) for text in column.texts if looks_like_value(text)]
        has_units = any(re.search(r"[0-9] ?(?:dB|[mk]?W\b|[cm]?m\b|%)|±", text, re.I) for text in values)
        if column.kind is Kind.MINOR_LABEL and not has_units:
            return
        inputs = self.vocabulary.every_input
        like = self._chosen_among(column)
        if not like and (similar := resembled_input(column.header, inputs)):
            is_truth = set(map(fold_key, column.texts)) <= {"true", "false", "yes", "no"}
            like = similar if values or column.unit != NUMBER or (similar.choices and is_truth) else None
        is_numbering = column.index == 0 and all(text.isdigit() for text in values)
        is_headless = not column.header.text and not is_numbering
        is_suspect = column.header.words & wording.SUSPECT or column.header.unit_problem or is_headless
        if like or has_units or (values and is_suspect):
            self._refuse_unknown(column, like)

    def _chosen_among(self, column: Column) -> Input | None:
        """The input whose choices, such as implant, stand in the column."""
        words = set(map(fold_key, column.texts)) - {"true", "false", "other", "none"}
        inputs = self.vocabulary.inputs.values()
        return next((declared for declared in inputs if words & set(map(fold_key, declared.choices))), None)

    def _refuse_unknown(self, column: Column, like: Input | None) -> None:
        reading = "KEY UNIT"
        if like:
            unit = "" if column.unit != NUMBER and takes_unit(like, column.header) else like.unit.name
            reading = f"{like.name} {unit}".strip()
        message = f"{column.title} looks like an input, but it is not clear which, or in what unit"
        fix = f"pass {column.option(reading)} if that is what it holds, or {column.option('ignore')}"
        self.unknown.append(self.table.grid.problem(column.cell, message, fix))

    def _check_edges(self) -> None:
        edges = self.of_kind(Kind.LOW_EDGE, Kind.HIGH_EDGE)
        if edges and sorted(column.kind is Kind.LOW_EDGE for column in edges) != [False, True]:
            for column in edges:
                fix = f"give one column for each edge, or pass {column.option(FREQUENCY)}"
                self._refuse(column, "is one edge of a band, and needs one column for the other", fix)

    def _check_double_counting(self) -> None:
        for applied, words_of_input in wording.ALREADY_APPLIED.items():
            for other in self.holding(applied)[:1]:
                for name, words in words_of_input.items():
                    for column in self.holding(name):
                        if column.header.words & words and not column.is_chosen:
                            message = f"may already allow for {other.title}, which would then count twice"
                            fix = f"pass {other.option('ignore')} if it does, or {column.option(name)} if not"
                            self._refuse(column, message, fix)

    def _check_tolerance_as_power(self) -> None:
        """A bare 1 under "Tolerance (dBm)" may be the tolerance of the EIRP beside it."""
        powers = self.holding(POWER)
        unclear = [c for c in powers if TOLERANCE in c.header.words and not c.header.words & {POWER, "max"}]
        if len(unclear) == len(powers) == 1 and len(self.holding(*POWERS)) > 1:
            column = unclear[0]
            if not column.is_chosen and not all(re.search(r"±|\+ ?/? ?-", text) for text in column.texts):
                fix = f"pass {column.option('tolerance dB')} or {column.option(POWER)}"
                self._refuse(column, "may hold the tolerance or the power itself", fix)

    def _check_measuring_distance(self) -> None:
        """Beside a field strength, "Distance" is as often where it was measured as where a person is."""
        for field in self.columns:
            if not field.declared or not field.declared.at or not field.texts:
                continue
            at = field.declared.at
            is_placed = field.header.distance or self.holding(at) or all("@" in text for text in field.texts)
            for column in self.holding(DISTANCE):
                words = column.header.words
                is_plain = column.is_chosen or words & {"separation", "min", "evaluation", "prediction"}
                if not is_plain and (not is_placed or "test" in words):
                    message = f"may be the separation, or the distance at which {field.title} was measured"
                    self._refuse(column, message, f"pass {column.option(DISTANCE)} or {column.option(at)}")

    def _settle_marks(self) -> None:
        """A column's own numbers show its decimal mark; failing that, those of the whole table."""
        evidence = {
            column: {mark for text in column.texts if _is_typed_number(text) for mark in evident_marks(tidy(text))}
            for column in self.columns
            if column.kind not in NAMING and column.kind is not Kind.UNKNOWN
        }
        in_table = set().union(*evidence.values())
        for column, in_column in evidence.items():
            marks = in_column or in_table
            if column.is_mark_chosen:
                continue
            if marks == {"."} or marks == {","}:
                column.mark = "." if "." in marks else ","
            elif marks or self.table.grid.separator == ";":
                column.mark = "?"


def _is_typed_number(text: str) -> bool:
    return not isinstance(text, Stored) and ("." in text or "," in text) and looks_like_value(text)

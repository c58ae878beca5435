"""What `--column` says about a column ("D=power dBm"), rows ("rows 2-5=radio Wi-Fi") or cells."""

import re
from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from dataclasses import replace
from typing import NamedTuple

from rfrules.device.document import cause_and_fix
from rfrules.device.figures import unit_advice
from rfrules.device.numerals import DecimalMark
from rfrules.device.spelling import fold_key, known_unit, quoted, read_unit, tidy
from rfrules.device.vocabulary import Vocabulary
from rfrules.errors import DeviceError, Place, Problem, did_you_mean
from rfrules.model.inputs import FREQUENCY, Input
from rfrules.tables.model.grid import Grid, GridRow, Heading, column_number, without_empty_end
from rfrules.tables.words.headers import parse_header
from rfrules.tables.words.meanings import Kind, Meaning, meaning_of, takes_unit
from rfrules.units import NUMBER, Unit

EVERY_COLUMN = "*"
OPTION = Place("--column")

_MARKS: dict[str, DecimalMark] = {"decimal_comma": ",", "decimal_point": "."}
_KINDS = {kind.value: kind for kind in (Kind.NAME, Kind.RADIO, Kind.IGNORED, Kind.LOW_EDGE, Kind.HIGH_EDGE)}
_NEWER_KINDS = {kind.value: kind for kind in (Kind.ADDED, Kind.CHAINS, Kind.SCALING)}  # an input of that name wins
_SPAN = r"[0-9]{1,7}(?:-[0-9]{1,7})?"
_ROWS = re.compile(rf"rows? ({_SPAN}(?:, ?{_SPAN})*)", re.IGNORECASE)
_CELLS = re.compile(r"cells? ([a-z]{1,3})([0-9]{1,7})(?::([a-z]{1,3})([0-9]{1,7}))?", re.IGNORECASE)
_COMMENT = re.compile(r"comment [a-z]{1,3}[0-9]+", re.IGNORECASE)


class _UnknownKeyError(ValueError):
    pass


class ColumnOption(NamedTuple):
    """Each part may be left out, and is then taken from the table."""

    meaning: Meaning | None = None
    unit: Unit = NUMBER
    mark: DecimalMark = ""


class RowOption(NamedTuple):
    target: str
    rows: list[range]
    values: dict[str, str]  # inputs, or the radio


class TableOptions:
    def __init__(self, columns: Mapping[str, str], vocabulary: Vocabulary, settings: Mapping[str, str]) -> None:
        self.vocabulary = vocabulary
        self.settings = {fold_key(key): str(value) for key, value in settings.items()}
        self.is_mild = False  # take the milder of two readings, to see whether the verdict hangs on it
        self.by_target: dict[str, ColumnOption] = {}
        self.by_row: list[RowOption] = []
        self.dismissed: list[str] = []
        self.unknown: list[Problem] = []  # keys that some other rulebook may declare
        self._blanked: list[tuple[range, range]] = []  # rows and columns
        problems: list[Problem] = []
        for target, text in columns.items():
            try:
                self._add(target.strip(), text)
            except ValueError as error:
                fix = 'write it like "D=power dBm", "Remarks=ignore", "row 7=ignore" or "*=decimal-comma"'
                problem = Problem(f"{quoted(f'{target}={text}')}: {error}", OPTION, fix)
                (self.unknown if isinstance(error, _UnknownKeyError) else problems).append(problem)
                self.by_target[target.strip()] = ColumnOption(Meaning(Kind.IGNORED))
        if problems:
            raise DeviceError(problems)
        self.mark = self.by_target.pop(EVERY_COLUMN, ColumnOption()).mark

    def milder(self) -> "TableOptions":
        other = copy(self)
        other.is_mild = True
        return other

    def declared(self, name: str) -> Input:
        return self.vocabulary.inputs.get(name) or self.vocabulary.every_input[name]

    def without_dismissed(self, grid: Grid) -> Grid:
        if not self.dismissed:
            return grid
        comments = {target.lower() for target in self.dismissed}
        kept = [cell for cell in grid.comments if f"comment {cell.label.lower()}" not in comments]
        return replace(grid, rows=[row for row in map(self._kept, grid.rows) if row.texts], comments=kept)

    def columns_named(self, target: str, headings: Sequence[Heading]) -> list[Heading]:
        """By header or letter. Where a header is another column's letter, only the unit can tell them apart."""
        if explicit := re.fullmatch(r"(?i)column ([a-z]{1,3}[0-9]*)", target):
            found = [each for each in headings if explicit[1].upper() in (each.key, each.cell.label)]
            if found:
                return found
        wanted = parse_header(target)
        same_text = [each for each in headings if each.header.text.lower() == wanted.text.lower()]
        by_letter = [each for each in headings if each.key == target.upper() and each not in same_text]
        if same_text and by_letter:
            both, meaning = same_text + by_letter, self.by_target[target].meaning
            declared = meaning.declared if meaning else None
            with_unit = [each for each in both if each.header.unit != NUMBER]
            fitting = [each for each in with_unit if declared and takes_unit(declared, each.header.unit)]
            return fitting or [each for each in both if not declared or each not in with_unit] or both
        same_words = [each for each in headings if wanted.words and each.words == wanted.words]
        return same_text or by_letter or [each for each in same_words if wanted.unit in (NUMBER, each.header.unit)]

    def option_for(self, heading: Heading, *, by_letter: bool) -> ColumnOption:
        """The first that gives the column a meaning."""
        alone = [heading if by_letter else heading._replace(key="")]
        options = (
            each for target, each in self.by_target.items() if each.meaning and self.columns_named(target, alone)
        )
        return next(options, ColumnOption())

    def meaning(self, heading: Heading, *, by_letter: bool = True) -> Meaning:
        """For finding a table. An option can make a column known, but to ignore one must not lose the table."""
        own = meaning_of(heading.header, self.vocabulary, ask_others=False)
        chosen = self.option_for(heading, by_letter=by_letter).meaning
        return own if not chosen or (own.declared and not chosen.declared) else chosen

    def _add(self, target: str, text: str) -> None:
        is_ignored = fold_key(text) == Kind.IGNORED.value
        if rows := _ROWS.fullmatch(target):
            ends = [[int(end) for end in span.split("-")] for span in rows[1].split(",")]
            spans = [range(min(span) - 1, max(span)) for span in ends]
            if not is_ignored:
                self.by_row.append(RowOption(target, spans, _row_values(text, self.vocabulary)))
                return
            self._blanked += [(span, range(10**6)) for span in spans]
        elif (cells := _CELLS.fullmatch(target)) and is_ignored:
            left, top, right, bottom = cells[1], cells[2], cells[3] or cells[1], cells[4] or cells[2]
            columns = range(column_number(left), column_number(right) + 1)
            self._blanked.append((range(int(top) - 1, int(bottom)), columns))
        elif not (_COMMENT.fullmatch(target) and is_ignored):
            option = self.by_target[target] = _parse(text, self.vocabulary)
            if target == EVERY_COLUMN and option != ColumnOption(mark=option.mark):
                raise ValueError("* takes only decimal-comma or decimal-point")
            return
        self.dismissed.append(target)

    def _kept(self, row: GridRow) -> GridRow:
        blanked = [columns for rows, columns in self._blanked if row.number in rows]
        texts = ["" if any(index in span for span in blanked) else text for index, text in enumerate(row.texts)]
        return row._replace(texts=without_empty_end(texts))


def flag(target: str, value: str) -> str:
    return f'--column "{target}={value}"'


def rows_target(rows: Iterable[int]) -> str:
    """Such as "rows 2-5,8", from numbers that count from 0."""
    runs: list[list[int]] = []
    for number in sorted({row + 1 for row in rows}):
        if runs and runs[-1][1] == number - 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    spans = ",".join(str(low) if low == high else f"{low}-{high}" for low, high in runs)
    return f"row {spans}" if spans.isdigit() else f"rows {spans}"


def _row_values(text: str, vocabulary: Vocabulary) -> dict[str, str]:
    key, _, value = text.strip().partition(" ")
    if fold_key(key) == Kind.RADIO.value and value:
        return {Kind.RADIO.value: value.strip()}
    try:
        reading = vocabulary.read(fold_key(key), value)
    except ValueError as error:
        raise ValueError(cause_and_fix(error)[0]) from None
    if not reading or not reading.written:
        raise ValueError("rows take ignore, radio and its name, or an input and its value")
    return reading.written


def _parse(text: str, vocabulary: Vocabulary) -> ColumnOption:
    words = tidy(text).split()
    if not words:
        raise ValueError("nothing follows the =")
    mark = _MARKS[fold_key(words.pop())] if fold_key(words[-1]) in _MARKS else ""
    meaning = _meaning(fold_key(words[0]), vocabulary) if words else None
    spelling = " ".join(words[1:] if meaning else words).strip("[]")
    if not meaning and spelling and not known_unit(spelling):
        suggestion = did_you_mean(words[0], [*vocabulary.every_input, *_KINDS])
        raise _UnknownKeyError(f"{quoted(words[0])} is not a key or a unit" + (suggestion and f"; {suggestion}"))
    unit = read_unit(spelling)
    if unit is None:
        raise ValueError(f"{quoted(spelling)} is not a known unit")
    if meaning and unit != NUMBER and (meaning.kind, unit.name) != (Kind.ADDED, "dB"):
        declared = meaning.declared
        if not declared or not takes_unit(declared, unit):
            advice = unit_advice(declared) if declared and declared.unit != NUMBER else "no unit"
            raise ValueError(f"{words[0]} takes {advice}")
    return ColumnOption(meaning, unit, mark)


def _meaning(key: str, vocabulary: Vocabulary) -> Meaning | None:
    if kind := _KINDS.get(key):
        return Meaning(kind, vocabulary.find(FREQUENCY) if kind in (Kind.LOW_EDGE, Kind.HIGH_EDGE) else None)
    if declared := vocabulary.find(key):
        return Meaning(Kind.INPUT, declared)
    return Meaning(_NEWER_KINDS[key]) if key in _NEWER_KINDS else None

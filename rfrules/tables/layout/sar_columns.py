"""Which columns and rows of a table of SAR by position hold measurements, and which their sums or maxima."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, combinations, islice
from typing import NamedTuple

from rfrules.device.numerals import last_digit
from rfrules.device.spelling import quoted, tidy
from rfrules.tables.model.grid import Cell, Heading
from rfrules.tables.model.options import ColumnOption, flag
from rfrules.tables.model.table import Note, Row, Table
from rfrules.tables.words import wording
from rfrules.tables.words.headers import words_of
from rfrules.tables.words.meanings import Kind, Meaning, meaning_of
from rfrules.tables.words.radios import kinds_in
from rfrules.tables.words.wording import MEASURED_SAR
from rfrules.text import listed
from rfrules.units import NUMBER

SIDES = words_of("front back rear left right top bottom edge side cheek tilt tilted touch face")
_NO_SAR = words_of("ratio margin splsr scaling drift factor")
_OF_SAR = re.compile(
    r"[(\[]? ?(?:W ?/ ?kg|mW ?/ ?g) ?[)\]]?"
    r"|\b(?:(?:10|1)[- ]?g|sar(?:10g|1g)?|reported|scaled|measured|max(?:imum)?|highest)\b\.?",
    re.IGNORECASE,
)
_SUMS = words_of("sum summed total combined simultaneous result Σ ∑")
_MAXIMA = words_of("max highest worst")
_FILLER = words_of("case of all and value sar")
_SAR = re.compile(r"<?=? ?([0-9]{1,6}(?:[.,][0-9]{1,20})?(?:[eE][-+]?[0-9]{1,2})?)(?: ?W/kg)?(?: ?[*^†(].*)?")
_MOST_SUBSETS = 2000


class _Term(NamedTuple):
    value: float = 0.0
    digit: float = 0.0  # the size of its last one; 0 if the cell holds no figure


def _term_of(cell: Cell) -> _Term:
    match = _SAR.fullmatch(tidy(cell.text[:60]))
    numeral = match[1].lower().replace(",", ".") if match else ""
    return _Term(float(numeral), last_digit(numeral)) if match else _Term()


class Sorter:
    """A header may suggest that a column was worked out, but only its figures can show it."""

    def __init__(self, table: Table, rows: list[Row], *, are_radios: bool) -> None:
        self.are_radios = are_radios  # positions are never added up
        self.table, self.headings, self.rows = table, table.headings, rows
        self.read: list[int] = []
        self.left_out: list[int] = []

    def sort(self, options: dict[int, ColumnOption]) -> None:
        """Into `read`, `left_out`, and the rest, which are columns as in any table."""
        doubtful: list[int] = []
        for index, option in options.items():
            heading, meaning = self.headings[index], option.meaning
            if meaning:
                self.read += [index] if meaning.declared else []
                self.table.folded += [heading] if meaning.declared and option.unit == NUMBER else []
            elif is_plainly_named(heading, meaning_of(heading.header, self.table.vocabulary, ask_others=False)):
                (doubtful if speaks_of_summary(heading.header.text) else self.read).append(index)
            elif self._holds_sar(index):
                doubtful.append(index)
        # "Max WWAN" is read, and may then be a part of "Sum".
        for index in sorted(doubtful, key=self._doubtfulness):
            self._settle(index)
        self.read.sort()

    def check_rows(self, summaries: list[Row], position: int) -> None:
        """Each column's figure must be its highest, over the table or since the last such row."""
        start = -1
        highest = [max(_terms(self.rows, index), default=_Term()) for index in self.read]
        for cells in (row.cells for row in summaries):
            label = cells[position]
            above = [row for row in self.rows if start < row.cells[0].row < label.row]
            own = {index: term for index in self.read if (term := _term_of(cells[index])).digit}
            wrong = [
                index
                for index, term in own.items()
                if not any(_is_highest(term, _terms(part, index)) for part in (self.rows, above))
            ]
            wrong += [index for index in self.left_out if _excess(_term_of(cells[index]), highest) > 0]
            if wrong and not ("limit" in words_of(label.text) and len(set(own.values())) == 1):
                message = f"{quoted(label.text)} is {cells[wrong[0]].text} here, which the other rows do not give"
                fix = f"add the position that it comes from, or pass {Note([label]).dismissal}"
                self.table.refuse(cells[wrong[0]], message, fix)
            self.table.say(f"Row {label.row + 1} {quoted(label.text)} is no position, and was left out.")
            start = label.row

    def _holds_sar(self, index: int) -> bool:
        """As opposed to words, a limit, or the whole numbers of a channel or a plot."""
        header, terms = self.headings[index].header, [each for each in _terms(self.rows, index) if each.digit]
        is_limit = header.words & {"limit", "threshold"} and (len(set(terms)) == 1 or len(header.words - {"sar"}) == 1)
        is_other = (is_limit or header.words & _NO_SAR) and not kinds_in(header.text)
        labels = wording.IDENTIFYING | wording.IRRELEVANT | wording.LABELS | wording.MINOR_LABELS
        is_whole = all(each.digit >= 1 for each in terms)
        is_label = is_whole and bool(header.words & labels or header.words <= wording.NUMBERING)
        return bool(terms) and not (is_other or is_label)

    def _doubtfulness(self, index: int) -> tuple[bool, int, bool]:
        name = own_name(self.headings[index])
        return is_only_summary(name), len(kinds_in(name)), speaks_of_summary(name)

    def _settle(self, index: int) -> None:
        heading, totals = self.headings[index], _terms(self.rows, index)
        name, text = own_name(heading), heading.header.text
        kinds = kinds_in(name)
        parts = [each for each in self.read if not kinds or kinds & kinds_in(self.headings[each].header.text)]
        terms = [[_term_of(row.cells[each]) for each in parts] for row in self.rows]
        unexplained = self.rows
        if is_only_summary(name):  # it may add other radios at each position
            follows = _is_sum if self.are_radios else _is_highest
            rows = zip(self.rows, totals, terms, strict=True)
            unexplained = [row for row, total, own in rows if total.digit and not follows(total, own)]
        elif speaks_of_summary(text) and self.are_radios:
            is_covered = kinds <= kinds_in(" ".join(self.headings[each].header.text for each in parts))
            if is_covered and _is_worked_out(totals, terms, may_be_highest=bool(kinds and heading.words & _MAXIMA)):
                unexplained = []
            elif not (speaks_of_summary(name) and kinds and parts):  # else it may count a column twice
                self.read.append(index)
                return
        elif (kinds or heading.words & SIDES or speaks_of_summary(text)) and not heading.words & _NO_SAR:
            self.read.append(index)
            return
        self.left_out.append(index)
        if not unexplained:
            self.table.say(f"Column {heading.key} {quoted(text)} follows from the others, and was left out.")
            return
        others = listed(quoted(self.headings[each].header.text) for each in parts[:6]) or "the other columns"
        message = f"{quoted(text)} is not a sum or the highest of {others}, so it may hold a SAR that they lack"
        reading, ignoring = (flag(f"column {heading.cell.label}", value) for value in (MEASURED_SAR, "ignore"))
        fix = f"add what is missing; or pass {reading} if it is a measurement of its own, or {ignoring}"
        self.table.refuse(unexplained[0].cells[index], message, fix)


def _terms(rows: list[Row], index: int) -> list[_Term]:
    return [_term_of(row.cells[index]) for row in rows]


def is_plainly_named(heading: Heading, meaning: Meaning) -> bool:
    """Whether its header is plainly a radio or a position, whatever its cells hold."""
    name, words = own_name(heading), heading.words
    if is_only_summary(name):
        return False
    is_other = words & (_NO_SAR | wording.SUSPECT - {"sar"} | wording.IDENTIFYING - {"ru", "sf"})
    return bool(meaning.declared or (meaning.kind is Kind.UNKNOWN and not is_other))


def own_name(heading: Heading) -> str:
    return " ".join(_OF_SAR.sub(" ", heading.header.text).split()).strip(" ,:-")


def speaks_of_summary(text: str) -> bool:
    return bool(words_of(text) & (_SUMS | _MAXIMA) or re.search(r"\S ?\+ ?\S|[Σ∑]", text))


def is_only_summary(name: str) -> bool:
    """Such as "Worst case" or "1+2", which name no radio and no position."""
    words = words_of(name) - _SUMS - _MAXIMA - _FILLER
    return not words or (speaks_of_summary(name) and all(map(str.isdigit, words)))


def _excess(total: _Term, terms: Sequence[_Term]) -> float:
    """How far a printed total is from their sum, beyond rounding. A workbook's 1 is 1.00, not a rounding of 1.4."""
    slack = (min(total.digit, 0.1) + sum(min(each.digit, 0.01) for each in terms)) / 2 + 1e-9
    difference = total.value - sum(each.value for each in terms)
    return difference if abs(difference) > slack else 0.0


def _is_sum(total: _Term, terms: Sequence[_Term]) -> bool:
    """Of any of them."""
    return any(_sums_that_give(total, terms, least=1))


def _is_highest(total: _Term, terms: Sequence[_Term]) -> bool:
    return not _excess(total, [max(terms, default=_Term())])


def _sums_that_give(total: _Term, terms: Sequence[_Term], least: int) -> Iterator[tuple[int, ...]]:
    """The indexes of each set of `least` terms or more that adds up to the total."""
    sizes = dict.fromkeys(size for size in (len(terms), *range(least, len(terms))) if size >= least)
    subsets = chain.from_iterable(combinations(range(len(terms)), size) for size in sizes)
    return (each for each in islice(subsets, _MOST_SUBSETS) if not _excess(total, [terms[index] for index in each]))


def _is_worked_out(totals: Sequence[_Term], rows: Sequence[Sequence[_Term]], *, may_be_highest: bool) -> bool:
    """Whether each total is the sum of the same two or more terms of its row, or else each is its row's highest."""
    pairs = [(total, terms) for total, terms in zip(totals, rows, strict=True) if total.digit]
    if not pairs or len(rows[0]) < 2:
        return False
    return (may_be_highest and all(_is_highest(*pair) for pair in pairs)) or any(
        not any(_excess(total, [terms[index] for index in subset]) for total, terms in pairs)
        for subset in _sums_that_give(*pairs[0], least=2)
    )

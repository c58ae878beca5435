"""Which columns and rows of a table of SAR by position hold measurements."""

import re

from rfrules.device.spelling import quoted
from rfrules.tables.layout.sar_totals import (
    MAXIMA,
    Term,
    excess,
    is_highest,
    is_only_summary,
    is_sum,
    is_worked_out,
    speaks_of_summary,
    term_of,
)
from rfrules.tables.model.grid import Heading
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
        highest = [max(_terms(self.rows, index), default=Term()) for index in self.read]
        for cells in (row.cells for row in summaries):
            label = cells[position]
            above = [row for row in self.rows if start < row.cells[0].row < label.row]
            own = {index: term for index in self.read if (term := term_of(cells[index])).digit}
            wrong = [
                index
                for index, term in own.items()
                if not any(is_highest(term, _terms(part, index)) for part in (self.rows, above))
            ]
            wrong += [index for index in self.left_out if excess(term_of(cells[index]), highest) > 0]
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
        terms = [[term_of(row.cells[each]) for each in parts] for row in self.rows]
        unexplained = self.rows
        if is_only_summary(name):  # it may add other radios at each position
            follows = is_sum if self.are_radios else is_highest
            rows = zip(self.rows, totals, terms, strict=True)
            unexplained = [row for row, total, own in rows if total.digit and not follows(total, own)]
        elif speaks_of_summary(text) and self.are_radios:
            is_covered = kinds <= kinds_in(" ".join(self.headings[each].header.text for each in parts))
            if is_covered and is_worked_out(totals, terms, may_be_highest=bool(kinds and heading.words & MAXIMA)):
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


def _terms(rows: list[Row], index: int) -> list[Term]:
    return [term_of(row.cells[index]) for row in rows]


def is_plainly_named(heading: Heading, meaning: Meaning) -> bool:
    """Whether its header is plainly a radio or a position, whatever its cells hold."""
    name, words = own_name(heading), heading.words
    if is_only_summary(name):
        return False
    is_other = words & (_NO_SAR | wording.SUSPECT - {"sar"} | wording.IDENTIFYING - {"ru", "sf"})
    return bool(meaning.declared or (meaning.kind is Kind.UNKNOWN and not is_other))


def own_name(heading: Heading) -> str:
    return " ".join(_OF_SAR.sub(" ", heading.header.text).split()).strip(" ,:-")

"""What a report says outside a row: the inputs in its captions and notes, and who is exposed."""

import re
from bisect import bisect
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from rfrules.documents.cells import ONE_BAND
from rfrules.documents.content import Text, squashed
from rfrules.documents.front import GENERAL, OCCUPATIONAL, population_in
from rfrules.documents.report import Report
from rfrules.documents.roles import column_for, header_of
from rfrules.documents.sheets import Column, Printed, Record, Role, Sheet, Span, printed_in
from rfrules.units import UNITS

_NEARBY, _LINES_OF_CAPTION = 25, 4
_MOST_FACTS = {Role.GAIN: 6, Role.DISTANCE: 4, Role.FREQUENCY: 12}
# What reports mean when they name no distance. A figure that does not follow from these is not checked.
_CUSTOMARY = {Role.DISTANCE: ("20 cm", "5 mm"), Role.FIELD_DISTANCE: ("3 m",)}
_TITLE_OF_LIMITS = re.compile(r"(?i)limits? (?:for|apply)|^\W*(?:[a-b]|i+|[12])\W|table|strength limits")
_LIMBS = re.compile(r"(?i)extremit|limb|\b10[- ]?g|\bhand|wrist|watch|ankle|finger|\bfoot|\bfeet")
_NAMED_FREQUENCY = re.compile(r"(?<![0-9.])([0-9]+(?:\.[0-9]+)?) ?(G(?:Hz)?|MHz)(?![A-Za-z])")


class Fact(NamedTuple):
    printed: Printed
    origin: str  # in words
    doubt: str = ""
    is_in_caption: bool = False


class Context:
    def __init__(self, report: Report, settings: Mapping[str, str]) -> None:
        self.report, self.settings = report, settings
        self._line_positions = [line.position for line in report.lines]
        self._stated: dict[Role, list[tuple[int, Printed]]] = {}
        for statement, printed in report.stated:
            if printed.value > 0:
                self._stated.setdefault(printed.role, []).append((statement.position, printed))
        self._facts: dict[tuple[Role, int], list[Fact]] = {}

    def facts(self, role: Role, record: Record, sheet: Sheet) -> list[Fact]:
        """The values that a row may rest on though it does not print them, the likeliest first."""
        is_distance = role in (Role.DISTANCE, Role.FIELD_DISTANCE)
        headed = [column for column in sheet.columns if column.header.distance] if is_distance else []
        measured = [column for column in headed if column.role is Role.FIELD_STRENGTH]
        own = {Role.FIELD_DISTANCE: measured, Role.DISTANCE: [c for c in headed if c not in measured]}.get(role)
        if role in self.settings:
            return [Fact(each, "from --set") for each in _made(role, self.settings[role])]
        if own:
            return [
                Fact(each, "from the header") for column in own for each in _made(role, str(column.header.distance))
            ]
        start = record.position - (record.row or 0)
        if (role, start) not in self._facts:
            self._facts[role, start] = self._from_text(role, start)
        return self._facts[role, start]

    def _from_text(self, role: Role, position: int) -> list[Fact]:
        def remoteness(each: tuple[int, Printed]) -> float:
            # What stands before a table holds for it sooner than what follows, which may be the next one's caption.
            return position - each[0] if each[0] <= position else (each[0] - position) * 1.5 + 3

        stated = sorted(self._stated.get(role, ()), key=remoteness)
        by_value: dict[float, Printed] = {}
        for _, printed in stated:
            by_value.setdefault(round(printed.value, 9), printed)
        nearest = list(by_value.values())
        is_one = all(abs(each.value / nearest[0].value - 1) < 0.01 for each in nearest)
        captioned = [printed for at, printed in stated if 0 <= position - at < _LINES_OF_CAPTION]
        doubt = "" if is_one else f"the text gives more than one {role.replace('_', ' ')}"
        facts = [
            Fact(each, f"from page {each.span.source.page}", doubt, each in captioned)
            for each in nearest[: _MOST_FACTS.get(role, 2)]
        ]
        for text in _CUSTOMARY.get(role, ()):
            for each in _made(role, text):
                if not any(abs(fact.printed.value - each.value) < 1e-9 for fact in facts):
                    lack = f'the report states no {role.replace("_", " ")}; give it with --set "{role}={text}"'
                    facts.append(Fact(each, "which the report does not state, but its figures follow from", lack))
        return facts

    def nearby(self, record: Record) -> str:
        """The row's name, its caption and its notes."""
        index = bisect(self._line_positions, record.position)
        lines = self.report.lines[max(index - _NEARBY, 0) : index + _NEARBY // 2]
        return " ".join([record.name, *(line.source.text for line in lines)])

    def caption(self, record: Record) -> str:
        index = bisect(self._line_positions, record.position)
        return " ".join(line.source.text[-80:] for line in self.report.lines[max(index - 2, 0) : index])

    def population(self, record: Record, column: Column) -> str | None:
        if "population" in self.settings:
            return self.settings["population"].lower()
        own = population_in(column.title) or population_in(record.name) or population_in(self.caption(record))
        return own or self.report.population or self._only_population

    @cached_property
    def text(self) -> str:
        headers = [column.title for sheet in self.report.tables for column in sheet.columns]
        return "\n".join([*(line.source.text for line in self.report.lines), *headers])

    @cached_property
    def _only_population(self) -> str | None:
        return None if GENERAL.search(self.text) else population_in(self.text)

    @cached_property
    def may_be_occupational(self) -> bool:
        texts = (line.source.text for line in self.report.lines if self.report.population != "general")
        return any(OCCUPATIONAL.search(text) and not _TITLE_OF_LIMITS.search(text) for text in texts)

    @cached_property
    def may_be_on_limbs(self) -> bool:
        names = (record.name for sheet in self.report.tables for record in sheet.records)
        return any(map(_LIMBS.search, (self.text, *names)))

    def frequencies_by_name(self, record: Record) -> list[float]:
        """For a row that prints none: those of a row of the same name, or else the one in its name."""
        if known := self._frequencies.get(squashed(record.name)):
            return known
        named = _NAMED_FREQUENCY.findall(record.name)
        return [UNITS["MHz" if unit == "MHz" else "GHz"].to_base(float(number)) for number, unit in named]

    @cached_property
    def _frequencies(self) -> dict[str, list[float]]:
        found: dict[str, list[float]] = {}
        for sheet in self.report.tables:
            for record in sheet.records if sheet.has(Role.FREQUENCY) else ():
                own = [each.value for each in sheet.printed(record) if each.role is Role.FREQUENCY]
                found.setdefault(squashed(record.name), []).extend(own if record.name else ())
        return found

    @cached_property
    def operating_frequencies(self) -> list[float]:
        stated = self._stated.get(Role.FREQUENCY, ())
        words = {"operating", "operation", "band", "transmit", "tx", "carrier", "channel"}
        listed = {each.position for each, _ in self.report.stated if each.is_listed}
        labelled = [each.value for at, each in stated if at in listed and each.words & words]
        every = [each.value for _, each in stated]
        return labelled or (every if every and max(every) < min(every) * ONE_BAND else [])


def _made(role: Role, text: str) -> Sequence[Printed]:
    header = header_of(role.replace("_", " "))
    return list(printed_in(Span.whole(Text(text, 0)), Column(header, role, column_for(header).unit), "."))

"""What each column of a report's table holds."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from rfrules.device.numerals import DecimalMark
from rfrules.device.spelling import fold_key, quoted, read_unit
from rfrules.device.vocabulary import Vocabulary
from rfrules.documents.cells import DENSITY, is_value, quantities
from rfrules.documents.content import Text
from rfrules.documents.roles import column_for, header_of, takes
from rfrules.documents.sections import Section
from rfrules.documents.sheets import EXPOSURES, POWERS, RESULTS, Column, Role, with_least_distance
from rfrules.errors import Problem, did_you_mean
from rfrules.tables.model.grid import column_letter
from rfrules.tables.model.options import OPTION
from rfrules.tables.words.meanings import meaning_of
from rfrules.units import NUMBER, UNITS, Unit

_MARKS: dict[str, DecimalMark] = {"decimal_comma": ",", "decimal_point": "."}
# Whether a field strength is measured or worked out is for the audit to find.
_INPUTS = frozenset(Role) - {*RESULTS, Role.FIELD_STRENGTH, Role.FIELD_DISTANCE}


class Columns:
    def __init__(self, choices: Mapping[str, str], vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._choices = {target.strip(): text.strip() for target, text in choices.items()}
        self.mark = _MARKS.get(fold_key(self._choices.pop("*", "")), "")
        self._used: set[str] = set()
        self._titles: list[str] = []

    def of(self, section: Section) -> tuple[Column, ...]:
        columns = []
        for index, text in enumerate(section.headers):
            column = _column(text, [row[index] for row in section.rows], self._vocabulary)
            columns.append(self._as_chosen(column, column_letter(index)))
        if any(column.role is Role.FIELD_STRENGTH for column in columns):
            columns = [replace(each, role=Role.FIELD_DISTANCE) if _is_of_test_site(each) else each for each in columns]
        return with_least_distance(
            [_with_unit_of_result(each, columns[:n], columns[n:]) for n, each in enumerate(columns)]
        )

    def problems(self, file: str) -> Iterator[Problem]:
        for target, text in self._choices.items():
            if not _parsed(text):
                example = 'write it like "Pout=power dBm", "Result=density mW/cm2" or "Remarks=ignore"'
                fix = did_you_mean(text.partition(" ")[0], [role.value for role in Role]) or example
                yield Problem(f"{quoted(f'{target}={text}')} names no quantity and unit", OPTION, fix)
            elif target not in self._used:
                yield Problem(f"{file} has no column {quoted(target)}", OPTION, did_you_mean(target, self._titles))

    def _as_chosen(self, column: Column, letter: str) -> Column:
        self._titles.append(column.title)
        for target, text in self._choices.items():
            wanted = header_of(target)
            is_named = wanted.words == column.header.words and wanted.unit in (NUMBER, column.header.unit)
            if (target == letter or (is_named and wanted.text)) and (choice := _parsed(text)):
                self._used.add(target)
                role, unit = choice
                return Column(column.header, role or column.role, column.unit if unit is None else unit, "", True)
        return column


def _parsed(text: str) -> tuple[Role | None, Unit | None] | None:
    key, _, rest = text.partition(" ")
    role = next((role for role in Role if role == fold_key(key) and role is not Role.UNKNOWN), None)
    spelling = rest.strip() if role else text
    try:
        unit = read_unit(spelling) if spelling else None
    except ValueError:
        return None
    return None if spelling and (unit is None or (role and not takes(role, unit))) else (role, unit)


def _column(text: str, cells: list[Text], vocabulary: Vocabulary) -> Column:
    header = header_of(text)
    values = [cell.text for cell in cells if is_value(cell.text)]
    units = [next((q.figure.unit for q in quantities(each) if q.figure.unit != NUMBER), NUMBER) for each in values]
    declared = meaning_of(header, vocabulary, ask_others=False).declared
    role = Role(declared.name) if declared and declared.name in _INPUTS else None
    column = column_for(header, max(units, key=units.count, default=NUMBER), role)
    if not values and (column.role is Role.UNKNOWN or "band" in header.words or "antenna" in header.words):
        return replace(column, role=Role.NAME if column.role is not Role.UNKNOWN or header.text else Role.IGNORED)
    if column.role is Role.POWER and header.words <= {"tolerance", "tuneup", "power"} and "tolerance" in header.words:
        # A tolerance in dBm is as often the power with its tolerance.
        return replace(column, doubt=f"'{column.title}' may hold the tolerance or the power itself")
    return column if values else replace(column, role=Role.NAME if column.role is Role.NAME else Role.IGNORED)


def _is_of_test_site(column: Column) -> bool:
    is_measured = column.header.words & {"measurement", "measuring", "measured", "test"}
    return column.role is Role.DISTANCE and not column.is_chosen and column.unit.name == "m" and bool(is_measured)


def _with_unit_of_result(column: Column, before: list[Column], after: list[Column]) -> Column:
    """A bare "Limit" is in the unit of the result beside it. So is one in mW beside a density in mW/cm2."""
    if column.role is not Role.LIMIT or column.is_chosen:
        return column
    if before and before[-1].unit.dimension == DENSITY and column.unit == UNITS["mW"]:
        return replace(column, unit=before[-1].unit)
    beside = [*reversed(before), *after]
    results = [each for each in beside if each.role in RESULTS and each.role is not Role.LIMIT]
    result = next(iter(results + [each for each in beside if each.role in POWERS]), None)
    if not result or (column.unit != NUMBER and column.unit != UNITS["%"]):
        return column
    if result.role in (Role.RATIO, Role.TOTAL):
        is_only = not any(each.role is Role.LIMIT for each in beside if each is not column) and column.unit == NUMBER
        exposure = next((each for each in results if each.role in EXPOSURES), None)
        return replace(column, unit=exposure.unit) if is_only and exposure else replace(column, role=Role.IGNORED)
    return replace(column, unit=result.unit)

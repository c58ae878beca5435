"""A column that is no input may be passed over only if it plainly changes nothing."""

import re

from rfrules.device.figures import DECIBEL
from rfrules.device.roles import GAIN, POWER
from rfrules.device.spelling import fold_key, tidy
from rfrules.device.values import read_value
from rfrules.model.inputs import Input
from rfrules.tables.columns.first_reading import input_of_choices
from rfrules.tables.columns.unclear import usual_units
from rfrules.tables.model.column import Column
from rfrules.tables.model.grid import Unreadable, looks_like_value
from rfrules.tables.model.table import Table
from rfrules.tables.words import wording
from rfrules.tables.words.meanings import Kind, resembled_input, takes_unit
from rfrules.tables.words.prose import TOGETHER
from rfrules.tables.words.wording import MEASURED_SAR, TRUTH
from rfrules.text import listed
from rfrules.units import NUMBER

_WITH_UNIT = re.compile(r"[0-9] ?(?:dB|[mk]?W\b|[cm]?m\b|%)|±", re.IGNORECASE)
_IDENTIFIER = re.compile(r"[0-9]{6,}|0[0-9]+|(?:19|20)[0-9]{2}|[0-9]+([-./])[0-9]+\1[0-9]+.*|[0-9]+:[0-9]{2}.*")


def working_options(table: Table, column: Column, declared: Input, key: str) -> list[str]:
    """An option for each unit in which the cells can be read as this input."""
    has_unit = takes_unit(declared, column.unit) or not column.is_bare
    units = [NUMBER] if (has_unit and not column.header.unit_problem) or declared.choices else usual_units(declared)
    options = []
    for unit in units:
        if column.unit == DECIBEL and unit != NUMBER and not unit.decibels:
            continue
        try:
            for text in column.texts[:200]:
                assumed = column.unit if unit == NUMBER else unit
                read_value(declared, text, table.vocabulary.peers(declared), assumed, column.mark_of(text))
        except ValueError:
            continue
        options.append(column.option(f"{key} {unit.name}".strip()))
    return options


def check_unread(table: Table, column: Column) -> None:
    """A column that holds quantities, or an input's choices, is not passed over unless its header says what it is."""
    words = column.words
    if column.kind in (Kind.NAME, Kind.LABEL, Kind.RADIO, Kind.ADDED, Kind.SCALING) or words & wording.REMARKS:
        return
    like = input_of_choices(table, column)
    if column.kind is Kind.IGNORED:
        if like and not words & {"limit", "threshold"}:
            _refuse_unread(table, column, like)
        return
    values = [tidy(text) for text in column.texts if looks_like_value(text) or isinstance(text, Unreadable)]
    if column.unit == NUMBER:
        values = [text for text in values if not _IDENTIFIER.fullmatch(text) and text != "a date"]
    has_units = any(map(_WITH_UNIT.search, values)) or (column.unit != NUMBER and bool(values))
    if values and "sar" in words and wording.is_over_ten_grams(words) and not words & {"sum", "total"}:
        _check_mass(table, column)
        return
    if _counts_chains(column):
        if set(values) != {"1"}:
            fix = (
                f"pass {column.option('chains')} if the gain is one antenna's and the power is the total of all, "
                f"or {column.option('ignore')} if both already allow for them"
            )
            fix = fix if all(map(str.isdigit, column.texts)) and table.holding(GAIN, POWER) else _dismissal(column)
            table.refuse_column(column, "counts antennas or chains, which raise the gain", fix)
        return
    if (column.kind is Kind.MINOR_LABEL and not has_units and not like) or _scales_sar(table, column):
        return
    if TOGETHER.search(column.header.text) and table.of_kind(Kind.RADIO):
        table.refuse_column(
            column, "may say what transmits together, which is read from the radios alone", _dismissal(column)
        )
        return
    answers = set(map(fold_key, column.texts))
    is_affirmed = answers <= TRUTH.keys() and any(TRUTH[answer] for answer in answers)
    is_suspect = bool(words & wording.SUSPECT or column.header.unit_problem)
    if not (like or values or answers <= TRUTH.keys() or any(map(wording.PLACEHOLDER.search, column.texts))):
        return
    similar = resembled_input(column.header, table.vocabulary.every_input) if words else None
    is_harmless = not has_units and not is_suspect and _is_identifying(table, column, values)
    if like or (values and (similar or not is_harmless)) or (similar and not values) or (is_suspect and is_affirmed):
        _refuse_unread(table, column, like or similar)


def _check_mass(table: Table, column: Column) -> None:
    """SAR over 10 g is lower than over 1 g, and only the rulebook knows which it limits."""
    others = table.holding(MEASURED_SAR)
    if not others:
        fix = f"pass {column.option(MEASURED_SAR)} if the rulebook limits SAR over 10 g for this part of the body"
        table.refuse_column(column, "is averaged over 10 g", f"{fix}, or else give the SAR over 1 g")
        return
    instead = " ".join([*(other.option("ignore") for other in others), column.option(MEASURED_SAR)])
    fix = f"pass {column.option('ignore')} if the limit is for 1 g, or {instead} if it is for 10 g"
    message = f"{column.title} or {others[0].title} may be the one that is limited"
    if table.takes_milder(column.cell, message, fix, f"{others[0].title} counts") and others[0].declared:
        column.read_as(others[0].declared, column.unit)
        for other in others:
            other.drop()


def _counts_chains(column: Column) -> bool:
    words = column.words
    is_counted = words & {"antenna", "chain", "tx", "stream"} and words & {"number", "count", "qty", "quantity", "of"}
    is_short = re.match(r"(?:#|no\b|nr\b|num\b|n\b)\W*(?:ant|tx|chain)", column.header.text, re.I)
    has_counts = all(re.fullmatch(r"[0-9]{1,3}(?: ?[xT] ?[0-9]R?)?", tidy(text)) for text in column.texts)
    is_named = is_counted or is_short or words & wording.COUNTS or words == {"mimo"}
    return bool(is_named) and has_counts and column.unit == NUMBER


def _scales_sar(table: Table, column: Column) -> bool:
    is_scaled = any(other.words & wording.SCALED for other in table.columns if other.declared)
    return is_scaled and bool(column.words & {"scaling", "drift"})


def _is_identifying(table: Table, column: Column, values: list[str]) -> bool:
    words = column.words
    if words & wording.IDENTIFYING or (column.header.text and words <= wording.NUMBERING):
        return True
    counted = [str(number) for number in range(len(table.rows) + 1)]
    is_count = column.texts in (counted[1:], counted[:-1]) and len(values) > 2
    return is_count or (column.index == 0 and not column.header.text and all(map(str.isdigit, values)))


def _refuse_unread(table: Table, column: Column, like: Input | None) -> None:
    is_given = like and table.holding(like.name)
    options = working_options(table, column, like, like.name) if like and not is_given else []
    fix = f"pass {listed(options, 'or')} if that is what it holds, or {column.option('ignore')}"
    message = f"{column.title} looks like an input, but it is not clear which, or in what unit"
    table.unknown.append(table.grid.problem(column.cell, message, fix if options else _dismissal(column)))
    column.drop(is_refused=True)


def _dismissal(column: Column) -> str:
    ignoring = column.option("ignore")
    return f"allow for it in another column or name its input with --column; if it changes nothing, pass {ignoring}"

"""A column that is no input may be passed over only if it plainly changes nothing."""

import re

from rfrules.device.figures import DECIBEL
from rfrules.device.roles import GAIN
from rfrules.device.spelling import fold_key, tidy
from rfrules.device.values import read_value
from rfrules.model.inputs import Input
from rfrules.tables import wording
from rfrules.tables.candidates import is_bare, usual_units
from rfrules.tables.column import Column
from rfrules.tables.columns import TRUTH, ColumnPlan
from rfrules.tables.grid import Unreadable, looks_like_value
from rfrules.tables.meanings import Kind, resembled_input, takes_unit
from rfrules.tables.prose import TOGETHER
from rfrules.tables.wording import MEASURED_SAR
from rfrules.text import listed
from rfrules.units import NUMBER

_WITH_UNIT = re.compile(r"[0-9] ?(?:dB|[mk]?W\b|[cm]?m\b|%)|±", re.IGNORECASE)
_IDENTIFIER = re.compile(r"[0-9]{6,}|0[0-9]+|(?:19|20)[0-9]{2}|[0-9]+([-./])[0-9]+\1[0-9]+.*|[0-9]+:[0-9]{2}.*")


def working_options(plan: ColumnPlan, column: Column, declared: Input, key: str) -> list[str]:
    """An option for each unit in which the cells can be read as this input."""
    has_unit = (column.unit != NUMBER and takes_unit(declared, column.header)) or not is_bare(column)
    units = [NUMBER] if (has_unit and not column.header.unit_problem) or declared.choices else usual_units(declared)
    options = []
    for unit in units:
        if column.unit == DECIBEL and unit != NUMBER and not unit.decibels:
            continue
        try:
            for text in column.texts[:200]:
                assumed = column.unit if unit == NUMBER else unit
                read_value(declared, text, plan.vocabulary.peers(declared), assumed, column.mark_of(text))
        except ValueError:
            continue
        options.append(column.option(f"{key} {unit.name}".strip()))
    return options


def check_unread(plan: ColumnPlan, column: Column) -> None:
    """A column that holds quantities, or an input's choices, is not passed over unless its header says what it is."""
    words = column.header.words
    if column.kind in (Kind.NAME, Kind.LABEL, Kind.RADIO, Kind.ADDED, Kind.SCALING) or words & wording.REMARKS:
        return
    like = plan.chosen_among(column)
    if column.kind is Kind.IGNORED:
        if like and not words & {"limit", "threshold"}:
            _refuse_unread(plan, column, like)
        return
    values = [tidy(text) for text in column.texts if looks_like_value(text) or isinstance(text, Unreadable)]
    values = (
        [text for text in values if not _IDENTIFIER.fullmatch(text) and text != "a date"]
        if column.unit == NUMBER
        else values
    )
    has_units = any(map(_WITH_UNIT.search, values)) or (column.unit != NUMBER and bool(values))
    if values and "sar" in words and (words & {"10g"} or {"10", "g"} <= words) and not words & {"sum", "total"}:
        _check_mass(plan, column)
        return
    if _counts_chains(column):
        if set(values) != {"1"}:
            fix = (
                f"pass {column.option('chains')} if the gain is one antenna's and the power is the total of all, "
                f"or {column.option('ignore')} if both already allow for them"
            )
            fix = fix if all(map(str.isdigit, column.texts)) and plan.holding(GAIN) else _dismissal(column)
            plan.refuse(column, "counts antennas or chains, which raise the gain", fix)
        return
    if (column.kind is Kind.MINOR_LABEL and not has_units and not like) or _scales_sar(plan, column):
        return
    if TOGETHER.search(column.header.text) and plan.of_kind(Kind.RADIO):
        plan.refuse(column, "may say what transmits together, which is read from the radios alone", _dismissal(column))
        return
    answers = set(map(fold_key, column.texts))
    is_affirmed = answers <= TRUTH.keys() and any(TRUTH[answer] for answer in answers)
    is_suspect = bool(words & wording.SUSPECT or column.header.unit_problem)
    if not (like or values or answers <= TRUTH.keys() or any(map(wording.PLACEHOLDER.search, column.texts))):
        return
    similar = resembled_input(column.header, plan.vocabulary.every_input) if words else None
    is_harmless = not has_units and not is_suspect and _is_identifying(plan, column, values)
    if like or (values and (similar or not is_harmless)) or (similar and not values) or (is_suspect and is_affirmed):
        _refuse_unread(plan, column, like or similar)


def _check_mass(plan: ColumnPlan, column: Column) -> None:
    """SAR over 10 g is lower than over 1 g, and only the rulebook knows which it limits."""
    others = plan.holding(MEASURED_SAR)
    if not others:
        fix = f"pass {column.option(MEASURED_SAR)} if the rulebook limits SAR over 10 g for this part of the body"
        plan.refuse(column, "is averaged over 10 g", f"{fix}, or else give the SAR over 1 g")
        return
    instead = " ".join([*(other.option("ignore") for other in others), column.option(MEASURED_SAR)])
    fix = f"pass {column.option('ignore')} if the limit is for 1 g, or {instead} if it is for 10 g"
    question = plan.problem(column, f"or {others[0].title} may be the one that is limited", fix)
    if plan.remarks.takes_milder(question, f"{others[0].title} counts") and others[0].declared:
        column.read_as(others[0].declared, column.unit)
        for other in others:
            other.drop()


def _counts_chains(column: Column) -> bool:
    words = column.header.words
    is_counted = words & {"antenna", "chain", "tx", "stream"} and words & {"number", "count", "qty", "quantity", "of"}
    is_short = re.match(r"(?:#|no\b|nr\b|num\b|n\b)\W*(?:ant|tx|chain)", column.header.text, re.I)
    has_counts = all(re.fullmatch(r"[0-9]{1,3}(?: ?[xT] ?[0-9]R?)?", tidy(text)) for text in column.texts)
    return (
        bool(is_counted or is_short or words & wording.COUNTS or words == {"mimo"})
        and has_counts
        and column.unit == NUMBER
    )


def _scales_sar(plan: ColumnPlan, column: Column) -> bool:
    is_scaled = any(other.header.words & {"reported", "scaled"} for other in plan.columns if other.declared)
    return is_scaled and bool(column.header.words & {"scaling", "drift"})


def _is_identifying(plan: ColumnPlan, column: Column, values: list[str]) -> bool:
    words = column.header.words
    if words & wording.IDENTIFYING or (column.header.text and words <= wording.NUMBERING):
        return True
    counted = [str(number) for number in range(len(plan.table.records) + 1)]
    is_count = column.texts in (counted[1:], counted[:-1]) and len(values) > 2
    return is_count or (column.index == 0 and not column.header.text and all(map(str.isdigit, values)))


def _refuse_unread(plan: ColumnPlan, column: Column, like: Input | None) -> None:
    is_given = like and plan.holding(like.name)
    options = working_options(plan, column, like, like.name) if like and not is_given else []
    fix = f"pass {listed(options, 'or')} if that is what it holds, or {column.option('ignore')}"
    message = "looks like an input, but it is not clear which, or in what unit"
    plan.remarks.unknown.append(plan.problem(column, message, fix if options else _dismissal(column)))
    column.drop()
    column.is_refused = True


def _dismissal(column: Column) -> str:
    ignoring = column.option("ignore")
    return f"allow for it in another column or name its input with --column; if it changes nothing, pass {ignoring}"

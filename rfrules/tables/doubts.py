"""Refuses a column whose reading would be a guess, or takes the worse of its two readings."""

import re

from rfrules.device.document import cause_and_fix
from rfrules.device.figures import DECIBEL, NUMERIC, is_fraction, unit_advice
from rfrules.device.roles import DISTANCE, GAIN, POWER, POWERS, TOLERANCE
from rfrules.device.spelling import fold_key, tidy
from rfrules.device.values import read_value
from rfrules.model.inputs import FREQUENCY, Input
from rfrules.tables import wording
from rfrules.tables.column import PLUS_MINUS, Column
from rfrules.tables.columns import TRUTH, ColumnPlan
from rfrules.tables.evidence import is_bare, is_misspelt_gain, is_unclear_duty, is_unclear_tolerance, usual_units
from rfrules.tables.grid import Unreadable, looks_like_value
from rfrules.tables.meanings import Kind, resembled_input, takes_unit
from rfrules.tables.prose import TOGETHER
from rfrules.text import listed
from rfrules.units import NUMBER, UNITS

_WITH_UNIT = re.compile(r"[0-9] ?(?:dB|[mk]?W\b|[cm]?m\b|%)|±", re.IGNORECASE)
_IDENTIFIER = re.compile(r"[0-9]{6,}|0[0-9]+|(?:19|20)[0-9]{2}|[0-9]+([-./])[0-9]+\1[0-9]+.*|[0-9]+:[0-9]{2}.*")


def check_columns(plan: ColumnPlan) -> None:
    for column in plan.columns:
        if column.texts and not column.is_settled:
            _take_worse_reading(plan, column)
    for column in plan.columns:
        if column.declared:
            _check_unit(plan, column, column.declared)
        elif column.texts and not column.is_chosen:
            _check_unread(plan, column)
    _check_edges(plan)
    _check_double_counting(plan)
    _check_tolerance_as_power(plan)
    _check_measuring_distance(plan)


def _take_worse_reading(plan: ColumnPlan, column: Column) -> None:
    inputs, remarks = plan.vocabulary.inputs, plan.remarks

    def takes_milder(readings: str, worse: str, *options: str) -> bool:
        question = plan.problem(column, f"may be {readings}", f"pass {listed(map(column.option, options), 'or')}")
        return remarks.takes_milder(question, f"{column.title} was read as {worse}")

    if is_misspelt_gain(column, inputs) and min(numbers := column.numbers(), default=0) > 0:
        excess = [number - 10 ** min(number / 10, 30) for number in numbers]
        if min(excess) >= 0 or max(excess) <= 0:
            worse, milder = (NUMERIC, UNITS["dBi"]) if max(excess) > 0 else (UNITS["dBi"], NUMERIC)
            is_mild = takes_milder("numeric or in dBi", worse.name, "gain numeric", "gain dBi")
            column.read_as(inputs[GAIN], milder if is_mild else worse)
            column.is_confirmed = True
    elif column.declared and is_unclear_duty(column, plan):
        readings = "a share of the time, or decibels to add to the power"
        options = [column.declared.name, "added"] if min(column.numbers()) > 0 else ["added"]
        if len(options) < 2 or not takes_milder(readings, "decibels to add to the power", *options):
            column.kind, column.declared, column.unit = Kind.ADDED, None, DECIBEL
    elif is_unclear_tolerance(column, plan):
        other = next(other for other in plan.holding(POWER) if other is not column)
        pairs = [[each.figure(record[each.index].text) for each in (column, other)] for record in plan.table.records]
        is_lower = any(own and power and own.value() < power.value() * 0.99 for own, power in pairs)
        is_sum_lower = any(power and power.value() < UNITS["dBm"].scale for _, power in pairs)
        if is_sum_lower and not is_lower:  # below 0 dBm, the highest power is the worse reading
            is_tolerance = takes_milder("the tolerance or the highest power", "the power", "tolerance dB", POWER)
        else:
            readings = "the tolerance or the highest power"
            is_tolerance = is_lower or not takes_milder(readings, "the tolerance", "tolerance dB", POWER)
        if is_tolerance:
            column.read_as(inputs[TOLERANCE], DECIBEL)
        column.is_confirmed = True


def _check_unit(plan: ColumnPlan, column: Column, declared: Input) -> None:
    if not column.texts or declared.choices or column.is_confirmed:
        return
    key = declared.name if column.kind is Kind.INPUT else column.kind.value
    is_wrong = column.unit != NUMBER and not takes_unit(declared, column.header)
    needs_unit = column.unit == NUMBER and declared.unit != NUMBER and not is_fraction(declared) and is_bare(column)
    signs = [PLUS_MINUS.search(tidy(text)) for text in column.texts]
    if needs_unit and declared.name == TOLERANCE and all(signs):
        if any(sign and sign.start() for sign in signs):
            declared, key = plan.vocabulary.inputs.get(POWER, declared), POWER
        elif (powers := plan.holding(*POWERS)) and all(power.unit.decibels for power in powers):
            column.unit = DECIBEL
            return
    if column.header.unit_problem:
        cause, advice = cause_and_fix(ValueError(column.header.unit_problem))
        plan.refuse(column, f"has an unclear unit: {cause}", f"{advice}, or {_offers(plan, column, declared, key)}")
    elif is_wrong or needs_unit:
        fix = f"add {unit_advice(declared)} to the header, or {_offers(plan, column, declared, key)}"
        plan.refuse(column, f"has a unit that {key} does not take" if is_wrong else "has no unit", fix)


def _offers(plan: ColumnPlan, column: Column, declared: Input, key: str) -> str:
    """An option for each unit in which the cells can be read, since to offer one would be a guess."""
    options = _readings(plan, column, declared, key)
    return f"pass the one that is right: {listed(options, 'or')}" if options else f"pass {column.option('ignore')}"


def _readings(plan: ColumnPlan, column: Column, declared: Input, key: str) -> list[str]:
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


def _check_unread(plan: ColumnPlan, column: Column) -> None:
    """A column that holds quantities, or an input's choices, is not passed over unless its header says what it is."""
    words = column.header.words
    if column.kind in (Kind.NAME, Kind.LABEL, Kind.RADIO, Kind.ADDED) or words & wording.REMARKS:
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
    options = _readings(plan, column, like, like.name) if like and not is_given else []
    fix = f"pass {listed(options, 'or')} if that is what it holds, or {column.option('ignore')}"
    message = "looks like an input, but it is not clear which, or in what unit"
    plan.remarks.unknown.append(plan.problem(column, message, fix if options else _dismissal(column)))
    column.drop()


def _dismissal(column: Column) -> str:
    ignoring = column.option("ignore")
    return f"allow for it in another column or name its input with --column; if it changes nothing, pass {ignoring}"


def _check_edges(plan: ColumnPlan) -> None:
    edges = plan.of_kind(Kind.LOW_EDGE, Kind.HIGH_EDGE)
    if edges and sorted(column.kind is Kind.LOW_EDGE for column in edges) != [False, True]:
        for column in edges:
            other = "ignore" if len(plan.holding(FREQUENCY)) > 1 else FREQUENCY
            fix = f"give one column for each edge, or pass {column.option(other)}"
            plan.refuse(column, "is one edge of a band, and needs one column for the other", fix)


def counted_already(plan_columns: list[Column], applied: str) -> list[Column]:
    """The columns whose headers say that they allow for this input."""
    words = wording.ALREADY_APPLIED.get(applied, {})
    return [
        column
        for column in plan_columns
        if column.declared and column.texts and not column.is_chosen
        if column.header.words & words.get(column.declared.name, frozenset())
    ]


def _check_double_counting(plan: ColumnPlan) -> None:
    for applied in wording.ALREADY_APPLIED:
        for other, column in (
            (other, c) for other in plan.holding(applied)[:1] for c in counted_already(plan.columns, applied)
        ):
            message = f"may already allow for {other.title}, which would then count twice"
            name = column.declared.name if column.declared else ""
            plan.refuse(column, message, f"pass {other.option('ignore')} if it does, or {column.option(name)} if not")


def _check_tolerance_as_power(plan: ColumnPlan) -> None:
    """A bare 1 under "Tolerance (dBm)" may be the tolerance of the EIRP beside it."""
    powers = plan.holding(POWER)
    unclear = [c for c in powers if TOLERANCE in c.header.words and not c.header.words & {POWER, "max"}]
    if len(unclear) == len(powers) == 1 and len(plan.holding(*POWERS)) > 1:
        column = unclear[0]
        if not column.is_settled and not all(map(PLUS_MINUS.search, column.texts)):
            fix = f"pass {column.option('tolerance dB')} or {column.option(POWER)}"
            plan.refuse(column, "may hold the tolerance or the power itself", fix)


def _check_measuring_distance(plan: ColumnPlan) -> None:
    """A "Distance" is as often where a field or an EIRP was measured as where a person is."""
    fields = [column for column in plan.columns if column.declared and column.declared.at and column.texts]
    for column in plan.holding(DISTANCE):
        words = column.header.words
        if column.is_settled or words & {"separation", "min", "evaluation", "prediction", "use", "user", "body"}:
            continue
        for field in fields:
            at = field.declared.at if field.declared else ""
            is_placed = field.header.distance or plan.holding(at) or all("@" in text for text in field.texts)
            if column.declared and (not is_placed or "test" in words):
                message = f"may be the separation, or the distance at which {field.title} was measured"
                plan.refuse(column, message, f"pass {column.option(DISTANCE)} or {column.option(at)}")
        if column.declared and "test" in words and _least(column) >= wording.TEST_SITE:
            _refuse_site(plan, column)
    for column in plan.holding("field_distance") if not fields else ():
        if not column.is_settled and _least(column) < wording.TEST_SITE:
            _refuse_site(plan, column)


def _least(column: Column) -> float:
    return min((figure.value() for text in column.texts if (figure := column.figure(text))), default=0)


def _refuse_site(plan: ColumnPlan, column: Column) -> None:
    fix = f"pass {column.option('ignore')} if it is the test site's"
    if all(other is column for other in plan.holding(DISTANCE)):
        fix += f", or {column.option(DISTANCE)} if people stay that far away"
    plan.refuse(column, "may be the separation from a person, or the range of the test site", fix)

"""Refuses a column whose reading would be a guess, or takes the worse of its two readings."""

from rfrules.device.document import cause_and_fix
from rfrules.device.figures import DECIBEL, NUMERIC, is_fraction, unit_advice
from rfrules.device.roles import CHAIN_POWER, DISTANCE, GAIN, POWER, POWERS, TOLERANCE
from rfrules.device.spelling import tidy
from rfrules.model.inputs import FREQUENCY, Input
from rfrules.tables import wording
from rfrules.tables.candidates import is_bare, is_misspelt_gain, is_unclear_duty, is_unclear_share, is_unclear_tolerance
from rfrules.tables.chains import is_directional, joins_chains
from rfrules.tables.column import PLUS_MINUS, Column
from rfrules.tables.columns import ColumnPlan
from rfrules.tables.meanings import Kind, takes_unit
from rfrules.tables.unread import check_unread, working_options
from rfrules.text import listed
from rfrules.units import NUMBER, UNITS


def check_columns(plan: ColumnPlan) -> None:
    for column in plan.columns:
        if column.texts and not column.is_settled:
            _take_worse_reading(plan, column)
    for column in plan.columns:
        if column.declared:
            _check_unit(plan, column, column.declared)
        elif column.texts and not column.is_settled:
            check_unread(plan, column)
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
    elif column.declared and is_unclear_share(column):
        options = [f"{column.declared.name} {unit}" for unit in ("numeric", "%")]
        if not takes_milder("shares of 1, or percentages of 1 % or less", "shares of 1", *options):
            column.unit = NUMERIC
    elif joins_chains(column) and not column.declared and plan.holding(GAIN) and not is_directional(plan.columns):
        readings = "chains that each have the row's gain, or a label beside their directional gain"
        if plan.holding(CHAIN_POWER) or takes_milder(readings, "chains with that gain each", "chains", "ignore"):
            column.kind = Kind.MINOR_LABEL
        else:
            column.kind = Kind.CHAINS
        column.is_confirmed = True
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
    options = working_options(plan, column, declared, key)
    return f"pass the one that is right: {listed(options, 'or')}" if options else f"pass {column.option('ignore')}"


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

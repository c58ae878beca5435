"""A power or gain is an input, unless its header or its rows show that it follows from the others."""

from collections.abc import Iterator, Mapping
from itertools import product

from rfrules.auditing.reports.candidates import Candidate, Outcome, is_near
from rfrules.auditing.reports.doubts import in_pieces
from rfrules.auditing.reports.rows import Row
from rfrules.documents.sheets import POWERS, SOURCES, Printed, Role
from rfrules.units import PERMEABILITY

_GAP_OF_TWINS = 9  # characters, as in 6.5 dBm (4.47 mW)
_CLOSE = 0.013  # 0.05 dB
_MOST_ROWS = 0.66


def of_gain(row: Row, printed: Printed) -> Iterator[Candidate]:
    for other in row.before(printed, Role.GAIN):
        if other.unit != printed.unit:
            slack = row.slack(other)
            yield Candidate(other.value, other.column, slack, slack, weak_doubt=other.column.doubt)
        elif "directional" in printed.words - other.words:
            doubt = "the number of antennas is not known"
            yield from (Candidate(other.value * count, (other.column, count), doubt=doubt) for count in (2, 3, 4, 8))


def of_flux_density(row: Row, printed: Printed) -> Iterator[Candidate]:
    for field in row.around(printed, Role.H_FIELD) if printed.unit.name == "uT" else ():
        slack = row.slack(field)
        yield Candidate(row.exact(field) * PERMEABILITY, field.column, slack, slack, doubt="it may be a measurement")


def of_scaled_sar(row: Row, printed: Printed) -> Iterator[Candidate]:
    """Up to the tune-up power, or by the factors that its row prints."""
    if not printed.words & {"scaled", "reported", "adjusted", "extrapolated", "tuneup"}:
        return
    powers, factors = row.having(Role.POWER), [each for each in row.having(Role.UNKNOWN) if 1 <= each.value < 10]
    values = [each.value for each in powers if each.value]
    scalings = [max(values) / min(values)] if len(values) > 1 else []
    scalings += [scaling * each.value for scaling in (*scalings, 1.0) for each in factors[:3]]
    for measured, (index, scaling) in product(row.before(printed, Role.SAR), enumerate(scalings)):
        slack, doubt = row.slack(measured) + sum(map(row.slack, powers)), "it may be scaled by a further factor"
        yield Candidate(measured.value * scaling, (measured.column, index), slack, slack, doubt=doubt)


def derived_only(outcomes: list[Outcome], rows: Mapping[Printed, Row]) -> Iterator[Outcome]:
    outcomes = [each for each in outcomes if each.candidate]
    telling = [each for each in outcomes if each.is_confirmed and _is_close(each)]
    # Powers that are merely equal, as on neighbouring channels, show no rule.
    worked_out = sum(not each.candidate.is_copy for each in telling if each.candidate)
    is_usual = worked_out >= max(3, _MOST_ROWS * len(outcomes))
    for outcome in outcomes:
        row = rows[outcome.printed]
        twin = _twin(row, outcome.printed)
        if outcome.is_confirmed:
            is_copy = outcome.candidate and outcome.candidate.is_copy
            is_derived = len(telling) == len(outcomes) if is_copy else is_usual or twin or _is_close(outcome)
            yield from [outcome] if is_derived else []
        elif twin:
            yield _against_twin(row, outcome, twin, bool(telling))
        elif is_usual or (worked_out and _is_converted(row, outcome.printed)) or _must_follow(row, outcome.printed):
            yield outcome


def _is_close(outcome: Outcome) -> bool:
    """A tune-up power of 20 dBm does not follow from a measured 19.7 dBm, though it rounds to it."""
    assert outcome.candidate
    return abs(outcome.printed.value / outcome.candidate.value - 1) < _CLOSE or not outcome.printed.unit.decibels


def _twin(row: Row, printed: Printed) -> Printed | None:
    """The same quantity in another unit, just before it and under the same words."""
    other = next(iter(row.before(printed, printed.role)), None)
    if not other or bool(other.unit.decibels) == bool(printed.unit.decibels):
        return None
    words, own = other.words, printed.words
    is_spread = any(each.column is other.column for each in row.having(Role.TOLERANCE))
    is_raised = printed.role is not Role.GAIN and "max" in own - words
    return other if words ^ own <= {"max", "numeric", "linear", "typical"} and not is_spread and not is_raised else None


def _against_twin(row: Row, outcome: Outcome, twin: Printed, is_supported: bool) -> Outcome:
    printed = outcome.printed
    candidate = Candidate(row.exact(twin), twin.column, row.slack(twin), row.slack(twin))
    if is_near(printed, candidate):
        return Outcome(outcome.record, printed, "rounding", candidate)
    is_adjacent = twin.span.source is printed.span.source and printed.span.start - twin.span.end < _GAP_OF_TWINS
    doubt = twin.column.doubt or printed.column.doubt or in_pieces(row)
    if doubt or (outcome.finding == "not_checked" and not is_supported and not is_adjacent):
        return Outcome(outcome.record, printed, "not_checked", candidate, note=doubt or outcome.note)
    return Outcome(outcome.record, printed, "differs", candidate, note=f"it disagrees with the {twin.figure} beside it")


def _is_converted(row: Row, printed: Printed) -> bool:
    """An ERP straight after its EIRP, or the reverse."""
    return {printed.role, *(each.role for each in row.before(printed, *POWERS)[:1])} == {Role.EIRP, Role.ERP}


def _must_follow(row: Row, printed: Printed) -> bool:
    """A radiated power beside a power and its gain, or a maximum beside a target and its tolerance."""
    if printed.role in (Role.EIRP, Role.ERP):
        earlier = frozenset().union(*(each.words for each in row.before(printed, *SOURCES)))
        raised = printed.words & {"tuneup", *["max"] * bool(row.before(printed, printed.role))}
        if raised - earlier and not row.having(Role.TOLERANCE):
            return False  # it is declared
        has_gain = row.before(printed, Role.POWER) and row.having(Role.GAIN)
        return bool(has_gain or row.before(printed, Role.FIELD_STRENGTH))
    spreads = {each.column for each in row.having(Role.TOLERANCE)}
    has_target = any(each.column in spreads - {printed.column} for each in row.before(printed, Role.POWER)[:1])
    return has_target and printed.role is Role.POWER and "max" in printed.words

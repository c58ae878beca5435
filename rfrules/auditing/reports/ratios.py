"""The ways to a row's ratio, and to a table's sums of ratios."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations, product
from typing import NamedTuple

from rfrules.auditing.reports.candidates import Candidate, agrees, digits_of
from rfrules.auditing.reports.limits import Limits
from rfrules.auditing.reports.rows import Row
from rfrules.documents.sheets import EXPOSURES, MEASUREMENTS, NAME_OF_SUM, POWERS, Printed, Role, against_limits
from rfrules.units import AMPLITUDES, NUMBER

_MOST_TERMS = 7  # among which some are sought that give a sum


class Term(NamedTuple):
    exact: float
    printed: float
    slack: float


def of_ratio(row: Row, printed: Printed, limits: Limits, earlier: Sequence[Row]) -> Iterator[Candidate]:
    values = row.around(printed, *EXPOSURES, *MEASUREMENTS) + row.around(printed, *POWERS)
    own = row.around(printed, Role.LIMIT)
    if not values:
        yield from _repeated(printed, earlier)
    for value, limit in against_limits(values, own):
        term = _quotient(row, value, limit)
        doubt = "the row holds more than one power" if value.role in POWERS and len(values) > 2 else ""
        for power in _exponents(value):
            exact, as_printed, slack = term.exact**power, term.printed**power, term.slack * power
            slips = partial(iter, [(name, as_printed) for name, _ in row.carried([value, limit])])
            way = (value.column, limit.column, power)
            yield Candidate(exact, way, slack, slack, weak_doubt=doubt, slips=slips, as_printed=as_printed)
    for value in [] if own else values[:2]:
        for candidate, power in product(limits.of(row, printed, value.unit), _exponents(value)):
            exact, slack = (row.exact(value) / candidate.value) ** power, row.slack(value) + candidate.below
            key = (value.column, candidate.way, power)
            yield Candidate(exact, key, slack, slack, doubt=candidate.doubt, weak_doubt="the row prints no limit")


def _exponents(value: Printed) -> tuple[int, ...]:
    """The ratio of a field is squared, though not by every laboratory."""
    return (2, 1) if value.unit.dimension in AMPLITUDES else (1,)


def _repeated(printed: Printed, earlier: Sequence[Row]) -> Iterator[Candidate]:
    for row in earlier:
        for each in row.having(Role.RATIO, Role.DENSITY):
            scale = each.unit.scale if each.role is Role.DENSITY else 1.0  # under a limit of 1 it is its own ratio
            if agrees(printed, each.value / scale) and each in row.outcomes and row.outcomes[each].is_checked:
                slips = partial(iter, [(name, each.value / scale) for name, _ in row.carried([each])])
                yield Candidate(row.exact(each) / scale, "repeated", row.slack(each), row.slack(each), slips=slips)


def is_sum_row(row: Row) -> bool:
    """A row such as "Total", whose figures add up those above it."""
    return bool(NAME_OF_SUM.match(row.record.name)) and not row.having(*POWERS, Role.FREQUENCY)


def of_total(row: Row, printed: Printed, rows: Sequence[Row], earlier: Sequence[Row]) -> Iterator[Candidate]:
    """Of the rows beside its cell, of the figures in its own row, or of some of the rows before it."""
    table = [each for each in rows if (each.record.page, each.record.table) == (row.record.page, row.record.table)]
    if is_sum_row(row) and printed.column.role is not Role.TOTAL:
        group = [each for each in table[: table.index(row)] if not is_sum_row(each)]
        terms = [_term(each, own) for each in group for own in each.figures if own.column is printed.column]
    else:
        group = [each for each in table if any(own.span == printed.span for own in each.figures)]
        terms = [term for each in group if (term := _ratio_of(each, printed))]
    if len(terms) > 1:
        yield _sum(terms, "rows", "it is not said which of the rows it adds" * (len(terms) > 4))
    yield from _of_named(row, printed, [*earlier, *table])
    for role in (Role.RATIO, Role.DENSITY, Role.VALUE, Role.UNKNOWN, *MEASUREMENTS):
        own = [each for each in row.having(role) if each.column is not printed.column]
        if len(own) > 1:
            doubt = "" if role is Role.RATIO else "it is not clear what it adds"
            yield _sum([_term(row, each) for each in own], role, doubt)
    pairs = list(zip(row.having(*EXPOSURES), row.having(Role.LIMIT), strict=False))
    if len(pairs) > 1 and all(limit.value for _, limit in pairs):
        yield _sum([_quotient(row, *pair) for pair in pairs], "pairs", "")
    if digits_of(printed) > 1 and not (len(terms) > 1 and agrees(printed, sum(term.printed for term in terms))):
        if len(terms) < 2:
            terms = [term for each in (*table, *earlier) if (term := _ratio_of(each, printed))]
        largest = sorted(set(terms), reverse=True)[:_MOST_TERMS]
        for count in range(len(largest), 1, -1):
            for some in combinations(largest, count):
                found = _sum(some, object(), "it is not said which rows it adds")
                if abs(found.value - printed.value) <= printed.step * count:
                    is_partial = is_sum_row(row) and count < len(terms)
                    yield replace(found, note=f"it adds only {count} of the {len(terms)} rows above it" * is_partial)


def _of_named(row: Row, printed: Printed, others: Sequence[Row]) -> Iterator[Candidate]:
    """Of the rows that a name such as "Wi-Fi + LTE" lists, each at its worst."""
    names = [name.strip() for name in row.record.name.split("+")]
    if len(names) < 2:
        return
    found = [
        [term for each in others if each.record.name == name and (term := _ratio_of(each, printed))] for name in names
    ]
    if all(found):
        doubt = "several rows have the names that it adds" * any(len(terms) > 1 for terms in found)
        yield replace(_sum([max(terms) for terms in found], "named", ""), doubt=doubt)


def _term(row: Row, printed: Printed) -> Term:
    return Term(row.exact(printed), printed.value, row.slack(printed))


def _quotient(row: Row, value: Printed, limit: Printed) -> Term:
    return Term(row.exact(value) / row.exact(limit), value.value / limit.value, row.slack(value) + row.slack(limit))


def _ratio_of(row: Row, total: Printed) -> Term | None:
    """The row's share of a sum, which is one of densities if it has their unit."""
    dimension = total.unit.dimension
    figures = row.figures[: row.figures.index(total)][::-1] if total in row.figures else row.figures
    role = Role.RATIO if dimension == NUMBER.dimension else Role.DENSITY
    if own := next((each for each in figures if each.role is role), None):
        return _term(row, own)
    pairs = against_limits(row.having(*EXPOSURES, *POWERS)[::-1], row.having(Role.LIMIT))
    return next((_quotient(row, *pair) for pair in pairs), None)


def _sum(terms: Sequence[Term], way: object, doubt: str) -> Candidate:
    exact = sum(term.exact for term in terms)
    slack = sum(term.exact * term.slack for term in terms) / exact if exact else 0.0
    carried = [("the wrong figures above, carried on", sum(term.printed for term in terms))]
    return Candidate(exact, way, slack, slack, weak_doubt=doubt, slips=partial(iter, carried), as_printed=carried[0][1])

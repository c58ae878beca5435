"""The limits that a row may be meant to print, from the rulebooks that the report cites."""

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import product

from rfrules.auditing.reports.candidates import Candidate, is_near
from rfrules.auditing.reports.citations import Cited, names_authority
from rfrules.auditing.reports.context import Context
from rfrules.auditing.reports.exposures import Exposures, described
from rfrules.auditing.reports.formulas import Formulas, Inputs, RuleLimit
from rfrules.auditing.reports.rows import NOTICEABLE, Row
from rfrules.documents.cells import DENSITY, ONE_BAND
from rfrules.documents.sheets import SOURCES, Printed, Role
from rfrules.model.inputs import FREQUENCY, Value
from rfrules.units import POWER, PURE, Unit

# Reports often take a channel's limit at the lower edge of its band.
_BAND_EDGE = 0.96
_FROM_GRID = "reports read between the cells of this table in several ways"
_NO_FREQUENCY = "the row gives no frequency"


class Limits:
    def __init__(self, books: Sequence[Formulas], cited: Cited, context: Context, exposures: Exposures) -> None:
        self._books, self._cited, self._context, self._exposures = books, cited, context, exposures

    def of(self, row: Row, printed: Printed, unit: Unit | None = None) -> Iterator[Candidate]:
        """`unit` asks for the limit of another quantity than the figure is."""
        wanted, authority = unit or printed.unit, self._cited.authority_at(row.record.position)
        # A report may use one of an authority's exemptions and cite only its limits.
        meant = self._cited.books + (self._cited.related if wanted.dimension in (POWER, PURE) else [])
        books = sorted(
            [each for each in self._books if each.book in meant or not meant],
            key=lambda each: (
                not names_authority(each.book, printed.column.title),
                all(own.check.unit != wanted for own in each.comparisons(wanted.dimension)),
                each.book.authority != authority,
            ),
        )
        for book in books:
            found = list(self._of_book(book, row, printed, wanted))
            # Of a rulebook's thresholds on one quantity, the report means the nearest.
            if not unit and printed.value > 0:
                found.sort(key=lambda each: (bool(each.note), abs(math.log(each.value / printed.value))))
            # With a frequency that is only guessed, a limit can be confirmed but not faulted.
            yield from (each for each in found if unit or each.doubt != _NO_FREQUENCY or is_near(printed, each))

    def _of_book(self, book: Formulas, row: Row, printed: Printed, unit: Unit) -> Iterator[Candidate]:
        frequencies, assumed = self._frequencies(row, printed)
        distances = self._exposures.options(row, Role.DISTANCE)
        doubt = "" if self._cited.books else "the report cites no rulebook that rfrules has; name one with --rulebook"
        comparisons = [(each, False) for each in book.comparisons(unit.dimension)]
        conducted = self._exposures.conducted(row, printed) if unit.dimension == POWER else None
        is_guessed = bool(assumed) or (not frequencies and len(comparisons) > 1)
        comparisons += [(each, True) for each in book.comparisons(PURE) if unit.dimension == POWER]
        for (note, situation), (comparison, is_solved) in product(self._situations(book, row, printed), comparisons):
            authority, rule = book.book.authority, comparison.rule.name
            limit = partial(_power_at_limit if is_solved else _limit, book, comparison)
            is_anywhere = limit({**situation, FREQUENCY: frequencies[0]} if frequencies else situation) is not None
            for distance in [None] if is_anywhere else distances:
                inputs = {**situation, **({Role.DISTANCE.value: distance.value} if distance else {})}
                values = [limit({**inputs, FREQUENCY: each}) for each in frequencies] or [limit(inputs)]
                if not all(value and value > 0 for value in values):
                    continue
                lowest, highest = min(filter(None, values)), max(filter(None, values))
                at_edge = limit({**inputs, FREQUENCY: min(frequencies) * _BAND_EDGE}) if frequencies else None
                fact = distance.fact if distance else None
                way = (authority, rule, is_solved, *situation.values(), distance and distance.rank)
                at_first = {**inputs, FREQUENCY: frequencies[0]} if frequencies else inputs
                yield Candidate(
                    lowest,
                    way,
                    below=max(1 - (at_edge or lowest) / lowest, 0.0) if at_edge and at_edge > lowest * 0.9 else 0.0,
                    above=highest / lowest - 1 if highest < lowest * ONE_BAND else 0.0,
                    rulebook=book.book.id,
                    rule=rule,
                    family=authority,
                    note=note,
                    assumed=assumed + ((f"distance {fact.printed.figure}, {fact.origin}",) if fact else ()),
                    doubt=_NO_FREQUENCY if is_guessed else doubt or _FROM_GRID * comparison.is_from_grid,
                    weak_doubt=fact.doubt if fact else "",
                    slips=partial(self._slips, book, limit, inputs, frequencies),
                    compared=_compared(book, comparison, row, conducted) if conducted and not is_solved else 0.0,
                    unverified=partial(book.unverified, comparison.check.limit, at_first),
                )

    def _frequencies(self, row: Row, printed: Printed) -> tuple[list[float], tuple[str, ...]]:
        own = [each.value for each in row.having(Role.FREQUENCY) if each.value > 0]
        if own and (row.record.table or (not row.sheet.doubt and max(own) < min(own) * ONE_BAND)):
            return own, ()
        if FREQUENCY in self._context.settings:
            return [each.value for each in self._exposures.options(row, Role.FREQUENCY)], ()
        if named := own or self._context.frequencies_by_name(row.record):
            return named, ("a frequency from its name or its other table, for a row that gives none",)
        index = row.sheet.columns.index(printed.column)
        is_one_limit = len({record.cells[index].text for record in row.sheet.records}) == 1
        stated = self._context.operating_frequencies if is_one_limit else []
        return stated, ("the product's stated frequencies, for a row that gives none",) * bool(stated)

    def _situations(self, book: Formulas, row: Row, printed: Printed) -> Iterator[tuple[str, dict[str, Value]]]:
        """Who is exposed and where, each with a note if that is not what the report states."""
        inputs, settings = book.book.inputs, self._context.settings
        given: dict[str, Value] = {key: text for key, text in settings.items() if key in inputs and inputs[key].choices}
        population = self._context.population(row.record, printed.column)
        given |= {"population": population} if population else {}
        yield "", given
        if "body" not in given and "body" in inputs and self._context.may_be_on_limbs:
            yield "it is the limit for extremities", {**given, "body": "extremity"}
        if population == "occupational":
            yield "", {**given, "population": "general"}
        elif "population" not in settings and self._context.may_be_occupational:
            yield "it is the limit for occupational exposure", {**given, "population": "occupational"}

    def _slips(
        self, book: Formulas, limit: "partial[float | None]", inputs: Inputs, frequencies: list[float]
    ) -> Iterator[tuple[str, float]]:
        other = "general" if inputs.get("population") == "occupational" else "occupational"
        for frequency in frequencies:
            if "body" in book.book.inputs:
                yield "the limit for extremities", limit({**inputs, FREQUENCY: frequency, "body": "extremity"}) or 0.0
            yield "the other population's limit", limit({**inputs, FREQUENCY: frequency, "population": other}) or 0.0

    def of_bound(self, row: Row, printed: Printed) -> Iterator[Candidate]:
        """The distance or gain at which the density reaches its limit. It falls with the square of the one."""
        is_distance = printed.role is Role.MIN_DISTANCE
        own = [each for each in row.around(printed, Role.LIMIT) if each.unit.dimension == DENSITY and each.value]
        limits: list[tuple[float, float, Hashable, str]] = [
            (row.exact(each), row.slack(each), each.column, "") for each in own
        ]
        if not own:
            found = self.of(row, printed, Unit("", DENSITY))
            limits = [(each.value, each.below, each.way, "the row prints no limit") for each in found]
        for way, inputs in self._exposures.ways_to_density(row, printed, with_gain=is_distance):
            density = self._exposures.density({**inputs, **({"distance": 1.0} if is_distance else {"gain": (1.0,)})})
            for limit, slack, key, doubt in limits if density and (is_distance or way[0].role is Role.POWER) else ():
                assert density
                candidate = described(row, way, math.sqrt(density / limit) if is_distance else limit / density, key)
                slack += candidate.above
                yield replace(candidate, below=slack, above=slack, weak_doubt=candidate.weak_doubt or doubt)


def _limit(book: Formulas, comparison: RuleLimit, inputs: Inputs) -> float | None:
    return book.value(comparison.check.limit, inputs)


def _power_at_limit(book: Formulas, comparison: RuleLimit, inputs: Inputs) -> float | None:
    """Of a rule on a plain number that grows with the power."""
    trial = 1.0
    values = (value for rule, _, value in book.plain_values({**inputs, "power": trial}) if rule is comparison.rule)
    value, limit = next(values, None), _limit(book, comparison, inputs)
    return trial * limit / value if value and limit else None


def _compared(book: Formulas, comparison: RuleLimit, row: Row, inputs: Inputs) -> float:
    value = book.value(comparison.check.value, inputs)
    return value if value and value > max(map(row.exact, row.having(*SOURCES))) * NOTICEABLE else 0.0

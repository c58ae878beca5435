"""The ways from a row's power to its other powers, its density, its fields and its exclusion value."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import NamedTuple

from rfrules.auditing.reports.candidates import Candidate
from rfrules.auditing.reports.context import Context, Fact
from rfrules.auditing.reports.formulas import Formulas, Inputs
from rfrules.auditing.reports.rows import NOTICEABLE, Row
from rfrules.auditing.slips import slips
from rfrules.documents.sheets import EXPOSURES, POWERS, SOURCES, Printed, Role
from rfrules.model.inputs import Value
from rfrules.units import AMPLITUDES

# The definitions of physics.rules.
_FAR_FIELD = "far_field_density"
_DEFINITIONS = {
    Role.POWER: "average_power",
    Role.EIRP: "average_eirp",
    Role.ERP: "average_erp",
    Role.DENSITY: _FAR_FIELD,
    Role.E_FIELD: "far_field_e",
    Role.H_FIELD: "far_field_h",
}


class Used(NamedTuple):
    """One input of a way."""

    role: Role
    printed: Printed
    value: float
    fact: Fact | None = None  # if it is from outside the row
    rank: int = 0


Way = tuple[Used, ...]  # the source of its power first


def inputs_of(way: Way) -> dict[str, Value]:
    return {each.role.value: (each.value,) if each.role is Role.GAIN else each.value for each in way}


class Exposures:
    def __init__(self, books: Sequence[Formulas], context: Context) -> None:
        self._books, self._context = books, context
        self._physics = next(each for each in books if _FAR_FIELD in each.book.definitions)

    def of_power(self, row: Row, printed: Printed) -> Iterator[Candidate]:
        """From the powers before it. A column that says only "power" may hold a radiated one."""
        roles = [printed.role, *([Role.EIRP, Role.ERP] if printed.role is Role.POWER else [])]
        sources = row.before(printed, *SOURCES)
        if sources and printed.role is not Role.POWER:
            sources += [each for each in row.having(Role.POWER) if each not in sources and each.unit.decibels]
        for role in roles:
            for way in self._ways(row, sources, (), is_radiated=role is not Role.POWER):
                if candidate := self._candidate(row, way, role):
                    is_alike = way[0].printed.unit == printed.unit
                    yield replace(candidate, is_copy=len(way) == 1 and way[0].role is role and is_alike)
                    yield from _with_unread_factors(row, printed, candidate) if way[0].printed is sources[0] else ()
        for source, loss in product(row.before(printed, Role.POWER)[:1], row.before(printed, Role.CABLE_LOSS)):
            slack = row.slack(source) + row.slack(loss)
            yield Candidate(row.exact(source) / loss.value, "at the antenna", slack, slack)
        for source in row.before(printed, *POWERS)[:1]:
            chains = [each for each in row.before(printed, source.role) if each.unit == source.unit]
            if len(chains) > 1:
                yield Candidate(
                    sum(map(row.exact, chains)), "chains", above=row.slack(source), weak_doubt="it may be no sum"
                )

    def of_exposure(self, row: Row, printed: Printed) -> Iterator[Candidate]:
        role = printed.role
        ways = self._ways(row, row.around(printed, *SOURCES), (Role.DISTANCE,), is_radiated=True)
        for index, way in enumerate(ways):
            if candidate := self._candidate(row, way, role):
                yield replace(
                    self._with_worst(row, way, printed, candidate),
                    is_of_full_power=row.is_full_power(way[0].printed, Role.TOLERANCE in inputs_of(way)),
                )
                yield from _with_unread_factors(row, printed, candidate) if not index else ()

    def of_plain_value(self, row: Row, printed: Printed) -> Iterator[Candidate]:
        """Such a rule is on conducted power, but many reports give it the radiated one."""
        needs = (Role.DISTANCE, Role.FREQUENCY)
        for is_radiated in (False, True):
            for way in self._ways(row, row.around(printed, *SOURCES), needs, is_radiated=is_radiated, as_is=True):
                inputs = inputs_of(way)
                if is_radiated:
                    power = self._physics.value(_DEFINITIONS[Role.EIRP], inputs)
                    inputs = {key: inputs[key] for key in needs} | ({Role.POWER.value: power} if power else {})
                for book in self._books:
                    for rule, rounding, value in book.plain_values(inputs):
                        found = described(row, way, value, (is_radiated, rounding))
                        is_full = row.is_full_power(way[0].printed, Role.TOLERANCE in inputs_of(way))
                        yield replace(found, rulebook=book.book.id, rule=rule.name, is_of_full_power=is_full)

    def ways_to_density(self, row: Row, printed: Printed, *, with_gain: bool) -> Iterator[tuple[Way, Inputs]]:
        """For a printed bound on the distance, or else on the gain, with that input left open."""
        needs = () if with_gain else (Role.DISTANCE,)
        for way in self._ways(row, row.around(printed, *SOURCES), needs, is_radiated=with_gain):
            yield way, inputs_of(way)

    def conducted(self, row: Row, printed: Printed) -> Inputs | None:
        """Of a row that prints a power and a gain, but no radiated power."""
        is_clear = row.record.table and not row.sheet.doubt
        if not is_clear or row.having(Role.EIRP, Role.ERP) or not row.having(Role.GAIN):
            return None
        way = next(self._ways(row, row.around(printed, *SOURCES), (), is_radiated=True), None)
        return inputs_of(way) if way and way[0].role is Role.POWER and not any(each.fact for each in way) else None

    def density(self, inputs: Inputs) -> float | None:
        return self._physics.value(_FAR_FIELD, inputs)

    def options(self, row: Row, role: Role) -> list[Used]:
        # The last is the likeliest, unless it stands among the results.
        figures = row.having(role)[::-1]
        figures.sort(key=lambda each: bool(row.before(each, *EXPOSURES)))
        own = [Used(role, each, row.exact(each)) for each in figures]
        facts = [] if own else self._context.facts(role, row.record, row.sheet)
        return own or [Used(role, fact.printed, fact.printed.value, fact, rank) for rank, fact in enumerate(facts)]

    def _ways(
        self, row: Row, sources: list[Printed], needs: tuple[Role, ...], *, is_radiated: bool, as_is: bool = False
    ) -> Iterator[Way]:
        """Those that use the row as it stands come first, then those that leave out or bring in more."""
        ranked: list[tuple[int, Way]] = []
        for order, source in enumerate(sources[:6]):
            for cost, role in self._roles_of(row, source, is_radiated, as_is):
                choices = [[(0, Used(role, source, row.exact(source)))]]
                choices += [self._needed(row, each) for each in needs]
                if role is Role.FIELD_STRENGTH:
                    choices.append(self._needed(row, Role.FIELD_DISTANCE))
                if role is Role.POWER and is_radiated:
                    choices.append(self._needed(row, Role.GAIN))
                optional = [
                    Role.TOLERANCE,
                    Role.DUTY_CYCLE,
                    *([Role.CABLE_LOSS] * (role is Role.POWER and is_radiated)),
                ]
                for parts in product(*choices, *(self._optional(row, each, source) for each in optional)):
                    total = cost + order + sum(price for price, _ in parts)
                    ranked.append((total, tuple(used for _, used in parts if used)))
        return (way for _, way in sorted(ranked, key=lambda each: each[0]))

    def _roles_of(self, row: Row, source: Printed, is_radiated: bool, as_is: bool) -> list[tuple[int, Role]]:
        if source.role is not Role.POWER:
            return [(0, Role.POWER)] if as_is and not is_radiated and source.role in POWERS else [(0, source.role)]
        if not is_radiated:
            return [(0, Role.POWER)]
        way = candidate.way if (candidate := row.confirmed(source)) else ()
        if isinstance(way, tuple) and way[:1] in ((Role.EIRP,), (Role.ERP,)):
            return [(0, way[0]), (3, Role.POWER)]
        if row.before(source, Role.EIRP):
            return [(0, Role.EIRP), (1, Role.POWER)]
        # To leave out a gain below 0 dBi is on the safe side.
        has_gain = row.having(Role.GAIN) or any(
            each.value > source.value * NOTICEABLE for each in row.having(Role.EIRP)
        )
        is_optional = not has_gain or any(each.value < 1 for each in self.options(row, Role.GAIN))
        return [(0, Role.POWER), *([(8, Role.EIRP)] if is_optional else [])]

    def _needed(self, row: Row, role: Role) -> list[tuple[int, Used]]:
        return [(each.rank, each) for each in self.options(row, role)]

    def _optional(self, row: Row, role: Role, source: Printed) -> list[tuple[int, Used | None]]:
        """The power may allow for it already, above all if it stands after it."""
        options = [] if role in row.allowed_for(source) else self.options(row, role)
        is_due = any(not each.fact and each.printed not in row.before(source, role) for each in options)
        found: list[tuple[int, Used | None]] = [(4 * is_due, None)]
        return found + [(6 if each.fact else 0 if is_due else 4, each) for each in options]

    def _candidate(self, row: Row, way: Way, role: Role) -> Candidate | None:
        definition = _DEFINITIONS[role]
        value = self._physics.value(definition, inputs_of(way))
        if value is None:
            return None
        return replace(described(row, way, value, role), slips=partial(self._slips, row, way, definition))

    def _with_worst(self, row: Row, way: Way, printed: Printed, candidate: Candidate) -> Candidate:
        """A figure may follow from its row, but not from the row's power with tune-up or its highest gain."""
        used, source = {each.role: each.value for each in way}, way[0].role
        used[source] *= used.get(Role.TOLERANCE, 1.0)
        raised = [each for each in row.before(printed, source) if each.words & {"tuneup", "tolerance"}]
        gains = row.before(printed, Role.GAIN) if Role.GAIN in used else []
        higher = [each for each in raised + gains if row.exact(each) > used[each.role] * NOTICEABLE]
        if not higher or row.record.is_passage:
            return candidate
        worst = max(higher, key=lambda each: row.exact(each) / used[each.role])
        changed = [each._replace(value=row.exact(worst)) if each.role is worst.role else each for each in way]
        kept = tuple(each for each in changed if each.role is not Role.TOLERANCE or worst.role is Role.GAIN)
        value = self._physics.value(_DEFINITIONS[printed.role], inputs_of(kept)) or 0.0
        note = f"the higher {worst.figure} under '{worst.column.title}' would give {printed.unit.show(value)}"
        # Another gain may be another antenna's, but every unit may reach its tune-up power.
        return replace(candidate, note=note, worst=0.0 if worst.role is Role.GAIN else value)

    def _slips(self, row: Row, way: Way, definition: str) -> Iterator[tuple[str, float]]:
        inputs = inputs_of(way)
        variants = [(slip.name, slip.inputs(inputs)) for slip in slips(self._physics.book) if not slip.formulas]
        for name, wrong in row.carried([each.printed for each in way]):
            variants.insert(
                0, (name, inputs_of(tuple(u._replace(value=wrong.value) if u.printed is wrong else u for u in way)))
            )
        for gain in self.options(row, Role.GAIN)[:1] if way[0].role is Role.EIRP else ():
            variants.append(("antenna gain left out", {**inputs, Role.EIRP: way[0].value / gain.value}))
        for each in way:
            if each.printed.unit.decibels and each.role in (Role.GAIN, *POWERS):
                mistaken = float(each.printed.figure.numeral) * each.printed.unit.scale
                changed = tuple(u._replace(value=mistaken) if u is each else u for u in way)
                if mistaken > 0:
                    variants.append((f"{each.printed.figure} taken as a plain figure", inputs_of(changed)))
        for name, changed_inputs in variants:
            if changed_inputs != inputs and (value := self._physics.value(definition, changed_inputs)):
                yield name, value


def _with_unread_factors(row: Row, printed: Printed, candidate: Candidate) -> Iterator[Candidate]:
    """Such as a number of antennas, a reflection, or a share of the time."""
    exponent = 0.5 if printed.unit.dimension in AMPLITUDES else 1
    for each in row.before(printed, Role.UNKNOWN)[:3]:
        if each.column.header.text and each.value not in (0, 1, 10):
            assumed = (*candidate.assumed, f"'{each.column.title}' is a factor, as the figures follow with it")
            value, way = candidate.value * each.value**exponent, (candidate.way, each.column)
            yield replace(candidate, value=value, way=way, assumed=assumed, slips=tuple)


def described(row: Row, way: Way, value: float, kind: object) -> Candidate:
    slack = sum(row.slack(each.printed) for each in way)
    facts = [(each.role, each.fact) for each in way if each.fact]
    assumed = [f"{role.replace('_', ' ')} {fact.printed.figure}, {fact.origin}" for role, fact in facts]
    doubts = [fact.doubt for role, fact in facts if role is not Role.DISTANCE and not fact.is_in_caption]
    weak_doubts = [fact.doubt for _, fact in facts] + [each.printed.column.doubt for each in way]
    if way[0].printed.role is Role.POWER and way[0].role is Role.EIRP and not row.having(Role.GAIN, Role.EIRP):
        assumed.append("no antenna gain, as the row gives none and its figures follow without")
        weak_doubts.append('the row gives no antenna gain; give it with --set "gain=2 dBi"')
    if way[0].role is Role.FIELD_STRENGTH and kind in POWERS:
        weak_doubts.append("it may allow for the ground plane of the test site")
    copied = [row.sheet.columns[index] for index in row.record.copied]
    doubts += ["an empty cell was taken to repeat the one above" for each in way if each.printed.column in copied]
    return Candidate(
        value,
        (kind, *((each.role, each.rank if each.fact else each.printed.column) for each in way)),
        slack,
        slack,
        assumed=tuple(assumed),
        parts=tuple(each.printed for each in way),
        doubt=next(filter(None, doubts), ""),
        weak_doubt=next(filter(None, weak_doubts), ""),
    )

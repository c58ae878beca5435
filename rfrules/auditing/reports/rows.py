"""One row's figures, with the exact value of each that has been recomputed so far."""

from collections.abc import Iterator
from copy import copy

from rfrules.auditing.reports.candidates import Candidate, Outcome
from rfrules.documents.sheets import POWERS, SOURCES, Printed, Record, Role, Sheet

NOTICEABLE = 1.03  # a figure is higher than another from this factor on


class Row:
    def __init__(self, sheet: Sheet, record: Record) -> None:
        self.sheet, self.record = sheet, record
        self.figures = sheet.printed(record)
        self._roles = {each.role for each in self.figures}
        self.outcomes: dict[Printed, Outcome] = {}

    def with_inputs_of(self, other: "Row") -> "Row":
        """A report may give the powers in one table, and their results in the next."""
        both = copy(self)
        both.figures = (
            other.having(*SOURCES, Role.GAIN, Role.TOLERANCE, Role.CABLE_LOSS, Role.DUTY_CYCLE) + self.figures
        )
        both._roles, both.outcomes = {each.role for each in both.figures}, other.outcomes | self.outcomes
        return both

    def having(self, *roles: Role) -> list[Printed]:
        return [each for each in self.figures if each.role in roles] if not self._roles.isdisjoint(roles) else []

    def before(self, printed: Printed, *roles: Role) -> list[Printed]:
        """The nearest first."""
        return [each for each in reversed(self.figures[: self.figures.index(printed)]) if each.role in roles]

    def around(self, printed: Printed, *roles: Role) -> list[Printed]:
        after = self.figures[self.figures.index(printed) + 1 :]
        return self.before(printed, *roles) + [each for each in after if each.role in roles]

    def confirmed(self, printed: Printed) -> Candidate | None:
        """The way in which it was found to follow."""
        outcome = self.outcomes.get(printed)
        return outcome.candidate if outcome and outcome.is_confirmed else None

    def exact(self, printed: Printed) -> float:
        outcome = self.outcomes.get(printed)
        if not outcome or (printed.role is Role.VALUE and outcome.finding == "agrees"):  # its rule may round it so
            return printed.value
        return outcome.candidate.value if outcome.candidate and outcome.is_checked else printed.value

    def allowed_for(self, printed: Printed) -> set[Role]:
        """The inputs that a power was found to hold, and which cannot count again."""
        parts = candidate.parts if (candidate := self.confirmed(printed)) else ()
        earlier = self.allowed_for(parts[0]) if parts and parts[0] in self.before(printed, *POWERS) else set()
        return {each.role for each in parts if each in self.figures} | earlier

    def is_full_power(self, source: Printed, has_tolerance: bool) -> bool:
        """Whether it has its tolerance and all chains, and is the top of its range."""
        cell = [each for each in self.figures if each.column is source.column]
        if any(each.value > source.value * NOTICEABLE for each in cell if each.role is source.role):
            return False
        is_target = any(each.role is Role.TOLERANCE for each in cell)
        return has_tolerance or (not is_target and bool(source.words & {"tuneup", "total", "max"}))

    def is_wrong(self, printed: Printed) -> bool:
        return printed in self.outcomes and self.outcomes[printed].finding == "differs"

    def slack(self, printed: Printed) -> float:
        """By what share the value that the laboratory went on with may differ from the exact one."""
        unit = printed.unit
        if candidate := self.confirmed(printed):
            return max(abs(printed.value / candidate.value - 1), candidate.below, candidate.above)
        # 20 cm, 2 dBi and 23.5 dBm are nominal values, not rounded ones.
        is_round = (2 * float(printed.figure.numeral)).is_integer()
        if self.is_wrong(printed) or not printed.value or printed.role in (Role.DISTANCE, Role.FREQUENCY):
            return 0.0
        if is_round and (unit.decibels or printed.role not in (*POWERS, Role.DENSITY, Role.RATIO)):
            return 0.0
        half = printed.last_digit / 2
        return 10 ** (half / 10) - 1 if unit.decibels else min(half * unit.scale / printed.figure.value(), 0.5)

    def carried(self, used: list[Printed]) -> Iterator[tuple[str, Printed]]:
        """The wrong figures among these, each with the slip of going on with it."""
        return ((f"the wrong {each.figure}, carried on", each) for each in used if self.is_wrong(each))

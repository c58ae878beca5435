"""The values that a printed figure may be meant to have, and how near it comes to each."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from rfrules.auditing.findings import ROUNDING_SHARE, ROUNDING_SHARE_OF_SUM, SLIP_SHARE, Class
from rfrules.documents.sheets import Printed, Record, Role

# So that a limit printed as 1 does not pass for 0.6.
_COARSEST_LIMIT = 0.15
_NOISE = 1 + 1e-9


@dataclass(frozen=True, eq=False)
class Candidate:
    """One way to derive a figure from the others of its row."""

    value: float  # in base units
    way: Hashable  # the same for each row that is derived alike
    # How far off it may be because its own inputs were rounded, as shares of it.
    below: float = 0.0
    above: float = 0.0
    rulebook: str = ""
    rule: str = ""
    family: str = ""  # one column keeps to one family of ways
    note: str = ""
    assumed: tuple[str, ...] = ()  # inputs from outside the row
    doubt: str = ""  # why a figure that misses it may be right all the same
    weak_doubt: str = ""  # the same, unless other rows show the way to be right
    slips: Callable[[], Iterable[tuple[str, float]]] = tuple
    unverified: Callable[[], tuple[str, ...]] = tuple
    worst: float = 0.0  # what it would be from the worst of the row's inputs, if that is more
    compared: float = 0.0  # of a limit: what its rule holds against it, if that is more than the row prints
    as_printed: float = 0.0  # from its terms as they are printed
    is_of_full_power: bool | None = None  # of an exposure: whether its power has the tolerance and all chains
    parts: tuple[Printed, ...] = ()  # that it is worked out from, the source of its power first
    is_copy: bool = False  # of another figure of the row, as it stands


class Attempt(NamedTuple):
    record: Record
    printed: Printed
    candidates: Iterable[Candidate]  # the likeliest first
    lack: str  # why there may be none


class Outcome(NamedTuple):
    record: Record
    printed: Printed
    finding: Class
    candidate: Candidate | None = None
    slip: str | None = None
    note: str = ""

    @property
    def is_confirmed(self) -> bool:
        return self.finding in ("agrees", "rounding")

    @property
    def is_checked(self) -> bool:
        return self.finding != "not_checked"


def _within(printed: Printed, value: float, digits: float, below: float, above: float) -> bool:
    """Whether the last digit and the two shares of the value, whichever is most, cover the difference."""
    if printed.is_bound and printed.role is not Role.LIMIT and value <= printed.value:
        return True
    if printed.role is Role.LIMIT and abs(printed.value - value) > max(_COARSEST_LIMIT, above) * value:
        return False
    unit = printed.unit
    apart = (
        abs(float(printed.figure.numeral) - unit.from_base(value))
        if unit.decibels
        else abs(printed.value - value) / unit.scale
    )
    is_close = apart <= digits * printed.last_digit * _NOISE
    return is_close or value * (1 - below) <= printed.value <= value * (1 + above)


def agrees(printed: Printed, value: float) -> bool:
    return _within(printed, value, 0.5, 0.0, 0.0)


def class_of(printed: Printed, candidate: Candidate) -> Class:
    """Of a figure that is near. Terms of four digits settle a sum no more closely than their own last one."""
    is_as_printed = abs(candidate.as_printed / candidate.value - 1) < 5e-4 and agrees(printed, candidate.as_printed)
    is_as_printed |= printed.role in (Role.RATIO, Role.TOTAL) and abs(printed.value / candidate.value - 1) < min(
        5e-4, candidate.above
    )
    return "agrees" if is_as_printed or agrees(printed, candidate.value) else "rounding"


def reproduces(printed: Printed, value: float) -> bool:
    return _within(printed, value, 0.5, SLIP_SHARE, SLIP_SHARE)


def is_near(printed: Printed, candidate: Candidate) -> bool:
    """Within rounding, its own or that of the figures it follows from."""
    value, share = candidate.value, ROUNDING_SHARE_OF_SUM if printed.role is Role.TOTAL else ROUNDING_SHARE
    digits = 1.0
    if printed.role is Role.LIMIT and printed.value > value:
        digits = 0.5  # a limit may be cut short, but not raised
    elif printed.unit.decibels and printed.last_digit >= 1:
        digits = 0.0  # a whole decibel is no rounding
    edges = (value * (1 - min(candidate.below, 0.99)), value * (1 + candidate.above))
    is_within = _within(printed, value, digits, max(share, candidate.below), max(share, candidate.above))
    return is_within or any(_within(printed, edge, digits * 0.999, 0.0, 0.0) for edge in edges)


def digits_of(printed: Printed) -> int:
    """Significant ones."""
    return len(printed.figure.numeral.partition("e")[0].replace(".", "").lstrip("-0"))

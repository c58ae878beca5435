"""What an audit says of one printed figure."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from rfrules.explanation.results import Quantity, quantity_dict
from rfrules.model.notes import Confirmation

Class = Literal["agrees", "rounding", "differs", "not_checked"]

ROUNDING_SHARE, ROUNDING_SHARE_OF_SUM = 0.01, 0.02
# A slip must reproduce the figure more closely than that, or chance would name one.
SLIP_SHARE = 0.003
# Too high a figure in these fields flatters the device; in the others, too low a one does.
CEILINGS = ("limit", "max_gain", "max_power")


@dataclass(frozen=True)
class Finding:
    """One printed figure. `reported` and `exact` are in the unit that the filing printed."""

    rulebook: str
    subject: str
    rule: str
    field: str
    printed: str
    reported: Quantity
    exact: Quantity | None
    finding: Class
    unsafe: bool = False
    verdict_changes: bool = False
    hides_excess: bool = False  # a limit is exceeded, and the printed figure shows it met
    slip: str | None = None
    note: str = ""
    unverified: tuple[str, ...] = ()
    expected: Quantity | None = None  # of a figure that is not checked: what its row gives, if it was read rightly
    # Where it stands in a report.
    page: int | None = None
    table: int | None = None
    row: int | None = None
    column: str | None = None
    line: int | None = None
    box: tuple[float, float, float, float] | None = None  # left, top, right and bottom, in points from the top left

    @property
    def is_error(self) -> bool:
        return self.finding == "differs" or self.hides_excess

    def to_dict(self) -> dict[str, Any]:
        figures = {key: quantity_dict(getattr(self, key)) for key in ("reported", "exact", "expected")}
        box = [round(edge, 1) for edge in self.box] if self.box else None
        return {**vars(self), **figures, "unverified": list(self.unverified), "box": box}


@dataclass(frozen=True)
class Audit:
    findings: list[Finding]
    notices: list[str] = field(default_factory=list)  # what was read and assumed
    is_of_report: bool = False
    confirmed: Mapping[str, Confirmation] = field(default_factory=dict)  # of the unverified items, by their text

    @property
    def is_inconclusive(self) -> bool:
        """Of a report: it prints results, and at most its limits and its changes of unit could be checked."""
        results = [each for each in self.findings if each.field in ("value", "ratio", "total", "min_distance")]
        is_unchecked = all(each.finding == "not_checked" for each in results or self.findings)
        return self.is_of_report and is_unchecked and not any(each.is_error for each in self.findings)

"""Applies what captions and notes say to the rows that they are for."""

from collections.abc import Sequence
from typing import NamedTuple

from rfrules.device.roles import TOLERANCE
from rfrules.device.spelling import fold_key, quoted
from rfrules.device.values import is_same_value
from rfrules.errors import Problem
from rfrules.model.inputs import Band, Input, Value
from rfrules.tables.claims import Claim
from rfrules.tables.column import Stage
from rfrules.tables.doubts import counted_already
from rfrules.tables.options import TableOptions
from rfrules.tables.reach import Reach
from rfrules.tables.restating import harm
from rfrules.tables.rows import ReadRow, ReadTable
from rfrules.tables.table import flag, rows_target


class _Offer(NamedTuple):
    claim: Claim
    name: str
    reach: Reach

    @property
    def value(self) -> Value | Band:
        return self.claim.values[self.name]

    @property
    def written(self) -> str:
        return self.claim.written[self.name]


def apply_claims(claims: Sequence[Claim], tables: Sequence[ReadTable], options: TableOptions) -> None:
    """Gives each row what it lacks. A setting wins over a line, and a row's own cell over both."""
    offers: dict[tuple[ReadRow, str], list[_Offer]] = {}
    for claim in claims:
        for name in claim.written:
            for row, reach in claim.rows.items():
                if name not in row.inputs and fold_key(name) not in options.settings:
                    offers.setdefault((row, name), []).append(_Offer(claim, name, reach))
    table_of = {row: table for table in tables for row in table.rows}
    # Rows with the same offers get the same answer, and one message.
    alike: dict[tuple[ReadTable, tuple[_Offer, ...]], list[ReadRow]] = {}
    for (row, _), offered in offers.items():
        alike.setdefault((table_of[row], tuple(offered)), []).append(row)
    for (table, same), rows in alike.items():
        declared = options.vocabulary.inputs.get(same[0].name) or options.vocabulary.every_input[same[0].name]
        chooser = _Chooser(table, rows, declared, is_every_row=len(rows) == len(table_of))
        if offer := chooser.choose(list(same)):
            for row in rows:
                row.inputs[offer.name] = offer.written
            where = "rows that give none" if chooser.is_every_row else chooser.target
            place = (
                "outside the table" if offer.claim.line.records is None else f"cell {offer.claim.line.cells[0].label}"
            )
            table.remarks.say(f"The {offer.name} {offer.written}, from {place}, holds for {where}.")
            table.remarks.say(*offer.claim.notices)


class _Chooser:
    """Picks among the lines that offer one input to some rows."""

    def __init__(self, table: ReadTable, rows: list[ReadRow], declared: Input, *, is_every_row: bool) -> None:
        self.table = table
        self.rows = rows
        self.declared = declared
        self.is_every_row = is_every_row
        self.target = rows_target([row.cell.row for row in rows])
        if table.table.is_vertical:
            self.target = f"the list at row {table.table.first_row + 1}"

    def choose(self, offers: list[_Offer]) -> _Offer | None:
        certain = [offer for offer in offers if offer.reach is Reach.CERTAIN]
        nearest = max((offer.claim.nearness for offer in certain), default=None)
        certain = [offer for offer in certain if offer.claim.nearness == nearest]
        for other in certain[1:]:
            if not is_same_value(other.value, certain[0].value):
                message = f"{other.name} is given twice outside the table, as {certain[0].written} and {other.written}"
                fix = f"keep one, or pass {other.claim.line.dismissal} or {certain[0].claim.line.dismissal}"
                self.table.line_problems.append(self._problem(other, message, fix))
                return None
        default = self.declared.default
        possible = [
            offer
            for offer in offers
            if (offer.reach is Reach.POSSIBLE and (not certain or offer.claim.is_loose))
            or (offer.reach is Reach.REMOTE and not certain and self._harm(offer) > harm(self.declared, default))
        ]
        possible = [offer for offer in possible if default is not None or offer.reach is Reach.POSSIBLE]
        readings: list[_Offer | None] = [*certain[:1], *possible, *([] if certain or default is None else [None])]
        if not readings:
            return None
        worst, mildest = max(readings, key=self._harm), min(readings, key=self._harm)
        if self._harm(worst) != self._harm(mildest):
            doubtful = next(offer for offer in (worst, mildest) if offer and offer not in certain)
            worst = mildest if self._is_mild(doubtful, doubtful is worst) else worst
        return worst if worst and not self._counts_twice(worst) else None

    def _harm(self, offer: _Offer | None) -> float:
        return harm(self.declared, offer.value if offer else self.declared.default)

    def _is_mild(self, offer: _Offer, is_applied: bool) -> bool:
        said = f"The {offer.name} {offer.written} in cell {offer.claim.line.cells[0].label}"
        message = f"{quoted(offer.claim.line.text)} may or may not hold for {self.target}"
        stating = flag(self.target, f"{offer.name} {offer.written}")
        if self.is_every_row or self.table.table.is_vertical:
            stating = f'--set "{offer.name}={offer.written}"'
        fix = f"pass {stating} if it does, or {offer.claim.line.dismissal} if it holds for none"
        worse = f"{said} was {'applied' if is_applied else 'not applied'} to {self.target}"
        return self.table.remarks.takes_milder(self._problem(offer, message, fix), worse)

    def _counts_twice(self, offer: _Offer) -> bool:
        line = offer.claim.line
        for column in counted_already(self.table.columns, offer.name) if self._harm(offer) < self._harm(None) else ():
            message = f"{column.title} may already allow for this {offer.name}, which would then count twice"
            name = column.declared.name if column.declared else ""
            fix = f"pass {line.dismissal} if it does, or {column.option(name)} if not"
            self.table.line_problems.append(self._problem(offer, message, fix))
            return True
        powers = [column for column in self.table.columns if column.holds("power", "eirp", "erp") and column.texts]
        tuned = next((column for column in powers if column.stage is Stage.TUNED_UP), None)
        if offer.name != TOLERANCE or not tuned:
            return False
        message = f"{tuned.title} may already allow for this tolerance"
        fix = f'pass {line.dismissal} if it does, or --set "{TOLERANCE}={offer.written}" if not'
        worse = f"The tolerance was added, though {tuned.title} may hold it"
        return self.table.remarks.takes_milder(self._problem(offer, message, fix), worse)

    def _problem(self, offer: _Offer, message: str, fix: str) -> Problem:
        return self.table.table.grid.problem(offer.claim.line.cells[-1], message, fix)

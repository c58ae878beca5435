"""Gives each row what it lacks and a note offers. Of several offers the nearest counts, or in doubt the worse."""

from collections.abc import Sequence

from rfrules.device.roles import POWER, TOLERANCE
from rfrules.device.spelling import fold_key, quoted
from rfrules.device.values import is_same_value
from rfrules.tables.model.column import Stage
from rfrules.tables.model.options import flag, rows_target
from rfrules.tables.model.table import Row, Table
from rfrules.tables.notes.harmless import harm
from rfrules.tables.notes.judging import Offer, judge_notes
from rfrules.tables.notes.reach import Reach
from rfrules.text import grouped


def apply_notes(tables: Sequence[Table]) -> None:
    offers = grouped(
        ((row, offer.name), offer)
        for row, offer in judge_notes(tables)
        if fold_key(offer.name) not in row.table.options.settings
    )
    # Rows with the same offers get the same answer, and one message.
    alike = grouped(((row.table, tuple(offered)), row) for (row, _), offered in offers.items())
    every_row = sum(len(table.rows) for table in tables)
    for (table, same), rows in alike.items():
        _Chooser(table, rows, same[0].name, is_every_row=len(rows) == every_row).apply(same)


class _Chooser:
    """Picks among the notes that offer one input to some rows."""

    def __init__(self, table: Table, rows: list[Row], name: str, *, is_every_row: bool) -> None:
        self.table, self.rows, self.is_every_row = table, rows, is_every_row
        self.declared = table.options.declared(name)
        self.target = rows_target(row.cell.row for row in rows)
        if table.is_vertical:
            self.target = f"the list at row {table.first_row + 1}"

    def apply(self, offers: Sequence[Offer]) -> None:
        offer = self._choose(offers)
        if not offer or self._counts_twice(offer):
            return
        for row in self.rows:
            row.inputs[offer.name] = offer.written
        where = "rows that give none" if self.is_every_row else self.target
        place = "outside the table" if offer.note.rows is None else f"cell {offer.note.cells[0].label}"
        self.table.say(f"The {offer.name} {offer.written}, from {place}, holds for {where}.", *offer.reading.notices)

    def _choose(self, offers: Sequence[Offer]) -> Offer | None:
        certain = [offer for offer in offers if offer.reach is Reach.CERTAIN]
        nearest = max((offer.nearness for offer in certain), default=None)
        certain = [offer for offer in certain if offer.nearness == nearest]
        for other in certain[1:]:
            if not is_same_value(other.value, certain[0].value):
                message = f"{other.name} is given twice outside the table, as {certain[0].written} and {other.written}"
                fix = f"keep one, or pass {other.note.dismissal} or {certain[0].note.dismissal}"
                self.table.refuse(other.note.cells[-1], message, fix)
                return None
        may_default = not certain and self.declared.default is not None
        possible = [
            offer
            for offer in offers
            if (offer.reach is Reach.POSSIBLE and (not certain or offer.is_loose))
            or (offer.reach is Reach.REMOTE and may_default and self._harm(offer) > self._harm(None))
        ]
        readings: list[Offer | None] = [*certain[:1], *possible, *([None] if may_default else [])]
        worst, mildest = max(readings, key=self._harm, default=None), min(readings, key=self._harm, default=None)
        if self._harm(worst) == self._harm(mildest):
            return worst
        doubtful = next(offer for offer in (worst, mildest) if offer and offer not in certain)
        return mildest if self._takes_milder(doubtful, is_applied=doubtful is worst) else worst

    def _harm(self, offer: Offer | None) -> float:
        return harm(self.declared, offer.value if offer else self.declared.default)

    def _stating(self, offer: Offer) -> str:
        """The flag that gives it to these rows. A setting would undo the decibels that a column adds."""
        if self.table.is_vertical or (self.is_every_row and all(row.added == 1 for row in self.rows)):
            return f'--set "{offer.name}={offer.written}"'
        return flag(self.target, f"{offer.name} {offer.written}")

    def _takes_milder(self, offer: Offer, *, is_applied: bool) -> bool:
        note = offer.note
        message = f"{quoted(note.text)} may or may not hold for {self.target}"
        fix = f"pass {self._stating(offer)} if it does, or {note.dismissal} if it holds for none"
        said = f"The {offer.name} {offer.written} in cell {note.cells[0].label}"
        worse = f"{said} was {'applied' if is_applied else 'not applied'} to {self.target}"
        return self.table.takes_milder(note.cells[-1], message, fix, worse)

    def _counts_twice(self, offer: Offer) -> bool:
        table, note = self.table, offer.note
        for column in table.columns:
            if column.allows_for(offer.name) and self._harm(offer) < self._harm(None):
                message = f"{column.title} may already allow for this {offer.name}, which would then count twice"
                fix = f"pass {note.dismissal} if it does, or {column.option(column.meaning)} if not"
                table.refuse(note.cells[-1], message, fix)
                return True
        tuned = next((each for each in table.holding(POWER, "eirp", "erp") if each.stage is Stage.TUNED_UP), None)
        if offer.name != TOLERANCE or not tuned:
            return False
        message = f"{tuned.title} may already allow for this tolerance"
        fix = f"pass {note.dismissal} if it does, or {self._stating(offer)} if not"
        worse = f"The tolerance was added, though {tuned.title} may hold it"
        return table.takes_milder(note.cells[-1], message, fix, worse)

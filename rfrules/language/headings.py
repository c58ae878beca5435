"""What a rulebook takes from the headings of all its files: when it is accepted, and what it leaves out."""

from datetime import date

from rfrules.language.conditions import citation_of, notes_of
from rfrules.language.expressions import Context
from rfrules.language.linker import Linked
from rfrules.language.problems import Fault
from rfrules.language.syntax import Clause, Declaration
from rfrules.model.book import Period


def periods(linked: Linked, context: Context) -> tuple[Period, ...]:
    """A file's own dates take the place of those in the files that it uses."""
    dated = [(heading, clause) for heading in linked.headings for clause in heading.all("accepted")]
    superseded = {file for heading, _ in dated for file in linked.visible[heading.place.file]}
    found = []
    for heading, clause in dated:
        with context.problems.collected():
            period = _period(heading, clause, context)
            found += [] if heading.place.file in superseded else [period]
    return tuple(found)


def _period(heading: Declaration, clause: Clause, context: Context) -> Period:
    first, last = clause.texts
    for day in filter(None, clause.texts):
        try:
            date.fromisoformat(day)
        except ValueError as error:
            raise Fault("syntax", f"there is no day {day}", clause.place, "write it as year-month-day") from error
    if last and first > last:
        raise Fault("syntax", "these dates end before they start", clause.place, "put the earlier one after 'from'")
    return Period(heading.name, first, last, citation_of(clause.parts), notes_of(clause.parts, context))

"""Caveats that travel with a result."""

import re
from typing import Literal, NamedTuple

from rfrules.model.formulas import Condition
from rfrules.model.records import Record

# "unverified" is for a figure or a method; "unverified clause" only for the number of a clause or table.
NoteKind = Literal["reading", "unverified", "unverified clause"]


class Note(Record):
    kind: NoteKind | Literal["warning"]
    text: str
    when: Condition | None = None


class Confirmation(NamedTuple):
    """That a person checked an unverified item against the regulation."""

    item: str  # the text of the note
    by: str
    date: str  # as 2026-03-01
    against: str = ""  # the copy that it was checked in

    @property
    def signature(self) -> str:
        return f"{self.by} on {self.date}" + (f", against {self.against}" if self.against else "")

    def __str__(self) -> str:
        """Without the words by which a note says that it is not checked."""
        subject, *rest = re.split(" (?:is|are) not checked against", self.item)
        return f"{subject}: confirmed by {self.signature}." if rest else f"“{subject}” Confirmed by {self.signature}."

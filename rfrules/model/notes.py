"""Caveats that travel with a result."""

from dataclasses import dataclass
from typing import Literal

from rfrules.model.formulas import Condition

# "unverified" is for a figure or a method; "unverified clause" only for the number of a clause or table.
NoteKind = Literal["reading", "unverified", "unverified clause"]


@dataclass(frozen=True, eq=False)
class Note:
    kind: NoteKind | Literal["warning"]
    text: str
    when: Condition | None = None

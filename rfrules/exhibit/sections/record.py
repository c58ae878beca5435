"""What the exhibit was made with, and who answers for it."""

from collections.abc import Sequence
from pathlib import PurePath

from rfrules.exhibit.document import Code, Strong, row, text
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence
from rfrules.exhibit.wording import NOTHING
from rfrules.installation import VERSION
from rfrules.text import listed


def add_record(draft: Draft, evidences: Sequence[Evidence]) -> None:
    books = [each.book for each in evidences]
    draft.heading(1, "Record")
    draft.paragraph(f"Calculated with rfrules {VERSION} from the rule files below. The regulations’ own text decides.")
    editions = [row(book.id, book.title, book.edition or NOTHING) for book in books]
    draft.table("Editions", ("Rulebook", "Regulation", "Edition"), editions)
    files = dict.fromkeys((PurePath(each.path).name, each.sha256) for book in books for each in reversed(book.sources))
    draft.table(
        "Rule files", ("File", "SHA-256"), [row(name, Code(digest)) for name, digest in files], shares=(0.3, 0.7)
    )
    draft.heading(1, "Approval")
    _add_signatures(draft)


def add_short_record(draft: Draft, evidences: Sequence[Evidence]) -> None:
    rulebooks = listed(each.book.id for each in evidences)
    _add_signatures(
        draft, f"Calculated from the declared data with rfrules {VERSION} ({rulebooks}), and rounded for printing."
    )


def _add_signatures(draft: Draft, note: str = "") -> None:
    room = [text("\xa0")] * 2
    rows = [row(Strong(role), room, room, room) for role in ("Prepared by", "Reviewed by")]
    draft.table("", ("Role", "Name and title", "Signature", "Date"), rows, note=note, shares=(0.16, 0.34, 0.34, 0.16))

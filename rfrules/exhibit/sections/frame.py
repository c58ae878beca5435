"""Who and what the exhibit is about, and who answers for it."""

from collections.abc import Sequence
from pathlib import PurePath

from rfrules.device.model import Product
from rfrules.exhibit.document import Row, Strong, row, text
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence
from rfrules.model.inputs import IDENTIFICATION
from rfrules.text import distinct

POPULATION = "population"


def add_identification(draft: Draft, product: Product) -> None:
    given = product.identification
    rows = [row(Strong(label), given[key]) for key, label in IDENTIFICATION.items() if given.get(key)]
    if draft.is_filing:
        cells = [cell for each in [*rows, row("", "")] for cell in each.cells]
        rows = [Row(cells[start : start + 4]) for start in range(0, 2 * len(rows), 4)]
    draft.table("", (), rows, shares=(0.16, 0.34) * 2 if draft.is_filing else (0.22, 0.78))


def add_notes(draft: Draft, product: Product) -> None:
    for paragraph in filter(str.strip, product.notes.splitlines()):
        draft.paragraph(paragraph)


def add_notices(draft: Draft, evidences: Sequence[Evidence]) -> None:
    product = evidences[0].product
    notices = distinct(notice for each in evidences for notice in each.result.notices)
    if product.file:
        notices = [notice.replace(product.file, PurePath(product.file).name) for notice in notices]
    draft.bullets("How the device’s data was read", notices)


def add_signatures(draft: Draft, note: str = "") -> None:
    room = [text("\xa0")] * 2
    rows = [row(Strong(role), room, room, room) for role in ("Prepared by", "Reviewed by")]
    draft.table("", ("Role", "Name and title", "Signature", "Date"), rows, note=note, shares=(0.16, 0.34, 0.34, 0.16))

"""From the evidence to a document, in either style."""

from collections.abc import Sequence

from rfrules.exhibit.document import Document
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence
from rfrules.exhibit.filing.filing import add_filing
from rfrules.exhibit.full.record import add_full_record
from rfrules.exhibit.sections.frame import add_identification

_TITLE = "RF exposure evaluation"
_LONGEST_RUNNING_PART = 40


def compose(evidences: Sequence[Evidence], is_filing: bool = False) -> Document:
    product, front, draft = evidences[0].product, Draft(is_filing), Draft(is_filing)
    add_identification(front, product)
    (add_filing if is_filing else add_full_record)(draft, evidences)
    given = product.identification
    fcc_id = given.get("fcc_id") and f"FCC ID {given['fcc_id']}"
    running = "  ·  ".join(map(_shortened, filter(None, (_TITLE, product.name, fcc_id, given.get("report_number")))))
    return Document(_TITLE, product.name, running, given, front.blocks, draft.blocks, is_filing, draft.warnings)


def _shortened(words: str) -> str:
    return words if len(words) <= _LONGEST_RUNNING_PART else f"{words[: _LONGEST_RUNNING_PART - 1]}…"

"""The order of an exhibit's parts."""

from collections.abc import Sequence

from rfrules.exhibit.document import Callout, Document, text
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence
from rfrules.exhibit.filing.regulation import add_regulation
from rfrules.exhibit.sections.conclusion import add_conclusion
from rfrules.exhibit.sections.derivations import add_derivations
from rfrules.exhibit.sections.device import add_conditions, add_device, add_notes, add_notices
from rfrules.exhibit.sections.findings import add_caveats, add_other_rules, add_verdicts
from rfrules.exhibit.sections.manual import add_manual
from rfrules.exhibit.sections.record import add_record, add_short_record
from rfrules.exhibit.sections.requirements import add_requirements
from rfrules.exhibit.sections.results import add_results
from rfrules.exhibit.sections.simultaneous import add_simultaneous
from rfrules.exhibit.sections.summary import add_identification, add_method, add_summary, findings
from rfrules.exhibit.wording import TONES, verdict_words
from rfrules.verdicts.decision import CLEARED, worst

_TITLE = "RF exposure evaluation"
_FIRST_RULEBOOK_SECTION = 4
_FOR_EACH_RULEBOOK = (
    add_verdicts,
    add_requirements,
    add_results,
    add_simultaneous,
    add_derivations,
    add_other_rules,
    add_caveats,
)
_LONGEST_RUNNING_PART = 40


def compose(evidences: Sequence[Evidence], is_filing: bool = False) -> Document:
    product, front, draft = evidences[0].product, Draft(is_filing), Draft(is_filing)
    add_identification(front, product)
    (_add_filing if is_filing else _add_full)(draft, evidences)
    given = product.identification
    fcc_id = given.get("fcc_id") and f"FCC ID {given['fcc_id']}"
    running = "  ·  ".join(map(_shortened, filter(None, (_TITLE, product.name, fcc_id, given.get("report_number")))))
    return Document(_TITLE, product.name, running, given, front.blocks, draft.blocks, is_filing, draft.warnings)


def _add_filing(draft: Draft, evidences: Sequence[Evidence]) -> None:
    if (verdict := worst(each.result.verdict for each in evidences)) not in CLEARED:
        draft.add(Callout(TONES[verdict], verdict_words(verdict).text, list(map(text, findings(evidences, "below")))))
    add_notes(draft, evidences[0].product)
    add_conditions(draft, evidences[0])
    for evidence in evidences:
        add_regulation(draft, evidence)
    draft.heading(1, "Conclusion")
    draft.lead_in(" ".join(findings(evidences, "above", cites=True)))
    add_notices(draft, evidences)
    add_manual(draft, evidences)
    add_short_record(draft, evidences)


def _add_full(draft: Draft, evidences: Sequence[Evidence]) -> None:
    add_summary(draft, evidences, _FIRST_RULEBOOK_SECTION)
    add_device(draft, evidences)
    add_method(draft)
    for evidence in evidences:
        draft.heading(1, evidence.book.title)
        for add_part in _FOR_EACH_RULEBOOK:
            add_part(draft, evidence)
    add_conclusion(draft, evidences)
    add_record(draft, evidences)


def _shortened(words: str) -> str:
    return words if len(words) <= _LONGEST_RUNNING_PART else f"{words[: _LONGEST_RUNNING_PART - 1]}…"

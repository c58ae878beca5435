"""The order of a filing, and what it says in sentences."""

from collections.abc import Iterator, Sequence

from rfrules.device.roles import DISTANCE
from rfrules.exhibit.document import Callout, Paragraph, text
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence
from rfrules.exhibit.filing.evaluations import add_evaluations
from rfrules.exhibit.sections.findings import add_doubts, add_obstacles, findings
from rfrules.exhibit.sections.frame import POPULATION, add_notes, add_notices, add_signatures
from rfrules.exhibit.sections.manual import add_manual
from rfrules.exhibit.wording import TONES, verdict_words
from rfrules.installation import VERSION
from rfrules.model.book import Book
from rfrules.render.typography import as_written, name_in_words, title_of
from rfrules.text import distinct, listed
from rfrules.verdicts.decision import CLEARED, worst

_CATEGORIES = {"general": "general population/uncontrolled", "occupational": "occupational/controlled"}


def add_filing(draft: Draft, evidences: Sequence[Evidence]) -> None:
    if (verdict := worst(each.result.verdict for each in evidences)) not in CLEARED:
        draft.add(Callout(TONES[verdict], verdict_words(verdict).text, list(map(text, findings(evidences, "below")))))
    add_notes(draft, evidences[0].product)
    _add_conditions(draft, evidences[0])
    for evidence in evidences:
        _add_regulation(draft, evidence)
    draft.heading(1, "Conclusion")
    draft.lead_in(" ".join(findings(evidences, "above", cites=True)))
    add_notices(draft, evidences)
    add_manual(draft, evidences)
    rulebooks = listed(each.book.id for each in evidences)
    note = f"Calculated from the declared data with rfrules {VERSION} ({rulebooks}), and rounded for printing."
    add_signatures(draft, note)


def _add_conditions(draft: Draft, evidence: Evidence) -> None:
    """In a sentence or two: who is exposed, from how far, and what transmits together."""
    product, population = evidence.product, evidence.book.inputs.get(POPULATION)
    rows = product.transmitters
    exposed = distinct(str(row.values.get(POPULATION, population.default)) for row in rows) if population else []
    distances = distinct(as_written(row.written.get(DISTANCE, "")) for row in rows)
    whom = f" for {listed(_CATEGORIES.get(each, each) for each in exposed)} exposure" if exposed else ""
    where = f" at a separation of {distances[0]}" if len(distances) == 1 and distances[0] else ""
    sentences = [f"The device is evaluated{whom}{where}."] if whom or where else []
    radios = distinct(row.radio for row in rows if row.radio) if product.combinations else []
    groups = ([row.name for row in rows if row.radio == radio] for radio in radios)
    if modes := [listed(names, "or") for names in groups if len(names) > 1]:
        sentences.append(f"A radio transmits in one mode at a time: {'; '.join(modes)}.")
    elif len(rows) > 1 and not product.combinations:
        sentences.append("As declared, no two of its modes transmit at the same time.")
    if sentences:
        draft.paragraph(" ".join(sentences))


def _add_regulation(draft: Draft, evidence: Evidence) -> None:
    book = evidence.book
    draft.heading(1, book.title)
    if source := ", ".join(filter(None, (book.authority, book.edition))):
        draft.add(Paragraph((f"{source}.",), is_small=True, leads=True))
    add_obstacles(draft, evidence)
    add_evaluations(draft, evidence)
    assumptions = [_assumption(book, each) for each in evidence.result.readings]
    draft.bullets("Assumptions", [*assumptions, *_measured_besides(evidence)])
    add_doubts(draft, evidence)


def _assumption(book: Book, reading: str) -> str:
    """Without a last clause that tells the user which key would change it."""
    said, _, advice = reading.rpartition("; ")
    return f"{said}." if said and any("_" in key and key in advice for key in book.inputs) else reading


def _measured_besides(evidence: Evidence) -> Iterator[str]:
    """A measured result that the filing does not rest on was still held against its limit."""
    book = evidence.book
    for transmitter, row in zip(evidence.product.transmitters, evidence.result.transmitters, strict=True):
        for rule in row.rules:
            stated = book.measured(step.name for step in rule.steps if step.kind == "input")
            keys = [key for key in stated if key in book.compared_by[rule.rule] and key in transmitter.values]
            if keys and rule.status == "met" and (row.name, rule.rule) not in evidence.used:
                what = listed(map(name_in_words, keys))
                yield f"By its {what}, {row.name} also meets “{title_of(rule)}”; the result does not rest on that."

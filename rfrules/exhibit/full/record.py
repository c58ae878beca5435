"""The order of the full record, with its first and last pages."""

from collections.abc import Sequence
from pathlib import PurePath

from rfrules.device.roles import DISTANCE
from rfrules.exhibit.document import Bullets, Callout, Code, row, small, text
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence
from rfrules.exhibit.full.derivations import add_derivations
from rfrules.exhibit.full.device import add_device
from rfrules.exhibit.full.requirements import add_requirements
from rfrules.exhibit.full.results import add_results
from rfrules.exhibit.full.verdicts import add_caveats, add_other_rules, add_verdicts
from rfrules.exhibit.sections.findings import findings, obstacles_of
from rfrules.exhibit.sections.frame import add_signatures
from rfrules.exhibit.sections.manual import add_manual
from rfrules.exhibit.wording import NOTHING, TONES, verdict_words
from rfrules.installation import VERSION
from rfrules.render.labels import least_margin
from rfrules.render.typography import as_written, margin_words
from rfrules.solving.solve import solve, strictest
from rfrules.text import capitalized, distinct
from rfrules.verdicts.decision import worst

_FIRST_RULEBOOK_SECTION = 4
_MOST_OBSTACLES = 3
_METHOD = (
    "Each transmitter is compared with every exemption and limit of the regulation that applies to it. The ratio is "
    "its value over the limit, and the margin is the room left in decibels of power, negative past the limit.",
    "A band is judged at its worst frequency, which is sought for each rule, inside the band as well as at its edges.",
    "A transmitter is exempt if it meets an exemption, and compliant if it is shown to meet a limit. One that "
    "exceeds a limit is not compliant, whatever exemption it meets. One that nothing clears needs further evaluation.",
    "For transmitters that work at the same time, each radio enters a sum once, by its worst mode for that sum.",
    "Figures are calculated from the declared data at full precision, and rounded only for printing or where the "
    "regulation says so. Any measured value is taken as declared.",
)


def add_full_record(draft: Draft, evidences: Sequence[Evidence]) -> None:
    _add_summary(draft, evidences)
    add_device(draft, evidences)
    draft.heading(1, "Method")
    draft.add(Bullets([text(line) for line in _METHOD]))
    for evidence in evidences:
        draft.heading(1, evidence.book.title)
        add_verdicts(draft, evidence)
        if evidence.used:
            add_requirements(draft, evidence)
            add_results(draft, evidence)
            add_derivations(draft, evidence)
        add_other_rules(draft, evidence)
        add_caveats(draft, evidence)
    _add_conclusion(draft, evidences)
    _add_record(draft, evidences)


def _add_summary(draft: Draft, evidences: Sequence[Evidence]) -> None:
    draft.heading(1, "Summary")
    draft.add(_verdict_callout(evidences))
    rows = [
        row(
            [text(each.book.title), *([small(each.book.authority)] if each.book.authority else [])],
            verdict_words(each.result.verdict),
            margin_words(least_margin(each.result)) or NOTHING,
            str(len(each.result.unconfirmed) or "none"),
            str(section),
        )
        for section, each in enumerate(evidences, _FIRST_RULEBOOK_SECTION)
    ]
    header = ("Regulation", "Result", "Least margin (dB)", "Unverified items", "Section")
    draft.table("Result under each regulation", header, rows, "llr")


def _verdict_callout(evidences: Sequence[Evidence]) -> Callout:
    verdict = worst(each.result.verdict for each in evidences)
    obstacles = [
        text(*([f"Under {each.book.id}, "] if len(evidences) > 1 else []), *obstacle.spans)
        for each in evidences
        for obstacle in obstacles_of(each)
    ]
    if len(obstacles) > _MOST_OBSTACLES:
        obstacles = [text("The section of each regulation says why it is not cleared, and what comes next.")]
    return Callout(TONES[verdict], verdict_words(verdict).text, [*map(text, findings(evidences)), *obstacles])


def _add_conclusion(draft: Draft, evidences: Sequence[Evidence]) -> None:
    draft.heading(1, "Conclusion")
    draft.add(_verdict_callout(evidences))
    if spaced := [each for each in evidences if DISTANCE in each.book.inputs]:
        _add_separations(draft, spaced)
    add_manual(draft, evidences)


def _add_separations(draft: Draft, evidences: Sequence[Evidence]) -> None:
    transmitters = evidences[0].product.transmitters
    rows_differ = len({each.values.get(DISTANCE) for each in transmitters}) > 1
    solutions = [solve(each.loaded, each.product, "distance", each_row=rows_differ) for each in evidences]
    evaluated = [as_written(each.written.get(DISTANCE, "not declared")) for each in transmitters]
    rows = [
        row(
            each.book.title,
            verdict_words(each.result.verdict),
            "varies" if rows_differ else evaluated[0],
            as_written(found.printed),
            capitalized(each.prose(found.device.reason, keep_inputs=found.device.solution is None)),
        )
        for each, found in zip(evidences, solutions, strict=True)
    ]
    notes = [
        "From the least separation on, the whole device is cleared, sums included. It is rounded up, and given for "
        "information: the results in this report are for the separation evaluated."
    ]
    stated = {doubt for each in evidences for doubt in each.result.unverified}
    stated |= {doubt for each in evidences for doubt in each.loaded.confirmed}
    bounds = (bound for found in solutions for bound in (found.device, *(each.bound for each in found.rows)))
    doubts = distinct(doubt for bound in bounds for doubt in bound.unverified if doubt not in stated)
    notes += (f"Unverified, behind the least separation: {doubt}" for doubt in doubts)
    header = ("Regulation", "Result", "Separation evaluated", "Least that clears", "What sets the least")
    draft.table("Separation from the body", header, rows, note=" ".join(notes))
    if rows_differ:
        least = (strictest([each.bound for each in own]) for own in zip(*(s.rows for s in solutions), strict=True))
        each_row = zip(transmitters, evaluated, least, strict=True)
        rows = [row(each.name, distance, as_written(bound.printed)) for each, distance, bound in each_row]
        note = "Each least separation holds under all of the regulations, with the other transmitters as evaluated."
        draft.table("Separation of each transmitter", ("Transmitter", *header[2:4]), rows, "lr", note)


def _add_record(draft: Draft, evidences: Sequence[Evidence]) -> None:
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
    add_signatures(draft)

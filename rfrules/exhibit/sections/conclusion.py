"""The conclusion of the full exhibit, with the least separation."""

from collections.abc import Sequence

from rfrules.device.roles import DISTANCE
from rfrules.exhibit.document import row
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence
from rfrules.exhibit.sections.manual import add_manual
from rfrules.exhibit.sections.summary import verdict_callout
from rfrules.exhibit.wording import verdict_words
from rfrules.render.labels import capitalized, distinct
from rfrules.render.typography import as_written
from rfrules.solving.solve import Bound, solve, strictest


def add_conclusion(draft: Draft, evidences: Sequence[Evidence]) -> None:
    draft.heading(1, "Conclusion")
    draft.add(verdict_callout(evidences))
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
            _what_binds(each, found.device),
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
        draft.table("Separation of each transmitter", ("Transmitter", *header[2:4]), rows, "lrr", note)


def _what_binds(evidence: Evidence, bound: Bound) -> str:
    return capitalized(evidence.prose(bound.reason, keep_inputs=bound.solution is None))

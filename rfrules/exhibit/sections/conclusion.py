"""The conclusion, and the separation for the user manual."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfrules.device.model import Transmitter
from rfrules.device.roles import DISTANCE
from rfrules.evaluation.arithmetic import holds
from rfrules.exhibit.document import Callout, row, text
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence
from rfrules.exhibit.sections.summary import verdict_callout
from rfrules.exhibit.wording import as_written, capitalized, prose, verdict_words
from rfrules.render.labels import distinct
from rfrules.solving.solve import Bound, solve, strictest
from rfrules.text import listed

_NOT_DECLARED = "not declared"
# A verdict that holds only in such use must say so in the manual.
_RESTRICTIONS = {
    ("population", "occupational"): "is for occupational use only, by people who are aware of their exposure and "
    "can control it.",
    ("body", "extremity"): "was evaluated for use at the limbs only, not near the head or trunk.",
    ("body", "head"): "was evaluated for use near the head.",
    ("body", "implant"): "was evaluated as an implant.",
}


class _Separation(NamedTuple):
    transmitter: Transmitter
    least: Bound  # under all of the rulebooks

    @property
    def evaluated(self) -> str:
        return as_written(self.transmitter.written.get(DISTANCE, _NOT_DECLARED))

    @property
    def holds_beyond(self) -> bool:
        """Rules stop applying, so being cleared at one distance says nothing of a greater one."""
        distance = self.transmitter.values.get(DISTANCE, 0.0)
        least = self.least.solution
        return isinstance(distance, float) and least is not None and holds(distance, ">=", least)


def add_conclusion(draft: Draft, evidences: Sequence[Evidence]) -> None:
    draft.heading(1, "Conclusion")
    draft.add(verdict_callout(evidences))
    spaced = [each for each in evidences if DISTANCE in each.book.inputs]
    separations = _add_separations(draft, spaced) if spaced else []
    draft.heading(3, "For the user manual")
    if not all(each.result.cleared for each in evidences):
        titles = listed(f"“{each.book.title}”" for each in evidences if not each.result.cleared)
        draft.paragraph(f"No statement is proposed, because the device is not cleared under {titles}.")
        return
    draft.add(Callout("plain", "Proposed statement", [text(" ".join(_statement(evidences, separations)))]))
    if not all(each.holds_beyond for each in separations):
        draft.paragraph(
            "The device is cleared as evaluated, but is not shown to be cleared at every greater separation."
        )


def _add_separations(draft: Draft, evidences: Sequence[Evidence]) -> list[_Separation]:
    transmitters = evidences[0].product.transmitters
    rows_differ = len({each.values.get(DISTANCE) for each in transmitters}) > 1
    solutions = [solve(each.loaded, each.product, "distance", each_row=rows_differ) for each in evidences]
    separations = [
        _Separation(each, strictest([found.rows[index].bound if rows_differ else found.device for found in solutions]))
        for index, each in enumerate(transmitters)
    ]
    rows = [
        row(
            each.book.title,
            verdict_words(each.result.verdict),
            "varies" if rows_differ else separations[0].evaluated,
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
    bounds = (bound for found in solutions for bound in (found.device, *(each.bound for each in found.rows)))
    doubts = distinct(doubt for bound in bounds for doubt in bound.unverified if doubt not in stated)
    notes += (f"Unverified, behind the least separation: {doubt}" for doubt in doubts)
    header = ("Regulation", "Result", "Separation evaluated", "Least that clears", "What sets the least")
    draft.table("Separation from the body", header, rows, note=" ".join(notes))
    if rows_differ:
        rows = [row(each.transmitter.name, each.evaluated, as_written(each.least.printed)) for each in separations]
        note = "Each least separation holds under all of the regulations, with the other transmitters as evaluated."
        draft.table("Separation of each transmitter", ("Transmitter", *header[2:4]), rows, "lrr", note)
    return separations


def _what_binds(evidence: Evidence, bound: Bound) -> str:
    return capitalized(prose(evidence, bound.reason, keep_inputs=bound.solution is None))


def _statement(evidences: Sequence[Evidence], separations: Sequence[_Separation]) -> Iterator[str]:
    titles = listed(f"“{each.book.title}”" for each in evidences)
    yield f"This equipment meets the RF exposure requirements of {titles} when it is installed and used as evaluated."
    names: dict[str, list[str]] = {}
    for each in separations:
        if each.transmitter.values.get(DISTANCE):
            names.setdefault(f"{'at least ' * each.holds_beyond}{each.evaluated}", []).append(each.transmitter.name)
    for distance, group in names.items():
        antennas = "its antennas" if len(group) == len(separations) else f"the antennas for {listed(group)}"
        yield f"Keep {distance} between {antennas} and any person’s body."
    transmitters = [transmitter for each in evidences for transmitter in each.product.transmitters]
    for (key, choice), restriction in _RESTRICTIONS.items():
        if concerned := distinct(each.name for each in transmitters if each.values.get(key) == choice):
            is_all = len(concerned) == len(evidences[0].product.transmitters)
            yield f"{'It' if is_all else f'Its use of {listed(concerned)}'} {restriction}"

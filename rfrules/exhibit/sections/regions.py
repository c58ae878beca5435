"""The regions in front of an antenna, where a rule file has a formula for each stretch of distance."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from rfrules.device.roles import DISTANCE
from rfrules.evaluation.band import Frames
from rfrules.evaluation.search import BESIDE
from rfrules.exhibit.document import row
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence, Use
from rfrules.exhibit.wording import result_words, significant
from rfrules.explanation.outcomes import device_result
from rfrules.model.definitions import Branch, Cases
from rfrules.model.formulas import Relation
from rfrules.model.inputs import Band
from rfrules.render.maths import Maths
from rfrules.render.typography import with_unit
from rfrules.text import capitalized, digits_to_tell_apart, figure
from rfrules.units import UNITS
from rfrules.verdicts.devices import judge_device


class Region(NamedTuple):
    start: float  # in metres
    end: float | None
    use: Use  # where in it the rule's ratio is highest, named after the region


def regions_of(evidence: Evidence, use: Use) -> list[Region]:
    """At the frequency of the result. None unless its value comes from rows that each end at a distance."""
    book, at = evidence.book, use.result.frequency
    compared = book.reachable(use.deciding_check.value.keys)
    behind = (book.definitions[step.name] for step in use.result.steps if step.name in compared)
    stretches = next(
        (found for each in behind if isinstance(each, Cases) and (found := _stretches(evidence, each))), []
    )
    if not stretches or not at:
        return []
    frequency = UNITS[at.unit].to_base(at.value)
    tuned = use._replace(transmitter=replace(use.transmitter, band=Band(frequency, frequency)))
    frame = Frames(evidence.loaded.interpreter, tuned.transmitter).at(frequency)
    sources = {each.citation.partition(", ")[0] for each in stretches}
    source = sources.pop() if len(sources) == 1 else ""
    regions, start = [], 0.0
    for number, branch in enumerate(stretches, 1):
        end = frame.value(branch.condition.right) if isinstance(branch.condition, Relation) else None
        if end is not None and (not isinstance(end, float) or end <= start):
            continue
        name = capitalized(branch.citation.removeprefix(f"{source}, ")) or f"Region {number}"
        edges = filter(None, (start * (1 + BESIDE), end and end * (1 - BESIDE)))
        if uses := list(_judged(evidence, tuned, name, list(edges))):
            regions.append(Region(start, end, max(uses, key=lambda each: each.ratio)))
        start = end or start
    return regions


def _stretches(evidence: Evidence, cases: Cases) -> list[Branch]:
    symbols = {DISTANCE, *(each.key for each in cases.bindings if each.written.key == DISTANCE)}
    rows = [each for each in cases.branches if each.formula]
    ends = (each.condition for each in rows[:-1])
    are_ends = (isinstance(c, Relation) and c.sign in ("<", "<=") and c.left.written.key in symbols for c in ends)
    return rows if cases.pick == "first" and len(rows) > 1 and rows[-1].otherwise and all(are_ends) else []


def _judged(evidence: Evidence, use: Use, name: str, distances: Sequence[float]) -> Iterator[Use]:
    for distance in distances:
        moved = replace(use.transmitter, name=name, values={**use.transmitter.values, DISTANCE: distance})
        alone = replace(evidence.product, transmitters=(moved,), combinations=())
        result = device_result(evidence.book, judge_device(evidence.loaded.interpreter, alone), explain=True)
        if (found := result.transmitters[0].rule(use.result.rule)).steps:
            yield use._replace(transmitter=moved, result=found, steps=found.steps)


def add_regions(draft: Draft, use: Use, regions: Sequence[Region], formulas: Sequence[Maths] = ()) -> None:
    assert use.result.value
    unit, rows = use.result.value.unit, []
    for index, (start, end, highest) in enumerate(regions):
        name, result = highest.transmitter.name, highest.result
        assert result.value and result.limit
        digits = digits_to_tell_apart(result.value.value, result.limit.value)
        reach = f"{figure(start)} to {figure(end)}" if end else f"from {figure(start)}"
        figures = significant(result.value.value, digits), significant(result.limit.value, digits)
        rows.append(row(name, reach, *formulas[index : index + 1], *figures, result_words(result.status, result.kind)))
    headings = with_unit("Highest value", unit), with_unit("Limit", unit)
    header = ("Region", "Extent (m)", *["Formula"] * bool(formulas), *headings, "Result")
    caption = f"{use.transmitter.name}: the regions on the antenna’s axis, at {use.result.frequency}"
    is_closed = use.result.status == "met" and any(each.use.result.status != "met" for each in regions)
    note = "The result is for the separation evaluated. People must be kept from where the limit is exceeded."
    draft.table(caption, header, rows, "lc", note * is_closed)

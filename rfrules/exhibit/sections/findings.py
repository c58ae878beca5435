"""What was found, in sentences: the verdict, what stands in its way, and its caveats."""

from collections.abc import Iterator, Sequence

from rfrules.device.roles import DISTANCE
from rfrules.exhibit.document import Callout, Paragraph, Strong, text
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence
from rfrules.exhibit.wording import TONES, in_a_sentence
from rfrules.render.caveats import warning_lines
from rfrules.render.labels import Part, results_of
from rfrules.render.typography import title_of
from rfrules.text import counted, distinct, grouped, listed
from rfrules.verdicts.decision import CLEARED, Verdict

_FINDINGS: dict[Verdict, str] = {
    "not_compliant": "Under {}, the device exceeds an exposure limit.",
    "evaluation_required": "Under {}, nothing in this report clears the device, so it needs further evaluation. "
    "That is not a finding that a limit is exceeded.",
    "incomplete": "Under {}, the evaluation cannot be completed, because an input is missing.",
    "compliant": "Under {}, the device meets the RF exposure requirements in the conditions evaluated.",
    "exempt": "Under {}, the device is exempt from routine RF exposure evaluation in the conditions evaluated.",
}


def findings(evidences: Sequence[Evidence], caveats_at: str = "Limitations", cites: bool = False) -> Iterator[str]:
    for verdict, finding in _FINDINGS.items():
        if titles := [_regulation(each, cites) for each in evidences if each.result.verdict == verdict]:
            yield finding.format(listed(titles))
    yield from distinct(each.product.caveat for each in evidences if each.product.caveat)
    if unverified := distinct(item for each in evidences for item in each.result.unconfirmed):
        items = counted(len(unverified), "item")
        yield f"The result rests on {items} not verified against the regulation’s own text; see {caveats_at}."
    if warnings := distinct(f"{t.name}: {w}" for e in evidences for t in e.result.transmitters for w in t.warnings):
        yield f"The evaluation gave {counted(len(warnings), 'warning')}; see {caveats_at}."


def _regulation(evidence: Evidence, cites: bool) -> str:
    """`cites` adds the methods that clear it."""
    methods = distinct(in_a_sentence(title_of(rule)) for rule in evidence.by_rule)
    return f"“{evidence.book.title}”" + f" ({listed(methods)})" * (cites and evidence.result.cleared)


def add_obstacles(draft: Draft, evidence: Evidence) -> None:
    if obstacles := obstacles_of(evidence):
        if DISTANCE in evidence.book.inputs and not draft.is_filing:
            obstacles.append(text("The Conclusion gives the least separation that would clear it, if there is one."))
        draft.add(Callout(TONES[evidence.result.verdict], "Why it is not cleared, and what comes next", obstacles))


def obstacles_of(evidence: Evidence) -> list[Paragraph]:
    held_up = grouped((_obstacle(evidence, p), p.name) for p in evidence.result.parts if p.verdict not in CLEARED)
    return [text(Strong(f"{'; '.join(names)}: "), reason) for reason, names in held_up.items()]


def _obstacle(evidence: Evidence, part: Part) -> str:
    reason = evidence.prose(part.reason, keep_inputs=True)
    if not part.nearest_miss:
        return reason
    nearest = results_of(part)[part.decided_by or part.nearest_miss]
    return f"{reason} The nearest is “{title_of(nearest)}”: {evidence.prose(nearest.reason)}."


def add_doubts(draft: Draft, evidence: Evidence) -> None:
    result = evidence.result
    draft.bullets("Warnings", warning_lines([result]))
    draft.bullets("Unverified: to be checked in the regulation before filing", result.unconfirmed)
    draft.bullets("Confirmed against the regulation’s text", map(str, result.confirmed))

"""The first page: who and what, the verdict, and how it was reached."""

from collections.abc import Iterator, Sequence

from rfrules.device.model import Product
from rfrules.exhibit.document import Bullets, Callout, Paragraph, Row, Strong, row, small, text
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence
from rfrules.exhibit.sections.findings import obstacles_of
from rfrules.exhibit.wording import NOTHING, TONES, in_a_sentence, verdict_words
from rfrules.model.inputs import IDENTIFICATION
from rfrules.render.labels import distinct, least_margin
from rfrules.render.typography import margin_words, title_of
from rfrules.text import counted, listed
from rfrules.verdicts.decision import Verdict, worst

_FINDINGS: dict[Verdict, str] = {
    "not_compliant": "Under {}, the device exceeds an exposure limit.",
    "evaluation_required": "Under {}, nothing in this report clears the device, so it needs further evaluation. "
    "That is not a finding that a limit is exceeded.",
    "incomplete": "Under {}, the evaluation cannot be completed, because an input is missing.",
    "compliant": "Under {}, the device meets the RF exposure requirements in the conditions evaluated.",
    "exempt": "Under {}, the device is exempt from routine RF exposure evaluation in the conditions evaluated.",
}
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


def add_identification(draft: Draft, product: Product) -> None:
    given = product.identification
    rows = [row(Strong(label), given[key]) for key, label in IDENTIFICATION.items() if given.get(key)]
    if draft.is_filing:
        cells = [cell for each in [*rows, row("", "")] for cell in each.cells]
        rows = [Row(cells[start : start + 4]) for start in range(0, 2 * len(rows), 4)]
    draft.table("", (), rows, shares=(0.16, 0.34) * 2 if draft.is_filing else (0.22, 0.78))


def add_summary(draft: Draft, evidences: Sequence[Evidence], first_section: int) -> None:
    draft.heading(1, "Summary")
    draft.add(verdict_callout(evidences))
    rows = [
        row(
            [text(each.book.title), *([small(each.book.authority)] if each.book.authority else [])],
            verdict_words(each.result.verdict),
            margin_words(least_margin(each.result)) or NOTHING,
            str(len(each.result.unconfirmed) or "none"),
            str(section),
        )
        for section, each in enumerate(evidences, first_section)
    ]
    header = ("Regulation", "Result", "Least margin (dB)", "Unverified items", "Section")
    draft.table("Result under each regulation", header, rows, "llrrr")


def verdict_callout(evidences: Sequence[Evidence]) -> Callout:
    verdict = worst(each.result.verdict for each in evidences)
    return Callout(TONES[verdict], verdict_words(verdict).text, [*map(text, findings(evidences)), *_next(evidences)])


def _next(evidences: Sequence[Evidence]) -> list[Paragraph]:
    obstacles = [
        text(*([f"Under {each.book.id}, "] if len(evidences) > 1 else []), *obstacle.spans)
        for each in evidences
        for obstacle in obstacles_of(each)
    ]
    pointer = text("The section of each regulation says why it is not cleared, and what comes next.")
    return obstacles if len(obstacles) <= _MOST_OBSTACLES else [pointer]


def findings(evidences: Sequence[Evidence], caveats_at: str = "Limitations", cites: bool = False) -> Iterator[str]:
    for verdict, finding in _FINDINGS.items():
        if titles := [_regulation(each, cites) for each in evidences if each.result.verdict == verdict]:
            yield finding.format(listed(titles))
    if unverified := distinct(item for each in evidences for item in each.result.unconfirmed):
        items = counted(len(unverified), "item")
        yield f"The result rests on {items} not verified against the regulation’s own text; see {caveats_at}."
    if warnings := distinct(f"{t.name}: {w}" for e in evidences for t in e.result.transmitters for w in t.warnings):
        yield f"The evaluation gave {counted(len(warnings), 'warning')}; see {caveats_at}."


def _regulation(evidence: Evidence, cites: bool) -> str:
    """`cites` adds the methods that clear it."""
    methods = distinct(in_a_sentence(title_of(each.rule)) for each in evidence.comparisons)
    return f"“{evidence.book.title}”" + f" ({listed(methods)})" * (cites and evidence.result.cleared)


def add_method(draft: Draft) -> None:
    draft.heading(1, "Method")
    draft.add(Bullets([text(line) for line in _METHOD]))

"""The verdicts under one rulebook, the rules that they do not rest on, and their limitations."""

from collections.abc import Iterator, Sequence

from rfrules.exhibit.document import Paragraph, Row, row, small, text
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence
from rfrules.exhibit.full.requirements import SHARES
from rfrules.exhibit.sections.findings import add_doubts, add_obstacles
from rfrules.exhibit.wording import number_ranges, verdict_words, with_clause
from rfrules.explanation.results import CombinationResult, RuleResult, SumResult
from rfrules.render.caveats import doubt_line
from rfrules.render.labels import STATUS_WORDS, Part, results_of
from rfrules.render.typography import title_of
from rfrules.text import capitalized, distinct, grouped
from rfrules.verdicts.decision import CLEARED, WORST_FIRST


def add_verdicts(draft: Draft, evidence: Evidence) -> None:
    draft.heading(2, "Verdicts")
    parts = sorted(evidence.result.parts, key=lambda part: WORST_FIRST.index(part.verdict))
    alike = grouped(((p.verdict, isinstance(p, CombinationResult), tuple(_basis(p))), p.name) for p in parts)
    rows = [
        row(
            [text(f"Together: {name}") for name in names] if together else "; ".join(names),
            verdict_words(verdict),
            basis,
        )
        for (verdict, together, basis), names in alike.items()
    ]
    draft.table(f"Verdicts under {evidence.book.title}", ("Transmitters", "Verdict", "Basis"), rows)
    add_obstacles(draft, evidence)


def _basis(part: Part) -> Iterator[Paragraph]:
    if not part.rests_on:
        yield text(part.reason if part.verdict in CLEARED else "None; see below")
    for name in part.rests_on:
        found = results_of(part)[name]
        yield from with_clause(f"{title_of(found)}: {STATUS_WORDS[found.status]}", found.citation)


def add_other_rules(draft: Draft, evidence: Evidence) -> None:
    """Why each rule or sum that the verdict does not rest on was passed over."""
    result = evidence.result
    rows = []
    for name in evidence.book.rules:
        numbered = enumerate(result.transmitters, 1)
        others = [(n, each.rule(name)) for n, each in numbered if (each.name, name) not in evidence.used]
        rows += _passed_over(evidence, others, "no.")
    for name in evidence.book.sums:
        sums = [(n, each.sum(name)) for n, each in enumerate(result.combinations, 1) if name not in each.rests_on]
        rows += _passed_over(evidence, sums, "combination")
    if rows:
        draft.heading(2, "Other rules considered")
        note = "An exemption that is not met is no finding against the device: any one rule can clear a requirement."
        draft.table("Outcomes that no verdict rests on", ("Rule and clause", "Outcome"), rows, note=note, shares=SHARES)


def _passed_over(evidence: Evidence, results: Sequence[tuple[int, RuleResult | SumResult]], noun: str) -> list[Row]:
    lines = []
    for status, words in STATUS_WORDS.items():
        is_obstacle = status in ("not_applicable", "missing_input")
        reasons = grouped((each._general_reason * is_obstacle, n) for n, each in results if each.status == status)
        for reason, numbers in reasons.items():
            whose = f"{'to' if status == 'not_applicable' else 'for'} {noun} {number_ranges(numbers)}"
            lines.append(text(f"{capitalized(words)} {whose}" + (f": {evidence.prose(reason)}." if reason else ".")))
    doubts = distinct(doubt for _, result in results for doubt in result.unverified)
    lines += (small(doubt_line(doubt, evidence.loaded.confirmed)) for doubt in doubts)
    return [row(with_clause(title_of(results[0][1]), results[0][1].citation), lines)] if results else []


def add_caveats(draft: Draft, evidence: Evidence) -> None:
    result = evidence.result
    draft.heading(2, "Limitations")
    if not result.unverified:
        draft.paragraph("The rule file marks nothing that these verdicts rest on as unverified.")
    add_doubts(draft, evidence)
    draft.bullets("Readings taken where the regulation is silent", result.readings)
    draft.bullets("What the rule file leaves out", evidence.book.omissions)

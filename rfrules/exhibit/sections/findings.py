"""The verdicts under one rulebook, what stands in their way, and their caveats."""

from collections.abc import Iterator, Sequence

from rfrules.device.roles import DISTANCE
from rfrules.exhibit.document import Callout, Paragraph, Row, Strong, row, small, text
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence
from rfrules.exhibit.sections.requirements import SHARES, cited
from rfrules.exhibit.wording import TONES, number_ranges, verdict_words
from rfrules.explanation.results import CombinationResult, RuleResult, SumResult
from rfrules.render.caveats import doubt_line, warning_lines
from rfrules.render.labels import STATUS_WORDS, Part, capitalized, distinct, results_of
from rfrules.render.typography import title_of
from rfrules.verdicts.decision import CLEARED, WORST_FIRST, Verdict


def add_verdicts(draft: Draft, evidence: Evidence) -> None:
    draft.heading(2, "Verdicts")
    alike: dict[tuple[Verdict, bool, tuple[Paragraph, ...]], list[str]] = {}
    for part in sorted(evidence.result.parts, key=lambda part: WORST_FIRST.index(part.verdict)):
        alike.setdefault((part.verdict, isinstance(part, CombinationResult), tuple(_basis(part))), []).append(part.name)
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


def add_obstacles(draft: Draft, evidence: Evidence) -> None:
    if obstacles := list(obstacles_of(evidence)):
        if DISTANCE in evidence.book.inputs and not draft.is_filing:
            obstacles.append(text("The Conclusion gives the least separation that would clear it, if there is one."))
        draft.add(Callout(TONES[evidence.result.verdict], "Why it is not cleared, and what comes next", obstacles))


def _basis(part: Part) -> Iterator[Paragraph]:
    if not part.rests_on:
        yield text(part.reason if part.verdict in CLEARED else "None; see below")
    for name in part.rests_on:
        found = results_of(part)[name]
        yield from cited(f"{title_of(found)}: {STATUS_WORDS[found.status]}", found.citation)


def obstacles_of(evidence: Evidence) -> Iterator[Paragraph]:
    held_up: dict[str, list[str]] = {}
    for part in evidence.result.parts:
        if part.verdict not in CLEARED:
            reason = evidence.prose(part.reason, keep_inputs=True)
            if part.nearest_miss:
                nearest = results_of(part)[part.decided_by or part.nearest_miss]
                reason += f" The nearest is “{title_of(nearest)}”: {evidence.prose(nearest.reason)}."
            held_up.setdefault(reason, []).append(part.name)
    return (text(Strong(f"{'; '.join(names)}: "), reason) for reason, names in held_up.items())


def add_other_rules(draft: Draft, evidence: Evidence) -> None:
    """Why each rule or sum that the verdict does not rest on was passed over."""
    result = evidence.result
    used = {(use.number, each.rule.name) for each in evidence.comparisons for use in each.uses}
    rows = []
    for name in evidence.book.rules:
        others = [(n, each.rule(name)) for n, each in enumerate(result.transmitters, 1) if (n, name) not in used]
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
        reasons: dict[str, list[int]] = {}
        for number, result in results:
            if result.status == status:
                is_obstacle = status in ("not_applicable", "missing_input")
                reasons.setdefault(result._general_reason if is_obstacle else "", []).append(number)
        for reason, numbers in reasons.items():
            whose = f"{'to' if status == 'not_applicable' else 'for'} {noun} {number_ranges(numbers)}"
            lines.append(text(f"{capitalized(words)} {whose}" + (f": {evidence.prose(reason)}." if reason else ".")))
    doubts = distinct(doubt for _, result in results for doubt in result.unverified)
    lines += (small(doubt_line(doubt, evidence.loaded.confirmed)) for doubt in doubts)
    return [row(cited(title_of(results[0][1]), results[0][1].citation), lines)] if results else []


def add_caveats(draft: Draft, evidence: Evidence) -> None:
    result = evidence.result
    draft.heading(2, "Limitations")
    if not result.unverified:
        draft.paragraph("The rule file marks nothing that these verdicts rest on as unverified.")
    add_doubts(draft, evidence)
    draft.bullets("Readings taken where the regulation is silent", result.readings)
    draft.bullets("What the rule file leaves out", evidence.book.omissions)


def add_doubts(draft: Draft, evidence: Evidence) -> None:
    result = evidence.result
    draft.bullets("Warnings", warning_lines([result]))
    draft.bullets("Unverified: to be checked in the regulation before filing", result.unconfirmed)
    draft.bullets("Confirmed against the regulation’s text", map(str, result.confirmed))

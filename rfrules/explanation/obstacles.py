"""Why a transmitter or a combination is not cleared, and what to do next."""

from collections.abc import Iterator, Mapping, Sequence

from rfrules.evaluation.absent import Missing, NoTerm
from rfrules.evaluation.band import Frames
from rfrules.explanation.reasons import why_absent
from rfrules.model.book import Book
from rfrules.model.rules import Advice
from rfrules.text import cited, listed
from rfrules.verdicts.combinations import CombinationOutcome
from rfrules.verdicts.decision import Decision, Outcome
from rfrules.verdicts.transmitters import TransmitterOutcome


def why_transmitter_not_cleared(row: TransmitterOutcome, reasons: Mapping[str, str]) -> list[str]:
    """Sentences. `reasons` has that of each rule."""
    sentences = _grounds(row.frames.book, row.decision, list(row.rules.values()), reasons, row.frames)
    sentences += map(advice_text, transmitter_advice(row))
    if partly := [name for name, each in row.rules.items() if each.is_exceeded and not each.breaches]:
        warning = f"Part of its band exceeds {listed(partly)}; split the row to judge each part."
        return [*sentences, warning] if row.decision.unanswered or row.decision.decided_by else [warning]
    return sentences


def why_combination_not_cleared(book: Book, outcome: CombinationOutcome, reasons: Mapping[str, str]) -> list[str]:
    """Sentences. `reasons` has that of each sum."""
    if outcome.combination.doubt:
        return ["No sum clears all of these rows at once.", outcome.combination.doubt]
    if outcome.decision.verdict == "evaluation_required" and any(each.is_exceeded for each in outcome.sums.values()):
        name = outcome.decision.nearest_miss
        exceeded = f"Evaluated results add up to more than {name} allows, so no other sum can clear it."
        has_pairs = name and any(each.pairing for each in outcome.sums[name].positions)
        detail = [f"In it, {reasons[name]}."] if name and has_pairs else []
        return [exceeded, *detail, *map(advice_text, combination_advice(book, outcome))]
    sums = [each for each in outcome.sums.values() if not each.is_hopeless]
    grounds = _grounds(book, outcome.decision, sums, reasons, None)
    return [*grounds, *_without_a_term(outcome), *map(advice_text, combination_advice(book, outcome))]


def _without_a_term(outcome: CombinationOutcome) -> list[str]:
    """The row that puts most sums out of reach. The nearest miss among the rest may be far off."""
    decision = outcome.decision
    if decision.verdict != "evaluation_required" or not decision.nearest_miss:
        return []
    sums: dict[str, list[str]] = {}
    for name, each in outcome.sums.items():
        if each.gap and isinstance(each.gap.absent, NoTerm) and set(each.declared.answers) & set(decision.unanswered):
            sums.setdefault(each.gap.row.name, []).append(name)
    row = max(sums, key=lambda name: len(sums[name]), default=None)
    return [f"{row} has no term in {listed(sums[row], 'or')}."] if row else []


def transmitter_advice(row: TransmitterOutcome) -> list[Advice]:
    if row.decision.verdict != "evaluation_required":
        return []
    return [each for each in row.frames.book.advice if not each.for_combinations and _fits(each, row.decision, [row])]


def combination_advice(book: Book, outcome: CombinationOutcome) -> list[Advice]:
    if not outcome.requirements or outcome.decision.verdict not in ("evaluation_required", "not_compliant"):
        return []
    return [each for each in book.advice if each.for_combinations and _fits(each, outcome.decision, outcome.rows)]


def advice_text(advice: Advice) -> str:
    return cited(advice.text, advice.citation)


def _fits(advice: Advice, decision: Decision, rows: Sequence[TransmitterOutcome]) -> bool:
    concerned = not decision.unanswered or not set(advice.answers).isdisjoint(decision.unanswered)
    return concerned and any(row.frames.applies_somewhere(advice.scopes) is True for row in rows)


def _grounds(
    book: Book, decision: Decision, outcomes: Sequence[Outcome], reasons: Mapping[str, str], frames: Frames | None
) -> list[str]:
    """`frames` is None for a combination."""
    if decision.verdict == "not_compliant":
        return [f"Exceeds {name}: {reasons[name]}." for name in decision.rests_on]
    if not decision.unanswered:
        return ["No requirement of this rulebook covers it."]
    found = (each for name in decision.unanswered for each in _unanswered(book, name, outcomes, reasons, frames))
    return list(dict.fromkeys(found))


def _unanswered(
    book: Book, requirement: str, outcomes: Sequence[Outcome], reasons: Mapping[str, str], frames: Frames | None
) -> Iterator[str]:
    answering = [each for each in outcomes if requirement in each.declared.answers]
    lacking: dict[str, list[str]] = {}
    for name in (each.declared.name for each in answering if each.status == "missing_input"):
        lacking.setdefault(reasons[name], []).append(name)
    for reason, names in lacking.items():
        yield f"For {', '.join(names)}, {'it ' if frames else ''}{reason}."
    if lacking:
        return
    declared = book.requirements[requirement]
    title = declared.title if len(book.requirements) > 1 else ""
    doubt = frames.applies_somewhere(declared.scopes) if frames else True
    if isinstance(doubt, Missing):
        yield f"To tell whether {title or requirement} must be shown, it {why_absent(doubt)}."
    else:
        verb = "is met" if any(each.status == "not_met" for each in answering) else "applies"
        yield f"No {'rule' if frames else 'sum'} {verb}{title and f' for {title}'}."

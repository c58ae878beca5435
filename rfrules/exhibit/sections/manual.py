"""The statement for the user manual, in the words of the rule files."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rfrules.device.forms import default_text
from rfrules.device.model import Transmitter
from rfrules.device.roles import DISTANCE
from rfrules.errors import Place
from rfrules.evaluation.band import Frames
from rfrules.exhibit.document import Callout, Paragraph
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence
from rfrules.exhibit.sections.separation import Separation, distance_of, separations
from rfrules.exhibit.wording import in_a_sentence
from rfrules.language.ordering import PLACEHOLDER
from rfrules.model.rules import Advice
from rfrules.render.typography import as_written, name_in_words
from rfrules.text import distinct, grouped, listed

_ENGLISH = ""


def add_manual(draft: Draft, evidences: Sequence[Evidence]) -> None:
    draft.minor_heading("For the user manual")
    if titles := [f"“{each.book.title}”" for each in evidences if not each.result.cleared]:
        draft.paragraph(f"No statement is proposed, because the device is not cleared under {listed(titles)}.")
        return
    found = separations(evidences)
    if short := next((each for each in found if not each.holds_beyond), None):
        reason = evidences[0].prose(short.least.reason).rstrip(".")
        if short.least.solution is None:
            why = f"Farther away, it is not cleared: {in_a_sentence(reason.partition('. ')[2] or reason)}."
        else:
            why = f"It is cleared from {as_written(short.least.shown)} on ({reason})."
        refusal = "The device is cleared as evaluated, but a statement must hold at every greater separation too."
        draft.paragraph(f"No statement is proposed. {refusal} {why}")
        draft.warnings.append(f"It has no statement for the user manual. {refusal} {why}")
        return
    statements = grouped((tuple(_statement(each, _as_stated(each, found))), each) for each in evidences)
    for paragraphs, alike in statements.items():
        title = listed(distinct(each.book.authority or each.book.title for each in alike))
        draft.add(Callout("plain", f"Proposed statement: {title}", paragraphs))
    rows = evidences[0].product.transmitters
    if any(distance_of(rows[row]) < distance_of(each.farthest) for each in found for row in each.rows):
        draft.paragraph("Transmitters that work together are given the greatest of their separations.")


def _as_stated(evidence: Evidence, found: Sequence[Separation]) -> list[Transmitter]:
    """Each at the distance that the manual gives it."""
    rows = list(evidence.product.transmitters)
    for each in (each for each in found if distance_of(each.farthest)):
        value, written = {DISTANCE: distance_of(each.farthest)}, {DISTANCE: each.farthest.written[DISTANCE]}
        for row in each.rows:
            rows[row] = replace(
                rows[row], values={**rows[row].values, **value}, written={**rows[row].written, **written}
            )
    return rows


def _statement(evidence: Evidence, rows: Sequence[Transmitter]) -> Iterator[Paragraph]:
    """A paragraph for each language. Transmitters that need different words get a paragraph each, by name."""
    applying = [(row, _applying(evidence, row) or list(_plain_statements(evidence, row))) for row in rows]
    translated = (code for _, own in applying for each in own for code, _ in each.translations)
    for language in dict.fromkeys([_ENGLISH, *translated]):
        alike = grouped((_in_language(evidence, own, row, language), row.name) for row, own in applying)
        for words, names in alike.items():
            yield Paragraph((f"{', '.join(names)}: " * (len(alike) > 1) + words,), language=language)


def _applying(evidence: Evidence, row: Transmitter) -> list[Advice]:
    frames = Frames(evidence.loaded.interpreter, row)
    return [each for each in evidence.book.statements if frames.applies_somewhere(each.scopes) is True]


def _plain_statements(evidence: Evidence, row: Transmitter) -> Iterator[Advice]:
    """For a rulebook without words of its own. A verdict that rests on a choice, such as who is exposed, says so."""
    title = evidence.book.title.replace("{", "(").replace("}", ")")
    sentences = [f"This equipment meets the RF exposure requirements of “{title}” when used as evaluated."]
    sentences += ["Keep at least {distance} between the antenna and any person’s body."] * bool(distance_of(row))
    for key, each in evidence.book.inputs.items():
        if each.choices and row.values.get(key, each.default) != each.default:
            sentences.append(f"It was evaluated only for {name_in_words(key)}: {row.values[key]}.")
    return (Advice("", sentence, Place("")) for sentence in sentences)


def _in_language(evidence: Evidence, statements: Sequence[Advice], row: Transmitter, language: str) -> str:
    sentences = (dict(each.translations).get(language, each.text) for each in statements)
    return " ".join(filter(None, (_filled(evidence, each, row, language) for each in sentences)))


def _filled(evidence: Evidence, sentence: str, row: Transmitter, language: str) -> str:
    """Empty if the transmitter lacks an input that the sentence quotes."""
    values = {}
    for key in PLACEHOLDER.findall(sentence):
        declared = evidence.book.inputs.get(key)
        if not (written := row.written.get(key) or (declared and default_text(declared))):
            return ""
        values[key] = as_written(re.sub(r"(?<=\d)\.(?=\d)", ",", written) if language == "fr" else written)
    return PLACEHOLDER.sub(lambda place: values[place[1]], sentence)

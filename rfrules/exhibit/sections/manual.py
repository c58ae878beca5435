"""The statement for the user manual, in the words of the rule files."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rfrules.device.model import Transmitter
from rfrules.device.roles import DISTANCE
from rfrules.errors import Place
from rfrules.evaluation.band import Frames
from rfrules.exhibit.document import Callout, Paragraph
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence
from rfrules.exhibit.separation import Separation, distance_of, separations
from rfrules.exhibit.wording import as_written, prose
from rfrules.model.rules import Advice
from rfrules.plots.typography import name_in_words
from rfrules.text import listed

_ENGLISH = ""


def add_manual(draft: Draft, evidences: Sequence[Evidence]) -> None:
    draft.minor_heading("For the user manual")
    if titles := [f"“{each.book.title}”" for each in evidences if not each.result.cleared]:
        draft.paragraph(f"No statement is proposed, because the device is not cleared under {listed(titles)}.")
        return
    found = separations(evidences)
    if short := next((each for each in found if not each.holds_beyond), None):
        least = f" It is cleared from {as_written(short.least.shown)} on." if short.least.solution else ""
        draft.paragraph(
            "No statement is proposed. The device is cleared as evaluated, but is not shown to be cleared at every "
            f"greater separation: {prose(evidences[0], short.least.reason, keep_inputs=True).rstrip('.')}.{least}"
        )
        return
    statements: dict[tuple[Paragraph, ...], list[Evidence]] = {}
    for each in evidences:
        statements.setdefault(tuple(_statement(each, _as_stated(each, found))), []).append(each)
    for paragraphs, alike in statements.items():
        title = listed(dict.fromkeys(each.book.authority or each.book.title for each in alike))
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
    """A paragraph for each language. A sentence that is not for every transmitter names those that it is for."""
    frames = [Frames(evidence.loaded.interpreter, row) for row in rows]
    applying = [
        (each, own.transmitter)
        for each in evidence.book.statements
        for own in frames
        if own.applies_somewhere(each.scopes) is True
    ] or list(_plain_statements(evidence, rows))
    for language in dict.fromkeys([_ENGLISH, *(code for each, _ in applying for code, _ in each.translations)]):
        sentences: dict[str, dict[str, None]] = {}
        for each, row in applying:
            if sentence := _filled(evidence, dict(each.translations).get(language, each.text), row, language):
                sentences.setdefault(sentence, {})[row.name] = None
        named = (s if len(names) == len(rows) else f"[{', '.join(names)}] {s}" for s, names in sentences.items())
        yield Paragraph((" ".join(named),), language=language)


def _plain_statements(evidence: Evidence, rows: Sequence[Transmitter]) -> Iterator[tuple[Advice, Transmitter]]:
    """For a rulebook without words of its own. A verdict that rests on a choice, such as who is exposed, says so."""
    book = evidence.book
    title = book.title.replace("{", "(").replace("}", ")")
    for row in rows:
        sentences = [f"This equipment meets the RF exposure requirements of “{title}” when used as evaluated."]
        sentences += ["Keep at least {distance} between the antenna and any person’s body."] * bool(distance_of(row))
        chosen = (
            key
            for key, each in book.inputs.items()
            if each.choices and row.values.get(key, each.default) != each.default
        )
        sentences += (f"It was evaluated only for {name_in_words(key)}: {row.values[key]}." for key in chosen)
        yield from ((Advice("", sentence, Place("")), row) for sentence in sentences)


def _filled(evidence: Evidence, sentence: str, row: Transmitter, language: str) -> str:
    """Empty if the transmitter lacks an input that the sentence quotes."""
    values = {}
    for key in re.findall(r"\{(\w+)\}", sentence):
        declared = evidence.book.inputs.get(key)
        default = declared.default if declared else None
        written = row.written.get(key) or (
            declared.unit.show(default, 9) if declared and isinstance(default, float) else default
        )
        if not isinstance(written, str):
            return ""
        values[key] = as_written(re.sub(r"(?<=\d)\.(?=\d)", ",", written) if language == "fr" else written)
    return re.sub(r"\{(\w+)\}", lambda place: values[place[1]], sentence)

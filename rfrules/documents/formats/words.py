"""Words that have a position, put together into lines."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rfrules.documents.content import Box, Text, around

# As shares of a line's height.
_TOUCHING, _COLUMN_GAP, _SMALLER, _RAISED = 0.12, 0.7, 0.85, 0.15


class Word(NamedTuple):
    text: str
    box: Box  # with the page turned so that its text is upright
    shown: Box | None = None  # on the page as a viewer shows it; None in a text file
    line: int | None = None


def lines_of(words: Iterable[Word]) -> list[list[Word]]:
    """From the top, each from the left. Raised and lowered words are joined to what they follow."""
    lines: list[list[Word]] = []
    tallest: list[Box] = []
    for word in sorted(words, key=lambda word: word.box.middle):
        box = word.box
        if lines and _is_level(tallest[-1], box):
            lines[-1].append(word)
            tallest[-1] = box if box.height > tallest[-1].height * 1.1 else tallest[-1]
        else:
            lines.append([word])
            tallest.append(box)
    return [_with_scripts_joined(sorted(line, key=lambda word: word.box.left)) for line in lines]


def _is_level(first: Box, second: Box) -> bool:
    low, high = sorted((first.height, second.height))
    shared = min(first.bottom, second.bottom) - max(first.top, second.top)
    return shared > low * (0.3 if low < _SMALLER * high else 0.6)


def _with_scripts_joined(line: list[Word]) -> list[Word]:
    words = line[:1]
    for word in line[1:]:
        last = words[-1]
        gap, height = word.box.left - last.box.right, last.box.height
        is_raised = word.box.height < _SMALLER * height and last.box.middle - word.box.middle > _RAISED * height * 0.6
        if gap > height * (0.4 if is_raised else _TOUCHING) or gap < -height / 2 or word.shown is None:
            words.append(word)
            continue
        mark = "^" if is_raised and not word.text.startswith("^") else ""
        shown = around([last.shown or word.shown, word.shown])
        words[-1] = Word(last.text + mark + word.text, last.box._replace(right=word.box.right), shown)
    return words


def phrases_of(line: Sequence[Word]) -> list[list[Word]]:
    """The line, split where the gap is wider than a space."""
    phrases: list[list[Word]] = []
    for word in line:
        if phrases and word.box.left - phrases[-1][-1].box.right < _COLUMN_GAP * word.box.height:
            phrases[-1].append(word)
        else:
            phrases.append([word])
    return phrases


def box_of(words: Iterable[Word]) -> Box:
    return around(word.box for word in words)


def text_of(words: Sequence[Word], page: int) -> Text:
    spans, start = [], 0
    for word in words:
        if word.shown:
            spans.append((start, start + len(word.text), word.shown))
        start += len(word.text) + 1
    return Text(" ".join(word.text for word in words), page, words[0].line if words else None, tuple(spans))

"""What a report holds, whatever its format: lines and tables of text that knows where it stands."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from rfrules.device.spelling import tidy

# What Word's Symbol font leaves in the private use area, and look-alikes of signs.
_SIGNS = str.maketrans(
    {0xF000 + code: chr(code) for code in range(0x20, 0x40)}
    | {0xF070: "π", 0xF0B1: "±", 0xF0A3: "≤", 0xF0B3: "≥", 0xF0B4: "×", 0xF0D6: "√", 0xF06D: "u", 0xF0D7: "*"}
    | {ord("˂"): "<", ord("˃"): ">", ord("∗"): "*", ord("⋅"): "*", ord("·"): "*", ord("÷"): "/", 0xAD: "-", 2: "-"}
)
_PRIVATE = re.compile("[\ue000-\uf8ff\x00-\x08\x0e-\x1f]")


class Box(NamedTuple):
    """In points from the top left corner of the page."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2


def around(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


@dataclass(frozen=True, eq=False)
class Text:
    """A line or a cell. A merged cell is one Text that stands in several places of its table."""

    text: str
    page: int
    line: int | None = None  # in a text file
    words: tuple[tuple[int, int, Box], ...] = ()  # in a PDF: where each word starts and ends in `text`, and its box

    def box(self, start: int, end: int) -> Box | None:
        """Around a stretch of the text."""
        parts = []
        for first, last, box in self.words:
            if first < end and start < last:
                step = (box.right - box.left) / (last - first)
                left, right = box.left + step * max(start - first, 0), box.right - step * max(last - end, 0)
                parts.append(box._replace(left=left, right=right))
        return around(parts) if parts else None

    def part(self, start: int, end: int) -> "Text":
        words = tuple((first - start, last - start, box) for first, last, box in self.words if start <= first < end)
        return Text(self.text[start:end], self.page, self.line, words)


def joined(texts: Sequence[Text], separator: str = " ") -> Text:
    words: list[tuple[int, int, Box]] = []
    offset = 0
    for each in texts:
        words += [(start + offset, end + offset, box) for start, end, box in each.words]
        offset += len(each.text) + len(separator)
    return Text(separator.join(each.text for each in texts), texts[0].page, texts[0].line, tuple(words))


def plain(text: str) -> str:
    """One spelling for each sign, with raised digits marked by ^."""
    return tidy(text if text.isascii() and text.isprintable() else _PRIVATE.sub(" ", text.translate(_SIGNS)))


def squashed(text: str) -> str:
    """Its letters and digits, for comparing names."""
    return re.sub(r"[\W_]", "", text.lower())


def filled_cells(row: Iterable[Text]) -> list[Text]:
    """The filled cells of a row, each merged cell once."""
    return [cell for cell in dict.fromkeys(row) if cell.text]


@dataclass(eq=False)
class Table:
    rows: list[list[Text]]  # all of one length
    has_merges: bool = True  # False if its format cannot merge cells, so that an empty cell may be part of another
    is_guessed: bool = False  # its columns were told apart by position alone


Block: TypeAlias = Text | Table


@dataclass
class Content:
    blocks: list[Block]
    pages: int  # read
    without_text: list[int] = field(default_factory=list)  # pages that are pictures

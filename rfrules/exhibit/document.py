"""What an exhibit is made of, whatever its file format. Every str is plain text, never markup."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from rfrules.plots.canvas import Chart
from rfrules.render.maths import Maths

Tone = Literal["plain", "cleared", "open", "exceeded"]

# As RGB in hexadecimal.
INKS: dict[Tone, str] = {"plain": "1b2430", "cleared": "1c6b3c", "open": "8a5200", "exceeded": "a32a1f"}
TINTS: dict[Tone, str] = {"plain": "eef2f6", "cleared": "ebf5ee", "open": "fdf3e0", "exceeded": "fbebe9"}
PALETTE = {
    "ink": INKS["plain"],
    "tint": TINTS["plain"],
    "accent": "1f3a5f",
    "muted": "5b6573",
    "ruling": "c5ccd6",
    "marked": "dfebf8",
}
# A block within these is kept on one page.
_SHORT_LINES, _SHORT_LETTERS = 14, 600


@dataclass(frozen=True)
class Strong:
    text: str
    tone: Tone = "plain"


@dataclass(frozen=True)
class Code:
    text: str


Span = str | Strong | Code | Maths


@dataclass(frozen=True)
class Paragraph:
    spans: tuple[Span, ...]
    is_small: bool = False
    language: str = ""  # if it is not English, such as "fr"
    leads: bool = False  # it stays on the page of what follows


@dataclass(frozen=True)
class Equation:
    """One line, set apart from the text."""

    maths: Maths


Cell = Sequence[Paragraph | Equation]


class Row(NamedTuple):
    cells: Sequence[Cell]
    marked: frozenset[int] = frozenset()  # the columns to shade

    @property
    def is_short(self) -> bool:
        return all(len(cell) <= _SHORT_LINES and _letters(cell) <= _SHORT_LETTERS for cell in self.cells)


@dataclass(frozen=True)
class Table:
    """Without a header, its first column names the rows."""

    header: Sequence[Cell]
    rows: Sequence[Row]
    alignment: str  # l, c or r for each column
    shares: Sequence[float]  # of the page's width
    caption: Paragraph | None = None
    note: Paragraph | None = None
    is_ruled: bool = False  # between its columns too
    is_dense: bool = False  # in smaller type, for its many columns

    @property
    def is_short(self) -> bool:
        lines = sum(max(map(len, row.cells)) for row in self.rows)
        most = _SHORT_LINES + 6 * self.is_ruled  # a filing's table on its side has more, and is read as a whole
        return lines <= most and sum(max(map(_letters, row.cells)) for row in self.rows) <= _SHORT_LETTERS


@dataclass(frozen=True)
class Heading:
    level: int
    number: str  # empty for a minor heading
    text: str


@dataclass(frozen=True)
class Bullets:
    items: Sequence[Paragraph]


@dataclass(frozen=True)
class Callout:
    tone: Tone
    title: str
    paragraphs: Sequence[Paragraph]

    @property
    def is_short(self) -> bool:
        return len(self.paragraphs) <= _SHORT_LINES and _letters(self.paragraphs) <= 4 * _SHORT_LETTERS


@dataclass(frozen=True)
class Figure:
    chart: Chart
    description: str  # for those who cannot see it
    caption: Paragraph


Block = Heading | Paragraph | Bullets | Callout | Table | Figure


@dataclass(frozen=True)
class Document:
    title: str
    subject: str
    running_title: str
    identification: Mapping[str, str]  # by the keys of the device file
    front: Sequence[Block]  # the identification as a table, unless a laboratory's template has it
    blocks: Sequence[Block]
    is_compact: bool
    warnings: Sequence[str]  # about it, and no part of it


def text(*spans: Span) -> Paragraph:
    return Paragraph(spans)


def small(*spans: Span) -> Paragraph:
    return Paragraph(spans, is_small=True)


def row(*cells: Span | Cell, marked: Iterable[int] = ()) -> Row:
    return Row([[text(cell)] if isinstance(cell, Span) else cell for cell in cells], frozenset(marked))


def _letters(lines: Cell) -> int:
    spans = (span for line in lines if isinstance(line, Paragraph) for span in line.spans)
    return sum(len(span if isinstance(span, str) else span.text) for span in spans if isinstance(span, str | Strong))

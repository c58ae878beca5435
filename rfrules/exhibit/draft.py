"""Collects the blocks of a document, and numbers its headings, tables and figures."""

from collections.abc import Iterable, Sequence

from rfrules.exhibit.document import (
    Block,
    Bullets,
    Cell,
    Equation,
    Figure,
    Heading,
    Paragraph,
    Row,
    Span,
    Strong,
    Table,
    small,
    text,
)
from rfrules.exhibit.layout import column_shares, fits
from rfrules.plots.canvas import Chart


class Draft:
    def __init__(self, is_filing: bool = False) -> None:
        self.is_filing = is_filing
        self.blocks: list[Block] = []
        self.warnings: list[str] = []  # for whoever asked for the exhibit
        self._section: list[int] = []
        self._tables = self._figures = 0

    def add(self, block: Block) -> None:
        self.blocks.append(block)

    def heading(self, level: int, words: str) -> None:
        self._section = [*self._section, 0][:level]
        self._section[-1] += 1
        self.add(Heading(level, ".".join(map(str, self._section)), words))

    def minor_heading(self, words: str) -> None:
        """Without a number, one level below the section that it is in."""
        self.add(Heading(len(self._section) + 1, "", words))

    def paragraph(self, *spans: Span) -> None:
        self.add(text(*spans))

    def lead_in(self, *spans: Span) -> None:
        self.add(Paragraph(spans, leads=True))

    def bullets(self, heading: str, items: Iterable[str]) -> None:
        if paragraphs := [Paragraph((item,), is_small=self.is_filing) for item in items]:
            self.minor_heading(heading)
            self.add(Bullets(paragraphs))

    def table(
        self,
        caption: str,
        header: Sequence[str | Cell],
        rows: Sequence[Row],
        alignment: str = "l",
        note: str | Sequence[Span] = "",
        shares: Sequence[float] = (),
    ) -> None:
        """Only a table with a caption is numbered. The last letter of `alignment` holds for all further columns."""
        if not rows:
            return
        self._tables += bool(caption)
        # "Table 4" in an exhibit would be taken for the regulation's own Table 4.
        title = text(Strong(f"Table E{self._tables}. "), caption) if caption else None
        heads = [[text(Strong(each))] if isinstance(each, str) else each for each in header]
        if self.is_filing:  # its headings are many, and bold ones take more room
            heads = [[_unemphasized(line) for line in cell] for cell in heads]
        is_dense = not shares and not fits(heads, rows) and self.is_filing
        widths = shares or column_shares(heads, rows, is_dense)
        below = small(*([note] if isinstance(note, str) else note)) if note else None
        is_ruled = self.is_filing and bool(heads)
        sides = alignment.ljust(len(widths), alignment[-1])
        self.add(Table(heads, rows, sides, widths, title, below, is_ruled, is_dense))

    def figure(self, chart: Chart, caption: str) -> None:
        self._figures += 1
        self.add(Figure(chart, caption, text(Strong(f"Figure E{self._figures}. "), caption)))


def _unemphasized(line: Paragraph | Equation) -> Paragraph | Equation:
    return line if isinstance(line, Equation) else text(*(s.text if isinstance(s, Strong) else s for s in line.spans))

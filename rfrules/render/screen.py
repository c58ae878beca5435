"""Lines and tables for a terminal. All text is written as text: no markup or control code in it acts."""

import os
import sys
import textwrap
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TextIO

from rfrules.text import printable
from rfrules.verdicts.decision import Verdict

VERDICT_STYLES: dict[Verdict, str] = {
    "exempt": "bold green",
    "compliant": "bold green",
    "incomplete": "bold yellow",
    "evaluation_required": "bold yellow",
    "not_compliant": "bold red",
}
_GAP = "  "
_WIDEST = 120
# Every printable character before this one, such as § and ², fills one cell.
_FIRST_COMBINING = "\u0300"
_NARROWEST_COLUMN = 11


class Styled(NamedTuple):
    text: str
    style: str = ""


Cell = str | Styled
# A row of cells, or a heading that runs across the table.
Row = Sequence[Cell] | Styled


class Screen:
    def __init__(self, stream: TextIO | None = None) -> None:
        self._stream = stream or sys.stdout
        is_terminal = self._stream.isatty()
        self.width = _terminal_width() if is_terminal else 80
        self._console = None
        if is_terminal and not os.environ.get("NO_COLOR"):
            from rich.console import Console

            self._console = Console(file=self._stream, soft_wrap=True, highlight=False, markup=False, emoji=False)

    def line(self, *cells: Cell) -> None:
        pieces = [Styled(printable(_text(cell)), _style(cell)) for cell in cells]
        if self._console and any(piece.style for piece in pieces):
            from rich.text import Text

            styled = Text.assemble(*pieces)
            styled.rstrip()
            self._console.print(styled)
        else:
            self._stream.write("".join(piece.text for piece in pieces).rstrip() + "\n")

    def paragraph(self, text: str, indent: int = 0, *, hang: int = 0, style: str = "") -> None:
        """Wrapped; lines after the first are indented by `hang` more."""
        first, later = " " * indent, " " * (indent + hang)
        for line in _wrap(printable(text), self.width, first, later):
            self.line(Styled(line, style))

    def heading(self, text: str) -> None:
        self.line()
        self.paragraph(text, style="bold")

    def divider(self) -> None:
        self.line()
        self.line("=" * self.width)

    def bullets(self, heading: str, items: Iterable[str]) -> None:
        """Nothing at all if there is no item."""
        for index, item in enumerate(items):
            if not index:
                self.heading(heading)
            self.paragraph(f"- {item}", 2, hang=2)

    def table(self, header: Sequence[str], rows: Sequence[Row], layout: str, indent: int = 0, gap: str = _GAP) -> None:
        """`layout` has a letter for each column: w wraps if it must, l and r align and stay whole.

        A heading may hold line breaks.
        """
        heads = [head.split("\n") for head in header] or [[] for _ in layout]
        body = [row for row in rows if not isinstance(row, Styled)]
        widths = [
            max(map(_width, [*heads[column], *(printable(_text(row[column])) for row in body)]), default=0)
            for column in range(len(layout))
        ]
        _shrink(widths, layout, self.width - indent - len(gap) * (len(layout) - 1))
        if header:
            height = max(map(len, heads))
            for index in range(height):
                texts = [([""] * height + head)[-height:][index] for head in heads]
                self._row([Styled(text, "bold") for text in texts], widths, layout, indent, gap)
            self.line(" " * indent + gap.join("-" * width for width in widths))
        for row in rows:
            if isinstance(row, Styled):
                self.paragraph(row.text, indent, style=row.style)
            else:
                self._row(row, widths, layout, indent, gap)

    def _row(self, cells: Sequence[Cell], widths: Sequence[int], layout: str, indent: int, gap: str) -> None:
        texts = [printable(_text(cell)) for cell in cells]
        columns = [
            _wrap(text, width, "", " ") if kind == "w" and _width(text) > width else [text]
            for text, width, kind in zip(texts, widths, layout, strict=True)
        ]
        for index in range(max(map(len, columns))):
            pieces: list[Cell] = [" " * indent]
            for cell, lines, width, kind in zip(cells, columns, widths, layout, strict=True):
                text = lines[index] if index < len(lines) else ""
                padding = " " * (width - _width(text))
                pieces += [Styled(padding + text if kind == "r" else text + padding, _style(cell)), gap]
            self.line(*pieces)


def _terminal_width() -> int:
    from shutil import get_terminal_size

    return max(min(get_terminal_size().columns, _WIDEST), 40)


def _shrink(widths: list[int], layout: str, room: int) -> None:
    wrapping = [column for column, kind in enumerate(layout) if kind == "w"]
    for column in wrapping:
        widths[column] = min(widths[column], room)
    while wrapping and sum(widths) > room:
        widest = max(wrapping, key=widths.__getitem__)
        if widths[widest] <= _NARROWEST_COLUMN:
            return
        widths[widest] -= 1


def _wrap(text: str, width: int, first: str, later: str) -> list[str]:
    if len(first) + len(text) <= width:
        return [first + text]
    return textwrap.wrap(text, width, initial_indent=first, subsequent_indent=later, break_on_hyphens=False)


def _width(text: str) -> int:
    if max(text, default="") < _FIRST_COMBINING:
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def _text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else cell.text


def _style(cell: Cell) -> str:
    return "" if isinstance(cell, str) else cell.style

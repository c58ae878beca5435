"""Column widths and line breaks, settled once for all formats. Widths are in average letters."""

from collections.abc import Sequence
from itertools import pairwise

from rfrules.exhibit.document import Cell, Code, Equation, Row, Span, Strong
from rfrules.render.maths import Maths, fenced, joined, operator, run, unfenced

# The page's width and a cell's padding, in ordinary type and in dense.
_ROOM = {False: (104, 3.5), True: (127, 1.6)}
_LONGEST_WORD = 18
_LONGEST_LINE = 70


def width(maths: Maths) -> float:
    parts = list(map(width, maths.parts))
    match maths.kind:
        case "run":
            return sum(parts)
        case "fraction":
            return max(parts) + 1
        case "raised" | "lowered":
            return parts[0] + 0.75 * parts[1]
        case "root" | "fenced":
            return parts[0] + 2
    return len(maths.text) + 0.4 * sum(map(str.isupper, maths.text)) + {"operator": 2, "unit": 3}.get(maths.kind, 0.3)


def equalities(sides: Sequence[Maths], room: float) -> list[Equation]:
    """a = b = c, on as few lines as fit. A side that is too long for a line is broken before an operator."""
    lines: list[Maths] = []
    for index, side in enumerate(sides):
        whole = run(operator("="), side) if index else run(side)
        for piece in [whole] if width(whole) <= room else _before_operators(_opened(whole, room).parts):
            if lines and width(lines[-1]) + width(piece) <= room:
                lines[-1] = run(lines[-1], piece)
            else:
                lines.append(piece)
    return [Equation(line) for line in lines]


def _opened(maths: Maths, room: float) -> Maths:
    """With each quotient or bracket that is wider than a line spelt out, so that it can be broken."""
    if width(maths) > room - 3:
        match maths.kind:
            case "run":
                return run(*(_opened(part, room) for part in maths.parts))
            case "fraction":
                return _opened(joined("/", map(fenced, maths.parts)), room)
            case "fenced":
                return unfenced(fenced(_opened(maths.parts[0], room), maths.text))
    return run(maths)


def _before_operators(parts: Sequence[Maths]) -> list[Maths]:
    starts = [index for index, part in enumerate(parts) if not index or part.kind == "operator"]
    return [run(*parts[start:end]) for start, end in pairwise([*starts, len(parts)])]


def fits(header: Sequence[Cell], rows: Sequence[Row], is_dense: bool = False) -> bool:
    """Whether a table is narrow enough for the page, with no word broken."""
    return sum(_widths(header, rows, is_dense)[0]) <= _ROOM[is_dense][0]


def column_shares(header: Sequence[Cell], rows: Sequence[Row], is_dense: bool = False) -> list[float]:
    """Each column gets its longest word, and the rest goes to those with lines to wrap."""
    (least, widths), page = _widths(header, rows, is_dense), _ROOM[is_dense][0]
    if sum(widths) > page:
        spare = max(page - sum(least), 0) / max(sum(widths) - sum(least), 1)
        widths = [low + (high - low) * spare for low, high in zip(least, widths, strict=True)]
    return [each / sum(widths) for each in widths]


def _widths(header: Sequence[Cell], rows: Sequence[Row], is_dense: bool) -> tuple[list[float], list[float]]:
    """The least that each column needs, and the most that it can use."""
    least, most, padding = [], [], _ROOM[is_dense][1]
    for index, cells in enumerate(zip(*(each.cells for each in rows), strict=True)):
        words, lines = zip(*map(_extent, cells), strict=True)
        heading_word, heading = _extent(header[index] if header else ())
        least.append(max(*words, heading_word) + padding)
        most.append(max(least[-1], min(max(*lines, heading * 0.55), _LONGEST_LINE) + padding))
    return least, most


def _extent(cell: Cell) -> tuple[float, float]:
    """Of its longest unbreakable piece, and of its longest line."""
    lines = [[_span_extent(s) for s in ((p.maths,) if isinstance(p, Equation) else p.spans)] for p in cell]
    words = (word for line in lines for word, _ in line)
    return max(words, default=0), max((sum(length for _, length in line) for line in lines), default=0)


def _span_extent(span: Span) -> tuple[float, float]:
    match span:
        case str():
            return _longest_word(span), len(span)
        case Strong():
            return _longest_word(span.text) * 1.1, len(span.text) * 1.1
        case Code():
            return len(span.text), len(span.text)
    return width(span), width(span)


def _longest_word(words: str) -> float:
    return min(max(map(len, words.split(" "))), _LONGEST_WORD)

"""Tables that are drawn with lines."""

from bisect import bisect
from collections.abc import Iterable, Iterator
from itertools import pairwise, product
from typing import NamedTuple

from rfrules.documents.cells import is_value
from rfrules.documents.content import Box, Table, Text, around
from rfrules.documents.formats.words import Word, box_of, lines_of, phrases_of, text_of
from rfrules.documents.sizes import MAX_RULED_CELLS, MAX_TABLE_COLUMNS
from rfrules.documents.wrapping import continues, must_continue

THIN = 3.5  # points: the thickest line, and the widest gap within one
_SHORTEST = 6.0
_MARGINS, _WIDEST_LETTER = 11.0, 0.8  # those of a cell in Word, and a share of the line's height
_MOST_RULES = 600
_LINES_OF_PROSE = 4

Position = tuple[int, int]  # row and column


class Stroke(NamedTuple):
    at: float
    start: float
    end: float

    def meets(self, other: "Stroke") -> bool:
        return self.start - THIN <= other.at <= self.end + THIN and other.start - THIN <= self.at <= other.end + THIN


def ruled_tables(words: list[Word], lines: list[Box], page: int) -> tuple[list[tuple[float, Table]], list[Word]]:
    """Each table with the height of its top, and the words that are in none."""
    level = _merged(Stroke(box.middle, box.left, box.right) for box in lines if box.height < box.right - box.left)
    upright = _merged(Stroke(box.centre, box.top, box.bottom) for box in lines if box.height > box.right - box.left)
    if len(level) + len(upright) > _MOST_RULES:
        return [], words
    tables = []
    # The smallest first, since a frame around the page holds the others.
    for lattice in sorted(_lattices(level, upright), key=lambda each: each.area):
        cells = lattice.filled(words)
        rows = list(_rows(lattice, cells, page))
        if any(len({cell for cell in row if cell.text}) > 1 for row in rows):
            taken = {id(word) for inside in cells.values() for word in inside}
            tables.append((min(word.box.top for inside in cells.values() for word in inside), Table(rows)))
            words = [word for word in words if id(word) not in taken]
    return tables, words


def _merged(pieces: Iterable[Stroke]) -> list[Stroke]:
    """Word draws a line cell by cell, and some lines twice."""
    at, snapped = -THIN * 2, []
    for piece in sorted(pieces):
        at = piece.at if abs(piece.at - at) > THIN else at
        snapped.append(piece._replace(at=at))
    rules: list[Stroke] = []
    for piece in sorted(snapped):
        if rules and rules[-1].at == piece.at and piece.start <= rules[-1].end + THIN:
            rules[-1] = rules[-1]._replace(end=max(piece.end, rules[-1].end))
        else:
            rules.append(piece)
    return [rule for rule in rules if rule.end - rule.start >= _SHORTEST]


class _Lattice:
    """Lines that touch each other. Its outer border need not be drawn."""

    def __init__(self, level: list[Stroke], upright: list[Stroke]) -> None:
        self.level, self.upright = level, upright
        self.across, self.down = _edges(upright, level), _edges(level, upright)
        self.width, self.height = len(self.across) - 1, len(self.down) - 1
        self.area = (self.across[-1] - self.across[0]) * (self.down[-1] - self.down[0])
        self.origins: dict[Position, Position] = {}  # the top left of the merged cell that each is part of

    def filled(self, words: list[Word]) -> dict[Position, list[Word]]:
        for row, column in product(range(self.height), range(self.width)):
            x, y = sum(self.across[column : column + 2]) / 2, sum(self.down[row : row + 2]) / 2
            if column and not _is_drawn(self.upright, self.across[column], y):
                self.origins[row, column] = self.origins[row, column - 1]
            elif row and not _is_drawn(self.level, self.down[row], x):
                self.origins[row, column] = self.origins[row - 1, column]
            else:
                self.origins[row, column] = row, column
        cells: dict[Position, list[Word]] = {}
        for word in words:
            if origin := self.origins.get((bisect(self.down, word.box.middle) - 1, self._column(word))):
                cells.setdefault(origin, []).append(word)
        return {origin: inside for origin, inside in cells.items() if not self._is_prose(inside)}

    def _column(self, word: Word) -> int:
        return bisect(self.across, word.box.centre) - 1

    def _is_prose(self, words: list[Word]) -> bool:
        """Text in a frame, or a table with no lines inside its border."""
        box, lines = box_of(words), lines_of(words)
        is_broad = box.right - box.left > (self.across[-1] - self.across[0]) * 0.6
        return is_broad and (len(lines) >= _LINES_OF_PROSE or any(len(phrases_of(line)) > 3 for line in lines))


def _edges(rules: list[Stroke], crossing: list[Stroke]) -> list[float]:
    edges = sorted({rule.at for rule in rules})
    start, end = min(rule.start for rule in crossing), max(rule.end for rule in crossing)
    return [start] * (start < edges[0] - _SHORTEST) + edges + [end] * (end > edges[-1] + _SHORTEST)


def _is_drawn(rules: list[Stroke], at: float, along: float) -> bool:
    return any(rule.at == at and rule.start <= along <= rule.end for rule in rules)


def _lattices(level: list[Stroke], upright: list[Stroke]) -> Iterator[_Lattice]:
    groups: list[tuple[set[Stroke], list[Stroke]]] = []
    for rule in upright:
        met, members = {other for other in level if rule.meets(other)}, [rule]
        for group in [group for group in groups if group[0] & met]:
            groups.remove(group)
            met, members = met | group[0], members + group[1]
        groups.append((met, members))
    for lattice in (_Lattice(sorted(met), members) for met, members in groups if met):
        if 1 < lattice.width <= MAX_TABLE_COLUMNS and 0 < lattice.width * lattice.height <= MAX_RULED_CELLS:
            yield lattice


def _rows(lattice: _Lattice, cells: dict[Position, list[Word]], page: int) -> Iterator[list[Text]]:
    rights = {
        origin: lattice.across[column + 1]
        for (_, column), origin in sorted(lattice.origins.items(), key=lambda each: each[0][1])
    }
    lines = {at: _unwrapped(lines_of(cells.get(at, ())), right - lattice.across[at[1]]) for at, right in rights.items()}
    texts = {origin: text_of([word for line in own for word in line], page) for origin, own in lines.items()}
    for row in range(lattice.height):
        origins = [lattice.origins[row, column] for column in range(lattice.width)]
        # With no lines between its rows, each cell holds a stack of values.
        stacks = {
            origin: stack
            for origin in origins
            if origin[0] == row and lattice.origins.get((row + 1, origin[1])) != origin
            if len(stack := [text_of(line, page) for line in lines[origin]]) > 1
        }
        depths = [len(stack) for stack in stacks.values() if all(_is_bare_value(each.text) for each in stack)]
        depth = max(depths, key=depths.count) if len(depths) > 1 else 0
        if depths.count(depth) > 1:
            for index in range(depth):
                yield [stacks[at][index] if len(stacks.get(at, ())) == depth else texts[at] for at in origins]
        elif any(texts[origin].text and origin[0] == row for origin in origins):
            yield [texts[origin] for origin in origins]


def _unwrapped(lines: list[list[Word]], width: float) -> list[list[Word]]:
    """A word that is wider than its cell is broken wherever the line is full."""
    whole = lines[:1]
    for before, line in pairwise(lines):
        last, first = whole[-1][-1], line[0]
        room = width - _MARGINS - (before[0].box.right - before[0].box.left)
        is_full = len(before) == 1 and room < first.box.height * _WIDEST_LETTER
        if must_continue(last.text, first.text) or (is_full and continues(last.text, first.text)):
            shown = around([last.shown, first.shown]) if last.shown and first.shown else None
            whole[-1] = [*whole[-1][:-1], last._replace(text=last.text + first.text, shown=shown), *line[1:]]
        else:
            whole.append(line)
    return whole


def _is_bare_value(text: str) -> bool:
    return is_value(text) and not text.startswith("(") and not text.endswith(("-", "~"))

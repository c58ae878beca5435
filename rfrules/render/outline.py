"""A rulebook's tables as their author wrote them, and everything in it that carries a caveat."""

from collections.abc import Iterator
from typing import NamedTuple

from rfrules.model.book import Book
from rfrules.model.definitions import Binding, Branch, Cases, Grid, declared_notes
from rfrules.model.formulas import Node
from rfrules.model.notation import in_words, notation
from rfrules.model.notes import Note
from rfrules.text import distinct, figure, grouped

Cell = Node | str


class PrintedTable(NamedTuple):
    title: str
    citation: str
    bindings: tuple[Binding, ...]
    header: list[str]
    rows: list[list[Cell]]  # in the order of the branches, or of a grid's headings


def cell_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else notation(cell)


def table_grid(book: Book, name: str) -> PrintedTable:
    """`name` is that of a table, a grid, or a `let` with rows."""
    definition = book.definitions.get(name)
    if isinstance(definition, Grid):
        return _printed_grid(definition)
    columns = book.tables[name].columns if name in book.tables else (definition,)
    cases = [column for column in columns if isinstance(column, Cases)]
    header = ["When", *(_with_unit(c.name.rpartition(".")[2], c.unit.name) for c in cases)]
    rows: list[list[Cell]] = [
        [_row_label(branches[0]), *(branch.formula.written if branch.formula else "none" for branch in branches)]
        for branches in zip(*(column.branches for column in cases), strict=True)
    ]
    citation = "; ".join(dict.fromkeys(part for column in cases for part in column.citation.split("; ") if part))
    return PrintedTable(cases[0].title, citation, cases[0].bindings, header, rows)


def _printed_grid(grid: Grid) -> PrintedTable:
    down, *across = grid.axes
    corner = " \\ ".join(axis.binding.symbol for axis in grid.axes)
    header = [corner, *(figure(heading, 9) for heading in across[0].headings)] if across else [corner, grid.unit.name]
    rows: list[list[Cell]] = [
        [figure(number, 9) for number in (heading, *cells)]
        for heading, cells in zip(down.headings, grid.cells, strict=True)
    ]
    title = _with_unit(grid.title or grid.name, grid.unit.name)
    return PrintedTable(title, grid.citation, tuple(axis.binding for axis in grid.axes), header, rows)


def _row_label(branch: Branch) -> str:
    return in_words(branch.condition) if branch.condition else "otherwise" if branch.otherwise else "if available"


def _with_unit(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def notes_by_text(book: Book, kind: str) -> dict[str, list[str]]:
    """Every reading, or every unverified mark, with the names of what carries it."""
    found = grouped((note.text, name) for name, notes in _all_notes(book) for note in notes if note.kind == kind)
    return {text: distinct(names) for text, names in found.items()}


def _all_notes(book: Book) -> Iterator[tuple[str, tuple[Note, ...]]]:
    for key, definition in book.definitions.items():
        yield key.partition(".")[0], declared_notes(definition)
    for rule in (*book.rules.values(), *(pair.rule for pair in book.pairs.values())):
        yield rule.name, (*rule.notes, *(note for check in rule.checks for note in check.notes))
    for total in book.sums.values():
        parts = (*total.terms, total.total, total.each, total.grouping)
        yield total.name, (*total.notes, *(note for part in parts if part for note in part.notes))
    yield from ((item.name, item.notes) for item in book.requirements.values())
    yield from ((item.name, item.notes) for item in (*book.advice, *book.warnings))
    yield from ((period.rulebook, period.notes) for period in book.periods)

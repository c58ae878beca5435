"""The regulation's tables that the results read, with the rows or cells that they read marked."""

from collections.abc import Iterator, Sequence

from rfrules.evaluation.band import Frames
from rfrules.evaluation.grids import Lookup
from rfrules.exhibit.document import Cell, Row, Span, Strong, row, small, text
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence, Use
from rfrules.exhibit.wording import NOTHING, kind_of, number_ranges, symbols_note
from rfrules.explanation.results import Step
from rfrules.model.definitions import Cases, Definition, Grid, declared_notes
from rfrules.model.formulas import Node, keys_of
from rfrules.model.inputs import FREQUENCY
from rfrules.render.maths import symbol, trees, typeset
from rfrules.render.outline import PrintedTable, cell_text, table_grid
from rfrules.render.typography import label, name_in_words, unit_text, with_unit
from rfrules.text import capitalized, cited, distinct, grouped
from rfrules.units import UNITS

_GRID_COLUMNS = 11  # a wider grid is printed in parts


# One look into a table.
Look = tuple[Use, Step]


def used_tables(evidence: Evidence) -> dict[str, list[Look]]:
    """By name, in the rulebook's order."""
    book = evidence.book
    checks = [check for rule in evidence.by_rule for check in rule.checks]
    behind_limits = set(book.reachable(keys_of(*(check.limit for check in checks))))
    only_behind_values = set(book.reachable(keys_of(*(check.value for check in checks)))) - behind_limits
    found: dict[str, list[Look]] = {key.partition(".")[0]: [] for key in book.definitions}
    for use in evidence.workings:
        for step in use.steps:
            name, definition = step.name.partition(".")[0], book.definitions.get(step.name)
            is_table = name in book.tables or isinstance(definition, Grid)
            if step.kind == "formula" and (is_table or (_has_rows(definition) and name not in only_behind_values)):
                found[name].append((use, step))
    return {name: looks for name, looks in found.items() if looks}


def _has_rows(definition: Definition | None) -> bool:
    """Not if its rows only choose among other definitions."""
    formulas = [branch.formula for branch in definition.branches] if isinstance(definition, Cases) else []
    return len(formulas) > 1 and any(formula and formula.written.kind != "name" for formula in formulas)


def add_limit_table(draft: Draft, evidence: Evidence, name: str, looks: Sequence[Look]) -> None:
    book, printed = evidence.book, table_grid(evidence.book, name)
    read = [book.definitions[key] for key in distinct(step.name for _, step in looks)]
    declared = distinct(note.text for each in read for note in declared_notes(each))
    doubts = [
        f"Unverified: {doubt}" for doubt in declared if doubt in evidence.result.unconfirmed and not draft.is_filing
    ]

    def note(remark: str) -> str:
        return " ".join(filter(None, [symbols_note(evidence, printed.bindings), remark, *doubts]))

    if isinstance(grid := read[0], Grid):
        caption = cited(with_unit(grid.title or name_in_words(name), grid.unit.name), printed.citation)
        rows = _grid_rows(evidence, grid, printed, looks)
        how = f"Shaded cells were used{', with linear interpolation' * any(trees(step)[1].args for _, step in looks)}."
        for start in range(1, len(printed.header), _GRID_COLUMNS):
            part = [0, *range(start, min(start + _GRID_COLUMNS, len(printed.header)))]
            cut = [Row([r.cells[i] for i in part], frozenset(map(part.index, r.marked & {*part}))) for r in rows]
            header = [printed.header[index] for index in part]
            draft.table(caption, header, cut, "c" if draft.is_filing else "r", note(how))
        return
    columns = book.tables[name].columns if name in book.tables else [each for each in read if isinstance(each, Cases)]
    caption = cited(printed.title or label(name), printed.citation)
    heads, rows = list(map(_heading, columns)), list(_case_rows(evidence, columns, printed, looks))
    if draft.is_filing:
        # A row that was not used is left out if it names something that the filing does not explain.
        explained = {step.name for use, _ in looks for step in use.steps} | {b.key for b in printed.bindings}
        is_clear = [len(columns) > 1 or explained.issuperset(keys_of(b.formula)) for b in columns[0].branches]
        rows = [each._replace(cells=each.cells[:-1]) for each, clear in zip(rows, is_clear, strict=True) if clear]
        draft.table(caption, ["Range", *heads], rows, "c", note("Shaded rows were used."))
    else:
        overlap = f"Where rows overlap, the {columns[0].pick} counts." if columns[0].pick != "only" else ""
        draft.table(caption, ["When", *heads, "Used for no."], rows, note=note(overlap))


def _heading(column: Cases) -> Cell:
    name = symbol(column.name.rpartition(".")[2])
    unit = Strong(with_unit("", column.unit.name))
    if name.kind == "word":
        return [text(Strong(capitalized(name.text)), unit)]
    is_explained = "." in column.name and column.unit.name
    return [text(Strong(f"{kind_of(column.unit)} " if is_explained else ""), name, unit)]


def _case_rows(
    evidence: Evidence, columns: Sequence[Cases], printed: PrintedTable, looks: Sequence[Look]
) -> Iterator[Row]:
    readers = grouped(((step.name, trees(step)[0]), use.number) for use, step in looks)
    for branch, (condition, *cells) in zip(columns[0].branches, printed.rows, strict=True):
        pairs = zip(columns, cells, strict=True)
        numbers = [n for column, cell in pairs if isinstance(cell, Node) for n in readers.get((column.name, cell), ())]
        is_range = branch.condition and branch.condition.written.kind == "compare"
        when = typeset(branch.condition.written, flat=True) if branch.condition and is_range else None
        yield row(
            [
                text(when or evidence.prose(cell_text(condition))),
                *([small(branch.citation)] if branch.citation else []),
            ],
            *map(_cell, cells),
            Strong(number_ranges(numbers)),
            marked=range(len(cells) + 2) if numbers else (),
        )


def _cell(content: Node | str) -> Span:
    if isinstance(content, str):
        return NOTHING
    if content.kind == "number" and "e" not in content.text.lower():
        return f"{content.text} {unit_text(content.unit)}".strip()
    return typeset(content, flat=True)


def _grid_rows(evidence: Evidence, grid: Grid, printed: PrintedTable, looks: Sequence[Look]) -> list[Row]:
    used = {cell for use, _ in looks for cell in _cells_read(evidence, grid, use)}
    return [
        row(
            *(Strong(cell_text(c)) if (down, across) in used else cell_text(c) for across, c in enumerate(cells, -1)),
            marked=(across + 1 for at, across in used if at == down),
        )
        for down, cells in enumerate(printed.rows)
    ]


def _cells_read(evidence: Evidence, grid: Grid, use: Use) -> list[tuple[int, int]]:
    """Steps name the cells only in words, so the lookup is repeated at the same frequency."""
    frames = Frames(evidence.loaded.interpreter, use.transmitter)
    at = next((step.value for step in use.steps if step.name == FREQUENCY), None)
    frame = frames.at(UNITS[at.unit].to_base(at.value)) if at else frames.edges()[0]
    frame[grid.name]
    down, across = (*frame.choice(grid.name), Lookup("exact", 0))[:2]
    return [(first, second) for first in down.indexes for second in across.indexes]

"""The derivation of a value that was read from a grid."""

from rfrules.evaluation.frame import Frame
from rfrules.evaluation.grids import Lookup, column_value
from rfrules.explanation.substitution import DIGITS, number_node
from rfrules.model.definitions import Axis, Grid
from rfrules.model.formulas import Node
from rfrules.model.notation import notation
from rfrules.text import figure, listed

_HOW = {
    "exact": "{symbol} = {at} is a heading",
    "clamp": "{symbol} = {at} is beyond the headings, so {headings} is taken",
    "step": "{symbol} = {at} takes the heading below it, {headings}",
    "interpolate": "{symbol} = {at} is interpolated between {headings}",
    "extend": "{symbol} = {at} is on the line through {headings}",
}


def grid_working(grid: Grid, frame: Frame) -> tuple[Node, Node, list[str]]:
    """The lookup as a formula, its arithmetic, and the cells used."""
    rows, columns = lookups = frame.choice(grid.name)
    symbols = tuple(Node("name", grid.place, axis.binding.symbol) for axis in grid.axes)
    formula = Node("call", grid.place, "table", symbols)
    details = [
        _HOW[lookup.how].format(
            symbol=axis.binding.symbol,
            at=figure(frame[axis.binding.key], DIGITS),
            headings=listed(figure(axis.headings[index], DIGITS) for index in lookup.indexes),
        )
        for axis, lookup in zip(grid.axes, lookups, strict=False)
    ]
    cells = [_cell(grid, row, column) for column in columns.indexes for row in rows.indexes]
    details.append(f"cell{'s' * (len(cells) > 1)}: {listed(cells)}")
    down = [
        _blended(formula, [grid.cells[row][column] for row in rows.indexes], grid.axes[0], rows, frame)
        for column in columns.indexes
    ]
    if len(down) == 1:
        return formula, down[0], details
    across = grid.axes[1]
    numbers = [column_value(grid, rows, column) for column in columns.indexes]
    if rows.share is not None:
        details += [
            f"at {symbols[1].text} = {figure(across.headings[column])}: {notation(node)} = {figure(value, DIGITS)}"
            for column, node, value in zip(columns.indexes, down, numbers, strict=True)
        ]
    return formula, _blended(formula, numbers, across, columns, frame), details


def _cell(grid: Grid, row: int, column: int) -> str:
    at = ", ".join(figure(axis.headings[index], DIGITS) for axis, index in zip(grid.axes, (row, column), strict=False))
    return f"{figure(grid.cells[row][column], DIGITS)} at ({at})"


def _blended(beside: Node, values: list[float], axis: Axis, lookup: Lookup, frame: Frame) -> Node:
    """a + (b - a) * (x - x1) / (x2 - x1)"""

    def joined(operator: str, left: Node, right: Node) -> Node:
        return Node(operator, beside.place, args=(left, right))

    def difference(minuend: float, subtrahend: float) -> Node:
        inner = joined("-", number_node(beside, minuend), number_node(beside, subtrahend))
        return Node("group", beside.place, args=(inner,))

    first = number_node(beside, values[0])
    if lookup.share is None:
        return first
    start, end = (axis.headings[index] for index in lookup.indexes)
    rise = joined("*", difference(values[1], values[0]), difference(frame[axis.binding.key], start))
    return joined("+", first, joined("/", rise, difference(end, start)))

"""Compiles `grid`: numbers that are read between their headings."""

from itertools import pairwise
from typing import Literal

from rfrules.language.cases import declared_unit
from rfrules.language.conditions import citation_of, compile_condition, notes_of
from rfrules.language.expressions import Context, compile_constant, finite_arithmetic
from rfrules.language.problems import Fault
from rfrules.language.symbols import bind_symbols
from rfrules.language.syntax import Declaration
from rfrules.language.typed import Type
from rfrules.model.definitions import Axis, Binding, Grid
from rfrules.model.formulas import Node
from rfrules.text import counted
from rfrules.units import NUMBER

_USAGE = "write the first row as '| f \\ d | 5 | 10 |', with f and d declared by 'with f = frequency in MHz, ...'"


def compile_grid(declaration: Declaration, context: Context) -> None:
    local, bindings = bind_symbols(declaration, context)
    rows = declaration.all("row")
    header = rows.pop(0) if rows and rows[0].formulas[0].kind == "corner" else None
    by_symbol = {binding.symbol: binding for binding in bindings}
    symbols = [name.text for name in header.formulas[0].args] if header else list(by_symbol)[:1]
    if not symbols or len(set(symbols) & set(by_symbol)) < len(symbols):
        raise Fault(
            "bad-table",
            "a grid needs one variable, or two",
            header.place if header else declaration.place,
            _USAGE,
        )
    width = len(header.formulas) if header else 2
    for row in rows:
        if len(row.formulas) != width or row.parts:
            message = f"each row of this grid is {counted(width, 'number')} and nothing else"
            raise Fault("bad-table", message, row.place, "count the cells; put notes on lines of their own")
    for clause in declaration.all("along"):
        if clause.names[0].text not in symbols:
            message = f"'{clause.names[0].text}' is not an axis of this grid"
            raise Fault("unknown-name", message, clause.names[0].place, f"write 'along {symbols[0]}'")
    for clause in declaration.all("step at"):
        if clause.names or clause.texts or any(edge.kind != "number" or edge.unit for edge in clause.formulas):
            message = "in a grid, 'step at' names rows by their headings, and nothing else"
            raise Fault("bad-table", message, clause.place, "write: step at 2450")
    headings = [[row.formulas[0] for row in rows], list(header.formulas[1:]) if header else []]
    axes = tuple(_axis(declaration, by_symbol[s], nodes, local) for s, nodes in zip(symbols, headings, strict=False))
    unit = declared_unit(declaration) or NUMBER
    cells = tuple(tuple(compile_constant(cell, context) for cell in row.formulas[1:]) for row in rows)
    with finite_arithmetic(Node("name", declaration.place, declaration.name)):
        unit.to_base(max(map(max, cells)))
    grid = Grid(
        declaration.name,
        declaration.title,
        unit,
        axes,
        cells,
        tuple(row.place for row in rows),
        declaration.place,
        citation_of(declaration.clauses),
        notes_of(declaration.clauses, local),
        *declaration.printed_as,
    )
    context.define(grid, Type.of(unit))


def _axis(declaration: Declaration, binding: Binding, nodes: list[Node], context: Context) -> Axis:
    symbol = binding.symbol
    if not context.types[binding.key].bare:
        fix = f"say which unit its headings are in, as in: with {symbol} = frequency in MHz"
        raise Fault("dimension", f"'{symbol}' must be a plain number", binding.written.place, fix)
    headings = tuple(compile_constant(node, context) for node in nodes)
    if len(headings) < 2:
        raise Fault("bad-table", f"the grid needs two or more values of {symbol}", declaration.place, "add another")
    for node, (before, after) in zip(nodes[1:], pairwise(headings), strict=True):
        if after <= before:
            raise Fault("bad-table", f"the values of {symbol} must rise", node.place, "check their order")
    clauses = [clause for clause in declaration.all("along") if clause.names[0].text == symbol]
    policies = {policy.kind: policy for clause in clauses for policy in clause.parts}
    contradicts = any({f"clamp {side}", f"extend {side}"} <= set(policies) for side in ("below", "above"))
    conditional = any(policy.when and kind != "interpolate" for kind, policy in policies.items())
    if ("interpolate" in policies) == ("step" in policies) or contradicts or conditional:
        fix = f"write a line such as: along {symbol}: interpolate, clamp below"
        message = f"say once how to read along {symbol}: 'step', or 'interpolate' with or without a 'when'"
        raise Fault("incomplete", message, clauses[0].place if clauses else declaration.place, fix)

    def beyond(side: str) -> Literal["clamp", "extend"] | None:
        return "clamp" if f"clamp {side}" in policies else "extend" if f"extend {side}" in policies else None

    when = policies["interpolate"].when if "interpolate" in policies else None
    interpolate = compile_condition(when, context) if when else "interpolate" in policies
    return Axis(binding, headings, interpolate, beyond("below"), beyond("above"))

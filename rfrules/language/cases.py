"""Compiles `let` and `table`: a value, chosen from rows by their conditions."""

from dataclasses import replace
from typing import NamedTuple, cast

from rfrules.errors import did_you_mean
from rfrules.language import typed
from rfrules.language.clauses import NOTE_KINDS
from rfrules.language.conditions import beside, citation_of, compile_condition, notes_of
from rfrules.language.expressions import (
    Context,
    compile_constant,
    compile_value,
    to_formula,
    unit_named,
)
from rfrules.language.problems import AlreadyReported, Fault
from rfrules.language.symbols import bind_symbols
from rfrules.language.syntax import Clause, Declaration
from rfrules.language.typed import Type, Typed
from rfrules.model.definitions import Binding, Branch, Cases, DeclaredStep, Identity, Pick, Table
from rfrules.model.formulas import Node
from rfrules.model.notation import notation
from rfrules.text import counted
from rfrules.units import UNITS, Unit


class _Column(NamedTuple):
    key: str
    heading: str
    unit: Unit | None


def compile_let(declaration: Declaration, context: Context) -> None:
    rows = declaration.all("row")
    if bool(rows) == bool(declaration.formula):
        fix = "write '= formula', or rows such as: | body is head | 1.6 |"
        raise Fault("incomplete", f"'{declaration.name}' needs either a formula or rows", declaration.place, fix)
    if declaration.formula:
        rows = [Clause("row", declaration.place, formulas=(declaration.formula,))]
    elif len(rows[0].formulas) == 1 and not declaration.one("take"):
        fix = "give each row a condition, or add 'take the first available' or 'take the highest available'"
        raise Fault("incomplete", "nothing says which of these rows counts", rows[0].place, fix)
    local, bindings = bind_symbols(declaration, context)
    column = _Column(declaration.name, "", declared_unit(declaration))
    _compile_columns(declaration, rows, [column], len(rows[0].formulas) > 1, local, bindings)


def compile_table(declaration: Declaration, context: Context) -> None:
    local, bindings = bind_symbols(declaration, context)
    rows = declaration.all("row")
    has_header = bool(rows) and rows[0].formulas[0].kind == "name" and rows[0].formulas[0].text != "otherwise"
    if not bindings or len(rows) <= has_header:
        fix = "add a line such as 'with f = frequency in MHz', and rows such as: | 30 to 300 | 0.2 |"
        raise Fault("incomplete", "a table needs a variable and rows", declaration.place, fix)
    unit = declared_unit(declaration)
    columns = (
        _headed_columns(declaration, rows[0], bindings[0], unit)
        if has_header
        else [_Column(declaration.name, "", unit)]
    )
    if len(columns) > 1 and (symbol := declaration.one("symbol")):
        fix = "name the column with a 'let', and give that the symbol"
        raise Fault("misplaced", "a table of several columns cannot have one symbol", symbol.place, fix)
    keys = {column.heading: column.key for column in columns}
    for clause in declaration.all("cite", *NOTE_KINDS, "step at", "column"):
        for name in clause.names:
            if name.text not in keys:
                fix = did_you_mean(name.text, keys) or "name a column from the table's first row"
                raise Fault("unknown-name", f"the table has no column '{name.text}'", name.place, fix)
    compiled = _compile_columns(declaration, rows[has_header:], columns, True, local, bindings)
    steps = tuple(
        DeclaredStep(
            compile_constant(edge, context, context.types[bindings[0].key].unit),
            tuple(keys[name.text] for name in clause.names) or tuple(keys.values()),
            edge.place,
            _step_factor(clause),
        )
        for clause in declaration.all("step at")
        for edge in clause.formulas
    )
    context.tables[declaration.name] = table = Table(
        declaration.name, declaration.title, compiled, (), steps, declaration.place
    )
    within = replace(local, symbols={**local.symbols, **keys})
    identities = tuple(_identity(clause, within) for clause in declaration.all("identity"))
    context.tables[declaration.name] = replace(table, identities=identities)


def _step_factor(clause: Clause) -> float | None:
    if clause.texts and float(clause.texts[0]) <= 1:
        fix = "write the larger value over the smaller, as in: step at 50 by 2"
        raise Fault("bad-table", "the size of a step is a factor above 1", clause.place, fix)
    return float(clause.texts[0]) if clause.texts else None


def declared_unit(declaration: Declaration) -> Unit | None:
    return unit_named(declaration.unit.text, declaration.unit) if declaration.unit else None


def _headed_columns(declaration: Declaration, header: Clause, variable: Binding, unit: Unit | None) -> list[_Column]:
    first, *headings = header.formulas
    usage = f"write the first row as: | {variable.symbol} | E in V/m | S in W/m2 |"
    if first.text != variable.symbol or not headings:
        raise Fault("bad-table", "a header row names the table's first variable, then its columns", first.place, usage)
    columns: list[_Column] = []
    for heading in headings:
        name = heading.args[0] if heading.kind == "in" else heading
        if name.kind != "name" or "." in name.text or any(name.text == column.heading for column in columns):
            raise Fault("bad-table", "each column needs a name of its own", heading.place, usage)
        own_unit = unit_named(heading.unit, heading) if heading.kind == "in" else unit
        columns.append(_Column(f"{declaration.name}.{name.text}", name.text, own_unit))
    return columns


def _compile_columns(
    declaration: Declaration,
    rows: list[Clause],
    columns: list[_Column],
    has_conditions: bool,
    context: Context,
    bindings: tuple[Binding, ...],
) -> tuple[Cases, ...]:
    failures = context.problems.failures
    cells: list[list[tuple[Branch, Typed | None]]] = [[] for _ in columns]
    for row in rows:
        with context.problems.collected():
            if len(row.formulas) != len(columns) + has_conditions:
                message = (
                    f"this row has {counted(len(row.formulas), 'cell')}, and needs {len(columns) + has_conditions}"
                )
                is_long = len(row.formulas) > len(columns) + has_conditions
                fix = "remove what is too much" if is_long else "write 'none' where the regulation gives no value"
                raise Fault("bad-table", message, row.place, fix)
            branch = Branch(row.place, None, citation=citation_of(row.parts), notes=notes_of(row.parts, context))
            if has_conditions:
                branch = _with_condition(branch, row.formulas[0], row is rows[-1], context, bindings)
            for column, node, found in zip(columns, row.formulas[has_conditions:], cells, strict=True):
                with context.problems.collected():
                    value = None if (node.kind, node.text) == ("name", "none") else compile_value(node, context)
                    value = value and _replaced(value, column, declaration, context)
                    found.append((replace(branch, formula=value and to_formula(value, column.unit)), value))
    if context.problems.failures > failures:
        raise AlreadyReported
    return tuple(
        _define(declaration, column, found, context, bindings) for column, found in zip(columns, cells, strict=True)
    )


def _replaced(value: Typed, column: _Column, declaration: Declaration, context: Context) -> Typed:
    """A cell, after each `replace` of its column."""
    unit = column.unit
    for change in declaration.all("column"):
        if change.names[0].text == column.heading:
            formula = change.formulas[0]
            cells = {node: _with_unit(value, unit) for node in formula.walk() if node.text in change.flags}
            formula = formula.changed(cells.get)
            value = compile_value(formula, context)
            if stated := change.names[0].unit:
                value = compile_value(_with_unit(value, unit_named(stated, formula)), context)
    return value


def _with_unit(value: Typed, unit: Unit | None) -> Node:
    node = value.node
    grouped = node if node.kind in ("number", "name", "call", "group") else Node("group", node.place, args=(node,))
    if not (value.type.bare and unit and unit.name):
        return grouped
    if node.kind == "number":
        return node._replace(unit=unit.name)
    one = Node("number", node.place, "1", unit=unit.name)
    return Node("group", node.place, args=(Node("*", node.place, args=(grouped, one)),))


def _with_condition(
    branch: Branch, node: Node, is_last: bool, context: Context, bindings: tuple[Binding, ...]
) -> Branch:
    if (node.kind, node.text) == ("name", "otherwise"):
        if not is_last:
            raise Fault("bad-table", "'otherwise' must be the last row", node.place, "move it to the end")
        return replace(branch, otherwise=True)
    if node.kind == "-" and all(end.kind == "number" for end in node.args):
        message = f"'{notation(node)}' is a subtraction, and a row needs a condition"
        raise Fault("not-a-condition", message, node.place, f"write {_as_range(node, bindings)}")
    if node.kind == "to":
        if not bindings:
            raise Fault(
                "bad-table",
                "a range needs a variable",
                node.place,
                "add a line such as: with f = frequency in MHz",
            )
        variable = Node("name", node.place, bindings[0].symbol)
        node = Node("compare", node.place, "<= <=", (node.args[0], variable, node.args[1]))
    return replace(branch, condition=compile_condition(node, context))


def _as_range(node: Node, bindings: tuple[Binding, ...]) -> str:
    """In the form that the table's variable takes: bare numbers of its unit, or amounts."""
    low, high = node.args
    ends = [low._replace(unit=low.unit or high.unit), high._replace(unit=high.unit or low.unit)]
    if not bindings:
        return (
            f"{' to '.join(map(notation, ends))}, and name its variable with a line such as: with f = frequency in MHz"
        )
    variable = bindings[0].written
    if variable.kind == "in" and ends[0].unit:
        unit = unit_named(variable.unit, variable)
        amounts = (unit_named(end.unit, end).to_base(float(end.text)) for end in ends)
        return " to ".join(f"{unit.from_base(amount):.12g}" for amount in amounts)
    return " to ".join(map(notation, ends))


def _define(
    declaration: Declaration,
    column: _Column,
    cells: list[tuple[Branch, Typed | None]],
    context: Context,
    bindings: tuple[Binding, ...],
) -> Cases:
    value_type = Type.of(column.unit) if column.unit else _inferred_type(declaration, [v for _, v in cells if v])
    take, warn = declaration.one("take"), declaration.one("warn past")
    changes = (citation_of(c.parts) for c in declaration.all("column") if c.names[0].text == column.heading)
    definition = Cases(
        column.key,
        declaration.title,
        value_type.unit,
        tuple(branch for branch, _ in cells),
        declaration.place,
        bindings,
        beside(citation_of(declaration.clauses, column.heading), changes),
        notes_of(declaration.clauses, context, column.heading),
        pick=cast(Pick, take.flags[0]) if take else "only",
        available_only=bool(take and "available" in take.flags),
        pick_notes=notes_of(take.parts, context) if take else (),
        warn_past=compile_constant(warn.formulas[0], context, UNITS["dB"]) if warn else None,
        symbol=declaration.printed_as[0],
        heading=declaration.printed_as[1],
    )
    context.define(definition, value_type)
    return definition


def _inferred_type(declaration: Declaration, values: list[Typed]) -> Type:
    if not values:
        raise Fault("incomplete", f"'{declaration.name}' has no value in any row", declaration.place, "give it one")
    for other in values[1:]:
        typed.require_alike(other.node, "rows of one value", other, values[0])
    return typed.common_type(*(value.type for value in values))


def _identity(clause: Clause, context: Context) -> Identity:
    equation, tolerance = clause.formulas
    if (equation.kind, equation.text) != ("compare", "="):
        fix = "write: identity S = E^2 / 377 ohm within 1 %"
        raise Fault("bad-table", "an identity is one equation", equation.place, fix)
    left, right = (compile_value(side, context) for side in equation.args)
    typed.require_alike(equation, "compared", left, right)
    return Identity(to_formula(left), to_formula(right), compile_constant(tolerance, context), clause.place)

"""`margin 3 dB`: every limit of a rule, and every formula that stands for it in a sum, made that much stricter.

The margin is written into the formulas, so that all that evaluates or prints them has it. It is a ratio of power, and
a field strength therefore takes its root.
"""

from collections.abc import Iterable, Sequence
from functools import reduce
from typing import NamedTuple

from rfrules.language.conditions import citation_of
from rfrules.language.expressions import Context, compile_constant
from rfrules.language.problems import Fault
from rfrules.language.syntax import Declaration
from rfrules.language.typed import Typed
from rfrules.model.definitions import Cases
from rfrules.model.formulas import Node
from rfrules.units import AMPLITUDES, PURE, UNITS


class Margin(NamedTuple):
    amount: Node  # in decibels
    factor: float
    citations: tuple[str, ...]


def margin_of(declaration: Declaration, context: Context) -> Margin | None:
    """Those of several overlays add up."""
    if not (clauses := declaration.all("margin")):
        return None
    for clause in clauses:
        node = clause.formulas[0]
        if (node.kind, node.unit) != ("number", "dB") or node.text.startswith("-"):
            fix = "write it as in 'margin 3 dB'; half the power is 3.01 dB, and a tenth 10 dB"
            raise Fault("bad-rule", "a margin is a number of dB, and not below zero", node.place, fix)
    amount = reduce(lambda a, b: Node("+", a.place, args=(a, b)), (clause.formulas[0] for clause in clauses))
    citations = tuple(citation_of(clause.parts) for clause in clauses)
    return Margin(amount, compile_constant(amount, context, UNITS["dB"]), citations)


def largest(margins: Iterable[Margin | None]) -> Margin | None:
    return max(filter(None, margins), key=lambda margin: margin.factor, default=None)


def lowered(limit: Typed, margin: Margin, is_squared: bool) -> Node:
    if limit.type.decibel and not (is_squared and limit.type.dimension not in AMPLITUDES):
        return _joined("-", limit.node, _grouped(margin.amount))
    node = _call("linear", limit.node) if limit.type.decibel else limit.node
    return _joined("/", node, _factor(margin, 0.5 if is_squared or limit.type.dimension in AMPLITUDES else 1))


def raised(value: Typed, margin: Margin, context: Context) -> Node:
    if value.type.decibel:
        return _joined("+", value.node, _grouped(margin.amount))
    field_power = _field_power(value.node, context, {})
    return _joined("*", value.node, _factor(margin, field_power / 2 if field_power and field_power > 0 else 1))


def _field_power(node: Node, context: Context, known: dict[str, float | None]) -> float | None:
    """1 for E / limit, and 2 for its square. None if no field strength is above the line."""
    if node.key:
        if node.key not in known:
            definition = context.definitions[node.key]
            rows = definition.branches if isinstance(definition, Cases) and definition.unit.dimension == PURE else ()
            own = 1.0 if definition.unit.dimension in AMPLITUDES else None
            known[node.key] = _highest([row.formula.written for row in rows if row.formula], context, known) or own
        return known[node.key]
    if node.kind not in ("*", "/", "^") and (node.kind, node.text) != ("call", "sqrt"):
        return _highest(node.args, context, known)
    first = _field_power(node.args[0], context, known)
    if node.kind == "*":
        return (first or 0) + (_field_power(node.args[1], context, known) or 0) or None
    if node.kind == "/" or not first:
        return first
    exponent = node.args[-1]
    return first * (0.5 if node.kind == "call" else float(exponent.text) if exponent.kind == "number" else 2)


def _highest(nodes: Sequence[Node], context: Context, known: dict[str, float | None]) -> float | None:
    """Beside a field strength, any other value goes as its square."""
    powers = [_field_power(node, context, known) for node in nodes if node.kind != "number"]
    return max(power or 2 for power in powers) if any(powers) else None


def _factor(margin: Margin, exponent: float) -> Node:
    ratio = _call("linear", margin.amount)
    if exponent == 0.5:
        return _call("sqrt", ratio)
    return ratio if exponent == 1 else _joined("^", ratio, Node("number", ratio.place, f"{exponent:g}"))


def _call(function: str, argument: Node) -> Node:
    return Node("call", argument.place, function, (argument,))


def _grouped(node: Node) -> Node:
    return Node("group", node.place, args=(node,)) if node.kind in ("+", "-", "in") else node


def _joined(operator: str, left: Node, right: Node) -> Node:
    return Node(operator, left.place, args=(_grouped(left), right))

"""A formula's syntax to a checked sympy expression, with its names resolved."""

import math
from collections.abc import Container, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import sympy

from rfrules.errors import did_you_mean
from rfrules.language import typed
from rfrules.language.functions import FUNCTIONS
from rfrules.language.limits import MAX_POWER_TOWER
from rfrules.language.problems import AlreadyReported, Fault, Problems
from rfrules.language.symbolic import lower
from rfrules.language.syntax import Declaration
from rfrules.language.syntax_errors import SCALED_TERM
from rfrules.language.typed import BARE, Type, Typed, constant
from rfrules.model.definitions import Aggregate, Definition, Table, needs
from rfrules.model.formulas import Formula, Node
from rfrules.model.inputs import Bound, Input
from rfrules.model.notation import notation
from rfrules.model.rules import Pair, Rule
from rfrules.rule_files import digest
from rfrules.text import listed
from rfrules.units import NUMBER, UNITS, Unit, find_unit

CONDITION_KINDS = ("compare", "is", "and", "or", "not")
INPUT_FUNCTIONS = ("given", "count", "sum")
PAIR_FUNCTIONS = ("other", "separation")
RESERVED_NAMES = ("pi", "none", "otherwise", "total", "each", "verdict")
_LONGEST_KEY = 200  # beyond it, symbols made of symbols could double a key again and again
_BINARY = {"+": typed.add, "-": typed.add, "*": typed.multiply, "/": typed.multiply, "^": typed.power}


class PairValues(NamedTuple):
    """What a pair takes from its other row, by key."""

    others: dict[str, Formula]
    points: dict[str, str]


@dataclass
class Context:
    """What a formula can see. Copies with other `symbols` share the rest."""

    declared: dict[str, Declaration]
    problems: Problems
    complete: bool
    definitions: dict[str, Definition] = field(default_factory=dict)
    types: dict[str, Type] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)
    symbols: dict[str, str] = field(default_factory=dict)  # local names, and their keys
    pairs: dict[str, Pair] = field(default_factory=dict)
    overlaid: dict[str, str] = field(default_factory=dict)  # what an overlay replaces, with its citation
    rules: dict[str, Rule] = field(default_factory=dict)
    pair: PairValues | None = None  # within a `pair`

    def define(self, definition: Definition, value_type: Type) -> None:
        self.definitions[definition.name] = definition
        self.types[definition.name] = value_type

    def behind(self, keys: Iterable[str]) -> set[str]:
        """These definitions and all that they need."""
        found, waiting = set(), list(keys)
        while waiting:
            if (key := waiting.pop()) not in found:
                found.add(key)
                waiting += needs(self.definitions[key])
        return found

    def overlays_behind(self, keys: Iterable[str]) -> list[str]:
        """The citations of the overlays that have replaced any of them."""
        names = {name for key in self.behind(keys if self.overlaid else ()) for name in (key, key.partition(".")[0])}
        return [citation for name, citation in self.overlaid.items() if name in names]


def unit_named(spelling: str, node: Node) -> Unit:
    if unit := find_unit(spelling):
        return unit
    head, slash, _ = spelling.partition("/")
    if slash and find_unit(head):
        fix = "check the unit; to divide by a name, put spaces around the /"
    else:
        close = did_you_mean(spelling, UNITS) if len(spelling) > 1 else ""
        fix = close or f"use a unit such as mW, cm or MHz; to multiply, write * {spelling}"
    raise Fault("unknown-unit", f"'{spelling}' is not a unit", node.place, fix)


@contextmanager
def finite_arithmetic(node: Node) -> Iterator[None]:
    try:
        yield
    except (ArithmeticError, ValueError) as error:
        fix = "look for a division by zero, a root or logarithm of a negative number, or a huge number"
        raise Fault("arithmetic", f"'{notation(node)}' has no finite value", node.place, fix) from error


def compile_value(node: Node, context: Context) -> Typed:
    """The result's node is the same formula, with a key on every name."""
    with finite_arithmetic(node):
        if node.kind in CONDITION_KINDS or (node.kind == "call" and node.text == "given"):
            fix = "put a condition after 'when', or in the first cell of a row"
            raise Fault("not-a-value", "this is a condition, where a value is needed", node.place, fix)
        if node.kind in ("to", "corner"):
            fix = "this form stands only in the first cell of a row"
            raise Fault("not-a-value", f"'{notation(node)}' is not a value", node.place, fix)
        if node.kind == "number":
            unit = unit_named(node.unit, node)
            return Typed(constant(unit.to_base(float(node.text))), Type.of(unit), node)
        if node.kind == "name":
            return _name(node, context)
        if node.kind == "call" and node.text in INPUT_FUNCTIONS:
            return _aggregate(node, context)
        if node.kind == "call" and node.text in PAIR_FUNCTIONS:
            return _from_other_row(node, context)
        if node.kind == "^" and _tower_height(node) > MAX_POWER_TOWER:
            message = f"powers are nested more than {MAX_POWER_TOWER} deep"
            raise Fault("too-deep", message, node.place, "check the formula, or name its parts with 'let'")
        operands = [compile_value(argument, context) for argument in node.args]
        return _operation(node._replace(args=tuple(operand.node for operand in operands)), operands)


def _operation(node: Node, operands: list[Typed]) -> Typed:
    match node.kind:
        case "group":
            return operands[0]._replace(node=node)
        case "negative":
            return typed.negate(node, operands[0])
        case "in":
            return typed.number_of(node, operands[0], unit_named(node.unit, node))
        case "call":
            return _call(node, operands)
    left, right = operands
    if node.kind == "^" and left.node.kind == "number" and left.node.text.startswith("-"):
        raise Fault("syntax", "it is unclear what the minus covers", node.place, "write -(2^n) or (-2)^n")
    return _BINARY[node.kind](node, left, right)


def _call(node: Node, operands: list[Typed]) -> Typed:
    function = FUNCTIONS.get(node.text)
    if function is None:
        fix = (
            "write log10 or ln"
            if node.text == "log"
            else did_you_mean(node.text, [*FUNCTIONS, *INPUT_FUNCTIONS, *PAIR_FUNCTIONS])
        )
        fix = fix or f"to multiply, write {node.text} * (...); the functions are {listed(FUNCTIONS)}"
        raise Fault("unknown-name", f"there is no function '{node.text}'", node.place, fix)
    if not function.fewest <= len(operands) <= function.most:
        message = f"{node.text} cannot take {len(operands)} value{'s' * (len(operands) != 1)}"
        raise Fault("arguments", message, node.place, f"write {function.usage}")
    return function.apply(node, *operands)


def _tower_height(node: Node) -> int:
    return (node.kind == "^") + max(map(_tower_height, node.args), default=0)


def resolve(node: Node, context: Context) -> str:
    """The key of the definition that a name means."""
    key = context.symbols.get(node.text, node.text)
    if key in context.types:
        return key
    owner = node.text.partition(".")[0]
    declaration = context.declared.get(owner)
    if owner in context.tables:
        fix = f"write {listed((column.name for column in context.tables[owner].columns), 'or')}"
        raise Fault("unknown-name", f"'{node.text}' is not a column of that table", node.place, fix)
    if declaration and declaration.kind not in ("broken", "input", "let", "table", "grid"):
        message = f"'{owner}' is declared with '{declaration.kind}', and has no value"
        in_term = "each adds" in node.place.source
        fix = SCALED_TERM if in_term else "name an input, a 'let', a table or a grid"
        raise Fault("not-a-value", message, node.place, fix)
    if node.text in context.symbols or not context.complete or (declaration and owner not in context.types):
        raise AlreadyReported
    fix = context.problems.suggestion(node.text, [*context.symbols, *context.declared, "pi"])
    ending = f"_{node.text.rpartition('_')[2]}"
    if fix and len(kin := [name for name in context.declared if name.endswith(ending)][:8]) > 1:
        fix += f" The names like it are {listed(kin)}"
    if node.text == "ratio" and "each adds" in node.place.source:
        fix = SCALED_TERM
    if owner == "previous":
        fix = "'previous' stands only in a 'replace' of a 'let', a table or a grid"
    if len(node.text) <= 2 and not fix:
        fix = f"say what it stands for, as in: with {node.text} = frequency in MHz"
    if not fix and not any(item.kind == "input" for item in context.declared.values()):
        fix = "add 'use physics' for the usual inputs, or declare it with 'input' or 'let'"
    fix = fix or "declare it with 'input' or 'let', or 'use' the file that does"
    raise Fault("unknown-name", f"'{node.text}' is not declared", node.place, fix)


def _name(node: Node, context: Context) -> Typed:
    if node.text in ("pi", "π"):
        return Typed(constant(math.pi), BARE, node)
    key = resolve(node, context)
    definition = context.definitions[key]
    if isinstance(definition, Input) and definition.choices:
        fix = f"test it after 'when' or in a row, as in: | {node.text} is {definition.choices[0]} | 1 |"
        raise Fault("not-a-value", f"'{node.text}' is a choice, not a number", node.place, fix)
    if isinstance(definition, Input) and definition.is_text:
        fix = f"write 'for each {node.text}' under a sum, or test given({node.text})"
        raise Fault("not-a-value", f"'{node.text}' is a text, not a number", node.place, fix)
    return Typed(sympy.Symbol(key), context.types[key], node._replace(key=key))


def _aggregate(node: Node, context: Context) -> Typed:
    inner = compile_value(node.args[0], context)
    named = {key: context.definitions[key] for key in _keys(inner.node)}
    lists = [key for key, definition in named.items() if isinstance(definition, Input) and definition.is_list]
    if len(node.args) != 1 or not lists or (node.text == "count" and inner.node.kind != "name"):
        message = f"{node.text} runs over an input that is declared as a 'list'"
        raise Fault("arguments", message, node.place, "write count(gain) or sum(linear(gain))")
    formula, value_type = None, BARE
    if node.text == "sum":
        typed.require_linear(inner)
        formula, value_type = to_formula(inner), inner.type
    key = f"{notation(node)} of {', '.join(named)}"
    context.define(Aggregate(key, value_type.unit, lists[0], formula, tuple(lists[1:])), value_type)
    return Typed(sympy.Symbol(key), value_type, node._replace(args=(inner.node,), key=key))


def _from_other_row(node: Node, context: Context) -> Typed:
    if context.pair is None:
        raise Fault("misplaced", f"{node.text}(...) needs two transmitters", node.place, "use it under 'pair'")
    inner = compile_value(node.args[0], replace(context, pair=None))
    point = context.definitions.get(inner.node.key)
    is_point = isinstance(point, Input) and point.length and not inner.type.decibel
    if len(node.args) != 1 or (node.text == "separation" and not is_point):
        message = "other takes one value, and separation one input that is declared as a 'list of' some length"
        raise Fault("arguments", message, node.place, "write other(measured_sar) or separation(peak_location)")
    key = f"{node.text}({notation(spelt_out(inner.node, context.symbols))})"
    if node.text == "other":
        context.pair.others[key] = to_formula(inner)
    else:
        context.pair.points[key] = inner.node.key
    context.define(Input(key, unit=inner.type.unit, minimum=Bound(0.0, True, "0")), inner.type)
    return Typed(sympy.Symbol(key), inner.type, node._replace(args=(inner.node,), key=key))


def _keys(node: Node) -> Iterator[str]:
    if node.key:
        yield node.key
    else:
        for argument in node.args:
            yield from _keys(argument)


def to_formula(value: Typed, unit: Unit | None = None) -> Formula:
    """`unit` is the declared one, if there is any."""
    with finite_arithmetic(value.node):
        expression = value.expression if unit is None else typed.in_declared_unit(value, unit)
        return Formula(value.node, lower(expression), tuple(dict.fromkeys(_keys(value.node))), unit or value.type.unit)


def compile_constant(node: Node, context: Context, unit: Unit = NUMBER) -> float:
    """A fixed amount of the same kind as `unit`, in base units."""
    value = compile_value(node, context)
    if not value.expression.is_Number:
        fix = f"write a number, such as 1 {unit.name}" if unit.name else "write a number"
        raise Fault("not-constant", f"'{notation(node)}' must be a fixed amount", node.place, fix)
    typed.require_alike(
        node, "matched", value, Typed(value.expression, Type.of(unit), Node("name", node.place, "this"))
    )
    return float(to_formula(value).operation[1])


def spelt_out(node: Node, symbols: Container[str]) -> Node:
    """Without symbols, which may mean something else in another declaration."""
    if node.kind == "name" and node.text in symbols:
        return node._replace(text=f"({node.key if len(node.key) < _LONGEST_KEY else digest(node.key)})")
    return node._replace(args=tuple(spelt_out(argument, symbols) for argument in node.args))

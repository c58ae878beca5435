"""Formulas as they are laid out on a page. Each writer spells these few shapes in its own markup."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from rfrules.explanation.results import Step
from rfrules.explanation.substitution import DIGITS
from rfrules.model.formulas import Node
from rfrules.render.typography import SIGNS, name_in_words, unit_text
from rfrules.text import figure


@dataclass(frozen=True)
class Token:
    kind: Literal["variable", "word", "number", "operator", "unit"]
    text: str


@dataclass(frozen=True)
class Run:
    items: tuple[Maths, ...]


@dataclass(frozen=True)
class Fraction:
    above: Maths
    below: Maths


@dataclass(frozen=True)
class Script:
    base: Maths
    script: Maths
    raised: bool


@dataclass(frozen=True)
class Root:
    body: Maths


@dataclass(frozen=True)
class Fenced:
    body: Maths
    fences: Literal["()", "||"] = "()"


Maths = Token | Run | Fraction | Script | Root | Fenced


def run(*items: Maths) -> Run:
    """Flat, so that a line can be broken between any of its items."""
    return Run(tuple(part for item in items for part in (item.items if isinstance(item, Run) else (item,))))


def operator(sign: str) -> Token:
    return Token("operator", SIGNS.get(sign, sign))


def joined(sign: str, items: Iterable[Maths]) -> Run:
    return run(*[part for item in items for part in (operator(sign), item)][1:])


def amount(digits: str, unit: str = "") -> Maths:
    mantissa, _, exponent = digits.lower().replace("-inf", "-∞").partition("e")
    parts: list[Maths] = [Token("number", mantissa.replace("-", "−"))]
    if exponent:
        parts += [operator("*"), Script(Token("number", "10"), amount(str(int(exponent))), raised=True)]
    if unit:
        parts.append(Token("unit", unit_text(unit)))
    return parts[0] if len(parts) == 1 else run(*parts)


def symbol(name: str) -> Maths:
    """P_th and general_limits.S take a subscript; average_eirp becomes the words "average EIRP"."""
    table, _, column = name.rpartition(".")
    if table:
        return Script(_word(column), Token("word", name_in_words(table)), raised=False)
    head, _, tail = name.partition("_")
    if head and tail and (len(head) == 1 or head.isupper()):
        return Script(_word(head if head.isupper() or len(tail) == 1 else name_in_words(head)), _word(tail), False)
    return Token("variable", "π") if name == "pi" else _word(name)


def typeset(node: Node, flat: bool = False) -> Maths:
    """`flat` keeps quotients on one line, as in a table's cell, an exponent or another quotient."""
    parts = [typeset(argument, flat) for argument in node.args]
    match node.kind:
        case "number":
            return amount(node.text, node.unit)
        case "name":
            return symbol(node.text)
        case "words":
            return Token("word", node.text)
        case "beside":
            return run(*parts)
        case "of unit":
            return run(parts[0], Token("unit", unit_text(node.unit))) if node.unit else parts[0]
        case "group":
            return Fenced(parts[0])
        case "call":
            return _call(node.text, parts)
        case "negative":
            return run(Token("number", "−"), _operand(node.args[0], flat))
        case "in":
            return run(parts[0], Token("unit", f"in {unit_text(node.unit)}"))
        case "compare":
            pairs = zip(node.text.split(), parts[1:], strict=True)
            return run(parts[0], *(run(operator(sign), part) for sign, part in pairs))
        case "^":
            base, exponent = node.args
            return Script(_operand(base, flat, tight=True), typeset(_ungrouped(exponent), flat=True), raised=True)
        case "/" if not flat:
            return Fraction(*(typeset(_ungrouped(argument), flat=True) for argument in node.args))
    later = (_operand(argument, flat, tight=node.kind == "/") for argument in node.args[1:])
    return joined(node.kind, [parts[0], *later])


def step_sides(step: Step) -> list[Maths]:
    """Its name, its formula, that with the numbers put in, and its result, but none twice."""
    # A bare number says nothing that the result does not say with its unit.
    forms = [typeset(tree) for tree in trees(step) if tree.kind != "number" or tree.unit]
    result = [amount(figure(step.value.value, DIGITS), step.value.unit)] if step.value else []
    return list(dict.fromkeys([symbol(step.name), *forms, *result]))


def trees(step: Step) -> tuple[Node, Node]:
    """A formula or comparison as written, and with the numbers put in."""
    assert step._formula_tree and step._substituted_tree
    return step._formula_tree, step._substituted_tree


def _word(name: str) -> Token:
    return Token("variable", name) if len(name) == 1 and name.isalpha() else Token("word", name_in_words(name))


def _call(function: str, arguments: list[Maths]) -> Maths:
    if function == "sqrt":
        return Root(arguments[0])
    if function == "abs":
        return Fenced(arguments[0], "||")
    name = Script(Token("word", "log"), amount("10"), raised=False) if function == "log10" else Token("word", function)
    return run(name, Fenced(joined(",", arguments)))


def _ungrouped(node: Node) -> Node:
    return node.args[0] if node.kind == "group" else node


def _operand(node: Node, flat: bool, tight: bool = False) -> Maths:
    """In brackets if its sign, or with a `tight` operator its unit or power of ten, would bind to a neighbour."""
    shape = typeset(node, flat)
    is_loose = node.kind == "number" and (node.text.startswith("-") or (tight and isinstance(shape, Run)))
    return Fenced(shape) if is_loose else shape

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

Token = Literal["variable", "word", "number", "operator", "unit"]
Shape = Literal["run", "fraction", "raised", "lowered", "root", "fenced"]


@dataclass(frozen=True)
class Maths:
    """A token has only text. A shape has parts, in the order of reading; the text of "fenced" is "()" or "||"."""

    kind: Token | Shape
    text: str = ""
    parts: tuple[Maths, ...] = ()


def shape(kind: Shape, *parts: Maths) -> Maths:
    return Maths(kind, parts=parts)


def fenced(body: Maths, fences: str = "()") -> Maths:
    return Maths("fenced", fences, (body,))


def unfenced(maths: Maths) -> Maths:
    """With its fences as plain characters, which neither stretch nor hold it together."""
    opening, closing = (Maths("word", fence) for fence in maths.text)
    return run(opening, *maths.parts, closing)


def run(*items: Maths) -> Maths:
    """Flat, so that a line can be broken between any of its parts."""
    return shape("run", *(part for item in items for part in (item.parts if item.kind == "run" else (item,))))


def operator(sign: str) -> Maths:
    return Maths("operator", SIGNS.get(sign, sign))


def joined(sign: str, items: Iterable[Maths]) -> Maths:
    return run(*[part for item in items for part in (operator(sign), item)][1:])


def amount(digits: str, unit: str = "") -> Maths:
    mantissa, _, exponent = digits.lower().replace("-inf", "-∞").partition("e")
    parts = [Maths("number", mantissa.replace("-", "−"))]
    if exponent:
        parts += [operator("*"), shape("raised", Maths("number", "10"), amount(str(int(exponent))))]
    if unit:
        parts.append(Maths("unit", unit_text(unit)))
    return parts[0] if len(parts) == 1 else run(*parts)


def symbol(name: str) -> Maths:
    """P_th and general_limits.S take a subscript; average_eirp becomes the words "average EIRP"."""
    table, _, column = name.rpartition(".")
    if table:
        return shape("lowered", _word(column), Maths("word", name_in_words(table)))
    head, _, tail = name.partition("_")
    if head and tail and (len(head) == 1 or head.isupper()):
        return shape("lowered", _word(head if head.isupper() or len(tail) == 1 else name_in_words(head)), _word(tail))
    return Maths("variable", "π") if name == "pi" else _word(name)


def typeset(node: Node, flat: bool = False) -> Maths:
    """`flat` keeps quotients on one line, as in a table's cell, an exponent or another quotient."""
    parts = [typeset(argument, flat) for argument in node.args]
    match node.kind:
        case "number":
            return amount(node.text, node.unit)
        case "name":
            return symbol(node.text)
        case "words":
            return Maths("word", node.text)
        case "beside":
            return run(*parts)
        case "of unit":
            return run(parts[0], Maths("unit", unit_text(node.unit))) if node.unit else parts[0]
        case "group":
            return fenced(parts[0])
        case "call":
            return _call(node.text, parts)
        case "negative":
            return run(Maths("number", "−"), _operand(node.args[0], flat))
        case "in":
            return run(parts[0], Maths("unit", f"in {unit_text(node.unit)}"))
        case "compare":
            pairs = zip(node.text.split(), parts[1:], strict=True)
            return run(parts[0], *(run(operator(sign), part) for sign, part in pairs))
        case "^":
            base, exponent = node.args
            return shape("raised", _operand(base, flat, tight=True), typeset(_ungrouped(exponent), flat=True))
        case "/" if not flat:
            return shape("fraction", *(typeset(_ungrouped(argument), flat=True) for argument in node.args))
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


def _word(name: str) -> Maths:
    return Maths("variable", name) if len(name) == 1 and name.isalpha() else Maths("word", name_in_words(name))


def _call(function: str, arguments: list[Maths]) -> Maths:
    if function == "sqrt":
        return shape("root", arguments[0])
    if function == "abs":
        return fenced(arguments[0], "||")
    name = shape("lowered", Maths("word", "log"), amount("10")) if function == "log10" else Maths("word", function)
    return run(name, fenced(joined(",", arguments)))


def _ungrouped(node: Node) -> Node:
    return node.args[0] if node.kind == "group" else node


def _operand(node: Node, flat: bool, tight: bool = False) -> Maths:
    """In brackets if its sign, or with a `tight` operator its unit or power of ten, would bind to a neighbour."""
    operand = typeset(node, flat)
    is_loose = node.kind == "number" and (node.text.startswith("-") or (tight and operand.kind == "run"))
    return fenced(operand) if is_loose else operand

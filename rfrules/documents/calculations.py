"""Arithmetic that a report writes out, such as 0.112/0.466 + 0.033/0.602 = 0.296."""

import ast
import math
import operator
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any, cast

from rfrules.device.figures import Figure
from rfrules.device.numerals import DecimalMark
from rfrules.documents.cells import is_value, quantities
from rfrules.documents.results import Line
from rfrules.documents.sheets import Span
from rfrules.tables.words.quantities import NUMERAL, UNIT

_TOKEN = re.compile(
    rf"(?P<number>(?<![A-Za-z_0-9.]){NUMERAL}(?: ?(?:{UNIT})| ?\((?:{UNIT})\))?(?![A-WYZa-wyz0-9]))"
    r"|(?P<sign>[-+*/^()\[\]{}√π%]|(?<![A-Za-z])(?:[xX](?![A-Za-z])|(?i:sqrt|pi|log(?:10)?)(?![A-Za-z])))"
    r"|(?P<other>[A-Za-z_][\w.]*|\S)"
)
_TIMES = re.compile(r"(?<=[0-9)])[xX](?=[0-9(])|(?<=[0-9])(?=(?i:log|pi\b|sqrt))")
# A test distance, a name in brackets after its term, or a unit after the last bracket.
_REMARK = re.compile(
    rf"@ ?[0-9.]+ ?m\b|(?<=\)) ?(?:{UNIT}) ?$"
    rf"|(?<=[0-9%)]) ?\((?!(?:{UNIT})\)|[^()]*(?i:sqrt|pi\b|log|√|π|[0-9] ?x ?[0-9]))([^()+*/=]*[A-Za-z][^()+*/=]*)\)"
)
_SPELLINGS = {"x": "*", "^": "**", "[": "(", "{": "(", "]": ")", "}": ")", "√": "sqrt", "π": "pi", "log10": "log"}
_OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}
_FUNCTIONS: dict[str, Callable[[float], float]] = {"sqrt": math.sqrt, "log": math.log10}
_MOST_TOKENS = 150


@dataclass(frozen=True, eq=False)
class Calculation:
    subject: str  # the words before it
    written: str
    operands: tuple[Figure, ...]
    tree: ast.expr  # in which the operands are n0, n1 and so on
    result: Figure
    span: Span  # of the result
    position: int
    is_whole: bool  # nothing suggests that a part of it was lost
    ceiling: Figure | None  # from "< 1" after it

    def value(self, operands: Sequence[float]) -> float:
        """NaN if there is none."""
        try:
            return _value(self.tree, {"pi": math.pi} | {f"n{index}": each for index, each in enumerate(operands)})
        except (ArithmeticError, ValueError):
            return math.nan

    @property
    def is_sum(self) -> bool:
        return self.uses(ast.Add) and not any(each.unit.decibels for each in self.operands)

    def with_long_divisor(self) -> "Calculation":
        """As PG/4πR² is meant: all that follows the stroke divides."""
        factors, node = [], self.tree
        while isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult):
            factors.append(node.right)
            node = node.left
        if not isinstance(node, ast.BinOp) or not isinstance(node.op, ast.Div):
            return self
        return replace(
            self, tree=reduce(lambda tree, factor: ast.BinOp(tree, ast.Div(), factor), factors, cast(ast.expr, node))
        )

    def uses(self, *kinds: type) -> bool:
        return any(isinstance(node, kinds) for node in ast.walk(self.tree))


def calculations(line: Line, mark: DecimalMark) -> Iterator[Calculation]:
    text, start = line.source.text, 0
    for equals in re.finditer(r"(?<![<>=])[=≈](?!=)", text):
        lead, left, start = text[:start], text[start : equals.start()], equals.end()
        rest = text[start:]
        result = next(quantities(rest[:80], mark), None)
        if (
            not result
            or rest[: result.start].strip()
            or re.match(r" ?[-+*/x^] ?[(0-9√]|[A-Za-z]", rest[result.after :])
        ):
            continue
        left = _REMARK.sub(lambda found: found[0] if is_value(found[1] or "") else "", _TIMES.sub("*", left))
        tokens = list(_TOKEN.finditer(left))
        first = _start_of_arithmetic(tokens)
        if parsed := _parsed(tokens[first:], mark):
            before = left[: tokens[first].start()].rstrip()
            bound = re.match(r" ?(?:<=?|\(?limit:?) ?", rest[result.after :])
            ceiling = next(quantities(rest[result.after + bound.end() :][:20], mark), None) if bound else None
            yield Calculation(
                re.sub(r".*\\.*", "", re.split("[=:]", lead + before)[0]).strip()[-80:],
                left[tokens[first].start() :].strip(),
                *parsed,
                result.figure,
                Span(line.source, start + result.start, start + result.end),
                line.position,
                not before or before.endswith((":", ",", ";", ".", " is")),
                ceiling.figure if ceiling else None,
            )


def _start_of_arithmetic(tokens: list[re.Match[str]]) -> int:
    start, depth = len(tokens), 0
    for index in reversed(range(len(tokens))):
        token = tokens[index]
        depth += (token[0] in ")]}") - (token[0] in "([{")
        is_beside_number = token["number"] and index + 1 < len(tokens) and tokens[index + 1]["number"]
        if token["other"] or depth < 0 or is_beside_number:
            break
        start = index
    return start


def _parsed(tokens: list[re.Match[str]], mark: DecimalMark) -> tuple[tuple[Figure, ...], ast.expr] | None:
    operands: list[Figure] = []
    parts: list[str] = []
    for token in tokens[:_MOST_TOKENS]:
        part = _SPELLINGS.get(token[0].lower(), token[0].lower())
        if token["number"]:
            quantity = next(quantities(token[0], mark), None)
            if not quantity:
                return None
            part = f"n{len(operands)}"
            operands.append(quantity.figure)
        if part == "%":
            continue
        if parts and re.fullmatch(r"n[0-9]+|pi|\)", parts[-1]) and re.match(r"[a-z(]", part):
            parts.append("*")
        parts += ["(", part, ")"] if parts and parts[-1] in _FUNCTIONS and part != "(" else [part]
    if len(operands) < 2 or len(tokens) > _MOST_TOKENS or parts[0] in ("+", "*", "/", "**"):
        return None
    try:
        return tuple(operands), ast.parse(" ".join(parts), mode="eval").body
    except SyntaxError:
        return None


def _value(node: Any, names: dict[str, float]) -> float:
    """The tree is only walked, never run."""
    match node:
        case ast.Name(id=name) if name in names:
            return names[name]
        case ast.UnaryOp(op=sign, operand=operand):
            return -_value(operand, names) if isinstance(sign, ast.USub) else _value(operand, names)
        case ast.BinOp(left=left, op=sign, right=right) if type(sign) in _OPERATORS:
            return _OPERATORS[type(sign)](_value(left, names), _value(right, names))
        case ast.Call(func=ast.Name(id=name), args=[argument]) if name in _FUNCTIONS:
            return _FUNCTIONS[name](_value(argument, names))
    return math.nan

"""Formulas and conditions as one line of text, the way their author wrote them."""

from functools import lru_cache

from rfrules.model.formulas import Condition, IsChoice, IsGiven, Node, Relation


def notation(node: Node) -> str:
    parts = [notation(argument) for argument in node.args]
    written = list(zip(node.args, parts, strict=True))
    match node.kind:
        case "name":
            return node.text
        case "number":
            return f"{node.text} {node.unit}".rstrip()
        case "call":
            return f"{node.text}({', '.join(parts)})"
        case "group":
            return f"({parts[0]})"
        case "negative":
            return f"-{_operand(node.args[0], parts[0])}"
        case "not":
            return f"not {parts[0]}"
        case "in":
            return f"{parts[0]} in {node.unit}"
        case "is":
            return f" {node.text} ".join(parts)
        case "corner":
            return " \\ ".join(parts)
        case "compare":
            signs = ["", *(f" {sign} " for sign in node.text.split())]
            return "".join(sign + part for sign, part in zip(signs, parts, strict=True))
        case "^":
            return "^".join(_operand(arg, part, bool(arg.unit)) for arg, part in written)
    later = (_operand(arg, part, node.kind == "/" and "/" in arg.unit) for arg, part in written[1:])
    return f" {node.kind} ".join([parts[0], *later])


def _operand(node: Node, text: str, unit_would_bind: bool = False) -> str:
    """In brackets if it is a number whose sign or unit would otherwise bind to its neighbour."""
    return f"({text})" if node.kind == "number" and (unit_would_bind or text.startswith("-")) else text


@lru_cache(maxsize=4096)  # every rule that does not apply says its condition, for every transmitter
def in_words(condition: Condition) -> str:
    if isinstance(condition, IsGiven):
        return f"{condition.key} is given"
    if isinstance(condition, Relation | IsChoice) or condition.written.kind == "compare":
        return notation(condition.written)
    first = condition.parts[0]
    if condition.operator == "not" and isinstance(first, IsGiven):
        return f"{first.key} is not given"
    parts = [
        f"({in_words(part)})" if part.written.kind in ("and", "or") else in_words(part) for part in condition.parts
    ]
    return f"not {parts[0]}" if condition.operator == "not" else f" {condition.operator} ".join(parts)

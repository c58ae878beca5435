"""Conditions, and the citations and notes that may hang on them."""

from collections.abc import Iterable
from itertools import pairwise
from typing import cast

from rfrules.errors import did_you_mean
from rfrules.language import typed
from rfrules.language.clauses import NOTE_KINDS
from rfrules.language.expressions import Context, compile_value, resolve, to_formula
from rfrules.language.limits import MAX_CONDITION_DEPTH
from rfrules.language.problems import Fault
from rfrules.language.syntax import Clause
from rfrules.model.formulas import Condition, IsChoice, IsGiven, Logic, Node, Relation, Sign
from rfrules.model.inputs import Input
from rfrules.model.notation import notation
from rfrules.model.notes import Note, NoteKind
from rfrules.text import listed


def compile_condition(node: Node, context: Context, depth: int = 0) -> Condition:
    if depth > MAX_CONDITION_DEPTH:
        message = f"conditions are nested more than {MAX_CONDITION_DEPTH} deep"
        raise Fault("too-deep", message, node.place, "split it over several rows or 'applies when' lines")
    match node.kind:
        case "group":
            return compile_condition(node.args[0], context, depth)
        case "and" | "or" | "not":
            parts = tuple(compile_condition(part, context, depth + 1) for part in _operands(node))
            return Logic(node, node.kind, parts)
        case "compare":
            return _comparisons(node, context)
        case "is":
            return _is_choice(node, context)
        case "call" if node.text == "given":
            if len(node.args) != 1 or node.args[0].kind != "name":
                raise Fault("arguments", "given takes one name", node.place, "write given(measured_sar)")
            return IsGiven(node, resolve(node.args[0], context))
    fix = "write a test, such as distance >= 20 cm, body is head or given(eirp)"
    raise Fault("not-a-condition", f"'{notation(node)}' is not a condition", node.place, fix)


def optional_condition(node: Node | None, context: Context) -> Condition | None:
    return compile_condition(node, context) if node else None


def _operands(node: Node) -> list[Node]:
    """`a and b and c` as one list."""
    first, *rest = node.args
    return [*_operands(first), *rest] if first.kind == node.kind != "not" else [first, *rest]


def _comparisons(node: Node, context: Context) -> Condition:
    operands = [compile_value(operand, context) for operand in node.args]
    parts = []
    for sign, (left, right) in zip(node.text.split(), pairwise(operands), strict=True):
        typed.require_alike(node, "compared", left, right)
        written = node._replace(text=sign, args=(left.node, right.node))
        parts.append(Relation(written, to_formula(left), cast(Sign, sign), to_formula(right)))
    return parts[0] if len(parts) == 1 else Logic(node, "and", tuple(parts))


def _is_choice(node: Node, context: Context) -> IsChoice:
    subject, choice = node.args
    definition = context.definitions[resolve(subject, context)] if subject.kind == "name" else None
    if not isinstance(definition, Input) or not definition.choices:
        message = f"'is' tests a choice, and '{notation(subject)}' is not one"
        raise Fault("not-a-condition", message, node.place, "compare numbers with =, < or >")
    if choice.text not in definition.choices:
        fix = did_you_mean(choice.text, definition.choices) or f"write {listed(definition.choices, 'or')}"
        raise Fault("unknown-name", f"'{choice.text}' is not a choice of {subject.text}", choice.place, fix)
    return IsChoice(node, definition.name, choice.text, node.text == "is not")


def citation_of(clauses: Iterable[Clause], column: str = "") -> str:
    return "; ".join(clause.texts[0] for clause in clauses if clause.kind == "cite" and _covers(clause, column))


def notes_of(clauses: Iterable[Clause], context: Context, column: str = "") -> tuple[Note, ...]:
    notes = []
    for clause in clauses:
        if clause.kind in NOTE_KINDS and _covers(clause, column):
            with context.problems.collected():
                when = optional_condition(clause.when, context)
                notes.append(Note(cast(NoteKind, clause.kind), clause.texts[0], when))
    return tuple(notes)


def _covers(clause: Clause, column: str) -> bool:
    return not clause.names or any(name.text == column for name in clause.names)


def beside(citation: str, others: Iterable[str]) -> str:
    """A regulation's clause, and the overlays that change it."""
    return "; ".join(dict.fromkeys(filter(None, [citation, *others])))

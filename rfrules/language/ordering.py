"""Puts definitions in an order where each follows those that it names."""

import re
from collections.abc import Iterator, Mapping
from graphlib import CycleError, TopologicalSorter

from rfrules.language.clauses import VALUE_KINDS
from rfrules.language.limits import MAX_DEFINITION_DEPTH
from rfrules.language.problems import Problems
from rfrules.language.syntax import Clause, Declaration
from rfrules.model.formulas import Node

PLACEHOLDER = re.compile(r"\{(\w+)\}")


def references(declaration: Declaration) -> Iterator[Node]:
    """Every name in a declaration that means another declaration, or a column of one."""
    if declaration.kind == "example":
        return
    symbols = {name.text for clause in declaration.all("with") for name in clause.names}
    if declaration.formula:
        yield from (name for name in _names(declaration.formula) if name.text not in symbols)
    yield from placeholders(declaration)
    yield from (name for name, is_symbol in names_in_bindings(declaration) if not is_symbol)
    for clause in declaration.clauses:
        if clause.kind in ("at", "show", "answers", "each adds", "for each", "terms from", "else each pair meets"):
            yield from (name for name in clause.names if name.text not in symbols)
        if declaration.kind == "input" or clause.kind in ("identity", "with") or _is_header(clause, declaration):
            continue
        roots = [*clause.formulas, clause.when, *(part.when for part in clause.parts)]
        names = (name for root in roots if root for name in _names(root))
        yield from (name for name in names if name.text not in symbols)


def placeholders(declaration: Declaration) -> Iterator[Node]:
    """The inputs that a statement quotes, as in {distance}."""
    if declaration.kind == "statement":
        texts = [(each.texts[1], each.place) for each in declaration.all("translation")]
        for text, place in [(declaration.title, declaration.place), *texts]:
            yield from (Node("name", place, name) for name in PLACEHOLDER.findall(text))


def names_in_bindings(declaration: Declaration) -> Iterator[tuple[Node, bool]]:
    """Each name in its `with` lines, and whether that means an earlier symbol."""
    earlier: set[str] = set()
    for clause in declaration.all("with"):
        for symbol, formula in zip(clause.names, clause.formulas, strict=True):
            yield from ((name, name.text in earlier and name.text not in clause.flags) for name in _names(formula))
            earlier.add(symbol.text)


def _is_header(clause: Clause, declaration: Declaration) -> bool:
    return declaration.kind == "table" and clause is declaration.one("row") and clause.formulas[0].kind == "name"


def _names(node: Node) -> Iterator[Node]:
    if node.kind == "name":
        yield node
    for argument in node.args[:1] if node.kind == "is" else node.args:
        yield from _names(argument)


def definition_order(declared: Mapping[str, Declaration], problems: Problems) -> list[Declaration]:
    """Inputs first, as declared. Definitions in a cycle, or too long a chain, are reported and left out."""
    values = {name: item for name, item in declared.items() if item.kind in VALUE_KINDS and item.kind != "input"}
    graph = {
        name: [key for node in references(item) if (key := node.text.partition(".")[0]) in values]
        for name, item in values.items()
    }
    while True:
        try:
            order = list(TopologicalSorter(graph).static_order())
            break
        except CycleError as error:
            ring = error.args[1][::-1]
            message = f"'{ring[0]}' is defined by itself: {' -> '.join(ring)}"
            problems.add("cycle", message, values[ring[0]].place, "define one of these from the inputs alone")
            for name in ring:
                graph.pop(name, None)
    depths: dict[str, int] = {}
    for name in filter(graph.__contains__, order):
        depths[name] = 1 + max((depths.get(needed, 0) for needed in graph[name]), default=0)
        if depths[name] == MAX_DEFINITION_DEPTH + 1:
            message = f"'{name}' ends a chain of more than {MAX_DEFINITION_DEPTH} definitions"
            problems.add("too-deep", message, values[name].place, "merge some of them")
    inputs = [item for item in declared.values() if item.kind == "input"]
    return inputs + [values[name] for name, depth in depths.items() if depth <= MAX_DEFINITION_DEPTH]

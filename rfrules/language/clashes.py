"""A name that a release adds to a shipped file gives way to a user's declaration of the same name.

The shipped declaration gets its file's name as a prefix, and the shipped files go on meaning it.
"""

import re
from collections.abc import Container, Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from rfrules.installation import original_names
from rfrules.language.clauses import CHANGE_KINDS, UNNAMED_KINDS
from rfrules.language.ordering import PLACEHOLDER, references
from rfrules.language.syntax import Declaration
from rfrules.model.formulas import Node


class Clash(NamedTuple):
    own: Declaration
    shipped: Declaration
    new_name: str  # of the shipped one


def find_clashes(
    own_files: Iterable[Sequence[Declaration]], shipped_files: Iterable[Sequence[Declaration]]
) -> list[Clash]:
    shipped = [item for items in shipped_files for item in items if declares(item)]
    own = {item.name: item for items in own_files for item in items if declares(item)}
    taken = {*own, *(item.name for item in shipped)}
    clashes = []
    for item in shipped:
        stem = Path(item.place.file).stem
        if item.name in own and item.name not in original_names(item.place.file):
            new_name = re.sub(r"\W", "_", f"{stem}_{item.name}")
            while new_name in taken:
                new_name += "_"
            clashes.append(Clash(own[item.name], item, new_name))
    return clashes


def declares(item: Declaration) -> bool:
    return item.kind not in (*UNNAMED_KINDS, *CHANGE_KINDS, "broken") and not item.replaces


def lasting_names(files: Mapping[str, Sequence[Declaration]], shipped: Container[str]) -> set[str]:
    """The names that a user's file could always count on: all but those that a release added."""
    found: set[str] = set()
    for file, items in files.items():
        names = {item.name for item in items if declares(item)}
        found |= names.intersection(original_names(file)) if file in shipped else names
    return found


def with_hidden_symbols(declaration: Declaration, names: Container[str]) -> Declaration:
    """Within a `with` line, one of these names means the declaration, even if an earlier symbol has it too."""
    hidden = tuple(name.text for clause in declaration.all("with") for name in clause.names if name.text in names)
    clauses = (each._replace(flags=hidden) if each.kind == "with" else each for each in declaration.clauses)
    return declaration._replace(clauses=tuple(clauses)) if hidden else declaration


def renamed(declaration: Declaration, new_names: Mapping[str, str]) -> Declaration:
    """A declaration of a shipped file, with the new names in it."""
    if declaration.kind in UNNAMED_KINDS:
        return declaration
    meant = {*references(declaration), *declaration.amended}

    def node(old: Node) -> Node | None:
        name, dot, column = old.text.partition(".")
        return old._replace(text=new_names[name] + dot + column) if name in new_names and old in meant else None

    def text(old: str) -> str:
        is_quoting = declaration.kind == "statement"
        return PLACEHOLDER.sub(lambda name: f"{{{new_names.get(name[1], name[1])}}}", old) if is_quoting else old

    clauses = tuple(each._replace(texts=tuple(map(text, each.texts))) for each in declaration.clauses)
    if declaration.kind == "input" and declaration.name in new_names:
        # A range names its own input, and the headers now belong to the user's.
        meant |= {part for bounds in declaration.all("range") for part in bounds.formulas[0].args}
        clauses = tuple(each for each in clauses if each.kind != "headers")
    name, dot, column = declaration.name.partition(".")
    named = new_names.get(name, name) + dot + column
    return declaration._replace(name=named, title=text(declaration.title), clauses=clauses).with_nodes(node)

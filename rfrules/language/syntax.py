"""The syntax tree of a rule file. Formulas within it are `Node`s."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from rfrules.errors import Place
from rfrules.model.formulas import Node


class Clause(NamedTuple):
    """One line under a heading."""

    kind: str  # its opening words, such as "applies when"; "row" for a table row
    place: Place
    names: tuple[Node, ...] = ()
    formulas: tuple[Node, ...] = ()
    when: Node | None = None
    texts: tuple[str, ...] = ()
    flags: tuple[str, ...] = ()  # optional words, such as "squared"; for `with`, the symbols that a declaration hides
    parts: tuple[Clause, ...] = ()  # trailing notes, or the policies of `along`


class Declaration(NamedTuple):
    kind: str  # such as "let" or "limit sum"; "broken" if it did not parse
    name: str
    place: Place  # of the name
    title: str = ""
    unit: Node | None = None
    formula: Node | None = None
    replaces: bool = False
    clauses: tuple[Clause, ...] = ()
    amended: tuple[Node, ...] = ()  # the names after `amend` or `remove`

    @property
    def printed_as(self) -> tuple[str, ...]:
        """Its symbol and its column heading in a filing; either may be empty."""
        return clause.texts if (clause := self.one("symbol")) else ("", "")

    def with_nodes(self, change: Callable[[Node], Node | None]) -> Declaration:
        """Each node for which `change` gives another is swapped for that."""

        def clause(old: Clause) -> Clause:
            return old._replace(
                names=tuple(node.changed(change) for node in old.names),
                formulas=tuple(node.changed(change) for node in old.formulas),
                when=old.when and old.when.changed(change),
                parts=tuple(map(clause, old.parts)),
            )

        return self._replace(
            formula=self.formula and self.formula.changed(change),
            clauses=tuple(map(clause, self.clauses)),
            amended=tuple(node.changed(change) for node in self.amended),
        )

    def all(self, *kinds: str) -> list[Clause]:
        return [clause for clause in self.clauses if clause.kind in kinds]

    def one(self, kind: str) -> Clause | None:
        return next((clause for clause in self.clauses if clause.kind == kind), None)

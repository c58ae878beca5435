"""Runs the compiler and every check of lint on one rule file."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from rfrules.authoring.lint.agreement import check_agreement
from rfrules.authoring.lint.cells import check_cells
from rfrules.authoring.lint.citations import check_citation
from rfrules.authoring.lint.findings import finding
from rfrules.authoring.lint.identities import check_identities
from rfrules.authoring.lint.probe import OutOfWork, Probe
from rfrules.authoring.lint.rows import check_rows
from rfrules.authoring.lint.scopes import check_rule, check_scope, check_sum
from rfrules.authoring.lint.steps import check_steps
from rfrules.authoring.lint.usage import check_cautions, check_clashes, check_hidden_symbols, check_usage
from rfrules.errors import Place, Problem
from rfrules.language.blame import at_its_cause
from rfrules.language.compiler import Compilation, compile_text
from rfrules.language.limits import MAX_PROBLEMS
from rfrules.language.syntax import Declaration
from rfrules.model.definitions import Cases, Grid
from rfrules.model.rules import Advice, Requirement


class Linted(NamedTuple):
    compilation: Compilation
    problems: list[Problem]  # the compiler's too, in the order of their lines


def lint_text(path: Path, text: str) -> Linted:
    compilation = compile_text(path, text)
    room = MAX_PROBLEMS - len(compilation.errors)
    findings = list(dict.fromkeys(lint_compiled(compilation, text)))[:room]
    found = [*compilation.errors, *(at_its_cause(each, compilation.linked) for each in findings)]
    return Linted(compilation, sorted(found, key=lambda problem: problem.place or Place("")))


def lint_compiled(compilation: Compilation, text: str) -> Iterator[Problem]:
    """Looks at what the file itself declares or amends, as far as that has compiled."""
    linked = compilation.linked
    amended = {name.text for item in linked.own for name in item.amended}
    declarations = [
        item for item in linked.named.values() if item.place.file == compilation.book.path or item.name in amended
    ]
    yield from check_usage(compilation, text)
    yield from check_cautions(compilation)
    yield from check_clashes(compilation)
    yield from check_agreement(compilation)
    for declaration in declarations:
        yield from check_citation(declaration)
        yield from check_hidden_symbols(declaration)
    probe = Probe(compilation.book)
    for declaration in declarations:
        try:
            yield from _check_meaning(probe, declaration)
        except OutOfWork:
            what = f"'{declaration.name}'" + (" or what follows it" if probe.is_spent else "")
            fix = "split it into smaller definitions or files, each with fewer variables"
            yield finding("unchecked", f"there are too many cases to check {what}", declaration.place, fix)
            if probe.is_spent:
                return


def _check_meaning(probe: Probe, declaration: Declaration) -> Iterator[Problem]:
    book, name = probe.book, declaration.name
    definition = book.definitions.get(name)
    if table := book.tables.get(name):
        yield from check_rows(probe, name, table.columns[0])
        yield from check_steps(probe, table)
        yield from check_identities(probe, table)
    elif isinstance(definition, Cases):
        yield from check_rows(probe, name, definition)
    elif isinstance(definition, Grid):
        yield from check_cells(declaration, definition)
    elif name in book.rules:
        yield from check_rule(probe, book.rules[name])
    elif pair := book.pairs.get(name):
        yield from check_rule(Probe(book.within(pair)), pair.rule)
    elif name in book.sums:
        yield from check_sum(probe, book.sums[name])
    else:
        scoped: list[Requirement | Advice] = [*book.requirements.values(), *book.advice, *book.warnings]
        for item in (*scoped, *book.statements):
            if item.name == name:
                yield from check_scope(probe, item)

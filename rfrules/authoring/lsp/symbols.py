"""The names that can be written at a line of a rule file: what each means, and where it is declared."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from rfrules.errors import Place
from rfrules.language.compiler import Compilation
from rfrules.language.conditions import citation_of
from rfrules.language.functions import FUNCTIONS
from rfrules.language.syntax import Declaration
from rfrules.model.book import Book
from rfrules.model.definitions import Cases
from rfrules.model.notation import notation
from rfrules.units import describe

_WORD = re.compile(r'"(?:\\.|[^"\\])*"?|#.*|([^\W\d]\w*(?:\.\w+)?)')


class Symbol(NamedTuple):
    name: str
    kind: str  # a declaration's, or "symbol", "column", "function" or "file"
    summary: str
    details: tuple[str, ...] = ()
    place: Place | None = None


def symbols_at(compilation: Compilation, line: int) -> dict[str, Symbol]:
    book, linked, _ = compilation
    found = {name: Symbol(name, "function", function.usage) for name, function in FUNCTIONS.items()}
    for declaration in linked.named.values():
        found |= {symbol.name: symbol for symbol in _declared(book, declaration)}
    if around := declaration_at(compilation, line):
        found |= {symbol.name: symbol for symbol in _local(book, around)}
    return found


def symbol_at(compilation: Compilation, source: str, line: int, column: int) -> Symbol | None:
    """`source` is the text of that line. Lines and columns count from 1."""
    around = declaration_at(compilation, line)
    if around and around.kind == "use" and around.place.line == line:
        used = dict(compilation.book.sources[-1].uses).get(around.name)
        heading = next((item for item in compilation.linked.headings if item.place.file == used), None)
        return heading and Symbol(around.name, "file", heading.title, (heading.place.file,), heading.place)
    word = next((match[1] for match in _WORD.finditer(source) if match.start() < column <= match.end() + 1), None)
    symbols = symbols_at(compilation, line)
    return (symbols.get(word) or symbols.get(word.partition(".")[0])) if word else None


def declaration_at(compilation: Compilation, line: int) -> Declaration | None:
    return next((item for item in reversed(compilation.linked.own) if item.place.line <= line), None)


def _declared(book: Book, declaration: Declaration) -> Iterator[Symbol]:
    name, kind = declaration.name, declaration.kind
    if kind == "broken":
        yield Symbol(name, "let", name, place=declaration.place)
        return
    details = [declaration.title]
    if declaration.formula:
        details.append(f"= {notation(declaration.formula)}")
    for clause in declaration.all("one of"):
        details.append(f"one of {', '.join(choice.text for choice in clause.names)}")
    details += [f"{clause.kind} {notation(clause.formulas[0])}" for clause in declaration.all("default", "range")]
    citations = [citation_of(declaration.clauses), *(citation_of(clause.parts) for clause in declaration.clauses)]
    details += [f"Clause: {citation}" for citation in dict.fromkeys(citations) if citation]
    details += [f"Unverified: {clause.texts[0]}" for clause in declaration.all("unverified")]
    measure = "" if declaration.all("one of", "text") else _measure(book, name)
    yield Symbol(name, kind, f"{kind} {name}{measure}", tuple(filter(None, details)), declaration.place)
    for column in book.tables[name].columns if name in book.tables else ():
        if column.name != name:
            yield _column(book, column, column.name)


def _local(book: Book, declaration: Declaration) -> Iterator[Symbol]:
    for column in book.tables[declaration.name].columns if declaration.name in book.tables else ():
        if heading := column.name.partition(".")[2]:
            yield _column(book, column, heading)
    if declaration.replaces and "previous" not in book.definitions:
        summary = f"{declaration.name}, as it was before this file{_measure(book, declaration.name)}"
        yield Symbol("previous", "symbol", summary)
    for clause in declaration.all("with"):
        for name, formula in zip(clause.names, clause.formulas, strict=True):
            yield Symbol(name.text, "symbol", f"{name.text} = {notation(formula)}", place=name.place)


def _column(book: Book, column: Cases, name: str) -> Symbol:
    details = (column.title, column.citation and f"Clause: {column.citation}")
    summary = f"column {column.name}{_measure(book, column.name)}"
    return Symbol(name, "column", summary, tuple(filter(None, details)), column.place)


def _measure(book: Book, key: str) -> str:
    if key not in book.definitions:
        return ""
    unit = book.definitions[key].unit
    return f": {describe(unit.dimension)}" + (f" in {unit.name}" if unit.name else "")

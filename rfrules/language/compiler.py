"""A rule file, and those that it uses, to a compiled rulebook."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, TypeVar

from rfrules.errors import Place, Problem, RulebookError
from rfrules.language.blame import at_its_cause
from rfrules.language.cases import compile_let, compile_table
from rfrules.language.clauses import FILE_KINDS, RULE_KINDS, SUM_KINDS
from rfrules.language.examples import compile_example
from rfrules.language.expressions import RESERVED_NAMES, Context
from rfrules.language.grids import compile_grid
from rfrules.language.headings import periods
from rfrules.language.inputs import compile_input
from rfrules.language.limits import MAX_PROBLEMS
from rfrules.language.linker import Linked, link
from rfrules.language.ordering import definition_order
from rfrules.language.pairs import compile_pair
from rfrules.language.problems import Problems
from rfrules.language.rules import (
    compile_advice,
    compile_requirement,
    compile_rule,
    compile_statement,
    default_requirement,
)
from rfrules.language.sums import compile_sum
from rfrules.language.syntax import Declaration
from rfrules.model.book import Book
from rfrules.model.rules import IMPLIED_REQUIREMENT, Requirement
from rfrules.rule_files import read_rule_file

_Compiled = TypeVar("_Compiled")
_DEFINERS = {"input": compile_input, "let": compile_let, "table": compile_table, "grid": compile_grid}


class Compilation(NamedTuple):
    book: Book  # with errors, only what did compile: fit to lint, never to check a device
    linked: Linked
    errors: list[Problem]


def compile_file(path: Path) -> Book:
    compilation = compile_text(path, read_rule_file(path))
    if compilation.errors:
        raise RulebookError(compilation.errors)
    return compilation.book


def compile_text(path: Path, text: str) -> Compilation:
    """Compiles `text` as if it stood at `path`, and collects every error instead of raising."""
    problems = Problems()
    linked = link(path, text, problems)
    context = Context(linked.named, problems, linked.complete, overlaid=linked.overlaid)
    for declaration in linked.named.values():
        if declaration.kind != "broken" and (declaration.name in RESERVED_NAMES or "." in declaration.name):
            problems.add("duplicate", f"'{declaration.name}' cannot be a name", declaration.place, "choose another")
    for declaration in definition_order(linked.named, problems):
        with problems.collected():
            _DEFINERS[declaration.kind](declaration, context)
    book = _assemble(path, linked, context)
    assert problems.found or not problems.failures, "something failed to compile, and nothing says why"
    found = (at_its_cause(problem, linked) for problem in problems.found[: 2 * MAX_PROBLEMS])
    errors = sorted(dict.fromkeys(found), key=lambda problem: problem.place or Place(""))
    return Compilation(book, linked, errors[:MAX_PROBLEMS])


def _assemble(path: Path, linked: Linked, context: Context) -> Book:
    def compiled(kinds: tuple[str, ...], compiler: Callable[[Declaration, Context], _Compiled]) -> dict[str, _Compiled]:
        found = {}
        for name, declaration in linked.named.items():
            if declaration.kind in kinds:
                failures = context.problems.failures
                with context.problems.collected():
                    found[name] = compiler(declaration, context)
                if context.problems.failures > failures:
                    found.pop(name, None)
        return found

    unnamed = Declaration("rulebook", path.stem, Place(str(path)))
    heading = next((item for item in linked.own if item.kind in FILE_KINDS), unnamed)
    requirements = compiled(("requirement",), compile_requirement)
    if default_requirement(context) == IMPLIED_REQUIREMENT:
        requirements = {
            IMPLIED_REQUIREMENT: Requirement(IMPLIED_REQUIREMENT, "", heading.place),
            **requirements,
        }
    context.rules.update(compiled(RULE_KINDS, compile_rule))
    context.pairs.update(compiled(("pair",), compile_pair))
    examples = []
    for declaration in linked.own:
        if declaration.kind == "example":
            with context.problems.collected():
                examples += compile_example(declaration, context)
    return Book(
        id=heading.name,
        title=heading.title,
        is_library=heading.kind == "library",
        authority="".join(clause.texts[0] for clause in heading.all("authority")),
        edition="".join(clause.texts[0] for clause in heading.all("edition")),
        omissions=tuple(clause.texts[0] for item in linked.headings for clause in item.all("omits")),
        definitions=context.definitions,
        tables=context.tables,
        rules=context.rules,
        sums=compiled(SUM_KINDS, compile_sum),
        requirements=requirements,
        advice=tuple(compiled(("advice",), compile_advice).values()),
        warnings=tuple(compiled(("warning",), compile_advice).values()),
        examples=tuple(examples),
        sources=tuple(linked.sources),
        pairs=context.pairs,
        periods=periods(linked, context),
        statements=tuple(filter(None, compiled(("statement",), compile_statement).values())),
    )

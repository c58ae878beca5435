"""Changes each constant of the shipped rule files by 1 %, up and down, and counts what `test` and `lint` catch.

    python benchmarks/mutation.py [ID ...]

Lists the changes that go unnoticed.
"""

import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from pathlib import Path
from typing import NamedTuple

from rfrules.authoring.examples import run_examples
from rfrules.authoring.lint.linter import lint_compiled
from rfrules.errors import Place
from rfrules.installation import SHIPPED_RULES
from rfrules.language import parser
from rfrules.language.compiler import compile_text
from rfrules.language.problems import Problems
from rfrules.language.syntax import Declaration
from rfrules.rule_files import read_rule_file, rule_files_in

FACTORS = (1.01, 0.99)
# These choose a caveat, a hint, a sentence or a tolerance of lint, and no figure or verdict depends on them.
_LEFT_OUT = {
    *("input", "example", "identity", "step at"),
    *("advice", "warning", "statement", "reading", "unverified", "show", "warn past"),
}

TEXTS = {path.name: read_rule_file(path) for path in rule_files_in(SHIPPED_RULES)}


class Mutant(NamedTuple):
    place: Place  # of the digits
    digits: str

    def text(self) -> str:
        lines, source, start = parser.source_lines(TEXTS[self.place.file]), self.place.source, self.place.column - 1
        lines[self.place.line - 1] = source[:start] + self.digits + source[start + self.place.length :]
        return "\n".join(lines)


def mutants(name: str) -> Iterator[Mutant]:
    for declaration in parser.parse(TEXTS[name], name, Problems()):
        for number, place in _constants(declaration):
            yield from (Mutant(place, f"{number * factor:.10g}") for factor in FACTORS if number)


def _constants(declaration: Declaration) -> Iterator[tuple[float, Place]]:
    if declaration.kind in _LEFT_OUT:
        return
    clauses = [clause for clause in declaration.clauses if clause.kind not in _LEFT_OUT]
    roots = [declaration.formula]
    for clause in clauses:
        roots += [*clause.formulas, clause.when, *(part.when for part in clause.parts)]
    for node in (node for root in roots if root for node in root.walk() if node.kind == "number"):
        yield float(node.text), node.place._replace(length=len(node.text))


@cache
def _users(name: str) -> list[str]:
    books = (compile_text(SHIPPED_RULES / other, text).book for other, text in TEXTS.items() if other != name)
    return [Path(book.path).name for book in books if any(Path(each.path).name == name for each in book.sources)]


def catcher(mutant: Mutant, folder: Path) -> str:
    """Which command notices the change, in its own file or in one that uses it."""
    name, changed = mutant.place.file, mutant.text()
    for each, text in {**TEXTS, name: changed}.items():
        (folder / each).write_text(text, encoding="utf-8")
    for each in [name, *_users(name)]:
        text = changed if each == name else TEXTS[each]
        compilation = compile_text(folder / each, text)
        if compilation.errors:
            return "lint"
        run = run_examples(compilation.book)
        if run.failures or run.unreached:
            return "test"
        if any(lint_compiled(compilation, text)):
            return "lint"
    return "nothing"


def _catchers(batch: list[Mutant]) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        return [catcher(mutant, Path(folder)) for mutant in batch]


def _remember_parses() -> None:
    """Mutants differ in one declaration, so the others need not be parsed again."""
    lark = parser.lark_parser()
    lark.parse = cache(lark.parse)  # type: ignore[method-assign]


def main(ids: list[str]) -> None:
    for name, text in TEXTS.items():
        compilation = compile_text(SHIPPED_RULES / name, text)
        run = run_examples(compilation.book)
        if compilation.errors or run.failures or run.unreached or any(lint_compiled(compilation, text)):
            sys.exit(f"{name} must pass test and lint before it is changed")
    every = [mutant for name in TEXTS if not ids or Path(name).stem in ids for mutant in mutants(name)]
    batches = [every[start : start + 20] for start in range(0, len(every), 20)]
    with ProcessPoolExecutor(2, initializer=_remember_parses) as pool:
        caught = [found for batch in pool.map(_catchers, batches) for found in batch]
    for mutant, found in zip(every, caught, strict=True):
        if found == "nothing":
            print(f"{mutant.place}: {mutant.digits} in: {' '.join(mutant.place.source.split())}")
    counts = Counter(caught)
    print(
        f"{len(every)} changes: {counts['test']} caught by test, {counts['lint']} by lint, {counts['nothing']} missed"
    )


if __name__ == "__main__":
    main(sys.argv[1:])

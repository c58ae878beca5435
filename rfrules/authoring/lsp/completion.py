"""What can come next on a line that is being typed."""

import re
from pathlib import Path

from rfrules.authoring.lsp.symbols import Symbol, declaration_at, symbols_at
from rfrules.language.clauses import ALLOWED_CLAUSES
from rfrules.language.compiler import Compilation
from rfrules.language.expressions import INPUT_FUNCTIONS, PAIR_FUNCTIONS
from rfrules.language.linker import usable_names
from rfrules.language.syntax_errors import HEADING_WORDS
from rfrules.units import UNITS, describe, find_unit

_COMPOUND_UNITS = ("W/m2", "mW/cm2", "W/kg", "V/m", "A/m")
_FORMULA_WORDS = (*INPUT_FUNCTIONS, *PAIR_FUNCTIONS, "and", "or", "not", "is", "in", "when", "none", "otherwise", "pi")
_STRING = re.compile(r'"(?:\\.|[^"\\])*"')


def completions(compilation: Compilation, before: str, line: int) -> list[Symbol]:
    """`before` is the line up to the cursor."""
    before = _STRING.sub("text", before)
    if '"' in before or "#" in before:
        return []
    if re.fullmatch(r"\w*", before):
        return _words(HEADING_WORDS)
    if re.fullmatch(r"\s*use\s+\S*", before):
        return [Symbol(name, "file", "") for name in usable_names(Path(compilation.book.path))]
    symbols = symbols_at(compilation, line)
    if re.fullmatch(r"\s+\w*", before):
        return _words(_clause_words(compilation, line))
    if table := re.search(r"(\w+\.)\w*$", before):
        return [
            s._replace(name=name.removeprefix(table[1])) for name, s in symbols.items() if name.startswith(table[1])
        ]
    if tested := re.search(r"(\w+)\s+is\s+(?:not\s+)?\w*$", before):
        declared = compilation.book.inputs.get(tested[1])
        return [Symbol(choice, "choice", "") for choice in (declared.choices if declared else ())]
    if re.search(r"\bin\s+\w*$", before):
        return _units()
    if re.search(r"(?<![\w.])[\d.]+\s+\w*$", before):
        return [*_units(), *_words(_FORMULA_WORDS)]
    return [*symbols.values(), *_words(_FORMULA_WORDS)]


def _clause_words(compilation: Compilation, line: int) -> tuple[str, ...]:
    around = declaration_at(compilation, line)
    # A declaration that is half typed does not parse, so its kind is read from its first line.
    heading = " ".join(around.place.source.split()).removeprefix("replace ") if around else ""
    kind = max((kind for kind in ALLOWED_CLAUSES if heading.startswith(f"{kind} ")), key=len, default=None)
    kinds = [kind] if kind else ALLOWED_CLAUSES
    return tuple(dict.fromkeys(word for each in kinds for word in ALLOWED_CLAUSES[each] if word != "row"))


def _words(words: tuple[str, ...]) -> list[Symbol]:
    return [Symbol(word, "keyword", "") for word in words]


def _units() -> list[Symbol]:
    units = filter(None, map(find_unit, (*UNITS, *_COMPOUND_UNITS)))
    return [Symbol(unit.name, "unit", describe(unit.dimension)) for unit in units]

"""A rulebook's unverified items, each with a fingerprint of the figures that it speaks of.

Fingerprints are stored, so they are taken from formulas as written, and a new field of the model changes none of them
until a rule file uses it.
"""

import dataclasses
import hashlib
import json
from collections.abc import Iterator
from typing import Any, NamedTuple

from rfrules.model.book import Book
from rfrules.model.definitions import Cases, Definition, needs
from rfrules.model.formulas import Condition, Formula, Node
from rfrules.model.inputs import Input
from rfrules.model.notation import notation
from rfrules.model.notes import Note
from rfrules.model.rules import Pair
from rfrules.units import Unit

_KINDS = ("unverified", "unverified clause")
# Fields that say nothing of the figures: where they stand, what they are called, and other remarks on them.
_PRESENTATION = {"place", "row_places", "key", "name", "title", "symbol", "heading", "because", "notes", "pick_notes"}
_FINGERPRINT_LENGTH = 16


class Mark(NamedTuple):
    text: str
    names: tuple[str, ...]  # of the tables, formulas, rules and sums that carry it
    constants: tuple[str, ...]  # the plain figures that these draw on
    clauses: tuple[str, ...]
    fingerprint: str


def marks_of(book: Book) -> dict[str, Mark]:
    """By their text."""
    carriers: dict[str, list[tuple[Any, Note]]] = {}
    for declared in _declarations(book):
        for note in dict.fromkeys(each for each in _parts(declared) if isinstance(each, Note) and each.kind in _KINDS):
            carriers.setdefault(note.text, []).append((declared, note))
    return {text: _mark(book, text, found) for text, found in carriers.items()}


def _declarations(book: Book) -> Iterator[Any]:
    for group in (book.definitions, book.rules, book.sums, book.requirements):
        yield from group.values()
    yield from (*book.advice, *book.warnings, *(pair.rule for pair in book.pairs.values()))


def _mark(book: Book, text: str, carriers: list[tuple[Any, Note]]) -> Mark:
    own = [part for declared, note in carriers for part in (declared, note.when)]
    named = [each for part in own for each in _parts(part)]
    keys = {key for each in named if isinstance(each, Formula | Condition) for key in each.keys}
    keys |= {declared.name for declared, _ in carriers if isinstance(declared, Definition)}
    drawn_on = [book.definitions[key] for key in book.reachable(keys.intersection(book.definitions))]
    behind = [_figures(each, cited=False) for each in drawn_on]
    figures = [
        text,
        *(sorted(map(json.dumps, each)) for each in ([_figures(part, cited=True) for part in own], behind)),
    ]
    return Mark(
        text,
        tuple(dict.fromkeys(declared.name.partition(".")[0] for declared, _ in carriers)),
        tuple(each.name for each in drawn_on if isinstance(each, Cases) and not each.hidden and not needs(each)),
        tuple(dict.fromkeys(declared.citation for declared, _ in carriers if declared.citation)),
        hashlib.sha256(json.dumps(figures).encode()).hexdigest()[:_FINGERPRINT_LENGTH],
    )


def _figures(part: Any, cited: bool) -> Any:
    """As plain data. A confirmation is of a clause, so the clause counts for what carries the mark."""
    if isinstance(part, Input) and not cited:
        return [part.name, part.default]
    if isinstance(part, Unit):
        return part.name
    if isinstance(part, Pair):
        return _figures(part.rule, cited)
    if isinstance(part, Node | Formula | Condition):
        return notation(part if isinstance(part, Node) else part.written)
    if fields := _fields(part):
        kept = (name for name in fields if name not in _PRESENTATION and (cited or name != "citation"))
        return {name: _figures(fields[name], cited) for name in sorted(kept)}
    if isinstance(part, tuple):
        return [_figures(each, cited) for each in part]
    return f"{part:.12g}" if isinstance(part, float) else str(part)


def _parts(part: Any) -> Iterator[Any]:
    """It, and all that it holds, down to its formulas and notes."""
    yield part
    if not isinstance(part, Node | Formula | Condition | Note | Unit | Pair):
        for each in _fields(part).values() or (part if isinstance(part, tuple) else ()):
            yield from _parts(each)


def _fields(part: Any) -> dict[str, Any]:
    """Those that differ from their defaults."""
    if dataclasses.is_dataclass(part):
        defaults = {field.name: field.default for field in dataclasses.fields(part)}
    else:
        defaults = {name: part._field_defaults.get(name, dataclasses.MISSING) for name in getattr(part, "_fields", ())}
    return {name: getattr(part, name) for name, default in defaults.items() if getattr(part, name) != default}

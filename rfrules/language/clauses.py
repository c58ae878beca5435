"""Which clauses belong under which heading, and the notes that most of them may carry."""

from typing import get_args

from rfrules.language.problems import Problems
from rfrules.language.syntax import Clause, Declaration
from rfrules.model.notes import NoteKind
from rfrules.text import listed

NOTE_KINDS = get_args(NoteKind)
_NOTES = ("cite", *NOTE_KINDS)
_FILE = ("format", "authority", "edition", "accepted", "omits")
_RULE = (*_NOTES, "with", "applies when", "require", "margin", "show", "answers")
_SUM = (*_NOTES, "applies when", "applies if any has", "for each", "each adds", "take", "require", "allow", "answers")
_PAIRS = "else each pair meets"

ALLOWED_CLAUSES: dict[str, tuple[str, ...]] = {
    "rulebook": _FILE,
    "library": _FILE,
    "use": (),
    "remove": (),
    "remove omits": (),
    "input": (
        *_NOTES,
        "one of",
        "default",
        "range",
        "whole number",
        "list",
        "text",
        "measured",
        "words",
        "percent adds",
        "at",
        "headers",
        "caution",
        "symbol",
    ),
    "let": (*_NOTES, "with", "row", "take", "warn past", "symbol"),
    "table": (*_NOTES, "with", "row", "take", "step at", "identity", "symbol"),
    "grid": (*_NOTES, "with", "row", "along", "step at", "symbol"),
    "exemption": _RULE,
    "limit": (*_RULE, "overstates"),
    "exemption sum": (*_SUM, _PAIRS),
    "limit sum": (*_SUM, _PAIRS, "overstates", "inconclusive"),
    "pair": (*_NOTES, "terms from", "with", "applies when", "require"),
    "requirement": (*_NOTES, "applies when", "by default"),
    "advice": (*_NOTES, "applies when", "for combinations", "answers"),
    "warning": (*_NOTES, "applies when"),
    "statement": ("cite", "applies when", "translation"),
    "example": ("given", "transmitter", "expect", "row"),
}
FILE_KINDS = ("rulebook", "library")
UNNAMED_KINDS = (*FILE_KINDS, "use", "example", "remove omits")
CHANGE_KINDS = ("amend", "remove")
VALUE_KINDS = ("input", "let", "table", "grid")
RULE_KINDS = ("exemption", "limit")
SUM_KINDS = ("exemption sum", "limit sum")

ONCE = {
    "format",
    "authority",
    "edition",
    "accepted",
    "one of",
    "default",
    "range",
    "at",
    "take",
    "warn past",
    "allow",
    "symbol",
    "for each",
    "terms from",
    _PAIRS,
    "overstates",
}


def check_clauses(declaration: Declaration, problems: Problems) -> Declaration:
    """The declaration without the clauses that cannot stand in it, which are reported."""
    kind = declaration.kind
    if declaration.unit and kind not in VALUE_KINDS:
        problems.add("misplaced", f"'{kind}' takes no unit", declaration.unit.place, "remove 'in' and the unit")
    if declaration.formula and kind != "let":
        fix = "write 'default' on the next line" if kind == "input" else "only 'let' has a formula after '='"
        problems.add("misplaced", f"'{kind}' takes no formula", declaration.formula.place, fix)
    if kind not in ALLOWED_CLAUSES:
        return declaration
    kept: list[Clause] = []
    for clause in declaration.clauses:
        if clause.kind not in (*ALLOWED_CLAUSES[kind], "column"):  # that one is written by the linker
            homes = [name for name, allowed in ALLOWED_CLAUSES.items() if clause.kind in allowed]
            what = "a row" if clause.kind == "row" else f"'{clause.kind}'"
            fix = f"put it under {listed((repr(home) for home in homes), 'or')}"
            problems.add("misplaced", f"{what} does not belong under '{kind}'", clause.place, fix)
        elif clause.kind in ONCE and any(other.kind == clause.kind for other in kept):
            problems.add("duplicate", f"'{clause.kind}' is given twice", clause.place, "keep one of them")
        elif clause.kind in _NOTES and (slip := _misplaced_part(clause, kind)):
            problems.add("misplaced", slip, clause.place, "remove that part")
        else:
            kept.append(clause)
    return declaration._replace(clauses=tuple(kept))


def _misplaced_part(note: Clause, kind: str) -> str:
    if note.names and kind != "table":
        return "'for' names columns, and only a table has columns"
    if note.when and (note.kind == "cite" or kind in ("input", *SUM_KINDS)):
        return f"this '{note.kind}' cannot depend on a 'when'"
    return ""

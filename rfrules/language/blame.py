"""A fault that an overlay causes is shown at the overlay's line, not in the sound file that it changes."""

import re
from dataclasses import replace
from pathlib import Path

from rfrules.errors import Place, Problem
from rfrules.installation import is_shipped
from rfrules.language.linker import Linked
from rfrules.language.syntax import Declaration


def at_its_cause(problem: Problem, linked: Linked) -> Problem:
    place = problem.place
    if not place or not linked.changes or place.file == linked.sources[-1].path:
        return problem
    owner = next((item for item in linked.named.values() if _has_line(item, place)), None)
    if not owner:
        return problem
    suspects = [owner.name] if place == owner.place else []
    if is_shipped(place.file):
        suspects += [*re.findall(r"\w+", place.source), owner.name]
    change = next((linked.changes[name] for name in suspects if name in linked.changes), None)
    if not change or change.place.file == place.file:
        return problem
    fix, before = problem.fix, change.before
    if before.name != owner.name:  # the usual fix would be for a line that is not the reader's
        fix = f"keep what '{owner.name}' needs of {before.name}, or replace '{owner.name}' too"
        if before.unit and problem.code in ("dimension", "decibel"):
            fix = f"keep {before.name} in {before.unit.text}, as '{owner.name}' expects"
    message = f"{problem.message} (in '{owner.name}' of {Path(place.file).name})"
    return replace(problem, message=message, place=change.place, fix=fix)


def _has_line(declaration: Declaration, place: Place) -> bool:
    places = [declaration.place, *(clause.place for clause in declaration.clauses)]
    nodes = [declaration.formula, *(node for each in declaration.clauses for node in (*each.formulas, each.when))]
    places += (part.place for node in nodes if node for part in node.walk())
    return any((each.file, each.line) == (place.file, place.line) for each in places)

"""Neighbouring rows of a table should meet at their edge. Most misprints make them miss."""

import math
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from rfrules.authoring.lint.findings import finding
from rfrules.authoring.lint.probe import Point, Probe, parts_of
from rfrules.authoring.lint.rows import rows_holding
from rfrules.authoring.lint.space import Space
from rfrules.errors import Problem
from rfrules.model.definitions import Branch, Cases, DeclaredStep, Table
from rfrules.text import figure
from rfrules.units import NOISE

# Regulations round their constants to three digits or so.
_TOLERANCE = 1.01
# A larger step must state its size, so that declaring a real step cannot hide a misprint beside it.
_LARGEST_PLAIN_STEP = 1.25
_MOST_POINTS = 60


class _Step(NamedTuple):
    column: Cases
    edge: float  # of the table's first variable
    rows: tuple[Branch, Branch]
    values: tuple[float, float]
    point: Point

    @property
    def factor(self) -> float:
        low, high = sorted(map(abs, self.values))
        if self.values[0] == self.values[1] or (not low and high < NOISE * self.column.unit.scale):
            return 1.0
        return high / low if self.values[0] * self.values[1] > 0 else math.inf


def check_steps(probe: Probe, table: Table) -> Iterator[Problem]:
    space = Space(probe, (part for column in table.columns for part in parts_of(column)), dense=True)
    largest: dict[tuple[Cases, float], _Step] = {}
    for step in _steps(space, table):
        known = largest.get((step.column, step.edge))
        if step.factor > (known.factor * (1 + 1e-9) if known else _TOLERANCE):
            largest[step.column, step.edge] = step
    needed = set()
    for step in largest.values():
        probe.spend(len(table.steps))
        declared = [d for d in table.steps if step.column.name in d.columns and math.isclose(d.edge, step.edge)]
        needed.update(declared)
        if not any(_covers(each, step) for each in declared):
            yield _undeclared(space, table, step, bool(declared))
    for idle in table.steps:
        if idle not in needed:
            message = f"'{table.name}' has no step of more than 1 % here"
            yield finding("no-step", message, idle.place, "check the rows on both sides; if they are right, remove it")


def _steps(space: Space, table: Table) -> Iterator[_Step]:
    probe, variables, first = space.probe, space.variables, table.columns[0]
    position = first.bindings[0].key
    moving = variables.numbers(variables.behind([position]))
    if len(moving) != 1 or moving[0] not in variables.keys:
        return
    key, domain = moving[0], space.domain(moving[0])
    if domain.whole:
        return
    others = space.roundest_first([other for other in variables.keys if other != key], _MOST_POINTS)
    for edge, rest in product(filter(domain.allows, sorted(variables.edges[key])), others):
        below, above = domain.beside(edge)
        held = [rows_holding(probe, first, probe.frame({**rest, key: at})) or () for at in (below, edge, above)]
        left, on, right = map(set, held)
        probe.spend(len(left | on) * len(on | right))
        pairs = {*product(left - right, (on | right) - left), *product(on - left - right, right - left)}
        point = {**rest, key: edge}
        frame = probe.frame(point)
        for (ending, starting), column in product(sorted(pairs), table.columns):
            rows = column.branches[ending], column.branches[starting]
            before, after = (probe.value(row.formula, frame) if row.formula else None for row in rows)
            if isinstance(before, float) and isinstance(after, float) and isinstance(frame[position], float):
                yield _Step(column, frame[position], rows, (before, after), point)


def _covers(declared: DeclaredStep, step: _Step) -> bool:
    if min(step.values) < 0 < max(step.values):
        return False
    if math.isinf(step.factor):
        return True
    if declared.factor is None:
        return step.factor <= _LARGEST_PLAIN_STEP
    return 1 / _TOLERANCE <= step.factor / declared.factor <= _TOLERANCE


def _undeclared(space: Space, table: Table, step: _Step, is_declared: bool) -> Problem:
    column = step.column
    before, after = (column.unit.show(value) for value in step.values)
    line, where = step.rows[0].place.line, space.where(step.point)
    message = f"'{column.name}' jumps from {before} (line {line}) to {after}{where}"
    if is_declared:
        message += "; its 'step at' does not cover a step of this size"
    fix = "check both rows against the regulation"
    if not min(step.values) < 0 < max(step.values):
        edge = space.probe.book.definitions[column.bindings[0].key].unit.show(step.edge, 10)
        columns = f" for {column.name.partition('.')[2]}" if len(table.columns) > 1 else ""
        by = f" by {figure(step.factor, 3)}" if _LARGEST_PLAIN_STEP < step.factor < math.inf else ""
        fix += f"; if it does step here, write: step at {edge}{columns}{by}"
    formula = step.rows[1].formula
    assert formula
    return finding("step", message, formula.written.place, fix)

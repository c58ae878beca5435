"""The right value of one figure that a filing printed."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from rfrules.device.model import ReportedFigure, Transmitter
from rfrules.engine.arithmetic import holds
from rfrules.engine.bands import Judgement, Subject
from rfrules.engine.caveats import CaveatFinder, Caveats
from rfrules.engine.combinations import sum_in_words, sum_notes
from rfrules.engine.interpreter import Interpreter
from rfrules.engine.sums import Adder, within
from rfrules.engine.transmitters import judge_transmitter, rule_notes
from rfrules.model.rules import Rule
from rfrules.solving.solve import rule_solution
from rfrules.solving.variables import Target, variable_for
from rfrules.units import NUMBER, Unit

_TARGETS: dict[str, Target] = {"min_distance": "distance", "max_gain": "gain", "max_power": "power"}
# A figure that is the same at both of these needs no distance.
_TRIAL_DISTANCES = (0.3, 7.0)


class Exact(NamedTuple):
    """In base units."""

    value: float | None
    unit: Unit = NUMBER
    note: str = ""
    # What the figure is held against, so that a wrong one on the other side of it changes the verdict.
    pivot: float | None = None
    unverified: tuple[str, ...] = ()


def recompute(interpreter: Interpreter, rows: Sequence[Transmitter], figure: ReportedFigure) -> Exact:
    """`rows` are all of the device's."""
    if figure.combination:
        return _total(interpreter, rows, figure)
    row, rule = next(row for row in rows if row.name == figure.transmitter), interpreter.book.rules[figure.rule]
    if figure.field in _TARGETS:
        return _bound(Subject(interpreter, row), rule, _TARGETS[figure.field])
    found = _rule_figure(Subject(interpreter, row), rule, figure.field)
    if found.value is None and "distance" not in row.values:
        trials = (replace(row, values={**row.values, "distance": distance}) for distance in _TRIAL_DISTANCES)
        near, far = (_rule_figure(Subject(interpreter, trial), rule, figure.field) for trial in trials)
        if near.value is not None and far.value is not None and holds(near.value, "=", far.value):
            return near._replace(note="", pivot=None)
    return found


def _rule_figure(subject: Subject, rule: Rule, field: str) -> Exact:
    judgement, note = subject.judge(rule), ""
    if judgement.absent:
        note = f"{rule.name} {'does not apply: ' * (judgement.status == 'not_applicable')}{judgement.absent.reason}"
        judgement = subject.judge(rule, within_scope=False)
    measure = judgement.measure
    if measure is None:
        return Exact(None, note=note)
    unverified = _unverified(subject, rule, judgement)
    if field == "ratio":
        return Exact(measure.ratio, NUMBER, note, 1.0, unverified)
    own, other = (measure.value, measure.limit) if field == "value" else (measure.limit, measure.value)
    return Exact(own, measure.check.unit, note, other, unverified)


def _bound(subject: Subject, rule: Rule, target: Target) -> Exact:
    row = subject.transmitter
    variable = variable_for(subject.interpreter.book, row, target)
    solution = rule_solution(subject, rule, variable) if variable else None
    if variable is None or solution is None:
        absent = subject.judge(rule, within_scope=False).absent
        return Exact(
            None, note=f"no {target} brings {rule.name} to its limit" + (f": {absent.reason}" if absent else "")
        )
    there = variable.subject_at(subject, solution)
    unverified = _unverified(there, rule, there.judge(rule, within_scope=False))
    return Exact(solution, variable.unit, "", solution if variable.now is None else variable.now, unverified)


def _unverified(subject: Subject, rule: Rule, judgement: Judgement) -> tuple[str, ...]:
    return Caveats.of(CaveatFinder.of(subject.interpreter).of_rule(rule, judgement)).unverified


def _total(interpreter: Interpreter, transmitters: Sequence[Transmitter], figure: ReportedFigure) -> Exact:
    assert figure.combination
    book, finder = interpreter.book, CaveatFinder.of(interpreter)
    declared = book.sums[figure.rule]
    rows = [judge_transmitter(Subject(interpreter, row)) for row in transmitters]
    total = Adder(declared, rows).total(figure.combination.radios)
    if total.total is None:
        return Exact(None, note=f"{declared.name} has no total: {sum_in_words(declared, total, rows)}")
    notes = [rule_notes(row, finder) for row in rows]
    pivot = declared.total.value if within(total.total, declared.total) == (total.status == "met") else None
    return Exact(total.total, NUMBER, "", pivot, Caveats.of(sum_notes(declared, total, notes, finder)).unverified)

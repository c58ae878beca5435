"""The right value of one figure that a filing printed."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from rfrules.device.model import ReportedFigure, Transmitter
from rfrules.evaluation.arithmetic import holds
from rfrules.evaluation.band import Frames
from rfrules.evaluation.interpreter import Interpreter
from rfrules.explanation.caveats import Caveats, rule_notes, sum_notes
from rfrules.explanation.reasons import sum_in_words, why_absent
from rfrules.model.rules import Rule
from rfrules.solving.solve import rule_solution
from rfrules.solving.variables import Target, variable_for
from rfrules.units import NUMBER, Unit
from rfrules.verdicts.combinations import judge_combinations
from rfrules.verdicts.rules import RuleOutcome, judge_rule
from rfrules.verdicts.transmitters import judge_transmitter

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
        return _bound(Frames(interpreter, row), rule, _TARGETS[figure.field])
    found = _rule_figure(Frames(interpreter, row), rule, figure.field)
    if found.value is None and "distance" not in row.values:
        trials = (replace(row, values={**row.values, "distance": distance}) for distance in _TRIAL_DISTANCES)
        near, far = (_rule_figure(Frames(interpreter, trial), rule, figure.field) for trial in trials)
        if near.value is not None and far.value is not None and holds(near.value, "=", far.value):
            return near._replace(note="", pivot=None)
    return found


def _rule_figure(frames: Frames, rule: Rule, field: str) -> Exact:
    outcome, note = judge_rule(rule, frames), ""
    if outcome.absent:
        note = f"{rule.name} {'does not apply: ' * (outcome.status == 'not_applicable')}{why_absent(outcome.absent)}"
        outcome = judge_rule(rule.unscoped, frames)
    comparison = outcome.comparison
    if comparison is None:
        return Exact(None, note=note)
    unverified = _unverified(outcome)
    if field == "ratio":
        return Exact(comparison.ratio, NUMBER, note, 1.0, unverified)
    own, other = (comparison.value, comparison.limit) if field == "value" else (comparison.limit, comparison.value)
    return Exact(own, comparison.check.unit, note, other, unverified)


def _bound(frames: Frames, rule: Rule, target: Target) -> Exact:
    row = frames.transmitter
    variable = variable_for(frames.book, row, target)
    solution = rule_solution(frames, rule, variable) if variable else None
    if variable is None or solution is None:
        absent = judge_rule(rule.unscoped, frames).absent
        return Exact(
            None, note=f"no {target} brings {rule.name} to its limit" + (f": {why_absent(absent)}" if absent else "")
        )
    there = variable.frames_at(frames, solution)
    unverified = _unverified(judge_rule(rule.unscoped, there))
    return Exact(solution, variable.unit, "", solution if variable.now is None else variable.now, unverified)


def _unverified(outcome: RuleOutcome) -> tuple[str, ...]:
    return Caveats.of(rule_notes(outcome)).unverified


def _total(interpreter: Interpreter, transmitters: Sequence[Transmitter], figure: ReportedFigure) -> Exact:
    assert figure.combination
    rows = [judge_transmitter(interpreter, row) for row in transmitters]
    outcome = judge_combinations(interpreter.book, [figure.combination], rows)[0].sums[figure.rule]
    if outcome.total is None:
        return Exact(None, note=f"{figure.rule} has no total: {sum_in_words(outcome)}")
    pivot = None if outcome.is_met_by_each else outcome.declared.total.value
    return Exact(outcome.total, NUMBER, "", pivot, Caveats.of(sum_notes(outcome)).unverified)

"""How each kind of definition gets its value in a frame."""

from functools import reduce
from typing import Any

from rfrules.evaluation.absent import Absent, Missing, NoRow, SeveralValues, among, both, either, missing
from rfrules.evaluation.arithmetic import holds, maximum, minimum
from rfrules.evaluation.frame import Choice, Frame, Functions, Resolver
from rfrules.evaluation.interval import Interval, as_interval
from rfrules.model.definitions import Cases
from rfrules.model.inputs import Input


def input_resolver(declared: Input) -> Resolver:
    """Outside `count` and `sum`, a list input stands for its only value."""
    name, absent = declared.name, missing(declared.name) if declared.default is None else declared.default

    def resolve(frame: Frame) -> Any:
        value = frame.given.get(name, absent)
        return value if not isinstance(value, tuple) else value[0] if len(value) == 1 else SeveralValues(name)

    return resolve


def list_values(declared: Input, frame: Frame) -> tuple[Any, ...] | Absent:
    single = frame[declared.name]
    if isinstance(single, Missing):
        return single
    values = frame.given.get(declared.name, declared.default)
    return values if isinstance(single, SeveralValues) and isinstance(values, tuple) else (single,)


def cases_resolver(cases: Cases, functions: Functions) -> Resolver:
    formulas, tests = functions.formulas, functions.conditions
    rows = [(index, row.condition, row.formula) for index, row in enumerate(cases.branches)]
    if len(rows) == 1 and (only := cases.branches[0]).formula and not only.condition:
        return formulas[only.formula]
    name, pick, available_only = cases.name, cases.pick, cases.available_only
    otherwise = len(rows) - 1 if cases.branches[-1].otherwise else -1

    def resolve(frame: Frame) -> Any:
        held: list[tuple[int, Any]] = []
        unknown: Absent | None = None
        passed_over: list[Absent] = []
        any_row = False
        for index, condition, formula in rows:
            truth = tests[condition](frame) if condition else True
            if truth is False or (index == otherwise and (any_row or unknown)):
                continue
            value = truth if truth is not True else formulas[formula](frame) if formula else None
            if available_only and isinstance(value, Missing):
                passed_over.append(value)
            elif isinstance(truth, Absent):
                unknown = both(unknown, truth)
            else:
                any_row = True
                if value is not None:
                    held.append((index, value))
                if pick == "first":
                    break
        # Where rows exclude each other, one that holds settles those in doubt.
        if unknown and not (any_row and pick == "only"):
            return unknown
        if not held:
            if passed_over:
                return reduce(either, passed_over)
            return NoRow(cases, frame, "no value" if any_row else "no row")
        if len(held) == 1:
            frame.choices[name] = Choice(held[0][0], (held[0],))
            return held[0][1]
        values = [value for _, value in held]
        if absent := among(*values):
            return absent
        if pick == "only" and not all(holds(value, "=", values[0]) for value in values):
            return NoRow(cases, frame, "rows that disagree")
        result = (maximum if pick == "highest" else minimum)(*values)
        if Interval in map(type, values):
            return as_interval(result)  # even a fixed result is chosen differently from point to point
        # Noise must not pick the later of two rows that say the same.
        frame.choices[name] = Choice(next(index for index, value in held if holds(value, "=", result)), tuple(held))
        return result

    return resolve

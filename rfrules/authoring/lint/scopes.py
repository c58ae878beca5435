"""Rules that can never apply, and limits that can be zero or negative where their rule does."""

from collections.abc import Iterable, Iterator, Sequence

from rfrules.authoring.lint.findings import finding
from rfrules.authoring.lint.probe import OutOfWork, Point, Probe, Unassigned
from rfrules.authoring.lint.space import Space
from rfrules.errors import Place, Problem
from rfrules.evaluation.absent import Inapplicable
from rfrules.evaluation.frame import Frame
from rfrules.model.formulas import Condition, Formula, Logic
from rfrules.model.notation import notation
from rfrules.model.rules import Advice, Check, Requirement, Rule, Scope, Sum

_MOST_POINTS = 2000
_SCOPE_FIX = "check its conditions against each other, and against the ranges of the inputs"


def check_rule(probe: Probe, rule: Rule) -> Iterator[Problem]:
    scopes = _conditions(rule.scopes)
    if not _can_hold(probe, scopes):
        yield _never(f"'{rule.name}'", rule.place)
        return
    for check in rule.checks:
        conditions = [*scopes, check.when] if check.when else scopes
        if check.when and not _can_hold(probe, conditions):
            yield _never(f"this part of '{rule.name}'", check.when.written.place)
        elif not _can_hold(probe, conditions, check.limit):
            message = f"'{notation(check.limit.written)}' has no value anywhere that '{rule.name}' applies"
            fix = "check the rule's conditions against the rows behind its limit"
            yield finding("never-applies", message, check.limit.written.place, fix)
        else:
            yield from _check_sign(probe, conditions, check)


def check_sum(probe: Probe, declared: Sum) -> Iterator[Problem]:
    scopes = _conditions(declared.scopes)
    # Each `applies if any has` may be met by another transmitter.
    if not all(_can_hold(probe, [*scopes, *_conditions(one)]) for one in [(), *zip(declared.any_scopes)]):
        yield _never(f"'{declared.name}'", declared.place)
        return
    for term in declared.terms:
        rule = probe.book.rules.get(term.rule)
        own = _conditions(rule.scopes) if rule else []
        if _can_hold(probe, own) and not _can_hold(probe, [*scopes, *own, *filter(None, [term.when])]):
            yield _never(f"this term of '{declared.name}'", term.place)


def check_scope(probe: Probe, declared: Requirement | Advice) -> Iterator[Problem]:
    if not _can_hold(probe, _conditions(declared.scopes)):
        yield _never(f"'{declared.name}'", declared.place)


def _never(what: str, place: Place) -> Problem:
    return finding("never-applies", f"{what} can never apply", place, _SCOPE_FIX)


def _conditions(scopes: Iterable[Scope]) -> list[Condition]:
    return [scope.condition for scope in scopes]


def _conjuncts(condition: Condition) -> Iterator[Condition]:
    if isinstance(condition, Logic) and condition.operator == "and":
        for part in condition.parts:
            yield from _conjuncts(part)
    else:
        yield condition


def _can_hold(probe: Probe, conditions: Sequence[Condition], limit: Formula | None = None) -> bool:
    """False only if that is certain: a condition whose edges are not all known is taken to hold."""
    exact = [part for condition in conditions for part in _conjuncts(condition) if Space(probe, [part]).is_exact]

    def holds(frame: Frame) -> bool:
        return _all_hold(probe, exact, frame) and not (limit and isinstance(probe.value(limit, frame), Inapplicable))

    try:
        spaces = (Space(probe, [*exact, limit], dense) for dense in ((False, True) if limit else (False,)))
        return any(not space.is_exact or any(answer for _, answer in space.explore(holds)) for space in spaces)
    except OutOfWork:
        if probe.is_spent:
            raise
        return True


def _all_hold(probe: Probe, conditions: Sequence[Condition], frame: Frame) -> bool:
    """One that fails already spares trying the variables of the others."""
    open_question = None
    for condition in conditions:
        try:
            if probe.value(condition, frame) is not True:
                return False
        except Unassigned as wanted:
            open_question = open_question or wanted
    if open_question:
        raise open_question
    return True


def _check_sign(probe: Probe, conditions: Sequence[Condition], check: Check) -> Iterator[Problem]:
    # Round values first, as they are easier to read.
    for dense in (False, True):
        space = Space(probe, [check.limit, *conditions], dense)
        for point, value in _not_positive(space, conditions, check.limit):
            amount = "not above zero" if check.unit.decibels else check.unit.show(value)
            message = f"the limit '{notation(check.limit.written)}' is {amount}{space.where(point)}"
            fix = "check its formula; or keep such values out, with 'applies when' or the input's 'range'"
            yield finding("limit-not-positive", message, check.limit.written.place, fix)
            return


def _not_positive(space: Space, conditions: Sequence[Condition], limit: Formula) -> Iterator[tuple[Point, float]]:
    probe = space.probe
    for start in space.spread(space.variables.behind(limit.keys), _MOST_POINTS):
        value = probe.value(limit, probe.frame(start))
        if isinstance(value, float) and value <= 0:
            answers = space.explore(lambda frame: _all_hold(probe, conditions, frame), start)
            yield from ((point, value) for point, holds in answers if holds)

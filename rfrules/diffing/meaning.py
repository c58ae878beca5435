"""Fingerprints of what rules mean: equal however they are named, titled, cited or laid out."""

import hashlib
from collections.abc import Iterable

from rfrules.evaluation.interpreter import OnDemand
from rfrules.model.book import Book
from rfrules.model.definitions import Aggregate, Grid
from rfrules.model.formulas import Condition, Formula, IsChoice, IsGiven, Operation, Relation
from rfrules.model.inputs import Input
from rfrules.model.rules import IMPLIED_REQUIREMENT, Advice, Ceiling, Pair, Requirement, Rule, Scope, Sum

Declared = Rule | Sum | Requirement | Advice

_COMMUTATIVE = ("add", "multiply", "min", "max")


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()


class Meaning:
    def __init__(self, book: Book) -> None:
        self._book = book
        self._definitions: OnDemand[str, str] = OnDemand(self._definition)

    def of(self, item: Declared) -> str:
        """A sum's fingerprint names its rules, and does not look into them. What either answers is left out."""
        if isinstance(item, Requirement):
            return _digest(self._scopes(item.scopes))
        if isinstance(item, Advice):
            answers = sorted(set(item.answers) - {IMPLIED_REQUIREMENT})
            return _digest(self._scopes(item.scopes), item.for_combinations, answers)
        common = (item.kind, self._scopes(item.scopes), item.overstates and self._condition(item.overstates.when))
        if isinstance(item, Rule):
            return _digest(common, self._checks(item))
        terms = [
            (t.rule, t.if_met, t.is_fallback, self._condition(t.when), list(map(self._checks, t.shares)))
            for t in item.terms
        ]
        bounds = self._ceiling(item.total), self._ceiling(item.each), item.grouping and item.grouping.key
        pair = item.pair and self._pair(item.pair)
        return _digest(common, item.pick, terms, bounds, pair, self._scopes(item.any_scopes), item.is_inconclusive)

    def _pair(self, pair: Pair) -> str:
        inner = Meaning(self._book.within(pair))
        inner._definitions.update({key: _digest("other", inner._checks(each)) for key, each in pair.others.items()})
        return _digest(pair.terms_from, inner.of(pair.rule))

    def _checks(self, rule: Rule) -> list[str]:
        return sorted(
            _digest(self._formula(c.value), self._formula(c.limit), c.strict, c.squared, self._condition(c.when))
            for c in rule.checks
        )

    def _ceiling(self, ceiling: Ceiling | None) -> object:
        return ceiling and (ceiling.value, ceiling.strict, self._condition(ceiling.when))

    def _scopes(self, scopes: Iterable[Scope]) -> list[str]:
        return sorted(self._condition(scope.condition) for scope in scopes)

    def _definition(self, key: str) -> str:
        item = self._book.definitions[key]
        if isinstance(item, Input):
            return _digest(item.name, item.unit.dimension, item.default)
        if isinstance(item, Aggregate):
            return _digest(self._definitions[item.over], self._formula(item.formula))
        if isinstance(item, Grid):
            axes = [
                (self._definitions[a.binding.key], a.headings, self._condition(a.interpolate), a.below, a.above)
                for a in item.axes
            ]
            return _digest(axes, item.cells, item.unit[1:])
        rows = [(self._condition(row.condition), row.otherwise, self._formula(row.formula)) for row in item.branches]
        if len(rows) == 1 and not item.branches[0].condition:
            return rows[0][2]
        return _digest(rows if item.pick == "first" else sorted(rows), item.pick, item.available_only)

    def _formula(self, formula: Formula | None) -> str:
        return self._operation(formula.operation) if formula else ""

    def _operation(self, operation: Operation) -> str:
        kind, *operands = operation
        if kind == "number":
            return f"{operands[0]:.12g}"
        if kind == "value":
            return self._definitions[operands[0]]
        parts = [part for part in map(self._operation, operands) if (kind, part) != ("multiply", "1")]
        if kind == "multiply" and len(parts) == 1:
            return parts[0]
        return _digest(kind, sorted(parts) if kind in _COMMUTATIVE else parts)

    def _condition(self, condition: Condition | bool | None) -> str:
        if condition is None or isinstance(condition, bool):
            return str(condition)
        if isinstance(condition, Relation):
            return _digest(self._formula(condition.left), condition.sign, self._formula(condition.right))
        if isinstance(condition, IsChoice):
            return _digest(self._definitions[condition.key], condition.choice, condition.negated)
        if isinstance(condition, IsGiven):
            return _digest(self._definitions[condition.key])
        return _digest(condition.operator, sorted(map(self._condition, condition.parts)))

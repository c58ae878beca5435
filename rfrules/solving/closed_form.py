"""A rule's equation, solved by sympy for one input along the rows that hold at the solution."""

import math
from functools import lru_cache
from typing import NamedTuple

import sympy

from rfrules.evaluation.comparisons import Comparison
from rfrules.evaluation.frame import Frame
from rfrules.language.symbolic import Floor, Round, lift
from rfrules.model.book import Book
from rfrules.model.definitions import Cases
from rfrules.model.formulas import Formula
from rfrules.text import figure

_MOST_OPERATIONS = 60


class ClosedForm(NamedTuple):
    """In base units, and linear."""

    equation: str
    formula: str
    substituted: str
    value: float
    keys: tuple[str, ...]  # the definitions in it


class _NoClosedForm(Exception):
    pass


def closed_form(book: Book, frame: Frame, comparison: Comparison, key: str, near: float) -> ClosedForm | None:
    """`frame` is at `near`, the solution that a search found; only a root that agrees with it counts."""
    expander = _Expander(book, frame, key)
    try:
        value, limit = (expander.expanded(side) for side in (comparison.check.value, comparison.check.limit))
    except _NoClosedForm:
        return None
    for root in _roots(value, limit, expander.symbol(key)):
        number = expander.number(root)
        if math.isclose(number, near, rel_tol=1e-8):
            symbols = sorted(root.free_symbols, key=str)
            numbers = {each: sympy.Symbol(_bracketed(frame[each.name])) for each in symbols}
            with sympy.evaluate(False):
                filled = root.xreplace(numbers)
            keys = tuple(each.name for each in symbols)
            return ClosedForm(f"{_text(value)} = {_text(limit)}", _text(root), _text(filled), number, keys)
    return None


class _Expander:
    """Writes out the definitions that depend on the unknown; the others keep their names."""

    def __init__(self, book: Book, frame: Frame, unknown: str) -> None:
        self._book, self._frame, self._unknown = book, frame, unknown
        self._dependents = book.dependents(unknown)
        self._budget = _MOST_OPERATIONS

    def symbol(self, key: str) -> sympy.Expr:
        value = self._frame[key]
        return sympy.Symbol(key, positive=True) if isinstance(value, float) and value > 0 else sympy.Symbol(key)

    def number(self, expression: sympy.Expr) -> float:
        result = expression.xreplace({each: sympy.Float(self._frame[each.name]) for each in expression.free_symbols})
        return float(result) if result.evalf().is_Number else math.nan

    def expanded(self, formula: Formula) -> sympy.Expr:
        expression = lift(formula.operation, {key: self._definition(key) for key in formula.keys})
        if expression.has(Round, Floor):
            raise _NoClosedForm
        expression = expression.replace(sympy.Max, lambda *sides: max(sides, key=self.number))
        expression = expression.replace(sympy.Min, lambda *sides: min(sides, key=self.number))
        return expression.xreplace({number: _exact(float(number)) for number in expression.atoms(sympy.Float)})

    def _definition(self, key: str) -> sympy.Expr:
        definition = self._book.definitions[key]
        is_fixed = key not in self._dependents and not (isinstance(definition, Cases) and definition.hidden)
        if key == self._unknown or is_fixed:
            return self.symbol(key)
        self._budget -= 1
        if not isinstance(definition, Cases) or self._budget < 0:
            raise _NoClosedForm
        choice = self._frame.choice(key)
        formula = definition.branches[choice.taken if choice else 0].formula
        assert formula
        written_out = self.expanded(formula)
        return written_out if definition.hidden or written_out.has(self.symbol(self._unknown)) else self.symbol(key)


def _exact(number: float) -> sympy.Expr:
    """Brings back the whole numbers and the pi that were folded into a constant."""
    for factor in (1, sympy.pi, 1 / sympy.pi):
        rest = number / float(factor)
        for whole, exponent in ((rest, 1), (1 / rest if rest else 0.5, -1)):
            if 1 <= abs(round(whole)) <= 1000 and math.isclose(whole, round(whole), rel_tol=1e-13):
                return factor * sympy.Integer(round(whole)) ** exponent
    return sympy.Float(number)


@lru_cache(maxsize=256)
def _roots(value: sympy.Expr, limit: sympy.Expr, unknown: sympy.Expr) -> tuple[sympy.Expr, ...]:
    """Only where the unknown stands once, since sympy may never return from the others."""
    ratio = value / limit
    if ratio.count(unknown) != 1:
        return ()
    # A power such as 0.1557 would make sympy build a polynomial of huge degree.
    exponents = {p.exp: sympy.Dummy() for p in ratio.atoms(sympy.Pow) if p.exp.is_Number and p.exp not in (-2, -1, 2)}
    guarded = ratio.replace(lambda e: e.is_Pow and e.exp in exponents, lambda e: e.base ** exponents[e.exp])
    try:
        roots = sympy.solve(guarded - 1, unknown, simplify=False, check=False, rational=False)
    except NotImplementedError:
        return ()
    return tuple(root.xreplace({dummy: number for number, dummy in exponents.items()}) for root in roots)


def _bracketed(number: float) -> str:
    return figure(number, 6) if number >= 0 else f"({figure(number, 6)})"


def _text(expression: sympy.Expr) -> str:
    short = {number: sympy.Symbol(_bracketed(float(number))) for number in expression.atoms(sympy.Float)}
    with sympy.evaluate(False):
        text = sympy.sstr(expression.xreplace(short), order="none")
    return str(text).replace("**", "^").replace("*", " * ").replace("/", " / ").replace("log(", "ln(")

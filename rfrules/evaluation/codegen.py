"""Formulas to Python functions.

The generated source holds only our own variable names and floats: no text of a rule file reaches it.
"""

import math
from collections.abc import Callable, Mapping
from typing import Any

from rfrules.evaluation import arithmetic
from rfrules.evaluation.absent import Absent, NotFinite, among
from rfrules.model.formulas import Formula, Operation

# Takes the values of definitions by key; gives a number, an interval or an Absent.
Evaluator = Callable[[Mapping[str, Any]], Any]

_FUNCTIONS = {
    "power": arithmetic.power,
    "log": arithmetic.log,
    "exp": arithmetic.exp,
    "abs": arithmetic.absolute,
    "min": arithmetic.minimum,
    "max": arithmetic.maximum,
    "round": arithmetic.round_half_up,
    "floor": arithmetic.floor,
}


def evaluator(formula: Formula, operation: Operation) -> Evaluator:
    """`operation` is the formula's own, or a variant of it."""
    keys = formula.keys
    if operation[0] == "number" and not keys:
        return lambda values: operation[1]
    if operation[0] == "value" and len(keys) == 1:
        return lambda values: values[operation[1]]
    names = {key: f"x{index}" for index, key in enumerate(keys)}
    compute = eval(f"lambda {', '.join(names.values())}: {_source(operation, names)}", dict(_FUNCTIONS))
    undefined = NotFinite(formula)

    def evaluate(values: Mapping[str, Any]) -> Any:
        operands = [*map(values.__getitem__, keys)]
        for operand in operands:
            if isinstance(operand, Absent):
                return among(*operands)
        try:
            result = compute(*operands)
        except (ArithmeticError, ValueError):
            return undefined
        return result if type(result) is not float or math.isfinite(result) else undefined

    return evaluate


def _source(operation: Operation, names: Mapping[str, str]) -> str:
    kind, *operands = operation
    if kind == "number":
        return repr(float(operands[0]))
    if kind == "value":
        return names[operands[0]]
    if kind == "multiply":
        divisors = [part[1] for part in operands if _is_reciprocal(part)]
        factors = [_source(part, names) for part in operands if not _is_reciprocal(part)] or ["1.0"]
        return f"({' / '.join([' * '.join(factors), *(_source(part, names) for part in divisors)])})"
    parts = [_source(operand, names) for operand in operands]
    if kind == "add":
        return f"({' + '.join(parts)})"
    assert kind in _FUNCTIONS
    return f"{kind}({', '.join(parts)})"


def _is_reciprocal(operation: Operation) -> bool:
    return bool(operation[0] == "power" and operation[2] == ("number", -1.0))

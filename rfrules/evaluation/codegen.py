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
_TOOLS = {**_FUNCTIONS, "Absent": Absent, "among": among, "isfinite": math.isfinite}

_TEMPLATE = """
def evaluate(values):
    {names} = {lookups}
    if {any_absent}:
        return among({names})
    try:
        result = {expression}
    except (ArithmeticError, ValueError):
        return undefined
    return result if type(result) is not float or isfinite(result) else undefined
"""


def evaluator(formula: Formula, operation: Operation) -> Evaluator:
    """`operation` is the formula's own, or a variant of it."""
    keys = formula.keys
    if operation[0] == "number" and not keys:
        return lambda values: operation[1]
    if operation[0] == "value" and len(keys) == 1:
        return lambda values: values[operation[1]]
    names = {key: f"x{index}" for index, key in enumerate(keys)}
    source = _TEMPLATE.format(
        names=", ".join(names.values()) or "_",
        lookups=", ".join(f"values[key_{name}]" for name in names.values()) or "None",
        any_absent=" or ".join(f"isinstance({name}, Absent)" for name in names.values()) or "False",
        expression=_source(operation, names),
    )
    namespace: dict[str, Any] = {
        **_TOOLS,
        "undefined": NotFinite(formula),
        **{f"key_{n}": key for key, n in names.items()},
    }
    exec(source, namespace)
    function: Evaluator = namespace["evaluate"]
    return function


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

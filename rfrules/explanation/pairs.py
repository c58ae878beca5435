"""Each pair of a sum as a result, with its derivation."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

from rfrules.explanation.reasons import pair_in_words
from rfrules.explanation.results import PairResult, Quantity, Step
from rfrules.explanation.steps import rule_steps
from rfrules.explanation.substitution import DIGITS, number_node
from rfrules.model.formulas import Node
from rfrules.model.notation import notation
from rfrules.model.rules import Pair
from rfrules.units import Unit
from rfrules.verdicts.pairs import PairOutcome, point_of


def pair_result(declared: Pair, pair: PairOutcome, position: str, explain: bool) -> PairResult:
    rule, outcome, frame = declared.rule, pair.outcome, pair.outcome.frame
    names = pair.row.name, pair.other.name
    result = PairResult(rule.name, rule.title, names, position, outcome.status, rule.citation, pair_in_words(pair))

    def amount(key: str) -> Quantity:
        return Quantity.of(frame[key], frame.book.definitions[key].unit)

    result.symbols = tuple(
        (each.symbol, Quantity(frame[each.key], each.written.unit) if each.written.kind == "in" else amount(each.key))
        for each in rule.bindings
        if isinstance(frame[each.key], float)
    )
    result.separation = next(map(amount, declared.points), None)
    if comparison := outcome.comparison:
        unit = comparison.check.unit
        result.value, result.limit = Quantity.of(comparison.value, unit), Quantity.of(comparison.limit, unit)
        result.ratio, result.citation = comparison.ratio, comparison.check.citation or rule.citation
        result.steps = tuple(_steps(declared, pair)) if explain else ()
    return result


def _steps(declared: Pair, pair: PairOutcome) -> Iterator[Step]:
    """What comes from the other row is an input to the evaluation, but the reader is told where it is from."""
    for step in rule_steps(pair.frames.transmitter, pair.outcome):
        if step.name in declared.points:
            yield _separation_step(declared, pair, step)
        elif step.name in declared.others:
            assert step.value
            name = f"{notation(declared.others[step.name].checks[0].written)} of {pair.other.name}"
            source = f"the result of {pair.other.name}"
            yield replace(step, name=name, formula="device", substituted=step.value.text(DIGITS), citation=source)
        else:
            yield step


def _separation_step(declared: Pair, pair: PairOutcome, step: Step) -> Step:
    name = declared.points[step.name]
    unit, place = pair.frames.book.inputs[name].unit, declared.rule.place
    formula = Node("call", place, "separation", (Node("name", place, name),))
    points = point_of(pair.row, name), point_of(pair.other, name)
    squares = (_squared_difference(formula, unit, *ends) for ends in zip(*points, strict=True))
    filled = Node("call", place, "sqrt", (reduce(lambda a, b: Node("+", place, args=(a, b)), squares),))
    title = f"Distance between the {name} of {pair.row.name} and that of {pair.other.name}"
    texts = notation(formula), notation(filled)
    return Step("separation", "formula", *texts, step.value, declared.rule.citation, title, (), formula, filled)


def _squared_difference(beside: Node, unit: Unit, *ends: float) -> Node:
    difference = Node("-", beside.place, args=tuple(number_node(beside, unit.from_base(x), unit.name) for x in ends))
    return Node("^", beside.place, args=(Node("group", beside.place, args=(difference,)), number_node(beside, 2)))

"""A formula with the numbers put in."""

from functools import reduce

from rfrules.evaluation.absent import Absent
from rfrules.evaluation.aggregates import element_frames
from rfrules.evaluation.frame import Frame
from rfrules.model.definitions import Aggregate
from rfrules.model.formulas import Node
from rfrules.text import figure
from rfrules.units import Unit, usual_unit

# Enough that a calculator gives the printed result back.
DIGITS = 6


def number_node(beside: Node, number: float, unit: str = "") -> Node:
    return Node("number", beside.place, figure(number, DIGITS), unit=unit)


def substituted(node: Node, frame: Frame) -> Node:
    book = frame.book

    def amount(value: float, unit: Unit) -> Node:
        return number_node(node, unit.from_base(value), unit.name)

    if node.kind == "call" and node.text == "linear" and (key := node.args[0].key) and isinstance(frame[key], float):
        return amount(frame[key], usual_unit(book.definitions[key].unit.dimension))
    if not node.key:
        return node._replace(args=tuple(substituted(argument, frame) for argument in node.args))
    definition, value = book.definitions[node.key], frame[node.key]
    if isinstance(value, Absent):
        return node
    if not isinstance(definition, Aggregate) or definition.formula is None:
        return amount(value, definition.unit)
    frames = element_frames(definition, frame)
    assert not isinstance(frames, Absent)
    terms = (substituted(node.args[0], each) for each in frames)
    return Node("group", node.place, args=(reduce(lambda a, b: Node("+", node.place, args=(a, b)), terms),))

"""Formulas and conditions, both as their author wrote them and in a form that computes."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, Literal, NamedTuple

from rfrules.errors import Place
from rfrules.model.records import Record
from rfrules.units import NUMBER, Unit


class Node(NamedTuple):
    """A piece of a formula as written.

    kind     text             args
    number   the digits       (`unit` holds its unit)
    name     the name         (`key` holds the definition that it means)
    call     the function     its arguments (`key` is set for count and sum)
    + - * / ^                 left, right
    negative, group, not      the operand; a group is a pair of brackets
    in                        the operand (`unit` holds the unit)
    compare  such as "<= <"   one more than there are signs
    is       "is", "is not"   the input, the choice
    and, or, to               the operands
    corner                    the two names of `f \\ d`
    """

    kind: str
    place: Place
    text: str = ""
    args: tuple[Node, ...] = ()
    unit: str = ""
    key: str = ""

    def changed(self, change: Callable[[Node], Node | None]) -> Node:
        return change(self) or self._replace(args=tuple(argument.changed(change) for argument in self.args))

    def walk(self) -> Iterator[Node]:
        yield self
        for argument in self.args:
            yield from argument.walk()


# A sympy expression as nested tuples, in linear base units:
# ("number", 2.0), ("value", key), or (operator, operand, ...) with one of
# add, multiply, power, log (natural), exp, abs, min, max, round (to a whole number, ties upward), floor.
Operation = tuple[Any, ...]


class Formula(Record):
    written: Node
    operation: Operation
    keys: tuple[str, ...]  # every definition that it names
    unit: Unit  # to show its result in


ONE = Formula(Node("number", Place(""), "1"), ("number", 1.0), (), NUMBER)

Sign = Literal["<", "<=", "=", "!=", ">=", ">"]


class Relation(Record):
    written: Node
    left: Formula
    sign: Sign
    right: Formula

    @cached_property
    def keys(self) -> tuple[str, ...]:
        return keys_of(self.left, self.right)


class IsChoice(Record):
    written: Node
    key: str
    choice: str
    negated: bool

    @property
    def keys(self) -> tuple[str, ...]:
        return (self.key,)


class IsGiven(Record):
    written: Node
    key: str

    @property
    def keys(self) -> tuple[str, ...]:
        return (self.key,)


class Logic(Record):
    written: Node
    operator: Literal["and", "or", "not"]
    parts: tuple[Condition, ...]

    @cached_property
    def keys(self) -> tuple[str, ...]:
        return keys_of(*self.parts)


Condition = Relation | IsChoice | IsGiven | Logic


def atoms(condition: Condition | None) -> Iterator[Relation | IsChoice | IsGiven]:
    if isinstance(condition, Logic):
        for part in condition.parts:
            yield from atoms(part)
    elif condition:
        yield condition


def keys_of(*parts: Formula | Condition | None) -> tuple[str, ...]:
    """The definitions that these formulas and conditions name, each once, in order."""
    return tuple({key: None for part in parts if part for key in part.keys})

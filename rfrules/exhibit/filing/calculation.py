"""The calculation behind a table's rows, as short as it can be written.

A rule file spells out every step for every device. Here a factor of 1 or a term of 0 dB is dropped, a quantity
that only repeats another is merged with it, and sums in decibels are written out in one line.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from rfrules.evaluation.arithmetic import holds
from rfrules.model.book import Book
from rfrules.model.definitions import Aggregate, Cases, Grid
from rfrules.model.formulas import Node
from rfrules.units import PURE, Unit

_NEUTRAL_UNITS = {"+": ("dB",), "-": ("dB",), "*": ("", "%"), "/": ("", "%")}


class Entry(NamedTuple):
    """One quantity of one row."""

    value: float | None  # in base units; None for a choice or a list
    unit: Unit
    formula: Node | None = None  # None for an input
    citation: str = ""


# By key. Beside the rulebook's definitions it holds the sides of each comparison, under keys of their own.
Line = Mapping[str, Entry]


class Calculation:
    def __init__(self, book: Book, lines: Sequence[Line]) -> None:
        self.book, self.lines = book, lines
        self._plain: dict[str, list[Node | None]] = {}
        # Each looks at every row, and is asked for every row.
        self.shared_chain = cache(self._shared_chain)
        self._is_decibel_sum = cache(self._has_decibel_sum)

    def chain(self, row: int, key: str) -> list[str]:
        """This quantity, and those that it only repeats, down to one that is given or really calculated."""
        formula = self._formulas(key)[row]
        while formula and formula.kind == "call" and formula.text in ("linear", "decibels"):
            formula = formula.args[0]
        return [key, *self.chain(row, formula.key)] if formula and formula.kind == "name" and formula.key else [key]

    def _shared_chain(self, key: str) -> list[str]:
        """As far as it is the same in every row. Its last key stands for them all."""
        chains = [self.chain(row, key) for row, line in enumerate(self.lines) if key in line] or [[key]]
        return [each for each in chains[0] if all(each in chain for chain in chains)]

    def formula(self, row: int, key: str) -> Node | None:
        """What it comes down to; None if that is an input. A name's `unit` is the one that it is taken in."""
        formula = self._formulas(self.chain(row, key)[-1])[row]
        return formula and self._written_out(row, formula)

    def _formulas(self, key: str) -> list[Node | None]:
        if key not in self._plain:
            written = (line[key].formula if key in line else None for line in self.lines)
            formulas = [each and self._simplified(each) for each in written]
            self._plain[key] = [each and (self._left_as_it_is(key, each) or each) for each in formulas]
        return self._plain[key]

    def _left_as_it_is(self, key: str, formula: Node) -> Node | None:
        """The argument of a rounding, or of a least value, that changes it in no row."""
        found = list({self.shared_chain(each.key)[-1]: each for each in names_in(formula)}.values())
        if formula.kind != "call" or formula.text not in ("max", "min", "round", "floor") or len(found) != 1:
            return None
        pairs = [(line[key].value, line[found[0].key].value) for line in self.lines if {key, found[0].key} <= {*line}]
        return found[0] if all(a is not None and b is not None and holds(a, "=", b) for a, b in pairs) else None

    def _simplified(self, node: Node) -> Node:
        definition = self.book.definitions.get(node.key)
        if node.kind == "name" and isinstance(definition, Cases) and definition.hidden:
            assert definition.branches[0].formula
            bound = self._simplified(Node("group", node.place, args=(definition.branches[0].formula.written,)))
            return bound._replace(text=node.text) if bound.kind == "name" else bound
        if isinstance(definition, Aggregate):
            over = Node("name", node.place, definition.over, key=definition.over)
            inner = self._simplified(definition.formula.written if definition.formula else over)
            return Node("call", node.place, "sum" if definition.formula else "count", (inner,))
        args = tuple(map(self._simplified, node.args))
        if node.kind == "name" and node.text == node.key:
            return node._replace(text="")  # only a `with` gives it the regulation's own symbol
        if node.kind == "in" and args[0].kind == "name":
            return args[0]._replace(unit=node.unit)
        if node.kind == "group" and args[0].kind in ("name", "call", "group"):
            return args[0]
        if node.kind in ("+", "-", "*", "/"):
            if self._changes_nothing(args[1], node.kind):
                return args[0]
            if node.kind in ("+", "*") and self._changes_nothing(args[0], node.kind):
                return args[1]
        return node._replace(args=args)

    def _changes_nothing(self, node: Node, operator: str) -> bool:
        """A factor of 1 or a term of 0 dB in every row. A gain of 0 dBi stays, for a reviewer looks for it."""
        if node.kind == "call" and node.text == "sqrt":
            return self._changes_nothing(node.args[0], operator)
        entries = [line[node.key] for line in self.lines if node.kind == "name" and node.key in line]
        return bool(entries) and all(
            each.value == 1 and each.unit.dimension == PURE and each.unit.name in _NEUTRAL_UNITS[operator]
            for each in entries
        )

    def _written_out(self, row: int, node: Node) -> Node:
        """P + G + T, for EIRP + T and EIRP = P + G."""
        args = [self._written_out(row, each) for each in node.args]
        if node.kind in ("+", "-") and (first := args[0]).kind == "name" and self._is_decibel_sum(first.key):
            last = first._replace(key=self.chain(row, first.key)[-1])
            inner = self.formula(row, first.key)
            args[0] = inner if inner and inner.kind in ("+", "-") else last
        return node._replace(args=tuple(args))

    def _has_decibel_sum(self, key: str) -> bool:
        rows = (row for row, line in enumerate(self.lines) if key in line and line[key].unit.decibels)
        return any((formula := self.formula(row, key)) and formula.kind in ("+", "-") for row in rows)

    def is_looked_up(self, key: str) -> bool:
        return key.partition(".")[0] in self.book.tables or isinstance(self.book.definitions.get(key), Grid)

    def arguments(self, row: int, key: str) -> list[Node]:
        """The names that it is made from in this row, with those by which a table is entered."""
        found = list(names_in(self.formula(row, key)))
        for link in filter(self.is_looked_up, self.chain(row, key)):
            definition = self.book.definitions[link]
            bindings = definition.bindings if isinstance(definition, Cases) else ()
            bindings = tuple(axis.binding for axis in definition.axes) if isinstance(definition, Grid) else bindings
            for binding in bindings:
                found += names_in(
                    self._simplified(Node("name", binding.written.place, binding.symbol, key=binding.key))
                )
        return [each for each in found if each.key in self.lines[row]]


def names_in(formula: Node | None) -> Iterator[Node]:
    return (node for node in (formula.walk() if formula else ()) if node.kind == "name" and node.key)

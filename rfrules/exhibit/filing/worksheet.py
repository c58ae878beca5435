"""The quantities of one table, from inputs to result: their order, symbols, headings and units."""

import itertools
import re
from collections.abc import Container, Sequence
from dataclasses import dataclass, field

from rfrules.device import roles
from rfrules.device.roles import CHAIN_POWER, DISTANCE
from rfrules.exhibit.evidence import Use
from rfrules.exhibit.filing.calculation import Calculation, Entry
from rfrules.exhibit.wording import kind_of, limit_noun
from rfrules.model.book import Book
from rfrules.model.definitions import Aggregate, Cases, Grid
from rfrules.model.formulas import Node, keys_of
from rfrules.model.inputs import FREQUENCY, Input
from rfrules.model.rules import Check
from rfrules.render.maths import trees
from rfrules.render.typography import name_in_words
from rfrules.text import capitalized
from rfrules.units import LENGTH, NUMBER, POWER, UNITS, Unit, find_unit, product

TERM = "its term"  # no name of a rule file has a space
_DENSITY = product(POWER, LENGTH, -2)
_IN_SI = {"mW": "W", "cm": "m"}
_LOOKS_LIKE_A_SYMBOL = re.compile(r"[A-Z]+(_[^_.]+)?|[^\W\d_]")


@dataclass(eq=False)
class SheetQuantity:
    key: str
    heading: str
    title: str
    rows: set[int] = field(default_factory=set)  # those whose result it enters
    level: Unit | None = None  # to show it in decibels
    linear: Unit | None = None  # to show it as an amount; it may need both
    symbols: list[str] = field(default_factory=list)  # the most wanted first
    symbol: str = ""
    made_from: list["SheetQuantity"] = field(default_factory=list)


def side_keys(index: int) -> tuple[str, str]:
    return f"value {index}", f"limit {index}"


class Worksheet:
    def __init__(self, book: Book, uses: Sequence[Use], checks: Sequence[Check], given: Container[str] = ()) -> None:
        """Without `checks`, it leads to a term of a sum. The quantities `given` are worked out in another table."""
        self.book, self.uses, self.checks, self.given = book, uses, checks, given
        self.calculation = Calculation(book, [_line(book, use, checks) for use in uses])
        self._found: dict[str, SheetQuantity] = {}
        self.merged: set[str] = set()  # the keys of all that its quantities stand for
        sides = [side_keys(index) for index in range(len(checks))]
        for key in [key for pair in sides for key in pair] or [TERM]:
            self._add_root(key)
        if checks:
            self._add_circumstances()
            self._add_shown()
        for value, limit in sides:
            if len(sides) > 1 and self[limit].key != limit and not self[limit].symbols:
                self[limit].symbols = [f"{each.partition('_')[0]}_limit" for each in self[value].symbols]
            self[limit].heading = limit_noun(uses[0].rule)
        self.sides = [self[key] for pair in sides for key in pair]
        self.quantities = self._ordered()
        self.used = {*self.sides, *(part for each in self.quantities for part in each.made_from)}
        self._settle_symbols()
        self._settle_units()

    def __getitem__(self, key: str) -> SheetQuantity:
        return self._found[self.calculation.shared_chain(key)[-1]]

    def is_input(self, quantity: SheetQuantity) -> bool:
        return quantity.key in self.book.inputs or quantity.key in self.given

    def _add_root(self, key: str) -> None:
        for row, line in enumerate(self.calculation.lines):
            if key in line:
                self._add(row, key)
                if not line[key].unit.decibels:
                    self[key].linear = line[key].unit

    def _add(self, row: int, key: str, symbol: str = "", taken_in: str = "") -> None:
        chain, line = self.calculation.shared_chain(key), self.calculation.lines[row]
        self.merged.update(self.calculation.chain(row, key))
        quantity = self._found.get(chain[-1]) or self._named(chain, line[chain[-1]].unit)
        if row not in quantity.rows and quantity.key not in self.given:
            for name in self.calculation.arguments(row, key):
                self._add(row, name.key, name.text, name.unit)
                quantity.made_from.append(self[name.key])
        self._found.setdefault(quantity.key, quantity).rows.add(row)
        is_input = quantity.key in self.book.inputs
        if symbol:
            quantity.symbols.insert(0 if is_input and key == quantity.key else len(quantity.symbols), symbol)
        if not is_input and line[quantity.key].unit.decibels:
            quantity.level = line[quantity.key].unit
        if (unit := line[key].unit).decibels:
            quantity.level = quantity.level or unit
        elif taken_in and is_input and quantity.key != FREQUENCY:
            quantity.linear = find_unit(taken_in)
        else:
            quantity.linear = quantity.linear or unit

    def _add_circumstances(self) -> None:
        """What every filing states, what the rule's scope asks for, and the inputs that select a limit or formula."""
        scoped = (*keys_of(*(scope.condition for scope in self.uses[0].rule.scopes)), *_positions(self.book))
        for row, (line, use) in enumerate(zip(self.calculation.lines, self.uses, strict=True)):
            tested = {
                key for name in line if isinstance(d := self.book.definitions.get(name), Cases) for key in d.tested
            }
            for key, declared in self.book.inputs.items():
                is_scope = (key in scoped or key in tested) and key in use.transmitter.values and not declared.measured
                if key in line and (key in (FREQUENCY, DISTANCE) or is_scope or (declared.choices and key in tested)):
                    self._add(row, key)
            if CHAIN_POWER in line and (total := self._found.get(roles.POWER)) and row in total.rows:
                self._add(row, CHAIN_POWER)
                total.made_from.append(self[CHAIN_POWER])

    def _add_shown(self) -> None:
        """The figures that the rule prints beside its result, unless they would bring in other inputs."""
        for row, use in enumerate(self.uses):
            for key, _ in use.result.shown:
                if key in self.calculation.lines[row] and self._needs_no_more(row, key):
                    self._add(row, key)

    def _needs_no_more(self, row: int, key: str) -> bool:
        origin = self.calculation.shared_chain(key)[-1]
        if origin in self._found or (last := self.calculation.chain(row, key)[-1]) in self._found:
            return True
        names = self.calculation.arguments(row, key)
        return last not in self.book.inputs and all(self._needs_no_more(row, name.key) for name in names)

    def _named(self, chain: Sequence[str], unit: Unit) -> SheetQuantity:
        """After the innermost of the definitions that it stands for: with a duty cycle of 100 %, it is just EIRP."""
        found = (self.book.definitions.get(key) for key in reversed(chain) if "." not in key)
        named = [each for each in found if each and not isinstance(each, Aggregate)]
        symbols = [
            each.symbol or each.name for each in named if each.symbol or _LOOKS_LIKE_A_SYMBOL.fullmatch(each.name)
        ]
        if len(column := chain[-1].partition(".")[2]) == 1:
            symbols.append(f"{column}_limit")
        if chain[0] == TERM and not named:
            return SheetQuantity(TERM, "Term", "What it adds to the sum")
        if not named:
            return SheetQuantity(chain[-1], kind_of(unit) if unit.name else "Value", "", symbols=symbols)
        heading = named[0].heading or _short_title(named[0])
        return SheetQuantity(chain[-1], capitalized(heading), named[0].title.partition(";")[0], symbols=symbols[:1])

    def _ordered(self) -> list[SheetQuantity]:
        """As they are calculated, after the words and the frequency that say what a row is."""
        ordered: dict[SheetQuantity, None] = {}

        def visit(quantity: SheetQuantity, above: tuple[SheetQuantity, ...] = ()) -> None:
            for part in (each for each in quantity.made_from if each not in ordered and each not in above):
                visit(part, (*above, quantity))
            ordered[quantity] = None

        found = self._found.values()
        named = [each for each in found if each.key == FREQUENCY or self._is_a_word(each)]
        for each in (*sorted(named, key=lambda each: each.key == FREQUENCY), *self.sides, *found):
            visit(each)
        return list(ordered)

    def _settle_units(self) -> None:
        """So that a density takes no factor on a calculator: mW and cm give mW/cm², and W and m give W/m²."""
        densities = [each for each in self.quantities if each.linear and each.linear.dimension == _DENSITY]
        unit = next((each.linear for each in (*self.sides, *densities) if each in densities), None)
        for each in densities:
            each.linear = unit
            for part in each.made_from if unit and unit.scale == 1 else ():
                if part.linear and part.linear.name in _IN_SI and part not in self.sides:
                    part.linear = UNITS[_IN_SI[part.linear.name]]

    def _settle_symbols(self) -> None:
        """Where a result and what it is made from have one symbol, the result keeps it."""
        taken: set[str] = set()
        for each in (each for each in reversed(self.quantities) if each.symbols):
            numbered = (f"{each.symbols[0].partition('_')[0]}_{number}" for number in itertools.count())
            each.symbol = next(symbol for symbol in itertools.chain(each.symbols, numbered) if symbol not in taken)
            taken.add(each.symbol)
            if each.key in self.book.inputs and each.heading in each.symbols and each.heading != each.symbol:
                each.heading = f"Declared {each.heading}"

    def _is_a_word(self, quantity: SheetQuantity) -> bool:
        values = (use.transmitter.values.get(quantity.key) for use in self.uses)
        return any(isinstance(each, str) for each in values)


def _short_title(definition: Input | Cases | Grid) -> str:
    title = re.split("[,:;]", definition.title)[0]
    return title if title and not isinstance(definition, Input) else name_in_words(definition.name)


def _positions(book: Book) -> list[str]:
    """The inputs for each value of which a sum has a total."""
    return [each.grouping.key for each in book.sums.values() if each.grouping]


def _line(book: Book, use: Use, checks: Sequence[Check]) -> dict[str, Entry]:
    transmitter, result, line = use.transmitter, use.result, {}
    for key in (FREQUENCY, DISTANCE, CHAIN_POWER, *_positions(book)):
        if key in book.inputs and key in transmitter.written:
            at = transmitter.band.low if key == FREQUENCY and transmitter.band else transmitter.values.get(key)
            line[key] = Entry(at if isinstance(at, float) else None, book.inputs[key].unit)
    comparisons = {trees(step)[0]: step for step in use.steps if step.kind == "comparison"}
    for step in use.steps:
        definition = book.definitions.get(step.name)
        if not checks and step is use.steps[-1] and step.value:
            line[TERM] = Entry(step.value.value, NUMBER, trees(step)[0], step.citation)
        elif definition and step.kind in ("input", "formula") and step.name not in line.keys() - {FREQUENCY}:
            value = definition.unit.to_base(step.value.value) if step.value else None
            formula = trees(step)[0] if step.kind == "formula" else None
            line[step.name] = Entry(value, definition.unit, formula, step.citation)
    for index, check in enumerate(checks):
        step = comparisons[check.written]
        amounts: Sequence[Node] = trees(step)[1].args[:: 1 if check.written.text.startswith("<") else -1]
        values = [(find_unit(each.unit) or check.unit).to_base(float(each.text)) for each in amounts]
        if step is use.steps[-1] and result.value and result.limit:
            values = [check.unit.to_base(each.value) for each in (result.value, result.limit)]
        for key, side, value in zip(side_keys(index), (check.value, check.limit), values, strict=True):
            line[key] = Entry(value, check.unit, side.written, step.citation)
    return line

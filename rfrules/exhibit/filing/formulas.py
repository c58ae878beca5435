"""A worksheet's formulas, in the regulation's symbols, each with what it is and its source."""

import re
from collections.abc import Iterator, Sequence

from rfrules.exhibit.document import Row, Span, row, small
from rfrules.exhibit.filing.calculation import names_in
from rfrules.exhibit.filing.worksheet import SheetQuantity, Worksheet, side_keys
from rfrules.exhibit.layout import equalities
from rfrules.exhibit.wording import in_a_sentence
from rfrules.model.formulas import Node
from rfrules.render.maths import Maths, joined, symbol, typeset
from rfrules.render.typography import unit_text
from rfrules.text import capitalized, listed
from rfrules.units import UNITS, find_unit

SHARES = (0.42, 0.58)
_ROOM = 46
_REFERENCES = {"dBm": "mW", "dBW": "W", "dBuV/m": "uV/m", "dBuA/m": "uA/m"}


def symbol_of(quantity: SheetQuantity) -> Maths:
    return symbol(quantity.symbol) if quantity.symbol else Maths("word", in_a_sentence(quantity.heading))


def requirement(sheet: Worksheet, index: int) -> Maths:
    """Such as S ≤ limit."""
    return joined("<" if sheet.checks[index].strict else "<=", (side_symbol(sheet, key) for key in side_keys(index)))


def side_symbol(sheet: Worksheet, key: str) -> Maths:
    formula = sheet.calculation.formula(0, key)
    return _typeset(sheet, formula, flat=True) if sheet[key].key == key and formula else symbol_of(sheet[key])


def most_varied(sheet: Worksheet) -> tuple[SheetQuantity, list[Maths]]:
    """The quantity whose formula differs most between the rows, and that formula for each row."""

    def shapes(quantity: SheetQuantity) -> list[Maths]:
        formulas = (sheet.calculation.formula(number, quantity.key) for number in sorted(quantity.rows))
        return [joined("=", [symbol_of(quantity), _typeset(sheet, each, flat=True)]) for each in formulas if each]

    found = ((each, shapes(each)) for each in sheet.quantities if each not in sheet.sides[1::2])
    whole = (pair for pair in found if len(pair[1]) == len(sheet.uses))
    return max(whole, key=lambda pair: len(set(pair[1])), default=(sheet.sides[0], []))


def formula_rows(sheet: Worksheet, but: SheetQuantity | None = None) -> Iterator[Row]:
    sides = {key for index in range(len(sheet.checks)) for key in side_keys(index)}
    calculation = sheet.calculation
    for quantity in sheet.quantities:
        if sheet.is_input(quantity) or quantity.key in sides or quantity is but:
            continue
        alike: dict[Maths, tuple[Node, str, list[int]]] = {}
        for number in sorted(quantity.rows):
            last = calculation.chain(number, quantity.key)[-1]
            if (formula := calculation.formula(number, last)) and not calculation.is_looked_up(last):
                entry = calculation.lines[number][last]
                if formula.kind == "number":
                    formula = formula._replace(unit=formula.unit or entry.unit.name)
                alike.setdefault(_typeset(sheet, formula), (formula, entry.citation, []))[2].append(number)
        for shape, (formula, citation, rows) in alike.items():
            whose = f", for {_names(sheet, rows)}" if len(alike) > 1 else ""
            unit = quantity.level if formula.kind in ("+", "-", "call") else None
            meaning = (
                (quantity.title or quantity.heading).rstrip(".")
                + (f", in {unit_text(unit.name)}" if unit else "")
                + whose
            )
            explained = small(
                meaning, *_conventions(sheet, formula), f". {capitalized(citation)}." if citation else "."
            )
            yield row(equalities([symbol_of(quantity), shape], _ROOM), [explained])


def legend(sheet: Worksheet) -> list[Span]:
    """The symbols that no formula defines."""
    spans: list[Span] = []
    for each in sheet.quantities:
        if each.symbol and each.key in sheet.book.inputs and each in sheet.used:
            meaning = in_a_sentence(re.split("[,:]", each.title)[0].replace("_", " ") or each.heading)
            spans += ["; " if spans else "Here, ", symbol_of(each), f" = {meaning}"]
    return [*spans, "."] if spans else []


def as_declared(sheet: Worksheet) -> Iterator[str]:
    """Where one column is calculated for some rows and given for others."""
    for each in (each for each in sheet.quantities if not sheet.is_input(each)):
        lasts = {number: sheet.calculation.chain(number, each.key)[-1] for number in sorted(each.rows)}
        if rows := [number for number, last in lasts.items() if last in sheet.book.inputs]:
            yield f"For {_names(sheet, rows)}, the {in_a_sentence(each.heading)} is as declared."


def _names(sheet: Worksheet, rows: Sequence[int]) -> str:
    return listed(sheet.uses[number].transmitter.name for number in rows)


def _conventions(sheet: Worksheet, formula: Node) -> Iterator[Span]:
    units = dict.fromkeys((symbol_of(sheet[name.key]), name.unit) for name in names_in(formula) if name.unit)
    for index, (shape, unit) in enumerate(units):
        yield from (", " if index else ", with ", shape, f" in {unit_text(unit)}")
    for key in dict.fromkeys(node.args[0].key for node in formula.walk() if _is_count(node)):
        yield from ("; ", symbol("N"), " is the number of values of ", symbol_of(sheet[key]))


def _typeset(sheet: Worksheet, formula: Node, flat: bool = False) -> Maths:
    def spelt(node: Node) -> Node:
        def number(digits: object) -> Node:
            return Node("number", node.place, str(digits))

        args = tuple(map(spelt, node.args))
        if node.kind == "*":
            args = tuple(each.args[0] if each.kind == "group" and each.args[0].kind == "/" else each for each in args)
        if node.kind == "name" and node.key:
            quantity = sheet[node.key]
            return Node(
                "name" if quantity.symbol else "words", node.place, quantity.symbol or in_a_sentence(quantity.heading)
            )
        if _is_count(node):
            return Node("name", node.place, "N")
        if (
            node.kind == "*"
            and _is_letter(args[1])
            and (_is_letter(args[0]) or args[0].kind == "beside" or (args[0].kind == "number" and not args[0].unit))
        ):
            return node._replace(kind="beside", args=args)
        if node.kind != "call":
            return node._replace(args=args)
        if node.text == "linear":
            inner = node.args[0]
            level = (sheet[inner.key].level if inner.kind == "name" else find_unit(inner.unit)) or UNITS["dB"]
            exponent = Node("group", node.place, args=args) if inner.args else args[0]._replace(unit="")
            quotient = Node("/", node.place, args=(exponent, number(level.decibels or 10)))
            amount = Node("^", node.place, args=(number(10), quotient))
            return Node("of unit", node.place, args=(amount,), unit=_REFERENCES.get(level.name, ""))
        if node.text == "decibels":
            return Node("*", node.place, args=(number(10), node._replace(text="log10", args=args)))
        if node.text == "sum":
            return Node(
                "group", node.place, args=(Node("beside", node.place, args=(Node("words", node.place, "Σ"), *args)),)
            )
        return node._replace(args=args)

    return typeset(spelt(formula), flat)


def _is_count(node: Node) -> bool:
    return (node.kind, node.text) == ("call", "count")


def _is_letter(node: Node) -> bool:
    """Letters multiply without a sign, as in 4πR²."""
    return (
        _is_letter(node.args[0])
        if node.kind == "^"
        else node.kind == "name" and (len(node.text) == 1 or node.text == "pi")
    )

"""Compiles `input`."""

from dataclasses import replace
from itertools import pairwise

from rfrules.language.conditions import citation_of, notes_of
from rfrules.language.expressions import Context, compile_constant, unit_named
from rfrules.language.problems import Fault
from rfrules.language.syntax import Clause, Declaration
from rfrules.language.typed import Type
from rfrules.model.formulas import Node
from rfrules.model.inputs import DEVICE_KEYS, FREQUENCY, Bound, Input, Value
from rfrules.model.notation import notation
from rfrules.text import listed
from rfrules.units import NUMBER, PURE, UNITS

# An input that starts so is measured without saying it.
_MEASURED_PREFIX = "measured_"


def compile_input(declaration: Declaration, context: Context) -> None:
    unit = unit_named(declaration.unit.text, declaration.unit) if declaration.unit else NUMBER
    one_of, at = declaration.one("one of"), declaration.one("at")
    declared = Input(
        declaration.name,
        declaration.title,
        unit,
        choices=tuple(name.text for name in one_of.names) if one_of else (),
        whole=bool(declaration.one("whole number")),
        measured=bool(declaration.one("measured")) or declaration.name.startswith(_MEASURED_PREFIX),
        synonyms=tuple((word, clause.names[0].text) for clause in declaration.all("words") for word in clause.texts),
        is_list=bool(declaration.one("list")),
        percent_adds=bool(declaration.one("percent adds")),
        at=at.names[0].text if at else "",
        headers=tuple(text for clause in declaration.all("headers") for text in clause.texts),
        citation=citation_of(declaration.clauses),
        notes=notes_of(declaration.clauses, context),
        place=declaration.place,
        is_text=bool(declaration.one("text")),
        length=_length(declaration),
        symbol=declaration.printed_as[0],
        heading=declaration.printed_as[1],
    )
    _check_fit(declared, declaration, context)
    if bounds := declaration.one("range"):
        declared = _with_range(declared, bounds, context)
    if default := declaration.one("default"):
        declared = replace(declared, default=_default(declared, default.formulas[0], context))
    context.define(declared, Type.of(unit))


def _length(declaration: Declaration) -> int | None:
    stated = next((clause for clause in reversed(declaration.all("list")) if clause.texts), None)
    if stated and (not stated.texts[0].isdigit() or int(stated.texts[0]) < 2):
        raise Fault("bad-input", "the length of a list is a whole number from 2 up", stated.place, "write: list of 3")
    return int(stated.texts[0]) if stated else None


def _check_fit(declared: Input, declaration: Declaration, context: Context) -> None:
    def refuse(message: str, fix: str) -> Fault:
        return Fault("bad-input", message, declaration.place, fix)

    if declared.name.casefold() in DEVICE_KEYS or declared.name != declared.name.casefold():
        raise refuse(f"a device file cannot give an input called '{declared.name}'", "choose a new, lower-case name")
    numeric = declaration.unit or declaration.all("range", "whole number", "list", "percent adds", "at")
    if declared.choices and numeric:
        raise refuse("an input is either a choice or a quantity", "remove 'one of', or what is meant for numbers")
    if declared.is_text and (numeric or declaration.all("one of", "default", "measured")):
        raise refuse("a text has no unit, bounds, choices or default", "remove 'text', or those")
    if declared.length and declaration.one("default"):
        raise refuse(f"a default is one value, and this list takes {declared.length}", "remove 'default'")
    for _, choice in declared.synonyms:
        if choice not in declared.choices:
            raise refuse(f"'words' are for a choice, and '{choice}' is none", "name one that follows 'one of'")
    if declared.percent_adds and not (declared.unit.decibels and declared.unit.dimension == PURE):
        raise refuse("'percent adds' is for an input in dB", "declare the input in dB")
    is_band = declared.unit.dimension == UNITS["Hz"].dimension and not declaration.all("list", "default")
    if declared.name == FREQUENCY and not is_band:
        raise refuse("'frequency' is the band of a transmitter", "declare it in MHz, with no default and not as a list")
    target = context.declared.get(declared.at)
    if declared.at and (not target or target.kind not in ("input", "broken") or target is declaration):
        fix = context.problems.suggestion(declared.at, context.declared) or f"declare 'input {declared.at}'"
        raise refuse(f"'at' must name another input, and '{declared.at}' is none", fix)


def _with_range(declared: Input, clause: Clause, context: Context) -> Input:
    node = clause.formulas[0]
    slip = Fault(
        "bad-input",
        "a range puts fixed bounds on the input",
        node.place,
        f"write: range 0 < {declared.name} <= 100",
    )
    if node.kind != "compare":
        raise slip
    for sign, (left, right) in zip(node.text.split(), pairwise(node.args), strict=True):
        on_left = left.text == declared.name
        if sign in ("=", "!=") or on_left == (right.text == declared.name):
            raise slip
        edge = right if on_left else left
        bound = Bound(compile_constant(edge, context, declared.unit), sign.endswith("="), notation(edge))
        is_maximum = on_left == sign.startswith("<")
        declared = replace(declared, maximum=bound) if is_maximum else replace(declared, minimum=bound)
    if declared.minimum and declared.maximum and declared.minimum.value > declared.maximum.value:
        raise Fault("bad-input", "no value is within this range", node.place, "check its bounds and their units")
    return declared


def _default(declared: Input, node: Node, context: Context) -> Value:
    if declared.choices:
        if node.kind != "name" or node.text not in declared.choices:
            fix = f"write {listed(declared.choices, 'or')}"
            raise Fault("bad-input", f"'{notation(node)}' is not one of the choices", node.place, fix)
        return node.text
    value = compile_constant(node, context, declared.unit)
    for bound, side in ((declared.minimum, -1), (declared.maximum, 1)):
        if bound and (side * (value - bound.value) > 0 or (value == bound.value and not bound.inclusive)):
            raise Fault("bad-input", "the default is outside the input's range", node.place, "change one of them")
    return (value,) if declared.is_list else value

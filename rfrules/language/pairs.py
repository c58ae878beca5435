"""Compiles `pair`: a rule for one transmitter, which may also name what it takes from another."""

from dataclasses import replace

from rfrules.language.clauses import RULE_KINDS
from rfrules.language.expressions import Context, PairValues
from rfrules.language.problems import Fault
from rfrules.language.rules import compile_rule, require_declared
from rfrules.language.syntax import Declaration
from rfrules.model.definitions import needs
from rfrules.model.formulas import ONE
from rfrules.model.rules import Check, Pair, Rule


def compile_pair(declaration: Declaration, context: Context) -> Pair:
    source = declaration.one("terms from")
    if not source:
        message = f"'{declaration.name}' does not say which terms of a sum it is for"
        raise Fault("incomplete", message, declaration.place, "add a line such as: terms from sar")
    require_declared(source.names[0], RULE_KINDS, "exemption or limit", context)
    taken = PairValues({}, {})
    local = replace(context, definitions=dict(context.definitions), types=dict(context.types), pair=taken)
    rule = compile_rule(declaration, local)
    own = {key: item for key, item in local.definitions.items() if key not in context.definitions}
    others = {
        key: Rule(key, "", "limit", (Check(formula.written, formula, ONE, formula.unit),), declaration.place)
        for key, formula in taken.others.items()
    }
    named = [*rule.keys, *taken.points.values(), *(key for each in others.values() for key in each.keys)]
    named += (key for item in own.values() for key in needs(item))
    keys = tuple(key for key in dict.fromkeys(named) if key not in own)
    return Pair(rule, source.names[0].text, own, others, taken.points, keys)

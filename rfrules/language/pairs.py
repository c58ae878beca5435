"""Compiles `pair`: a rule for one transmitter, which may also name what it takes from another."""

from dataclasses import replace

from rfrules.language.clauses import RULE_KINDS
from rfrules.language.conditions import beside
from rfrules.language.expressions import Context, PairValues, compile_value
from rfrules.language.margins import margin_of, raised
from rfrules.language.ordering import references
from rfrules.language.problems import Fault
from rfrules.language.rules import compile_rule, require_declared
from rfrules.language.syntax import Declaration
from rfrules.model.definitions import needs
from rfrules.model.formulas import ONE, Node
from rfrules.model.inputs import Input
from rfrules.model.rules import Check, Pair, Rule


def compile_pair(declaration: Declaration, context: Context) -> Pair:
    source = declaration.one("terms from")
    if not source:
        message = f"'{declaration.name}' does not say which terms of a sum it is for"
        raise Fault("incomplete", message, declaration.place, "add a line such as: terms from sar")
    require_declared(source.names[0], RULE_KINDS, "exemption or limit", context)
    taken = PairValues({}, {})
    local = replace(context, definitions=dict(context.definitions), types=dict(context.types), pair=taken)
    rule = compile_rule(_with_margin(declaration, source.names[0].text, context), local)
    if margin := margin_of(context.declared[source.names[0].text], context):
        checks = (replace(c, citation=c.citation and beside(c.citation, margin.citations)) for c in rule.checks)
        rule = replace(rule, checks=tuple(checks), citation=beside(rule.citation, margin.citations))
    own = {key: item for key, item in local.definitions.items() if key not in context.definitions}
    others = {
        key: Rule(key, "", "limit", (Check(formula.written, formula, ONE, formula.unit),), declaration.place)
        for key, formula in taken.others.items()
    }
    named = [*rule.keys, *taken.points.values(), *(key for each in others.values() for key in each.keys)]
    named += (key for item in own.values() for key in needs(item))
    keys = tuple(key for key in dict.fromkeys(named) if key not in own)
    return Pair(rule, source.names[0].text, own, others, taken.points, keys)


def _with_margin(declaration: Declaration, source: str, context: Context) -> Declaration:
    """What the rule compares is raised by its margin wherever the pair computes with it.

    A pair that names nothing of the kind takes the margin on its own limits.
    """
    rule, margin = context.rules.get(source), margin_of(context.declared[source], context)
    if not rule or not margin:
        return declaration
    dimensions = {check.unit.dimension for check in rule.checks}
    behind = (context.definitions[key] for key in context.behind(k for c in rule.checks for k in c.value.keys))
    compared = {each.name for each in behind if isinstance(each, Input) and each.unit.dimension in dimensions}
    computed = {node for line in declaration.all("with", "require") for root in line.formulas for node in root.walk()}
    scaled = {
        node: Node("group", node.place, args=(raised(compile_value(node, context), margin, context),))
        for node in computed.intersection(references(declaration))
        if node.text in context.types and context.types[node.text].dimension in dimensions
        if compared & context.behind([node.text])
    }
    if scaled:
        return declaration.with_nodes(scaled.get)
    return declaration._replace(clauses=(*declaration.clauses, *context.declared[source].all("margin")))

"""Compiles exemptions, limits, requirements, advice and statements."""

from collections.abc import Iterable
from dataclasses import replace

from rfrules.language import typed
from rfrules.language.conditions import beside, citation_of, compile_condition, notes_of, optional_condition
from rfrules.language.expressions import (
    Context,
    compile_value,
    resolve,
    to_formula,
)
from rfrules.language.margins import Margin, lowered, margin_of
from rfrules.language.ordering import placeholders
from rfrules.language.problems import AlreadyReported, Fault
from rfrules.language.symbols import bind_symbols
from rfrules.language.syntax import Clause, Declaration
from rfrules.model.formulas import Node
from rfrules.model.rules import (
    IMPLIED_REQUIREMENT,
    Advice,
    Check,
    Kind,
    Overstatement,
    Requirement,
    Rule,
    Scope,
    Shown,
)


def compile_rule(declaration: Declaration, context: Context) -> Rule:
    local, bindings = bind_symbols(declaration, context)
    if not declaration.one("require"):
        fix = "add a line such as: require average_eirp <= 1 W"
        raise Fault("incomplete", f"'{declaration.name}' requires nothing", declaration.place, fix)
    margin = margin_of(declaration, context)
    checks, shown = [], []
    for clause in declaration.all("require", "show"):
        with context.problems.collected():
            if clause.kind == "require":
                checks.append(_check(clause, margin, local))
            else:
                key = compile_value(clause.names[0], local).node.key or resolve(clause.names[0], local)
                shown.append(Shown(key, optional_condition(clause.when, local), bool(clause.flags)))
    overlays = local.overlays_behind(key for check in checks for key in check.keys)
    overlays += margin.citations if margin else ()
    return Rule(
        declaration.name,
        declaration.title,
        kind_of(declaration),
        tuple(replace(check, citation=check.citation and beside(check.citation, overlays)) for check in checks),
        declaration.place,
        compile_scopes(declaration.all("applies when"), local),
        bindings,
        tuple(shown),
        answers_of(declaration, context),
        beside(citation_of(declaration.clauses), overlays),
        notes_of(declaration.clauses, local),
        overstatement_of(declaration, local),
        tuple(filter(None, overlays)),
    )


def overstatement_of(declaration: Declaration, context: Context) -> Overstatement | None:
    clause = declaration.one("overstates")
    return Overstatement(optional_condition(clause.when, context), "".join(clause.texts)) if clause else None


def kind_of(declaration: Declaration) -> Kind:
    return "exemption" if declaration.kind.startswith("exemption") else "limit"


def _check(clause: Clause, margin: Margin | None, context: Context) -> Check:
    node = clause.formulas[0]
    if node.kind != "compare" or node.text not in ("<", "<=", ">", ">="):
        fix = "write 'require value <= limit'; for two tests, write two lines"
        raise Fault("bad-rule", "'require' compares one value with one limit", node.place, fix)
    left, right = (compile_value(side, context) for side in node.args)
    typed.require_alike(node, "compared", left, right)
    value, limit = (left, right) if node.text.startswith("<") else (right, left)
    unit = limit.type.preferred or value.type.unit
    if margin:
        limit = compile_value(lowered(limit, margin, "squared" in clause.flags), context)
    return Check(
        node._replace(args=(value.node, limit.node) if node.text.startswith("<") else (limit.node, value.node)),
        to_formula(value),
        to_formula(limit),
        unit,
        strict=not node.text.endswith("="),
        squared="squared" in clause.flags,
        when=optional_condition(clause.when, context),
        citation=citation_of(clause.parts),
        notes=notes_of(clause.parts, context),
    )


def compile_scopes(clauses: Iterable[Clause], context: Context) -> tuple[Scope, ...]:
    scopes = []
    for clause in clauses:
        with context.problems.collected():
            assert clause.when
            scopes.append(Scope(compile_condition(clause.when, context), "".join(clause.texts)))
    return tuple(scopes)


def default_requirement(context: Context) -> str:
    requirements = (item for item in context.declared.values() if item.kind == "requirement")
    return next((item.name for item in requirements if item.one("by default")), IMPLIED_REQUIREMENT)


def answers_of(declaration: Declaration, context: Context) -> tuple[str, ...]:
    names = [name for clause in declaration.all("answers") for name in clause.names]
    for name in names:
        if name.text != default_requirement(context):
            require_declared(name, ("requirement",), "requirement", context)
    return tuple(name.text for name in names) or (default_requirement(context),)


def require_declared(name: Node, kinds: tuple[str, ...], noun: str, context: Context) -> None:
    target = context.declared.get(name.text)
    if (target and target.kind == "broken") or (not target and not context.complete):
        raise AlreadyReported
    if not target or target.kind not in kinds:
        known = [item.name for item in context.declared.values() if item.kind in kinds]
        fix = context.problems.suggestion(name.text, known) or f"declare it with '{kinds[0]} {name.text}'"
        raise Fault("unknown-name", f"there is no {noun} '{name.text}'", name.place, fix)


def compile_requirement(declaration: Declaration, context: Context) -> Requirement:
    if declaration.one("by default") and declaration.name != (first := default_requirement(context)):
        fix = "drop 'by default' here, and name this requirement with 'answers' in its rules"
        raise Fault("duplicate", f"'{first}' is the default requirement already", declaration.place, fix)
    return Requirement(
        declaration.name,
        declaration.title,
        declaration.place,
        compile_scopes(declaration.all("applies when"), context),
        citation_of(declaration.clauses),
        notes_of(declaration.clauses, context),
    )


def compile_advice(declaration: Declaration, context: Context) -> Advice:
    if not declaration.title:
        fix = f'write: {declaration.kind} {declaration.name} "SAR testing is needed."'
        raise Fault("incomplete", f"{declaration.kind} needs its text", declaration.place, fix)
    return Advice(
        declaration.name,
        declaration.title,
        declaration.place,
        compile_scopes(declaration.all("applies when"), context),
        bool(declaration.one("for combinations")),
        answers_of(declaration, context),
        citation_of(declaration.clauses),
        notes_of(declaration.clauses, context),
    )


def compile_statement(declaration: Declaration, context: Context) -> Advice | None:
    """None if an overlay has turned an input that it quotes into something else."""
    translations = {clause.texts[0]: clause.texts[1] for clause in declaration.all("translation")}
    for name in placeholders(declaration):
        target = context.declared.get(name.text)
        if target and target.replaces and target.kind != "input" and target.place.file != name.place.file:
            return None
        require_declared(name, ("input",), "input", context)
    return replace(compile_advice(declaration, context), translations=tuple(translations.items()))

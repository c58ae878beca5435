"""Compiles exemptions, limits, sums, requirements and advice."""

from collections.abc import Iterable
from dataclasses import replace
from typing import cast

from rfrules.language import typed
from rfrules.language.clauses import RULE_KINDS
from rfrules.language.conditions import citation_of, compile_condition, notes_of, optional_condition
from rfrules.language.expressions import (
    Context,
    bind_symbols,
    compile_constant,
    compile_value,
    resolve,
    to_formula,
)
from rfrules.language.ordering import placeholders
from rfrules.language.problems import AlreadyReported, Fault
from rfrules.language.syntax import Clause, Declaration
from rfrules.model.formulas import ONE, Node
from rfrules.model.inputs import Input
from rfrules.model.rules import (
    IMPLIED_REQUIREMENT,
    Advice,
    Ceiling,
    Check,
    Grouping,
    Kind,
    Overstatement,
    Pair,
    Requirement,
    Rule,
    Scope,
    Shown,
    Sum,
    Term,
    TermPick,
)
from rfrules.units import NUMBER


def compile_rule(declaration: Declaration, context: Context) -> Rule:
    local, bindings = bind_symbols(declaration, context)
    if not declaration.one("require"):
        fix = "add a line such as: require average_eirp <= 1 W"
        raise Fault("incomplete", f"'{declaration.name}' requires nothing", declaration.place, fix)
    checks, shown = [], []
    for clause in declaration.all("require", "show"):
        with context.problems.collected():
            if clause.kind == "require":
                checks.append(_check(clause, local))
            else:
                key = compile_value(clause.names[0], local).node.key or resolve(clause.names[0], local)
                shown.append(Shown(key, optional_condition(clause.when, local), bool(clause.flags)))
    return Rule(
        declaration.name,
        declaration.title,
        _kind(declaration),
        tuple(checks),
        declaration.place,
        _scopes(declaration.all("applies when"), local),
        bindings,
        tuple(shown),
        _answers(declaration, context),
        citation_of(declaration.clauses),
        notes_of(declaration.clauses, local),
        _overstatement(declaration, local),
    )


def _overstatement(declaration: Declaration, context: Context) -> Overstatement | None:
    clause = declaration.one("overstates")
    return Overstatement(optional_condition(clause.when, context), "".join(clause.texts)) if clause else None


def _kind(declaration: Declaration) -> Kind:
    return "exemption" if declaration.kind.startswith("exemption") else "limit"


def _check(clause: Clause, context: Context) -> Check:
    node = clause.formulas[0]
    if node.kind != "compare" or node.text not in ("<", "<=", ">", ">="):
        fix = "write 'require value <= limit'; for two tests, write two lines"
        raise Fault("bad-rule", "'require' compares one value with one limit", node.place, fix)
    left, right = (compile_value(side, context) for side in node.args)
    typed.require_alike(node, "compared", left, right)
    value, limit = (left, right) if node.text.startswith("<") else (right, left)
    return Check(
        node._replace(args=(left.node, right.node)),
        to_formula(value),
        to_formula(limit),
        limit.type.preferred or value.type.unit,
        strict=not node.text.endswith("="),
        squared="squared" in clause.flags,
        when=optional_condition(clause.when, context),
        citation=citation_of(clause.parts),
        notes=notes_of(clause.parts, context),
    )


def _scopes(clauses: Iterable[Clause], context: Context) -> tuple[Scope, ...]:
    scopes = []
    for clause in clauses:
        with context.problems.collected():
            assert clause.when
            scopes.append(Scope(compile_condition(clause.when, context), "".join(clause.texts)))
    return tuple(scopes)


def default_requirement(context: Context) -> str:
    requirements = (item for item in context.declared.values() if item.kind == "requirement")
    return next((item.name for item in requirements if item.one("by default")), IMPLIED_REQUIREMENT)


def _answers(declaration: Declaration, context: Context) -> tuple[str, ...]:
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


def compile_sum(declaration: Declaration, context: Context) -> Sum:
    totals, allow, take = declaration.all("require"), declaration.one("allow"), declaration.one("take")
    if len(totals) != 1 or not declaration.one("each adds"):
        fix = "write lines such as 'each adds mpe' and 'require total <= 1'"
        raise Fault("incomplete", "a sum needs its terms and one bound on their total", declaration.place, fix)
    terms = tuple(_term(clause, declaration, context) for clause in declaration.all("each adds"))
    has_rivals = any(not term.is_fallback for term in terms[1:])
    if (has_rivals and not take) or (take and "available" in take.flags):
        message = "say which term counts when a transmitter has several"
        fix = "write 'take the highest', 'take the lowest' or 'take the first'"
        raise Fault("incomplete", message, (take or declaration).place, fix)
    if len({len(term.shares) for term in terms} - {0, 1}) > 1:
        fix = "give each term one formula, or the same number as the others"
        raise Fault("bad-rule", "the terms of this sum have different numbers of parts", declaration.place, fix)
    return Sum(
        declaration.name,
        declaration.title,
        _kind(declaration),
        terms,
        cast(TermPick, take.flags[0]) if take else "first",
        _ceiling(totals[0], "total", context),
        declaration.place,
        _ceiling(allow, "each", context) if allow else None,
        _scopes(declaration.all("applies when"), context),
        _scopes(declaration.all("applies if any has"), context),
        _answers(declaration, context),
        citation_of(declaration.clauses),
        notes_of((*declaration.clauses, *(take.parts if take else ())), context),
        _overstatement(declaration, context),
        bool(declaration.one("inconclusive")),
        _grouping(declaration, context),
        _pair(declaration, terms, context),
    )


def _pair(declaration: Declaration, terms: Iterable[Term], context: Context) -> Pair | None:
    if not (clause := declaration.one("else each pair meets")):
        return None
    name = clause.names[0]
    require_declared(name, ("pair",), "pair", context)
    if not (pair := context.pairs.get(name.text)):
        raise AlreadyReported
    if all(term.rule != pair.terms_from for term in terms):
        message = f"'{name.text}' is for terms from {pair.terms_from}, and this sum has none"
        raise Fault("bad-rule", message, name.place, f"add 'each adds {pair.terms_from}', or remove this line")
    return pair


def _grouping(declaration: Declaration, context: Context) -> Grouping | None:
    if not (clause := declaration.one("for each")):
        return None
    name = clause.names[0]
    declared = context.definitions[resolve(name, context)]
    if not isinstance(declared, Input) or not (declared.is_text or declared.choices):
        fix = "name an input that is declared with 'text' or 'one of'"
        raise Fault("bad-rule", f"a sum cannot have a total for each '{name.text}'", name.place, fix)
    return Grouping(declared.name, citation_of(clause.parts), notes_of(clause.parts, context))


def _term(clause: Clause, declaration: Declaration, context: Context) -> Term:
    rule = clause.names[0]
    require_declared(rule, RULE_KINDS, "exemption or limit", context)
    citation = citation_of(clause.parts)
    shares = []
    for node in clause.formulas:
        share = compile_value(node, context)
        typed.require_plain(share, "a term of a sum")
        check = Check(share.node, to_formula(share), ONE, NUMBER)
        cited = citation or citation_of(declaration.clauses)
        shares.append(Rule(rule.text, declaration.title, "limit", (check,), clause.place, citation=cited))
    when = optional_condition(clause.when, context)
    notes = notes_of(clause.parts, context)
    return Term(
        rule.text, clause.place, "if met" in clause.flags, when, tuple(shares), citation, notes, "else" in clause.flags
    )


def _ceiling(clause: Clause, subject: str, context: Context) -> Ceiling:
    node = clause.formulas[0]
    is_bound = node.kind == "compare" and node.text in ("<", "<=") and node.args[0].text == subject
    if not is_bound or clause.flags or (clause.when and subject == "total"):
        raise Fault(
            "bad-rule",
            "a sum cannot be bounded this way",
            clause.place,
            f"write: {clause.kind} {subject} <= 1",
        )
    value = compile_constant(node.args[1], context)
    if value <= 0:
        raise Fault("bad-rule", "the bound of a sum must be above zero", node.args[1].place, "write 1")
    when = optional_condition(clause.when, context)
    return Ceiling(value, node.text == "<", when, citation_of(clause.parts), notes_of(clause.parts, context))


def compile_requirement(declaration: Declaration, context: Context) -> Requirement:
    if declaration.one("by default") and declaration.name != (first := default_requirement(context)):
        fix = "drop 'by default' here, and name this requirement with 'answers' in its rules"
        raise Fault("duplicate", f"'{first}' is the default requirement already", declaration.place, fix)
    return Requirement(
        declaration.name,
        declaration.title,
        declaration.place,
        _scopes(declaration.all("applies when"), context),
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
        _scopes(declaration.all("applies when"), context),
        bool(declaration.one("for combinations")),
        _answers(declaration, context),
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

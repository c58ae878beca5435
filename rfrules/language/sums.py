"""Compiles `exemption sum` and `limit sum`."""

from collections.abc import Iterable, Sequence
from typing import cast

from rfrules.language import typed
from rfrules.language.clauses import RULE_KINDS
from rfrules.language.conditions import beside, citation_of, notes_of, optional_condition
from rfrules.language.expressions import (
    Context,
    compile_constant,
    compile_value,
    resolve,
    to_formula,
)
from rfrules.language.margins import Margin, largest, margin_of, raised
from rfrules.language.problems import AlreadyReported, Fault
from rfrules.language.rules import answers_of, compile_scopes, kind_of, overstatement_of, require_declared
from rfrules.language.syntax import Clause, Declaration
from rfrules.language.typed import Typed
from rfrules.model.formulas import ONE, keys_of
from rfrules.model.inputs import Input
from rfrules.model.rules import (
    Ceiling,
    Check,
    Grouping,
    Pair,
    Rule,
    Sum,
    Term,
    TermPick,
)
from rfrules.units import NUMBER


def compile_sum(declaration: Declaration, context: Context) -> Sum:
    totals, allow, take = declaration.all("require"), declaration.one("allow"), declaration.one("take")
    if len(totals) != 1 or not declaration.one("each adds"):
        fix = "write lines such as 'each adds mpe' and 'require total <= 1'"
        raise Fault("incomplete", "a sum needs its terms and one bound on their total", declaration.place, fix)
    lines = declaration.all("each adds")
    terms = tuple(_term(clause, _stood_in_for(lines[: n + 1]), declaration, context) for n, clause in enumerate(lines))
    has_rivals = any(not term.is_fallback for term in terms[1:])
    if (has_rivals and not take) or (take and "available" in take.flags):
        message = "say which term counts when a transmitter has several"
        fix = "write 'take the highest', 'take the lowest' or 'take the first'"
        raise Fault("incomplete", message, (take or declaration).place, fix)
    if len({len(term.shares) for term in terms} - {0, 1}) > 1:
        fix = "give each term one formula, or the same number as the others"
        raise Fault("bad-rule", "the terms of this sum have different numbers of parts", declaration.place, fix)
    overlays = [each for term in terms if term.rule in context.rules for each in context.rules[term.rule].overlays]
    overlays += context.overlays_behind(key for term in terms for share in term.shares for key in share.keys)
    return Sum(
        declaration.name,
        declaration.title,
        kind_of(declaration),
        terms,
        cast(TermPick, take.flags[0]) if take else "first",
        _ceiling(totals[0], "total", overlays, context),
        declaration.place,
        _ceiling(allow, "each", overlays, context) if allow else None,
        compile_scopes(declaration.all("applies when"), context),
        compile_scopes(declaration.all("applies if any has"), context),
        answers_of(declaration, context),
        beside(citation_of(declaration.clauses), overlays),
        notes_of((*declaration.clauses, *(take.parts if take else ())), context),
        overstatement_of(declaration, context),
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


def _stood_in_for(lines: Sequence[Clause]) -> list[str]:
    """The rules above the first `else`, if the last of these lines counts only in their absence."""
    first = next((index for index, line in enumerate(lines) if "else" in line.flags), 0)
    return [line.names[0].text for line in lines[:first]]


def _margin(share: Typed, rule: str, stood_in_for: Sequence[str], context: Context) -> Margin | None:
    """An estimate also takes that of the rule whose limit it names, or failing one, of all that it stands in for."""
    named = set(to_formula(share).keys)
    limits = {name: keys_of(*(check.limit for check in each.checks)) for name, each in context.rules.items()}
    estimated = [name for name in stood_in_for if named.intersection(limits.get(name, ()))] or stood_in_for
    return largest(margin_of(context.declared[name], context) for name in (rule, *estimated))


def _term(clause: Clause, stood_in_for: Sequence[str], declaration: Declaration, context: Context) -> Term:
    rule = clause.names[0]
    require_declared(rule, RULE_KINDS, "exemption or limit", context)
    citation = citation_of(clause.parts)
    shares = []
    for node in clause.formulas:
        share = compile_value(node, context)
        typed.require_plain(share, "a term of a sum")
        cited = citation or citation_of(declaration.clauses)
        if margin := _margin(share, rule.text, stood_in_for, context):
            share, cited = compile_value(raised(share, margin, context), context), beside(cited, margin.citations)
        check = Check(share.node, to_formula(share), ONE, NUMBER)
        shares.append(Rule(rule.text, declaration.title, "limit", (check,), clause.place, citation=cited))
    when = optional_condition(clause.when, context)
    notes = notes_of(clause.parts, context)
    return Term(
        rule.text, clause.place, "if met" in clause.flags, when, tuple(shares), citation, notes, "else" in clause.flags
    )


def _ceiling(clause: Clause, subject: str, overlays: Iterable[str], context: Context) -> Ceiling:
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
    citation = citation_of(clause.parts)
    return Ceiling(
        value, node.text == "<", when, citation and beside(citation, overlays), notes_of(clause.parts, context)
    )

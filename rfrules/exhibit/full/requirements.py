"""The rules, sums and formulas that the results use."""

from collections.abc import Container, Iterable

from rfrules.exhibit.document import Equation, Paragraph, Row, Strong, row, small, text
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence
from rfrules.exhibit.layout import equalities
from rfrules.exhibit.sections.limit_tables import add_limit_table, used_tables
from rfrules.exhibit.wording import bound_words, symbols_note, with_clause
from rfrules.model.definitions import Cases
from rfrules.model.formulas import Condition, Node, keys_of
from rfrules.model.notation import in_words
from rfrules.model.rules import Ceiling, Rule, Scope, Sum
from rfrules.render.maths import symbol, trees, typeset
from rfrules.render.typography import label, title_of
from rfrules.text import capitalized

# Of a table with a name and its clause on the left, and formulas on the right.
SHARES = (0.36, 0.64)
FORMULA_ROOM = 60


def add_requirements(draft: Draft, evidence: Evidence) -> None:
    draft.heading(2, "Requirements and limits")
    rows = [_rule_row(evidence, rule) for rule in evidence.by_rule]
    rows += (_sum_row(evidence, total) for total in evidence.sums)
    draft.table("Rules that the results rest on", ("Rule and clause", "What it requires"), rows, shares=SHARES)
    tables = used_tables(evidence)
    for name, uses in tables.items():
        add_limit_table(draft, evidence, name, uses)
    note = "Levels in decibels add; linear( ) turns a level into a power or a ratio, and decibels( ) turns it back."
    formulas = _formulas(evidence, tables)
    converts = any(part.kind == "call" and part.text in ("linear", "decibels") for f in formulas for part in f.walk())
    header = ("Quantity and source", "Formula")
    draft.table("Formulas", header, list(formulas.values()), note=note if converts else "", shares=SHARES)


def _when(evidence: Evidence, condition: Condition | None) -> str:
    return f" when {evidence.prose(in_words(condition))}" if condition else ""


def _scopes(evidence: Evidence, scopes: Iterable[Scope], opening: str) -> list[Paragraph]:
    conditions = "; and ".join(evidence.prose(in_words(scope.condition)) for scope in scopes)
    return [small(f"{opening} {conditions}.")] if conditions else []


def _rule_row(evidence: Evidence, rule: Rule) -> Row:
    used = {check for use in evidence.by_rule[rule] for check in use.checks}
    lines: list[Paragraph | Equation] = []
    for check in filter(used.__contains__, rule.checks):
        lines += equalities([typeset(check.written)], FORMULA_ROOM)
        remarks = [_when(evidence, check.when).strip(), "the ratio is squared" * check.squared, check.citation]
        if any(remarks):
            lines.append(small(capitalized("; ".join(filter(None, remarks))) + "."))
    if rule.bindings:
        lines.append(small(symbols_note(evidence, rule.bindings)))
    lines += _scopes(evidence, rule.scopes, f"This {rule.kind} applies when")
    return row(with_clause(Strong(title_of(rule)), rule.citation), lines)


def _sum_row(evidence: Evidence, total: Sum) -> Row:
    def bound(ceiling: Ceiling) -> str:
        return bound_words(ceiling) + _when(evidence, ceiling.when)

    either = f", or each term {bound(total.each)}" if total.each else ""
    lines: list[Paragraph | Equation] = [text(f"The total of one term for each radio is {bound(total.total)}{either}.")]
    if len(total.terms) > 1:
        fallback = ", or failing those the first marked “otherwise”" * any(term.is_fallback for term in total.terms)
        lines.append(small(f"A radio’s term is the {total.pick} that applies{fallback}. Those used here:"))
    used = {(term.rule, bool(term.steps)) for _, result in evidence.sums[total] for term in result.terms}
    for term in (term for term in total.terms if (term.rule, bool(term.shares)) in used):
        source = f"“{title_of(evidence.book.rules[term.rule])}”{' if met' * term.if_met}{_when(evidence, term.when)}"
        source += f" [{term.citation}]" if term.citation else ""
        source += " (otherwise)" * term.is_fallback
        apart = ", each totalled apart, of which the larger total counts" * (len(term.shares) > 1)
        lines.append(small(f"From {source}{apart}:" if term.shares else f"The ratio under {source}."))
        for share in term.shares:
            lines += equalities([typeset(share.checks[0].value.written)], FORMULA_ROOM)
    lines += _scopes(evidence, total.scopes, "This sum applies when")
    lines += _scopes(evidence, total.any_scopes, "It applies if any transmitter has")
    return row(with_clause(Strong(title_of(total)), total.citation), lines)


def _formulas(evidence: Evidence, tabled: Container[str]) -> dict[Node, Row]:
    """Every formula behind a printed figure, but for those in the limit tables and those that only take an input."""
    book, rows = evidence.book, {}
    order = {key: index for index, key in enumerate(book.definitions)}
    steps = (step for use in evidence.workings for step in use.steps if step.kind == "formula")
    for step in sorted(steps, key=lambda step: order.get(step.name, 0)):
        cases, written = book.definitions.get(step.name), trees(step)[0]
        is_input = written.kind == "name" and written.key in book.inputs
        if isinstance(cases, Cases) and not (written in rows or is_input or step.name.partition(".")[0] in tabled):
            title = step.title or label(step.name)
            rows[written] = row(with_clause(title, step.citation), _formula_lines(evidence, cases, written))
    return rows


def _formula_lines(evidence: Evidence, cases: Cases, written: Node) -> list[Paragraph | Equation]:
    branch = next(each for each in cases.branches if each.formula and each.formula.written == written)
    named = keys_of(branch.condition, branch.formula)
    remarks = [
        capitalized(f"{_when(evidence, branch.condition).strip()}.") if branch.condition else "",
        symbols_note(evidence, (each for each in cases.bindings if each.key in named)),
    ]
    remark = [small(" ".join(filter(None, remarks)))] if any(remarks) else []
    return [*equalities([symbol(cases.name), typeset(written)], FORMULA_ROOM), *remark]

"""Under one regulation: each rule with its limits, formulas and results, then the sums term by term."""

from collections.abc import Iterable, Sequence

from rfrules.evaluation.arithmetic import holds
from rfrules.exhibit.document import Cell, Row, Span, Strong
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence
from rfrules.exhibit.filing.formulas import SHARES, formula_rows, legend, most_varied, requirement
from rfrules.exhibit.filing.table import add_worksheet, inputs_beyond
from rfrules.exhibit.filing.worksheet import Worksheet
from rfrules.exhibit.sections.limit_tables import add_limit_table, used_tables
from rfrules.exhibit.sections.positions import add_pairs, add_positions, sum_result_words
from rfrules.exhibit.sections.regions import add_regions, regions_of
from rfrules.exhibit.wording import bound_words, significant
from rfrules.explanation.results import SumResult, TermResult
from rfrules.model.definitions import Grid
from rfrules.model.rules import Rule, Sum
from rfrules.render.labels import terms_of
from rfrules.render.typography import title_of
from rfrules.text import digits_to_tell_apart, distinct, figure, grouped


def add_evaluations(draft: Draft, evidence: Evidence) -> None:
    part = _Part(draft, evidence)
    for rule in evidence.by_rule:
        part.add_rule(rule)
    if evidence.sums:
        draft.heading(2, "Simultaneous transmission")
    for declared in evidence.sums:
        part.add_sum(declared)


class _Part:
    """Prints each limit table once, where it is first used, and knows which quantities are worked out already."""

    def __init__(self, draft: Draft, evidence: Evidence) -> None:
        self._draft, self._evidence, self._book = draft, evidence, evidence.book
        self._tables = {
            name: looks
            for name, looks in used_tables(evidence).items()
            if name in self._book.tables or isinstance(self._book.definitions[name], Grid)
        }
        self._worked: dict[tuple[int, Rule], set[str]] = {}
        self._printed: list[Cell] = []

    def add_rule(self, rule: Rule) -> None:
        self._draft.heading(2, title_of(rule))
        self._printed.clear()
        for checks, uses in grouped((use.checks, use) for use in self._evidence.by_rule[rule]).items():
            sheet = Worksheet(self._book, uses, checks)
            clauses = "; ".join(distinct(check.citation or rule.citation for check in checks))
            claim = "a transmitter complies if " if rule.kind == "limit" else "a transmitter is exempt if "
            conditions: list[Span] = [s for index in range(len(checks)) for s in (" and ", requirement(sheet, index))]
            self._draft.lead_in(f"Under {clauses}, {claim}" if clauses else claim.capitalize(), *conditions[1:], ".")
            self._add_sheet(sheet, f"{title_of(rule)}: results")
            for number, use in enumerate(uses):
                self._worked[use.number, rule] = {q.key for q in sheet.quantities if number in q.rows}
                if regions := regions_of(self._evidence, use):
                    own = Worksheet(self._book, [each.use for each in regions], checks)
                    varied, formulas = most_varied(own)
                    self._add_formulas(formula_rows(own, but=varied), inputs_beyond(own, sheet))
                    add_regions(self._draft, use, regions, formulas)

    def add_sum(self, declared: Sum) -> None:
        draft, evidence, totals = self._draft, self._evidence, self._evidence.sums[declared]
        clause = f", {declared.citation}" if declared.citation else ""
        where = " at each position" * any(total.positions for _, total in totals)
        rule = f"Each radio adds its worst ratio{where}, and the total must be {bound_words(declared.total)}."
        draft.lead_in(Strong(title_of(declared)), f"{clause}. {rule}")
        own = {(t.transmitter, t.steps[-1].formula): t for _, total in totals for t in terms_of(total) if t.steps}
        for uses in grouped((formula, evidence.use_behind(term)) for (_, formula), term in own.items()).values():
            known = set.intersection(*(self._worked[use.number, use.rule] for use in uses))
            self._add_sheet(Worksheet(self._book, uses, (), known), "Terms that follow a formula of their own")
        for combination, total in totals:
            add_positions(draft, evidence, combination, total)
            if not total.positions:
                names = " + ".join(term.transmitter for term in total.terms)
                result = [] if total.pairs else [sum_result_words(combination, total.status)]
                draft.paragraph(f"{names}: {_arithmetic(evidence, total)}.\xa0", *result)
        add_pairs(draft, evidence, declared)

    def _add_sheet(self, sheet: Worksheet, caption: str) -> None:
        read = {key.partition(".")[0] for key in sheet.merged}
        for name in [name for name in self._tables if name in read]:
            add_limit_table(self._draft, self._evidence, name, self._tables.pop(name))
        self._add_formulas(formula_rows(sheet), legend(sheet) if sheet.checks else "")
        add_worksheet(self._draft, sheet, caption)

    def _add_formulas(self, formulas: Iterable[Row], note: str | Sequence[Span]) -> None:
        """Those that the rule's section does not have yet."""
        rows = [each for each in formulas if each.cells[0] not in self._printed]
        self._printed += (each.cells[0] for each in rows)
        self._draft.table("", (), rows, note=note, shares=SHARES)


def _arithmetic(evidence: Evidence, total: SumResult) -> str:
    assert total.total is not None
    strict, is_met = evidence.book.sums[total.sum].total.strict, total.status == "met" and not total.pairs
    written = " + ".join(_term(evidence, term) for term in total.terms)
    written += f" = {significant(total.total, digits_to_tell_apart(total.total, total.bound))}"
    if is_met and not holds(total.total, "<" if strict else "<=", total.bound):
        return f"{written}; {evidence.prose(total.reason)} ({total.citation})"
    sign = ("<" if strict else "≤") if is_met else ("≥" if strict else ">")
    return f"{written}\xa0{sign}\xa0{figure(total.bound, 9)}"


def _term(evidence: Evidence, term: TermResult) -> str:
    """As a value over its limit, where it is just that."""
    value, limit = evidence.use_behind(term).result.value, evidence.limit_behind(term)
    return f"{significant(value.value)}/{significant(limit.value)}" if value and limit else significant(term.ratio)

"""One regulation's part of a filing: each rule with its limits, formulas and results, then the sums and the caveats."""

from collections.abc import Iterable, Sequence

from rfrules.exhibit.document import Cell, Paragraph, Row, Span
from rfrules.exhibit.draft import Draft
from rfrules.exhibit.evidence import Evidence, Use, Working, check_of
from rfrules.exhibit.filing.formulas import SHARES, formula_rows, legend, most_varied, requirement
from rfrules.exhibit.filing.sums import add_sums
from rfrules.exhibit.filing.table import add_worksheet, inputs_beyond
from rfrules.exhibit.filing.worksheet import Worksheet
from rfrules.exhibit.sections.findings import add_doubts, add_obstacles
from rfrules.exhibit.sections.limit_tables import add_limit_table, used_tables
from rfrules.exhibit.sections.regions import Region, add_regions, regions_of
from rfrules.model.book import Book
from rfrules.model.definitions import Grid
from rfrules.model.rules import Check, Rule
from rfrules.render.labels import distinct
from rfrules.render.typography import name_in_words, title_of
from rfrules.text import listed


def add_regulation(draft: Draft, evidence: Evidence) -> None:
    book = evidence.book
    draft.heading(1, book.title)
    if source := ", ".join(filter(None, (book.authority, book.edition))):
        draft.add(Paragraph((f"{source}.",), is_small=True, leads=True))
    add_obstacles(draft, evidence)
    part = _Part(draft, evidence)
    for rule in dict.fromkeys(each.rule for each in evidence.comparisons):
        uses = (use for each in evidence.comparisons if each.rule is rule for use in each.uses)
        part.add_rule(rule, sorted(uses, key=lambda use: use.number))
    add_sums(draft, evidence, part.add_terms)
    draft.bullets(
        "Assumptions", [*(_assumption(book, each) for each in evidence.result.readings), *_measured_besides(evidence)]
    )
    add_doubts(draft, evidence)


class _Part:
    """Prints each limit table once, where it is first used, and knows which quantities are worked out already."""

    def __init__(self, draft: Draft, evidence: Evidence) -> None:
        self._draft, self._evidence, self._book = draft, evidence, evidence.book
        self._tables = {
            name: readings
            for name, readings in used_tables(evidence).items()
            if name in self._book.tables or isinstance(self._book.definitions[name], Grid)
        }
        self._worked: dict[tuple[int, str], set[str]] = {}
        self._printed: list[Cell] = []

    def add_rule(self, rule: Rule, uses: Sequence[Use]) -> None:
        self._draft.heading(2, title_of(rule))
        self._printed.clear()
        alike: dict[tuple[Check, ...], list[Working]] = {}
        for use in uses:
            made = {check_of(rule, step) for step in use.result.steps if step.kind == "comparison"}
            alike.setdefault(tuple(filter(made.__contains__, rule.checks)), []).append(Working(use, use.result.steps))
        for checks, workings in alike.items():
            sheet = Worksheet(self._book, workings, checks)
            clauses = "; ".join(distinct(check.citation or rule.citation for check in checks))
            claim = "a transmitter complies if " if rule.kind == "limit" else "a transmitter is exempt if "
            conditions: list[Span] = [s for index in range(len(checks)) for s in (" and ", requirement(sheet, index))]
            self._draft.lead_in(f"Under {clauses}, {claim}" if clauses else claim.capitalize(), *conditions[1:], ".")
            self._add_sheet(sheet, f"{title_of(rule)}: results")
            for number, working in enumerate(workings):
                self._worked[working.use.number, rule.name] = {q.key for q in sheet.quantities if number in q.rows}
                if regions := regions_of(self._evidence, working.use):
                    self._add_regions(sheet, working.use, regions)

    def _add_regions(self, sheet: Worksheet, use: Use, regions: Sequence[Region]) -> None:
        own = Worksheet(self._book, [Working(each.use, each.use.result.steps) for each in regions], sheet.checks)
        varied, formulas = most_varied(own)
        self._add_formulas(formula_rows(own, but=varied), inputs_beyond(own, sheet))
        add_regions(self._draft, use, regions, formulas)

    def add_terms(self, workings: Sequence[Working]) -> None:
        known = set.intersection(*(self._worked[use.number, use.result.rule] for use, _ in workings))
        self._add_sheet(Worksheet(self._book, workings, (), known), "Terms that follow a formula of their own")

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


def _assumption(book: Book, reading: str) -> str:
    """Without a last clause that tells the user which key would change it."""
    said, _, advice = reading.rpartition("; ")
    return f"{said}." if said and any("_" in key and key in advice for key in book.inputs) else reading


def _measured_besides(evidence: Evidence) -> Iterable[str]:
    """A measured result that the filing does not rest on was still held against its limit."""
    book, used = evidence.book, {(use.number, each.rule.name) for each in evidence.comparisons for use in each.uses}
    pairs = zip(evidence.product.transmitters, evidence.result.transmitters, strict=True)
    for number, (transmitter, row) in enumerate(pairs, 1):
        for rule in row.rules:
            stated = book.measured(step.name for step in rule.steps if step.kind == "input")
            keys = [key for key in stated if key in book.compared_by[rule.rule] and key in transmitter.values]
            if keys and rule.status == "met" and (number, rule.rule) not in used:
                what = listed(map(name_in_words, keys))
                yield f"By its {what}, {row.name} also meets “{title_of(rule)}”; the result does not rest on that."

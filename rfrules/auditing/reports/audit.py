"""Finds and recomputes the figures of a report."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from rfrules.auditing.findings import Audit
from rfrules.auditing.reports.arithmetic import Arithmetic
from rfrules.auditing.reports.auditor import SheetAuditor
from rfrules.auditing.reports.citations import Cited
from rfrules.auditing.reports.context import Context
from rfrules.auditing.reports.formulas import Formulas
from rfrules.auditing.reports.rereading import best_reading
from rfrules.auditing.reports.stakes import Staked, of_calculation, of_row
from rfrules.documents.report import Report
from rfrules.documents.sheets import Role, Sheet
from rfrules.model.book import Book
from rfrules.progress import tracked
from rfrules.text import listed

# Of two equally sure findings, that of written arithmetic comes first.
_SURENESS = {"agrees": 0, "rounding": 1, "differs": 1, "not_checked": 2}


def audit_report(report: Report, settings: Mapping[str, str], chosen: Sequence[Book], known: Sequence[Book]) -> Audit:
    """Under the `chosen` rulebooks, or else those of the `known` that the report cites."""
    context = Context(report, settings)
    cited = Cited(chosen, known, context.text, report.lines)
    own = cited.books
    auditor = SheetAuditor([Formulas(book) for book in dict.fromkeys([*own, *cited.related, *known])], cited, context)
    notices = list(report.notices)
    staked: list[Staked] = []
    sheets = sorted([*report.tables, *report.passages], key=lambda each: each.records[0].position)
    for as_headed in tracked(sheets, "Recomputing tables"):
        sheet, changes = best_reading(as_headed, auditor)
        rows = auditor.rows(sheet)
        auditor.earlier += rows
        staked += (each for row in rows for each in of_row(row))
        notices += [_columns_notice(sheet), *changes] if sheet.records[0].table else []
    arithmetic = Arithmetic([each.outcome for each in staked])
    calculated = [of_calculation(each, arithmetic.outcome(each)) for each in report.calculations]
    staked = _each_once(calculated + staked)
    used = list(dict.fromkeys(each.rulebook for each in staked if each.rulebook)) or [book.id for book in own[:1]]
    notices.append(_rulebooks_notice(used, bool(chosen), bool(own)))
    ways = (each.outcome.candidate for each in staked if each.outcome.is_checked)
    notices += (f"Assumed: {text}." for way in ways if way for text in way.assumed)
    findings = [each.finding() for each in staked]
    findings = [replace(each, rulebook=each.rulebook or "".join(used[:1])) for each in findings]
    return Audit(findings, list(dict.fromkeys(notices)), is_of_report=True)


def _doubtfulness(each: Staked) -> int:
    candidate = each.outcome.candidate
    return max(_SURENESS[each.outcome.finding], bool(candidate and candidate.assumed))


def _each_once(staked: list[Staked]) -> list[Staked]:
    """In reading order. A figure in the text may have been found twice, and may only repeat one in a table."""
    best: dict[object, Staked] = {}
    for each in sorted(staked, key=_doubtfulness):
        span = each.outcome.printed.span
        best.setdefault((span.source, span.end), each)
    checked = {each.outcome.printed.figure for each in best.values() if each.outcome.is_checked}

    def is_repeat(each: Staked) -> bool:
        record, printed, finding = each.outcome[:3]
        return not record.table and finding == "not_checked" and printed.figure in checked

    def place(each: Staked) -> tuple[int, int]:
        record, span = each.outcome.record, each.outcome.printed.span
        cells = (n for n, cell in enumerate(record.cells) if cell.source is span.source and span.end <= cell.end)
        return record.position, next(cells)

    return sorted((each for each in best.values() if not is_repeat(each)), key=place)


def _columns_notice(sheet: Sheet) -> str:
    def described() -> Iterator[str]:
        for column in sheet.columns:
            if column.role not in (Role.NAME, Role.IGNORED):
                role = "not read" if column.role is Role.UNKNOWN else f"as {column.role}"
                unit = f" in {column.unit.name}" if column.unit.name and column.unit != column.header.unit else ""
                yield f"'{column.title}' {role}{unit}"

    first = sheet.records[0]
    others = " and those with its header" * any(each.row == 1 for each in sheet.records[1:])
    return f"Page {first.page}, table {first.table}{others}: {'; '.join(described())}."


def _rulebooks_notice(used: list[str], is_chosen: bool, is_cited: bool) -> str:
    if is_chosen or is_cited:
        origin = "from --rulebook" if is_chosen else "going by what the report cites"
        return f"Limits are those of {listed(used)}, {origin}."
    matches = f"Its limits are those of {listed(used)}. " if used else ""
    return f"The report cites no rulebook that rfrules has. {matches}Name one with --rulebook."

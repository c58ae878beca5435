"""What `audit` prints, and writes into a marked copy."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from rfrules.auditing.findings import Audit, Finding
from rfrules.documents.pages import pages_in_words
from rfrules.render.caveats import Doubt, doubts_of, print_doubts
from rfrules.render.screen import Row, Screen, Styled
from rfrules.text import counted, distinct, figure, grouped

_WORDS = {"agrees": "agrees", "rounding": "rounding", "differs": "DIFFERS", "not_checked": "not checked"}
_STYLES = {"differs": "bold red", "not_checked": "bold yellow"}
_TALLY = {
    "differs": "wrong beyond rounding",
    "rounding": "off by rounding",
    "agrees": "right",
    "not_checked": "not checked",
}
_DOUBTS_SHOWN = 3  # for one reason


def print_audit(screen: Screen, audit: Audit, every_figure: bool = False) -> None:
    findings = audit.findings
    _print_tally(screen, findings)
    if audit.is_of_report:
        _print_of_report(screen, audit)
    else:
        screen.bullets("Findings", [finding_text(each) for each in findings if _is_notable(each)])
    if every_figure or not audit.is_of_report:
        _print_figures(screen, findings)
    heading = "The exact values rest on unverified figures; check them in the regulation"
    print_doubts(screen, heading, audit_doubts(audit))


def audit_doubts(audit: Audit) -> list[Doubt]:
    return doubts_of((text for each in audit.findings for text in each.unverified), audit.confirmed)


def marked_pdf(original: bytes, file: str, audit: Audit) -> bytes:
    from rfrules.documents.content import Box
    from rfrules.documents.marking import Mark, marked_copy

    marks = [
        Mark(each.page, Box(*each.box), brief(each), f"P{explanation(each)[1:]}")
        for each in audit.findings
        if each.is_error and each.page and each.box
    ]
    return marked_copy(original, file, marks)


def _print_tally(screen: Screen, findings: Sequence[Finding]) -> None:
    counts: Counter[str] = Counter(each.finding for each in findings)
    tally = ", ".join(f"{counts[kind]} {words}" for kind, words in _TALLY.items() if counts[kind])
    style = "bold red" if counts["differs"] else "bold"
    screen.paragraph(f"Of {counted(len(findings), 'printed figure')}: {tally}.", style=style)
    if any(each.hides_excess for each in findings):
        screen.paragraph("A limit is EXCEEDED, though the printed figures show it met.", style="bold red")


def _print_of_report(screen: Screen, audit: Audit) -> None:
    noted = [each for each in audit.findings if _is_notable(each) and each.exact and not each.is_error]
    screen.bullets("Findings", [finding_text(each) for each in audit.findings if each.is_error])
    by_column = grouped(((each.page, each.table, each.column, each.verdict_changes), each) for each in noted).values()
    screen.bullets("Worth a look", [finding_text(first) + _more(rest) for first, *rest in by_column])
    reasons = grouped((each.note, each) for each in audit.findings if each.finding == "not_checked").values()
    screen.bullets("Not checked", [text for group in reasons for text in _unchecked_texts(group)])
    screen.bullets("How the report was read", audit.notices)


def _more(rest: Sequence[Finding]) -> str:
    return f" Likewise {counted(len(rest), 'more figure')} there." if rest else ""


def _unchecked_texts(group: list[Finding]) -> list[str]:
    """Those that seem wrong are named; the others are counted."""
    doubtful = [each for each in group if each.expected][:_DOUBTS_SHOWN]
    rest = [each for each in group if all(each is not shown for shown in doubtful)]
    if len(rest) <= 1:
        return [finding_text(each) for each in group]
    where = pages_in_words(each.page for each in rest if each.page)
    columns = distinct(f"'{each.column}'" for each in rest if each.table)
    under = f", under {', '.join(columns[:3])}" if columns else ""
    count = counted(len(rest), "more figure" if doubtful else "figure")
    return [*map(finding_text, doubtful), f"{count} on {where}{under}: {rest[0].note}."]


def _print_figures(screen: Screen, findings: Sequence[Finding]) -> None:
    for heading, group in groupby(findings, lambda each: f"Page {each.page}" if each.page else each.rulebook):
        screen.heading(heading)
        rows: list[Row] = [
            [
                each.subject,
                each.column or f"{each.rule} {each.field}",
                each.printed,
                figure(each.exact.value, 5) if each.exact else "-",
                Styled(_WORDS[each.finding], _STYLES.get(each.finding, "")),
            ]
            for each in group
        ]
        screen.table(["Subject", "Figure", "Printed", "Exact", "Finding"], rows, "wwrrl")


def _is_notable(finding: Finding) -> bool:
    return finding.is_error or finding.verdict_changes or bool(finding.note)


def finding_text(finding: Finding) -> str:
    return f"{_place(finding)}: {explanation(finding)}"


def _place(finding: Finding) -> str:
    if finding.page is None:
        return f"{finding.subject}, {finding.rule} {finding.field} ({finding.rulebook})"
    numbers = {"page": finding.page, "line": finding.line, "table": finding.table, "row": finding.row}
    place = ", ".join(f"{noun} {number}" for noun, number in numbers.items() if number).capitalize()
    return place + (finding.subject and f" ({finding.subject})") + (f", '{finding.column}'" if finding.column else "")


def brief(finding: Finding) -> str:
    if finding.exact:
        return f"printed {finding.printed}, exactly {finding.exact.text(5)}"
    if finding.expected:
        return f"printed {finding.printed}, where its row as read gives {finding.expected.text(4)}"
    return f"printed {finding.printed}, not checked"


def explanation(finding: Finding) -> str:
    sentences = [brief(finding)]
    change = "CHANGES" if finding.verdict_changes else "stays"
    if finding.finding == "differs":
        sentences.append(f"The error is on the {'UNSAFE' if finding.unsafe else 'safe'} side, and the verdict {change}")
    elif finding.verdict_changes and not finding.note:
        sentences.append(f"The difference is only rounding, but the verdict {change}")
    if finding.hides_excess:
        sentences.append("The printed figure meets the limit, and the true one does NOT")
    if finding.slip:
        sentences.append(f"This reproduces the printed figure: {finding.slip}")
    if finding.note:
        sentences.append(f"{'But' if finding.expected else 'Note:'} {finding.note}")
    return ". ".join(sentences) + "."

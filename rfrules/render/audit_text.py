"""What `audit` prints."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from rfrules.auditing.findings import Finding
from rfrules.render.labels import distinct
from rfrules.render.screen import Row, Screen, Styled
from rfrules.text import counted, figure

_WORDS = {"agrees": "agrees", "rounding": "rounding", "differs": "DIFFERS", "not_checked": "not checked"}
_STYLES = {"differs": "bold red", "not_checked": "bold yellow"}


def print_findings(screen: Screen, findings: Sequence[Finding]) -> None:
    counts: Counter[str] = Counter(each.finding for each in findings)
    tally = [
        f"{counts[kind]} {words}"
        for kind, words in (
            ("differs", "wrong beyond rounding"),
            ("rounding", "off by rounding"),
            ("agrees", "right"),
            ("not_checked", "not checked"),
        )
        if counts[kind]
    ]
    style = "bold red" if counts["differs"] else "bold"
    screen.paragraph(f"Of {counted(len(findings), 'printed figure')}: {', '.join(tally)}.", style=style)
    if any(each.hides_excess for each in findings):
        screen.paragraph("A limit is EXCEEDED, though the printed figures show it met.", style="bold red")
    screen.bullets("Findings", [_finding_text(each) for each in findings if _is_notable(each)])
    for rulebook, group in groupby(findings, lambda each: each.rulebook):
        screen.heading(rulebook)
        rows: list[Row] = [
            [
                each.subject,
                f"{each.rule} {each.field}",
                each.printed,
                figure(each.exact.value, 5) if each.exact else "-",
                Styled(_WORDS[each.finding], _STYLES.get(each.finding, "")),
            ]
            for each in group
        ]
        screen.table(["Subject", "Figure", "Printed", "Exact", "Finding"], rows, "wwrrl")
    unverified = distinct(text for each in findings for text in each.unverified)
    screen.bullets("The exact values rest on unverified figures; check them in the regulation", unverified)


def _is_notable(finding: Finding) -> bool:
    return finding.finding == "differs" or finding.verdict_changes or bool(finding.note)


def _finding_text(finding: Finding) -> str:
    sentences = [f"{finding.subject}, {finding.rule} {finding.field} ({finding.rulebook}): printed {finding.printed}"]
    if finding.exact is None:
        sentences[0] += ", not checked"
    else:
        sentences[0] += f", exactly {finding.exact.text(5)}"
    if finding.finding == "differs":
        side = "UNSAFE" if finding.unsafe else "safe"
        sentences.append(f"The error is on the {side} side, and the verdict {_change(finding)}")
    elif finding.verdict_changes:
        sentences.append(f"The difference is only rounding, but the verdict {_change(finding)}")
    if finding.hides_excess:
        sentences.append("The printed figure meets the limit, and the true one does NOT")
    if finding.slip:
        sentences.append(f"This reproduces the printed figure: {finding.slip}")
    if finding.note:
        sentences.append(f"Note: {finding.note}")
    return ". ".join(sentences) + "."


def _change(finding: Finding) -> str:
    return "CHANGES" if finding.verdict_changes else "stays"

"""A report's printed figures against the exact ones, and its pages as pictures."""

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from itertools import groupby
from typing import Any

from rfrules.api import Rulebook
from rfrules.auditing.audit import audit
from rfrules.auditing.findings import Audit, Finding
from rfrules.device.binding import Device
from rfrules.documents.content import Table, Text
from rfrules.documents.reading import ReportFile
from rfrules.documents.sheets import Role
from rfrules.errors import DeviceError, Problem, RfrulesError
from rfrules.page.choices import plain, problem_view
from rfrules.page.questions import Question
from rfrules.page.shelf import vocabulary_of
from rfrules.page.verdicts import View
from rfrules.reader import report_of
from rfrules.render.audit_text import audit_doubts
from rfrules.render.caveats import sorted_doubts
from rfrules.render.typography import label, unit_text
from rfrules.text import capitalized

_PICTURE_SIDE = 2000  # pixels, of the longer side
_WITH_FLAG = re.compile(r'(?: with|, as in) --\w+(?: "[^"]*"| [\d-]+)?(?:; docs/.*)?')


def audited(device: Device, offered: Sequence[Rulebook], chosen: str) -> Audit:
    """Under the `chosen` rulebook, or else those that the file names."""
    books = {each.id: each._loaded for each in offered}
    if report_of(device):
        return audit(device, [books[chosen]] if chosen else [])
    # The command line would take any other name for the path of a rule file.
    for figure in device.bind(vocabulary_of(offered), allow_unknown=True).reported:
        if figure.rulebook not in books:
            raise RfrulesError(Problem(f"the rulebook '{figure.rulebook}' is not on offer here"))
    return audit(device, list(books.values()))


def audit_view(device: Device, offered: Sequence[Rulebook], chosen: str) -> View:
    """A report in which nothing was found still shows its pages, so that the user can see why."""
    report = report_of(device)
    done, problems = Audit([]), []
    try:
        done = audited(device, offered, chosen)
    except RfrulesError as error:
        problems = [problem_view(replace(each, fix=_in_settings(each.fix))) for each in error.problems]
    unverified, confirmed = sorted_doubts(audit_doubts(done))
    view: View = {
        "problems": problems,
        "findings": [*map(_finding_view, done.findings)],
        "notices": [*map(_in_settings, done.notices)],
        "unverified": unverified,
        "confirmed": confirmed,
        "isReport": bool(report),
        "isPdf": bool(report and report.pdf),
        "roles": {role.value: label(role.value) for role in Role if role is not Role.UNKNOWN},
        "headers": [],
        "pages": {},
    }
    with suppress(DeviceError):  # the audit has said what is wrong
        if report:
            view["pages"] = _page_sizes(report.pdf) if report.pdf else _page_texts(report)
            tables = report.report(vocabulary_of(offered)).tables
            view["headers"] = list({column.title: None for each in tables for column in each.columns if column.title})
    return view


def _in_settings(text: str) -> str:
    return plain(_WITH_FLAG.sub(" under Settings", text))


def _finding_view(finding: Finding) -> View:
    exact = finding.exact or finding.expected
    return {
        "finding": finding.finding,
        "isError": finding.is_error,
        "subject": finding.subject,
        "figure": finding.column or label(f"{finding.rule} {finding.field}".strip().replace(" ", "_")),
        "printed": unit_text(finding.printed),
        "exact": exact and unit_text(exact.text(5)),
        "unsafe": finding.unsafe,
        "verdictChanges": finding.verdict_changes,
        "hidesExcess": finding.hides_excess,
        "slip": finding.slip,
        "note": capitalized(_in_settings(finding.note)),
        **{key: getattr(finding, key) for key in ("page", "table", "row", "line", "box")},
    }


def _page_texts(report: ReportFile) -> dict[str, View]:
    """For a report that is no PDF: the lines and tables of each page, as they were read."""
    pages: dict[str, View] = {}
    for block in report.content.blocks:
        rows = [row for row in block.rows if row] if isinstance(block, Table) else [[block]]
        for page, on_page in groupby(rows, lambda cells: cells[0].page):
            shown = [{"line": cells[0].line, "cells": _spans(cells)} for cells in on_page]
            blocks = pages.setdefault(str(page), {"blocks": []})["blocks"]
            blocks.append({"isTable": isinstance(block, Table), "rows": shown})
    return pages


def _spans(cells: Sequence[Text]) -> list[View]:
    return [{"text": cell.text, "span": len(list(places))} for cell, places in groupby(cells)]


def _page_sizes(pdf: bytes) -> dict[str, View]:
    """In points, as the boxes of findings are."""
    with _opened(pdf) as document:
        return {str(index + 1): {"size": document.get_page_size(index)} for index in range(len(document))}


def page_picture(pdf: bytes, options: Question) -> bytes:
    picture = io.BytesIO()
    with _opened(pdf) as document:
        page = document[options.index("index", len(document))]
        page.render(scale=_PICTURE_SIDE / max(page.get_size())).to_pil().save(picture, "PNG", compress_level=1)
    return picture.getvalue()


@contextmanager
def _opened(pdf: bytes) -> Iterator[Any]:
    import pypdfium2

    from rfrules.documents.formats.pdf import PDFIUM

    try:
        with PDFIUM, closing(pypdfium2.PdfDocument(pdf)) as document:
            yield document
    except pypdfium2.PdfiumError as error:
        raise DeviceError(Problem("the page cannot be drawn")) from error

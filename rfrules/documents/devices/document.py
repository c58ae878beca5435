"""The device that a report describes."""

import re
from collections.abc import Mapping

from rfrules.device.document import Document, refuse_file
from rfrules.device.spelling import fold_key, quoted
from rfrules.device.vocabulary import Vocabulary
from rfrules.documents.devices.accounts import Account
from rfrules.documents.devices.grid import ReportGrid
from rfrules.documents.devices.omissions import omissions
from rfrules.documents.devices.trials import DISMISSAL, Trial
from rfrules.documents.pages import pages_in_words
from rfrules.documents.report import Report
from rfrules.documents.sheets import (
    RESULTS,
)
from rfrules.tables.conversion import convert
from rfrules.tables.interpreter import interpret
from rfrules.tables.model.options import TableOptions
from rfrules.tables.model.table import Table
from rfrules.tables.words.prose import TOGETHER
from rfrules.text import counted

_APART = re.compile(rf"(?i)(?:\b(?:not?|never|cannot)|n't)\b[^.,;]{{0,40}}(?:{TOGETHER.pattern})")


def device_document(
    report: Report, columns: Mapping[str, str], settings: Mapping[str, str], pages: str | None, vocabulary: Vocabulary
) -> Document:
    results = {role.value for role in RESULTS if not vocabulary.find(role)}
    choices = {key: "ignore" if fold_key(text.split(" ")[0]) in results else text for key, text in columns.items()}
    dismissed = {key: found for key, text in choices.items() if (found := DISMISSAL.fullmatch(f"{key}={text}"))}
    options = TableOptions({key: text for key, text in choices.items() if key not in dismissed}, vocabulary, settings)
    passed_over = {int(number) for found in dismissed.values() for number in found[1].split(",")}

    def document_for(options: TableOptions) -> Document:
        grid, tables = _interpreted(report, options)
        if not tables:
            message = " ".join(["found no table of transmitters.", *report.notices]).rstrip(".")
            refuse_file(report.file, message, "write its figures into a device file; 'rfrules init' starts one")
        document = convert(tables)
        assert isinstance(document.root, dict)
        document.root |= {**report.identification, **({"population": report.population} if report.population else {})}
        document.root |= {"body": "implant"} if "implant" in report.identification.get("name", "").lower() else {}
        read = enumerate(row for table in tables for row in table.rows)
        rows = [Account(index, row, *grid.origins[row.cell.row]) for index, row in read]
        omitted = [] if document.problems else omissions(report, rows, options.settings)
        trial = Trial(omitted, passed_over, report.file, vocabulary)
        document.caveat, document.worse_passages = _caveat(report, rows, trial, pages), trial.problems
        document.notices[:0] = [*trial.notices, *report.notices, *grid.notices, *_on_grouping(report)]
        return document

    document = document_for(options)
    document.milder = lambda: document_for(options.milder())
    return document


def _interpreted(report: Report, options: TableOptions) -> tuple[ReportGrid, list[Table]]:
    """A report has columns for the steps of its working. Those that a table would be refused for get a second try."""
    grid = ReportGrid(report, options.settings)
    tables = interpret(grid.grid, options)
    unclear = {
        column
        for table in tables
        if table.rows and table.unknown and not table.problems
        for column, read in zip(grid.origins[table.rows[0].cell.row][0].columns, table.columns, strict=False)
        if read.is_refused
    }
    if unclear:
        grid = ReportGrid(report, options.settings, unclear)
        tables = interpret(grid.grid, options)
    return grid, tables


def _caveat(report: Report, rows: list[Account], trial: Trial, pages: str | None) -> str:
    read = f"{counted(len(rows), 'row')} on {pages_in_words(each.record.page for each in rows)}"
    caveat = f"This rests on {read} of a report. Read the rest yourself: it was only searched for figures"
    caveat += f", and only within --pages {pages}." if pages else "."
    if trial.passages:
        caveat += f" {counted(trial.passages, 'passage')} may be worse than the rows."
    if report.without_text:
        caveat += f" There is no text on {pages_in_words(report.without_text)}."
    return caveat


def _on_grouping(report: Report) -> list[str]:
    """A sentence is never taken to part transmitters, since that lowers their sum."""
    said = [line.source for line in report.lines if _APART.search(line.source.text)]
    return [
        f"Page {each.page} says {quoted(each.text)}, which was not applied. "
        "If no two rows transmit together, pass --set simultaneous=none."
        for each in said[:2]
    ]

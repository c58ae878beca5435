"""A dropped file as a device for the grid, or as a table to be asked about."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import PurePath
from typing import Any

from rfrules.api import Rulebook
from rfrules.device.binding import Device
from rfrules.device.document import Document, Findings
from rfrules.device.structure import check_structure
from rfrules.device.vocabulary import Vocabulary
from rfrules.errors import DeviceError, Problem
from rfrules.page.catalog import USUAL
from rfrules.page.choices import plain, problem_view
from rfrules.page.shelf import vocabulary_of
from rfrules.page.uploads import Upload
from rfrules.page.verdicts import View
from rfrules.reader import preview, report_of
from rfrules.verdicts.decision import CLEARED

_ROWS_SHOWN = 200
_COLUMNS_SHOWN = 60


def opened_view(upload: Upload, device: Device, rulebooks: Sequence[Rulebook]) -> View:
    """With `problems` there is no `device`. With `questions` there is one, in the worse reading of each."""
    vocabulary = vocabulary_of(rulebooks)
    view: View = {"sheets": _sheet_views(upload, vocabulary), "problems": [], "questions": []}
    try:
        document = device._document_for(vocabulary)
        _refuse_what_cannot_be_edited(device, document, vocabulary, is_table=bool(view["sheets"] or report_of(device)))
    except DeviceError as error:
        return {**view, "problems": [*map(problem_view, error.problems)]}
    fields = _fields(document, upload)
    doubt = "" if "simultaneous" in fields else document.grouping_doubt
    questions = document.questions if document.questions and _hangs_on_reading(device, rulebooks) else []
    if doubt and _fails_a_sum(fields, rulebooks):
        message, _, fix = doubt.partition(". ")
        questions = [*questions, Problem(message, fix=fix)]
    return {
        **view,
        "device": fields,
        "notices": [*map(plain, document.caveat_and_notices)],
        "caveat": plain(document.caveat),
        "doubt": bool(doubt),
        "questions": [*map(problem_view, questions)],
    }


def _refuse_what_cannot_be_edited(device: Device, document: Document, vocabulary: Vocabulary, is_table: bool) -> None:
    """A wrong value in a device file can be put right in its cell. A table's was never read, so it has no cell."""
    try:
        device.bind(vocabulary)
    except DeviceError:
        findings = Findings(document)
        check_structure(document.root, findings)
        if is_table or findings.faults or findings.problems or not _fits_the_grid(document.root):
            raise


def _fits_the_grid(root: Any) -> bool:
    """Whether nothing would be lost: each value is text, and each member of a combination is known."""
    rows = root["transmitters"]
    own = {key: value for key, value in root.items() if key not in ("transmitters", "simultaneous", "reported")}
    values = (value for record in (own, *rows) for value in record.values())
    if not all(isinstance(each, str) for value in values for each in (value if isinstance(value, list) else [value])):
        return False
    together = root.get("simultaneous", "")
    if isinstance(together, str):
        return together.strip().lower() in ("", "all", "none")
    names = {row.get(key, "").strip() for row in rows for key in ("name", "radio")}
    return all(name.strip() in names for members in together for name in members)


def _fields(document: Document, upload: Upload) -> dict[str, Any]:
    assert isinstance(document.root, dict)
    fields: dict[str, Any] = {**document.root, **upload.reading["settings"]}
    # A table repeats in each row what the page has one field for.
    for key in USUAL["conditions"]:
        first, *others = (row.get(key) for row in fields["transmitters"])
        if first and key not in fields and all(each == first for each in others):
            rows = [{name: text for name, text in row.items() if name != key} for row in fields["transmitters"]]
            fields |= {key: first, "transmitters": rows}
    return {**fields, "name": fields.get("name") or PurePath(upload.name).stem}


def _fails_a_sum(fields: dict[str, Any], rulebooks: Sequence[Rulebook]) -> bool:
    """Otherwise the page only notes the assumption, beside the place to change it."""
    results = (rulebook.check(fields) for rulebook in rulebooks)
    groups = (group for result in results for group in result.combinations if group.verdict not in CLEARED)
    return any(total.status == "not_met" for group in groups for total in group.sums)


def _hangs_on_reading(device: Device, rulebooks: Sequence[Rulebook]) -> bool:
    """A check refuses a table whose two readings give different verdicts."""
    try:
        for rulebook in rulebooks:
            rulebook.check(device)
    except DeviceError:
        return True
    return False


def _sheet_views(upload: Upload, vocabulary: Vocabulary) -> list[View]:
    sheets = []
    # What stops the preview stops the reading too, which says so.
    with suppress(DeviceError):
        sheets = preview(upload.content, upload.name, vocabulary, **upload.reading)
    return [
        {
            "name": grid.sheet,
            "rows": [
                {"number": row.number, "texts": [*map(str, row.texts[:_COLUMNS_SHOWN])]}
                for row in grid.rows[:_ROWS_SHOWN]
            ],
            "moreRows": max(len(grid.rows) - _ROWS_SHOWN, 0),
            "columns": [
                {"target": each.target, "row": each.cell.row, "column": each.cell.column, "reading": each.reading}
                for each in columns
            ],
        }
        for grid, columns in sheets
    ]

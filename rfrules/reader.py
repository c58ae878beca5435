"""The way in: a device from a file, a report, standard input or a mapping."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cache, partial
from pathlib import PurePath
from typing import TYPE_CHECKING, Any, NamedTuple

from rfrules.device.binding import Device
from rfrules.device.document import Document, IsCleared
from rfrules.device.model import Product
from rfrules.device.source import STANDARD_INPUT, decode, is_document, is_workbook, read_bytes
from rfrules.device.vocabulary import Vocabulary
from rfrules.errors import DeviceError, Problem

if TYPE_CHECKING:
    from rfrules.documents.reading import ReportFile
    from rfrules.tables.reading import Preview, TableFile

_YAML_SUFFIXES = (".yaml", ".yml")
_DELIMITED_SUFFIXES = (".csv", ".tsv")
DEVICE_SUFFIXES = (*_YAML_SUFFIXES, ".json", *_DELIMITED_SUFFIXES, ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")

_YAML_SIGN = r"(?im)^ {0,8}(?:transmitters *:|- +\{? *name *:)|\A---\s*\n"


def read_device(
    source: str | os.PathLike[str] | Mapping[str, object],
    *,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
    settings: Mapping[str, str] | None = None,
    encoding: str | None = None,
    content: bytes | None = None,
    pages: str | None = None,
) -> Device:
    """Reads a file, or standard input for "-". Raises DeviceError if it cannot be parsed at all.

    An option that does not concern the file is passed over, so that one command can check files of several kinds.
    With `content`, `source` is only the name of the file.
    """
    if isinstance(source, Mapping):
        from rfrules.device.objects import from_mapping

        return _device(from_mapping(source), settings)
    file = STANDARD_INPUT if source == "-" and content is None else os.fspath(source)
    content = read_bytes(file, content)
    columns, settings = dict(columns or {}), dict(settings or {})
    if is_document(content, file):
        from rfrules.documents.reading import ReportFile

        report = ReportFile(file, content, columns, settings, pages)
        return _ReadDevice(file, report.document, settings, report=report)
    if is_workbook(content):
        from rfrules.tables.formats.workbooks import read_sheets
        from rfrules.tables.reading import TableFile

        table = TableFile(file, read_sheets(content, file, sheet), columns, settings)
        return _ReadDevice(file, table.document, settings, table=table)
    decoded = decode(content, file, encoding)
    with _naming(decoded.doubt):
        document = _parse_document(decoded.text, file)
    if document is not None:
        document.notices += decoded.notices
        return _ReadDevice(file, lambda _: document, settings, decoded.doubt)
    from rfrules.documents.reading import ReportFile
    from rfrules.tables.formats.delimited import DelimitedText
    from rfrules.tables.reading import TableFile

    table = TableFile(file, DelimitedText(decoded.text, file), columns, settings, decoded.notices)
    if PurePath(file).suffix.lower() in _DELIMITED_SUFFIXES:
        return _ReadDevice(file, table.document, settings, decoded.doubt, table)
    report = ReportFile(file, decoded.text, columns, settings, pages)
    either = report.document if pages else partial(_table_or_report, table, report)
    return _ReadDevice(file, either, settings, decoded.doubt, table, report)


def _table_or_report(table: TableFile, report: ReportFile, vocabulary: Vocabulary) -> Document:
    """A report that cannot be read as one may still hold a plain table."""
    if not report.is_report:
        return table.document(vocabulary)
    for read in (report.document, table.document):
        with suppress(DeviceError):
            document = read(vocabulary)
            if not document.problems and not document.unknown:
                document.caveat = document.caveat or "This rests on the table alone. Read the text around it yourself."
                return document
    return report.document(vocabulary)


def report_of(device: Device) -> ReportFile | None:
    """The PDF, Word file or text that a device was read from."""
    return device.report if isinstance(device, _ReadDevice) else None


def row_sources(device: Device, vocabulary: Vocabulary) -> list[str]:
    """Where each of its transmitters is written."""
    from rfrules.tables.conversion import TableDocument

    document = device.document_for(vocabulary) if isinstance(device, _ReadDevice) else None
    if not isinstance(document, TableDocument):
        return [device.file or ""] * len(device.bind(vocabulary).transmitters)
    spots = ((row.table.grid.spots.get(row.cell[1:]), row.cell) for row in document.rows)
    return [f"{device.file}, {spot.label if spot else f'cell {cell.label}'}" for spot, cell in spots]


class OtherReading(NamedTuple):
    milder: Product
    questions: list[Problem]  # to ask if its verdict is another


def other_reading(device: Device, vocabulary: Vocabulary) -> OtherReading | None:
    """For a table that was read in the worse of two ways."""
    if not isinstance(device, _ReadDevice):
        return None
    document = device.document_for(vocabulary)
    if not document.questions or not document.milder:
        return None
    try:
        return OtherReading(_device(document.milder(), device.settings).bind(vocabulary), document.questions)
    except DeviceError:  # so that is no way to read it
        return None


def objections(device: Device, vocabulary: Vocabulary) -> list[Problem]:
    """The failures that a table prints, which forbid clearing it."""
    return device.document_for(vocabulary).objections if isinstance(device, _ReadDevice) else []


def bound(device: Device, vocabulary: Vocabulary, is_cleared: IsCleared | None) -> Product:
    """With `is_cleared`, a report is refused only for those worse passages that its verdict hangs on."""
    if isinstance(device, _ReadDevice):
        return device.bind(vocabulary, is_cleared=is_cleared)
    return device.bind(vocabulary)


class _ReadDevice(Device):
    """A device that keeps the doubts about how its file was read."""

    def __init__(
        self,
        file: str,
        document_for: Callable[[Vocabulary], Document],
        settings: Mapping[str, str],
        encoding_doubt: Problem | None = None,
        table: TableFile | None = None,
        report: ReportFile | None = None,
    ) -> None:
        self.table, self.report, self.settings = table, report, settings
        self.document_for = cache(document_for)
        self._encoding_doubt = encoding_doubt
        super().__init__(file, self.document_for, self.settings)

    def bind(
        self, vocabulary: Vocabulary, *, allow_unknown: bool = False, is_cleared: IsCleared | None = None
    ) -> Product:
        with _naming(self._encoding_doubt):
            product = super().bind(vocabulary, allow_unknown=allow_unknown)
        worse_passages = None if allow_unknown else self.document_for(vocabulary).worse_passages
        if worse_passages and (problems := worse_passages(product, is_cleared)):
            raise DeviceError(problems)
        return product


@contextmanager
def _naming(doubt: Problem | None) -> Iterator[None]:
    try:
        yield
    except DeviceError as error:
        if doubt:
            raise DeviceError([doubt, *error.problems]) from None
        raise


def preview(content: bytes, file: str, vocabulary: Vocabulary, **options: Any) -> Preview:
    """Empty for all but tables. `options` are those of read_device."""
    device = read_device(file, content=content, **options)
    return device.table.preview(vocabulary) if isinstance(device, _ReadDevice) and device.table else []


def _device(document: Document, settings: Mapping[str, str] | None) -> Device:
    return Device(document.file, lambda _: document, settings or {})


def _parse_document(text: str, file: str) -> Document | None:
    """None if the text is a table."""
    suffix = PurePath(file).suffix.lower()
    if suffix in _DELIMITED_SUFFIXES or (suffix == ".md" and not re.search(r"(?i)transmitters\W? *:", text)):
        return None
    if suffix == ".json" or (suffix not in _YAML_SUFFIXES and re.match(r'\s*\{\s*"', text)):
        from rfrules.device.objects import parse_json

        return parse_json(text, file)
    if suffix in _YAML_SUFFIXES or re.match(r"\s*\{", text) or re.search(_YAML_SIGN, text):
        from rfrules.device.yaml_text import parse_yaml

        return parse_yaml(text, file)
    return None

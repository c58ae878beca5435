"""The way in: a device from a file, standard input or a mapping."""

import os
import re
from collections.abc import Mapping
from functools import partial
from pathlib import PurePath

from rfrules.device.binding import Device
from rfrules.device.document import Document
from rfrules.device.source import STANDARD_INPUT, decode, read_bytes

_YAML_SUFFIXES = (".yaml", ".yml")
_DELIMITED_SUFFIXES = (".csv", ".tsv")
DEVICE_SUFFIXES = (*_YAML_SUFFIXES, ".json", *_DELIMITED_SUFFIXES, ".xlsx", ".xlsm", ".xls", ".ods")

_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_YAML_SIGN = re.compile(r"^ {0,8}(?:transmitters *:|- +\{? *name *:)|\A---\s*\n", re.IGNORECASE | re.MULTILINE)


def read_device(
    source: str | os.PathLike[str] | Mapping[str, object],
    *,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
    settings: Mapping[str, str] | None = None,
) -> Device:
    """Reads a file, or standard input for "-". Raises DeviceError if it cannot be parsed at all.

    `sheet` and `columns` concern tables only, so that one command can check files of several kinds.
    """
    if isinstance(source, Mapping):
        from rfrules.device.objects import from_mapping

        return _device(from_mapping(source), settings)
    file = STANDARD_INPUT if source == "-" else os.fspath(source)
    content = read_bytes(file)
    if content.startswith(_WORKBOOK_STARTS):
        from rfrules.tables.reading import workbook_table
        from rfrules.tables.workbooks.sheets import read_sheets

        sheets = read_sheets(content, file, sheet)
        return Device(file, partial(workbook_table, file, sheets, dict(columns or {})), settings or {})
    text, notices = decode(content, file)
    document = _parse_document(text, file)
    if document is None:
        from rfrules.tables.delimited import DelimitedText
        from rfrules.tables.reading import text_table

        table = DelimitedText(text, file)
        return Device(file, partial(text_table, table, dict(columns or {}), notices), settings or {})
    document.notices += notices
    return _device(document, settings)


def _device(document: Document, settings: Mapping[str, str] | None) -> Device:
    return Device(document.file, lambda _: document, settings or {})


def _parse_document(text: str, file: str) -> Document | None:
    """None if the text is a table."""
    suffix = PurePath(file).suffix.lower()
    if suffix in _DELIMITED_SUFFIXES:
        return None
    if suffix == ".json" or (suffix not in _YAML_SUFFIXES and re.match(r'\s*\{\s*"', text)):
        from rfrules.device.objects import parse_json

        return parse_json(text, file)
    if suffix in _YAML_SUFFIXES or re.match(r"\s*\{", text) or _YAML_SIGN.search(text):
        from rfrules.device.yaml_text import parse_yaml

        return parse_yaml(text, file)
    return None

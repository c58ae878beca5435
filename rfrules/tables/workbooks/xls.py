"""Surveys the sheets of an xls file: BIFF records in a compound file ([MS-XLS], [MS-CFB])."""

import struct
from collections.abc import Iterator, Sequence

from rfrules.device.limits import MAX_SHEET_AREA
from rfrules.tables.workbooks.survey import (
    BUILT_IN_FORMAT_UNITS,
    Survey,
    TooLargeError,
    check_total,
    format_unit,
)

_FORMULA, _END, _PASSWORD, _SHEET, _NUMBER_RUN, _STYLE = 0x06, 0x0A, 0x2F, 0x85, 0xBD, 0xE0
_DIMENSIONS, _TRUTH_OR_ERROR, _FORMAT = 0x200, 0x205, 0x41E
_SINGLE_CELLS = frozenset({_FORMULA, _TRUTH_OR_ERROR, 0xD6, 0xFD, 0x203, 0x204, 0x27E})
_LAST_SECTOR = 0xFFFFFFFA
_SMALL_STREAM, _SMALL_SECTOR = 4096, 64


def survey_xls(content: bytes) -> list[Survey]:
    stream = _workbook_stream(content)
    units = dict(BUILT_IN_FORMAT_UNITS)
    formats, sheets = [], []
    for kind, data in _records(stream, 0):
        if kind == _PASSWORD:
            raise ValueError("it is protected by a password")
        if kind == _FORMAT:
            units[int.from_bytes(data[:2], "little")] = format_unit(_text(data[4:]))
        elif kind == _STYLE:
            formats.append(int.from_bytes(data[2:4], "little"))
        elif kind == _SHEET:
            sheets.append((_text(data[7:]), int.from_bytes(data[:4], "little")))
    style_units = {style: units[number] for style, number in enumerate(formats) if units.get(number)}
    surveys = []
    for name, start in sheets:
        surveys.append(_survey_sheet(Survey(name), stream, start, style_units))
        check_total(surveys)
    return surveys


def _survey_sheet(survey: Survey, stream: bytes, start: int, style_units: dict[int, str]) -> Survey:
    for kind, data in _records(stream, start):
        if kind == _DIMENSIONS and len(data) == 14:
            _, height, _, width = struct.unpack_from("<IIHH", data)
            if height * width > 10 * MAX_SHEET_AREA:
                raise TooLargeError("a sheet claims more cells than the limit", "copy the table to a new file")
        if kind != _NUMBER_RUN and kind not in _SINGLE_CELLS:
            continue
        row, first = struct.unpack_from("<HH", data)
        offsets = range(4, len(data) - 2, 6) if kind == _NUMBER_RUN else [4]
        for column, offset in enumerate(offsets, first):
            survey.add(row, column)
            if unit := style_units.get(int.from_bytes(data[offset : offset + 2], "little")):
                survey.units[row, column] = unit
        has_failed = kind == _FORMULA and data[6] == 2 and data[12:14] == b"\xff\xff"
        if has_failed or (kind == _TRUTH_OR_ERROR and data[7]):
            survey.errors.add((row, first))
    return survey


def _records(stream: bytes, offset: int) -> Iterator[tuple[int, bytes]]:
    while offset < len(stream):
        kind, size = struct.unpack_from("<HH", stream, offset)
        if kind == _END:
            return
        yield kind, stream[offset + 4 : offset + 4 + size]
        offset += 4 + size


def _text(data: bytes) -> str:
    return data[1:].decode("utf-16-le" if data[:1] == b"\x01" else "latin-1", "replace")


def _workbook_stream(content: bytes) -> bytes:
    size = 1 << struct.unpack_from("<H", content, 30)[0]
    if size not in (512, 4096):
        raise ValueError("its sector size is wrong")
    sectors = content[size:]
    directory_start, _, _, small_table_start, _, next_index = struct.unpack_from("<6I", content, 48)
    table_sectors = list(_numbers(content[76:512]))
    while next_index < _LAST_SECTOR and len(table_sectors) * size < len(content):
        *more, next_index = _numbers(sectors[next_index * size : (next_index + 1) * size])
        table_sectors += more
    table = _numbers(b"".join(sectors[n * size : (n + 1) * size] for n in table_sectors if n < _LAST_SECTOR))
    directory = _chain(sectors, size, table, directory_start)
    entries = {
        directory[at : at + 64].decode("utf-16-le", "replace").partition("\0")[0].lower(): at
        for at in range(0, len(directory), 128)
    }
    if "workbook" not in entries:
        raise ValueError("it is protected by a password, older than Excel 97, or not a workbook")
    start, length = struct.unpack_from("<II", directory, entries["workbook"] + 116)
    if length >= _SMALL_STREAM:
        return _chain(sectors, size, table, start)[:length]
    small_sectors = _chain(sectors, size, table, struct.unpack_from("<I", directory, 116)[0])
    small_table = _numbers(_chain(sectors, size, table, small_table_start))
    return _chain(small_sectors, _SMALL_SECTOR, small_table, start)[:length]


def _numbers(data: bytes) -> Sequence[int]:
    return struct.unpack(f"<{len(data) // 4}I", data)


def _chain(sectors: bytes, size: int, table: Sequence[int], sector: int) -> bytes:
    pieces: list[bytes] = []
    while sector < _LAST_SECTOR:
        if len(pieces) * size > len(sectors):
            raise ValueError("its sectors run in a circle")
        pieces.append(sectors[sector * size : (sector + 1) * size])
        sector = table[sector]
    return b"".join(pieces)

"""Tells the kind of a workbook, and reads its sheets as grids."""

import io
import warnings
import zipfile

from rfrules.device.document import refuse_file
from rfrules.device.limits import MAX_UNPACKED_BYTES, MAX_VALUES, TABLE_TOO_LARGE
from rfrules.device.spelling import quoted
from rfrules.errors import DeviceError
from rfrules.tables.formats.sheet import COPY_THE_TABLE, Chooser, Sheet, TooLargeError
from rfrules.tables.model.grid import Grid
from rfrules.text import listed

_MAX_PARTS = 2000
_SAVE_AGAIN = "open it and save it again, as xlsx or CSV"


def read_sheets(content: bytes, file: str, sheet: str | None) -> list[Grid]:
    """The sheet with that name or number, or else all of them."""

    def choose(names: list[str]) -> list[str]:
        return names if sheet is None else [_named_sheet(sheet, names, file)]

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about features that a library would lose on saving
            return [each.grid(file) for each in _sheets(content, file, choose)]
    except TooLargeError as error:
        refuse_file(file, str(error), COPY_THE_TABLE)
    except DeviceError:
        raise
    except Exception as error:  # a damaged file can fail in any way
        cause = "it is not an xlsx, xls or ods workbook" if isinstance(error, KeyError) else str(error)[:200]
        refuse_file(file, f"cannot read the workbook: {cause}", _SAVE_AGAIN)


def _sheets(content: bytes, file: str, choose: Chooser) -> list[Sheet]:
    if not content.startswith(b"PK"):
        from rfrules.tables.formats.xls import read_xls

        return read_xls(content, choose)
    parts = _unpacked(content)
    if "xl/workbook.bin" in parts:
        refuse_file(file, "this is an xlsb workbook, whose formats and errors cannot be seen", _SAVE_AGAIN)
    if "content.xml" in parts:
        from rfrules.tables.formats.ods import read_ods

        return read_ods(parts, choose)
    from rfrules.tables.formats.xlsx import read_xlsx

    return read_xlsx(parts, choose)


def _named_sheet(wanted: str, names: list[str], file: str) -> str:
    by_number = {str(number): name for number, name in enumerate(names, 1)}
    found = (by_number | {name.strip().casefold(): name for name in names}).get(wanted.strip().casefold())
    if found is None:
        refuse_file(file, f"there is no sheet {quoted(wanted)}", f"choose {listed(map(quoted, names), 'or')}")
    return found


def _unpacked(content: bytes) -> dict[str, bytes]:
    """The parts by their lower-case names. None is inflated past the size that it claims."""
    parts = {}
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = archive.infolist()
        if sum(member.file_size for member in members) > MAX_UNPACKED_BYTES or len(members) > _MAX_PARTS:
            limit = f"{MAX_UNPACKED_BYTES // 1_000_000} MB or {_MAX_PARTS:,} parts"
            raise TooLargeError(f"the workbook unpacks to more than the limit of {limit}")
        for member in members:
            name = member.filename.replace("\\", "/").lower()
            if name in parts or member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise ValueError("its archive is not one that a spreadsheet program writes")
            with archive.open(member) as stream:
                parts[name] = stream.read(member.file_size)
            if name.endswith((".xml", ".rels")):
                _check_xml(parts[name])
    return parts


def _check_xml(content: bytes) -> None:
    if content.count(b"<") > 8 * MAX_VALUES:
        raise TooLargeError(TABLE_TOO_LARGE)
    if b"<!ENTITY" in content.replace(b"\0", b""):
        raise ValueError("it declares XML entities")

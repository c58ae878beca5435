"""The sheets of a workbook as grids of text."""

import datetime
import io
import zipfile

from python_calamine import CalamineSheet, CalamineWorkbook

from rfrules.device.document import refuse_file
from rfrules.device.limits import MAX_SHEET_AREA, MAX_UNPACKED_BYTES
from rfrules.device.spelling import quoted
from rfrules.errors import DeviceError
from rfrules.tables.grid import Grid, Row, Stored, Unreadable
from rfrules.tables.workbooks.ods import survey_ods
from rfrules.tables.workbooks.survey import Survey, TooLargeError
from rfrules.tables.workbooks.xls import survey_xls
from rfrules.tables.workbooks.xlsx import survey_xlsx
from rfrules.text import listed

_MAX_PARTS = 2000
_NO_RESULT = Unreadable("#ERROR")


def read_sheets(content: bytes, file: str, sheet: str | None) -> list[Grid]:
    """The sheet with that name or number, or else all of them."""

    def choose(names: list[str]) -> list[str]:
        return names if sheet is None else [_named_sheet(sheet, names, file)]

    try:
        if content.startswith(b"PK"):
            parts, content = _unpacked(content)
            surveys = survey_ods(parts["content.xml"]) if "content.xml" in parts else survey_xlsx(parts, choose)
            is_chosen = "content.xml" not in parts
        else:
            surveys, is_chosen = survey_xls(content), False
        by_name = {survey.name: survey for survey in surveys}
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        names = list(by_name) if is_chosen else choose(list(by_name))
        return [_grid(workbook.get_sheet_by_name(name), by_name[name], file) for name in names if by_name[name].cells]
    except TooLargeError as error:
        refuse_file(file, *error.args)
    except (DeviceError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a damaged file can fail in any way, and a panic in calamine is no Exception
        cause = "it is not an xlsx, xls or ods workbook" if isinstance(error, KeyError) else str(error)[:200]
        refuse_file(file, f"cannot read the workbook: {cause}", "open it and save it again, as xlsx or CSV")


def _named_sheet(wanted: str, names: list[str], file: str) -> str:
    by_number = {str(number): name for number, name in enumerate(names, 1)}
    found = (by_number | {name.strip().casefold(): name for name in names}).get(wanted.strip().casefold())
    if found is None:
        refuse_file(file, f"there is no sheet {quoted(wanted)}", f"choose {listed(map(quoted, names), 'or')}")
    return found


def _unpacked(content: bytes) -> tuple[dict[str, bytes], bytes]:
    """The parts, and an archive of exactly those: calamine would inflate past a size that lies."""
    parts, repacked = {}, io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as archive, zipfile.ZipFile(repacked, "w") as copy:
        members = archive.infolist()
        if sum(member.file_size for member in members) > MAX_UNPACKED_BYTES or len(members) > _MAX_PARTS:
            limit = f"{MAX_UNPACKED_BYTES // 1_000_000} MB or {_MAX_PARTS:,} parts"
            raise TooLargeError(
                f"the workbook unpacks to more than the limit of {limit}", "copy the table to a new file"
            )
        for member in members:
            name = member.filename.replace("\\", "/")
            if name.lower() in parts or member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise ValueError("its archive is not one that a spreadsheet program writes")
            with archive.open(member) as stream:
                parts[name.lower()] = stream.read(member.file_size)
            copy.writestr(name, parts[name.lower()])
    return parts, repacked.getvalue()


def _grid(sheet: CalamineSheet, survey: Survey, file: str) -> Grid:
    top, left = sheet.start or (0, 0)
    texts = {
        (row, column): _text(value, survey.units.get((row, column), ""))
        for row, values in enumerate(sheet.to_python(), top)
        if row in survey.rows
        for column, value in enumerate(values, left)
        if value != ""
    }
    texts |= dict.fromkeys(survey.errors, _NO_RESULT)
    grid = Grid(file, [], sheet=survey.name)
    _fill_merged(texts, sheet, survey, grid)
    rows: dict[int, list[str]] = {}
    for (row, column), text in sorted(texts.items()):
        if text:
            cells = rows.setdefault(row, [])
            cells += [*[""] * (column - len(cells)), text]
    grid.rows = [Row(number, cells) for number, cells in rows.items()]
    return grid


def _fill_merged(texts: dict[tuple[int, int], str], sheet: CalamineSheet, survey: Survey, grid: Grid) -> None:
    area = 0
    for (top, left), (bottom, right) in survey.merges or sheet.merged_cell_ranges or ():
        rows, columns = range(top, min(bottom + 1, survey.height)), range(left, min(right + 1, survey.width))
        if (area := area + len(rows) * max(len(columns), 1)) > MAX_SHEET_AREA // 4:
            raise TooLargeError("its merged cells cover more than the limit", "copy the table to a new file")
        for position in ((row, column) for row in rows if row in survey.rows for column in columns):
            if position != (top, left) and texts.get((top, left)):
                texts[position] = texts[top, left]
                grid.copies.add(position)


def _text(value: object, unit: str) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return Stored(f"{100 * value if unit == '%' else value:.15g} {unit}".rstrip())
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Unreadable(value)
    return str(value).strip()

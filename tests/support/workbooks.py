"""Builds xlsx, xls and ods files from cells."""

import io

import openpyxl
import xlwt
from odf import table as odf_table
from odf.opendocument import OpenDocumentSpreadsheet
from odf.text import P


class Percent(float):
    """A number that the sheet shows as a percentage."""


def xlsx(sheets, merges=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, cells in sheets.items():
        sheet = book.create_sheet(name)
        for (row, column), value in cells.items():
            cell = sheet.cell(row + 1, column + 1, value)
            if isinstance(value, Percent):
                cell.number_format = "0.0%"
        for (top, left), (bottom, right) in merges:
            sheet.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def xls(sheets, merges=()):
    book = xlwt.Workbook()
    for name, cells in sheets.items():
        sheet = book.add_sheet(name)
        for (row, column), value in cells.items():
            sheet.write(row, column, value, xlwt.easyxf(num_format_str="0.0%" if isinstance(value, Percent) else None))
        for (top, left), (bottom, right) in merges:
            sheet.merge(top, bottom, left, right)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def ods(sheets, merges=()):
    book = OpenDocumentSpreadsheet()
    for name, cells in sheets.items():
        book.spreadsheet.addElement(sheet := odf_table.Table(name=name))
        last = -1
        for row in sorted({row for row, _ in cells}):
            if row > last + 1:
                sheet.addElement(gap := odf_table.TableRow(numberrowsrepeated=row - last - 1))
                gap.addElement(odf_table.TableCell())
            sheet.addElement(line := odf_table.TableRow())
            for column in range(max(column for at, column in cells if at == row) + 1):
                line.addElement(ods_cell(cells.get((row, column)), (row, column), dict(merges)))
            last = row
    book.write(stream := io.BytesIO())
    return stream.getvalue()


def ods_cell(value, position, merges):
    if value is None:
        return odf_table.TableCell()
    bottom, right = merges.get(position, position)
    spans = {"numberrowsspanned": bottom - position[0] + 1, "numbercolumnsspanned": right - position[1] + 1}
    if not isinstance(value, str):
        return odf_table.TableCell(
            valuetype="percentage" if isinstance(value, Percent) else "float", value=value, **spans
        )
    cell = odf_table.TableCell(valuetype="string", **spans)
    cell.addElement(P(text=value))
    return cell


def cells(*rows, top=0, left=0):
    return {
        (row, column): value
        for row, values in enumerate(rows, top)
        for column, value in enumerate(values, left)
        if value is not None
    }

"""A workbook's cell is what a person sees in it, or an error."""

import io
import zipfile

import openpyxl
import pytest
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from workbooks import cells, ods, xls, xlsx

from rfrules.tables.formats.display import shown_number

ROWS = [["Mode", "Power (dBm)", "Distance (cm)", "Tolerance (dB)"], ["BLE", 5, 20, 1], ["Wi-Fi", 30, 25, 2]]


def new_book():
    book = openpyxl.Workbook()
    for row in ROWS:
        book.active.append(row)
    return book, book.active


def old_book():
    book = xlwt.Workbook()
    sheet = book.add_sheet("S", cell_overwrite_ok=True)
    for (row, column), value in cells(*ROWS).items():
        sheet.write(row, column, value)
    return book, sheet


def saved(book):
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def edited(content, part, old, new):
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(stream := io.BytesIO(), "w") as copy:
        assert old.encode() in source.read(part)
        for name in source.namelist():
            data = source.read(name)
            copy.writestr(name, data.replace(old.encode(), new.encode()) if name == part else data)
    return stream.getvalue()


def open_book(last_cell, styles="", row=""):
    """An ods file whose last distance is this XML."""
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    texts = [
        "".join(f"<table:table-cell><text:p>{text}</text:p></table:table-cell>" for text in line)
        for line in (ROWS[0][:3], ROWS[2][:2])
    ]
    content = (
        f"<office:document-content {spaces}><office:automatic-styles>{styles}</office:automatic-styles>"
        f'<office:body><office:spreadsheet><table:table table:name="S"><table:table-row>{texts[0]}</table:table-row>'
        f"<table:table-row {row}>{texts[1]}{last_cell}</table:table-row>"
        "</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        archive.writestr("content.xml", content)
    return stream.getvalue()


def number_cell(value, inside):
    return f'<table:table-cell office:value-type="float" office:value="{value}">{inside}</table:table-cell>'


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (20, '[<1]0.000" mW";0.0" W"', "20 W"),
        (0.5, '[<1]0.000" mW";0.0" W"', "0.5 mW"),
        (-3, '0.0" dBi";[Red]-0.0" dBd"', "-3 dBd"),
        (-3, "0.0_);(0.0)", "-3"),
        (0, '0;-0;"-"', "0"),
        (2437, '0.000," GHz"', "2.437 GHz"),
        (2437, "#,##0.00", "2437"),
        (0.125, "0.0%", "12.5 %"),
        (50, '0"%"', "50 %"),
        (2, '"±"0.0', "±2"),
        (1.5, 'General" dB"', "1.5 dB"),
        (0.00012, "0.0E+00", "0.00012"),
        (5, "0\\ \\m\\m", "5 mm"),
        (5, "@", "5"),
        (46152, "d-mmm", "a date"),
        (0.5, "mm:ss.0", "a date"),
    ],
)
def test_a_number_is_shown_by_its_format(value, code, shown):
    assert shown_number(value, code) == shown


def test_a_formula_that_was_never_calculated_is_refused(read, refusal):
    book, sheet = new_book()
    sheet["B3"] = "=22+1.5"
    part, empty = "xl/worksheets/sheet1.xml", "<v></v>" if openpyxl.LXML else "<v />"
    assert "cell B3: 'Power (dBm)': the cell holds a formula" in str(
        refusal(edited(saved(book), part, empty, "<v>0</v>"))
    )
    assert read(edited(saved(book), part, empty, "<v>23.5</v>")).transmitters[1].written["power"] == "23.5 dBm"
    book, sheet = old_book()
    sheet.write(2, 3, xlwt.Formula("1+1"))
    assert "cell D3: 'Tolerance (dB)': the cell holds a formula" in str(refusal(saved(book)))


def test_a_calculated_zero_is_a_value(written):
    book, sheet = new_book()
    sheet["B3"], book.calculation.fullCalcOnLoad = "=B2-5", False
    content = edited(saved(book), "xl/worksheets/sheet1.xml", "<v></v>" if openpyxl.LXML else "<v />", "<v>0</v>")
    assert written(content)[1]["power"] == "0 dBm"


def test_an_embedded_object_hides_no_row(written):
    """Its records end as a sheet's do."""
    book, sheet = old_book()
    embedded = bytes.fromhex("09081000 0006 2000" + "00" * 12 + "0a000000")
    row = sheet.row(2)
    sheet.rows[2] = type("Row", (), {"__getattr__": lambda _, name: getattr(row, name)})()
    sheet.rows[2].get_row_biff_data = lambda: embedded + row.get_row_biff_data()
    assert [each["power"] for each in written(saved(book))] == ["5 dBm", "30 dBm"]


def test_a_footnote_is_no_digit(refusal):
    new, sheet = new_book()
    sheet["C3"] = CellRichText("20", TextBlock(InlineFont(vertAlign="superscript"), "1"))
    old, sheet = old_book()
    sheet.write_rich_text(2, 2, ["20", ("1", xlwt.easyfont("escapement superscript"))])
    raised = '<style:style style:name="T"><style:text-properties style:text-position="super 58%"/></style:style>'
    cell = '<table:table-cell><text:p>20<text:span text:style-name="T">1</text:span></text:p></table:table-cell>'
    for content in (saved(new), saved(old), open_book(cell, raised)):
        assert "'20¹' has a raised mark" in str(refusal(content))


def test_a_footnote_in_a_header_does_no_harm(written):
    book, sheet = new_book()
    sheet["B1"] = CellRichText("Power (dBm)", TextBlock(InlineFont(vertAlign="superscript"), "a"))
    assert written(saved(book))[0]["power"] == "5 dBm"


def test_an_east_asian_date_is_no_number(refusal):
    book, sheet = new_book()
    sheet["C3"].number_format = "mm-dd-yy"
    assert "date or time" in str(refusal(edited(saved(book), "xl/styles.xml", 'numFmtId="14"', 'numFmtId="58"')))


def test_a_unit_from_conditional_formatting_is_not_guessed(refusal):
    book, sheet = new_book()
    style = DifferentialStyle(numFmt=NumberFormat(200, '0" mm"'))
    sheet.conditional_formatting.add("C3", Rule("cellIs", dxf=style, operator="greaterThan", formula=["1"]))
    assert "cell C3: 'Distance (cm)': conditional formatting" in str(refusal(saved(book)))


def test_what_an_ods_cell_shows(written, refusal):
    comment = "<office:annotation><text:p>from the manual</text:p></office:annotation>"
    assert written(open_book(number_cell(25, f"{comment}<text:p>25 mm</text:p>")))[0]["distance"] == "25 mm"
    assert written(open_book(number_cell(20.25, "<text:p>20,3</text:p>")))[0]["distance"] == "20.25 cm"
    assert written(open_book(number_cell(2500, "<text:p>2.5 m</text:p>")))[0]["distance"] == "2.5 m"
    error = (
        '<table:table-cell table:formula="of:=NA()" office:value-type="string"><text:p>#N/A</text:p></table:table-cell>'
    )
    assert "holds an error" in str(refusal(open_book(error)))


def test_hidden_rows_and_columns_count_and_are_named(read):
    new, sheet = new_book()
    sheet.row_dimensions[3].hidden = sheet.column_dimensions["D"].hidden = True
    old, sheet = old_book()
    sheet.row(2).hidden = sheet.col(3).hidden = True
    for book in (new, old):
        product = read(saved(book))
        assert product.transmitters[1].written["tolerance"] == "2 dB"
        assert "though hidden: row 3" in str(product.notices)
        assert "though hidden: 'Tolerance (dB)'" in " ".join(product.notices)
    content = open_book(number_cell(25, "<text:p>25</text:p>"), row='table:visibility="collapse"')
    assert "though hidden: row 2" in str(read(content).notices)


def test_a_struck_row_is_named_and_a_struck_value_refused(read, refusal):
    book, sheet = new_book()
    sheet["B3"].font = Font(strike=True)
    assert "cell B3: 'Power (dBm)': '30' is struck through" in str(refusal(saved(book)))
    for cell in sheet[3]:
        cell.font = Font(strike=True)
    assert "though struck through: row 3" in str(read(saved(book)).notices)
    assert len(read(saved(book), columns={"row 3": "ignore"}).transmitters) == 1


def test_a_hidden_sheet_is_read_only_when_it_is_asked_for(read, refusal):
    book, sheet = new_book()
    sheet.sheet_state = "veryHidden"
    book.create_sheet("Rev B").append(["Betriebsart", "Leistung"])
    book.active = 1
    assert "the hidden sheet 'Sheet'" in str(refusal(saved(book)))
    assert "The sheet 'Sheet' is hidden." in read(saved(book), sheet="Sheet").notices
    for row in ([], ["Mode", "EIRP (W)"], ["LTE", 2]):
        book["Rev B"].append(row)
    product = read(saved(book))
    assert product.transmitters[0].name == "LTE"
    assert "Sheets that are hidden, not read: 'Sheet'." in product.notices


@pytest.mark.parametrize("save", [xlsx, xls, ods])
def test_a_sheet_with_no_table_stops_no_other(written, save):
    pattern = cells(["deg", *range(255 if save is xls else 360)]) | {(60_000, 200): 1}
    antennas = cells(["Antenna", "Gain (dBi)"], ["Dipole", 2])
    assert len(written(save({"Pattern": pattern, "Antennas": antennas, "RF": cells(*ROWS)}))) == 2


def test_a_comment_is_a_note(refusal, written):
    book, sheet = new_book()
    sheet["B3"].comment = Comment("33 dBm in boost mode", "")
    assert '--column "comment B3=ignore"' in str(refusal(saved(book)))
    assert written(saved(book), columns={"comment B3": "ignore"})[1]["power"] == "30 dBm"


def test_no_file_in_a_folder_is_skipped_in_silence(cli, tmp_path):
    (tmp_path / "a.csv").write_text("Mode,Frequency (MHz),EIRP (mW),Distance (cm)\na,915,1,20\n")
    (tmp_path / "b.numbers").write_text("x")
    with zipfile.ZipFile(tmp_path / "c.xlsb", "w") as archive:
        archive.writestr("xl/workbook.bin", b"")
    finished = cli("check", "-r", "fcc-1.1310", tmp_path)
    assert finished.code == 2
    assert "b.numbers" in finished.err
    assert "c.xlsb: error: this is an xlsb workbook" in finished.err

"""xlsx, xls and ods files."""

import datetime
import io
import zipfile

import openpyxl
import pytest
import xlwt
from workbooks import Percent, cells, ods, xls, xlsx

every_format = pytest.mark.parametrize("save", [xlsx, xls, ods])
SMALL = cells(["Mode", "EIRP (W)"], ["a", 1])


@every_format
def test_merged_cells_percentages_and_numbers(read, facts, save):
    sheet = cells(
        ["Exposure study"],
        ["Radio", "Mode", "Frequency (GHz)", "Power", None, "Tolerance (dB)", "Duty cycle (%)"],
        [None, None, None, "(dBm)", "(mW)"],
        ["combo", "Wi-Fi", 2.412, 20, 100, 1.5, Percent(0.5)],
        [None, "BLE", "2,40 - 2,48", 3, 1.995, None, 0.5],
        top=1,
        left=1,
    )
    merges = [((1, 1), (1, 7)), ((2, 1), (3, 1)), ((2, 4), (2, 5)), ((4, 1), (5, 1)), ((4, 6), (5, 6))]
    twin = """
    tolerance: 1.5 dB
    transmitters:
      - {name: Wi-Fi, radio: combo, frequency: 2412 MHz, power: 20 dBm, duty_cycle: 50 %}
      - {name: BLE, radio: combo, frequency: 2400-2480 MHz, power: 3 dBm, duty_cycle: 0.5 %}
    """
    assert facts(read(save({"Data": sheet}, merges), f".{save.__name__}")) == facts(read(twin))


@every_format
def test_the_one_sheet_with_a_table_is_read(read, save):
    product = read(save({"Cover": cells(["Report"]), "Empty": {}, "Data": SMALL}), ".xlsx")
    assert product.transmitters[0].values == {"eirp": 1}
    assert "Sheets with no table of transmitters, not read: 'Cover'." in product.notices


@every_format
def test_several_tables_need_a_choice(read, refusal, save):
    content = save({"FCC": SMALL, "ISED": cells(["Mode", "EIRP (W)"], ["b", 2])})
    assert '--sheet "FCC"' in str(refusal(content, ".xlsx"))
    assert "choose 'FCC' or 'ISED'" in str(refusal(content, ".xlsx", sheet="EU"))
    assert [read(content, ".xlsx", sheet=sheet).transmitters[0].name for sheet in ("ised", "1")] == ["b", "a"]


@every_format
def test_a_far_away_cell_is_refused_before_the_sheet_is_allocated(refusal, save):
    assert "reaches cell GS60001" in str(refusal(save({"Data": SMALL | {(60_000, 200): "x"}}), ".xlsx"))


@every_format
def test_a_damaged_workbook_is_refused(refusal, save):
    assert "cannot read the workbook" in str(refusal(save({"Data": SMALL})[:700], ".xlsx"))


@pytest.mark.parametrize(
    ("value", "cause"),
    [("#DIV/0!", "holds an error"), ("=1+1", "no saved result"), (datetime.date(2024, 1, 4), "date or time")],
)
def test_a_cell_without_a_number_is_not_taken_as_empty(refusal, value, cause):
    error = refusal(xlsx({"Data": cells(["Mode", "Tolerance (dB)"], ["a", value])}), ".xlsx")
    assert error.problems[0].message.startswith("sheet 'Data', cell B2: ")
    assert cause in str(error)


def test_an_archive_that_unpacks_too_far_is_refused(refusal):
    stream = io.BytesIO(xlsx({"Data": SMALL}))
    with zipfile.ZipFile(stream, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/padding.xml", bytes(51_000_000))
    assert "limit of 50 MB" in str(refusal(stream.getvalue(), ".xlsx"))


@pytest.mark.parametrize("code", ['0 "mm"', "0.0\\ \\m\\m"])
def test_a_unit_that_the_number_format_shows_counts(read, code):
    header, row = ["Mode", "Frequency (MHz)", "Distance (cm)"], ["A", 2412, 25]
    new, old = openpyxl.Workbook(), xlwt.Workbook()
    sheet = old.add_sheet("S")
    for number, values in enumerate([header, row]):
        new.active.append(values)
        for column, value in enumerate(values):
            sheet.write(number, column, value, xlwt.easyxf(num_format_str=code if value == 25 else None))
    new.active["C2"].number_format = code
    for book, suffix in ((new, ".xlsx"), (old, ".xls")):
        book.save(stream := io.BytesIO())
        assert read(stream.getvalue(), suffix).transmitters[0].values["distance"] == pytest.approx(0.025)


@every_format
def test_a_header_merged_across_is_no_second_table(read, save):
    sheet = cells(["Mode", None, "EIRP (W)", "Limit", "Gain 2 (dBi)"], ["Wi-Fi", "11b", 1, "1.6 W/kg (head)"])
    product = read(save({"Data": sheet}, [((0, 0), (0, 1))]), ".xlsx")
    assert [(row.name, row.values) for row in product.transmitters] == [("Wi-Fi 11b", {"eirp": 1})]

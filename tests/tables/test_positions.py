"""SAR by position and radio, in each layout that laboratories use."""

from pathlib import Path

import pytest

from rfrules.errors import DeviceError
from rfrules.reader import read_device

PAIRS = {
    ("WWAN", "Back", "1880 MHz", "0.727 W/kg"),
    ("WWAN", "Bottom", "1880 MHz", "1.167 W/kg"),
    ("Wi-Fi", "Back", "2437 MHz", "0.522 W/kg"),
}
LAYOUTS = {
    "a row for each pair": """\
Radio,Test position,Frequency (MHz),SAR 1g (W/kg),Limit (W/kg)
WWAN,Back,1880,0.727,1.6
WWAN,Bottom,1880,1.167,1.6
Wi-Fi,Back,2437,0.522,1.6
""",
    "a column for each radio": """\
Reported 1g SAR (W/kg)
Position,WWAN,Wi-Fi,Sum,1+2
Frequency (MHz),1880,2437,,
Back,0.727,0.522,1.249,1.249
Bottom,1.167,-,1.167,1.167
Max,1.167,0.522,,
""",
    "under a merged parent": """\
Test Position,Reported SAR (W/kg),,Σ SAR (W/kg),Limit (W/kg)
,WWAN,Wi-Fi,,
Frequency (MHz),1880,2437,,
Back,0.727,0.522,1.249,1.6
Bottom,1.167,N/A,1.167,1.6
""",
    "a column for each position": """\
Band,Frequency (MHz),Back SAR (W/kg),Bottom SAR (W/kg)
WWAN,1880,0.727,1.167
Wi-Fi,2437,0.522,
""",
    "positions under a caption": """\
Hotspot SAR in W/kg
Radio,Frequency (MHz),Back,Bottom
WWAN,1880,0.727,1.167
Wi-Fi,2437,0.522,-
""",
}


@pytest.fixture
def rows(vocabulary):
    def rows(text, **options):
        return read_device("sar.csv", content=text.encode(), **options).bind(vocabulary).transmitters

    return rows


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_same_pairs(rows, layout):
    keys = ("position", "frequency", "measured_sar")
    assert {(row.radio, *map(row.written.get, keys)) for row in rows(LAYOUTS[layout])} == PAIRS


def test_a_condition_is_part_of_the_position_and_a_name_may_give_the_frequency(rows):
    text = "SAR (W/kg)\nExposure condition,Position,LTE 700 MHz,WLAN 2.4GHz\nHotspot,Back,0.5,0.4\n,Top,0.3,\n"
    assert [(row.name, row.written["frequency"]) for row in rows(text)] == [
        ("LTE 700 MHz Hotspot Back", "700 MHz"),
        ("WLAN 2.4GHz Hotspot Back", "2.4 GHz"),
        ("LTE 700 MHz Hotspot Top", "700 MHz"),
    ]


def test_a_bad_cell_is_named_where_it_stands(rows):
    with pytest.raises(DeviceError, match="cell C4"):
        rows(LAYOUTS["a column for each radio"].replace("Back,0.727,0.522", "Back,0.727,TBD"))


def test_sar_over_ten_grams_is_read_only_when_it_is_meant(rows):
    text = LAYOUTS["a column for each radio"].replace("1g", "10g")
    with pytest.raises(DeviceError, match='--column "B=measured_sar"'):
        rows(text)
    assert len(rows(text, columns={"B": "measured_sar"})) == 3
    both = "Mode,Position,SAR 1g (W/kg),SAR 10g (W/kg)\na,Back,1.2,0.6\n"
    assert rows(both)[0].written["measured_sar"] == "1.2 W/kg"


D01 = ("kdb447498-d01", "--set", "distance=10 mm")
BY_ROW = "Mode,Position,Frequency (MHz),Reported SAR (W/kg)\n"


def matrix(headers, *rows):
    frequencies = ",".join(["2437"] * len(headers.split(",")))
    return "\n".join(["Reported 1g SAR (W/kg)", f"Position,{headers}", f"Frequency (MHz),{frequencies}", *rows, ""])


@pytest.fixture
def total(result):
    """The sum of SAR in W/kg."""

    def total(text, *flags):
        (combination,) = result(text, *D01, *flags)["combinations"]
        return pytest.approx(1.6 * next(each["total"] for each in combination["sums"] if each["sum"] == "sar_sum"))

    return total


def test_the_example_in_the_manual(total):
    manual = (Path(__file__).parents[2] / "docs" / "tables.md").read_text(encoding="utf-8")
    example = manual.partition("### SAR by position")[2].split("```")[1]
    assert total(example) == 0.727 + 0.522  # 0.7806 of the limit


@pytest.mark.parametrize(
    "header",
    ["BT+EDR", "HSPA+", "WLAN Ant 1+2", "WLAN total", "WLAN SAR result", "Wi-Fi (power limit 1)", "802.11b", "Max Aux"],
)
def test_a_header_alone_does_not_drop_a_column(total, header):
    assert total(matrix(f"WWAN,{header}", "Back,0.9,0.9")) == 1.8


def test_one_odd_header_beside_a_column_of_sar_is_no_radio(rows):
    (row,) = rows("Band,Position,Highest reported SAR (W/kg),Accessory\nLTE,Back,1.2,None\n")
    assert row.written["measured_sar"] == "1.2 W/kg"


def test_a_sum_holds_in_any_notation(total):
    assert total(matrix("WWAN,WLAN,Sum", "Back,1.167E+00,1E-03,1.168*")) == 1.168


def test_a_position_is_never_a_sum_of_others(rows):
    text = "SAR (W/kg)\nRadio,Frequency (MHz),Front,Back,Back + headset,Max\nWWAN,1880,0.5,1.2,1.7,1.7\n"
    assert [row.written["position"] for row in rows(text)] == ["Front", "Back", "Back + headset"]


def test_what_the_figures_show_to_be_worked_out_is_left_out_by_name(result, total):
    headers = "WWAN,WLAN Ant 1,WLAN Ant 2,WLAN Ant 1+2,Max WLAN,WWAN+WLAN,Sum,Limit"
    text = matrix(headers, "Back,0.504,0.304,0.2,0.50,0.304,0.81,1.01,1.6", "Top,0.6,-,0.1,0.1,0.1,0.6,0.7,1.6")
    assert total(text) == 1.008
    notices = " ".join(result(text, *D01)["notices"])
    assert all(f"'{header}'" in notices for header in headers.split(",")[3:])
    assert total(text, "--column", "WLAN Ant 1+2=measured_sar", "--column", "F=ignore") == 1.508
    assert total(text, "--column", "WWAN=ignore", "--column", "G=ignore", "--column", "H=ignore") == 0.504


@pytest.mark.parametrize(
    "header", ["Sum", "Result", "Max", "1+2", "WWAN+WLAN+BT", "WLAN Ant 1+2", "Case B", "BT (scaling on)"]
)
def test_a_column_that_the_others_do_not_give_is_refused_with_flags_that_work(offered, total, header):
    text = matrix(f"WWAN,WLAN,{header}", "Back,1,0.5,1.9")
    assert [total(text, "--column", option) for option in offered(text, *D01)] == [3.4, 1.5]


@pytest.mark.parametrize("row", ["Max,1.2,0.4,", "Worst case,1.0,0.7,", "Max,1.0,0.4,1.9"])
def test_a_row_of_maxima_must_be_that(offered, total, row):
    text = matrix("WWAN,WLAN,Sum", "Back,1.0,0.4,1.4", row)
    (option,) = offered(text, *D01)
    assert total(text, "--column", option) == 1.4


@pytest.mark.parametrize(
    "text",
    [
        f"{BY_ROW}WLAN,Back,2437,1.2\nWLAN,back,5500,0.7\n",
        f"{BY_ROW}WLAN,Back,2437,1.2\nWLAN,Back,2437,0.7\n",
        f"{BY_ROW}WLAN,Back,2437,1.2\nWLAN,,5500,0.7\n",
        f"{BY_ROW}LTE Band 2\nQPSK,Back,1880,1.2\nNR n77\nQPSK,Top,3700,0.7\n",
        f"WWAN SAR\n{BY_ROW}Ant 1,Back,1880,1.2\n\nWLAN SAR\n{BY_ROW}Ant 1,Back,2437,0.7\n",
        matrix("WLAN,WLAN", "Back,1.2,0.7"),
    ],
)
def test_rows_of_one_name_are_not_taken_to_take_turns(result, total, text):
    assert total(text) == 1.9
    assert result(text, *D01)["verdict"] == "incomplete"
    assert result(text, *D01, "--set", "simultaneous=all")["verdict"] == "evaluation_required"
    assert result(text, *D01, "--set", "simultaneous=none")["verdict"] == "compliant"


@pytest.mark.parametrize(
    "text",
    [
        matrix("WWAN,WLAN", "Head", "Left,0.3,0.9", "Body-worn", "Left,1.0,0.4"),
        f"Head SAR\n{BY_ROW}LTE,Left,1880,0.3\nWLAN,Left,2437,0.9\n\n"
        f"Hotspot SAR\n{BY_ROW}LTE,Left,1880,1.0\nWLAN,Left,2437,0.4\n",
        "Position,Radio,Gap (mm),Frequency (MHz),Reported SAR (W/kg)\n"
        "Back,WWAN,10,1880,1.0\n,Wi-Fi,10,2437,0.4\nFront,WWAN,10,1880,0.3\n,Wi-Fi,10,2437,0.9\n",
    ],
)
def test_a_condition_or_a_position_is_written_once_for_its_rows(total, text):
    assert total(text) == 1.4


@pytest.mark.parametrize(
    ("headers", "cells", "ratio"),
    [
        ("Scaling factor", "1.3", 1.3),
        ("Scaling factor,Duty cycle scaling factor", "1.3,2", 2.6),
        ("Measured power (dBm),Tune-up limit (dBm),Tune-up scaling factor", "23,24,1.259", 1.259),
        ("Measured power (dBm),Tune-up limit (dBm),Duty cycle scaling factor", "23,24,2", 2 * 10**0.1),
        ("Scaling factor,Reported SAR (W/kg)", "1.3,2.08", 1.3),
    ],
)
def test_a_scaling_factor_counts_once(result, headers, cells, ratio):
    text = f"Band,Position,Frequency (MHz),Measured SAR (W/kg),{headers}\nLTE,Back,1880,1.6,{cells}\n"
    rules = result(text, *D01)["transmitters"][0]["rules"]
    assert pytest.approx(ratio) in [each["ratio"] for each in rules]


@pytest.mark.parametrize("frequencies", ["Frequency (MHz),1880,2437\nFrequency (GHz),0.9,2.437", "Frequency,1880,2437"])
def test_an_unclear_row_of_frequencies_is_refused_with_a_flag_that_works(offered, total, frequencies):
    text = f"SAR (W/kg)\nPosition,WWAN,WLAN\n{frequencies}\nBack,0.5,0.4\n"
    assert total(text, "--column", offered(text, *D01)[0]) == 0.9

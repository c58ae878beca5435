"""SAR by position and radio, in each layout that laboratories use."""

import pytest

from rfrules.device.vocabulary import Vocabulary
from rfrules.errors import DeviceError
from rfrules.model.inputs import Input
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
def rows(inputs):
    vocabulary = Vocabulary({"position": Input("position", is_text=True), **inputs})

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

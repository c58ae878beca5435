"""Nothing that could change the answer passes as a note."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rfrules.errors import DeviceError
from rfrules.reader import read_device

HEADER = ["Mode", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Distance (cm)"]
ROWS = [["Wi-Fi", "2437", "18", "2", "20"], ["BLE", "2480", "5", "2", "20"]]
INPUTS = [
    {"frequency": "2437 MHz", "power": "18 dBm", "gain": "2 dBi", "distance": "20 cm"},
    {"frequency": "2480 MHz", "power": "5 dBm", "gain": "2 dBi", "distance": "20 cm"},
]
QUIET = [
    "RF exposure evaluation",
    "Acme WR-2400 2.4 GHz Wi-Fi router",
    "5G router RF exposure report",
    "Report No.: ABC-2024-0012 Rev. 2",
    "Report number\t12345",
    "Date: 2024-01-02",
    "Tested by\tJ. Doe",
    "Head of laboratory: A. B.",
    "Page 3 of 12",
    "FCC 47 CFR §1.1310 and §2.1091, KDB 447498 D01 v06",
    "EN 62311:2020 (0 Hz - 300 GHz)",
    "Table 3: MPE results for general population/uncontrolled exposure",
    "Temperature: 23 °C, Humidity: 45 %",
    "Power supply: 12 V DC, 5 W",
    "Dimensions: 120 x 80 x 25 mm",
    "Note: the applicant declares the antenna gain.",
    "Note: S = PG/4πR², where P = power into the antenna (mW), R = distance (cm)",
    "Note: power includes 1 dB tune-up tolerance.",
    "Note: Wi-Fi and BLE cannot transmit simultaneously.",
    "Limit: 1 mW/cm2",
    "Sum of ratios = 0.0199/1 + 0.001/1 = 2.1 % < 100 %",
    "Worst case: Wi-Fi, 2437 MHz, 18 dBm",
    "Antenna: PCB antenna, 2 dBi",
    "Conclusion: the device complies at a separation distance of 20 cm.",
]
# What each line adds to every row.
READ = {
    "Tune-up: ±2 dB": {"tolerance": "2 dB"},
    "Tune-up\t2\tdB": {"tolerance": "2 dB"},
    "Tune-up tolerance (dB): 2": {"tolerance": "2 dB"},
    "Note: add 2 dB for tune-up tolerance.": {"tolerance": "2 dB"},
    "Powers exclude the tune-up tolerance of 2 dB": {"tolerance": "2 dB"},
    "# tolerance +/- 1.5 dB": {"tolerance": "1.5 dB"},
    "Cable loss 3 dB": {"cable_loss": "3 dB"},
    "Duty cycle 50%": {"duty_cycle": "50 %"},
    "Body: limb": {"body": "extremity"},
    "Population: controlled": {"population": "occupational"},
}
REFUSED = [
    "Tolerance: TBD",
    "Tune-up tolerance\t2",
    "Powers do not include tune-up",
    "Note: a tolerance of 2 dB must be taken into account in boost mode.",
    "* plus 3 dB beamforming gain",
    "Note: an external 9 dBi antenna is also offered.",
    "Note: may be worn 5 mm from the body.",
    "Note: it is used against the body.",
    "The distance to the user is half an inch",
    "All powers in W",
    "Note: power values are ERP",
    "Power is per chain",
    "Number of antennas: 4",
    "LTE B13: t.b.d.",
    "Note: the LTE modem transmits 18 dBm at 700 MHz.",
    "Also contains a 915 MHz radio",
    "Implant\tYes",
    "Note: duty cycle is 10 % in beacon mode.",
    "Measurement uncertainty: 1.5 dB",
    "Model: X1, with a 5 W amplifier",
    "Measured SAR 1.9 W/kg",
    "Leistung 2 Watt",
]
# A header, the cell of each row, and what it adds; None if only a refusal is right.
COLUMNS = [
    ("Tolerance (dB)", "2", {"tolerance": "2 dB"}),
    ("Tune-up", "±2 dB", {"tolerance": "2 dB"}),
    ("Remarks", "tune-up +2 dB", {"tolerance": "2 dB"}),
    ("Implant", "Yes", {"body": "implant"}),
    ("Use", "implant", {"body": "implant"}),
    ("Duty factor (dB)", "0.3", {"tolerance": "0.3 dB"}),
    ("Data rate (Mbps)", "54", {}),
    ("Serial", "1234", {}),
    ("Result", "PASS", {}),
    ("No. of Ant.", "4", None),
    ("Streams", "2", None),
    ("Antenna", "4x4", None),
    ("Antenna", "Yagi 12 dBi", None),
    ("Beamforming", "Yes", None),
    ("Array gain (dB)", "3", None),
    ("Extra", "3", None),
    ("", "3 dB", None),
    ("Comment", "30 dBm in boost mode", None),
    ("Tolerence", "TBD", None),
]
TABLES = [
    (["Mode\tFrequency (MHz)\tPower (W)\tGain (dBi)\tDistance (cm)", "UHF\t450\t25\t2\t20"], "25 W"),
    (["#\tBand\tFreq. (MHz)\tDistance (cm)\tGain (dBi)\tPower (mW)", "2\tUHF\t450\t20\t2\t25"], "25 mW"),
    (["Note\tMode\tGain (dBi)\tPower\tFrequency\tDistance", "x\tUHF\t2\t25 W\t450 MHz\t20 cm"], "25 W"),
    (["Art\tFrequenz (MHz)\tLeistung (W)\tGewinn (dBi)\tAbstand (cm)", "UHF\t450\t25\t2\t20"], None),
    (["Mode\tTolerance (dB)", "BLE\t2"], None),
    (["Antenna\tGain (dBi)", "Yagi\t12"], None),
    (["Frequency (MHz)\tSAR (W/kg)\tLimit (W/kg)", "2437\t1.9\t1.6"], None),
]
CLEAN = ["\t".join(row) for row in (HEADER, *ROWS)]


def inputs_of(lines, vocabulary, **options):
    device = read_device("table.tsv", content="\n".join(lines).encode(), **options)
    return [dict(row.written) for row in device.bind(vocabulary).transmitters]


def placed(line):
    return [[line, *CLEAN], [*CLEAN, line], [*CLEAN, "", line]]


@pytest.mark.parametrize(("line", "added"), [*((line, {}) for line in QUIET), *READ.items()])
def test_a_line_is_quiet_or_read(vocabulary, line, added):
    for lines in placed(line):
        assert inputs_of(lines, vocabulary) == [row | added for row in INPUTS]


@pytest.mark.parametrize("line", REFUSED)
def test_a_line_is_refused_until_it_is_dismissed(vocabulary, line):
    for lines in placed(line):
        target = f"row {lines.index(line) + 1}"
        with pytest.raises(DeviceError, match=f"A{target[4:]}|B{target[4:]}"):
            inputs_of(lines, vocabulary)
        assert inputs_of(lines, vocabulary, columns={target: "ignore"}) == INPUTS


@st.composite
def with_one_addition(draw):
    """A table with one more line, column or table, and every right reading of it."""
    order = draw(st.permutations(range(1, len(HEADER))))
    rows = [[row[0], *(row[index] for index in order)] for row in (HEADER, *ROWS)]
    kind = draw(st.sampled_from(["line", "column", "table"]))
    if kind == "column":
        header, cell, added = draw(st.sampled_from(COLUMNS))
        at = draw(st.integers(1, len(HEADER)))
        rows = [[*row[:at], cell if index else header, *row[at:]] for index, row in enumerate(rows)]
        return ["\t".join(row) for row in rows], [] if added is None else [[row | added for row in INPUTS]]
    lines, gap = ["\t".join(row) for row in rows], [""] * draw(st.integers(0, 2))
    if kind == "table":
        table, power = draw(st.sampled_from(TABLES))
        row = {"frequency": "450 MHz", "power": power, "gain": "2 dBi", "distance": "20 cm"}
        lines = draw(st.sampled_from([[*lines, *gap, *table], [*table, *gap, *lines]]))
        return lines, [[*INPUTS, row], [row, *INPUTS]] if power else []
    line = draw(st.sampled_from([*QUIET, *READ, *REFUSED]))
    at = draw(st.sampled_from([0, 2, 3]))
    right = [] if line in REFUSED else [[row | READ.get(line, {}) for row in INPUTS]]
    if at == 2 and right and not READ.get(line, {}).get("tolerance"):
        right.append(INPUTS)  # between two rows, a line that lowers the result is not trusted
    indent = "" if "\t" in line else "\t" * draw(st.integers(0, 1))
    return [*lines[:at], *gap, indent + line, *gap, *lines[at:]], right


@settings(max_examples=400)
@given(with_one_addition())
def test_after_any_one_addition_the_result_is_right_or_refused(vocabulary, case):
    lines, right = case
    try:
        found = inputs_of(lines, vocabulary)
    except DeviceError:
        return
    assert found in right


SHORT = "Mode,Frequency (MHz),Power (dBm)\n"


@pytest.mark.parametrize(
    ("text", "key", "values"),
    [
        (
            f"Antenna gain is 3 dBi for Wi-Fi and 1 dBi for BLE\n{SHORT}802.11b,2412,9\nBLE,2402,1",
            "gain",
            ["3 dBi", "1 dBi"],
        ),
        (f"{SHORT}a,2412,9\nb,5180,9\n2.4 GHz antenna gain: 2 dBi; 5 GHz: 4 dBi", "gain", ["2 dBi", "4 dBi"]),
        (f"{SHORT}802.11b,2412,9\nLoRa,915,9\nRemark: Wifi antenna gain=4.07dBi", "gain", ["4.07 dBi", None]),
        (f'"BT: Antenna Gain=0dBi (Numeric 1), π=3.14"\n{SHORT}GFSK,2412,9', "gain", ["0 dBi"]),
        (f"{SHORT}Internal antenna 2 dBi,,\na,915,9\nExternal antenna 5 dBi,,\na,915,9", "gain", ["2 dBi", "5 dBi"]),
        (f"{SHORT}a,915,9\nKeep the device at least 20cm from any person.", "distance", ["20 cm"]),
        (f"Table 2: power density at 25 cm\n{SHORT}a,915,9\nMeasured in a 3 m chamber", "distance", ["25 cm"]),
        (f"Distance: 20 cm\n{SHORT}a,915,9\n\nDistance: 5 mm\n{SHORT}b,915,9", "distance", ["20 cm", "5 mm"]),
        (f"{SHORT}a,915,9\n\nDistance: 20 cm\n{SHORT}b,915,9", "distance", [None, "20 cm"]),
        (f"{SHORT}LTE,700,33\n\nDuty cycle: 12.5 %\n{SHORT}GSM,850,33", "duty_cycle", [None, "12.5 %"]),
        (f"Duty cycle: 12.5 %\n{SHORT}GSM,850,33\n\n{SHORT}LTE,700,33", "duty_cycle", ["12.5 %", None]),
        (f"{SHORT}a,915,9\nTune-up: ±1 dB\n\n{SHORT}b,915,9", "tolerance", ["1 dB", "1 dB"]),
        ("Mode\tPower (dBm)\na\t9\t\tTune-up: ±1 dB\nb\t9", "tolerance", ["1 dB", "1 dB"]),
        ("Mode\tPower (dBm)\t\tTune-up: ±1 dB\na\t9\nb\t9", "tolerance", ["1 dB", "1 dB"]),
    ],
)
def test_a_caption_holds_for_its_own_rows(written, text, key, values):
    assert [row.get(key) for row in written(text)] == values


def test_a_setting_wins_over_a_caption(written):
    assert written(f"Distance: 20 cm\n{SHORT}a,915,9", settings={"distance": "1 m"})[0]["distance"] == "1 m"


def test_subheadings_name_their_rows(read):
    rows = "2.4G Wi-Fi,,\n802.11b,2412,20\nHT20,2412,19\n5G Wi-Fi,,\nHT20,5180,15\nBluetooth,,\nGFSK,2402,4\n"
    names = [row.name for row in read(SHORT + rows, ".csv").transmitters]
    assert names == ["802.11b", "HT20 (2.4G Wi-Fi)", "HT20 (5G Wi-Fi)", "GFSK"]


@pytest.mark.parametrize(
    "rows",
    [
        "LTE B13,,\nWi-Fi,2412,20",
        "LTE B2,1900,23\nLTE B13,,\nLTE B4,1700,20",
        "Wi-Fi,2412,20\nLTE B13,t.b.d.,t.b.d.",
        "Wi-Fi,2412,20\n\nLTE B13,pending,",
    ],
)
def test_a_transmitter_without_values_is_no_subheading_or_note(refusal, rows):
    assert refusal(SHORT + rows, ".csv").problems[0].place.source.startswith("LTE B13")


def test_tables_of_limits_and_revisions_are_passed_over(written):
    limits = "Frequency range (MHz),Power density (mW/cm2),Averaging time (minutes)\n300-1500,f/1500,30\n"
    text = f"Rev,Date,Author\n1,2024-01-02,AB\n\n{limits}\n{SHORT}a,915,9\n"
    assert written(text) == [{"frequency": "915 MHz", "power": "9 dBm"}]


@pytest.mark.parametrize(
    "notes", [["Antenna,Gain", "Dipole,2 dBi", "Yagi,16.8 dBi"], ["Band,Limit", "10 m,0.2", "20 m,0.9"], ["a", "b", ""]]
)
def test_notes_beside_a_list_are_not_transmitters(written, notes):
    rows = zip(["Frequency,28,MHz", "Power,400,W", "Antenna gain,13.5,dBi"], notes, strict=True)
    expected = {"frequency": "28 MHz", "power": "400 W", "gain": "13.5 dBi"}
    assert written("\n".join(map(",,".join, rows))) == [expected]


def test_two_lists_are_two_transmitters(written):
    text = "Frequency,28,MHz\nPower,400,W\n\nFrequency,144,MHz\nPower,50,W\n"
    assert [row["power"] for row in written(text)] == ["400 W", "50 W"]

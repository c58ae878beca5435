"""Tables in text: CSV, TSV and what is pasted from a PDF."""

import pytest

from rfrules.device.vocabulary import Vocabulary
from rfrules.errors import DeviceError
from rfrules.reader import read_device

TWIN = """\
distance: 20 cm
transmitters:
  - {name: LoRa, radio: sub-GHz, frequency: 902.3-927.7 MHz, power: 24 dBm, gain: 0.87 dBi}
  - {name: Wi-Fi, radio: combo, frequency: 2412-2462 MHz, power: 17.5 dBm, gain: -0.5 dBi}
  - {name: BLE, radio: combo, frequency: 2402 MHz, power: 3 dBm, gain: -0.5 dBi}
"""
CLEAN = """\
Radio,Mode,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm)
sub-GHz,LoRa,902.3-927.7,24,0.87,20
combo,Wi-Fi,2412-2462,17.5,-0.5,20
combo,BLE,2402,3,-0.5,20
"""
SAME_TABLES = {
    "clean": CLEAN,
    "tabs": CLEAN.replace(",", "\t"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "separator line": "sep=;\n" + CLEAN.replace(",", ";"),
    "spaces after commas": CLEAN.replace(",", ", "),
    "aligned with spaces": CLEAN.replace(",", "   "),
    "quoted": "".join('"' + line.replace(",", '","') + '"\n' for line in CLEAN.splitlines()),
    "capitals": CLEAN.replace(CLEAN.splitlines()[0], CLEAN.splitlines()[0].upper()),
    "empty rows and columns": "".join(f",,{line.replace(',', ',,')},\n,,,\n\n" for line in CLEAN.splitlines()),
    "titles and notes": f"Exposure study\nReport,1234,Rev,2\n\n{CLEAN}Total\n\nNote: one, two\nDate,2024-01-02\n",
    "header repeated on a new page": CLEAN.replace("combo,BLE", CLEAN.splitlines()[0] + "\ncombo,BLE"),
    "fenced, with a row of dashes": f"```csv\n{CLEAN}-,-,,-,-,-\n```\n",
    "markdown": "".join(f"| {line.replace(',', ' | ')} |\n|---|---|\n" for line in CLEAN.splitlines()),
    "two header rows and two units": """\
Radio,Mode,Frequency Range (MHz),Antenna Gain,,Target Power,,Power Density at 20cm (mW/cm²),Limit
,,,(dBi),(numeric),(dBm),(mW),,
Worst Case,,,,,,,,
sub-GHz,LoRa,902.3 – 927.7,0.87,1.222,24,251.189,0.0611,0.6
combo,Wi-Fi,2412~2462,−0.5,0.89,17.5,56.2,0.01,1
combo,BLE,2 402,-0.5,0.891,3,2,0.0004,1
""",
    "parents above the header": """\
,,,Conducted,Antenna,
Radio,Mode,Frequency,Power,Gain,Distance
,,MHz,dBm,dBi,mm
sub-GHz,LoRa,902.3-927.7,24,0.87,200
combo,Wi-Fi,2412-2462,17.5,-0.5,200
combo,BLE,2402,3,-0.5,200
""",
    "units in the cells and edges apart": """\
Separation distance: 20 cm
No.,Name,Radio,Low frequency,High frequency,Power,Gain
1,LoRa,sub-GHz,902.3 MHz,927.7 MHz,24dBm,0.87 dBi
2,Wi-Fi,combo,2.412 GHz,2.462 GHz,17.5 dBm,-2.65 dBd
3,BLE,combo,2402 MHz,-,3 dBm,-0.5 dBi
""",
    "headers beside their cells": "," + CLEAN.replace(",", ",,,").replace("\n", ",\n").replace(",\n", "\n", 1),
    "a column for each transmitter": "".join(
        "\t".join(column) + "\n" for column in zip(*(line.split(",") for line in CLEAN.splitlines()), strict=True)
    ),
}
HEADER = "Mode,Frequency (MHz),Power (dBm),Gain (dBi)\n"


@pytest.mark.parametrize("kind", SAME_TABLES)
def test_a_table_gives_the_same_as_its_device_file(read, facts, kind):
    assert facts(read(SAME_TABLES[kind], ".txt")) == facts(read(TWIN))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_target_and_tolerance_from_a_german_spreadsheet(written, encoding):
    text = "Mode;Freq. (MHz);Tune-up power (dBm)\r\nLoRa;902,3 – 927,7;22,5±1\r\n"
    expected = {"frequency": "902.3-927.7 MHz", "power": "22.5 dBm", "tolerance": "1 dB"}
    assert written(text.encode(encoding)) == [expected]


@pytest.mark.parametrize(
    "text",
    [
        "Item\tValue\tUnit\nOutput power:\t20,37\t(dBm)\nOutput power:\t108,89\t(mW)\nFrequency:\t2405\tMHz\n",
        "<u>Output power (dBm):</u>\t<u>20.37</u>\nPrediction frequency (MHz):\t2405\nFCC limit (mW/cm²):\t1\n",
        "Results\nFrequency: 2405 MHz\nPower: 20,37 dBm\n",
        "Frequency,f,MHz,2405\nPower,P,dBm,20.37\n",
    ],
)
def test_a_vertical_list_is_one_transmitter(written, text):
    assert written(text) == [{"power": "20.37 dBm", "frequency": "2405 MHz"}]


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("Tune up tolerance (dBm),Max Tune Up Power (dBm),(mW)", "8±1,9,7.94"),
        ("Target power (dBm),Tolerance (dB),Max tune-up power (mW)", "8,1,7.943"),
        ("Power (dBm),Tune up tolerance (dBm)", "8,±1"),
        ("Tune-up tolerance", "8±1 dBm"),
    ],
)
def test_a_tolerance_counts_once(written, headers, cells):
    assert written(f"Mode,{headers}\na,{cells}\n") == [{"power": "8 dBm", "tolerance": "1 dB"}]


def test_the_distance_of_a_test_site_is_not_the_separation(written):
    text = "Mode,Field strength @3m (dBµV/m),EIRP at 3 m (dBm),Limit at 3 m (dBuV/m)\na,90,-5,94\n"
    assert written(text) == [{"field_strength": "90 dBuV/m", "field_distance": "3 m", "eirp": "-5 dBm"}]


@pytest.mark.parametrize(
    ("text", "columns", "frequency"),
    [
        (HEADER + 'a,"2,412",20.5,2\n', {}, "2412 MHz"),
        (HEADER + 'a,"2,412","20,5",2\n', {}, "2.412 MHz"),
        (HEADER + 'a,"2,412",20,2\n', {"B": "decimal-point"}, "2412 MHz"),
        (HEADER + 'a,"2,412",20.5,2\n', {"*": "decimal-comma"}, "2.412 MHz"),
        (HEADER.replace(",", ";") + "a;2.412;20;2\n", {"frequency": "decimal-comma"}, "2412 MHz"),
    ],
)
def test_other_numbers_or_an_option_settle_a_comma(written, text, columns, frequency):
    assert written(text, columns=columns)[0]["frequency"] == frequency


def test_options_name_columns_by_header_or_letter(written):
    text = "Modus;Frequenz;Leistung;Gewinn (dB);Power (W)\na;915;10,5;2;7\n"
    columns = {"B": "frequency MHz", "leistung": "eirp [dBm]", "Gewinn": "Gain dBi", "Power (W)": "ignore"}
    assert written(text, columns=columns) == [{"frequency": "915 MHz", "eirp": "10.5 dBm", "gain": "2 dBi"}]


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"Gian": "ignore"}, "has no column 'Gian'"),
        ({"C": "powr"}, "did you mean 'power'"),
        ({"C": "power cm"}, "power takes dBm or mW"),
        ({"*": "ignore"}, "* takes only"),
    ],
)
def test_a_bad_option_is_refused(refusal, columns, cause):
    assert cause in str(refusal(HEADER + "a,915,10,2\n", ".csv", columns=columns))


@pytest.mark.parametrize(
    ("text", "cell", "cause"),
    [
        (HEADER + 'a,"2,412",20,2\n', "B2", "may mean 2412 or 2.412"),
        (HEADER.replace(",", ";") + "a;2.412;20,5;2\n", "B2", "may mean 2412 or 2.412"),
        (HEADER + "a,915,20,5,2\n", "E2", "more cells than the header"),
        (HEADER + "a,915,20,5,\n", "D2", "more cells than the header"),
        (HEADER + "a,915,20\n", "C2", "may have shifted"),
        (HEADER + "a,TBD,TBD,TBD\nb,915,20,2\n", "B2", "not one number"),
        (HEADER + "b,915,20,2\n\nResults mode,TBD,TBD,TBD\n", "B4", "not one number"),
        (HEADER + "a,,,\nb,915,20,2\n", "A2", "stands alone"),
        (HEADER + "b,915,20,2\n\na;915;20;2\n", "A4", "stands alone"),
        (HEADER + "a,915,20,2\na,915,10,2\n", "A3", "is repeated"),
        ("a,915,20,2\n" + HEADER + "b,915,20,2\n", "A1", "has no header"),
        (HEADER + "a,915,20,2\nTotal,,20,\n", "A3", "row of totals"),
        (HEADER, "A1", "no transmitters"),
        ("Name,Frequency (MHz)\na,915\na,916\n", "A3", "is repeated"),
        ("Mode,Power\na,20\n", "B1", '--column "B=power dBm"'),
        ("Mode,Power (MW)\na,20\n", "B1", "a million W"),
        ("Mode,EIRP (W),Gain (dB)\na,1,2\n", "C1", '--column "C=gain dBi"'),
        ("Mode,Power (dBm),Power (mW)\na,20,10\n", "C2", "disagrees"),
        ("Mode,Measured power (dBm),Target power (dBm),Tolerance (dB)\na,11,9,1\n", "C2", "disagrees"),
        ("Mode,EIRP (W),Tolerence\na,1,2\n", "C1", "looks like an input"),
        ("Mode,EIRP (W),Extra\na,1,2 dB\n", "C1", "looks like an input"),
        ("Mode,,EIRP (W)\na,3,2\n", "B1", "looks like an input"),
        ("Mode,EIRP (W),Use\na,1,Implant\n", "C1", '--column "C=body"'),
        ("Mode,EIRP (W),Limits\n,,Power (dBm)\na,1,2\n", "C1", "looks like an input"),
        ("Mode,EIRP (W),Max frequency (MHz)\na,1,928\n", "C1", "one edge"),
        ("Mode,EIRP (dBm),Tolerance (dBm)\na,10,1\n", "C1", "the tolerance or the power"),
        ("Mode,Field strength (dBuV/m),Distance (m)\na,90,3\n", "C1", "was measured"),
        ("Mode,Effective gain (dBi),Cable loss (dB)\na,1,2\n", "B1", "count twice"),
        ("Mode,Average power (dBm),Duty cycle (%)\na,1,20\n", "B1", "count twice"),
        ("Mode,Frequency (MHz),Tolerance (dB)\na,902,1\n,928,\n", "C3", "if the cell was merged"),
        ("Mode,a,b\nFrequency (MHz),915,TBD\nEIRP (W),1,TBD\n", "C2", "not one number"),
    ],
)
def test_a_guess_is_refused_at_its_cell(refusal, text, cell, cause):
    problem = refusal(text, ".csv").problems[0]
    assert problem.message.startswith(f"cell {cell}: ")
    assert cause in str(problem)


@pytest.mark.parametrize("rows", ['"a,915,20,2\nb,915,20,2\n', '"a,915,20,2\nb",915,20,2\n'])
def test_a_stray_quote_does_not_swallow_rows(refusal, rows):
    assert "stray or unclosed" in str(refusal(HEADER + rows, ".csv"))


def test_a_problem_points_into_its_line(refusal):
    first, second = refusal(HEADER + '"a, 2",915,2x,2\nb,-1,20,2\n', ".csv").problems
    assert (first.place[1:], second.place.line) == ((2, 12, 2, '"a, 2",915,2x,2'), 3)


def test_a_row_whose_name_reads_like_a_note_is_kept(read):
    product = read("Mode,EIRP (W)\nTested mode,1\n#2,1\nSum mode,1\n", ".csv")
    assert [row.name for row in product.transmitters] == ["Tested mode", "#2", "Sum mode"]


def test_a_mode_merged_down_is_named_by_its_channels_and_keeps_its_radio(read):
    product = read("Radio,Mode,Channel,Frequency (MHz)\nx,11b,1,2412\n,,6,2437\n,BLE,0,2402\n", ".csv")
    rows = [(row.name, row.radio) for row in product.transmitters]
    assert rows == [("11b (1)", "x"), ("11b (6)", "x"), ("BLE", None)]


def test_notices_say_how_a_table_was_read(read):
    text = "Study\nRadio\tMax EIRP (mW)\tPd at 20cm\nLoRa\t1\t0.1\nBT\t2\t0.2\n"
    product = read(text, ".tsv")
    assert product.notices[:4] == (
        "Columns read: A 'Radio' as name; B 'Max EIRP (mW)' as eirp in mW.",
        "Columns ignored: C 'Pd at 20cm'.",
        "The distance 20 cm is taken from the header 'Pd at 20cm'.",
        "Titles and notes, not read: 'Study'",
    )
    assert "all rows count as transmitting together" in product.notices[4]
    assert product.combinations[0].members == ("LoRa", "BT")
    apart = read(text, ".tsv", settings={"simultaneous": "none", "distance": "1 m"})
    assert (apart.combinations, apart.transmitters[0].values["distance"]) == ((), 1)
    assert not any("together" in notice for notice in apart.notices)


def test_a_plain_table_does_not_ask_for_other_rulebooks(tmp_path, inputs):
    (path := tmp_path / "table.csv").write_text(SAME_TABLES["two header rows and two units"], encoding="utf-8")
    vocabulary = Vocabulary(inputs, lambda: pytest.fail("other rulebooks were loaded"))
    assert len(read_device(path).bind(vocabulary).transmitters) == 3


def test_a_column_for_another_rulebook_can_wait_for_a_later_bind(tmp_path, vocabulary):
    (path := tmp_path / "table.csv").write_text("Mode,EIRP (W),Aperture (cm),Size\na,1,2,3\n")
    device = read_device(path, columns={"Size": "dish cm"})
    assert device.bind(vocabulary, allow_unknown=True).transmitters[0].values == {"eirp": 1}
    with pytest.raises(DeviceError) as raised:
        device.bind(vocabulary)
    assert len(raised.value.problems) == 2


PLAIN_TABLE = "Mode,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm)\nA,2412,30,3,20\n"


@pytest.mark.parametrize(
    "row", ["#REF!,#REF!,#REF!,#REF!,#REF!", "#2,#N/A,#DIV/0!,###,#N/A", "#2,TBD,TBD,TBD,TBD", "#REF!"]
)
def test_a_row_of_errors_is_never_taken_for_a_note(refusal, row):
    assert "3:" in str(refusal(f"{PLAIN_TABLE}{row}\n", ".csv"))


@pytest.mark.parametrize("line", ["Distance: 5 mm", "Antenna gain: 12 dBi", "Frequency: 902-928 MHz"])
def test_a_value_outside_the_table_may_not_contradict_a_full_column(refusal, line):
    assert "but the table gives" in str(refusal(f"{PLAIN_TABLE}{line}\n", ".csv"))


def test_but_may_repeat_it(read):
    product = read(f"Distance: 200 mm\nFrequency: 2400-2483.5 MHz\n{PLAIN_TABLE}", ".csv")
    assert product.transmitters[0].values["distance"] == pytest.approx(0.2)


def test_an_upper_limit_of_power_is_not_ignored(refusal):
    assert "Upper limit" in str(
        refusal(PLAIN_TABLE.replace(")\n", "),Upper limit (dBm)\n").replace("20\n", "20,33\n"), ".csv")
    )
